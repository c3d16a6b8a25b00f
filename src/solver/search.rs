//! One search, advanced in slices by a caller who owns the clock.

use std::pin::Pin;
use std::rc::Rc;
use std::task::{Context, Waker};

use super::explain::{Explainer, is_plainly_impossible};
use super::problem::{Points, Problem};
use super::shared::Shared;
use super::{Aim, News, Progress, Request, Role, SolverFault, exact, local, totals};
use crate::plan::{Plan, PlanError};

/// About a millisecond's work on a desktop core.
pub const WORK_PER_MILLISECOND: u64 = 1_000_000;

/// How long a task runs before another gets its turn.
const SLICE: u64 = WORK_PER_MILLISECOND / 10;

#[derive(Clone, Copy, PartialEq)]
enum Job {
    Improve,
    Bound,
    Prove,
}

struct Task {
    job: Job,
    future: Pin<Box<dyn Future<Output = ()>>>,
    /// Work done, divided by the task's share. The lowest runs next.
    turn: f64,
}

pub struct Search {
    plan: Plan,
    shared: Rc<Shared>,
    tasks: Vec<Task>,
    role: Role,
    seed: u64,
    any_will_do: bool,
    explainer: Option<Explainer>,
    told_merit: Option<Points>,
    told_bound: Option<Points>,
    told_at: u64,
}

impl Search {
    pub fn new(plan: &Plan, request: &Request, role: Role) -> Result<Self, PlanError> {
        let shared = Rc::new(Shared::new(Problem::new(plan, &request.aim)?));
        let start = match &request.aim {
            Aim::FewestMoves(posted) => Some(posted),
            _ => request.start.as_ref(),
        };
        let start = start.map(|schedule| shared.problem.read_schedule(plan, schedule));
        let wants_unlike = matches!(request.aim, Aim::Unlike(_));
        if let Some(start) = start.clone().filter(|_| !wants_unlike) {
            shared.offer(start);
        }
        let seed = request.seed.wrapping_add((role.index as u64) << 40);
        let task = |job, future| Task { job, future, turn: 0.0 };
        let mut tasks = vec![task(Job::Improve, Box::pin(local::improve(Rc::clone(&shared), start, seed)))];
        if role.index == 0 && !wants_unlike {
            tasks.push(task(Job::Prove, Box::pin(exact::prove(Rc::clone(&shared)))));
            if is_plainly_impossible(plan) {
                shared.prove_outright(Points::MIN);
            }
            tasks.push(task(Job::Bound, Box::pin(totals::bound(Rc::clone(&shared)))));
        }
        Ok(Self {
            plan: plan.clone(),
            shared,
            tasks,
            role,
            seed,
            any_will_do: request.aim == Aim::AnySchedule,
            explainer: None,
            told_merit: None,
            told_bound: None,
            told_at: 0,
        })
    }

    /// Does about this much work and returns what it found.
    ///
    /// `spent` is the share of the time or work limit that has gone, which paces the search; 0 with no limit.
    pub fn advance(&mut self, work: u64, spent: f64) -> Vec<News> {
        if let Some(explainer) = &mut self.explainer {
            let changed = explainer.advance(work);
            return Vec::from_iter(changed.then(|| News::Impossible(explainer.explanation().clone())));
        }
        self.shared.spent.set(spent);
        let until = self.shared.work_done().saturating_add(work);
        while self.shared.work_done() < until && !self.is_answered() {
            self.run_next_task();
        }
        if self.shared.is_decided() && self.shared.best().is_none() {
            return self.start_explaining();
        }
        self.news(spent)
    }

    /// Takes in what another search on the same request found.
    pub fn hear(&mut self, news: &News) {
        let problem = &self.shared.problem;
        match news {
            News::Schedule(schedule) => {
                let merit = self.shared.offer(problem.read_schedule(&self.plan, schedule));
                self.told_merit = self.told_merit.max(merit);
            }
            News::Bound(bound) => {
                self.shared.prove(problem.units.points(*bound));
                self.told_bound = Some(self.shared.bound());
            }
            News::Impossible(_) => self.shared.prove(Points::MIN),
        }
    }

