//! What the passes share that give one operation a quicker form for its usual operands.

use super::hot_loops::each_body;
use crate::ir::{Block, Expr, FunctionId, GuardFacts, Interval, NodeMut, Program, Stmt, StmtKind};

/// Visits, inner ones first, the nodes that LLVM will optimise and that are in no guard or deferred block.
pub fn each_tuned_node(
    program: &mut Program,
    mut rewrite: impl FnMut(&mut Program, FunctionId, NodeMut),
) {
    each_body(program, |program, function, body| {
        let is_tuned = program[function].is_optimised;
        visit(NodeMut::Block(body), is_tuned, &mut |node| rewrite(program, function, node));
    });
}

pub fn each_outside_guards(node: NodeMut, rewrite: &mut impl FnMut(NodeMut)) {
    visit(node, true, rewrite);
}

fn visit(mut node: NodeMut, is_tuned: bool, rewrite: &mut impl FnMut(NodeMut)) {
    match node.reborrow() {
        NodeMut::Stmt(Stmt { kind: StmtKind::Versioned { fast, checked, .. }, .. }) => {
            visit(NodeMut::Block(fast), is_tuned, rewrite);
            visit(NodeMut::Block(checked), is_tuned, rewrite);
        }
        NodeMut::Stmt(Stmt { kind: StmtKind::Deferred { .. }, .. }) => {}
        NodeMut::Stmt(Stmt { kind: StmtKind::Outlined { body, is_optimised }, .. }) => {
            visit(NodeMut::Block(body), *is_optimised, rewrite)
        }
        other => other.for_each_child(|child| visit(child, is_tuned, rewrite)),
    }
    if is_tuned {
        rewrite(node);
    }
}

/// A statement for a guard. `value` only reads a variable.
pub fn require_within(value: &Expr, bounds: Interval) -> Stmt {
    value.for_guard().within(bounds).evaluated()
}

pub struct FastPath {
    /// Puts the operands into temporaries.
    pub operands: Block,
    pub guard: Block,
    pub value: Expr,
}

impl FastPath {
    /// Makes `operation`, which already reads the temporaries, the slow path.
    pub fn add_to(self, operation: &mut Expr, program: &mut Program, function: FunctionId) {
        let Self { mut operands, guard, value } = self;
        let span = operation.span;
        let result = program.add_temporary(function, "result", operation.ty.clone(), span);
        let mut quick = operation.clone();
        quick.replace_by(value);
        let fast = vec![program.assign(result, quick)];
        let checked = vec![program.assign(result, operation.clone())];
        operands.push(StmtKind::Versioned { guard, fast, checked }.at(span));
        *operation = Expr {
            range: operation.range,
            guard_facts: GuardFacts { passes: false, ..operation.guard_facts },
            ..program.load(result, span).after(operands)
        };
    }
}
