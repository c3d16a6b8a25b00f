//! A plan or schedule as rows of cells, and those as CSV.

use super::Table;
use super::cells::{is_number, join_list, with_formula_guard};
use super::classes::NO_SLOTS;
use super::settings::{MAX_PER_SLOT, MIN_PER_SLOT, SLOTS, numbered_slot, weight_name};
use crate::plan::{Decimal, Goal, Plan, Ratings, Rule, SlotId};
use crate::schedule::Schedule;

/// Without it, Excel reads a CSV file in a legacy code page.
pub const BYTE_ORDER_MARK: &str = "\u{feff}";

#[derive(Clone, Debug)]
pub(super) enum Cell {
    Blank,
    Text(String),
    Number(Decimal),
    Count(u32),
}

/// The header, then the rows, made one at a time.
pub(super) type Rows<'a> = Box<dyn Iterator<Item = Vec<Cell>> + 'a>;

fn text(text: &str) -> Cell {
    if text.is_empty() { Cell::Blank } else { Cell::Text(text.to_owned()) }
}

fn headed<'a>(headings: &[&str], rows: impl Iterator<Item = Vec<Cell>> + 'a) -> Rows<'a> {
    Box::new(std::iter::once(headings.iter().copied().map(text).collect()).chain(rows))
}

fn slot_list(plan: &Plan, slots: &[SlotId]) -> Cell {
    text(&join_list(slots.iter().map(|&slot| plan.slot_name(slot))))
}

pub(super) fn table_rows(plan: &Plan, table: Table) -> Rows<'_> {
    match table {
        Table::Students => students(plan, true),
        Table::Teachers => teachers(plan),
        Table::Classes => classes(plan),
        Table::Rules => {
            headed(&["Rule", "Who", "What", "Slot"], plan.rules.iter().map(|&rule| rule_row(plan, rule)))
        }
        Table::Settings => settings(plan),
    }
}

fn with_ratings(plan: &Plan, mut cells: Vec<Cell>, ratings: &Ratings, zero: &Cell) -> Vec<Cell> {
    cells.extend(plan.classes.iter().map(|class| match ratings.get(class.id) {
        Decimal::ZERO => zero.clone(),
        rating => Cell::Number(rating),
    }));
    cells
}

fn with_class_names<'a>(plan: &'a Plan, headings: impl IntoIterator<Item = &'a str>) -> Vec<&'a str> {
    headings.into_iter().chain(plan.classes.iter().map(|class| class.name.as_str())).collect()
}

fn students(plan: &Plan, with_emails: bool) -> Rows<'_> {
    let students = || plan.students.iter();
    let columns = [
        ("Student", true),
        ("Email", with_emails && students().any(|student| !student.email.is_empty())),
        ("Group", students().any(|student| !student.group.is_empty())),
        ("Away", students().any(|student| !student.away.is_empty())),
    ];
    // The first column with such a heading is never a class, so one must precede a class of that name.
    let columns = columns.map(|(heading, used)| {
        (used || plan.classes.iter().any(|class| class.name.eq_ignore_ascii_case(heading))).then_some(heading)
    });
    let rows = students().map(move |student| {
        let details =
            [text(&student.name), text(&student.email), text(&student.group), slot_list(plan, &student.away)];
        let details = details.into_iter().zip(columns).filter_map(|(cell, heading)| heading.and(Some(cell)));
        with_ratings(plan, details.collect(), &student.ratings, &Cell::Count(0))
    });
    headed(&with_class_names(plan, columns.into_iter().flatten()), rows)
}

fn teachers(plan: &Plan) -> Rows<'_> {
    let rows = plan.teachers.iter().map(|teacher| {
        let most = teacher.max_classes.map_or(Cell::Blank, Cell::Count);
        let details = vec![text(&teacher.name), most, slot_list(plan, &teacher.away)];
        with_ratings(plan, details, &teacher.ratings, &Cell::Blank)
    });
    headed(&with_class_names(plan, ["Teacher", "Max classes", "Away"]), rows)
}

fn classes(plan: &Plan) -> Rows<'_> {
    let rows = plan.classes.iter().map(|class| {
        let counts = [class.min_size, class.max_size, class.min_runs, class.max_runs, class.teachers];
        let slots = match class.slots.as_deref() {
            None => Cell::Blank,
            Some([]) => text(NO_SLOTS),
            Some([only]) if plan.slot_name(*only) == NO_SLOTS => Cell::Text(format!("{NO_SLOTS};")),
            Some(slots) => slot_list(plan, slots),
        };
        [text(&class.name)].into_iter().chain(counts.map(Cell::Count)).chain([slots]).collect()
    });
    headed(&["Class", "Min size", "Max size", "Min runs", "Max runs", "Teachers", "Slots"], rows)
}

