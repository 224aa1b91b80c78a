//! Inlining a call that has effects, as statements ahead of the one that makes it.
//!
//! Why it is sound: only a call that its statement always makes, once, is moved. Whatever the statement
//! evaluates before that call is moved too, in the same order, into temporaries.

use std::mem::take;

use super::Inliner;
use super::copy::is_stable;
use crate::ir::{Block, Expr, ExprKind, Node, NodeMut, Place, PlaceKind, Stmt, StmtKind, Type};
use crate::optimize::Rule;

/// In IR nodes. Looking for calls takes time with the square of a statement's size.
const LARGEST_STATEMENT: usize = 300;

impl Inliner<'_> {
    pub(super) fn hoist_in(&mut self, block: &mut Block) {
        for mut stmt in take(block) {
            NodeMut::Stmt(&mut stmt).for_each_child(|child| {
                if let NodeMut::Block(inner) = child {
                    self.hoist_in(inner);
                }
            });
            let operands = first_evaluated(&mut stmt);
            let is_simple = |operand: &NodeMut| is_movable(operand.as_ref());
            if operands.iter().all(is_simple) {
                self.hoist_among(operands, block);
            }
            let is_spent = matches!(&stmt.kind, StmtKind::Evaluate(value) if value.is_constant());
            if !is_spent {
                block.push(stmt);
            }
        }
    }

    fn hoist_among(&mut self, mut operands: Vec<NodeMut>, ahead: &mut Block) {
        let Some(last) = operands.iter().rposition(|operand| self.has_call(operand.as_ref()))
        else {
            return;
        };
        for (position, operand) in operands[..=last].iter_mut().enumerate() {
            self.hoist(operand.reborrow(), ahead);
            if position < last {
                self.evaluate_ahead(operand.reborrow(), ahead);
            }
        }
    }

    fn hoist(&mut self, mut node: NodeMut, ahead: &mut Block) {
        let count = sure_operands(node.as_ref()).len();
        let mut operands = Vec::new();
        node.reborrow().for_each_child(|child| operands.push(child));
        operands.truncate(count);
        self.hoist_among(operands, ahead);
        if let NodeMut::Expr(call) = node
            && self.must_be_hoisted(call)
        {
            self.statistics.note(Rule::HoistsCall);
            ahead.extend(self.expand(call));
        }
    }

    fn must_be_hoisted(&self, expr: &Expr) -> bool {
        self.callee(expr).is_some_and(|callee| !self.fits_an_expression(callee))
    }

    fn has_call(&self, node: Node) -> bool {
        matches!(node, Node::Expr(expr) if self.must_be_hoisted(expr))
            || sure_operands(node).into_iter().any(|operand| self.has_call(operand))
    }

    fn evaluate_ahead(&mut self, mut node: NodeMut, ahead: &mut Block) {
        if let NodeMut::Expr(value) = node {
            if !is_stable(self.program, value) {
                ahead.push(self.program.move_to_temporary(self.function, "operand", value));
            }
            return;
        }
        node.reborrow().for_each_child(|child| self.evaluate_ahead(child, ahead));
        // Finding a pointer's target can fail, and must do so before the call.
        if let NodeMut::Place(target) = node
            && target.is_checked()
        {
            ahead.push(target.probe());
        }
    }
}

/// What a statement always evaluates, once, before it does anything else.
fn first_evaluated(stmt: &mut Stmt) -> Vec<NodeMut<'_>> {
    let count = match &stmt.kind {
        StmtKind::Assign(..) => 2,
        StmtKind::Evaluate(_) | StmtKind::Return(_) | StmtKind::If { .. } => 1,
        StmtKind::For { .. } => 3,
        StmtKind::Print(parts) => parts.len(),
        _ => 0,
    };
    let mut operands = Vec::new();
    NodeMut::Stmt(stmt).for_each_child(|child| operands.push(child));
    operands.truncate(count);
    operands
}

/// The first children of an expression or a place: those that it always evaluates.
fn sure_operands(node: Node<'_>) -> Vec<Node<'_>> {
    let mut operands = Vec::new();
    match node {
        Node::Expr(Expr { kind: ExprKind::Logic { left, .. }, .. }) => {
            operands.push(Node::Expr(left))
        }
        Node::Expr(Expr { kind: ExprKind::Sequence(..), .. }) => {}
        _ => node.for_each_child(|child| operands.push(child)),
    }
    operands
}

/// Whether every value in it can wait in a temporary.
fn is_movable(operand: Node) -> bool {
    let needs_more = |node: Node| match node {
        Node::Expr(expr) => {
            expr.ty.is_aggregate() || (expr.ty == Type::Text && !expr.is_constant())
        }
        _ => matches!(node, Node::Place(Place { kind: PlaceKind::Run { .. }, .. })),
    };
    matches!(operand, Node::Expr(_) | Node::Place(_))
        && operand.size() <= LARGEST_STATEMENT
        && !operand.any(&needs_more)
}
