//! Type errors, implicit conversions, and the arithmetic that languages have in common.

use super::{Context, Operator, Typed};
use crate::diagnostics::{Diagnostic, Hint, Phrase, Problem};
use crate::ir::{Comparison, Expr, ExprKind, FloatOp, FunctionId, IntOp, Logic, Place, Type};
use crate::source::{Span, abbreviate};

impl Context<'_> {
    /// The value, if it has exactly this type.
    pub(crate) fn expect(&mut self, found: Typed, expected: &Type) -> Option<Expr> {
        if found.ty() == expected {
            return Some(found.value);
        }
        self.mismatch(&found, Phrase::Written { text: self.type_name(expected) })
    }

    pub(crate) fn mismatch<T>(&mut self, found: &Typed, expected: Phrase) -> Option<T> {
        self.refuse(Problem::Mismatch { expected, found: self.type_name(found.ty()) }, found.span)
    }

    pub(crate) fn incompatible(
        &mut self,
        target: &str,
        expected: &Type,
        found: &Typed,
    ) -> &mut Diagnostic {
        let expected = self.type_name(expected);
        let found_type = self.type_name(found.ty());
        self.report(
            Problem::IncompatibleAssignment {
                target: abbreviate(target),
                expected,
                found: found_type,
            },
            found.span,
        )
    }

    pub(crate) fn bad_operands<T>(
        &mut self,
        left: &Typed,
        operator: Operator,
        right: &Typed,
    ) -> Option<T> {
        let left = self.type_name(left.ty());
        let right = self.type_name(right.ty());
        self.refuse(
            Problem::BadOperands { operator: operator.symbol.into(), left, right },
            operator.span,
        )
    }

    pub(crate) fn bad_operand<T>(&mut self, operator: Operator, operand: &Typed) -> Option<T> {
        let problem = Problem::BadOperand {
            operator: operator.symbol.into(),
            operand: self.type_name(operand.ty()),
        };
        self.refuse(problem, operator.span)
    }

    pub(crate) fn wrong_argument_count<T>(
        &mut self,
        call: Span,
        function: FunctionId,
        expected: Phrase,
        given: usize,
    ) -> Option<T> {
        let name = abbreviate(&self.ir[function].name);
        let declared = self.ir[function].span;
        self.report(Problem::ArgumentCount { name, expected, given }, call)
            .related(declared, Hint::DeclaredHere {});
        None
    }

    /// A call to `name`, if it gives a value.
    pub(crate) fn with_value(&mut self, call: Expr, name: &str) -> Option<Expr> {
        if call.ty == Type::Unit {
            self.refuse(Problem::NoValue { name: abbreviate(name) }, call.span)
        } else {
            Some(call)
        }
    }

    /// Attaches a hint to the error that was just reported.
    pub(crate) fn help_last(&mut self, hint: Hint) {
        if let Some(error) = self.diagnostics.0.last_mut() {
            error.help(hint);
        }
    }

    /// Converts between booleans and numbers, and records that for the views.
    pub(crate) fn convert(&mut self, from: Typed, to: &Type) -> Expr {
        if from.ty() != to {
            self.index.conversions.push((from.span, to.clone()));
        }
        from.value.convert(to)
    }

    /// `+ - * / %` or a comparison on two integers of one type.
    pub(crate) fn integer_operation(
        &mut self,
        left: Expr,
        operator: Operator,
        right: Expr,
        division: IntOp,
    ) -> Option<Expr> {
        let op = match operator.symbol {
            "+" => IntOp::Add,
            "-" => IntOp::Subtract,
            "*" => IntOp::Multiply,
            "/" => division,
            "%" => IntOp::Modulo,
            symbol => return Some(left.compare(Comparison::from_symbol(symbol)?, right)),
        };
        if op.divides() && right.as_integer() == Some(0) {
            self.report(Problem::DividesByZero {}, operator.span);
        }
        Some(self.ir.arithmetic(left, op, right, operator.span))
    }

    /// `+ - * / % ^` or a comparison, after converting both operands to floats.
    pub(crate) fn float_operation(
        &mut self,
        left: Typed,
        operator: Operator,
        right: Typed,
    ) -> Option<Expr> {
        let left = self.convert(left, &Type::F64);
        let right = self.convert(right, &Type::F64);
        let op = match operator.symbol {
            "+" => FloatOp::Add,
            "-" => FloatOp::Subtract,
            "*" => FloatOp::Multiply,
            "/" => FloatOp::Divide,
            "%" => FloatOp::Remainder,
            "^" => FloatOp::Power,
            symbol => return Some(left.compare(Comparison::from_symbol(symbol)?, right)),
        };
        if op.zero_check().is_some() && matches!(right.kind, ExprKind::Float(0.0)) {
            self.report(Problem::DividesByZero {}, operator.span);
        }
        Some(left.float_arithmetic(op, right, operator.span))
    }

    /// A conjunction or disjunction of two booleans.
    pub(crate) fn logic(
        &mut self,
        left: Typed,
        operator: Operator,
        op: Logic,
        right: Typed,
    ) -> Option<Expr> {
        match (left.ty(), right.ty()) {
            (Type::Bool, Type::Bool) => Some(left.value.logic(op, right.value)),
            _ => self.bad_operands(&left, operator, &right),
        }
    }

    /// `-` on a number, or any other prefix operator as the negation of a boolean.
    pub(crate) fn negation(&mut self, operator: Operator, operand: Typed) -> Option<Expr> {
        match (operator.symbol == "-", operand.ty()) {
            (true, Type::I32 | Type::I64 | Type::F64) => {
                Some(self.ir.negate(operand.value, operator.span))
            }
            (false, Type::Bool) => Some(operand.value.negated()),
            _ => self.bad_operand(operator, &operand),
        }
    }

    /// `index`, checked against the bounds of `array`, which messages call `subject`.
    pub(crate) fn index_into(
        &mut self,
        array: &Place,
        subject: &str,
        index: Expr,
        span: Span,
    ) -> Expr {
        let array = array.ty.as_array().expect("only arrays are indexed");
        let bounds = crate::ir::Interval::new(array.first, array.last());
        match index.as_integer() {
            Some(constant) if bounds.contains(constant) => return index,
            Some(index) => {
                _ = self.report(
                    Problem::IndexAlwaysOutside { index, first: bounds.low, last: bounds.high },
                    span,
                )
            }
            None => {}
        }
        let ty = index.ty.clone();
        ExprKind::BoundsCheck {
            index: Box::new(index),
            bounds,
            subject: abbreviate(subject).into(),
            checked: true,
        }
        .typed(ty, span)
    }
}
