//! What a loop changes. The facts borrow the loop, so it cannot be rewritten while they are in use.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

use crate::ir::{Expr, ExprKind, IntOp, Node, Overflow, Program, Stmt, StmtKind, VariableId};

#[derive(Default)]
pub struct Effects<'a> {
    /// Changed wholly or in part.
    pub written: HashSet<VariableId>,
    /// Changed wholly.
    pub replaced: HashSet<VariableId>,
    /// For a variable that is only ever added to and subtracted from: each term, with its operator.
    steps: HashMap<VariableId, Option<Vec<(IntOp, &'a Expr)>>>,
    has_calls: bool,
    stores_pointers: bool,
}

impl<'a> Effects<'a> {
    pub fn of(stmt: &'a Stmt) -> Self {
        let mut effects = Self::default();
        Node::Stmt(stmt).for_each(&mut |node| {
            effects.has_calls |= node.is_call();
            effects.written.extend(node.written_variable());
            let assignment = match node {
                Node::Stmt(Stmt { kind: StmtKind::Assign(place, value), .. }) => {
                    Some((place, value))
                }
                _ => None,
            };
            effects.stores_pointers |= assignment
                .is_some_and(|(place, _)| place.ty.target().is_some() || place.ty.is_aggregate());
            if let Some(variable) = node.replaced_variable() {
                effects.replaced.insert(variable);
                let known = effects.steps.entry(variable).or_insert(Some(Vec::new()));
                let terms = assignment.and_then(|(_, value)| terms_added(variable, value));
                *known = known.take().zip(terms).map(|(mut earlier, terms)| {
                    earlier.extend(terms);
                    earlier
                });
            }
        });
        effects
    }

    /// Whether nothing but an assignment in the loop can change the variable.
    pub fn owns(&self, program: &Program, variable: VariableId) -> bool {
        !program[variable].is_addressed && (program[variable].owner.is_some() || !self.has_calls)
    }

    pub fn keeps(&self, program: &Program, variable: VariableId) -> bool {
        self.owns(program, variable) && !self.written.contains(&variable)
    }

    /// Whether every pointer in memory stays as it is.
    pub fn keeps_pointers(&self) -> bool {
        !self.has_calls && !self.stores_pointers
    }

    /// Whether the loop changes the variable, and only by adding to it and subtracting from it.
    pub fn is_stepped(&self, variable: VariableId) -> bool {
        self.steps.get(&variable).is_some_and(Option::is_some)
    }

    pub fn steps(&self, program: &Program, variable: VariableId) -> Option<&[(IntOp, &'a Expr)]> {
        let steps = self.steps.get(&variable)?.as_deref();
        if self.owns(program, variable) { steps } else { None }
    }
}

/// The variables that some code reads before it has assigned them.
pub fn inputs(code: Node) -> BTreeSet<VariableId> {
    fn visit(node: Node, is_read_first: &mut BTreeMap<VariableId, bool>) {
        if let Node::Expr(expr) = node
            && let Some(variable) = expr.as_variable()
        {
            is_read_first.entry(variable).or_insert(true);
        }
        let is_assignment = matches!(node, Node::Stmt(Stmt { kind: StmtKind::Assign(..), .. }));
        let written = node.replaced_variable();
        if let Some(id) = written
            && !is_assignment
        {
            is_read_first.entry(id).or_insert(false);
        }
        node.for_each_child(|child| visit(child, is_read_first));
        if let Some(id) = written {
            is_read_first.entry(id).or_insert(false);
        }
    }
    let mut is_read_first = BTreeMap::new();
    visit(code, &mut is_read_first);
    is_read_first.into_iter().filter_map(|(id, is_input)| is_input.then_some(id)).collect()
}

/// The terms of `variable + a - b`, where no step can wrap around.
fn terms_added(variable: VariableId, value: &Expr) -> Option<Vec<(IntOp, &Expr)>> {
    match &value.kind {
        ExprKind::Arithmetic { op: op @ (IntOp::Add | IntOp::Subtract), left, right, .. }
            if value.overflow() != Overflow::Wrap =>
        {
            let mut terms = terms_added(variable, left)?;
            terms.push((*op, right));
            Some(terms)
        }
        _ => (value.as_variable() == Some(variable)).then(Vec::new),
    }
}
