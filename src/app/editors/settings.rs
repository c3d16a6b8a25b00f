//! The numbers that shape the whole plan, and those that say when a solve stops.

use leptos::prelude::*;

use super::controls::{count_input, limit_input, remove};
use super::slots::add_slot;
use crate::app::state::State;
use crate::app::widgets::{Icon, block, card, field, hint, live, number_input, text};
use crate::plan::{Class, MAX_SLOTS, Plan};
use crate::saved::SolveSettings;

/// Slots, class size and classes per slot: what a lone survey leaves to defaults.
pub fn basics(state: State) -> AnyView {
    live(move || {
        let plan = state.plan();
        let size = |label: &str, get: fn(&Class) -> u32, set: fn(&mut Class, u32)| {
            let shared = plan
                .classes
                .first()
                .map(get)
                .filter(|&size| plan.classes.iter().all(|class| get(class) == size));
            count_input(state, label.into(), shared, move |plan, size| {
                plan.classes.iter_mut().for_each(|class| set(class, size));
            })
        };
        let smallest =
            size("Min size of every class", |class| class.min_size, |class, size| class.min_size = size);
        let largest =
            size("Max size of every class", |class| class.max_size, |class, size| class.max_size = size);
        let fewest = count_input(
            state,
            "Min classes per slot".into(),
            Some(plan.min_classes_per_slot),
            |plan, count| {
                plan.min_classes_per_slot = count;
            },
        );
        let most =
            limit_input(state, "Max classes per slot".into(), plan.max_classes_per_slot, |plan, limit| {
                plan.max_classes_per_slot = limit;
            });
        let group = |label: &'static str, parts: [AnyView; 3]| {
            block("field", [text("", label), block("range", parts)])
        };
        block(
            "card basics",
            [
                group("Slots", slot_stepper(state, &plan)),
                group("Students per class", [smallest, text("muted", "to"), largest]),
                group("Classes per slot", [fewest, text("muted", "to"), most]),
            ],
        )
    })
}

fn slot_stepper(state: State, plan: &Plan) -> [AnyView; 3] {
    let (count, last) = (plan.slots.len(), plan.slots.last().cloned());
    let fewer =
        move || last.iter().for_each(|slot| remove(state, &slot.name, &|plan| plan.remove_slot(slot.id)));
    [
        Icon::Minus.button("One slot fewer".into(), count > 1, Box::new(fewer)),
        text("strong number", count.to_string()),
        Icon::Plus.button("One slot more".into(), count < MAX_SLOTS, Box::new(move || add_slot(state))),
    ]
}

pub fn editor(state: State) -> AnyView {
    let settings = Memo::new(move |_| state.document().settings);
    live(move || {
        let setting =
            |label: &'static str, value: f64, [least, most]: [f64; 2], set: fn(&mut SolveSettings, f64)| {
                let input = number_input(label, value.to_string(), "", move |typed| {
                    let number = crate::tables::decimal(typed)
                        .ok()
                        .filter(|_| !typed.is_empty())
                        .map(|number| number.to_f64());
                    let number = number.filter(|number| (least..=most).contains(number));
                    let number = number.ok_or_else(|| format!("Enter a number from {least} to {most}."))?;
                    state.keep_changing(label, |document| set(&mut document.settings, number));
                    Ok(())
                });
                field(label, input)
            };
        let SolveSettings { time_limit_seconds, gap_percent } = settings.get();
        let time =
            setting("Time limit in seconds", time_limit_seconds, [0.1, 86_400.0], |settings, seconds| {
                settings.time_limit_seconds = seconds;
            });
        let gap =
            setting("Gap in percent", gap_percent, [0.0, 100.0], |settings, gap| settings.gap_percent = gap);
        let about_time = "A solve stops after this long and keeps the best schedule it has found.";
        let about_gap = "It stops sooner once its schedule is known to be this close to the best possible. \
                         With 0 it goes on to a proof.";
        let parts =
            [block("stack tight", [time, hint(about_time)]), block("stack tight", [gap, hint(about_gap)])];
        block("narrow", [card("When a solve stops", parts)])
    })
}
