//! Exhaustive search that shares nothing with the solver.
//!
//! It tries every placement of classes, then every week for each teacher and student in turn. The rule
//! check and `Figures` judge each finished schedule; the logic here only skips what cannot win.

use chaos_week::plan::{Goal, Plan, Rule};
use chaos_week::schedule::{Figures, Moves, Person, Schedule, Score, Section, violations};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Optimum {
    pub moves: usize,
    pub score: Score,
}

/// The best score, or `None` for an impossible plan.
pub fn best_score(plan: &Plan) -> Option<Score> {
    search(plan, None).map(|optimum| optimum.score)
}

/// The fewest moves from the posted schedule, and the best score with that many.
pub fn best_repair(plan: &Plan, posted: &Schedule) -> Option<Optimum> {
    search(plan, Some(posted))
}

/// Outweighs any difference in score.
const MOVE_COST: i128 = 1 << 80;

/// A position in `plan.classes` for each slot.
type Classes = Vec<Option<usize>>;

struct Week {
    classes: Classes,
    /// What the week adds to the merit, leaving out the goals that depend on other people.
    gain: i128,
}

struct Judge<'a> {
    plan: &'a Plan,
    posted: Option<&'a Schedule>,
}

impl Judge<'_> {
    fn outcome(&self, schedule: &Schedule) -> Optimum {
        let moves = self.posted.map_or(0, |posted| Moves::between(self.plan, posted, schedule).len());
        Optimum { moves, score: Figures::of(self.plan, schedule).score }
    }
}

impl Optimum {
    fn merit(self) -> i128 {
        self.score.0 - MOVE_COST * self.moves as i128
    }
}

fn search(plan: &Plan, posted: Option<&Schedule>) -> Option<Optimum> {
    // Without these three goals, which only ever subtract, the merit is a sum over people.
    let mut separable = plan.clone();
    for goal in [Goal::EvenLoad, Goal::MeetTeachers, Goal::GroupMix] {
        separable.weights[goal] = Default::default();
    }
    let judge = Judge { plan: &separable, posted };
    let empty = judge.outcome(&Schedule::default()).merit();
    let teachers = plan.teachers.iter().map(|teacher| Person::Teacher(teacher.id));
    let people: Vec<_> = teachers.chain(plan.students.iter().map(|one| Person::Student(one.id))).collect();
    let weeks_of = |&person: &Person| {
        let gain = |classes: &Classes| {
            let sections = (0..).zip(classes).filter_map(|(slot, class)| Some((slot, (*class)?)));
            judge.outcome(&schedule_of(plan, sections, [(person, classes)].into_iter())).merit() - empty
        };
        let weeks = possible_weeks(plan, person).into_iter();
        let mut weeks: Vec<_> = weeks.map(|classes| Week { gain: gain(&classes), classes }).collect();
        weeks.sort_by_key(|week| -week.gain);
        weeks
    };
    let all_weeks: Vec<_> = people.iter().map(weeks_of).collect();
    let mut best = None;
    for sections in placements(plan) {
        let fits = |week: &&Week| {
            (0..)
                .zip(&week.classes)
                .all(|(slot, class)| class.is_none_or(|at| sections.contains(&(slot, at))))
        };
        let weeks: Vec<Vec<_>> = all_weeks.iter().map(|weeks| weeks.iter().filter(fits).collect()).collect();
        if weeks.iter().all(|weeks| !weeks.is_empty()) {
            let ceiling = empty + weeks.iter().map(|weeks| weeks[0].gain).sum::<i128>();
            let (judge, people, chosen) = (Judge { plan, posted }, &people, Vec::new());
            Filling { judge, people, sections: &sections, weeks: &weeks, chosen, best: &mut best }
                .fill(ceiling);
        }
    }
    best
}

/// Every way to pick one choice from each list.
fn product<T: Clone>(lists: impl Iterator<Item = Vec<T>>) -> Vec<Vec<T>> {
    lists.fold(vec![Vec::new()], |starts, choices| {
        let longer = |start: &Vec<T>, choice: &T| [&start[..], std::slice::from_ref(choice)].concat();
        starts.iter().flat_map(|start| choices.iter().map(|choice| longer(start, choice))).collect()
    })
}

