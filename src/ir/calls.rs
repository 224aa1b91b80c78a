//! The call graph, and the cost of recursion.

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};

use super::{Expr, ExprKind, FunctionId, Node, Program, Stmt, StmtKind};
use crate::shared::fault::SMALLEST_COST;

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

/// For each function, whether a run of the program calls it at most once.
pub fn runs_once(program: &Program) -> Vec<bool> {
    fn count_calls(node: Node, runs: usize, calls: &mut [usize]) {
        if let Node::Expr(Expr { kind: ExprKind::Call { function, .. }, .. }) = node {
            calls[function.0] += runs;
        }
        node.for_each_child(|child| {
            count_calls(child, if node.is_loop() { MANY } else { runs }, calls)
        });
    }
    const MANY: usize = 2;
    let mut calls = vec![0; program.functions.len()];
    for id in bottom_up(&callees(program)).into_iter().flatten().rev() {
        calls[id.0] = if program[id].frame_cost > 0 { MANY } else { calls[id.0].clamp(1, MANY) };
        count_calls(Node::Block(&program[id].body), calls[id.0], &mut calls);
    }
    calls.into_iter().map(|count| count < MANY).collect()
}

/// For each function, an estimate of the bytes that a call takes in either engine.
fn frame_sizes(program: &Program) -> Vec<u64> {
    // Larger functions are compiled in pieces, and only a few of those are active at once.
    const MOST_NODES_IN_A_FRAME: usize = 2000;
    let size = |(id, locals): (FunctionId, Vec<_>)| {
        let body = Node::Block(&program[id].body);
        let variables: u64 =
            locals.iter().map(|&local: &super::VariableId| program[local].ty.size().max(8)).sum();
        let waiting = values_waiting(body).unwrap_or(0);
        variables
            + largest_result(body)
            + (4 * body.size().min(MOST_NODES_IN_A_FRAME) + 128 * body.height().max(waiting)) as u64
    };
    program.function_ids().zip(program.locals()).map(size).collect()
}

/// The room for the results of the calls in `body`, if that is more than the estimate allows for.
fn largest_result(body: Node) -> u64 {
    const NEGLIGIBLE: u64 = 1 << 10;
    let mut largest = 0;
    body.for_each(&mut |node| {
        if let Node::Expr(call) = node
            && node.is_call()
        {
            largest = call.ty.size().max(largest);
        }
    });
    if largest > NEGLIGIBLE { largest } else { 0 }
}

/// The most operands and arguments that wait while a call in `node` runs, if it has a call.
fn values_waiting(node: Node) -> Option<usize> {
    let mut most = node.is_call().then_some(0);
    let mut earlier = 0;
    let is_choice = matches!(node, Node::Stmt(Stmt { kind: StmtKind::If { .. }, .. }));
    node.for_each_child(|child| {
        most = most.max(values_waiting(child).map(|below| earlier + below));
        earlier += match child {
            Node::Expr(_) => usize::from(!is_choice),
            Node::Stmt(Stmt { kind: StmtKind::Push(_), .. }) => 1,
            _ => 0,
        };
    });
    most
}

/// Gives each recursive function its `frame_cost`.
pub(super) fn price_recursion(program: &mut Program) {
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
