//! Loop versioning: one guard before an innermost loop shows that its checks cannot fail, and picks
//! a copy without them. If the guard fails, the original runs, and fails where it always would.
//!
//! A `Survey` reads the loop without changing it. It writes the `Guard`, which works out bounds for
//! the loop's integers, and it collects `Findings`, which are then written on the copy as `GuardFacts`.
//!
//! Why it is sound:
//! - The guard changes only its own temporaries, and a check that fails in it only picks the original.
//! - Bounds cover every iteration. They start from constants and from variables that the loop
//!   keeps; `counters`, `sums` and `elements` each say why theirs hold; and the guard computes those
//!   of an operation from its operands', with checked arithmetic.
//! - An index, a divisor or a result that passes its check at both bounds passes it between them.

mod counters;
mod elements;
mod findings;
mod guard;
mod memo;
mod pointers;
mod sums;
mod survey;

use super::Statistics;
use super::hot_loops::{HotLoops, each_body, replace_by_versions};
use crate::ir::{Block, Expr, ExprKind, FunctionId, Node, NodeMut, Program, Stmt, StmtKind};
use memo::Memos;
use survey::{Plan, Speculation, Survey};

/// Adds the guards that fail only if the loop, run to its end, would fail.
pub fn guard_bounds(program: &mut Program, hot: &HotLoops, statistics: &mut Statistics) {
    version_loops(program, hot, statistics, |versioner, original| {
        Some(versioner.attempt(original, Speculation::Safe)?.or_else(original.clone()))
    });
}

/// Adds the guards that bet on what variables and arrays hold. They fail more often, so they come
/// after the safe ones, and fall back on those copies.
pub fn guard_values(program: &mut Program, hot: &HotLoops, statistics: &mut Statistics) {
    version_loops(program, hot, statistics, |versioner, original| {
        let mut versions: Vec<Version> = [Speculation::SmallValues, Speculation::MeasuredValues]
            .into_iter()
            .filter(|&speculation| speculation < Speculation::MeasuredValues || !is_short(original))
            .filter_map(|speculation| versioner.attempt(original, speculation))
            .collect();
        if versions.is_empty() {
            versions.push(versioner.attempt(original, Speculation::AlreadyFilled)?);
        }
        Some(versions.into_iter().rfold(original.clone(), |rest, version| version.or_else(rest)))
    });
}

fn version_loops(
    program: &mut Program,
    hot: &HotLoops,
    statistics: &mut Statistics,
    version: impl Fn(&mut Versioner, &Stmt) -> Option<Stmt>,
) {
    each_body(program, |program, function, body| {
        let mut memos = Memos::new();
        hot.visit(NodeMut::Block(body), &mut |stmt| {
            replace_by_versions(program, function, stmt, |program, original| {
                version(
                    &mut Versioner { program, function, memos: &mut memos, statistics },
                    original,
                )
            })
        });
        if !memos.is_empty() {
            memo::maintain(program, function, &memos, NodeMut::Block(body), statistics);
        }
    });
}

struct Versioner<'a> {
    program: &'a mut Program,
    function: FunctionId,
    memos: &'a mut Memos,
    statistics: &'a mut Statistics,
}

/// A copy of a loop, and the guard that must pass for it to run.
struct Version {
    guard: Block,
    fast: Block,
}

impl Version {
    fn or_else(self, checked: Stmt) -> Stmt {
        let span = checked.span;
        StmtKind::Versioned { guard: self.guard, fast: self.fast, checked: vec![checked] }.at(span)
    }
}

impl Versioner<'_> {
    /// A version without the checks that a guard can settle, if it is worth having.
    fn attempt(&mut self, original: &Stmt, speculation: Speculation) -> Option<Version> {
        let variables_before = self.program.variables.len();
        let mut copy = original.clone();
        self.program.renumber(NodeMut::Stmt(&mut copy));
        let plan = Survey::of(&copy, self.program, self.function, speculation, self.memos);
        if let Some(plan) = &plan {
            plan.findings.write_on(NodeMut::Stmt(&mut copy));
        }
        let plan = plan.filter(|plan| is_worthwhile(plan, speculation, &copy, original));
        let Some(Plan { guard, findings, after, memos, .. }) = plan else {
            self.program.variables.truncate(variables_before);
            return None;
        };
        self.statistics.add(&findings.statistics);
        self.memos.extend(memos);
        Some(Version { guard, fast: [vec![copy], after].concat() })
    }
}

fn is_worthwhile(plan: &Plan, speculation: Speculation, copy: &Stmt, original: &Stmt) -> bool {
    let checks_left = Node::Stmt(copy).checks();
    // Overflow checks cost little unless they are all that keeps a loop from being vectorised.
    let may_vectorise = copy.may_be_vectorised();
    let asks_if_set = |node: Node| matches!(node, Node::Expr(load @ Expr { kind: ExprKind::Load { .. }, .. }) if load.is_checked());
    checks_left < Node::Stmt(original).checks()
        && match speculation {
            Speculation::Safe => true,
            // A scan costs about as much as one such check.
            Speculation::AlreadyFilled => !Node::Stmt(copy).any(&asks_if_set),
            Speculation::SmallValues => may_vectorise,
            Speculation::MeasuredValues => may_vectorise && plan.has_measured,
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
