//! Links the engine with musl's `pow`, the one in executables, so that all engines round alike.
#![allow(
    clippy::disallowed_macros,
    clippy::disallowed_methods,
    clippy::disallowed_types,
    reason = "the portable core's lints reach this script too"
)]

use std::path::Path;
use std::process::Command;

/// Every phase recurses over trees, as deep as the nesting limit allows.
const STACK: usize = 32 << 20;
/// Past this, an allocation fails, which a program sees as the ordinary run-time error.
const MEMORY: usize = 2 << 30;
const POW: [&str; 7] = [
    "pow.o",
    "pow_data.o",
    "exp_data.o",
    "__math_invalid.o",
    "__math_oflow.o",
    "__math_uflow.o",
    "__math_xflow.o",
];

fn main() {
    println!("cargo::rerun-if-env-changed=AULA_WASI_LIBC");
    if std::env::var("CARGO_CFG_TARGET_ARCH").as_deref() != Ok("wasm32") {
        return;
    }
    let libc = std::env::var("AULA_WASI_LIBC").unwrap_or("/usr/lib/wasm32-wasi/libc.a".into());
    assert!(
        Path::new(&libc).is_file(),
        "the page needs wasi-libc, which is musl for WebAssembly: install it, or set AULA_WASI_LIBC to its libc.a"
    );
    let folder = std::env::var("OUT_DIR").expect("cargo sets OUT_DIR");
    let status = Command::new("ar").args(["x", &libc]).args(POW).current_dir(&folder).status();
    assert!(status.is_ok_and(|status| status.success()), "cannot take `pow` from {libc}");
    for object in POW {
        println!("cargo::rustc-link-arg={folder}/{object}");
    }
    println!("cargo::rustc-link-arg=-zstack-size={STACK}");
    println!("cargo::rustc-link-arg=--max-memory={MEMORY}");
}
