//! Guessing how often code runs. The guesses decide only where effort is spent.

use crate::ir::{Expr, ExprKind, FunctionId, Node, Program, Stmt, StmtKind, VariableId, calls};

/// About how many times something runs.
pub type Heat = u64;

/// The guess for a loop or a recursion of which nothing is known.
const UNKNOWN: Heat = 1 << 24;

/// Visits every node of the program with its heat, callers before the functions that they call.
pub fn each_node<'a>(program: &'a Program, mut visit: impl FnMut(FunctionId, Node<'a>, Heat)) {
    fn walk<'a>(node: Node<'a>, heat: Heat, visit: &mut impl FnMut(Node<'a>, Heat)) {
        let heat = match node {
            Node::Stmt(stmt) if stmt.is_loop() => heat.saturating_mul(iterations(stmt)),
            _ => heat,
        };
        visit(node, heat);
        node.for_each_child(|child| walk(child, heat, visit));
    }
    let mut called: Vec<Heat> = vec![0; program.functions.len()];
    for id in calls::bottom_up(&calls::callees(program)).into_iter().flatten().rev() {
        let heat = called[id.0].max(1).saturating_mul(if program[id].frame_cost > 0 {
            UNKNOWN
        } else {
            1
        });
        walk(Node::Block(&program[id].body), heat, &mut |node, heat| {
            if let Node::Expr(Expr { kind: ExprKind::Call { function, .. }, .. }) = node {
                called[function.0] = called[function.0].saturating_add(heat);
            }
            visit(id, node, heat)
        });
    }
}

/// A counter goes no further than its bounds, nor past the end of an array that it indexes.
fn iterations(stmt: &Stmt) -> Heat {
    let StmtKind::For { variable, first, last, body, .. } = &stmt.kind else { return UNKNOWN };
    let ends = first.range.hull(last.range);
    let mut most = ends.high.abs_diff(ends.low).saturating_add(1);
    if most >= 1 << 31 {
        most = UNKNOWN;
    }
    for stmt in body.iter().filter(|stmt| matches!(stmt.kind, StmtKind::Assign(..))) {
        Node::Stmt(stmt).for_each(&mut |node| {
            if let Node::Expr(Expr { kind: ExprKind::Within { index, bounds, .. }, .. }) = node
                && follows(index, *variable)
            {
                most = most.min(bounds.high.abs_diff(bounds.low) + 1);
            }
        });
    }
    most
}

fn follows(index: &Expr, counter: VariableId) -> bool {
    match &index.kind {
        ExprKind::Arithmetic { op, left, right, .. } if !op.divides() => {
            follows(left, counter) || follows(right, counter)
        }
        _ => index.as_variable() == Some(counter),
    }
}

/// Code that runs less often than this takes longer to optimise than to run as it is.
pub const HOT: Heat = 100_000;

/// What may be spent in all, and how much of that on code that is not hot. That part is for people
/// who read what the optimiser makes of a small program.
pub struct Budget {
    pub all: usize,
    pub lukewarm: usize,
}

/// The hottest of some items, as many as their costs allow. Of equals, the cheaper go first.
pub fn hottest<T>(mut items: Vec<(T, Heat, usize)>, budget: Budget) -> impl Iterator<Item = T> {
    items.sort_by_key(|&(_, heat, cost)| (std::cmp::Reverse(heat), cost));
    let mut left = budget.all;
    items.into_iter().filter_map(move |(item, heat, cost)| {
        left = if heat < HOT { left.min(budget.lukewarm) } else { left };
        left = left.checked_sub(cost)?;
        Some(item)
    })
}
