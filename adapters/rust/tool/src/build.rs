//! The build command. Glue goes into the modules of the functions, where private ones are visible.

use crate::anchors::anchors;
use crate::calls::callables;
use crate::cfg::Gate;
use crate::compiler::{first_error, is_error, Compiler};
use crate::glue::{expression_attempts, function_attempts, value_impl, Attempt};
use crate::items::Scope;
use crate::manifest::Manifest;
use crate::mirror::{place_of, write_file};
use crate::modules::Crate;
use crate::package::Package;
use crate::request::Request;
use crate::steps::steps_without_objects;
use crate::syntax::quoted;
use crate::{cargo, counters, depends, Outcome};
use std::path::{Path, PathBuf};

pub const LEFT_OUT: &str =
    "a #[cfg] leaves it out; --features or --cflags='--cfg NAME' may put it in";

/// One exported function. Its code has a file of its own, so that errors name it.
struct Entry<'a> {
    id: usize,
    scope: &'a Scope,
    attempts: Vec<Attempt>,
    /// The first error of the attempt that had the fewest, and their number.
    error: Option<(String, usize)>,
}

impl Entry<'_> {
    fn file(&self, request: &Request) -> PathBuf {
        request.work.join(format!("haycheck_entry_{}.rs", self.id))
    }

    fn code(&self) -> String {
        match self.attempts.first() {
            Some(it) if it.lacks_steps => {
                it.code.clone() + &steps_without_objects(self.id, self.message())
            }
            attempt => attempt.map(|it| it.code.clone()).unwrap_or_default(),
        }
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
fn imports(request: &Request, package: Option<&Package>, tree: &Crate) -> String {
    let mut code = String::new();
    if let Some(name) = package.and_then(|package| package.library_name.as_ref()) {
        let here = &tree.sources[tree.named].scope.module;
        if tree.names.resolve(here, std::slice::from_ref(name)).is_none() {
            code += &format!("use crate as {};", name);
        }
    }
    for file in request.files.iter().skip(1) {
        code += &match tree.index_of(file).map(|at| &tree.sources[at].scope.module) {
            Some(module) => {
                format!("use {}::*;", [&["crate".into()], &module[..]].concat().join("::"))
            }
            None => {
                let stem = file.file_stem().unwrap_or_default().to_string_lossy();
                let name = stem.replace(|c: char| !c.is_alphanumeric(), "_");
                let name =
                    if name.starts_with(char::is_alphabetic) { name } else { format!("_{}", name) };
                format!("#[path = {0}] mod r#{1}; use r#{1}::*;", quoted(file), name)
            }
        };
    }
    code
}

fn entries<'a>(request: &'a Request, tree: &'a Crate, package: Option<&Package>) -> Vec<Entry<'a>> {
    let mut entries = Vec::new();
    let mut add = |id, scope: &'a Scope, attempts| {
        entries.push(match scope.gate {
            Gate::Open => Entry { id, scope, attempts, error: None },
            _ => Entry { id, scope, attempts: Vec::new(), error: Some((LEFT_OUT.into(), 0)) },
        })
    };
    for id in 0..request.expressions.len() {
        let attempts = expression_attempts(id, tree, request, &imports(request, package, tree));
        add(id, &tree.sources[tree.named].scope, attempts);
    }
    for callable in callables(tree, request) {
        if request.expressions.is_empty() && request.chosen.contains(&callable.id.to_string()) {
            add(callable.id, &callable.function.scope, function_attempts(&callable));
        }
    }
    entries
}

/// Writes a file for each struct that the glue can read, and returns them with their scopes.
fn value_files<'a>(tree: &'a Crate, request: &Request) -> Outcome<Vec<(&'a Scope, PathBuf)>> {
    let steps = tree.functions.iter().filter(|function| function.signature.ident == "next");
    let iterators: Vec<_> = steps.map(crate::invocation::bare_owner).collect();
    let mut files = Vec::new();
    for (scope, record) in &tree.structs {
        if let Some(code) =
            value_impl(record).filter(|_| !iterators.iter().any(|it| record.ident == it))
        {
            let file = request.work.join(format!("haycheck_value_{}.rs", files.len()));
            write_file(&file, &code)?;
            files.push((scope, file));
        }
    }
    Ok(files)
}

