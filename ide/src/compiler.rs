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
use crate::{Ide, Shared, encoding};

#[derive(Deserialize)]
pub struct Program {
    path: String,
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
}

impl Snapshot {
    /// Copies the program, and each file whose name one of the copied files mentions.
    pub fn of(program: &Program, ide: &Ide) -> Result<Self> {
        let snapshot = Self { scratch: tempfile::Builder::new().prefix("aula-ide-").tempdir()? };
        let main = program.tabs.get(&program.path).ok_or(Error::Missing)?;
        let mut others = if main.contains("Incluye") { ide.folder.programs() } else { Vec::new() };
        others.extend(program.tabs.keys().cloned());
        let mut pending = vec![(program.path.clone(), main.clone())];
        while let Some((path, text)) = pending.pop() {
            let copy = snapshot.path("sources").join(relative(&path)?);
            copy.parent().map_or(Ok(()), fs::create_dir_all)?;
            fs::write(copy, &text)?;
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

    /// `aula WORDS... PROGRAM`.
    pub fn command(&self, ide: &Ide, program: &Program, words: &[&str]) -> Command {
        let mut command = command(ide, &self.path("sources"));
        command.env("TMPDIR", self.scratch.path()).env("AULA_IMAGES", self.path("images"));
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
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Kind {
    Tokens,
    Ast,
    Ir,
    Llvm,
    Asm,
}

#[derive(Serialize)]
pub struct Emitted {
    succeeded: bool,
    /// The artefact, or else the errors.
    text: String,
}

pub async fn emit(ide: Shared, Json(inspection): Json<Inspection>) -> Result<Json<Emitted>> {
    const PATIENCE: Duration = Duration::from_secs(60);
    const MOST_SHOWN: usize = 2 << 20;
    let kind = ["tokens", "ast", "ir", "llvm", "asm"][inspection.kind as usize];
    let snapshot = Snapshot::of(&inspection.program, &ide)?;
    let mut command = snapshot.command(
        &ide,
        &inspection.program,
        &["emit", kind, &format!("-O{}", inspection.level)],
    );
    let output =
        tokio::time::timeout(PATIENCE, command.output()).await.map_err(|_| Error::TimedOut)??;
    let bytes = if output.status.success() { output.stdout } else { output.stderr };
    let ending = if bytes.len() > MOST_SHOWN { "\n…" } else { "" };
    Ok(Json(Emitted {
        succeeded: output.status.success(),
        text: String::from_utf8_lossy(&bytes[..bytes.len().min(MOST_SHOWN)]).into_owned() + ending,
    }))
}
