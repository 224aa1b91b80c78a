//! Ruling out the overflow of a running sum.
//!
//! Why it is sound: the variable changes only by terms being added and subtracted, each at most once
//! in an iteration. Every term has bounds, widened to take in zero since it may be skipped. So every
//! partial sum lies within the first value plus the terms' bounds times the most iterations, and the
//! test computes that.

use std::collections::BTreeMap;

use super::survey::{Boldness, Survey};
use super::test::{BoundsId, Motion};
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
        self.boldness >= Boldness::SmallValues
            && self.counters.is_counted
            && !self.counters.variables.contains(&variable)
            && self.test.program[variable].ty.is_integer()
            && self
                .effects
                .steps(self.test.program, variable)
                .is_some_and(|steps| !steps.iter().any(reads_itself))
    }

    /// Accounts for the terms that `value` adds to the sum `variable`.
    pub(super) fn add_to_sum(&mut self, variable: VariableId, value: &Expr) {
        let ExprKind::Arithmetic { op, left, right, .. } = &value.kind else {
            // The test reads the sum's first value, and so shows that it has one.
            self.test.initial(variable);
            return self.findings.passes(value, Rule::TestsVariableSet);
        };
        self.add_to_sum(variable, left);
        let Some(term) = self.expression(right) else {
            self.sums.has_unbounded_term = true;
            return;
        };
        let (zero, term) = (self.test.constant(0, &right.ty), self.test[term].clone());
        let term =
            self.test.spanning(&[term.low, term.high, self.test[zero].low.clone()], Motion::Loose);
        let growth = self.sums.growth.entry(variable).or_insert(zero);
        *growth = self.test.operate(*growth, *op, term);
        self.findings.passes(value, Rule::TestsSum);
    }

    pub(super) fn finish_sums(&mut self) -> Option<()> {
        for (&variable, &per_iteration) in &self.sums.growth {
            let iterations = self.test.width(self.counters.extent?);
            let growth = self.test.operate(per_iteration, IntOp::Multiply, iterations);
            let start = self.test.initial(variable);
            self.test.operate(start, IntOp::Add, growth);
        }
        (!self.sums.has_unbounded_term).then_some(())
    }
}
