//! The bounds of the variables that drive a loop.
//!
//! Why they hold: a counted loop's variable stays between its bounds. In any other loop, a variable
//! that only has fixed amounts added to it, none negative and without wrapping, is never below its
//! first value; and once `i < n` has been found true, `i` is below the greatest value of `n`.
//! Falling variables are the mirror image.

use std::collections::BTreeMap;

use super::guard::{BoundsId, Motion};
use super::survey::Survey;
use crate::ir::{
    Block, Comparison, Expr, ExprKind, IntOp, Logic, Node, Stmt, StmtKind, VariableId,
};
use crate::optimize::Rule;
use crate::optimize::effects::inputs;

#[derive(Default)]
pub struct Counters {
    /// The bounds of one variable that drives the loop, which suggest how long the loop runs.
    pub extent: Option<BoundsId>,
    /// Whether that one moves in every iteration, so that its bounds limit their number.
    pub is_counted: bool,
    /// The most that it moves in one iteration, if that is known.
    pub stride: Option<i64>,
    pub may_end_early: bool,
}

impl Counters {
    /// The loop surely makes an iteration for each so many values of its extent.
    pub fn sure_stride(&self) -> Option<i64> {
        self.stride.filter(|&stride| stride > 0 && !self.may_end_early)
    }
}

impl<'a> Survey<'a> {
    pub(super) fn count(&mut self, variable: VariableId, [first, last, step]: [&Expr; 3]) {
        let ends = [first, last].map(Expr::for_guard);
        let bounds = if step.as_integer() == Some(1) {
            let [first, last] = ends;
            self.guard.ordered(first, last, Motion::Unit)
        } else {
            self.guard.spanning(&ends, Motion::Tight)
        };
        self.here.values.insert(variable, bounds);
        self.counters.extent = Some(bounds);
        self.counters.is_counted = true;
        self.counters.stride = step.as_integer().and_then(i64::checked_abs);
    }

    /// A variable that only ever takes the counter's value, such as the position of the least element
    /// so far, begins each iteration with one of those or with its first.
    pub(super) fn follow(&mut self, counter: VariableId, body: &Block) {
        let mut follows = BTreeMap::new();
        Node::Block(body).for_each(&mut |node| {
            let copies = matches!(
                node,
                Node::Stmt(Stmt { kind: StmtKind::Assign(_, value), .. }) if value.as_variable() == Some(counter)
            );
            node.written_variable().inspect(|&id| *follows.entry(id).or_insert(true) &= copies);
        });
        let program = &*self.guard.program;
        let inputs = inputs(Node::Block(body));
        follows.retain(|&id, follows| {
            *follows
                && program[id].ty.is_integer()
                && inputs.contains(&id)
                && self.effects.owns(program, id)
        });
        for variable in follows.into_keys() {
            let first = self.guard.initial(variable);
            let counted = self.here.values[&counter];
            let ends =
                [&self.guard[first].low, &self.guard[counted].low, &self.guard[counted].high];
            let bounds = self.guard.spanning(&ends.map(Expr::clone), Motion::Tight);
            self.findings.statistics.note(Rule::BoundsByCounter);
            self.here.values.insert(variable, bounds);
        }
    }

    pub(super) fn bound_by_condition(&mut self, condition: &Expr, [body, step]: [&Block; 2]) {
        self.conjunct(condition, &surely_assigned(body, step));
    }

    /// Each conjunct such as `i < n` bounds its variable from there on.
    fn conjunct(&mut self, condition: &Expr, moved: &[VariableId]) {
        match &condition.kind {
            ExprKind::Logic { op: Logic::And, left, right } => {
                self.conjunct(left, moved);
                self.conjunct(right, moved);
            }
            ExprKind::Compare { op, left, right } if left.ty.is_integer() => {
                let a = self.expression(left);
                let b = self.expression(right);
                self.bound_by(left, *op, right, b, moved);
                self.bound_by(right, op.mirrored(), left, a, moved);
            }
            _ => _ = self.expression(condition),
        }
    }

