//! A schedule in the solver's numbering, and the solver's own exact reckoning of it.

use super::{Grid, NOBODY, Points, Problem, Slots};

#[derive(Clone, Debug, PartialEq)]
pub struct Staffed {
    pub class: usize,
    pub slot: usize,
    pub teachers: Vec<usize>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Solution {
    pub sections: Vec<Staffed>,
    /// By student and slot, the class or [`NOBODY`].
    pub seats: Grid<u16>,
}

impl Solution {
    pub fn empty(problem: &Problem) -> Self {
        Self { sections: Vec::new(), seats: Grid::new(problem.students.len(), problem.slots.len(), NOBODY) }
    }

    /// Each class's slots.
    pub fn placement(&self, problem: &Problem) -> Vec<Slots> {
        let mut runs = vec![Slots::NONE; problem.classes.len()];
        self.sections.iter().for_each(|section| runs[section.class].insert(section.slot));
        runs
    }

    /// The score, less the cost of moves in a repair; `None` if a rule is broken.
    pub fn merit(&self, problem: &Problem) -> Option<Points> {
        if problem.contradictory {
            return None;
        }
        let section_at = self.index_sections(problem)?;
        Some(self.staffing_merit(problem)? + self.seating_merit(problem, &section_at)?)
    }

    fn index_sections(&self, problem: &Problem) -> Option<Grid<u16>> {
        let mut section_at = Grid::new(problem.slots.len(), problem.classes.len(), NOBODY);
        let mut counts = vec![0; problem.slots.len()];
        for (number, section) in self.sections.iter().enumerate() {
            require(
                std::mem::replace(&mut section_at[section.slot][section.class], number as u16) == NOBODY,
            )?;
            counts[section.slot] += 1;
        }
        for (slot, count) in problem.slots.iter().zip(counts) {
            require((slot.min_classes..=slot.max_classes).contains(&count))?;
        }
        for (class, runs) in problem.classes.iter().zip(self.placement(problem)) {
            require((class.min_runs..=class.max_runs).contains(&runs.len()))?;
            require((runs - class.allowed).is_empty() && (class.pinned - runs).is_empty())?;
        }
        Some(section_at)
    }

    fn staffing_merit(&self, problem: &Problem) -> Option<Points> {
        let mut merit = 0;
        let mut duties = Grid::new(problem.teachers.len(), problem.slots.len(), NOBODY);
        for Staffed { class: number, slot, teachers } in &self.sections {
            let class = &problem.classes[*number];
            require(teachers.len() == class.teachers_needed)?;
            require(class.pinned_teachers.iter().all(|pinned| teachers.contains(pinned)))?;
            for &teacher in teachers {
                merit += class.candidates.iter().find(|candidate| candidate.0 == teacher)?.1;
                require(problem.teachers[teacher].present.has(*slot))?;
                require(std::mem::replace(&mut duties[teacher][*slot], *number as u16) == NOBODY)?;
            }
        }
        let (mut least, mut most) = (usize::MAX, 0);
        for (number, teacher) in problem.teachers.iter().enumerate() {
            let load = duties[number].iter().filter(|&&class| class != NOBODY).count();
            require(load <= teacher.max_load)?;
            (least, most) = (least.min(load), most.max(load));
            if problem.posted.as_ref().is_some_and(|posted| posted.teachers[number] != duties[number]) {
                merit -= problem.units.moving;
            }
        }
        Some(merit - problem.units.even_load * most.saturating_sub(least) as Points)
    }

    fn seating_merit(&self, problem: &Problem, section_at: &Grid<u16>) -> Option<Points> {
        let (units, groups) = (&problem.units, problem.group_sizes.len());
        let mut merit = 0;
        // The last column counts everyone.
        let mut counts = Grid::new(self.sections.len(), groups + 1, 0);
        let mut last_met = vec![usize::MAX; problem.teachers.len()];
        let mut last_taken = vec![usize::MAX; problem.classes.len()];
        for (number, student) in problem.students.iter().enumerate() {
            require(self.keeps_rules_of(problem, number))?;
            let (mut total, mut strangers) = (0, problem.teachers.len() as Points);
            for slot in student.present.iter() {
                let class = usize::from(self.seats[number][slot]);
                let section =
                    usize::from(*section_at[slot].get(class).filter(|&&section| section != NOBODY)?);
                require(std::mem::replace(&mut last_taken[class], number) != number)?;
                let rating = problem.rating(number, class)?;
                total += rating;
                merit += problem.seat_points(rating);
                counts[section][groups] += 1;
                if let Some(group) = student.group {
                    counts[section][group] += 1;
                }
                for &teacher in &self.sections[section].teachers {
                    strangers -= Points::from(std::mem::replace(&mut last_met[teacher], number) != number);
                }
            }
            let shortfall = student.ideal - total;
            merit -= units.fairness * shortfall * shortfall + units.meeting * strangers;
            if let Some(posted) = &problem.posted {
                let mut week = posted.students[number].iter().zip(&self.seats[number]);
                merit -=
                    units.moving * Points::from(week.any(|(&told, &class)| told != NOBODY && told != class));
            }
        }
        for (number, section) in self.sections.iter().enumerate() {
            let (class, size) = (&problem.classes[section.class], counts[number][groups]);
            require((class.min_size..=class.max_size).contains(&size))?;
            merit -= units.group_mix * problem.imbalance(size, &counts[number]) as Points;
        }
        Some(merit)
    }

    fn keeps_rules_of(&self, problem: &Problem, number: usize) -> bool {
        let (student, week) = (&problem.students[number], &self.seats[number]);
        let shares = |other: usize| {
            let both = student.present & problem.students[other].present;
            both.iter().map(move |slot| week[slot] == self.seats[other][slot])
        };
        week.iter().enumerate().all(|(slot, &class)| (class != NOBODY) == student.present.has(slot))
            && student.must.iter().all(|&class| week.contains(&(class as u16)))
            && student.pins.iter().all(|&(slot, class)| usize::from(week[slot]) == class)
            && student.together.iter().all(|&other| shares(other).all(|same| same))
            && student.apart.iter().all(|&other| !shares(other).any(|same| same))
    }
}

fn require(holds: bool) -> Option<()> {
    holds.then_some(())
}
