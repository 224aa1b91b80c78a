//! Recognising the loops that LLVM can vectorise once their checks are deferred.
//!
//! Such a loop counts by one to a fixed end, and computes only with integers. Its places in memory
//! are as `accesses` requires. And one iteration hands on to the next only sums and extremes.

use std::collections::HashSet;

use super::accesses::{self, Access};
use crate::ir::{
    Block, Comparison, Expr, ExprKind, IntOp, Node, NodeMut, Overflow, Program, Stmt, StmtKind,
    Type, VariableId,
};
use crate::optimize::effects::{Effects, inputs};

pub struct Shape {
    pub counter: VariableId,
    pub first: Expr,
    /// For a guard.
    pub last: Expr,
    /// 1 or -1.
    pub step: i64,
    /// Without what steps the counter.
    pub body: Block,
    pub accesses: Vec<Access>,
    /// The variables that only have terms added, and how many in an iteration at most.
    pub sums: Vec<(VariableId, usize)>,
}

impl Shape {
    pub fn of(program: &Program, stmt: &Stmt) -> Option<Self> {
        let mut shape = match &stmt.kind {
            StmtKind::For { variable, first, last, step, body, .. } => {
                Self::new(*variable, first, last.for_guard(), step.as_integer()?, body.clone())
            }
            StmtKind::While { condition, body, step, .. } => {
                Self::of_while(condition, [&body[..], step].concat())?
            }
            _ => return None,
        };
        let effects = Effects::of(stmt);
        let has_fixed_end =
            accesses::stride(program, &effects, shape.counter, &shape.last) == Some(0);
        let counts = shape.step.abs() == 1 && effects.owns(program, shape.counter);
        if !counts || !has_fixed_end || !is_plain(program, &shape.body) {
            return None;
        }
        NodeMut::Block(&mut shape.body).forget_originals();
        shape.accesses = accesses::settle(program, &effects, shape.counter, &mut shape.body)?;
        let is_a_recurrence =
            |store| shape.accesses.iter().any(|load| load.follows(store, shape.step));
        if shape.accesses.iter().any(is_a_recurrence) {
            return None;
        }
        for variable in inputs(Node::Block(&shape.body)) {
            if variable == shape.counter || !effects.replaced.contains(&variable) {
                continue;
            }
            let uses = Uses::of(variable, &shape.body);
            match effects.steps(program, variable) {
                Some(terms) if uses.reads == uses.writes => {
                    shape.sums.push((variable, terms.len()))
                }
                _ if uses.reads == uses.comparisons_and_copies => {}
                _ => return None,
            }
        }
        Some(shape)
    }

    fn new(counter: VariableId, first: &Expr, last: Expr, step: i64, body: Block) -> Self {
        let first = first.clone();
        Self { counter, first, last, step, body, accesses: Vec::new(), sums: Vec::new() }
    }

    /// `while i < n { …; i = i + 1 }`, or its mirror image.
    fn of_while(condition: &Expr, mut body: Block) -> Option<Self> {
        let ExprKind::Compare { op, left, right } = &condition.kind else { return None };
        let StmtKind::Assign(place, stepped) = body.pop()?.kind else { return None };
        let ExprKind::Arithmetic { op: onwards, left: before, right: step, .. } = &stepped.kind
        else {
            return None;
        };
        let counter = place.as_variable()?;
        let (step, backwards) = match (op, onwards) {
            (Comparison::Less | Comparison::LessOrEqual, IntOp::Add) => {
                (step.as_integer()?, IntOp::Subtract)
            }
            (Comparison::Greater | Comparison::GreaterOrEqual, IntOp::Subtract) => {
                (step.as_integer()?.checked_neg()?, IntOp::Add)
            }
            _ => return None,
        };
        let is_counter = |value: &Expr| value.as_variable() == Some(counter);
        let goes_onwards = (step > 0) == (*onwards == IntOp::Add);
        if !is_counter(left)
            || !is_counter(before)
            || !goes_onwards
            || Uses::of(counter, &body).writes > 0
            || Node::Expr(condition).any(&Node::asks_if_set)
        {
            return None;
        }
        let mut last = right.for_guard();
        if matches!(op, Comparison::Less | Comparison::Greater) {
            let one = Expr::integer(1, &last.ty, condition.span);
            last = last.arithmetic(backwards, one, Overflow::Trap, condition.span);
        }
        Some(Self::new(counter, left, last, step, body))
    }

    /// Whether the source itself says that the loop has fewer than `count` iterations.
    pub fn is_shorter_than(&self, count: i64) -> bool {
        let ends = self.first.range.hull(self.last.range);
        ends.high.abs_diff(ends.low) < count.unsigned_abs() - 1
    }
}

/// Whether every step of it has a counterpart on vectors, and it never jumps out.
fn is_plain(program: &Program, body: &Block) -> bool {
    let mut labels = HashSet::new();
    let mut is_plain = true;
    Node::Block(body).for_each(&mut |node| {
        is_plain &= match node {
            Node::Stmt(stmt) => match &stmt.kind {
                StmtKind::Assign(place, _) => is_number(&place.ty),
                StmtKind::Declare(variable) => is_number(&program[*variable].ty),
                StmtKind::If { .. } | StmtKind::Evaluate(_) => true,
                StmtKind::Labelled { label, .. } => {
                    labels.insert(*label);
                    true
                }
                StmtKind::Break(label) => labels.contains(label),
                _ => false,
            },
            Node::Expr(expr) => is_plain_operation(expr) && !node.asks_if_set(),
            Node::Block(_) | Node::Place(_) => true,
        };
        if let Some(variable) = node.variable() {
            is_plain &= program[variable].ty.is_aggregate() || !program[variable].is_addressed;
        }
    });
    is_plain
}

fn is_plain_operation(expr: &Expr) -> bool {
    use ExprKind::*;
    match &expr.kind {
        // No processor multiplies vectors of 64-bit integers to 128 bits.
        Arithmetic { op, right, .. } if op.divides() => right.as_integer().is_some_and(|divisor| {
            divisor > 0 && (expr.ty == Type::I32 || divisor.count_ones() == 1)
        }),
        Load { .. } => is_number(&expr.ty) || expr.ty.target().is_some(),
        Arithmetic { .. } | Integer(_) | Bool(_) | BoundsCheck { .. } | Elements(_) => true,
        Compare { left: operand, .. } | Convert(operand) => {
            is_number(&operand.ty) && is_number(&expr.ty)
        }
        Not(_) | Logic { .. } | Sequence(..) => true,
        _ => false,
    }
}

fn is_number(ty: &Type) -> bool {
    ty.is_integer() || *ty == Type::Bool
}

#[derive(Default)]
struct Uses {
    reads: usize,
    writes: usize,
    comparisons_and_copies: usize,
}

impl Uses {
    fn of(variable: VariableId, body: &Block) -> Self {
        let count = |value: &Expr| usize::from(value.as_variable() == Some(variable));
        let mut uses = Self::default();
        Node::Block(body).for_each(&mut |node| {
            uses.writes += usize::from(node.written_variable() == Some(variable));
            match node {
                Node::Expr(Expr { kind: ExprKind::Compare { left, right, .. }, .. }) => {
                    uses.comparisons_and_copies += count(left) + count(right)
                }
                Node::Stmt(Stmt { kind: StmtKind::Assign(_, value), .. }) => {
                    uses.comparisons_and_copies += count(value)
                }
                Node::Expr(value) => uses.reads += count(value),
                _ => {}
            }
        });
        uses
    }
}
