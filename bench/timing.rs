//! Running commands in the current folder, and measuring them.

use std::fs::{self, File};
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

/// A command, with the file `input` as its standard input if there is one.
fn command(words: &[&str]) -> Command {
    let mut command = Command::new(words[0]);
    command
        .args(&words[1..])
        .stdin(File::open("input").map_or_else(|_| Stdio::null(), Stdio::from));
    command
}

pub fn output(words: &[&str]) -> Vec<u8> {
    let output = command(words)
        .stderr(Stdio::inherit())
        .output()
        .unwrap_or_else(|error| panic!("{words:?}: {error}"));
    assert!(output.status.success(), "{words:?} failed");
    output.stdout
}

fn seconds(words: &[&str]) -> f64 {
    let started = Instant::now();
    assert!(
        command(words).stdout(Stdio::null()).status().is_ok_and(|status| status.success()),
        "{words:?} failed"
    );
    started.elapsed().as_secs_f64()
}

/// The least time of each program: whatever else the machine does only adds time, so that repeats best.
/// They take turns, so that a busy moment affects all alike.
pub fn fastest(programs: &[impl AsRef<str>], rounds: usize) -> Vec<f64> {
    let mut least = vec![f64::INFINITY; programs.len()];
    for _ in 0..rounds {
        for (program, least) in programs.iter().zip(&mut least) {
            *least = least.min(seconds(&[program.as_ref()]));
        }
    }
    least
}

/// The commands take turns too.
pub fn medians<const N: usize>(commands: [&[&str]; N], rounds: usize) -> [f64; N] {
    let times: Vec<[f64; N]> = (0..rounds).map(|_| commands.map(seconds)).collect();
    std::array::from_fn(|command| {
        let mut own: Vec<f64> = times.iter().map(|round| round[command]).collect();
        own.sort_by(f64::total_cmp);
        own[rounds / 2]
    })
}

pub fn geometric_mean(ratios: &[f64]) -> f64 {
    let logarithms: f64 = ratios.iter().map(|ratio| ratio.ln()).sum();
    (logarithms / ratios.len() as f64).exp()
}

pub fn peak_megabytes(program: &str) -> f64 {
    output(&["/usr/bin/time", "--format=%M", "--output=peak", program]);
    let kibibytes: f64 = fs::read_to_string("peak")
        .ok()
        .and_then(|text| text.trim().parse().ok())
        .expect("time reports the peak");
    kibibytes * 1024.0 / 1e6
}

pub fn write(path: impl AsRef<Path>, content: impl AsRef<[u8]>) {
    let path = path.as_ref();
    fs::write(path, content).unwrap_or_else(|error| panic!("{}: {error}", path.display()));
}
