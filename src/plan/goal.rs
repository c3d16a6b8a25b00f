//! What the score counts besides student ratings.

use std::ops::{Index, IndexMut};

use serde::{Deserialize, Serialize};

use super::Decimal;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Goal {
    TeacherRatings,
    EvenLoad,
    MeetTeachers,
    GroupMix,
    Fairness,
    UnwantedClasses,
}

impl Goal {
    pub const ALL: [Self; 6] = [
        Self::TeacherRatings,
        Self::EvenLoad,
        Self::MeetTeachers,
        Self::GroupMix,
        Self::Fairness,
        Self::UnwantedClasses,
    ];

    /// The name in the settings table, before " weight".
    pub fn name(self) -> &'static str {
        match self {
            Self::TeacherRatings => "Teacher ratings",
            Self::EvenLoad => "Even load",
            Self::MeetTeachers => "Meet teachers",
            Self::GroupMix => "Group mix",
            Self::Fairness => "Fairness",
            Self::UnwantedClasses => "Unwanted classes",
        }
    }
}

/// Each goal's weight: never negative, and 0 for off.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Weights([Decimal; Goal::ALL.len()]);

impl Default for Weights {
    /// The camp's original objective: student plus teacher ratings.
    fn default() -> Self {
        let mut weights = Self(Default::default());
        weights[Goal::TeacherRatings] = Decimal::ONE;
        weights
    }
}

impl Index<Goal> for Weights {
    type Output = Decimal;

    fn index(&self, goal: Goal) -> &Decimal {
        &self.0[goal as usize]
    }
}

impl IndexMut<Goal> for Weights {
    fn index_mut(&mut self, goal: Goal) -> &mut Decimal {
        &mut self.0[goal as usize]
    }
}
