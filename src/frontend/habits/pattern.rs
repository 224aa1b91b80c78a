//! Patterns of habits: elements with spaces between them, matched against the tokens of one line.
//!
//! | element | matches |
//! | --- | --- |
//! | `a¦b` | either text in any letter case, however this language cuts it into tokens |
//! | `«a»` | the same, as context: an edit replaces only the *core*, the other elements |
//! | `NAME`, `NUMBER`, `STRING`, `TYPE`, `QUOTED` | one token; the last is text in single quotes |
//! | `START`, `END` | a token that starts, or ends, an operand |
//! | `VALUE` | a number, a `(`, or a name that the program declares |
//! | `DECIMALS` | a number that cannot be a group of thousands |
//! | `PLACE`, `EXPR`, `ARGS` | a variable or a part of one; an expression; all up to the closing bracket |
//! | `ENDING:a` | the rest of a line whose last token is `a` |
//! | `^`, `^^` first; `$` last | the start and the end of a statement; for `^^`, see `habits_at` |
//! | `NOT:a` | nothing, if `a` does not come next |
//! | `LACKS:a` | nothing, if `a` is nowhere in the rest of the line |
//! | `IN:a` | nothing, if `a` opened the innermost block |
//! | `FIRST:a` | nothing, in a statement that starts with `a` |
//! | `TOUCH` | nothing, between tokens with no space between them |
//! | `UNSIGNED` | nothing, after an operand that has no minus sign |
//! | `ALONE` | nothing, in a statement with one comma and no open bracket |
//! | `AS_TYPE` | nothing, before a word that stands where a type would |

use std::collections::HashSet;
use std::ops::Range;

use crate::frontend::Vocabulary;
use crate::frontend::syntax::{TokenKind, Words};

/// No element looks further than this many tokens, so that matching takes constant time.
const FURTHEST: usize = 300;
const ASSIGNMENTS: [&str; 2] = [":=", "="];

/// The tokens of a file, without comments.
pub struct Text<'a> {
    pub words: Words<'a>,
    pub vocabulary: &'static Vocabulary,
    /// The names that the program seems to declare or assign, which are no foreign words.
    own_names: HashSet<&'a str>,
    /// The opener of the innermost block, where it is known.
    pub enclosing: &'static str,
}

#[derive(Clone)]
pub struct Match {
    /// The tokens of each element that takes any.
    pub parts: Vec<Range<usize>>,
    pub core: Range<usize>,
    /// The last `EXPR`, `STRING` or `PLACE`.
    pub value: Range<usize>,
    pub end: usize,
    /// Whether the pattern starts with a particular word.
    pub starts_with_word: bool,
    pub starts_statement: bool,
    pub ends_statement: bool,
}

impl<'a> Text<'a> {
    pub fn new(words: Words<'a>, vocabulary: &'static Vocabulary) -> Self {
        let mut text = Self::without_names(words, vocabulary);
        let declared = (0..words.tokens.len()).filter(|&token| text.seems_declared(token));
        text.own_names = declared.map(|token| words.word(token)).collect();
        text
    }

    /// For asking about a name that is known to be undeclared.
    pub fn without_names(words: Words<'a>, vocabulary: &'static Vocabulary) -> Self {
        Self { words, vocabulary, own_names: HashSet::new(), enclosing: "" }
    }

    pub fn is_own_name(&self, word: &str) -> bool {
        self.own_names.contains(word)
    }

    fn seems_declared(&self, token: usize) -> bool {
        let is_type = |word| self.vocabulary.types.contains(word);
        let next = self.words.word(token + 1);
        self.words.kind(token) == Some(TokenKind::Name)
            && (is_type(self.word_before(token))
                || ASSIGNMENTS.contains(&next)
                || (self.precedes_types(next) && is_type(self.words.word(token + 2))))
    }

    fn precedes_types(&self, word: &str) -> bool {
        word == ":" || self.vocabulary.recovery.before_types.contains(word)
    }

