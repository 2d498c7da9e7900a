//! Runs rustc, or Cargo, on the mirrored crate.

use crate::cargo::{toml_path, Package, DEBIAN_REGISTRY};
use crate::manifest::Manifest;
use crate::mirror::{link_entries, write_file, Mirror};
use crate::request::Request;
use crate::Outcome;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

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

fn joined(prefix: &str, path: &Path) -> OsString {
    let mut word = OsString::from(prefix);
    word.push(path);
    word
}

pub fn edition(request: &Request) -> &str {
    let at = request.flags.iter().position(|flag| flag.starts_with("--edition"));
    let value = at.and_then(|at| {
        request.flags[at]
            .strip_prefix("--edition=")
            .or_else(|| request.flags.get(at + 1).map(String::as_str))
    });
    value.unwrap_or("2021")
}

pub struct Compiler<'a> {
    request: &'a Request,
    mirror: &'a Mirror,
    /// In the mirror.
    root: PathBuf,
    /// Where the compiler runs, which decides the toolchain and Cargo's configuration.
    folder: PathBuf,
    uses_cargo: bool,
    uses_debians_crates: bool,
}

impl<'a> Compiler<'a> {
    /// `toml` is a Cargo.toml up to its `[lib]`, if Cargo is needed.
    pub fn new(
        request: &'a Request,
        mirror: &'a Mirror,
        root: PathBuf,
        package: Option<&Package>,
        toml: Option<String>,
    ) -> Outcome<Self> {
        let compiler = Compiler {
            request,
            mirror,
            root,
            folder: package.map_or(&request.cwd, |package| &package.folder).clone(),
            uses_cargo: toml.is_some(),
            uses_debians_crates: package.is_none(),
        };
        if let Some(toml) = toml {
            compiler.write_package(package, toml)?;
        }
        compiler.compile_support()?;
        Ok(compiler)
    }

    fn is_checked(&self) -> bool {
        self.request.purpose != "report"
    }

    fn opt_level(&self) -> u8 {
        if self.is_checked() {
            1
        } else {
            3
        }
    }

    fn in_work(&self, name: &str) -> PathBuf {
        self.request.work.join(name)
    }

    pub fn library(&self) -> PathBuf {
        self.in_work(if self.uses_cargo {
            "target/debug/libhaycheck_glue.so"
        } else {
            "libhaycheck_glue.so"
        })
    }

    fn write_package(&self, package: Option<&Package>, toml: String) -> Outcome<()> {
        let folder = self.in_work("package");
        link_entries(package.map_or(Path::new(""), |package| &package.folder), &folder)?;
        let _ = std::fs::remove_file(folder.join("Cargo.lock"));
        if let Some(Ok(lock)) =
            package.map(|package| std::fs::read_to_string(package.workspace.join("Cargo.lock")))
        {
            write_file(&folder.join("Cargo.lock"), &lock)?;
        }
        let rest = format!(
            "[lib]\nname = \"haycheck_glue\"\ncrate-type = [\"cdylib\"]\npath = {0}\n\
             [profile.dev]\nopt-level = {1}\ndebug = 1\nincremental = false\n\
             debug-assertions = {2}\noverflow-checks = {2}\n",
            toml_path(&self.root),
            self.opt_level(),
            self.is_checked()
        );
        write_file(&folder.join("Cargo.toml"), &(toml + &rest))
    }

    fn command(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        command.current_dir(&self.folder).env("TMPDIR", &self.request.work);
        command
    }

    fn compile_support(&self) -> Outcome<()> {
        let mut command = self.command("rustc");
        command.args(["--edition=2021", "--crate-type=rlib", "--crate-name=haycheck_support"]);
        command.args([
            "--cap-lints=allow",
            "--error-format=short",
            "-Copt-level=1",
            "-Ccodegen-units=1",
        ]);
        command.arg("--out-dir").arg(&self.request.work);
        let output = run(command.arg(self.request.home.join("rust/support/lib.rs")))?;
        if output.status.success() {
            Ok(())
        } else {
            Err(first_error(&String::from_utf8_lossy(&output.stderr)))
        }
    }

