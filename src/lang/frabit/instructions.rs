//! Instructions.

use std::collections::HashMap;

use super::types::Usage;
use super::{Checker, Node, Rule, hints};
use crate::diagnostics::{Hint, Phrase, Problem};
use crate::frontend::check::{Expressions, Typed};
use crate::ir::{
    self, Arm, Block, Comparison, Expr, ExprKind, Notation, Printed, StmtKind, Tracking, Type,
};
use crate::source::abbreviate;

impl Checker<'_, '_> {
    fn block(&mut self, node: Node) -> Block {
        let mut block = Block::new();
        self.cx.open_scope(node.span());
        for instruction in node.all(Rule::instruction).flat_map(Node::parts) {
            self.instruction(instruction, &mut block);
        }
        self.cx.close_scope();
        block
    }

    fn body(&mut self, parent: Node) -> Block {
        parent.child(Rule::block).map(|block| self.block(block)).unwrap_or_default()
    }

    pub(super) fn instruction(&mut self, node: Node, out: &mut Block) -> Option<()> {
        let kind = match node.rule() {
            Rule::block => {
                out.append(&mut self.block(node));
                return Some(());
            }
            Rule::declaration => return self.declaration(node, out),
            Rule::assignment => self.assignment(node)?,
            Rule::output => self.output(node)?,
            Rule::allocation => self.allocation(node)?,
            Rule::call => StmtKind::Evaluate(self.call(node)?),
            Rule::switch => self.switch(node, out)?,
            Rule::conditional => {
                let arms =
                    node.all(Rule::branch).filter_map(|branch| self.branch(branch)).collect();
                StmtKind::If { arms, otherwise: self.body(node) }
            }
            Rule::while_loop => {
                let outer = self.enclosing_loop.replace(node.span());
                let arm = self.branch(node);
                self.enclosing_loop = outer;
                let Arm { condition, body } = arm?;
                StmtKind::While {
                    label: self.cx.ir.add_label("while"),
                    condition,
                    body,
                    step: Block::new(),
                }
            }
            Rule::return_statement => return self.misplaced_return(node),
            _ => return None,
        };
        out.push(kind.at(node.span()));
        Some(())
    }

    fn misplaced_return(&mut self, node: Node) -> Option<()> {
        let has_value = self.expression_in(node).is_some();
        let function = &self.cx.ir[self.cx.ir.function];
        match (function.result == Type::Unit, has_value) {
            (true, true) => self.cx.report(
                Problem::UnexpectedReturnValue { name: abbreviate(&function.name) },
                node.head(),
            ),
            (true, false) => self
                .cx
                .report(Problem::EarlyReturn {}, node.head())
                .help(hints::PROCEDURES_DO_NOT_RETURN),
            (false, _) => {
                self.cx.report(Problem::EarlyReturn {}, node.head()).help(hints::KEEP_RESULT)
            }
        };
        None
    }

    fn declaration(&mut self, node: Node, out: &mut Block) -> Option<()> {
        let ty = self.type_of(node.part(0)?, Usage::Value);
        let value = self.expression_in(node);
        let name = node.child(Rule::name)?;
        if let Some(value) = &value {
            self.advise_if_meant_to_assign(name, &value.value);
        }
        let variable = self.cx.declare(name, ty.clone(), Tracking::None);
        out.push(StmtKind::Declare(variable).at(node.span()));
        let value = self.assignable(name, &ty?, value?)?;
        out.push(self.cx.ir.write(variable, value, node.span()));
        Some(())
    }

    /// As in `int sum = sum + i;`, where the other `sum` is declared before the loop.
    fn advise_if_meant_to_assign(&mut self, name: Node, value: &Expr) {
        if let Some(outer) = self.cx.hidden_by(name.text())
            && let Some(repetition) = self.enclosing_loop
            && self.cx.ir[outer].span.start < repetition.start
            && matches!(value.kind, ExprKind::Arithmetic { .. })
            && ir::Node::Expr(value).any(&|node| node.variable() == Some(outer))
        {
            let declared = self.cx.ir[outer].span;
            self.cx
                .report(Problem::DeclaresASecond { name: abbreviate(name.text()) }, name.span())
                .related(declared, Hint::FirstHere {})
                .help(hints::LEAVE_OUT_THE_TYPE);
        }
    }

