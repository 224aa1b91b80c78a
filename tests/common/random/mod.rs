//! Random programs, on which the engines must agree. A seed always gives the same program.

mod blocks;
mod crowds;
mod divisions;
mod eda;
mod edges;
mod frabit;
pub mod garbage;
mod guardedusb;
mod helpers;
mod pointers;
mod prefixes;
mod recurrences;
mod recursion;
mod sbscript;
pub mod searches;
mod unnoba;
mod wholes;
mod writer;

use std::ops::Range;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use rayon::prelude::*;

use super::Outcome;
use writer::Piece;
pub use writer::Writer;

pub struct Sample {
    pub file: &'static str,
    pieces: Vec<Piece>,
    pub input: String,
}

impl Sample {
    pub fn from_seed(seed: u64) -> Self {
        let generators = [
            guardedusb::sample,
            frabit::sample,
            unnoba::sample,
            eda::sample,
            sbscript::sample,
            recurrences::sample,
            pointers::sample,
            guardedusb::sample,
            recursion::sample,
            divisions::sample,
            wholes::sample,
            prefixes::sample,
            helpers::sample,
            blocks::sample,
            blocks::sample,
            wholes::sample,
            blocks::sample,
            crowds::sample,
            searches::sample,
            edges::sample,
            edges::sample,
            pointers::sample_with_garbage,
            prefixes::sample,
        ];
        let generate = generators[seed as usize % generators.len()];
        generate(Writer::new(seed))
    }

    pub fn text(&self) -> String {
        writer::render(&self.pieces)
    }

    /// Removes every piece without which the fault remains.
    fn shrink(&mut self, has_fault: impl Fn(&Self) -> bool) {
        let mut position = 0;
        while let Some(smaller) = writer::without(&self.pieces, &mut position.clone()) {
            let larger = std::mem::replace(&mut self.pieces, smaller);
            if !has_fault(self) {
                self.pieces = larger;
                position += 1;
            }
        }
    }
}

/// One way of running a sample.
#[derive(Clone, Copy, Debug)]
pub struct Trial {
    pub seed: u64,
    pub wraps: bool,
}

impl Trial {
    /// Small enough for a short program to be cut into pieces.
    pub fn piece_size(self) -> usize {
        [24, 60, 150, 400][(self.seed / 7 % 4) as usize]
    }

    /// Mostly short enough for a short loop to have several blocks.
    pub fn block_length(self) -> u16 {
        [2, 3, 4, 8, 1024][(self.seed / 3 % 5) as usize]
    }
}

/// From `AULA_FUZZ_SEED`, as many as the variable `count` says.
pub fn seeds(count: &str, default: u64) -> Range<u64> {
    let setting = |name: &str, default| {
        std::env::var(name).map_or(default, |value| {
            value.parse().unwrap_or_else(|_| panic!("{name} must be a number"))
        })
    };
    let first = setting("AULA_FUZZ_SEED", 0);
    first..first + setting(count, default)
}

/// `compare` gives what all its engines did, or how they differ. The first fault is shrunk and shown.
pub fn examine(
    seeds: Range<u64>,
    compare: impl Fn(&Sample, Trial) -> Result<Outcome, String> + Sync,
) {
    let finished = AtomicU64::new(0);
    let trapped = AtomicU64::new(0);
    let examine_one = |seed: u64| {
        let mut sample = Sample::from_seed(seed);
        // Half of the seeds start with wrapping, and a program that overflows runs in both modes.
        for &wraps in &[false, true][(seed / 10 % 2) as usize..] {
            let trial = Trial { seed, wraps };
            let outcome = match compare(&sample, trial) {
                Ok(outcome) if outcome.status == 1 && outcome.stderr.contains("error[") => {
                    return Some(format!(
                        "seed {seed} does not compile:\n{}\n{}",
                        sample.text(),
                        outcome.stderr
                    ));
                }
                Ok(outcome) => outcome,
                Err(_) => {
                    if std::env::var_os("AULA_PLANTED").is_none() {
                        sample.shrink(|smaller| compare(smaller, trial).is_err());
                    }
                    let fault = compare(&sample, trial).err().unwrap_or_default();
                    return Some(format!(
                        "{trial:?}, input {:?}:\n{}\n{fault}",
                        sample.input,
                        sample.text()
                    ));
                }
            };
            if outcome.status == 3 { &trapped } else { &finished }.fetch_add(1, Relaxed);
            if !outcome.stderr.contains("overflow") {
                break;
            }
        }
        None
    };
    if let Some(fault) = seeds.clone().par_bridge().find_map_any(examine_one) {
        panic!("{fault}");
    }
    let count = seeds.end - seeds.start;
    let finished = finished.into_inner();
    let trapped = trapped.into_inner();
    println!("seeds {seeds:?}: {finished} runs finished, {trapped} stopped on a run-time error");
    assert!(
        count < 100 || finished.min(trapped) >= count / 10,
        "the programs should both finish and fail"
    );
}

pub fn agree(
    expected: &Outcome,
    found: &Outcome,
    engine: impl std::fmt::Debug,
) -> Result<(), String> {
    if expected != found || found.status < 0 || found.status == 70 {
        return Err(format!("{engine:?} gives {found:#?}\nThe interpreter gives {expected:#?}"));
    }
    Ok(())
}
