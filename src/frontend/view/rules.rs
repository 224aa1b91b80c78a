//! The rules that the parser recognised, with each operator above its operands.

use super::glossary::Term;
use super::{Outline, chain_rows};
use crate::frontend::syntax::{Node, Role};
use crate::shared::locale::{Locale, translate};
use crate::source::{Position, Sources, Span, abbreviate};

pub struct RuleRow {
    /// As the grammar spells it.
    name: String,
    term: Term,
    text: String,
    span: Span,
}

pub(super) fn add<R: pest::RuleType>(outline: &mut Outline<RuleRow>, node: Node<R>, depth: usize) {
    let row = |node: Node<R>| {
        let text = if node.children().len() == 0 {
            format!(" `{}`", abbreviate(node.text()))
        } else {
            String::new()
        };
        RuleRow { name: format!("{:?}", node.rule()), term: node.term(), text, span: node.span() }
    };
    match node.role() {
        Role::Chain => {
            let operands = chain_rows(node, depth, |operator, _, depth| {
                outline.add(depth, row(operator));
                depth + 1
            });
            for (operand, depth) in operands {
                add(outline, operand, depth);
            }
        }
        // Its first part is the operator.
        Role::Unary => {
            (depth..).zip(node.parts()).for_each(|(depth, part)| add(outline, part, depth))
        }
        _ => {
            outline.add(depth, row(node));
            node.parts().for_each(|part| add(outline, part, depth + 1));
        }
    }
}

impl Outline<RuleRow> {
    /// Only the rules that begin before `end`.
    pub fn to_rule_listing(&self, end: u32, sources: &Sources, locale: Locale) -> String {
        let mut kept = Outline::<&RuleRow>::default();
        // An operator after the end still has an operand before it, which takes its place.
        let mut depths = vec![0];
        for (depth, row) in &self.rows {
            depths.truncate(depth + 1);
            let is_kept = row.span.start < end;
            if is_kept {
                kept.rows.push((depths[*depth], row));
            }
            depths.push(depths[*depth] + usize::from(is_kept));
        }
        kept.to_text(|RuleRow { name, term, text, span }| {
            let term = term.get(locale);
            let Position { line, column } = sources.start_of(*span);
            translate!(locale, "{name}{text} at {line}:{column}", "{term}{text} en {line}:{column}")
        })
    }
}
