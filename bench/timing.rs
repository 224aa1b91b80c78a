//! Running commands in the current folder, and measuring them.

use std::fs::{self, File};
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

#[derive(Clone, Copy)]
pub struct Times {
    /// Whatever else the machine does only adds time, so this one repeats best.
    pub fastest: f64,
    pub median: f64,
}

/// The commands take turns, so that a busy moment affects all alike.
pub fn times<const N: usize>(commands: [&[&str]; N], rounds: usize) -> [Times; N] {
    let times: Vec<[f64; N]> = (0..rounds).map(|_| commands.map(seconds)).collect();
    std::array::from_fn(|command| {
        let mut own: Vec<f64> = times.iter().map(|round| round[command]).collect();
        own.sort_by(f64::total_cmp);
        Times { fastest: own[0], median: own[rounds / 2] }
    })
}

pub fn medians<const N: usize>(commands: [&[&str]; N], rounds: usize) -> [f64; N] {
    times(commands, rounds).map(|times| times.median)
}

pub fn peak_megabytes(program: &str) -> f64 {
    output(&["/usr/bin/time", "--format=%M", "--output=peak", program]);
    let kibibytes: f64 = fs::read_to_string("peak")
        .ok()
        .and_then(|text| text.trim().parse().ok())
        .expect("time reports the peak");
    kibibytes * 1024.0 / 1e6
}

pub fn write(name: &str, content: impl AsRef<[u8]>) {
    fs::write(name, content).unwrap_or_else(|error| panic!("{name}: {error}"));
}