    /// The match whose core starts at `token`. Context before the core is one token for each element.
    pub(super) fn matching(&self, pattern: &'static str, token: usize) -> Option<Match> {
        if token >= self.words.tokens.len() {
            return None;
        }
        let anchored = pattern.strip_prefix("^ ").or(pattern.strip_prefix("^^ "));
        let body = anchored.unwrap_or(pattern);
        let ends_statement = body.ends_with(" $");
        let elements = body.trim_end_matches(" $").split(' ');
        let leading = elements.clone().take_while(|part| is_context(part) || is_assertion(part));
        let start = token.checked_sub(leading.filter(|part| is_context(part)).count())?;
        if anchored.is_some() && !self.starts_statement(start) {
            return None;
        }
        let starts_statement = anchored.is_some();
        let starts_with_word =
            body.split(' ').find(|part| !is_assertion(part))?.starts_with(char::is_lowercase);
        let mut found = Match {
            parts: Vec::new(),
            core: token..token,
            value: 0..0,
            end: start,
            starts_with_word,
            starts_statement,
            ends_statement,
        };
        for element in elements {
            let at = found.end;
            if is_assertion(element) {
                if !self.holds(element, at) {
                    return None;
                }
                continue;
            }
            if at > start && self.is_past_line(at) {
                return None;
            }
            let choices = element.trim_matches(['«', '»']);
            let end = self.consume(choices, at)?;
            if !is_context(element) {
                if found.core.is_empty() && at != token {
                    return None;
                }
                found.core.end = end;
            }
            if matches!(choices, "EXPR" | "STRING" | "PLACE") {
                found.value = at..end;
            }
            found.parts.push(at..end);
            found.end = end;
        }
        // Between two operands, a word is an operator even if a variable has its name.
        let is_own_name = starts_with_word && self.own_names.contains(self.words.word(token));
        (!is_own_name && (!ends_statement || self.ends_statement(found.end))).then_some(found)
    }

    /// The token after what one of the choices matches.
    fn consume(&self, choices: &str, at: usize) -> Option<usize> {
        if let Some(choices) = choices.strip_prefix("ENDING:") {
            return self.consume(choices, self.rest_of_line(at).last()?);
        }
        choices.split('¦').find_map(|choice| self.consume_one(choice, at))
    }

    fn rest_of_line(&self, start: usize) -> impl Iterator<Item = usize> {
        (start..start + FURTHEST).take_while(|&token| !self.is_past_line(token))
    }

    fn consume_one(&self, choice: &str, at: usize) -> Option<usize> {
        let kind = self.words.kind(at)?;
        let word = self.words.word(at);
        let is_taken = match choice {
            "PLACE" => return self.place_end(at),
            "EXPR" => return self.expression_end(at),
            "ARGS" => return self.closing_bracket(at),
            "NAME" => kind == TokenKind::Name,
            "NUMBER" => kind == TokenKind::Number,
            "STRING" => kind == TokenKind::String,
            "TYPE" => self.vocabulary.types.contains(word),
            "QUOTED" => word.len() > 1 && word.starts_with('\''),
            "START" => self.starts_operand(at),
            "END" => self.ends_operand(at),
            "VALUE" => kind == TokenKind::Number || word == "(" || self.own_names.contains(word),
            "DECIMALS" => kind == TokenKind::Number && word.len() != 3 && !word.contains('.'),
            _ => return self.literal_end(choice, at),
        };
        is_taken.then_some(at + 1)
    }

    fn literal_end(&self, literal: &str, start: usize) -> Option<usize> {
        let mut rest = literal;
        let mut at = start;
        while !rest.is_empty() {
            let word = self.words.word(at);
            let (head, tail) = rest.split_at_checked(word.len())?;
            if word.is_empty()
                || !head.eq_ignore_ascii_case(word)
                || (at > start && !self.touches(at))
            {
                return None;
            }
            rest = tail;
            at += 1;
        }
        Some(at)
    }

    fn holds(&self, assertion: &str, at: usize) -> bool {
        if let Some(choices) = assertion.strip_prefix("NOT:") {
            return self.is_past_line(at) || self.consume(choices, at).is_none();
        }
        if let Some(choices) = assertion.strip_prefix("FIRST:") {
            return self.consume(choices, self.statement_start(at)).is_some();
        }
        if let Some(choices) = assertion.strip_prefix("LACKS:") {
            return self.rest_of_line(at).all(|token| self.consume(choices, token).is_none());
        }
        match assertion {
            "TOUCH" => self.touches(at),
            "UNSIGNED" => !self.is_negated(at),
            "ALONE" => self.is_alone(at),
            "AS_TYPE" => {
                let names_next =
                    self.words.kind(at + 1) == Some(TokenKind::Name) && !self.is_past_line(at + 1);
                names_next || self.precedes_types(self.word_before(at))
            }
            _ => assertion.strip_prefix("IN:") == Some(self.enclosing),
        }
    }

