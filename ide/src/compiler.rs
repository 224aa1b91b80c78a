//! Running `aula` on the text in the editor, saved or not.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;
use std::process::Stdio;
use std::time::Duration;

use axum::Json;
use rustix::process::{Signal, set_parent_process_death_signal};
use serde::{Deserialize, Serialize};
use tempfile::TempDir;
use tokio::process::Command;

use crate::error::{Error, Result};
use crate::folder::relative;
use crate::{Ide, Shared, album, encoding};

#[derive(Deserialize)]
pub struct Program {
    pub path: String,
    /// The text of every tab, this program's among them.
    tabs: BTreeMap<String, String>,
    language: Option<String>,
    #[serde(default)]
    constants: BTreeMap<String, String>,
    locale: String,
}

/// `aula`, unable to include files from outside `root` or to outlive this server.
pub fn command(ide: &Ide, root: &Path) -> Command {
    let mut command = Command::new(&ide.aula);
    command
        .current_dir(root)
        .env("AULA_INCLUDE_ROOT", root)
        .stdin(Stdio::null())
        .process_group(0)
        .kill_on_drop(true);
    // SAFETY: the closure only makes one system call, which is safe between fork and exec.
    unsafe { command.pre_exec(|| Ok(set_parent_process_death_signal(Some(Signal::KILL))?)) };
    command
}

/// A copy of a program's files, and room for what running it leaves.
pub struct Snapshot {
    scratch: TempDir,
    /// The folders for drawings that the program names and that are inside the opened one: as written, and their paths there.
    folders: Vec<(String, String)>,
}

impl Snapshot {
    /// Copies the program, and each file whose name one of the copied files mentions.
    pub fn of(program: &Program, ide: &Ide) -> Result<Self> {
        let mut snapshot = Self {
            scratch: tempfile::Builder::new().prefix("aula-ide-").tempdir()?,
            folders: Vec::new(),
        };
        let main = program.tabs.get(&program.path).ok_or(Error::Missing)?;
        let mut others =
            if ide.languages.may_include(main) { ide.folder.files() } else { Vec::new() };
        others.extend(program.tabs.keys().cloned());
        let mut pending = vec![(program.path.clone(), main.clone())];
        while let Some((path, text)) = pending.pop() {
            let copy = snapshot.path("sources").join(relative(&path)?);
            copy.parent().map_or(Ok(()), fs::create_dir_all)?;
            fs::write(copy, &text)?;
            for written in ide.languages.folders_in(&text) {
                if let Some(folder) = ide.folder.subfolder(written) {
                    snapshot.folders.push((written.into(), folder));
                }
            }
            others.retain(|other| *other != path);
            let mentioned = others
                .extract_if(.., |other| text.contains(other.rsplit('/').next().unwrap_or(other)));
            let on_disk = |path: &str| Some(encoding::decode(&ide.folder.read(path).ok()?).ok()?.0);
            pending.extend(
                mentioned
                    .filter_map(|path| {
                        Some((program.tabs.get(&path).cloned().or_else(|| on_disk(&path))?, path))
                    })
                    .map(|(text, path)| (path, text)),
            );
        }
        Ok(snapshot)
    }

    pub fn path(&self, name: &str) -> std::path::PathBuf {
        self.scratch.path().join(name)
    }

    /// Where a run may draw, each with the folder that it stands for.
    fn drawing_places(&self) -> Vec<(std::path::PathBuf, String)> {
        let place = |folder: &String| {
            if folder == album::FOLDER {
                self.path("sources").join(folder)
            } else {
                self.path("images").join(folder)
            }
        };
        let named = self.folders.iter().map(|(_, folder)| folder.clone());
        named.chain([album::FOLDER.into()]).map(|folder| (place(&folder), folder)).collect()
    }

    /// The same, each once.
    pub fn distinct_drawing_places(&self) -> Vec<(std::path::PathBuf, String)> {
        let mut places = self.drawing_places();
        places.sort();
        places.dedup();
        places
    }

    /// `aula`, working on this copy.
    pub fn aula(&self, ide: &Ide) -> Command {
        let mut command = command(ide, &self.path("sources"));
        command.env("TMPDIR", self.scratch.path()).env_remove("AULA_IMAGES");
        let album = self
            .folders
            .iter()
            .zip(self.drawing_places())
            .map(|((written, _), (place, _))| format!("{written}\n{}\n", place.display()));
        command.env("AULA_ALBUM", album.collect::<String>());
        command
    }

    /// `aula WORDS... PROGRAM`.
    pub fn command(&self, ide: &Ide, program: &Program, words: &[&str]) -> Command {
        let mut command = self.aula(ide);
        command.args(words).args(["--color=never", &format!("--locale={}", program.locale)]);
        command.args(program.language.iter().map(|language| format!("--lang={language}")));
        command.args(program.constants.iter().map(|(name, value)| format!("-D{name}={value}")));
        command.args(["--", &program.path]);
        command
    }
}

#[derive(Deserialize)]
pub struct Inspection {
    program: Program,
    kind: Kind,
    level: u8,
    #[serde(default, rename = "hidesChecks")]
    hides_checks: bool,
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Kind {
    Tokens,
    Ast,
    Ir,
    Llvm,
    Asm,
    Tree,
    Charts,
}

#[derive(Serialize)]
pub struct Emitted {
    succeeded: bool,
    /// The artefact, or else the errors.
    text: String,
}

pub async fn emit(ide: Shared, Json(inspection): Json<Inspection>) -> Result<Json<Emitted>> {
    const PATIENCE: Duration = Duration::from_secs(60);
    let is_tree = matches!(inspection.kind, Kind::Tree | Kind::Charts);
    let most_shown = if is_tree { usize::MAX } else { 2 << 20 };
    let kind = ["tokens", "ast", "ir", "llvm", "asm", "tree", "charts"][inspection.kind as usize];
    let snapshot = Snapshot::of(&inspection.program, &ide)?;
    let level = format!("-O{}", inspection.level);
    let mut words = vec!["emit", kind, &level];
    if inspection.hides_checks {
        words.push("--no-checks");
    }
    let mut command = snapshot.command(&ide, &inspection.program, &words);
    let output =
        tokio::time::timeout(PATIENCE, command.output()).await.map_err(|_| Error::TimedOut)??;
    // A tree is drawn even of a program with type errors, which it marks.
    let succeeded = output.status.success() || (is_tree && !output.stdout.is_empty());
    let bytes = if succeeded { output.stdout } else { output.stderr };
    let ending = if bytes.len() > most_shown { "\n…" } else { "" };
    Ok(Json(Emitted {
        succeeded,
        text: String::from_utf8_lossy(&bytes[..bytes.len().min(most_shown)]).into_owned() + ending,
    }))
}
