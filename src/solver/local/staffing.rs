//! Finding teachers for a layout by short chains: one takes a post and gives up another, and so on.

use super::dice::Dice;
use super::layout::{Change, FREE, Layout};
use crate::solver::problem::NOBODY;

const LONGEST_CHAIN: usize = 4;
/// Posts looked at in one search, which keeps it quick where everyone can teach everything.
const LOOKS: usize = 24;

/// Post, slot and teacher.
type Link = (usize, usize, usize);

struct Chains {
    path: [Link; LONGEST_CHAIN],
    best: [Link; LONGEST_CHAIN],
    best_length: usize,
    best_gain: f64,
    looks_left: usize,
}

impl Layout<'_> {
    /// After the changes since `mark`: fills the posts they left empty, and finds freed teachers better ones.
    pub fn restaff(&mut self, mark: usize) {
        let end = self.journal.len();
        for at in mark..end {
            match self.journal[at] {
                Change::Toggled { class, slot } => {
                    self.posts_of[class].clone().for_each(|post| self.fill(post, slot))
                }
                Change::Staffed { post, slot, .. } => self.fill(post, slot),
            }
        }
        for at in mark..end {
            if let Change::Staffed { slot, before, .. } = self.journal[at] {
                self.promote(before, slot, LONGEST_CHAIN);
            }
        }
    }

    /// Gives a random post in the section to a random teacher, whatever that takes. Returns false if nothing changed.
    pub fn shuffle_staff(&mut self, class: usize, slot: usize, dice: &mut Dice) -> bool {
        let (posts, mark) = (self.posts_of[class].clone(), self.journal.len());
        let post = posts.start + dice.below(posts.len());
        let Some((teacher, _)) =
            self.posts.get(post).filter(|_| !posts.is_empty()).and_then(|post| dice.pick(&post.options))
        else {
            return false;
        };
        let limits = &self.problem.teachers[teacher];
        if usize::from(self.holder[post][slot]) == teacher || !limits.present.has(slot) {
            return false;
        }
        let busy = |slot: &usize| self.duty[teacher][*slot] != FREE;
        // Giving up another class even with room to spare lets two teachers trade at an even load.
        let trades = self.loads[teacher] >= limits.max_load || dice.chance(0.3);
        let other =
            limits.present.iter().filter(busy).nth(dice.below(self.loads[teacher])).filter(|_| trades);
        if let Some(dropped) = Some(slot).filter(busy).or(other) {
            self.assign(self.duty[teacher][dropped] as usize, dropped, NOBODY);
        }
        self.assign(post, slot, teacher as u16);
        self.restaff(mark);
        true
    }

    fn fill(&mut self, post: usize, slot: usize) {
        if self.holder[post][slot] != NOBODY || !self.runs[self.posts[post].class].has(slot) {
            return;
        }
        let links = [(0, 0, 0); LONGEST_CHAIN];
        let mut chains = Chains {
            path: links,
            best: links,
            best_length: 0,
            best_gain: f64::NEG_INFINITY,
            looks_left: LOOKS,
        };
        self.extend(&mut chains, 0, post, slot, 0.0);
        self.work += 20 + 20 * (LOOKS - chains.looks_left);
        let chain = &chains.best[..chains.best_length];
        chain.iter().skip(1).for_each(|&(post, slot, _)| self.assign(post, slot, NOBODY));
        chain.iter().for_each(|&(post, slot, teacher)| self.assign(post, slot, teacher as u16));
    }

    fn extend(&self, chains: &mut Chains, depth: usize, post: usize, slot: usize, gained: f64) {
        if depth == LONGEST_CHAIN || chains.looks_left == 0 {
            return;
        }
        chains.looks_left -= 1;
        let options = self.posts[post].options.iter();
        // Chains that end here come first, so that longer ones are only tried where they could beat them.
        for ends_here in [true, false] {
            for &(teacher, points) in options.clone() {
                let limits = &self.problem.teachers[teacher];
                let is_free = self.duty[teacher][slot] == FREE && self.loads[teacher] < limits.max_load;
                if is_free != ends_here
                    || !limits.present.has(slot)
                    || chains.path[..depth].iter().any(|link| link.2 == teacher)
                {
                    continue;
                }
                chains.path[depth] = (post, slot, teacher);
                let gain = gained + points - self.upset(teacher, slot, post);
                if is_free {
                    let gain = gain
                        - self.problem.units.even_load as f64 * self.unevenness(Some(self.loads[teacher]));
                    if gain > chains.best_gain {
                        (chains.best, chains.best_length, chains.best_gain) = (chains.path, depth + 1, gain);
                    }
                    continue;
                }
                let is_busy = self.duty[teacher][slot] != FREE;
                for (when, &dropped) in self.duty[teacher].iter().enumerate() {
                    if dropped != FREE && (when == slot || !is_busy) {
                        let (dropped, gain) =
                            (dropped as usize, gain - self.held_points[dropped as usize][when]);
                        if gain + self.posts[dropped].options[0].1 > chains.best_gain {
                            self.extend(chains, depth + 1, dropped, when, gain);
                        }
                    }
                }
            }
        }
    }

    /// In a repair, roughly what giving the teacher this post costs in moves.
    fn upset(&self, teacher: usize, slot: usize, post: usize) -> f64 {
        match self.is_change(teacher, slot, post as u32) {
            true if self.changed_slots[teacher] == 0 => 2.0 * self.move_cost,
            true => self.move_cost,
            false => 0.0,
        }
    }

    /// Offers a teacher the post they would improve most, and then does the same for whoever held it.
    fn promote(&mut self, teacher: u16, freed_slot: usize, depth: usize) {
        let Some(limits) = self.problem.teachers.get(usize::from(teacher)).filter(|_| depth > 0) else {
            return;
        };
        let number = usize::from(teacher);
        if self.loads[number] >= limits.max_load {
            return;
        }
        let was_full = self.loads[number] + 1 == limits.max_load;
        let mut best = (0.0, None);
        for &(post, points) in &self.posts_for[number] {
            for slot in (self.runs[self.posts[post].class] & limits.present).iter() {
                let gain = if self.holder[post][slot] == NOBODY {
                    f64::INFINITY
                } else {
                    points - self.held_points[post][slot]
                };
                if gain > best.0 && self.duty[number][slot] == FREE && (was_full || slot == freed_slot) {
                    best = (gain, Some((post, slot)));
                }
            }
        }
        self.work += 10 + 5 * self.posts_for[number].len();
        let Some((post, slot)) = best.1 else { return };
        let (mark, energy, before) = (self.journal.len(), self.energy(), self.holder[post][slot]);
        self.assign(post, slot, teacher);
        self.promote(before, slot, depth - 1);
        if before != NOBODY && self.energy() < energy {
            self.undo_to(mark);
        }
    }
}