    /// Whether this search has nothing left to do.
    pub fn is_finished(&self) -> bool {
        match &self.explainer {
            Some(explainer) => explainer.explanation().complete,
            None => self.tasks.is_empty(),
        }
    }

    fn is_answered(&self) -> bool {
        self.tasks.is_empty() || self.shared.is_decided() || self.any_will_do && self.shared.best().is_some()
    }

    fn run_next_task(&mut self) {
        let turns = self.tasks.iter().map(|task| task.turn).enumerate();
        let Some((next, _)) = turns.min_by(|a, b| a.1.total_cmp(&b.1)) else { return };
        let (share, before) = (self.share(self.tasks[next].job), self.shared.work_done());
        self.shared.allow(SLICE);
        let task = &mut self.tasks[next];
        let ended = task.future.as_mut().poll(&mut Context::from_waker(Waker::noop())).is_ready();
        task.turn += (self.shared.work_done() - before) as f64 / share;
        if ended {
            self.tasks.remove(next);
        }
    }

    /// The part of this search's time that a job deserves just now.
    fn share(&self, job: Job) -> f64 {
        let has_schedule = self.shared.best_merit().is_some();
        match (job, self.shared.proof_is_remote.get()) {
            (Job::Prove, true) if has_schedule => 0.01,
            (Job::Prove, true) => 0.3,
            // With company, the others do the improving.
            (Job::Prove, false) if self.role.count > 1 && has_schedule => 8.0,
            (Job::Bound, false) => 0.3,
            (Job::Bound, true) if !has_schedule => 0.3,
            _ => 1.0,
        }
    }

    fn start_explaining(&mut self) -> Vec<News> {
        if self.tasks.is_empty() {
            return Vec::new();
        }
        self.tasks.clear();
        if self.any_will_do {
            return vec![News::Impossible(super::Explanation { complete: true, ..Default::default() })];
        }
        self.explainer = (self.role.index == 0).then(|| Explainer::new(&self.plan, self.seed));
        self.explainer.iter().map(|explainer| News::Impossible(explainer.explanation().clone())).collect()
    }

    fn news(&mut self, spent: f64) -> Vec<News> {
        if self.is_answered() {
            self.tasks.clear();
        }
        let (shared, mut news) = (&self.shared, Vec::new());
        let problem = &shared.problem;
        if problem.unlike.is_empty() && self.told_bound.is_none_or(|told| shared.bound() < told) {
            self.told_bound = Some(shared.bound());
            news.push(News::Bound(problem.units.score(shared.bound())));
        }
        // Checking a large schedule takes a while, so a run of small gains is told as one.
        let pause = 8_000 * (problem.students.len() * problem.slots.len()) as u64;
        let is_due = self.told_merit.is_none() || shared.work_done() >= self.told_at + pause || spent > 0.97;
        if let Some(best) = shared.best()
            && shared.best_merit() > self.told_merit
            && (is_due || self.tasks.is_empty())
        {
            (self.told_merit, self.told_at) = (shared.best_merit(), shared.work_done());
            news.push(News::Schedule(problem.write_schedule(&self.plan, &best)));
        }
        news
    }
}

/// Runs one search to the end or to the work limit. The same arguments always give the same result.
pub fn solve_within(plan: &Plan, request: &Request, work_limit: u64) -> Result<Progress, SolveError> {
    let mut search = Search::new(plan, request, Role::ALONE)?;
    let mut progress = Progress::new(request);
    let mut work = 0;
    while work < work_limit && !search.is_finished() && !progress.is_settled() {
        work += WORK_PER_MILLISECOND;
        for news in search.advance(WORK_PER_MILLISECOND, work as f64 / work_limit as f64) {
            progress.record(plan, &news)?;
        }
    }
    Ok(progress)
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum SolveError {
    #[error(transparent)]
    Plan(#[from] PlanError),
    #[error(transparent)]
    Fault(#[from] SolverFault),
}
