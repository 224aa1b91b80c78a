//! Guessing that a search for the least or the greatest element seldom finds a better one.
//!
//! LLVM then keeps the choice a jump that is rarely taken, and reads and checks the best element so far
//! only when it changes. The guess decides nothing else, so it needs no proof.

use std::collections::HashSet;

use super::{Rule, Tally};
use crate::ir::{Arm, Expr, ExprKind, Logic, Node, Program, Stmt, StmtKind, VariableId};
use crate::source::Span;

/// The comparisons that seldom hold, in the hot loops.
pub fn rare_comparisons(program: &Program, tally: &mut Tally) -> HashSet<Span> {
    let mut rare = HashSet::new();
    for function in &program.functions {
        Node::Block(&function.body).for_each(&mut |node| {
            let Node::Stmt(Stmt {
                kind: StmtKind::While { label, body, .. } | StmtKind::For { label, body, .. },
                ..
            }) = node
            else {
                return;
            };
            if program.hot_loops.contains(label) {
                let mut written = Vec::new();
                node.for_each(&mut |node| written.extend(node.written_variable()));
                let is_assigned_once =
                    |id| written.iter().filter(|&&other| other == id).count() == 1;
                Node::Block(body).for_each(&mut |node| {
                    if let Node::Stmt(Stmt { kind: StmtKind::If { arms, .. }, .. }) = node {
                        rare.extend(
                            arms.iter().filter_map(|arm| new_record(arm, is_assigned_once)),
                        );
                    }
                });
            }
        });
    }
    tally.note_if(!rare.is_empty(), Rule::ExpectsFewRecords);
    rare
}

/// The comparison in `if A[j] < A[best] { best = j }`.
fn new_record(arm: &Arm, is_assigned_once: impl Fn(VariableId) -> bool) -> Option<Span> {
    let [Stmt { kind: StmtKind::Assign(place, value), .. }] = &arm.body[..] else { return None };
    let (best, current) =
        (place.as_variable().filter(|&best| is_assigned_once(best))?, value.as_variable()?);
    let last = match &arm.condition.kind {
        ExprKind::Logic { op: Logic::And, right, .. } => right,
        _ => &arm.condition,
    };
    let ExprKind::Compare { op, left, right } = &last.kind else { return None };
    let is_element_at = |side: &Expr, index| {
        side.as_variable().is_none() && Node::Expr(side).any(&|node| node.variable() == Some(index))
    };
    let compares = |a, b| is_element_at(a, best) && is_element_at(b, current);
    (!op.is_equality() && (compares(left, right) || compares(right, left))).then_some(last.span)
}
