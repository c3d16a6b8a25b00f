//! Where classes run and who teaches them, with undo. Seats are someone else's business.

use std::ops::Range;

use crate::solver::problem::{Grid, NOBODY, Problem, Slots, Staffed};

pub const FREE: u32 = u32::MAX;

/// One place on a class's staff.
#[derive(Clone)]
pub struct Post {
    pub class: usize,
    /// Teachers and their points, keenest first.
    pub options: Vec<(usize, f64)>,
}

#[derive(Clone, Copy)]
pub enum Change {
    Toggled { class: usize, slot: usize },
    Staffed { post: usize, slot: usize, before: u16 },
}

/// Runs, allowed slots and pins always hold. Everything else may be broken, and counts as a fault.
#[derive(Clone)]
pub struct Layout<'a> {
    pub problem: &'a Problem,
    pub posts: Vec<Post>,
    pub posts_of: Vec<Range<usize>>,
    /// By teacher, the posts they could hold and their points.
    pub posts_for: Vec<Vec<(usize, f64)>>,
    /// By slot, its classes.
    pub open: Vec<Vec<usize>>,
    pub runs: Vec<Slots>,
    /// By post and slot, the teacher or [`NOBODY`], and their points.
    pub holder: Grid<u16>,
    pub held_points: Grid<f64>,
    /// By teacher and slot, the post or [`FREE`].
    pub duty: Grid<u32>,
    pub loads: Vec<usize>,
    pub journal: Vec<Change>,
    pub work: usize,
    /// What moving a person costs here: enough to matter most, but not so much that nothing moves.
    pub move_cost: f64,
    teachers_by_load: Vec<usize>,
    /// By teacher, the slots in which they are not as posted.
    pub changed_slots: Vec<usize>,
    /// By slot, the fewest and most students that its classes hold.
    pub seats: Vec<(usize, usize)>,
    points: f64,
    vacancies: usize,
    clashes: usize,
}

impl<'a> Layout<'a> {
    pub fn empty(problem: &'a Problem) -> Self {
        let (slots, teachers) = (problem.slots.len(), problem.teachers.len());
        let (mut posts, mut posts_of, mut posts_for) = (Vec::new(), Vec::new(), vec![Vec::new(); teachers]);
        for (number, class) in problem.classes.iter().enumerate() {
            let first = posts.len();
            for place in 0..class.teachers_needed.min(class.candidates.len()) {
                let fits = |teacher: usize| match class.pinned_teachers.get(place) {
                    Some(&pinned) => teacher == pinned,
                    None => !class.pinned_teachers.contains(&teacher),
                };
                let options =
                    class.candidates.iter().filter(|one| fits(one.0)).map(|one| (one.0, one.1 as f64));
                options.clone().for_each(|(teacher, points)| posts_for[teacher].push((posts.len(), points)));
                posts.push(Post { class: number, options: options.collect() });
            }
            posts_of.push(first..posts.len());
        }
        let told = |teacher: usize| {
            let week = problem.posted.iter().flat_map(|posted| &posted.teachers[teacher]);
            week.filter(|&&class| class != NOBODY).count()
        };
        let changed_slots: Vec<_> = (0..teachers).map(told).collect();
        let move_cost = (problem.units.moving as f64).min(2.0 * slots as f64 * problem.stake());
        Self {
            problem,
            holder: Grid::new(posts.len(), slots, NOBODY),
            held_points: Grid::new(posts.len(), slots, 0.0),
            posts,
            posts_of,
            posts_for,
            open: vec![Vec::new(); slots],
            runs: vec![Slots::NONE; problem.classes.len()],
            duty: Grid::new(teachers, slots, FREE),
            loads: vec![0; teachers],
            journal: Vec::new(),
            work: 0,
            move_cost,
            teachers_by_load: (0..=slots).map(|load| if load == 0 { teachers } else { 0 }).collect(),
            points: -move_cost * changed_slots.iter().filter(|&&count| count > 0).count() as f64,
            changed_slots,
            seats: vec![(0, 0); slots],
            vacancies: 0,
            clashes: 0,
        }
    }

