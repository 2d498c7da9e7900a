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
    /// Parts of the names that the user asked for.
    pub wanted: Vec<String>,
    pub chosen: Vec<String>,
    /// The call, and then the reference.
    pub expressions: Vec<String>,
    pub uses: Vec<String>,
    pub units: String,
    pub flags: Vec<String>,
    pub features: Vec<String>,
    pub purpose: String,
    /// haycheck's names for methods, the likeliest first.
    pub companions: Vec<String>,
    pub factories: Vec<String>,
    pub adders: Vec<String>,
    pub builders: Vec<String>,
}

/// A name as it is compared with haycheck's.
pub fn plainly(name: &impl ToString) -> String {
    name.to_string().replace('_', "").to_lowercase()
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
        request.take_features_from_flags();
        request
    }

    /// `--cflags=--features=x` is a second spelling of `--features x`.
    fn take_features_from_flags(&mut self) {
        while let Some(at) = self.flags.iter().position(|flag| flag.starts_with("--features")) {
            let flag = self.flags.remove(at);
            let list = match flag.split_once('=') {
                Some((_, list)) => list.into(),
                None if at < self.flags.len() => self.flags.remove(at),
                None => String::new(),
            };
            self.set(b"features", OsStr::new(&list));
        }
    }

    fn set(&mut self, key: &[u8], value: &OsStr) {
        let text = value.to_string_lossy().into_owned();
        let list = || text.split_terminator(',').map(String::from).collect();
        match key {
            b"home" => self.home = value.into(),
            b"cwd" => self.cwd = value.into(),
            b"file" => self
                .files
                .push(PathBuf::from(value).canonicalize().unwrap_or_else(|_| value.into())),
            b"wanted" => self.wanted.push(text),
            b"features" => {
                self.features.extend(text.replace(',', " ").split_whitespace().map(String::from))
            }
            b"choose" => self.chosen.push(text),
            b"call" => self.expressions.insert(0, text),
            b"against" => self.expressions.push(text),
            b"uses" => self.uses = list(),
            b"companions" => self.companions = list(),
            b"factories" => self.factories = list(),
            b"adders" => self.adders = list(),
            b"builders" => self.builders = list(),
            b"units" => self.units = text,
            b"flag" => self.flags.push(text),
            b"purpose" => self.purpose = text,
            _ => {}
        }
    }

    pub fn wants(&self, qualified_name: &str) -> bool {
        self.wanted.iter().any(|part| qualified_name.contains(part))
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
