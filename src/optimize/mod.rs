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
mod outline;
mod ranges;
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

/// `piece_size` is in IR nodes. Without it, functions stay whole.
pub fn optimize(program: &mut Program, level: u8, piece_size: Option<usize>) -> Tally {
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
    tally
}
