//! Declarations and instructions.

use super::{Checker, Node, Rule, hints};
use crate::diagnostics::{Hint, Problem};
use crate::frontend::check::Expressions;
use crate::ir::{
    Arm, Block, Expr, ExprKind, Notation, Portion, Printed, StmtKind, Tracking, Type, VariableId,
};
use crate::shared::fault::OBJECT_LIMIT;
use crate::source::abbreviate;

impl Checker<'_, '_> {
    pub(super) fn block(&mut self, node: Node, out: &mut Block) {
        self.cx.open_scope(node.span());
        for declaration in node.all(Rule::declarations).flat_map(Node::parts) {
            self.declaration(declaration, out);
        }
        out.append(&mut self.body(node));
        // These follow a closer that closed nothing.
        for instruction in node.all(Rule::instruction) {
            self.instruction(instruction, out);
        }
        self.cx.close_scope();
    }

    fn declaration(&mut self, node: Node, out: &mut Block) {
        let names: Vec<Node> = node.all(Rule::names).flat_map(Node::parts).collect();
        let types: Vec<Option<Type>> =
            node.all(Rule::types).flat_map(Node::parts).map(|ty| self.type_of(ty)).collect();
        let is_matched = types.len() == 1 || types.len() == names.len();
        if let Some(list) = node.child(Rule::types)
            && !is_matched
        {
            let problem = Problem::TypeCount { names: names.len(), types: types.len() };
            self.cx.report(problem, list.span()).help(hints::ONE_TYPE_OR_ONE_EACH);
        }
        for (position, name) in names.into_iter().enumerate() {
            let ty = if is_matched {
                types.get(position).or(types.first()).cloned().flatten()
            } else {
                None
            };
            let variable = self.cx.declare(name, ty, Tracking::Flags);
            out.push(StmtKind::Declare(variable).at(name.span()));
        }
    }

    fn type_of(&mut self, node: Node) -> Option<Type> {
        if node.rule() == Rule::scalar_type {
            return Some(if node.text() == "int" { Type::I32 } else { Type::Bool });
        }
        let bounds: Vec<Option<i64>> =
            node.all(Rule::bound).map(|bound| self.bound(bound)).collect();
        let [Some(first), Some(last)] = bounds[..] else { return None };
        if first > last {
            return self.cx.refuse(Problem::ReversedBounds { first, last }, node.span());
        }
        let ty = Type::array(Type::I32, first, last.abs_diff(first) + 1);
        if ty.size() > OBJECT_LIMIT {
            return self.cx.refuse(Problem::TooLarge {}, node.span());
        }
        Some(ty)
    }

    fn bound(&mut self, node: Node) -> Option<i64> {
        let is_negative = node.child(Rule::negation).is_some();
        self.cx
            .number(node.child(Rule::number)?.text(), is_negative, &Type::I32, node.span())?
            .as_integer()
    }

    fn body(&mut self, parent: Node) -> Block {
        let mut body = Block::new();
        for instruction in parent.all(Rule::instructions).flat_map(Node::parts) {
            self.instruction(instruction, &mut body);
        }
        body
    }

    fn instruction(&mut self, wrapper: Node, out: &mut Block) -> Option<()> {
        let node = wrapper.part(0)?;
        let kind = match node.rule() {
            Rule::block => {
                self.block(node, out);
                return Some(());
            }
            Rule::assignment => return self.assignment(node, out),
            Rule::conditional => StmtKind::If { arms: self.guards(node), otherwise: Block::new() },
            Rule::repetition => self.repetition(node),
            Rule::iteration => self.iteration(node)?,
            Rule::input => self.input(node)?,
            Rule::output => self.output(node)?,
            _ => return None,
        };
        out.push(kind.at(node.span()));
        Some(())
    }

    fn guards(&mut self, node: Node) -> Vec<Arm> {
        let arm = |guard: Node| {
            let condition = self
                .expression_in(guard)
                .and_then(|condition| self.cx.expect(condition, &Type::Bool));
            let body = self.body(guard);
            Some(Arm { condition: condition?, body })
        };
        node.all(Rule::guard).filter_map(arm).collect()
    }

