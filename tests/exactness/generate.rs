//! Seeded plans. Most are built around a hidden valid schedule, so that they are tight yet possible;
//! random twists then make a share of them impossible in ways that are hard to see.

use chaos_week::plan::{ClassId, Decimal, Goal, Plan, Rule, SlotId, StudentId};
use chaos_week::schedule::{Schedule, Section, violations};
use rand::seq::{IndexedRandom, SliceRandom};
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

/// Small enough for brute force. Three in four mix every rule and goal; the rest are like the camp's.
pub fn tiny(seed: u64) -> Plan {
    tiny_with_twists(seed, &[0, 0, 0, 1, 2, 3])
}

/// Tiny plans of which most are impossible, many for several reasons.
pub fn twisted(seed: u64) -> Plan {
    tiny_with_twists(seed, &[1, 2, 3, 5, 8])
}

fn tiny_with_twists(seed: u64, twists: &[u32]) -> Plan {
    let mut maker = Maker::new(seed);
    let slots = maker.pick(&[1, 2, 2, 3, 3]);
    let size = Size {
        slots,
        students: maker.between(1, 6),
        classes: maker.between(slots, slots + 3),
        teachers: maker.pick(&[0, 1, 2, 3, 3]),
    };
    if seed % 4 == 3 {
        maker.camp(slots)
    } else {
        maker.mixed(size)
    }
    for _ in 0..maker.pick(twists) {
        maker.twist();
    }
    maker.plan
}

/// Up to 10 students, 7 classes and 3 slots, with every goal on.
pub fn small_with_all_goals(seed: u64) -> Plan {
    let mut maker = Maker::new(seed);
    let size = Size {
        slots: 3,
        students: maker.between(8, 10),
        classes: maker.between(5, 7),
        teachers: maker.between(2, 4),
    };
    maker.mixed(size);
    for goal in Goal::ALL {
        maker.plan.weights[goal] = Decimal::whole(maker.pick(&[1, 1, 2, 5]));
    }
    if maker.chance(0.3) {
        maker.twist();
    }
    maker.plan
}

/// A plan after something changed, and the schedule that was posted before.
pub fn disrupted(seed: u64) -> (Plan, Schedule) {
    let mut maker = Maker::new(seed);
    let slots = maker.between(2, 3);
    let size = Size {
        slots,
        students: maker.between(3, 5),
        classes: maker.between(slots + 1, slots + 3),
        teachers: maker.pick(&[0, 2, 3, 3]),
    };
    maker.mixed(size);
    match maker.between(0, 3) {
        0 => {
            maker.plan.add_student("Latecomer");
            let ratings = maker.class_ids().into_iter().map(|id| (id, maker.rating())).collect();
            maker.plan.students.last_mut().unwrap().ratings = ratings;
        }
        1 if size.teachers > 0 => maker.plan.remove_teacher(maker.plan.teachers[0].id),
        2 => maker.plan.remove_student(maker.plan.students[0].id),
        _ => maker.twist(),
    }
    (maker.plan, maker.hidden)
}

#[derive(Clone, Copy)]
struct Size {
    slots: u32,
    students: u32,
    classes: u32,
    teachers: u32,
}

struct Maker {
    random: Xoshiro256PlusPlus,
    plan: Plan,
    hidden: Schedule,
    /// The ratings that this plan's students choose from, in thousandths.
    scale: &'static [i64],
}

impl Maker {
    fn new(seed: u64) -> Self {
        let random = Xoshiro256PlusPlus::seed_from_u64(seed);
        Self { random, plan: Plan::default(), hidden: Schedule::default(), scale: &[0, 1000, 2000, 3000] }
    }

    fn chance(&mut self, probability: f64) -> bool {
        self.random.random_bool(probability)
    }

    fn between(&mut self, low: u32, high: u32) -> u32 {
        self.random.random_range(low..=high)
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        *choices.choose(&mut self.random).unwrap()
    }

