//! Making recursion cheap: which functions are inlined into themselves, and which get a lean copy.
//!
//! A recursive call normally pushes its site on the shadow stack, for the chain of calls in a run-time
//! error. A *lean* copy pushes nothing; on a failed check it has the outermost call replayed, this time
//! with the shadow stack. Every call of the program is still made; nothing is memoised.
//!
//! Why it is sound: such a function, with all that it calls, neither prints, reads, allocates nor
//! stores through a pointer. The globals that it assigns are put back. So the second run starts from
//! the same state as the first, and fails at the same place.

use std::collections::BTreeSet;

use super::{Rule, Statistics};
use crate::ir::{
    Expr, ExprKind, FunctionId, Node, Program, Stmt, StmtKind, Type, VariableId, calls,
};

/// These are in IR nodes.
const BUDGET: usize = 4000;
/// The first level gains most, since it saves the calls that return at once.
const LARGEST_WITH_ONE_LEVEL: usize = 1200;
const LARGEST_WITH_MORE: usize = 400;
const MOST_LEVELS: usize = 3;
/// Parameters and globals, which each outermost call must save.
const MOST_SAVED: usize = 12;
/// Each function of a ring needs an entry and a replay of its own, and a long ring gains little.
const LONGEST_RING: usize = 3;

pub fn shorten_calls(program: &mut Program, statistics: &mut Statistics) {
    let callees = calls::callees(program);
    let locals = program.locals();
    let mut budget = BUDGET;
    let mut afford = |size: usize| budget.checked_sub(size).map(|left| budget = left).is_some();
    // For each function that leaves no other trace: the globals that it may change.
    let mut changes: Vec<Option<BTreeSet<VariableId>>> = vec![None; callees.len()];
    for group in calls::bottom_up(&callees) {
        let members: BTreeSet<FunctionId> = group.iter().copied().collect();
        let of_member = |&id: &FunctionId| {
            let outside = callees[id.0].iter().filter(|callee| !members.contains(callee));
            let mut changed = own_changes(program, id, &locals[id.0])?;
            for callee in outside {
                changed.extend(changes[callee.0].as_ref()?);
            }
            Some(changed)
        };
        let changed: Option<Vec<_>> = group.iter().map(of_member).collect();
        let changed = changed.map(|sets| sets.into_iter().flatten().collect());
        let is_simple = |changed: &BTreeSet<VariableId>| {
            let saved = |&id: &FunctionId| changed.len() + program[id].parameters.len();
            group.len() <= LONGEST_RING && group.iter().all(|id| saved(id) <= MOST_SAVED)
        };
        let changed = changed.filter(is_simple);
        group.iter().for_each(|id| changes[id.0].clone_from(&changed));
        if program[group[0]].frame_cost == 0 {
            continue;
        }
        if changed.is_some() {
            let copied = lacking_a_lean_copy(program, &callees, group[0]);
            if afford(copied.iter().map(|&id| Node::Block(&program[id].body).size()).sum()) {
                statistics.note(Rule::ReplaysOnFailure);
                for id in copied {
                    program[id].replay = Some(changes[id.0].iter().flatten().copied().collect());
                }
            }
        }
        for id in group {
            let (levels, size) = levels_to_inline(program, id, &locals[id.0]);
            program[id].inlined_levels = if afford(size) { levels } else { 0 };
        }
    }
}

/// The globals that a function assigns itself, unless it may leave some other trace.
fn own_changes(
    program: &Program,
    id: FunctionId,
    locals: &[VariableId],
) -> Option<BTreeSet<VariableId>> {
    let is_plain = |ty: &Type| !ty.is_aggregate() && *ty != Type::Text;
    let mut is_repeatable = program[id].is_optimised
        && is_plain(&program[id].result)
        && locals.iter().all(|&local| is_plain(&program[local].ty) && !program[local].escapes);
    let mut changed = BTreeSet::new();
    Node::Block(&program[id].body).for_each(&mut |node| {
        changed.extend(node.written_variable().filter(|&id| program[id].owner.is_none()));
        is_repeatable &= match node {
            Node::Stmt(stmt) => is_silent(stmt),
            Node::Expr(Expr { kind: ExprKind::Read { .. } | ExprKind::New(_), .. }) => false,
            Node::Expr(expr) => is_plain(&expr.ty),
            Node::Block(_) | Node::Place(_) => true,
        };
    });
    is_repeatable.then_some(changed)
}

fn is_silent(stmt: &Stmt) -> bool {
    use StmtKind::*;
    match &stmt.kind {
        Assign(place, _) => place.as_variable().is_some(),
        Declare(_) | Evaluate(_) | If { .. } | While { .. } | For { .. } | Labelled { .. } => true,
        Break(_) | Continue(_) | Return(_) | Trap { .. } => true,
        Versioned { .. } | Attempt { .. } | Deferred { .. } => true,
        Fill { .. } | ReadArray { .. } | Push(_) | Print(_) | Outlined { .. } => false,
        CheckImageFolder(_) | WriteImage { .. } | Save(_) | Restore(_) => false,
    }
}

/// A lean copy calls only lean copies, so these are the functions that `first` can reach.
fn lacking_a_lean_copy(
    program: &Program,
    callees: &[Vec<FunctionId>],
    first: FunctionId,
) -> BTreeSet<FunctionId> {
    let mut found = BTreeSet::new();
    let mut pending = vec![first];
    while let Some(id) = pending.pop() {
        if program[id].replay.is_none() && found.insert(id) {
            pending.extend(&callees[id.0]);
        }
    }
    found
}

/// The number of levels, and the size that they add. A call that becomes a jump does not count.
fn levels_to_inline(program: &Program, id: FunctionId, locals: &[VariableId]) -> (usize, usize) {
    let body = Node::Block(&program[id].body);
    let is_own_call =
        |expr: &Expr| matches!(expr.kind, ExprKind::Call { function, .. } if function == id);
    let mut calls = 0;
    let mut jumps = 0;
    body.for_each(&mut |node| match node {
        Node::Expr(expr) => calls += usize::from(is_own_call(expr)),
        Node::Stmt(Stmt { kind: StmtKind::Return(Some(result)), .. }) => {
            jumps += usize::from(is_own_call(result))
        }
        _ => {}
    });
    let has_aggregates = locals.iter().any(|&local| program[local].ty.is_aggregate());
    let is_wanted = calls > jumps && program[id].is_optimised && !has_aggregates;
    let own = body.size();
    let mut levels = 0;
    let mut added = 0;
    while is_wanted && levels < MOST_LEVELS {
        let deeper = (calls - jumps) * (own + added);
        if own + deeper > if levels == 0 { LARGEST_WITH_ONE_LEVEL } else { LARGEST_WITH_MORE } {
            break;
        }
        levels += 1;
        added = deeper;
    }
    (levels, added)
}
