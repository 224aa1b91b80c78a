//! Turning `return term + f(..)` into a loop, which the lean copy of `f` runs in place of its body.
//!
//! The terms that wait for a result are added up on the way down, and their total is added to the
//! result at the end. A negative term, or one that the total has no room for, makes a real call.
//!
//! Why it is sound: while no term is negative, the sums on the way back would only grow, so all of
//! them fit if the last does. Each turn takes from the stack budget as a call does. So the loop fails
//! exactly when the recursion would, though not in the same place; the replay finds that.

use std::mem::take;

use super::fast_paths::require_within;
use super::tail_calls::{TailCall, own_calls};
use super::{Rule, Statistics};
use crate::ir::{
    Block, Expr, ExprKind, FunctionId, IntOp, Interval, Label, NodeMut, Overflow, Program, Stmt,
    StmtKind, VariableId, falls_through,
};
use crate::source::Span;

/// It pays only where no call is left. A jump reuses the frame, so no pointer may lead into it.
pub fn is_possible(program: &Program, id: FunctionId, locals: &[VariableId]) -> bool {
    let (count, tails) = own_calls(program, id);
    count == tails.len()
        && tails.iter().any(|tail| tail.term.is_some())
        && !locals.iter().any(|&local| program[local].is_addressed)
        && !falls_through(&program[id].body)
}

pub fn make_loops(program: &mut Program, statistics: &mut Statistics) {
    for (function, locals) in program.function_ids().zip(program.locals()) {
        if !is_possible(program, function, &locals) {
            continue;
        }
        statistics.note(Rule::Accumulates);
        let span = program[function].span;
        let ty = program[function].result.clone();
        let start = Expr::zero(&ty, span);
        let total = program.add_temporary(function, "total", ty, span);
        let label = program.add_label("accumulate");
        let mut body = program[function].body.clone();
        Rewriter { program, function, total, label }.visit(NodeMut::Block(&mut body));
        let condition = Expr::boolean(true, span);
        let repetition = StmtKind::While { label, condition, body, step: Block::new() };
        program[function].as_loop = Some(vec![program.assign(total, start), repetition.at(span)]);
    }
}

struct Rewriter<'a> {
    program: &'a mut Program,
    function: FunctionId,
    total: VariableId,
    label: Label,
}

impl Rewriter<'_> {
    fn visit(&mut self, mut node: NodeMut) {
        node.reborrow().for_each_child(|child| self.visit(child));
        let NodeMut::Block(block) = node else { return };
        for stmt in take(block) {
            match stmt.kind {
                StmtKind::Return(Some(result)) => block.extend(self.instead_of_returning(result)),
                _ => block.push(stmt),
            }
        }
    }

    fn instead_of_returning(&mut self, result: Expr) -> Block {
        let Some(tail) = TailCall::of(self.program, self.function, &result) else {
            return vec![self.finish(result)];
        };
        let span = tail.span;
        let mut term = tail.term.cloned();
        let mut arguments = tail.arguments.to_vec();
        let mut block = Block::new();
        if let Some(term) = term.as_mut().filter(|_| tail.is_term_first) {
            block.push(self.program.move_to_temporary(self.function, "term", term));
        }
        for argument in &mut arguments {
            block.push(self.program.move_to_temporary(self.function, "argument", argument));
        }
        if let Some(term) = term.as_mut().filter(|_| !tail.is_term_first) {
            block.push(self.program.move_to_temporary(self.function, "term", term));
        }
        match term {
            Some(term) => block.push(self.add_or_call(term, arguments, span)),
            None => block.extend(self.start_again(&arguments, span)),
        }
        block
    }

    fn add_or_call(&mut self, term: Expr, arguments: Vec<Expr>, span: Span) -> Stmt {
        let mut guard = Block::new();
        if term.values().low < 0 {
            guard.push(require_within(&term, Interval::new(0, term.ty.range().high)));
        }
        let mut sum = add(self.program.load(self.total, span), term.for_guard());
        guard.push(self.program.move_to_temporary(self.function, "sum", &mut sum));
        let mut fast = vec![self.program.assign(self.total, sum)];
        fast.extend(self.start_again(&arguments, span));
        let call = ExprKind::Call { function: self.function, arguments };
        let call = call.typed(term.ty.clone(), span);
        let checked = vec![self.finish(add(term, call))];
        StmtKind::Versioned { guard, fast, checked }.at(span)
    }

    fn start_again(&self, arguments: &[Expr], span: Span) -> Block {
        let mut block = vec![StmtKind::TakeFrame.at(span)];
        for (&parameter, argument) in self.program[self.function].parameters.iter().zip(arguments) {
            block.push(self.program.assign(parameter, argument.clone()));
        }
        block.push(StmtKind::Continue(self.label).at(span));
        block
    }

    fn finish(&self, result: Expr) -> Stmt {
        let span = result.span;
        StmtKind::Return(Some(add(self.program.load(self.total, span), result))).at(span)
    }
}

fn add(left: Expr, right: Expr) -> Expr {
    let span = right.span;
    left.arithmetic(IntOp::Add, right, Overflow::Trap, span)
}