    fn cargo(&self) -> Command {
        let mut command = self.command("cargo");
        command.args([
            "rustc",
            "--lib",
            "--offline",
            "--quiet",
            "--color=never",
            "--message-format=short",
        ]);
        command.arg("--manifest-path").arg(self.in_work("package/Cargo.toml"));
        command.arg("--target-dir").arg(self.in_work("target"));
        if self.uses_debians_crates {
            command.args([
                "--config",
                "source.crates-io.replace-with='haycheck-debian'",
                "--config",
            ]);
            command.arg(format!("source.haycheck-debian.directory='{}'", DEBIAN_REGISTRY));
        }
        command.arg("--");
        command
    }

    fn rustc(&self) -> Command {
        let mut command = self.command("rustc");
        command.args(["--crate-type=cdylib", "--crate-name=haycheck_glue", "--error-format=short"]);
        command.args(["--emit=link,dep-info", "-Cdebuginfo=1", "--edition", edition(self.request)]);
        command.arg(format!("-Copt-level={}", self.opt_level()));
        command.arg(format!("-Cdebug-assertions={}", if self.is_checked() { "on" } else { "off" }));
        command.arg("--out-dir").arg(&self.request.work).arg(&self.root);
        command
    }

    fn compile_once(&self) -> Outcome<Option<String>> {
        let mut command = if self.uses_cargo { self.cargo() } else { self.rustc() };
        command.args(["--cap-lints=allow", "--extern"]);
        command.arg(joined("haycheck_support=", &self.in_work("libhaycheck_support.rlib")));
        let mut remap = joined("--remap-path-prefix=", &self.mirror.copy);
        remap.push(joined("=", &self.mirror.original));
        // rustc splits this at the last equals sign, so the user's folder must have none.
        if !self.mirror.original.to_string_lossy().contains('=') {
            command.arg(remap);
        }
        let flags = &self.request.flags;
        for (at, flag) in flags.iter().enumerate() {
            if !flag.starts_with("--edition") && (at == 0 || flags[at - 1] != "--edition") {
                command.arg(flag);
            }
        }
        let output = run(&mut command)?;
        Ok((!output.status.success()).then(|| String::from_utf8_lossy(&output.stderr).into_owned()))
    }

    /// What the compiler said, if it failed. Crates that Cargo lacks are sought among Debian's.
    pub fn compile(&mut self) -> Outcome<Option<String>> {
        let complaint = self.compile_once()?;
        let lacks_crates =
            |text: &String| text.contains("offline") || text.contains("no matching package");
        if self.uses_debians_crates
            || !complaint.iter().any(lacks_crates)
            || !Path::new(DEBIAN_REGISTRY).is_dir()
        {
            return Ok(complaint);
        }
        self.uses_debians_crates = true;
        let _ = std::fs::remove_file(self.in_work("package/Cargo.lock"));
        let second = self.compile_once()?;
        let is_no_better = second
            .iter()
            .any(|text| lacks_crates(text) || text.contains("failed to select a version"));
        Ok(if is_no_better { complaint } else { second })
    }

    /// Adds the files that were compiled, those of path dependencies too.
    pub fn add_dependencies(&self, manifest: &mut Manifest) {
        let rules = self.library().with_file_name(if self.uses_cargo {
            "libhaycheck_glue.d"
        } else {
            "haycheck_glue.d"
        });
        let rules = std::fs::read_to_string(rules).unwrap_or_default().replace("\\ ", "\0");
        for word in rules.split([' ', '\n']) {
            let path = PathBuf::from(word.replace('\0', " "));
            let path = path
                .strip_prefix(&self.mirror.copy)
                .map_or(path.clone(), |rest| self.mirror.original.join(rest));
            if path.is_absolute() && !path.starts_with(&self.request.work) {
                manifest.add_dependency(&path);
            }
        }
    }
}
