//! Finding the loops that are worth having more copies of.

use std::collections::HashSet;

use super::effects::Effects;
use super::frequency::{self, Budget};
use crate::ir::{Block, Expr, ExprKind, FunctionId, Label, Node, NodeMut, Program, Stmt, StmtKind};

/// Small innermost loops, by the labels that their copies share.
#[derive(Default)]
pub struct HotLoops(HashSet<Label>);

impl HotLoops {
    pub fn of(program: &Program) -> Self {
        /// These are in IR nodes.
        const LARGEST_LOOP: usize = 800;
        const COST_OF_A_COPY: usize = 40;
        const BUDGET: Budget = Budget { all: 2000, warm: 800 };
        let mut loops = Vec::new();
        let mut seen = HashSet::new();
        frequency::each_node(program, |_, node, frequency| {
            if let Node::Stmt(stmt) = node
                && stmt.is_innermost_loop()
                && node.size() <= LARGEST_LOOP
                && let Some(label) = stmt.label()
                && seen.insert(label)
            {
                loops.push((label, frequency, node.size() + COST_OF_A_COPY));
            }
        });
        Self(frequency::hottest(loops, BUDGET).collect())
    }

    /// Leaves out the loops that are over before a guard, or unrolling, has paid for itself.
    pub fn lasting(&self, program: &Program) -> Self {
        let mut labels = self.0.clone();
        for function in &program.functions {
            Node::Block(&function.body).for_each(&mut |node| {
                if let Node::Stmt(stmt) = node
                    && self.contains(stmt)
                    && is_brief(stmt)
                    && let Some(label) = stmt.label()
                {
                    labels.remove(&label);
                }
            });
        }
        Self(labels)
    }

    pub fn labels(&self) -> HashSet<Label> {
        self.0.clone()
    }

    pub fn contains(&self, stmt: &Stmt) -> bool {
        stmt.label().is_some_and(|label| self.0.contains(&label))
    }

    /// Leaves out the copies that run only when a guard has failed.
    pub fn visit(&self, node: NodeMut, visit: &mut impl FnMut(&mut Stmt)) {
        match node {
            NodeMut::Stmt(Stmt { kind: StmtKind::Versioned { fast, .. }, .. }) => {
                self.visit(NodeMut::Block(fast), visit)
            }
            NodeMut::Stmt(stmt) if self.contains(stmt) => visit(stmt),
            _ => node.for_each_child(|child| self.visit(child, visit)),
        }
    }
}

/// Whether a loop without a count steps through a tiny array.
fn is_brief(stmt: &Stmt) -> bool {
    const FEW: u64 = 32;
    let effects = Effects::of(stmt);
    let steps_through_few = |node: Node| match node {
        Node::Expr(Expr { kind: ExprKind::BoundsCheck { index, bounds, .. }, .. }) => {
            bounds.high.abs_diff(bounds.low) < FEW
                && index.as_variable().is_some_and(|index| effects.is_stepped(index))
        }
        _ => false,
    };
    matches!(stmt.kind, StmtKind::While { .. }) && Node::Stmt(stmt).any(&steps_through_few)
}

/// Lets `rewrite` change each function's body while it adds variables to the program.
pub fn each_body(
    program: &mut Program,
    mut rewrite: impl FnMut(&mut Program, FunctionId, &mut Block),
) {
    for function in program.function_ids() {
        let mut body = std::mem::take(&mut program[function].body);
        rewrite(program, function, &mut body);
        program[function].body = body;
    }
}

/// Replaces a loop by what `version` makes of it, if anything. A guard and several copies may all
/// use a counted loop's bounds, so `version` is given a loop whose bounds are mere names.
pub fn replace_by_versions(
    program: &mut Program,
    function: FunctionId,
    stmt: &mut Stmt,
    version: impl FnOnce(&mut Program, &Stmt) -> Option<Stmt>,
) {
    let variables_before = program.variables.len();
    let mut named = stmt.clone();
    let mut body = Block::new();
    if !has_named_bounds(stmt)
        && let StmtKind::For { first, last, step, .. } = &mut named.kind
    {
        // A constant stays behind, where the variable that it stands for may have changed.
        if [&*first, &*last, &*step].iter().any(|bound| Node::Expr(bound).any(&Node::is_call)) {
            [&mut *first, &mut *last].into_iter().for_each(|bound| bound.original = None);
        }
        let bounds = [first, last, step].into_iter().filter(|bound| !bound.is_constant());
        body.extend(bounds.map(|bound| program.move_to_temporary(function, "bound", bound)));
    }
    match version(program, &named) {
        Some(versions) if body.is_empty() => *stmt = versions,
        Some(versions) => {
            body.push(versions);
            stmt.kind = StmtKind::Labelled { label: program.add_label("versions"), body };
        }
        None => program.variables.truncate(variables_before),
    }
}

/// Whether evaluating the bounds of a loop, if it has any, can neither fail nor have an effect.
fn has_named_bounds(stmt: &Stmt) -> bool {
    let StmtKind::For { first, last, step, .. } = &stmt.kind else { return true };
    let is_name = |bound: &Expr| {
        bound.is_constant() || (bound.as_variable().is_some() && !bound.is_checked())
    };
    [first, last, step].into_iter().all(is_name)
}
