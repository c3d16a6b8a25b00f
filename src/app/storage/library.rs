//! The organiser's several plans: listing, opening, adding and deleting them.

use std::sync::Arc;

use leptos::prelude::{Notify, Track};

use super::held::Held;
use super::{MEMORY, Memory, REARRANGED, change, save, shelf, show, watch};
use crate::app::plans::shown_title;
use crate::app::pool;
use crate::app::state::{State, is_blank};
use crate::saved::{Document, Record, RestoreError, read_plan_file, write_plan_file};

#[derive(Clone, PartialEq)]
pub struct Listed {
    pub key: String,
    /// Why it cannot be opened, in place of a title.
    pub title: Result<String, RestoreError>,
    /// Milliseconds since 1970, if what is stored is the latest.
    pub saved_at: Option<u64>,
    pub is_open: bool,
}

pub struct Deleted {
    key: String,
    title: String,
    /// A plan file, or the stored text of a plan that does not open.
    text: String,
}

/// Every plan, newest first. A reader runs again when plans come or go.
pub fn list() -> Vec<Listed> {
    REARRANGED.with(Track::track);
    MEMORY.with_borrow(everything)
}

fn everything(memory: &Memory) -> Vec<Listed> {
    let is_open = |key: &str| key == memory.open.key && !is_blank(&memory.open.document);
    let in_memory = [&memory.open].into_iter().chain(&memory.unsaved);
    let mut plans: Vec<_> = (in_memory.filter(|held| held.is_dirty || held.fault.is_some()))
        .map(|Held { key, document, .. }| Listed {
            key: key.clone(),
            title: Ok(document.title.clone()),
            saved_at: None,
            is_open: is_open(key),
        })
        .collect();
    let unsaved = plans.len();
    for key in shelf::plan_keys() {
        let Some(text) = shelf::get(&key).filter(|_| plans.iter().all(|plan| plan.key != key)) else {
            continue;
        };
        let refusal = memory.refused.iter().find(|(refused, _)| *refused == key);
        let record = refusal.map_or_else(|| Record::read(&text), |(_, error)| Err(error.clone()));
        let saved_at = record.as_ref().ok().map(|record| record.saved_at);
        let place = unsaved + plans[unsaved..].partition_point(|plan| plan.saved_at > saved_at);
        let title = record.map(|record| record.title.to_owned());
        plans.insert(place, Listed { is_open: is_open(&key), key, title, saved_at });
    }
    plans
}

/// The stored plan, unless it is gone or does not open.
pub(super) fn load(key: &str) -> Option<Held> {
    let loaded = Held::load(key, shelf::get(key)?);
    if let Err(error) = &loaded {
        change(|memory| memory.refused.push((key.into(), error.clone())));
        REARRANGED.with(Notify::notify);
    }
    loaded.ok()
}

/// The latest version of a plan, wherever it is.
pub fn read(key: &str) -> Option<Arc<Document>> {
    let in_memory = MEMORY.with_borrow(|memory| {
        let mut held = [&memory.open].into_iter().chain(&memory.unsaved);
        held.find(|held| held.key == key && !is_blank(&held.document)).map(|held| held.document.clone())
    });
    in_memory.or_else(|| Some(load(key)?.document))
}

pub fn raw_text(key: &str) -> String {
    shelf::get(key).unwrap_or_default()
}

pub(super) fn resume(state: State) {
    let held = match shelf::open_in_this_tab() {
        Some(key) => load(&key),
        None => shelf::opened_last().and_then(|key| load(&key)).or_else(newest),
    };
    enter(state, held);
}

fn newest() -> Option<Held> {
    MEMORY.with_borrow(everything).iter().filter(|plan| !plan.is_open).find_map(|plan| take(&plan.key))
}

fn take(key: &str) -> Option<Held> {
    let unsaved = change(|memory| {
        let at = memory.unsaved.iter().position(|held| held.key == key)?;
        Some(memory.unsaved.remove(at))
    });
    unsaved.or_else(|| load(key))
}

/// Shows a plan, or with none the first screen.
fn enter(state: State, held: Option<Held>) {
    let held = held.unwrap_or_else(|| Held::new(Arc::default()));
    shelf::note_open(&held.key);
    show(state, held);
    save(state);
    REARRANGED.with(Notify::notify);
}

/// Puts the open plan away: into storage, or failing that aside in memory.
fn leave(state: State) {
    pool::stop();
    save(state);
    change(|memory| {
        let left = std::mem::replace(&mut memory.open, Held::new(Arc::default()));
        memory.unsaved.extend(left.is_dirty.then_some(left));
    });
}

pub fn open(state: State, key: &str) {
    if read(key).is_some() {
        leave(state);
        enter(state, take(key));
    }
}

pub fn start_new(state: State) {
    leave(state);
    enter(state, None);
}

/// Adds a plan beside the others and opens it.
pub fn add(state: State, mut document: Document) {
    leave(state);
    document.title = unused_title(&document.title);
    enter(state, Some(Held::new(document.into())));
}

pub fn duplicate(state: State, key: &str) {
    if let Some(document) = read(key) {
        add(state, copy_of(&document));
    }
}

pub(super) fn copy_of(document: &Document) -> Document {
    Document { title: unused_title(&format!("{} (copy)", shown_title(&document.title))), ..document.clone() }
}

fn unused_title(title: &str) -> String {
    let plans = MEMORY.with_borrow(everything);
    let (mut candidate, mut number) = (title.to_owned(), 1);
    while plans.iter().any(|plan| plan.title.as_ref() == Ok(&candidate)) {
        number += 1;
        candidate = format!("{} ({number})", shown_title(title));
    }
    candidate
}

pub fn delete(state: State, key: &str) {
    let (title, text) = match read(key) {
        Some(document) => (shown_title(&document.title).into(), write_plan_file(&document)),
        None => ("Unreadable plan".into(), raw_text(key)),
    };
    shelf::remove(key);
    let was_open = change(|memory| {
        memory.deleted.push(Deleted { key: key.into(), title, text });
        memory.unsaved.retain(|held| held.key != key);
        memory.open.key == key
    });
    if was_open {
        enter(state, newest());
    }
    // What did not fit may fit now.
    save(state);
    REARRANGED.with(Notify::notify);
}

/// The key and title of each plan deleted in this tab.
pub fn deleted() -> Vec<(String, String)> {
    watch(|memory| memory.deleted.iter().map(|plan| (plan.key.clone(), plan.title.clone())).collect())
}

pub fn undelete(state: State, key: &str) {
    let find = |memory: &Memory| Some(memory.deleted.iter().find(|plan| plan.key == key)?.text.clone());
    let Some(text) = MEMORY.with_borrow(find) else { return };
    match read_plan_file(text.as_bytes()) {
        Ok(document) => add(state, document),
        Err(_) if shelf::set(key, &text).is_ok() => REARRANGED.with(Notify::notify),
        Err(_) => {
            return state.warn("There is no room to put it back. Delete another plan, then undo again.");
        }
    }
    change(|memory| memory.deleted.retain(|plan| plan.key != key));
}
