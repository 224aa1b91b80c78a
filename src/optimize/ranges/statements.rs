//! The transfer functions of statements.

use std::mem::{replace, take};

use super::facts::{Fact, Facts, Summary};
use super::filling::Filling;
use super::symbolic_bounds::SymbolicBound;
use super::{Analysis, Store, WIDENING_DELAY_IN_LOOPS};
use crate::ir::{
    Block, Comparison, Expr, Interval, Label, Node, NodeId, Place, Printed, Stmt, StmtKind,
    Tracking, Type, VariableId,
};
use crate::optimize::Rule;

impl Analysis<'_> {
    pub(super) fn block(&mut self, block: &Block) {
        for stmt in block {
            if !self.facts.is_reached {
                return;
            }
            self.statement(stmt);
        }
    }

    fn statement(&mut self, stmt: &Stmt) {
        let filling = Filling::of(self.program, stmt);
        let id = stmt.id;
        match &stmt.kind {
            StmtKind::Declare(id) => {
                let variable = &self.program[*id];
                let range = if variable.ty.is_aggregate() {
                    Fact::UNKNOWN.range
                } else {
                    Interval::exactly(0)
                };
                let is_set = variable.tracking == Tracking::None;
                self.replace(*id, Fact { range, bound: None, is_set });
            }
            StmtKind::Assign(place, value) => self.assign(place, value),
            StmtKind::Fill { array, values } => {
                let range = values
                    .iter()
                    .fold(Interval::EMPTY, |range, value| range.hull(self.expression(value)));
                self.fill(*array, range);
            }
            StmtKind::ReadArray { array, .. } => self.fill(*array, Type::I32.range()),
            StmtKind::If { arms, otherwise } => {
                let mut after = Facts::default();
                for arm in arms {
                    let if_false = self.condition(&arm.condition);
                    self.block(&arm.body);
                    after.join(replace(&mut self.facts, if_false));
                }
                self.block(otherwise);
                self.facts.join(after);
            }
            StmtKind::While { label, condition, body, step } => {
                let start = filling.as_ref().map(|filling| self.facts.get(filling.counter).range);
                self.repeat(id, *label, body, |this, body| {
                    let finished = this.condition(condition);
                    this.body(*label, body);
                    this.block(step);
                    finished
                });
                if let Some((filling, start)) = filling.zip(start) {
                    let past = self.facts.get(filling.counter).range;
                    self.note_filling(
                        &filling,
                        Interval::new(start.high, past.low.saturating_sub(1)),
                    );
                }
            }
            StmtKind::For { label, variable, first, last, step, body } => {
                let visited = self.count(id, *label, *variable, [first, last, step], body);
                filling.inspect(|filling| self.note_filling(filling, visited));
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
                    value.as_ref().map_or(Fact::UNKNOWN.range, |value| self.expression(value));
                self.results[self.function.0] = self.results[self.function.0].hull(range);
                self.facts.is_reached = false;
            }
            StmtKind::Print(parts) => parts.iter().for_each(|part| self.printed(part)),
            // Only `sign_guards` has made any so far, and its guards assign nothing.
            StmtKind::Versioned { guard, fast, checked } => {
                let before = self.facts.clone();
                self.block(guard);
                self.block(fast);
                let after = replace(&mut self.facts, before);
                self.block(checked);
                self.facts.join(after);
            }
            StmtKind::Attempt { body, recovery } => {
                let before = self.facts.clone();
                self.block(body);
                let after = replace(&mut self.facts, before);
                self.forget_what_may_change(body);
                self.block(recovery);
                self.facts.join(after);
            }
            StmtKind::Trap { .. } => {
                self.children(Node::Stmt(stmt));
                self.facts.is_reached = false;
            }
            _ => self.children(Node::Stmt(stmt)),
        }
    }

    /// For the point at which `block` has run up to any of its checks.
    fn forget_what_may_change(&mut self, block: &Block) {
        Node::Block(block).for_each(&mut |node| {
            let Some(variable) = node.written_variable() else { return };
            let is_declared = matches!(node, Node::Stmt(Stmt { kind: StmtKind::Declare(_), .. }));
            let is_set = self.facts.get(variable).is_set && !is_declared;
            self.replace(variable, Fact { is_set, ..Fact::UNKNOWN });
        });
    }

    fn assign(&mut self, place: &Place, value: &Expr) {
        self.children(Node::Place(place));
        let moment = self.clock;
        let range = self.expression(value);
        if !self.facts.is_reached {
            return;
        }
        match self.store_of(place) {
            Store::Variable(variable) => {
                let bound = self.bound_for(variable, value, moment);
                self.replace(variable, Fact { bound, ..Fact::set(range) })
            }
            store => self.write(store, range),
        }
        self.note_store(place);
        if let Some(array) = place.as_variable()
            && place.ty.is_aggregate()
        {
            self.replace(
                array,
                value.as_variable().map_or(Fact::UNKNOWN, |source| self.facts.get(source)),
            );
        }
    }

    /// For a variable that is about to get `value`, or no more than that.
    fn bound_for(&self, variable: VariableId, value: &Expr, moment: u64) -> Option<SymbolicBound> {
        let is_local = self.program[variable].owner.is_some();
        if !is_local || self.size() == Some(variable) {
            return None;
        }
        SymbolicBound::at(self.excess(value, moment)?)
    }

    fn fill(&mut self, array: VariableId, range: Interval) {
        self.write(Store::Contents(array.0), range);
        self.replace(array, Fact::set(Fact::UNKNOWN.range));
    }

    fn printed(&mut self, part: &Printed) {
        match part {
            Printed::Value(value, _) | Printed::Line(value) => _ = self.expression(value),
            Printed::Array { preparation, array, checked } => {
                self.block(preparation);
                let is_set = array.as_variable().is_some_and(|array| self.facts.get(array).is_set);
                if *checked && is_set {
                    self.prove_set(array, Rule::ProvesArraySet);
                }
            }
        }
    }

    fn body(&mut self, label: Label, body: &Block) {
        self.block(body);
        self.facts.join(self.continues.remove(&label).unwrap_or_default());
    }

    /// `iteration` leaves the facts on the back edge, and returns those at the exit.
    fn repeat(
        &mut self,
        id: NodeId,
        label: Label,
        body: &Block,
        iteration: impl FnOnce(&mut Self, &Block) -> Facts,
    ) {
        if self.is_size_changed_by(label) {
            self.drop_bounds();
        }
        for (variable, fact) in self.facts.iter_mut() {
            *fact = self
                .loop_summaries
                .get(&(id, variable))
                .map_or(*fact, |summary| fact.join(summary.fact()));
        }
        let at_start = self.facts.clone();
        let moment = self.clock;
        let finished = iteration(self, body);
        let back_edge = replace(&mut self.facts, finished);
        for (variable, assumed) in at_start.iter() {
            if !back_edge.is_reached {
                break;
            }
            let found = back_edge.get(variable);
            if let Some(summary) = self.loop_summaries.get_mut(&(id, variable)) {
                summary.arrived = found.range;
            }
            if self.has_changed_since(variable, moment) && assumed.join(found) != assumed {
                let summary = self
                    .loop_summaries
                    .entry((id, variable))
                    .or_insert_with(|| Summary::new(found));
                summary.absorb(found, WIDENING_DELAY_IN_LOOPS);
                self.has_changed = true;
            }
        }
        self.facts.join(self.breaks.remove(&label).unwrap_or_default());
    }

    /// Returns the values that a rising counter surely takes.
    fn count(
        &mut self,
        id: NodeId,
        label: Label,
        variable: VariableId,
        [first, last, step]: [&Expr; 3],
        body: &Block,
    ) -> Interval {
        let moment = self.clock;
        let from = self.expression(first);
        let to = self.expression(last);
        let by = self.expression(step);
        let mut skipped = self.facts.clone();
        let mut bound = None;
        let range = if by.low > 0 {
            skipped = self.either_way(|this, runs| {
                let op = if runs { Comparison::LessOrEqual } else { Comparison::Greater };
                this.assume_comparison(op, [(from, first), (to, last)], moment)
            });
            bound = self.bound_for(variable, last, moment);
            Interval::new(from.low, to.high)
        } else if by.high < 0 {
            Interval::new(to.low, from.high)
        } else {
            from.hull(to)
        };
        self.facts.is_reached &= !range.is_empty();
        let bound = if self.is_size_changed_by(label) { None } else { bound };
        self.repeat(id, label, body, |this, body| {
            this.replace(variable, Fact { bound, ..Fact::set(range) });
            let counted_at = this.clock;
            this.body(label, body);
            let back_edge = this.facts.clone();
            // What the last iteration has shown of the counter, such as a valid index, holds of its end.
            if by == Interval::exactly(1) && !this.has_changed_since(variable, counted_at) {
                this.assume(last, to.intersect(this.facts.get(variable).range), moment);
            }
            replace(&mut this.facts, back_edge)
        });
        self.facts.join(skipped);
        Interval::new(from.high, to.low)
    }
}
