//! Spreadsheets in and out.
//!
//! Bytes become [`Sheet`]s, an [`Import`] sorts those into the five tables, and applying it gives a plan.

mod cells;
mod classes;
mod defaults;
mod delimited;
mod example;
mod import;
mod message;
mod names;
mod people;
mod rules;
mod settings;
mod sheet;
mod survey;
mod table;

pub use cells::decimal;
pub use defaults::Defaults;
pub use delimited::read_text;
pub use example::example;
pub use import::{Import, Imported};
pub use message::{Note, TableError};
pub use sheet::Sheet;
pub use table::Table;
