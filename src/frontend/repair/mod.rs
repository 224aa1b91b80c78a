//! Syntax error recovery by least-cost repair, after CPCT+ in grmtools.
//!
//! Where the parser refuses a token, small edits nearby are tried, and ranked by how far parsing then
//! gets and by their cost. The best is applied, so that later errors are real ones; `recovery` may
//! still prefer another that also passes the checker.

mod candidates;
pub mod costs;
mod dropping;
mod habits;
mod indentation;
mod message;
mod offering;
mod ranking;
mod recogniser;
mod skipping;
mod stream;
mod writing;

use std::collections::HashSet;

use super::habits::{Concept, Text};
use super::syntax::{self, NESTING_LIMIT, Token, TokenKind, Words};
use super::{Definition, Punctuation, Vocabulary};
use crate::diagnostics::{Confidence, Diagnostic, Hint, Problem};
use crate::source::{Edit, FileId, Span};
use costs::Cost;
use recogniser::{Class, Recogniser};
use stream::{Candidate, Change, Diagnosis, Stream, Word};

/// What stands for a name that is missing.
pub const SOME_NAME: &str = "nombre";

/// One syntax error.
pub struct Repair {
    /// The one in use comes first.
    pub options: Vec<RepairOption>,
    /// Help to give if no fix is offered.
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
pub struct RepairOption {
    /// With a fix, if these edits may be shown; see `offering`.
    pub diagnostic: Diagnostic,
    /// Whether a table or the indentation says that it is the only reading.
    pub is_settled: bool,
    pub edits: Vec<Edit>,
    pub cost: Cost,
    /// An option that costs no more than this above it is another reading.
    pub margin: Cost,
    /// The statement whose meaning the edits may change, if any.
    pub statement: Option<Span>,
}

impl RepairOption {
    pub fn confidence(&self) -> Option<Confidence> {
        Some(self.diagnostic.fixes.first()?.confidence)
    }

    pub fn with_fix(&self, title: Hint, edits: Vec<Edit>, confidence: Confidence) -> Self {
        let mut diagnostic = Diagnostic { fixes: Vec::new(), ..self.diagnostic.clone() };
        diagnostic.help(title).fix_by(edits.clone()).with_confidence(confidence);
        Self { diagnostic, edits, ..*self }
    }
}

/// How hard to look. Nobody reads the thousandth error, and the search must stay linear.
#[derive(Clone, Copy)]
struct Effort {
    /// In tokens: where edits are tried, habits sought and indentation read, and how far a trial runs.
    behind: usize,
    in_statement: usize,
    far_behind: usize,
    ahead: usize,
    /// How many candidates go on to the checker.
    kept: usize,
}

const THOROUGH: Effort =
    Effort { behind: 8, in_statement: 30, far_behind: 6000, ahead: 1500, kept: 32 };
const HASTY: Effort = Effort { behind: 1, in_statement: 1, far_behind: 0, ahead: 12, kept: 4 };

struct Search<'a> {
    words: Words<'a>,
    text: Text<'a>,
    /// Every name in the file.
    names: HashSet<&'a str>,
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
pub(crate) fn repair<L: Definition>(
    words: Words,
    file: FileId,
    repairs: &mut Vec<Repair>,
) -> Result<(), Box<Diagnostic>> {
    /// Work is counted in steps of the recogniser.
    const THOROUGH_WORK: usize = 20_000_000;
    const WORK_PER_TOKEN: usize = 3000;
    const MOST_THOROUGH_REPAIRS: usize = 100;
    let most_work = 2 * THOROUGH_WORK + WORK_PER_TOKEN * words.tokens.len();
    let mut search = Search::new::<L>(words, file);
    search.classify_blocks();
    let mut previous = Previous::default();
    while let Some(error) = search.stream.advance(&mut search.recogniser) {
        let item = search.stream.get(error);
        if search.recogniser.is_too_deep(search.stream.state_before(error), item.class) {
            let problem = Problem::TooDeep { limit: NESTING_LIMIT };
            return Err(Diagnostic::new(problem, search.place_of(item.origin)).into());
        }
        let work = search.recogniser.work;
        let is_thorough = repairs.len() < MOST_THOROUGH_REPAIRS && work < THOROUGH_WORK;
        search.effort = if is_thorough { THOROUGH } else { HASTY };
        let candidates = if work < most_work { search.best_candidates(error) } else { Vec::new() };
        let Some(best) = candidates.first() else { return Err(search.unexpected(error).into()) };
        let continues = search.continued_repair(best, error, &mut previous, repairs.len());
        repairs.push(Repair { continues, ..search.describe_repair(&candidates, error) });
        search.apply(&best.changes, error);
    }
    Ok(())
}

/// What the last repair was like, to tell whether the next error only follows from it.
#[derive(Default)]
struct Previous {
    /// The first token of the statement that it changed.
    statement: Option<usize>,
    was_likely: bool,
    /// The first token of its line, if it was a mere guess.
    guessed_line: Option<usize>,
    /// The first repair of a foreign label of a case, which all the others repeat.
    first_case: Option<usize>,
    /// Where in the file each repair began, and which it was.
    places: Vec<(usize, usize)>,
}

impl<'a> Search<'a> {
    /// The earlier repair whose mistake this is more of. `count` repairs have been made.
    fn continued_repair(
        &mut self,
        best: &Candidate,
        error: usize,
        previous: &mut Previous,
        count: usize,
    ) -> Option<usize> {
        let refused = self.stream.get(error).origin;
        let edited = self.stream.get(best.changes[0].at).origin;
        let is_likely = best.cost <= costs::LIKELY;
        let line = self.line_of(refused);
        let in_same_statement = previous.statement == Some(self.statement_starts[edited]);
        let follows_a_guess = (in_same_statement && !(is_likely && previous.was_likely))
            || (previous.guessed_line == Some(line) && !is_likely);
        let mut continued = None;
        if follows_a_guess && !matches!(best.diagnosis, Diagnosis::Unclosed { .. }) {
            continued = Some(count - 1);
        }
        let habit = if let Diagnosis::Habit(habit) = &best.diagnosis { Some(habit) } else { None };
        if habit.is_some_and(|habit| habit.concept == Some(Concept::Case)) {
            continued = continued.or(previous.first_case);
            previous.first_case.get_or_insert(count);
        }
        // The closer of a block that an earlier repair opened is part of that repair.
        let change = &best.changes[0];
        if change.removed == 0
            && let Some([_, closer]) = change.inserted.first().and_then(|word| self.closer_of(word))
            && let Some(opener) =
                self.opener_before(change.at, closer).map(|at| self.stream.get(at))
            && opener.is_written_in
        {
            let earlier = previous.places.iter().rfind(|&&(origin, _)| origin == opener.origin);
            continued = earlier.map(|&(_, repair)| repair).or(continued);
        }
        previous.places.push((edited, count));
        if best.diagnosis == Diagnosis::Reserved {
            let word = self.words.word(edited);
            let earlier = self.reserved.iter().find(|(known, _)| *known == word);
            continued = continued.or(earlier.map(|&(_, repair)| repair));
            self.reserved.push((word, count));
        }
        // What is added at the end of a statement leaves the next one free to have an error of its own.
        let statement = self.statement_starts[refused];
        let changes_statement = edited > statement || best.changes[0].removed > 0;
        let is_guess = !is_likely && habit.is_none() && self.reminder(error).is_none();
        *previous = Previous {
            statement: changes_statement.then_some(statement),
            was_likely: is_likely,
            guessed_line: is_guess.then_some(line),
            ..std::mem::take(previous)
        };
        continued
    }

