//! Removing the checks that cannot fail, and shaping the IR for LLVM.
//!
//! No pass changes what a program prints, how it fails, or where. Each works out its facts from the
//! IR that it is given, and says at its top why it is sound. Whatever a pass claims is written in
//! the IR, where the audit can test it; see `interpreter/`.

mod carry;
mod effects;
mod effort;
mod escape;
mod heat;
mod hot_loops;
mod narrow;
mod outline;
mod ranges;
mod recursion;
mod rules;
mod speculate;
mod tracking;
mod unchecked;
mod unroll;
mod versioning;

pub use outline::PIECE_SIZE;
pub use rules::{Rule, Tally};
pub use unchecked::remove_every_check;

use crate::ir::Program;
use crate::ir::regions::Regions;

pub struct Goal {
    pub level: u8,
    /// In IR nodes. Without it, functions stay whole.
    pub piece_size: Option<usize>,
    /// Whether a debugger must find the calls and the values as the source has them.
    pub is_for_debugging: bool,
}

pub fn optimize(
    program: &mut Program,
    Goal { level, piece_size, is_for_debugging }: Goal,
) -> Tally {
    let mut tally = Tally::default();
    escape::keep_on_the_stack(program, &mut tally);
    if level >= 1 {
        unroll::unroll_tiny_loops(program, &mut tally);
        let contents = ranges::remove_needless_checks(program, &mut tally);
        tracking::choose(program, &contents, &mut tally);
    }
    if level >= 2 {
        let hot = &hot_loops::HotLoops::of(program);
        versioning::test_extremes(program, hot, &mut tally);
        carry::carry_stored_values(program, hot, &mut tally);
        versioning::test_values(program, hot, &mut tally);
        speculate::compute_arms_ahead(program, hot, &mut tally);
    }
    if let Some(piece_size) = piece_size {
        outline::split_long_functions(program, piece_size, &mut tally);
    }
    if level >= 1 {
        effort::spend_where_hot(program);
    }
    if level >= 2 && !is_for_debugging {
        recursion::shorten_calls(program, &mut tally);
        let regions = Regions::of(program);
        program.layout.narrow = narrow::choose(program, &regions, &mut tally);
        program.layout.regions = Some(regions);
    }
    tally
}
