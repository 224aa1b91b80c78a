//! What a call takes, while it is being written.

use lsp_types::TextDocumentPositionParams;
use serde_json::{Value, json};

use super::client::Client;
use super::documents::Documents;
use super::navigation::{cursor, signature};
use crate::frontend::{Symbol, TokenKind};
use crate::pipeline::Compilation;

struct Signature {
    label: String,
    /// As they stand in the label.
    parameters: Vec<String>,
    documentation: Option<&'static str>,
}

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
    let mut depth = 0;
    let mut argument = 0;
    let signatures = loop {
        match words.next()? {
            ";" | "{" | "}" | "\n" => return None,
            ")" | "]" => depth += 1,
            "(" | "[" if depth > 0 => depth -= 1,
            "(" => {
                let signatures = signatures_of(&program, words.peek()?);
                if !signatures.is_empty() {
                    break signatures;
                }
                argument = 0;
            }
            "[" => argument = 0,
            "," if depth == 0 => argument += 1,
            _ => {}
        }
    };
    let fitting = signatures.iter().position(|each| each.parameters.len() > argument).unwrap_or(0);
    let parameters = &signatures[fitting].parameters;
    if parameters.last().is_some_and(|last| last.ends_with('…')) {
        argument = argument.min(parameters.len() - 1);
    }
    let described: Vec<Value> =
        signatures.iter().map(|each| describe(each, &documents.client)).collect();
    Some(
        json!({ "signatures": described, "activeSignature": fitting, "activeParameter": argument }),
    )
}

/// The built-in of that name, or else the program's functions.
fn signatures_of(program: &Compilation, name: &str) -> Vec<Signature> {
    if let Some(builtin) = builtin(program, name) {
        return vec![builtin];
    }
    let label = |symbol| signature(program, symbol).unwrap_or_default();
    let mut signatures = Vec::new();
    for id in program.program.function_ids().skip(1) {
        let function = &program.program[id];
        if function.name == name {
            let parameters = function.parameters.iter().map(|&id| label(Symbol::Variable(id)));
            signatures.push(Signature {
                label: label(Symbol::Function(id)),
                parameters: parameters.collect(),
                documentation: None,
            });
        }
    }
    signatures
}

fn builtin(program: &Compilation, name: &str) -> Option<Signature> {
    let vocabulary = program.vocabulary()?;
    let locale = program.options.locale;
    let label = vocabulary.builtin(name, locale)?;
    let list = label.split(['(', ')']).nth(1)?;
    Some(Signature {
        label: label.into(),
        parameters: list.split_terminator(", ").map(String::from).collect(),
        documentation: vocabulary.help_for(name).map(|help| help.get(locale)),
    })
}

fn describe(signature: &Signature, client: &Client) -> Value {
    const OFFSETS: &str =
        "/signatureHelp/signatureInformation/parameterInformation/labelOffsetSupport";
    let takes_offsets = client.supports(OFFSETS) && !client.0["textDocument"].is_null();
    let name = signature.label.split('(').next().unwrap_or_default();
    let mut start = name.encode_utf16().count() + "(".len();
    let mut parameters = Vec::new();
    for parameter in &signature.parameters {
        let end = start + parameter.encode_utf16().count();
        let label = if takes_offsets { json!([start, end]) } else { json!(parameter) };
        parameters.push(json!({ "label": label }));
        start = end + ", ".len();
    }
    let mut described = json!({ "label": signature.label, "parameters": parameters });
    if let Some(text) = signature.documentation {
        described["documentation"] = match client.reads_markdown() {
            true => json!({ "kind": "markdown", "value": text }),
            false => json!(text),
        };
    }
    described
}
