//! Matching a student's slots with different classes.

use crate::solver::problem::Grid;

/// The Hungarian method, for a few rows and at least as many columns.
#[derive(Default)]
pub struct Matching {
    pub column_of: Vec<usize>,
    columns: Vec<MatchColumn>,
}

#[derive(Clone, Copy)]
struct MatchColumn {
    row: Option<usize>,
    price: f64,
    /// In the current search: the best net value of reaching it, and the row it is reached from.
    reach: f64,
    from: usize,
    is_settled: bool,
}

impl Matching {
    pub fn solve(&mut self, values: &Grid<f64>, rows: usize) {
        self.columns.clear();
        self.columns.resize(
            values.width(),
            MatchColumn { row: None, price: 0.0, reach: 0.0, from: 0, is_settled: false },
        );
        self.column_of.resize(rows, 0);
        for first in 0..rows {
            self.columns
                .iter_mut()
                .for_each(|column| (column.reach, column.is_settled) = (f64::NEG_INFINITY, false));
            let (mut row, mut base) = (first, 0.0);
            let (mut end, reach) = loop {
                let mut best = (0, f64::NEG_INFINITY);
                for (at, (column, value)) in self.columns.iter_mut().zip(&values[row]).enumerate() {
                    if !column.is_settled {
                        if base + value - column.price > column.reach {
                            (column.reach, column.from) = (base + value - column.price, row);
                        }
                        best = if column.reach > best.1 { (at, column.reach) } else { best };
                    }
                }
                let column = &mut self.columns[best.0];
                let Some(holder) = column.row else { break best };
                column.is_settled = true;
                (row, base) = (holder, best.1 - (values[holder][best.0] - column.price));
            };
            self.columns
                .iter_mut()
                .filter(|column| column.is_settled)
                .for_each(|column| column.price += column.reach - reach);
            loop {
                let row = self.columns[end].from;
                self.columns[end].row = Some(row);
                end = std::mem::replace(&mut self.column_of[row], end);
                if row == first {
                    break;
                }
            }
        }
    }
}
