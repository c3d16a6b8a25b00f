//! Who has to be told when one schedule replaces another.

use super::Schedule;
use crate::plan::{ClassId, Plan, SlotId, StudentId, TeacherId};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Person {
    Student(StudentId),
    Teacher(TeacherId),
}

/// One person's changed week: each slot that differs, with the class before and after.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Moves {
    pub person: Person,
    pub slots: Vec<(SlotId, Option<ClassId>, Option<ClassId>)>,
}

impl Moves {
    /// The people who move.
    ///
    /// A student moves when a slot they had a seat in, and still attend, now holds another class;
    /// so a newcomer's first seats are no move. A teacher moves when any slot they are not away
    /// for changes, a free one included.
    pub fn between(plan: &Plan, before: &Schedule, after: &Schedule) -> Vec<Self> {
        let present = |away: &'_ [SlotId]| -> Vec<SlotId> {
            plan.slots.iter().map(|slot| slot.id).filter(|slot| !away.contains(slot)).collect()
        };
        let (sat, sits) = (before.student_weeks(), after.student_weeks());
        let students = plan.students.iter().map(|student| Self {
            person: Person::Student(student.id),
            slots: (present(&student.away).into_iter())
                .map(|slot| (slot, sat.class_in(student.id, slot), sits.class_in(student.id, slot)))
                .filter(|(_, old, new)| old.is_some() && old != new)
                .collect(),
        });
        let (taught, teaches) = (before.teacher_weeks(), after.teacher_weeks());
        let teachers = plan.teachers.iter().map(|teacher| Self {
            person: Person::Teacher(teacher.id),
            slots: (present(&teacher.away).into_iter())
                .map(|slot| (slot, taught.class_in(teacher.id, slot), teaches.class_in(teacher.id, slot)))
                .filter(|(_, old, new)| old != new)
                .collect(),
        });
        students.chain(teachers).filter(|moves| !moves.slots.is_empty()).collect()
    }
}
