//! Compiles `runtime/` and joins it with musl.
//!
//! - `libaula_runtime.a` is the runtime, for linking with any C library.
//! - `standalone.o` is that, with all else that an executable needs. One object links fastest.
//! - `musl.a` is the rest of musl, for LLVM IR that calls more.
//! - `libaula_floats.a` is musl's `pow`, `sqrt` and `fmod`, so that the interpreter rounds as executables do.

use std::path::{Path, PathBuf};
use std::process::Command;

use crate::{output, run, setting, system_library};

pub fn build() {
    println!("cargo::rerun-if-changed=runtime");
    println!("cargo::rerun-if-env-changed=AULA_MUSL");
    let (musl, libc) = (find_musl(), output("musl.a"));
    let libgcc = system_library("libgcc.a").expect("the C compiler has libgcc");
    run(tool("objcopy").arg("--strip-debug").arg(musl.join("libc.a")).arg(&libc));

    compile("runtime/lib.rs", "runtime", &["--crate-type=staticlib", "-Clto=fat"]);
    compile("runtime/standalone/lib.rs", "routines", &["--crate-type=lib"]);
    run(tool("ld").args(["-r", "-upow", "-usqrt", "-ufmod", "musl.a", "-o", "floats.o"]));
    let renamings = ["pow", "sqrt", "fmod"]
        .map(|name| [format!("--redefine-sym={name}=aula_{name}"), format!("-Gaula_{name}")]);
    run(tool("objcopy").args(renamings.as_flattened()).arg("floats.o"));
    // rustc's own archive adds megabytes of built-ins that every linker has.
    archive("libaula_runtime.a", &["runtime.o", "floats.o"]);
    archive("libaula_floats.a", &["floats.o"]);
    println!("cargo::rustc-link-search=native={}", setting("OUT_DIR"));
    println!("cargo::rustc-link-lib=static=aula_floats");

    let objects = ["runtime.o", "floats.o", "routines.o", "--start-group", "musl.a"];
    let mut merge = tool("ld");
    merge.args(["-r", "--unique", "--strip-debug", "-o", "standalone.o"]).arg(musl.join("crt1.o"));
    run(merge.args(objects).arg(libgcc).arg("--end-group"));
}

fn tool(name: &str) -> Command {
    let mut command = Command::new(name);
    command.current_dir(setting("OUT_DIR"));
    command
}

fn compile(root: &str, name: &str, flags: &[&str]) {
    run(Command::new(setting("RUSTC"))
        .args([root, "--crate-name", name, "--edition=2024", "--emit=link,obj"])
        .args(["-Copt-level=3", "-Cpanic=abort", "-Ccodegen-units=1"])
        .args(flags)
        .args(["--target", &setting("TARGET"), "--out-dir", &setting("OUT_DIR")]));
}

fn archive(name: &str, objects: &[&str]) {
    _ = std::fs::remove_file(output(name));
    run(tool("ar").args(["crsD", name]).args(objects));
}

fn find_musl() -> PathBuf {
    let triple = format!("{}-linux-musl", setting("CARGO_CFG_TARGET_ARCH"));
    let usual =
        [format!("/usr/lib/{triple}"), format!("/usr/{triple}/lib64"), "/usr/lib/musl/lib".into()];
    let found = std::env::var("AULA_MUSL")
        .ok()
        .or(usual.into_iter().find(|folder| Path::new(folder).join("libc.a").is_file()));
    found.expect("building aula needs musl: install musl-dev, or set AULA_MUSL to the folder of its libc.a").into()
}
