//! Semantic tokens.

use std::collections::{HashMap, HashSet};

use lsp_types::{
    Position, SemanticToken, SemanticTokenType, SemanticTokens, SemanticTokensLegend,
    SemanticTokensResult, Uri,
};

use super::documents::Documents;
use super::positions::position;
use crate::frontend::{Symbol, TokenKind};
use crate::source::{FileId, Span};

const TYPES: [SemanticTokenType; 9] = [
    SemanticTokenType::KEYWORD,
    SemanticTokenType::TYPE,
    SemanticTokenType::FUNCTION,
    SemanticTokenType::PARAMETER,
    SemanticTokenType::VARIABLE,
    SemanticTokenType::NUMBER,
    SemanticTokenType::STRING,
    SemanticTokenType::COMMENT,
    SemanticTokenType::OPERATOR,
];

pub fn legend() -> SemanticTokensLegend {
    SemanticTokensLegend { token_types: TYPES.into(), token_modifiers: Vec::new() }
}

pub fn tokens(documents: &mut Documents, uri: &Uri) -> Option<SemanticTokensResult> {
    let program = documents.checked(uri)?;
    let Some(front_end) = program.language.map(crate::lang::Language::front_end) else {
        return Some(SemanticTokens::default().into());
    };
    let file = program.sources.file(FileId::default());
    let symbols: HashMap<Span, Symbol> = program.index.mentions.iter().copied().collect();
    let parameters: HashSet<_> =
        program.program.functions.iter().flat_map(|function| &function.parameters).collect();

    let mut data = Vec::new();
    let mut previous = Position::default();
    for token in &program.index.tokens {
        let text = &file.text[token.span.range()];
        let ty = match (token.kind, symbols.get(&token.span)) {
            (TokenKind::Keyword, _) if front_end.vocabulary.types.contains(text) => {
                SemanticTokenType::TYPE
            }
            (TokenKind::Keyword, _) => SemanticTokenType::KEYWORD,
            (TokenKind::Name, Some(Symbol::Function(_))) => SemanticTokenType::FUNCTION,
            (TokenKind::Name, Some(Symbol::Variable(id))) if parameters.contains(id) => {
                SemanticTokenType::PARAMETER
            }
            (TokenKind::Name, _) => SemanticTokenType::VARIABLE,
            (TokenKind::Number, _) => SemanticTokenType::NUMBER,
            (TokenKind::String | TokenKind::Path, _) => SemanticTokenType::STRING,
            (TokenKind::Comment, _) => SemanticTokenType::COMMENT,
            (TokenKind::Symbol, _) => SemanticTokenType::OPERATOR,
            (TokenKind::LineEnd | TokenKind::Stray, _) => continue,
        };
        let token_type = TYPES.iter().position(|known| *known == ty)? as u32;
        // Not every editor accepts a token of several lines.
        let mut start = token.span.start;
        for line in text.split('\n') {
            let at = position(file, start);
            let length = line.encode_utf16().count() as u32;
            start += line.len() as u32 + 1;
            if length > 0 {
                let delta_start =
                    at.character - if at.line == previous.line { previous.character } else { 0 };
                data.push(SemanticToken {
                    delta_line: at.line - previous.line,
                    delta_start,
                    length,
                    token_type,
                    token_modifiers_bitset: 0,
                });
                previous = at;
            }
        }
    }
    Some(SemanticTokens { result_id: None, data }.into())
}
