//! Loop versioning: one test before an innermost loop shows that its checks cannot fail, and picks
//! a copy without them. If the test fails, the original runs, and fails where it always would.
//!
//! A `Survey` reads the loop without changing it. It writes the `Test`, which works out bounds for
//! the loop's integers, and it collects `Findings`, which are then written on the copy as `Tested`.
//!
//! Why it is sound:
//! - The test changes only its own temporaries, and a check that fails in it only picks the original.
//! - Bounds cover every iteration. They start from constants and from variables that the loop
//!   keeps; `counters`, `sums` and `elements` each say why theirs hold; and the test computes those
//!   of an operation from its operands', with checked arithmetic.
//! - An index, a divisor or a result that passes its check at both bounds passes it between them.

mod counters;
mod elements;
mod findings;
mod memo;
mod pointers;
mod sums;
mod survey;
mod test;

use super::Tally;
use super::hot_loops::{HotLoops, each_body, replace_by_versions};
use crate::ir::{Block, Expr, ExprKind, FunctionId, Node, NodeMut, Program, Stmt, StmtKind};
use memo::Memos;
use survey::{Boldness, Plan, Survey};

/// Adds the tests that fail only if the loop, run to its end, would fail.
pub fn test_extremes(program: &mut Program, hot: &HotLoops, tally: &mut Tally) {
    version_loops(program, hot, tally, |versioner, original| {
        Some(versioner.attempt(original, Boldness::Safe)?.or_else(original.clone()))
    });
}

/// Adds the tests that bet on what variables and arrays hold. They fail more often, so they come
/// after the safe ones, and fall back on those copies.
pub fn test_values(program: &mut Program, hot: &HotLoops, tally: &mut Tally) {
    version_loops(program, hot, tally, |versioner, original| {
        let mut versions: Vec<Version> = [Boldness::SmallValues, Boldness::MeasuredValues]
            .into_iter()
            .filter(|&boldness| boldness < Boldness::MeasuredValues || !is_short(original))
            .filter_map(|boldness| versioner.attempt(original, boldness))
            .collect();
        if versions.is_empty() {
            versions.push(versioner.attempt(original, Boldness::AlreadyFilled)?);
        }
        Some(versions.into_iter().rfold(original.clone(), |rest, version| version.or_else(rest)))
    });
}

fn version_loops(
    program: &mut Program,
    hot: &HotLoops,
    tally: &mut Tally,
    version: impl Fn(&mut Versioner, &Stmt) -> Option<Stmt>,
) {
    each_body(program, |program, function, body| {
        let mut memos = Memos::new();
        hot.visit(NodeMut::Block(body), &mut |stmt| {
            replace_by_versions(program, function, stmt, |program, original| {
                version(&mut Versioner { program, function, memos: &mut memos, tally }, original)
            })
        });
        if !memos.is_empty() {
            memo::maintain(program, function, &memos, NodeMut::Block(body), tally);
        }
    });
}

struct Versioner<'a> {
    program: &'a mut Program,
    function: FunctionId,
    memos: &'a mut Memos,
    tally: &'a mut Tally,
}

/// A copy of a loop, and the test that must pass for it to run.
struct Version {
    test: Block,
    fast: Block,
}

impl Version {
    fn or_else(self, checked: Stmt) -> Stmt {
        let span = checked.span;
        StmtKind::Versioned { test: self.test, fast: self.fast, checked: vec![checked] }.at(span)
    }
}

impl Versioner<'_> {
    /// A version without the checks that a test can settle, if it is worth having.
    fn attempt(&mut self, original: &Stmt, boldness: Boldness) -> Option<Version> {
        let (variables_before, mut copy) = (self.program.variables.len(), original.clone());
        let plan =
            Survey::of(&copy, self.program, self.function, boldness, self.memos).filter(|plan| {
                plan.findings.write_on(NodeMut::Stmt(&mut copy));
                is_worthwhile(plan, boldness, &copy, original)
            });
        let Some(Plan { test, findings, after, memos, .. }) = plan else {
            self.program.variables.truncate(variables_before);
            return None;
        };
        self.tally.add(&findings.tally);
        self.memos.extend(memos);
        Some(Version { test, fast: [vec![copy], after].concat() })
    }
}

fn is_worthwhile(plan: &Plan, boldness: Boldness, copy: &Stmt, original: &Stmt) -> bool {
    let checks_left = Node::Stmt(copy).checks();
    // Overflow checks cost little unless they are all that keeps a loop from being vectorised.
    let may_vectorise = copy.may_be_vectorised();
    let asks_if_set = |node: Node| matches!(node, Node::Expr(load @ Expr { kind: ExprKind::Load { .. }, .. }) if load.is_checked());
    checks_left < Node::Stmt(original).checks()
        && match boldness {
            Boldness::Safe => true,
            // A scan costs about as much as one such check.
            Boldness::AlreadyFilled => !Node::Stmt(copy).any(&asks_if_set),
            Boldness::SmallValues => may_vectorise,
            Boldness::MeasuredValues => may_vectorise && plan.has_measured,
        }
}

/// Whether a loop is over in less time than measuring an array would take.
fn is_short(stmt: &Stmt) -> bool {
    const FEW: u64 = 16;
    let StmtKind::For { first, last, .. } = &stmt.kind else { return false };
    first
        .as_integer()
        .zip(last.as_integer())
        .is_some_and(|(first, last)| first.abs_diff(last) < FEW)
}
