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
mod helpers;
mod hot_loops;
mod narrow;
mod outline;
mod ranges;
mod records;
mod recursion;
mod returns;
mod rules;
mod signs;
mod speculate;
mod tracking;
mod unchecked;
mod unroll;
mod versioning;
mod wholes;

pub use outline::PIECE_SIZE;
pub use rules::{Rule, Tally};
pub use unchecked::remove_every_check;

use crate::ir::Program;
use crate::ir::regions::Regions;

#[derive(Default)]
pub struct Goal {
    pub level: u8,
    /// In IR nodes.
    pub piece_size: usize,
    /// For tests, whose arrays are small.
    pub narrows_any_size: bool,
    /// Whether a debugger must find the calls and the values as the source has them.
    pub is_for_debugging: bool,
}

pub fn optimize(program: &mut Program, goal: Goal) -> Tally {
    let Goal { level, piece_size, narrows_any_size, is_for_debugging } = goal;
    let mut tally = Tally::default();
    escape::keep_on_the_stack(program, &mut tally);
    if level >= 2 && !is_for_debugging {
        helpers::copy_for_each_call(program, &mut tally);
        returns::return_early(program, &mut tally);
        wholes::use_integers(program, &mut tally);
    }
    if level >= 1 {
        unroll::unroll_tiny_loops(program, &mut tally);
        if level >= 2 {
            signs::add_tests(program);
        }
        let contents = ranges::remove_needless_checks(program, &mut tally);
        signs::drop_idle_tests(program, &mut tally);
        tracking::choose(program, &contents, &mut tally);
    }
    if level >= 2 {
        let hot = &hot_loops::HotLoops::of(program);
        let lasting = &hot.lasting(program);
        versioning::test_extremes(program, lasting, &mut tally);
        carry::carry_stored_values(program, lasting, &mut tally);
        versioning::test_values(program, lasting, &mut tally);
        speculate::compute_arms_ahead(program, hot, &mut tally);
        program.hot_loops = lasting.labels();
        program.rare_comparisons = records::rare_comparisons(program, &mut tally);
        program.gains_from_wide_vectors = effort::gains_from_wide_vectors(program);
    }
    // A debugger shows the variables of a function only if it is whole, so only a huge one is cut.
    let tolerance = if is_for_debugging && level == 0 { 10 } else { 1 };
    outline::split_long_functions(program, piece_size, tolerance, &mut tally);
    if level >= 1 {
        effort::spend_where_hot(program);
    }
    if level >= 2 && !is_for_debugging {
        recursion::shorten_calls(program, &mut tally);
        let regions = Regions::of(program);
        program.layout.narrow = narrow::choose(program, &regions, narrows_any_size, &mut tally);
        program.layout.regions = Some(regions);
    }
    tally
}
