//! The repairs that the table of habits gives for an error.

use std::ops::Range;

use super::stream::{Candidate, Change, Diagnosis, Recognised, Word};
use super::{Search, costs};
use crate::diagnostics::{Confidence, Hint};
use crate::frontend::habits::lessons::BRACES_ARE_A_COMMENT;
use crate::frontend::habits::{Concept, Found, ROW_COUNT, Reading};
use crate::frontend::syntax::{TokenKind, lexical};

impl Search<'_> {
    /// The repair for a construct of another language. It takes the place of the search.
    pub(super) fn foreign_construct(&mut self, error: usize) -> Option<Candidate> {
        if let Some(removal) = self.invisible_character(error) {
            return Some(removal);
        }
        for found in self.habits_near(error).iter().filter(|found| found.is_foreign) {
            let candidate = match found.reading {
                Reading::Comment => self.comment(found, error),
                Reading::Remind(_) | Reading::RemindInStatement(_) => None,
                _ => self.rewriting(found, error).or_else(|| self.skipping(found, error)),
            };
            if candidate.is_some() {
                return candidate;
            }
        }
        None
    }

    /// Where a token of this language has another's meaning. These compete with the search's edits.
    pub(super) fn misused_tokens(&mut self, error: usize) -> Vec<Candidate> {
        let mut misused = self.habits_near(error);
        // A spare opener is noticed only at the end of the block around it.
        let closers = self.punctuation().blocks.iter().map(|[_, closer]| closer);
        let opener = closers.filter_map(|closer| self.opener_before(error, closer)).max();
        if let Some(opener) = opener.filter(|&opener| opener >= self.floor) {
            let origin = self.stream.get(opener).origin;
            let heading = origin..(origin + 3).min(self.stream.get(error).origin);
            let mut rows: Vec<Found> =
                heading.flat_map(|token| self.text.habits_at(token)).collect();
            rows.retain(|found| found.concept.is_none() && found.reading.template() == Some(""));
            misused.extend(rows);
        }
        misused.retain(|found| !found.is_foreign);
        misused.iter().filter_map(|found| self.rewriting(found, error)).collect()
    }

    /// Help for an error that may turn out to have no fix.
    pub(super) fn reminder(&mut self, error: usize) -> Option<Hint> {
        let refused = self.stream.get(error).origin;
        if let Some(hint) = self.code_in_comment_before(refused) {
            return Some(hint);
        }
        let near = self.habits_near(error);
        // A keyword that was accepted is not what is wrong.
        let is_accepted = |found: &Found| {
            matches!(found.reading, Reading::Remind(_))
                && found.at.parts.len() == 1
                && found.at.core.start < refused
                && self.words.kind(found.at.core.start) == Some(TokenKind::Keyword)
        };
        let applies = |found: &&Found| match found.reading {
            Reading::Say(_) => !found.is_foreign && found.at.core.start == refused,
            _ => found.reading.is_reminder() && !is_accepted(found),
        };
        let found = near.iter().find(applies)?;
        found.reading.lesson().cloned()
    }

    /// What to say if the comment before a token was meant as code.
    pub(super) fn code_in_comment_before(&self, token: usize) -> Option<Hint> {
        let gap = self.after_previous(token).to(self.place_of(token).at_start());
        let rest = &self.words.text[gap.start as usize..];
        if self.words.starts_line(token)
            && lexical::divisor_in_comment(rest, self.vocabulary).is_some()
        {
            return Some(Hint::SlashesStartAComment {});
        }
        // Where a body can start, the lexical advice has an edit for it.
        let comment = self.words.text.get(gap.range())?.trim();
        let follows_a_heading = token > 0
            && !self.is_punctuation(self.words.word(token - 1).trim_end_matches(')'))
            && self.words.kind(token - 1) != Some(TokenKind::Keyword);
        (follows_a_heading && comment.starts_with('{') && comment.contains(';'))
            .then_some(BRACES_ARE_A_COMMENT)
    }

    /// The rows that could be why the parser stopped here, the earliest first.
    fn habits_near(&mut self, error: usize) -> Vec<Found> {
        let refused = self.stream.get(error).origin;
        // A foreign word at the end of a line is taken for a name, and the next line is refused.
        let follows_a_word = refused > 0
            && self.words.kind(refused - 1) != Some(TokenKind::LineEnd)
            && (self.words.kind(refused - 1) == Some(TokenKind::Name)
                || self.words.word(refused - 1) == ")");
        let start = self.text.statement_start(refused - usize::from(follows_a_word));
        let first = start.max(refused.saturating_sub(self.effort.in_statement));
        let mut tokens: Vec<usize> = (first..=refused).collect();
        if start < first {
            tokens.insert(0, start);
        }
        self.text.enclosing = self.enclosing_block(error);
        self.recogniser.work += ROW_COUNT * tokens.len();
        let mut near: Vec<Found> =
            tokens.into_iter().flat_map(|token| self.text.habits_at(token)).collect();
        near.retain(|found| self.reaches(found, refused));
        near
    }

    fn reaches(&self, found: &Found, refused: usize) -> bool {
        let end = found.at.end;
        let is_whole_statement =
            found.at.starts_statement && !matches!(found.reading, Reading::Remind(_));
        let is_in_brackets = matches!(self.words.word(end - 1), "(" | "[")
            && self.text.closing_bracket(end).is_some_and(|closer| refused <= closer);
        refused <= end || is_whole_statement || is_in_brackets
    }

    /// Where some tokens of the file are in the stream, if no repair has changed them.
    fn positions(&self, tokens: &Range<usize>, error: usize) -> Option<Range<usize>> {
        let start = (error + tokens.start).checked_sub(self.stream.get(error).origin)?;
        let is_untouched = |(position, token): (usize, usize)| {
            position < self.stream.len()
                && self.kind(position).is_some()
                && self.stream.get(position).origin == token
        };
        (start..).zip(tokens.clone()).all(is_untouched).then_some(start..start + tokens.len())
    }

    /// The change that a row makes after those before it, and where parsing then stops.
    fn respelling(
        &mut self,
        found: &Found,
        earlier: &[Change],
        error: usize,
    ) -> Option<(Change, usize)> {
        let core = self.positions(&found.at.core, error)?;
        if earlier.last().is_some_and(|last| core.start < last.at + last.removed) {
            return None;
        }
        let limit = error.max(core.end) + self.effort.ahead;
        let mut best: Option<(Change, usize)> = None;
        for template in found.reading.template()?.split('¦') {
            let text = self.text.fill(template, &found.at);
            if text.trim() == self.text.source(&found.at.core) {
                continue;
            }
            let change = Change {
                text: Some(text.clone()),
                ..Change::new(core.start, core.len(), self.words_of(&text))
            };
            let changes = [earlier, std::slice::from_ref(&change)].concat();
            let reach = self.stream.reach(&changes, limit, &mut self.recogniser);
            if reach >= core.end && best.as_ref().is_none_or(|(_, furthest)| reach > *furthest) {
                best = Some((change, reach));
            }
        }
        best
    }

    /// Writes this language's spelling, and that of any other habits in the same statement.
    fn rewriting(&mut self, found: &Found, error: usize) -> Option<Candidate> {
        const MOST_IN_A_STATEMENT: usize = 8;
        let (first, first_reach) = self.respelling(found, &[], error)?;
        let end = first.at + first.removed;
        let goal = self
            .statement_end(error.max(end - 1).min(self.stream.len() - 1))
            .min(self.stream.len() - 1);
        let mut recognised = self.recognised(found);
        let mut is_in_heading = found.concept.is_some_and(Concept::is_in_heading);
        let mut changes = vec![first];
        let mut reach = first_reach;
        while reach < goal + usize::from(is_in_heading) && changes.len() < MOST_IN_A_STATEMENT {
            let Some((more, change, further)) = self.next_respelling(&changes, reach, error) else {
                break;
            };
            recognised.join(self.recognised(&more));
            is_in_heading |= more.concept.is_some_and(Concept::is_in_heading);
            changes.push(change);
            reach = further;
        }
        let is_part_of_expression = found.is_foreign && !found.at.starts_statement;
        let is_enough = if is_in_heading {
            reach > goal.min(end + self.effort.ahead - 1)
        } else if found.at.ends_statement {
            reach >= end.max(error)
        } else {
            reach >= goal.max(error + 1).min(self.stream.len())
                || (is_part_of_expression && reach > end.max(error))
        };
        let diagnosis = Diagnosis::Habit(recognised);
        (is_enough && !self.closes_too_much(&changes[0], first_reach)).then_some(Candidate {
            changes,
            cost: costs::HABIT,
            diagnosis,
        })
    }

    fn next_respelling(
        &mut self,
        changes: &[Change],
        reach: usize,
        error: usize,
    ) -> Option<(Found, Change, usize)> {
        let refused = self.stream.get(reach).origin;
        for token in refused.saturating_sub(2)..=refused {
            self.recogniser.work += ROW_COUNT;
            for found in self.text.habits_at(token) {
                if let Some((change, further)) = self.respelling(&found, changes, error)
                    && further > reach
                {
                    return Some((found, change, further));
                }
            }
        }
        None
    }

    /// Whether a foreign closer is better dropped, since its block is already closed.
    fn closes_too_much(&mut self, change: &Change, reach: usize) -> bool {
        let dropped = [Change::new(change.at, change.removed, [])];
        change.inserted.first().is_some_and(|word| self.closer_of(word).is_some())
            && self.stream.reach(&dropped, reach + 1, &mut self.recogniser) > reach
    }

    fn skipping(&mut self, found: &Found, error: usize) -> Option<Candidate> {
        let lesson = found.reading.lesson()?;
        // The row may be about a part of a construct that an earlier repair has dealt with.
        self.positions(&found.at.core, error)?;
        let first = self.text.statement_start(found.at.core.start);
        let start = self
            .positions(&(first..found.at.core.end), error)
            .map_or(self.statement_start(error), |all| all.start);
        let has_foreign_body = match found.concept {
            Some(concept) => concept.has_foreign_body(),
            None => self.words.word(found.at.end - 1) == "{",
        };
        let changes = if has_foreign_body { None } else { self.replace_heading(start, error) };
        let changes = changes.or_else(|| self.drop_construct(start, error));
        let changes = changes.or_else(|| Some(self.skip(error)?.changes))?;
        let recognised =
            Recognised { confidence: None, lesson: Some(lesson.clone()), ..self.recognised(found) };
        Some(Candidate { changes, cost: costs::SKIP, diagnosis: Diagnosis::Habit(recognised) })
    }

    fn recognised(&self, found: &Found) -> Recognised {
        Recognised {
            tokens: found.at.core.clone(),
            concept: found.concept,
            is_foreign: found.is_foreign,
            confidence: found.reading.confidence(),
            explanation: found.reading.explanation().cloned(),
            lesson: found.reading.lesson().cloned(),
        }
    }

    pub(super) fn words_of(&mut self, text: &str) -> Vec<Word> {
        // The `)` lets a lexer tell `++` from two additions.
        let mut tokens = (self.lex)(&format!("{text} )"), self.file);
        tokens.retain(|token| {
            token.span.end as usize <= text.len() && token.kind != TokenKind::Comment
        });
        let mut words = Vec::new();
        for token in tokens {
            let text = &text[token.span.range()];
            let class = self.recogniser.class(token.kind, text);
            words.push(Word { text: text.into(), kind: token.kind, class });
        }
        words
    }

    fn comment(&self, found: &Found, error: usize) -> Option<Candidate> {
        let core = self.positions(&found.at.core, error)?;
        let origin = found.at.core.start;
        let closer = match self.text.source(&found.at.core) {
            "/*" => Some("*/"),
            "(*" => Some("*)"),
            _ => None,
        };
        let is_past = |&length: &usize| match (self.words.kind(origin + length), closer) {
            (None, _) => true,
            (_, Some(closer)) => {
                let end = self.words.tokens[origin + length - 1].span.end as usize;
                length > core.len() && self.words.text[..end].ends_with(closer)
            }
            (kind, None) => {
                kind == Some(TokenKind::LineEnd) || self.words.starts_line(origin + length)
            }
        };
        let length = (core.len()..).take(self.effort.ahead).find(is_past).unwrap_or(core.len());
        let marker = if closer.is_none() { Some(self.punctuation().comment) } else { None };
        self.positions(&(origin..origin + length), error)?;
        Some(
            Change::new(core.start, length, [])
                .alone(costs::FOREIGN_COMMENT, Diagnosis::Comment(marker)),
        )
    }

    /// It may have cut a token in two.
    fn invisible_character(&mut self, error: usize) -> Option<Candidate> {
        let refused = self.stream.get(error).origin;
        let is_invisible = |token| {
            self.words.kind(token) == Some(TokenKind::Stray)
                && self.words.word(token).chars().all(lexical::has_no_width)
        };
        let token = (refused..=refused + 1).find(|&token| is_invisible(token))?;
        let after = (token..).find(|&later| !is_invisible(later))?;
        let span = |token: usize| self.words.tokens.get(token).map(|token| token.span);
        let touches = |token: usize| {
            token > 0 && span(token).zip(span(token - 1)).is_some_and(|(b, a)| a.end == b.start)
        };
        let is_inside = touches(token) && touches(after);
        let joined = format!("{}{}", self.words.word(token.max(1) - 1), self.words.word(after));
        let whole = self.words_of(&joined);
        let change = if is_inside && whole.len() == 1 {
            let all = self.positions(&(token - 1..after + 1), error)?;
            Change::new(all.start, all.len(), whole)
        } else if token == refused {
            let all = self.positions(&(token..after), error)?;
            Change::new(all.start, all.len(), [])
        } else {
            return None;
        };
        let recognised = Recognised {
            tokens: token..after,
            concept: None,
            is_foreign: true,
            confidence: Some(Confidence::Automatic),
            explanation: Some(Hint::RemoveInvisible {}),
            lesson: Some(Hint::RemoveInvisible {}),
        };
        Some(change.alone(costs::HABIT, Diagnosis::Habit(recognised)))
    }
}
