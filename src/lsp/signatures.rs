//! What a call takes, while it is being written.

use lsp_types::TextDocumentPositionParams;
use serde_json::{Value, json};

use super::documents::Documents;
use super::navigation::{cursor, signature};
use crate::frontend::{Symbol, TokenKind};

/// Found from the tokens, since a call that is being typed does not parse.
pub fn help(documents: &mut Documents, at: &TextDocumentPositionParams) -> Option<Value> {
    let program = documents.checked(&at.text_document.uri)?;
    let cursor = cursor(&program, at);
    let text = &program.sources.files()[0].text;
    let before = program
        .index
        .tokens
        .iter()
        .filter(|token| token.span.start < cursor.start && token.kind != TokenKind::Comment);
    let mut words = before.rev().map(|token| &text[token.span.range()]).peekable();
    let named = |name: &str| -> Vec<_> {
        program
            .program
            .function_ids()
            .skip(1)
            .filter(|&id| program.program[id].name == name)
            .collect()
    };
    let mut depth = 0;
    let mut argument = 0;
    let functions = loop {
        match words.next()? {
            ";" | "{" | "}" => return None,
            ")" | "]" => depth += 1,
            "(" | "[" if depth > 0 => depth -= 1,
            "(" if let functions @ [_, ..] = &named(words.peek()?)[..] => break functions.to_vec(),
            "(" | "[" => argument = 0,
            "," if depth == 0 => argument += 1,
            _ => {}
        }
    };
    let described = functions.iter().map(|&id| {
        let label = signature(&program, Symbol::Function(id));
        let mut start = program.program[id].name.encode_utf16().count() + 1;
        let parameter = |&parameter| {
            let label = signature(&program, Symbol::Variable(parameter)).unwrap_or_default();
            let range = [start, start + label.encode_utf16().count()];
            start = range[1] + ", ".len();
            let takes_offsets = documents.client.supports("/signatureHelp/signatureInformation/parameterInformation/labelOffsetSupport");
            json!({ "label": if takes_offsets && !documents.client.0["textDocument"].is_null() { json!(range) } else { json!(label) } })
        };
        json!({ "label": label, "parameters": program.program[id].parameters.iter().map(parameter).collect::<Vec<_>>() })
    });
    let fitting = functions.iter().position(|&id| program.program[id].parameters.len() > argument);
    Some(
        json!({ "signatures": described.collect::<Vec<_>>(), "activeSignature": fitting.unwrap_or(0), "activeParameter": argument }),
    )
}
