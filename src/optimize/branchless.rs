//! Turning `if c { x = x + 1 }` into `x = x + 1 * c` where the addition is still checked.
//!
//! LLVM does this for an unchecked addition, but it cannot move a check out of a branch, and a
//! branch on data is often mispredicted.

use crate::ir::{
    Arm, Expr, ExprKind, IntOp, Node, NodeMut, Overflow, Program, Stmt, StmtKind, Tracking,
    Variable,
};

pub fn remove_counting_branches(program: &mut Program) {
    for function in &mut program.functions {
        visit(NodeMut::Block(&mut function.body), &program.variables);
    }
}

fn visit(node: NodeMut, variables: &[Variable]) {
    let NodeMut::Stmt(stmt) = node else {
        return node.for_each_child(|child| visit(child, variables));
    };
    NodeMut::Stmt(stmt).for_each_child(|child| visit(child, variables));
    if let Some(kind) = without_branch(stmt, variables) {
        stmt.kind = kind;
    }
}

fn without_branch(stmt: &Stmt, variables: &[Variable]) -> Option<StmtKind> {
    let StmtKind::If { arms, otherwise } = &stmt.kind else { return None };
    let ([Arm { condition, body }], []) = (&arms[..], &otherwise[..]) else { return None };
    let [Stmt { kind: StmtKind::Assign(place, sum), .. }] = &body[..] else { return None };
    let ExprKind::Arithmetic {
        op: op @ (IntOp::Add | IntOp::Subtract),
        left,
        right,
        overflow: Overflow::Trap,
        ..
    } = &sum.kind
    else {
        return None;
    };
    // Outside the branch a tracked variable may have no value, and must not be given one.
    let is_plain = |operand: &Expr| {
        operand
            .as_variable()
            .is_some_and(|variable| variables[variable.0].tracking == Tracking::None)
    };
    let is_count = is_plain(left)
        && left.as_variable() == place.as_variable()
        && (right.is_constant() || is_plain(right));
    // The operands are now read before the condition, so it must not change them.
    if !is_count
        || !matches!(condition.kind, ExprKind::Compare { .. })
        || Node::Expr(condition).any(&Node::is_call)
    {
        return None;
    }
    // What was known of the operands held only under the condition.
    let [left, right] =
        [left, right].map(|operand| operand.kind.clone().typed(operand.ty.clone(), operand.span));
    let term = right.arithmetic(
        IntOp::Multiply,
        condition.clone().convert(&sum.ty),
        Overflow::Impossible,
        sum.span,
    );
    Some(StmtKind::Assign(place.clone(), left.arithmetic(*op, term, Overflow::Trap, sum.span)))
}
