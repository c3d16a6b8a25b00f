//! The one way in for stored and shared data. Nothing that passes can cause a panic later.

use std::collections::BTreeMap;

use super::{Document, Outcome, Posted, RestoreError, v1};
use crate::plan::{MAX_CLASSES, MAX_SLOTS, MAX_STUDENTS, MAX_TEACHERS};

/// A plan may be saved while it is past a limit, and must open so that it can be cut down.
const SLACK: usize = 4;
const MAX_RULES: usize = 1_000_000;
const MAX_KEPT: usize = 1_000;
/// Leaves room to add to the plan without running out of ids.
const MAX_NEXT_ID: u32 = u32::MAX / 2;
/// Leaves room to subtract one score from another.
const MAX_BOUND: u128 = i128::MAX.unsigned_abs() / 4;
const MAX_SHOWN_BYTES: u64 = 128 << 20;

pub fn check_version(version: u32) -> Result<(), RestoreError> {
    match version {
        0 => Err(RestoreError::damaged("there is no version 0")),
        v1::VERSION => Ok(()),
        _ => Err(RestoreError::Newer),
    }
}

pub fn document(stored: v1::Document) -> Result<Document, RestoreError> {
    let mut document = Document::try_from(stored)?;
    check_size(&document)?;
    let plan = document.plan.clone();
    require(plan.next_id <= MAX_NEXT_ID, "its ids are out of range")?;
    require(plan.validate_references().is_ok(), "it refers to something that it does not hold")?;
    for outcome in document.outcomes_mut() {
        check_outcome(outcome, plan.next_id)?;
        outcome.recheck(&plan);
    }
    Ok(document)
}

pub fn check_size(document: &Document) -> Result<(), RestoreError> {
    let plan = &document.plan;
    check_counts(plan.slots.len(), plan.classes.len(), plan.students.len(), plan.teachers.len())?;
    at_most(plan.rules.len(), MAX_RULES, "rules")?;
    at_most(document.kept.len(), MAX_KEPT, "kept schedules")
}

pub fn check_counts(
    slots: usize,
    classes: usize,
    students: usize,
    teachers: usize,
) -> Result<(), RestoreError> {
    at_most(slots, SLACK * MAX_SLOTS, "slots")?;
    at_most(classes, SLACK * MAX_CLASSES, "classes")?;
    at_most(students, SLACK * MAX_STUDENTS, "students")?;
    at_most(teachers, SLACK * MAX_TEACHERS, "teachers")
}

/// A schedule may break rules, but not so wildly that scoring it would overflow.
fn check_outcome(outcome: &Outcome, next_id: u32) -> Result<(), RestoreError> {
    require(
        outcome.bound.is_none_or(|bound| bound.0.unsigned_abs() <= MAX_BOUND),
        "a bound is out of range",
    )?;
    at_most(outcome.schedule.sections.len(), MAX_CLASSES * MAX_SLOTS, "sections")?;
    let mut seats = BTreeMap::<u32, usize>::new();
    for section in &outcome.schedule.sections {
        at_most(section.students.len(), SLACK * MAX_STUDENTS, "students in one class")?;
        require(section.class.0.max(section.slot.0) < next_id, "a schedule has a class that never existed")?;
        for person in section.students.iter().map(|id| id.0).chain(section.teachers.iter().map(|id| id.0)) {
            require(person < next_id, "a schedule has someone who never existed")?;
            let count = seats.entry(person).or_default();
            *count += 1;
            at_most(*count, SLACK * MAX_SLOTS, "classes for one person")?;
        }
    }
    Ok(())
}

pub fn posted(stored: v1::Posted) -> Result<Posted, RestoreError> {
    let posted = Posted::from(stored);
    check_posted(&posted)?;
    Ok(posted)
}

/// A link holds each name once but the page repeats them, so its size is limited as shown.
pub fn check_posted(posted: &Posted) -> Result<(), RestoreError> {
    const MARKUP_PER_NAME: u64 = 20;
    let Posted { slots, classes, students, teachers, .. } = posted;
    check_counts(slots.len(), classes.len(), students.len(), teachers.len())?;
    let size = |name: &String| name.len() as u64 + MARKUP_PER_NAME;
    let total = |names: &[String], chosen: &[usize]| {
        let sizes = chosen.iter().map(|&at| names.get(at).map(size));
        sizes
            .sum::<Option<u64>>()
            .ok_or_else(|| RestoreError::damaged("it refers to a name it does not hold"))
    };
    let everyone = (students.len() + teachers.len()) as u64;
    let mut shown = everyone * (size(&posted.title) + slots.iter().map(size).sum::<u64>());
    for section in &posted.sections {
        let heading = total(slots, &[section.slot])?
            + total(classes, &[section.class])?
            + total(teachers, &section.teachers)?;
        let mentions = 1 + (section.students.len() + section.teachers.len()) as u64;
        let roster = total(students, &section.students)?;
        shown = shown.saturating_add(heading.saturating_mul(mentions)).saturating_add(roster);
    }
    if shown > MAX_SHOWN_BYTES {
        return Err(RestoreError::Oversized("its page would be too long to show".into()));
    }
    Ok(())
}

fn require(holds: bool, fault: &str) -> Result<(), RestoreError> {
    if holds { Ok(()) } else { Err(RestoreError::damaged(fault)) }
}

fn at_most(count: usize, most: usize, things: &str) -> Result<(), RestoreError> {
    if count <= most { Ok(()) } else { Err(RestoreError::Oversized(format!("{count} {things}"))) }
}
