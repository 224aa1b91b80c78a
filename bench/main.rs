//! `make bench`: aula against C, as ratios measured in one run. docs/performance.md has the method.
//!
//! Arguments pick kernels and parts by name. Without any, the rows also go to `results.md`.

mod compiling;
mod grading;
mod kernels;
mod passes;
mod sets;
mod timing;

use std::path::{Path, PathBuf};

pub const AULA: &str = env!("CARGO_BIN_EXE_aula");

const PREFACE: &str = "# Benchmark results

`make bench` writes this file. [Performance](../docs/performance.md) has the method and the means.
";

pub fn folder() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("bench")
}

/// The lines of `results.md`, which are shown as they come.
#[derive(Default)]
pub struct Results(String);

impl Results {
    pub fn add(&mut self, line: &str) {
        println!("{line}");
        self.0 += line;
        self.0.push('\n');
    }
}

fn main() {
    let mut filters: Vec<String> =
        std::env::args().skip(1).filter(|word| !word.starts_with("--")).collect();
    let scratch = tempfile::tempdir().expect("a scratch folder can be made");
    std::env::set_current_dir(&scratch).expect("the scratch folder can be entered");
    if filters.first().is_some_and(|first| first == "passes") {
        filters.remove(0);
        return passes::report(&filters);
    }
    let is_wanted =
        |name: &str| filters.is_empty() || filters.iter().any(|filter| name.contains(filter));
    let mut results = Results::default();
    kernels::report(is_wanted, &mut results);
    if is_wanted("hello") {
        compiling::report_hello_world(&mut results);
    }
    if is_wanted("loops") {
        compiling::report_many_loops(&mut results);
    }
    if is_wanted("growth") {
        compiling::report_growth(&mut results);
    }
    if is_wanted("grading") {
        grading::report(&mut results);
    }
    if filters.is_empty() {
        timing::write(folder().join("results.md"), format!("{PREFACE}{}", results.0));
    }
}
