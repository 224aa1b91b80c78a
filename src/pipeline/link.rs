//! Linking an object file with the embedded runtime.

use std::fs::{self, File};
use std::io::ErrorKind;
use std::path::Path;
use std::process::{Child, Command, ExitStatus, Stdio};
use std::time::Duration;

use super::{Failure, scratch_folder};
use crate::{codegen, interrupt};

const RUNTIME: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/libaula_runtime.a"));

/// Returns the bytes of the executable.
pub fn link(object: &codegen::Output, keeps_symbols: bool) -> Result<Vec<u8>, Failure> {
    let folder = scratch_folder()?;
    let [program, runtime, executable, log] =
        ["program.o", "runtime.a", "program", "log"].map(|name| folder.path().join(name));
    fs::write(&program, &object.bytes).map_err(Failure::writing(&program))?;
    fs::write(&runtime, RUNTIME).map_err(Failure::writing(&runtime))?;

    let mut cc = Command::new("cc");
    cc.args([&program, &runtime]).arg("-o").arg(&executable);
    // Linking is most of the time that a small program takes to build, and gold does it faster.
    cc.arg("-Wl,--gc-sections").args(is_on_path("ld.gold").then_some("-fuse-ld=gold"));
    cc.args((!keeps_symbols).then_some("-s")).args(object.needs_libm.then_some("-lm"));
    cc.env("TMPDIR", folder.path()).stdin(Stdio::null()).stdout(Stdio::null());
    cc.stderr(File::create(&log).map_err(Failure::writing(&log))?);
    match cc.spawn().and_then(wait_unless_interrupted) {
        Ok(status) if status.success() => {
            fs::read(&executable).map_err(Failure::reading(&executable))
        }
        Ok(status) => {
            let log = fs::read(&log).unwrap_or_default();
            let output =
                String::from_utf8_lossy(&log).lines().take(5).collect::<Vec<_>>().join("; ");
            Err(Failure::LinkerFailed {
                output: if output.is_empty() { status.to_string() } else { output },
            })
        }
        Err(error) if error.kind() == ErrorKind::NotFound => Err(Failure::NoLinker {}),
        Err(error) => Err(Failure::running(Path::new("cc"))(error)),
    }
}

pub fn is_on_path(program: &str) -> bool {
    std::env::split_paths(&std::env::var_os("PATH").unwrap_or_default())
        .any(|folder| folder.join(program).is_file())
}

fn wait_unless_interrupted(mut child: Child) -> std::io::Result<ExitStatus> {
    loop {
        if interrupt::is_pending() {
            child.kill()?;
        }
        match child.try_wait()? {
            Some(status) => return Ok(status),
            None => std::thread::sleep(Duration::from_micros(250)),
        }
    }
}
