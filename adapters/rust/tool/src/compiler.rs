//! Runs rustc as Cargo would. The tool is Cargo's wrapper for rustc, and so learns the command for
//! the user's crate, which it then runs on the sources with their glue.

use crate::mirror::{self, write_file};
use crate::request::Request;
use crate::{counters, Outcome};
use std::collections::BTreeMap;
use std::ffi::OsString;
use std::os::unix::process::CommandExt;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

/// The variable that holds WORK while the tool is a wrapper.
pub const WRAPPING: &str = "HAYCHECK_WRAPPING";
/// The variable that then holds the purpose, if that wants an instrumented copy.
pub const WATCHING: &str = "HAYCHECK_WATCHING";
/// The flag by which the wrapper knows the user's crate.
pub const MARK: &str = "--cfg=haycheck_records_this";

pub fn run(command: &mut Command) -> Outcome<Output> {
    let program = command.get_program().to_string_lossy().into_owned();
    command
        .output()
        .map_err(|error| format!("cannot run {0}: {1}; install the package {0}", program, error))
}

pub fn is_error(line: &str) -> bool {
    line.starts_with("error") || line.contains(": error")
}

/// With the cause, which Cargo gives further down.
pub fn first_error(output: &str) -> String {
    let mut lines = output.lines().skip_while(|line| !is_error(line));
    let error = lines.next().or_else(|| output.lines().last()).unwrap_or("the compiler failed");
    let rest: Vec<_> = lines.collect();
    let cause = rest.windows(2).rev().find(|pair| pair[0] == "Caused by:").map(|pair| pair[1]);
    let cause = cause.or_else(|| {
        rest.iter()
            .copied()
            .find(|line| line.contains("undefined ") || line.contains("cannot find -l"))
    });
    cause.map_or_else(|| error.into(), |cause| format!("{}: {}", error, cause.trim()))
}

/// Messages and panics then name the user's own files.
fn remapping(work: &Path) -> String {
    format!("--remap-path-prefix={}=/", mirror::root(work).display())
}

/// Compiles a dependency, or records the command for the user's crate and stops Cargo.
pub fn wrap(work: &Path, mut words: Vec<OsString>) -> Outcome<()> {
    let lossy = |word: &OsString| word.to_string_lossy().into_owned();
    if words.iter().any(|word| word == MARK) {
        let words: Vec<_> = words.iter().filter(|word| *word != MARK).map(lossy).collect();
        let variables = std::env::vars_os().map(|(name, value)| (lossy(&name), lossy(&value)));
        let record = serde_json::json!([words, variables.collect::<BTreeMap<_, _>>()]);
        write_file(&work.join("command"), &record.to_string())?;
        return Err("recorded".into());
    }
    // Cargo names the root of a workspace's member from the workspace.
    if let Some(root) = words.iter_mut().find(|word| is_root(&lossy(word))) {
        *root = std::env::current_dir().unwrap_or_default().join(&root).into();
    }
    let has = |start: &str| words.iter().any(|word| lossy(word).starts_with(start));
    // Cargo caps the lints of every crate but those that the user has by their paths.
    let is_users = !has("--cap-lints") && has("opt-level=");
    if let (Ok(purpose), true) = (std::env::var(WATCHING), is_users) {
        let flags = counters::flags(&purpose, has("debug-assertions=on"));
        words.extend(flags.into_iter().map(OsString::from));
    }
    let error = Command::new(&words[0]).args(&words[1..]).arg(remapping(work)).exec();
    Err(format!("error: cannot run {}: {}", lossy(&words[0]), error))
}

fn is_root(word: &str) -> bool {
    word.ends_with(".rs") && !word.starts_with('-')
}

pub struct Compiler {
    words: Vec<String>,
    variables: BTreeMap<String, String>,
    /// Where it runs, from which relative flags count.
    pub folder: PathBuf,
}

impl Compiler {
    pub fn take_recorded(work: &Path) -> Option<Compiler> {
        let record = std::fs::read(work.join("command")).ok()?;
        // It holds the whole environment, which must not stay in the cache.
        std::fs::remove_file(work.join("command")).ok()?;
        let (words, variables) = serde_json::from_slice(&record).ok()?;
        Some(Compiler { words, variables, folder: work.into() })
    }

    fn program(&self) -> Command {
        let mut command = Command::new(&self.words[0]);
        command.current_dir(&self.folder).envs(&self.variables);
        // Cargo's job server has gone.
        command.env_remove("CARGO_MAKEFLAGS").env_remove(WRAPPING);
        command.args(["--error-format=short", "--cap-lints=allow"]);
        command
    }

    /// With the user's flags and Cargo's, less those that say what goes in and what comes out.
    fn command(&self, request: &Request) -> Command {
        let has_edition = request.flags.iter().any(|flag| flag.starts_with("--edition"));
        let replaced = "--crate-type --emit --out-dir --error-format --json --cap-lints --color";
        let mut command = self.program();
        let mut words = self.words[1..].iter();
        while let Some(word) = words.next() {
            let name = word.split('=').next().unwrap_or_default();
            if replaced.split(' ').any(|it| it == name) || (has_edition && name == "--edition") {
                if name == word {
                    words.next();
                }
            } else if !is_root(word) && word != "--test" {
                command.arg(word);
            }
        }
        command.args(&request.flags);
        command
    }

    pub fn print(&self, what: &str, request: &Request) -> Outcome<String> {
        succeeded(self.command(request).args(["--print", what])).map_err(|said| first_error(&said))
    }

    pub fn compile_support(&self, request: &Request) -> Outcome<()> {
        let mut command = self.program();
        command.args(["--edition=2021", "--crate-type=rlib", "--crate-name=haycheck_support"]);
        command.args(["-Copt-level=1", "-Ccodegen-units=1", "--out-dir"]).arg(&request.work);
        command.args(self.words.windows(2).find(|pair| pair[0] == "--target").unwrap_or_default());
        command.arg(format!("--cfg=purpose={:?}", request.purpose));
        command.arg(request.home.join("rust/support/lib.rs"));
        succeeded(&mut command).map(drop).map_err(|said| first_error(&said))
    }

    pub fn library(&self, request: &Request) -> PathBuf {
        let name = self.words.iter().skip_while(|word| *word != "--crate-name").nth(1);
        request.work.join(format!("lib{}.so", name.map_or("", String::as_str)))
    }

    /// Fails with all that the compiler said.
    pub fn compile(&self, root: &Path, request: &Request) -> Outcome<()> {
        let mut command = self.command(request);
        if counters::wants_copy(&request.purpose) {
            let settings = self.print("cfg", request)?;
            let has_assertions = settings.lines().any(|line| line == "debug_assertions");
            command.args(counters::flags(&request.purpose, has_assertions));
        }
        let work = request.work.display();
        command.arg(root).args(["--crate-type=cdylib", &remapping(&request.work)]);
        command.arg(format!("--extern=haycheck_support={}/libhaycheck_support.rlib", work));
        command.args(["--emit=link,dep-info", "-Cextra-filename=", "--out-dir"]).arg(&request.work);
        succeeded(&mut command).map(drop)
    }
}

fn succeeded(command: &mut Command) -> Outcome<String> {
    let output = run(command)?;
    let said = |bytes| String::from_utf8_lossy(bytes).into_owned();
    output.status.success().then(|| said(&output.stdout)).ok_or_else(|| said(&output.stderr))
}
