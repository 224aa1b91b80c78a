//! Views of the front end's phases: tokens, recognised rules, the checked tree and the abstract one.

mod abstraction;
mod checked;
mod flowchart;
mod glossary;
mod outline;
mod picture;
mod rules;
mod tokens;

pub(crate) use outline::chain_rows;
pub use outline::{Kind, Outline, Row};
pub use tokens::tokens;

use super::syntax::Tree;
use super::{Index, Vocabulary};
use crate::diagnostics::Diagnostic;
use crate::source::{FileId, Sources};

#[derive(Default)]
pub struct Views {
    /// Only of the main file.
    pub rules: Outline<rules::RuleRow>,
    pub checked: Outline<Row>,
    pub abstracted: Outline<Row>,
    pub flowcharts: flowchart::Flowcharts,
}

impl Views {
    pub(crate) fn add<R: pest::RuleType>(
        &mut self,
        tree: &Tree<R>,
        index: &Index,
        vocabulary: &Vocabulary,
        sources: &Sources,
    ) {
        self.flowcharts.add(tree.root(), vocabulary, sources);
        if tree.root().span().file == FileId::default() {
            rules::add(&mut self.rules, tree.root(), 0);
        }
        let types = checked::Types::new(index, vocabulary);
        checked::add(&mut self.checked, &types, tree.root(), 0);
        abstraction::add(&mut self.abstracted, &types, tree.root(), 0);
    }

    /// Puts each error on the innermost node around it.
    pub fn mark(&mut self, errors: &[Diagnostic]) {
        const MOST_MARKED: usize = 200;
        for error in errors.iter().filter(|found| found.is_error()).take(MOST_MARKED) {
            for outline in [&mut self.checked, &mut self.abstracted] {
                let around =
                    outline.rows.iter_mut().rev().filter(|(_, row)| row.span.contains(error.span));
                if let Some((_, row)) = around.min_by_key(|(_, row)| row.span.range().len()) {
                    row.error.get_or_insert_with(|| error.problem.clone());
                }
            }
        }
    }
}
