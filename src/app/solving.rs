//! Solving and repairing: the two jobs whose schedule becomes the current one.

use std::sync::Arc;

use leptos::prelude::*;

use super::diagnosis::{self, Trouble};
use super::pool::{self, Ending, Job, Report};
use super::state::Step;
use super::workbench::Workbench;
use crate::plan::Plan;
use crate::saved::Outcome;
use crate::schedule::Schedule;
use crate::solver::{Aim, News, Status};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    Solve,
    Repair,
}

#[derive(Clone)]
pub struct Run {
    pub plan: Arc<Plan>,
    pub time_limit: f64,
    /// The schedule that a repair stays close to; `None` for a solve.
    pub posted: Option<Arc<Schedule>>,
    /// The document's schedule, once this run has supplied it.
    pub result: Option<Arc<Schedule>>,
    /// `None` until the first report.
    pub report: Option<Arc<Report>>,
}

impl Run {
    pub fn ending(&self) -> Option<&Ending> {
        self.report.as_ref()?.ending.as_ref()
    }

    pub fn purpose(&self) -> Purpose {
        if self.posted.is_some() { Purpose::Repair } else { Purpose::Solve }
    }
}

impl Workbench {
    pub fn is_solving(self) -> bool {
        self.run.read().as_ref().is_some_and(|run| run.ending().is_none())
    }

    /// The latest run, while its schedule is the current one and the plan is unchanged.
    pub fn run_behind_schedule(self) -> Option<Run> {
        let (run, current) = (self.run.get()?, self.state.outcome()?);
        (self.is_current(&run.plan) && Arc::ptr_eq(run.result.as_ref()?, &current.schedule)).then_some(run)
    }

    pub fn solve(self, purpose: Purpose) {
        pool::stop();
        let document = self.state.snapshot();
        let (plan, settings) = (document.plan.clone(), document.settings);
        self.state.step.set(Step::Schedule);
        self.state.close_step();
        if let Err(fault) = plan.validate() {
            return self.trouble.set(Some(Trouble::malformed(plan, fault)));
        }
        let current = document.current.as_ref();
        let start = current.map(|outcome| outcome.schedule.within(&plan));
        let posted = start.clone().filter(|_| purpose == Purpose::Repair);
        let bound = current.and_then(|outcome| outcome.bound).filter(|_| posted.is_none());
        let known = start.clone().map(News::Schedule).into_iter().chain(bound.map(News::Bound)).collect();
        let aim = posted.clone().map_or(Aim::BestScore, Aim::FewestMoves);
        let time_limit = settings.time_limit_seconds;
        self.run.set(Some(Run {
            plan: plan.clone(),
            time_limit,
            posted: posted.map(Arc::new),
            result: None,
            report: None,
        }));
        let mut job = Job { known, ..Job::new(plan, aim, start, time_limit) };
        job.request.gap_percent = settings.gap_percent;
        pool::start(job, move |report| self.take_report(report));
    }

    fn take_report(self, report: Report) {
        let Some(mut run) = self.run.get_untracked() else { return };
        if let Some(best) = report.progress.best() {
            let schedule = run.result.take().filter(|shown| **shown == best.schedule);
            let schedule = schedule.unwrap_or_else(|| Arc::new(best.schedule.clone()));
            let bound = report.progress.bound();
            let proven = bound.is_some() && report.progress.status() == Status::Optimal;
            let outcome = Outcome { schedule, bound, proven, ..Outcome::default() };
            let label = if run.purpose() == Purpose::Repair { "repair" } else { "solve" };
            self.state.keep_changing(label, |document| document.current = Some(outcome));
            run.result = self.state.snapshot().current.as_ref().map(|outcome| outcome.schedule.clone());
        }
        diagnosis::take_report(self, &run.plan, &report);
        run.report = Some(Arc::new(report));
        self.run.set(Some(run));
    }
}
