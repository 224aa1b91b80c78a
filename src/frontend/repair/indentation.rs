//! Edits far from an error, where the indentation shows that a block does not start or end as it seems.

use super::recogniser::{Class, END};
use super::stream::{Candidate, Change, Diagnosis, Word};
use super::{Search, costs};
use crate::frontend::syntax::TokenKind;

/// Of each kind of suspicion, only the latest are tried.
const MOST_SUSPECTS: usize = 8;

#[derive(Default)]
struct Suspects {
    /// An opener, and the first line that is no longer indented under it.
    dedents: Vec<(usize, usize)>,
    /// Closers that are indented more than the opener that they close.
    spare_closers: Vec<usize>,
    /// Lines that are indented more than the one before, with no opener between.
    indents: Vec<usize>,
    open: Vec<usize>,
    /// Closers that follow their like on one line.
    doubled: Vec<usize>,
}

impl<'a> Search<'a> {
    fn class_of(&self, text: &str) -> Class {
        self.alphabet.iter().find(|word| word.text == text).map_or(0, |word| word.class)
    }

    /// The opener and closer of the blocks that a token opens, or with `side` 1, closes.
    fn block(&self, class: Class, side: usize) -> Option<[&'static str; 2]> {
        self.block_classes
            .iter()
            .zip(self.vocabulary.punctuation.blocks)
            .find(|(classes, _)| classes[side] & class != 0)
            .map(|(_, &block)| block)
    }

    pub(super) fn classify_blocks(&mut self) {
        self.block_classes = self
            .vocabulary
            .punctuation
            .blocks
            .iter()
            .map(|block| block.map(|text| self.class_of(text)))
            .collect();
    }

    pub(super) fn closer_of(&self, word: &Word) -> Option<[&'static str; 2]> {
        self.block(word.class, 1)
    }

    pub(super) fn is_closer(&self, position: usize) -> bool {
        self.block(self.stream.get(position).class, 1).is_some()
    }

    pub(super) fn is_opener(&self, position: usize) -> bool {
        self.block(self.stream.get(position).class, 0).is_some()
    }

