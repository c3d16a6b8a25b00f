//! Reading the plan that the command names.

use std::path::Path;

use super::{Failure, tell};
use crate::plan::Plan;
use crate::tables::{Defaults, Import, Table, read_text};

pub fn read_plan(path: &Path) -> Result<Plan, Failure> {
    let mut import = Import::default();
    let mut files = vec![path.to_owned()];
    if path.is_dir() {
        files = Table::ALL.map(|table| path.join(table.name().to_lowercase() + ".csv")).to_vec();
        files.retain(|file| file.exists());
    }
    for file in files {
        let name = file.file_name().unwrap_or_default().to_string_lossy();
        import.add(read_text(&name, &std::fs::read_to_string(&file)?)?)?;
    }
    let imported = import.apply(&Plan::default(), Defaults::default())?;
    imported.notes.iter().for_each(|note| tell(&note.text));
    Ok(imported.plan)
}
