//! Reading and writing spreadsheets.

mod clean;
mod defaults;
#[cfg(feature = "workbook")]
mod files;
mod layouts;
mod people;
mod properties;
mod scales;
mod strays;
mod support;
mod update;
