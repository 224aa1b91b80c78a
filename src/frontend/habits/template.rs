//! The text that takes the place of a habit.
//!
//! | in a template | stands for |
//! | --- | --- |
//! | `$0`, `$1`, … | the text of that element of the pattern |
//! | `$v` | its last `EXPR`, `STRING` or `PLACE` |
//! | `$r` | the same as the right operand of element 1, in parentheses if it needs them |
//! | `$"` | the text of a `QUOTED`, in double quotes |
//! | `$^` | the first word of the statement |
//! | `$=` | this language's sign of assignment |

use std::ops::Range;

use super::pattern::nesting;
use super::{Match, Text};

impl<'a> Text<'a> {
    pub fn fill(&self, template: &str, found: &Match) -> String {
        let mut pieces = template.split('$');
        let mut text = pieces.next().unwrap_or_default().to_owned();
        for piece in pieces {
            let (name, rest) = piece.split_at(1);
            match name {
                "v" => text += self.source(&found.value),
                "r" => text += &self.right_operand(found),
                "^" => text += self.words.word(self.statement_start(found.core.start)),
                "=" => text += self.vocabulary.punctuation.assignment,
                "\"" => {
                    let content = self.source(&found.core).trim_matches('\'');
                    text += &format!("\"{}\"", content.replace('"', "\\\""));
                }
                digit => {
                    let position: usize = digit.parse().expect("a template names an element");
                    text += self.source(&found.parts[position]);
                }
            }
            text += rest;
        }
        text
    }

    pub fn source(&self, tokens: &Range<usize>) -> &'a str {
        match &self.words.tokens[tokens.clone()] {
            [] => "",
            [first, .., last] => &self.words.text[first.span.to(last.span).range()],
            [only] => &self.words.text[only.span.range()],
        }
    }

    /// It goes bare only if every operator at its top binds tighter than the one before it.
    fn right_operand(&self, found: &Match) -> String {
        let is_added = matches!(self.source(&found.parts[1]), "+" | "-");
        let mut depth = 0;
        let mut needs_parentheses = false;
        for token in found.value.clone() {
            let word = self.words.word(token);
            depth += nesting(word);
            let binds_tighter =
                is_added && matches!(word, "*" | "/" | "%") && token > found.value.start;
            needs_parentheses |= depth == 0 && self.vocabulary.is_operator(word) && !binds_tighter;
        }
        let operand = self.source(&found.value);
        if needs_parentheses { format!("({operand})") } else { operand.into() }
    }
}
