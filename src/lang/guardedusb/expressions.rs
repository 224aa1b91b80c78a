//! Operators and built-in functions.

use super::arrays::Updated;
use super::{Checker, Node, Rule, hints};
use crate::diagnostics::{Hint, Phrase, Problem};
use crate::frontend::Context;
use crate::frontend::check::{Expressions, Operator, Typed};
use crate::frontend::habits::lessons::ONLY_INTEGERS;
use crate::ir::{Comparison, Expr, IntOp, Logic, Type};

impl<'c> Expressions<'c, Rule> for Checker<'_, 'c> {
    const WHOLE_NUMBER: Type = Type::I32;

    fn context(&mut self) -> &mut Context<'c> {
        self.cx
    }

    fn operand(&mut self, node: Node) -> Option<Expr> {
        match node.rule() {
            Rule::boolean => Some(node.as_boolean_literal()),
            Rule::name => {
                self.cx.variable(node).map(|variable| self.cx.ir.read(variable, node.span()))
            }
            Rule::access => self.access(node),
            Rule::call => self.call(node),
            _ => self.cx.misplaced_string(node.span(), "print \"x = \" || x"),
        }
    }

    fn unary(&mut self, operator: Operator, operand: Typed) -> Option<Expr> {
        self.cx.negation(operator, operand)
    }

    fn binary(&mut self, left: Typed, operator: Operator, right: Typed) -> Option<Expr> {
        let equality = Comparison::from_symbol(operator.symbol).filter(|op| op.is_equality());
        match (left.ty(), operator.symbol, right.ty(), equality) {
            (_, "/\\", ..) => self.cx.logic(left, operator, Logic::And, right),
            (_, "\\/", ..) => self.cx.logic(left, operator, Logic::Or, right),
            (Type::I32, _, Type::I32, _) => {
                self.cx.integer_operation(left.value, operator, right.value, IntOp::DivideFlooring)
            }
            (Type::Bool, _, Type::Bool, Some(op)) => Some(left.value.compare(op, right.value)),
            _ => self.cx.bad_operands(&left, operator, &right),
        }
    }

    fn chain(&mut self, node: Node) -> Option<Expr> {
        match node.chained_by()? {
            Rule::comma => {
                self.list(node)?;
                let error = self.cx.report(Problem::MisplacedList {}, node.span());
                let has_decimal_comma = |three: &[u8]| {
                    three[0].is_ascii_digit() && three[1] == b',' && three[2].is_ascii_digit()
                };
                if node.operands().count() == 2
                    && node.text().as_bytes().windows(3).any(has_decimal_comma)
                {
                    error.help(ONLY_INTEGERS);
                }
                None
            }
            Rule::concatenation => {
                let operands: Vec<Option<Typed>> = node
                    .operands()
                    .filter(|operand| operand.rule() != Rule::string)
                    .map(|operand| self.expression(operand))
                    .collect();
                let operator = node.children().nth(1)?.span();
                let error = self.cx.report(Problem::MisplacedConcatenation {}, operator);
                if operands.iter().flatten().any(|operand| *operand.ty() == Type::Bool) {
                    error.replace(operator, "\\/");
                }
                None
            }
            Rule::equality if node.children().len() > 3 => self.chained_equality(node),
            _ => self.fold(node),
        }
    }
}

impl Checker<'_, '_> {
    pub(super) fn integer(&mut self, node: Node) -> Option<Expr> {
        let value = self.expression(node)?;
        self.cx.expect(value, &Type::I32)
    }

    /// `==` and `!=` chain only over booleans. The fold itself checks all but the first operand.
    fn chained_equality(&mut self, node: Node) -> Option<Expr> {
        let known_before = self.cx.index.types.len();
        let errors_before = self.cx.diagnostics.0.len();
        let value = self.fold(node);
        let first = node.operands().next()?.without_parentheses().span();
        let starts_with_integer = self.cx.index.types[known_before..].contains(&(first, Type::I32));
        if !starts_with_integer {
            return value;
        }
        let second_operator = node.children().nth(3)?.span();
        self.cx
            .diagnostics
            .0
            .extract_if(errors_before.., |error| error.span == second_operator)
            .for_each(drop);
        self.cx
            .report(Problem::ChainedComparison {}, second_operator)
            .help(Hint::JoinComparisons { and: "/\\" });
        None
    }

    fn call(&mut self, node: Node) -> Option<Expr> {
        let group = node.child(Rule::group)?;
        let argument = self.expression(group);
        if group.without_parentheses().chained_by() == Some(Rule::comma)
            && matches!(node.keyword(), Some("min" | "max"))
        {
            self.cx.help_last(hints::EXTREMES_ARE_INDICES);
        }
        let argument = argument?;
        let Type::Array(array) = argument.ty().clone() else {
            return self.cx.mismatch(&argument, Phrase::Array {});
        };
        let updated = Updated::from_expression(argument.value);
        let constant = |value| Expr::integer(value, &Type::I32, node.span());
        let result = match node.child(Rule::builtin)?.text() {
            "size" => array.length as i64,
            "min" => array.first,
            "max" => array.last(),
            _ if array.length == 1 => {
                return Some(self.element(updated, constant(array.first), node.span()));
            }
            _ => {
                return self
                    .cx
                    .refuse(Problem::NotOneElement { length: array.length }, argument.span);
            }
        };
        Some(constant(result).after(self.evaluate_only(updated)))
    }
}
