//! Loop versioning: one test before an innermost loop shows that its checks cannot fail, and picks
//! a copy without them. If the test fails, the original runs, and fails where it always would.
//!
//! The test works out bounds for the loop's expressions with ordinary checked arithmetic, and tries
//! each index at its two extremes. Any check that fails in it merely selects the original.

mod bounds;
mod carry;
mod effects;
mod loops;
mod memo;
mod walk;

use std::collections::HashMap;

use crate::ir::{
    Block, Expr, ExprKind, FunctionId, IntOp, Node, NodeMut, Overflow, Place, PlaceKind, Program,
    Stmt, StmtKind, VariableId,
};
use bounds::{BoundsId, Test};
use effects::Effects;
use memo::{Memo, Pending};

/// In IR nodes. Larger loops gain too little to be worth two more copies.
const LARGEST_LOOP: usize = 800;

pub fn version_loops(program: &mut Program) {
    for function in program.function_ids() {
        let (mut body, mut pending) = (std::mem::take(&mut program[function].body), Vec::new());
        visit(program, function, NodeMut::Block(&mut body), &mut pending);
        body.splice(
            0..0,
            pending.into_iter().map(|(memo, _)| memo.invalidate(program, program[function].span)),
        );
        program[function].body = body;
    }
}

/// Returns whether there is a loop in `node`.
fn visit(
    program: &mut Program,
    function: FunctionId,
    node: NodeMut,
    pending: &mut Vec<Pending>,
) -> bool {
    let mut has_loop = false;
    match node {
        NodeMut::Stmt(stmt) if stmt.is_loop() => {
            let mut inner = Vec::new();
            NodeMut::Stmt(stmt)
                .for_each_child(|child| has_loop |= visit(program, function, child, &mut inner));
            if has_loop {
                memo::start(program, stmt, inner);
            } else if Node::Stmt(stmt).size() <= LARGEST_LOOP {
                let memos = version(program, function, stmt);
                pending.extend(
                    memos.into_iter().map(|memo| (memo, memo::writes_to(memo.array, stmt))),
                );
            }
            true
        }
        _ => {
            node.for_each_child(|child| has_loop |= visit(program, function, child, pending));
            has_loop
        }
    }
}

/// A copy of a loop, and the test that must pass for it to run.
struct Version {
    test: Block,
    fast: Stmt,
    memos: Vec<Memo>,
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

fn version(program: &mut Program, function: FunctionId, stmt: &mut Stmt) -> Vec<Memo> {
    let (mut original, mut before) = (stmt.clone(), Block::new());
    if let StmtKind::For { first, last, step, .. } = &mut original.kind {
        for bound in [first, last, step].into_iter().filter(|bound| !bound.is_constant()) {
            let temporary = program.add_temporary(function, "bound", bound.ty.clone(), bound.span);
            let stand_in = Expr { range: bound.range, ..program.load(temporary, bound.span) };
            before.push(program.assign(temporary, std::mem::replace(bound, stand_in)));
        }
    }
    let safe = attempt(program, function, &original, Boldness::Safe);
    let base = safe.as_ref().map_or(&original, |safe| &safe.fast);
    // Overflow checks cost little unless they are all that keeps a loop from being vectorised.
    let mut without_any_check = |boldness| {
        attempt(program, function, base, boldness)
            .filter(|bold| checks_in(Node::Stmt(&bold.fast)) == 0 && !has_side_calls(&bold.fast))
    };
    let bold = without_any_check(Boldness::SmallValues)
        .or_else(|| without_any_check(Boldness::MeasuredValues));
    let bold = bold.or_else(|| attempt(program, function, base, Boldness::AlreadyFilled));

    let (span, memos) =
        (stmt.span, bold.as_ref().map(|bold| bold.memos.clone()).unwrap_or_default());
    before.extend(memos.iter().flat_map(|memo| memo.take(program, span)));
    let choose = |test, fast, checked| {
        StmtKind::Versioned { test, fast: vec![fast], checked: vec![checked] }.at(span)
    };
    before.push(match (safe, bold) {
        (None, None) => return memos,
        (Some(only), None) | (None, Some(only)) => choose(only.test, only.fast, original),
        (Some(safe), Some(bold)) => {
            choose(safe.test, choose(bold.test, bold.fast, safe.fast), original)
        }
    });
    stmt.kind = StmtKind::Labelled { label: program.add_label("versions"), body: before };
    memos
}

/// A version without the checks that a test can settle, if it can settle any.
fn attempt(
    program: &mut Program,
    function: FunctionId,
    original: &Stmt,
    boldness: Boldness,
) -> Option<Version> {
    let variables_before = program.variables.len();
    let mut planner = Planner {
        effects: Effects::of(original),
        test: Test::new(program, function, original.span),
        boldness,
        values: HashMap::new(),
        is_guarded: false,
        sums: HashMap::new(),
        measured: Vec::new(),
        stored: HashMap::new(),
        memos: Vec::new(),
        iterations: None,
        is_counted: false,
    };
    let mut fast = original.clone();
    let is_valid = planner.plan(&mut fast).is_some();
    let has_carried =
        boldness == Boldness::Safe && carry::carry_stored_values(&mut fast, &mut planner.test);
    let memos: Vec<Memo> = planner.memos.iter().map(|&(memo, _)| memo).collect();
    let validations = planner.memos.into_iter().filter(|&(_, is_complete)| is_complete);
    let mut test = planner.test.finish();
    test.extend(validations.map(|(memo, _)| memo.validate(program, original.span)));
    if is_valid && (has_carried || checks_in(Node::Stmt(&fast)) < checks_in(Node::Stmt(original))) {
        return Some(Version { test, fast, memos });
    }
    program.variables.truncate(variables_before);
    None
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
    /// The indices at which values are taken from an array as it was before the loop.
    measured: Vec<(VariableId, BoundsId)>,
    /// The index of every store into each array so far, where it has bounds.
    stored: HashMap<VariableId, Vec<Option<BoundsId>>>,
    /// Each memo, and whether it covers every value stored so far.
    memos: Vec<(Memo, bool)>,
    /// The bounds of the variable that drives the loop.
    iterations: Option<BoundsId>,
    /// Whether that variable moves in every iteration, so that its bounds limit their number.
    is_counted: bool,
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
