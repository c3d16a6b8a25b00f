//! The steps from an impossible plan to its reasons and fixes.
//!
//! Each round takes one fault, found by counting or else by narrowing down a conflict, and tests its
//! remedies. If none is enough alone, the plan has further faults: one remedy is assumed, and the next
//! round starts from there. The fixes on offer then include what was assumed.

use std::rc::Rc;

use super::condition::without;
use super::conflict::Conflict;
use super::fix::Fix;
use super::oracle::{Channel, Oracle, Verdict};
use super::remedies::Remedy;
use super::{Explanation, counting_checks};
use crate::plan::Plan;

const MOST_FIXES: usize = 6;

pub struct Inquiry {
    /// With the assumed fixes made. It is always proven impossible.
    plan: Plan,
    assumed: Vec<Fix>,
    oracle: Oracle,
    /// From the counting checks and earlier rounds.
    reasons: Vec<String>,
    /// About this round's conflict.
    latest_reasons: Vec<String>,
    /// Whether lifting all that the reasons name is known to be enough, so that they need not grow.
    fully_explained: bool,
    fixes: Vec<Fix>,
}

enum Outcome {
    Done,
    /// Every remedy is proven to leave the plan impossible; this is the one to assume.
    Assume(Fix),
    Undecided,
}

impl Inquiry {
    pub fn new(plan: &Plan, seed: u64, channel: Rc<Channel>) -> Self {
        Self {
            plan: plan.clone(),
            assumed: Vec::new(),
            oracle: Oracle::new(channel, seed),
            reasons: counting_checks(plan),
            latest_reasons: Vec::new(),
            fully_explained: false,
            fixes: Vec::new(),
        }
    }

    pub fn first_explanation(&self) -> Explanation {
        let mut reasons = self.reasons.clone();
        if reasons.is_empty() {
            reasons = Conflict::new(&self.plan).reasons(&self.plan, "With");
        }
        Explanation { reasons, ..Explanation::default() }
    }

    pub async fn run(mut self) {
        loop {
            let fault =
                self.oracle.count(&self.plan).await.into_iter().find(|fault| !fault.remedies.is_empty());
            let next = match fault {
                Some(fault) => self.remedy_fault(fault.remedies).await,
                None => self.resolve_conflict().await,
            };
            let Some(fix) = next else { return };
            fix.apply(&mut self.plan);
            self.assumed.push(fix);
            self.reasons.append(&mut self.latest_reasons);
        }
    }

    fn publish(&self) {
        let reasons = [&self.reasons[..], &self.latest_reasons].concat();
        self.oracle.channel.latest.set(Some(Explanation {
            reasons,
            fixes: self.fixes.clone(),
            complete: false,
        }));
    }

    /// Returns the fix to assume, if there has to be another round.
    async fn remedy_fault(&mut self, fixes: Vec<Fix>) -> Option<Fix> {
        let remedies: Vec<_> = fixes.into_iter().map(Remedy::Exact).collect();
        loop {
            match self.test(&remedies).await {
                Outcome::Done => return None,
                Outcome::Assume(fix) => return Some(fix),
                Outcome::Undecided => self.oracle.try_harder(),
            }
        }
    }

    /// Returns the fix to assume, if there has to be another round.
    async fn resolve_conflict(&mut self) -> Option<Fix> {
        let mut conflict = Conflict::new(&self.plan);
        loop {
            self.narrow(&mut conflict).await;
            let outcome = match self.fixes[..] {
                [] => self.test(&Remedy::all_for(&self.plan, &conflict)).await,
                _ => Outcome::Done,
            };
            let named_well = conflict.is_minimal() || self.fully_explained;
            match outcome {
                Outcome::Done if named_well => return None,
                Outcome::Assume(fix) if named_well => {
                    let lifted = without(&self.plan, conflict.members());
                    self.fully_explained |= self.oracle.decide(lifted).await == Verdict::Possible;
                    return Some(fix);
                }
                _ => self.oracle.try_harder(),
            }
        }
    }

    async fn narrow(&mut self, conflict: &mut Conflict) {
        conflict.begin_pass();
        self.report(conflict);
        while conflict.narrow(&self.plan, &self.oracle).await {
            self.report(conflict);
        }
        if conflict.is_minimal() {
            conflict.find_absences(&self.plan, &self.oracle).await;
        }
        self.report(conflict);
    }

    fn report(&mut self, conflict: &Conflict) {
        if self.fully_explained {
            return;
        }
        let opening = match self.assumed[..] {
            [] => "With".into(),
            _ => format!("Even if you {}: with", Fix::together(self.assumed.iter()).label_within_sentence()),
        };
        self.latest_reasons = conflict.reasons(&self.plan, &opening);
        self.publish();
    }

    /// Offers each remedy that works.
    async fn test(&mut self, remedies: &[Remedy]) -> Outcome {
        let (mut too_weak, mut undecided) = (Vec::new(), false);
        for remedy in remedies {
            match remedy.test(&self.plan, &self.oracle).await {
                Some((fix, Verdict::Possible)) => {
                    let fix = Fix::together(self.assumed.iter().chain([&fix]));
                    if !self.fixes.contains(&fix) {
                        self.fixes.push(fix);
                        self.publish();
                    }
                }
                Some((fix, Verdict::Impossible)) => too_weak.push(fix),
                Some((_, Verdict::Undecided)) => undecided = true,
                None => {}
            }
            if self.fixes.len() == MOST_FIXES {
                break;
            }
        }
        match (self.fixes.is_empty(), undecided) {
            (true, true) => Outcome::Undecided,
            (true, false) => self.most_promising(too_weak).await.map_or(Outcome::Done, Outcome::Assume),
            (false, _) => Outcome::Done,
        }
    }

    /// The first of the fixes that leave the fewest faults to count.
    async fn most_promising(&self, fixes: Vec<Fix>) -> Option<Fix> {
        let mut ranked = Vec::new();
        for fix in fixes {
            ranked.push((self.oracle.count(&fix.applied_to(&self.plan)).await.len(), fix));
        }
        ranked.into_iter().min_by_key(|&(faults, _)| faults).map(|(_, fix)| fix)
    }
}
