//! Removing the checks that cannot fail, and shaping the IR for LLVM.
//!
//! No pass changes what a program prints, how it fails, or where.

mod branchless;
mod escape;
mod outline;
mod ranges;
mod tracking;
mod unroll;
mod versioning;

use crate::ir::Program;

/// `is_for_debugger` keeps variables in the form in which a debugger can show them.
pub fn optimize(program: &mut Program, level: u8, is_for_debugger: bool) {
    escape::keep_on_the_stack(program);
    if level >= 1 {
        unroll::unroll_tiny_loops(program);
        let contents = ranges::remove_needless_checks(program);
        tracking::choose(program, &contents, is_for_debugger);
    }
    if level >= 2 {
        versioning::version_loops(program);
        branchless::remove_counting_branches(program);
    }
    if level >= 1 || !is_for_debugger {
        outline::split_long_functions(program);
    }
}
