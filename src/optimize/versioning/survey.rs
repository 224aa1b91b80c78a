//! The walk over a loop that trades checks in it for checks in the guard.

use std::collections::HashMap;
use std::mem::replace;

use super::counters::Counters;
use super::elements::Measurements;
use super::findings::Findings;
use super::guard::{BoundsId, Guard, Motion};
use super::memo::Memos;
use super::sums::Sums;
use crate::ir::{
    Block, Expr, ExprKind, FunctionId, IntOp, Interval, Node, Overflow, Place, PlaceKind, Program,
    Stmt, StmtKind, VariableId,
};
use crate::optimize::Rule;
use crate::optimize::effects::Effects;

/// How much a guard dares to assume. It decides which guards are written, never whether one is right.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Speculation {
    /// Only what fails if the loop, run to its end, would fail.
    Safe,
    /// Also that elements are set in arrays that the loop may still be filling.
    AlreadyFilled,
    /// Also that sums stay small, judging by the largest values that could go into them.
    SmallValues,
    /// Also that the values in arrays are small, which takes a pass over them to find out.
    MeasuredValues,
}

pub struct Survey<'a> {
    pub(super) effects: Effects<'a>,
    pub(super) speculation: Speculation,
    pub(super) guard: Guard<'a>,
    pub(super) findings: Findings,
    pub(super) here: Point,
    pub(super) counters: Counters,
    pub(super) sums: Sums,
    pub(super) measurements: Measurements<'a>,
}

/// What is known at the current point of an iteration.
#[derive(Default)]
pub struct Point {
    /// Bounds for the variables that the loop changes. One that has bounds is set.
    pub values: HashMap<VariableId, BoundsId>,
    /// Whether a condition on the loop's position encloses this point. It probably keeps some
    /// index from its extremes, where the guard would then fail.
    is_conditional: bool,
}

pub struct Plan {
    pub guard: Block,
    pub findings: Findings,
    /// What follows the copy: the new magnitudes of the arrays that it stores into.
    pub after: Block,
    /// The memos that the guard uses and that no earlier guard did.
    pub memos: Memos,
    pub has_measured: bool,
}

impl<'a> Survey<'a> {
    /// Gives nothing if something that the walk took for granted cannot be tested after all.
    pub fn of(
        stmt: &'a Stmt,
        program: &'a mut Program,
        function: FunctionId,
        speculation: Speculation,
        memos: &'a Memos,
    ) -> Option<Plan> {
        let mut survey = Self {
            effects: Effects::of(stmt),
            speculation,
            guard: Guard::new(program, function, stmt.span),
            findings: Findings::default(),
            here: Point::default(),
            counters: Counters { may_end_early: stmt.may_end_early(), ..Counters::default() },
            sums: Sums::default(),
            measurements: Measurements::new(memos),
        };
        match &stmt.kind {
            StmtKind::For { variable, first, last, step, body, .. } => {
                survey.count(*variable, [first, last, step]);
                survey.follow(*variable, body);
                survey.block(body);
            }
            StmtKind::While { condition, body, step, .. } => {
                survey.bound_by_condition(condition, [body, step]);
                survey.apart(body);
                survey.block(step);
            }
            _ => unreachable!("only loops are surveyed"),
        }
        survey.finish_sums()?;
        let after = survey.finish_measurements()?;
        Some(Plan {
            guard: survey.guard.finish(),
            findings: survey.findings,
            after,
            has_measured: survey.measurements.has_any(),
            memos: survey.measurements.new_memos,
        })
    }

    fn block(&mut self, block: &Block) {
        block.iter().for_each(|stmt| self.statement(stmt));
    }

    /// A block that may not run, or not to its end. What it assigns is unknown afterwards.
    fn apart(&mut self, block: &Block) {
        let before = self.here.values.clone();
        self.block(block);
        self.here.values = before;
        self.forget_written(Node::Block(block));
    }

    fn forget_written(&mut self, node: Node) {
        node.for_each(&mut |node| {
            _ = node.written_variable().map(|variable| self.here.values.remove(&variable))
        });
    }

    fn statement(&mut self, stmt: &Stmt) {
        match &stmt.kind {
            StmtKind::Assign(place, value) => self.assign(place, value),
            StmtKind::If { arms, otherwise } => {
                let was_conditional = self.here.is_conditional;
                for arm in arms {
                    self.expression(&arm.condition);
                    self.here.is_conditional |=
                        self.depends_on_position(Node::Expr(&arm.condition));
                    // The later arms run only if this one does not.
                    let before = self.here.values.clone();
                    self.block(&arm.body);
                    self.here.values = before;
                }
                self.block(otherwise);
                self.forget_written(Node::Stmt(stmt));
                self.here.is_conditional = was_conditional;
            }
            _ => {
                self.children(Node::Stmt(stmt));
                self.forget_written(Node::Stmt(stmt));
            }
        }
    }

    fn children(&mut self, node: Node) {
        node.for_each_child(|child| match child {
            Node::Block(block) => self.apart(block),
            Node::Stmt(stmt) => self.statement(stmt),
            Node::Expr(expr) => _ = self.expression(expr),
            Node::Place(place) => _ = self.place(place),
        });
    }

    /// Whether a condition looks at a moving value with bounds, other than through an element.
    fn depends_on_position(&self, node: Node) -> bool {
        if let Node::Place(place) = node {
            return place
                .as_variable()
                .and_then(|variable| self.here.values.get(&variable))
                .is_some_and(|&bounds| {
                    matches!(self.guard[bounds].motion, Motion::Unit | Motion::Tight)
                });
        }
        let mut depends = false;
        node.for_each_child(|child| depends = depends || self.depends_on_position(child));
        depends
    }

