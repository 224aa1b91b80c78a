//! Choosing what LLVM optimises, so that no program takes long to build.
//!
//! It changes no statement, only whether a function or a piece is optimised.

use std::collections::{HashMap, HashSet};
use std::ptr;

use super::heat::{self, Budget, HOT, Heat};
use crate::ir::{
    Block, Expr, ExprKind, FloatOp, FunctionId, Node, NodeMut, Program, Stmt, StmtKind,
};

/// A unit takes LLVM about 20 µs. Programs that people write by hand stay far below it.
const BUDGET: Budget = Budget { all: 100_000, lukewarm: 15_000 };

pub fn spend_where_hot(program: &mut Program) {
    let (mut bodies, mut heats): (Vec<(&Block, bool)>, _) = (Vec::new(), HashMap::new());
    heat::each_node(program, |function, node, heat| match node {
        Node::Block(block) => {
            heats.insert(ptr::from_ref(block), heat);
            bodies.extend(ptr::eq(block, &program[function].body).then_some((block, false)));
        }
        Node::Stmt(Stmt { kind: StmtKind::Outlined { body, .. }, .. }) => bodies.push((body, true)),
        _ => {}
    });
    // A function also pays for being one, and for starting and giving back its variables.
    let mut overheads: HashMap<*const Block, usize> = HashMap::new();
    for variable in &program.variables {
        let owner = &program[variable.owner.unwrap_or(FunctionId::ENTRY)];
        *overheads.entry(&owner.body).or_default() += if variable.ty.size() > 8 { 20 } else { 2 };
    }
    let candidates = bodies.into_iter().filter_map(|(body, is_piece)| {
        let (mut hottest, mut cost): (Heat, _) =
            (0, 100 + overheads.get(&ptr::from_ref(body)).unwrap_or(&0));
        each_own_node(Node::Block(body), &mut |node| {
            cost += effort(node);
            if let Node::Block(block) = node {
                hottest = hottest.max(heats[&ptr::from_ref(block)]);
            }
        });
        // Optimising a long piece that runs once costs more than it can save.
        (!is_piece || hottest > 1).then_some((ptr::from_ref(body), hottest, cost))
    });
    let chosen: HashSet<*const Block> = heat::hottest(candidates.collect(), BUDGET).collect();
    for function in &mut program.functions {
        function.is_optimised = chosen.contains(&ptr::from_ref(&function.body));
        mark(NodeMut::Block(&mut function.body), &chosen);
    }
}

/// Whether a hot loop has a copy that LLVM may well vectorise, in a program that is quick to build.
pub fn gains_from_wide_vectors(program: &Program) -> bool {
    const LARGEST_BUILT_TWICE: usize = 25_000;
    let is_element =
        |node: Node| matches!(node, Node::Place(place) if place.as_variable().is_none());
    let (mut gains, mut cost) = (false, 0);
    heat::each_node(program, |_, node, heat| {
        cost += effort(node);
        gains |= heat >= HOT
            && matches!(node, Node::Stmt(stmt) if stmt.is_innermost_loop() && stmt.may_be_vectorised())
            && node.any(&is_element);
    });
    gains && cost <= LARGEST_BUILT_TWICE
}

/// Leaves out what is in other pieces.
fn each_own_node<'a>(node: Node<'a>, visit: &mut impl FnMut(Node<'a>)) {
    visit(node);
    if !matches!(node, Node::Stmt(Stmt { kind: StmtKind::Outlined { .. }, .. })) {
        node.for_each_child(|child| each_own_node(child, visit));
    }
}

fn effort(node: Node) -> usize {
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

fn mark(mut node: NodeMut, chosen: &HashSet<*const Block>) {
    if let NodeMut::Stmt(Stmt { kind: StmtKind::Outlined { body, is_optimised }, .. }) = &mut node {
        *is_optimised = chosen.contains(&ptr::from_ref(body));
    }
    node.for_each_child(|child| mark(child, chosen));
}