    fn describe_repair(&mut self, candidates: &[Candidate], error: usize) -> Repair {
        use Diagnosis::*;
        let refused = self.stream.get(error).origin;
        let diagnosis = &candidates[0].diagnosis;
        let is_named = match diagnosis {
            Habit(habit) => habit.is_foreign,
            _ => matches!(diagnosis, Reserved | Comment(_) | Misspelt | Unclosed { .. } | Doubled),
        };
        let lesson = match diagnosis {
            Reserved => None,
            Habit(habit) if habit.lesson.is_some() => habit.lesson.clone(),
            _ => self.reminder(error),
        };
        Repair {
            options: candidates.iter().map(|candidate| self.option(candidate, error)).collect(),
            lesson,
            plainly: if is_named { None } else { Some(self.unexpected(error)) },
            gap: self.after_previous(refused).to(self.place_of(refused).at_start()),
            continues: None,
        }
    }

    fn apply(&mut self, changes: &[Change], error: usize) {
        let growth = |changes: &[Change]| -> isize {
            changes
                .iter()
                .map(|change| change.inserted.len() as isize - change.removed as isize)
                .sum()
        };
        let last = changes.iter().take_while(|change| change.at <= error).count() - 1;
        let start = changes[last].at.strict_add_signed(growth(&changes[..last]));
        let moved_floor = self.floor.saturating_add_signed(growth(&changes[..=last])).min(error);
        self.floor = moved_floor.max(start + changes[last].inserted.len());
        self.stream.apply(changes);
    }

    fn punctuation(&self) -> &'static Punctuation {
        &self.vocabulary.punctuation
    }

    fn starts_line(&self, position: usize) -> bool {
        self.words.starts_line(self.stream.get(position).origin)
    }
    fn new<L: Definition>(words: Words<'a>, file: FileId) -> Self {
        let mut recogniser = Recogniser::new::<L>();
        let body_openers = L::VOCABULARY.punctuation.body_openers;
        let mut statement_starts = vec![0];
        for index in 1..=words.tokens.len() {
            let previous = words.word(index - 1);
            let starts_statement = matches!(previous, ";" | "{" | "}")
                || body_openers.contains(previous)
                || (words.starts_line(index) && words.word(index) != "\n");
            statement_starts.push(if starts_statement {
                index
            } else {
                statement_starts[index - 1]
            });
        }
        Self {
            words,
            text: Text::new(words, L::VOCABULARY),
            names: (0..words.tokens.len())
                .filter(|&token| words.kind(token) == Some(TokenKind::Name))
                .map(|token| words.word(token))
                .collect(),
            file,
            vocabulary: L::VOCABULARY,
            lex: syntax::lex::<L>,
            stream: Stream::new(words, &mut recogniser),
            alphabet: candidates::alphabet(L::VOCABULARY, &mut recogniser),
            recogniser,
            block_classes: Vec::new(),
            effort: THOROUGH,
            statement_starts,
            floor: 0,
            reserved: Vec::new(),
        }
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
        let item = self.stream.get(position);
        if item.is_written_in { None } else { self.words.kind(item.origin) }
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
