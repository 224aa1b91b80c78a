//! How far the first elements of an array are known to be set.
//!
//! An array's fact is about its *gap*, the first index that has no value. The range bounds the gap, and
//! the bound says `size <= gap + over`.
//!
//! Why it is sound: the gap moves up only past stores that surely ran, and only if they start no later
//! than it. It moves down only when the array is replaced, and then so is the fact.

use std::collections::{BTreeSet, HashSet};

use super::Analysis;
use super::facts::Fact;
use super::symbolic_bounds::SymbolicBound;
use crate::ir::{
    Comparison, Expr, ExprKind, IntOp, Interval, Label, Node, Overflow, Place, Program, Stmt,
    StmtKind, Tracking, VariableId,
};
use crate::optimize::Rule;

/// A variable plus a constant.
#[derive(Clone, Copy, PartialEq)]
struct Shifted {
    variable: Option<VariableId>,
    by: i64,
}

impl Shifted {
    fn of(expr: &Expr) -> Option<Self> {
        match &expr.kind {
            ExprKind::Integer(value) => Some(Self { variable: None, by: *value }),
            ExprKind::BoundsCheck { index, .. } => Self::of(index),
            ExprKind::Arithmetic { op, left, right, overflow: Overflow::Trap, .. } => {
                let variable = Some(left.as_variable()?);
                let constant = right.as_integer()?;
                match op {
                    IntOp::Add => Some(Self { variable, by: constant }),
                    IntOp::Subtract => Some(Self { variable, by: constant.checked_neg()? }),
                    _ => None,
                }
            }
            _ => Some(Self { variable: Some(expr.as_variable()?), by: 0 }),
        }
    }
}

/// A loop that counts up by one, and stores at its counter in every iteration.
pub struct Filling {
    label: Label,
    pub counter: VariableId,
    /// The counter's last value.
    end: Option<Shifted>,
    /// Each array, with what is added to the counter in its index.
    stores: BTreeSet<(VariableId, i64)>,
}

impl Filling {
    pub fn of(program: &Program, stmt: &Stmt) -> Option<Self> {
        let (label, counter, end, body) = match &stmt.kind {
            StmtKind::For { label, variable, last, step, body, .. }
                if step.as_integer() == Some(1) =>
            {
                (*label, *variable, Shifted::of(last), &body[..])
            }
            StmtKind::While { label, condition, body, step } if step.is_empty() => {
                let (counter, end) = counter_and_end(condition)?;
                let advance = body.iter().position(|stmt| advances(stmt, counter))?;
                (*label, counter, end, &body[..advance])
            }
            _ => return None,
        };
        let store = |stmt: &Stmt| {
            let StmtKind::Assign(place, _) = &stmt.kind else { return None };
            let (array, index) = place.as_element()?;
            let index = Shifted::of(index).filter(|index| index.variable == Some(counter))?;
            (program[array].tracking != Tracking::None).then_some((array, index.by))
        };
        Some(Self { label, counter, end, stores: body.iter().filter_map(store).collect() })
            .filter(|filling| !filling.stores.is_empty() && program[counter].is_private())?
            .unless_disturbed(stmt)
    }

    pub fn end_variable(&self) -> Option<VariableId> {
        self.end?.variable
    }

    /// A jump could skip a store, and an array that starts afresh loses the earlier ones.
    fn unless_disturbed(mut self, stmt: &Stmt) -> Option<Self> {
        let mut inner_labels = HashSet::new();
        let mut advances = 0;
        let mut is_disturbed = false;
        Node::Stmt(stmt).for_each(&mut |node| {
            let Node::Stmt(inner) = node else { return };
            match inner.kind {
                StmtKind::While { label, .. }
                | StmtKind::For { label, .. }
                | StmtKind::Labelled { label, .. } => _ = inner_labels.insert(label),
                StmtKind::Break(label) | StmtKind::Continue(label) => {
                    is_disturbed |= label == self.label || !inner_labels.contains(&label)
                }
                _ => {}
            }
            let Some(replaced) = node.replaced_variable() else { return };
            self.stores.retain(|&(array, _)| array != replaced);
            advances += usize::from(replaced == self.counter);
            self.end = self.end.filter(|end| end.variable != Some(replaced));
        });
        (advances == 1 && !is_disturbed).then_some(self)
    }
}

fn counter_and_end(condition: &Expr) -> Option<(VariableId, Option<Shifted>)> {
    let ExprKind::Compare { op, left, right } = &condition.kind else { return None };
    let margin = match op {
        Comparison::Less => 1,
        Comparison::LessOrEqual => 0,
        _ => return None,
    };
    let end = Shifted::of(right)
        .and_then(|limit| Some(Shifted { by: limit.by.checked_sub(margin)?, ..limit }));
    Some((left.as_variable()?, end))
}

fn advances(stmt: &Stmt, counter: VariableId) -> bool {
    matches!(&stmt.kind, StmtKind::Assign(place, value) if place.as_variable() == Some(counter)
        && Shifted::of(value) == Some(Shifted { variable: Some(counter), by: 1 }))
}

impl Analysis<'_> {
    fn gap(&self, array: VariableId) -> Option<i64> {
        let first = self.program[array].ty.as_array()?.first;
        Some(self.facts.get(array).range.low.max(first))
    }

    /// Notes that the elements from `from` to `to` have been stored, and if there is an `over`, that
    /// `size <= to + 1 + over`.
    fn fill_run(
        &mut self,
        array: VariableId,
        from: i128,
        to: i128,
        over: Option<i128>,
    ) -> Option<()> {
        let gap = self.gap(array).filter(|&gap| from <= gap.into())?;
        let gap = gap.max((to + 1).try_into().ok()?);
        let known = self.facts.get(array);
        let fact = Fact {
            range: Interval::new(gap, i64::MAX),
            bound: SymbolicBound::over(known)
                .into_iter()
                .chain(over)
                .min()
                .and_then(SymbolicBound::at),
            is_set: known.is_set || gap > self.program[array].ty.as_array()?.last(),
        };
        self.facts.set(array, fact, self.program);
        Some(())
    }

    pub(super) fn note_store(&mut self, place: &Place) -> Option<()> {
        let (array, index) = place.as_element()?;
        let index = Shifted::of(index).filter(|index| index.variable.is_none())?.by.into();
        (self.program[array].tracking != Tracking::None)
            .then(|| self.fill_run(array, index, index, None))?
    }

    /// After the loop, whose counter has been at every value in `visited`, and at all up to its end.
    pub(super) fn note_filling(&mut self, filling: &Filling, visited: Interval) {
        let end = filling.end.filter(|end| end.variable.is_some() && end.variable == self.size());
        for &(array, shift) in &filling.stores {
            let shifted = |index: i64| i128::from(index) + i128::from(shift);
            let over = end.map(|end| -1 - shifted(end.by));
            let has_grown = self.fill_run(array, shifted(visited.low), shifted(visited.high), over);
            let is_proven = has_grown.is_some() && self.is_settled();
            self.findings.statistics.note_if(is_proven, Rule::ProvesLoopFills);
        }
    }

    /// Whether an element, whose index has been evaluated since `moment`, lies before its array's gap.
    pub(super) fn is_filled(&self, place: &Place, moment: u64) -> Option<Rule> {
        let (array, index) = place.as_element()?;
        if self.range_now(index, moment).high < self.gap(array)? {
            return Some(Rule::ProvesBeforeGap);
        }
        let over = self.excess(index, moment)? + SymbolicBound::over(self.facts.get(array))?;
        (over < 0).then_some(Rule::ProvesBelowSize)
    }
}
