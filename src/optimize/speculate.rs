//! Speculation: hoisting the checked arithmetic out of a small `if`, whichever arm will run.
//!
//! LLVM turns such a choice into a conditional move, but not if an arm has a check, and a branch
//! on data is often mispredicted. If the arithmetic overflows, the `if` runs as it was written.
//!
//! An `if` that only counts needs no second copy: it adds its condition, as 0 or 1.
//!
//! Likewise, if every arm begins by storing to one element, the check of its index is hoisted.
//!
//! Why it is sound: the values are computed from variables that neither the conditions nor the
//! earlier statements of their arm change, and with nothing assumed that held only in that arm.
//! Nothing at all changes between the guard and the first statement of an arm.

use super::hot_loops::{HotLoops, each_body};
use super::{Rule, Statistics};
use crate::ir::{
    Arm, Block, Expr, ExprKind, FunctionId, IntOp, Node, NodeMut, Overflow, Place, Program, Stmt,
    StmtKind, VariableId,
};

/// In IR nodes. More than this costs as much as a mispredicted branch.
const LARGEST_CHOICE: usize = 100;

pub fn speculate_arms(program: &mut Program, hot: &HotLoops, statistics: &mut Statistics) {
    each_body(program, |program, function, body| {
        hot.visit(NodeMut::Block(body), &mut |repetition| {
            each_statement(NodeMut::Stmt(repetition), &mut |stmt| {
                if !is_small_choice(program, stmt) {
                    return;
                }
                match adding_its_condition(stmt) {
                    Some(sum) => {
                        statistics.note(Rule::AddsCondition);
                        stmt.kind = sum
                    }
                    None => speculate(program, function, stmt, statistics),
                }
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
    let skipped = usize::from(common_store(stmt).is_some());
    let bodies = arms.iter().map(|arm| &arm.body).chain([otherwise]);
    bodies.clone().all(|body| is_cheap_arm(program, body.get(skipped..).unwrap_or_default()))
        && Node::Stmt(stmt).size() <= LARGEST_CHOICE
        && !arms.iter().any(|arm| Node::Expr(&arm.condition).any(&has_effect))
}

/// The element that two or more arms, and all that do anything, begin by storing to.
fn common_store(stmt: &Stmt) -> Option<&Place> {
    let StmtKind::If { arms, otherwise } = &stmt.kind else { return None };
    let firsts =
        arms.iter().map(|arm| &arm.body).chain([otherwise]).filter_map(|body| body.first());
    let places = firsts.map(|first| match &first.kind {
        StmtKind::Assign(place, value) if value.is_constant() || value.is_same_as(value) => {
            Some(place)
        }
        _ => None,
    });
    let places: Vec<&Place> = places.collect::<Option<_>>()?;
    let [first, _, ..] = places[..] else { return None };
    let is_element = first.as_variable().is_none() && first.ty.is_integer();
    (is_element && places.iter().all(|place| place.is_same_as(first))).then_some(first)
}

/// Whether an arm only assigns variables, from values that it does not change itself.
fn is_cheap_arm(program: &Program, body: &[Stmt]) -> bool {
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
        ExprKind::Load { place, .. } if value.ty.is_integer() && !value.is_checked() => {
            place.as_variable().is_some_and(|read| {
                !program[read].is_temporary
                    && !program[read].is_addressed
                    && !assigned.contains(&read)
            })
        }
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

/// `if c { x = x + 1 }` as `x = x + c`, if the addition is checked. Adding zero cannot fail.
fn adding_its_condition(choice: &Stmt) -> Option<StmtKind> {
    let StmtKind::If { arms, otherwise } = &choice.kind else { return None };
    let ([Arm { condition, body }], []) = (&arms[..], &otherwise[..]) else { return None };
    let [Stmt { kind: StmtKind::Assign(place, sum), .. }] = &body[..] else { return None };
    let ExprKind::Arithmetic { op: op @ (IntOp::Add | IntOp::Subtract), left, right, .. } =
        &sum.kind
    else {
        return None;
    };
    let counts = left.as_variable() == Some(place.as_variable()?) && right.as_integer() == Some(1);
    // A variable that the condition checks may have no value, and must not get one here.
    let asks_if_set = |node: Node| matches!(node, Node::Expr(load) if load.is_checked() && load.as_variable() == place.as_variable());
    (counts && sum.is_checked() && !Node::Expr(condition).any(&asks_if_set)).then(|| {
        let term = condition.clone().convert(&sum.ty);
        StmtKind::Assign(
            place.clone(),
            left.for_guard().arithmetic(*op, term, Overflow::Trap, sum.span),
        )
    })
}

fn speculate(
    program: &mut Program,
    function: FunctionId,
    stmt: &mut Stmt,
    statistics: &mut Statistics,
) {
    let mut fast = stmt.clone();
    let mut guard = Block::new();
    let stored = common_store(stmt).filter(|&place| Node::Place(place).checks() > 0);
    let probe = stored.map(|place| place.clone().load().for_guard());
    guard.extend(probe.map(|probe| StmtKind::Evaluate(probe).at(stmt.span)));
    let StmtKind::If { arms, otherwise } = &mut fast.kind else { return };
    for assignment in arms.iter_mut().map(|arm| &mut arm.body).chain([otherwise]).flatten() {
        let StmtKind::Assign(place, value) = &mut assignment.kind else { continue };
        if place.as_variable().is_none() {
            statistics.note_if(stored.is_some(), Rule::HoistsStoreCheck);
            if stored.is_some() {
                NodeMut::Place(place).rely_on_guard();
            }
        } else if Node::Expr(value).any(&can_overflow) {
            statistics.note(Rule::SpeculatesArms);
            let mut ahead = value.for_guard();
            guard.push(program.move_to_temporary(function, "ahead", &mut ahead));
            value.replace_by(ahead);
        }
    }
    if !guard.is_empty() {
        stmt.kind = StmtKind::Versioned { guard, fast: vec![fast], checked: vec![stmt.clone()] };
    }
}

fn can_overflow(node: Node) -> bool {
    matches!(
        node,
        Node::Expr(expr @ Expr { kind: ExprKind::Arithmetic { op, .. }, .. })
            if !op.divides() && expr.overflow() == Overflow::Trap
    )
}
