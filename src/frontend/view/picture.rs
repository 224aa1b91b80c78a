//! The abstract tree for drawing: in DOT, and as data for the IDE.

use std::fmt::Write;

use super::{Kind, Outline, Row};
use crate::escape::dot;
use crate::shared::locale::Locale;
use crate::source::{FileId, Sources};

impl Outline<Row> {
    pub fn function_names(&self) -> impl Iterator<Item = &str> {
        self.rows
            .iter()
            .filter(|(depth, row)| *depth == 1 && row.kind == Kind::Definition)
            .map(|(_, row)| &*row.text)
    }

    /// The functions of one name, each as a tree of its own.
    pub fn only(&self, function: &str) -> Self {
        let definitions = self.rows.chunk_by(|_, (depth, _)| *depth > 1);
        let wanted = definitions
            .filter(|rows| rows[0].1.kind == Kind::Definition && rows[0].1.text == function);
        Self {
            rows: wanted
                .flatten()
                .map(|(depth, row)| (depth.saturating_sub(1), row.clone()))
                .collect(),
        }
    }

    /// The tree grows to the right, so that statements go down the page.
    pub fn to_dot(&self, locale: Locale) -> String {
        let mut text = String::from(
            "digraph program {\n  rankdir=LR; ordering=out; nodesep=0.06; ranksep=0.2;\n  \
             node [shape=box, style=\"rounded,filled\", color=\"#8794a8\", fontname=\"Helvetica\", fontsize=10, height=0.22, width=0.25, margin=\"0.07,0.02\"];\n  \
             edge [color=\"#8794a8\", fontcolor=\"#5b6b85\", fontname=\"Helvetica\", fontsize=8, arrowhead=none, tailport=e, headport=w];\n",
        );
        for (number, ((_, row), parent)) in self.rows.iter().zip(self.parents()).enumerate() {
            let title = dot::text(&row.title(locale));
            let mut label = if matches!(row.kind, Kind::Definition | Kind::Statement) {
                format!("<b>{title}</b>")
            } else {
                title
            };
            label.extend(
                row.ty
                    .iter()
                    .map(|ty| format!("<font color=\"#5b6b85\"> : {}</font>", dot::text(ty))),
            );
            label.extend(row.complaint(locale).map(|complaint| {
                format!("<br/><font color=\"#b3261e\">{}</font>", dot::text(&complaint))
            }));
            let look = match row.kind {
                _ if row.error.is_some() => "fillcolor=\"#fdeeee\", color=\"#b3261e\", penwidth=2",
                Kind::Definition => "style=filled, fillcolor=\"#c3d5f5\", peripheries=2",
                Kind::Statement => "style=filled, fillcolor=\"#dfe9fb\"",
                Kind::Declaration | Kind::Symbol => {
                    "shape=note, style=filled, fillcolor=\"#ece4fa\""
                }
                Kind::Part => "shape=underline, style=solid",
                Kind::Operator => "fillcolor=\"#ffe8c2\"",
                Kind::Call => "fillcolor=\"#cdeff0\", peripheries=2",
                Kind::Name => "fillcolor=\"#dcf2dc\"",
                Kind::Literal => "fillcolor=\"#ffffff\"",
                Kind::Conversion => {
                    "style=\"rounded,filled,dashed\", fillcolor=\"#fff9c9\", color=\"#8a6d00\""
                }
            };
            _ = writeln!(text, "  n{number} [label=<{label}>, {look}];");
            if let Some(parent) = parent {
                let role = row.role.get(locale);
                _ = writeln!(
                    text,
                    "  n{parent} -> n{number}{};",
                    if role.is_empty() { String::new() } else { format!(" [label=\"{role}\"]") }
                );
            }
        }
        text + "}\n"
    }

    /// `lines` are those of the main file that a node covers.
    pub fn to_json(&self, sources: &Sources, locale: Locale) -> String {
        let node = |(depth, row): &(usize, Row)| {
            let lines = [row.span.start, row.span.end]
                .map(|offset| sources.file(row.span.file).position(offset).line);
            serde_json::json!({
                "depth": depth, "kind": row.kind, "title": row.title(locale), "type": row.ty, "role": row.role.get(locale),
                "error": row.complaint(locale), "lines": (row.span.file == FileId::default()).then_some(lines),
            })
        };
        serde_json::Value::Array(self.rows.iter().map(node).collect()).to_string() + "\n"
    }
}
