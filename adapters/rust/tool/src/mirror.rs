//! A stand-in for the file system in WORK: links to everything, and copies of what is written to.
//! Any relative path in a manifest or a source leads to the same file there.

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
    path.parent().map_or(Ok(()), fs::create_dir_all).map_err(failed(path))?;
    fs::write(path, text).map_err(failed(path))
}

/// Makes the folder `copy`, with a link to each entry of `original`.
fn link_entries(original: &Path, copy: &Path) -> Outcome<()> {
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

pub fn root(work: &Path) -> PathBuf {
    work.join("mirror")
}

/// Where a file is in the mirror. No folder on the way there is a link.
pub fn place_of(work: &Path, file: &Path) -> Outcome<PathBuf> {
    let (mut original, mut copy) = (PathBuf::from("/"), root(work));
    for part in file.iter().skip(1) {
        link_entries(&original, &copy)?;
        original.push(part);
        copy.push(part);
    }
    Ok(copy)
}

pub fn original_of(work: &Path, file: &Path) -> PathBuf {
    Path::new("/").join(file.strip_prefix(root(work)).unwrap_or(file))
}
