//! Loop versioning: one test before an innermost loop shows that its checks cannot fail, and picks
//! a copy without them. If the test fails, the original runs, and fails where it always would.
//!
//! The test works out bounds for the loop's expressions with ordinary checked arithmetic, and tries
//! each index at its two extremes. Any check that fails in it merely selects the original.

mod bounds;
mod carry;
mod effects;
mod elements;
mod loops;
mod memo;
mod walk;

use std::collections::{BTreeMap, HashMap};

use crate::ir::{
    Block, Expr, ExprKind, FunctionId, IntOp, Node, NodeMut, Overflow, Place, PlaceKind, Program,
    Stmt, StmtKind, VariableId,
};
use bounds::{BoundsId, Test};
use effects::Effects;
use memo::Memos;

pub fn version_loops(program: &mut Program) {
    for function in program.function_ids() {
        let (mut body, mut memos) = (std::mem::take(&mut program[function].body), Memos::new());
        Versioner { program, function, memos: &mut memos }.visit(NodeMut::Block(&mut body));
        if !memos.is_empty() {
            memo::maintain(program, function, &memos, NodeMut::Block(&mut body));
        }
        program[function].body = body;
    }
}

struct Versioner<'a> {
    program: &'a mut Program,
    function: FunctionId,
    memos: &'a mut Memos,
}

/// A copy of a loop, and the test that must pass for it to run.
struct Version {
    test: Block,
    fast: Stmt,
    /// What follows the copy: the new magnitudes of the arrays that it stores into.
    after: Block,
}

impl Version {
    fn or_else(self, checked: Stmt) -> Stmt {
        let (span, fast) = (checked.span, [vec![self.fast], self.after].concat());
        StmtKind::Versioned { test: self.test, fast, checked: vec![checked] }.at(span)
    }
}

/// How much a test dares to assume. A bolder one fails more often, so each builds on the last.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Boldness {
    /// Only what fails if the loop, run to its end, would fail.
    Safe,
    /// Also that elements are set in arrays that the loop may still be filling.
    AlreadyFilled,
    /// Also that sums stay small, judging by the largest values that could go into them.
    SmallValues,
    /// Also that the values in arrays are small, which takes a pass over them to find out.
    MeasuredValues,
}

impl Versioner<'_> {
    fn visit(&mut self, node: NodeMut) {
        match node {
            NodeMut::Stmt(stmt) if super::is_small_innermost_loop(stmt) => self.version(stmt),
            _ => node.for_each_child(|child| self.visit(child)),
        }
    }

    fn version(&mut self, stmt: &mut Stmt) {
        let mut original = stmt.clone();
        let mut body = self.evaluate_bounds_ahead(&mut original);
        let safe = self.attempt(&original, Boldness::Safe);
        let base = safe.as_ref().map_or(&original, |safe| &safe.fast);
        let mut bold: Vec<Version> = [Boldness::SmallValues, Boldness::MeasuredValues]
            .into_iter()
            .filter_map(|boldness| self.attempt(base, boldness))
            .collect();
        if bold.is_empty() {
            bold.extend(self.attempt(base, Boldness::AlreadyFilled));
        }
        if safe.is_none() && bold.is_empty() {
            return;
        }
        let fast = bold.into_iter().rfold(base.clone(), |rest, version| version.or_else(rest));
        body.push(match safe {
            Some(safe) => Version { fast, ..safe }.or_else(original),
            None => fast,
        });
        stmt.kind = StmtKind::Labelled { label: self.program.add_label("versions"), body };
    }

    /// The tests and the copies all need a counted loop's bounds, which must be evaluated once.
    fn evaluate_bounds_ahead(&mut self, stmt: &mut Stmt) -> Block {
        let StmtKind::For { first, last, step, .. } = &mut stmt.kind else { return Block::new() };
        let bounds = [first, last, step].into_iter().filter(|bound| !bound.is_constant());
        bounds.map(|bound| self.program.move_to_temporary(self.function, "bound", bound)).collect()
    }

    /// A version without the checks that a test can settle, if it is worth having.
    fn attempt(&mut self, original: &Stmt, boldness: Boldness) -> Option<Version> {
        let variables_before = self.program.variables.len();
        let mut planner = Planner {
            effects: Effects::of(original),
            test: Test::new(self.program, self.function, original.span),
            boldness,
            values: HashMap::new(),
            is_guarded: false,
            sums: HashMap::new(),
            measured: HashMap::new(),
            stored: HashMap::new(),
            memos: self.memos,
            magnitudes: BTreeMap::new(),
            iterations: None,
            is_counted: false,
            counters: Vec::new(),
        };
        let mut fast = original.clone();
        let is_valid = planner.plan(&mut fast).is_some();
        let has_carried =
            boldness == Boldness::Safe && carry::carry_stored_values(&mut fast, &mut planner.test);
        let checks_left = checks_in(Node::Stmt(&fast));
        let is_better = has_carried || checks_left < checks_in(Node::Stmt(original));
        // Overflow checks cost little unless they are all that keeps a loop from being vectorised.
        let may_vectorise = checks_left == 0 && !has_side_calls(&fast);
        let is_worthwhile = match boldness {
            Boldness::Safe | Boldness::AlreadyFilled => true,
            Boldness::SmallValues => may_vectorise,
            Boldness::MeasuredValues => may_vectorise && !planner.measured.is_empty(),
        };
        if is_valid && is_better && is_worthwhile {
            let after = planner.new_magnitudes();
            return Some(Version { test: planner.test.finish(), fast, after });
        }
        for array in planner.magnitudes.into_keys() {
            if self.memos[&array].0 >= variables_before {
                self.memos.remove(&array);
            }
        }
        self.program.variables.truncate(variables_before);
        None
    }
}

