//! Advice that is the same in every language, found in the IR of a program without errors.
//!
//! Each kind is certain but for whether the code is ever reached, so correct programs get none.

use std::collections::HashSet;

use crate::diagnostics::{Diagnostic, Hint, Problem};
use crate::ir::{
    Expr, ExprKind, FunctionId, Label, Node, PlaceKind, Program, Stmt, StmtKind, Tracking,
    VariableId,
};
use crate::source::{Span, abbreviate};

pub fn about(program: &Program) -> Vec<Diagnostic> {
    let mut advice = Vec::new();
    let mut written = HashSet::new();
    for function in &program.functions {
        gives_values(Node::Block(&function.body), &mut written);
    }
    let written_globals: HashSet<VariableId> =
        written.into_iter().filter(|&id| program[id].owner.is_none()).collect();
    let mut unset = UnsetReads { program, may_be_set: written_globals, advice: &mut advice };
    for function in &program.functions {
        unset.may_be_set.extend(&function.parameters);
        unset.visit(Node::Block(&function.body));
    }
    for id in program.function_ids() {
        let function = &program[id];
        if let Ending::Recurses(call) = ending(Node::Block(&function.body), id) {
            advice.push(
                Diagnostic::new(Problem::AlwaysRecurses { name: abbreviate(&function.name) }, call)
                    .with_help(Hint::BaseCase {}),
            );
        }
        Node::Block(&function.body).for_each(&mut |node| {
            advice.extend(endless_loop(program, node));
            advice.extend(turn_outside_array(node));
        });
    }
    advice
}

fn gives_values(node: Node, variables: &mut HashSet<VariableId>) {
    node.for_each(&mut |node| {
        if !matches!(node, Node::Stmt(Stmt { kind: StmtKind::Declare(_), .. })) {
            variables.extend(node.written_variable());
        }
    });
}

/// Finds reads that no write comes before, in the text or by going round a loop.
struct UnsetReads<'a> {
    program: &'a Program,
    may_be_set: HashSet<VariableId>,
    advice: &'a mut Vec<Diagnostic>,
}

