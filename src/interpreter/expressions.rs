//! Evaluating expressions.

use std::rc::Rc;

use super::memory::{Address, Pointer, Value};
use super::{Interpreter, Locate, Result, fail};
use crate::ir::{Check, Expr, ExprKind, FloatOp, IntOp, Logic, Notation, Overflow, Portion, Type};
use crate::shared::fault::Fault;
use crate::shared::format::{self, Digits};
use crate::shared::text::Text;
use crate::shared::{machine, mask};

impl Interpreter<'_> {
    pub(super) fn evaluate(&mut self, expr: &Expr) -> Result<Value> {
        Ok(match &expr.kind {
            ExprKind::Bool(value) => Value::boolean(*value),
            ExprKind::Integer(value) => Value::Integer(*value),
            ExprKind::Float(value) => Value::Float(*value),
            ExprKind::Load { place, .. } => self.load(place)?,
            ExprKind::Arithmetic { op, left, right, overflow, .. } => Value::Integer(arithmetic(
                *op,
                self.integer(left)?,
                self.integer(right)?,
                *overflow,
                expr,
            )?),
            ExprKind::FloatArithmetic { op, left, right } => {
                Value::Float(float_arithmetic(*op, self.float(left)?, self.float(right)?, expr)?)
            }
            ExprKind::Compare { op, left, right } => {
                Value::boolean(op.holds(match (self.evaluate(left)?, self.evaluate(right)?) {
                    (Value::Integer(left), Value::Integer(right)) => left.partial_cmp(&right),
                    (Value::Float(left), Value::Float(right)) => left.partial_cmp(&right),
                    (Value::Text(left), Value::Text(right)) => {
                        left.as_str().partial_cmp(right.as_str())
                    }
                    _ => unreachable!("only scalars of one type are compared"),
                }))
            }
            ExprKind::Not(operand) => Value::boolean(!self.boolean(operand)?),
            ExprKind::Logic { op: Logic::And, left, right } => {
                Value::boolean(self.boolean(left)? && self.boolean(right)?)
            }
            ExprKind::Logic { op: Logic::Or, left, right } => {
                Value::boolean(self.boolean(left)? || self.boolean(right)?)
            }
            ExprKind::Convert(operand) => convert(self.evaluate(operand)?, expr)?,
            ExprKind::Within { index, bounds, subject, .. } => match self.integer(index)? {
                index if bounds.contains(index) => Value::Integer(index),
                index => {
                    return fail(
                        Check::Index,
                        [index, bounds.low, bounds.high],
                        subject,
                        expr.span,
                    );
                }
            },
            ExprKind::Call { function, arguments } => self.call(*function, arguments, expr.span)?,
            ExprKind::Sequence(block, value) => {
                self.block(block)?;
                self.evaluate(value)?
            }
            _ => self.evaluate_with_runtime(expr)?,
        })
    }

    /// Kept apart so that the frames of deep recursion stay small.
    #[inline(never)]
    fn evaluate_with_runtime(&mut self, expr: &Expr) -> Result<Value> {
        let span = expr.span;
        let target = || expr.ty.target().expect("the result is a pointer");
        Ok(match &expr.kind {
            ExprKind::Text(text) => Value::Text(Text::new(text).at(span)?),
            ExprKind::Similar(left, right) => {
                Value::boolean(self.text(left)?.is_similar(&self.text(right)?))
            }
            ExprKind::Join(left, right) => {
                Value::Text(self.text(left)?.append(self.text(right)?.as_str()).at(span)?)
            }
            ExprKind::Format(value, notation) => Value::Text(match self.evaluate(value)? {
                Value::Float(value) => {
                    Text::new(Digits::float(value, *notation).as_str()).at(span)?
                }
                value => Text::new(format::boolean(matches!(value, Value::Integer(1)), *notation))
                    .at(span)?,
            }),
            ExprKind::Substitute { mask, arguments } => {
                let mask = self.text(mask)?;
                let arguments = arguments
                    .iter()
                    .map(|argument| self.text(argument))
                    .collect::<Result<Vec<Text>>>()?;
                Value::Text(mask::substitute(&mask, &arguments).at(span)?)
            }
            ExprKind::Read { portion, notation, type_name } => {
                self.read(&expr.ty, *portion, *notation, type_name).about(type_name, span)?
            }
            ExprKind::Null => Value::Pointer(None),
            ExprKind::Address(place) => Value::Pointer(Some(Rc::new(self.pointer_to(place)?))),
            ExprKind::Elements(array) => self.elements(array, target())?,
            ExprKind::New(count) => {
                let length = self.integer(count)?;
                let size = self.machine.reserve(length, target().size()).at(span)?;
                let base = Address::allocate(size, false)
                    .map_err(|_| Fault::AllocationTooLarge(length))
                    .at(span)?;
                Value::Pointer(Some(Rc::new(Pointer {
                    base,
                    offset: 0,
                    length,
                    shape: Vec::new(),
                })))
            }
            _ => unreachable!("only the optimiser makes this expression"),
        })
    }

    fn read(
        &mut self,
        ty: &Type,
        portion: Portion,
        notation: Notation,
        type_name: &str,
    ) -> std::result::Result<Value, Fault> {
        match ty {
            Type::Bool => self
                .machine
                .read_bool(notation == Notation::OneZero, portion, type_name)
                .map(Value::boolean),
            Type::F64 => self.machine.read_float(portion, type_name).map(Value::Float),
            Type::Text => self.machine.read_text(type_name).map(Value::Text),
            _ => self.machine.read_integer(ty.bits(), portion, type_name).map(Value::Integer),
        }
    }

    pub(super) fn evaluate_all(&mut self, exprs: &[Expr]) -> Result<Vec<Value>> {
        exprs.iter().map(|expr| self.evaluate(expr)).collect()
    }

    pub(super) fn integer(&mut self, expr: &Expr) -> Result<i64> {
        let Value::Integer(value) = self.evaluate(expr)? else {
            unreachable!("the IR is verified")
        };
        Ok(value)
    }

    pub(super) fn boolean(&mut self, expr: &Expr) -> Result<bool> {
        Ok(self.integer(expr)? != 0)
    }

    fn float(&mut self, expr: &Expr) -> Result<f64> {
        let Value::Float(value) = self.evaluate(expr)? else { unreachable!("the IR is verified") };
        Ok(value)
    }

    fn text(&mut self, expr: &Expr) -> Result<Text> {
        let Value::Text(value) = self.evaluate(expr)? else { unreachable!("the IR is verified") };
        Ok(value)
    }
}

