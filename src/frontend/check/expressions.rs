//! The walk over operators, which is the same in every language.

use super::Context;
use crate::diagnostics::{Hint, Problem};
use crate::frontend::syntax::{Node, Role, TokenKind, string_value};
use crate::ir::{Block, Expr, ExprKind, Type};
use crate::source::{Span, abbreviate};

/// After this many operators a chain's running result goes into a temporary, so that the IR of a
/// long sum is a flat run of statements and not a deep tree.
const LONGEST_UNBROKEN_CHAIN: usize = 16;

/// A checked expression, and the text that it came from.
pub struct Typed {
    pub value: Expr,
    pub span: Span,
}

impl Typed {
    pub fn ty(&self) -> &Type {
        &self.value.ty
    }
}

#[derive(Clone, Copy)]
pub struct Operator<'t> {
    pub symbol: &'t str,
    pub span: Span,
}

/// A language says what its operands and operators mean, and gets `expression` in return.
pub trait Expressions<'c, R: pest::RuleType> {
    /// The type of a literal without a point.
    const WHOLE_NUMBER: Type;

    fn context(&mut self) -> &mut Context<'c>;

    /// Anything but an operator, a number or parentheses.
    fn operand(&mut self, node: Node<R>) -> Option<Expr>;

    fn unary(&mut self, operator: Operator, operand: Typed) -> Option<Expr>;

    fn binary(&mut self, left: Typed, operator: Operator, right: Typed) -> Option<Expr>;

    /// Checks a chain of operators. A language overrides this for chains with rules of their own.
    fn chain(&mut self, node: Node<R>) -> Option<Expr> {
        self.fold(node)
    }

    fn expression(&mut self, node: Node<R>) -> Option<Typed> {
        let node = node.without_parentheses();
        let value = match node.role() {
            Role::Token(TokenKind::Number) => {
                self.context().number(node.text(), false, &Self::WHOLE_NUMBER, node.span())
            }
            Role::Chain => self.chain(node),
            Role::Unary => self.prefixed(node),
            _ => self.operand(node),
        };
        Some(self.context().typed(value?, node.span()))
    }

    /// Checks the first expression among the children of `parent`.
    fn expression_in(&mut self, parent: Node<R>) -> Option<Typed> {
        self.expression(parent.expression()?)
    }

    /// Checks every expression among the children of `parent`, even after one has an error.
    fn expressions_in(&mut self, parent: Node<R>) -> Option<Vec<Typed>> {
        let checked: Vec<Option<Typed>> =
            parent.expressions().map(|node| self.expression(node)).collect();
        checked.into_iter().collect()
    }

    /// For the arguments of an unknown function, which may well take strings.
    fn check_all_but_strings(&mut self, call: Node<R>) {
        for argument in call.expressions() {
            if !matches!(argument.role(), Role::Token(TokenKind::String)) {
                self.expression(argument);
            }
        }
    }

    fn prefixed(&mut self, node: Node<R>) -> Option<Expr> {
        let operator = node.part(0)?;
        let operand = node.part(1)?;
        // The smallest integer can be written only as one literal with its sign.
        if operator.symbol() == "-" && matches!(operand.role(), Role::Token(TokenKind::Number)) {
            let value =
                self.context().number(operand.text(), true, &Self::WHOLE_NUMBER, node.span())?;
            self.context().index.types.push((operand.span(), value.ty.clone()));
            return Some(value);
        }
        let operand = self.expression(operand)?;
        self.unary(Operator { symbol: operator.symbol(), span: operator.span() }, operand)
    }

    fn fold(&mut self, chain: Node<R>) -> Option<Expr> {
        let mut children = chain.children();
        let mut result = self.expression(children.next()?);
        let mut earlier_steps = Block::new();
        for count in 1.. {
            let (Some(operator), Some(operand)) = (children.next(), children.next()) else { break };
            let operands = result.zip(self.expression(operand));
            let operator = Operator { symbol: operator.symbol(), span: operator.span() };
            let value = operands.and_then(|(left, right)| self.binary(left, operator, right));
            let context = self.context();
            result = value.map(|mut value| {
                if count % LONGEST_UNBROKEN_CHAIN == 0 && children.len() > 0 {
                    value = context.ir.keep("partial", value, &mut earlier_steps);
                }
                context.typed(value, chain.span().to(operand.span()))
            });
        }
        Some(result?.value.after(earlier_steps))
    }
}

impl Context<'_> {
    pub(crate) fn typed(&mut self, value: Expr, span: Span) -> Typed {
        self.index.types.push((span, value.ty.clone()));
        Typed { value, span }
    }

    /// For a value that is about to be stored in a variable of type `ty`.
    pub(crate) fn advise_if_cut(&mut self, value: &Typed, ty: &Type) {
        if let ExprKind::Float(literal) = value.value.kind
            && ty.is_integer()
            && literal.fract() != 0.0
        {
            let problem = Problem::LiteralIsCut {
                literal: abbreviate(&literal.to_string()),
                whole: literal as i64,
            };
            self.report(problem, value.span).help(Hint::UseFloat {});
        }
    }

    pub(crate) fn number(
        &mut self,
        digits: &str,
        is_negative: bool,
        whole_type: &Type,
        span: Span,
    ) -> Option<Expr> {
        let literal = format!("{}{digits}", if is_negative { "-" } else { "" });
        let ty = if digits.contains('.') { &Type::F64 } else { whole_type };
        let value = match ty {
            Type::F64 => {
                literal.parse().ok().filter(|value: &f64| value.is_finite()).map(ExprKind::Float)
            }
            _ => literal
                .parse()
                .ok()
                .filter(|&value| ty.range().contains(value))
                .map(ExprKind::Integer),
        };
        if value.is_none() {
            let error = self.report(
                Problem::LiteralOutOfRange {
                    literal: abbreviate(&literal),
                    ty: self.type_name(ty),
                },
                span,
            );
            error.help =
                ty.is_integer().then(|| Hint::Range { min: ty.range().low, max: ty.range().high });
        }
        Some(value?.typed(ty.clone(), span))
    }
}

impl<R: pest::RuleType> Node<'_, R> {
    pub fn as_string_literal(self) -> Expr {
        Expr::text(&string_value(self.text()), self.span())
    }

    pub fn as_boolean_literal(self) -> Expr {
        Expr::boolean(self.text().eq_ignore_ascii_case("true"), self.span())
    }
}
