//! Statements.

use super::{Breakable, Checker, Node, Rule, declared_type};
use crate::diagnostics::{Confidence, Phrase, Problem};
use crate::frontend::check::{Expressions, Typed};
use crate::ir::{
    Arm, Block, Comparison, Expr, FloatOp, Label, Logic, Stmt, StmtKind, Tracking, Type, VariableId,
};
use crate::source::abbreviate;

impl Checker<'_, '_, '_> {
    pub(super) fn instructions(&mut self, block: Node) -> Block {
        let mut out = Block::new();
        for statement in block.all(Rule::instruction).flat_map(Node::parts) {
            self.statement(statement, &mut out);
        }
        out
    }

    fn body(&mut self, parent: Node) -> Block {
        let Some(block) = parent.child(Rule::block) else { return Block::new() };
        self.cx.open_scope(block.span());
        let body = self.instructions(block);
        self.cx.close_scope();
        body
    }

    fn statement(&mut self, node: Node, out: &mut Block) -> Option<()> {
        let kind = match node.rule() {
            Rule::declaration => return self.declaration(node, out),
            Rule::draw_function => return self.draw_function(node, out),
            Rule::draw_expression => self.draw_expression(node)?,
            Rule::assignment => self.assignment(node)?.kind,
            Rule::output => self.output(node, out)?,
            Rule::call => StmtKind::Evaluate(self.call(node)?),
            Rule::return_statement => self.return_statement(node)?,
            Rule::jump => self.jump(node)?,
            Rule::selection => self.selection(node)?,
            Rule::for_loop => self.for_loop(node, out)?,
            Rule::while_loop => {
                self.repeat(node, "mientras", |condition| condition, Block::new())?
            }
            Rule::until_loop => self.repeat(node, "hasta", Expr::negated, Block::new())?,
            Rule::conditional => {
                let arm = |branch: Node| {
                    let condition = self.condition(branch);
                    let body = self.body(branch);
                    Some(Arm { condition: condition?, body })
                };
                let arms = node.all(Rule::branch).filter_map(arm).collect();
                StmtKind::If { arms, otherwise: self.body(node) }
            }
            _ => return None,
        };
        out.push(kind.at(node.span()));
        Some(())
    }

    fn declaration(&mut self, node: Node, out: &mut Block) -> Option<()> {
        let ty = self.variable_type(node);
        let value = self.initial_value(node);
        let tracking = if node.expression().is_some() { Tracking::None } else { Tracking::Flags };
        let names = node.all(Rule::names).flat_map(Node::parts);
        let variables: Vec<VariableId> =
            names.map(|name| self.cx.declare(name, ty.clone(), tracking)).collect();
        match value {
            Some(value) => out.append(&mut self.initialise(&variables, value, node)),
            None => out.extend(
                variables.into_iter().map(|variable| StmtKind::Declare(variable).at(node.span())),
            ),
        }
        Some(())
    }

    /// The value that a declaration gives, if it gives one.
    pub(super) fn initial_value(&mut self, node: Node) -> Option<Expr> {
        let value = self.expression_in(node)?;
        let name = node.child(Rule::names).map_or(node.child(Rule::name), |names| names.part(0))?;
        self.assignable(name.text(), &declared_type(node).filter(|ty| *ty != Type::Unit)?, value)
    }

    /// Evaluates `value` once, for all of `variables`.
    pub(super) fn initialise(
        &mut self,
        variables: &[VariableId],
        value: Expr,
        node: Node,
    ) -> Block {
        let mut value = Some(value);
        let assign = |&variable: &VariableId| {
            let value = value.take().unwrap_or_else(|| self.cx.ir.load(variables[0], node.span()));
            self.cx.ir.write(variable, value, node.span())
        };
        variables.iter().map(assign).collect()
    }

    fn assignment(&mut self, node: Node) -> Option<Stmt> {
        let name = node.child(Rule::name)?;
        let variable = if self.may_be_elsewhere(name) { None } else { self.cx.target(name) };
        let value = self.expression_in(node)?;
        let Some(variable) = variable else {
            self.cx.offer_to_declare(name.span(), &[value.value.ty]);
            return None;
        };
        let value = self.assignable(name.text(), &self.cx.ir[variable].ty.clone(), value)?;
        Some(self.cx.ir.write(variable, value, node.span()))
    }

    fn return_statement(&mut self, node: Node) -> Option<StmtKind> {
        let function = &self.cx.ir[self.cx.ir.function];
        let name = abbreviate(&function.name);
        let result = function.result.clone();
        match (node.expression(), &result) {
            (None, Type::Unit) => Some(StmtKind::Return(None)),
            (None, _) => self.cx.refuse(
                Problem::MissingReturnValue { name, ty: self.cx.type_name(&result) },
                node.span(),
            ),
            (Some(value), Type::Unit) => {
                self.cx.refuse(Problem::UnexpectedReturnValue { name }, value.span())
            }
            (Some(value), _) => {
                let value = self.expression(value)?;
                let value = self
                    .convert(value, &result)
                    .map_or_else(|value| self.cx.expect(*value, &result), Some);
                Some(StmtKind::Return(Some(value?)))
            }
        }
    }

    fn jump(&mut self, node: Node) -> Option<StmtKind> {
        let (keyword, target) = match node.text() {
            "Detener" => {
                ("Detener", self.breakables.last().map(|&(label, _)| StmtKind::Break(label)))
            }
            _ => (
                "Continuar",
                self.breakables
                    .iter()
                    .rfind(|&&(_, kind)| kind == Breakable::Loop)
                    .map(|&(label, _)| StmtKind::Continue(label)),
            ),
        };
        target.or_else(|| self.cx.refuse(Problem::OutsideLoop { keyword }, node.span()))
    }

    fn condition(&mut self, parent: Node) -> Option<Expr> {
        let condition = self.expression_in(parent)?;
        self.cx.expect(condition, &Type::Bool)
    }

    fn breakable_body(&mut self, parent: Node, label: Label, kind: Breakable) -> Block {
        self.breakables.push((label, kind));
        let body = self.body(parent);
        self.breakables.pop();
        body
    }

    fn repeat(
        &mut self,
        node: Node,
        name: &'static str,
        goes_on: fn(Expr) -> Expr,
        step: Block,
    ) -> Option<StmtKind> {
        let label = self.cx.ir.add_label(name);
        let condition = self.condition(node);
        let body = self.breakable_body(node, label, Breakable::Loop);
        Some(StmtKind::While { label, condition: goes_on(condition?), body, step })
    }

    fn for_loop(&mut self, node: Node, out: &mut Block) -> Option<StmtKind> {
        self.cx.open_scope(node.span());
        let step = node
            .child(Rule::counter)
            .and_then(|counter| self.counter(counter, node.child(Rule::step), out));
        let repetition =
            self.repeat(node, "para", |condition| condition, step.into_iter().collect());
        self.cx.close_scope();
        self.advise_if_counting_away(node);
        repetition
    }

    /// As in `Para (Number i = 5; i > 0; ++)`, with a body that neither leaves nor changes the count.
    fn advise_if_counting_away(&mut self, node: Node) -> Option<()> {
        let counter = node.child(Rule::counter)?.child(Rule::name)?.text();
        let step = node.child(Rule::step)?;
        let condition: Vec<Node> = node.expression()?.children().take(4).collect();
        let [tested, relation, bound] = condition[..] else { return None };
        let (wrong, right) =
            if step.text() == "++" { ([">", ">="], "--") } else { (["<", "<="], "++") };
        if tested.text() != counter
            || !wrong.contains(&relation.text())
            || !matches!(bound.rule(), Rule::number | Rule::name)
        {
            return None;
        }
        let body = node.child(Rule::block)?;
        let words = body.words();
        let assigns = |token| {
            [counter, bound.text()].contains(&words.word(token)) && words.word(token + 1) == "="
        };
        let leaves = |token| matches!(words.word(token), "Detener" | "Retorno");
        let may_move_bound = bound.rule() == Rule::name && body.contains(Rule::call);
        if !may_move_bound && !body.tokens().any(|token| assigns(token) || leaves(token)) {
            let advice =
                self.cx.report(Problem::CountsAway { step: step.text().into() }, step.span());
            advice.replace(step.span(), right).with_confidence(Confidence::Possible);
        }
        Some(())
    }

    /// Declares and starts the variable of a `Para`, and returns its step.
    fn counter(&mut self, counter: Node, step: Option<Node>, out: &mut Block) -> Option<Stmt> {
        let ty = match declared_type(counter) {
            Some(Type::F64) | None => Some(Type::F64),
            Some(other) => {
                let problem = Problem::Mismatch {
                    expected: Phrase::Token { text: "Number" },
                    found: self.cx.type_name(&other),
                };
                self.cx.refuse(problem, counter.head())
            }
        };
        let start = ty.as_ref().and_then(|_| self.initial_value(counter));
        let variable = self.cx.declare(counter.child(Rule::name)?, ty, Tracking::None);
        out.push(self.cx.ir.write(variable, start?, counter.span()));
        let op = if step?.text() == "++" { FloatOp::Add } else { FloatOp::Subtract };
        let span = step?.span();
        let next =
            self.cx.ir.load(variable, span).float_arithmetic(op, Expr::float(1.0, span), span);
        Some(self.cx.ir.write(variable, next, span))
    }

    /// Once a case has matched, a flag lets every later one run too.
    fn selection(&mut self, node: Node) -> Option<StmtKind> {
        let label = self.cx.ir.add_label("selecciona");
        let span = node.head();
        let has_matched = self.cx.ir.temporary("matched", Type::Bool, span);
        let mut steps = vec![self.cx.ir.assign(has_matched, Expr::boolean(false, span))];
        let subject = self.expression_in(node).and_then(|subject| match subject.ty() {
            Type::F64 | Type::Text => Some(self.cx.ir.keep("selected", subject.value, &mut steps)),
            _ => self.cx.mismatch(&subject, Phrase::Either { first: "Number", second: "String" }),
        });
        for case in node.all(Rule::case) {
            let value = case.child(Rule::case_value).and_then(|value| self.case_value(value));
            let is_equal = subject.clone().zip(value).and_then(|(subject, value)| {
                let value = self.cx.expect(value, &subject.ty)?;
                Some(subject.compare(Comparison::Equal, value))
            });
            let mut body = vec![self.cx.ir.assign(has_matched, Expr::boolean(true, case.head()))];
            body.append(&mut self.breakable_body(case, label, Breakable::Selection));
            let runs = is_equal.map(|is_equal| {
                self.cx.ir.load(has_matched, case.head()).logic(Logic::Or, is_equal)
            });
            steps.extend(runs.map(|runs| Stmt::branch(runs, body, Block::new())));
        }
        if let Some(default) = node.child(Rule::default_case) {
            let body = self.breakable_body(default, label, Breakable::Selection);
            steps.push(Stmt::branch(
                self.cx.ir.load(has_matched, default.head()).negated(),
                body,
                Block::new(),
            ));
        }
        Some(StmtKind::Labelled { label, body: steps })
    }

    fn case_value(&mut self, node: Node) -> Option<Typed> {
        let Some(number) = node.child(Rule::number) else { return self.expression(node.part(0)?) };
        let value = self.cx.number(
            number.text(),
            node.child(Rule::negation).is_some(),
            &Type::F64,
            node.span(),
        )?;
        Some(self.cx.typed(value, node.span()))
    }
}
