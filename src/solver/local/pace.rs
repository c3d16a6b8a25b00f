//! Fitting annealing runs into a limit of unknown length.

use crate::solver::shared::Shared;

/// Runs end a little before the limit, so that their result is in time.
const DEADLINE: f64 = 0.975;

/// One run: it ends after its work, or at the deadline if that comes first.
pub struct Pace<'a> {
    shared: &'a Shared,
    planned: f64,
    done: f64,
    spent_at_start: f64,
    /// The share of the time to the deadline that this run may take.
    share: f64,
}

impl<'a> Pace<'a> {
    pub fn new(shared: &'a Shared, planned: f64, share: f64) -> Self {
        Self { shared, planned, done: 0.0, spent_at_start: shared.spent.get(), share }
    }

    /// From 0 at the start to 1 at the end.
    pub fn progress(&self) -> f64 {
        let end = if self.spent_at_start < DEADLINE - 0.005 { DEADLINE } else { 2.0 };
        let time =
            (self.shared.spent.get() - self.spent_at_start) / ((end - self.spent_at_start) * self.share);
        time.max(self.done / self.planned).min(1.0)
    }

    pub async fn work(&mut self, amount: usize) {
        self.done += amount as f64;
        self.shared.work(amount).await;
    }
}

/// The value this far along a geometric path.
pub fn between(first: f64, last: f64, progress: f64) -> f64 {
    first * (last / first).powf(progress)
}

/// Plans runs that grow, so that there is soon a good schedule, until one takes all the time left.
pub struct Runs {
    next: f64,
    longest: f64,
    last: Option<(f64, f64)>,
}

impl Runs {
    pub fn new(first: f64, longest: f64) -> Self {
        Self { next: first, longest, last: None }
    }

    /// The work for the next run.
    pub fn plan(&mut self, spent: f64) -> f64 {
        const GROWTH: f64 = 5.0;
        let planned = self.next;
        self.next = (planned * GROWTH).min(self.longest);
        let Some((work, spent_before)) = self.last.replace((planned, spent)) else { return planned };
        let work_left = work * (DEADLINE - spent) / (spent - spent_before);
        let is_last = (0.0..planned + 0.7 * self.next).contains(&work_left);
        if is_last { 4.0 * work_left.max(planned) } else { planned }
    }
}
