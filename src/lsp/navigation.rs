//! Hover, go to definition, and completion.

use std::collections::BTreeMap;

use lsp_types::{
    CompletionItem, CompletionItemKind, CompletionResponse, GotoDefinitionResponse, Hover,
    HoverContents, Location, MarkupContent, MarkupKind, TextDocumentPositionParams,
};

use super::documents::Documents;
use super::positions::{offset, range};
use crate::ir::{Type, VariableId};
use crate::lang::Symbol;
use crate::pipeline::Compilation;
use crate::source::{FileId, Span};

fn cursor(program: &Compilation, at: &TextDocumentPositionParams) -> Span {
    let offset = offset(program.sources.file(FileId::default()), at.position) as usize;
    Span::new(FileId::default(), offset..offset)
}

/// The shortest entry around the cursor, preferring one that does not merely end there.
fn innermost<T>(entries: &[(Span, T)], cursor: Span) -> Option<&(Span, T)> {
    entries
        .iter()
        .filter(|(span, _)| span.contains(cursor))
        .min_by_key(|(span, _)| (span.end == cursor.start, span.range().len()))
}

/// A name with its type, in the language's own words.
fn signature(program: &Compilation, symbol: Symbol) -> Option<String> {
    let type_name = program.language?.front_end().vocabulary.type_name;
    let variable = |id: VariableId| match &program.program[id] {
        unknown if unknown.ty == Type::Unit => unknown.name.clone(),
        known => format!("{}: {}", known.name, type_name(&known.ty)),
    };
    Some(match symbol {
        Symbol::Variable(id) => variable(id),
        Symbol::Function(id) => {
            let function = &program.program[id];
            let parameters: Vec<String> =
                function.parameters.iter().copied().map(variable).collect();
            format!("{}({}): {}", function.name, parameters.join(", "), type_name(&function.result))
        }
    })
}

fn declaration(program: &Compilation, symbol: Symbol) -> (&str, Span) {
    match symbol {
        Symbol::Variable(id) => (&program.program[id].name, program.program[id].span),
        Symbol::Function(id) => (&program.program[id].name, program.program[id].span),
    }
}

pub fn hover(documents: &mut Documents, at: &TextDocumentPositionParams) -> Option<Hover> {
    let program = documents.checked(&at.text_document.uri)?;
    let cursor = cursor(&program, at);
    let (span, text) = match innermost(&program.index.mentions, cursor) {
        Some(&(span, symbol)) => (span, signature(&program, symbol)?),
        None => {
            let (span, ty) = innermost(&program.index.types, cursor)?;
            (*span, (program.language?.front_end().vocabulary.type_name)(ty))
        }
    };
    let contents = HoverContents::Markup(MarkupContent {
        kind: MarkupKind::Markdown,
        value: format!("```\n{text}\n```"),
    });
    Some(Hover { contents, range: Some(range(&program.sources, span)) })
}

pub fn definition(
    documents: &mut Documents,
    at: &TextDocumentPositionParams,
) -> Option<GotoDefinitionResponse> {
    let program = documents.checked(&at.text_document.uri)?;
    let (_, declared) =
        declaration(&program, innermost(&program.index.mentions, cursor(&program, at))?.1);
    let uri = documents.uri_of(&at.text_document.uri, &program, declared.file)?;
    Some(Location::new(uri, range(&program.sources, declared)).into())
}

pub fn completions(
    documents: &mut Documents,
    at: &TextDocumentPositionParams,
) -> Option<CompletionResponse> {
    let program = documents.checked(&at.text_document.uri)?;
    let vocabulary = program
        .language
        .or_else(|| documents.language(&at.text_document.uri))?
        .front_end()
        .vocabulary;
    let item = |label: &str, kind, detail| {
        (
            label.to_owned(),
            CompletionItem { label: label.into(), kind: Some(kind), detail, ..Default::default() },
        )
    };
    let mut items: BTreeMap<String, CompletionItem> = vocabulary
        .keywords
        .split(' ')
        .map(|word| item(word, CompletionItemKind::KEYWORD, None))
        .collect();

    // A scope that is not closed yet ends at its last token, and the cursor may be past that.
    let (cursor, text) = (cursor(&program, at), &program.sources.file(FileId::default()).text);
    let reached = text[..cursor.start as usize].trim_end().len();
    let is_at_end = text[reached..].trim().is_empty();
    let cursor = if is_at_end { Span::new(cursor.file, reached..reached) } else { cursor };
    // Inner names are declared later, and so replace the ones that they hide.
    for &(mention, symbol) in &program.index.mentions {
        let (name, declared) = declaration(&program, symbol);
        let kind = match symbol {
            _ if mention != declared || (declared.contains(cursor) && !is_at_end) => continue,
            Symbol::Function(_) => CompletionItemKind::FUNCTION,
            Symbol::Variable(id)
                if program.program[id].owner.is_none()
                    || program.program[id].scope.contains(cursor) =>
            {
                CompletionItemKind::VARIABLE
            }
            Symbol::Variable(_) => continue,
        };
        items.extend([item(name, kind, signature(&program, symbol))]);
    }
    Some(CompletionResponse::Array(items.into_values().collect()))
}
