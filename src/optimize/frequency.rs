//! Static estimates of how often code runs. They decide only where effort is spent.

use crate::ir::{Expr, ExprKind, FunctionId, Node, Program, Stmt, StmtKind, VariableId, calls};

/// About how many times something runs.
pub type Frequency = u64;

/// The guess for a loop or a recursion of which nothing is known.
const UNKNOWN: Frequency = 1 << 24;

/// Visits every node of the program with its frequency, callers before the functions that they call.
pub fn each_node<'a>(program: &'a Program, mut visit: impl FnMut(FunctionId, Node<'a>, Frequency)) {
    fn walk<'a>(node: Node<'a>, frequency: Frequency, visit: &mut impl FnMut(Node<'a>, Frequency)) {
        let frequency = match node {
            Node::Stmt(stmt) if stmt.is_loop() => frequency.saturating_mul(iterations(stmt)),
            _ => frequency,
        };
        visit(node, frequency);
        node.for_each_child(|child| walk(child, frequency, visit));
    }
    let mut called: Vec<Frequency> = vec![0; program.functions.len()];
    for id in calls::bottom_up(&calls::callees(program)).into_iter().flatten().rev() {
        let recursion = if program[id].frame_cost > 0 { UNKNOWN } else { 1 };
        let frequency = called[id.0].max(1).saturating_mul(recursion);
        walk(Node::Block(&program[id].body), frequency, &mut |node, frequency| {
            if let Node::Expr(Expr { kind: ExprKind::Call { function, .. }, .. }) = node {
                called[function.0] = called[function.0].saturating_add(frequency);
            }
            visit(id, node, frequency)
        });
    }
}

/// A counter goes no further than its bounds, nor past the end of an array that it indexes.
fn iterations(stmt: &Stmt) -> Frequency {
    if steps_through_blocks(stmt) || undoes_a_block(stmt) {
        return 1;
    }
    let StmtKind::For { variable, first, last, body, .. } = &stmt.kind else { return UNKNOWN };
    let ends = first.range.hull(last.range);
    let mut most = ends.high.abs_diff(ends.low).saturating_add(1);
    if most >= 1 << 31 {
        most = UNKNOWN;
    }
    for stmt in body.iter().filter(|stmt| matches!(stmt.kind, StmtKind::Assign(..))) {
        Node::Stmt(stmt).for_each(&mut |node| {
            if let Node::Expr(Expr { kind: ExprKind::BoundsCheck { index, bounds, .. }, .. }) = node
                && follows(index, *variable)
            {
                most = most.min(bounds.high.abs_diff(bounds.low) + 1);
            }
        });
    }
    most
}

/// The estimate for the loop inside a block of deferred checks already covers all the blocks.
fn steps_through_blocks(stmt: &Stmt) -> bool {
    let StmtKind::While { body, .. } = &stmt.kind else { return false };
    let [Stmt { kind: StmtKind::Versioned { fast, .. }, .. }] = &body[..] else { return false };
    matches!(fast.first(), Some(Stmt { kind: StmtKind::Deferred { .. }, .. }))
}

/// That happens only a few times in a run.
fn undoes_a_block(stmt: &Stmt) -> bool {
    let StmtKind::For { body, .. } = &stmt.kind else { return false };
    matches!(body.first(), Some(Stmt { kind: StmtKind::Restore(_), .. }))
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
pub const HOT: Frequency = 100_000;

/// What may be spent in all, and how much of that on code that is not hot. That part is for people
/// who read what the optimiser makes of a small program.
pub struct Budget {
    pub all: usize,
    pub warm: usize,
}

/// The hottest of some items, as many as their costs allow. Of equals, the cheaper go first.
pub fn hottest<T>(
    mut items: Vec<(T, Frequency, usize)>,
    budget: Budget,
) -> impl Iterator<Item = T> {
    items.sort_by_key(|&(_, frequency, cost)| (std::cmp::Reverse(frequency), cost));
    let mut left = budget.all;
    items.into_iter().filter_map(move |(item, frequency, cost)| {
        left = if frequency < HOT { left.min(budget.warm) } else { left };
        left = left.checked_sub(cost)?;
        Some(item)
    })
}
