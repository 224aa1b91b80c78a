//! Dividing by a variable that a loop does not change, by multiplying. It pays only for 32 bits.
//!
//! Why it is sound: the reciprocal is computed before a loop that keeps the divisor, and a guard
//! admits only the operands for which `ExprKind::ByReciprocal` is exact.

use std::collections::{BTreeMap, BTreeSet};
use std::mem::take;

use super::effects::Effects;
use super::fast_paths::{FastPath, each_outside_guards, each_tuned_node, require_within};
use super::{Rule, Statistics};
use crate::ir::{
    Block, Expr, ExprKind, FunctionId, Interval, Node, NodeMut, Program, Stmt, Type, VariableId,
};

const DIVIDENDS: Interval = Interval::new(0, i32::MAX as i64);
const DIVISORS: Interval = Interval::new(2, i32::MAX as i64);

pub fn divide_by_multiplying(program: &mut Program, statistics: &mut Statistics) {
    each_tuned_node(program, |program, function, node| {
        let NodeMut::Block(block) = node else { return };
        for mut stmt in take(block) {
            let preparation = rewrite_loop(program, function, &mut stmt);
            statistics.note_if(!preparation.is_empty(), Rule::DividesByReciprocal);
            block.extend(preparation);
            block.push(stmt);
        }
    });
}

/// Returns what must run before the statement.
fn rewrite_loop(program: &mut Program, function: FunctionId, stmt: &mut Stmt) -> Block {
    let steady = steady_divisors(program, stmt);
    if steady.is_empty() {
        return Block::new();
    }
    let span = stmt.span;
    let mut reciprocals = BTreeMap::new();
    each_outside_guards(NodeMut::Stmt(stmt), &mut |node| {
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
    let operands = vec![
        program.move_to_temporary(function, "dividend", left),
        program.move_to_temporary(function, "divisor", right),
    ];
    let mut guard = vec![require_within(right, DIVISORS)];
    if !DIVIDENDS.covers(left.values()) {
        guard.push(require_within(left, DIVIDENDS));
    }
    let product = ExprKind::ByReciprocal {
        op: *op,
        dividend: left.clone(),
        divisor: right.clone(),
        reciprocal: Box::new(program.load(reciprocal, division.span)),
    };
    let value = product.typed(division.ty.clone(), division.span);
    FastPath { operands, guard, value }.add_to(division, program, function);
}
