//! Turning decimal ratings and weights into whole numbers.

use super::Points;
use crate::plan::{Decimal, Goal, Plan, PlanError};
use crate::schedule::Score;

/// What one of each thing scores or costs. A goal that cannot matter to the plan costs 0.
pub struct Units {
    pub rating_step: Points,
    pub unwanted: Points,
    pub even_load: Points,
    pub meeting: Points,
    pub group_mix: Points,
    /// Per squared rating step.
    pub fairness: Points,
    /// Per person moved in a repair.
    pub moving: Points,
    step_thousandths: i64,
    teacher_weight: Decimal,
    point: Score,
}

fn gcd(a: i128, b: i128) -> i128 {
    if b == 0 { a.abs() } else { gcd(b, a % b) }
}

fn weighted(weight: Decimal, rating: Decimal) -> i128 {
    i128::from(weight.thousandths()) * i128::from(rating.thousandths()) * 1000
}

impl Units {
    /// `widest` is at least the size of any score, and `moving` the cost of a move in a repair.
    pub fn new(plan: &Plan, widest: Score, moving: Score) -> Result<Self, PlanError> {
        let ratings = plan.students.iter().flat_map(|student| student.ratings.iter());
        let step = ratings.fold(0, |step, (_, rating)| match step != 0 && rating.thousandths() % step == 0 {
            true => step,
            false => gcd(step.into(), rating.thousandths().into()) as i64,
        });
        let step = if step == 0 { Decimal::ONE.thousandths() } else { step };
        let weight = |goal, matters: bool| if matters { Score::from(plan.weights[goal]).0 } else { 0 };
        let costs = [
            i128::from(step) * 1_000_000,
            weight(Goal::UnwantedClasses, true),
            weight(Goal::EvenLoad, plan.teachers.len() > 1),
            weight(Goal::MeetTeachers, !plan.teachers.is_empty()),
            weight(Goal::GroupMix, plan.students.iter().any(|student| !student.group.is_empty())),
            i128::from(plan.weights[Goal::Fairness].thousandths()) * i128::from(step).pow(2),
            moving.0,
        ];
        let teacher_weight = plan.weights[Goal::TeacherRatings];
        let teaching = plan.teachers.iter().flat_map(|teacher| teacher.ratings.iter());
        let teaching = teaching.map(|(_, rating)| weighted(teacher_weight, rating.max(Decimal::ZERO)));
        let point = teaching.chain(costs).fold(0, gcd);
        let people = (plan.students.len() + plan.teachers.len()) as f64;
        let largest =
            costs.iter().fold(widest.0 as f64 + moving.0 as f64 * people, |sum, &cost| sum + cost as f64);
        if largest / point as f64 > (1_u64 << 60) as f64 {
            return Err(PlanError(
                "The ratings and weights are too large and too fine to score exactly. \
                 Use smaller numbers or fewer decimal places."
                    .into(),
            ));
        }
        let [rating_step, unwanted, even_load, meeting, group_mix, fairness, moving] =
            costs.map(|cost| (cost / point) as Points);
        Ok(Self {
            rating_step,
            unwanted,
            even_load,
            meeting,
            group_mix,
            fairness,
            moving,
            step_thousandths: step,
            teacher_weight,
            point: Score(point),
        })
    }

    pub(super) fn steps(&self, rating: Decimal) -> i32 {
        (rating.thousandths() / self.step_thousandths) as i32
    }

    pub(super) fn teaching(&self, rating: Decimal) -> Points {
        (weighted(self.teacher_weight, rating) / self.point.0) as Points
    }

    pub fn score(&self, points: Points) -> Score {
        Score(i128::from(points) * self.point.0)
    }

    pub fn points(&self, score: Score) -> Points {
        score.0.div_euclid(self.point.0) as Points
    }
}
