//! Reading a debugger's expression, in the words of the program's language.

use super::Expression;
use crate::frontend::syntax::string_value;
use crate::frontend::{TokenKind, Vocabulary};
use crate::interpreter::Value;
use crate::ir::{Comparison, Logic};
use crate::lang::Language;
use crate::shared::text::Text;
use crate::source::{FileId, abbreviate};
use crate::stepping::Word;

/// It also bounds the depth.
const MOST_TOKENS: usize = 200;
const NOT: u8 = 3;
const PREFIX: u8 = 7;

impl Expression {
    pub fn parse(text: &str, language: Language) -> Result<Self, Word> {
        let tokens = (language.front_end().lex)(text, FileId::default());
        let mut pending: Vec<(TokenKind, &str)> =
            tokens.iter().rev().map(|token| (token.kind, &text[token.span.range()])).collect();
        pending.retain(|(kind, _)| *kind != TokenKind::LineEnd);
        let mut parser = Parser { pending, vocabulary: language.vocabulary() };
        let parsed = if tokens.len() <= MOST_TOKENS { parser.expression(0) } else { None };
        let whole = parsed.filter(|_| parser.pending.is_empty());
        whole.ok_or(Word::NotAnExpression { text: abbreviate(text) })
    }
}

struct Parser<'a> {
    /// The next is last.
    pending: Vec<(TokenKind, &'a str)>,
    vocabulary: &'static Vocabulary,
}

impl<'a> Parser<'a> {
    fn peek(&self, ahead: usize) -> &'a str {
        self.pending.iter().rev().nth(ahead).map_or("", |(_, word)| word)
    }

    fn accept(&mut self, word: &str) -> Option<()> {
        (self.peek(0) == word).then(|| _ = self.pending.pop())
    }

    fn precedence(&self, word: &str) -> Option<u8> {
        let punctuation = &self.vocabulary.punctuation;
        match word {
            _ if word == punctuation.or => Some(1),
            _ if word == punctuation.and => Some(2),
            "+" | "-" => Some(5),
            "*" | "/" | "%" => Some(6),
            _ => Comparison::from_symbol(word).map(|_| 4),
        }
    }

    /// Takes only the operators that bind tighter than `above`.
    fn expression(&mut self, above: u8) -> Option<Expression> {
        let mut left = self.operand()?;
        while let Some(precedence) = self.precedence(self.peek(0)).filter(|&found| found > above) {
            let (_, word) = self.pending.pop()?;
            let operands = (Box::new(left), Box::new(self.expression(precedence)?));
            left = match (precedence, Comparison::from_symbol(word)) {
                (1, _) => Expression::Logic(Logic::Or, operands.0, operands.1),
                (2, _) => Expression::Logic(Logic::And, operands.0, operands.1),
                (_, Some(op)) => Expression::Compare(op, operands.0, operands.1),
                _ => Expression::Arithmetic(word.chars().next()?, operands.0, operands.1),
            };
        }
        Some(left)
    }

    fn operand(&mut self) -> Option<Expression> {
        let zero = || Box::new(Expression::Constant(Value::Integer(0)));
        let mut operand = match self.pending.pop()? {
            (TokenKind::Name, name) => Expression::Name(name.into()),
            (TokenKind::Number, digits) => Expression::Constant(self.number(digits)?),
            (TokenKind::String, text) => {
                Expression::Constant(Value::Text(Text::new(&string_value(text)).ok()?))
            }
            (_, "(") => self.expression(0).filter(|_| self.accept(")").is_some())?,
            (_, "*") => Expression::Index(Box::new(self.expression(PREFIX)?), zero()),
            (_, "-") => Expression::Arithmetic('-', zero(), Box::new(self.expression(PREFIX)?)),
            (_, "!" | "!!" | "not") => Expression::Not(Box::new(self.expression(NOT)?)),
            (_, word) => {
                let position = self.vocabulary.literals.iter().position(|&known| known == word)?;
                Expression::Constant(if position < 2 {
                    Value::Bool(position == 1)
                } else {
                    Value::Pointer(None)
                })
            }
        };
        loop {
            operand = if self.accept("[").is_some() {
                let index = self.expression(0).filter(|_| self.accept("]").is_some())?;
                Expression::Index(Box::new(operand), Box::new(index))
            } else if let Some(position) = self.field() {
                Expression::Field(Box::new(operand), position)
            } else {
                return Some(operand);
            };
        }
    }

    /// `.0` or `<0>`.
    fn field(&mut self) -> Option<u64> {
        let length = match (self.peek(0), self.peek(2)) {
            (".", _) => 2,
            ("<", ">") => 3,
            _ => return None,
        };
        let position = self.peek(1).parse().ok()?;
        self.pending.truncate(self.pending.len() - length);
        Some(position)
    }

    fn number(&self, digits: &str) -> Option<Value> {
        let whole = digits.parse().ok().filter(|_| self.vocabulary.has_integers);
        whole.map(Value::Integer).or_else(|| digits.parse().ok().map(Value::Float))
    }
}
