//! Every student's week, with every rule and goal priced into each seat, and undo.

use super::layout::{Change, Layout};
use super::rooms::Rooms;
use crate::solver::problem::{Grid, NOBODY, Problem, Solution};

pub struct Weeks<'a> {
    pub problem: &'a Problem,
    pub layout: Layout<'a>,
    pub rooms: Rooms<'a>,
    /// By student and slot, the class or [`NOBODY`].
    pub seats: Grid<u16>,
    /// By student, their row in the rooms' tolls.
    pub groups: Vec<usize>,
    /// By student: whether any rule or posted week bears on their seats.
    has_rules: Vec<bool>,
    has_repeats: bool,
    /// By student, their ideal less their total so far.
    shortfalls: Vec<i64>,
    /// By student and teacher, the sections they share; and by post and slot, the teacher so counted.
    meetings: Grid<u8>,
    counted_staff: Grid<u16>,
    /// What a broken rule costs.
    pub penalty: f64,
    /// The seats' score but for group mix; and how many rules are broken, with empty seats breaking `must`.
    points: f64,
    pub broken: i32,
    /// Points less penalties and tolls. Only differences within a move mean anything.
    pub energy: f64,
    /// Student, slot and the class they had.
    pub journal: Vec<(usize, usize, u16)>,
    pub work: usize,
}

impl<'a> Weeks<'a> {
    /// Nobody is seated yet.
    pub fn new(layout: Layout<'a>) -> Self {
        let problem = layout.problem;
        let (students, units) = (&problem.students, &problem.units);
        let mut rooms = Rooms::new(problem);
        for (slot, classes) in layout.open.iter().enumerate() {
            for &class in classes {
                rooms.set(
                    slot,
                    class,
                    (problem.classes[class].min_size, problem.classes[class].max_size),
                    0.0,
                );
            }
        }
        let unfairness: f64 = students.iter().map(|one| (one.ideal as f64).powi(2)).sum();
        Self {
            problem,
            rooms,
            seats: Grid::new(students.len(), problem.slots.len(), NOBODY),
            groups: students.iter().map(|one| one.group.unwrap_or(problem.group_sizes.len())).collect(),
            has_rules: (students.iter())
                .map(|one| {
                    one.must.len() + one.together.len() + one.apart.len() > 0 || problem.posted.is_some()
                })
                .collect(),
            has_repeats: problem.has_repeats(),
            shortfalls: students.iter().map(|one| one.ideal).collect(),
            meetings: Grid::new(
                students.len(),
                if units.meeting > 0 { problem.teachers.len() } else { 0 },
                0,
            ),
            counted_staff: layout.holder.clone(),
            penalty: 4.0 * problem.stake() + 3.0 * layout.move_cost,
            points: -(units.fairness as f64) * unfairness
                - units.meeting as f64 * (students.len() * problem.teachers.len()) as f64,
            broken: students.iter().map(|one| (one.must.len() + one.pins.len()) as i32).sum(),
            energy: 0.0,
            journal: Vec::new(),
            work: 0,
            layout,
        }
    }

    /// What an empty seat would add to the points and to the broken rules by being in this class.
    #[inline(always)]
    fn effect(&self, student: usize, slot: usize, class: usize) -> (f64, i32) {
        let (units, rating) = (&self.problem.units, self.problem.rating(student, class));
        let (mut broken, rating) = (i32::from(rating.is_none()), rating.unwrap_or(0));
        let mut points = self.problem.seat_points(rating)
            + units.fairness * rating * (2 * self.shortfalls[student] - rating);
        if units.meeting > 0 {
            points += units.meeting * self.strangers(student, slot, class);
        }
        let is_repeat = self.has_repeats && self.has_class(student, class);
        broken += i32::from(is_repeat);
        if !self.has_rules[student] {
            return (points as f64, broken);
        }
        (
            points as f64 - self.upset(student, slot, class),
            broken + self.rules_broken(student, slot, class, is_repeat),
        )
    }

    #[expect(clippy::manual_contains, reason = "that is a call tuned for long slices")]
    fn has_class(&self, student: usize, class: usize) -> bool {
        self.seats[student].iter().any(|&held| held == class as u16)
    }

    #[inline(never)]
    fn rules_broken(&self, student: usize, slot: usize, class: usize, is_repeat: bool) -> i32 {
        let person = &self.problem.students[student];
        let seat = |other: usize| usize::from(self.seats[other][slot]);
        let parted = person
            .together
            .iter()
            .filter(|&&other| seat(other) != class && seat(other) != usize::from(NOBODY));
        let joined = person.apart.iter().filter(|&&other| seat(other) == class);
        (parted.count() + joined.count()) as i32
            - i32::from(!is_repeat && person.must.contains(&class))
            - i32::from(person.pins.contains(&(slot, class)))
    }

    /// How many of the section's teachers the student has yet to meet.
    #[inline(never)]
    fn strangers(&self, student: usize, slot: usize, class: usize) -> i64 {
        let staff = self.layout.posts_of[class].clone().map(|post| self.counted_staff[post][slot]);
        staff.filter(|&teacher| self.meetings[student].get(usize::from(teacher)) == Some(&0)).count() as i64
    }

