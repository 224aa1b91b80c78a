//! The walk over a loop that trades checks in it for checks in the guard.

use std::collections::HashMap;
use std::mem::replace;

use super::counters::Counters;
use super::findings::Findings;
use super::guard::{BoundsId, Guard, Motion};
use crate::ir::{
    Block, Expr, ExprKind, FunctionId, IntOp, Node, Overflow, Place, PlaceKind, Program, Stmt,
    StmtKind, VariableId,
};
use crate::optimize::Rule;
use crate::optimize::effects::Effects;

/// How much a guard dares to assume. It decides which guards are written, never whether one is right.
#[derive(Clone, Copy, PartialEq)]
pub enum Speculation {
    /// Only what fails if the loop, run to its end, would fail.
    Safe,
    /// Also that elements are set in arrays that the loop may still be filling.
    AlreadyFilled,
}

pub struct Survey<'a> {
    pub(super) effects: Effects<'a>,
    pub(super) speculation: Speculation,
    pub(super) guard: Guard<'a>,
    pub(super) findings: Findings,
    pub(super) here: Point,
    pub(super) counters: Counters,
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
}

impl<'a> Survey<'a> {
    pub fn of(
        stmt: &'a Stmt,
        program: &'a mut Program,
        function: FunctionId,
        speculation: Speculation,
    ) -> Plan {
        let mut survey = Self {
            effects: Effects::of(stmt),
            speculation,
            guard: Guard::new(program, function, stmt.span),
            findings: Findings::default(),
            here: Point::default(),
            counters: Counters { may_end_early: stmt.may_end_early(), ..Counters::default() },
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
        Plan { guard: survey.guard.finish(), findings: survey.findings }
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
                .is_some_and(|&bounds| self.guard[bounds].motion != Motion::Fixed);
        }
        let mut depends = false;
        node.for_each_child(|child| depends = depends || self.depends_on_position(child));
        depends
    }

    fn assign(&mut self, place: &Place, value: &Expr) {
        self.place(place);
        let bounds = self.expression(value);
        if let Some(variable) = place.as_variable() {
            let is_owned = self.effects.owns(self.guard.program, variable);
            match bounds {
                Some(bounds) if is_owned => self.here.values.insert(variable, bounds),
                _ => self.here.values.remove(&variable),
            };
        }
    }

    /// The bounds of an integer, if a guard that relies on them to settle a check here is likely to pass.
    pub(super) fn usable(&mut self, expr: &Expr) -> Option<BoundsId> {
        let bounds = self.expression(expr);
        if self.here.is_conditional { None } else { bounds }
    }

    /// The bounds of an integer, if it has any.
    pub(super) fn expression(&mut self, expr: &Expr) -> Option<BoundsId> {
        match &expr.kind {
            ExprKind::Integer(value) => Some(self.guard.constant(*value, &expr.ty)),
            ExprKind::Load { place, .. } => self.load(expr, place),
            ExprKind::Arithmetic { op, left, right, .. } => self.arithmetic(expr, *op, left, right),
            ExprKind::BoundsCheck { index, bounds, .. } => {
                let found = self.usable(index);
                if let Some(found) = found
                    && expr.is_checked()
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
            ExprKind::Sequence(block, value) => {
                self.block(block);
                self.expression(value)
            }
            _ => {
                self.children(Node::Expr(expr));
                None
            }
        }
    }

    fn arithmetic(
        &mut self,
        expr: &Expr,
        op: IntOp,
        left: &Expr,
        right: &Expr,
    ) -> Option<BoundsId> {
        let a = self.usable(left);
        let b = self.usable(right)?;
        if op.divides() {
            if self.guard[b].motion != Motion::Fixed || right.values().high < 1 {
                return None;
            }
            // Dividing by a positive number cannot fail, whatever the dividend.
            self.guard.require_at_least(b, 1);
            self.findings.is_at_least(right, 1);
            self.findings.passes(expr, Rule::GuardsDivisor);
        }
        if op == IntOp::Modulo {
            return self.guard.remainder(a, b);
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
        self.findings.passes(expr, Rule::GuardsNoOverflow);
        Some(self.guard.operate(a, op, b))
    }

    fn load(&mut self, load: &Expr, place: &Place) -> Option<BoundsId> {
        let (Some(variable), true) = (place.as_variable(), place.ty.is_integer()) else {
            let index = self.place(place)?;
            self.load_element(load, place, index);
            return None;
        };
        let bounds = if self.effects.keeps(self.guard.program, variable) {
            self.guard.initial(variable)
        } else {
            *self.here.values.get(&variable)?
        };
        self.findings.passes(load, Rule::GuardsVariableSet);
        Some(bounds)
    }

    /// Returns the usable bounds of the last index, if the place is an element.
    pub(super) fn place(&mut self, place: &Place) -> Option<BoundsId> {
        match &place.kind {
            PlaceKind::Element { array, index } => {
                self.place(array);
                self.usable(index)
            }
            PlaceKind::Deref { .. } => self.target(place).and(None),
            _ => {
                self.children(Node::Place(place));
                None
            }
        }
    }
}
