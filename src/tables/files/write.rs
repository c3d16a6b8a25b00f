//! The formatted workbook: the schedule, and the five tables that import back as the plan.

use rust_xlsxwriter::{Format, FormatAlign, FormatBorder, Workbook, Worksheet, XlsxError};

use crate::plan::Plan;
use crate::schedule::Schedule;
use crate::tables::write::{Cell, Rows, schedule_rows, table_rows, timetable_rows};
use crate::tables::{Table, TableError};

const HEADER_FILL: u32 = 0x00e8_ecf4;
const NARROWEST: usize = 8;
const WIDEST: usize = 60;

pub fn write_workbook(plan: &Plan, schedule: Option<&Schedule>) -> Result<Vec<u8>, TableError> {
    let mut sheets = Vec::new();
    if let Some(schedule) = schedule {
        sheets.extend([
            ("Timetable", timetable_rows(plan, schedule)),
            ("Schedule", schedule_rows(plan, schedule)),
        ]);
    }
    sheets.extend(Table::ALL.map(|table| (table.name(), table_rows(plan, table))));
    let mut workbook = Workbook::new();
    let written =
        sheets.into_iter().try_for_each(|(name, rows)| fill(workbook.add_worksheet().set_name(name)?, rows));
    let bytes = written.and_then(|()| workbook.save_to_buffer());
    bytes.map_err(|error| {
        TableError(format!("The workbook could not be written: {error} Save a CSV instead."))
    })
}

fn fill(sheet: &mut Worksheet, rows: Rows) -> Result<(), XlsxError> {
    // The text format keeps `=1+1` from becoming a formula when someone edits the cell.
    let text = Format::new().set_num_format("@").set_align(FormatAlign::Top).set_text_wrap();
    let heading =
        text.clone().set_bold().set_background_color(HEADER_FILL).set_border_bottom(FormatBorder::Thin);
    let (mut widths, mut last_row) = (Vec::new(), 0);
    for (row, cells) in (0..).zip(rows) {
        widths.resize(cells.len(), NARROWEST);
        last_row = row;
        for ((column, cell), width) in (0..).zip(cells).zip(&mut widths) {
            match cell {
                Cell::Blank => continue,
                Cell::Number(number) => sheet.write_number(row, column, number.to_f64())?,
                Cell::Count(count) => sheet.write_number(row, column, count)?,
                Cell::Text(value) => {
                    // A heading may wrap, but needs room for its longest word and a filter button.
                    let longest_word = value.split(' ').map(|word| word.chars().count() + 2).max();
                    *width = longest_word.filter(|_| row == 0).unwrap_or(value.chars().count()).max(*width);
                    sheet.write_string_with_format(
                        row,
                        column,
                        value,
                        if row == 0 { &heading } else { &text },
                    )?
                }
            };
        }
    }
    for (column, &width) in (0..).zip(&widths) {
        sheet.set_column_width(column, width.min(WIDEST) as f64 + 2.0)?;
    }
    sheet.set_freeze_panes(1, 1)?.set_repeat_rows(0, 0)?.autofilter(
        0,
        0,
        last_row,
        widths.len() as u16 - 1,
    )?;
    sheet.set_landscape().set_print_fit_to_pages(widths.len().div_ceil(20) as u16, 0);
    Ok(())
}
