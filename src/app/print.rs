//! Printing. While a printout is in the page, `style/print.css` prints it alone.

use leptos::prelude::{document, window};
use wasm_bindgen::JsValue;

const ID: &str = "printout";

pub fn print(html: &str) -> Result<(), JsValue> {
    clear_printout();
    let printout = document().create_element("div")?;
    printout.set_id(ID);
    printout.set_inner_html(html);
    document().body().ok_or(JsValue::NULL)?.append_child(&printout)?;
    window().print()
}

/// Not done on `afterprint`, which phones send before they have read the page.
pub fn clear_printout() {
    if let Some(printout) = document().get_element_by_id(ID) {
        printout.remove();
    }
}
