//! How statements change what is known.

use std::collections::{BTreeSet, HashSet};
use std::mem::{replace, take};

use super::facts::{Fact, Facts, Growing};
use super::{Analysis, PATIENCE_IN_LOOPS, Store};
use crate::ir::{
    Block, Comparison, Expr, ExprKind, Interval, Label, Node, NodeMut, Place, Printed, Stmt,
    StmtKind, Tracking, Type, VariableId,
};
use crate::optimize::Rule;

impl Analysis<'_> {
    pub(super) fn block(&mut self, block: &mut Block) {
        for stmt in block {
            if !self.facts.is_reached {
                return;
            }
            self.statement(stmt);
        }
    }

    fn statement(&mut self, stmt: &mut Stmt) {
        match &mut stmt.kind {
            StmtKind::Declare(variable) => {
                let is_set = self.program[*variable].tracking == Tracking::None;
                self.replace(*variable, Fact { range: Interval::exactly(0), is_set });
            }
            StmtKind::Assign(place, value) => self.assign(place, value),
            StmtKind::Fill { array, values } => {
                let range = values
                    .iter_mut()
                    .fold(Interval::EMPTY, |range, value| range.hull(self.expression(value)));
                self.fill(*array, range);
            }
            StmtKind::ReadArray { array, .. } => self.fill(*array, Type::I32.range()),
            StmtKind::If { arms, otherwise } => {
                let mut after = Facts::default();
                for arm in arms {
                    let if_false = self.condition(&mut arm.condition);
                    self.block(&mut arm.body);
                    after.join(replace(&mut self.facts, if_false));
                }
                self.block(otherwise);
                self.facts.join(after);
            }
            StmtKind::While { label, condition, body, step } => {
                self.repeat(*label, body, |this, body| {
                    let finished = this.condition(condition);
                    this.body(*label, body);
                    this.block(step);
                    finished
                })
            }
            StmtKind::For { label, variable, first, last, step, body } => {
                self.count(*label, *variable, [first, last, step], body)
            }
            StmtKind::Labelled { label, body } => {
                self.block(body);
                self.facts.join(self.breaks.remove(label).unwrap_or_default());
            }
            StmtKind::Break(label) => {
                self.breaks.entry(*label).or_default().join(take(&mut self.facts))
            }
            StmtKind::Continue(label) => {
                self.continues.entry(*label).or_default().join(take(&mut self.facts))
            }
            StmtKind::Return(value) => {
                let range =
                    value.as_mut().map_or(Fact::UNKNOWN.range, |value| self.expression(value));
                self.results[self.function.0] = self.results[self.function.0].hull(range);
                self.facts.is_reached = false;
            }
            StmtKind::Print(parts) => parts.iter_mut().for_each(|part| self.printed(part)),
            // Only `signs` has made any so far, and its tests assign nothing.
            StmtKind::Versioned { test, fast, checked } => {
                let before = self.facts.clone();
                self.block(test);
                self.block(fast);
                let after = replace(&mut self.facts, before);
                self.block(checked);
                self.facts.join(after);
            }
            StmtKind::Trap { .. } => {
                self.children(NodeMut::Stmt(stmt));
                self.facts.is_reached = false;
            }
            _ => self.children(NodeMut::Stmt(stmt)),
        }
    }

    fn assign(&mut self, place: &mut Place, value: &mut Expr) {
        self.children(NodeMut::Place(place));
        let range = self.expression(value);
        if !self.facts.is_reached {
            return;
        }
        self.write(self.store_of(place), range);
        if let Some(array) = place.as_variable().filter(|_| place.ty.is_aggregate()) {
            self.replace(
                array,
                value.as_variable().map_or(Fact::UNKNOWN, |source| self.facts.get(source)),
            );
        }
    }

    fn fill(&mut self, array: VariableId, range: Interval) {
        self.write(Store::Contents(array.0), range);
        self.replace(array, Fact::set(Fact::UNKNOWN.range));
    }

    fn printed(&mut self, part: &mut Printed) {
        match part {
            Printed::Value(value, _) | Printed::Line(value) => _ = self.expression(value),
            Printed::Array { preparation, array, checked } => {
                self.block(preparation);
                let is_set = array.as_variable().is_some_and(|array| self.facts.get(array).is_set);
                self.switch_off(checked, is_set, Rule::ProvesArraySet);
            }
        }
    }

    fn body(&mut self, label: Label, body: &mut Block) {
        self.block(body);
        self.facts.join(self.continues.remove(&label).unwrap_or_default());
    }

    /// `iteration` leaves the facts for going round again, and returns those for finishing.
    fn repeat(
        &mut self,
        label: Label,
        body: &mut Block,
        iteration: impl FnOnce(&mut Self, &mut Block) -> Facts,
    ) {
        let copy = std::ptr::from_ref(body);
        for (variable, fact) in self.facts.iter_mut() {
            *fact = self
                .loop_summaries
                .get(&(copy, variable))
                .map_or(*fact, |summary| fact.join(summary.fact()));
        }
        let (at_start, moment) = (self.facts.clone(), self.clock);
        let finished = iteration(self, body);
        let going_round = replace(&mut self.facts, finished);
        for (variable, assumed) in at_start.iter().filter(|_| going_round.is_reached) {
            let found = going_round.get(variable);
            if let Some(summary) = self.loop_summaries.get_mut(&(copy, variable)) {
                summary.arrived = found.range;
            }
            if self.has_changed_since(variable, moment) && assumed.join(found) != assumed {
                let summary = self
                    .loop_summaries
                    .entry((copy, variable))
                    .or_insert_with(|| Growing::new(found));
                summary.absorb(found, PATIENCE_IN_LOOPS);
                self.has_changed = true;
            }
        }
        self.facts.join(self.breaks.remove(&label).unwrap_or_default());
    }

    fn count(
        &mut self,
        label: Label,
        variable: VariableId,
        [first, last, step]: [&mut Expr; 3],
        body: &mut Block,
    ) {
        let moment = self.clock;
        let (from, to, by) = (self.expression(first), self.expression(last), self.expression(step));
        let mut skipped = self.facts.clone();
        let range = if by.low > 0 {
            skipped.is_reached &= from.high > to.low;
            self.assume_comparison(Comparison::LessOrEqual, [(from, first), (to, last)], moment);
            Interval::new(from.low, to.high)
        } else if by.high < 0 {
            Interval::new(to.low, from.high)
        } else {
            from.hull(to)
        };
        self.facts.is_reached &= !range.is_empty();
        self.repeat(label, body, |this, body| {
            this.replace(variable, Fact::set(range));
            this.body(label, body);
            this.facts.clone()
        });
        self.facts.join(skipped);
        if by == Interval::exactly(1) {
            self.note_filled_arrays(variable, Interval::new(from.high, to.low), body);
        }
    }

    /// An array is full after a loop that visits all its indices and stores at each.
    fn note_filled_arrays(&mut self, counter: VariableId, visited: Interval, body: &Block) {
        let is_counter = |index: &Expr| match &index.kind {
            ExprKind::Within { index, .. } => index.as_variable() == Some(counter),
            _ => false,
        };
        let filled = |stmt: &Stmt| match &stmt.kind {
            StmtKind::Assign(place, _) => {
                place.as_element().filter(|(_, index)| is_counter(index)).map(|(array, _)| array)
            }
            _ => None,
        };
        let mut arrays: BTreeSet<VariableId> = body.iter().filter_map(filled).collect();
        arrays.retain(|&array| {
            self.program[array]
                .ty
                .as_array()
                .is_some_and(|ty| visited.covers(Interval::new(ty.first, ty.last())))
        });
        if arrays.is_empty() {
            return;
        }
        // A jump could skip a store, and an array that starts afresh loses the earlier ones.
        let mut own_labels = HashSet::new();
        Node::Block(body).for_each(&mut |node| match node {
            Node::Stmt(stmt) => match &stmt.kind {
                StmtKind::While { label, .. }
                | StmtKind::For { label, .. }
                | StmtKind::Labelled { label, .. } => _ = own_labels.insert(*label),
                StmtKind::Break(label) | StmtKind::Continue(label)
                    if !own_labels.contains(label) =>
                {
                    arrays.clear()
                }
                _ => _ = node.replaced_variable().map(|array| arrays.remove(&array)),
            },
            Node::Block(_) | Node::Expr(_) | Node::Place(_) => {}
        });
        for array in arrays {
            self.tally.note_if(self.is_settled(), Rule::ProvesLoopFills);
            self.facts.set(array, Fact::set(Fact::UNKNOWN.range), self.program);
        }
    }
}
