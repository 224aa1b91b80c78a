//! Loop versioning: one guard before an innermost loop shows that its checks cannot fail, and picks
//! a copy without them. If the guard fails, the original runs, and fails where it always would.
//!
//! A `Survey` reads the loop without changing it. It writes the `Guard`, which works out bounds for
//! the loop's integers, and it collects `Findings`, which are then written on the copy as `GuardFacts`.
//!
//! Why it is sound:
//! - The guard changes only its own temporaries, and a check that fails in it only picks the original.
//! - Bounds cover every iteration. They start from constants and from variables that the loop
//!   keeps; `counters` says why its own hold; and the guard computes those of an operation from its
//!   operands', with checked arithmetic.
//! - An index, a divisor or a result that passes its check at both bounds passes it between them.

mod counters;
mod elements;
mod findings;
mod guard;
mod pointers;
mod survey;

use super::Statistics;
use super::hot_loops::{HotLoops, each_body, replace_by_versions};
use crate::ir::{FunctionId, Node, NodeMut, Program, Stmt, StmtKind};
use survey::{Plan, Speculation, Survey};

/// The bolder guard fails more often, so it goes inside the safe one's copy, and falls back on that.
pub fn version_loops(program: &mut Program, hot: &HotLoops, statistics: &mut Statistics) {
    for speculation in [Speculation::Safe, Speculation::AlreadyFilled] {
        each_body(program, |program, function, body| {
            hot.visit(NodeMut::Block(body), &mut |stmt| {
                replace_by_versions(program, function, stmt, |program, original| {
                    version(program, function, original, speculation, statistics)
                })
            });
        });
    }
}

/// Gives nothing unless a guard settles enough to be worth having.
fn version(
    program: &mut Program,
    function: FunctionId,
    original: &Stmt,
    speculation: Speculation,
    statistics: &mut Statistics,
) -> Option<Stmt> {
    let mut copy = original.clone();
    program.renumber(NodeMut::Stmt(&mut copy));
    let Plan { guard, findings } = Survey::of(&copy, program, function, speculation);
    findings.write_on(NodeMut::Stmt(&mut copy));
    let has_fewer_checks = Node::Stmt(&copy).checks() < Node::Stmt(original).checks();
    // A scan costs about as much as one check of whether an element is set.
    let is_paid_for =
        speculation == Speculation::Safe || !Node::Stmt(&copy).any(&Node::asks_if_set);
    if !has_fewer_checks || !is_paid_for {
        return None;
    }
    statistics.add(&findings.statistics);
    let versions = StmtKind::Versioned { guard, fast: vec![copy], checked: vec![original.clone()] };
    Some(versions.at(original.span))
}
