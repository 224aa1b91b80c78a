//! Deciding whether to compile the program a second time, for AVX2. It changes no statement.

use super::effort::effort;
use super::frequency::{self, HOT};
use crate::ir::{Expr, ExprKind, Node, Program, Stmt, StmtKind, Type};

/// In the units of `effort`.
const LARGEST_BUILT_TWICE: usize = 25_000;

/// Whether a hot loop has a copy that LLVM may well vectorise, in a program that is quick to build.
pub fn gains_from_wide_vectors(program: &Program) -> bool {
    let mut gains = false;
    let mut cost = 0;
    frequency::each_node(program, |_, node, frequency| {
        cost += effort(node);
        if let Node::Stmt(stmt) = node
            && frequency >= HOT
            && stmt.is_innermost_loop()
        {
            gains |= may_be_vectorised(stmt);
        }
    });
    gains && cost <= LARGEST_BUILT_TWICE
}

/// It walks through arrays, or else computes with integers over a count.
fn may_be_vectorised(stmt: &Stmt) -> bool {
    let node = Node::Stmt(stmt);
    if node.checks() > 0 || stmt.may_end_early() || node.any(&calls) {
        return false;
    }
    let is_counted = matches!(stmt.kind, StmtKind::For { .. });
    node.any(&is_in_memory) || (is_counted && !node.any(&is_scalar_only))
}

fn calls(node: Node) -> bool {
    match node {
        Node::Stmt(stmt) => matches!(stmt.kind, StmtKind::Print(_) | StmtKind::ReadArray { .. }),
        Node::Expr(expr) => matches!(expr.kind, ExprKind::Call { .. } | ExprKind::Read { .. }),
        _ => false,
    }
}

fn is_in_memory(node: Node) -> bool {
    matches!(node, Node::Place(place) if place.as_variable().is_none())
}

/// Vectors cannot divide integers, and a sum of floats must keep its order.
fn is_scalar_only(node: Node) -> bool {
    match node {
        Node::Expr(Expr { kind: ExprKind::Arithmetic { op, right, .. }, .. }) => {
            op.divides() && !right.is_constant()
        }
        Node::Expr(expr) => expr.ty == Type::F64,
        _ => false,
    }
}
