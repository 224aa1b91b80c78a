//! Dividing by a variable that a loop does not change, by multiplying. It pays only for 32 bits.
//!
//! Why it is sound: the reciprocal is computed before a loop that keeps the divisor, and a guard
//! admits only the operands for which `ExprKind::ByReciprocal` is exact.

use std::collections::{BTreeMap, BTreeSet};
use std::mem::take;

use super::effects::Effects;
use super::hot_loops::each_body;
use super::{Rule, Statistics};
use crate::ir::{
    Block, Expr, ExprKind, FunctionId, GuardFacts, Interval, Node, NodeMut, Program, Stmt,
    StmtKind, Type, VariableId,
};

const DIVIDENDS: Interval = Interval::new(0, i32::MAX as i64);
const DIVISORS: Interval = Interval::new(2, i32::MAX as i64);

pub fn divide_by_multiplying(program: &mut Program, statistics: &mut Statistics) {
    each_body(program, |program, function, body| {
        each_tuned_node(NodeMut::Block(body), program[function].is_optimised, &mut |node| {
            let NodeMut::Block(block) = node else { return };
            for mut stmt in take(block) {
                let preparation = rewrite_loop(program, function, &mut stmt);
                statistics.note_if(!preparation.is_empty(), Rule::DividesByReciprocal);
                block.extend(preparation);
                block.push(stmt);
            }
        });
    });
}

/// Visits, inner ones first, the nodes that LLVM will optimise and that are in no guard or deferred block.
fn each_tuned_node(mut node: NodeMut, is_tuned: bool, rewrite: &mut impl FnMut(NodeMut)) {
    match node.reborrow() {
        NodeMut::Stmt(Stmt { kind: StmtKind::Versioned { fast, checked, .. }, .. }) => {
            each_tuned_node(NodeMut::Block(fast), is_tuned, rewrite);
            each_tuned_node(NodeMut::Block(checked), is_tuned, rewrite);
        }
        NodeMut::Stmt(Stmt { kind: StmtKind::Deferred { .. }, .. }) => {}
        NodeMut::Stmt(Stmt { kind: StmtKind::Outlined { body, is_optimised }, .. }) => {
            each_tuned_node(NodeMut::Block(body), *is_optimised, rewrite)
        }
        other => other.for_each_child(|child| each_tuned_node(child, is_tuned, rewrite)),
    }
    if is_tuned {
        rewrite(node);
    }
}

/// Returns what must run before the statement.
fn rewrite_loop(program: &mut Program, function: FunctionId, stmt: &mut Stmt) -> Block {
    let steady = steady_divisors(program, stmt);
    if steady.is_empty() {
        return Block::new();
    }
    let span = stmt.span;
    let mut reciprocals = BTreeMap::new();
    each_tuned_node(NodeMut::Stmt(stmt), true, &mut |node| {
        if let NodeMut::Expr(division) = node
            && let Some(divisor) = divisor_of(division).filter(|id| steady.contains(id))
        {
            let reciprocal = *reciprocals
                .entry(divisor)
                .or_insert_with(|| program.add_temporary(function, "reciprocal", Type::I64, span));
            add_fast_path(program, function, division, reciprocal);
        }
    });
    let compute = |(divisor, reciprocal)| {
        program.assign(reciprocal, ExprKind::Reciprocal(divisor).typed(Type::I64, span))
    };
    reciprocals.into_iter().map(compute).collect()
}

fn divisor_of(expr: &Expr) -> Option<VariableId> {
    let ExprKind::Arithmetic { right, .. } = &expr.kind else { return None };
    right.as_variable().filter(|_| expr.is_narrow_division())
}

fn steady_divisors(program: &Program, stmt: &Stmt) -> BTreeSet<VariableId> {
    let mut divisors = BTreeSet::new();
    if !stmt.is_innermost_loop() || Node::Stmt(stmt).any(&Node::is_outlined) {
        return divisors;
    }
    Node::Stmt(stmt).for_each(&mut |node| {
        if let Node::Expr(expr) = node {
            divisors.extend(divisor_of(expr));
        }
    });
    let effects = Effects::of(stmt);
    divisors.retain(|&id| effects.keeps(program, id) && !program[id].is_temporary);
    divisors
}

fn add_fast_path(
    program: &mut Program,
    function: FunctionId,
    division: &mut Expr,
    reciprocal: VariableId,
) {
    let ExprKind::Arithmetic { op, left, right, .. } = &mut division.kind else {
        unreachable!("it is a division")
    };
    let span = division.span;
    let mut steps = vec![
        program.move_to_temporary(function, "dividend", left),
        program.move_to_temporary(function, "divisor", right),
    ];
    let mut guard = vec![right.for_guard().within(DIVISORS).evaluated()];
    if !DIVIDENDS.covers(left.values()) {
        guard.push(left.for_guard().within(DIVIDENDS).evaluated());
    }
    let product = ExprKind::ByReciprocal {
        op: *op,
        dividend: left.clone(),
        divisor: right.clone(),
        reciprocal: Box::new(program.load(reciprocal, span)),
    };
    let mut quick = division.clone();
    quick.replace_by(product.typed(division.ty.clone(), span));
    let result = program.add_temporary(function, "result", division.ty.clone(), span);
    let fast = vec![program.assign(result, quick)];
    let checked = vec![program.assign(result, division.clone())];
    steps.push(StmtKind::Versioned { guard, fast, checked }.at(span));
    *division = Expr {
        range: division.range,
        guard_facts: GuardFacts { passes: false, ..division.guard_facts },
        ..program.load(result, span).after(steps)
    };
}
