//! The ranges of expressions, and what their passing a check or a test reveals.

use std::mem::{replace, take};

use super::arithmetic::{clamp, extremes, fits, remainders, satisfying};
use super::facts::{Fact, Facts};
use super::remainders::{Multiple, remainder_of};
use super::{Analysis, Store};
use crate::ir::{Comparison, Expr, ExprKind, IntOp, Interval, Logic, Node, Overflow, Place, Type};
use crate::optimize::Rule;

const BOOLEANS: Interval = Interval::new(0, 1);

impl Analysis<'_> {
    /// The range of an integer or a boolean; for an aggregate, of the integers in it.
    pub(super) fn expression(&mut self, expr: &Expr) -> Interval {
        let whole = if expr.ty == Type::Bool { BOOLEANS } else { expr.ty.range() };
        let range = match &expr.kind {
            ExprKind::Integer(value) => Interval::exactly(*value),
            ExprKind::Bool(value) => Interval::exactly((*value).into()),
            ExprKind::Null | ExprKind::New(_) | ExprKind::Address(_) | ExprKind::Elements(_) => {
                // Pointers are no integers, so storing one adds nothing to what memory holds.
                self.children(Node::Expr(expr));
                Interval::exactly(0)
            }
            ExprKind::Load { place, checked } => self.load(place, *checked),
            ExprKind::Arithmetic { .. } => self.arithmetic(expr),
            ExprKind::Compare { .. } | ExprKind::Logic { .. } | ExprKind::Not(_) => {
                let if_false = self.condition(expr);
                let range =
                    Interval::new((!if_false.is_reached).into(), self.facts.is_reached.into());
                self.facts.join(if_false);
                range
            }
            ExprKind::Convert(operand) if operand.ty == Type::Bool && expr.ty.is_integer() => {
                self.expression(operand)
            }
            ExprKind::BoundsCheck { index, bounds, .. } => {
                let moment = self.clock;
                let range = self.expression(index);
                self.assume(index, range.intersect(*bounds), moment);
                range.intersect(*bounds)
            }
            ExprKind::Call { function, arguments } => {
                let ranges = arguments.iter().map(|argument| self.expression(argument)).collect();
                self.call(*function, ranges);
                self.known_results.as_ref().map_or(whole, |results| results[function.0])
            }
            ExprKind::Whole(operand) => {
                self.expression(operand);
                Expr::WHOLE
            }
            ExprKind::Sequence(block, value) => {
                self.block(block);
                self.expression(value)
            }
            _ => {
                self.children(Node::Expr(expr));
                whole
            }
        };
        let range = range.intersect(whole);
        self.facts.is_reached &= !range.is_empty();
        if self.is_settled() && expr.ty.is_integer() {
            self.findings.ranges.insert(expr.id, range);
        }
        range
    }

    fn arithmetic(&mut self, expr: &Expr) -> Interval {
        let id = expr.id;
        let whole = expr.ty.range();
        let ExprKind::Arithmetic { op, left, right, overflow, .. } = &expr.kind else {
            unreachable!("not arithmetic")
        };
        let a = self.expression(left);
        let b = self.expression(right);
        let mut range = match extremes(*op, a, b) {
            Some(exact) if fits(exact, whole) || *overflow != Overflow::Wrap => clamp(exact, whole),
            Some(_) => whole,
            None => Interval::EMPTY,
        };
        let mut proof = None;
        if let Some(Multiple { division, is_divisor_first, .. }) = Multiple::of(expr) {
            self.divisor = if is_divisor_first { a } else { b };
            // It lies between zero and the dividend, unless a negative quotient was rounded down.
            let is_inside = division == IntOp::DivideTruncating || (a.low >= 0 && b.low >= 0);
            proof = is_inside.then_some(Rule::ProvesMultiple);
        } else if let Some(division) = remainder_of(expr) {
            range = range.intersect(remainders(division, a, self.divisor));
            proof = Some(Rule::ProvesRemainder);
        }
        if let Some(rule) = proof
            && self.is_settled()
        {
            self.findings.statistics.note(rule);
            self.findings.fitting.insert(id);
        }
        range
    }

    /// Whether the facts at this point go into the findings.
    pub(super) fn is_settled(&self) -> bool {
        self.is_final && self.facts.is_reached
    }

    pub(super) fn prove_set(&mut self, place: &Place, rule: Rule) {
        if self.is_settled() {
            self.findings.statistics.note(rule);
            self.findings.set_places.insert(place.id);
        }
    }

    pub(super) fn children(&mut self, node: Node) {
        node.for_each_child(|child| match child {
            Node::Expr(expr) => _ = self.expression(expr),
            Node::Block(block) => self.block(block),
            other => self.children(other),
        });
    }

    fn call(&mut self, callee: crate::ir::FunctionId, arguments: Vec<Interval>) {
        if self.facts.is_reached {
            self.enter(callee, arguments);
        }
        self.clock += 1;
        self.called_at = self.clock;
        for (_, fact) in
            self.facts.iter_mut().filter(|(variable, _)| self.survey.clobbered.contains(variable))
        {
            fact.range = Fact::UNKNOWN.range;
        }
    }

    fn load(&mut self, place: &Place, is_checked: bool) -> Interval {
        let moment = self.clock;
        self.children(Node::Place(place));
        let fact =
            place.root().as_variable().map_or(Fact::UNKNOWN, |variable| self.facts.get(variable));
        if is_checked && fact.is_set {
            self.prove_set(place, Rule::ProvesValueSet);
        } else if is_checked
            && self.is_settled()
            && let Some(rule) = self.is_filled(place, moment)
        {
            self.prove_set(place, rule);
        }
        match self.store_of(place) {
            Store::Variable(variable) => {
                if is_checked {
                    self.facts.set(variable, Fact { is_set: true, ..fact }, self.program);
                }
                match self.survey.clobbered.contains(&variable) {
                    true => fact.range.intersect(self.contents[variable.0].range),
                    false => fact.range,
                }
            }
            Store::Contents(index) => self.contents[index].range,
            Store::Unknown => Fact::UNKNOWN.range,
        }
    }

    /// Leaves the facts for when `condition` holds, and returns those for when it does not.
    pub(super) fn condition(&mut self, condition: &Expr) -> Facts {
        let moment = self.clock;
        match &condition.kind {
            ExprKind::Not(operand) => {
                let if_false = self.condition(operand);
                replace(&mut self.facts, if_false)
            }
            ExprKind::Logic { op: Logic::And, left, right } => {
                let mut if_false = self.condition(left);
                if_false.join(self.condition(right));
                if_false
            }
            ExprKind::Logic { op: Logic::Or, left, right } => {
                let left_is_false = self.condition(left);
                let left_is_true = replace(&mut self.facts, left_is_false);
                let if_false = self.condition(right);
                self.facts.join(left_is_true);
                if_false
            }
            ExprKind::Compare { op, left, right } => {
                let operands =
                    [(self.expression(left), &**left), (self.expression(right), &**right)];
                if !left.ty.is_integer() && left.ty != Type::Bool {
                    return self.facts.clone();
                }
                self.either_way(|this, holds| {
                    this.assume_comparison(
                        if holds { *op } else { op.opposite() },
                        operands,
                        moment,
                    )
                })
            }
            _ => {
                let range = self.expression(condition);
                self.either_way(|this, holds| {
                    this.assume(condition, range.intersect(Interval::exactly(holds.into())), moment)
                })
            }
        }
    }

    pub(super) fn either_way(&mut self, assume: impl Fn(&mut Self, bool)) -> Facts {
        let before = self.facts.clone();
        assume(self, false);
        let if_false = take(&mut self.facts);
        self.facts = before;
        assume(self, true);
        if_false
    }

    pub(super) fn assume_comparison(
        &mut self,
        op: Comparison,
        [(a, left), (b, right)]: [(Interval, &Expr); 2],
        moment: u64,
    ) {
        self.assume(left, satisfying(a, op, b), moment);
        self.assume(right, satisfying(b, op.mirrored(), a), moment);
        self.tighten_bounds(op, left, right, moment);
        self.tighten_bounds(op.mirrored(), right, left, moment);
    }

    /// Learns from `expr`, whose evaluation began at `moment`, having a value in `range`.
    pub(super) fn assume(&mut self, expr: &Expr, range: Interval, moment: u64) {
        self.facts.is_reached &= !range.is_empty();
        match &expr.kind {
            _ if !self.facts.is_reached => {}
            ExprKind::Load { place, .. } => {
                if let Store::Variable(variable) = self.store_of(place)
                    && !self.has_changed_since(variable, moment)
                {
                    let known = self.facts.get(variable);
                    let range = known.range.intersect(range);
                    self.facts.is_reached &= !range.is_empty();
                    self.facts.set(variable, Fact { range, is_set: true, ..known }, self.program);
                }
            }
            ExprKind::Arithmetic {
                op: op @ (IntOp::Add | IntOp::Subtract),
                left,
                right,
                overflow: Overflow::Trap,
                ..
            } => {
                let inverse = if *op == IntOp::Add { IntOp::Subtract } else { IntOp::Add };
                if let Some(undone) = right
                    .as_integer()
                    .and_then(|constant| extremes(inverse, range, Interval::exactly(constant)))
                {
                    self.assume(left, clamp(undone, left.ty.range()), moment);
                }
            }
            ExprKind::Arithmetic {
                op: IntOp::Multiply,
                left,
                right,
                overflow: Overflow::Trap,
                ..
            } => {
                if left.is_same_as(right) {
                    let root = range.high.max(0).isqrt();
                    self.assume(left, Interval::new(-root, root), moment);
                }
                for (factor, other) in [(left, right), (right, left)] {
                    if let Some(factor @ 1..) = factor.as_integer() {
                        let [low, high] = [range.low, range.high].map(|end| end.div_euclid(factor));
                        self.assume(other, Interval::new(low, high), moment);
                    }
                }
            }
            _ => {}
        }
    }
}
