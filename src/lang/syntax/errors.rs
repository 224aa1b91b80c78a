//! Reading the syntax errors off a tree: one for each statement, and none that follows from another.

use std::collections::HashMap;

use super::advice::{Situation, advise, is_foreign_keyword};
use super::{Associativity, Node, Role, Token, TokenKind, Tree, Words, lexical};
use crate::diagnostics::{Diagnostic, Diagnostics, Hint, Kind, Phrase, Problem};
use crate::lang::{Definition, Vocabulary};
use crate::source::{FileId, Span, abbreviate};

/// The parts of a program that syntax errors made unreliable, where later errors are only noise.
#[derive(Default)]
pub struct Damage {
    /// In order, and not overlapping.
    regions: Vec<Span>,
    /// The names in those parts, which may have been declared there, each with its first place.
    names: HashMap<String, Span>,
}

impl Damage {
    pub fn covers(&self, span: Span) -> bool {
        let after = self
            .regions
            .partition_point(|region| (region.file, region.start) <= (span.file, span.start));
        self.regions[..after]
            .last()
            .is_some_and(|region| region.file == span.file && span.start < region.end)
    }

    pub fn first_mention(&self, name: &str) -> Option<Span> {
        self.names.get(name).copied()
    }

    /// Adds the damage of a later file.
    pub fn extend(&mut self, other: Self) {
        self.regions.extend(other.regions);
        self.names.extend(other.names);
    }
}

pub fn report<L: Definition>(
    tree: &Tree<L::Rule>,
    all_tokens: &[Token],
    diagnostics: &mut Diagnostics,
) -> Damage {
    let (words, before) = (tree.words(), diagnostics.0.len());
    lexical::review::<L>(Words { tokens: all_tokens, ..words }, diagnostics);
    let swallows_the_end = |error: &Diagnostic| {
        matches!(error.problem, Problem::UnclosedComment { .. } | Problem::TooDeep { .. })
    };
    let mut reporter = Reporter {
        words,
        file: tree.root().span().file,
        vocabulary: L::VOCABULARY,
        last_found: diagnostics.0[before..]
            .iter()
            .any(swallows_the_end)
            .then_some(words.tokens.len()),
        diagnostics,
        damage: Damage::default(),
        statement_start: 0,
        is_recovering: false,
        is_lost: false,
        may_have_misread_opener: false,
        outer_unclosed: Vec::new(),
        stray_statements: HashMap::new(),
    };
    reporter.visit(tree.root(), tree.root());
    reporter.stop_recovering(words.tokens.len());
    reporter.flush_unclosed();
    let Reporter { damage, stray_statements, .. } = reporter;
    lexical::report_strays(
        words,
        L::VOCABULARY,
        |stray| stray_statements.get(&stray).copied(),
        diagnostics,
    );
    // A slip in a statement that has an error is a consequence of the error.
    let is_noise = |slip: &Diagnostic| {
        !slip.is_error() && slip.kind() == Kind::Syntactic && damage.covers(slip.span)
    };
    diagnostics.0.extract_if(before.., |slip| is_noise(slip)).for_each(drop);
    damage
}

struct Reporter<'a> {
    words: Words<'a>,
    file: FileId,
    vocabulary: &'static Vocabulary,
    diagnostics: &'a mut Diagnostics,
    damage: Damage,
    statement_start: usize,
    /// Whether the current statement already has an error.
    is_recovering: bool,
    /// Whether a misplaced closer has made the program's structure unknowable.
    is_lost: bool,
    /// Whether an earlier error could explain a closer that closes nothing.
    may_have_misread_opener: bool,
    /// The token at which the last error was noticed.
    last_found: Option<usize>,
    /// Further constructs left open at `last_found`; noise if that token turns out to be astray.
    outer_unclosed: Vec<Diagnostic>,
    /// For strays that stopped the parser, where their statement starts.
    stray_statements: HashMap<usize, usize>,
}

