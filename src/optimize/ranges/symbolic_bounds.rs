//! Symbolic upper bounds, in terms of the program's *size*: the variable that says how much of its
//! arrays is in use.
//!
//! That is usually read, so no interval can tell that `j` is below it. A symbolic bound can.
//!
//! Why it is sound: such bounds come only from assignments and comparisons that have just been made, through
//! arithmetic that cannot wrap around. All are dropped when the size changes, or may have.

use std::collections::{BTreeMap, HashSet};

use super::arithmetic::{clamp, extremes, fits};
use super::facts::Fact;
use super::filling::Filling;
use super::{Analysis, Store};
use crate::ir::{
    Comparison, Expr, ExprKind, IntOp, Interval, Label, Node, Overflow, Program, Stmt, StmtKind,
    VariableId,
};

/// Deeper expressions are taken for unknown, so that looking into them stays cheap.
const DEEPEST: usize = 4;

/// By how much a value can exceed the size.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct SymbolicBound(i8);

impl SymbolicBound {
    /// One far above the size is of no use.
    pub fn at(over: i128) -> Option<Self> {
        over.max(i8::MIN.into()).try_into().ok().map(Self)
    }

    pub fn over(fact: Fact) -> Option<i128> {
        Some(fact.bound?.0.into())
    }

    pub fn join(a: Fact, b: Fact) -> Option<Self> {
        Some(a.bound?.max(b.bound?))
    }
}

pub struct Size {
    pub variable: VariableId,
    /// The loops that change it.
    changed_by: HashSet<Label>,
}

impl Size {
    /// The variable up to which most loops fill an array.
    pub fn of(program: &Program) -> Option<Self> {
        let mut fillings = BTreeMap::new();
        for function in &program.functions {
            Node::Block(&function.body).for_each(&mut |node| {
                let Node::Stmt(stmt) = node else { return };
                let end = Filling::of(program, stmt).and_then(|filling| filling.end_variable());
                end.inspect(|&variable| *fillings.entry(variable).or_insert(0) += 1);
            });
        }
        fillings.retain(|&id, _| program[id].is_private());
        let (variable, _) = fillings.into_iter().rev().max_by_key(|&(_, count)| count)?;
        let mut size = Self { variable, changed_by: HashSet::new() };
        size.find_changes(Node::Block(&program[program[variable].owner?].body));
        Some(size)
    }

    fn find_changes(&mut self, node: Node) -> bool {
        let mut changes = node.written_variable() == Some(self.variable);
        node.for_each_child(|child| changes |= self.find_changes(child));
        if let Node::Stmt(Stmt { kind, .. }) = node
            && let StmtKind::While { label, .. } | StmtKind::For { label, .. } = kind
            && changes
        {
            self.changed_by.insert(*label);
        }
        changes
    }
}

