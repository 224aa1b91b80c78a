//! The tokens as the repairs so far have left them, and the changes that could be made to them.

use std::ops::Range;

use super::costs::Cost;
use super::recogniser::{Class, END, Recogniser, STARTS_LINE, State};
use crate::diagnostics::{Confidence, Hint};
use crate::frontend::habits::Concept;
use crate::frontend::syntax::{TokenKind, Words};

/// A token that could be written in.
#[derive(Clone)]
pub struct Word {
    pub text: String,
    pub kind: TokenKind,
    pub class: Class,
}

#[derive(Clone, Copy)]
pub struct Item {
    pub class: Class,
    /// The position of a token in the file; for one that was written in, of the next that was not.
    pub origin: usize,
    pub is_written_in: bool,
}

#[derive(Clone)]
pub struct Change {
    /// A position in the stream.
    pub at: usize,
    pub removed: usize,
    pub inserted: Vec<Word>,
    /// How to write the words, where that is not just with spaces between them.
    pub text: Option<String>,
}

#[derive(Clone)]
pub struct Candidate {
    /// In order, and not overlapping.
    pub changes: Vec<Change>,
    pub cost: Cost,
    pub diagnosis: Diagnosis,
}

/// What a candidate takes the mistake to be.
#[derive(Clone, PartialEq)]
pub enum Diagnosis {
    Omitted,
    Spare,
    Doubled,
    Mistaken,
    Misspelt,
    /// Two words have lost the bracket between them.
    Joined,
    Reserved,
    Habit(Recognised),
    /// Another language's comment, with what should start it, if it runs to the end of its line.
    Comment(Option<&'static str>),
    /// The opener at this position of the stream lacks its closer, whose place the indentation may settle.
    Unclosed {
        opener: usize,
        is_settled: bool,
    },
    /// Some instructions lack both.
    Unwrapped,
    /// Nothing could be made of the text, so it is passed over.
    Unknown,
}

/// What the table of habits says of a mistake.
#[derive(Clone, PartialEq)]
pub struct Recognised {
    /// Positions in the file.
    pub tokens: Range<usize>,
    pub concept: Option<Concept>,
    pub is_foreign: bool,
    pub confidence: Option<Confidence>,
    pub explanation: Option<Hint>,
    pub lesson: Option<Hint>,
}

impl Recognised {
    /// Takes in a later habit of the same statement. One that has no fix is what the error is about.
    pub fn join(&mut self, later: Self) {
        if self.confidence.is_some() && later.confidence.is_none() {
            *self = later;
        } else {
            self.confidence = self.confidence.min(later.confidence);
            self.explanation = self.explanation.take().or(later.explanation);
            self.lesson = self.lesson.take().or(later.lesson);
        }
    }
}

impl Change {
    pub fn new(at: usize, removed: usize, inserted: impl IntoIterator<Item = Word>) -> Self {
        Self { at, removed, inserted: inserted.into_iter().collect(), text: None }
    }

    pub fn alone(self, cost: Cost, diagnosis: Diagnosis) -> Candidate {
        Candidate { changes: vec![self], cost, diagnosis }
    }
}

/// Split where the recogniser has got to, so that a change near there moves few tokens.
pub struct Stream {
    accepted: Vec<Item>,
    /// The state before each of those, and after the last.
    states: Vec<State>,
    /// The rest, backwards. It ends with the end of the file.
    ahead: Vec<Item>,
}

impl Stream {
    pub fn new(words: Words, recogniser: &mut Recogniser) -> Self {
        let item = |origin: usize| {
            let class =
                words.kind(origin).map_or(END, |kind| recogniser.class(kind, words.word(origin)));
            Item {
                class: class | if words.starts_line(origin) { STARTS_LINE } else { 0 },
                origin,
                is_written_in: false,
            }
        };
        Self {
            accepted: Vec::new(),
            states: vec![Recogniser::START],
            ahead: (0..=words.tokens.len()).rev().map(item).collect(),
        }
    }

    pub fn len(&self) -> usize {
        self.accepted.len() + self.ahead.len()
    }

    pub fn get(&self, position: usize) -> Item {
        self.accepted
            .get(position)
            .copied()
            .unwrap_or_else(|| self.ahead[self.len() - 1 - position])
    }

    pub fn state_before(&self, position: usize) -> State {
        self.states[position]
    }

    /// Goes on to the next token that cannot be accepted, and returns its position.
    pub fn advance(&mut self, recogniser: &mut Recogniser) -> Option<usize> {
        while let Some(&item) = self.ahead.last() {
            let Some(state) = recogniser.step(self.states[self.accepted.len()], item.class) else {
                return Some(self.accepted.len());
            };
            self.states.push(state);
            self.accepted.extend(self.ahead.pop());
        }
        None
    }

    /// The position at which the recogniser would stop after the changes, looking no further than `limit`.
    pub fn reach(&self, changes: &[Change], limit: usize, recogniser: &mut Recogniser) -> usize {
        let mut position = changes[0].at;
        let mut changes = changes.iter().peekable();
        let mut state = self.states[position];
        while position < limit.min(self.len()) {
            let change = changes.next_if(|change| change.at == position);
            let next = match change {
                Some(change) => change
                    .inserted
                    .iter()
                    .try_fold(state, |state, word| recogniser.step(state, word.class)),
                None => recogniser.step(state, self.get(position).class),
            };
            let Some(next) = next else {
                return if changes.peek().is_some() || change.is_some() { 0 } else { position };
            };
            state = next;
            position += change.map_or(1, |change| change.removed);
        }
        position.min(limit)
    }

    pub fn apply(&mut self, changes: &[Change]) {
        self.states.truncate(changes[0].at + 1);
        self.ahead.extend(self.accepted.drain(changes[0].at..).rev());
        for Change { at, removed, inserted, .. } in changes.iter().rev() {
            let end = self.len() - at;
            let origin = self.get(*at).origin;
            let items = inserted.iter().rev().map(|word| Item {
                class: word.class,
                origin,
                is_written_in: true,
            });
            self.ahead.splice(end - removed..end, items);
        }
    }
}
