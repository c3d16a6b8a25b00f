//! Each row's answers, as pairs of a class and a label.

use std::collections::HashMap;

use super::catalog::{Catalog, Known, Source};
use super::frame::Frame;
use super::labels::is_no_answer;
use super::lists::{self, Splitter};
use super::{Role, headings};
use crate::tables::TableError;
use crate::tables::message::{Doubt, Notes, listed, quoted};
use crate::tables::sheet::Row;

const TICKED: &str = "Ticked";

#[derive(Clone, Copy)]
pub struct Mark {
    pub class: u32,
    pub label: u32,
}

pub enum Answer<'a> {
    Cell(&'a str),
    /// A place in a ranking, from 1.
    Place(u32),
    Tick,
}

/// A distinct answer, and where it first occurs.
pub struct Found<'a> {
    pub answer: Answer<'a>,
    pub count: usize,
    pub row: Row<'a>,
    pub column: usize,
}

impl Found<'_> {
    pub fn text(&self) -> String {
        match self.answer {
            Answer::Cell(text) => text.to_owned(),
            Answer::Place(place) => format!("Choice {place}"),
            Answer::Tick => TICKED.to_owned(),
        }
    }
}

#[derive(Default)]
pub struct Answers<'a> {
    /// One list for each of the frame's rows.
    pub rows: Vec<Vec<Mark>>,
    pub labels: Vec<Found<'a>>,
    /// The last place that the headings offer, whether or not anyone filled it.
    pub places: u32,
    /// Each label's position, by its text or else its place; a tick is place 0.
    index: HashMap<(&'a str, u32), u32>,
    /// The same for single digits, which are nearly all the cells of a large table.
    digits: [Option<u32>; 10],
}

pub struct Columns<'a> {
    pub frame: &'a Frame<'a>,
    pub roles: &'a [Role],
    pub literal: bool,
}

impl Columns<'_> {
    pub fn having(&self, role: Role) -> Vec<usize> {
        (0..self.roles.len()).filter(|&column| self.roles[column] == role).collect()
    }

    pub fn first(&self, role: Role) -> Option<usize> {
        self.roles.iter().position(|&given| given == role)
    }
}

impl<'a> Answers<'a> {
    pub fn collect(
        columns: &Columns<'a>,
        known: &Known,
        catalog: &mut Catalog,
        notes: &mut Notes,
    ) -> Result<Self, TableError> {
        let mut answers = Self { rows: vec![Vec::new(); columns.frame.rows.len()], ..Self::default() };
        answers.read_grid(columns, known, catalog, notes)?;
        for role in [Role::Choice, Role::RankedList, Role::TickedList, Role::Class] {
            answers.read_titles(columns, role, known, catalog, notes)?;
        }
        Ok(answers)
    }

    fn mark(&mut self, at: usize, class: u32, answer: Answer<'a>, row: Row<'a>, column: usize) {
        let key = match answer {
            Answer::Cell(text) => (text, 0),
            Answer::Place(place) => ("", place),
            Answer::Tick => ("", 0),
        };
        let look_up = || {
            *self.index.entry(key).or_insert_with(|| {
                self.labels.push(Found { answer, count: 0, row, column });
                self.labels.len() as u32 - 1
            })
        };
        let label = match key.0.as_bytes() {
            [digit @ b'0'..=b'9'] => *self.digits[usize::from(digit - b'0')].get_or_insert_with(look_up),
            _ => look_up(),
        };
        self.labels[label as usize].count += 1;
        self.rows[at].push(Mark { class, label });
    }

