//! The slips and errors that are found in a tree.

use super::{Associativity, Node, Role, Tree, lexical};
use crate::diagnostics::{Diagnostics, Hint, Phrase, Problem};
use crate::frontend::{Punctuation, Vocabulary};
use crate::source::abbreviate;

pub fn remarks<R: pest::RuleType>(tree: &Tree<R>, vocabulary: &Vocabulary) -> Diagnostics {
    let words = tree.words();
    let mut found = Diagnostics::default();
    for node in tree.nodes() {
        match node.role() {
            Role::OmittedSemicolon { needs_new_line } => {
                let next = node.tokens().start;
                let previous = tree.patch.original(words.tokens[next - 1].span);
                let problem = if needs_new_line && !words.starts_line(next) {
                    let found = Phrase::Written { text: abbreviate(words.word(next)) };
                    Problem::Unexpected { expected: Phrase::Token { text: ";" }, found }
                } else {
                    Problem::OmittedSemicolon {}
                };
                let rest = &words.text[words.tokens[next - 1].span.end as usize..];
                let slip = found.report(problem, previous).insert(previous, ";");
                if lexical::divisor_in_comment(rest, vocabulary).is_some() {
                    slip.fixes.clear();
                    slip.help(Hint::SlashesStartAComment {});
                }
            }
            Role::Remark(problem, Some(hint)) => {
                _ = found.report(problem.clone(), node.head()).help(hint.clone())
            }
            Role::Remark(problem, None) => {
                _ = found.report(problem.clone(), node.head()).remove(node.head(), node.text())
            }
            Role::Chain => chained_comparison(tree, node, vocabulary, &mut found),
            _ => {}
        }
    }
    found
}

fn chained_comparison<R: pest::RuleType>(
    tree: &Tree<R>,
    chain: Node<R>,
    vocabulary: &Vocabulary,
    found: &mut Diagnostics,
) {
    let Some(second) = chain
        .children()
        .nth(3)
        .filter(|second| matches!(second.role(), Role::Infix(_, Associativity::None)))
    else {
        return;
    };
    let error = found.report(Problem::ChainedComparison {}, second.span());
    let words = tree.words();
    let tokens = chain.tokens();
    let mut depth = 0;
    let Punctuation { and, or, .. } = vocabulary.punctuation;
    let joins = |&index: &usize| {
        depth += i32::from(matches!(words.word(index), "(" | "["))
            - i32::from(matches!(words.word(index), ")" | "]"));
        depth == 0 && [and, or].contains(&words.word(index))
    };
    let joiners: Vec<usize> = tokens.clone().filter(joins).collect();
    if joiners.is_empty() {
        error.help(Hint::JoinComparisons { and });
        if let (5, Some(middle)) = (chain.children().len(), chain.children().nth(2)) {
            error.fix(middle.span().at_end(), format!(" {and} {}", middle.text()));
        }
        return;
    }
    let starts = [tokens.start].into_iter().chain(joiners.iter().map(|joiner| joiner + 1));
    let mut fixed = String::new();
    let mut edits = Vec::new();
    for (start, end) in starts.zip(joiners.iter().copied().chain([tokens.end])) {
        let operand = words.tokens[start].span.to(words.tokens[end - 1].span);
        fixed += &format!(
            "({}) {} ",
            &words.text[operand.range()],
            if end < tokens.end { words.word(end) } else { "" }
        );
        let operand = tree.patch.original(operand);
        edits.extend([operand.at_start().replaced_by("("), operand.at_end().replaced_by(")")]);
    }
    error.help(Hint::Parenthesise { fixed: abbreviate(fixed.trim_end()) }).fix_by(edits);
}