    /// In a repair, the cost of a move if this seat is the first that is not as posted.
    #[inline(never)]
    fn upset(&self, student: usize, slot: usize, class: usize) -> f64 {
        let Some(told) = self.problem.posted.as_ref().map(|posted| &posted.students[student]) else {
            return 0.0;
        };
        let differs = |told: u16, class: u16| told != NOBODY && class != NOBODY && told != class;
        let is_moved = || told.iter().zip(&self.seats[student]).any(|(&told, &class)| differs(told, class));
        if differs(told[slot], class as u16) && !is_moved() { self.layout.move_cost } else { 0.0 }
    }

    /// What filling an empty seat with this class is worth to the student, before its toll.
    #[inline(always)]
    pub fn appeal(&self, student: usize, slot: usize, class: usize) -> f64 {
        let (points, broken) = self.effect(student, slot, class);
        points - self.penalty * f64::from(broken)
    }

    /// Gives the student this class in the slot, or with [`NOBODY`] none.
    pub fn set(&mut self, student: usize, slot: usize, class: u16) {
        self.journal.push((student, slot, self.seats[student][slot]));
        self.replace(student, slot, class);
    }

    pub fn undo_to(&mut self, mark: usize) {
        while self.journal.len() > mark
            && let Some((student, slot, class)) = self.journal.pop()
        {
            self.replace(student, slot, class);
        }
    }

    /// Empties the seat as far as the student's own reckoning goes, and returns the class.
    pub fn lift(&mut self, student: usize, slot: usize) -> u16 {
        let class = std::mem::replace(&mut self.seats[student][slot], NOBODY);
        if class != NOBODY {
            self.count(student, slot, class.into(), -1);
        }
        class
    }

    pub fn put_back(&mut self, student: usize, slot: usize, class: u16) {
        if class != NOBODY {
            self.count(student, slot, class.into(), 1);
        }
        self.seats[student][slot] = class;
    }

    fn replace(&mut self, student: usize, slot: usize, class: u16) {
        let (before, group) = (self.lift(student, slot), self.groups[student]);
        if before != NOBODY {
            self.rooms.remove(slot, before.into(), student, group);
            self.account(student, slot, before.into(), -1);
        }
        if class != NOBODY {
            self.account(student, slot, class.into(), 1);
            self.rooms.add(slot, class.into(), student, group);
            self.put_back(student, slot, class);
        }
    }

    fn account(&mut self, student: usize, slot: usize, class: usize, sign: i32) {
        let ((points, broken), toll) =
            (self.effect(student, slot, class), self.rooms.toll(slot, class, self.groups[student]));
        self.points += f64::from(sign) * points;
        self.broken += sign * broken;
        self.energy += f64::from(sign) * (points - self.penalty * f64::from(broken) - toll);
        self.work += 25 + 10 * self.problem.group_sizes.len();
    }

    fn count(&mut self, student: usize, slot: usize, class: usize, sign: i8) {
        self.shortfalls[student] -= i64::from(sign) * self.problem.rating(student, class).unwrap_or(0);
        for post in self.layout.posts_of[class].clone().filter(|_| self.problem.units.meeting > 0) {
            if let Some(shared) = self.meetings[student].get_mut(usize::from(self.counted_staff[post][slot]))
            {
                *shared = shared.wrapping_add_signed(sign);
            }
        }
    }

    /// Brings the meetings in step with the layout, for the posts that these changes touched.
    pub fn recount_staff(&mut self, changes: &[Change]) {
        for change in changes.iter().filter(|_| self.problem.units.meeting > 0) {
            let Change::Staffed { post, slot, .. } = *change else { continue };
            let after = usize::from(self.layout.holder[post][slot]);
            let before = usize::from(std::mem::replace(&mut self.counted_staff[post][slot], after as u16));
            let members = &self.rooms.get(slot, self.layout.posts[post].class).members;
            let mut new_pairs = 0;
            for &student in members.iter().filter(|_| before != after) {
                let meetings = &mut self.meetings[student as usize];
                if let Some(shared) = meetings.get_mut(before) {
                    *shared -= 1;
                    new_pairs -= i64::from(*shared == 0);
                }
                if let Some(shared) = meetings.get_mut(after) {
                    new_pairs += i64::from(*shared == 0);
                    *shared += 1;
                }
            }
            self.work += 10 + 4 * members.len();
            self.points += (self.problem.units.meeting * new_pairs) as f64;
            self.energy += (self.problem.units.meeting * new_pairs) as f64;
        }
    }

    /// The score, if the seats keep every rule. In a repair, moves count at the layout's own cost.
    pub fn score(&self) -> Option<f64> {
        let mix = self.problem.units.group_mix as f64 * self.rooms.imbalance as f64;
        (self.broken == 0 && self.rooms.misfits == 0).then(|| self.points - mix + self.layout.points())
    }

    pub fn solution(&self) -> Solution {
        Solution { sections: self.layout.sections(), seats: self.seats.clone() }
    }
}
