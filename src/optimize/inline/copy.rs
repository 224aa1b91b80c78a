//! Copying a function's body for one call.

use std::collections::HashMap;
use std::mem::take;

use crate::ir::{
    Block, Expr, ExprKind, FunctionId, InlinedCall, Label, Node, NodeMut, Place, PlaceKind,
    Program, Stmt, StmtKind, Type, Variable, VariableId, falls_through,
};
use crate::source::{Inlining, Span};

pub struct Copy {
    pub statements: Block,
    /// To be evaluated right after them.
    pub result: Option<Expr>,
}

pub fn of(
    program: &mut Program,
    callee: FunctionId,
    arguments: Vec<Expr>,
    caller: FunctionId,
    call: Span,
) -> Copy {
    let mut body = program[callee].body.clone();
    let inlining = program.add_inlined_call(InlinedCall { function: callee, span: call });
    let mut copier = Copier {
        program,
        caller,
        variables: HashMap::new(),
        labels: HashMap::new(),
        inlinings: HashMap::from([(None, inlining)]),
        substitutes: HashMap::new(),
    };
    let mut statements = copier.bind(callee, arguments);
    copier.visit(NodeMut::Block(&mut body));
    let result = remove_returns(program, &mut body, callee, caller, call);
    statements.extend(body);
    Copy { statements, result }
}

/// Each map leads from what the original has to what the copy has.
struct Copier<'a> {
    program: &'a mut Program,
    caller: FunctionId,
    variables: HashMap<VariableId, VariableId>,
    labels: HashMap<Label, Label>,
    inlinings: HashMap<Option<Inlining>, Inlining>,
    /// The arguments that stand for their parameters.
    substitutes: HashMap<VariableId, Expr>,
}

impl Copier<'_> {
    /// Returns the statements that evaluate the arguments.
    fn bind(&mut self, callee: FunctionId, arguments: Vec<Expr>) -> Block {
        let mut statements = Block::new();
        for (parameter, argument) in
            self.program[callee].parameters.clone().into_iter().zip(arguments)
        {
            let assigns = |node: Node| node.written_variable() == Some(parameter);
            let is_assigned = Node::Block(&self.program[callee].body).any(&assigns);
            if !is_assigned
                && argument.ty == self.program[parameter].ty
                && is_stable(self.program, &argument)
            {
                self.substitutes.insert(parameter, argument);
            } else {
                let copy = self.variable(parameter);
                self.program[copy].is_temporary = true;
                statements.push(self.program.assign(copy, argument));
            }
        }
        statements
    }

    fn visit(&mut self, mut node: NodeMut) {
        if let NodeMut::Expr(expr) = &mut node
            && let Some(substitute) = expr.as_variable().and_then(|id| self.substitutes.get(&id))
        {
            **expr = substitute.clone();
            return;
        }
        node.reborrow().for_each_child(|child| self.visit(child));
        match node {
            NodeMut::Block(_) => {}
            NodeMut::Stmt(stmt) => self.statement(stmt),
            NodeMut::Expr(expr) => expr.span = self.span(expr.span),
            NodeMut::Place(place) => self.place(place),
        }
    }

    fn statement(&mut self, stmt: &mut Stmt) {
        use StmtKind::{Break, Continue, Declare, For, Labelled, While};
        stmt.span = self.span(stmt.span);
        if let Declare(variable) | For { variable, .. } = &mut stmt.kind {
            *variable = self.variable(*variable);
        }
        if let While { label, .. }
        | For { label, .. }
        | Labelled { label, .. }
        | Break(label)
        | Continue(label) = &mut stmt.kind
        {
            *label =
                *self.labels.entry(*label).or_insert_with(|| self.program.add_label(label.name));
        }
    }

    fn place(&mut self, place: &mut Place) {
        place.span = self.span(place.span);
        match &mut place.kind {
            PlaceKind::Variable(variable) => *variable = self.variable(*variable),
            PlaceKind::Deref { pointer, indices, .. } => {
                let is_first = matches!(&indices[..], [index] if index.as_integer() == Some(0));
                if let Some(variable) = pointer.addressed_scalar()
                    && is_first
                    && self.program[variable].ty == place.ty
                {
                    place.kind = PlaceKind::Variable(variable);
                }
            }
            _ => {}
        }
    }

    fn variable(&mut self, original: VariableId) -> VariableId {
        if self.program[original].owner.is_none() {
            return original;
        }
        *self.variables.entry(original).or_insert_with(|| {
            let copy = Variable { owner: Some(self.caller), ..self.program[original].clone() };
            self.program.push_variable(copy)
        })
    }

    /// What was inlined into the original is now one call further from the caller.
    fn span(&mut self, span: Span) -> Span {
        if let Some(inner) = span.inlining
            && !self.inlinings.contains_key(&span.inlining)
        {
            let call = self.program[inner];
            let call = InlinedCall { span: self.span(call.span), ..call };
            self.inlinings.insert(span.inlining, self.program.add_inlined_call(call));
        }
        Span { inlining: Some(self.inlinings[&span.inlining]), ..span }
    }
}

/// Whether it cannot fail, and has the same value however late a callee evaluates it.
pub fn is_stable(program: &Program, value: &Expr) -> bool {
    match &value.kind {
        ExprKind::Address(place) | ExprKind::Elements(place) => place.as_variable().is_some(),
        ExprKind::Load { place, checked } => {
            !checked && place.as_variable().is_some_and(|variable| program[variable].is_private())
        }
        _ => value.is_constant(),
    }
}

/// Returns what gives the result once `body` has run.
fn remove_returns(
    program: &mut Program,
    body: &mut Block,
    callee: FunctionId,
    caller: FunctionId,
    span: Span,
) -> Option<Expr> {
    let ty = program[callee].result.clone();
    let is_return = |node: Node| matches!(node, Node::Stmt(Stmt { kind: StmtKind::Return(_), .. }));
    if let Some((Stmt { kind: StmtKind::Return(result), .. }, earlier)) = body.split_last()
        && !earlier.iter().any(|stmt| Node::Stmt(stmt).any(&is_return))
        && falls_through(earlier)
        && result.as_ref().is_none_or(|result| result.ty == ty)
    {
        let result = result.clone();
        body.pop();
        return result;
    }
    let label = program.add_label("inlined");
    let result = (ty != Type::Unit).then(|| program.add_temporary(caller, "result", ty, span));
    jump_instead(program, NodeMut::Block(body), result, label);
    *body = vec![StmtKind::Labelled { label, body: take(body) }.at(span)];
    result.map(|result| program.load(result, span))
}

fn jump_instead(program: &Program, node: NodeMut, result: Option<VariableId>, label: Label) {
    let NodeMut::Block(block) = node else {
        return node.for_each_child(|child| jump_instead(program, child, result, label));
    };
    for mut stmt in take(block) {
        if let StmtKind::Return(value) = stmt.kind {
            if let Some((result, value)) = result.zip(value) {
                block.push(program.assign(result, value));
            }
            block.push(StmtKind::Break(label).at(stmt.span));
        } else {
            jump_instead(program, NodeMut::Stmt(&mut stmt), result, label);
            block.push(stmt);
        }
    }
}
