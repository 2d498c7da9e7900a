//! Lists the files whose change outdates a build.

use crate::cargo::{json_list, text};
use crate::manifest::Manifest;
use crate::mirror::original_of;
use serde_json::Value;
use std::fs;
use std::path::{Path, PathBuf};

fn home_of(variable: &str, usual: &str) -> PathBuf {
    let home = || Path::new(&std::env::var_os("HOME").unwrap_or_default()).join(usual);
    std::env::var_os(variable).map_or_else(home, PathBuf::from)
}

/// What chooses the package, its settings and the toolchain, whether it exists or not.
pub fn add_settings(folder: &Path, file: &Path, sysroot: &str, manifest: &mut Manifest) {
    let mut add = |folder: &Path, names: &str| {
        names.split(' ').for_each(|name| manifest.add_dependency(&folder.join(name)))
    };
    for above in file.ancestors().skip(1) {
        add(above, "Cargo.toml Cargo.lock");
    }
    for above in folder.ancestors() {
        add(above, ".cargo/config .cargo/config.toml rust-toolchain rust-toolchain.toml");
    }
    add(&home_of("CARGO_HOME", ".cargo"), "config config.toml");
    add(&home_of("RUSTUP_HOME", ".rustup"), "settings.toml");
    add(sysroot.trim_end().as_ref(), "bin/rustc lib/rustlib/multirust-channel-manifest.toml");
}

fn add_file(path: &Path, work: &Path, manifest: &mut Manifest) {
    let path = original_of(work, path);
    // Downloaded crates never change, and there may be too many to look at before each check.
    if !path.starts_with(work)
        && !path.starts_with(home_of("CARGO_HOME", ".cargo").join("registry"))
    {
        manifest.add_dependency(&path);
    }
}

fn add_tree(path: &Path, work: &Path, manifest: &mut Manifest) {
    if !path.is_dir() {
        return add_file(path, work, manifest);
    }
    for entry in fs::read_dir(path).into_iter().flatten().flatten() {
        let name = entry.file_name().to_string_lossy().into_owned();
        let is_made = name == "target" || name.starts_with('.') || name.starts_with("haycheck-");
        let is_link_to_folder = entry.path().is_symlink() && entry.path().is_dir();
        if !is_made && !is_link_to_folder && !work.starts_with(entry.path()) {
            add_tree(&entry.path(), work, manifest);
        }
    }
}

/// Adds the files that rustc says it read, in the `.d` files of a folder.
pub fn add_compiled(folder: &Path, work: &Path, manifest: &mut Manifest) {
    let files = fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path());
    for file in files.filter(|file| file.extension().map_or(false, |it| it == "d")) {
        let rules = fs::read_to_string(file).unwrap_or_default();
        for path in rules.lines().filter_map(|line| line.strip_suffix(':')) {
            add_file(path.replace("\\ ", " ").as_ref(), work, manifest);
        }
    }
}

/// Adds what went into the dependencies and the build scripts of which Cargo's messages tell.
pub fn add_packages(messages: &[Value], work: &Path, manifest: &mut Manifest) {
    let mut folders = std::collections::BTreeSet::new();
    for artifact in messages.iter().filter(|it| it["reason"] == "compiler-artifact") {
        let toml = original_of(work, text(&artifact["manifest_path"]).as_ref());
        add_file(&toml, work, manifest);
        folders.extend(
            json_list(&artifact["filenames"]).iter().flat_map(|it| Path::new(text(it)).parent()),
        );
        let is_run =
            |it: &&Value| it["package_id"] == artifact["package_id"] && it["out_dir"].is_string();
        for run in messages.iter().filter(is_run) {
            let said =
                fs::read_to_string(Path::new(text(&run["out_dir"])).with_file_name("output"));
            let said = said.unwrap_or_default();
            let watched = said.lines().filter_map(|line| line.split_once(":rerun-if-changed="));
            // A script that names nothing depends on its whole package, as it does for Cargo.
            let whole = (!said.contains(":rerun-if-")).then_some("");
            for path in watched.map(|(_, path)| path).chain(whole) {
                add_tree(&original_of(work, &toml.with_file_name("").join(path)), work, manifest);
            }
        }
    }
    folders.into_iter().for_each(|folder| add_compiled(folder, work, manifest));
}
