//! What the organiser enters.

mod decimal;
mod demand;
mod edit;
mod goal;
mod ids;
mod ratings;
mod rule;
mod validate;

use serde::{Deserialize, Serialize};

pub use decimal::{Decimal, DecimalError, write_fixed_point};
pub use demand::Demand;
pub use goal::{Goal, Weights};
pub use ids::{ClassId, SlotId, StudentId, TeacherId};
pub use ratings::Ratings;
pub use rule::Rule;
pub use validate::{MAX_CLASSES, MAX_SLOTS, MAX_STUDENTS, MAX_TEACHERS, PlanError};

/// The five tables. Serde here serves worker messages only; stored formats have their own types.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Plan {
    pub slots: Vec<Slot>,
    pub classes: Vec<Class>,
    pub students: Vec<Student>,
    /// With none, sections need no teacher.
    pub teachers: Vec<Teacher>,
    pub rules: Vec<Rule>,
    pub min_classes_per_slot: u32,
    /// `None` is no limit.
    pub max_classes_per_slot: Option<u32>,
    pub weights: Weights,
    /// Ids are never reused, so an old schedule cannot mistake a newcomer for someone removed.
    pub next_id: u32,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Slot {
    pub id: SlotId,
    pub name: String,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Class {
    pub id: ClassId,
    pub name: String,
    pub min_size: u32,
    pub max_size: u32,
    pub min_runs: u32,
    pub max_runs: u32,
    /// Teachers in each section, if the plan has teachers.
    pub teachers: u32,
    /// Where it may run; `None` is anywhere.
    pub slots: Option<Vec<SlotId>>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Student {
    pub id: StudentId,
    pub name: String,
    /// Empty for none. It recognises the student in an updated survey.
    pub email: String,
    /// Empty for none.
    pub group: String,
    pub away: Vec<SlotId>,
    pub ratings: Ratings,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Teacher {
    pub id: TeacherId,
    pub name: String,
    /// `None` is no limit.
    pub max_classes: Option<u32>,
    pub away: Vec<SlotId>,
    /// Above 0 is qualified.
    pub ratings: Ratings,
}

impl Class {
    pub fn may_run_in(&self, slot: SlotId) -> bool {
        self.slots.as_ref().is_none_or(|slots| slots.contains(&slot))
    }
}

impl Teacher {
    pub fn can_teach(&self, class: ClassId) -> bool {
        self.ratings.get(class) > Decimal::ZERO
    }
}

macro_rules! lookups {
    ($list:ident: $item:ty, $id:ty, $get:ident, $get_mut:ident, $name:ident, $removed:literal) => {
        pub fn $get(&self, id: $id) -> Option<&$item> {
            // Lists are nearly always in id order.
            match self.$list.binary_search_by_key(&id, |item| item.id) {
                Ok(at) => self.$list.get(at),
                Err(_) => self.$list.iter().find(|item| item.id == id),
            }
        }

        pub fn $get_mut(&mut self, id: $id) -> Option<&mut $item> {
            self.$list.iter_mut().find(|item| item.id == id)
        }

        pub fn $name(&self, id: $id) -> &str {
            self.$get(id).map_or($removed, |item| &item.name)
        }
    };
}

impl Plan {
    lookups!(slots: Slot, SlotId, slot, slot_mut, slot_name, "(removed slot)");
    lookups!(classes: Class, ClassId, class, class_mut, class_name, "(removed class)");
    lookups!(students: Student, StudentId, student, student_mut, student_name, "(removed student)");
    lookups!(teachers: Teacher, TeacherId, teacher, teacher_mut, teacher_name, "(removed teacher)");

    /// How many teachers each section of the class needs.
    pub fn teachers_needed(&self, class: &Class) -> u32 {
        if self.teachers.is_empty() { 0 } else { class.teachers }
    }
}