    fn repetition(&mut self, node: Node) -> StmtKind {
        let label = self.cx.ir.add_label("do");
        let span = node.head();
        let Arm { condition, body } = match <[Arm; 1]>::try_from(self.guards(node)) {
            Ok([only]) => only,
            Err(arms) => {
                let choice =
                    StmtKind::If { arms, otherwise: vec![StmtKind::Break(label).at(span)] };
                Arm { condition: Expr::boolean(true, span), body: vec![choice.at(span)] }
            }
        };
        StmtKind::While { label, condition, body, step: Block::new() }
    }

    fn iteration(&mut self, node: Node) -> Option<StmtKind> {
        let bounds: Vec<Option<Expr>> =
            node.expressions().map(|bound| self.integer(bound)).collect();
        self.cx.open_scope(node.span());
        let variable = node
            .child(Rule::name)
            .map(|name| self.cx.declare(name, Some(Type::I32), Tracking::None));
        self.loop_variables.extend(variable);
        let body = self.body(node);
        self.cx.close_scope();
        let [first, last] = bounds.try_into().ok()?;
        let label = self.cx.ir.add_label("for");
        let step = Expr::integer(1, &Type::I32, node.head());
        Some(StmtKind::For { label, variable: variable?, first: first?, last: last?, step, body })
    }

    fn target(&mut self, name: Node) -> Option<VariableId> {
        let variable = self.cx.target(name)?;
        if self.loop_variables.contains(&variable) {
            let declared = self.cx.ir[variable].span;
            self.cx
                .report(Problem::ReadOnly { name: abbreviate(name.text()) }, name.span())
                .related(declared, Hint::DeclaredHere {});
            return None;
        }
        Some(variable)
    }

    fn assignment(&mut self, node: Node, out: &mut Block) -> Option<()> {
        let name = node.child(Rule::name)?;
        let right = node.expression()?.without_parentheses();
        let target = self.target(name);
        let is_list = right.chained_by() == Some(Rule::comma);
        match target {
            Some(array) if self.cx.ir[array].ty.is_aggregate() => {
                self.assign_array(array, right, node.span(), out)
            }
            None if is_list => self.list(right).map(drop),
            _ => {
                let value = self.expression(right)?;
                let variable = target?;
                let ty = self.cx.ir[variable].ty.clone();
                if *value.ty() != ty {
                    self.cx.incompatible(name.text(), &ty, &value);
                    return None;
                }
                out.push(self.cx.ir.write(variable, value.value, node.span()));
                Some(())
            }
        }
    }

    fn input(&mut self, node: Node) -> Option<StmtKind> {
        let variable = self.target(node.child(Rule::name)?)?;
        let place = self.cx.ir.place(variable, node.span());
        let type_name = self.cx.type_name(&place.ty).into();
        if place.ty.is_aggregate() {
            return Some(StmtKind::ReadArray { array: variable, type_name });
        }
        let read =
            ExprKind::Read { portion: Portion::Line, notation: Notation::TrueFalse, type_name };
        let value = read.typed(place.ty.clone(), node.span());
        Some(StmtKind::Assign(place, value))
    }

    fn output(&mut self, node: Node) -> Option<StmtKind> {
        let mut parts = Vec::new();
        self.printed(node.expression()?, &mut parts);
        if node.child(Rule::printer)?.text() == "println" {
            parts.push(Printed::literal("\n", node.span()));
        }
        Some(StmtKind::Print(parts))
    }

    fn printed(&mut self, node: Node, parts: &mut Vec<Printed>) {
        let node = node.without_parentheses();
        if node.chained_by() == Some(Rule::concatenation) {
            return node.operands().for_each(|operand| self.printed(operand, parts));
        }
        if node.rule() == Rule::string {
            return parts.push(Printed::Value(
                self.cx.typed(node.as_string_literal(), node.span()).value,
                Notation::Plain,
            ));
        }
        parts.extend(self.expression(node).map(|part| match part.ty() {
            Type::Array(_) => self.printed_array(part.value),
            Type::Bool => Printed::Value(part.value, Notation::TrueFalse),
            _ => Printed::Value(part.value, Notation::Plain),
        }));
    }
}
