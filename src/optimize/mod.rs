//! Eliminating the checks that cannot fail, and shaping the IR for LLVM.
//!
//! No pass changes what a program prints, how it fails, or where. Each computes its facts from the
//! IR that it is given, and says at its top why it is sound. Whatever a pass claims is written in
//! the IR, where the audit can test it; see `interpreter/`.

mod defer;
mod effects;
mod effort;
mod escape;
mod frequency;
mod hot_loops;
mod inline;
mod integers;
mod multiversion;
mod narrow;
mod outline;
mod passes;
mod ranges;
mod reciprocals;
mod recursion;
mod rules;
mod sign_guards;
mod speculate;
mod tracking;
mod unchecked;
mod unroll;
mod versioning;

pub use passes::PASSES;
pub use rules::{Rule, Statistics};
pub use unchecked::remove_every_check;

use crate::ir::verify::assert_valid;
use crate::ir::{Logged, Program};
use passes::{Context, Pass};

#[derive(Clone, Copy, Default)]
pub struct Goal {
    pub level: u8,
    pub thresholds: Thresholds,
    /// Whether a debugger must find the calls and the values as the source has them.
    pub is_for_debugging: bool,
    /// Whether the IR is verified after every pass, and not only at the end.
    pub is_audited: bool,
    pub last_pass: Option<&'static str>,
    /// The benchmark leaves one out, to find what it is worth.
    pub omitted_pass: Option<&'static str>,
}

/// The sizes from which passes act. Tests lower them, since their programs are small.
#[derive(Clone, Copy, Debug)]
pub struct Thresholds {
    /// In IR nodes.
    pub piece_size: usize,
    /// In bytes.
    pub narrow_from: u64,
    /// The most iterations whose checks are deferred together.
    pub block_length: u16,
}

impl Default for Thresholds {
    fn default() -> Self {
        // A smaller array stays in the cache anyway, and widening its elements only costs time.
        Self { piece_size: 2000, narrow_from: 4 << 20, block_length: Logged::CAPACITY }
    }
}

impl Goal {
    pub fn passes(self) -> impl Iterator<Item = &'static Pass> {
        PASSES
            .iter()
            .filter(move |pass| pass.runs_for(self) && self.omitted_pass != Some(pass.name))
    }
}

pub fn optimize(program: &mut Program, goal: Goal) -> Statistics {
    let mut context = Context::new(goal);
    program.number_nodes();
    for pass in goal.passes() {
        (pass.run)(program, &mut context);
        program.number_nodes();
        if goal.is_audited {
            assert_valid(program, pass.name);
        }
        if goal.is_audited || cfg!(debug_assertions) {
            let is_confirmed = !context.statistics.has_unconfirmed_proof;
            assert!(is_confirmed, "in {}, the last pass did not confirm the ranges", pass.name);
        }
        if goal.last_pass == Some(pass.name) {
            break;
        }
    }
    assert_valid(program, "the optimiser");
    context.statistics
}
