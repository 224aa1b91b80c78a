//! Compiles `runtime/` into the static library that `aula` embeds.

use std::env;
use std::path::Path;
use std::process::Command;

fn main() {
    println!("cargo::rerun-if-changed=runtime");
    let setting = |name| env::var(name).unwrap_or_else(|_| panic!("cargo sets {name}"));
    let folder = setting("OUT_DIR");
    run(Command::new(setting("RUSTC"))
        .args([
            "runtime/lib.rs",
            "--crate-name=runtime",
            "--crate-type=staticlib",
            "--edition=2024",
        ])
        .args([
            "-Copt-level=3",
            "-Cpanic=abort",
            "-Clto=fat",
            "-Ccodegen-units=1",
            "--emit=link,obj",
        ])
        .args(["--target", &setting("TARGET"), "--out-dir", &folder]));
    // rustc's own archive adds megabytes of built-ins that `cc` already has, and each link would
    // have to write them out. Its one object holds everything else.
    _ = std::fs::remove_file(Path::new(&folder).join("libaula_runtime.a"));
    run(Command::new("ar").args(["crsD", "libaula_runtime.a", "runtime.o"]).current_dir(folder));
}

fn run(command: &mut Command) {
    let status = command.status().unwrap_or_else(|error| panic!("cannot run {command:?}: {error}"));
    assert!(status.success(), "{command:?} failed");
}
