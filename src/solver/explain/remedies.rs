//! Changes that might resolve a conflict, and finding the mildest form of each that does.

use super::condition::Condition;
use super::conflict::Conflict;
use super::counting::spare_teachers;
use super::fix::Fix;
use super::oracle::{Oracle, Verdict};
use crate::plan::Plan;

/// How many of one kind come before the next kind has its turn.
const OF_A_KIND: usize = 3;

pub enum Remedy {
    Exact(Fix),
    /// Loosen these, all of one kind, by as few steps as will do.
    Loosen(Vec<Condition>),
}

impl Remedy {
    /// The likeliest first: the newest rules, then limits, then the other rules.
    pub fn all_for(plan: &Plan, conflict: &Conflict) -> Vec<Self> {
        let (mut remedies, mut later) = (Vec::new(), Vec::new());
        let singly = |&condition: &Condition| Self::Loosen(vec![condition]);
        for kind in conflict.members().chunk_by(Condition::is_like) {
            let (rest, newest) = kind.split_at(kind.len().saturating_sub(OF_A_KIND));
            if let Condition::Staff(_) = kind[0] {
                for class in newest.iter().filter_map(|limit| limit.class()) {
                    let teachers = spare_teachers(plan, class).into_iter().take(OF_A_KIND);
                    remedies.extend(
                        teachers.filter_map(|id| Fix::qualify(plan, &[(id, class)])).map(Self::Exact),
                    );
                }
                // A class with too few teachers is the last resort.
                later.extend(newest.iter().map(singly));
            } else if kind[0].rule().is_some() {
                remedies.extend(newest.iter().rev().map(singly));
                later.extend(rest.iter().rev().map(singly));
            } else {
                remedies.extend(newest.iter().map(singly));
                remedies.extend((kind.len() > 1).then(|| Self::Loosen(kind.to_vec())));
            }
        }
        remedies.extend(conflict.absent.iter().filter_map(|&id| Fix::attend(plan, id)).map(Self::Exact));
        remedies.extend(later);
        remedies
    }

    /// The verdict on its mildest form that was seen to work, or else on its strongest.
    pub async fn test(&self, plan: &Plan, oracle: &Oracle) -> Option<(Fix, Verdict)> {
        let conditions = match self {
            Self::Exact(fix) => return Some((fix.clone(), oracle.decide(fix.applied_to(plan)).await)),
            Self::Loosen(conditions) => conditions,
        };
        let attempt = async |steps| {
            let fix = Fix::loosen_by(plan, conditions, steps)?;
            let verdict = oracle.decide(fix.applied_to(plan)).await;
            Some((fix, verdict))
        };
        let (mut too_few, mut enough) = (1, conditions.iter().map(|one| one.room(plan)).max()?);
        let mildest = attempt(1).await?;
        if mildest.1 == Verdict::Possible || enough == 1 {
            return Some(mildest);
        }
        let mut best = attempt(enough).await?;
        while best.1 == Verdict::Possible && too_few + 1 < enough {
            let steps = too_few.midpoint(enough);
            match attempt(steps).await? {
                milder @ (_, Verdict::Possible) => (best, enough) = (milder, steps),
                _ => too_few = steps,
            }
        }
        Some(best)
    }
}
