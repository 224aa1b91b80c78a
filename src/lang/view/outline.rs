//! A tree of labels, as indented text or in DOT.

use std::fmt::Write;

/// The nodes of a tree in pre-order, each with its depth. Being flat, it can be as deep as a sum
/// is long without anything recursing over it.
#[derive(Clone, Debug, Default)]
pub struct Outline {
    pub rows: Vec<(usize, String)>,
}

impl Outline {
    pub fn add(&mut self, depth: usize, label: impl Into<String>) {
        self.rows.push((depth, label.into()));
    }

    /// Each row's parent, if it has one.
    pub fn parents(&self) -> Vec<Option<usize>> {
        let mut path: Vec<usize> = Vec::new();
        let parent = |(row, &(depth, _)): (usize, &(usize, String))| {
            path.truncate(depth);
            let parent = path.last().copied();
            path.push(row);
            parent
        };
        self.rows.iter().enumerate().map(parent).collect()
    }

    pub fn to_text(&self) -> String {
        // Indenting without limit would make the output quadratic in the depth.
        const DEEPEST_INDENT: usize = 40;
        self.rows.iter().fold(String::new(), |mut text, (depth, label)| {
            let level = if *depth > DEEPEST_INDENT { format!("[{depth}] ") } else { String::new() };
            _ = writeln!(text, "{:1$}{level}{label}", "", 2 * DEEPEST_INDENT.min(*depth));
            text
        })
    }

    pub fn to_dot(&self) -> String {
        let mut dot = String::from(
            "digraph program {\n  ordering=out;\n  node [shape=box, style=\"rounded,filled\", \
             fillcolor=\"#f3f6fb\", color=\"#5b6b85\", fontname=\"Helvetica\"];\n  \
             edge [color=\"#5b6b85\", arrowsize=0.7];\n",
        );
        for (row, ((_, label), parent)) in self.rows.iter().zip(self.parents()).enumerate() {
            _ = writeln!(dot, "  n{row} [label=\"{}\"];", escape(label));
            if let Some(parent) = parent {
                _ = writeln!(dot, "  n{parent} -> n{row};");
            }
        }
        dot + "}\n"
    }
}

/// Graphviz expands entities even in a quoted label, and refuses very long ones.
fn escape(label: &str) -> String {
    const LONGEST: usize = 200;
    let mut shown: String =
        label.chars().take(LONGEST).map(|c| if c.is_control() { ' ' } else { c }).collect();
    shown.extend(label.chars().nth(LONGEST).map(|_| '…'));
    shown.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}