    fn decimal(&mut self, thousandths: &[i64]) -> Decimal {
        Decimal::from_thousandths(self.pick(thousandths)).unwrap()
    }

    fn rating(&mut self) -> Decimal {
        self.decimal(self.scale)
    }

    fn slack(&mut self) -> u32 {
        self.pick(&[0, 0, 1, 1, 2, 4])
    }

    fn class_ids(&self) -> Vec<ClassId> {
        self.plan.classes.iter().map(|class| class.id).collect()
    }

    fn slot_ids(&self) -> Vec<SlotId> {
        self.plan.slots.iter().map(|slot| slot.id).collect()
    }

    fn student_ids(&self) -> Vec<StudentId> {
        self.plan.students.iter().map(|student| student.id).collect()
    }

    fn populate(&mut self, size: Size) {
        for number in 1..=size.slots {
            self.plan.add_slot(format!("Slot {number}"));
        }
        for number in 1..=size.classes {
            self.plan.add_class(format!("Class {number}"), 0, size.students);
        }
        for number in 1..=size.students {
            let ratings = self.class_ids().into_iter().map(|id| (id, self.rating())).collect();
            self.plan.add_student(format!("Student {number}")).ratings = ratings;
        }
        for number in 1..=size.teachers {
            let keenness = [0, 0, 1000, 4000, 10_000, self.scale[1].abs()];
            let ratings = self.class_ids().into_iter().map(|id| (id, self.decimal(&keenness))).collect();
            self.plan.add_teacher(format!("Teacher {number}")).ratings = ratings;
        }
    }

    /// Every class runs once, the slots are alike and the score is the ratings alone.
    fn camp(&mut self, slots: u32) {
        let per_slot = if slots == 3 { 2 } else { self.between(2, 3) };
        let (students, teachers) = (self.between(per_slot, 7), self.pick(&[0, per_slot, per_slot + 1]));
        self.populate(Size { slots, students, classes: slots * per_slot, teachers });
        let min_size = (students / per_slot).saturating_sub(self.slack());
        let max_size = students.div_ceil(per_slot) + self.slack();
        for class in &mut self.plan.classes {
            (class.min_size, class.max_size) = (min_size, max_size);
        }
        (self.plan.min_classes_per_slot, self.plan.max_classes_per_slot) = (per_slot, Some(per_slot));
        for at in 0..teachers as usize {
            self.plan.teachers[at].max_classes = Some(self.between(slots.max(2) - 1, slots + 1));
            for class in self.class_ids().into_iter().skip(at).step_by(teachers as usize) {
                self.plan.teachers[at].ratings.set(class, Decimal::whole(7));
            }
        }
        for _ in 0..self.between(0, 3) {
            let (student, class) = (self.pick(&self.student_ids()), self.pick(&self.class_ids()));
            let rule = self.pick(&[Rule::Must(student, class), Rule::Never(student, class)]);
            self.plan.add_rule(rule);
        }
    }

    fn mixed(&mut self, size: Size) {
        self.scale = self.pick(&[
            self.scale,
            self.scale,
            &[0, 1000],
            &[0, -2000, -1000, 1000, 5000],
            &[0, 500, 1250, 2001, -750],
        ]);
        self.populate(size);
        let slots_differ = self.chance(0.6);
        self.hide_sections();
        self.hide_seats(slots_differ);
        self.hide_staff(slots_differ);
        self.fit_limits(slots_differ);
        for _ in 0..self.pick(&[0, 2, 5, 12]) {
            let rule = self.any_rule();
            self.plan.add_rule(rule);
            if !violations(&self.plan, &self.hidden).is_empty() {
                self.plan.rules.pop();
            }
        }
        assert_eq!(violations(&self.plan, &self.hidden), [], "the generator keeps its hidden schedule valid");
        let groups = self.pick::<&[&str]>(&[&[""], &["F", "M"], &["F", "M", "X", ""]]);
        for at in 0..self.plan.students.len() {
            self.plan.students[at].group = self.pick(groups).into();
        }
        let share_on = self.pick(&[0.0, 0.3, 0.6, 1.0]);
        for goal in Goal::ALL {
            if self.chance(share_on) {
                self.plan.weights[goal] = self.decimal(&[0, 1000, 1000, 2000, 5000, 500, 125]);
            }
        }
    }

