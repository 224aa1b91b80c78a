//! Ruling out the overflow of a running sum.
//!
//! Why it is sound: the variable changes only by terms being added and subtracted, each at most once
//! in an iteration. Every term has bounds, widened to take in zero since it may be skipped. So every
//! partial sum lies within the first value plus the terms' bounds times the most iterations, and the
//! guard computes that.

use std::collections::BTreeMap;

use super::guard::{BoundsId, Motion};
use super::survey::{Speculation, Survey};
use crate::ir::{Expr, ExprKind, IntOp, Node, VariableId};
use crate::optimize::Rule;

#[derive(Default)]
pub struct Sums {
    /// What one iteration may add to each sum.
    growth: BTreeMap<VariableId, BoundsId>,
    has_unbounded_term: bool,
}

impl Survey<'_> {
    pub(super) fn is_sum(&self, variable: VariableId) -> bool {
        let reads_itself = |(_, term): &(IntOp, &Expr)| {
            Node::Expr(term).any(&|node| node.variable() == Some(variable))
        };
        self.speculation >= Speculation::SmallValues
            && self.counters.is_counted
            && !self.counters.variables.contains(&variable)
            && self.guard.program[variable].ty.is_integer()
            && self
                .effects
                .steps(self.guard.program, variable)
                .is_some_and(|steps| !steps.iter().any(reads_itself))
    }

    /// Accounts for the terms that `value` adds to the sum `variable`.
    pub(super) fn add_to_sum(&mut self, variable: VariableId, value: &Expr) {
        let ExprKind::Arithmetic { op, left, right, .. } = &value.kind else {
            // The guard reads the sum's first value, and so shows that it has one.
            self.guard.initial(variable);
            return self.findings.passes(value, Rule::GuardsVariableSet);
        };
        self.add_to_sum(variable, left);
        let Some(term) = self.expression(right) else {
            self.sums.has_unbounded_term = true;
            return;
        };
        let zero = self.guard.constant(0, &right.ty);
        let term = self.guard[term].clone();
        let term = self
            .guard
            .spanning(&[term.low, term.high, self.guard[zero].low.clone()], Motion::Loose);
        let growth = self.sums.growth.entry(variable).or_insert(zero);
        *growth = self.guard.operate(*growth, *op, term);
        self.findings.passes(value, Rule::GuardsSum);
    }

    pub(super) fn finish_sums(&mut self) -> Option<()> {
        for (&variable, &per_iteration) in &self.sums.growth {
            let iterations = self.guard.width(self.counters.extent?);
            let growth = self.guard.operate(per_iteration, IntOp::Multiply, iterations);
            let start = self.guard.initial(variable);
            self.guard.operate(start, IntOp::Add, growth);
        }
        (!self.sums.has_unbounded_term).then_some(())
    }
}
