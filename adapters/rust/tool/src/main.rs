//! The adapter's tool for Rust. docs/adapters.md has its interface.

mod anchors;
mod build;
mod builders;
mod calls;
mod cargo;
mod cfg;
mod compiler;
mod counters;
mod deliveries;
mod depends;
mod factories;
mod glue;
mod invocation;
mod items;
mod kinds;
mod makers;
mod manifest;
mod members;
mod mirror;
mod modules;
mod names;
mod package;
mod request;
mod steps;
mod syntax;
mod types;

use manifest::Manifest;
use modules::Crate;
use request::Request;
use std::ffi::OsString;
use std::process::exit;

/// An error is one line for the user.
type Outcome<T> = Result<T, String>;

/// Enough for syn to parse the longest declaration that it is given, however that is nested.
const STACK_BYTES: usize = 512 << 20;

fn describe(request: &Request, tree: &Crate, manifest: &mut Manifest) -> Outcome<()> {
    let mut all = calls::callables(tree, request);
    all.retain(|callable| !callable.is_imported || request.wants(&callable.name));
    // syn may be older than the code, so what it cannot read matters only if it is missed.
    let is_missed = |name: &str| all.is_empty() || request.wanted.iter().any(|one| one == name);
    for (source, name, message) in &tree.unread {
        if *source == tree.named && is_missed(name) {
            return Err(message.clone());
        }
    }
    for callable in &all {
        manifest.add_function(&callable.described());
    }
    Ok(())
}

fn answer(words: &[OsString]) -> Outcome<()> {
    let request = Request::new(&words[1], &words[2..]);
    let mut manifest = Manifest::default();
    let outcome = package::open(&request, &mut manifest).and_then(|(package, tree)| {
        if words[0] == "describe" {
            describe(&request, &tree, &mut manifest)
        } else {
            build::build(&request, package.as_ref(), &tree, &mut manifest)
        }
    });
    if let Err(message) = outcome {
        manifest.add(&["error", &message]);
    }
    manifest.save(&request.work)
}

fn main() {
    let words: Vec<_> = std::env::args_os().skip(1).collect();
    let outcome = if let Some(work) = std::env::var_os(compiler::WRAPPING) {
        compiler::wrap(work.as_ref(), words)
    } else if words.len() >= 2 && (words[0] == "describe" || words[0] == "build") {
        let thread = std::thread::Builder::new().stack_size(STACK_BYTES);
        let thread = thread.spawn(move || answer(&words)).map_err(|error| error.to_string());
        thread.and_then(|thread| thread.join().unwrap_or_else(|_| Err("it panicked".into())))
    } else {
        Err("usage: tool describe|build WORK KEY=VALUE...".into())
    };
    if let Err(message) = outcome {
        eprintln!("{}", message);
        exit(2);
    }
}