    /// The opener of the innermost block that is open at a position, or nothing.
    pub(super) fn enclosing_block(&self, at: usize) -> &'static str {
        let mut depth = 0;
        let opener = (at.saturating_sub(self.effort.far_behind + 100)..at).rfind(|&position| {
            depth += i32::from(self.is_closer(position)) - i32::from(self.is_opener(position));
            depth < 0
        });
        opener
            .and_then(|opener| self.block(self.stream.get(opener).class, 0))
            .map_or("", |[word, _]| word)
    }

    /// The opener that a closer written at `at` would close.
    pub(super) fn opener_before(&self, at: usize, closer: &str) -> Option<usize> {
        let inline = [["(", ")"], ["[", "]"]].into_iter().filter(|pair| pair[1] == closer);
        let pairs = inline.chain(
            self.vocabulary.punctuation.blocks.iter().copied().filter(|pair| pair[1] == closer),
        );
        let openers = pairs.fold(0, |class, pair| class | self.class_of(pair[0]));
        let closers = self.class_of(closer);
        if openers == 0 {
            return None;
        }
        let mut depth = 0;
        (at.saturating_sub(self.effort.far_behind + 100)..at).rev().find(|&position| {
            let class = self.stream.get(position).class;
            depth += i32::from(class & closers != 0) - i32::from(class & openers != 0);
            depth < 0
        })
    }

    /// The blanks that begin the line of a token.
    pub(super) fn margin(&self, position: usize) -> &'a str {
        const LONGEST_LINE: usize = 2000;
        let Some(token) = self.words.tokens.get(self.stream.get(position).origin) else {
            return "";
        };
        let before = &self.words.text[..token.span.start as usize];
        let line = before[before.floor_char_boundary(before.len().saturating_sub(LONGEST_LINE))..]
            .rsplit('\n')
            .next()
            .unwrap_or_default();
        &line[..line.len() - line.trim_start().len()]
    }

    pub(super) fn indent(&self, position: usize) -> usize {
        self.margin(position).chars().map(|blank| if blank == '\t' { 4 } else { 1 }).sum()
    }

    pub(super) fn begins_line(&self, position: usize) -> bool {
        let item = self.stream.get(position);
        !item.is_written_in
            && self.words.starts_line(item.origin)
            && self.kind(position) != Some(TokenKind::LineEnd)
    }

    fn suspects(&self, error: usize) -> Suspects {
        let mut found = Suspects::default();
        let mut last_line = None;
        let mut has_opened = false;
        for position in error.saturating_sub(self.effort.far_behind)..=error {
            let class = self.stream.get(position).class;
            let is_closer = self.is_closer(position);
            if is_closer
                && position > 0
                && self.text(position - 1) == self.text(position)
                && !self.begins_line(position)
            {
                found.doubled.push(position);
            }
            if self.begins_line(position) {
                let indent = self.indent(position);
                let goes_on = is_closer || self.punctuation().separates_guards(self.text(position));
                while let Some(&opener) = found.open.last()
                    && (indent < self.indent(opener)
                        || class & END != 0
                        || (indent == self.indent(opener) && !goes_on))
                {
                    found.dedents.extend(found.open.pop().map(|opener| (opener, position)));
                }
                if is_closer && found.open.last().is_none_or(|&opener| indent > self.indent(opener))
                {
                    found.spare_closers.push(position);
                    continue;
                }
                if !has_opened && last_line.is_some_and(|last| indent > last) {
                    found.indents.push(position);
                }
                last_line = Some(indent);
                has_opened = false;
            }
            if self.block(class, 0).is_some() && position < error {
                found.open.push(position);
                has_opened = true;
            } else if is_closer && position < error {
                found.open.pop();
            }
        }
        found
    }

    pub(super) fn by_indentation(&mut self, error: usize) -> Vec<Candidate> {
        if self.effort.far_behind == 0 {
            return Vec::new();
        }
        self.recogniser.work += 10 * error.min(self.effort.far_behind);
        let Suspects { dedents, spare_closers, indents, open, doubled } = self.suspects(error);
        let mut out = Vec::new();
        // In a program that is not indented, every line after an opener looks like a dedent.
        let is_flat = |&(opener, line): &(usize, usize)| {
            (opener + 1..line).all(|between| self.kind(between) == Some(TokenKind::LineEnd))
        };
        let flat: Vec<bool> = dedents.iter().map(is_flat).collect();
        let is_settled = dedents.len() == 1 && !flat[0] && spare_closers.is_empty();
        for (&(opener, line), &is_flat) in dedents.iter().zip(&flat).rev().take(MOST_SUSPECTS) {
            let cost = if is_flat { costs::CLOSE_IN_FLAT_TEXT } else { costs::CLOSE_AT_DEDENT };
            for closing in self.closings(opener, line) {
                out.push(closing.alone(cost, Diagnosis::Unclosed { opener, is_settled }));
            }
        }
        let openers =
            open.iter().rev().take(2).chain(dedents.iter().rev().take(2).map(|(opener, _)| opener));
        for &opener in openers.filter(|&&opener| self.kind(opener).is_some()).collect::<Vec<_>>() {
            let is_doubled = opener > 0 && self.text(opener - 1) == self.text(opener);
            out.push(if is_doubled {
                Change::new(opener, 1, []).alone(costs::DELETE_DOUBLED, Diagnosis::Doubled)
            } else {
                Change::new(opener, 1, []).alone(costs::DELETE_OPENER, Diagnosis::Spare)
            });
        }
        for &closer in spare_closers.iter().rev().take(MOST_SUSPECTS) {
            let length = if self.text(closer + 1) == ";" { 2 } else { 1 };
            let deletion = Change::new(closer, length, []);
            out.push(deletion.alone(costs::DELETE_INDENTED_CLOSER, Diagnosis::Spare));
            let line = indents
                .iter()
                .rev()
                .find(|&&line| line < closer && self.indent(line) > self.indent(closer));
            if let Some(&line) = line {
                for opening in self.openings(line) {
                    out.push(opening.alone(costs::OPEN_AT_INDENT, Diagnosis::Omitted));
                }
            }
        }
        for at in doubled.into_iter().rev().take(2).filter(|&at| self.kind(at).is_some()) {
            out.push(
                Change::new(at, 1, []).alone(costs::DELETE_DOUBLED_CLOSER, Diagnosis::Doubled),
            );
        }
        for start in indents.into_iter().rev().take(3).chain([error]) {
            out.extend(self.wrappings(start));
        }
        out.retain(|candidate| (1..=error).contains(&candidate.changes[0].at));
        out
    }

    /// The ways of writing a block's closer before `line`, with what has to follow it.
    fn closings(&mut self, opener: usize, line: usize) -> Vec<Change> {
        self.block(self.stream.get(opener).class, 0)
            .map_or_else(Vec::new, |[_, closer]| self.closings_with(closer, line))
    }

    fn closings_with(&mut self, closer: &str, line: usize) -> Vec<Change> {
        let mut changes = Vec::new();
        if line > 0 && self.text(line - 1) == ";" {
            changes.push(Change::new(line - 1, 0, self.words_of(closer)));
        }
        for ending in [";", "", ".", "\n"] {
            changes.push(Change::new(line, 0, self.words_of(&format!("{closer}{ending}"))));
        }
        changes
    }

    /// The ways of writing an opener at the end of the line before `line`, in place of any `:`.
    fn openings(&self, line: usize) -> Vec<Change> {
        let end = (1..=line)
            .rev()
            .find(|&end| self.kind(end - 1) != Some(TokenKind::LineEnd))
            .unwrap_or(0);
        let [opener, _] = self.punctuation().blocks[0];
        let opener = self.alphabet.iter().find(|word| word.text == opener);
        let mut changes = Vec::new();
        if end > 0 && self.text(end - 1) == ":" {
            changes.push(Change::new(end - 1, 1, opener.cloned()));
        }
        changes.push(Change::new(end, 0, opener.cloned()));
        changes
    }

    /// Puts an opener and a closer around the lines indented from `start` on, or the rest of its line.
    fn wrappings(&mut self, start: usize) -> Vec<Candidate> {
        let mut candidates = self.wrappings_of_one_body(start);
        // The other arm of the same choice is the same mistake.
        for candidate in candidates.clone() {
            let end = candidate.changes[1].at;
            let [opener, _] = self.punctuation().blocks[0];
            if opener == "{"
                && self.punctuation().else_word == Some(self.text(end))
                && self.text(end + 1) != opener
            {
                for other in self.wrappings_of_one_body(end + 1) {
                    candidates.push(Candidate {
                        changes: [&candidate.changes[..], &other.changes].concat(),
                        ..other
                    });
                }
            }
        }
        candidates
    }

    fn wrappings_of_one_body(&mut self, mut start: usize) -> Vec<Candidate> {
        while self.text(start) == ":" || self.kind(start) == Some(TokenKind::LineEnd) {
            start += 1;
        }
        let [opener, _] = self.punctuation().blocks[0];
        let ends = |&line: &usize| {
            let follows_the_body =
                !self.begins_line(start) && self.text(line - 1) == ";" && opener == "{";
            self.stream.get(line).class & END != 0
                || follows_the_body
                || (self.begins_line(line)
                    && (!self.begins_line(start) || self.indent(line) < self.indent(start)))
        };
        let Some(end) = (start + 1..self.stream.len()).take(self.effort.ahead).find(ends) else {
            return Vec::new();
        };
        let closings = self.closings_with(self.vocabulary.punctuation.blocks[0][1], end);
        let wrap = |opening: Change| {
            let closings = closings.iter().filter(move |closing| closing.at > start);
            closings.map(move |closing| Candidate {
                changes: vec![opening.clone(), closing.clone()],
                cost: costs::WRAP_IN_BLOCK,
                diagnosis: Diagnosis::Unwrapped,
            })
        };
        self.openings(start).into_iter().flat_map(wrap).collect()
    }
}
