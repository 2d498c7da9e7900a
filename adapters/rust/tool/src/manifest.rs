//! The tool's answer to haycheck.

use crate::mirror::write_file;
use crate::Outcome;
use std::collections::HashSet;
use std::path::{Path, PathBuf};

#[derive(Clone, Default)]
pub struct Described {
    pub id: usize,
    pub name: String,
    pub signature: String,
    pub result: &'static str,
    /// The file and the first line of each declaration.
    pub places: Vec<(PathBuf, usize)>,
    pub parameters: Vec<Parameter>,
    pub is_imported: bool,
    /// The call, if the name and the parameters alone would not compile.
    pub spelled: Option<String>,
    /// For a method whose object can last: how many parameters go to making that.
    pub made_from: Option<usize>,
    /// Each with whether it consumes the object.
    pub companions: Vec<(String, bool)>,
}

#[derive(Clone)]
pub struct Parameter {
    pub name: String,
    pub kind: String,
    pub is_optional: bool,
    pub most: Option<u64>,
    pub via: Option<String>,
}

#[derive(Default)]
pub struct Manifest {
    text: String,
    dependencies: HashSet<PathBuf>,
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
        if function.is_imported {
            self.add(&["imported"]);
        }
        if let Some(spelled) = &function.spelled {
            self.add(&["spelled", spelled]);
        }
        for parameter in &function.parameters {
            let most = parameter.most.map(|most| format!("most={}", most));
            let via = parameter.via.as_ref().map(|via| format!("via={}", via));
            let mut fields = vec!["parameter", &parameter.name, &parameter.kind];
            fields.extend(parameter.is_optional.then_some("optional"));
            fields.extend(most.as_deref());
            fields.extend(via.as_deref());
            self.add(&fields);
        }
        if let Some(count) = function.made_from {
            self.add(&["object", &count.to_string()]);
        }
        for (name, consumes) in &function.companions {
            self.add(&["companion", name, "consumes"][..2 + usize::from(*consumes)]);
        }
    }

    pub fn add_dependency(&mut self, file: &Path) {
        if self.dependencies.insert(file.into()) {
            self.add(&["depends", &file.to_string_lossy()]);
        }
    }

    pub fn save(&self, work: &Path) -> Outcome<()> {
        write_file(&work.join("manifest"), &self.text)
    }
}
