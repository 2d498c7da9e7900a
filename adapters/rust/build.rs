//! The build command. Glue goes into the modules of the functions, where private ones are visible.

use crate::calls::callables;
use crate::cargo::{debian_package, toml_path, Package};
use crate::compiler::{edition, first_error, is_error, Compiler};
use crate::glue::{expression_attempts, function_attempts, value_impl, Attempt};
use crate::manifest::Manifest;
use crate::mirror::{write_file, Mirror};
use crate::modules::{read_tree, Source};
use crate::request::Request;
use crate::tokens::{is_word_character, tokenize, Token};
use crate::Outcome;
use std::path::{Path, PathBuf};

/// One exported function. Its code has a file of its own, so that errors name it.
struct Entry<'a> {
    id: usize,
    source: &'a Source,
    offset: usize,
    attempts: Vec<Attempt>,
    /// The first error of the attempt that had the fewest, and their number.
    error: Option<(String, usize)>,
}

impl Entry<'_> {
    fn file(&self, request: &Request) -> PathBuf {
        request.work.join(format!("haycheck_entry_{}.rs", self.id))
    }

    /// Gives up the current attempt if the compiler blamed it.
    fn take_blame(&mut self, output: &str) -> bool {
        let place = format!("/haycheck_entry_{}.rs:", self.id);
        let errors: Vec<_> =
            output.lines().filter(|line| line.contains(&place) && is_error(line)).collect();
        if errors.is_empty() || self.attempts.is_empty() {
            return false;
        }
        let name = self.attempts.remove(0).function.name;
        let message = match errors[0].split_once(": error") {
            _ if errors[0].contains("haycheck_cannot_read") => {
                "haycheck cannot read this result; derive Debug, or take its parts with --call"
                    .into()
            }
            parts => format!("error{}", parts.unwrap_or_default().1),
        };
        if self.error.as_ref().map_or(true, |(_, count)| errors.len() < *count) {
            self.error = Some((format!("{}: {}", name, message), errors.len()));
        }
        true
    }

    fn message(&self) -> &str {
        self.error.as_ref().map_or("", |(message, _)| message)
    }
}

/// Statements that let an expression name its crate from outside, and see the further files.
fn imports(request: &Request, package: Option<&Package>, sources: &[Source]) -> String {
    let mut code = String::new();
    if let Some(name) = package.and_then(|package| package.library_name.as_ref()) {
        let is_taken =
            sources[0].tokens.windows(2).any(|pair| pair[0].is("mod") && pair[1].is(name));
        if !is_taken {
            code += &format!("use crate as {};", name);
        }
    }
    for file in request.files.iter().skip(1) {
        let tree = package.and_then(|package| read_tree(&package.root).ok()).unwrap_or_default();
        code += &match tree.iter().find(|source| source.path == *file) {
            Some(source) => {
                format!("use {}::*;", [&["crate".into()], &source.modules[..]].concat().join("::"))
            }
            None => {
                let stem = file.file_stem().unwrap_or_default().to_string_lossy();
                let name = stem.replace(|c| !is_word_character(c), "_");
                let name =
                    if name.starts_with(char::is_alphabetic) { name } else { format!("_{}", name) };
                format!("#[path = {0}] mod r#{1}; use r#{1}::*;", toml_path(file), name)
            }
        };
    }
    code
}

fn entries<'a>(
    request: &Request,
    sources: &'a [Source],
    package: Option<&Package>,
) -> Vec<Entry<'a>> {
    let mut entries = Vec::new();
    let mut add = |id, source, offset, attempts| {
        entries.push(Entry { id, source, offset, attempts, error: None })
    };
    for id in 0..request.expressions.len() {
        let attempts = expression_attempts(id, request, &imports(request, package, sources));
        add(id, &sources[0], sources[0].text.len(), attempts);
    }
    for callable in callables(sources, request) {
        if request.expressions.is_empty() && request.chosen.contains(&callable.id.to_string()) {
            add(
                callable.id,
                callable.source,
                callable.function.scope.end,
                function_attempts(&callable),
            );
        }
    }
    entries
}

