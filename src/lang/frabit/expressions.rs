//! Operators.

use super::{Checker, Node, Rule, hints};
use crate::diagnostics::{Confidence, Hint, Phrase, Problem};
use crate::frontend::Context;
use crate::frontend::check::{Expressions, Operator, Typed};
use crate::frontend::habits::lessons::NO_POWER;
use crate::ir::{Expr, ExprKind, IntOp, Logic, Type};
use crate::source::{Span, abbreviate};

impl<'c> Expressions<'c, Rule> for Checker<'_, 'c> {
    const WHOLE_NUMBER: Type = Type::I64;

    fn context(&mut self) -> &mut Context<'c> {
        self.cx
    }

    fn operand(&mut self, node: Node) -> Option<Expr> {
        match node.rule() {
            Rule::boolean => Some(node.as_boolean_literal()),
            Rule::null => Some(ExprKind::Null.typed(Type::pointer(Type::Unit), node.span())),
            Rule::name => self.name(node),
            Rule::access => self.access(node),
            Rule::call => {
                let call = self.call(node)?;
                self.cx.with_value(call, node.part(0)?.text())
            }
            _ => self.cx.misplaced_string(node.span(), "print(\"x =\"); print(x);"),
        }
    }

    fn unary(&mut self, operator: Operator, operand: Typed) -> Option<Expr> {
        let span = operator.span.to(operand.span);
        match (operator.symbol, &operand.value.kind) {
            ("&", ExprKind::Load { place, .. }) if self.take_address(place) => {
                Some(ExprKind::Address(place.clone()).typed(Type::pointer(place.ty.clone()), span))
            }
            ("&", _) => self.cx.refuse(Problem::NotAPlace {}, operand.span),
            ("*", _) => {
                // An array is a pointer to its first innermost element.
                let pointer = match operand.ty() {
                    Type::Array(_) => {
                        let to_element = Type::pointer(operand.ty().innermost().clone());
                        self.convert(operand, &to_element)
                    }
                    Type::Pointer(target) if **target != Type::Unit => Ok(operand.value),
                    _ => Err(Box::new(operand)),
                };
                let pointer = match pointer {
                    Ok(pointer) => pointer,
                    Err(operand) => {
                        self.cx.mismatch::<()>(&operand, Phrase::Pointer {});
                        // `r ** 2` parses as a product with `*2`.
                        let before = &self.cx.sources.file(span.file).text[..span.start as usize];
                        if before.ends_with('*') {
                            self.cx.help_last(NO_POWER);
                        } else if before.ends_with("* ")
                            && let Some(error) = self.cx.diagnostics.0.last_mut()
                        {
                            let spare = Span { start: operator.span.start - 1, ..operator.span };
                            error
                                .help(Hint::MissingOrDoubled { token: "*".into() })
                                .fix(spare, "")
                                .with_confidence(Confidence::Possible);
                        }
                        return None;
                    }
                };
                Some(self.dereference(pointer, span).load())
            }
            ("not", _) if *operand.ty() == Type::I64 => {
                self.cx.bad_operand::<()>(operator, &operand);
                self.cx.help_last(Hint::Form { form: "not (a < b)" });
                None
            }
            _ => self.cx.negation(operator, operand),
        }
    }

    fn binary(&mut self, left: Typed, operator: Operator, right: Typed) -> Option<Expr> {
        let op = match (left.ty(), operator.symbol, right.ty()) {
            (_, "and", _) => Logic::And,
            (_, "or", _) => Logic::Or,
            (Type::I64, _, Type::I64) => {
                return self.cx.integer_operation(
                    left.value,
                    operator,
                    right.value,
                    IntOp::DivideFlooring,
                );
            }
            _ => {
                self.cx.bad_operands::<()>(&left, operator, &right);
                if matches!(operator.symbol, "==" | "!=") {
                    self.cx.help_last(hints::ONLY_INTEGERS_COMPARE);
                }
                return None;
            }
        };
        // `x > 0 and ok` comes here as `0 and ok`.
        let has_integer = (*left.ty() == Type::I64) != (*right.ty() == Type::I64);
        let result = self.cx.logic(left, operator, op, right);
        if has_integer {
            self.cx
                .help_last(Hint::Parenthesise { fixed: format!("(a < b) {} c", operator.symbol) });
        }
        result
    }
}

impl Checker<'_, '_> {
    pub(super) fn of_type(&mut self, node: Node, ty: &Type) -> Option<Expr> {
        let value = self.expression(node)?;
        self.cx.expect(value, ty)
    }

    /// A variable, or a constant from the command line.
    pub(super) fn name(&mut self, node: Node) -> Option<Expr> {
        let name = node.text();
        if let Some(&value) = self.cx.constants.get(name)
            && self.cx.visible(name).is_none()
        {
            return Some(Expr::integer(value, &Type::I64, node.span()));
        }
        let is_in_capitals =
            name.contains(char::is_uppercase) && !name.contains(char::is_lowercase);
        let hint = is_in_capitals.then(|| Hint::DefineConstant { name: abbreviate(name) });
        self.cx.variable_or(node, hint).map(|variable| self.cx.ir.read(variable, node.span()))
    }
}
