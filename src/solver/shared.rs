//! What the tasks of one search share: the problem, the best findings, and the count of work.
//!
//! Each task is an `async fn` that calls [`Shared::work`] as it goes. That is all the scheduling
//! there is: a task pauses when its slice is used up, and resumes where it was.

use std::cell::{Cell, RefCell};
use std::future::poll_fn;
use std::rc::Rc;
use std::task::Poll;

use super::problem::{Points, Problem, Solution};

pub struct Shared {
    pub problem: Problem,
    /// No valid schedule scores less.
    floor: Points,
    best: RefCell<Option<(Points, Rc<Solution>)>>,
    bound: Cell<Points>,
    done: Cell<u64>,
    pause_at: Cell<u64>,
    /// The share of the caller's limit that has gone.
    pub spent: Cell<f64>,
    /// Set by the tree search when the plan is too large for it to tighten the bound.
    pub proof_is_remote: Cell<bool>,
}

impl Shared {
    pub fn new(problem: Problem) -> Self {
        let (floor, ceiling) = problem.score_range().into_inner();
        Self {
            bound: Cell::new(if problem.contradictory { floor - 1 } else { ceiling }),
            problem,
            floor,
            best: RefCell::default(),
            done: Cell::default(),
            pause_at: Cell::default(),
            spent: Cell::default(),
            proof_is_remote: Cell::default(),
        }
    }

    /// Counts work, roughly in nanoseconds, and pauses if the slice is used up.
    pub async fn work(&self, amount: usize) {
        self.done.set(self.done.get() + amount as u64);
        if self.done.get() >= self.pause_at.get() {
            let mut paused = false;
            poll_fn(|_| if std::mem::replace(&mut paused, true) { Poll::Ready(()) } else { Poll::Pending })
                .await;
        }
    }

    pub fn work_done(&self) -> u64 {
        self.done.get()
    }

    pub fn allow(&self, slice: u64) {
        self.pause_at.set(self.done.get() + slice);
    }

    /// Keeps the solution if it is valid and the best so far. Returns its merit if valid.
    pub fn offer(&self, solution: Solution) -> Option<Points> {
        let problem = &self.problem;
        let seats = problem.students.len() * problem.slots.len();
        self.done.set(self.done.get() + (12 * seats + 60 * solution.sections.len()) as u64);
        let merit = solution.merit(problem)?;
        debug_assert!(merit >= self.floor);
        if merit > self.to_beat() {
            self.best.replace(Some((merit, Rc::new(solution))));
        }
        Some(merit)
    }

    pub fn best(&self) -> Option<Rc<Solution>> {
        self.best.borrow().as_ref().map(|(_, solution)| Rc::clone(solution))
    }

    pub fn best_merit(&self) -> Option<Points> {
        self.best.borrow().as_ref().map(|&(merit, _)| merit)
    }

    /// Only a schedule above this is of interest. Before the first, every valid one is.
    pub fn to_beat(&self) -> Points {
        self.best_merit().unwrap_or(self.floor - 1)
    }

    /// Records a proof that no schedule is better than both `bound` and the best so far.
    pub fn prove(&self, bound: Points) {
        self.bound.set(self.bound.get().min(bound.max(self.to_beat())));
    }

    /// Records a proof that no schedule at all is better than `bound`. One that a schedule refutes is not taken.
    pub fn prove_outright(&self, bound: Points) {
        let holds = self.best_merit().is_none_or(|best| best <= bound);
        debug_assert!(holds, "a schedule beats the bound {bound}");
        if holds {
            self.prove(bound);
        }
    }

    pub fn bound(&self) -> Points {
        self.bound.get()
    }

    /// Whether the best is proven optimal or, with none, that there is no schedule.
    pub fn is_decided(&self) -> bool {
        self.bound() <= self.to_beat()
    }
}

/// A sum of floating-point terms that knows how far rounding may have moved it.
#[derive(Clone, Copy, Debug, Default)]
pub struct SafeSum {
    pub value: f64,
    size: f64,
}

impl SafeSum {
    pub fn add(&mut self, term: f64) {
        self.value += term;
        self.size += term.abs();
    }

    /// Allows for rounding in other arithmetic on numbers up to this size.
    pub fn allow_for(&mut self, size: f64) {
        self.size += size;
    }

    /// Not below the exact sum: the margin is some 50,000 roundings at the size of all terms together.
    fn safe_value(self) -> f64 {
        self.value + self.size * 1e-11
    }

    /// The sum times `scale`, rounded down to whole points.
    pub fn round_down(self, scale: f64) -> Points {
        match self.value {
            f64::NEG_INFINITY => Points::MIN,
            value if value.is_nan() => Points::MAX,
            _ => (self.safe_value() * scale + 1e-6).floor() as Points,
        }
    }

    /// The sum may fall by anything over this and be below `points`.
    pub fn excess_over(self, points: Points, scale: f64) -> f64 {
        self.safe_value() - (points as f64 - 1e-5) / scale
    }
}
