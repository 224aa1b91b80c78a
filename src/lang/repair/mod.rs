//! Finding syntax errors by repairing them.
//!
//! Where a token cannot go on the program, small edits nearby are tried, and those that let it go on
//! furthest are kept, cheapest first. The best is made, so that later errors are real ones; `analysis`
//! may still prefer another that also passes the checker. This is the idea of CPCT+, in grmtools.

mod candidates;
mod habits;
mod indentation;
mod message;
mod recogniser;
mod skipping;
mod stream;
mod writing;

pub use habits::{Habit, Reading};

use super::syntax::{self, NESTING_LIMIT, Token, TokenKind, Words};
use super::{Definition, Vocabulary};
use crate::diagnostics::{Diagnostic, Hint, Problem};
use crate::source::{Edit, FileId, Span};
use recogniser::{Class, Recogniser};
use stream::{Candidate, Idea, Stream, Word};

/// What stands for a name that is missing.
pub const SOME_NAME: &str = "nombre";

/// One syntax error.
pub struct Repair {
    /// The one in use comes first.
    pub mendings: Vec<Mending>,
    /// What the error is known to be about, which says more than a doubtful fix.
    pub lesson: Option<Hint>,
    /// What to say if no edit turns out to be a fix.
    pub plainly: Option<Diagnostic>,
    /// The blanks and comments before the token that was refused.
    pub gap: Span,
    /// Whether it is more of the same mistake as an earlier repair, and which.
    pub continues: Option<usize>,
}

/// One way of repairing it.
#[derive(Clone)]
pub struct Mending {
    /// With its fix, if this is a guess at what was meant and not just a way to go on.
    pub diagnostic: Diagnostic,
    pub edits: Vec<Edit>,
    /// Up to `Mending::LIKELY`, it is a mistake that people often make.
    pub cost: u32,
    /// The statement whose meaning the edits may change, if any.
    pub statement: Option<Span>,
}

impl Mending {
    pub const LIKELY: u32 = 25;
    /// Past this cost, an edit lets the program go on, but is not worth offering.
    pub const FAR_FETCHED: u32 = 66;

    pub fn with_fix(&self, title: Hint, edits: Vec<Edit>) -> Self {
        let mut diagnostic = Diagnostic { fixes: Vec::new(), ..self.diagnostic.clone() };
        diagnostic.help(title).fix_by(edits.clone());
        Self { diagnostic, edits, cost: self.cost, statement: self.statement }
    }
}

/// How hard to look. Nobody reads the thousandth error, and the search must stay linear.
#[derive(Clone, Copy)]
struct Effort {
    /// In tokens: where edits are tried, where indentation is read, and how far a trial runs.
    behind: usize,
    far_behind: usize,
    ahead: usize,
}

const THOROUGH: Effort = Effort { behind: 8, far_behind: 6000, ahead: 1500 };
const HASTY: Effort = Effort { behind: 1, far_behind: 0, ahead: 12 };

struct Search<'a> {
    words: Words<'a>,
    file: FileId,
    vocabulary: &'static Vocabulary,
    lex: fn(&str, FileId) -> Vec<Token>,
    recogniser: Recogniser,
    stream: Stream,
    alphabet: Vec<Word>,
    /// The classes of the words in `Vocabulary::blocks`.
    block_classes: Vec<[Class; 2]>,
    effort: Effort,
    /// For each token, the first of its statement.
    statement_starts: Vec<usize>,
    /// From this position of the stream on, no repair has changed anything.
    floor: usize,
    /// The keywords that were taken for names, each with the first repair that did so.
    reserved: Vec<(&'a str, usize)>,
}