/// Every set of (slot, class) that meets the limits on runs and on classes per slot.
fn placements(plan: &Plan) -> Vec<Vec<(usize, usize)>> {
    let slots = plan.slots.len();
    let choices = plan.classes.iter().enumerate().map(|(at, class)| {
        (0_u32..1 << slots)
            .filter(|set| (class.min_runs..=class.max_runs).contains(&set.count_ones()))
            .map(|set| (0..slots).filter(|slot| set >> slot & 1 == 1).map(|slot| (slot, at)).collect())
            .filter(|runs: &Vec<_>| runs.iter().all(|&(slot, _)| class.may_run_in(plan.slots[slot].id)))
            .collect()
    });
    let allowed = plan.min_classes_per_slot..=plan.max_classes_per_slot.unwrap_or(u32::MAX);
    let mut placements: Vec<_> = product(choices).into_iter().map(|runs| runs.concat()).collect();
    placements.retain(|sections| {
        let pinned = |rule: &Rule| match *rule {
            Rule::PinClass(class, slot) => sections
                .iter()
                .any(|&(when, what)| (plan.classes[what].id, plan.slots[when].id) == (class, slot)),
            _ => true,
        };
        let held = |slot| sections.iter().filter(|section| section.0 == slot).count() as u32;
        (0..slots).all(|slot| allowed.contains(&held(slot))) && plan.rules.iter().all(pinned)
    });
    placements
}

/// The weeks that keep every rule about this person alone.
fn possible_weeks(plan: &Plan, person: Person) -> Vec<Classes> {
    let every_class = || (0..plan.classes.len()).map(Some);
    let mut weeks = product(plan.slots.iter().map(|slot| match person {
        Person::Student(id) if plan.student(id).unwrap().away.contains(&slot.id) => vec![None],
        Person::Student(_) => every_class().collect(),
        Person::Teacher(id) => {
            let teacher = plan.teacher(id).unwrap();
            let able = |class: &Option<usize>| teacher.can_teach(plan.classes[class.unwrap()].id);
            every_class().filter(able).filter(|_| !teacher.away.contains(&slot.id)).chain([None]).collect()
        }
    }));
    weeks.retain(|week| {
        let seats = plan.slots.iter().zip(week);
        let seats: Vec<_> =
            seats.filter_map(|(slot, class)| Some((plan.classes[(*class)?].id, slot.id))).collect();
        let times = |class| seats.iter().filter(|seat| seat.0 == class).count();
        let keeps = |rule: &Rule| match *rule {
            Rule::Must(who, class) if person == Person::Student(who) => times(class) > 0,
            Rule::Never(who, class) if person == Person::Student(who) => times(class) == 0,
            Rule::PinStudent(who, class, slot) if person == Person::Student(who) => {
                seats.contains(&(class, slot))
            }
            Rule::PinTeacher(who, class) if person == Person::Teacher(who) => times(class) > 0,
            _ => true,
        };
        plan.rules.iter().all(keeps)
            && match person {
                Person::Student(_) => seats.iter().all(|seat| times(seat.0) == 1),
                Person::Teacher(id) => {
                    plan.teacher(id).unwrap().max_classes.is_none_or(|most| seats.len() <= most as usize)
                }
            }
    });
    weeks
}

fn schedule_of<'a>(
    plan: &Plan,
    sections: impl Iterator<Item = (usize, usize)>,
    weeks: impl Iterator<Item = (Person, &'a Classes)> + Clone,
) -> Schedule {
    let section = |(slot, class): (usize, usize)| {
        let (mut teachers, mut students) = (Vec::new(), Vec::new());
        for (person, _) in weeks.clone().filter(|(_, week)| week[slot] == Some(class)) {
            match person {
                Person::Teacher(id) => teachers.push(id),
                Person::Student(id) => students.push(id),
            }
        }
        Section { class: plan.classes[class].id, slot: plan.slots[slot].id, teachers, students }
    };
    Schedule { sections: sections.map(section).collect() }
}

