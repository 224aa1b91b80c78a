//! Has LLVM's own dependencies linked statically, which also makes `aula` start sooner.
//!
//! llvm-sys names them as shared libraries. The linker takes the first file that it finds for a name,
//! so it is shown a folder that holds only archives.

use std::fs;
use std::os::unix::fs::symlink;

use crate::{output, system_library};

pub fn prefer() {
    let folder = output("static");
    _ = fs::remove_dir_all(&folder);
    fs::create_dir(&folder).expect("the output folder is writable");
    for (name, archive) in [
        ("z", "z"),
        ("zstd", "zstd"),
        ("ffi", "ffi"),
        ("stdc++", "stdc++"),
        ("gcc_s", "gcc_eh"),
        ("tinfo", "tinfo"),
    ] {
        if let Some(archive) = system_library(&format!("lib{archive}.a")) {
            symlink(archive, folder.join(format!("lib{name}.a"))).expect("the folder is writable");
        }
    }
    // Only parts of LLVM that aula leaves out use these.
    for name in ["z3", "xml2"] {
        fs::write(folder.join(format!("lib{name}.a")), "!<arch>\n")
            .expect("the folder is writable");
    }
    println!("cargo::rustc-link-search=native={}", folder.display());
    // Relocating LLVM's tables at each start takes a good part of a small build.
    println!("cargo::rustc-link-arg-bins=-no-pie");
}
