//! Remembering how large an array's values are, so that a loop does not measure them on every run.
//!
//! Each measured array gets a variable that bounds the elements measured so far.
//!
//! Why it stays true: a single store raises the bound to cover its value, and so does the guard of a
//! loop that has bounds for what it will store. Any other write first makes the bound unknown. That
//! includes the array's declaration, which is what gives the variable its first value.

use std::collections::HashMap;
use std::mem::take;

use crate::ir::{
    Comparison, Expr, FunctionId, IntOp, Node, NodeMut, Overflow, Program, Stmt, StmtKind, Type,
    VariableId,
};
use crate::optimize::{Rule, Statistics};

/// The variable that holds each measured array's magnitude; see `ExprKind::Magnitude`.
pub type Memos = HashMap<VariableId, VariableId>;

/// Adds to `node` what keeps the memos true.
pub fn maintain(
    program: &mut Program,
    function: FunctionId,
    memos: &Memos,
    node: NodeMut,
    statistics: &mut Statistics,
) {
    let NodeMut::Block(block) = node else {
        return node.for_each_child(|child| maintain(program, function, memos, child, statistics));
    };
    for mut stmt in take(block) {
        let mut forgotten = Vec::new();
        if stmt.is_innermost_loop() {
            // Work at each store would slow the loop down.
            Node::Stmt(&stmt).for_each(&mut |node| forgotten.extend(node.written_variable()));
            forgotten.sort();
            forgotten.dedup();
        } else {
            maintain(program, function, memos, NodeMut::Stmt(&mut stmt), statistics);
            forgotten.extend(Node::Stmt(&stmt).replaced_variable());
            if let StmtKind::Assign(place, value) = &mut stmt.kind
                && let Some(&memo) = place.as_element().and_then(|(array, _)| memos.get(&array))
            {
                statistics.note(Rule::RaisesMagnitudeAtStore);
                cover(program, function, memo, value);
            }
        }
        let unknown = || Expr::integer(i32::MAX.into(), &Type::I32, stmt.span);
        let memos = forgotten.iter().filter_map(|array| memos.get(array));
        block.extend(memos.map(|&memo| program.assign(memo, unknown())));
        block.push(stmt);
    }
}

/// Makes evaluating `value` raise `memo` to its magnitude.
fn cover(program: &mut Program, function: FunctionId, memo: VariableId, value: &mut Expr) {
    let span = value.span;
    let mut steps = vec![program.move_to_temporary(function, "stored", value)];
    for side in [value.clone(), mirrored(value.clone())] {
        let is_larger = side.clone().compare(Comparison::Greater, program.load(memo, span));
        steps.push(Stmt::branch(is_larger, vec![program.assign(memo, side)], Vec::new()));
    }
    *value =
        Expr { range: value.range, guard_facts: value.guard_facts, ..value.clone().after(steps) };
}

/// `-1 - value`, which turns a magnitude into the lowest value that has it, and back.
pub fn mirrored(value: Expr) -> Expr {
    let span = value.span;
    Expr::integer(-1, &Type::I32, span).arithmetic(
        IntOp::Subtract,
        value,
        Overflow::Impossible,
        span,
    )
}
