//! Restates the user's package as one that builds the glue. Development dependencies and unused
//! optional ones are left out, since they need not be there offline.

use crate::compiler::{first_error, run};
use crate::json::{quoted, Json};
use crate::modules::{read_tree, Source};
use crate::request::Request;
use crate::tokens::{flatten, Token};
use crate::Outcome;
use std::path::{Path, PathBuf};
use std::process::Command;

pub const DEBIAN_REGISTRY: &str = "/usr/share/cargo/registry";

pub struct Package {
    pub folder: PathBuf,
    pub workspace: PathBuf,
    /// The file at the root of the crate that holds the user's file.
    pub root: PathBuf,
    /// The crate's name, if it is the library.
    pub library_name: Option<String>,
    metadata: Json,
}

fn has_kind(target: &Json, kinds: &[&str]) -> bool {
    target.get("kind").texts().iter().any(|kind| kinds.contains(&kind.as_str()))
}

fn is_library(target: &Json) -> bool {
    has_kind(target, &["lib", "rlib", "dylib", "cdylib", "staticlib"])
}

fn root_of(target: &Json) -> PathBuf {
    let path = PathBuf::from(target.get("src_path").text());
    path.canonicalize().unwrap_or(path)
}

fn toml_list(texts: &[String]) -> String {
    format!("[{}]", texts.iter().map(|text| quoted(text)).collect::<Vec<_>>().join(", "))
}

pub fn toml_path(path: &Path) -> String {
    quoted(&path.to_string_lossy())
}

impl Package {
    /// None for a file outside any package.
    pub fn holding(file: &Path) -> Outcome<Option<Package>> {
        let folder = match file.ancestors().find(|folder| folder.join("Cargo.toml").is_file()) {
            Some(folder) => folder,
            None => return Ok(None),
        };
        let mut command = Command::new("cargo");
        command.args(["metadata", "--offline", "--no-deps", "--format-version=1", "--color=never"]);
        let output = run(command.current_dir(folder))?;
        let all = Json::parse(&String::from_utf8_lossy(&output.stdout));
        let all = all.ok_or_else(|| first_error(&String::from_utf8_lossy(&output.stderr)))?;
        let is_here = |package: &Json| {
            Path::new(&package.get("manifest_path").text()).parent() == Some(folder)
        };
        Ok(all.get("packages").items().into_iter().find(is_here).map(|metadata| {
            let mut targets = metadata.get("targets").items();
            targets.sort_by_key(|target| !is_library(target));
            let holder = targets.iter().find(|target| {
                read_tree(&root_of(target))
                    .unwrap_or_default()
                    .iter()
                    .any(|source| source.path == file)
            });
            Package {
                folder: folder.into(),
                workspace: all.get("workspace_root").text().into(),
                root: holder.map_or_else(|| file.into(), root_of),
                library_name: holder
                    .filter(|target| is_library(target))
                    .map(|target| target.get("name").text().replace('-', "_")),
                metadata,
            }
        }))
    }

    /// The features that are on, and what they ask of dependencies, as `dep:x` or `x/feature`.
    fn enabled(&self, request: &Request) -> Vec<String> {
        let mut enabled = [&["default".to_string()], &request.features[..]].concat();
        let mut next = 0;
        while next < enabled.len() {
            let mut implied = self.metadata.get("features").get(&enabled[next]).texts();
            implied.extend(enabled[next].split_once('/').map(|(name, _)| name.to_string()));
            implied.retain(|name| !enabled.contains(name));
            enabled.extend(implied);
            next += 1;
        }
        enabled
    }

