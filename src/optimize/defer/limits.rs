//! Choosing how large each operand in a block may be, so that no operation overflows.
//!
//! A value *takes* `n` bits if it lies from -2^n up to 2^n - 1. Each checked operation shares the bits
//! of its type among its operands, and they among theirs. One that is not known to fit is watched.
//!
//! Why it is sound: a sum or a difference takes one bit more than its larger operand, and a product one
//! more than both together. A running sum starts a block with one bit to spare, and all the terms that
//! the block can add fit in that bit.

use super::shape::Shape;
use crate::ir::{
    Block, Expr, ExprKind, IntOp, Interval, Node, NodeMut, Overflow, Program, Stmt, StmtKind,
    Tracking, VariableId,
};
use crate::optimize::{Rule, Statistics};
use crate::shared::fault::UNSET_MARK;

/// With tighter limits, most blocks would be undone.
const FEWEST_BITS: i32 = 7;
/// Operands whose limits are this close share the tighter one, and with it a register.
const SHARED_WITHIN: u32 = 4;

/// Makes the arithmetic in the body wrap, and returns the statements that watch the sums beforehand.
pub fn watch(
    program: &Program,
    shape: &mut Shape,
    iterations: i64,
    statistics: &mut Statistics,
) -> Option<Block> {
    let iterations = iterations as usize;
    let mut watcher =
        Watcher { program, sums: &shape.sums, iterations, is_too_tight: false, statistics };
    watcher.visit(NodeMut::Block(&mut shape.body));
    let mut sums = Block::new();
    for &(sum, _) in &shape.sums {
        let mut value = program.load(sum, shape.first.span);
        let bits = all_bits(&value) - 1;
        watcher.watch(&mut value, bits);
        sums.push(value.evaluated());
    }
    if watcher.is_too_tight || Node::Block(&shape.body).checks() > 0 {
        return None;
    }
    share_limits(&mut shape.body);
    Some(sums)
}

/// Whether an assignment must look out for the mark, which keeps its loop from being vectorised.
pub fn may_store_the_mark(program: &Program, node: Node) -> bool {
    let Node::Stmt(Stmt { kind: StmtKind::Assign(place, value), .. }) = node else { return false };
    let Some((array, _)) = place.as_element() else { return false };
    program[array].tracking == Tracking::Flags && value.values().contains(Tracking::MARK)
}

struct Watcher<'a> {
    program: &'a Program,
    sums: &'a [(VariableId, usize)],
    /// The most that a block has.
    iterations: usize,
    is_too_tight: bool,
    statistics: &'a mut Statistics,
}