impl UnsetReads<'_> {
    fn visit(&mut self, node: Node) {
        if let Node::Expr(Expr { kind: ExprKind::Load { place, checked: true }, .. }) = node
            && let Some(id) = place.root().as_variable()
            && !place.ty.is_aggregate()
            && self.program[id].tracking != Tracking::None
            && !self.program[id].is_temporary
            && self.may_be_set.insert(id)
        {
            let mut advice = Diagnostic::new(
                Problem::NeverSet { name: abbreviate(&self.program[id].name) },
                place.span,
            );
            advice.related(self.program[id].span, Hint::DeclaredHere {});
            self.advice.push(advice);
        }
        // A declaration inside a loop starts afresh in each round.
        if let Node::Stmt(Stmt { kind: StmtKind::Declare(id), .. }) = node {
            if self.program[*id].owner.is_some() {
                self.may_be_set.remove(id);
            }
            return;
        }
        if node.is_loop() {
            gives_values(node, &mut self.may_be_set);
        }
        node.for_each_child(|child| self.visit(child));
        self.may_be_set.extend(node.written_variable());
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Ending {
    GoesOn,
    MayLeave,
    /// It surely gets to a call of the function itself, such as this one.
    Recurses(Span),
}

fn ending(node: Node, function: FunctionId) -> Ending {
    let of = |node| ending(node, function);
    let then =
        |first, second: &dyn Fn() -> Ending| if first == Ending::GoesOn { second() } else { first };
    match node {
        Node::Stmt(Stmt { kind: StmtKind::If { arms, otherwise }, .. }) if !arms.is_empty() => {
            then(of(Node::Expr(&arms[0].condition)), &|| {
                let endings: Vec<Ending> = arms
                    .iter()
                    .map(|arm| &arm.body)
                    .chain([otherwise])
                    .map(|body| of(Node::Block(body)))
                    .collect();
                match (endings.contains(&Ending::MayLeave), endings.contains(&Ending::GoesOn)) {
                    (true, _) => Ending::MayLeave,
                    (_, true) => Ending::GoesOn,
                    _ => endings[0],
                }
            })
        }
        Node::Stmt(stmt) if stmt.is_loop() => maybe_leaves(node),
        Node::Expr(Expr { kind: ExprKind::Logic { left, .. }, .. }) => of(Node::Expr(left)),
        _ => {
            let mut found = Ending::GoesOn;
            node.for_each_child(|child| found = then(found, &|| of(child)));
            then(found, &|| match node {
                Node::Expr(Expr {
                    kind: ExprKind::Call { function: callee, .. }, span, ..
                }) if *callee == function => Ending::Recurses(*span),
                _ if is_jump(node) => Ending::MayLeave,
                _ => Ending::GoesOn,
            })
        }
    }
}

fn maybe_leaves(node: Node) -> Ending {
    if node.any(&is_jump) { Ending::MayLeave } else { Ending::GoesOn }
}

fn is_jump(node: Node) -> bool {
    matches!(
        node,
        Node::Stmt(Stmt {
            kind: StmtKind::Return(_)
                | StmtKind::Break(_)
                | StmtKind::Continue(_)
                | StmtKind::Trap { .. },
            ..
        })
    )
}

/// A loop with constant bounds whose every turn uses its counter as an index.
fn turn_outside_array(node: Node) -> Option<Diagnostic> {
    let Node::Stmt(Stmt { kind: StmtKind::For { variable, first, last, step, body, .. }, .. }) =
        node
    else {
        return None;
    };
    let turns = [first.as_integer()?, last.as_integer()?];
    if step.as_integer() != Some(1) || turns[0] > turns[1] || node.any(&is_jump) {
        return None;
    }
    let mut found = None;
    each_sure_node(Node::Block(body), &mut |part| {
        if let Node::Expr(Expr {
            kind: ExprKind::BoundsCheck { index, bounds, subject, .. },
            span,
            ..
        }) = part
            && index.as_variable() == Some(*variable)
            && let Some(index) = turns.into_iter().find(|&turn| !bounds.contains(turn))
        {
            let problem = Problem::TurnIsOutside {
                index,
                array: subject.to_string(),
                first: bounds.low,
                last: bounds.high,
            };
            found.get_or_insert(
                Diagnostic::new(problem, *span)
                    .with_help(Hint::CountOverIndices { first: bounds.low, last: bounds.high }),
            );
        }
    });
    found
}

/// Visits what runs whenever `node` does.
fn each_sure_node<'a>(node: Node<'a>, visit: &mut impl FnMut(Node<'a>)) {
    visit(node);
    match node {
        Node::Stmt(Stmt { kind: StmtKind::If { arms, .. }, .. }) => {
            if let Some(arm) = arms.first() {
                each_sure_node(Node::Expr(&arm.condition), visit);
            }
        }
        Node::Expr(Expr { kind: ExprKind::Logic { left, .. }, .. }) => {
            each_sure_node(Node::Expr(left), visit)
        }
        _ if node.is_loop() => {}
        _ => node.for_each_child(|child| each_sure_node(child, visit)),
    }
}

/// A condition without variables is left alone, since `while true` is meant.
fn endless_loop(program: &Program, node: Node) -> Option<Diagnostic> {
    let Node::Stmt(Stmt { kind: StmtKind::While { condition, body, .. }, .. }) = node else {
        return None;
    };
    // Several guards are one choice in a loop that ends when none holds.
    let (conditions, inside): (Vec<&Expr>, Vec<Node>) = match (&condition.kind, &body[..]) {
        (ExprKind::Bool(true), [Stmt { kind: StmtKind::If { arms, otherwise }, .. }])
            if matches!(otherwise[..], [Stmt { kind: StmtKind::Break(_), .. }]) =>
        {
            arms.iter().map(|arm| (&arm.condition, Node::Block(&arm.body))).unzip()
        }
        _ => (vec![condition], vec![node]),
    };
    let mut read = HashSet::new();
    let mut is_opaque = false;
    for condition in &conditions {
        Node::Expr(condition).for_each(&mut |part| {
            read.extend(part.variable().filter(|&id| !program[id].is_temporary));
            is_opaque |= part.is_call() || matches!(part, Node::Place(place) if matches!(place.kind, PlaceKind::Deref { .. }));
        });
    }
    let own_labels = labels_inside(node);
    let has_globals = read.iter().any(|&id| program[id].owner.is_none());
    let may_end = |part: Node| match part {
        Node::Stmt(Stmt { kind: StmtKind::Return(_) | StmtKind::ReadArray { .. }, .. })
        | Node::Expr(Expr { kind: ExprKind::Read { .. }, .. }) => true,
        Node::Stmt(Stmt { kind: StmtKind::Break(label), .. }) => !own_labels.contains(label),
        _ => {
            (has_globals && part.is_call())
                || part.written_variable().is_some_and(|id| read.contains(&id))
        }
    };
    let is_endless = !is_opaque
        && !read.is_empty()
        && !read.iter().any(|&id| program[id].is_addressed)
        && !inside.iter().any(|part| part.any(&may_end));
    is_endless.then(|| {
        Diagnostic::new(Problem::EndlessLoop {}, conditions[0].span)
            .with_help(Hint::ChangeCondition {})
    })
}

fn labels_inside(repetition: Node) -> HashSet<Label> {
    let mut labels = HashSet::new();
    repetition.for_each_child(|part| {
        part.for_each(&mut |node| {
            if let Node::Stmt(Stmt {
                kind:
                    StmtKind::While { label, .. }
                    | StmtKind::For { label, .. }
                    | StmtKind::Labelled { label, .. },
                ..
            }) = node
            {
                labels.insert(*label);
            }
        })
    });
    labels
}
