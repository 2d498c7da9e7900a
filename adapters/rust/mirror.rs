//! A stand-in for the user's folder in WORK: links to everything, and copies of what is edited.

use crate::Outcome;
use std::fs;
use std::os::unix::fs::symlink;
use std::path::{Path, PathBuf};

fn failed(path: &Path) -> impl Fn(std::io::Error) -> String + '_ {
    move |error| format!("cannot write {}: {}", path.display(), error)
}

/// Replaces a link, and never writes through it.
pub fn write_file(path: &Path, text: &str) -> Outcome<()> {
    let _ = fs::remove_file(path);
    fs::write(path, text).map_err(failed(path))
}

/// Makes the folder `copy`, with a link to each entry of `original`.
pub fn link_entries(original: &Path, copy: &Path) -> Outcome<()> {
    if copy.is_symlink() {
        fs::remove_file(copy).map_err(failed(copy))?;
    } else if copy.exists() {
        return Ok(());
    }
    fs::create_dir_all(copy).map_err(failed(copy))?;
    for entry in fs::read_dir(original).into_iter().flatten().flatten() {
        symlink(entry.path(), copy.join(entry.file_name())).map_err(failed(copy))?;
    }
    Ok(())
}

pub struct Mirror {
    pub original: PathBuf,
    pub copy: PathBuf,
}

impl Mirror {
    /// Covers the smallest folder that holds all the files and the one above the first, which
    /// `include_str!("../README.md")` reaches.
    pub fn around(files: &[&Path], copy: PathBuf) -> Mirror {
        let mut folders = files[0].ancestors().skip(2);
        let original = folders.find(|folder| files.iter().all(|file| file.starts_with(folder)));
        Mirror { original: original.unwrap_or_else(|| Path::new("/")).into(), copy }
    }

    /// Where a file is in the mirror. No folder on the way there is a link.
    pub fn place_of(&self, file: &Path) -> Outcome<PathBuf> {
        let (mut original, mut copy) = (self.original.clone(), self.copy.clone());
        for part in file.strip_prefix(&self.original).unwrap_or(file) {
            link_entries(&original, &copy)?;
            original.push(part);
            copy.push(part);
        }
        Ok(copy)
    }
}
