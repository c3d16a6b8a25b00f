//! Local search: good schedules at once, and better ones for as long as there is time.

mod arrange;
mod choosing;
mod dice;
mod flow;
mod layout;
mod matching;
mod moves;
mod pace;
mod placing;
mod rooms;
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
use super::problem::Solution;
use super::shared::Shared;

pub fn knob(name: &'static str, default: f64) -> f64 {
    thread_local!(static SEEN: std::cell::RefCell<Vec<(&'static str, Option<f64>)>> = const { std::cell::RefCell::new(Vec::new()) });
    SEEN.with_borrow_mut(|seen| {
        if let Some(hit) = seen.iter().find(|hit| std::ptr::eq(hit.0, name)) {
            return hit.1.unwrap_or(default);
        }
        let value = std::env::var(name).ok().and_then(|text| text.parse().ok());
        seen.push((name, value));
        value.unwrap_or(default)
    })
}

pub async fn improve(shared: Rc<Shared>, start: Option<Solution>, seed: u64) {
    let (problem, dice) = (&shared.problem, &mut Dice::new(seed));
    let seats = (problem.students.len() * problem.slots.len()) as f64;
    // A slot's flow cannot see a repeat, nor who was told what.
    let values = (!problem.has_repeats() && problem.posted.is_none() && knob("FLOW", 1.0) > 0.0)
        .then(|| Values::new(problem));
    let needs_settling = problem.seats_span_slots() || problem.has_pairs() || problem.units.group_mix > 0;
    let per_seat = if values.is_some() && !needs_settling { 2_000.0 } else { 15_000.0 };
    let mut runs =
        Runs::new(per_seat * seats, knob("LONG", 300.0) * 1000.0 * seats * problem.classes.len() as f64);
    for round in 0.. {
        let work = runs.plan(shared.spent.get());
        let best = shared.best();
        let from = match (&problem.posted, round) {
            (Some(_), _) if round % 2 == 1 => best.as_deref().or(start.as_ref()),
            (Some(_), _) | (None, 0) => start.as_ref(),
            (None, _) => best.as_deref().filter(|_| round % 4 != 3),
        };
        let layout = arrange(&shared, from, (work / 200.0) as usize, dice).await;
        let gentle = problem.posted.is_some() || round == 0 && from.is_some();
        let mut heat = if gentle { 0.2 } else { 1.0 };
        let (mut layout, mut from, mut roaming) = (layout, from.cloned(), knob("ROAM", 0.8));
        if let Some(values) = values.as_ref().filter(|_| layout.faults() == 0.0) {
            let share = if needs_settling { knob("PSHARE", 0.5) } else { 1.0 };
            let mut placer = Placer::new(&shared, values, layout).await;
            let placed = placer.anneal(&mut Pace::new(&shared, share * work, share), heat, dice).await;
            if !needs_settling && shared.best().is_some() {
                continue;
            }
            layout = arrange(&shared, Some(&placed), 0, dice).await;
            (from, heat, roaming) = (Some(placed), knob("HEAT2", 0.4), knob("ROAM2", 0.5));
        }
        if layout
            .open
            .iter()
            .zip(&problem.slots)
            .all(|(open, slot)| !open.is_empty() || slot.students.is_empty())
        {
            let mut settler = Settler::new(&shared, layout, from.as_ref(), dice).await;
            let share = if values.is_some() { 1.0 - knob("PSHARE", 0.5) } else { 1.0 };
            settler.anneal(&mut Pace::new(&shared, share * work, 1.0), heat, roaming, dice).await;
        }
    }
}
