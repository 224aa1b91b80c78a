//! The rules that the parser recognised, with each operator above its operands.

use super::{Kind, Outline, Row, chain_rows, glossary};
use crate::lang::syntax::{Node, Role};
use crate::shared::locale::{Locale, translate};
use crate::source::{Sources, abbreviate};

pub(super) fn add<R: pest::RuleType>(outline: &mut Outline<Row>, node: Node<R>, depth: usize) {
    let row = |node: Node<R>| {
        let text = if node.children().len() == 0 {
            format!(" `{}`", abbreviate(node.text()))
        } else {
            String::new()
        };
        Row::new(Kind::Part, format!("{:?}", node.rule()), text, node.span())
    };
    match node.role() {
        Role::Chain => {
            let operands = chain_rows(node, depth, |operator, _, depth| {
                outline.add(depth, row(operator));
                depth + 1
            });
            operands.into_iter().for_each(|(operand, depth)| add(outline, operand, depth));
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

impl Outline<Row> {
    /// Only the rules that begin before `end`.
    pub fn to_rule_listing(&self, end: u32, sources: &Sources, locale: Locale) -> String {
        let mut kept = Outline::<&Row>::default();
        // An operator after the end still has an operand before it, which takes its place.
        let mut depths = vec![0];
        for (depth, row) in &self.rows {
            depths.truncate(depth + 1);
            let is_kept = row.span.start < end;
            kept.rows.extend(is_kept.then_some((depths[*depth], row)));
            depths.push(depths[*depth] + usize::from(is_kept));
        }
        kept.to_text(|row| {
            let (rule, text, start) =
                (glossary::word(&row.term, locale), &row.text, sources.start_of(row.span));
            let (line, column) = (start.line, start.column);
            translate!(locale, "{rule}{text} at {line}:{column}", "{rule}{text} en {line}:{column}")
        })
    }
}
