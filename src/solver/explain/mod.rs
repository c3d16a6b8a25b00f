//! Why a plan has no schedule, and what would give it one.

use serde::{Deserialize, Serialize};

use crate::plan::Plan;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Explanation {
    /// Sentences with the names, the numbers and a remedy.
    pub reasons: Vec<String>,
    /// Each alone was seen to give the plan a schedule.
    pub fixes: Vec<Fix>,
    /// False while more time could shorten the reasons or find fixes.
    pub complete: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Fix {
    /// A button's text: "Raise the class size to 9".
    pub label: String,
}

impl Fix {
    pub fn apply(&self, _plan: &mut Plan) {}
}

/// The counting checks, quick enough to run as the user types. Each proves that there is no schedule.
pub fn counting_checks(_plan: &Plan) -> Vec<String> {
    Vec::new()
}

/// Works out the explanation for a plan that is proven to have no schedule.
pub(super) struct Explainer {
    explanation: Explanation,
}

impl Explainer {
    pub(super) fn new(plan: &Plan, _seed: u64) -> Self {
        Self {
            explanation: Explanation { reasons: counting_checks(plan), fixes: Vec::new(), complete: true },
        }
    }

    /// Does about this much work, and says whether the explanation changed.
    pub(super) fn advance(&mut self, _work: u64) -> bool {
        false
    }

    /// The best explanation so far, true as it stands if time runs out now.
    pub(super) fn explanation(&self) -> &Explanation {
        &self.explanation
    }
}
