//! Dragging on the timetable, with the effect shown before the drop.

use leptos::prelude::*;
use web_sys::DragEvent;

use super::hand;
use super::item::Item;
use crate::app::pool;
use crate::app::widgets::{block, live, nothing};
use crate::app::workbench::Workbench;
use crate::schedule::Change;

const TARGET_CLASS: &str = "drop-target";

#[derive(Clone, Copy)]
pub struct Drag {
    bench: Workbench,
    held: StoredValue<Option<Item>>,
    /// What a drop at the pointer would do.
    change: RwSignal<Option<Change>>,
}

impl Drag {
    pub fn new(bench: Workbench) -> Self {
        Self { bench, held: StoredValue::new(None), change: RwSignal::new(None) }
    }

    pub fn start(self, event: &DragEvent) {
        let held = Item::at(event, "[draggable=true]").map(|(item, _)| item);
        self.held.set_value(held);
        if let (Some(item), Some(transfer)) = (held, event.data_transfer()) {
            pool::stop();
            transfer.set_effect_allowed("move");
            // Some browsers start no drag without data.
            let _ = transfer.set_data("application/x-chaos-week", &item.key());
        }
    }

    pub fn hover(self, event: &DragEvent) {
        let (Some(held), Some(review)) = (self.held.get_value(), self.bench.review_untracked()) else {
            return;
        };
        let change =
            Item::at(event, "[data-item]").and_then(|(target, _)| held.dropped_on(target, &review.schedule));
        if change.is_some() {
            event.prevent_default();
        }
        if change != self.change.get_untracked() {
            self.aim(change);
            let target = match change {
                Some(Change::Seat { swap: Some(_), .. }) => "[data-item]",
                Some(_) => ".section, .slot",
                None => return,
            };
            if let Some((_, element)) = Item::at(event, target) {
                let _ = element.class_list().add_1(TARGET_CLASS);
            }
        }
    }

    fn aim(self, change: Option<Change>) {
        if let Ok(Some(marked)) = document().query_selector(&format!(".{TARGET_CLASS}")) {
            let _ = marked.class_list().remove_1(TARGET_CLASS);
        }
        self.change.set(change);
    }

    pub fn release(self, event: &DragEvent) {
        self.hover(event);
        let change = self.change.get_untracked();
        self.end();
        change.into_iter().for_each(|change| hand::make(self.bench.state, change, false));
    }

    pub fn end(self) {
        self.held.set_value(None);
        self.aim(None);
    }

    pub fn preview(self) -> AnyView {
        live(move || match (self.change.get(), self.bench.review_untracked()) {
            (Some(change), Some(review)) => block("drag-preview", [hand::effect(&review, change, false)]),
            _ => nothing(),
        })
    }
}
