//! Hover, go to definition, the list of symbols, and completion.

use std::collections::BTreeMap;

use lsp_types::{
    CompletionItem, CompletionItemKind, CompletionResponse, GotoDefinitionResponse, Hover,
    HoverContents, Location, MarkupContent, MarkupKind, Range, SymbolKind,
    TextDocumentPositionParams, Uri,
};
use serde_json::{Value, json};

use super::documents::Documents;
use super::positions::{offset, range};
use crate::frontend::{Symbol, Token, TokenKind};
use crate::ir::{FunctionId, Type, VariableId};
use crate::pipeline::Compilation;
use crate::source::{FileId, Span};

pub fn cursor(program: &Compilation, at: &TextDocumentPositionParams) -> Span {
    let offset = offset(program.sources.file(FileId::default()), at.position) as usize;
    Span::new(FileId::default(), offset..offset)
}

/// The shortest entry around the cursor, preferring one that does not merely end there.
pub fn innermost<T>(entries: &[(Span, T)], cursor: Span) -> Option<&(Span, T)> {
    entries
        .iter()
        .filter(|(span, _)| span.contains(cursor))
        .min_by_key(|(span, _)| (span.end == cursor.start, span.range().len()))
}

/// A name with its type, in the language's own words.
pub fn signature(program: &Compilation, symbol: Symbol) -> Option<String> {
    let type_name = program.language?.vocabulary().type_name;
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

pub fn declaration(program: &Compilation, symbol: Symbol) -> (&str, Span) {
    match symbol {
        Symbol::Variable(id) => (&program.program[id].name, program.program[id].span),
        Symbol::Function(id) => (&program.program[id].name, program.program[id].span),
    }
}

pub fn hover(documents: &mut Documents, at: &TextDocumentPositionParams) -> Option<Hover> {
    let program = documents.checked(&at.text_document.uri)?;
    let cursor = cursor(&program, at);
    let vocabulary = program.language?.vocabulary();
    let is_markdown = documents.client.reads_markdown();
    let code = |text: String| if is_markdown { format!("```\n{text}\n```") } else { text };
    let keyword = token_at(&program, cursor).filter(|token| token.kind == TokenKind::Keyword);
    let (span, value) = match (innermost(&program.index.mentions, cursor), keyword) {
        (_, Some(&Token { span, .. })) => {
            let word = &program.sources.file(span.file).text[span.range()];
            (span, vocabulary.help_for(word)?.get(documents.options.locale).into())
        }
        (Some(&(span, symbol)), _) => (span, code(signature(&program, symbol)?)),
        (None, None) => {
            let (span, ty) = innermost(&program.index.types, cursor)?;
            (*span, code((vocabulary.type_name)(ty)))
        }
    };
    let kind = if is_markdown { MarkupKind::Markdown } else { MarkupKind::PlainText };
    Some(Hover {
        contents: HoverContents::Markup(MarkupContent { kind, value }),
        range: Some(range(&program.sources, span)),
    })
}

fn token_at(program: &Compilation, cursor: Span) -> Option<&Token> {
    program.index.tokens.iter().find(|token| token.span.range().contains(&(cursor.start as usize)))
}

fn is_in_comment_or_string(program: &Compilation, cursor: Span) -> bool {
    program
        .index
        .tokens
        .iter()
        .filter(|token| token.span.start < cursor.start && cursor.start <= token.span.end)
        .any(|token| matches!(token.kind, TokenKind::Comment | TokenKind::String | TokenKind::Path))
}

/// As a flat list, which every client takes.
pub fn symbols(documents: &mut Documents, uri: &Uri) -> Option<Vec<Value>> {
    let program = documents.checked(uri)?;
    let is_declaration = |&&(span, symbol): &&(Span, Symbol)| {
        span.file == FileId::default()
            && span == declaration(&program, symbol).1
            && !span.range().is_empty()
    };
    let mut declared: Vec<_> = program.index.mentions.iter().filter(is_declaration).collect();
    declared.sort_by_key(|(span, _)| span);
    declared.dedup();
    let described = |&(span, symbol): &(Span, Symbol)| {
        let (kind, owner) = match symbol {
            Symbol::Function(_) => (SymbolKind::FUNCTION, None),
            Symbol::Variable(id) => (
                SymbolKind::VARIABLE,
                program.program[id].owner.filter(|&owner| owner != FunctionId::ENTRY),
            ),
        };
        let mut entry = json!({ "name": declaration(&program, symbol).0, "kind": kind, "location": Location::new(uri.clone(), range(&program.sources, span)) });
        if let Some(owner) = owner {
            entry["containerName"] = json!(program.program[owner].name);
        }
        entry
    };
    Some(declared.into_iter().map(described).collect())
}

pub fn definition(
    documents: &mut Documents,
    at: &TextDocumentPositionParams,
) -> Option<GotoDefinitionResponse> {
    let program = documents.checked(&at.text_document.uri)?;
    let cursor = cursor(&program, at);
    if let Some((_, path)) = innermost(&program.index.includes, cursor) {
        let uri = documents.uri_of_existing(path)?;
        return Some(Location::new(uri, Range::default()).into());
    }
    let (_, declared) = declaration(&program, innermost(&program.index.mentions, cursor)?.1);
    let uri = documents.uri_of(&at.text_document.uri, &program, declared.file)?;
    Some(Location::new(uri, range(&program.sources, declared)).into())
}

pub fn completions(
    documents: &mut Documents,
    at: &TextDocumentPositionParams,
) -> Option<CompletionResponse> {
    let program = documents.checked(&at.text_document.uri)?;
    if is_in_comment_or_string(&program, cursor(&program, at)) {
        return Some(CompletionResponse::Array(Vec::new()));
    }
    let vocabulary =
        program.language.or_else(|| documents.language(&at.text_document.uri))?.vocabulary();
    let item = |label: &str, kind, detail| {
        (
            label.to_owned(),
            CompletionItem { label: label.into(), kind: Some(kind), detail, ..Default::default() },
        )
    };
    let mut items: BTreeMap<String, CompletionItem> = vocabulary
        .keywords
        .iter()
        .map(|word| item(word, CompletionItemKind::KEYWORD, None))
        .collect();

    // A scope that is not closed yet ends at its last token, and the cursor may be past that.
    let cursor = cursor(&program, at);
    let text = &program.sources.file(FileId::default()).text;
    let reached = text[..cursor.start as usize].trim_end().len();
    let is_at_end = text[reached..].trim().is_empty();
    let typed = cursor;
    let cursor = if is_at_end { Span::new(cursor.file, reached..reached) } else { cursor };
    // Inner names are declared later, and so replace the ones that they hide.
    for &(mention, symbol) in &program.index.mentions {
        let (name, declared) = declaration(&program, symbol);
        let kind = match symbol {
            _ if mention != declared || declared.contains(typed) => continue,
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
