//! The page: state and undo, the solver's workers, and the views.

mod history;
mod pool;
mod shell;
mod state;
mod toasts;
mod widgets;

use state::State;

pub fn run() {
    leptos::mount::mount_to_body(|| shell::shell(State::new()));
}
