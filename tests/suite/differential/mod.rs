//! Random differential testing: the interpreter, -O0 and -O2 must agree on generated programs.
//!
//! `AULA_FUZZ_SEED` is the first seed and `AULA_FUZZ_PROGRAMS` their number. A seed always gives
//! the same program.

mod eda;
mod frabit;
mod guardedusb;
mod sbscript;
mod unnoba;
mod writer;

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use rayon::prelude::*;

use crate::support::{Folder, Outcome};
use writer::{Piece, Writer};

pub struct Sample {
    pub file: &'static str,
    pieces: Vec<Piece>,
    input: String,
}

impl Sample {
    pub fn from_seed(seed: u64) -> Self {
        let generators =
            [guardedusb::sample, frabit::sample, unnoba::sample, eda::sample, sbscript::sample];
        let generate = generators[seed as usize % generators.len()];
        generate(Writer::new(seed))
    }

    pub fn text(&self) -> String {
        writer::render(&self.pieces)
    }

    fn outcomes(&self, overflow: &str) -> [Outcome; 3] {
        Folder::with(self.file, self.text())
            .on_each_engine(&["--overflow", overflow, self.file], &self.input)
    }

    /// Removes every piece without which the fault remains.
    fn shrink(&mut self, overflow: &str) {
        let mut position = 0;
        while let Some(smaller) = writer::without(&self.pieces, &mut position.clone()) {
            let larger = std::mem::replace(&mut self.pieces, smaller);
            if !is_fault(&self.outcomes(overflow)) {
                self.pieces = larger;
                position += 1;
            }
        }
    }
}

fn is_fault([interpreted, unoptimised, optimised]: &[Outcome; 3]) -> bool {
    interpreted != unoptimised
        || interpreted != optimised
        || interpreted.status < 0
        || interpreted.status == 70
}

fn setting(name: &str, default: u64) -> u64 {
    std::env::var(name).map_or(default, |value| {
        value.parse().unwrap_or_else(|_| panic!("{name} must be a number"))
    })
}

#[test]
fn the_engines_agree_on_random_programs() {
    let (first, count) = (setting("AULA_FUZZ_SEED", 0), setting("AULA_FUZZ_PROGRAMS", 200));
    let (finished, trapped) = (AtomicUsize::new(0), AtomicUsize::new(0));
    let examine = |seed: u64| {
        let mut sample = Sample::from_seed(seed);
        // Half of the seeds start with wrapping, and a program that overflows runs in both modes.
        for overflow in &["trap", "wrap"][(seed / 10 % 2) as usize..] {
            let outcomes = sample.outcomes(overflow);
            if outcomes[0].status == 1 && outcomes[0].stderr.contains("error[") {
                return Some(format!(
                    "seed {seed} does not compile:\n{}\n{}",
                    sample.text(),
                    outcomes[0].stderr
                ));
            } else if is_fault(&outcomes) {
                sample.shrink(overflow);
                return Some(format!(
                    "seed {seed}, --overflow {overflow}, input {:?}:\n{}\n{:#?}",
                    sample.input,
                    sample.text(),
                    sample.outcomes(overflow)
                ));
            }
            if outcomes[0].status == 3 { &trapped } else { &finished }.fetch_add(1, Relaxed);
            if !outcomes[0].stderr.contains("overflow") {
                break;
            }
        }
        None
    };
    if let Some(fault) = (first..first + count).par_bridge().find_map_any(examine) {
        panic!("{fault}");
    }
    let (finished, trapped) = (finished.into_inner() as u64, trapped.into_inner() as u64);
    println!(
        "{count} programs from seed {first}: {finished} runs finished, {trapped} stopped on a run-time error"
    );
    assert!(
        count < 100 || finished.min(trapped) >= count / 10,
        "the programs should both finish and fail"
    );
}