    /// A variable that only moves towards `limit` stays between its first value and the limit.
    fn bound_by(
        &mut self,
        moving: &Expr,
        op: Comparison,
        limit: &Expr,
        limit_bounds: Option<BoundsId>,
        moved: &[VariableId],
    ) -> Option<()> {
        let variable = moving
            .as_variable()
            .filter(|variable| !self.here.values.contains_key(variable) && !op.is_equality())?;
        let rises = matches!(op, Comparison::Less | Comparison::LessOrEqual);
        let terms = self.terms_towards(variable, rises)?;
        let always_moves = moved.contains(&variable)
            && terms.iter().all(|term| term.as_integer().is_some_and(|step| step > 0));
        let is_unit = always_moves && matches!(&terms[..], [only] if only.as_integer() == Some(1));
        let (limit, limit_terms) = match limit_bounds {
            Some(limit) => (limit, Vec::new()),
            // A limit that comes to meet the variable is never beyond its own first value.
            None => {
                let other = limit.as_variable()?;
                let terms = self.terms_towards(other, !rises)?;
                self.findings.statistics.note(Rule::BoundsByApproachingLimit);
                (self.guard.initial(other), terms)
            }
        };
        let add_term = |sum: i64, term: &&Expr| sum.checked_add(term.as_integer()?);
        let stride = terms.iter().chain(&limit_terms).try_fold(0, add_term);
        let stride = stride.filter(|_| self.guard[limit].motion == Motion::Fixed);
        for term in terms.into_iter().chain(limit_terms) {
            let term = self.expression(term)?;
            self.guard.require_at_least(term, 0);
        }
        let margin = self
            .guard
            .constant(matches!(op, Comparison::Less | Comparison::Greater).into(), &moving.ty);
        let reach =
            self.guard.operate(limit, if rises { IntOp::Subtract } else { IntOp::Add }, margin);
        let start = self.guard.initial(variable);
        let (low, high) = if rises { (start, reach) } else { (reach, start) };
        let low = self.guard[low].low.clone();
        let high = self.guard[high].high.clone();
        let bounds =
            self.guard.ordered(low, high, if is_unit { Motion::Unit } else { Motion::Tight });
        self.here.values.insert(variable, bounds);
        self.findings.statistics.note(Rule::BoundsByCondition);
        if self.counters.extent.is_none() || (always_moves && !self.counters.is_counted) {
            self.counters.extent = Some(bounds);
            self.counters.is_counted = always_moves;
            self.counters.stride = stride;
        }
        Some(())
    }

    /// The fixed terms by which a variable moves, if all are added when it `rises`, or else subtracted.
    fn terms_towards(&self, variable: VariableId, rises: bool) -> Option<Vec<&'a Expr>> {
        let program = &*self.guard.program;
        let is_fixed = |term: &Expr| {
            term.is_constant()
                || term.as_variable().is_some_and(|term| self.effects.keeps(program, term))
        };
        let towards = |&(op, term): &(IntOp, &'a Expr)| {
            ((op == IntOp::Add) == rises && is_fixed(term)).then_some(term)
        };
        self.effects.steps(program, variable)?.iter().map(towards).collect()
    }
}

/// The variables that change in every iteration that is followed by another.
fn surely_assigned(body: &Block, step: &Block) -> Vec<VariableId> {
    let is_whole = !Node::Block(body).any(&Node::is_continue);
    let changed = |stmt: &Stmt| match &stmt.kind {
        // `x = x` has no terms, and moves nothing.
        StmtKind::Assign(place, value) if value.as_variable().is_none() => place.as_variable(),
        _ => None,
    };
    let always_run = if is_whole { &body[..] } else { &[] };
    always_run.iter().chain(step).filter_map(changed).collect()
}
