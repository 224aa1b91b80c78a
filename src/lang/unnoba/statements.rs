//! Statements.

use super::{Checker, Node, Rule, declared_type};
use crate::diagnostics::{Hint, Problem};
use crate::frontend::check::{Count, Ending, Expressions, Operator, Typed};
use crate::ir::{
    Arm, Block, Check, Comparison, Expr, FunctionId, Label, Notation, Printed, Stmt, StmtKind,
    Tracking, Type,
};
use crate::source::abbreviate;

impl Checker<'_, '_> {
    pub(super) fn block(&mut self, node: Node, out: &mut Block) {
        self.cx.open_scope(node.span());
        let mut previous = None;
        for statement in node.all(Rule::instruction).flat_map(Node::parts) {
            if let Some(previous) = previous.replace(statement) {
                self.advise_if_misindented(previous, statement);
            }
            self.statement(statement, out);
        }
        self.cx.close_scope();
    }

    /// The statement that another one controls, in a scope of its own.
    pub(super) fn body(&mut self, statement: Option<Node>) -> Block {
        let mut body = Block::new();
        if let Some(statement) = statement {
            self.cx.open_scope(statement.span());
            self.statement(statement, &mut body);
            self.cx.close_scope();
        }
        body
    }

    fn statement(&mut self, node: Node, out: &mut Block) -> Option<()> {
        let kind = match node.rule() {
            Rule::block | Rule::body_block => {
                self.block(node, out);
                return Some(());
            }
            Rule::for_loop | Rule::inner_for_loop => return self.for_loop(node, out),
            Rule::selection | Rule::inner_selection => self.selection(node, out),
            Rule::conditional | Rule::inner_conditional => self.conditional(node),
            Rule::while_loop | Rule::inner_while_loop => self.while_loop(node)?,
            Rule::variable => self.variable(node)?.kind,
            Rule::assignment => self.assignment(node)?.kind,
            Rule::output => self.output(node)?,
            Rule::jump => self.jump(node)?,
            Rule::return_statement => self.return_statement(node)?,
            Rule::call | Rule::read => StmtKind::Evaluate(self.expression(node)?.value),
            _ => return None,
        };
        out.push(kind.at(node.span()));
        Some(())
    }

    fn variable(&mut self, node: Node) -> Option<Stmt> {
        let value = self.initial_value(node);
        let name = node.child(Rule::name)?;
        if let Some(hidden) = self.cx.hidden_by(name.text()) {
            let declared = self.cx.ir[hidden].span;
            let slip =
                self.cx.report(Problem::Hides { name: abbreviate(name.text()) }, name.span());
            slip.related(declared, Hint::DeclaredHere {}).help(Hint::Rename {});
        }
        let variable = self.cx.declare(name, declared_type(node), Tracking::None);
        Some(self.cx.ir.write(variable, value?, node.span()))
    }

    fn assignment(&mut self, node: Node) -> Option<Stmt> {
        let name = node.child(Rule::name)?;
        let (variable, value) = self.cx.target(name).zip(self.expression_in(node))?;
        let value = self.assignable(name.text(), &self.cx.ir[variable].ty.clone(), value)?;
        Some(self.cx.ir.write(variable, value, node.span()))
    }

    fn output(&mut self, node: Node) -> Option<StmtKind> {
        let argument = node.child(Rule::printed)?.without_parentheses();
        let value = if argument.rule() == Rule::string {
            argument.as_string_literal()
        } else {
            self.expression(argument)?.value
        };
        let notation = match value.ty {
            Type::Bool => Notation::TrueFalse,
            Type::F64 => Notation::Float15WithPoint,
            _ => Notation::Plain,
        };
        let ends_line = node.child(Rule::printer)?.text() == "writeln";
        let line_end = ends_line.then(|| Printed::literal("\n", node.span()));
        Some(StmtKind::Print(
            [Printed::Value(value, notation)].into_iter().chain(line_end).collect(),
        ))
    }

    fn jump(&mut self, node: Node) -> Option<StmtKind> {
        let keyword = if node.text() == "break" { "break" } else { "continue" };
        match self.loops.last() {
            Some(&(_, exit)) if keyword == "break" => Some(StmtKind::Break(exit)),
            Some(&(repeat, _)) => Some(StmtKind::Continue(repeat)),
            None => self.cx.refuse(Problem::OutsideLoop { keyword }, node.span()),
        }
    }

