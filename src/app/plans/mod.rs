//! What the organiser sees of storage: the open plan's name, its save state, and the list of plans.

mod list;
mod warnings;

use leptos::prelude::*;
pub use list::title_field;

use super::download::download;
use super::state::{State, is_blank};
use super::storage::{self, SaveState};
use super::widgets::{Width, block, dialog, live, text, when};
use crate::saved::{Document, PLAN_FILE_EXTENSION, read_plan_file, write_plan_file};
pub use warnings::warnings;

pub fn shown_title(title: &str) -> &str {
    if title.trim().is_empty() { "Untitled plan" } else { title }
}

/// Adds the plan in a plan file, and opens it.
pub fn open_file(state: State, bytes: &[u8]) -> Result<(), String> {
    let document = read_plan_file(bytes).map_err(|error| format!("That file cannot be opened. {error}"))?;
    add_and_tell(state, document);
    Ok(())
}

pub fn add_and_tell(state: State, document: Document) {
    storage::add(state, document);
    state.notify(format!("Added “{}” to your plans.", shown_title(&state.snapshot().title)));
}

pub fn download_plan_file(document: &Document) {
    download(&document.title, &format!(".{PLAN_FILE_EXTENSION}"), write_plan_file(document).as_bytes());
}

pub fn plans_bar(state: State) -> AnyView {
    let is_listing = RwSignal::new(false);
    let title = Memo::new(move |_| {
        let open = state.document();
        (!is_blank(&open)).then(|| shown_title(&open.title).to_owned())
    });
    Effect::new(move || {
        document()
            .set_title(&title.get().map_or("Chaos Week".into(), |title| format!("{title} · Chaos Week")));
    });
    let opener = live(move || {
        let name = title.get().map(|title| format!("Plans: {title}"));
        view! {
            <button
                type="button"
                class="button quiet plans-button"
                aria-haspopup="dialog"
                aria-label=name
                on:click=move |_| is_listing.set(true)
            >
                {text("", title.get().unwrap_or_else(|| "Plans".into()))}
            </button>
        }
        .into_any()
    });
    let save_state = live(move || {
        when(title.read().is_some(), || match storage::save_state() {
            SaveState::Saved => text("save-state", "Saved"),
            SaveState::Saving => text("save-state", "Saving…"),
            SaveState::NotSaved => text("save-state failed", "Not saved"),
        })
    });
    let close = move || is_listing.set(false);
    let panel = move || dialog("Your plans", Width::Narrow, close, list::list(state, is_listing));
    block("plans-bar", [opener, save_state, live(move || when(is_listing.get(), || untrack(panel)))])
}
