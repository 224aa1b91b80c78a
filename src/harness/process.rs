//! Running one command under limits.

use std::fs::{self, File};
use std::io::{self, Read, Seek};
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use crate::interrupt;
use crate::pipeline::Failure;

#[derive(Clone, Copy)]
pub struct Limits {
    pub time: Duration,
    /// Resident bytes, over the command and all that it starts.
    pub memory: u64,
    /// Bytes on stdout and stderr together.
    pub output: u64,
}

pub struct Run {
    pub stdout: Vec<u8>,
    pub stderr: Vec<u8>,
    pub ending: Ending,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Ending {
    Status(i32),
    Signal(i32),
    OutOfTime,
    OutOfMemory,
    TooMuchOutput,
}

/// Drawings and temporary files go under `scratch`, and are gone when this returns.
pub fn run(
    command: &mut Command,
    input: Option<&Path>,
    limits: Limits,
    scratch: &Path,
) -> Result<Run, Failure> {
    let stdin = input.map(|path| File::open(path).map_err(Failure::reading(path))).transpose()?;
    let prepare = |command: &mut Command| -> io::Result<_> {
        let (folder, stdout, stderr) = (
            tempfile::tempdir_in(scratch)?,
            tempfile::tempfile_in(scratch)?,
            tempfile::tempfile_in(scratch)?,
        );
        command
            .stdout(stdout.try_clone()?)
            .stderr(stderr.try_clone()?)
            .env("AULA_IMAGES", folder.path())
            .env("TMPDIR", folder.path());
        Ok((folder, [stdout, stderr]))
    };
    let (_folder, streams) = prepare(command).map_err(Failure::writing(scratch))?;
    let finish = |mut child: Child| {
        let ending = watch(&mut child, &streams, limits);
        // SAFETY: `kill` touches no memory. The group is the child's own, made for it below.
        unsafe { libc::kill(-child.id().cast_signed(), libc::SIGKILL) };
        child.wait()?;
        Ok(Run {
            stdout: content(&streams[0], limits)?,
            stderr: content(&streams[1], limits)?,
            ending: ending?,
        })
    };
    let spawned =
        command.stdin(stdin.map_or_else(Stdio::null, Into::into)).process_group(0).spawn();
    spawned.and_then(finish).map_err(Failure::running(Path::new(command.get_program())))
}

fn watch(child: &mut Child, streams: &[File; 2], limits: Limits) -> io::Result<Ending> {
    const LONGEST_PAUSE: Duration = Duration::from_millis(10);
    let started = Instant::now();
    loop {
        let status = child.try_wait()?;
        if streams[0].metadata()?.len() + streams[1].metadata()?.len() > limits.output {
            return Ok(Ending::TooMuchOutput);
        } else if let Some(status) = status {
            return Ok(status.code().map_or_else(
                || Ending::Signal(status.signal().unwrap_or_default()),
                Ending::Status,
            ));
        } else if interrupt::is_pending() {
            return Err(io::ErrorKind::Interrupted.into());
        } else if started.elapsed() > limits.time {
            return Ok(Ending::OutOfTime);
        } else if resident_bytes(child.id()) > limits.memory {
            return Ok(Ending::OutOfMemory);
        }
        std::thread::sleep(
            (started.elapsed() / 8).clamp(Duration::from_micros(300), LONGEST_PAUSE),
        );
    }
}

/// Address space is not limited, since recursive programs reserve far more than they touch.
fn resident_bytes(process: u32) -> u64 {
    let read =
        |file: &str| fs::read_to_string(format!("/proc/{process}/{file}")).unwrap_or_default();
    let status = read("status");
    let own = status.lines().find_map(|line| {
        line.strip_prefix("RssAnon:")?.trim().strip_suffix(" kB")?.parse::<u64>().ok()
    });
    let children: u64 = read(&format!("task/{process}/children"))
        .split_whitespace()
        .flat_map(str::parse)
        .map(resident_bytes)
        .sum();
    own.unwrap_or(0) * 1024 + children
}

fn content(mut stream: &File, limits: Limits) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    stream.rewind()?;
    stream.take(limits.output).read_to_end(&mut bytes)?;
    Ok(bytes)
}