/// Walks a copy of a loop, switching off the checks for which it can add something to the test.
struct Planner<'a> {
    effects: Effects,
    test: Test<'a>,
    boldness: Boldness,
    /// Bounds, at the current point, for variables that the loop changes.
    values: HashMap<VariableId, BoundsId>,
    /// Whether a condition on the loop's position encloses this point. It probably keeps some
    /// index from its extremes, where the test would then fail.
    is_guarded: bool,
    /// What one iteration may add to each running sum.
    sums: HashMap<VariableId, BoundsId>,
    /// Bounds for the values at some indices of an array, as it was before the loop.
    measured: HashMap<(VariableId, BoundsId), BoundsId>,
    /// The index of every store into each array so far, where it has bounds.
    stored: HashMap<VariableId, Vec<Option<BoundsId>>>,
    memos: &'a mut Memos,
    /// For each array that was measured: a magnitude that also covers every value stored so far.
    magnitudes: BTreeMap<VariableId, Option<Expr>>,
    /// The bounds of the variable that drives the loop.
    iterations: Option<BoundsId>,
    /// Whether that variable moves in every iteration, so that its bounds limit their number.
    is_counted: bool,
    /// The variables that the loop's condition bounds.
    counters: Vec<VariableId>,
}

fn checks_in(root: Node) -> usize {
    let mut count = 0;
    root.for_each(&mut |node| {
        count += match node {
            Node::Expr(expr) => match expr.kind {
                ExprKind::Load { checked, .. } | ExprKind::Within { checked, .. } => checked.into(),
                ExprKind::Arithmetic { op, overflow, checks_divisor, .. } => {
                    usize::from(checks_divisor)
                        + usize::from(overflow == Overflow::Trap && op != IntOp::Modulo)
                }
                _ => 0,
            },
            Node::Place(Place { kind: PlaceKind::Target { checked, .. }, .. }) => (*checked).into(),
            _ => 0,
        };
    });
    count
}

fn has_side_calls(stmt: &Stmt) -> bool {
    Node::Stmt(stmt).any(&|node| match node {
        Node::Stmt(stmt) => matches!(stmt.kind, StmtKind::Print(_) | StmtKind::ReadArray { .. }),
        Node::Expr(expr) => matches!(expr.kind, ExprKind::Call { .. } | ExprKind::Read { .. }),
        _ => false,
    })
}
