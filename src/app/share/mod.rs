//! The Share step: links, printing and downloads.

mod files;
mod links;

use std::sync::Arc;

use leptos::prelude::*;

use super::plans::title_field;
use super::print::clear_printout;
use super::state::State;
use super::widgets::{Tone, block, bullets, counted, live, nothing, notice, paragraph, stack};
use crate::saved::{Document, Outcome, Posted};
use crate::schedule::violations;

const MOST_FAULTS_LISTED: usize = 3;

pub fn share_view(state: State) -> AnyView {
    let title = title_field(state, "Title on links and printouts");
    stack([block("share-title", [title]), cards(state)])
}

fn cards(state: State) -> AnyView {
    let (person, with_codes) = (RwSignal::new(0), RwSignal::new(false));
    on_cleanup(clear_printout);
    live(move || {
        clear_printout();
        let document = state.document();
        let Some(outcome) = &document.current else {
            return stack([
                notice(Tone::Info, paragraph("There is no schedule yet. Solve first to share or print one.")),
                block("columns", [links::plan_card(state, &document), files::downloads_card(state, None)]),
            ]);
        };
        let posted = Arc::new(Posted::new(&document.title, &document.plan, &outcome.schedule));
        let public = [
            links::schedule_card(state, posted.clone()),
            files::print_card(state, posted.clone(), with_codes),
        ];
        stack([
            caution(&document, outcome),
            links::local_address_notice(),
            block("columns", [stack(public), links::personal_card(state, &posted, person)]),
            block(
                "columns",
                [links::plan_card(state, &document), files::downloads_card(state, Some(outcome))],
            ),
        ])
    })
}

/// What the organiser should know before others rely on the schedule.
fn caution(document: &Document, outcome: &Outcome) -> AnyView {
    let broken = violations(&document.plan, &outcome.schedule);
    if !broken.is_empty() {
        let count = counted(broken.len(), "place", "places");
        let summary =
            paragraph(format!("This schedule breaks the rules in {count}. It is shared as it stands."));
        let faults =
            bullets(broken.into_iter().map(|violation| violation.text).collect(), MOST_FAULTS_LISTED);
        notice(Tone::Bad, stack([summary, faults]))
    } else if outcome.out_of_date {
        notice(
            Tone::Warn,
            paragraph("The plan has changed since this schedule was made. It still keeps every rule."),
        )
    } else {
        nothing()
    }
}
