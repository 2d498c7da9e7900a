//! What haycheck asks of the tool.

use std::ffi::{OsStr, OsString};
use std::os::unix::ffi::OsStrExt;
use std::path::PathBuf;

#[derive(Default)]
pub struct Request {
    pub work: PathBuf,
    pub home: PathBuf,
    pub cwd: PathBuf,
    pub files: Vec<PathBuf>,
    pub functions: Vec<String>,
    pub chosen: Vec<String>,
    /// The call, and then the reference.
    pub expressions: Vec<String>,
    pub uses: Vec<String>,
    pub units: String,
    pub flags: Vec<String>,
    /// From `--features` among the flags, which is Cargo's and not rustc's.
    pub features: Vec<String>,
    pub purpose: String,
}

fn glob_fits(glob: &[u8], name: &[u8]) -> bool {
    match glob {
        [] => name.is_empty(),
        [b'*', rest @ ..] => (0..=name.len()).any(|skip| glob_fits(rest, &name[skip..])),
        _ if name.is_empty() => false,
        [b'[', rest @ ..] if rest.contains(&b']') => {
            let (set, rest) = rest.split_at(rest.iter().take_while(|&&c| c != b']').count());
            let is_in_range =
                |range: &[u8]| range[1] == b'-' && (range[0]..=range[2]).contains(&name[0]);
            let is_listed = set.contains(&name[0]) || set.windows(3).any(is_in_range);
            is_listed != set.starts_with(b"!") && glob_fits(&rest[1..], &name[1..])
        }
        [first, rest @ ..] => (*first == b'?' || *first == name[0]) && glob_fits(rest, &name[1..]),
    }
}

impl Request {
    pub fn new(work: &OsStr, settings: &[OsString]) -> Request {
        let here = std::env::current_dir().unwrap_or_default();
        let mut request = Request { work: here.join(work), cwd: here, ..Request::default() };
        for setting in settings {
            let mut halves = setting.as_bytes().splitn(2, |&byte| byte == b'=');
            let key = halves.next().unwrap_or_default();
            request.set(key, OsStr::from_bytes(halves.next().unwrap_or_default()));
        }
        request.take_features();
        request
    }

    fn set(&mut self, key: &[u8], value: &OsStr) {
        let text = value.to_string_lossy().into_owned();
        match key {
            b"home" => self.home = value.into(),
            b"cwd" => self.cwd = value.into(),
            b"file" => self
                .files
                .push(PathBuf::from(value).canonicalize().unwrap_or_else(|_| value.into())),
            b"function" => self.functions.push(text),
            b"choose" => self.chosen.push(text),
            b"call" => self.expressions.insert(0, text),
            b"against" => self.expressions.push(text),
            b"uses" => self.uses = text.split_terminator(',').map(String::from).collect(),
            b"units" => self.units = text,
            b"flag" => self.flags.push(text),
            b"purpose" => self.purpose = text,
            _ => {}
        }
    }

    fn take_features(&mut self) {
        while let Some(at) = self.flags.iter().position(|flag| flag.starts_with("--features")) {
            let flag = self.flags.remove(at);
            let list = match flag.split_once('=') {
                Some((_, list)) => list.to_string(),
                None if at < self.flags.len() => self.flags.remove(at),
                None => String::new(),
            };
            self.features.extend(list.split_terminator(',').map(String::from));
        }
    }

    /// Whether one of the user's names or globs fits, with or without qualifiers.
    pub fn names(&self, qualified_name: &str) -> bool {
        let name = format!("::{}", qualified_name);
        let fits = |glob: &String| {
            glob_fits(format!("*::{}", glob.replace('.', "::")).as_bytes(), name.as_bytes())
        };
        self.functions.iter().any(fits)
    }

    /// The type of a unit, where the function leaves it open.
    pub fn generic_unit(&self) -> &'static str {
        match self.units.as_str() {
            "u16" | "utf16" => "u16",
            "u32" => "u32",
            "utf32" => "char",
            _ => "u8",
        }
    }
}
