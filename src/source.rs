//! Opening a plan from the file system, for the command and the library.

use std::io::Read;
use std::path::{Path, PathBuf};

use crate::saved::{self, Document};
use crate::tables::{self, Import, Sheet, Table, TableError};

const TABLE_EXTENSIONS: [&str; 6] = ["csv", "tsv", "txt", "xlsx", "xls", "ods"];

/// A saved plan or an empty one, and the tables to lay over it.
pub struct Source {
    pub document: Document,
    pub import: Import,
    /// The spreadsheets in a folder that are named after no table.
    pub unread: Vec<String>,
}

impl Source {
    /// Opens a folder of tables, a workbook, a saved plan file or a lone survey.
    pub fn open(path: &Path) -> Result<Self, TableError> {
        let title = file_name(path).split('.').next().unwrap_or_default().to_owned();
        let mut source = Self {
            document: Document { title, ..Document::default() },
            import: Import::default(),
            unread: Vec::new(),
        };
        if path.is_dir() {
            source.add_folder(path)?;
            return Ok(source);
        }
        let bytes = read_bytes(path)?;
        if saved::is_plan_file(&bytes) {
            let failed = |error| TableError(format!("Cannot open {}. {error}", path.display()));
            source.document = saved::read_plan_file(&bytes).map_err(failed)?;
        } else {
            source.import.add(tables::read_file(&file_name(path), &bytes)?)?;
        }
        Ok(source)
    }

    fn add_folder(&mut self, folder: &Path) -> Result<(), TableError> {
        let entries = std::fs::read_dir(folder).map_err(|error| unreadable(folder, &error))?;
        let mut files: Vec<PathBuf> = entries.flatten().map(|entry| entry.path()).collect();
        files.retain(|file| {
            TABLE_EXTENSIONS
                .iter()
                .any(|known| file.extension().is_some_and(|is| is.eq_ignore_ascii_case(known)))
        });
        files.sort();
        for file in files {
            match Table::named(&file_name(&file)) {
                Some(table) if self.import.has(table) => {
                    let (folder, table) = (folder.display(), table.name().to_lowercase());
                    return Err(TableError(format!(
                        "{folder} has more than one {table} file. Keep only one."
                    )));
                }
                Some(table) => self.add_table(table, &file)?,
                None => self.unread.push(file_name(&file)),
            }
        }
        if !self.import.has(Table::Students) {
            let folder = folder.display();
            return Err(TableError(format!(
                "{folder} has no students.csv. Add one, or name the survey file itself."
            )));
        }
        Ok(())
    }

    /// Reads the file as this table: its sheet of that name, or else its first.
    pub fn add_table(&mut self, table: Table, file: &Path) -> Result<(), TableError> {
        let mut sheets = tables::read_file(&file_name(file), &read_bytes(file)?)?;
        sheets.retain(|sheet| sheet.height() > 0);
        let named = sheets.iter().position(|sheet| Table::named(&sheet.name) == Some(table));
        let mut sheet = sheets.into_iter().nth(named.unwrap_or(0)).unwrap_or_else(Sheet::default);
        sheet.name = file_name(file);
        if sheet.height() > 0 || table == Table::Students {
            self.import.put(table, &sheet);
        }
        Ok(())
    }
}

fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into_owned()
}

fn unreadable(path: &Path, error: &std::io::Error) -> TableError {
    TableError(format!("Cannot read {}: {error}. Check the path.", path.display()))
}

fn read_bytes(path: &Path) -> Result<Vec<u8>, TableError> {
    let mut bytes = Vec::new();
    let read = std::fs::File::open(path)
        .and_then(|file| file.take(tables::MAX_FILE_BYTES + 1).read_to_end(&mut bytes));
    read.map_err(|error| unreadable(path, &error))?;
    tables::check_file_size(&file_name(path), bytes.len() as u64)?;
    Ok(bytes)
}