/// Puts the sources into the mirror, with an `include!` of each file. Every line keeps its number.
fn write_sources(tree: &Crate, glue: &[(&Scope, PathBuf)], request: &Request) -> Outcome<()> {
    for (index, source) in tree.sources.iter().enumerate() {
        // A file may end in a comment.
        let mut text = source.text.clone() + "\n";
        let own =
            glue.iter().filter(|(scope, _)| scope.source == index && scope.gate == Gate::Open);
        let offset = |scope: &Scope| source.offset_before(scope.end).unwrap_or(text.len());
        let include = |file| format!("include!({});", quoted(file));
        let mut insertions: Vec<_> = own.map(|(it, file)| (offset(it), include(file))).collect();
        if request.purpose == "lines" {
            insertions.extend(anchors(source));
        }
        insertions.sort();
        for (offset, code) in insertions.iter().rev() {
            text.insert_str(*offset, code);
        }
        let place = place_of(&request.work, &source.path)?;
        if !insertions.is_empty() {
            write_file(&place, &text)?;
        }
    }
    Ok(())
}

fn compile(
    compiler: &Compiler,
    root: &Path,
    entries: &mut [Entry],
    request: &Request,
) -> Outcome<()> {
    loop {
        for entry in entries.iter() {
            write_file(&entry.file(request), &entry.code())?;
        }
        let output = match compiler.compile(root, request) {
            Err(output) => output,
            Ok(()) => return Ok(()),
        };
        // A struct is read another way if its fields were not what they seemed, or it is not built.
        let errors = output.lines().filter(|line| is_error(line));
        let values =
            errors.filter_map(|line| line.split_once("/haycheck_value_")?.1.split_once(':'));
        let values = values.map(|(rest, _)| request.work.join(format!("haycheck_value_{}", rest)));
        let values: Vec<_> =
            values.filter(|it| it.metadata().map_or(false, |it| it.len() > 0)).collect();
        if !values.is_empty() {
            values.iter().try_for_each(|file| write_file(file, ""))?;
            continue;
        }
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
            if !request.expressions.is_empty() {
                return Err(LEFT_OUT.into());
            }
            manifest.add(&["broken", &id, LEFT_OUT]);
        } else if !request.expressions.is_empty() {
            manifest.add_function(&entry.attempts[0].function);
        } else if entry.attempts[0].lacks_steps {
            let lead = "no object is asked again, since it cannot be kept, for";
            manifest.add(&["note", &format!("{} {}", lead, entry.message())]);
        }
    }
    manifest.add(&["library", &library.to_string_lossy()]);
    if counters::wants_copy(&request.purpose) {
        manifest.add(&["watched"]);
    }
    Ok(())
}

pub fn build(
    request: &Request,
    package: Option<&Package>,
    tree: &Crate,
    manifest: &mut Manifest,
) -> Outcome<()> {
    for expression in &request.expressions {
        let unmatched = |_| format!("{}: error: a bracket has no partner", expression);
        expression.parse::<proc_macro2::TokenStream>().map_err(unmatched)?;
    }
    let mut entries = entries(request, tree, package);
    if entries.iter().all(|entry| entry.attempts.is_empty()) {
        let gone = "the file no longer has the chosen functions";
        return Err(entries.first().map_or(gone, Entry::message).into());
    }
    // The sources are edited only afterwards, since a dependency may share them.
    let compiler = cargo::prepare(package, tree, request, manifest)?;
    compiler.compile_support(request)?;
    let mut glue = value_files(tree, request)?;
    glue.extend(entries.iter().map(|entry| (entry.scope, entry.file(request))));
    write_sources(tree, &glue, request)?;
    compile(&compiler, &place_of(&request.work, &tree.sources[0].path)?, &mut entries, request)?;
    depends::add_compiled(&request.work, &request.work, manifest);
    report(&compiler.library(request), &entries, request, manifest)
}
