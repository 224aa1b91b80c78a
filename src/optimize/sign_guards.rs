//! Versioning a loop for the usual case: it divides small natural numbers, and counts the likely way.
//!
//! Dividing those needs no correction for the sign, and only 32 bits. A guard of the variables that feed
//! the divisions goes before the loop, and range analysis finds out what follows from it. If nothing
//! does, the copy is dropped again.
//!
//! Why it is sound: both copies are the loop as it was, and the guard changes nothing. What the analysis
//! writes on the second copy does not rest on the guard, so that one can stand alone.

use std::collections::{BTreeMap, BTreeSet};
use std::mem::take;

use super::effects::inputs;
use super::hot_loops::{HotLoops, each_body};
use super::{Rule, Statistics};
use crate::ir::{
    Block, Expr, ExprKind, Interval, Node, NodeMut, Program, Stmt, StmtKind, Type, VariableId,
};

const MOST_TESTED: usize = 6;

pub fn add_guards(program: &mut Program) {
    let hot = HotLoops::of(program);
    each_body(program, |program, _, body| {
        hot.visit(NodeMut::Block(body), &mut |stmt| {
            let wishes = wishes(program, stmt);
            if (1..=MOST_TESTED).contains(&wishes.len()) {
                let guard = wishes.into_iter().map(|wish| require(program, wish, stmt)).collect();
                let fast = vec![stmt.clone()];
                let checked = vec![stmt.clone()];
                stmt.kind = StmtKind::Versioned { guard, fast, checked };
            }
        })
    });
}

/// Comes after range analysis, and before any other pass makes a `Versioned`.
pub fn prune_guards(program: &mut Program, statistics: &mut Statistics) {
    fn visit(node: NodeMut, statistics: &mut Statistics) {
        match node {
            NodeMut::Stmt(stmt) => match &mut stmt.kind {
                StmtKind::Versioned { fast, checked, .. } if doubts(fast) < doubts(checked) => {
                    statistics.note(Rule::GuardsSigns)
                }
                StmtKind::Versioned { checked, .. } => *stmt = take(checked).remove(0),
                _ => NodeMut::Stmt(stmt).for_each_child(|child| visit(child, statistics)),
            },
            _ => node.for_each_child(|child| visit(child, statistics)),
        }
    }
    program
        .functions
        .iter_mut()
        .for_each(|function| visit(NodeMut::Block(&mut function.body), statistics));
}

/// The range that each variable would best have before the loop.
fn wishes(program: &Program, stmt: &Stmt) -> BTreeMap<VariableId, Interval> {
    let inputs = inputs(Node::Stmt(stmt));
    let natural = Interval::new(0, Type::I32.range().high);
    let mut wishes: BTreeMap<_, _> =
        feeding_divisions(stmt).into_iter().map(|id| (id, natural)).collect();
    if let StmtKind::For { first, last, step, .. } = &stmt.kind
        && let Some(variable) = step.as_variable()
    {
        let Interval { low, high } = step.ty.range();
        let falls = last
            .as_integer()
            .is_some_and(|last| first.as_integer().is_none_or(|first| first > last));
        wishes
            .insert(variable, if falls { Interval::new(low, -1) } else { Interval::new(1, high) });
        // An end that is left out is a step away from the last value, which must not wrap around.
        if let ExprKind::Arithmetic { left, .. } = &last.kind
            && let Some(end) = left.as_variable()
        {
            wishes.entry(end).or_insert(Interval::new(low + 1, high - 1));
        }
    }
    wishes.retain(|&id, _| {
        inputs.contains(&id) && program[id].ty.is_integer() && !program[id].is_addressed
    });
    wishes
}

fn feeding_divisions(stmt: &Stmt) -> BTreeSet<VariableId> {
    fn operands(value: &Expr, found: &mut BTreeSet<VariableId>) {
        if let ExprKind::Arithmetic { left, right, .. } = &value.kind {
            operands(left, found);
            operands(right, found);
        }
        found.extend(value.as_variable());
    }
    let mut found = BTreeSet::new();
    let mut flows = Vec::new();
    Node::Stmt(stmt).for_each(&mut |node| match node {
        Node::Expr(expr @ Expr { kind: ExprKind::Arithmetic { op, .. }, .. }) if op.divides() => {
            operands(expr, &mut found)
        }
        Node::Stmt(Stmt { kind: StmtKind::Assign(place, value), .. }) => {
            flows.extend(place.as_variable().map(|variable| (variable, value)))
        }
        Node::Stmt(Stmt { kind: StmtKind::For { variable, first, last, .. }, .. }) => {
            flows.extend([(*variable, first), (*variable, last)])
        }
        _ => {}
    });
    while let Some(position) = flows.iter().position(|(variable, _)| found.contains(variable)) {
        operands(flows.swap_remove(position).1, &mut found);
    }
    found
}

fn require(program: &Program, (id, bounds): (VariableId, Interval), stmt: &Stmt) -> Stmt {
    program.read(id, stmt.span).within(bounds).evaluated()
}

/// How much of a copy is slower for want of a sign or a size.
fn doubts(copy: &Block) -> usize {
    let mut count = 0;
    Node::Block(copy).for_each(&mut |node| match node {
        Node::Expr(Expr { kind: ExprKind::Arithmetic { op, left, right, .. }, .. })
            if op.divides() =>
        {
            let operands = left.range.hull(right.range);
            count +=
                usize::from(operands.low < 0) + usize::from(!Type::I32.range().covers(operands));
        }
        Node::Stmt(Stmt { kind: StmtKind::For { step, .. }, .. }) => {
            count += usize::from(step.range.contains(0))
        }
        _ => {}
    });
    count
}
