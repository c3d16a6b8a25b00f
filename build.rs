//! Gives each state of the sources an id, so that the page can tell a worker of another release.

use std::hash::{DefaultHasher, Hasher};
use std::path::Path;
use std::{fs, io};

/// The modules whose types and logic the page and the solver's worker must agree on.
const SHARED: [&str; 4] = ["src/plan", "src/schedule", "src/solver", "src/worker"];

fn digest(path: &Path, hasher: &mut DefaultHasher) -> io::Result<()> {
    if path.is_file() {
        hasher.write(&fs::read(path)?);
        return Ok(());
    }
    let mut paths = fs::read_dir(path)?.map(|entry| Ok(entry?.path())).collect::<io::Result<Vec<_>>>()?;
    paths.sort();
    paths.iter().try_for_each(|path| digest(path, hasher))
}

fn main() -> io::Result<()> {
    let mut hasher = DefaultHasher::new();
    for folder in SHARED {
        println!("cargo::rerun-if-changed={folder}");
        digest(Path::new(folder), &mut hasher)?;
    }
    println!("cargo::rustc-env=BUILD_ID={:016x}", hasher.finish());
    Ok(())
}
