//! Getting tables into the plan: the paste box, files, and the preview of what was understood.

mod draft;
mod files;
mod reading;
mod verdict;
mod workbook;

use leptos::html::Textarea;
use leptos::prelude::*;

pub use workbook::workbook_bytes;

use super::state::State;
use super::widgets::{Look, Pager, block, button, field, hint, live, nothing, stack, when};
use crate::plan::Plan;
use crate::tables::example;
use draft::Draft;

const EXAMPLE_TITLE: &str = "Example camp";

/// What the parts of the import view share.
#[derive(Clone, Copy)]
struct Importer {
    state: State,
    draft: RwSignal<Draft>,
    paste_box: NodeRef<Textarea>,
    /// The file that is being read.
    reading_file: RwSignal<Option<String>>,
    /// Why files could not be used.
    file_faults: RwSignal<Vec<String>>,
    /// For the columns of the students and the teachers table.
    pagers: [Pager; 2],
    /// Closes the dialog; `None` on the first screen, which goes away by itself.
    close: Option<Callback<()>>,
}

impl Importer {
    fn fill_box(self, text: &str) {
        if let Some(paste_box) = self.paste_box.get_untracked() {
            paste_box.set_value(text);
            drop(paste_box.focus());
        }
        self.draft.write().type_text(text.to_owned());
    }

    fn finish(self) {
        let Some((plan, title)) = self.draft.read_untracked().finish() else { return };
        use_plan(self.state, "import", plan, title);
        if let Some(close) = self.close {
            self.state.notify("Imported.");
            close.run(());
        }
    }
}

fn use_plan(state: State, label: &str, plan: Plan, title: String) {
    state.close_step();
    state.type_in_plan(label, |old| *old = plan);
    if state.snapshot().title.is_empty() {
        state.keep_changing(label, |document| document.title = title);
    }
    state.close_step();
}

/// The first screen's body, or with `close` the import dialog's.
pub fn import_view(state: State, close: Option<Callback<()>>) -> AnyView {
    let importer = Importer {
        state,
        draft: RwSignal::default(),
        paste_box: NodeRef::new(),
        reading_file: RwSignal::default(),
        file_faults: RwSignal::default(),
        pagers: [Pager::new(), Pager::new()],
        close,
    };
    importer.draft.write().rebase(state);
    Effect::watch(move || state.plan(), move |_, _, _| importer.draft.write().rebase(state), false);
    let (label, advice) = match close {
        None => (
            "Paste your survey",
            "Copy the cells from your spreadsheet, headings included, or drop a file here.",
        ),
        Some(_) => (
            "Paste your survey or another table",
            "An updated survey keeps your rules, settings and pins. \
             A teachers, classes, rules or settings table replaces that part of the plan.",
        ),
    };
    let paste_box = view! {
        <textarea
            node_ref=importer.paste_box
            class="paste-box"
            wrap="off"
            spellcheck="false"
            autocomplete="off"
            placeholder="Student\tKnots\tCodes\tFractals\nAisha\t3\t1\t2\nBen\t0\t3\t2"
            on:input=move |event| {
                importer.file_faults.write().clear();
                importer.draft.write().type_text(event_target_value(&event));
            }
        ></textarea>
    };
    let try_example = move || use_plan(state, "example", example(), EXAMPLE_TITLE.into());
    let sources = [
        files::picker(importer),
        when(close.is_none(), || button("Try an example", Look::Plain, try_example)),
    ];
    let is_dragging = files::accept_drops(importer);
    let parts = [
        stack([field(label, paste_box.into_any()), block("row", sources.into_iter().chain([hint(advice)]))]),
        live(move || verdict::added_tables(importer)),
        view! { <div class="stack" aria-live="polite">{live(move || verdict::verdict(importer))}</div> }
            .into_any(),
        live(move || verdict::actions(importer)),
        live(move || reading::details(importer)),
        live(move || {
            if is_dragging.get() {
                block("drop-cover", [hint("Drop the file to read it")])
            } else {
                nothing()
            }
        }),
    ];
    block("import stack", parts)
}
