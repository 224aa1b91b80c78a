//! Running one command under limits.

use std::fs::File;
use std::io::{self, Read, Seek};
use std::os::unix::process::ExitStatusExt;
use std::path::Path;
use std::process::{Child, Command, ExitStatus, Stdio};
use std::time::{Duration, Instant};

use super::supervisor::supervise;
use super::usage::{Family, bytes_in};
use crate::compare::diff::excerpt;
use crate::host::interrupt;
use crate::pipeline::Failure;

/// Each holds for the command and all that it starts, together.
#[derive(Clone, Copy)]
pub struct Limits {
    /// With a limit on processor time, the clock stops while the machine is busy with others.
    pub clock: Duration,
    pub processor: Option<Duration>,
    /// Resident bytes.
    pub memory: u64,
    /// Bytes on stdout and stderr, and in drawings.
    pub output: u64,
}

pub struct Run {
    pub stdout: Vec<u8>,
    pub stderr: Vec<u8>,
    pub ending: Ending,
}

impl Run {
    /// For a reason in one line: the last line that tells of an error, or else the last of all.
    pub fn last_words(&self) -> String {
        let text = String::from_utf8_lossy(if self.stderr.is_empty() {
            &self.stdout
        } else {
            &self.stderr
        });
        let lines = || text.lines().rev().map(str::trim).filter(|line| !line.is_empty());
        let telling = lines().find(|line| line.to_lowercase().contains("error:"));
        let line = telling.or(lines().next()).unwrap_or("…");
        excerpt(line.as_bytes()).trim_end().into()
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Ending {
    Status(i32),
    Signal(i32),
    OutOfTime,
    OutOfProcessorTime,
    OutOfMemory,
    TooMuchOutput,
    /// aula itself was asked to stop.
    Interrupted,
}

/// Drawings and temporary files go under `scratch`, and are gone when this returns.
pub fn run(
    command: &mut Command,
    input: Option<&Path>,
    limits: Limits,
    scratch: &Path,
) -> Result<Run, Failure> {
    if interrupt::is_pending() {
        return Ok(Run { stdout: Vec::new(), stderr: Vec::new(), ending: Ending::Interrupted });
    }
    let stdin = input.map(|path| File::open(path).map_err(Failure::reading(path))).transpose()?;
    let prepare = |command: &mut Command| -> io::Result<_> {
        let folder = tempfile::tempdir_in(scratch)?;
        let streams = [tempfile::tempfile_in(scratch)?, tempfile::tempfile_in(scratch)?];
        command.stdout(streams[0].try_clone()?).stderr(streams[1].try_clone()?);
        command.env("AULA_IMAGES", folder.path().join("images")).env("TMPDIR", folder.path());
        Ok((folder, streams))
    };
    let (folder, streams) = prepare(command).map_err(Failure::writing(scratch))?;
    let written = || {
        let printed: u64 = streams.iter().flat_map(File::metadata).map(|file| file.len()).sum();
        printed + bytes_in(&folder.path().join("images"))
    };
    let finish = |supervisor: u32| {
        let ending = watch(supervisor, &written, limits)?;
        Ok(Run {
            stdout: content(&streams[0], limits)?,
            stderr: content(&streams[1], limits)?,
            ending,
        })
    };
    spawn(supervise(command.stdin(stdin.map_or_else(Stdio::null, Into::into))))
        .and_then(|child| finish(child.id()))
        .map_err(Failure::running(Path::new(command.get_program())))
}

/// A file that was just written cannot be run while another thread's fork still has it open.
fn spawn(command: &mut Command) -> io::Result<Child> {
    const MOST_TRIES: u32 = 200;
    for _ in 1..MOST_TRIES {
        match command.spawn() {
            Err(error) if error.kind() == io::ErrorKind::ExecutableFileBusy => {
                std::thread::sleep(Duration::from_millis(10));
            }
            outcome => return outcome,
        }
    }
    command.spawn()
}

fn watch(supervisor: u32, written: &dyn Fn() -> u64, limits: Limits) -> io::Result<Ending> {
    const SHORTEST_PAUSE: Duration = Duration::from_micros(300);
    const LONGEST_PAUSE: Duration = Duration::from_millis(10);
    let started = Instant::now();
    let mut kept_waiting = Duration::ZERO;
    let is_too_long = |used: Duration| limits.processor.is_some_and(|limit| used > limit);
    let ending = loop {
        std::thread::sleep((started.elapsed() / 8).clamp(SHORTEST_PAUSE, LONGEST_PAUSE));
        if let Some((status, used)) = wait(supervisor, libc::WNOHANG)? {
            return Ok(match status.code() {
                _ if written() > limits.output => Ending::TooMuchOutput,
                _ if is_too_long(used) => Ending::OutOfProcessorTime,
                Some(code) => Ending::Status(code),
                None => Ending::Signal(status.signal().unwrap_or_default()),
            });
        }
        let family = Family::of(supervisor);
        if limits.processor.is_some() {
            kept_waiting = kept_waiting.max(family.time_kept_waiting());
        }
        if written() > limits.output {
            break Ending::TooMuchOutput;
        } else if interrupt::is_pending() {
            break Ending::Interrupted;
        } else if family.exceeds_memory(limits.memory) {
            break Ending::OutOfMemory;
        } else if limits.processor.is_some() && is_too_long(family.processor_time()) {
            break Ending::OutOfProcessorTime;
        } else if started.elapsed() > limits.clock + kept_waiting {
            break Ending::OutOfTime;
        }
    };
    for signal in [libc::SIGTERM, libc::SIGCONT] {
        // SAFETY: the supervisor has not been waited for, so the number is still its own.
        unsafe { libc::kill(supervisor.cast_signed(), signal) };
    }
    wait(supervisor, 0).map(|_| ending)
}

/// Unlike the standard library's, it also gives the processor time that was used.
fn wait(child: u32, flags: i32) -> io::Result<Option<(ExitStatus, Duration)>> {
    let mut status = 0;
    // SAFETY: the record is plain numbers, and both pointers are to locals.
    let (ended, used) = unsafe {
        let mut used = std::mem::zeroed();
        (libc::wait4(child.cast_signed(), &mut status, flags, &mut used), used)
    };
    let time = |time: libc::timeval| Duration::new(time.tv_sec as u64, time.tv_usec as u32 * 1000);
    match ended {
        -1 => Err(io::Error::last_os_error()),
        0 => Ok(None),
        _ => Ok(Some((ExitStatus::from_raw(status), time(used.ru_utime) + time(used.ru_stime)))),
    }
}

fn content(mut stream: &File, limits: Limits) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    stream.rewind()?;
    stream.take(limits.output).read_to_end(&mut bytes)?;
    Ok(bytes)
}
