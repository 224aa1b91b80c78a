//! Operators, calls and implicit conversions.

use super::{Checker, Node, Rule, Signature, type_named};
use crate::diagnostics::{Hint, Phrase, Problem};
use crate::frontend::Context;
use crate::frontend::check::{Expressions, Operator, Typed};
use crate::frontend::habits::lessons::NO_POWER;
use crate::ir::{Comparison, Expr, ExprKind, IntOp, Logic, Notation, Portion, Type};
use crate::source::abbreviate;

impl<'c> Expressions<'c, Rule> for Checker<'_, 'c> {
    const WHOLE_NUMBER: Type = Type::I32;

    fn context(&mut self) -> &mut Context<'c> {
        self.cx
    }

    fn operand(&mut self, node: Node) -> Option<Expr> {
        match node.rule() {
            Rule::boolean => Some(node.as_boolean_literal()),
            Rule::name => self.name(node),
            Rule::call | Rule::read if !self.allows_calls => {
                self.cx.refuse(Problem::CallInInitialiser {}, node.span())
            }
            Rule::call => self.call(node),
            Rule::read => {
                let type_name = node.child(Rule::reader)?.text().trim_start_matches("read_");
                let read = ExprKind::Read {
                    portion: Portion::Word,
                    notation: Notation::TrueFalse,
                    type_name: type_name.into(),
                };
                Some(read.typed(type_named(type_name), node.span()))
            }
            _ => self.cx.misplaced_string(node.span(), "write(\"x = \"); write(x);"),
        }
    }

    fn unary(&mut self, operator: Operator, operand: Typed) -> Option<Expr> {
        self.cx.negation(operator, operand)
    }

    fn binary(&mut self, left: Typed, operator: Operator, right: Typed) -> Option<Expr> {
        let equality = Comparison::from_symbol(operator.symbol).filter(|op| op.is_equality());
        match (left.ty(), operator.symbol, right.ty(), equality) {
            (_, "and", ..) => self.cx.logic(left, operator, Logic::And, right),
            (_, "or", ..) => self.cx.logic(left, operator, Logic::Or, right),
            (Type::Bool, _, Type::Bool, Some(op)) => Some(left.value.compare(op, right.value)),
            (Type::Bool, ..) | (_, _, Type::Bool, _) => {
                self.cx.bad_operands(&left, operator, &right)
            }
            (Type::I32, _, Type::I32, _) => self.cx.integer_operation(
                left.value,
                operator,
                right.value,
                IntOp::DivideTruncating,
            ),
            _ => self.cx.float_operation(left, operator, right),
        }
    }
}

impl Checker<'_, '_> {
    fn name(&mut self, node: Node) -> Option<Expr> {
        if let Some(&defined) = self.later_globals.get(node.text())
            && self.cx.visible(node.text()).is_none()
        {
            let error = self.cx.report(
                Problem::UsedBeforeDefinition { name: abbreviate(node.text()) },
                node.span(),
            );
            error.related(defined, Hint::DeclaredHere {});
            return None;
        }
        // A superscript may be part of a name here.
        let is_power = node
            .text()
            .strip_suffix(['²', '³'])
            .is_some_and(|base| self.cx.visible(base).is_some());
        self.cx
            .variable_or(node, is_power.then_some(NO_POWER))
            .map(|variable| self.cx.ir.read(variable, node.span()))
    }

    fn call(&mut self, node: Node) -> Option<Expr> {
        let name = node.child(Rule::name)?;
        let called = self.cx.function_name(name);
        let Some(Signature { function, parameters }) = self.functions.get(&called).cloned() else {
            self.check_all_but_strings(node);
            self.unknown_function(node, name);
            return None;
        };
        let given = self.expressions_in(node);
        self.cx.mention_function(name.span(), function);
        let parameters = parameters?;
        let count = node.expressions().count();
        let required = parameters.partition_point(|(_, default)| default.is_none());
        if !(required..=parameters.len()).contains(&count) {
            return self.cx.wrong_argument_count(
                node.span(),
                function,
                Phrase::arguments(required, parameters.len()),
                count,
            );
        }
        let passed =
            given?.into_iter().zip(&*parameters).map(|(value, (ty, _))| self.passed(value, ty));
        let arguments = passed.collect::<Vec<_>>().into_iter().collect::<Option<_>>()?;
        Some(self.call_with_defaults(function, &parameters, arguments, node.span()))
    }

    /// Pascal's `readln(x)` is an assignment here.
    fn unknown_function(&mut self, call: Node, name: Node) {
        let is_reading = ["read", "readln", "leer"].contains(&&*name.text().to_lowercase())
            && call.expressions().count() == 1;
        let variable = call.expression().and_then(|argument| self.cx.visible(argument.text()));
        let reading = variable.map(|id| {
            let variable = &self.cx.ir[id];
            format!("{} = read_{}()", variable.name, self.cx.type_name(&variable.ty))
        });
        if let Some(error) = self.cx.unknown_function(name)
            && is_reading
            && let Some(reading) = reading
        {
            error.fixes.clear();
            error.replace(call.span(), &reading);
        }
    }

    /// `value` as an argument or a result of type `ty`.
    pub(super) fn passed(&mut self, value: Typed, ty: &Type) -> Option<Expr> {
        if converts(value.ty(), ty) {
            Some(self.cx.convert(value, ty))
        } else {
            self.cx.expect(value, ty)
        }
    }

    /// `value` as the value of the variable `name`, of type `ty`.
    pub(super) fn assignable(&mut self, name: &str, ty: &Type, value: Typed) -> Option<Expr> {
        if !converts(value.ty(), ty) {
            self.cx.incompatible(name, ty, &value);
            return None;
        }
        self.cx.advise_if_cut(&value, ty);
        self.advise_if_fraction_is_lost(&value, ty);
        Some(self.cx.convert(value, ty))
    }
}

fn converts(from: &Type, to: &Type) -> bool {
    (*from == Type::Bool) == (*to == Type::Bool)
}
