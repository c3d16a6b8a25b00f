//! One search, advanced in slices by a caller who owns the clock.

use super::explain::Explainer;
use super::{Explanation, News, Request, Role, counting_checks};
use crate::plan::{Plan, PlanError};

/// About a millisecond's work on a desktop core.
pub const WORK_PER_MILLISECOND: u64 = 1_000_000;

pub struct Search {
    explainer: Explainer,
}

impl Search {
    pub fn new(plan: &Plan, request: &Request, _role: Role) -> Result<Self, PlanError> {
        plan.validate()?;
        let _ = counting_checks(plan);
        Ok(Self { explainer: Explainer::new(plan, request.seed) })
    }

    /// Does about this much work and returns what it found.
    ///
    /// `spent` is the share of the time or work limit that has gone, which paces the search; 0 with no limit.
    pub fn advance(&mut self, work: u64, _spent: f64) -> Vec<News> {
        self.explainer.advance(work);
        let _: &Explanation = self.explainer.explanation();
        Vec::new()
    }

    /// Takes in what another search on the same request found.
    pub fn hear(&mut self, _news: &News) {}

    /// Whether this search has nothing left to do.
    pub fn is_finished(&self) -> bool {
        true
    }
}

/// Runs one search to the end or to the work limit. The same arguments always give the same result.
pub fn solve_within(plan: &Plan, request: &Request, work_limit: u64) -> Result<super::Progress, SolveError> {
    let mut search = Search::new(plan, request, Role::ALONE)?;
    let mut progress = super::Progress::new(request);
    let mut work = 0;
    while work < work_limit && !search.is_finished() && !progress.is_settled() {
        for news in search.advance(WORK_PER_MILLISECOND, work as f64 / work_limit as f64) {
            progress.record(plan, &news)?;
        }
        work += WORK_PER_MILLISECOND;
    }
    Ok(progress)
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum SolveError {
    #[error(transparent)]
    Plan(#[from] PlanError),
    #[error(transparent)]
    Fault(#[from] super::SolverFault),
}
