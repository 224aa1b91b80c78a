//! The call graph, and the cost of recursion.

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};

use super::{Expr, ExprKind, FunctionId, Node, Program};

/// The functions that each function calls, once for each call.
pub fn callees(program: &Program) -> Vec<Vec<FunctionId>> {
    let of = |body| {
        let mut callees = Vec::new();
        Node::Block(body).for_each(&mut |node| {
            if let Node::Expr(Expr { kind: ExprKind::Call { function, .. }, .. }) = node {
                callees.push(*function);
            }
        });
        callees
    };
    program.functions.iter().map(|function| of(&function.body)).collect()
}

/// Groups of mutually recursive functions, each before the groups that call it.
pub fn bottom_up(callees: &[Vec<FunctionId>]) -> Vec<Vec<FunctionId>> {
    let mut graph = DiGraph::<(), ()>::new();
    for _ in callees {
        graph.add_node(());
    }
    for (caller, called) in callees.iter().enumerate() {
        graph.extend_with_edges(
            called.iter().map(|callee| (NodeIndex::new(caller), NodeIndex::new(callee.0))),
        );
    }
    let ids =
        |group: Vec<NodeIndex>| group.into_iter().map(|node| FunctionId(node.index())).collect();
    kosaraju_scc(&graph).into_iter().map(ids).collect()
}

/// For each function, an estimate from above of the bytes that a call takes in either engine.
pub fn frame_sizes(program: &Program) -> Vec<u64> {
    // Larger functions are compiled in pieces, and only a few of those are active at once.
    const MOST_NODES_IN_A_FRAME: usize = 2000;
    let size = |(id, locals): (FunctionId, Vec<_>)| {
        let body = Node::Block(&program[id].body);
        let variables: u64 =
            locals.iter().map(|&local: &super::VariableId| program[local].ty.size().max(8)).sum();
        variables + (4 * body.size().min(MOST_NODES_IN_A_FRAME) + 128 * body.height()) as u64
    };
    program.function_ids().zip(program.locals()).map(size).collect()
}

/// Gives each recursive function its `frame_cost`.
pub(super) fn price_recursion(program: &mut Program) {
    /// With `STACK_BUDGET`, this allows 262,144 nested calls.
    const SMALLEST_COST: u64 = 8 << 10;
    let callees = callees(program);
    let sizes = frame_sizes(program);
    for group in bottom_up(&callees) {
        if group.len() > 1 || callees[group[0].0].contains(&group[0]) {
            for function in group {
                program[function].frame_cost = sizes[function.0].max(SMALLEST_COST);
            }
        }
    }
}
