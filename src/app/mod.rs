//! The page: state and undo, the solver's workers, and the views.

mod diagnosis;
mod download;
mod editors;
mod goals;
mod grid;
mod history;
mod import;
mod plans;
mod pool;
mod print;
mod results;
mod review;
mod share;
mod shell;
mod solving;
mod state;
mod storage;
mod toasts;
mod viewer;
mod widgets;
mod workbench;

pub fn run() {
    viewer::route(shell::shell);
}
