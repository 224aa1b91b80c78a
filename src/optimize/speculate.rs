//! Computing the checked arithmetic in a small `if` ahead of it, whichever arm will run.
//!
//! LLVM turns such a choice into a conditional move, but not if an arm has a check, and a branch
//! on data is often mispredicted. If the arithmetic overflows, the `if` runs as it was written.

use crate::ir::{
    Block, Expr, ExprKind, FunctionId, Node, NodeMut, Overflow, Program, Stmt, StmtKind, VariableId,
};

/// In IR nodes. More than this costs as much as a mispredicted branch.
const LARGEST_CHOICE: usize = 60;

pub fn compute_arms_ahead(program: &mut Program) {
    for function in program.function_ids() {
        let mut body = std::mem::take(&mut program[function].body);
        visit(program, function, NodeMut::Block(&mut body), false);
        program[function].body = body;
    }
}

/// `is_hot` holds in a small loop without inner loops; elsewhere a second copy is not worth having.
fn visit(program: &mut Program, function: FunctionId, node: NodeMut, is_hot: bool) {
    let NodeMut::Stmt(stmt) = node else {
        return node.for_each_child(|child| visit(program, function, child, is_hot));
    };
    if is_hot && is_small_choice(program, stmt) {
        return speculate(program, function, stmt);
    }
    let is_hot = is_hot || super::is_small_innermost_loop(stmt);
    NodeMut::Stmt(stmt).for_each_child(|child| visit(program, function, child, is_hot));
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
        ExprKind::Load { place, checked: false } if value.ty.is_integer() => place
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

fn speculate(program: &mut Program, function: FunctionId, stmt: &mut Stmt) {
    let (mut fast, mut test) = (stmt.clone(), Block::new());
    let StmtKind::If { arms, otherwise } = &mut fast.kind else { return };
    for assignment in arms.iter_mut().map(|arm| &mut arm.body).chain([otherwise]).flatten() {
        if let StmtKind::Assign(_, value) = &mut assignment.kind
            && Node::Expr(value).any(&can_overflow)
        {
            *value = assuming_nothing(value.clone());
            test.push(program.move_to_temporary(function, "ahead", value));
        }
    }
    if !test.is_empty() {
        stmt.kind = StmtKind::Versioned { test, fast: vec![fast], checked: vec![stmt.clone()] };
    }
}

fn can_overflow(node: Node) -> bool {
    matches!(
        node,
        Node::Expr(Expr { kind: ExprKind::Arithmetic { op, overflow: Overflow::Trap, .. }, .. })
            if !op.divides()
    )
}

/// What the optimiser knew of a value held only in its arm.
fn assuming_nothing(value: Expr) -> Expr {
    match value.kind {
        ExprKind::Arithmetic { op, left, right, .. } => assuming_nothing(*left).arithmetic(
            op,
            assuming_nothing(*right),
            Overflow::Trap,
            value.span,
        ),
        kind => kind.typed(value.ty, value.span),
    }
}
