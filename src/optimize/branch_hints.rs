//! Branch hints: a search for the least or the greatest element seldom finds a better one.
//!
//! LLVM then keeps the choice a jump that is rarely taken, and reads and checks the best element so far
//! only when it changes. The hint decides nothing else, so it needs no proof.

use std::collections::{HashMap, HashSet};

use super::{Rule, Statistics};
use crate::ir::{
    Arm, Expr, ExprKind, Logic, Node, NodeId, NodeMut, Program, Stmt, StmtKind, VariableId,
};

pub fn add_hints(program: &mut Program, statistics: &mut Statistics) {
    let mut unlikely = HashSet::new();
    for function in &program.functions {
        Node::Block(&function.body).for_each(&mut |node| {
            if let Node::Stmt(stmt) = node
                && let StmtKind::While { label, .. } | StmtKind::For { label, .. } = stmt.kind
                && program.hot_loops.contains(&label)
            {
                find_in_loop(node, &mut unlikely);
            }
        });
    }
    statistics.note_if(!unlikely.is_empty(), Rule::HintsBranch);
    for function in &mut program.functions {
        mark(NodeMut::Block(&mut function.body), &unlikely);
    }
}

fn find_in_loop(repetition: Node, unlikely: &mut HashSet<NodeId>) {
    let mut writes: HashMap<VariableId, usize> = HashMap::new();
    repetition.for_each(&mut |node| {
        if let Some(variable) = node.written_variable() {
            *writes.entry(variable).or_default() += 1;
        }
    });
    repetition.for_each(&mut |node| {
        if let Node::Stmt(Stmt { kind: StmtKind::If { arms, .. }, .. }) = node {
            unlikely.extend(arms.iter().filter_map(|arm| finds_a_better_element(arm, &writes)));
        }
    });
}

/// The comparison in `if A[j] < A[best] { best = j }`.
fn finds_a_better_element(arm: &Arm, writes: &HashMap<VariableId, usize>) -> Option<NodeId> {
    let [Stmt { kind: StmtKind::Assign(place, value), .. }] = &arm.body[..] else { return None };
    let best = place.as_variable().filter(|best| writes[best] == 1)?;
    let current = value.as_variable()?;
    let last = match &arm.condition.kind {
        ExprKind::Logic { op: Logic::And, right, .. } => right,
        _ => &arm.condition,
    };
    let ExprKind::Compare { op, left, right } = &last.kind else { return None };
    let is_element_at = |side: &Expr, index| {
        side.as_variable().is_none() && Node::Expr(side).any(&|node| node.variable() == Some(index))
    };
    let compares = |a, b| is_element_at(a, best) && is_element_at(b, current);
    (!op.is_equality() && (compares(left, right) || compares(right, left))).then_some(last.id)
}

fn mark(mut node: NodeMut, unlikely: &HashSet<NodeId>) {
    if let NodeMut::Expr(expr) = &mut node {
        expr.is_unlikely = unlikely.contains(&expr.id);
    }
    node.for_each_child(|child| mark(child, unlikely));
}