    fn return_statement(&mut self, node: Node) -> Option<StmtKind> {
        let value = self.expression_in(node);
        if self.cx.ir.function == FunctionId::ENTRY {
            return self.cx.refuse(Problem::ReturnInMain {}, node.head());
        }
        let result = self.cx.ir[self.cx.ir.function].result.clone();
        (result != Type::Unit).then_some(StmtKind::Return(Some(self.passed(value?, &result)?)))
    }

    fn condition(&mut self, parent: Node) -> Option<Expr> {
        let condition = self.expression_in(parent)?;
        self.cx.expect(condition, &Type::Bool)
    }

    fn conditional(&mut self, node: Node) -> StmtKind {
        let arm = |branch: Node| {
            let condition = self.condition(branch);
            let body = self.body(last_statement(branch));
            Some(Arm { condition: condition?, body })
        };
        let arms = node.all(Rule::branch).filter_map(arm).collect();
        StmtKind::If { arms, otherwise: self.body(last_statement(node)) }
    }

    fn selection(&mut self, node: Node, out: &mut Block) -> StmtKind {
        let subject =
            self.expression_in(node).map(|subject| self.cx.ir.keep("when", subject.value, out));
        let arm = |case: Node| {
            let other = self.expression_in(case);
            let body = self.body(last_statement(case));
            let comparison = case.child(Rule::comparison)?;
            let operator = Operator { symbol: comparison.text(), span: comparison.span() };
            let subject = Typed { value: subject.clone()?, span: comparison.span() };
            self.cx.index.types.push((subject.span, subject.ty().clone()));
            Some(Arm { condition: self.binary(subject, operator, other?)?, body })
        };
        let arms = node.all(Rule::case).filter_map(arm).collect();
        StmtKind::If { arms, otherwise: self.body(last_statement(node)) }
    }

    fn loop_body(&mut self, node: Node, repeat: Label, exit: Label) -> Block {
        self.loops.push((repeat, exit));
        let body = self.body(last_statement(node));
        self.loops.pop();
        body
    }

    fn while_loop(&mut self, node: Node) -> Option<StmtKind> {
        let label = self.cx.ir.add_label("while");
        let condition = self.condition(node);
        let body = self.loop_body(node, label, label);
        Some(StmtKind::While { label, condition: condition?, body, step: Block::new() })
    }

    fn for_loop(&mut self, node: Node, out: &mut Block) -> Option<()> {
        let span = node.head();
        let variable = node.child(Rule::name).and_then(|name| {
            let counter = self.expression(name)?;
            self.cx.expect(counter, &Type::I32)?.as_variable()
        });
        let bound = |(bound, name)| {
            let value = self.expression(bound)?;
            let value = self.cx.expect(value, &Type::I32)?;
            Some(self.cx.ir.keep(name, value, out))
        };
        let bounds: Vec<Option<Expr>> =
            node.expressions().zip(["from", "to", "by"]).map(bound).collect();
        let repeat = self.cx.ir.add_label("for");
        let exit = self.cx.ir.add_label("for.exit");
        let changes_before = variable.map(|variable| self.cx.ir.changes(variable));
        let body = self.loop_body(node, repeat, exit);

        let variable = variable?;
        let mut bounds = bounds.into_iter();
        let start = bounds.next()??;
        let end = bounds.next()??;
        let stride = bounds.next().unwrap_or_else(|| Some(Expr::integer(1, &Type::I32, span)))?;
        if stride.as_integer().is_none_or(|stride| stride <= 0) {
            let trap = StmtKind::Trap {
                check: Check::Step,
                subject: "".into(),
                value: Some(stride.clone()),
            };
            let is_invalid =
                stride.clone().compare(Comparison::LessOrEqual, Expr::zero(&Type::I32, span));
            out.push(Stmt::branch(
                is_invalid,
                vec![trap.at(node.expressions().last()?.span())],
                Block::new(),
            ));
        }
        let body_changes_variable = changes_before != Some(self.cx.ir.changes(variable));
        let count = Count {
            variable,
            start,
            end,
            stride,
            ending: Ending::Included,
            repeat,
            exit,
            body,
            body_changes_variable,
            span,
        };
        self.cx.counted_loop(count, out);
        Some(())
    }
}

/// The statement that ends `node`, if it does end in one.
pub(super) fn last_statement(node: Node) -> Option<Node> {
    let is_other = |part: &Node| {
        matches!(
            part.rule(),
            Rule::expression | Rule::branch | Rule::case | Rule::name | Rule::comparison
        )
    };
    node.parts().next_back().filter(|part| !is_other(part))
}
