//! Inlining small functions, so that the later passes know what their callers know.
//!
//! A call whose function changes only its own variables becomes an expression where it stands. Any
//! other is first moved ahead of its statement; see `hoist`. Afterwards, a variable whose address is no
//! longer taken is a plain one again.
//!
//! Why it is sound: the copy has variables and labels of its own, and its spans remember the call, so
//! a run-time error shows the same chain of calls. No inlined function leads to a recursive one, so
//! none takes from the stack budget.

mod choice;
mod copy;
mod hoist;

use std::collections::HashSet;
use std::mem::take;

use super::{Rule, Statistics};
use crate::ir::{
    Block, Expr, ExprKind, FunctionId, Node, NodeId, NodeMut, Program, StmtKind, Type, VariableId,
    calls,
};

pub fn inline_calls(program: &mut Program, statistics: &mut Statistics) {
    let chosen = choice::calls_to_inline(program);
    if chosen.is_empty() {
        return;
    }
    let callees = calls::callees(program);
    let mut inliner = Inliner { program, chosen, function: FunctionId::ENTRY, statistics };
    for function in calls::bottom_up(&callees).into_iter().flatten() {
        let mut body = take(&mut inliner.program[function].body);
        inliner.function = function;
        inliner.hoist_in(&mut body);
        inliner.expand_in_place(NodeMut::Block(&mut body));
        inliner.program[function].body = body;
    }
    empty_the_unused(program, &callees);
    promote_variables(program, statistics);
}

struct Inliner<'a> {
    program: &'a mut Program,
    chosen: HashSet<NodeId>,
    /// The caller.
    function: FunctionId,
    statistics: &'a mut Statistics,
}

impl Inliner<'_> {
    /// The function that `expr` calls, if that call is to be inlined.
    fn callee(&self, expr: &Expr) -> Option<FunctionId> {
        match expr.kind {
            ExprKind::Call { function, .. } if self.chosen.contains(&expr.id) => Some(function),
            _ => None,
        }
    }

    /// Whether a function's body may stand inside an expression.
    fn fits_an_expression(&self, id: FunctionId) -> bool {
        let is_own = |variable: VariableId| self.program[variable].owner.is_some();
        let does_more = |node: Node| match node {
            Node::Stmt(stmt) => match &stmt.kind {
                StmtKind::Assign(place, _) => !place.as_variable().is_some_and(is_own),
                StmtKind::Declare(_) | StmtKind::If { .. } | StmtKind::Labelled { .. } => false,
                StmtKind::Break(_) | StmtKind::Return(_) | StmtKind::Trap { .. } => false,
                _ => true,
            },
            _ => false,
        };
        let function = &self.program[id];
        function.result != Type::Unit && !Node::Block(&function.body).any(&does_more)
    }

    fn expand_in_place(&mut self, mut node: NodeMut) {
        node.reborrow().for_each_child(|child| self.expand_in_place(child));
        if let NodeMut::Expr(call) = node
            && let Some(callee) = self.callee(call)
            && self.fits_an_expression(callee)
        {
            self.statistics.note(Rule::InlinesCall);
            let statements = self.expand(call);
            *call = call.take().after(statements);
        }
    }

    /// Leaves the result in place of the call, and returns the statements that must come first.
    fn expand(&mut self, call: &mut Expr) -> Block {
        let span = call.span;
        let ExprKind::Call { function, arguments } = call.take().kind else {
            unreachable!("only calls are inlined")
        };
        let copy = copy::of(self.program, function, arguments, self.function, span);
        if let Some(result) = copy.result {
            *call = result;
        }
        copy.statements
    }
}

/// A function that is inlined everywhere must not count as hot code, or as a caller.
fn empty_the_unused(program: &mut Program, callees_before: &[Vec<FunctionId>]) {
    let still_called: HashSet<FunctionId> = calls::callees(program).into_iter().flatten().collect();
    for &id in callees_before.iter().flatten() {
        if !still_called.contains(&id) {
            let function = &mut program[id];
            let span = function.span;
            let result =
                (function.result != Type::Unit).then(|| Expr::zero(&function.result, span));
            function.body = vec![StmtKind::Return(result).at(span)];
            function.is_inlined = true;
        }
    }
}

fn promote_variables(program: &mut Program, statistics: &mut Statistics) {
    let mut is_addressed = vec![false; program.variables.len()];
    for function in &program.functions {
        Node::Block(&function.body).for_each(&mut |node| {
            if let Node::Expr(expr) = node
                && let ExprKind::Address(place) | ExprKind::Elements(place) = &expr.kind
                && let Some(variable) = place.root().as_variable()
            {
                is_addressed[variable.0] = true;
            }
        });
    }
    for (variable, is_addressed) in program.variables.iter_mut().zip(is_addressed) {
        if variable.is_addressed && !is_addressed && !variable.ty.is_aggregate() {
            statistics.note(Rule::PromotesVariable);
            variable.is_addressed = false;
            variable.escapes = false;
        }
    }
}
