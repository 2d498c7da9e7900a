//! Has Cargo build a crate's dependencies, and say how it would compile the crate itself.

use crate::compiler::{first_error, run, Compiler, MARK, WATCHING, WRAPPING};
use crate::manifest::Manifest;
use crate::mirror::{self, write_file};
use crate::modules::Crate;
use crate::package::Package;
use crate::request::Request;
use crate::syntax::{flattened, quoted, word};
use crate::{counters, depends, Outcome};
use serde_json::Value;
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::process::Command;

const DEBIAN_REGISTRY: &str = "/usr/share/cargo/registry";

pub fn text(value: &Value) -> &str {
    value.as_str().unwrap_or_default()
}

pub fn json_list(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

/// The folder decides the toolchain and Cargo's configuration.
pub fn command(verb: &str, folder: &Path, request: &Request) -> Command {
    let mut command = Command::new("cargo");
    command.args([verb, "--offline", "--color=never"]).current_dir(folder);
    let target = request.work.join("target");
    command.env("CARGO_TARGET_DIR", &target).env("CARGO_BUILD_BUILD_DIR", &target);
    command.env("TMPDIR", &request.work);
    command
}

fn build_command(manifest: &Path, folder: &Path, request: &Request) -> Command {
    let mut command = command("rustc", folder, request);
    command.args(["--quiet", "--message-format=json-diagnostic-short", "--manifest-path"]);
    command.arg(manifest).args((request.purpose == "report").then_some("--release"));
    command.env("RUSTC_WRAPPER", std::env::current_exe().unwrap_or_default());
    command.env(WRAPPING, &request.work).env("CARGO_INCREMENTAL", "0");
    command.env("CARGO_PROFILE_DEV_OPT_LEVEL", "1").env("CARGO_PROFILE_DEV_DEBUG", "1");
    // The glue reports a panic by catching it.
    command.env("CARGO_PROFILE_DEV_PANIC", "unwind").env("CARGO_PROFILE_RELEASE_PANIC", "unwind");
    if counters::wants_copy(&request.purpose) {
        command.env(WATCHING, &request.purpose);
        // The wrapper tells by this what runs during the build, where there are no hooks.
        command.env("CARGO_PROFILE_DEV_BUILD_OVERRIDE_OPT_LEVEL", "0");
    }
    command
}

fn use_debians_crates(command: &mut Command) {
    let mut set = |setting: &str| {
        command.args(["--config", setting]);
    };
    set("source.crates-io.replace-with='haycheck-debian'");
    set(&format!("source.haycheck-debian.directory='{}'", DEBIAN_REGISTRY));
    // Debian has only the crates that a build needs, so its own builds do not resolve the others.
    // That takes an unstable flag, whose switch must not reach the compiler or a build script.
    set(&format!(
        "env.RUSTC_BOOTSTRAP.value={}",
        quoted(std::env::var_os("RUSTC_BOOTSTRAP").unwrap_or_default())
    ));
    set("env.RUSTC_BOOTSTRAP.force=true");
    command.arg("-Zavoid-dev-deps").env("RUSTC_BOOTSTRAP", "1");
}

/// The compiler's command, and Cargo's messages.
fn plan(command: &mut Command, request: &Request) -> Outcome<(Compiler, Vec<Value>)> {
    let output = run(command.args(["--", MARK]))?;
    let lines = output.stdout.split(|&byte| byte == b'\n');
    let messages: Vec<Value> = lines.filter_map(|line| serde_json::from_slice(line).ok()).collect();
    let error = messages.iter().map(|it| &it["message"]).find(|it| it["level"] == "error");
    let compiler = Compiler::take_recorded(&request.work).ok_or_else(|| {
        let said = String::from_utf8_lossy(&output.stderr);
        let said = first_error(error.map_or(&said, |error| text(&error["rendered"])));
        let is_missing =
            error.is_none() && String::from_utf8_lossy(&output.stderr).contains("offline");
        let said = said.replace(&*mirror::root(&request.work).to_string_lossy(), "");
        said + if is_missing { FETCH } else { "" }
    })?;
    Ok((compiler, messages))
}

const FETCH: &str = "; haycheck downloads nothing, so run `cargo fetch` in the package's folder";

/// The manifest of a package with no code of its own.
fn blank_package(request: &Request, features: &[String], crates: &str) -> Outcome<PathBuf> {
    let mut toml = "[workspace]\n[package]\nname = 'haycheck-glue'\nversion = '0.0.0'\n\
        edition = '2021'\n[lib]\npath = '../blank.rs'\ncrate-type = ['cdylib']\n[features]\n"
        .to_string();
    let features: BTreeSet<_> = features.iter().filter(|it| *it != "default").map(quoted).collect();
    toml.extend(features.iter().map(|name| format!("{} = []\n", name)));
    toml +=
        &format!("default = [{}]\n[dependencies]\n{}", Vec::from_iter(features).join(", "), crates);
    let path = request.work.join("package/Cargo.toml");
    write_file(&path, &toml).map(|()| path)
}

/// How Cargo would compile a crate that has these features and no dependencies.
pub fn plan_alone(request: &Request, folder: &Path, features: &[String]) -> Outcome<Compiler> {
    let mut command = build_command(&blank_package(request, features, "")?, folder, request);
    Ok(plan(&mut command, request)?.0)
}

/// Lines of `[dependencies]`, for the crates of Debian's that code outside a package names.
fn debians_crates_in(tree: &Crate, request: &Request) -> String {
    let expressions = request.expressions.iter().filter_map(|it| it.parse().ok());
    let streams = expressions.chain(tree.sources.iter().map(|source| source.tokens.clone()));
    let mut words = vec![String::new()];
    words.extend(streams.flat_map(flattened).map(|token| word(&token)));
    let starts_path = |it: &&[String]| it[0] == "crate" || (it[0] != ":" && it[2..] == [":", ":"]);
    let named: BTreeSet<_> = words.windows(4).filter(starts_path).map(|it| &it[1]).collect();
    let mut lines = BTreeSet::new();
    for entry in std::fs::read_dir(DEBIAN_REGISTRY).into_iter().flatten().flatten() {
        let folder = entry.file_name().to_string_lossy().into_owned();
        let before_dot = folder.split('.').next().unwrap_or_default();
        let package = before_dot.rsplit_once('-').map_or("", |(name, _)| name);
        let name = package.replace('-', "_");
        if named.contains(&name) && !tree.names.defined.iter().any(|it| it.last() == Some(&name)) {
            lines.insert(format!("{} = '*'\n", quoted(package)));
        }
    }
    lines.into_iter().collect()
}

pub fn plan_package(package: &Package, request: &Request) -> Outcome<(Compiler, Vec<Value>)> {
    let manifest = mirror::place_of(&request.work, &package.folder.join("Cargo.toml"))?;
    // Cargo may make or update the lock file, so it gets a copy.
    let lock = package.workspace.join("Cargo.lock");
    let (copy, locked) = (mirror::place_of(&request.work, &lock)?, std::fs::read_to_string(&lock));
    let _ = std::fs::remove_file(&copy);
    locked.iter().try_for_each(|text| write_file(&copy, text))?;
    let command = || {
        let mut command = build_command(&manifest, &package.folder, request);
        command.args(&package.choice).arg(format!("--features={}", request.features.join(",")));
        command
    };
    match plan(&mut command(), request) {
        Err(first) if locked.is_err() && first.ends_with(FETCH) => {
            let _ = std::fs::remove_file(&copy);
            let mut command = command();
            use_debians_crates(&mut command);
            let lacks_one = |said: &str| {
                ["no matching package", "failed to select", FETCH]
                    .iter()
                    .any(|it| said.contains(it))
            };
            plan(&mut command, request).map_err(|second| match lacks_one(&second) {
                true if package.folder.starts_with(DEBIAN_REGISTRY) => {
                    second.replace(FETCH, "") + "; install Debian's librust-NAME-dev for it"
                }
                true => first,
                false => second,
            })
        }
        outcome => outcome,
    }
}

/// Builds what the crate depends on, and returns the command for the crate.
pub fn prepare(
    package: Option<&Package>,
    tree: &Crate,
    request: &Request,
    manifest: &mut Manifest,
) -> Outcome<Compiler> {
    let (mut compiler, messages) = match package {
        Some(package) => plan_package(package, request)?,
        None => {
            let blank =
                blank_package(request, &request.features, &debians_crates_in(tree, request))?;
            let mut command = build_command(&blank, &request.cwd, request);
            use_debians_crates(&mut command);
            plan(&mut command, request)?
        }
    };
    compiler.folder = package.map_or(&request.cwd, |package| &package.workspace).clone();
    depends::add_packages(&messages, &request.work, manifest);
    let off = package.map(|it| it.features_left_off(&request.features)).unwrap_or_default();
    if !off.is_empty() {
        manifest.add(&["note", &format!("built without --features {}", off.join(","))]);
    }
    let folder_of = |it: &Value| {
        let path = Path::new(text(&it["manifest_path"])).strip_prefix(DEBIAN_REGISTRY).ok()?;
        Some(path.parent()?.to_string_lossy().into_owned())
    };
    let debians: BTreeSet<_> = messages.iter().filter_map(folder_of).collect();
    if !debians.is_empty() {
        manifest.add_dependency(DEBIAN_REGISTRY.as_ref());
        let names = Vec::from_iter(debians).join(", ");
        manifest.add(&["note", &format!("built with Debian's crates: {}", names)]);
    }
    Ok(compiler)
}
