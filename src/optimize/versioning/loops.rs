//! The bounds of a loop's own variables: its counter, and its running sums.

use super::bounds::{BoundsId, Motion};
use super::{Boldness, Planner};
use crate::ir::{
    Block, Comparison, Expr, ExprKind, IntOp, Logic, Node, Overflow, Stmt, StmtKind, VariableId,
};

impl Planner<'_> {
    /// Gives nothing if the copy must not be used.
    pub(super) fn plan(&mut self, stmt: &mut Stmt) -> Option<()> {
        match &mut stmt.kind {
            StmtKind::For { variable, first, last, step, body, .. } => {
                let ends =
                    [first.clone(), last.clone()].map(|end| Expr { range: end.ty.range(), ..end });
                let counter = if step.as_integer() == Some(1) {
                    let [first, last] = ends;
                    self.test.require(first.clone().compare(Comparison::LessOrEqual, last.clone()));
                    self.test.between(first, last, Motion::Unit)
                } else {
                    self.test.spanning(&ends, Motion::Tight)
                };
                self.values.insert(*variable, counter);
                (self.iterations, self.is_counted) = (Some(counter), true);
                self.block(body);
            }
            StmtKind::While { condition, body, step, .. } => {
                self.loop_condition(condition, &surely_assigned(body, step));
                self.apart(body);
                self.block(step);
            }
            _ => return None,
        }
        self.finish_sums();
        // A measured value must be read before the only store that could change it.
        let is_read_first = |(array, index): &(VariableId, BoundsId)| {
            self.stored.get(array).is_none_or(|stores| {
                self.test[*index].motion == Motion::Unit
                    && stores.iter().all(|store| *store == Some(*index))
            })
        };
        self.measured.keys().all(is_read_first).then_some(())
    }

    /// Each conjunct such as `i < n` bounds its variable from there on.
    fn loop_condition(&mut self, condition: &mut Expr, moved: &[VariableId]) {
        match &mut condition.kind {
            ExprKind::Logic { op: Logic::And, left, right } => {
                self.loop_condition(left, moved);
                self.loop_condition(right, moved);
            }
            ExprKind::Compare { op, left, right } if left.ty.is_integer() => {
                let (a, b) = (self.expression(left), self.expression(right));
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
            .filter(|variable| !self.values.contains_key(variable) && !op.is_equality())?;
        let rises = matches!(op, Comparison::Less | Comparison::LessOrEqual);
        let terms = self.terms_towards(variable, rises)?;
        let always_moves = moved.contains(&variable)
            && terms.iter().all(|term| term.as_integer().is_some_and(|step| step > 0));
        let is_unit = always_moves && matches!(&terms[..], [only] if only.as_integer() == Some(1));
        let (limit, limit_terms) =
            match limit_bounds.filter(|&limit| self.test[limit].motion < Motion::Loose) {
                Some(limit) => (limit, Vec::new()),
                // A limit that comes to meet the variable is never beyond its own first value.
                None => {
                    let other = limit.as_variable()?;
                    let terms = self.terms_towards(other, !rises)?;
                    (self.test.initial(other), terms)
                }
            };
        for mut term in terms.into_iter().chain(limit_terms) {
            let term = self.expression(&mut term)?;
            self.test.require_at_least(term, 0);
        }
        let margin = self
            .test
            .constant(matches!(op, Comparison::Less | Comparison::Greater).into(), &moving.ty);
        let reach =
            self.test.operate(limit, if rises { IntOp::Subtract } else { IntOp::Add }, margin);
        let start = self.test.initial(variable);
        let (low, high) = if rises { (start, reach) } else { (reach, start) };
        let (low, high) = (self.test[low].low.clone(), self.test[high].high.clone());
        self.test.require(low.clone().compare(Comparison::LessOrEqual, high.clone()));
        let bounds =
            self.test.between(low, high, if is_unit { Motion::Unit } else { Motion::Tight });
        self.values.insert(variable, bounds);
        self.counters.push(variable);
        if self.iterations.is_none() || (always_moves && !self.is_counted) {
            (self.iterations, self.is_counted) = (Some(bounds), always_moves);
        }
        Some(())
    }

    /// The fixed terms by which a variable moves, if all are added when it `rises`, or else subtracted.
    fn terms_towards(&self, variable: VariableId, rises: bool) -> Option<Vec<Expr>> {
        let program = &*self.test.program;
        let is_fixed = |term: &Expr| {
            term.is_constant()
                || term.as_variable().is_some_and(|term| self.effects.keeps(program, term))
        };
        let towards = |(op, term): &(IntOp, Expr)| {
            ((*op == IntOp::Add) == rises && is_fixed(term)).then(|| term.clone())
        };
        self.effects.steps(program, variable)?.iter().map(towards).collect()
    }

    /// Whether a variable is a running sum whose overflow the test should rule out. Every term is
    /// then either accounted for or leaves a check, and a copy with any check left is not used.
    pub(super) fn is_sum(&self, variable: VariableId, value: &Expr) -> bool {
        let reads_itself = |(_, term): &(IntOp, Expr)| {
            Node::Expr(term).any(&|node| node.variable() == Some(variable))
        };
        self.boldness >= Boldness::SmallValues
            && self.is_counted
            && !self.counters.contains(&variable)
            && value.ty.is_integer()
            && self
                .effects
                .steps(self.test.program, variable)
                .is_some_and(|steps| !steps.iter().any(reads_itself))
    }

    /// Accounts for the terms that `value` adds to the sum `variable`.
    pub(super) fn add_to_sum(&mut self, variable: VariableId, value: &mut Expr) {
        let ExprKind::Arithmetic { op, left, right, overflow, .. } = &mut value.kind else {
            // The test reads the sum's first value, and so shows that it has one.
            if let ExprKind::Load { checked, .. } = &mut value.kind {
                self.test.initial(variable);
                *checked = false;
            }
            return;
        };
        self.add_to_sum(variable, left);
        let Some(term) = self.expression(right) else {
            *overflow = Overflow::Trap;
            return;
        };
        // The step may be skipped, so zero is among the possibilities.
        let (zero, term) = (self.test.constant(0, &right.ty), self.test[term].clone());
        let term =
            self.test.spanning(&[term.low, term.high, self.test[zero].low.clone()], Motion::Loose);
        let total = self.test.operate(self.sums.get(&variable).copied().unwrap_or(zero), *op, term);
        self.sums.insert(variable, total);
        *overflow = Overflow::Impossible;
    }

    fn finish_sums(&mut self) {
        let Some(counter) = self.iterations else { return };
        let mut sums: Vec<(VariableId, BoundsId)> = self.sums.drain().collect();
        sums.sort_by_key(|&(variable, _)| variable);
        for (variable, per_iteration) in sums {
            let iterations = self.width(counter);
            let growth = self.test.operate(per_iteration, IntOp::Multiply, iterations);
            let start = self.test.initial(variable);
            self.test.operate(start, IntOp::Add, growth);
        }
    }

    /// How many values lie within some bounds.
    pub(super) fn width(&mut self, bounds: BoundsId) -> BoundsId {
        let (low, high) = (self.test[bounds].low.clone(), self.test[bounds].high.clone());
        let (one, distance) =
            (Expr::integer(1, &low.ty, low.span), self.test.compute(high, IntOp::Subtract, low));
        self.test.fixed(distance.arithmetic(IntOp::Add, one, Overflow::Trap, self.test.span))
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
    body.iter().filter(|_| is_whole).chain(step).filter_map(changed).collect()
}