    fn word_before(&self, token: usize) -> &'a str {
        token.checked_sub(1).map_or("", |previous| self.words.word(previous))
    }

    fn touches(&self, token: usize) -> bool {
        let before = self.words.tokens[..token].last();
        before.zip(self.words.tokens.get(token)).is_some_and(|(a, b)| a.span.end == b.span.start)
    }

    fn is_past_line(&self, token: usize) -> bool {
        token >= self.words.tokens.len()
            || self.words.starts_line(token)
            || self.words.kind(token) == Some(TokenKind::LineEnd)
    }

    fn starts_statement(&self, token: usize) -> bool {
        let punctuation = &self.vocabulary.punctuation;
        let previous = self.word_before(token);
        self.words.starts_line(token)
            || matches!(previous, ";" | "{" | "}")
            || punctuation.body_openers.contains(previous)
            || punctuation.header_enders.contains(previous)
            || punctuation.else_word == Some(previous)
    }

    pub fn statement_start(&self, token: usize) -> usize {
        let furthest = token.saturating_sub(FURTHEST);
        (furthest..=token).rfind(|&at| self.starts_statement(at)).unwrap_or(furthest)
    }

    fn ends_statement(&self, token: usize) -> bool {
        let punctuation = &self.vocabulary.punctuation;
        let word = self.words.word(token);
        self.is_past_line(token)
            || word == ";"
            || punctuation.closes_block(word)
            || punctuation.separates_guards(word)
            || punctuation.else_word == Some(word)
    }

    fn is_atom(&self, token: usize) -> bool {
        matches!(
            self.words.kind(token),
            Some(TokenKind::Name | TokenKind::Number | TokenKind::String)
        ) || self.vocabulary.literals.contains(&self.words.word(token))
    }

    fn starts_operand(&self, token: usize) -> bool {
        let word = self.words.word(token);
        let punctuation = &self.vocabulary.punctuation;
        let is_built_in = self.words.kind(token) == Some(TokenKind::Keyword)
            && self.words.word(token + 1) == "("
            && self.touches(token + 1)
            && !punctuation.condition_heads.contains(word);
        self.is_atom(token) || is_built_in || matches!(word, "(" | "!" | "not")
    }

    fn ends_operand(&self, token: usize) -> bool {
        self.is_atom(token) || matches!(self.words.word(token), ")" | "]")
    }

    fn is_operator(&self, token: usize) -> bool {
        self.vocabulary.is_operator(self.words.word(token))
    }

    /// The bracket that closes the one before `start`.
    pub fn closing_bracket(&self, start: usize) -> Option<usize> {
        let mut depth = 0;
        (start..start + FURTHEST).find(|&token| {
            depth += nesting(self.words.word(token));
            depth < 0
        })
    }

    /// A part that takes a call to find is left out, since an edit may repeat it.
    fn place_end(&self, start: usize) -> Option<usize> {
        let mut at = (start..start + FURTHEST).find(|&token| self.words.word(token) != "*")?;
        if self.words.kind(at)? != TokenKind::Name {
            return None;
        }
        at += 1;
        while at < start + FURTHEST {
            let has_number = self.words.kind(at + 1) == Some(TokenKind::Number);
            at = match self.words.word(at) {
                "[" => self.closing_bracket(at + 1)? + 1,
                "<" if has_number && self.words.word(at + 2) == ">" => at + 3,
                "." if has_number => at + 2,
                _ => break,
            };
        }
        let is_call = |token| {
            self.words.kind(token) == Some(TokenKind::Name) && self.words.word(token + 1) == "("
        };
        (!(start..at - 1).any(is_call)).then_some(at)
    }

    fn expression_end(&self, start: usize) -> Option<usize> {
        let mut at = start;
        let mut wants_operand = true;
        while at < start + FURTHEST {
            let word = self.words.word(at);
            if word == "(" || (word == "[" && !wants_operand) {
                if !wants_operand && self.is_past_line(at) {
                    break;
                }
                at = self.closing_bracket(at + 1)?;
                wants_operand = false;
            } else if self.is_operator(at) {
                wants_operand = true;
            } else if wants_operand && self.starts_operand(at) {
                wants_operand = false;
            } else {
                break;
            }
            at += 1;
        }
        (!wants_operand && at < start + FURTHEST).then_some(at)
    }

    /// Whether a sign comes before the operand that ends at `end`.
    fn is_negated(&self, end: usize) -> bool {
        let mut depth = 0;
        let opener = (end.saturating_sub(FURTHEST)..end).rfind(|&token| {
            depth += nesting(self.words.word(token));
            depth >= 0
        });
        let Some(mut first) = opener else { return true };
        if first > 0 && self.words.word(first) == "(" && self.is_atom(first - 1) {
            first -= 1;
        }
        self.word_before(first) == "-" && (first < 2 || !self.ends_operand(first - 2))
    }

    fn is_alone(&self, token: usize) -> bool {
        let first = self.statement_start(token);
        let Some(last) = (token + 1..token + FURTHEST).find(|&at| self.ends_statement(at)) else {
            return false;
        };
        let depth: i32 = (first..token).map(|at| nesting(self.words.word(at))).sum();
        depth == 0 && (first..last).filter(|&at| self.words.word(at) == ",").count() == 1
    }
}

pub(super) fn nesting(word: &str) -> i32 {
    match word {
        "(" | "[" => 1,
        ")" | "]" => -1,
        _ => 0,
    }
}

fn is_context(element: &str) -> bool {
    element.starts_with('«')
}

fn is_assertion(element: &str) -> bool {
    matches!(element, "TOUCH" | "UNSIGNED" | "ALONE" | "AS_TYPE")
        || ["NOT:", "LACKS:", "IN:", "FIRST:"].iter().any(|prefix| element.starts_with(prefix))
}