impl Analysis<'_> {
    /// The size, if it is a variable of the current function.
    pub(super) fn size(&self) -> Option<VariableId> {
        let size = self.survey.size.as_ref()?.variable;
        (self.program[size].owner == Some(self.function)).then_some(size)
    }

    pub(super) fn is_size_changed_by(&self, label: Label) -> bool {
        self.survey.size.as_ref().is_some_and(|size| size.changed_by.contains(&label))
    }

    pub(super) fn drop_bounds(&mut self) {
        self.facts.iter_mut().for_each(|(_, fact)| fact.bound = None);
    }

    /// The local that `expr`, whose evaluation began at `moment`, has read and that still has that value.
    fn unchanged(&self, expr: &Expr, moment: u64) -> Option<VariableId> {
        let ExprKind::Load { place, .. } = &expr.kind else { return None };
        let Store::Variable(variable) = self.store_of(place) else { return None };
        let is_local = self.program[variable].owner.is_some();
        (is_local && !self.has_changed_since(variable, moment)).then_some(variable)
    }

    /// The range of an integer that has been evaluated since `moment`, by what is known now.
    pub(super) fn range_now(&self, expr: &Expr, moment: u64) -> Interval {
        self.range_within(expr, moment, DEEPEST)
    }

    fn range_within(&self, expr: &Expr, moment: u64, depth: usize) -> Interval {
        let whole = expr.ty.range();
        let range = match &expr.kind {
            ExprKind::Integer(value) => Interval::exactly(*value),
            ExprKind::BoundsCheck { index, bounds, .. } => {
                self.range_within(index, moment, depth).intersect(*bounds)
            }
            _ if let Some(variable) = self.unchanged(expr, moment) => {
                self.facts.get(variable).range
            }
            _ => self.exact_range(expr, moment, depth).unwrap_or(whole),
        };
        range.intersect(whole)
    }

    /// Nothing unless `expr` is arithmetic that cannot have wrapped around.
    fn exact_range(&self, expr: &Expr, moment: u64, depth: usize) -> Option<Interval> {
        let ExprKind::Arithmetic { op, left, right, overflow, .. } = &expr.kind else {
            return None;
        };
        let depth = depth.checked_sub(1)?;
        let [a, b] = [left, right].map(|operand| self.range_within(operand, moment, depth));
        let exact = extremes(*op, a, b)?;
        let whole = expr.ty.range();
        (*overflow != Overflow::Wrap || fits(exact, whole)).then(|| clamp(exact, whole))
    }

    /// By how much an integer that has been evaluated since `moment` can exceed the size.
    pub(super) fn excess(&self, expr: &Expr, moment: u64) -> Option<i128> {
        self.excess_within(expr, moment, DEEPEST)
    }

    fn excess_within(&self, expr: &Expr, moment: u64, depth: usize) -> Option<i128> {
        if !expr.ty.is_integer() {
            return None;
        }
        let size = self.size()?;
        let by_ranges = i128::from(self.range_within(expr, moment, depth).high)
            - i128::from(self.facts.get(size).range.low);
        let by_bounds = match &expr.kind {
            ExprKind::BoundsCheck { index, .. } => self.excess_within(index, moment, depth),
            _ => match self.unchanged(expr, moment) {
                Some(variable) if variable == size => Some(0),
                Some(variable) => SymbolicBound::over(self.facts.get(variable)),
                None => self.excess_of_arithmetic(expr, moment, depth),
            },
        };
        Some(by_bounds.map_or(by_ranges, |over| over.min(by_ranges)))
    }

    fn excess_of_arithmetic(&self, expr: &Expr, moment: u64, depth: usize) -> Option<i128> {
        let exact_operands = |expr| self.exact_operands(expr, moment, depth);
        let (op, left, right) = exact_operands(expr)?;
        let excess = |operand| self.excess_within(operand, moment, depth - 1);
        let [a, b] = [left, right].map(|operand| self.range_within(operand, moment, depth - 1));
        let halved = |expr| match exact_operands(expr)? {
            (IntOp::DivideFlooring, whole, two) if two.as_integer() == Some(2) => {
                exact_operands(whole)
            }
            _ => None,
        };
        let midway = |a, b| Some((excess(a)? + excess(b)?).div_euclid(2));
        match (op, halved(expr), halved(right)) {
            (_, Some((IntOp::Add, low, high)), _) => midway(low, high),
            (IntOp::Add, _, Some((IntOp::Subtract, high, low)))
                if low.as_variable().is_some() && low.is_same_as(left) =>
            {
                self.unchanged(left, moment).and(midway(low, high))
            }
            (IntOp::Add, ..) => {
                Some((excess(left)? + i128::from(b.high)).min(excess(right)? + i128::from(a.high)))
            }
            (IntOp::Subtract, ..) => Some(excess(left)? - i128::from(b.low)),
            (IntOp::DivideFlooring, ..) if a.low >= 0 && b.low >= 0 => excess(left),
            (IntOp::Modulo, ..) if b.low >= 0 => Some(excess(right)? - 1),
            _ => None,
        }
    }

    fn exact_operands<'e>(
        &self,
        expr: &'e Expr,
        moment: u64,
        depth: usize,
    ) -> Option<(IntOp, &'e Expr, &'e Expr)> {
        let ExprKind::Arithmetic { op, left, right, .. } = &expr.kind else { return None };
        self.exact_range(expr, moment, depth).map(|_| (*op, &**left, &**right))
    }

    /// Learns from `left op right`, whose evaluation began at `moment`, being true.
    pub(super) fn tighten_bounds(
        &mut self,
        op: Comparison,
        left: &Expr,
        right: &Expr,
        moment: u64,
    ) {
        let margin = match op {
            Comparison::Less => 1,
            Comparison::LessOrEqual | Comparison::Equal => 0,
            _ => return,
        };
        let Some((size, over)) = self.size().zip(self.excess(right, moment)) else { return };
        let over = over - margin;
        let known = self.facts.get(size);
        let least = i128::from(self.range_now(left, moment).low) - over;
        let range = clamp((least, i128::MAX), known.range);
        self.facts.is_reached &= !range.is_empty();
        self.facts.set(size, Fact { range, ..known }, self.program);
        self.tighten_bound(left, over, moment, DEEPEST);
    }

    fn tighten_bound(&mut self, expr: &Expr, over: i128, moment: u64, depth: usize) -> Option<()> {
        if let Some(variable) = self.unchanged(expr, moment) {
            return self.improve(variable, SymbolicBound::at(over)?);
        }
        let (op, left, right) = self.exact_operands(expr, moment, depth)?;
        let [a, b] = [left, right].map(|operand| self.range_now(operand, moment));
        match op {
            IntOp::Add => {
                self.tighten_bound(left, over - i128::from(b.low), moment, depth - 1);
                self.tighten_bound(right, over - i128::from(a.low), moment, depth - 1)
            }
            IntOp::Subtract => {
                self.tighten_bound(left, over + i128::from(b.high), moment, depth - 1)
            }
            _ => None,
        }
    }

    fn improve(&mut self, variable: VariableId, new: SymbolicBound) -> Option<()> {
        let fact = self.facts.get(variable);
        let is_better = fact.bound.is_none_or(|old| new < old);
        is_better.then(|| self.facts.set(variable, Fact { bound: Some(new), ..fact }, self.program))
    }
}
