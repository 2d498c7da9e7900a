//! Finds the Cargo package and the crate that the user's file belongs to.

use crate::cargo::{self, json_list, text};
use crate::cfg::Cfg;
use crate::compiler::{first_error, run};
use crate::manifest::Manifest;
use crate::mirror::write_file;
use crate::modules::Crate;
use crate::request::Request;
use crate::{depends, Outcome};
use serde_json::Value;
use std::path::{Path, PathBuf};

pub struct Package {
    pub folder: PathBuf,
    pub workspace: PathBuf,
    /// The crate's name, if it is the library.
    pub library_name: Option<String>,
    /// The words that choose the crate for Cargo.
    pub choice: Vec<String>,
    metadata: Value,
}

fn kind_of(target: &Value) -> &str {
    let kind = text(&target["kind"][0]);
    let is_library = kind.ends_with("lib") || kind == "proc-macro";
    [kind, "lib"][usize::from(is_library)]
}

impl Package {
    /// None for a file outside any package.
    fn holding(file: &Path, request: &Request) -> Outcome<Option<Package>> {
        let folder = match file.ancestors().find(|folder| folder.join("Cargo.toml").is_file()) {
            Some(folder) => folder,
            None => return Ok(None),
        };
        let mut command = cargo::command("metadata", folder, request);
        let output = run(command.args(["--no-deps", "--format-version=1"]))?;
        let all: Value = serde_json::from_slice(&output.stdout)
            .map_err(|_| first_error(&String::from_utf8_lossy(&output.stderr)))?;
        let is_here = |it: &&Value| Path::new(text(&it["manifest_path"])).parent() == Some(folder);
        Ok(json_list(&all["packages"]).iter().find(is_here).map(|metadata| Package {
            folder: folder.into(),
            workspace: text(&all["workspace_root"]).into(),
            library_name: None,
            choice: Vec::new(),
            metadata: metadata.clone(),
        }))
    }

    /// Its own features that are on.
    fn enabled(&self, asked: &[String]) -> Vec<String> {
        let mut enabled = [&["default".to_string()], asked].concat();
        let mut next = 0;
        while next < enabled.len() {
            let implied = json_list(&self.metadata["features"][&enabled[next]]).iter().map(text);
            let mut implied: Vec<_> = implied.map(String::from).collect();
            let prefix = format!("{}/", text(&self.metadata["name"]));
            implied.extend(
                enabled[next].trim_start_matches(&prefix).split('/').next().map(Into::into),
            );
            implied.retain(|name| !enabled.contains(name));
            enabled.extend(implied);
            next += 1;
        }
        enabled.retain(|name| self.metadata["features"].get(name).is_some());
        enabled
    }

    /// Another crate of the workspace may turn these on.
    pub fn features_left_off(&self, asked: &[String]) -> Vec<&str> {
        let enabled = self.enabled(asked);
        let all = self.metadata["features"].as_object().into_iter().flat_map(|it| it.keys());
        all.filter(|name| !enabled.contains(name)).map(String::as_str).collect()
    }

    /// A file that no crate holds is built with the settings of the first.
    fn choose_crate(&mut self, file: &Path, cfg: &mut Cfg) -> Option<Crate> {
        let all = json_list(&self.metadata["targets"]);
        let mut targets: Vec<_> = all.iter().filter(|it| kind_of(it) != "custom-build").collect();
        cfg.has_build_script = targets.len() < all.len();
        let root = |target: &Value| PathBuf::from(text(&target["src_path"]));
        targets.sort_by_key(|it| (root(it) != file, kind_of(it) != "lib", kind_of(it) != "bin"));
        let holder = targets.iter().find_map(|target| {
            Crate::holding(file, &root(target), cfg).ok()?.map(|tree| (target, tree))
        });
        let target = holder.as_ref().map(|(target, _)| *target).or_else(|| targets.first())?;
        let (kind, name) = (kind_of(target), text(&target["name"]));
        // As a cdylib, it is given its dependencies' code and not only their metadata.
        self.choice = match kind {
            "lib" => vec!["--lib".into(), "--crate-type=cdylib".into()],
            _ => vec![format!("--{}={}", kind, name)],
        };
        self.library_name = (kind == "lib" && holder.is_some()).then(|| name.replace('-', "_"));
        holder.map(|(_, tree)| tree)
    }
}

fn read(file: &Path, root: &Path, cfg: &Cfg) -> Outcome<Crate> {
    Crate::holding(file, root, cfg)?.ok_or_else(|| crate::build::LEFT_OUT.into())
}

/// Reads the user's file with its crate. An expression may have no file, and gets an empty one.
pub fn open(request: &Request, manifest: &mut Manifest) -> Outcome<(Option<Package>, Crate)> {
    let blank = request.work.join("blank.rs");
    write_file(&blank, "")?;
    let blank = blank.canonicalize().map_err(|error| error.to_string())?;
    let file = request.files.first().unwrap_or(&blank);
    let mut package = request.files.first().map_or(Ok(None), |it| Package::holding(it, request))?;
    let folder = package.as_ref().map_or(&request.cwd, |package| &package.folder).clone();
    let features = package.as_ref().map(|package| package.enabled(&request.features));
    let compiler =
        cargo::plan_alone(request, &folder, features.as_ref().unwrap_or(&request.features))?;
    let printed = compiler.print("cfg", request)?;
    let mut cfg = Cfg { printed, ..Cfg::default() };
    let mut tree = match package.as_mut().and_then(|package| package.choose_crate(file, &mut cfg)) {
        Some(tree) => tree,
        None => read(file, file, &cfg)?,
    };
    // Asking the build script takes a build, which pays only if the whole file is to be checked.
    let is_whole = request.wanted.is_empty() && request.expressions.is_empty();
    if let Some(package) =
        package.as_ref().filter(|_| is_whole && tree.sources[tree.named].has_guess)
    {
        let (compiler, messages) = cargo::plan_package(package, request)?;
        depends::add_packages(&messages, &request.work, manifest);
        let cfg = Cfg { printed: compiler.print("cfg", request)?, ..Cfg::default() };
        tree = read(file, &tree.sources[0].path, &cfg)?;
    }
    depends::add_settings(&folder, file, &compiler.print("sysroot", request)?, manifest);
    tree.sources.iter().for_each(|source| manifest.add_dependency(&source.path));
    Ok((package, tree))
}
