//! The rows of the rules table.

use serde::{Deserialize, Serialize};

use super::{ClassId, Plan, SlotId, StudentId, TeacherId};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Rule {
    /// The student attends the class, so it runs.
    Must(StudentId, ClassId),
    Never(StudentId, ClassId),
    /// The two share a section in every slot both attend.
    Together(StudentId, StudentId),
    Apart(StudentId, StudentId),
    /// The class runs in the slot; a repeated class may run in others too.
    PinClass(ClassId, SlotId),
    /// The class runs, and the teacher teaches every section of it.
    PinTeacher(TeacherId, ClassId),
    /// The student attends the class in the slot, so it runs there.
    PinStudent(StudentId, ClassId, SlotId),
}

impl Rule {
    pub fn is_pin(self) -> bool {
        matches!(self, Self::PinClass(..) | Self::PinTeacher(..) | Self::PinStudent(..))
    }

    pub fn students(self) -> impl Iterator<Item = StudentId> {
        let named = match self {
            Self::Must(one, _) | Self::Never(one, _) | Self::PinStudent(one, ..) => [Some(one), None],
            Self::Together(one, other) | Self::Apart(one, other) => [Some(one), Some(other)],
            Self::PinClass(..) | Self::PinTeacher(..) => [None, None],
        };
        named.into_iter().flatten()
    }

    pub fn class(self) -> Option<ClassId> {
        match self {
            Self::Must(_, class)
            | Self::Never(_, class)
            | Self::PinClass(class, _)
            | Self::PinTeacher(_, class)
            | Self::PinStudent(_, class, _) => Some(class),
            Self::Together(..) | Self::Apart(..) => None,
        }
    }

    pub fn slot(self) -> Option<SlotId> {
        match self {
            Self::PinClass(_, slot) | Self::PinStudent(_, _, slot) => Some(slot),
            _ => None,
        }
    }

    pub fn teacher(self) -> Option<TeacherId> {
        match self {
            Self::PinTeacher(teacher, _) => Some(teacher),
            _ => None,
        }
    }

    /// The rule in the organiser's words, without a full stop.
    pub fn describe(self, plan: &Plan) -> String {
        let student = |id| plan.student_name(id);
        let class = |id| plan.class_name(id);
        let slot = |id| plan.slot_name(id);
        match self {
            Self::Must(who, what) => format!("{} must take {}", student(who), class(what)),
            Self::Never(who, what) => format!("{} never takes {}", student(who), class(what)),
            Self::Together(a, b) => format!("{} and {} stay together", student(a), student(b)),
            Self::Apart(a, b) => format!("{} and {} stay apart", student(a), student(b)),
            Self::PinClass(what, when) => format!("{} is pinned to {}", class(what), slot(when)),
            Self::PinTeacher(who, what) => {
                format!("{} is pinned to teach {}", plan.teacher_name(who), class(what))
            }
            Self::PinStudent(who, what, when) => {
                format!("{} is pinned to {} in {}", student(who), class(what), slot(when))
            }
        }
    }
}