    fn hide_sections(&mut self) {
        let (mut unused, repeats) = (self.class_ids(), self.chance(0.5));
        unused.shuffle(&mut self.random);
        for round in 0..3 {
            for slot in self.slot_ids() {
                if round > 0 && self.chance(0.35 * f64::from(round)) {
                    continue;
                }
                let again = round > 0 && repeats && (unused.is_empty() || self.chance(0.4));
                let class = if again { Some(self.pick(&self.class_ids())) } else { unused.pop() };
                if let Some(class) = class.filter(|&class| self.hidden.section(class, slot).is_none()) {
                    unused.retain(|&other| other != class);
                    self.hidden.sections.push(Section { class, slot, teachers: vec![], students: vec![] });
                }
            }
        }
    }

    fn hide_seats(&mut self, slots_differ: bool) {
        for student in self.student_ids() {
            let mut taken = Vec::new();
            for slot in self.slot_ids() {
                let away = slots_differ && self.chance(0.1);
                let sections = self.hidden.sections.iter_mut();
                let mut open: Vec<_> =
                    sections.filter(|one| one.slot == slot && !taken.contains(&one.class)).collect();
                open.shuffle(&mut self.random);
                match open.pop().filter(|_| !away) {
                    Some(section) => {
                        section.students.push(student);
                        taken.push(section.class);
                    }
                    None => self.plan.student_mut(student).unwrap().away.push(slot),
                }
            }
        }
    }

    fn hide_staff(&mut self, slots_differ: bool) {
        let mut everyone: Vec<_> = self.plan.teachers.iter().map(|teacher| teacher.id).collect();
        for class in self.class_ids() {
            everyone.shuffle(&mut self.random);
            let before = self.hidden.clone();
            let weeks = before.teacher_weeks();
            let free =
                |slot| everyone.iter().copied().filter(|&id| weeks.class_in(id, slot).is_none()).collect();
            let wanted = self.pick(&[1, 1, 1, 1, 1, 2, 2, 0]);
            let sections = self.hidden.sections.iter_mut().filter(|section| section.class == class);
            let staffed: Vec<(Vec<_>, _)> = sections.map(|one| (free(one.slot), one)).collect();
            let needed = staffed.iter().map(|(free, _)| free.len()).fold(wanted, usize::min);
            for (free, section) in staffed {
                section.teachers = free[..needed].to_vec();
                for &id in &section.teachers {
                    let teacher = self.plan.teacher_mut(id).unwrap();
                    teacher.ratings.set(class, teacher.ratings.get(class).max(Decimal::ONE));
                }
            }
            self.plan.class_mut(class).unwrap().teachers =
                if everyone.is_empty() { wanted } else { needed } as u32;
        }
        let hidden = self.hidden.clone();
        let weeks = hidden.teacher_weeks();
        for id in everyone {
            let mut away = self.slot_ids();
            away.retain(|&slot| slots_differ && weeks.class_in(id, slot).is_none() && self.chance(0.3));
            let max_classes = Some(weeks.of(id).len() as u32 + self.slack()).filter(|_| self.chance(0.6));
            let teacher = self.plan.teacher_mut(id).unwrap();
            (teacher.away, teacher.max_classes) = (away, max_classes);
        }
    }

