//! Operators and conversions.

use super::{Checker, Node, Rule, hints};
use crate::diagnostics::{Hint, Problem};
use crate::frontend::Context;
use crate::frontend::check::{Expressions, Operator, Typed};
use crate::ir::{Expr, ExprKind, FloatOp, IntOp, Logic, Type};
use crate::source::abbreviate;

impl<'c> Expressions<'c, Rule> for Checker<'_, 'c> {
    const WHOLE_NUMBER: Type = Type::I64;

    fn context(&mut self) -> &mut Context<'c> {
        self.cx
    }

    fn operand(&mut self, node: Node) -> Option<Expr> {
        match node.rule() {
            Rule::boolean => Some(node.as_boolean_literal()),
            Rule::string => Some(node.as_string_literal()),
            Rule::name => {
                self.cx.variable(node).map(|variable| self.cx.ir.read(variable, node.span()))
            }
            _ => self.cx.refuse(Problem::MisplacedRead {}, node.span()),
        }
    }

    fn chain(&mut self, node: Node) -> Option<Expr> {
        let parts: Vec<Node> = node.children().take(6).collect();
        if let [_, first, middle, second, _] = parts[..]
            && first.rule() == Rule::ordering
        {
            let advice = self.cx.report(Problem::ComparesATruth {}, second.span());
            advice
                .help(Hint::JoinComparisons { and: "&&" })
                .fix(middle.span().at_end(), format!(" && {}", middle.text()));
        }
        let is_comparison = |operand: Node| {
            matches!(
                operand.without_parentheses().chained_by(),
                Some(Rule::equality | Rule::ordering)
            )
        };
        let is_nonzero = |operand: &Node| {
            operand.rule() == Rule::number && operand.text().contains(|c| ('1'..='9').contains(&c))
        };
        if matches!(node.chained_by(), Some(Rule::or | Rule::and))
            && node.operands().next().is_some_and(is_comparison)
            && let Some(number) = node.operands().find(is_nonzero)
        {
            let problem = Problem::AlwaysTrue { literal: abbreviate(number.text()) };
            self.cx.report(problem, number.span()).help(hints::REPEAT_THE_COMPARISON);
        }
        self.fold(node)
    }

    fn unary(&mut self, operator: Operator, operand: Typed) -> Option<Expr> {
        self.refuse_strings(operator, &[&operand])?;
        let number = if *operand.ty() == Type::F64 { Type::F64 } else { Type::I64 };
        Some(match operator.symbol {
            "+" => self.cx.convert(operand, &number),
            "-" => {
                let operand = self.cx.convert(operand, &number);
                self.cx.ir.negate(operand, operator.span)
            }
            _ => self.cx.convert(operand, &Type::Bool).negated(),
        })
    }

    fn binary(&mut self, left: Typed, operator: Operator, right: Typed) -> Option<Expr> {
        self.refuse_strings(operator, &[&left, &right])?;
        let has_float = *left.ty() == Type::F64 || *right.ty() == Type::F64;
        match operator.symbol {
            symbol @ ("&&" | "||") => {
                let left = self.cx.convert(left, &Type::Bool);
                let right = self.cx.convert(right, &Type::Bool);
                Some(left.logic(if symbol == "&&" { Logic::And } else { Logic::Or }, right))
            }
            _ if has_float => self.cx.float_operation(left, operator, right),
            "/" => {
                // The conversions stay explicit, even of literals, for `exact_quotient` to find.
                let [left, right] = [left, right].map(|operand| {
                    self.cx.index.conversions.push((operand.span, Type::F64));
                    ExprKind::Convert(Box::new(operand.value.convert(&Type::I64)))
                        .typed(Type::F64, operand.span)
                });
                Some(left.float_arithmetic(FloatOp::Divide, right, operator.span))
            }
            _ => {
                let left = self.cx.convert(left, &Type::I64);
                let right = self.cx.convert(right, &Type::I64);
                self.cx.integer_operation(left, operator, right, IntOp::DivideTruncating)
            }
        }
    }
}

impl Checker<'_, '_> {
    fn refuse_strings(&mut self, operator: Operator, operands: &[&Typed]) -> Option<()> {
        if operands.iter().any(|operand| *operand.ty() == Type::Text) {
            return self.cx.refuse(
                Problem::StringOperation { operator: operator.symbol.into() },
                operator.span,
            );
        }
        Some(())
    }

    pub(super) fn convert(&mut self, value: Typed, ty: &Type) -> Expr {
        match (*ty == Type::I64).then(|| self.exact_quotient(&value.value)).flatten() {
            Some(quotient) => {
                self.cx.index.conversions.push((value.span, Type::I64));
                quotient
            }
            None => self.cx.convert(value, ty),
        }
    }

    /// If `value` divides two integers, the same division without the detour through floats,
    /// which would lose digits beyond 2⁵³.
    fn exact_quotient(&self, value: &Expr) -> Option<Expr> {
        let integer = |operand: &Expr| match &operand.kind {
            ExprKind::Convert(integer) if integer.ty == Type::I64 => Some(Expr::clone(integer)),
            _ => None,
        };
        match &value.kind {
            ExprKind::FloatArithmetic { op: FloatOp::Divide, left, right } => {
                Some(self.cx.ir.arithmetic(
                    integer(left)?,
                    IntOp::DivideTruncating,
                    integer(right)?,
                    value.span,
                ))
            }
            ExprKind::Sequence(steps, last) => {
                Some(self.exact_quotient(last)?.after(steps.clone()))
            }
            _ => None,
        }
    }
}