    fn dependency_table(&self, dependency: &Json, enabled: &[String]) -> Option<String> {
        let field = |key| Some(dependency.get(key).text()).filter(|text| !text.is_empty());
        let name = field("rename").or_else(|| field("name"))?;
        let is_off = dependency.get("optional").is_true()
            && !enabled.iter().any(|on| on.trim_start_matches("dep:") == name);
        let table = match field("kind").as_deref() {
            _ if is_off => return None,
            None => "dependencies",
            Some("build") => "build-dependencies",
            Some(_) => return None,
        };
        let mut features = dependency.get("features").texts();
        for (owner, feature) in enabled.iter().filter_map(|on| on.split_once('/')) {
            if owner.trim_end_matches('?') == name {
                features.push(feature.into());
            }
        }
        let platform =
            field("target").map_or_else(String::new, |cfg| format!("target.{}.", quoted(&cfg)));
        let mut toml = format!(
            "[{}{}.{}]\nfeatures = {}\ndefault-features = {}\n",
            platform,
            table,
            quoted(&name),
            toml_list(&features),
            dependency.get("uses_default_features").is_true()
        );
        let mut add = |key: &str, value: &str| toml += &format!("{} = {}\n", key, quoted(value));
        if field("rename").is_some() {
            add("package", &field("name")?);
        }
        match (
            field("path"),
            field("source").as_deref().and_then(|source| source.strip_prefix("git+")),
        ) {
            (Some(path), _) => add("path", &path),
            (_, Some(address)) => {
                add("git", address.split('?').next()?);
                if let Some((key, value)) =
                    address.split_once('?').and_then(|(_, query)| query.split_once('='))
                {
                    add(key, value);
                }
            }
            _ => add("version", &field("req")?),
        }
        if let Some(index) = field("registry") {
            add("registry-index", &index);
        }
        Some(toml)
    }

    /// A Cargo.toml up to its `[lib]`.
    pub fn restated(&self, request: &Request) -> String {
        let field = |key| self.metadata.get(key).text();
        let targets = self.metadata.get("targets").items();
        let library = targets
            .iter()
            .find(|target| is_library(target))
            .filter(|_| self.library_name.is_none());
        let name = if library.is_some() { "haycheck-glue".into() } else { field("name") };
        let script = targets.iter().find(|target| has_kind(target, &["custom-build"]));
        let script = script.map_or_else(|| "false".into(), |script| toml_path(&root_of(script)));
        let mut toml = package_table(&name, &field("version"), &field("edition"), &script);
        let enabled = self.enabled(request);
        let mut own: Vec<_> =
            self.metadata.get("features").entries().into_iter().map(|(name, _)| name).collect();
        own.retain(|name| name != "default" && enabled.contains(name));
        toml += &format!("[features]\ndefault = {}\n", toml_list(&own));
        for feature in &own {
            toml += &format!("{} = []\n", quoted(feature));
        }
        for dependency in self.metadata.get("dependencies").items() {
            toml += &self.dependency_table(&dependency, &enabled).unwrap_or_default();
        }
        if library.is_some() {
            toml += &format!(
                "[dependencies.{}]\npath = {}\nfeatures = {}\n",
                quoted(&field("name")),
                toml_path(&self.folder),
                toml_list(&request.features)
            );
        }
        toml
    }
}

fn package_table(name: &str, version: &str, edition: &str, build_script: &str) -> String {
    format!(
        "[workspace]\n[package]\nname = {}\nversion = {}\nedition = {}\nbuild = {}\n\
         autobins = false\nautoexamples = false\nautotests = false\nautobenches = false\n",
        quoted(name),
        quoted(version),
        quoted(edition),
        build_script
    )
}

/// A Cargo.toml up to its `[lib]`, for code outside a package that names crates of Debian's.
pub fn debian_package(sources: &[Source], expressions: &[Token], edition: &str) -> Option<String> {
    let mut words = Vec::new();
    flatten(expressions, &mut words);
    for source in sources {
        flatten(&source.tokens, &mut words);
    }
    let follows = |first: &str, second: &str| {
        words.windows(2).any(|pair| pair[0].is(first) && pair[1].is(second))
    };
    let starts_path = |name: &str| {
        let starts = |at: usize| {
            words[at].is(name) && words[at + 1].is("::") && (at == 0 || !words[at - 1].is("::"))
        };
        (0..words.len().saturating_sub(1)).any(starts)
    };
    let mut crates = Vec::new();
    for entry in std::fs::read_dir(DEBIAN_REGISTRY).ok()?.flatten() {
        let folder = entry.file_name().to_string_lossy().into_owned();
        let before_dot = folder.split('.').next().unwrap_or_default();
        let package = before_dot.rsplit_once('-').map_or("", |(name, _)| name);
        let name = package.replace('-', "_");
        let line = format!("{} = \"*\"\n", quoted(package));
        if (starts_path(&name) || follows("crate", &name))
            && !follows("mod", &name)
            && !crates.contains(&line)
        {
            crates.push(line);
        }
    }
    let toml = package_table("haycheck-glue", "0.0.0", edition, "false")
        + "[dependencies]\n"
        + &crates.concat();
    Some(toml).filter(|_| !crates.is_empty())
}