    fn assignment(&mut self, node: Node) -> Option<StmtKind> {
        let target = node.expression()?;
        let place = self.place(target);
        let value = self.expression(node.expressions().nth(1)?);
        let value = value?;
        let Some(place) = place else {
            self.cx.offer_to_declare(target.span(), &[value.value.ty]);
            return None;
        };
        let value = self.assignable(target, &place.ty, value)?;
        Some(StmtKind::Assign(place, value))
    }

    fn assignable(&mut self, target: Node, ty: &Type, value: Typed) -> Option<Expr> {
        if ty.is_aggregate() {
            self.cx
                .report(Problem::WholeAssignment { ty: self.cx.type_name(ty) }, target.span())
                .help(hints::ASSIGN_PARTS);
            return None;
        }
        self.convert(value, ty)
            .map_err(|value| _ = self.cx.incompatible(target.text(), ty, &value))
            .ok()
    }

    fn output(&mut self, node: Node) -> Option<StmtKind> {
        let argument = node.child(Rule::printed)?.without_parentheses();
        let part = if argument.rule() == Rule::string {
            Printed::Value(argument.as_string_literal(), Notation::Plain)
        } else {
            let value = self.expression(argument)?;
            match value.ty() {
                Type::I64 => Printed::Value(value.value, Notation::Plain),
                Type::Bool => Printed::Value(value.value, Notation::TrueFalse),
                _ => {
                    return self
                        .cx
                        .mismatch(&value, Phrase::Either { first: "int", second: "bool" });
                }
            }
        };
        Some(StmtKind::Print(vec![part, Printed::literal("\n", node.span())]))
    }

    fn allocation(&mut self, node: Node) -> Option<StmtKind> {
        let target = node.expression()?;
        let place = self.place(target);
        let count = self.of_type(node.expressions().nth(1)?, &Type::I64);
        let place = place?;
        if place.ty.target().is_none() {
            return self
                .cx
                .mismatch(&Typed { value: place.load(), span: target.span() }, Phrase::Pointer {});
        }
        let elements = ExprKind::New(Box::new(count?)).typed(place.ty.clone(), node.span());
        Some(StmtKind::Assign(place, elements))
    }

    fn branch(&mut self, node: Node) -> Option<Arm> {
        let condition =
            node.expression().and_then(|condition| self.of_type(condition, &Type::Bool));
        let body = self.body(node);
        Some(Arm { condition: condition?, body })
    }

    fn switch(&mut self, node: Node, out: &mut Block) -> Option<StmtKind> {
        let subject = node.expression().and_then(|subject| self.of_type(subject, &Type::I64));
        let subject = subject.map(|subject| self.cx.ir.keep("switch", subject, out));
        let mut arms = Vec::new();
        let mut otherwise = None;
        let mut seen = HashMap::new();
        for case in node.child(Rule::cases)?.parts() {
            if otherwise.is_some() {
                self.cx.report(Problem::DefaultNotLast {}, case.head());
            }
            let label = case
                .child(Rule::constant)
                .and_then(|label| Some((self.constant(label)?, label.span())));
            if let Some((value, span)) = label
                && let Some(first) = seen.insert(value, span)
            {
                self.cx
                    .report(Problem::RepeatedCase { value }, span)
                    .related(first, Hint::FirstHere {});
            }
            let body = self.body(case);
            if case.rule() == Rule::default_case {
                otherwise = Some(body);
            } else if let Some((subject, (value, span))) = subject.clone().zip(label) {
                arms.push(Arm {
                    condition: subject
                        .compare(Comparison::Equal, Expr::integer(value, &Type::I64, span)),
                    body,
                });
            }
        }
        Some(StmtKind::If { arms, otherwise: otherwise.unwrap_or_default() })
    }
}
