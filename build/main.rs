//! Builds what `aula` embeds, and arranges for it to need no shared library but libc.
#![allow(
    clippy::disallowed_macros,
    clippy::disallowed_methods,
    clippy::disallowed_types,
    reason = "the portable core's lints reach this script too"
)]

mod runtime;
mod static_libraries;

use std::path::PathBuf;
use std::process::Command;

fn main() {
    if std::env::var_os("CARGO_FEATURE_NATIVE").is_none() {
        return println!("cargo::rerun-if-changed=build");
    }
    runtime::build();
    static_libraries::prefer();
}

fn setting(name: &str) -> String {
    std::env::var(name).unwrap_or_else(|_| panic!("cargo sets {name}"))
}

fn output(name: &str) -> PathBuf {
    PathBuf::from(setting("OUT_DIR")).join(name)
}

/// Returns what the command printed.
fn run(command: &mut Command) -> String {
    let outcome =
        command.output().unwrap_or_else(|error| panic!("cannot run {command:?}: {error}"));
    assert!(
        outcome.status.success(),
        "{command:?} failed: {}",
        String::from_utf8_lossy(&outcome.stderr)
    );
    String::from_utf8_lossy(&outcome.stdout).trim().into()
}

/// Where the C compiler keeps a library, if it has it.
fn system_library(name: &str) -> Option<PathBuf> {
    let path = PathBuf::from(run(Command::new("cc").arg(format!("-print-file-name={name}"))));
    path.is_absolute().then_some(path)
}
