//! Seat values as small whole numbers, for seating each slot by itself.

use super::lanes::STUDENT_LANES;
use crate::solver::problem::{Grid, Problem};

/// A typical student's values are rounded to this many levels, which keeps sums exact in `f32`.
const LEVELS: f64 = 100.0;
/// Outliers are cut off here.
const HIGHEST_LEVEL: f64 = 10.0 * LEVELS;

/// Whether the levels are too coarse or too few for the plan's ratings.
pub fn are_rounded(problem: &Problem) -> bool {
    let spans = (0..problem.students.len()).map(|student| problem.rating_range(student));
    let widest = spans.map(|(worst, best)| (best - worst) * problem.units.rating_step).max().unwrap_or(0);
    let step = finest_step(problem);
    problem.stake() > LEVELS * step || (widest + problem.units.unwanted) as f64 > HIGHEST_LEVEL * step
}

fn finest_step(problem: &Problem) -> f64 {
    let units = &problem.units;
    if units.fairness == 0 && units.unwanted % units.rating_step == 0 {
        units.rating_step as f64
    } else {
        1.0
    }
}

pub struct Values<'a> {
    pub problem: &'a Problem,
    /// By class and student, measured from the value of a seat rated 0.
    pub by_class: Grid<f32>,
    /// By class, the students whose value is not 0.
    pub opinions: Vec<Vec<u32>>,
    pub points_per_level: f64,
    /// Added to a whole seating's value in points, this gives about its score.
    pub offset: f64,
    /// Added for `must` and taken off for `never`: more than any reshuffle is likely to cost.
    pub compulsion: f32,
    /// A first step when looking for a class's price.
    pub price_step: f32,
}

impl<'a> Values<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        let (units, students) = (&problem.units, problem.students.len());
        // Fairness as if the student got their ideal in the other slots, less a little.
        let worth = |student: usize, rating: i64| {
            let person = &problem.students[student];
            let usual = person.ideal as f64 / person.present.len().max(1) as f64;
            let shortfall = (usual - rating as f64).max(-0.5) + 0.5;
            problem.seat_points(rating) as f64 - (units.fairness as f64 * shortfall * shortfall).round()
        };
        let span = |student: usize| {
            let (worst, best) = problem.rating_range(student);
            worth(student, best).max(worth(student, 0)) - worth(student, worst).min(worth(student, 0))
        };
        let widest = (0..students).map(span).fold(1.0, f64::max);
        let points_per_level = (problem.stake() / LEVELS).max(finest_step(problem));
        let level =
            |points: f64| (points / points_per_level).round().clamp(-HIGHEST_LEVEL, HIGHEST_LEVEL) as f32;
        let levels = level(widest).max(1.0);
        let compulsion = 8.0 * levels;
        let mut by_class = Grid::new(problem.classes.len(), students.next_multiple_of(STUDENT_LANES), 0.0);
        let mut opinions = vec![Vec::new(); problem.classes.len()];
        let mut offset = 0.0;
        for (student, person) in problem.students.iter().enumerate() {
            let unrated = worth(student, 0);
            let required = person.must.iter().filter_map(|&class| problem.rating(student, class));
            offset += required
                .map(|rating| worth(student, rating) - unrated - f64::from(compulsion) * points_per_level)
                .sum::<f64>();
            offset += unrated * person.present.len() as f64;
            for (class, opinions) in opinions.iter_mut().enumerate() {
                by_class[class][student] = match problem.rating(student, class) {
                    None => -compulsion,
                    Some(_) if person.must.contains(&class) => compulsion,
                    Some(0) => continue,
                    Some(rating) => level(worth(student, rating) - unrated),
                };
                opinions.push(student as u32);
            }
        }
        Self {
            problem,
            by_class,
            opinions,
            points_per_level,
            offset,
            compulsion,
            price_step: (level(problem.stake()) / 10.0).ceil().max(1.0),
        }
    }
}
