//! Reading a students or teachers table.

use super::names::{Names, tidy};
use super::people::{Away, Person, Roster};
use super::table::Headed;
use super::{Sheet, TableError, cells};

pub(super) fn read(sheet: &Sheet, known: Option<&Names>) -> Result<Roster, TableError> {
    let table = Headed::new(sheet, |row| row.filled().count() > 1);
    let details = ["email", "group", "away", "maxclasses"].map(|heading| table.column(heading));
    let [email, group, away, max_classes] = details;
    let header = table.header();
    let is_class = |&at: &usize| {
        !details.contains(&Some(at)) && known.is_none_or(|known| known.find(header.cell(at)).is_some())
    };
    let columns: Vec<_> = (1..header.len()).filter(is_class).collect();
    let mut roster =
        Roster { classes: columns.iter().map(|&at| tidy(header.cell(at))).collect(), people: vec![] };
    for row in table.rows() {
        row.check_against(header, false)?;
        let count = |at| cells::count(row.cell(at)).map_err(|fault| table.error(row, at, fault));
        let mut person = Person {
            name: tidy(row.cell(0)),
            email: email.map(|at| row.cell(at).to_owned()),
            group: group.map(|at| row.cell(at).to_owned()),
            away: away.map(|at| Away { slots: row.cell(at).to_owned(), place: table.place(row, at) }),
            max_classes: max_classes.map(count).transpose()?,
            ratings: Vec::new(),
        };
        for (class, &at) in (0..).zip(&columns).filter(|&(_, &at)| !row.cell(at).is_empty()) {
            person
                .ratings
                .push((class, cells::decimal(row.cell(at)).map_err(|fault| table.error(row, at, fault))?));
        }
        roster.people.push(person);
    }
    Ok(roster)
}
