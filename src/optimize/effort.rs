//! Choosing what LLVM optimises, so that no program takes long to build.
//!
//! It changes no statement, only whether a function or a piece is optimised.

use std::collections::HashSet;
use std::ptr;

use super::heat::{self, Heat};
use crate::ir::{Block, Node, NodeMut, Program, Stmt, StmtKind};

/// A unit takes LLVM about 20 µs. Programs that people write by hand stay far below it.
const BUDGET: usize = 100_000;

pub fn spend_where_hot(program: &mut Program) {
    let (mut bodies, mut heats): (Vec<(&Block, bool)>, _) =
        (Vec::new(), std::collections::HashMap::new());
    heat::each_node(program, |function, node, heat| match node {
        Node::Block(block) => {
            heats.insert(ptr::from_ref(block), heat);
            bodies.extend(ptr::eq(block, &program[function].body).then_some((block, false)));
        }
        Node::Stmt(Stmt { kind: StmtKind::Outlined { body, .. }, .. }) => bodies.push((body, true)),
        _ => {}
    });
    let candidates = bodies.into_iter().filter_map(|(body, is_piece)| {
        let (mut hottest, mut cost): (Heat, _) = (0, 0);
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
        Node::Stmt(_) => 5,
        Node::Expr(expr) if expr.is_checked() => 15,
        Node::Place(place) if place.is_checked() => 15,
        Node::Expr(expr) if !expr.ty.is_integer() => 4,
        _ => 1,
    }
}

fn mark(mut node: NodeMut, chosen: &HashSet<*const Block>) {
    if let NodeMut::Stmt(Stmt { kind: StmtKind::Outlined { body, is_optimised }, .. }) = &mut node {
        *is_optimised = chosen.contains(&ptr::from_ref(body));
    }
    node.for_each_child(|child| mark(child, chosen));
}
