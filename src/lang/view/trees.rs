//! Outlines of the parse and of the checked tree.

use std::collections::HashMap;

use pest::iterators::Pair;

use super::Outline;
use crate::ir::Type;
use crate::lang::syntax::{Node, Role, Roles, Tree};
use crate::lang::{Definition, Index, Vocabulary};
use crate::source::{SourceFile, Span, abbreviate};

/// Every rule that the parser recognised, in the order in which they begin.
pub(in crate::lang) fn rules<L: Definition>(file: &SourceFile) -> Outline {
    fn add<R: pest::RuleType>(
        outline: &mut Outline,
        pair: Pair<R>,
        depth: usize,
        file: &SourceFile,
        roles: &mut Roles<R>,
    ) {
        let role = roles.get(pair.as_rule());
        if matches!(role, Role::Terminal) || role.is_recovery() {
            return;
        }
        let position = file.position(pair.as_span().start() as u32);
        let (rule, text, children) = (pair.as_rule(), pair.as_str(), pair.into_inner());
        let shown = if children.is_empty() {
            format!(" `{}`", abbreviate(text.trim_end()))
        } else {
            String::new()
        };
        outline.add(depth, format!("{rule:?}{shown} at {}:{}", position.line, position.column));
        children.for_each(|child| add(outline, child, depth + 1, file, roles));
    }

    let (mut outline, mut roles) = (Outline::default(), Roles::of::<L>());
    for program in L::parse(L::PROGRAM, &file.text).into_iter().flatten() {
        add(&mut outline, program, 0, file, &mut roles);
    }
    outline
}

pub(in crate::lang) fn add_checked_tree<R: pest::RuleType>(
    outline: &mut Outline,
    tree: &Tree<R>,
    index: &Index,
    vocabulary: &Vocabulary,
) {
    let mut view = CheckedTree {
        outline,
        types: index.types.iter().map(|(span, ty)| (*span, ty)).collect(),
        conversions: index.conversions.iter().map(|(span, ty)| (*span, ty)).collect(),
        tables: index.tables.iter().map(|(span, rows)| (*span, &rows[..])).collect(),
        type_name: vocabulary.type_name,
    };
    view.add(tree.root(), 0);
}

/// Lays out a flat chain as the tree that it means, which leans left, without recursing.
/// `operator` adds the row of an operator whose result covers the span, and returns the depth of
/// its operands.
pub(in crate::lang) fn chain_rows<'t, R: pest::RuleType>(
    chain: Node<'t, R>,
    mut depth: usize,
    mut operator: impl FnMut(Node<'t, R>, Span, usize) -> usize,
) -> Vec<(Node<'t, R>, usize)> {
    let children: Vec<Node<R>> = chain.children().collect();
    let mut operands = Vec::new();
    for &[symbol, right] in children[1..].as_chunks().0.iter().rev() {
        depth = operator(symbol, chain.span().to(right.span()), depth);
        operands.push((right, depth));
    }
    operands.push((children[0], depth));
    operands.reverse();
    operands
}

struct CheckedTree<'a> {
    outline: &'a mut Outline,
    types: HashMap<Span, &'a Type>,
    conversions: HashMap<Span, &'a Type>,
    tables: HashMap<Span, &'a [(String, Type)]>,
    type_name: fn(&Type) -> String,
}

impl CheckedTree<'_> {
    fn add<R: pest::RuleType>(&mut self, node: Node<R>, depth: usize) {
        let span = node.span();
        match node.role() {
            Role::Wrapper | Role::Group | Role::Expression => {
                node.parts().for_each(|part| self.add(part, depth))
            }
            Role::Chain => {
                let operands = chain_rows(node, depth, |symbol, result, depth| {
                    self.row(format!("binary {}", symbol.symbol()), Some(result), depth)
                });
                operands.into_iter().for_each(|(operand, depth)| self.add(operand, depth));
            }
            Role::Unary => {
                let depth = self.row(
                    format!("unary {}", node.part(0).map_or("", Node::symbol)),
                    Some(span),
                    depth,
                );
                node.parts().skip(1).for_each(|operand| self.add(operand, depth));
            }
            _ => {
                let mut label =
                    format!("{:?}", node.rule()).trim_start_matches("inner_").replace('_', " ");
                if node.parts().next().is_none() && node.head() == span {
                    label = format!("{label} {}", node.symbol());
                }
                // What is known about a span belongs to the innermost node that has that span.
                let is_innermost = node.parts().all(|part| part.span() != span);
                let depth = self.row(label, is_innermost.then_some(span), depth);
                if is_innermost && let Some(variables) = self.tables.get(&span) {
                    self.outline.add(depth, "symbol table");
                    for (name, ty) in *variables {
                        self.outline.add(
                            depth + 1,
                            format!("variable: {name} | type: {}", (self.type_name)(ty)),
                        );
                    }
                }
                node.parts().for_each(|part| self.add(part, depth));
            }
        }
    }

    /// Adds a row, under one for its implicit conversion if it has one. Returns its children's depth.
    fn row(&mut self, label: String, span: Option<Span>, mut depth: usize) -> usize {
        let Some(ty) = span.and_then(|span| self.types.get(&span)).map(|ty| (self.type_name)(ty))
        else {
            self.outline.add(depth, label);
            return depth + 1;
        };
        if let Some(target) = span.and_then(|span| self.conversions.get(&span)) {
            self.outline.add(depth, format!("conversion from {ty} : {}", (self.type_name)(target)));
            depth += 1;
        }
        self.outline.add(depth, format!("{label} : {ty}"));
        depth + 1
    }
}
