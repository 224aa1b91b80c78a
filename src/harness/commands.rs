//! Commands that the teacher or a student gives. They are split into words, and no shell sees them.

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde::Deserialize;

use crate::host::Disk;
use crate::pipeline::Failure;
use crate::source::{Loader, decode};

#[derive(Clone, Deserialize)]
#[serde(try_from = "std::string::String")]
pub struct Template(Vec<String>);

impl TryFrom<String> for Template {
    type Error = &'static str;

    fn try_from(command: String) -> Result<Self, Self::Error> {
        Self::parse(&command).map_err(|_| "not a command")
    }
}

impl Template {
    pub fn parse(command: &str) -> Result<Self, Failure> {
        let words = shlex::split(command).filter(|words| !words.is_empty());
        words.map(Self).ok_or_else(|| Failure::BadCommand { command: command.into() })
    }

    /// Puts the program's name in place of each `{}`, or else at the end.
    pub fn on(&self, program: &Path) -> Command {
        self.with(&[("{}", program)])
    }

    /// Puts each path in place of its marker. If there is no marker at all, they go at the end.
    pub fn with(&self, paths: &[(&str, &Path)]) -> Command {
        let mut words: Vec<OsString> = self.0.iter().map(|word| filled(word, paths)).collect();
        let is_marked = |word: &String| paths.iter().any(|(marker, _)| word.contains(marker));
        if !self.0.iter().any(is_marked) {
            words.extend(paths.iter().map(|(_, path)| as_argument(path).into()));
        }
        let mut command = Command::new(&words[0]);
        command.args(&words[1..]);
        command
    }
}

fn filled(word: &str, paths: &[(&str, &Path)]) -> OsString {
    let [(marker, path), others @ ..] = paths else { return word.into() };
    let pieces: Vec<OsString> = word.split(marker).map(|piece| filled(piece, others)).collect();
    pieces.join(as_argument(path).as_os_str())
}

/// A file's name must not pass for an option.
pub fn as_argument(path: &Path) -> PathBuf {
    if path.as_os_str().as_encoded_bytes().starts_with(b"-") {
        Path::new(".").join(path)
    } else {
        path.into()
    }
}

/// How to build and run one implementation.
#[derive(Clone, Default, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Commands {
    pub build: Option<Template>,
    pub run: Option<Template>,
}

impl Commands {
    /// With `usual` for what these do not say.
    pub fn or(&self, usual: &Self) -> Self {
        Self {
            build: self.build.clone().or(usual.build.clone()),
            run: self.run.clone().or(usual.run.clone()),
        }
    }

    pub fn words(&self) -> impl Iterator<Item = &str> {
        self.build.iter().chain(&self.run).flat_map(|command| &command.0).map(String::as_str)
    }
}

/// A student's own file has `build` and `run`; the teacher's has a table for each student.
#[derive(Default)]
pub struct CommandsFile {
    pub own: Commands,
    pub students: BTreeMap<String, Commands>,
}

impl CommandsFile {
    const VERSION: i64 = 1;

    pub fn read(file: &Path, shown: &Path) -> Result<Self, Failure> {
        let path = shown.display().to_string();
        let bytes = Disk.read(file).map_err(Failure::reading(shown))?;
        let text = decode(&bytes).map_err(|_| Failure::NotText { path: path.clone() })?;
        let table: toml::Table = text.parse().map_err(|error: toml::de::Error| {
            let start = error.span().map_or(0, |span| span.start);
            let place = text[..start].rsplit('\n').next().unwrap_or_default().to_owned()
                + text[start..].lines().next().unwrap_or_default();
            Failure::BadCommandsFile { path: path.clone(), place }
        })?;
        let mut found = Self::default();
        for (key, value) in table {
            let refusal = Failure::BadCommandsFile { path: path.clone(), place: key.clone() };
            match &*key {
                "version" if value.as_integer() == Some(Self::VERSION) => {}
                "build" => found.own.build = Some(value.try_into().map_err(|_| refusal)?),
                "run" => found.own.run = Some(value.try_into().map_err(|_| refusal)?),
                _ => _ = found.students.insert(key, value.try_into().map_err(|_| refusal)?),
            }
        }
        Ok(found)
    }
}