    /// Opens the class in the slot without staff, or closes it there.
    pub fn toggle(&mut self, class: usize, slot: usize) {
        if self.runs[class].has(slot) {
            self.posts_of[class].clone().for_each(|post| self.assign(post, slot, NOBODY));
        }
        self.journal.push(Change::Toggled { class, slot });
        self.flip(class, slot);
    }

    /// The teacher must be free in the slot.
    pub fn assign(&mut self, post: usize, slot: usize, teacher: u16) {
        self.journal.push(Change::Staffed { post, slot, before: self.holder[post][slot] });
        self.hand_over(post, slot, teacher);
    }

    /// Takes back all changes since the journal had this length.
    pub fn undo_to(&mut self, mark: usize) {
        while self.journal.len() > mark {
            match self.journal.pop() {
                Some(Change::Toggled { class, slot }) => self.flip(class, slot),
                Some(Change::Staffed { post, slot, before }) => self.hand_over(post, slot, before),
                None => {}
            }
        }
    }

    pub fn clashes_in(&self, class: usize, slot: usize) -> usize {
        self.problem.classes[class].clashes.iter().filter(|&&other| self.runs[other].has(slot)).count()
    }

    fn flip(&mut self, class: usize, slot: usize) {
        let (limits, clashes) = (&self.problem.classes[class], self.clashes_in(class, slot));
        let (fewest, most) = self.seats[slot];
        self.work += 25 + self.open[slot].len() / 2 + limits.clashes.len();
        if self.runs[class].has(slot) {
            self.runs[class].remove(slot);
            if let Some(at) = self.open[slot].iter().position(|&open| open == class) {
                self.open[slot].swap_remove(at);
            }
            self.seats[slot] = (fewest - limits.min_size, most - limits.max_size);
            self.vacancies -= self.posts_of[class].len();
            self.clashes -= clashes;
        } else {
            self.runs[class].insert(slot);
            self.open[slot].push(class);
            self.seats[slot] = (fewest + limits.min_size, most + limits.max_size);
            self.vacancies += self.posts_of[class].len();
            self.clashes += clashes;
        }
    }

    fn hand_over(&mut self, post: usize, slot: usize, teacher: u16) {
        let before = std::mem::replace(&mut self.holder[post][slot], teacher);
        let points = self.posts[post]
            .options
            .iter()
            .find(|option| option.0 == usize::from(teacher))
            .map_or(0.0, |option| option.1);
        self.points += points - std::mem::replace(&mut self.held_points[post][slot], points);
        self.work += 25;
        if before != NOBODY {
            self.set_duty(before.into(), slot, FREE);
            self.vacancies += 1;
        }
        if teacher != NOBODY {
            self.set_duty(teacher.into(), slot, post as u32);
            self.vacancies -= 1;
        }
    }

    fn set_duty(&mut self, teacher: usize, slot: usize, post: u32) {
        let before = std::mem::replace(&mut self.duty[teacher][slot], post);
        self.teachers_by_load[self.loads[teacher]] -= 1;
        self.loads[teacher] = if post == FREE { self.loads[teacher] - 1 } else { self.loads[teacher] + 1 };
        self.teachers_by_load[self.loads[teacher]] += 1;
        if self.problem.posted.is_some() {
            let was_moved = self.changed_slots[teacher] > 0;
            self.changed_slots[teacher] += usize::from(self.is_change(teacher, slot, post));
            self.changed_slots[teacher] -= usize::from(self.is_change(teacher, slot, before));
            self.points -=
                self.move_cost * (f64::from(self.changed_slots[teacher] > 0) - f64::from(was_moved));
        }
    }

    /// Whether this duty is not what the teacher was told.
    pub fn is_change(&self, teacher: usize, slot: usize, post: u32) -> bool {
        let class = if post == FREE { NOBODY } else { self.posts[post as usize].class as u16 };
        self.problem.posted.as_ref().is_some_and(|posted| posted.teachers[teacher][slot] != class)
    }