impl Watcher<'_> {
    /// Sees to it that every operation in `node` is exact.
    fn visit(&mut self, node: NodeMut) {
        let may_store_the_mark = may_store_the_mark(self.program, node.as_ref());
        match node {
            NodeMut::Place(_) => {}
            NodeMut::Stmt(Stmt { kind: StmtKind::Assign(_, value), .. }) if may_store_the_mark => {
                self.statistics.note(Rule::DefersMark);
                self.limit(value, all_bits(value) - 1);
                value.guard_facts.at_least = Some(UNSET_MARK + 1);
            }
            NodeMut::Stmt(Stmt { kind: StmtKind::Assign(place, value), .. })
                if let Some(&(_, terms)) =
                    self.sums.iter().find(|(sum, _)| place.as_variable() == Some(*sum)) =>
            {
                self.statistics.note(Rule::DefersSum);
                let terms_in_a_block = (terms * self.iterations).next_power_of_two();
                self.add_terms(value, all_bits(value) - 1 - terms_in_a_block.ilog2() as i32);
            }
            NodeMut::Expr(expr) => self.expression(expr),
            _ => node.for_each_child(|child| self.visit(child)),
        }
    }

    fn expression(&mut self, expr: &mut Expr) {
        match &expr.kind {
            ExprKind::Arithmetic { op, .. } if !op.divides() => {
                if expr.is_checked() {
                    return self.share(expr, all_bits(expr));
                }
                if expr.overflow() == Overflow::Impossible {
                    defer(expr);
                }
            }
            // Outside a place, it claims something that a wrong value could break.
            ExprKind::BoundsCheck { .. } if !expr.is_checked() => {
                let ExprKind::BoundsCheck { index, .. } = expr.take().kind else { return };
                *expr = *index;
                return self.expression(expr);
            }
            _ => {}
        }
        NodeMut::Expr(expr).for_each_child(|child| self.visit(child));
    }

    /// `value` is the sum with terms added and subtracted.
    fn add_terms(&mut self, value: &mut Expr, bits: i32) {
        if let ExprKind::Arithmetic { left, right, .. } = &mut value.kind {
            self.add_terms(left, bits);
            self.limit(right, bits);
            defer(value);
        }
    }

    /// Sees to it that `value` is exact, and takes at most `bits`.
    fn limit(&mut self, value: &mut Expr, bits: i32) {
        let is_shared = matches!(value.kind, ExprKind::Arithmetic { op, .. } if !op.divides())
            && value.overflow() != Overflow::Wrap;
        if bits_of(value.values()) <= bits {
            self.expression(value);
        } else if is_shared {
            self.share(value, bits);
        } else if let ExprKind::Arithmetic { op, left, right, .. } = &mut value.kind
            && let (IntOp::DivideFlooring | IntOp::DivideTruncating, Some(divisor)) =
                (op, right.as_integer())
        {
            self.limit(left, bits + divisor.ilog2() as i32);
        } else {
            self.expression(value);
            self.watch(value, bits);
        }
    }

    fn share(&mut self, operation: &mut Expr, bits: i32) {
        let ExprKind::Arithmetic { op, left, right, .. } = &mut operation.kind else {
            unreachable!("only arithmetic has operands")
        };
        let for_both = bits - 1;
        let mut for_left = for_both;
        let mut for_right = for_both;
        if *op == IntOp::Multiply {
            // A factor that is known to be small leaves the rest to the other. A constant takes what it must.
            let most = |factor: &Expr| if factor.is_constant() { for_both } else { for_both / 2 };
            if bits_of(left.values()) <= most(left) {
                for_left = bits_of(left.values());
            } else {
                for_left = for_both - bits_of(right.values()).min(most(right));
            }
            for_right = for_both - for_left;
        }
        self.limit(left, for_left);
        self.limit(right, for_right);
        defer(operation);
    }

    fn watch(&mut self, value: &mut Expr, bits: i32) {
        self.is_too_tight |= bits < FEWEST_BITS;
        let end = 1 << bits.max(0);
        // A natural number is watched with one instruction less.
        let low = if value.values().low >= 0 { 0 } else { -end };
        let ty = value.ty.clone();
        let span = value.span;
        let bounds = Interval::new(low, end - 1);
        *value = ExprKind::Watch { value: Box::new(value.take()), bounds }.typed(ty, span);
        value.range = bounds;
    }
}

fn defer(operation: &mut Expr) {
    if let ExprKind::Arithmetic { overflow, .. } = &mut operation.kind {
        *overflow = Overflow::Deferred;
        operation.guard_facts.passes = false;
    }
}

fn all_bits(value: &Expr) -> i32 {
    value.ty.bits() as i32 - 1
}

fn bits_of(values: Interval) -> i32 {
    let magnitude = values.high.max(!values.low).max(0);
    (i64::BITS - magnitude.leading_zeros()) as i32
}

fn share_limits(body: &mut Block) {
    let mut widths = Vec::new();
    Node::Block(body).for_each(&mut |node| {
        if let Node::Expr(Expr { kind: ExprKind::Watch { bounds, .. }, .. }) = node {
            widths.push(bounds.length().ilog2());
        }
    });
    widths.sort();
    widths.dedup_by(|wider, tighter| *wider <= *tighter + SHARED_WITHIN);
    tighten(NodeMut::Block(body), &widths);
}

fn tighten(mut node: NodeMut, widths: &[u32]) {
    if let NodeMut::Expr(Expr { kind: ExprKind::Watch { bounds, .. }, .. }) = &mut node {
        let own = bounds.length().ilog2();
        let shared = widths.iter().copied().rfind(|&width| width <= own).unwrap_or(own);
        *bounds = Interval::new(bounds.low >> (own - shared), bounds.high >> (own - shared));
    }
    node.for_each_child(|child| tighten(child, widths));
}
