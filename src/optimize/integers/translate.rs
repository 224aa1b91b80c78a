//! Rewriting code on floats to use integers, with a check wherever the two could differ.
//!
//! Why it is sound: on whole numbers up to 2^53, an operation on floats whose exact result is such a
//! number gives that result, and each result is checked to be one. Beyond that they differ only in a
//! negative zero, in the sign of a remainder and in a zero divisor. A sum is never a negative zero
//! unless an operand is, and the other operations are checked to have natural operands.

use std::collections::HashMap;

use super::wholeness::Wholeness;
use crate::ir::{
    Block, Expr, ExprKind, FloatOp, FunctionId, IntOp, Interval, Node, NodeMut, Overflow, Place,
    Program, Stmt, StmtKind, Type, VariableId,
};
use crate::optimize::{Rule, Statistics};
use crate::source::Span;

const LARGEST: i64 = 1 << 53;
const EXACT: Interval = Interval::new(-LARGEST, LARGEST);
const NATURAL: Interval = Interval::new(0, LARGEST);
const POSITIVE: Interval = Interval::new(1, LARGEST);
/// The exponents for which multiplying is quicker than the runtime.
const SMALL: Interval = Interval::new(1, 8);

pub struct Translator<'a> {
    pub program: &'a mut Program,
    pub function: FunctionId,
    pub wholeness: &'a Wholeness,
    pub stand_ins: &'a HashMap<VariableId, VariableId>,
    pub statistics: &'a mut Statistics,
}

impl Translator<'_> {
    /// Every expression keeps its type, unless what takes it now wants an integer.
    pub fn visit(&mut self, node: NodeMut) {
        match node {
            NodeMut::Stmt(Stmt { kind: StmtKind::Declare(variable), .. }) => {
                *variable = self.stand_in(*variable)
            }
            NodeMut::Stmt(Stmt { kind: StmtKind::Assign(place, value), .. }) => {
                let variable = place.as_variable().expect("the loop has only variables");
                *place = self.program.place(self.stand_in(variable), place.span);
                if place.ty == Type::I64 {
                    *value = self.integer(value.take());
                } else {
                    self.visit(NodeMut::Expr(value));
                }
            }
            NodeMut::Expr(expr) => self.expression(expr),
            _ => node.for_each_child(|child| self.visit(child)),
        }
    }

    fn expression(&mut self, expr: &mut Expr) {
        if super::is_remainder(Node::Expr(expr)) && self.wholeness.is_likely(expr) {
            *expr = self.integer(expr.take()).convert(&Type::F64);
            return;
        }
        match &mut expr.kind {
            ExprKind::Load { place, .. } => *expr = self.load(place).convert(&expr.ty),
            ExprKind::Compare { left, right, .. }
                if self.is_safe_bet(left) && self.is_safe_bet(right) =>
            {
                **left = self.integer(left.take());
                **right = self.integer(right.take());
            }
            _ => NodeMut::Expr(expr).for_each_child(|child| self.visit(child)),
        }
    }

    /// A comparison such as `d <= n / 2` is as good with a fraction.
    fn is_safe_bet(&self, operand: &Expr) -> bool {
        let may_be_a_fraction = |node: Node| {
            let Node::Expr(expr) = node else { return false };
            matches!(
                expr.kind,
                ExprKind::FloatArithmetic { op: FloatOp::Divide | FloatOp::Power, .. }
            )
        };
        self.wholeness.is_likely(operand) && !Node::Expr(operand).any(&may_be_a_fraction)
    }

    fn stand_in(&self, variable: VariableId) -> VariableId {
        self.stand_ins.get(&variable).copied().unwrap_or(variable)
    }

    fn load(&self, place: &Place) -> Expr {
        let variable = place.as_variable().expect("the loop has only variables");
        self.program.read(self.stand_in(variable), place.span)
    }

    /// The integer that a float equals. It fails if there is none.
    fn integer(&mut self, mut float: Expr) -> Expr {
        let span = float.span;
        let is_likely = self.wholeness.is_likely(&float);
        match float.kind {
            ExprKind::Float(value) if let Some(whole) = Expr::whole_value(value) => {
                Expr::integer(whole, &Type::I64, span)
            }
            ExprKind::Load { place, .. } if is_likely => self.load(&place),
            ExprKind::Sequence(mut block, value) => {
                self.visit(NodeMut::Block(&mut block));
                self.integer(*value).after(block)
            }
            ExprKind::FloatArithmetic { op, left, right } if is_likely => {
                let left = self.integer(*left);
                let right = self.integer(*right);
                self.operation(op, left, right, span)
            }
            _ => {
                self.expression(&mut float);
                float.whole()
            }
        }
    }

    fn operation(&mut self, op: FloatOp, left: Expr, right: Expr, span: Span) -> Expr {
        let apply = |left: Expr, op, right| left.arithmetic(op, right, Overflow::Trap, span);
        match op {
            FloatOp::Add => {
                left.arithmetic(IntOp::Add, right, Overflow::Impossible, span).within(EXACT)
            }
            FloatOp::Subtract => {
                left.arithmetic(IntOp::Subtract, right, Overflow::Impossible, span).within(EXACT)
            }
            FloatOp::Multiply => {
                apply(left.within(NATURAL), IntOp::Multiply, right.within(NATURAL)).within(NATURAL)
            }
            FloatOp::Remainder => {
                apply(left.within(NATURAL), IntOp::Modulo, right.within(POSITIVE))
            }
            FloatOp::Divide => {
                self.statistics.note(Rule::DividesExactly);
                let mut ahead = Block::new();
                let dividend = self.keep(left.within(NATURAL), &mut ahead);
                let divisor = self.keep(right.within(POSITIVE), &mut ahead);
                let quotient = self.keep(
                    apply(dividend.clone(), IntOp::DivideTruncating, divisor.clone()),
                    &mut ahead,
                );
                // LLVM sees through this form for `(n - n % 10) / 10`, and not through a remainder.
                let multiple =
                    quotient.clone().arithmetic(IntOp::Multiply, divisor, Overflow::Wrap, span);
                let left_over =
                    dividend.arithmetic(IntOp::Subtract, multiple, Overflow::Wrap, span);
                ahead.push(left_over.within(Interval::exactly(0)).evaluated());
                quotient.after(ahead)
            }
            FloatOp::Power => match right.as_integer().filter(|&exponent| SMALL.contains(exponent))
            {
                Some(exponent) => {
                    let mut ahead = Block::new();
                    let base = self.keep(left.within(NATURAL), &mut ahead);
                    let mut power = base.clone();
                    for _ in 1..exponent {
                        power = apply(power, IntOp::Multiply, base.clone());
                    }
                    power.within(NATURAL).after(ahead)
                }
                None => {
                    let [base, exponent] = [left, right].map(|operand| operand.convert(&Type::F64));
                    base.float_arithmetic(op, exponent, span).whole()
                }
            },
        }
    }

    /// Evaluates `value` at the end of `block`, and returns an expression that repeats the result.
    fn keep(&mut self, mut value: Expr, block: &mut Block) -> Expr {
        block.push(self.program.move_to_temporary(self.function, "operand", &mut value));
        value
    }
}
