//! Random changes to where classes run.

use super::dice::Dice;
use super::layout::Layout;

/// What happens to one slot.
#[derive(Clone, Copy, Debug, Default)]
pub struct Edit {
    pub slot: usize,
    pub close: Option<usize>,
    pub open: Option<usize>,
}

/// Edits to one slot or two.
#[derive(Clone, Copy, Debug)]
pub struct Move {
    edits: [Edit; 2],
    count: usize,
}

impl Move {
    pub fn edits(&self) -> &[Edit] {
        &self.edits[..self.count]
    }
}

impl Layout<'_> {
    /// A random running class and its slot.
    pub fn pick_section(&self, dice: &mut Dice) -> Option<(usize, usize)> {
        let slot = dice.below(self.open.len());
        Some((dice.pick(&self.open[slot])?, slot))
    }

    /// A move that keeps runs, pins and allowed slots, and leaves no slot with worse counts or seats.
    pub fn propose(&self, dice: &mut Dice) -> Option<Move> {
        self.propose_any(dice)
            .filter(|proposal| proposal.edits().iter().all(|edit| self.spoiling(edit) <= 0.0))
    }

    pub fn propose_any(&self, dice: &mut Dice) -> Option<Move> {
        let (classes, slots) = (&self.problem.classes, self.open.len());
        let (here, there) = (dice.below(slots), dice.below(slots));
        let can_open = |class: usize, slot| (classes[class].allowed - self.runs[class]).has(slot);
        let mut leaver =
            |slot: usize| dice.pick(&self.open[slot]).filter(|&class| !classes[class].pinned.has(slot));
        let (mine, theirs) = (leaver(here), leaver(there));
        let spare = mine.filter(|&class| self.runs[class].len() > classes[class].min_runs);
        let extra =
            Some(dice.below(classes.len())).filter(|&class| self.runs[class].len() < classes[class].max_runs);
        let edit = |slot, close, open| Edit { slot, close, open };
        let one = |edit| Some(Move { edits: [edit, Edit::default()], count: 1 });
        let two = |first, second| (here != there).then_some(Move { edits: [first, second], count: 2 });
        let mover = mine.filter(|&class| can_open(class, there));
        let newcomer = extra.filter(|&class| can_open(class, here));
        match dice.below(16) {
            0 => one(edit(here, Some(spare?), None)),
            1 => one(edit(here, None, Some(newcomer?))),
            2..=5 => one(edit(here, Some(spare?), Some(newcomer?))),
            6 => two(
                edit(here, Some(spare?), None),
                edit(there, None, Some(extra.filter(|&class| can_open(class, there))?)),
            ),
            7 => {
                let dropped = theirs.filter(|&class| self.runs[class].len() > classes[class].min_runs);
                two(
                    edit(here, Some(mover?), newcomer.filter(|&class| Some(class) != mine)),
                    edit(there, Some(dropped?), mover),
                )
            }
            8 | 9 => two(edit(here, Some(mover?), None), edit(there, None, mover)),
            _ => {
                let partner = theirs.filter(|&class| can_open(class, here));
                two(edit(here, Some(mover?), Some(partner?)), edit(there, partner, mover))
            }
        }
    }

    /// How much worse the edit would leave its slot's count of classes and seats.
    fn spoiling(&self, edit: &Edit) -> f64 {
        let (count, seats) = (self.open[edit.slot].len(), self.seats[edit.slot]);
        let size = |class: Option<usize>| {
            class.map_or((0, 0, 0), |class| {
                (1, self.problem.classes[class].min_size, self.problem.classes[class].max_size)
            })
        };
        let (gone, new) = (size(edit.close), size(edit.open));
        let after = self.slot_faults(
            edit.slot,
            count + new.0 - gone.0,
            (seats.0 + new.1 - gone.1, seats.1 + new.2 - gone.2),
        );
        if after == 0.0 { 0.0 } else { after - self.slot_faults(edit.slot, count, seats) }
    }

    /// Makes the move and finds teachers for it.
    pub fn make(&mut self, proposal: &Move) {
        let mark = self.journal.len();
        for edit in proposal.edits() {
            edit.close.into_iter().chain(edit.open).for_each(|class| self.toggle(class, edit.slot));
        }
        self.restaff(mark);
    }

    /// The most that the move is likely to add to the teachers' points; minus infinity if it makes a clash.
    pub fn staff_hope(&self, proposal: &Move) -> f64 {
        let mut hope = 0.0;
        for edit in proposal.edits() {
            if let Some(class) = edit.close {
                hope -=
                    self.posts_of[class].clone().map(|post| self.held_points[post][edit.slot]).sum::<f64>();
            }
            if let Some(class) = edit.open {
                let stays = |&other: &usize| self.runs[other].has(edit.slot) && Some(other) != edit.close;
                if self.problem.classes[class].clashes.iter().any(stays) {
                    return f64::NEG_INFINITY;
                }
                hope += self.posts[self.posts_of[class].clone()]
                    .iter()
                    .map(|post| post.options[0].1)
                    .sum::<f64>();
            }
        }
        hope
    }
}