    fn assign(&mut self, place: &Place, value: &Expr) {
        let index = self.place(place);
        if let Some(sum) = place.as_variable().filter(|&variable| self.is_sum(variable)) {
            return self.add_to_sum(sum, value);
        }
        let bounds = self.expression(value);
        if let Some((array, _)) = place.as_element() {
            self.store_element(array, index, value, bounds);
        } else if let Some(variable) = place.as_variable() {
            let is_owned = self.effects.owns(self.guard.program, variable);
            match bounds {
                Some(bounds) if is_owned => self.here.values.insert(variable, bounds),
                _ => self.here.values.remove(&variable),
            };
        }
    }

    /// Whether a guard that relies on these bounds to settle a check here is likely to pass.
    pub(super) fn is_usable(&self, bounds: BoundsId) -> bool {
        self.speculation >= Speculation::SmallValues
            || (self.guard[bounds].motion != Motion::Loose && !self.here.is_conditional)
    }

    /// Whether they are usable, and about what the value really reaches.
    pub(super) fn is_exact(&self, bounds: BoundsId) -> bool {
        self.is_usable(bounds) && self.guard[bounds].motion < Motion::Loose
    }

    /// The bounds of an integer, if it has any.
    pub(super) fn expression(&mut self, expr: &Expr) -> Option<BoundsId> {
        let found = match &expr.kind {
            ExprKind::Integer(value) => Some(self.guard.constant(*value, &expr.ty)),
            ExprKind::Load { place, .. } => self.load(expr, place),
            ExprKind::Arithmetic { op, left, right, .. } => self.arithmetic(expr, *op, left, right),
            ExprKind::BoundsCheck { index, bounds, .. } => {
                let found = self.expression(index);
                if let Some(found) =
                    found.filter(|&found| expr.is_checked() && self.is_usable(found))
                {
                    self.guard.require_within(found, *bounds);
                    self.findings.passes(expr, Rule::GuardsIndex);
                }
                found
            }
            ExprKind::Logic { left, right, .. } => {
                self.expression(left);
                let is_conditional =
                    self.here.is_conditional || self.depends_on_position(Node::Expr(left));
                let was_conditional = replace(&mut self.here.is_conditional, is_conditional);
                self.expression(right);
                self.here.is_conditional = was_conditional;
                None
            }
            _ => {
                self.children(Node::Expr(expr));
                None
            }
        };
        let may_estimate =
            self.speculation >= Speculation::SmallValues && expr.ty.is_integer() && is_small(expr);
        found.or_else(|| may_estimate.then(|| self.guard.estimate(expr.values(), &expr.ty)))
    }

    fn arithmetic(
        &mut self,
        expr: &Expr,
        op: IntOp,
        left: &Expr,
        right: &Expr,
    ) -> Option<BoundsId> {
        let a = self.expression(left);
        let b = self.expression(right);
        let b = b.filter(|&b| self.is_usable(b))?;
        if op.divides() {
            if self.guard[b].motion != Motion::Fixed || right.values().high < 1 {
                return None;
            }
            // Dividing by a positive number cannot fail, whatever the dividend.
            self.guard.require_at_least(b, 1);
            self.findings.is_at_least(right, 1);
            self.findings.passes(expr, Rule::GuardsDivisor);
        }
        let a = a.filter(|&a| self.is_usable(a));
        if op == IntOp::Modulo {
            return Some(self.guard.remainder(a, b));
        }
        let a = a?;
        let motions = [a, b].map(|operand| self.guard[operand].motion);
        // Wrapping may well be what the program means.
        if expr.overflow() == Overflow::Wrap
            && op == IntOp::Multiply
            && !motions.contains(&Motion::Fixed)
        {
            return None;
        }
        // Estimates of operands say less than the range that is already known of the result.
        if motions.contains(&Motion::Loose)
            && (op.divides() || expr.overflow() == Overflow::Impossible)
            && self.is_small_enough(expr)
        {
            return None;
        }
        self.findings.passes(expr, Rule::GuardsNoOverflow);
        Some(self.guard.operate(a, op, b))
    }

    fn load(&mut self, load: &Expr, place: &Place) -> Option<BoundsId> {
        let (Some(variable), true) = (place.as_variable(), place.ty.is_integer()) else {
            let index = self.place(place).filter(|&index| self.is_exact(index))?;
            return self.load_element(load, place, index);
        };
        let bounds = if self.effects.keeps(self.guard.program, variable) {
            self.guard.initial(variable)
        } else {
            *self.here.values.get(&variable)?
        };
        self.findings.passes(load, Rule::GuardsVariableSet);
        Some(bounds)
    }

    /// Whether its values need no closer look. A guard that measures is after tighter bounds.
    pub(super) fn is_small_enough(&self, expr: &Expr) -> bool {
        const BITS_WORTH_MEASURING: u32 = 7;
        match self.speculation {
            Speculation::MeasuredValues => fits_in(expr.values(), BITS_WORTH_MEASURING),
            _ => is_small(expr),
        }
    }

    /// Returns the bounds of the last index, if the place is an element.
    pub(super) fn place(&mut self, place: &Place) -> Option<BoundsId> {
        match &place.kind {
            PlaceKind::Element { array, index } => {
                self.place(array);
                self.expression(index)
            }
            PlaceKind::Deref { .. } => self.target(place).and(None),
            _ => {
                self.children(Node::Place(place));
                None
            }
        }
    }
}

/// Whether its values leave room to be multiplied or summed.
fn is_small(expr: &Expr) -> bool {
    fits_in(expr.values(), expr.ty.bits() * 3 / 4)
}

fn fits_in(range: Interval, bits: u32) -> bool {
    let limit = 1 << bits;
    !range.is_empty() && Interval::new(-limit, limit).covers(range)
}