fn arithmetic(op: IntOp, left: i64, right: i64, overflow: Overflow, expr: &Expr) -> Result<i64> {
    if op.divides() && right == 0 {
        return fail(op.zero_check(), [left, 0, 0], "", expr.span);
    }
    let exact = op.apply(left, right);
    let wrapped = if expr.ty == Type::I32 { (exact as i32).into() } else { exact as i64 };
    if i128::from(wrapped) != exact && overflow == Overflow::Trap {
        let (check, first) = op.overflow_check(left, right, wrapped);
        return fail(check, [first, right, expr.ty.bits().into()], "", expr.span);
    }
    Ok(wrapped)
}

fn float_arithmetic(op: FloatOp, left: f64, right: f64, expr: &Expr) -> Result<f64> {
    if let Some(check) = op.zero_check().filter(|_| right == 0.0) {
        return fail(check, [left.to_bits().cast_signed(), 0, 0], "", expr.span);
    }
    Ok(match op {
        FloatOp::Add => left + right,
        FloatOp::Subtract => left - right,
        FloatOp::Multiply => left * right,
        FloatOp::Divide => left / right,
        FloatOp::Remainder => left % right,
        FloatOp::Power => machine::power(left, right),
    })
}

fn convert(value: Value, expr: &Expr) -> Result<Value> {
    Ok(match (value, &expr.ty) {
        (Value::Integer(value), Type::Bool) => Value::boolean(value != 0),
        (Value::Integer(value), Type::F64) => Value::Float(value as f64),
        (Value::Float(value), Type::Bool) => Value::boolean(value != 0.0),
        (Value::Float(value), ty) => match i64::try_from(value as i128) {
            Ok(whole) if !value.is_nan() && ty.range().contains(whole) => Value::Integer(whole),
            _ => {
                return fail(
                    Check::FloatToInteger,
                    [value.to_bits().cast_signed(), 0, ty.bits().into()],
                    "",
                    expr.span,
                );
            }
        },
        (integer, _) => integer,
    })
}
