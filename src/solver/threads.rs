//! Runs searches natively, one per thread, against the clock.

use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use super::{News, Progress, Request, Role, Search, SolveError, WORK_PER_MILLISECOND};
use crate::plan::Plan;

#[derive(Clone, Copy, Debug)]
pub struct Limits {
    pub time: Option<Duration>,
    /// For each thread. With one thread and no time limit, a run repeats exactly.
    pub work: Option<u64>,
    pub threads: usize,
}

/// What the threads share: the checked progress, and each thread's unread news.
struct Board<F> {
    progress: Result<Progress, SolveError>,
    unread: Vec<Vec<News>>,
    watch: F,
}

/// Solves until the request is settled, a limit is reached or `stop` is set.
/// `watch` sees each improvement, with the time since the start.
pub fn solve_on_threads(
    plan: &Plan,
    request: &Request,
    limits: Limits,
    stop: &AtomicBool,
    watch: impl FnMut(&Progress, Duration) + Send,
) -> Result<Progress, SolveError> {
    let (started, count) = (Instant::now(), limits.threads.max(1));
    let board =
        Mutex::new(Board { progress: Ok(Progress::new(request)), unread: vec![Vec::new(); count], watch });
    let lock = || board.lock().unwrap_or_else(std::sync::PoisonError::into_inner);
    let done = AtomicBool::new(false);
    let spent = |work: u64| {
        let time =
            limits.time.map_or(0.0, |limit| started.elapsed().as_secs_f64() / limit.as_secs_f64().max(1e-9));
        time.max(limits.work.map_or(0.0, |limit| work as f64 / limit.max(1) as f64))
    };
    // Runs one slice, and says whether to go on.
    let step = |search: &mut Search, index: usize, work: &mut u64| {
        let found = search.advance(WORK_PER_MILLISECOND, spent(*work));
        *work += WORK_PER_MILLISECOND;
        let mut board = lock();
        for news in found {
            if board.post(plan, index, news, started) {
                done.store(true, Ordering::Relaxed);
            }
        }
        let heard = std::mem::take(&mut board.unread[index]);
        drop(board);
        heard.iter().for_each(|news| search.hear(news));
        !(search.is_finished() || done.load(Ordering::Relaxed) || stop.load(Ordering::Relaxed))
            && spent(*work) < 1.0
    };
    let mut first = Search::new(plan, request, Role { index: 0, count })?;
    let mut work = 0;
    // A small plan is settled before another thread could have started.
    if step(&mut first, 0, &mut work) {
        std::thread::scope(|scope| {
            for index in 1..count {
                let step = &step;
                scope.spawn(move || {
                    let Ok(mut search) = Search::new(plan, request, Role { index, count }) else { return };
                    let mut work = 0;
                    while step(&mut search, index, &mut work) {}
                });
            }
            while step(&mut first, 0, &mut work) {}
        });
    }
    board.into_inner().unwrap_or_else(std::sync::PoisonError::into_inner).progress
}

impl<F: FnMut(&Progress, Duration)> Board<F> {
    /// Records one thread's news and passes it on. Returns whether all threads should stop.
    fn post(&mut self, plan: &Plan, from: usize, news: News, started: Instant) -> bool {
        let Ok(progress) = &mut self.progress else { return true };
        match progress.record(plan, &news) {
            Ok(false) => {}
            Ok(true) => {
                (self.watch)(progress, started.elapsed());
                let others = self.unread.iter_mut().enumerate().filter(|&(index, _)| index != from);
                others.for_each(|(_, unread)| unread.push(news.clone()));
            }
            Err(fault) => {
                self.progress = Err(fault.into());
                return true;
            }
        }
        progress.is_settled()
    }
}
