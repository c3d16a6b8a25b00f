//! Status, score and bounds.

use chaos_week::plan::{Decimal, Goal, Plan, Rule};
use chaos_week::schedule::{Moves, Score};
use chaos_week::solver::{
    Aim, News, Progress, Request, Role, Search, Status, WORK_PER_MILLISECOND, solve_within,
};

use crate::brute_force::{self, Optimum};
use crate::{for_each_plan, generate};

/// About five seconds.
pub const WORK_LIMIT: u64 = 5000 * WORK_PER_MILLISECOND;

pub fn solve(plan: &Plan, aim: Aim, seed: u64) -> Progress {
    solve_within(plan, &Request { aim, seed, ..Request::default() }, WORK_LIMIT).unwrap()
}

fn assert_proves(progress: &Progress, optimum: Option<Score>) {
    let status = if optimum.is_some() { Status::Optimal } else { Status::Infeasible };
    assert_eq!((progress.status(), progress.best().map(|best| best.score)), (status, optimum));
    assert_eq!(progress.bound(), optimum);
}

/// Runs searches in turns of `slice` work, passing their news around and checking each piece as it comes.
fn solve_in_turns(plan: &Plan, seed: u64, count: usize, slice: u64, optimum: Option<Score>) -> Progress {
    let request = Request { seed, ..Request::default() };
    let mut searches: Vec<_> =
        (0..count).map(|index| Search::new(plan, &request, Role { index, count }).unwrap()).collect();
    let mut progress = Progress::new(&request);
    for turn in 0..WORK_LIMIT / slice * count as u64 {
        let finder = turn as usize % count;
        for news in searches[finder].advance(slice, 0.0) {
            match (&news, optimum) {
                (News::Bound(bound), Some(optimum)) => {
                    assert!(*bound >= optimum, "bound {bound} < {optimum}")
                }
                (News::Impossible(_), Some(optimum)) => panic!("called impossible, but {optimum} can be had"),
                _ => {}
            }
            progress.record(plan, &news).unwrap();
            let others = searches.iter_mut().enumerate().filter(|&(index, _)| index != finder);
            others.for_each(|(_, search)| search.hear(&news));
        }
        if matches!(progress.status(), Status::Optimal | Status::Infeasible) {
            break;
        }
    }
    progress
}

#[test]
fn status_and_score_match_brute_force() {
    for_each_plan(500, generate::tiny, |seed, plan| {
        assert_proves(&solve(plan, Aim::BestScore, seed), brute_force::best_score(plan));
    });
}

#[test]
fn no_bound_is_ever_below_the_optimum() {
    for_each_plan(200, generate::tiny, |seed, plan| {
        let optimum = brute_force::best_score(plan);
        assert_proves(&solve_in_turns(plan, seed + 1, 1, WORK_PER_MILLISECOND / 100, optimum), optimum);
    });
}

#[test]
fn searches_that_share_news_match_brute_force() {
    for_each_plan(200, generate::tiny, |seed, plan| {
        let (optimum, count) = (brute_force::best_score(plan), 2 + seed as usize % 2);
        assert_proves(&solve_in_turns(plan, seed, count, WORK_PER_MILLISECOND / 20, optimum), optimum);
    });
}

#[test]
fn asking_for_any_schedule_matches_brute_force() {
    for_each_plan(200, generate::tiny, |seed, plan| {
        let progress = solve(plan, Aim::AnySchedule, seed);
        assert_ne!(progress.status(), Status::Unknown);
        assert_eq!(progress.best().is_some(), brute_force::best_score(plan).is_some());
    });
}

#[test]
fn a_repair_has_the_fewest_moves_and_then_the_best_score() {
    let plan_of = |seed| generate::disrupted(seed).0;
    for_each_plan(200, plan_of, |seed, plan| {
        let posted = generate::disrupted(seed).1;
        let expected = brute_force::best_repair(plan, &posted);
        let progress = solve(plan, Aim::FewestMoves(posted.clone()), seed);
        let found = progress.best().map(|best| Optimum {
            moves: Moves::between(plan, &posted, &best.schedule).len(),
            score: best.score,
        });
        let status = if expected.is_some() { Status::Optimal } else { Status::Infeasible };
        assert_eq!((progress.status(), found), (status, expected), "posted: {posted:?}");
    });
}

#[test]
fn a_stale_starting_schedule_does_not_change_the_optimum() {
    let plan_of = |seed| generate::disrupted(seed).0;
    for_each_plan(100, plan_of, |seed, plan| {
        let request = Request { seed, start: Some(generate::disrupted(seed).1), ..Request::default() };
        assert_proves(&solve_within(plan, &request, WORK_LIMIT).unwrap(), brute_force::best_score(plan));
    });
}

#[test]
fn a_run_with_a_seed_and_a_work_limit_repeats_exactly() {
    for_each_plan(20, generate::small_with_all_goals, |seed, plan| {
        let run = || {
            let request = Request { seed, ..Request::default() };
            let progress = solve_within(plan, &request, (1 + seed % 20) * WORK_PER_MILLISECOND).unwrap();
            let schedule = progress.best().map(|best| best.schedule.clone());
            (schedule, progress.bound(), progress.explanation().cloned())
        };
        assert_eq!(run(), run());
    });
}

#[test]
fn ten_students_with_every_goal_are_proven_within_the_work_limit() {
    for_each_plan(30, generate::small_with_all_goals, |seed, plan| {
        let progress = solve(plan, Aim::BestScore, seed);
        let (score, bound) = (progress.best().map(|best| best.score), progress.bound());
        assert!(progress.is_settled(), "stopped at {score:?} with bound {bound:?}");
    });
}

#[test]
fn a_shortfall_from_a_class_that_only_a_partner_bars_is_no_impossibility() {
    let mut plan = Plan::default();
    plan.add_slot("Monday");
    let [best, other] = ["Knots", "Codes"].map(|name| plan.add_class(name, 0, 2).id);
    let [ann, bob] = [("Ann", 3), ("Bob", 1)].map(|(name, rating)| {
        let student = plan.add_student(name);
        student.ratings = [(best, Decimal::whole(rating)), (other, Decimal::ONE)].into_iter().collect();
        student.id
    });
    plan.rules = vec![Rule::Together(ann, bob), Rule::Never(bob, best)];
    plan.weights[Goal::Fairness] = Decimal::whole(2);
    assert_proves(&solve(&plan, Aim::BestScore, 1), Some(Score::points(2 - 2 * 4)));
}

#[test]
fn numbers_too_large_to_score_are_refused_and_not_called_impossible() {
    let mut plan = Plan::default();
    (0..30).for_each(|at| _ = plan.add_slot(format!("Slot {at}")));
    let classes: Vec<_> = (0..30).map(|at| plan.add_class(format!("Class {at}"), 0, 30).id).collect();
    for at in 0..30 {
        let ratings = [100_000, -100_000].into_iter().chain(std::iter::repeat(10)).map(Decimal::whole);
        plan.add_student(format!("Student {at}")).ratings = classes.iter().copied().zip(ratings).collect();
    }
    plan.weights[Goal::Fairness] = Decimal::whole(100_000);
    let refusal = solve_within(&plan, &Request::default(), WORK_LIMIT).unwrap_err();
    assert!(refusal.to_string().contains("Use smaller numbers"), "{refusal}");
}