    /// The teachers' part of the score.
    pub fn points(&self) -> f64 {
        self.points - self.problem.units.even_load as f64 * self.unevenness(None).floor()
    }

    /// The same, with a nudge towards fewer teachers at the highest and lowest load.
    pub fn energy(&self) -> f64 {
        self.points - self.problem.units.even_load as f64 * self.unevenness(None)
    }

    /// The spread of loads plus a fraction for the nudge, were one teacher with this load to get one more.
    pub fn unevenness(&self, raised: Option<usize>) -> f64 {
        if self.problem.units.even_load == 0 {
            return 0.0;
        }
        let count = |load: usize| {
            self.teachers_by_load[load] + usize::from(raised.is_some_and(|from| from + 1 == load))
                - usize::from(raised == Some(load))
        };
        let mut used = (0..self.teachers_by_load.len()).filter(|&load| count(load) > 0);
        let (Some(least), Some(most)) = (used.next(), used.next_back()) else { return 0.0 };
        let crowding = |load: usize| 0.49 * (1.0 - 1.0 / (count(load) as f64).sqrt());
        (most - least) as f64 + if most > least + 1 { crowding(least) + crowding(most) } else { 0.0 }
    }

    /// How badly the slot would be off with this many classes and seats.
    pub fn slot_faults(&self, slot: usize, classes: usize, (fewest, most): (usize, usize)) -> f64 {
        let limits = &self.problem.slots[slot];
        let students = limits.students.len();
        let miscount =
            limits.min_classes.saturating_sub(classes) + classes.saturating_sub(limits.max_classes);
        match fewest.saturating_sub(students) + students.saturating_sub(most) {
            0 => miscount as f64,
            seats => miscount as f64 + 0.5 + (seats * limits.max_classes) as f64 / (students + 1) as f64,
        }
    }

    pub fn faults(&self) -> f64 {
        let slots =
            (0..self.open.len()).map(|slot| self.slot_faults(slot, self.open[slot].len(), self.seats[slot]));
        let likeness: usize = self.problem.unlike.iter().map(|other| self.likeness(other)).sum();
        (self.vacancies + self.clashes + likeness) as f64 + slots.sum::<f64>()
    }

    /// Settling needs this, as it puts no cost on a seat left empty.
    pub fn has_a_class_for_everyone(&self) -> bool {
        self.open
            .iter()
            .zip(&self.problem.slots)
            .all(|(open, slot)| !open.is_empty() || slot.students.is_empty())
    }

    /// How many more sections must move for a fifth of them to differ, however the slots are matched up.
    fn likeness(&self, other: &[Slots]) -> usize {
        let (mut sections, mut kept) = (0, 0);
        let mut shared = [0; crate::plan::MAX_SLOTS];
        for classes in &self.open {
            shared[..self.open.len()].fill(0);
            classes.iter().for_each(|&class| other[class].iter().for_each(|slot| shared[slot] += 1));
            sections += classes.len();
            kept += shared[..self.open.len()].iter().max().unwrap_or(&0);
        }
        let sections = sections.max(other.iter().map(|runs| runs.len()).sum());
        (kept + sections.div_ceil(5)).saturating_sub(sections)
    }

    pub fn teachers_of(&self, class: usize, slot: usize) -> impl Iterator<Item = usize> + '_ {
        let holders = self.posts_of[class].clone().map(move |post| self.holder[post][slot]);
        holders.filter(|&teacher| teacher != NOBODY).map(usize::from)
    }

    pub fn sections(&self) -> Vec<Staffed> {
        let open = self
            .open
            .iter()
            .enumerate()
            .flat_map(|(slot, classes)| classes.iter().map(move |&class| (class, slot)));
        open.map(|(class, slot)| Staffed { class, slot, teachers: self.teachers_of(class, slot).collect() })
            .collect()
    }
}