/// `words` has no comments. Fails with the error after which nothing more can be read.
pub(super) fn repair<L: Definition>(
    words: Words,
    file: FileId,
    repairs: &mut Vec<Repair>,
) -> Result<(), Box<Diagnostic>> {
    const THOROUGH_WORK: usize = 20_000_000;
    let most_work = 2 * THOROUGH_WORK + 3000 * words.tokens.len();
    let mut search = Search::new::<L>(words, file);
    search.classify_blocks();
    let (mut previous_statement, mut lost_line, mut was_likely) = (None, None, false);
    while let Some(error) = search.stream.advance(&mut search.recogniser) {
        let item = search.stream.get(error);
        if search.recogniser.is_too_deep(search.stream.state_before(error), item.class) {
            return Err(Diagnostic::new(
                Problem::TooDeep { limit: NESTING_LIMIT },
                search.place_of(item.origin),
            )
            .into());
        }
        search.effort = if repairs.len() < 100 && search.recogniser.work < THOROUGH_WORK {
            THOROUGH
        } else {
            HASTY
        };
        let candidates = if search.recogniser.work < most_work {
            search.best_candidates(error)
        } else {
            Vec::new()
        };
        let Some(best) = candidates.first() else { return Err(search.unexpected(error).into()) };

        let first = search.stream.get(best.changes[0].at).origin;
        let statement = search.statement_starts[item.origin];
        let (is_likely, line) = (best.cost <= Mending::LIKELY, search.line_of(item.origin));
        let follows_a_guess = previous_statement == Some(search.statement_starts[first])
            && !(is_likely && was_likely);
        let mut continues = ((follows_a_guess || (lost_line == Some(line) && !is_likely))
            && !matches!(best.idea, Idea::Unclosed(_)))
        .then(|| repairs.len() - 1);
        (was_likely, lost_line) =
            (is_likely, (!is_likely && search.lesson(error).is_none()).then_some(line));
        if best.idea == Idea::Reserved {
            let word = words.word(first);
            continues = continues.or(search
                .reserved
                .iter()
                .find(|(known, _)| *known == word)
                .map(|&(_, repair)| repair));
            search.reserved.push((word, repairs.len()));
        }
        let mendings =
            candidates.iter().map(|candidate| search.mending(candidate, error)).collect();
        let gap = search.after_previous(item.origin).to(search.place_of(item.origin).at_start());
        let is_named = matches!(
            best.idea,
            Idea::Reserved
                | Idea::Known(_)
                | Idea::Comment(_)
                | Idea::Misspelt
                | Idea::Unclosed(_)
                | Idea::Doubled
        );
        let (lesson, plainly) = (
            search.lesson(error).filter(|_| best.idea != Idea::Reserved),
            (!is_named).then(|| search.unexpected(error)),
        );
        repairs.push(Repair { mendings, lesson, plainly, gap, continues });

        // What is added at the end of a statement leaves the next one free to have an error of its own.
        previous_statement =
            (first > statement || best.changes[0].removed > 0).then_some(statement);
        let last = best.changes.iter().take_while(|change| change.at <= error).count() - 1;
        let growth = |count: usize| {
            best.changes[..count]
                .iter()
                .map(|change| change.inserted.len() as isize - change.removed as isize)
                .sum()
        };
        let end = best.changes[last].at.strict_add_signed(growth(last))
            + best.changes[last].inserted.len();
        search.floor = end.max(search.floor.saturating_add_signed(growth(last + 1)).min(error));
        search.stream.apply(&best.changes);
    }
    Ok(())
}

impl<'a> Search<'a> {
    fn new<L: Definition>(words: Words<'a>, file: FileId) -> Self {
        let mut recogniser = Recogniser::new::<L>();
        let follows_boundary = |index: usize| {
            let previous = words.word(index - 1);
            matches!(previous, ";" | "{" | "}" | "-->" | "|[" | "then" | "begin")
                || (words.starts_line(index) && words.word(index) != "\n")
        };
        let starts = (0..=words.tokens.len()).scan(0, |start, index| {
            *start = if index > 0 && follows_boundary(index) { index } else { *start };
            Some(*start)
        });
        Self {
            words,
            file,
            vocabulary: L::VOCABULARY,
            lex: syntax::lex::<L>,
            stream: Stream::new(words, &mut recogniser),
            alphabet: candidates::alphabet(L::VOCABULARY, &mut recogniser),
            recogniser,
            block_classes: Vec::new(),
            effort: THOROUGH,
            statement_starts: starts.collect(),
            floor: 0,
            reserved: Vec::new(),
        }
    }

