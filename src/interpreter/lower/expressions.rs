//! Expressions.

use super::super::arithmetic::bits;
use super::super::bytecode::{
    AuditOperation, Claim, Instruction, Operands, Operation, Register, Width,
};
use super::{Lowering, Mark};
use crate::ir::{Comparison, Expr, ExprKind, IntOp, Logic, Node, Overflow, Type};

impl<'a> Lowering<'a> {
    /// Returns a register that holds the value. It may be a variable's own, so it is good only
    /// until something is assigned.
    pub(super) fn evaluate(&mut self, expr: &'a Expr) -> Register {
        self.evaluate_for(expr, None)
    }

    pub(super) fn evaluate_into(&mut self, expr: &'a Expr, to: Register) {
        let from = self.evaluate_for(expr, Some(to));
        self.copy(to, from, &expr.ty, expr.span);
    }

    /// Returns a register that keeps the value whatever happens next.
    pub(super) fn evaluate_apart(&mut self, expr: &'a Expr) -> Register {
        if expr.is_constant() {
            return self.evaluate(expr);
        }
        let to = self.register(&expr.ty);
        self.scoped(|this| this.evaluate_into(expr, to));
        to
    }

    /// Returns a register that keeps the value while `later` are evaluated.
    pub(super) fn evaluate_before(&mut self, expr: &'a Expr, later: &[Node]) -> Register {
        if may_assign(later) { self.evaluate_apart(expr) } else { self.evaluate(expr) }
    }

    pub(super) fn evaluate_all(&mut self, exprs: &'a [Expr]) -> Vec<Register> {
        exprs.iter().map(|expr| self.evaluate_apart(expr)).collect()
    }

    fn pair(&mut self, left: &'a Expr, right: &'a Expr) -> [Register; 2] {
        [self.evaluate_before(left, &[Node::Expr(right)]), self.evaluate(right)]
    }

    /// The value goes to `wish` if that saves a copy. Only the last step writes there.
    fn evaluate_for(&mut self, expr: &'a Expr, wish: Option<Register>) -> Register {
        // The original may read the variable that is about to be assigned.
        let wish = wish.filter(|_| expr.original.is_none());
        let value = match &expr.kind {
            ExprKind::Bool(value) => self.constant((*value).into()),
            ExprKind::Integer(value) => self.constant(*value),
            ExprKind::Float(value) => self.constant(bits(*value)),
            ExprKind::Load { place, .. }
                if place.as_variable().is_some_and(|id| self.is_its_register(id)) =>
            {
                self.load_variable(expr, place)
            }
            ExprKind::BoundsCheck { index, bounds, subject, .. } => {
                let index = self.evaluate(index);
                let on_failure = self.unless_checked(expr.is_checked(), Claim::IndexIsInside);
                self.check(
                    Instruction::RequireWithin(index, *bounds),
                    expr.span,
                    subject,
                    on_failure,
                );
                index
            }
            ExprKind::Call { function, arguments } => self.call(*function, arguments, expr.span),
            ExprKind::Sequence(block, value) => {
                self.block(block);
                self.evaluate_for(value, wish)
            }
            _ => {
                let to = wish.unwrap_or_else(|| self.register(&expr.ty));
                self.scoped(|this| this.compute(expr, to));
                to
            }
        };
        self.claim_range(expr, value);
        self.claim_original(expr, value);
        value
    }

