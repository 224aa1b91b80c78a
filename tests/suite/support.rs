//! Running `aula` in a scratch folder.

use std::fs::{self, File};
use std::io::{Seek, Write};
use std::os::unix::process::ExitStatusExt;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::{Duration, Instant};

use tempfile::TempDir;

pub use crate::common::{Outcome, apply_fix, project};

pub const AULA: &str = env!("CARGO_BIN_EXE_aula");
pub const ENGINES: [&[&str]; 4] =
    [&["interpret"], &["run", "-O0"], &["run", "-O2"], &["interpret", "--audit"]];

/// Only a hang takes this long; no test measures speed.
const PATIENCE: Duration = Duration::from_secs(240);

pub struct Folder(TempDir);

impl Folder {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn with(name: &str, content: impl AsRef<[u8]>) -> Self {
        let folder = Self::new();
        folder.write(name, content);
        folder
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) -> &Self {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), content).unwrap();
        self
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap_or_else(|error| panic!("{name}: {error}"))
    }

    pub fn list(&self, name: &str) -> Vec<String> {
        let mut names: Vec<String> = fs::read_dir(self.path(name))
            .unwrap()
            .map(|entry| entry.unwrap().file_name().into_string().unwrap())
            .collect();
        names.sort();
        names
    }

    pub fn command(&self, program: impl AsRef<Path>, arguments: &[&str]) -> Command {
        let mut command = Command::new(program.as_ref());
        command
            .args(arguments)
            .current_dir(self.0.path())
            .env("LC_ALL", "C")
            .env_remove("AULA_IMAGES");
        command.env_remove("CLICOLOR_FORCE");
        command
    }

    pub fn aula(&self, arguments: &[&str]) -> Outcome {
        finish(&mut self.command(AULA, arguments), "")
    }

    /// Runs a command after the shell's `ulimit LIMIT`.
    pub fn limited(&self, limit: &str, command: &[&str], input: &str) -> Outcome {
        let script = format!("ulimit {limit}; exec \"$0\" \"$@\"");
        finish(&mut self.command("bash", &[&["-c", &script], command].concat()), input)
    }

    /// Runs a program on every engine, and they must agree.
    #[track_caller]
    pub fn run(&self, arguments: &[&str], input: impl AsRef<[u8]>) -> Outcome {
        let on = |engine: &[&str]| {
            finish(&mut self.command(AULA, &[engine, arguments].concat()), input.as_ref())
        };
        let interpreted = on(ENGINES[0]);
        for engine in &ENGINES[1..] {
            let other = on(engine);
            assert!(
                interpreted == other,
                "{engine:?} differs:\n{:.2000}\n{:.2000}",
                format!("{interpreted:?}"),
                format!("{other:?}")
            );
        }
        interpreted
    }
}

pub fn finish(command: &mut Command, input: impl AsRef<[u8]>) -> Outcome {
    let [mut stdin, stdout, stderr] = [(); 3].map(|()| tempfile::tempfile().unwrap());
    stdin.write_all(input.as_ref()).unwrap();
    stdin.rewind().unwrap();
    command.stdin(stdin).stdout(stdout.try_clone().unwrap()).stderr(stderr.try_clone().unwrap());
    let mut child = command.spawn().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    let started = Instant::now();
    let status = loop {
        match child.try_wait().unwrap() {
            Some(status) => break status,
            None if started.elapsed() > PATIENCE => child.kill().unwrap(),
            None => std::thread::sleep(Duration::from_millis(2)),
        }
    };
    Outcome {
        stdout: content(&stdout),
        stderr: content(&stderr),
        status: status.code().unwrap_or_else(|| -status.signal().unwrap()),
    }
}

pub fn content(mut file: &File) -> String {
    let mut bytes = Vec::new();
    file.rewind().unwrap();
    std::io::copy(&mut file, &mut bytes).unwrap();
    String::from_utf8_lossy(&bytes).into_owned()
}

/// A tool of the LLVM that aula was built with.
pub fn llvm_tool(name: &str) -> String {
    format!("{name}-{}", if cfg!(feature = "llvm19") { 19 } else { 22 })
}
