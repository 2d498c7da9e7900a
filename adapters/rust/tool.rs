//! The adapter's tool for Rust. docs/adapters.md has its interface.

mod build;
mod calls;
mod cargo;
mod compiler;
mod glue;
mod items;
mod json;
mod kinds;
mod manifest;
mod mirror;
mod modules;
mod request;
mod tokens;
mod types;

use manifest::Manifest;
use request::Request;
use std::process::exit;

/// An error is one line for the user.
type Outcome<T> = Result<T, String>;

fn describe(request: &Request, manifest: &mut Manifest) -> Outcome<()> {
    let file = request.files.first().ok_or("describe takes a file")?;
    let sources = modules::read_tree(file)?;
    for source in &sources {
        manifest.add_dependency(&source.path);
    }
    for callable in calls::callables(&sources, request) {
        if callable.is_in_first_file || request.names(&callable.name) {
            manifest.add_function(&callable.described());
        }
    }
    Ok(())
}

fn main() {
    let words: Vec<_> = std::env::args_os().skip(1).collect();
    if words.len() < 2 || (words[0] != "describe" && words[0] != "build") {
        eprintln!("usage: tool describe|build WORK KEY=VALUE...");
        exit(2);
    }
    let request = Request::new(&words[1], &words[2..]);
    let mut manifest = Manifest::default();
    let command = if words[0] == "describe" { describe } else { build::build };
    if let Err(message) = command(&request, &mut manifest) {
        manifest.add(&["error", &message]);
    }
    if let Err(message) = manifest.save(&request.work) {
        eprintln!("{}", message);
        exit(2);
    }
}
