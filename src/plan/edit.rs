//! Adding and removing, with every reference kept in step.

use super::{
    Class, ClassId, Decimal, Plan, Ratings, Rule, Slot, SlotId, Student, StudentId, Teacher, TeacherId,
};

impl Plan {
    fn fresh_id(&mut self) -> u32 {
        let id = self.next_id;
        self.next_id = id.saturating_add(1);
        id
    }

    pub fn add_slot(&mut self, name: impl Into<String>) -> SlotId {
        let id = SlotId(self.fresh_id());
        self.slots.push(Slot { id, name: name.into() });
        id
    }

    /// Adds a class that runs once, in any slot, with one teacher.
    pub fn add_class(&mut self, name: impl Into<String>, min_size: u32, max_size: u32) -> &mut Class {
        let (id, at) = (ClassId(self.fresh_id()), self.classes.len());
        let name = name.into();
        self.classes.push(Class {
            id,
            name,
            min_size,
            max_size,
            min_runs: 1,
            max_runs: 1,
            teachers: 1,
            slots: None,
        });
        &mut self.classes[at]
    }

    pub fn add_student(&mut self, name: impl Into<String>) -> &mut Student {
        let (id, at) = (StudentId(self.fresh_id()), self.students.len());
        self.students.push(Student {
            id,
            name: name.into(),
            email: String::new(),
            group: String::new(),
            away: Vec::new(),
            ratings: Ratings::default(),
        });
        &mut self.students[at]
    }

    pub fn add_teacher(&mut self, name: impl Into<String>) -> &mut Teacher {
        let (id, at) = (TeacherId(self.fresh_id()), self.teachers.len());
        let name = name.into();
        self.teachers.push(Teacher {
            id,
            name,
            max_classes: None,
            away: Vec::new(),
            ratings: Ratings::default(),
        });
        &mut self.teachers[at]
    }

    /// Adds the rule unless the plan has it already.
    pub fn add_rule(&mut self, rule: Rule) {
        if !self.rules.contains(&rule) {
            self.rules.push(rule);
        }
    }

    pub fn remove_slot(&mut self, id: SlotId) {
        self.slots.retain(|slot| slot.id != id);
        self.rules.retain(|rule| rule.slot() != Some(id));
        let limits = self.classes.iter_mut().filter_map(|class| class.slots.as_mut());
        let students = self.students.iter_mut().map(|student| &mut student.away);
        let teachers = self.teachers.iter_mut().map(|teacher| &mut teacher.away);
        for slots in limits.chain(students).chain(teachers) {
            slots.retain(|&slot| slot != id);
        }
    }

    pub fn remove_class(&mut self, id: ClassId) {
        self.classes.retain(|class| class.id != id);
        self.rules.retain(|rule| rule.class() != Some(id));
        let students = self.students.iter_mut().map(|student| &mut student.ratings);
        for ratings in students.chain(self.teachers.iter_mut().map(|teacher| &mut teacher.ratings)) {
            ratings.set(id, Decimal::ZERO);
        }
    }

    pub fn remove_student(&mut self, id: StudentId) {
        self.students.retain(|student| student.id != id);
        self.rules.retain(|rule| rule.students().all(|student| student != id));
    }

    pub fn remove_teacher(&mut self, id: TeacherId) {
        self.teachers.retain(|teacher| teacher.id != id);
        self.rules.retain(|rule| rule.teacher() != Some(id));
    }
}
