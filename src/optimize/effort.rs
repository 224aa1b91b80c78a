//! Choosing what LLVM optimises, so that no program takes long to build.
//!
//! It changes no statement, only whether a function or a piece is optimised.

use std::collections::{HashMap, HashSet};

use super::frequency::{self, Budget, Frequency};
use crate::ir::{
    Block, Expr, ExprKind, FloatOp, FunctionId, Node, NodeId, NodeMut, Program, Stmt, StmtKind,
};

/// A unit takes LLVM about 20 µs. Programs that people write by hand stay far below it.
const BUDGET: Budget = Budget { all: 100_000, warm: 15_000 };

/// What becomes one native function.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Unit {
    Function(FunctionId),
    Piece(NodeId),
}

pub fn spend_where_hot(program: &mut Program) {
    let chosen: HashSet<Unit> = frequency::hottest(candidates(program), BUDGET).collect();
    for id in program.function_ids() {
        program[id].is_optimised = chosen.contains(&Unit::Function(id));
        mark(NodeMut::Block(&mut program[id].body), &chosen);
    }
}

/// Each unit, with the frequency of its hottest statement and what optimising it costs.
fn candidates(program: &Program) -> Vec<(Unit, Frequency, usize)> {
    const COST_OF_A_UNIT: usize = 100;
    let mut units: Vec<(Unit, &Block, Frequency)> = Vec::new();
    let mut frequencies = HashMap::new();
    let mut current = None;
    frequency::each_node(program, |function, node, frequency| {
        if current.replace(function) != Some(function) {
            units.push((Unit::Function(function), &program[function].body, frequency));
        }
        if let Node::Stmt(stmt) = node {
            frequencies.insert(stmt.id, frequency);
            if let StmtKind::Outlined { body, .. } = &stmt.kind {
                units.push((Unit::Piece(stmt.id), body, frequency));
            }
        }
    });
    // A function also pays for starting and giving back its variables.
    let mut overheads: HashMap<Unit, usize> = HashMap::new();
    for variable in &program.variables {
        let owner = Unit::Function(variable.owner.unwrap_or(FunctionId::ENTRY));
        *overheads.entry(owner).or_default() += if variable.ty.size() > 8 { 20 } else { 2 };
    }
    let mut candidates = Vec::new();
    for (unit, body, mut hottest) in units {
        let mut cost = COST_OF_A_UNIT + overheads.get(&unit).unwrap_or(&0);
        each_own_node(Node::Block(body), &mut |node| {
            cost += effort(node);
            if let Node::Stmt(stmt) = node {
                hottest = hottest.max(frequencies[&stmt.id]);
            }
        });
        // Optimising a long piece that runs once costs more than it can save.
        if matches!(unit, Unit::Function(_)) || hottest > 1 {
            candidates.push((unit, hottest, cost));
        }
    }
    candidates
}

/// Leaves out what is in other pieces.
fn each_own_node<'a>(node: Node<'a>, visit: &mut impl FnMut(Node<'a>)) {
    visit(node);
    if !node.is_outlined() {
        node.for_each_child(|child| each_own_node(child, visit));
    }
}

/// What a node itself costs LLVM.
pub fn effort(node: Node) -> usize {
    match node {
        _ if node.is_loop() => 200,
        Node::Stmt(Stmt { kind: StmtKind::Print(parts), .. }) => 10 * parts.len(),
        Node::Stmt(Stmt { kind: StmtKind::Fill { values, .. }, .. }) => {
            squared(values.iter().filter(|value| !value.is_constant()).count())
        }
        Node::Stmt(_) => 5,
        // LLVM may inline it.
        Node::Expr(Expr { kind: ExprKind::Call { arguments, .. }, .. }) => {
            60 + squared(arguments.len())
        }
        Node::Expr(Expr {
            kind: ExprKind::FloatArithmetic { op: FloatOp::Remainder | FloatOp::Divide, .. },
            ..
        }) => 40,
        Node::Expr(expr) if expr.is_checked() => {
            if expr.checks_divisor() {
                40
            } else {
                15
            }
        }
        Node::Place(place) if place.is_checked() => 25,
        Node::Expr(expr) if expr.ty.size() > 8 => 10,
        Node::Expr(expr) if !expr.ty.is_integer() => 4,
        _ => 1,
    }
}

/// For values that are all alive at once.
fn squared(count: usize) -> usize {
    count + count * count / 8
}

fn mark(mut node: NodeMut, chosen: &HashSet<Unit>) {
    if let NodeMut::Stmt(Stmt { id, kind: StmtKind::Outlined { is_optimised, .. }, .. }) = &mut node
    {
        *is_optimised = chosen.contains(&Unit::Piece(*id));
    }
    node.for_each_child(|child| mark(child, chosen));
}
