//! Annealing seats, teachers and placement together, for rules and goals that a slot's flow cannot see.
//!
//! Size limits start soft, so that a class can move and its students find new seats greedily.
//! They stiffen towards the end, until the schedule is valid.

use super::choosing::{Chooser, Wish};
use super::dice::Dice;
use super::layout::{Change, Layout};
use super::moves::Move;
use super::pace::{Pace, between};
use super::weeks::Weeks;
use crate::solver::problem::{NOBODY, Solution};
use crate::solver::shared::Shared;

pub struct Settler<'a> {
    shared: &'a Shared,
    weeks: Weeks<'a>,
    chooser: Chooser,
    /// By class, the students who would like it.
    fans: Vec<Vec<u32>>,
    /// Rooms changed by the move in hand: slot, class, and their limits and price before.
    changed_rooms: Vec<(usize, usize, (usize, usize), f64)>,
    changed_staff: Vec<Change>,
    applicants: Vec<(f64, usize)>,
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
            best_score: f64::NEG_INFINITY,
        }
    }

    /// `heat` is how boldly classes move, from 0 for hardly at all to 1; `roaming` is the share of the run they get.
    pub async fn anneal(&mut self, pace: &mut Pace<'_>, heat: f64, roaming: f64, dice: &mut Dice) {
        let problem = self.weeks.problem;
        // A round gives about every seat a second thought, so that prices do not move faster than students.
        let round = (300 * problem.students.len() * problem.slots.len()).max(2000);
        while pace.progress() < 1.0 {
            let weather = self.set_weather(pace.progress(), heat, roaming);
            let mut done = 0;
            while done < round && pace.progress() < 1.0 {
                for _ in 0..8 {
                    if (done as f64) < weather.class_share * round as f64 {
                        self.try_class_move(dice.tolerance(weather.class_temperature), dice);
                    } else {
                        self.try_seat_move(
                            dice.tolerance(weather.seat_temperature),
                            weather.is_hardening,
                            dice,
                        );
                    }
                    self.weeks.journal.clear();
                    self.weeks.layout.journal.clear();
                    self.offer_if_best();
                    let work = 60
                        + std::mem::take(&mut self.weeks.work)
                        + std::mem::take(&mut self.weeks.layout.work);
                    done += work;
                    pace.work(work).await;
                }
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

    /// A student chooses again. With stiff limits they may also push into a full class, and someone there moves out.
    fn try_seat_move(&mut self, needed: f64, may_push: bool, dice: &mut Dice) {
        let (weeks, chooser) = (&mut self.weeks, &mut self.chooser);
        let slot = dice.below(weeks.problem.slots.len());
        let Some(student) = dice.pick(&weeks.problem.slots[slot].students) else { return };
        let (energy, held) = (weeks.energy, weeks.seats[student][slot]);
        if may_push && dice.chance(0.5) {
            chooser.seat(weeks, student, slot, NOBODY);
            let desire =
                |class: usize| weeks.appeal(student, slot, class) - weeks.rooms.get(slot, class).price;
            let others = weeks.layout.open[slot].iter().filter(|&&class| class != usize::from(held));
            let wishes = others.map(|&class| (desire(class) + 4.0 * chooser.noise * dice.fraction(), class));
            let Some((_, class)) = wishes.max_by(|a, b| a.0.total_cmp(&b.0)) else { return weeks.undo_to(0) };
            weeks.work += 10 * weeks.layout.open[slot].len();
            let pushed = dice.pick(&weeks.rooms.get(slot, class).members);
            chooser.seat(weeks, student, slot, class as u16);
            pushed.into_iter().for_each(|pushed| {
                chooser.choose(weeks, pushed as usize, slot, Wish::Avoid(class as u16), dice)
            });
        } else if let Some(posted) = weeks.problem.posted.as_ref().filter(|_| dice.chance(0.2)) {
            for (slot, &told) in posted.students[student].iter().enumerate() {
                if weeks.layout.open[slot].contains(&told.into()) {
                    chooser.seat(weeks, student, slot, told);
                }
            }
        } else if chooser.plans_weeks() && dice.chance(0.2) {
            chooser.choose_seat(weeks, student, slot, NOBODY, dice);
        } else {
            chooser.choose(weeks, student, slot, Wish::Avoid(NOBODY), dice);
        }
        if weeks.energy - energy < needed {
            weeks.undo_to(0);
        }
    }

    fn layout_energy(&self) -> f64 {
        self.weeks.layout.energy()
            - 3.0 * self.weeks.penalty * self.weeks.problem.typical_size().sqrt() * self.weeks.layout.faults()
    }

    fn try_class_move(&mut self, needed: f64, dice: &mut Dice) {
        let layout = &mut self.weeks.layout;
        let shuffles = !layout.posts.is_empty() && dice.chance(0.15);
        let proposal = if shuffles { None } else { layout.propose(dice) };
        if !shuffles && proposal.is_none() {
            return;
        }
        let (before, faults) = (self.layout_energy() + self.weeks.energy, self.weeks.layout.faults());
        let layout = &mut self.weeks.layout;
        match (&proposal, layout.pick_section(dice)) {
            (Some(proposal), _) => layout.make(proposal),
            (None, Some((class, slot))) => drop(layout.shuffle_staff(class, slot, dice)),
            (None, None) => {}
        }
        if layout.faults() > faults && !dice.chance(0.02) {
            return layout.undo_to(0);
        }
        self.changed_staff.clone_from(&layout.journal);
        self.weeks.recount_staff(&self.changed_staff);
        self.changed_rooms.clear();
        if let Some(proposal) = &proposal {
            self.reseat(proposal, dice);
        }
        if self.layout_energy() + self.weeks.energy - before < needed {
            self.weeks.undo_to(0);
            self.weeks.layout.undo_to(0);
            self.weeks.recount_staff(&self.changed_staff);
            for &(slot, class, limits, price) in self.changed_rooms.iter().rev() {
                self.weeks.rooms.set(slot, class, limits, price);
            }
        }
    }

    fn set_room(&mut self, slot: usize, class: usize, limits: (usize, usize), price: f64) {
        let (room, charge) = (self.weeks.rooms.get(slot, class), self.weeks.rooms.charge(slot, class));
        self.changed_rooms.push((slot, class, (room.low, room.high), room.price));
        self.weeks.rooms.set(slot, class, limits, price);
        self.weeks.energy += charge - self.weeks.rooms.charge(slot, class);
    }

    /// Empties the closed rooms and fills the new ones with those who gain most.
    fn reseat(&mut self, proposal: &Move, dice: &mut Dice) {
        let everyone = self.weeks.problem.students.len();
        for edit in proposal.edits() {
            if let Some(class) = edit.open {
                self.set_room(edit.slot, class, (0, everyone), 0.0);
            }
            if let Some(class) = edit.close {
                while let Some(&student) = self.weeks.rooms.get(edit.slot, class).members.last() {
                    self.weeks.set(student as usize, edit.slot, NOBODY);
                }
                self.set_room(edit.slot, class, (0, 0), 0.0);
            }
        }
        let evicted = self.weeks.journal.len();
        for edit in proposal.edits() {
            if let Some(class) = edit.open {
                self.fill_room(edit.slot, class, dice);
            }
        }
        for at in 0..evicted {
            let (student, slot, _) = self.weeks.journal[at];
            if self.weeks.seats[student][slot] == NOBODY {
                self.chooser.choose(&mut self.weeks, student, slot, Wish::Avoid(NOBODY), dice);
            }
        }
    }

    fn fill_room(&mut self, slot: usize, class: usize, dice: &mut Dice) {
        let problem = self.weeks.problem;
        let (low, high) = (problem.classes[class].min_size, problem.classes[class].max_size);
        let mut applicants = std::mem::take(&mut self.applicants);
        applicants.clear();
        for at in 0..self.fans[class].len() {
            let student = self.fans[class][at] as usize;
            if problem.students[student].present.has(slot) {
                applicants.push((
                    self.chooser.gain_from(&mut self.weeks, student, slot, class as u16, dice),
                    student,
                ));
            }
        }
        if applicants.iter().filter(|applicant| applicant.0 > 0.0).count() < low {
            for _ in 0..4 * low {
                let other = dice
                    .pick(&problem.slots[slot].students)
                    .filter(|&one| problem.rating(one, class).is_some_and(|rating| rating <= 0));
                applicants.extend(other.map(|student| {
                    (self.chooser.gain_from(&mut self.weeks, student, slot, class as u16, dice), student)
                }));
            }
        }
        applicants.sort_unstable_by(|a, b| b.0.total_cmp(&a.0));
        self.weeks.work += 25 * applicants.len();
        let (mut price, mut last_gain) = (0.0, 0.0);
        for &(gain, student) in &applicants {
            let size = self.weeks.rooms.get(slot, class).members.len();
            if size >= high || size >= low && gain <= 0.0 {
                price =
                    if size >= high { 0.5 * (gain.max(0.0) + last_gain) } else { f64::min(last_gain, 0.0) };
                break;
            }
            if usize::from(self.weeks.seats[student][slot]) != class {
                self.chooser.choose(&mut self.weeks, student, slot, Wish::Take(class as u16), dice);
            }
            last_gain = gain.min(problem.stake());
        }
        self.applicants = applicants;
        self.set_room(slot, class, (low, high), price);
    }
}