    fn read_grid(
        &mut self,
        columns: &Columns<'a>,
        known: &Known,
        catalog: &mut Catalog,
        notes: &mut Notes,
    ) -> Result<(), TableError> {
        let (frame, grid) = (columns.frame, columns.having(Role::Rating));
        let source = if columns.literal { Source::CleanHeading } else { Source::Heading };
        let (mut classes, mut repeated) = (Vec::new(), Vec::new());
        for (&column, title) in grid.iter().zip(grid_titles(columns, &grid, known, notes)) {
            let class = catalog.class(&title, source, &|| frame.place(frame.header(), column))?;
            if classes.contains(&class) && !catalog.is_merged(class) {
                if columns.literal {
                    return Err(frame.error(
                        frame.header(),
                        column,
                        "an earlier column has this heading. Rename or remove one.",
                    ));
                }
                repeated.push(quoted(&title));
            }
            classes.push(class);
        }
        if !repeated.is_empty() {
            notes.ask(
                Doubt::Columns,
                format!("Asked in more than one column, so the best answer counts: {}.", listed(repeated)),
            );
        }
        for (at, &row) in frame.rows.iter().enumerate() {
            for (&column, &class) in grid.iter().zip(&classes) {
                match row.cell(column) {
                    "" => {}
                    cell if !columns.literal && cell.len() > 2 && cell == frame.headings[column] => {
                        self.mark(at, class, Answer::Tick, row, column);
                    }
                    cell => self.mark(at, class, Answer::Cell(cell), row, column),
                }
            }
        }
        Ok(())
    }

    /// Reads the columns of one role whose cells name classes.
    fn read_titles(
        &mut self,
        columns: &Columns<'a>,
        role: Role,
        known: &Known,
        catalog: &mut Catalog,
        notes: &mut Notes,
    ) -> Result<(), TableError> {
        let (frame, named) = (columns.frame, columns.having(role));
        let cells = frame.rows.iter().flat_map(|row| named.iter().map(|&column| row.cell(column)));
        let cells: Vec<_> = cells.filter(|cell| !cell.is_empty()).collect();
        let splitter = match role {
            Role::Choice => Some(Splitter::for_choices(&cells, known)),
            Role::Class => None,
            _ => Some(Splitter::for_lists(&cells, known, notes)),
        };
        let mut places: Vec<u32> = Vec::new();
        for &column in &named {
            let next = places.iter().max().map_or(1, |last| last + 1);
            places.push(headings::rank(&frame.headings[column]).unwrap_or(next));
        }
        if role == Role::Choice {
            self.places = places.iter().copied().max().unwrap_or(0);
        }
        let rating = columns.first(Role::ClassRating);
        let mut classes = HashMap::<&str, Option<u32>>::new();
        for (at, &row) in frame.rows.iter().enumerate() {
            for (&column, &place) in
                named.iter().zip(&places).filter(|&(&column, _)| !row.cell(column).is_empty())
            {
                let titles =
                    splitter.as_ref().map_or_else(|| vec![row.cell(column)], |by| by.split(row.cell(column)));
                let titles = titles.into_iter().flat_map(|title| lists::known_parts(title, known));
                for (position, title) in (1..).zip(titles) {
                    if !classes.contains_key(title) {
                        let is_blank = (is_no_answer(title) || title == "0") && !known.has(title);
                        let class = (!is_blank)
                            .then(|| catalog.class(title, Source::Cell, &|| frame.place(row, column)));
                        classes.insert(title, class.transpose()?);
                    }
                    let Some(class) = classes[title] else { continue };
                    match (role, rating) {
                        (Role::Choice, _) => self.mark(at, class, Answer::Place(place), row, column),
                        (Role::RankedList, _) => self.mark(at, class, Answer::Place(position), row, column),
                        (Role::Class, Some(rating)) if row.cell(rating).is_empty() => {}
                        (Role::Class, Some(rating)) => {
                            self.mark(at, class, Answer::Cell(row.cell(rating)), row, rating)
                        }
                        _ => self.mark(at, class, Answer::Tick, row, column),
                    }
                }
            }
        }
        Ok(())
    }
}

fn grid_titles(columns: &Columns, grid: &[usize], known: &Known, notes: &mut Notes) -> Vec<String> {
    let written: Vec<_> = grid.iter().map(|&column| columns.frame.headings[column].as_str()).collect();
    if written.iter().all(|heading| heading.is_empty())
        && !grid.is_empty()
        && grid.len() == known.names.list().len()
    {
        notes.ask(
            Doubt::ClassList,
            "The columns have no headings, so they are read as the known classes, in order.",
        );
        return known.names.list().to_vec();
    }
    let as_written = columns.literal || written.iter().all(|heading| known.has(heading));
    let titles = if as_written { written } else { headings::class_names(&written) };
    let title = |(number, title): (u32, &str)| {
        if title.is_empty() { format!("Class {number}") } else { title.to_owned() }
    };
    (1..).zip(titles).map(title).collect()
}
