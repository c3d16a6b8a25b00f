//! Saying why a plan cannot be solved, as it is edited and when a solve proves it.

use std::sync::Arc;
use std::time::Duration;

use leptos::prelude::*;

use super::pool::{self, Ending, Job, Report};
use super::solving::{Purpose, Run};
use super::state::{Step, is_blank};
use super::widgets::{
    Look, Tone, block, bullets, button, hint, live, nothing, notice, row, stack, text, when,
};
use super::workbench::Workbench;
use crate::plan::{Plan, PlanError};
use crate::solver::{Aim, Explanation, Fix};

/// Long enough that the digits of one number are judged together.
const TYPING_PAUSE: Duration = Duration::from_millis(250);
const SECONDS_FOR_FIXES: f64 = 10.0;

#[derive(Clone)]
pub struct Trouble {
    plan: Arc<Plan>,
    explanation: Explanation,
    stage: Stage,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Stage {
    /// The plan is not yet complete enough to try.
    Malformed,
    Searching,
    CutShort,
    Explained,
}

impl Trouble {
    pub fn malformed(plan: Arc<Plan>, fault: PlanError) -> Self {
        let explanation = Explanation { reasons: vec![fault.0], ..Explanation::default() };
        Self { plan, explanation, stage: Stage::Malformed }
    }
}

/// Runs the counting checks after each change to the plan.
pub fn watch(bench: Workbench) {
    Effect::new(move || {
        let plan = bench.state.plan();
        set_timeout(move || untrack(|| check(bench, plan)), TYPING_PAUSE);
    });
}

fn check(bench: Workbench, plan: Arc<Plan>) {
    let explained = bench.trouble.read().as_ref().is_some_and(|trouble| Arc::ptr_eq(&trouble.plan, &plan));
    if explained || !bench.is_current(&plan) {
        return;
    }
    if is_blank(&bench.state.snapshot()) {
        return bench.trouble.set(None);
    }
    if let Err(fault) = plan.validate() {
        return bench.trouble.set(Some(Trouble::malformed(plan, fault)));
    }
    // A solve makes the same checks.
    if !pool::is_busy() {
        let job =
            Job { only_explain: true, ..Job::new(plan.clone(), Aim::BestScore, None, SECONDS_FOR_FIXES) };
        pool::start(job, move |report| take_report(bench, &plan, &report));
    }
}

/// Takes whatever a job on this plan has learnt about why it is impossible.
pub fn take_report(bench: Workbench, plan: &Arc<Plan>, report: &Report) {
    let Some(explanation) = report.progress.explanation().cloned() else {
        let is_answered = report.ending.is_some() || report.progress.best().is_some();
        if is_answered
            && bench.trouble.read_untracked().as_ref().is_some_and(|old| !Arc::ptr_eq(&old.plan, plan))
        {
            bench.trouble.set(None);
        }
        return;
    };
    let stage = match &report.ending {
        _ if explanation.complete => Stage::Explained,
        None => Stage::Searching,
        Some(Ending::Finished) => Stage::Explained,
        Some(_) => Stage::CutShort,
    };
    bench.trouble.set(Some(Trouble { plan: plan.clone(), explanation, stage }));
}

/// The reasons and their fixes. They stay up, without the fixes, until an edited plan is checked.
pub fn notice_of_trouble(bench: Workbench) -> AnyView {
    let body = live(move || {
        let Some(Trouble { plan, explanation, stage }) = bench.trouble.get() else { return nothing() };
        let fixes = if bench.is_current(&plan) { explanation.fixes } else { Vec::new() };
        let title = if stage == Stage::Malformed {
            "The plan is not ready to solve"
        } else {
            "No schedule can meet this plan"
        };
        let footnote = match stage {
            Stage::Searching => hint("Looking for fixes…"),
            Stage::CutShort => hint(
                "Time ran out before this list was as short as it can be, so it may name more than the cause and \
                 miss fixes. Solve, with a longer time limit if need be, to narrow it down.",
            ),
            Stage::Malformed | Stage::Explained => nothing(),
        };
        let offers = when(!fixes.is_empty(), || {
            let label = if fixes.len() == 1 { "This fixes it:" } else { "Any one of these fixes it:" };
            let buttons = fixes
                .into_iter()
                .map(|fix| button(fix.label.clone(), Look::Plain, move || apply(bench, &fix)));
            row([text("small", label)].into_iter().chain(buttons))
        });
        let body = stack([text("strong", title), bullets(explanation.reasons, 12), offers, footnote]);
        block("", [notice(Tone::Bad, body)])
    });
    view! { <div class="trouble" role="status" aria-label="Problems">{body}</div> }.into_any()
}

fn apply(bench: Workbench, fix: &Fix) {
    let state = bench.state;
    let failed = bench.run.get_untracked().filter(|run| Arc::ptr_eq(&run.plan, &state.snapshot().plan));
    state.edit_plan("fix", |plan| fix.apply(plan));
    bench.trouble.set(None);
    state.notify(format!("Done: {}.", fix.label));
    if state.step.get_untracked() == Step::Schedule {
        bench.solve(failed.as_ref().map_or(Purpose::Solve, Run::purpose));
    }
}
