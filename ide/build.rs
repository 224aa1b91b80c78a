//! Bundles the page into `OUT_DIR`, from where the server embeds it.

use std::path::Path;
use std::process::Command;

fn main() {
    for path in ["web/src", "web/package-lock.json", "../examples"] {
        println!("cargo::rerun-if-changed={path}");
    }
    let modified = |path: &str| Path::new(path).metadata().and_then(|file| file.modified()).ok();
    if modified("web/node_modules/.package-lock.json") < modified("web/package-lock.json") {
        npm(&["ci", "--no-audit", "--no-fund"]);
    }
    let folder = std::env::var("OUT_DIR").expect("cargo sets OUT_DIR");
    npm(&["run", "build", "--", &format!("--outdir={folder}")]);
}

fn npm(arguments: &[&str]) {
    let status = Command::new("npm").args(arguments).current_dir("web").status();
    assert!(
        status.expect("building the IDE needs npm").success(),
        "`npm {}` failed",
        arguments.join(" ")
    );
}
