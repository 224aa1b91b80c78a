//! The passes, in the order in which they run. `tests/passes/` has cases for each.

use super::hot_loops::HotLoops;
use super::{
    Goal, Statistics, defer, effort, escape, inline, integers, multiversion, narrow, outline,
    ranges, reciprocals, recursion, sign_guards, speculate, tracking, unroll, versioning,
};
use crate::ir::{Interval, Program};

pub struct Pass {
    /// As `emit ir --after` takes it.
    pub name: &'static str,
    when: When,
    pub(super) run: fn(&mut Program, &mut Context),
}

#[derive(Clone, Copy)]
enum When {
    Always,
    FromO1,
    FromO2,
    /// It would hide calls or values from a debugger.
    FromO2WithoutDebugInfo,
}

/// What passes leave for later ones, outside the IR.
#[derive(Default)]
pub(super) struct Context {
    goal: Goal,
    pub statistics: Statistics,
    /// From `ranges`: the values that each array may hold.
    contents: Vec<Interval>,
    /// From `hot-loops`: all of them, and those that run long enough to pay for a guard.
    hot: HotLoops,
    lasting: HotLoops,
}

#[rustfmt::skip]
pub const PASSES: &[Pass] = {
    use When::*;
    &[
        pass("escape", Always, |ir, cx| escape::keep_on_the_stack(ir, &mut cx.statistics)),
        pass("inline", FromO2WithoutDebugInfo, |ir, cx| inline::inline_calls(ir, &mut cx.statistics)),
        pass("integers", FromO2WithoutDebugInfo, |ir, cx| integers::speculate_on_integers(ir, &mut cx.statistics)),
        pass("unroll", FromO1, |ir, cx| unroll::unroll_tiny_loops(ir, &mut cx.statistics)),
        pass("sign-guards", FromO2, |ir, _| sign_guards::add_guards(ir)),
        pass("ranges", FromO1, |ir, cx| cx.contents = ranges::eliminate_checks(ir, &mut cx.statistics)),
        pass("prune-guards", FromO2, |ir, cx| sign_guards::prune_guards(ir, &mut cx.statistics)),
        pass("tracking", FromO1, |ir, cx| tracking::choose(ir, &cx.contents, &mut cx.statistics)),
        pass("hot-loops", FromO2, find_hot_loops),
        pass("version", FromO2, |ir, cx| versioning::version_loops(ir, &cx.lasting, &mut cx.statistics)),
        pass("defer-checks", FromO2WithoutDebugInfo, |ir, cx| defer::defer_checks(ir, &cx.lasting, cx.goal.thresholds.block_length, &mut cx.statistics)),
        pass("speculate", FromO2, |ir, cx| speculate::speculate_arms(ir, &cx.hot, &mut cx.statistics)),
        pass("multiversion", FromO2, |ir, _| ir.gains_from_wide_vectors = multiversion::gains_from_wide_vectors(ir)),
        pass("outline", Always, |ir, cx| outline::split_long_functions(ir, cx.goal, &mut cx.statistics)),
        pass("effort", FromO1, |ir, _| effort::spend_where_hot(ir)),
        pass("recursion", FromO2WithoutDebugInfo, |ir, cx| recursion::shorten_calls(ir, &mut cx.statistics)),
        pass("reciprocals", FromO2, |ir, cx| reciprocals::divide_by_multiplying(ir, &mut cx.statistics)),
        pass("narrow", FromO2WithoutDebugInfo, |ir, cx| narrow::narrow_arrays(ir, cx.goal.thresholds.narrow_from, &mut cx.statistics)),
    ]
};

const fn pass(name: &'static str, when: When, run: fn(&mut Program, &mut Context)) -> Pass {
    Pass { name, when, run }
}

impl Pass {
    pub(super) fn runs_for(&self, goal: Goal) -> bool {
        match self.when {
            When::Always => true,
            When::FromO1 => goal.level >= 1,
            When::FromO2 => goal.level >= 2,
            When::FromO2WithoutDebugInfo => goal.level >= 2 && !goal.is_for_debugging,
        }
    }
}

impl Context {
    pub fn new(goal: Goal) -> Self {
        Self { goal, ..Self::default() }
    }
}

fn find_hot_loops(program: &mut Program, context: &mut Context) {
    context.hot = HotLoops::of(program);
    context.lasting = context.hot.lasting(program);
    program.hot_loops = context.lasting.labels();
}
