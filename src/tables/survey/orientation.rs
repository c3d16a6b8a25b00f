//! Whether people run down the side or across the top.

use super::catalog::Known;
use super::frame::Frame;
use super::profile::{Kind, Profile};
use super::{headings, scale};
use crate::tables::cells;
use crate::tables::names::{is_one_of, words};

pub struct Orientation {
    pub turned: bool,
    pub certain: bool,
}

pub fn detect(frame: &Frame, known: &Known) -> Orientation {
    let sure = |turned| Orientation { turned, certain: true };
    let guess = |turned| Orientation { turned, certain: false };
    let is_used = |&column: &usize| frame.rows.iter().any(|row| !row.cell(column).is_empty());
    let Some(first) = (0..frame.headings.len()).find(is_used) else { return sure(false) };
    let (corner, side) = (&frame.headings[first], Profile::of(&frame.rows, first));
    let top: Vec<_> =
        frame.headings[first + 1..].iter().map(String::as_str).filter(|cell| !cell.is_empty()).collect();

    let most = |cells: &[&str], fits: &dyn Fn(&str) -> bool| {
        cells.iter().filter(|cell| fits(cell)).count() * 2 > cells.len()
    };
    let is_known = |cell: &str| known.names.find(cell).is_some();
    let is_question = |cell: &str| {
        headings::marks_header(cell) || headings::rank(cell).is_some() || headings::bracketed(cell).is_some()
    };
    let is_numbered_class =
        |cell: &str| words(cell).first().is_some_and(|word| is_one_of(word, headings::CLASS));
    let is_numbered_person = |cell: &str| words(cell).first().is_some_and(|word| headings::is_person(word));

    if most(&top, &is_known)
        || top.iter().any(|cell| is_question(cell))
        || !side.is_varied() && side.is_wordy()
    {
        return sure(false);
    }
    if most(&side.cells, &is_known) || most(&side.cells, &is_question) {
        return sure(true);
    }
    if most(&top, &is_numbered_person) && most(&side.cells, &is_numbered_class) {
        return sure(true);
    }
    if headings::detail(corner).is_some() || headings::is_id(corner) || most(&top, &is_numbered_class) {
        return sure(false);
    }
    if side.is(Kind::Email) || side.is(Kind::Time) || most(&side.cells, &is_numbered_person) {
        return sure(false);
    }
    if is_one_of(corner, headings::CLASS) {
        return sure(true);
    }
    if Profile::of(&frame.rows, first + 1).is(Kind::Text) {
        return sure(false);
    }
    let looks_wide = top.len() >= 10 && top.len() * 3 > frame.rows.len() * 4;
    let named = side.is(Kind::Text);
    match ranks_run_down(frame, first + usize::from(named)) {
        Some(down) => guess(down),
        None if named => {
            guess(looks_wide || most(&top, &is_numbered_person) || most(&side.cells, &is_numbered_class))
        }
        None => Orientation { turned: false, certain: !top.is_empty() },
    }
}

/// Whether only the columns hold each rank once, or only the rows; `None` if both or neither do.
fn ranks_run_down(frame: &Frame, first: usize) -> Option<bool> {
    const SAMPLE: usize = 100;
    let number = |cell| cells::whole_number(cell).map(i64::from);
    let columns = first..frame.headings.len();
    let across =
        frame.rows.iter().take(SAMPLE).map(|row| row.cells().skip(first).filter_map(number).collect());
    let down =
        columns.take(SAMPLE).map(|at| frame.rows.iter().filter_map(|row| number(row.cell(at))).collect());
    let (across, down) =
        (scale::look_like_ranks(across.collect(), 1), scale::look_like_ranks(down.collect(), 1));
    (across != down).then_some(down)
}
