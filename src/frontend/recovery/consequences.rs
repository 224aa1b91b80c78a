//! Dropping the errors that only follow from another.

use crate::diagnostics::{Diagnostic, Phrase, Problem};
use crate::source::Span;

/// Nothing can be read past too deep a nest, and a chain of comparisons has no type to be wrong.
pub fn drop_consequences(found: &mut Vec<Diagnostic>) {
    let is_too_deep = |found: &&Diagnostic| matches!(found.problem, Problem::TooDeep { .. });
    if let Some(first) = found.iter().filter(is_too_deep).min_by_key(|found| found.span).cloned() {
        let is_about_the_rest = |problem: &Problem| {
            matches!(
                problem,
                Problem::UnclosedComment { .. }
                    | Problem::Unexpected { found: Phrase::EndOfFile {}, .. }
            )
        };
        found.retain(|other| {
            other.span.end < first.span.start && !is_about_the_rest(&other.problem)
        });
        found.push(first);
    }
    let chains = found.iter().filter(|found| found.problem == Problem::ChainedComparison {});
    let mut chains: Vec<Span> = chains
        .map(|chain| {
            let edits = chain.fixes.iter().flat_map(|fix| &fix.edits).map(|edit| edit.span);
            let places: Vec<Span> = edits.chain([chain.span]).collect();
            places
                .iter()
                .min()
                .unwrap_or(&chain.span)
                .to(*places.iter().max().unwrap_or(&chain.span))
        })
        .collect();
    chains.sort();
    found.retain(|other| {
        let before =
            &chains[..chains.partition_point(|chain| chain.at_start() <= other.span.at_start())];
        !matches!(other.problem, Problem::BadOperands { .. })
            || before.last().is_none_or(|chain| !chain.contains(other.span))
    });
}