    fn compute(&mut self, expr: &'a Expr, to: Register) {
        let span = expr.span;
        let mut operands = |left, right| {
            let [left, right] = self.pair(left, right);
            Operands { to, left, right }
        };
        let operation = match &expr.kind {
            ExprKind::Load { place, .. } => return self.load(expr, place, to),
            ExprKind::Arithmetic { op, left, right, .. } => {
                let operands = operands(left, right);
                return self.arithmetic(expr, *op, operands);
            }
            ExprKind::FloatArithmetic { op, left, right } => {
                let step = Instruction::FloatArithmetic(*op, operands(left, right));
                return self.emit(step, span);
            }
            ExprKind::Compare { .. } | ExprKind::Not(_) | ExprKind::Logic { .. } => {
                let if_false = self.mark();
                let end = self.mark();
                self.jump_if(expr, false, if_false);
                self.set(to, 1, span);
                self.jump(end, span);
                self.reach(if_false);
                self.set(to, 0, span);
                return self.reach(end);
            }
            ExprKind::Convert(operand) => Operation::Convert {
                to,
                from: self.evaluate(operand),
                types: [&operand.ty, &expr.ty],
            },
            ExprKind::Text(text) => Operation::Text { to, text },
            ExprKind::Similar(left, right) => Operation::Similar(operands(left, right)),
            ExprKind::Join(left, right) => Operation::Join(operands(left, right)),
            ExprKind::Format(value, notation) => Operation::Format {
                to,
                from: self.evaluate(value),
                ty: &value.ty,
                notation: *notation,
            },
            ExprKind::Substitute(count) => Operation::Substitute { to, count: *count },
            &ExprKind::Read { portion, notation, ref type_name } => {
                return self.perform_on(
                    type_name,
                    Operation::Read { to, ty: &expr.ty, portion, notation, type_name },
                    span,
                );
            }
            ExprKind::Null => Operation::Null(to),
            ExprKind::Address(place) => self.pointer_to(place, to),
            ExprKind::Elements(array) => self.elements(array, target(expr), to),
            ExprKind::New(count) => {
                Operation::New { to, count: self.evaluate(count), element: target(expr) }
            }
            ExprKind::AllSet { array, from, to: last, effort } => {
                let first =
                    self.program[*array].ty.as_array().expect("only arrays are scanned").first;
                let array = self.variables[array.0];
                let run = self.pair(from, last);
                let effort = self.evaluate(effort);
                Operation::Audit(AuditOperation::AllSet { to, array, run, first, effort })
            }
            ExprKind::Reciprocal(divisor) => Operation::Audit(AuditOperation::Reciprocal {
                to,
                divisor: self.variables[divisor.0],
            }),
            ExprKind::ByReciprocal { op, dividend, divisor, reciprocal } => {
                let operands = operands(dividend, divisor);
                let reciprocal = self.evaluate(reciprocal);
                Operation::Audit(AuditOperation::ByReciprocal { op: *op, operands, reciprocal })
            }
            ExprKind::Whole(operand) => {
                Operation::Audit(AuditOperation::Whole { to, from: self.evaluate(operand) })
            }
            ExprKind::Watch { value, bounds } => return self.watch(value, *bounds, to),
            ExprKind::Bool(_)
            | ExprKind::Integer(_)
            | ExprKind::Float(_)
            | ExprKind::BoundsCheck { .. }
            | ExprKind::Call { .. }
            | ExprKind::Sequence(..) => {
                unreachable!("these need no register of their own")
            }
        };
        self.perform(operation, span);
    }

    fn arithmetic(&mut self, expr: &Expr, op: IntOp, operands: Operands) {
        if op.divides() {
            let step = Instruction::RequireNonzero {
                divisor: operands.right,
                dividend: operands.left,
                check: op.zero_check(),
            };
            self.check(
                step,
                expr.span,
                "",
                self.unless_checked(expr.checks_divisor(), Claim::DivisorIsNotZero),
            );
        }
        let step = |wraps| {
            let width = Width { is_narrow: expr.ty == Type::I32, wraps };
            match op {
                IntOp::Add => Instruction::Add(operands, width),
                IntOp::Subtract => Instruction::Subtract(operands, width),
                IntOp::Multiply => Instruction::Multiply(operands, width),
                _ => Instruction::Arithmetic(op, operands, width),
            }
        };
        if expr.overflow() == Overflow::Deferred {
            return self
                .doubt_unless(step(false), expr.span, |this| this.emit(step(true), expr.span));
        }
        self.check(
            step(expr.overflow() == Overflow::Wrap),
            expr.span,
            "",
            self.unless_checked(expr.overflow() == Overflow::Trap, Claim::ResultFits),
        );
    }

    /// Jumps to `target` if the condition's value is `holds`.
    pub(super) fn jump_if(&mut self, condition: &'a Expr, holds: bool, target: Mark) {
        let span = condition.span;
        self.scoped(|this| match &condition.kind {
            ExprKind::Not(operand) => this.jump_if(operand, !holds, target),
            ExprKind::Logic { op, left, right } => {
                let deciding = *op == Logic::Or;
                let undecided = this.mark();
                this.jump_if(left, deciding, if deciding == holds { target } else { undecided });
                this.jump_if(right, holds, target);
                this.reach(undecided);
            }
            &ExprKind::Compare { op, left: ref operand, ref right } => {
                let [mut left, mut right] = this.pair(operand, right);
                if operand.ty == Type::F64 {
                    return this
                        .emit(Instruction::JumpIfFloats { op, left, right, holds, target }, span);
                }
                if operand.ty == Type::Text {
                    let to = this.word();
                    this.perform(Operation::CompareTexts(Operands { to, left, right }), span);
                    left = to;
                    right = this.constant(0);
                }
                this.emit(Instruction::JumpIf { op, left, right, holds, target }, span);
            }
            _ => {
                let left = this.evaluate(condition);
                let right = this.constant(0);
                this.emit(
                    Instruction::JumpIf { op: Comparison::NotEqual, left, right, holds, target },
                    span,
                );
            }
        });
    }
}

fn target(pointer: &Expr) -> &Type {
    pointer.ty.target().expect("it is a pointer")
}

fn may_assign(nodes: &[Node]) -> bool {
    nodes.iter().any(|node| node.any(&|node| node.is_call() || matches!(node, Node::Block(_))))
}
