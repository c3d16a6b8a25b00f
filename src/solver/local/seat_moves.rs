//! The settling moves that change a few seats.

use super::choosing::{Chooser, Wish};
use super::dice::Dice;
use super::settling::Settler;
use super::weeks::Weeks;
use crate::solver::problem::NOBODY;

impl Settler<'_> {
    /// Lists those in a class that is too full, and in a repair those not where they were told.
    pub(super) fn find_restless(&mut self) {
        let weeks = &mut self.weeks;
        self.restless.clear();
        for (slot, classes) in weeks.layout.open.iter().enumerate() {
            for &class in classes {
                let room = weeks.rooms.get(slot, class);
                let is_displaced = |student: usize| {
                    weeks
                        .problem
                        .posted
                        .as_ref()
                        .is_some_and(|posted| usize::from(posted.students[student][slot]) != class)
                };
                let members = room.members.iter().map(|&student| student as usize);
                let restless =
                    members.filter(|&student| room.members.len() > room.high || is_displaced(student));
                self.restless.extend(restless.map(|student| (slot, student)));
                weeks.work += 10 + 2 * room.members.len();
            }
        }
    }

    /// A student chooses again. With stiff limits they may also push into a full class, and someone there moves out.
    #[inline(never)]
    pub(super) fn try_seat_move(&mut self, needed: f64, may_push: bool, dice: &mut Dice) {
        let (weeks, chooser) = (&mut self.weeks, &mut self.chooser);
        let restless = dice.pick(&self.restless).filter(|_| dice.chance(0.2));
        let slot = dice.below(weeks.problem.slots.len());
        let Some((slot, student)) =
            restless.or_else(|| Some((slot, dice.pick(&weeks.problem.slots[slot].students)?)))
        else {
            return;
        };
        let (energy, held) = (weeks.energy, weeks.seats[student][slot]);
        if may_push && dice.chance(0.5) {
            chooser.seat(weeks, student, slot, NOBODY);
            let desire =
                |class: usize| weeks.appeal(student, slot, class) - weeks.rooms.get(slot, class).price;
            let others = weeks.layout.open[slot].iter().filter(|&&class| class != usize::from(held));
            let wishes = others.map(|&class| (desire(class) + 4.0 * chooser.noise * dice.fraction(), class));
            let Some((_, class)) = wishes.max_by(|a, b| a.0.total_cmp(&b.0)) else { return weeks.undo_to(0) };
            weeks.work += 10 * weeks.layout.open[slot].len();
            push_into(weeks, chooser, student, slot, class, dice);
        } else if let Some(posted) = weeks.problem.posted.as_ref().filter(|_| dice.chance(0.2)) {
            for (slot, &told) in posted.students[student].iter().enumerate() {
                if weeks.layout.open[slot].contains(&told.into()) {
                    chooser.seat(weeks, student, slot, told);
                }
            }
        } else if chooser.plans_weeks() && dice.chance(0.2) {
            chooser.choose_seat(weeks, student, slot, NOBODY, dice);
        } else {
            chooser.choose(weeks, student, slot, Wish::Avoid(NOBODY), dice);
        }
        if weeks.energy - energy < needed {
            weeks.undo_to(0);
        }
    }
}

/// Seats the student's party in the class, and someone there moves out. Parties differ in size, so
/// where one has moved, others may have to follow until no class on the way is too full.
fn push_into(
    weeks: &mut Weeks,
    chooser: &mut Chooser,
    student: usize,
    slot: usize,
    class: usize,
    dice: &mut Dice,
) {
    let mut pushed = dice.pick(&weeks.rooms.get(slot, class).members);
    chooser.seat(weeks, student, slot, class as u16);
    let mut largest = chooser.party(student, slot).len();
    for pushes in 1.. {
        let Some(one) = pushed.map(|one| one as usize) else { return };
        let left = weeks.seats[one][slot];
        chooser.choose(weeks, one, slot, Wish::Avoid(left), dice);
        largest = largest.max(chooser.party(one, slot).len());
        if pushes + 1 >= 2 * largest {
            return;
        }
        let rooms =
            [weeks.seats[one][slot], left, class as u16].map(|class| weeks.rooms.get(slot, class.into()));
        let crowded = rooms.into_iter().find(|room| room.members.len() > room.high);
        pushed = crowded.and_then(|room| dice.pick(&room.members));
    }
}
