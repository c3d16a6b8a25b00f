//! What is stored and shared: plan files, browser storage, links and read-only pages.

mod document;

pub use document::{Document, Kept, Outcome, SolveSettings};
