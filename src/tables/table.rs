//! The five tables, and telling which one a sheet is.

use serde::{Deserialize, Serialize};

use super::cells::is_number;
use super::names::is_one_of;
use super::sheet::{HEADER_SEARCH_ROWS, Row};
use super::{Sheet, TableError, classes};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Table {
    Students,
    Teachers,
    Classes,
    Rules,
    Settings,
}

impl Table {
    pub const ALL: [Self; 5] = [Self::Students, Self::Teachers, Self::Classes, Self::Rules, Self::Settings];

    pub fn name(self) -> &'static str {
        match self {
            Self::Students => "Students",
            Self::Teachers => "Teachers",
            Self::Classes => "Classes",
            Self::Rules => "Rules",
            Self::Settings => "Settings",
        }
    }

    /// The heading over the names in a table of people.
    pub(super) fn person(self) -> &'static str {
        if self == Self::Teachers { "Teacher" } else { "Student" }
    }

    /// The table that a file or sheet is named after.
    pub fn named(name: &str) -> Option<Self> {
        let stem = name.rsplit_once('.').map_or(name, |(stem, _)| stem);
        Self::ALL.into_iter().find(|table| table.name().eq_ignore_ascii_case(stem.trim()))
    }

    /// The table that a sheet's name or header shows it to be. A survey may show neither.
    pub(super) fn of(sheet: &Sheet) -> Option<Self> {
        let titles = sheet.title_rows();
        let (header, next) = (sheet.row(titles), sheet.row(titles + 1));
        let below_title =
            || Self::headed_exactly(next).filter(|_| next.filled().count() >= header.filled().count());
        let lone_column =
            || (sheet.width() == 1 && is_one_of(header.cell(0), "class|classes")).then_some(Self::Classes);
        let is_title = header.filled().count() <= 2;
        Self::named(&sheet.name)
            .or_else(|| Self::headed(header))
            .or(below_title().filter(|_| is_title))
            .or_else(lone_column)
    }

    fn headed(header: Row) -> Option<Self> {
        let has = |phrases| header.filled().any(|cell| is_one_of(cell, phrases));
        if let Some(table) = Self::headed_exactly(header) {
            Some(table)
        } else if has("student|studentname|pupil|name|firstname|lastname|participant") && !has(CAN_TEACH) {
            (has("name") && classes::is_header(header)).then_some(Self::Classes)
        } else if classes::is_header(header) {
            Some(Self::Classes)
        } else {
            (has(TEACHER) || has(CAN_TEACH)).then_some(Self::Teachers)
        }
    }

    /// Only the headings that a clean table starts with.
    fn headed_exactly(header: Row) -> Option<Self> {
        let mut cells = header.filled();
        let (first, second) = (cells.next()?, cells.next()?);
        match first.to_ascii_lowercase().as_str() {
            "rule" if is_one_of(second, "who|what") => Some(Self::Rules),
            "who" | "what" if header.filled().any(|cell| is_one_of(cell, "rule")) => Some(Self::Rules),
            "setting" | "value" if is_one_of(second, "value|setting") => Some(Self::Settings),
            "class" if classes::is_header(header) => Some(Self::Classes),
            "teacher" if !is_one_of(second, "student|name") => Some(Self::Teachers),
            "student" => Some(Self::Students),
            _ => None,
        }
    }
}

pub(super) const TEACHER: &str = "teacher|teachername|instructor|tutor|lehrer|lehrkraft";
const CAN_TEACH: &str = "canteach|teaches|maxclasses";

/// Cuts a sheet that holds several clean tables, one below another.
pub(super) fn split_stacked(sheet: Sheet) -> Result<Vec<Sheet>, TableError> {
    let mut seen = Vec::new();
    let mut starts = Vec::new();
    for (index, row) in sheet.rows_from(0).enumerate() {
        let may_start = index == 0
            || (!seen.is_empty() && !row.filled().any(is_number))
            || row.number() > sheet.row(index - 1).number() + 1;
        if may_start && let Some(table) = Table::headed_exactly(row).filter(|table| !seen.contains(table)) {
            seen.push(table);
            starts.push(index);
        }
    }
    if starts.len() < 2 || Table::named(&sheet.name).is_some() {
        return Ok(vec![sheet]);
    }
    starts[0] = 0;
    starts.push(sheet.height());
    let parts = starts.windows(2).zip(seen).map(|(span, table)| {
        let mut part = sheet.part(span[0]..span[1])?;
        part.name = table.name().to_owned();
        Ok(part)
    });
    parts.collect()
}

/// A table with one header row, whose columns are found by their headings.
pub(super) struct Headed<'a> {
    sheet: &'a Sheet,
    header_index: usize,
}

impl<'a> Headed<'a> {
    pub fn new(sheet: &'a Sheet, is_header: fn(Row) -> bool) -> Self {
        let header_index = sheet.rows_from(0).take(HEADER_SEARCH_ROWS).position(is_header).unwrap_or(0);
        Self { sheet, header_index }
    }

    pub fn header(&self) -> Row<'a> {
        self.sheet.row(self.header_index)
    }

    pub fn rows(&self) -> impl ExactSizeIterator<Item = Row<'a>> + Clone + use<'a> {
        self.sheet.rows_from(self.header_index + 1)
    }

    pub fn column(&self, phrases: &str) -> Option<usize> {
        self.header().cells().position(|cell| is_one_of(cell, phrases))
    }

    pub fn required_column(&self, heading: &str) -> Result<usize, TableError> {
        self.column(&heading.to_ascii_lowercase()).ok_or_else(|| {
            let place = format!("{}, {}", self.sheet.name, self.header().place());
            TableError::at(place, format!("no column is headed “{heading}”. Add that heading."))
        })
    }

    pub fn place(&self, row: Row, column: usize) -> String {
        row.cell_place(column, self.header().cell(column))
    }

    pub fn error(&self, row: Row, column: usize, fault: String) -> TableError {
        TableError::at(self.place(row, column), fault)
    }
}
