//! Local search: good schedules at once, and better ones for as long as there is time.
//!
//! Moves are kept out of line: a browser optimises a small function sooner, and better.

mod arrange;
mod choosing;
mod class_moves;
mod dice;
mod flow;
mod lanes;
mod layout;
mod matching;
mod moves;
mod pace;
mod placing;
mod rooms;
mod seat_moves;
mod settling;
mod staffing;
mod values;
mod weeks;

use std::rc::Rc;

use self::arrange::arrange;
use self::dice::Dice;
use self::pace::{Pace, Runs};
use self::placing::Placer;
use self::settling::Settler;
use self::values::Values;
use super::problem::{Problem, Solution};
use super::shared::Shared;

/// How one run divides its work between the two annealers.
#[derive(Clone, Copy)]
struct Recipe {
    /// The share for placing classes on flows; the rest settles seats.
    placing: f64,
    /// How boldly classes move while seats settle, and for what share of that time.
    heat: f64,
    roaming: f64,
}

impl Recipe {
    fn new(problem: &Problem, has_good_start: bool) -> Self {
        let settling_only = Self { placing: 0.0, heat: 1.0, roaming: 0.8 };
        if problem.posted.is_some() {
            Self { heat: 0.3, roaming: 0.3, ..settling_only }
        } else if problem.has_repeats() || problem.seats_span_slots() && has_good_start {
            settling_only
        } else if problem.seats_span_slots() {
            Self { placing: 0.4, heat: 0.5, roaming: 0.6 }
        } else if problem.has_pairs() || problem.units.group_mix > 0 || values::are_rounded(problem) {
            Self { placing: 0.75, heat: 0.2, roaming: 0.05 }
        } else {
            Self { placing: 1.0, ..settling_only }
        }
    }
}

/// Anneals again and again, mostly from the best schedule so far. It never ends by itself.
pub async fn improve(shared: Rc<Shared>, start: Option<Solution>, seed: u64) {
    let (problem, dice) = (&shared.problem, &mut Dice::new(seed));
    let first_recipe = Recipe::new(problem, false);
    let values = (first_recipe.placing > 0.0).then(|| Values::new(problem));
    let seats = (problem.students.len() * problem.slots.len()) as f64;
    let first_work = seats * if first_recipe.placing == 1.0 { 2_000.0 } else { 15_000.0 };
    let mut runs = Runs::new(first_work, seats * problem.classes.len() as f64 * 300_000.0);
    for round in 0_u64.. {
        let (work, best) = (runs.plan(shared.spent.get()), shared.best());
        let from = match round {
            0 => start.as_ref(),
            _ if problem.posted.is_some() => best.as_deref().filter(|_| round % 2 == 1).or(start.as_ref()),
            _ => best.as_deref().filter(|_| round < 6 || round % 3 != 0),
        };
        // A caller's schedule is only touched up at first, as a what-if is seldom far from it.
        let heat = if round == 0 && from.is_some() { 0.3 } else { 1.0 };
        let recipe = Recipe::new(problem, round > 1 && from.is_some());
        let mut layout = arrange(&shared, from, (work / 200.0) as usize, dice).await;
        let (mut seating, mut settling) = (from.cloned(), work);
        if let Some(values) = values.as_ref().filter(|_| recipe.placing > 0.0 && layout.faults() == 0.0) {
            let pace = &mut Pace::new(&shared, recipe.placing * work, recipe.placing);
            let placed = Placer::new(&shared, values, layout).await.anneal(pace, heat, dice).await;
            if recipe.placing == 1.0 && shared.best().is_some() {
                continue;
            }
            layout = arrange(&shared, Some(&placed), 0, dice).await;
            (seating, settling) = (Some(placed), work * (1.0 - recipe.placing).max(0.25));
        }
        if layout.has_a_class_for_everyone() {
            let mut settler = Settler::new(&shared, layout, seating.as_ref(), dice).await;
            settler
                .anneal(&mut Pace::new(&shared, settling, 1.0), heat * recipe.heat, recipe.roaming, dice)
                .await;
            settler.rescue(&mut Pace::new(&shared, settling, 1.0), dice).await;
        }
    }
}
