//! A second look at the columns whose cells disagree with the role that their heading gave them.

use super::profile::Kind;
use super::roles::Detector;
use super::totals::thousandths;
use super::{Role, grid, headings};
use crate::tables::message::{Doubt, Notes, listed, quoted};
use crate::tables::names::mentions;

pub fn review(sheet: &Detector, roles: &mut [Role], literal: bool, notes: &mut Notes) {
    let mut flag = |columns: Vec<usize>, verdict: &str| {
        if !columns.is_empty() {
            let columns = listed(columns.iter().map(|&at| quoted(sheet.heading(at))));
            notes.ask(Doubt::Columns, format!("{verdict}: {columns}."));
        }
    };
    let choices = having(roles, Role::Choice);
    let (mut reserves, mut unread) = (Vec::new(), Vec::new());
    for at in having(roles, Role::Ignore).into_iter().filter(|&at| shares_answers(sheet, at, &choices)) {
        if mentions(sheet.heading(at), headings::RESERVE) && at > choices[choices.len() - 1] {
            roles[at] = Role::Choice;
            reserves.push(at);
        } else if sheet.profiles[at].is(Kind::Text) {
            unread.push(at);
        }
    }
    flag(reserves, "Read as the last choice");
    flag(unread, "Left out, though the cells name classes");

    let mut classes = having(roles, Role::Rating);
    let (Some(&first), Some(&last)) = (classes.first(), classes.last()) else { return };
    if !literal && headings::bracketed(sheet.heading(first)).is_some() {
        return;
    }
    let top = grid::usual_top(sheet, &classes);
    let (mut titles, mut unreadable, mut far, mut unanswered) =
        (Vec::new(), Vec::new(), Vec::new(), Vec::new());
    for (at, role) in roles.iter_mut().enumerate().filter(|(at, _)| !sheet.is_known_class(*at)) {
        let (heading, profile) = (sheet.heading(at), &sheet.profiles[at]);
        let is_on_scale = || {
            shares_answers(sheet, at, &classes)
                || profile.is(Kind::Number)
                    && sheet.profiles[first].numbers > 0
                    && !grid::is_far(profile, top)
        };
        match *role {
            Role::Rating if profile.is(Kind::Number) && grid::is_far(profile, top) => far.push(at),
            Role::Rating if profile.is_empty() && !literal && (at == first || at == last) => {
                unanswered.push(at)
            }
            Role::Ignore | Role::Group | Role::Time
                if headings::may_be_title(heading) && is_on_scale() && !is_sum(sheet, at, &classes) =>
            {
                *role = Role::Rating;
                classes.push(at);
                titles.push(at);
            }
            Role::Ignore
                if profile.is_wordy()
                    && (literal && !sheet.known.is_complete || (first..last).contains(&at))
                    && !(heading.is_empty() || heading.contains('?') || headings::is_aside(heading))
                    && headings::detail(heading).is_none() =>
            {
                unreadable.push(at);
            }
            _ => {}
        }
    }
    flag(titles, "Read as classes, since their answers fit the scale");
    flag(far, "Read as classes, though their numbers lie far above the others");
    flag(unanswered, "Read as classes, though nobody answered them");
    flag(unreadable, "Left out, since their cells cannot be read as ratings");
}

fn having(roles: &[Role], role: Role) -> Vec<usize> {
    (0..roles.len()).filter(|&at| roles[at] == role).collect()
}

/// Whether most of the column's cells also occur in the others.
fn shares_answers(sheet: &Detector, column: usize, others: &[usize]) -> bool {
    let cells = &sheet.profiles[column].cells;
    let is_shared = |cell: &&&str| others.iter().take(20).any(|&at| sheet.profiles[at].holds(cell));
    cells.iter().filter(is_shared).count() * 2 > cells.len()
}

fn is_sum(sheet: &Detector, column: usize, classes: &[usize]) -> bool {
    sheet.profiles[column].is(Kind::Number)
        && sheet.frame.rows.iter().take(200).all(|row| {
            let value = |at: usize| thousandths(row.cell(at)).unwrap_or(0);
            value(column) == classes.iter().map(|&at| value(at)).sum::<i64>()
        })
}
