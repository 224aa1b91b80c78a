//! Computing the checked arithmetic in a small `if` ahead of it, whichever arm will run.
//!
//! LLVM turns such a choice into a conditional move, but not if an arm has a check, and a branch
//! on data is often mispredicted. If the arithmetic overflows, the `if` runs as it was written.
//!
//! Why it is sound: the values are computed from variables that neither the conditions nor the
//! earlier statements of their arm change, and with nothing assumed that held only in that arm.

use super::hot_loops::{HotLoops, each_body};
use super::{Rule, Tally};
use crate::ir::{
    Block, Expr, ExprKind, FunctionId, Node, NodeMut, Overflow, Program, Stmt, StmtKind, VariableId,
};

/// In IR nodes. More than this costs as much as a mispredicted branch.
const LARGEST_CHOICE: usize = 60;

pub fn compute_arms_ahead(program: &mut Program, hot: &HotLoops, tally: &mut Tally) {
    each_body(program, |program, function, body| {
        hot.visit(NodeMut::Block(body), &mut |repetition| {
            each_statement(NodeMut::Stmt(repetition), &mut |stmt| {
                let has_fired =
                    is_small_choice(program, stmt) && speculate(program, function, stmt);
                tally.note_if(has_fired, Rule::ComputesArmsAhead);
            })
        })
    });
}

/// Inner ones first, so that no copy is visited.
fn each_statement(node: NodeMut, visit: &mut impl FnMut(&mut Stmt)) {
    let NodeMut::Stmt(stmt) = node else {
        return node.for_each_child(|child| each_statement(child, visit));
    };
    NodeMut::Stmt(stmt).for_each_child(|child| each_statement(child, visit));
    visit(stmt);
}

fn is_small_choice(program: &Program, stmt: &Stmt) -> bool {
    let StmtKind::If { arms, otherwise } = &stmt.kind else { return false };
    let has_effect = |node: Node| node.is_call() || node.written_variable().is_some();
    arms.iter().map(|arm| &arm.body).chain([otherwise]).all(|body| is_cheap_arm(program, body))
        && Node::Stmt(stmt).size() <= LARGEST_CHOICE
        && !arms.iter().any(|arm| Node::Expr(&arm.condition).any(&has_effect))
}

/// Whether an arm only assigns variables, from values that it does not change itself.
fn is_cheap_arm(program: &Program, body: &Block) -> bool {
    let mut assigned = Vec::new();
    body.iter().all(|stmt| {
        let StmtKind::Assign(place, value) = &stmt.kind else { return false };
        let is_cheap = is_cheap(program, value, &assigned);
        assigned.extend(place.as_variable());
        is_cheap && place.as_variable().is_some()
    })
}

fn is_cheap(program: &Program, value: &Expr, assigned: &[VariableId]) -> bool {
    match &value.kind {
        ExprKind::Integer(_) | ExprKind::Bool(_) => true,
        ExprKind::Load { place, .. } if value.ty.is_integer() && !value.is_checked() => place
            .as_variable()
            .is_some_and(|read| !program[read].is_temporary && !assigned.contains(&read)),
        ExprKind::Arithmetic { op, left, right, .. } if op.divides() => {
            right.as_integer().is_some_and(|divisor| divisor > 0)
                && is_cheap(program, left, assigned)
        }
        ExprKind::Arithmetic { left, right, .. } => {
            is_cheap(program, left, assigned) && is_cheap(program, right, assigned)
        }
        _ => false,
    }
}

/// Returns whether anything was worth computing ahead.
fn speculate(program: &mut Program, function: FunctionId, stmt: &mut Stmt) -> bool {
    let (mut fast, mut test) = (stmt.clone(), Block::new());
    let StmtKind::If { arms, otherwise } = &mut fast.kind else { return false };
    for assignment in arms.iter_mut().map(|arm| &mut arm.body).chain([otherwise]).flatten() {
        if let StmtKind::Assign(_, value) = &mut assignment.kind
            && Node::Expr(value).any(&can_overflow)
        {
            *value = value.for_a_test();
            test.push(program.move_to_temporary(function, "ahead", value));
        }
    }
    let has_arithmetic = !test.is_empty();
    if has_arithmetic {
        stmt.kind = StmtKind::Versioned { test, fast: vec![fast], checked: vec![stmt.clone()] };
    }
    has_arithmetic
}

fn can_overflow(node: Node) -> bool {
    matches!(
        node,
        Node::Expr(expr @ Expr { kind: ExprKind::Arithmetic { op, .. }, .. })
            if !op.divides() && expr.overflow() == Overflow::Trap
    )
}
