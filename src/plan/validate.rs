//! Whether a plan is well formed. A well-formed plan may still have no schedule.

use std::collections::HashSet;

use super::{Decimal, Goal, Plan, Ratings, SlotId};

pub const MAX_STUDENTS: usize = 10_000;
pub const MAX_CLASSES: usize = 1_000;
pub const MAX_TEACHERS: usize = 1_000;
pub const MAX_SLOTS: usize = 50;

/// A fault in the plan, with its place and remedy.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct PlanError(pub String);

fn require(holds: bool, fault: impl FnOnce() -> String) -> Result<(), PlanError> {
    if holds { Ok(()) } else { Err(PlanError(fault())) }
}

impl Plan {
    /// Finds the first fault that keeps the plan from being solved.
    pub fn validate(&self) -> Result<(), PlanError> {
        self.validate_references()?;
        check_names("slots", 1, MAX_SLOTS, self.slots.iter().map(|slot| &slot.name))?;
        check_names("classes", 1, MAX_CLASSES, self.classes.iter().map(|class| &class.name))?;
        check_names("students", 1, MAX_STUDENTS, self.students.iter().map(|student| &student.name))?;
        check_names("teachers", 0, MAX_TEACHERS, self.teachers.iter().map(|teacher| &teacher.name))?;
        for class in &self.classes {
            let place = format!("Classes, “{}”", class.name);
            check_range(&place, "size", class.min_size, class.max_size)?;
            check_range(&place, "runs", class.min_runs, class.max_runs)?;
        }
        let most = self.max_classes_per_slot.unwrap_or(u32::MAX);
        check_range("Settings", "classes per slot", self.min_classes_per_slot, most)?;
        for goal in Goal::ALL {
            require(self.weights[goal] >= Decimal::ZERO, || {
                format!("Settings: {} weight is below 0. Use 0 to switch the goal off.", goal.name())
            })?;
        }
        for (row, rule) in (1..).zip(&self.rules) {
            let students: Vec<_> = rule.students().collect();
            require(students.len() < 2 || students[0] != students[1], || {
                format!("Rule {row} names {} twice. Name two students.", self.student_name(students[0]))
            })?;
        }
        Ok(())
    }

    /// Checks what editing can never break: ids are distinct and every reference resolves.
    pub fn validate_references(&self) -> Result<(), PlanError> {
        let mut seen = HashSet::new();
        let mut ids = (self.slots.iter().map(|slot| slot.id.0))
            .chain(self.classes.iter().map(|class| class.id.0))
            .chain(self.students.iter().map(|student| student.id.0))
            .chain(self.teachers.iter().map(|teacher| teacher.id.0));
        let classes: HashSet<_> = self.classes.iter().map(|class| class.id).collect();
        let slots_exist = |slots: &[SlotId]| slots.iter().all(|&slot| self.slot(slot).is_some());
        let classes_exist = |ratings: &Ratings| ratings.iter().all(|(id, _)| classes.contains(&id));
        let whole = ids.all(|id| id < self.next_id && seen.insert(id))
            && self.classes.iter().all(|class| class.slots.as_deref().is_none_or(slots_exist))
            && self.students.iter().all(|one| slots_exist(&one.away) && classes_exist(&one.ratings))
            && self.teachers.iter().all(|one| slots_exist(&one.away) && classes_exist(&one.ratings))
            && self.rules.iter().all(|rule| {
                rule.students().all(|id| self.student(id).is_some())
                    && rule.class().is_none_or(|id| classes.contains(&id))
                    && rule.slot().is_none_or(|id| self.slot(id).is_some())
                    && rule.teacher().is_none_or(|id| self.teacher(id).is_some())
            });
        require(whole, || "The plan refers to something it does not hold. Open another copy of it.".into())
    }
}

fn check_range(place: &str, what: &str, min: u32, max: u32) -> Result<(), PlanError> {
    require(min <= max, || {
        format!("{place}: Min {what} {min} is above Max {what} {max}. Lower the one or raise the other.")
    })
}

fn check_names<'a>(
    table: &str,
    fewest: usize,
    most: usize,
    names: impl ExactSizeIterator<Item = &'a String>,
) -> Result<(), PlanError> {
    let count = names.len();
    require(count >= fewest, || format!("The plan has no {table}. Add at least one."))?;
    require(count <= most, || format!("The plan has {count} {table}; the limit is {most}. Split it."))?;
    let mut seen = HashSet::new();
    for (row, name) in (1..).zip(names) {
        require(!name.trim().is_empty(), || {
            format!("Number {row} of the {table} has no name. Give it one.")
        })?;
        require(seen.insert(name), || format!("Two {table} are called “{name}”. Rename one."))?;
    }
    Ok(())
}
