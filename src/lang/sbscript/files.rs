//! The files of a program, and what their headers say.

use std::collections::HashSet;
use std::path::PathBuf;
use std::rc::Rc;

use super::{Node, Rule, SbScript};
use crate::diagnostics::Problem;
use crate::frontend::Context;
use crate::frontend::syntax::{Tree, string_content};
use crate::ir::{ExprKind, Type};
use crate::source::{SOURCE_LIMIT, Span, abbreviate, decode};

pub struct File {
    pub tree: Tree<Rule>,
    pub header: Header,
}

#[derive(Clone)]
pub struct Header {
    /// How far apart two numbers can be and still be similar.
    pub tolerance: f64,
    pub folder: Option<(Rc<str>, Span)>,
}

impl Default for Header {
    fn default() -> Self {
        Self { tolerance: 0.5, folder: None }
    }
}

/// Every file once, each after those that it includes, and whether any could not be loaded.
pub fn load(main: Tree<Rule>, cx: &mut Context) -> (Vec<File>, bool) {
    let mut seen =
        HashSet::from([cx.loader.identify(&cx.sources.file(main.root().span().file).path)]);
    let mut unfinished = vec![(includes(&main), main)];
    let mut files = Vec::new();
    // A line that was meant to include a file may be among the damaged ones.
    let mut is_incomplete = cx.has_damaged("sbs");
    let mut total_size = 0;
    while let Some((mut pending, tree)) = unfinished.pop() {
        let Some(Include { written, span, directive }) = pending.pop() else {
            files.push(File { header: header(tree.root(), cx), tree });
            continue;
        };
        unfinished.push((pending, tree));
        let folder =
            cx.sources.file(span.file).path.parent().map(PathBuf::from).unwrap_or_default();
        // Programs written on Windows separate folders with backslashes.
        let path = folder.join(written.replace('\\', "/"));
        cx.index.includes.push((directive, path.clone()));
        if !seen.insert(cx.loader.identify(&path)) {
            continue;
        }
        let bytes = cx.loader.read(&path).map_err(|error| Problem::CannotInclude {
            path: abbreviate(&written),
            reason: error.into(),
        });
        let text = bytes.and_then(|bytes| {
            total_size += bytes.len();
            if total_size > SOURCE_LIMIT {
                Err(Problem::SourceTooLarge {})
            } else {
                Ok(decode(&bytes)?)
            }
        });
        let included =
            text.map_or_else(|problem| cx.refuse(problem, span), Some).and_then(|text| {
                let file = cx.sources.add(&path, &text);
                cx.parse::<SbScript>(file)
            });
        is_incomplete |= included.is_none();
        unfinished.extend(included.map(|tree| (includes(&tree), tree)));
    }
    (files, is_incomplete)
}

fn directives(root: Node, rule: Rule) -> impl DoubleEndedIterator<Item = Node> {
    root.all(Rule::header).flat_map(move |line| line.all(rule))
}

struct Include {
    written: String,
    /// Of the path, and of the whole line.
    span: Span,
    directive: Span,
}

/// Last first, ready to be popped.
fn includes(tree: &Tree<Rule>) -> Vec<Include> {
    let include = |directive: Node| {
        let path = directive.part(0)?;
        let written = string_content(path.text()).into();
        Some(Include { written, span: path.span(), directive: directive.span() })
    };
    directives(tree.root(), Rule::include).rev().filter_map(include).collect()
}

/// Of repeated definitions, the last counts.
fn header(root: Node, cx: &mut Context) -> Header {
    let mut header = Header::default();
    for number in directives(root, Rule::tolerance).filter_map(|directive| directive.part(0)) {
        if let Some(ExprKind::Float(tolerance)) =
            cx.number(number.text(), false, &Type::F64, number.span()).map(|value| value.kind)
        {
            header.tolerance = tolerance;
        }
    }
    header.folder = directives(root, Rule::folder)
        .filter_map(|directive| directive.part(0))
        .next_back()
        .map(|path| (string_content(path.text()).into(), path.span()));
    header
}