/// The source with its glue. Every line keeps its number.
fn edited(source: &Source, entries: &[Entry], request: &Request) -> String {
    let mut insertions = Vec::new();
    for entry in entries.iter().filter(|entry| entry.source.path == source.path) {
        insertions.push((entry.offset, format!("include!({});", toml_path(&entry.file(request)))));
    }
    for record in &source.items.structs {
        let is_iterator = source.items.functions.iter().any(|function| {
            function.name == "next"
                && function.scope.owner.first().map_or(false, |owner| owner.is(&record.name))
        });
        let is_unique =
            source.items.structs.iter().filter(|other| other.name == record.name).count() == 1;
        if !is_iterator && is_unique {
            insertions.extend(value_impl(record).map(|code| (record.scope.end, code)));
        }
    }
    let mut text = source.text.clone() + "\n";
    insertions.sort();
    for (offset, code) in insertions.iter().rev() {
        // A file may end in a comment.
        text.insert_str(offset + usize::from(*offset == source.text.len()), code);
    }
    text
}

fn expression_tokens(request: &Request) -> Outcome<Vec<Token>> {
    let mut all = Vec::new();
    for expression in &request.expressions {
        all.extend(
            tokenize(expression)
                .map_err(|_| format!("{}: error: a bracket has no partner", expression))?,
        );
    }
    Ok(all)
}

fn compile(compiler: &mut Compiler, entries: &mut [Entry], request: &Request) -> Outcome<()> {
    loop {
        for entry in entries.iter() {
            write_file(
                &entry.file(request),
                entry.attempts.first().map_or("", |attempt| &attempt.code),
            )?;
        }
        let output = match compiler.compile()? {
            Some(output) => output,
            None => return Ok(()),
        };
        let is_users = |line: &&str| line.contains(": error") && !line.contains("/haycheck_entry_");
        if let Some(line) = output.lines().find(is_users) {
            return Err(line.into());
        }
        let blamed =
            entries.iter_mut().map(|entry| usize::from(entry.take_blame(&output))).sum::<usize>();
        if blamed == 0 {
            return Err(first_error(&output));
        }
        let is_needed = entries.len() == 1 || !request.expressions.is_empty();
        if let Some(entry) = entries.iter().find(|entry| is_needed && entry.attempts.is_empty()) {
            return Err(entry.message().into());
        }
    }
}

fn report(
    library: &Path,
    entries: &[Entry],
    request: &Request,
    manifest: &mut Manifest,
) -> Outcome<()> {
    let bytes = std::fs::read(library)
        .map_err(|error| format!("cannot read {}: {}", library.display(), error))?;
    let binary = String::from_utf8_lossy(&bytes);
    for entry in entries {
        let id = entry.id.to_string();
        if entry.attempts.is_empty() {
            manifest.add(&["broken", &id, entry.message()]);
        } else if !binary.contains(&format!("haycheck_call_{}\0", id)) {
            let message = format!(
                "a #[cfg] leaves out this module of {}; --cflags may give --features or --cfg",
                entry.source.path.display()
            );
            if !request.expressions.is_empty() {
                return Err(message);
            }
            manifest.add(&["broken", &id, &message]);
        } else if !request.expressions.is_empty() {
            manifest.add_function(&entry.attempts[0].function);
        }
    }
    manifest.add(&["library", &library.to_string_lossy()]);
    Ok(())
}

pub fn build(request: &Request, manifest: &mut Manifest) -> Outcome<()> {
    let (file, package) = match request.files.first() {
        Some(file) => (file.clone(), Package::holding(file)?),
        None => {
            let blank = request.work.join("blank/src/lib.rs");
            std::fs::create_dir_all(request.work.join("blank/src"))
                .map_err(|error| error.to_string())?;
            write_file(&blank, "")?;
            (blank, None)
        }
    };
    let package = package.as_ref();
    let sources = read_tree(&file)?;
    let mut entries = entries(request, &sources, package);
    if entries.is_empty() {
        return Err("the file no longer has the chosen functions".into());
    }
    let root = package.map_or(&file, |package| &package.root);
    let mut files = vec![root.as_path()];
    files.extend(sources.iter().map(|source| source.path.as_path()));
    let mirror = Mirror::around(&files, request.work.join("mirror"));
    for source in &sources {
        write_file(&mirror.place_of(&source.path)?, &edited(source, &entries, request))?;
    }
    let expressions = expression_tokens(request)?;
    let toml = match package {
        Some(package) => {
            for file in [
                package.folder.join("Cargo.toml"),
                package.workspace.join("Cargo.toml"),
                package.workspace.join("Cargo.lock"),
            ] {
                manifest.add_dependency(&file);
            }
            Some(package.restated(request))
        }
        None => debian_package(&sources, &expressions, edition(request)),
    };
    let mut compiler = Compiler::new(request, &mirror, mirror.place_of(root)?, package, toml)?;
    compile(&mut compiler, &mut entries, request)?;
    compiler.add_dependencies(manifest);
    report(&compiler.library(), &entries, request, manifest)
}
