//! Code that is legal here, but surely not meant.

use super::statements::last_statement;
use super::{Checker, Node, Rule, hints};
use crate::diagnostics::{Hint, Problem};
use crate::frontend::check::Typed;
use crate::ir::{ExprKind, IntOp, Type};

impl Checker<'_, '_> {
    /// A quotient of literals is left alone, since its value is plain to see.
    pub(super) fn advise_if_fraction_is_lost(&mut self, value: &Typed, stored_in: &Type) {
        if let ExprKind::Arithmetic { op: IntOp::DivideTruncating, left, right, .. } =
            &value.value.kind
            && *stored_in == Type::F64
            && !(left.is_constant() && right.is_constant())
        {
            let advice = self.cx.report(Problem::FractionIsLost {}, value.span);
            advice.help(hints::DIVIDE_AS_FLOATS);
        }
    }

    /// `next` follows `statement` in its block, and may be lined up with a body of that one.
    pub(super) fn advise_if_misindented(&mut self, statement: Node, next: Node) -> Option<()> {
        let margin = next.margin()?;
        let outer = statement.margin()?;
        if margin.len() <= outer.len() || !margin.starts_with(outer) {
            return None;
        }
        let mut holder = statement;
        let body = loop {
            let body = last_body(holder)?;
            if body.margin() == Some(margin) {
                break body;
            }
            holder = body;
        };
        let keyword = body.words().word(body.tokens().start - 1).to_owned();
        self.cx
            .report(Problem::OutsideTheBody { keyword }, next.head())
            .related(body.head(), Hint::BodyStartsHere {})
            .help(Hint::Wrap { opener: "begin", closer: "end" });
        Some(())
    }
}

/// The statement without `begin` in which a choice or a loop ends.
fn last_body(statement: Node) -> Option<Node> {
    let body = match statement.rule() {
        Rule::conditional | Rule::inner_conditional => last_statement(statement)
            .or_else(|| last_statement(statement.all(Rule::branch).next_back()?)),
        Rule::while_loop | Rule::inner_while_loop | Rule::for_loop | Rule::inner_for_loop => {
            last_statement(statement)
        }
        _ => None,
    };
    body.filter(|body| body.rule() != Rule::body_block)
}
