//! The generator and the brute force, on which the other tests rest.

use chaos_week::plan::{Decimal, Plan};
use chaos_week::schedule::Score;

use crate::{brute_force, generate};

#[test]
fn tiny_plans_are_a_fair_mix_of_possible_and_impossible() {
    let plans: Vec<_> = (0..200).map(generate::tiny).collect();
    assert!(plans.iter().all(|plan| plan.validate().is_ok()));
    let possible = plans.iter().filter_map(brute_force::best_score).count();
    assert!((100..=170).contains(&possible), "{possible} of 200 are possible");
}

#[test]
fn brute_force_finds_an_optimum_worked_out_on_paper() {
    // Both prefer Art, which has one seat; it goes to Bo, who loses more without it: 2 + 5.
    let mut plan = Plan::default();
    plan.add_slot("Morning");
    let classes = ["Art", "Chess"].map(|name| plan.add_class(name, 0, 1).id);
    for (name, ratings) in [("Al", [3, 2]), ("Bo", [5, 1])] {
        plan.add_student(name).ratings = classes.into_iter().zip(ratings.map(Decimal::whole)).collect();
    }
    assert_eq!(brute_force::best_score(&plan), Some(Score::points(7)));
    plan.add_student("Cy");
    assert_eq!(brute_force::best_score(&plan), None);
}
