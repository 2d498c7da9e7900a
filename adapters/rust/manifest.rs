//! The tool's answer to haycheck.

use crate::mirror::write_file;
use crate::Outcome;
use std::path::{Path, PathBuf};

#[derive(Clone)]
pub struct Described {
    pub id: usize,
    pub name: String,
    pub signature: String,
    pub result: &'static str,
    /// The name and kind of each, and whether it is optional.
    pub parameters: Vec<(String, String, bool)>,
}

#[derive(Default)]
pub struct Manifest {
    text: String,
    dependencies: Vec<PathBuf>,
}

impl Manifest {
    pub fn add(&mut self, fields: &[&str]) {
        for field in fields {
            self.text += &field.replace('\\', "\\\\").replace('\t', "\\t").replace('\n', "\\n");
            self.text.push('\t');
        }
        self.text.pop();
        self.text.push('\n');
    }

    pub fn add_function(&mut self, function: &Described) {
        let id = function.id.to_string();
        self.add(&["function", &id, &function.name, &function.signature, function.result]);
        for (name, kind, is_optional) in &function.parameters {
            self.add(&["parameter", name, kind, "optional"][..3 + usize::from(*is_optional)]);
        }
    }

    pub fn add_dependency(&mut self, file: &Path) {
        if file.is_file() && !self.dependencies.iter().any(|known| known == file) {
            self.dependencies.push(file.into());
            self.add(&["depends", &file.to_string_lossy()]);
        }
    }

    pub fn save(&self, work: &Path) -> Outcome<()> {
        write_file(&work.join("manifest"), &self.text)
    }
}
