//! The plan as the solver sees it: numbered from 0, with whole-number scores.

mod build;
mod grid;
mod infer;
mod slots;
mod solution;
mod units;

use std::ops::RangeInclusive;

pub use grid::Grid;
pub use slots::Slots;
pub use solution::{Solution, Staffed};
pub use units::Units;

/// A score in the largest unit that every term is a multiple of, so bounds can be rounded down.
pub type Points = i64;

/// In a table of classes or teachers: none.
pub const NOBODY: u16 = u16::MAX;

/// In the ratings: the student may not take the class.
const BARRED: i32 = i32::MIN;

pub struct Problem {
    pub slots: Vec<Slot>,
    pub classes: Vec<Class>,
    pub students: Vec<Student>,
    pub teachers: Vec<Teacher>,
    pub group_sizes: Vec<usize>,
    /// By student and class, in steps of the rating scale.
    ratings: Grid<i32>,
    /// The mean gap between a student's highest and lowest rating, in steps.
    pub typical_span: f64,
    pub units: Units,
    /// In a repair, the weeks that people were told.
    pub posted: Option<Posted>,
    /// The placements to differ from, each as every class's slots.
    pub unlike: Vec<Vec<Slots>>,
    /// The rules contradict each other outright.
    pub contradictory: bool,
}

pub struct Slot {
    /// The students who are not away.
    pub students: Vec<usize>,
    pub min_classes: usize,
    pub max_classes: usize,
}

pub struct Class {
    pub min_size: usize,
    pub max_size: usize,
    pub min_runs: usize,
    pub max_runs: usize,
    pub allowed: Slots,
    pub pinned: Slots,
    pub teachers_needed: usize,
    /// Qualified teachers and what each scores, keenest first.
    pub candidates: Vec<(usize, Points)>,
    pub pinned_teachers: Vec<usize>,
    /// The students who must take it.
    pub required: Vec<usize>,
    /// Classes that can never share a slot with it, in order.
    pub clashes: Vec<usize>,
}

#[derive(Default)]
pub struct Student {
    pub present: Slots,
    pub group: Option<usize>,
    /// The total that fairness measures their shortfall from, in rating steps.
    pub ideal: i64,
    pub must: Vec<usize>,
    /// Pinned seats, as slot and class.
    pub pins: Vec<(usize, usize)>,
    pub together: Vec<usize>,
    pub apart: Vec<usize>,
}

pub struct Teacher {
    pub present: Slots,
    pub max_load: usize,
}

/// By person and slot, the class they were told, or [`NOBODY`].
pub struct Posted {
    pub students: Grid<u16>,
    pub teachers: Grid<u16>,
}

impl Class {
    /// What a section's teachers score at best.
    pub fn best_staff(&self) -> Points {
        self.candidates.iter().take(self.teachers_needed).map(|&(_, points)| points).sum()
    }
}

impl Problem {
    /// In steps of the rating scale; `None` if the student may not take the class.
    pub fn rating(&self, student: usize, class: usize) -> Option<i64> {
        let rating = self.ratings.cell(student, class);
        (rating != BARRED).then_some(rating.into())
    }

    /// What a seat with this rating scores by itself.
    pub fn seat_points(&self, rating: i64) -> Points {
        if rating == 0 { -self.units.unwanted } else { rating * self.units.rating_step }
    }

    pub fn seat(&self, student: usize, class: usize) -> Option<Points> {
        self.rating(student, class).map(|rating| self.seat_points(rating))
    }

    pub fn has_repeats(&self) -> bool {
        self.classes.iter().any(|class| class.max_runs > 1)
    }

    pub fn has_pairs(&self) -> bool {
        self.students.iter().any(|student| !(student.together.is_empty() && student.apart.is_empty()))
    }

    /// Whether the best seating of one slot depends on that of another.
    pub fn seats_span_slots(&self) -> bool {
        self.has_repeats() || self.units.fairness > 0 || self.units.meeting > 0 || self.posted.is_some()
    }

    /// The counts of a group that cost nothing in a section of this size.
    pub fn fair_share(&self, group: usize, size: usize) -> RangeInclusive<usize> {
        let (share, everyone) = (size * self.group_sizes[group], self.students.len());
        share / everyone..=share.div_ceil(everyone)
    }

    /// By how many seats a section with these group counts misses the fair shares.
    pub fn imbalance(&self, size: usize, counts: &[usize]) -> usize {
        let miss = |(group, &count): (usize, &usize)| {
            let share = self.fair_share(group, size);
            share.start().saturating_sub(count) + count.saturating_sub(*share.end())
        };
        counts.iter().take(self.group_sizes.len()).enumerate().map(miss).sum()
    }

    /// A score that no valid schedule falls below, and one that none exceeds.
    pub fn score_range(&self) -> RangeInclusive<Points> {
        let units = &self.units;
        let (mut low, mut high) = (0, 0);
        for (number, student) in self.students.iter().enumerate() {
            let (worst, best) = self.rating_range(number);
            let seats = student.present.len() as i64;
            low += seats * (worst * units.rating_step - units.unwanted - 2 * units.group_mix);
            let shortfall = self.worst_shortfall(number);
            low -= units.fairness * shortfall * shortfall;
            high += seats * best * units.rating_step;
        }
        high += self.classes.iter().map(|class| class.best_staff() * class.max_runs as i64).sum::<Points>();
        let (students, teachers) = (self.students.len() as i64, self.teachers.len() as i64);
        low -= units.meeting * students * teachers + units.even_load * self.slots.len() as i64;
        low -= units.moving * (students + teachers);
        low..=high
    }

    /// The most by which the student can fall short of their ideal, which may hold classes that a partner bars.
    pub fn worst_shortfall(&self, student: usize) -> i64 {
        let person = &self.students[student];
        (person.ideal - person.present.len() as i64 * self.rating_range(student).0).max(0)
    }

    /// The student's lowest and highest rating, with 0 counted in.
    pub fn rating_range(&self, student: usize) -> (i64, i64) {
        let ratings = self.ratings[student].iter().filter(|&&rating| rating != BARRED);
        let (worst, best) =
            ratings.fold((0, 0), |(worst, best), &rating| (rating.min(worst), rating.max(best)));
        (worst.into(), best.into())
    }

    /// A typical difference between a good seat and a poor one, in points.
    pub fn seat_scale(&self) -> f64 {
        self.typical_span * self.units.rating_step as f64 + self.units.unwanted as f64
    }

    /// What is typically at stake in one seat, with every goal counted in. Heuristics measure by it.
    pub fn stake(&self) -> f64 {
        let units = &self.units;
        self.seat_scale()
            + units.fairness as f64 * self.typical_span.powi(2)
            + (units.meeting + units.group_mix) as f64
    }

    pub fn typical_size(&self) -> f64 {
        let classes = self.slots.iter().map(|slot| slot.min_classes + slot.max_classes).sum::<usize>();
        (2.0 * self.slots.iter().map(|slot| slot.students.len()).sum::<usize>() as f64
            / classes.max(1) as f64)
            .max(1.0)
    }

    /// What is typically at stake in moving a class.
    pub fn move_scale(&self) -> f64 {
        self.stake() * self.typical_size().sqrt() / 2.0
    }
}
