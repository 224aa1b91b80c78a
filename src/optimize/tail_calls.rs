//! The calls to itself that a function ends with: `return f(..)`, and `return term + f(..)`.

use crate::ir::{Expr, ExprKind, FunctionId, IntOp, Node, Overflow, Program, Stmt, StmtKind};
use crate::source::Span;

pub struct TailCall<'a> {
    pub arguments: &'a [Expr],
    pub span: Span,
    /// What is still to be added to the result, with a check.
    pub term: Option<&'a Expr>,
    /// Whether the term comes before the call. If not, it has the same value right after the
    /// arguments as it has after the call.
    pub is_term_first: bool,
}

impl<'a> TailCall<'a> {
    /// `result` is what the function `id` returns.
    pub fn of(program: &Program, id: FunctionId, result: &'a Expr) -> Option<Self> {
        let call = |expr: &'a Expr, term, is_term_first| match &expr.kind {
            ExprKind::Call { function, arguments } if *function == id => {
                Some(Self { arguments, span: expr.span, term, is_term_first })
            }
            _ => None,
        };
        let ExprKind::Arithmetic { op: IntOp::Add, left, right, .. } = &result.kind else {
            return call(result, None, false);
        };
        if result.overflow() != Overflow::Trap {
            return None;
        }
        // Only what has a lean copy is known to change nothing but these.
        let changed = program[id].replay.as_ref()?;
        let may_depend_on_the_call = |node: Node| {
            node.is_call() || node.variable().is_some_and(|variable| changed.contains(&variable))
        };
        let last = call(right, Some(left), true);
        if last.is_some() || Node::Expr(right).any(&may_depend_on_the_call) {
            return last;
        }
        call(left, Some(right), false)
    }
}

/// The calls that a function makes to itself: how many there are, and those that it ends with.
pub fn own_calls(program: &Program, id: FunctionId) -> (usize, Vec<TailCall<'_>>) {
    let mut count = 0;
    let mut tails = Vec::new();
    Node::Block(&program[id].body).for_each(&mut |node| match node {
        Node::Expr(Expr { kind: ExprKind::Call { function, .. }, .. }) => {
            count += usize::from(*function == id)
        }
        Node::Stmt(Stmt { kind: StmtKind::Return(Some(result)), .. }) => {
            tails.extend(TailCall::of(program, id, result))
        }
        _ => {}
    });
    (count, tails)
}
