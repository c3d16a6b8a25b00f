//! Annealing where classes run, with every slot seated at its best by a flow.

use super::dice::Dice;
use super::flow::SlotFlow;
use super::knob;
use super::layout::Layout;
use super::moves::Move;
use super::pace::{Pace, between};
use super::values::Values;
use crate::solver::problem::{NOBODY, Solution};
use crate::solver::shared::Shared;

pub struct Placer<'a> {
    shared: &'a Shared,
    values: &'a Values<'a>,
    layout: Layout<'a>,
    flows: Vec<SlotFlow<'a>>,
    /// By class, its price where it last ran: a good guess at its price anywhere.
    prices: Vec<f32>,
    pub stats: [usize; 5],
}

impl<'a> Placer<'a> {
    /// The layout must have no faults.
    pub async fn new(shared: &'a Shared, values: &'a Values<'a>, layout: Layout<'a>) -> Self {
        let (mut flows, mut prices) = (Vec::new(), vec![0.0; layout.runs.len()]);
        for (slot, classes) in layout.open.iter().enumerate() {
            let mut flow = SlotFlow::new(values, slot, classes);
            while flow.balance(f32::NEG_INFINITY, 20) == Some(false) {
                shared.work(std::mem::take(&mut flow.work)).await;
            }
            flow.commit();
            flow.prices().for_each(|(class, price)| prices[class] = price);
            flows.push(flow);
        }
        Self { shared, values, layout, flows, prices, stats: [0; 5] }
    }

    /// Returns the best schedule by the flows' values. Those ignore what spans slots, so it may break rules.
    pub async fn anneal(&mut self, pace: &mut Pace<'_>, heat: f64, dice: &mut Dice) -> Solution {
        let mut best = (self.points(), self.solution());
        self.shared.offer(best.1.clone());
        let scale = self.shared.problem.move_scale();
        let mut is_unsaved = false;
        while pace.progress() < 1.0 {
            let temperature = between(heat * knob("PT0", 0.25), knob("PT1", 0.05), pace.progress()) * scale;
            for _ in 0..16 {
                if self.try_move(dice.tolerance(temperature), dice) && self.points() > best.0 {
                    (best, is_unsaved) = ((self.points(), self.solution()), true);
                    self.layout.work += 3 * best.1.seats.cells().len() + 40 * best.1.sections.len();
                }
                self.layout.journal.clear();
            }
            if std::mem::take(&mut is_unsaved) && self.estimate(best.0) > self.shared.to_beat() as f64 {
                self.shared.offer(best.1.clone());
            }
            let flows: usize = self.flows.iter_mut().map(|flow| std::mem::take(&mut flow.work)).sum();
            pace.work(16 * 70 + flows + std::mem::take(&mut self.layout.work)).await;
        }
        self.shared.offer(best.1.clone());
        if knob("LOG", 0.0) > 0.0 {
            eprintln!(
                "place {:?} {:?} end {} best {}",
                best.1.merit(&self.shared.problem),
                self.stats,
                self.points(),
                best.0
            );
        }
        best.1
    }

    fn estimate(&self, points: f64) -> f64 {
        points + self.values.offset
    }

    fn points(&self) -> f64 {
        self.layout.points()
            + self.values.points_per_level * self.flows.iter().map(|flow| f64::from(flow.total)).sum::<f64>()
    }

    fn solution(&self) -> Solution {
        let mut solution =
            Solution { sections: self.layout.sections(), ..Solution::empty(&self.shared.problem) };
        for student in 0..self.shared.problem.students.len() {
            for (seat, flow) in solution.seats[student].iter_mut().zip(&self.flows) {
                *seat = flow.class_of(student).map_or(NOBODY, |class| class as u16);
            }
        }
        solution
    }

    /// Makes a random move if it gains at least `needed` points. The cheapest tests come first.
    fn try_move(&mut self, needed: f64, dice: &mut Dice) -> bool {
        if !self.layout.posts.is_empty() && dice.chance(0.05) {
            let Some((class, slot)) = self.layout.pick_section(dice) else { return false };
            let energy = self.layout.energy();
            let is_kept = self.layout.shuffle_staff(class, slot, dice) && self.staff_gain(energy) >= needed;
            return self.keep_if(is_kept);
        }
        let Some(proposal) = self.layout.propose(dice) else { return false };
        self.stats[0] += 1;
        let level = self.values.points_per_level;
        let Some(hopes) =
            self.hopes(&proposal, ((needed - self.layout.staff_hope(&proposal)) / level) as f32)
        else {
            return false;
        };
        self.stats[1] += 1;
        let energy = self.layout.energy();
        self.layout.make(&proposal);
        let needed = ((needed - self.staff_gain(energy)) / level) as f32;
        let is_kept = hopes[0].0 + hopes[1].0 >= needed && self.reseat(&proposal, hopes, needed);
        self.stats[3] += usize::from(is_kept);
        self.keep_if(is_kept)
    }

    fn staff_gain(&self, energy_before: f64) -> f64 {
        if self.layout.faults() > 0.0 { f64::NEG_INFINITY } else { self.layout.energy() - energy_before }
    }

    fn keep_if(&mut self, is_kept: bool) -> bool {
        if !is_kept {
            self.layout.undo_to(0);
        }
        is_kept
    }

    /// Each edit's greatest possible gain and its price, unless together they fall short.
    fn hopes(&mut self, proposal: &Move, needed: f32) -> Option<[(f32, f32); 2]> {
        if needed == f32::INFINITY {
            return None;
        }
        let mut hopes = [(0.0, 0.0); 2];
        for thorough in [false, true] {
            for (at, edit) in proposal.edits().iter().enumerate() {
                let price = edit.open.map_or(0.0, |class| self.prices[class]);
                hopes[at] = self.flows[edit.slot].hope(
                    edit.close,
                    edit.open,
                    price,
                    needed - hopes[1 - at].0,
                    thorough,
                );
                if (thorough || at + 1 == proposal.edits().len()) && hopes[0].0 + hopes[1].0 < needed {
                    return None;
                }
            }
        }
        Some(hopes)
    }

    fn reseat(&mut self, proposal: &Move, hopes: [(f32, f32); 2], needed: f32) -> bool {
        let (edits, hope) = (proposal.edits(), hopes[0].0 + hopes[1].0);
        self.stats[2] += 1;
        let mut spare = hope - needed;
        for (at, edit) in edits.iter().enumerate() {
            let flow = &mut self.flows[edit.slot];
            flow.begin(edit.close, edit.open, hopes[at]);
            let floor = flow.total - spare;
            if flow.balance(floor, usize::MAX).is_none() {
                edits[..=at].iter().for_each(|edit| self.flows[edit.slot].undo());
                return false;
            }
            spare = flow.total - floor;
        }
        for edit in edits {
            let flow = &mut self.flows[edit.slot];
            let predicted = flow.total;
            flow.commit();
            debug_assert!(
                (flow.total - predicted).abs() <= 1e-4 * predicted.abs(),
                "{predicted} was predicted for {}",
                flow.total
            );
            flow.prices().for_each(|(class, price)| self.prices[class] = price);
        }
        true
    }
}