    /// Those that go on furthest, cheapest first.
    fn best_candidates(&mut self, error: usize) -> Vec<Candidate> {
        const MOST_EXTENDED: usize = 10;
        let goal = self.statement_end(error).max(error + 1);
        let mut candidates = self.nearby(error);
        candidates.extend(self.by_indentation(error));
        let mut ranked = self.rank(candidates, error);
        let is_likely = |&(reach, ref candidate): &(usize, Candidate)| {
            candidate.cost <= Mending::LIKELY && reach >= goal
        };
        if !ranked.iter().any(is_likely) {
            // A habit that is recognised is one mistake, whatever else its statement holds.
            let is_recognised = |(reach, candidate): &&(usize, Candidate)| {
                matches!(candidate.idea, Idea::Known(_) | Idea::Misspelt)
                    && candidate.cost <= 14
                    && *reach > error + 1
            };
            let recognised =
                ranked.iter().find(is_recognised).map(|(_, candidate)| candidate.clone());
            let mut taught = || self.lesson(error).and_then(|_| self.drop_statement(error));
            if let Some(only) = taught().or(recognised) {
                return vec![only];
            }
        }
        let is_good =
            |&(reach, ref candidate): &(usize, Candidate)| candidate.cost <= 48 && reach >= goal;
        if !ranked.iter().any(is_good) && self.effort.far_behind > 0 {
            ranked.sort_by_key(|(_, candidate)| candidate.cost);
            let unfinished = ranked.iter().filter(|&&(reach, _)| reach < goal).take(MOST_EXTENDED);
            let pairs =
                unfinished.flat_map(|(reach, first)| self.extensions(first, *reach)).collect();
            ranked.extend(self.rank(pairs, error));
            ranked.sort_by_key(|&(reach, _)| std::cmp::Reverse(reach));
        }
        let Some(&(furthest, _)) = ranked.first().filter(|&&(reach, _)| reach >= goal) else {
            return self.skip(error).into_iter().collect();
        };
        // One that stops sooner has another error to answer for; but a few tokens more are luck.
        let is_complete = furthest >= self.stream.len().min(error + self.effort.ahead);
        let weighed = |(reach, mut candidate): (usize, Candidate)| {
            candidate.cost += match furthest - reach {
                0 => 0,
                _ if is_complete => 45,
                1..=3 => 0,
                _ => 24,
            };
            candidate
        };
        let mut best: Vec<Candidate> =
            ranked.into_iter().filter(|&(reach, _)| reach >= goal).map(weighed).collect();
        best.sort_by_key(|candidate| candidate.cost);
        best.truncate(4 * self.effort.behind);
        best
    }

    /// Those that get as far as the error, with how far each gets, furthest first.
    fn rank(&mut self, candidates: Vec<Candidate>, error: usize) -> Vec<(usize, Candidate)> {
        let limit = error + self.effort.ahead;
        let reached = candidates.into_iter().map(|candidate| {
            (self.stream.reach(&candidate.changes, limit, &mut self.recogniser), candidate)
        });
        let mut ranked: Vec<_> = reached.filter(|&(reach, _)| reach >= error.max(1)).collect();
        ranked.sort_by_key(|&(reach, _)| std::cmp::Reverse(reach));
        ranked
    }

    /// The position after the statement that this one is in, or in a long one, some way into it.
    fn statement_end(&self, position: usize) -> usize {
        const FURTHEST: usize = 30;
        let statement = |position| self.statement_starts[self.stream.get(position).origin];
        let limit = self.stream.len().min(position + FURTHEST.min(self.effort.ahead));
        (position..limit).find(|&later| statement(later) != statement(position)).unwrap_or(limit)
    }

    /// The first position of its statement that no repair has changed.
    fn statement_start(&self, position: usize) -> usize {
        let origin = self.stream.get(position).origin;
        position
            .saturating_sub(origin - self.statement_starts[origin])
            .max(self.floor)
            .min(position)
    }

    /// The text of a token of the stream, if it is one of the file's.
    fn text(&self, position: usize) -> &'a str {
        let item = self.stream.get(position);
        if item.is_written_in { "" } else { self.words.word(item.origin) }
    }

    fn kind(&self, position: usize) -> Option<TokenKind> {
        Some(self.stream.get(position))
            .filter(|item| !item.is_written_in)
            .and_then(|item| self.words.kind(item.origin))
    }

    /// Where the line of a token starts, looking back only so far.
    fn line_of(&self, token: usize) -> usize {
        (token.saturating_sub(100)..=token)
            .rev()
            .find(|&earlier| self.words.starts_line(earlier))
            .unwrap_or(token)
    }

    fn place_of(&self, token: usize) -> Span {
        match self.words.tokens.get(token) {
            Some(token) if token.kind != TokenKind::LineEnd => token.span,
            _ => self.after_previous(token),
        }
    }

    fn after_previous(&self, token: usize) -> Span {
        let previous =
            self.words.tokens[..token].iter().rfind(|token| token.kind != TokenKind::LineEnd);
        previous.map_or(Span::new(self.file, 0..0), |token| token.span.at_end())
    }
}