/// Gives a week to each person in turn, teachers first, within one placement.
struct Filling<'a> {
    judge: Judge<'a>,
    people: &'a [Person],
    sections: &'a [(usize, usize)],
    /// For each person, best first.
    weeks: &'a [Vec<&'a Week>],
    chosen: Vec<&'a Classes>,
    best: &'a mut Option<Optimum>,
}

impl Filling<'_> {
    fn beats_best(&self, merit: i128) -> bool {
        self.best.is_none_or(|best| merit > best.merit())
    }

    /// `ceiling` is the merit if everyone still to come got their best week.
    fn fill(&mut self, ceiling: i128) {
        let Some(weeks) = self.weeks.get(self.chosen.len()) else { return self.judge_schedule() };
        for week in weeks {
            let ceiling = ceiling - weeks[0].gain + week.gain;
            if !self.beats_best(ceiling) {
                break;
            }
            self.chosen.push(&week.classes);
            if self.sizes_can_be_met() && self.pairs_hold() {
                self.fill(ceiling - self.newest_penalty());
            }
            self.chosen.pop();
        }
    }

    fn judge_schedule(&mut self) {
        let weeks = self.people.iter().copied().zip(self.chosen.iter().copied());
        let schedule = schedule_of(self.judge.plan, self.sections.iter().copied(), weeks);
        let outcome = self.judge.outcome(&schedule);
        if self.beats_best(outcome.merit()) && violations(self.judge.plan, &schedule).is_empty() {
            *self.best = Some(outcome);
        }
    }

    fn sizes_can_be_met(&self) -> bool {
        let (plan, done) = (self.judge.plan, self.chosen.len());
        let staffing = done <= plan.teachers.len();
        let (first, end) =
            if staffing { (0, plan.teachers.len()) } else { (plan.teachers.len(), self.people.len()) };
        (0..plan.slots.len()).all(|slot| {
            let mut missing = 0;
            for &(_, at) in self.sections.iter().filter(|section| section.0 == slot) {
                let class = &plan.classes[at];
                let (min, max) = if staffing {
                    (class.teachers, class.teachers)
                } else {
                    (class.min_size, class.max_size)
                };
                let count = self.chosen[first..].iter().filter(|week| week[slot] == Some(at)).count() as u32;
                if count > max {
                    return false;
                }
                missing += min.saturating_sub(count) as usize;
            }
            missing <= end - done
        })
    }

    fn pairs_hold(&self) -> bool {
        let week = |id| self.chosen.get(self.people.iter().position(|&one| one == Person::Student(id))?);
        self.judge.plan.rules.iter().all(|&rule| {
            let (Rule::Together(one, other) | Rule::Apart(one, other)) = rule else { return true };
            let (Some(one), Some(other)) = (week(one), week(other)) else { return true };
            let mut both_attend = one.iter().zip(*other).filter(|(a, b)| a.is_some() && b.is_some());
            both_attend.all(|(a, b)| (a == b) == matches!(rule, Rule::Together(..)))
        })
    }

    /// What the last week chosen settles of even load or of meeting teachers.
    fn newest_penalty(&self) -> i128 {
        let plan = self.judge.plan;
        let Some((teachers, students)) = self.chosen.split_at_checked(plan.teachers.len()) else { return 0 };
        let (goal, count) = match students.last() {
            Some(student) => {
                let meets =
                    |teacher: &Classes| teacher.iter().zip(*student).any(|(a, b)| a.is_some() && a == b);
                (Goal::MeetTeachers, teachers.iter().filter(|teacher| !meets(teacher)).count())
            }
            None => {
                let loads = teachers.iter().map(|week| week.iter().flatten().count());
                (Goal::EvenLoad, loads.clone().max().unwrap_or(0) - loads.min().unwrap_or(0))
            }
        };
        Score::from(plan.weights[goal]).0 * count as i128
    }
}
