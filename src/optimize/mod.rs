//! Removing the checks that cannot fail, and shaping the IR for LLVM.
//!
//! No pass changes what a program prints, how it fails, or where.

mod escape;
mod outline;
mod ranges;
mod speculate;
mod tracking;
mod unroll;
mod versioning;

use crate::ir::{Node, Program, Stmt};

/// `is_for_debugger` keeps unoptimised functions whole, so that a debugger shows their variables.
pub fn optimize(program: &mut Program, level: u8, is_for_debugger: bool) {
    escape::keep_on_the_stack(program);
    if level >= 1 {
        unroll::unroll_tiny_loops(program);
        let contents = ranges::remove_needless_checks(program);
        tracking::choose(program, &contents);
    }
    if level >= 2 {
        versioning::version_loops(program);
        speculate::compute_arms_ahead(program);
    }
    if level >= 1 || !is_for_debugger {
        outline::split_long_functions(program);
    }
}

/// Whether a statement is a loop that is worth having more copies of.
fn is_small_innermost_loop(stmt: &Stmt) -> bool {
    /// In IR nodes.
    const LARGEST_LOOP: usize = 800;
    stmt.is_innermost_loop() && Node::Stmt(stmt).size() <= LARGEST_LOOP
}
