//! Reads a crate: its root file, and the files of its modules.

use crate::cfg::Cfg;
use crate::items::{Function, Scope};
use crate::names::{below, ItemPath, Names};
use crate::Outcome;
use proc_macro2::{LineColumn, TokenStream};
use std::collections::{BTreeMap, HashMap};
use std::path::{Component, Path, PathBuf};

pub struct Source {
    pub path: PathBuf,
    pub text: String,
    pub tokens: TokenStream,
    /// Of its top level.
    pub scope: Scope,
    /// Whether it has an item that a build script may leave out.
    pub has_guess: bool,
}

impl Source {
    /// Where glue goes for a module with this end.
    pub fn offset_before(&self, end: Option<LineColumn>) -> Option<usize> {
        let end = end?;
        let start: usize = self.text.split_inclusive('\n').take(end.line - 1).map(str::len).sum();
        self.text[start..].char_indices().nth(end.column - 1).map(|(at, _)| start + at)
    }
}

#[derive(Default)]
pub struct Crate {
    pub cfg: Cfg,
    /// The root comes first.
    pub sources: Vec<Source>,
    /// The index of the user's file.
    pub named: usize,
    pub names: Names,
    pub functions: Vec<Function>,
    /// For each of its types, indices into `functions`.
    pub members: BTreeMap<ItemPath, Vec<usize>>,
    pub impls: Vec<Scope>,
    pub structs: Vec<(Scope, syn::ItemStruct)>,
    pub aliases: HashMap<ItemPath, syn::ItemType>,
    /// The source, name and error of each function that syn refused.
    pub unread: Vec<(usize, String, String)>,
}

/// Links are kept, since rustc finds a file's modules beside the link.
fn normal(path: &Path) -> PathBuf {
    let mut normal = PathBuf::new();
    for part in path.components() {
        if part != Component::ParentDir || !normal.pop() {
            normal.push(part);
        }
    }
    normal
}

impl Crate {
    /// None if the file is no part of the crate.
    pub fn holding(file: &Path, root: &Path, cfg: &Cfg) -> Outcome<Option<Crate>> {
        let mut tree = Crate { cfg: cfg.clone(), ..Crate::default() };
        tree.read_file(normal(root), Scope::default())?;
        tree.inherit_defaults();
        tree.index_members();
        Ok(tree.index_of(file).map(|named| Crate { named, ..tree }))
    }

    pub fn index_of(&self, file: &Path) -> Option<usize> {
        let is_it =
            |at: &usize| self.sources[*at].path.canonicalize().map_or(false, |it| it == file);
        (0..self.sources.len()).filter(is_it).min_by_key(|at| self.sources[*at].scope.gate)
    }

    fn read_file(&mut self, path: PathBuf, scope: Scope) -> Outcome<()> {
        let text = std::fs::read_to_string(&path)
            .map_err(|error| format!("cannot read {}: {}", path.display(), error))?;
        let text = text.trim_start_matches('\u{feff}').to_string();
        let code = text.strip_prefix("#!/").map_or(text.clone(), |rest| format!("// {}", rest));
        let tokens: TokenStream = code.parse().map_err(|error: proc_macro2::LexError| {
            let line = error.span().start().line;
            format!("{}:{}: error: a bracket or a quote has no partner", path.display(), line)
        })?;
        let scope = Scope { source: self.sources.len(), end: None, in_macro: false, ..scope };
        self.sources.push(Source {
            path,
            text,
            tokens: tokens.clone(),
            scope: scope.clone(),
            has_guess: false,
        });
        self.read_items(tokens, &scope);
        Ok(())
    }

    /// Reads the file of a `mod name;`. One that cannot be read is left for rustc to report.
    pub fn read_module(&mut self, name: &str, path: Option<String>, scope: &Scope) {
        let parent = &self.sources[scope.source];
        let inline: PathBuf = scope.module[parent.scope.module.len()..].iter().collect();
        let mut folders = [parent.path.with_extension(""), parent.path.with_file_name("")];
        if scope.source == 0 || (path.is_some() && scope.end.is_none()) {
            folders.reverse();
        }
        let stem = name.trim_start_matches("r#");
        let usual = || vec![format!("{}.rs", stem), format!("{}/mod.rs", stem)];
        let names = path.map_or_else(usual, |path| vec![path]);
        let folders = folders.map(|folder| folder.join(&inline));
        let mut places = folders.iter().flat_map(|at| names.iter().map(|name| at.join(name)));
        let is_new = |path: &PathBuf| {
            self.sources.iter().all(|known| known.path != *path || known.scope.gate > scope.gate)
        };
        if let Some(path) = places.find(|at| at.is_file()).map(|at| normal(&at)).filter(is_new) {
            let _ =
                self.read_file(path, Scope { module: below(&scope.module, name), ..scope.clone() });
        }
    }
}
