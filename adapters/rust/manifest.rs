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
    /// The file and the first line of each declaration.
    pub places: Vec<(PathBuf, usize)>,
    pub parameters: Vec<Parameter>,
}

#[derive(Clone)]
pub struct Parameter {
    pub name: String,
    pub kind: String,
    pub is_optional: bool,
    pub most: Option<u64>,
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
        for (file, line) in &function.places {
            self.add(&["place", &file.to_string_lossy(), &line.to_string()]);
        }
        for parameter in &function.parameters {
            let most = parameter.most.map(|most| format!("most={}", most));
            let mut fields = vec!["parameter", &parameter.name, &parameter.kind];
            fields.extend(parameter.is_optional.then_some("optional"));
            fields.extend(most.as_deref());
            self.add(&fields);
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
