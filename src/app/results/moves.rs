//! Who moves between two schedules, in words.

use leptos::prelude::*;

use crate::app::widgets::{bullets, counted, disclosure};
use crate::plan::{ClassId, Plan};
use crate::schedule::{Moves, Person, Schedule};

/// A longer list is folded away.
const SHOWN_AT_ONCE: usize = 8;
const MOST_LISTED: usize = 2000;

pub struct MoveList(Vec<String>);

impl MoveList {
    pub fn between(plan: &Plan, before: &Schedule, after: &Schedule) -> Self {
        let class = |class: Option<ClassId>| class.map_or("no class", |id| plan.class_name(id));
        let sentence = |moves: Moves| {
            let changes: Vec<_> = (moves.slots.into_iter())
                .map(|(slot, old, new)| format!("{} → {} ({})", class(old), class(new), plan.slot_name(slot)))
                .collect();
            match moves.person {
                Person::Student(id) => format!("{}: {}", plan.student_name(id), changes.join("; ")),
                Person::Teacher(id) => format!("{}, teacher: {}", plan.teacher_name(id), changes.join("; ")),
            }
        };
        Self(Moves::between(plan, before, after).into_iter().map(sentence).collect())
    }

    pub fn count(&self) -> usize {
        self.0.len()
    }

    pub fn headline(&self) -> String {
        if self.0.is_empty() {
            "Nobody moves".into()
        } else {
            counted(self.count(), "person moves", "people move")
        }
    }

    pub fn view(self) -> AnyView {
        let folded = self.count() > SHOWN_AT_ONCE;
        let list = bullets(self.0, MOST_LISTED);
        if folded { disclosure("Show who moves", list) } else { list }
    }
}
