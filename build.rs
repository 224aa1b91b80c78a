//! Compiles `runtime/` into the static library that `aula` embeds.

use std::env;
use std::process::Command;

fn main() {
    println!("cargo::rerun-if-changed=runtime");
    let setting = |name| env::var(name).unwrap_or_else(|_| panic!("cargo sets {name}"));
    let status = Command::new(setting("RUSTC"))
        .args(["runtime/lib.rs", "--crate-name=aula_runtime", "--crate-type=staticlib"])
        .args([
            "--edition=2024",
            "-Copt-level=3",
            "-Cpanic=abort",
            "-Clto=fat",
            "-Ccodegen-units=1",
        ])
        .args(["--target", &setting("TARGET"), "--out-dir", &setting("OUT_DIR")])
        .status()
        .expect("rustc can be started");
    assert!(status.success(), "the runtime does not compile");
}
