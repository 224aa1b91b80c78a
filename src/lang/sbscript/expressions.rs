//! The tables of operators and of conversions.

use super::{Checker, Node, Rule};
use crate::frontend::Context;
use crate::frontend::check::{Expressions, Operator, Typed};
use crate::ir::{Block, Comparison, Expr, ExprKind, FloatOp, Logic, Notation, Type};
use crate::source::Span;

impl<'c> Expressions<'c, Rule> for Checker<'_, 'c, '_> {
    const WHOLE_NUMBER: Type = Type::F64;

    fn context(&mut self) -> &mut Context<'c> {
        self.cx
    }

    fn operand(&mut self, node: Node) -> Option<Expr> {
        match node.rule() {
            Rule::boolean => Some(node.as_boolean_literal()),
            Rule::string => Some(node.as_string_literal()),
            Rule::name if self.may_be_elsewhere(node) => None,
            Rule::name => {
                self.cx.variable(node).map(|variable| self.cx.ir.read(variable, node.span()))
            }
            _ => {
                let call = self.call(node)?;
                self.cx.with_value(call, node.part(0)?.text())
            }
        }
    }

    fn unary(&mut self, operator: Operator, operand: Typed) -> Option<Expr> {
        self.cx.negation(operator, operand)
    }

    fn binary(&mut self, left: Typed, operator: Operator, right: Typed) -> Option<Expr> {
        use Type::{Bool, F64, Text};
        let span = operator.span;
        if let Some(op) = Comparison::from_symbol(operator.symbol)
            && left.ty() == right.ty()
        {
            return Some(left.value.compare(op, right.value));
        }
        match (left.ty(), operator.symbol, right.ty()) {
            (_, "&&", _) => self.cx.logic(left, operator, Logic::And, right),
            (_, "||", _) => self.cx.logic(left, operator, Logic::Or, right),
            (Bool, "|&" | "!&", Bool) => {
                Some(left.value.compare(Comparison::NotEqual, right.value))
            }
            (F64, "~", F64) => Some(self.are_near(left.value, right.value, span)),
            (Text, "~", Text) => Some(
                ExprKind::Similar(Box::new(left.value), Box::new(right.value)).typed(Bool, span),
            ),
            (Text, "+", _) | (_, "+", Text) => Some(
                ExprKind::Join(Box::new(self.text(left)), Box::new(self.text(right)))
                    .typed(Text, span),
            ),
            // Unlike `||` and `&&`, these evaluate both operands.
            (Bool, symbol @ ("+" | "*"), Bool) => {
                let op = if symbol == "+" { FloatOp::Add } else { FloatOp::Multiply };
                Some(
                    left.value
                        .convert(&F64)
                        .float_arithmetic(op, right.value.convert(&F64), span)
                        .convert(&Bool),
                )
            }
            (F64, "+" | "-" | "*" | "/" | "%" | "^", F64 | Bool)
            | (Bool, "+" | "-" | "*" | "/" | "%" | "^", F64) => {
                self.cx.float_operation(left, operator, right)
            }
            _ => self.cx.bad_operands(&left, operator, &right),
        }
    }
}

impl Checker<'_, '_, '_> {
    /// Whether an unknown variable could be declared in a file that failed to load.
    pub(super) fn may_be_elsewhere(&self, name: Node) -> bool {
        self.is_incomplete && self.cx.visible(name.text()).is_none()
    }

    fn are_near(&mut self, left: Expr, right: Expr, span: Span) -> Expr {
        let mut steps = Block::new();
        let difference = self.cx.ir.keep(
            "difference",
            left.float_arithmetic(FloatOp::Subtract, right, span),
            &mut steps,
        );
        let tolerance = self.header.tolerance;
        let not_above =
            difference.clone().compare(Comparison::LessOrEqual, Expr::float(tolerance, span));
        not_above
            .logic(
                Logic::And,
                difference.compare(Comparison::GreaterOrEqual, Expr::float(-tolerance, span)),
            )
            .after(steps)
    }

    pub(super) fn text(&mut self, value: Typed) -> Expr {
        if *value.ty() != Type::Text {
            self.cx.index.conversions.push((value.span, Type::Text));
        }
        as_text(value.value)
    }

    /// `value` as a value of type `to`, or `value` back if it does not convert.
    pub(super) fn convert(&mut self, value: Typed, to: &Type) -> Result<Expr, Box<Typed>> {
        match to {
            _ if !converts(value.ty(), to) => Err(Box::new(value)),
            Type::Text => Ok(self.text(value)),
            _ => Ok(self.cx.convert(value, to)),
        }
    }

    pub(super) fn assignable(&mut self, name: &str, ty: &Type, value: Typed) -> Option<Expr> {
        self.convert(value, ty).map_err(|value| _ = self.cx.incompatible(name, ty, &value)).ok()
    }
}

pub(super) fn converts(from: &Type, to: &Type) -> bool {
    from == to || *to == Type::Text || (*from == Type::Bool && *to == Type::F64)
}

pub(super) fn notation(ty: &Type) -> Notation {
    match ty {
        Type::F64 => Notation::Float15,
        Type::Bool => Notation::OneZero,
        _ => Notation::Plain,
    }
}

pub(super) fn as_text(value: Expr) -> Expr {
    let notation = notation(&value.ty);
    let span = value.span;
    if value.ty == Type::Text {
        value
    } else {
        ExprKind::Format(Box::new(value), notation).typed(Type::Text, span)
    }
}
