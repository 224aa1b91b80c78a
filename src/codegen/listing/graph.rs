//! Each function's control-flow graph, in DOT.

use std::collections::HashMap;
use std::fmt::Write;

use super::Generated;
use super::llvm::{Function, Line};
use super::notes::Note;
use crate::escape::dot;

/// Of a longer block, the middle is left out.
const MOST_LINES: usize = 60;

impl Generated<'_, '_> {
    /// With `only`, just the function of that name in the source; nothing if it is not there.
    pub fn graphs(&self, only: Option<&str>) -> Option<Vec<u8>> {
        let is_wanted = |function: &Function| {
            let name = function.name.strip_prefix("function.").unwrap_or(&function.name);
            let is_glue = function.name == "main" && self.options.has_checks;
            let name = if function.name == "main" { "program" } else { name };
            !is_glue && only.is_none_or(|only| name.split('.').next() == Some(only))
        };
        let functions: Vec<Function> =
            self.listing().functions.into_iter().filter(is_wanted).collect();
        let mut text = String::from(
            "digraph cfg {\n  fontname=\"Helvetica\"; labeljust=l; nodesep=0.3; ranksep=0.3;\n  \
             node [shape=box, style=filled, fillcolor=\"#f3f6fb\", color=\"#5b6b85\", fontname=\"Courier\", fontsize=10];\n  \
             edge [color=\"#5b6b85\", fontname=\"Helvetica\", fontsize=10, arrowsize=0.7];\n",
        );
        for (number, function) in functions.iter().enumerate() {
            _ = writeln!(
                text,
                "  subgraph cluster{number} {{\n    label=<<b>{}</b>>; color=\"#c5cedd\";",
                dot::text(&function.name)
            );
            self.draw_blocks(&mut text, number, function);
            text += "  }\n";
        }
        (only.is_none() || !functions.is_empty()).then(|| (text + "}\n").into())
    }

    fn draw_blocks(&self, text: &mut String, number: usize, function: &Function) {
        let blocks: Vec<&[Line]> =
            function.lines.chunk_by(|_, next| !matches!(next, Line::Label(_))).collect();
        let positions: HashMap<&str, usize> = (0..)
            .zip(&blocks)
            .filter_map(|(position, block)| {
                if let Line::Label(name) = &block[0] { Some((&**name, position)) } else { None }
            })
            .collect();
        for (position, block) in blocks.iter().enumerate() {
            let code = block.iter().filter_map(|line| {
                if let Line::Code { text, .. } = line { Some(text.trim()) } else { None }
            });
            let fails = code.clone().any(|code| code.contains("@aula_trap("));
            let colours = if fails { ", fillcolor=\"#fdeeee\", color=\"#b3564f\"" } else { "" };
            _ = writeln!(
                text,
                "    f{number}b{position} [label=<{}>{colours}];",
                label(block, fails)
            );
            for jump in code {
                let targets = jump
                    .split("label %")
                    .skip(1)
                    .filter_map(|rest| positions.get(rest.split([',', ' ']).next()?));
                for (order, target) in targets.enumerate() {
                    let caption = match (jump.split_once(' '), order) {
                        (Some(("br", rest)), _) if rest.starts_with("label") => String::new(),
                        (Some(("br", _)), 0) => self.word(Note::True {}),
                        (Some(("br", _)), _) => self.word(Note::False {}),
                        (Some(("switch", _)), _) | (None, _) => String::new(),
                        (Some((_, case)), _) => case.split(',').next().unwrap_or_default().into(),
                    };
                    _ = writeln!(
                        text,
                        "    f{number}b{position} -> f{number}b{target} [label=\" {caption}\"];"
                    );
                }
            }
        }
    }
}

/// A block that fails shows what it reports in place of its code.
fn label(block: &[Line], fails: bool) -> String {
    let row = |line: &Line| match line {
        Line::Label(name) => vec![format!("<b>{}:</b>", dot::text(name))],
        Line::Source(quotation) if !fails => {
            vec![format!("<font color=\"#1f7a4d\">; {}</font>", dot::text(quotation))]
        }
        Line::Code { text, .. } if !fails => vec![dot::text(text.trim())],
        Line::Code { note: Some(note), .. } => note
            .split("; ")
            .map(|part| dot::text(part.split(", ").next().unwrap_or(part)))
            .collect(),
        _ => Vec::new(),
    };
    let mut rows: Vec<String> = block.iter().flat_map(row).collect();
    if rows.len() > MOST_LINES {
        rows.splice(MOST_LINES / 2..rows.len() - MOST_LINES / 2, ["…".into()]);
    }
    rows.iter().map(|row| format!("{row}<br align=\"left\"/>")).collect()
}