fn rule_row(plan: &Plan, rule: Rule) -> Vec<Cell> {
    let (student, class) = (|id| plan.student_name(id), |id| plan.class_name(id));
    let cells = match rule {
        Rule::Must(who, what) => ["must", student(who), class(what), ""],
        Rule::Never(who, what) => ["never", student(who), class(what), ""],
        Rule::Together(one, other) => ["together", student(one), student(other), ""],
        Rule::Apart(one, other) => ["apart", student(one), student(other), ""],
        Rule::PinClass(what, when) => ["pin class", class(what), plan.slot_name(when), ""],
        Rule::PinTeacher(who, what) => ["pin teacher", plan.teacher_name(who), class(what), ""],
        Rule::PinStudent(who, what, when) => ["pin student", student(who), class(what), plan.slot_name(when)],
    };
    cells.map(text).to_vec()
}

fn settings(plan: &Plan) -> Rows<'_> {
    let names = join_list(plan.slots.iter().map(|slot| slot.name.as_str()));
    let slots = if (1..).zip(&plan.slots).all(|(number, slot)| slot.name == numbered_slot(number)) {
        Cell::Count(plan.slots.len() as u32)
    } else {
        // A lone slot called "2025" is not a count.
        Cell::Text(if is_number(&names) { names + ";" } else { names })
    };
    let mut rows =
        vec![vec![text(SLOTS), slots], vec![text(MIN_PER_SLOT), Cell::Count(plan.min_classes_per_slot)]];
    rows.extend(plan.max_classes_per_slot.map(|most| vec![text(MAX_PER_SLOT), Cell::Count(most)]));
    rows.extend(Goal::ALL.map(|goal| vec![text(&weight_name(goal)), Cell::Number(plan.weights[goal])]));
    headed(&["Setting", "Value"], rows.into_iter())
}

/// A row for each student and slot. The class is blank where they have none.
pub(super) fn schedule_rows<'a>(plan: &'a Plan, schedule: &'a Schedule) -> Rows<'a> {
    let weeks = schedule.student_weeks();
    let places = plan.students.iter().flat_map(|student| plan.slots.iter().map(move |slot| (student, slot)));
    let rows = places.map(move |(student, slot)| {
        let section = weeks.of(student.id).iter().find(|section| section.slot == slot.id);
        let teachers = section.iter().flat_map(|section| &section.teachers).map(|&id| plan.teacher_name(id));
        let class = section.map_or("", |section| plan.class_name(section.class));
        [&student.name, &slot.name, class, &teachers.collect::<Vec<_>>().join("; ")].map(text).to_vec()
    });
    headed(&["Student", "Slot", "Class", "Teachers"], rows)
}

/// A row for each section.
#[cfg(feature = "workbook")]
pub(super) fn timetable_rows<'a>(plan: &'a Plan, schedule: &'a Schedule) -> Rows<'a> {
    // A spreadsheet's cell holds 32,767 characters; the schedule's own sheet lists everyone anyway.
    const LONGEST_ROSTER: usize = 30_000;
    let rows = schedule.in_order(plan).map(|section| {
        let teachers: Vec<_> = section.teachers.iter().map(|&id| plan.teacher_name(id)).collect();
        let students: Vec<_> = section.students.iter().map(|&id| plan.student_name(id)).collect();
        let roster = Some(students.join(", ")).filter(|roster| roster.len() <= LONGEST_ROSTER);
        vec![
            text(plan.slot_name(section.slot)),
            text(plan.class_name(section.class)),
            text(&teachers.join(", ")),
            Cell::Count(students.len() as u32),
            text(roster.as_deref().unwrap_or("See the Schedule sheet.")),
        ]
    });
    headed(&["Slot", "Class", "Teachers", "Size", "Students"], rows)
}

fn csv(rows: Rows, line_end: &str) -> String {
    let field = |cell: Cell| match cell {
        Cell::Blank => String::new(),
        Cell::Number(number) => number.to_string(),
        Cell::Count(count) => count.to_string(),
        // Quoting every possible delimiter keeps the cell whole in any locale's spreadsheet.
        Cell::Text(text) if text.contains([',', ';', '\t', '"', '\n', '\r']) => {
            format!("\"{}\"", with_formula_guard(&text).replace('"', "\"\""))
        }
        Cell::Text(text) => with_formula_guard(&text),
    };
    rows.map(|row| row.into_iter().map(field).collect::<Vec<_>>().join(",") + line_end).collect()
}

/// One of the five tables, which together read back as the same plan.
pub fn plan_csv(plan: &Plan, table: Table) -> String {
    csv(table_rows(plan, table), "\n")
}

/// The students table without emails.
pub fn ratings_csv(plan: &Plan) -> String {
    csv(students(plan, false), "\n")
}

/// A row for each student and slot, ready for Excel.
pub fn schedule_csv(plan: &Plan, schedule: &Schedule) -> String {
    for_excel(schedule_rows(plan, schedule))
}

/// Any rows of text, ready for Excel.
pub fn csv_text(rows: &[Vec<String>]) -> String {
    for_excel(Box::new(rows.iter().map(|row| row.iter().map(|cell| text(cell)).collect())))
}

fn for_excel(rows: Rows) -> String {
    BYTE_ORDER_MARK.to_owned() + &csv(rows, "\r\n")
}
