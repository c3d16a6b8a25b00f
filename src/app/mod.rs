//! The page: state and undo, the solver's workers, and the views.

mod download;
mod history;
mod plans;
mod pool;
mod print;
mod share;
mod shell;
mod state;
mod storage;
mod toasts;
mod viewer;
mod widgets;

pub fn run() {
    viewer::route(shell::shell);
}