impl Reporter<'_> {
    fn visit<R: pest::RuleType>(&mut self, node: Node<R>, parent: Node<R>) {
        let at = || self.words.index_at(node.span().start);
        match node.role() {
            Role::Statement | Role::Wrapper => {
                // A condition belongs with the keyword before it.
                let has_keyword =
                    node.part(0).is_some_and(|part| matches!(part.role(), Role::Expression));
                let start = at() - usize::from(has_keyword);
                self.stop_recovering(start);
                self.statement_start = start;
                self.visit_children(node);
                let end = self.words.index_at(node.span().end);
                // A wrapper's terminator still belongs to the statement inside it.
                if !matches!(parent.role(), Role::Wrapper) {
                    self.stop_recovering(end);
                    self.statement_start = end;
                }
            }
            Role::Missing(expected) => self.missing(expected, at(), parent),
            Role::Unclosed { opener, closer } => self.unclosed(opener, closer, at(), parent.span()),
            Role::Astray => self.astray(at()),
            Role::OmittedSemicolon { needs_new_line }
                if needs_new_line && !self.words.starts_line(at()) =>
            {
                self.missing(&Phrase::Token { text: ";" }, at(), parent);
            }
            Role::OmittedSemicolon { .. }
                if !self.is_recovering && !lexical::is_broken(self.words, at() - 1) =>
            {
                let previous = self.words.tokens[at() - 1].span;
                self.diagnostics
                    .report(Problem::OmittedSemicolon {}, previous)
                    .insert(previous, ";");
            }
            Role::Remark(problem, advice) if !self.is_recovering && !self.is_lost => {
                advice.give(node.head(), self.diagnostics.report(problem.clone(), node.head()));
            }
            Role::Chain => {
                self.visit_children(node);
                self.chained_comparison(node);
            }
            _ => self.visit_children(node),
        }
    }

    fn visit_children<R: pest::RuleType>(&mut self, node: Node<R>) {
        node.children().for_each(|child| self.visit(child, node));
    }

    /// Notes an error at token `found`, and tells whether it is worth reporting.
    fn is_news(&mut self, found: usize) -> bool {
        let was_recovering = std::mem::replace(&mut self.is_recovering, true);
        let is_repeated = self.last_found.replace(found) == Some(found);
        if self.words.kind(found) == Some(TokenKind::Stray) && !was_recovering {
            self.stray_statements.entry(found).or_insert(self.statement_start);
        }
        let follows_broken =
            found > self.statement_start && lexical::is_broken(self.words, found - 1);
        !(was_recovering
            || is_repeated
            || follows_broken
            || self.words.kind(found) == Some(TokenKind::Stray))
    }

    fn stop_recovering(&mut self, end: usize) {
        if !std::mem::take(&mut self.is_recovering) || self.statement_start >= end {
            return;
        }
        let names = (self.statement_start..end)
            .filter(|&index| self.words.kind(index) == Some(TokenKind::Name));
        for index in names {
            let (name, span) = (self.words.word(index).to_owned(), self.words.tokens[index].span);
            self.damage.names.entry(name).or_insert(span);
        }
        self.may_have_misread_opener |= self.words.kind(self.statement_start)
            == Some(TokenKind::Name)
            && (self.statement_start..end).any(|index| self.words.word(index).ends_with('>'));
        if !self.is_lost {
            self.damage.regions.push(
                self.words.tokens[self.statement_start].span.to(self.words.tokens[end - 1].span),
            );
        }
    }

    fn missing<R: pest::RuleType>(&mut self, expected: &Phrase, found: usize, parent: Node<R>) {
        if !self.is_news(found) || (self.is_lost && *expected == (Phrase::EndOfFile {})) {
            return;
        }
        let is_on_later_line = self.words.starts_line(found) && found > self.statement_start;
        let lacks_semicolon = is_on_later_line && *expected == (Phrase::Token { text: ";" });
        // No `;` would mend a line that starts with another language's keyword.
        if lacks_semicolon && is_foreign_keyword(self.words, found, self.vocabulary) {
            (self.statement_start, self.is_recovering, self.last_found) = (found, false, None);
            return self.missing(&Phrase::Instruction {}, found, parent);
        }
        let ends_statement = matches!(
            expected,
            Phrase::Token { text: ";" | "-->" | "{" | "then" | "do" } | Phrase::EndOfLine {}
        );
        let is_operand = |index| {
            matches!(
                self.words.kind(index),
                Some(TokenKind::Number | TokenKind::String | TokenKind::Name)
            )
        };
        let follows_operand = found > self.statement_start + 1
            && (is_operand(found - 1) || self.words.word(found - 1) == ")");
        let problem = if self.words.word(found) == ")" && !self.is_inside_parentheses(found) {
            Problem::UnmatchedParenthesis {}
        } else if ends_statement
            && follows_operand
            && is_operand(found)
            && !is_on_later_line
            && has_expression(parent)
        {
            Problem::MissingOperator { expected: expected.clone(), found: self.describe(found) }
        } else {
            Problem::Unexpected { expected: expected.clone(), found: self.describe(found) }
        };

        // What a line lacks at its end is reported there, not at whatever comes next.
        let span = if is_on_later_line { self.after_previous(found) } else { self.place_of(found) };
        let mut error = Diagnostic::new(problem, span);
        if lacks_semicolon {
            error.insert(span, ";");
        } else {
            self.advise(found, expected, &mut error);
        }
        self.flush_unclosed();
        self.diagnostics.0.push(error);
    }

    fn unclosed(&mut self, opener: &str, closer: &'static str, found: usize, construct: Span) {
        let start = self.words.index_at(construct.start);
        let opener =
            (start..found).find(|&index| self.words.word(index) == opener).unwrap_or(start);
        let is_inline = matches!(closer, ")" | "]" | ">");
        let span = if is_inline && self.words.starts_line(found) {
            self.after_previous(found)
        } else {
            self.place_of(found)
        };
        let problem = Problem::Unclosed {
            opener: self.words.word(opener).into(),
            closer,
            found: self.describe(found),
        };
        let mut error = Diagnostic::new(problem, span);
        error.related(self.place_of(opener), Hint::OpenedHere {});
        self.advise(found, &Phrase::Token { text: closer }, &mut error);
        if is_inline && self.closes_later(opener, closer) && error.related.take().is_some() {
            error.problem = Problem::Unexpected {
                expected: Phrase::Token { text: closer },
                found: self.describe(found),
            };
        } else if error.help.is_none() {
            error.help(Hint::Add { token: closer });
        }

        let follows_unclosed = !self.is_recovering
            && self.last_found == Some(found)
            && self.diagnostics.0.last().is_some_and(|last| {
                matches!(last.problem, Problem::Unclosed { .. }) && last.span == span
            });
        if self.is_news(found) && !self.is_lost {
            self.flush_unclosed();
            self.diagnostics.0.push(error);
        } else if follows_unclosed && !is_inline {
            self.outer_unclosed.push(error);
        }
        self.may_have_misread_opener |= !is_inline;
        // A missing `fi` or `}` spoils no statement.
        self.is_recovering &= is_inline || self.statement_start < found;
    }

    /// Whether the bracket at `opener` does get its closer, after whatever is wrong inside it.
    fn closes_later(&self, opener: usize, closer: &str) -> bool {
        const FURTHEST: usize = 200;
        let on_its_line = (opener + 1..opener + FURTHEST)
            .take_while(|&index| !self.words.starts_line(index) && self.words.word(index) != ";");
        let mut depth = 1;
        on_its_line.map(|index| self.words.word(index)).any(|word| {
            depth += i32::from(word == self.words.word(opener)) - i32::from(word == closer);
            depth == 0
        })
    }

    fn astray(&mut self, found: usize) {
        if !self.may_have_misread_opener {
            let problem = Problem::Unexpected {
                expected: Phrase::Instruction {},
                found: self.describe(found),
            };
            self.diagnostics.report(problem, self.words.tokens[found].span);
        } else if !self.is_lost {
            self.outer_unclosed.clear();
            self.stop_recovering(found);
            self.damage.regions.push(Span::new(
                self.file,
                self.words.tokens[found].span.range().start..self.words.text.len(),
            ));
            self.is_lost = true;
        }
    }

    fn flush_unclosed(&mut self) {
        self.diagnostics.0.append(&mut self.outer_unclosed);
    }

    fn chained_comparison<R: pest::RuleType>(&mut self, chain: Node<R>) {
        let Some(second) = chain.children().nth(3) else { return };
        if !matches!(second.role(), Role::Infix(_, Associativity::None))
            || !self.is_news(self.words.index_at(second.span().start))
        {
            return;
        }
        let fixed = self.parenthesised(chain.span());
        let error = self.diagnostics.report(Problem::ChainedComparison {}, second.span());
        match fixed {
            Some(fixed) => error
                .help(Hint::Parenthesise { fixed: abbreviate(&fixed) })
                .fix(chain.span(), fixed),
            None => error.help(Hint::JoinComparisons { and: self.vocabulary.and }),
        };
    }

    /// The chain with parentheses around whatever `and` and `or` join, if they join anything.
    fn parenthesised(&self, chain: Span) -> Option<String> {
        let (mut depth, mut start, mut fixed) = (0, chain.start as usize, String::new());
        for index in self.words.index_at(chain.start)..self.words.index_at(chain.end) {
            match self.words.word(index) {
                "(" | "[" => depth += 1,
                ")" | "]" => depth -= 1,
                word @ ("and" | "or") if depth == 0 => {
                    let joiner = self.words.tokens[index].span.range();
                    fixed += &format!("({}) {word} ", self.words.text[start..joiner.start].trim());
                    start = joiner.end;
                }
                _ => {}
            }
        }
        (!fixed.is_empty())
            .then(|| format!("{fixed}({})", self.words.text[start..chain.end as usize].trim()))
    }

    fn is_inside_parentheses(&self, found: usize) -> bool {
        let count = |symbol| {
            (self.statement_start..found).filter(|&index| self.words.word(index) == symbol).count()
        };
        count("(") > count(")")
    }

    fn advise(&self, found: usize, expected: &Phrase, error: &mut Diagnostic) {
        if self.diagnostics.are_few() {
            let situation = Situation {
                words: self.words,
                first: self.statement_start.min(found),
                found,
                expected: Some(expected),
            };
            advise(&situation, self.vocabulary, error);
        }
    }

    fn describe(&self, found: usize) -> Phrase {
        match self.words.kind(found) {
            None => Phrase::EndOfFile {},
            Some(TokenKind::LineEnd) => Phrase::EndOfLine {},
            Some(_) => Phrase::Written { text: abbreviate(self.words.word(found)) },
        }
    }

    fn place_of(&self, found: usize) -> Span {
        match self.words.tokens.get(found) {
            Some(token) if token.kind != TokenKind::LineEnd => token.span,
            _ => self.after_previous(found),
        }
    }

    fn after_previous(&self, found: usize) -> Span {
        let previous =
            self.words.tokens[..found].iter().rfind(|token| token.kind != TokenKind::LineEnd);
        previous.map_or(Span::new(self.file, 0..0), |token| token.span.at_end())
    }
}

/// Whether the last thing that `statement` understood is an expression.
fn has_expression<R: pest::RuleType>(statement: Node<R>) -> bool {
    let is_expression = |node: Node<R>| matches!(node.role(), Role::Expression);
    statement
        .parts()
        .any(|part| is_expression(part) || part.parts().next_back().is_some_and(is_expression))
}
