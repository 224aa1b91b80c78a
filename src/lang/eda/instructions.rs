//! Instructions.

use super::{Checker, Node, Rule, hints};
use crate::diagnostics::{Confidence, Hint, Phrase};
use crate::frontend::check::{Count, Ending, Expressions};
use crate::ir::{
    Arm, Block, Expr, ExprKind, Notation, Portion, Printed, Stmt, StmtKind, Tracking, Type,
};
use crate::source::abbreviate;

impl Checker<'_, '_> {
    pub(super) fn instructions(&mut self, parent: Node) -> Block {
        let mut out = Block::new();
        for node in parent.all(Rule::instruction).flat_map(Node::parts) {
            self.instruction(node, &mut out);
        }
        out
    }

    fn body(&mut self, parent: Node) -> Block {
        parent.child(Rule::block).map(|block| self.instructions(block)).unwrap_or_default()
    }

    fn instruction(&mut self, node: Node, out: &mut Block) -> Option<()> {
        let kind = match node.rule() {
            Rule::declaration => self.declaration(node)?.kind,
            Rule::assignment => self.assignment(node)?.kind,
            Rule::output => self.output(node)?,
            Rule::conditional => {
                let arms =
                    node.all(Rule::branch).filter_map(|branch| self.branch(branch)).collect();
                StmtKind::If { arms, otherwise: self.body(node) }
            }
            Rule::while_loop => {
                let Arm { condition, body } = self.branch(node)?;
                StmtKind::While {
                    label: self.cx.ir.add_label("while"),
                    condition,
                    body,
                    step: Block::new(),
                }
            }
            Rule::for_loop => return self.for_loop(node, out),
            other => unreachable!("{other:?} is no instruction"),
        };
        out.push(kind.at(node.span()));
        Some(())
    }

    fn declaration(&mut self, node: Node) -> Option<Stmt> {
        let ty = declared_type(node.part(0)?);
        let name = node.child(Rule::name)?;
        let value = match node.expression() {
            Some(right) => self.right_side(name, Some(&ty), right),
            None => Some(Expr::zero(&ty, name.span())),
        };
        let is_repeated = self.cx.visible(name.text()).is_some();
        let errors_before = self.cx.diagnostics.0.len();
        let variable = self.cx.declare(name, Some(ty), Tracking::None);
        if is_repeated && self.cx.diagnostics.0.len() > errors_before {
            self.cx.help_last(hints::ALL_VARIABLES_ARE_GLOBAL);
        }
        self.declared.push(variable);
        Some(self.cx.ir.write(variable, value?, node.span()))
    }

    fn assignment(&mut self, node: Node) -> Option<Stmt> {
        let name = node.child(Rule::name)?;
        let variable = self.cx.target(name);
        let right = node.expression()?;
        if variable.is_none() {
            let types = match right.rule() {
                Rule::read => vec![Type::I64, Type::F64, Type::Text],
                _ => vec![self.expression(right)?.value.ty],
            };
            self.cx.offer_to_declare(name.span(), &types);
            return None;
        }
        let ty = variable.map(|variable| self.cx.ir[variable].ty.clone());
        let value = self.right_side(name, ty.as_ref(), right)?;
        Some(self.cx.ir.write(variable?, value, node.span()))
    }

    /// What follows `:=`, for the variable `name`, whose type is unknown after an error.
    fn right_side(&mut self, name: Node, ty: Option<&Type>, right: Node) -> Option<Expr> {
        if right.rule() == Rule::read {
            let portion = if *ty? == Type::Text { Portion::Line } else { Portion::Word };
            let read = ExprKind::Read {
                portion,
                notation: Notation::OneZero,
                type_name: self.cx.type_name(ty?).into(),
            };
            return Some(self.cx.typed(read.typed(ty?.clone(), right.span()), right.span()).value);
        }
        let is_bare_word = right.rule() == Rule::name && self.cx.visible(right.text()).is_none();
        let value = self.expression(right);
        if let Some(error) = self.cx.diagnostics.0.last_mut()
            && is_bare_word
            && ty == Some(&Type::Text)
            && error.span == right.span()
            && error.fixes.is_empty()
        {
            error
                .help(Hint::Quote { text: abbreviate(right.text()) })
                .fix(right.span(), format!("\"{}\"", right.text()))
                .with_confidence(Confidence::Possible);
        }
        let value = value?;
        let ty = ty?;
        self.cx.advise_if_cut(&value, ty);
        if (*value.ty() == Type::Text) != (*ty == Type::Text) {
            self.cx.incompatible(name.text(), ty, &value);
            return None;
        }
        Some(self.convert(value, ty))
    }

    fn output(&mut self, node: Node) -> Option<StmtKind> {
        let value = self.expression(node.child(Rule::printed)?)?.value;
        let notation = match value.ty {
            Type::Bool => Notation::OneZero,
            Type::F64 => Notation::Float6,
            _ => Notation::Plain,
        };
        Some(StmtKind::Print(vec![
            Printed::Value(value, notation),
            Printed::literal("\n", node.span()),
        ]))
    }

    /// An expression that is not a string, as a value of type `ty`.
    fn numeric(&mut self, node: Node, ty: &Type) -> Option<Expr> {
        let value = self.expression(node)?;
        if *value.ty() == Type::Text {
            self.cx.expect(value, ty)
        } else {
            Some(self.convert(value, ty))
        }
    }

    fn branch(&mut self, node: Node) -> Option<Arm> {
        let condition =
            node.expression().and_then(|condition| self.numeric(condition, &Type::Bool));
        let body = self.body(node);
        Some(Arm { condition: condition?, body })
    }

    fn for_loop(&mut self, node: Node, out: &mut Block) -> Option<()> {
        let span = node.head();
        let variable = node.child(Rule::name).and_then(|name| {
            let counter = self.expression(name)?;
            match counter.ty() {
                Type::I64 | Type::F64 => counter.value.as_variable(),
                _ => self.cx.mismatch(&counter, Phrase::Either { first: "int", second: "float" }),
            }
        });
        let ty = variable.map_or(Type::I64, |variable| self.cx.ir[variable].ty.clone());
        let bound =
            |(bound, name)| self.numeric(bound, &ty).map(|value| self.cx.ir.keep(name, value, out));
        let bounds: Vec<Option<Expr>> = node.expressions().zip(["from", "to"]).map(bound).collect();
        let changes_before = variable.map(|variable| self.cx.ir.changes(variable));
        let body = self.body(node);

        let variable = variable?;
        let [start, end] = bounds.try_into().ok()?;
        let count = Count {
            variable,
            start: start?,
            end: end?,
            stride: Expr::integer(1, &Type::I64, span).convert(&ty),
            ending: Ending::Excluded,
            repeat: self.cx.ir.add_label("for"),
            exit: self.cx.ir.add_label("for.exit"),
            body,
            body_changes_variable: changes_before != Some(self.cx.ir.changes(variable)),
            span,
        };
        self.cx.counted_loop(count, out);
        Some(())
    }
}

fn declared_type(node: Node) -> Type {
    match node.text() {
        "int" => Type::I64,
        "float" => Type::F64,
        "bool" => Type::Bool,
        _ => Type::Text,
    }
}
