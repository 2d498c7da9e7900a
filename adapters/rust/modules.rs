//! Reads a source file and the files of its modules.

use crate::items::{Items, Scope};
use crate::tokens::{tokenize, Token};
use crate::Outcome;
use std::path::{Path, PathBuf};

pub struct Source {
    pub path: PathBuf,
    pub text: String,
    pub tokens: Vec<Token>,
    pub items: Items,
    /// The modules that lead here from the first file.
    pub modules: Vec<String>,
}

impl Source {
    pub fn line_at(&self, offset: usize) -> usize {
        1 + self.text.bytes().take(offset).filter(|&byte| byte == b'\n').count()
    }
}

fn read_source(path: &Path, modules: Vec<String>) -> Outcome<Source> {
    let text = std::fs::read_to_string(path)
        .map_err(|error| format!("cannot read {}: {}", path.display(), error))?;
    let tokens = tokenize(&text).map_err(|offset| {
        let line = 1 + text[..offset].matches('\n').count();
        format!("{}:{}: error: this bracket has no partner", path.display(), line)
    })?;
    let mut items = Items::default();
    items.read(&tokens, &Scope { end: text.len(), ..Scope::default() });
    Ok(Source { path: path.into(), text, tokens, items, modules })
}

/// The existing files of a source's modules, each with its path of modules.
fn children_of(source: &Source) -> Vec<(PathBuf, Vec<String>)> {
    let beside = source.path.parent().unwrap_or(&source.path);
    let below = source.path.with_extension("");
    let mut children = Vec::new();
    for module in &source.items.file_modules {
        let inline: PathBuf = module.modules.iter().collect();
        let names = match &module.path {
            Some(path) => vec![path.clone()],
            None => vec![format!("{}.rs", module.name), format!("{}/mod.rs", module.name)],
        };
        let mut places = Vec::new();
        for folder in [below.as_path(), beside] {
            places.extend(names.iter().map(|name| folder.join(&inline).join(name)));
        }
        if let Some(path) = places.iter().find_map(|place| place.canonicalize().ok()) {
            let name = std::slice::from_ref(&module.name);
            children.push((path, [&source.modules[..], &module.modules, name].concat()));
        }
    }
    children
}

/// The file comes first. A module that cannot be read is left for rustc to report.
pub fn read_tree(file: &Path) -> Outcome<Vec<Source>> {
    let mut sources = vec![read_source(file, Vec::new())?];
    let mut next = 0;
    while next < sources.len() {
        for (path, modules) in children_of(&sources[next]) {
            if sources.iter().all(|source| source.path != path) {
                sources.extend(read_source(&path, modules));
            }
        }
        next += 1;
    }
    Ok(sources)
}
