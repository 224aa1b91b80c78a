//! The checked tree: every construct of the grammar, with types, conversions and symbol tables.

use std::collections::HashMap;

use super::glossary::{BINARY, CONVERSION_FROM, NONE, SYMBOL_TABLE, UNARY};
use super::{Kind, Outline, Row, chain_rows};
use crate::frontend::syntax::{Node, Role};
use crate::frontend::{Index, Vocabulary};
use crate::ir::Type;
use crate::source::Span;

/// What checking found out, by span.
pub(super) struct Types<'a> {
    types: HashMap<Span, &'a Type>,
    conversions: HashMap<Span, &'a Type>,
    tables: HashMap<Span, &'a [(String, Type)]>,
    name: fn(&Type) -> String,
}

impl<'a> Types<'a> {
    pub fn new(index: &'a Index, vocabulary: &Vocabulary) -> Self {
        Self {
            types: index.types.iter().map(|(span, ty)| (*span, ty)).collect(),
            conversions: index.conversions.iter().map(|(span, ty)| (*span, ty)).collect(),
            tables: index.tables.iter().map(|(span, rows)| (*span, &rows[..])).collect(),
            name: vocabulary.type_name,
        }
    }

    pub fn of(&self, span: Span) -> Option<String> {
        self.types.get(&span).map(|ty| (self.name)(ty))
    }

    /// Adds a row with its type, under one for its implicit conversion if it has one. Returns its children's depth.
    pub fn add(&self, outline: &mut Outline<Row>, mut row: Row, mut depth: usize) -> usize {
        row.ty = self.of(row.span);
        if let Some((from, to)) = row.ty.as_ref().zip(self.conversions.get(&row.span)) {
            let conversion = Row::new(Kind::Conversion, CONVERSION_FROM, from, row.span);
            outline.add(
                depth,
                Row {
                    ty: Some((self.name)(to)),
                    role: std::mem::take(&mut row.role),
                    ..conversion
                },
            );
            depth += 1;
        }
        outline.add(depth, row);
        depth + 1
    }
}

pub(super) fn add<R: pest::RuleType>(
    outline: &mut Outline<Row>,
    types: &Types,
    node: Node<R>,
    depth: usize,
) {
    let span = node.span();
    match node.role() {
        Role::Wrapper | Role::Group | Role::Expression => {
            node.parts().for_each(|part| add(outline, types, part, depth))
        }
        Role::Chain => {
            let operands = chain_rows(node, depth, |symbol, result, depth| {
                types.add(outline, Row::new(Kind::Operator, BINARY, symbol.symbol(), result), depth)
            });
            for (operand, depth) in operands {
                add(outline, types, operand, depth);
            }
        }
        Role::Unary => {
            let depth = types.add(
                outline,
                Row::new(Kind::Operator, UNARY, node.part(0).map_or("", Node::symbol), span),
                depth,
            );
            node.parts().skip(1).for_each(|operand| add(outline, types, operand, depth));
        }
        _ => {
            let is_token = node.parts().next().is_none() && node.head() == span;
            let row =
                Row::new(Kind::Part, node.term(), if is_token { node.symbol() } else { "" }, span);
            // What is known about a span belongs to the innermost node that has that span.
            if node.parts().any(|part| part.span() == span) {
                outline.add(depth, row);
                return node.parts().for_each(|part| add(outline, types, part, depth + 1));
            }
            let depth = types.add(outline, row, depth);
            if let Some(variables) = types.tables.get(&span) {
                outline.add(depth, Row::new(Kind::Part, SYMBOL_TABLE, "", span.at_start()));
                for (name, ty) in *variables {
                    outline.add(
                        depth + 1,
                        Row {
                            ty: Some((types.name)(ty)),
                            ..Row::new(Kind::Symbol, NONE, name, span.at_start())
                        },
                    );
                }
            }
            node.parts().for_each(|part| add(outline, types, part, depth));
        }
    }
}
