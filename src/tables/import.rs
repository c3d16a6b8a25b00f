//! The tables given so far, and the plan they make.

use std::sync::Arc;

use super::message::Notes;
use super::names::Names;
use super::settings::SlotFinder;
use super::table::split_stacked;
use super::{Defaults, Note, Sheet, Table, TableError, classes, rules, settings, survey};
use crate::plan::Plan;

#[derive(Clone, Debug, Default)]
pub struct Import {
    sheets: [Option<Arc<Sheet>>; Table::ALL.len()],
}

#[derive(Clone, Debug)]
pub struct Imported {
    pub plan: Plan,
    pub defaults: Defaults,
    pub notes: Vec<Note>,
}

impl Import {
    pub fn add(&mut self, sheet: Sheet) -> Result<(), TableError> {
        for mut sheet in split_stacked(sheet)? {
            let table = Table::of(&sheet).unwrap_or(Table::Students);
            sheet.name = table.name().to_owned();
            self.sheets[table as usize] = Some(Arc::new(sheet));
        }
        Ok(())
    }

    fn sheet(&self, table: Table) -> Option<&Sheet> {
        self.sheets[table as usize].as_deref()
    }

    pub fn apply(&self, base: &Plan, open: Defaults) -> Result<Imported, TableError> {
        let (mut plan, mut notes) = (base.clone(), Notes::default());
        let mut defaults = if base.classes.is_empty() { Defaults::ALL } else { open };
        if let Some(sheet) = self.sheet(Table::Settings) {
            defaults.slots &= !settings::apply(sheet, &mut plan, &mut notes)?;
            defaults.classes_per_slot = false;
        }
        let slots = SlotFinder { may_add: defaults.slots };
        let mut known = None;
        if let Some(sheet) = self.sheet(Table::Classes) {
            defaults.sizes = !classes::apply(sheet, &mut plan, slots, &mut notes)?.has_sizes;
            known = Some(Names::of(plan.classes.iter().map(|class| &class.name)));
        }
        if let Some(sheet) = self.sheet(Table::Students) {
            survey::read(sheet, known.as_ref())?.apply_students(&mut plan, slots, false)?;
        }
        if let Some(sheet) = self.sheet(Table::Teachers) {
            survey::read(sheet, known.as_ref())?.apply_teachers(&mut plan, slots)?;
        }
        if let Some(sheet) = self.sheet(Table::Rules) {
            rules::apply(sheet, &mut plan, slots)?;
        }
        defaults.fill(&mut plan, &mut notes);
        plan.validate().map_err(|error| TableError(error.0))?;
        Ok(Imported { plan, defaults, notes: notes.0 })
    }
}
