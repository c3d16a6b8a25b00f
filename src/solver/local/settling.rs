//! Annealing seats, teachers and placement together, for rules and goals that a slot's flow cannot see.
//!
//! Size limits start soft, so that a class can move and its students find new seats greedily.
//! They stiffen towards the end, until the schedule is valid.

use super::choosing::Chooser;
use super::dice::Dice;
use super::layout::{Change, Layout};
use super::pace::{Pace, between};
use super::weeks::Weeks;
use crate::solver::problem::{NOBODY, Solution};
use crate::solver::shared::Shared;

pub struct Settler<'a> {
    shared: &'a Shared,
    pub(super) weeks: Weeks<'a>,
    pub(super) chooser: Chooser,
    /// By class, the students who would like it.
    pub(super) fans: Vec<Vec<u32>>,
    /// Rooms changed by the move in hand: slot, class, and their limits and price before.
    pub(super) changed_rooms: Vec<(usize, usize, (usize, usize), f64)>,
    pub(super) changed_staff: Vec<Change>,
    pub(super) applicants: Vec<(f64, usize)>,
    /// Students whose seats most need another look, as slot and student.
    pub(super) restless: Vec<(usize, usize)>,
    best_score: f64,
}

struct Weather {
    class_temperature: f64,
    seat_temperature: f64,
    /// The share of the work that goes to moving classes and teachers.
    class_share: f64,
    is_hardening: bool,
}

impl<'a> Settler<'a> {
    /// Students keep their seats from `start` where those still exist.
    pub async fn new(
        shared: &'a Shared,
        layout: Layout<'a>,
        start: Option<&Solution>,
        dice: &mut Dice,
    ) -> Self {
        let problem = &shared.problem;
        let (mut weeks, mut chooser) = (Weeks::new(layout), Chooser::new(problem));
        weeks.rooms.stiffness = 0.1 * problem.stake();
        let mut fans = vec![Vec::new(); problem.classes.len()];
        for (student, person) in problem.students.iter().enumerate() {
            for (class, fans) in fans.iter_mut().enumerate() {
                if problem.rating(student, class) > Some(0) || person.must.contains(&class) {
                    fans.push(student as u32);
                }
            }
            for slot in person.present.iter() {
                let kept = start.map(|start| start.seats[student][slot]);
                if let Some(class) = kept.filter(|&class| weeks.layout.open[slot].contains(&class.into())) {
                    weeks.set(student, slot, class);
                }
            }
            shared.work(3 * fans.len() + std::mem::take(&mut weeks.work)).await;
        }
        for (student, person) in problem.students.iter().enumerate() {
            for slot in person.present.iter() {
                if weeks.seats[student][slot] == NOBODY {
                    chooser.choose_seat(&mut weeks, student, slot, NOBODY, dice);
                }
            }
            shared.work(std::mem::take(&mut weeks.work)).await;
        }
        weeks.journal.clear();
        let (changed_rooms, changed_staff, applicants) = Default::default();
        Self {
            shared,
            weeks,
            chooser,
            fans,
            changed_rooms,
            changed_staff,
            applicants,
            restless: Vec::new(),
            best_score: f64::NEG_INFINITY,
        }
    }

    /// `heat` is how boldly classes move, from 0 for hardly at all to 1; `roaming` is the share of the run they get.
    pub async fn anneal(&mut self, pace: &mut Pace<'_>, heat: f64, roaming: f64, dice: &mut Dice) {
        while pace.progress() < 1.0 {
            let weather = self.set_weather(pace.progress(), heat, roaming);
            self.run_round(pace, &weather, dice).await;
        }
    }

    /// Looks for any valid schedule, so hot that ratings hardly count: they can pin a tight packing in place.
    pub async fn rescue(&mut self, pace: &mut Pace<'_>, dice: &mut Dice) {
        while pace.progress() < 1.0 && self.shared.best().is_none() {
            let final_weather = self.set_weather(1.0, 0.0, 0.5);
            let temperature = self.weeks.penalty * between(0.3, 0.05, pace.progress());
            self.chooser.noise = temperature;
            let weather =
                Weather { class_temperature: temperature, seat_temperature: temperature, ..final_weather };
            self.run_round(pace, &weather, dice).await;
        }
    }

    /// Gives about every seat a second thought, so that prices do not move faster than students.
    async fn run_round(&mut self, pace: &mut Pace<'_>, weather: &Weather, dice: &mut Dice) {
        let problem = self.weeks.problem;
        let round = (300 * problem.students.len() * problem.slots.len()).max(2000);
        let mut done = 0;
        while done < round && pace.progress() < 1.0 {
            for _ in 0..8 {
                if (done as f64) < weather.class_share * round as f64 {
                    self.try_class_move(dice.tolerance(weather.class_temperature), dice);
                } else {
                    self.try_seat_move(dice.tolerance(weather.seat_temperature), weather.is_hardening, dice);
                }
                self.weeks.journal.clear();
                self.weeks.layout.journal.clear();
                self.offer_if_best();
                let work =
                    60 + std::mem::take(&mut self.weeks.work) + std::mem::take(&mut self.weeks.layout.work);
                done += work;
                pace.work(work).await;
            }
        }
    }

    /// Sets stiffness, prices and noise for this point in the run. All follow the plan's own scale.
    fn set_weather(&mut self, progress: f64, heat: f64, roaming: f64) -> Weather {
        let (problem, stake) = (self.weeks.problem, self.weeks.problem.stake());
        let roamed = (progress / roaming).min(1.0);
        let hardened = ((progress - roaming) / (1.0 - roaming)).max(0.0);
        let seat_temperature = stake * if hardened > 0.0 { between(0.04, 0.01, hardened) } else { 0.01 };
        self.chooser.noise = 2.0 * seat_temperature;
        // Soft is about what it would cost other students to make room, as a flow would find.
        let (soft, stiff) =
            (0.25 * stake / problem.typical_size(), 0.5 * stake.max(self.weeks.layout.move_cost));
        let rooms = &mut self.weeks.rooms;
        rooms.stiffness =
            if hardened < 0.9 { between(soft, stiff, hardened / 0.9) } else { 2.0 * self.weeks.penalty };
        rooms.mix_weight = problem.units.group_mix as f64 * between(0.1, 1.0, (2.0 * hardened).min(1.0));
        let rate = (0.5 * rooms.stiffness).min(soft);
        for (slot, classes) in self.weeks.layout.open.iter().enumerate() {
            classes.iter().for_each(|&class| rooms.adjust_price(slot, class, rate));
            self.weeks.work += 30 * classes.len();
        }
        if hardened > 0.0 {
            self.find_restless();
        }
        let is_stuck = self.weeks.layout.faults() > 0.0 || hardened > 0.5 && self.weeks.broken > 0;
        Weather {
            class_temperature: problem.move_scale() * between(0.22 * heat, 0.05, roamed),
            seat_temperature,
            class_share: if hardened == 0.0 || is_stuck { 0.6 } else { 0.1 },
            is_hardening: hardened > 0.0,
        }
    }

    fn offer_if_best(&mut self) {
        let Some(score) = self.weeks.score().filter(|&score| score > self.best_score) else { return };
        if self.weeks.layout.faults() == 0.0 {
            self.best_score = score;
            if score > self.shared.to_beat() as f64 {
                let merit = self.shared.offer(self.weeks.solution());
                debug_assert!(
                    self.weeks.problem.posted.is_some()
                        || merit
                            .is_some_and(|merit| (merit as f64 - score).abs() <= 1e-6 * score.abs() + 0.5)
                );
            }
        }
    }
}
