//! What the Data and Schedule steps share beyond the document. None of it is saved.

use std::sync::Arc;

use leptos::prelude::*;

use super::diagnosis::Trouble;
use super::results::Panel;
use super::review::Review;
use super::solving::Run;
use super::state::State;
use crate::plan::Plan;

#[derive(Clone, Copy)]
pub struct Workbench {
    pub state: State,
    /// The latest solve or repair.
    pub run: RwSignal<Option<Run>>,
    /// Why the latest plan that could not be solved could not.
    pub trouble: RwSignal<Option<Trouble>>,
    /// The dialog that is open over the schedule.
    pub panel: RwSignal<Option<Panel>>,
    /// How many alternatives have been found, while more are being looked for.
    pub alternatives_found: RwSignal<Option<usize>>,
    pub data_tab: RwSignal<usize>,
    pub result_tab: RwSignal<usize>,
    review: Memo<Option<Arc<Review>>>,
}

/// A memo that changes only when it holds another allocation, as comparing the contents is slow.
fn memo_by_address<T: Send + Sync + 'static>(
    compute: impl Fn() -> Option<Arc<T>> + Send + Sync + 'static,
) -> Memo<Option<Arc<T>>> {
    Memo::new_with_compare(
        move |_| compute(),
        |old, new| {
            let address = |value: Option<&Option<Arc<T>>>| value.map(|value| value.as_ref().map(Arc::as_ptr));
            address(old) != address(new)
        },
    )
}

impl Workbench {
    pub fn new(state: State) -> Self {
        let schedule = memo_by_address(move || state.outcome().map(|outcome| outcome.schedule));
        Self {
            state,
            run: RwSignal::default(),
            trouble: RwSignal::default(),
            panel: RwSignal::default(),
            alternatives_found: RwSignal::default(),
            data_tab: RwSignal::default(),
            result_tab: RwSignal::default(),
            review: memo_by_address(move || {
                schedule.get().map(|schedule| Arc::new(Review::new(state.plan(), &schedule)))
            }),
        }
    }

    /// The current schedule, checked and scored.
    pub fn review(self) -> Option<Arc<Review>> {
        self.review.get()
    }

    pub fn review_untracked(self) -> Option<Arc<Review>> {
        self.review.get_untracked()
    }

    pub fn is_current(self, plan: &Arc<Plan>) -> bool {
        Arc::ptr_eq(plan, &self.state.plan())
    }
}