    /// Sets limits that the hidden schedule meets, often only just.
    fn fit_limits(&mut self, slots_differ: bool) {
        let hidden = self.hidden.clone();
        let (optional, repeated) = (self.pick(&[0.0, 0.3, 0.9]), self.pick(&[0.0, 0.0, 0.4]));
        for at in 0..self.plan.classes.len() {
            let mut class = self.plan.classes[at].clone();
            let sections = hidden.sections.iter().filter(|section| section.class == class.id);
            let sizes: Vec<_> = sections.map(|section| section.students.len() as u32).collect();
            class.min_size = sizes.iter().min().unwrap_or(&2).saturating_sub(self.slack());
            class.max_size = sizes.iter().max().unwrap_or(&2) + self.slack();
            class.min_runs = if self.chance(optional) { 0 } else { sizes.len() as u32 };
            class.max_runs = sizes.len().max(1) as u32 + u32::from(self.chance(repeated));
            if slots_differ && self.chance(0.3) {
                let mut slots = self.slot_ids();
                slots.retain(|&slot| hidden.section(class.id, slot).is_some() || self.chance(0.5));
                class.slots = Some(slots);
            }
            self.plan.classes[at] = class;
        }
        let held = |slot| hidden.sections.iter().filter(|section| section.slot == slot).count() as u32;
        let counts: Vec<_> = self.slot_ids().into_iter().map(held).collect();
        self.plan.min_classes_per_slot = counts.iter().min().unwrap().saturating_sub(self.slack());
        self.plan.max_classes_per_slot =
            Some(counts.iter().max().unwrap() + self.slack()).filter(|_| self.chance(0.7));
    }

    fn any_rule(&mut self) -> Rule {
        let (student, other) = (self.pick(&self.student_ids()), self.pick(&self.student_ids()));
        let (class, slot) = (self.pick(&self.class_ids()), self.pick(&self.slot_ids()));
        let mut rules = [Rule::Must(student, class), Rule::Never(student, class)].repeat(2);
        rules.extend([Rule::PinClass(class, slot), Rule::PinStudent(student, class, slot)]);
        if student != other {
            rules.extend([Rule::Together(student, other), Rule::Apart(student, other)].repeat(2));
        }
        if let Some(teacher) = self.plan.teachers.choose(&mut self.random) {
            rules.push(Rule::PinTeacher(teacher.id, class));
        }
        self.pick(&rules)
    }

    /// Changes one thing with no regard for the hidden schedule.
    fn twist(&mut self) {
        let (class, slot) = (self.pick(&self.class_ids()), self.pick(&self.slot_ids()));
        let (student, rule) = (self.pick(&self.student_ids()), self.any_rule());
        let (kind, teacher) = (self.between(0, 15), self.between(0, 11) as usize);
        let plan = &mut self.plan;
        let teacher = teacher.checked_rem(plan.teachers.len()).map(|at| &mut plan.teachers[at]);
        let class = plan.classes.iter_mut().find(|one| one.id == class).unwrap();
        let toggle = |away: &mut Vec<SlotId>| match away.iter().position(|&one| one == slot) {
            Some(at) => drop(away.remove(at)),
            None => away.push(slot),
        };
        match (kind, teacher) {
            (0, _) => class.max_size = class.max_size.saturating_sub(1).max(class.min_size),
            (1, _) => (class.min_size, class.max_size) = (class.min_size + 2, class.max_size + 2),
            (2, _) => (class.min_runs, class.max_runs) = (class.max_runs, class.max_runs),
            (3, _) => (class.min_runs, class.max_runs) = (0, class.max_runs.saturating_sub(1)),
            (4, _) => class.slots = Some(vec![slot]),
            (5, Some(_)) => class.teachers += 1,
            (6, Some(teacher)) => teacher.ratings.set(class.id, Decimal::whole(-1)),
            (7, Some(teacher)) => {
                teacher.max_classes = Some(teacher.max_classes.unwrap_or(2).saturating_sub(1))
            }
            (8, Some(teacher)) => toggle(&mut teacher.away),
            (9, _) => toggle(&mut plan.student_mut(student).unwrap().away),
            (10, _) => plan.max_classes_per_slot = Some(plan.min_classes_per_slot.max(1)),
            (11, _) => plan.min_classes_per_slot = plan.max_classes_per_slot.unwrap_or(2),
            _ => plan.add_rule(rule),
        }
    }
}
