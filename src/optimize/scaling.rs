//! `x * 10 + y` with one check, which the result need not wait for. A multiplication by a constant is
//! then often a mere addition or two.
//!
//! Why it is sound: a guard finds `x` small enough for any `y` in its range, so that neither step can
//! overflow. Otherwise both steps are checked as they always are.

use super::fast_paths::{FastPath, each_tuned_node, require_within};
use super::{Rule, Statistics};
use crate::ir::{
    Block, Expr, ExprKind, FunctionId, IntOp, Interval, Node, NodeMut, Overflow, Program, Stmt,
    StmtKind,
};

pub fn merge_checks(program: &mut Program, statistics: &mut Statistics) {
    each_tuned_node(program, |program, function, node| match node {
        NodeMut::Expr(sum) => {
            if let Some(path) = fast_path(program, function, sum) {
                statistics.note(Rule::ScalesWithOneCheck);
                path.add_to(sum, program, function);
            }
        }
        NodeMut::Stmt(Stmt { kind: StmtKind::Versioned { guard, .. }, .. }) => {
            for mut stmt in std::mem::take(guard) {
                let requirement = merge_in_guard(&mut stmt);
                statistics.note_if(requirement.is_some(), Rule::ScalesWithOneCheck);
                guard.extend(requirement);
                guard.push(stmt);
            }
        }
        _ => {}
    });
}

/// A guard needs no slow path, since it may simply fail. Returns what must come before `stmt`.
fn merge_in_guard(stmt: &mut Stmt) -> Option<Stmt> {
    let StmtKind::Assign(_, sum) = &mut stmt.kind else { return None };
    let ExprKind::Arithmetic { op: IntOp::Add | IntOp::Subtract, left, right, .. } = &mut sum.kind
    else {
        return None;
    };
    let term = right.as_integer()?;
    let (scaled, factor) = factors(left)?;
    scaled.as_variable()?;
    let safe = safe_values(scaled, factor, Interval::new(term, term))?;
    let requirement = require_within(scaled, safe);
    // Wrapping claims nothing, as a guard must. The addition keeps its check, or LLVM would move the
    // sum back into the branch that speculation took it from.
    if let ExprKind::Arithmetic { overflow, .. } = &mut left.kind {
        *overflow = Overflow::Wrap;
    }
    Some(requirement)
}

/// Changes nothing unless `sum` has that form.
fn fast_path(program: &mut Program, function: FunctionId, sum: &mut Expr) -> Option<FastPath> {
    let ExprKind::Arithmetic { op: IntOp::Add | IntOp::Subtract, left, right, .. } = &mut sum.kind
    else {
        return None;
    };
    // The product's check moves past the right operand, which must then have no effect.
    let is_quiet = right.is_same_as(right) && Node::Expr(right).checks() == 0;
    let is_term_first = !is_quiet || factors(left).is_none();
    let (product, term) = if is_term_first { (right, left) } else { (left, right) };
    let (scaled, factor) = factors(product)?;
    let safe = safe_values(scaled, factor, term.values())?;
    let mut operands: Block = vec![
        program.move_to_temporary(function, "scaled", scaled),
        program.move_to_temporary(function, "term", term),
    ];
    if is_term_first {
        operands.reverse();
    }
    let guard = vec![require_within(scaled, safe)];
    NodeMut::Expr(product).forget_originals();
    let mut value = sum.clone();
    mark_as_fitting(NodeMut::Expr(&mut value));
    Some(FastPath { operands, guard, value })
}

/// Those of a checked product with a constant factor above 2.
fn factors(product: &mut Expr) -> Option<(&mut Expr, i64)> {
    let is_checked = product.is_checked();
    let ExprKind::Arithmetic { op: IntOp::Multiply, left, right, .. } = &mut product.kind else {
        return None;
    };
    let (scaled, factor) = if left.is_constant() { (right, left) } else { (left, right) };
    let factor = factor.as_integer().filter(|&factor| factor > 2 && is_checked)?;
    Some((scaled, factor))
}

/// Nothing if the term may be so large that hardly any value would be safe.
fn safe_values(scaled: &Expr, factor: i64, term: Interval) -> Option<Interval> {
    let largest = scaled.ty.range().high;
    let margin = term.low.unsigned_abs().max(term.high.unsigned_abs());
    let room = largest.checked_sub_unsigned(margin).filter(|&room| room >= largest / 2)?;
    let limit = room / factor;
    Some(Interval::new(if scaled.values().low >= 0 { 0 } else { -limit }, limit))
}

fn mark_as_fitting(mut node: NodeMut) {
    if let NodeMut::Expr(expr) = &mut node {
        expr.guard_facts.passes |= matches!(expr.kind, ExprKind::Arithmetic { .. });
    }
    node.for_each_child(mark_as_fitting);
}
