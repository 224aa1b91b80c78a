//! A grammar as an automaton over tokens, which can be resumed from any point at no cost.
//!
//! pest can only parse a whole text again, which would make trying an edit cost as much as the file.
//! So the same grammar is read a second time, as a context-free one whose terminals are its atomic
//! rules and literals. A state is the set of all that may remain to be matched.

use std::collections::{HashMap, HashSet};
use std::marker::PhantomData;

use pest_meta::ast::{Expr, Rule, RuleType};

use crate::frontend::Definition;
use crate::frontend::syntax::{NESTING_LIMIT, Role, TokenKind, grammar_rules, role_of, rule_named};

/// The terminals that a token is, as bits.
pub type Class = u128;
pub const END: Class = 1;
pub const STARTS_LINE: Class = 2;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct State(usize);

/// Names a term, or a stack of terms, by its position.
type Id = usize;

#[derive(Clone, Copy)]
enum Term {
    Empty,
    Terminal(Class),
    Both(Id, Id),
    Either(Id, Id),
    Repeated(Id),
    Ahead(Class, bool),
    /// Enters or leaves a level of nesting.
    Level(isize),
}

#[derive(Clone, Copy, Default)]
struct Stack {
    top: Id,
    below: Id,
    /// The levels that it has yet to leave, less those to enter.
    depth: isize,
    /// The fewest tokens that match it.
    length: usize,
}

type Matcher = Box<dyn Fn(TokenKind, &str) -> bool>;

#[derive(Default)]
pub struct Recogniser {
    terms: Vec<Term>,
    lengths: Vec<usize>,
    terminals: Vec<Matcher>,
    classes: HashMap<(u8, String), Class>,
    /// The first is the empty stack.
    stacks: Vec<Stack>,
    stack_ids: HashMap<(Id, Id), Id>,
    states: Vec<Vec<Id>>,
    state_ids: HashMap<Vec<Id>, State>,
    moves: HashMap<(State, Class), Option<State>>,
    too_deep: HashSet<(State, Class)>,
    /// Counts what has been done, so that a search can be bounded without a clock.
    pub work: usize,
}

impl Recogniser {
    pub const START: State = State(0);

    pub(crate) fn new<L: Definition>() -> Self {
        let rules = grammar_rules::<L>();
        let mut reader = Reader::<L> {
            rules: &rules,
            known: HashMap::new(),
            out: Self::default(),
            language: PhantomData,
        };
        let program = reader.term(&Expr::Ident(format!("{:?}", L::PROGRAM)));
        let mut this = reader.out;
        this.measure_terms();
        this.stacks.push(Stack::default());
        let start = this.push(program, 0);
        this.intern(vec![start]);
        this
    }

    fn measure_terms(&mut self) {
        const ENDLESS: usize = 1 << 20;
        self.lengths = vec![ENDLESS; self.terms.len()];
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            for (id, term) in self.terms.iter().enumerate() {
                let length = match *term {
                    Term::Terminal(_) => 1,
                    Term::Both(first, second) => {
                        (self.lengths[first] + self.lengths[second]).min(ENDLESS)
                    }
                    Term::Either(first, second) => self.lengths[first].min(self.lengths[second]),
                    _ => 0,
                };
                has_changed |= std::mem::replace(&mut self.lengths[id], length) != length;
            }
        }
    }

    pub fn class(&mut self, kind: TokenKind, text: &str) -> Class {
        let text = if matches!(kind, TokenKind::Keyword | TokenKind::Symbol | TokenKind::LineEnd) {
            text
        } else {
            ""
        };
        let matching = || self.terminals.iter().zip(2..).filter(|(matches, _)| matches(kind, text));
        *self
            .classes
            .entry((kind as u8, text.into()))
            .or_insert_with(|| matching().fold(0, |class, (_, bit)| class | 1 << bit))
    }

    /// The state after a token, if the program can go on with it.
    pub fn step(&mut self, state: State, class: Class) -> Option<State> {
        self.work += 1;
        if let Some(&known) = self.moves.get(&(state, class)) {
            return known;
        }
        let mut pending = self.states[state.0].clone();
        let mut seen = HashSet::new();
        let mut next = Vec::new();
        while let Some(id) = pending.pop() {
            let Stack { top, below, .. } = self.stacks[id];
            if id == 0 || !seen.insert(id) {
                continue;
            }
            self.work += 1;
            match self.terms[top] {
                Term::Level(1) if self.stacks[below].depth > NESTING_LIMIT as isize + 1 => {
                    _ = self.too_deep.insert((state, class))
                }
                Term::Empty | Term::Level(_) => pending.push(below),
                Term::Terminal(terminal) => {
                    if class & terminal != 0 {
                        next.push(below);
                    }
                }
                Term::Ahead(terminals, is_wanted) => {
                    if (class & terminals != 0) == is_wanted {
                        pending.push(below);
                    }
                }
                Term::Both(first, second) => {
                    let rest = self.push(second, below);
                    pending.push(self.push(first, rest));
                }
                Term::Either(first, second) => {
                    pending.extend([self.push(first, below), self.push(second, below)])
                }
                Term::Repeated(term) => pending.extend([below, self.push(term, id)]),
            }
        }
        let next = (!next.is_empty()).then(|| self.intern(next));
        self.moves.insert((state, class), next);
        next
    }

    /// Whether a token that was refused is one level too deep.
    pub fn is_too_deep(&self, state: State, class: Class) -> bool {
        self.too_deep.contains(&(state, class))
            && self.states[state.0].iter().any(|&id| self.stacks[id].depth > NESTING_LIMIT as isize)
    }

    /// The fewest tokens that could end the program.
    pub fn distance_to_the_end(&self, state: State) -> usize {
        self.states[state.0].iter().map(|&id| self.stacks[id].length).min().unwrap_or(0)
    }

    fn push(&mut self, top: Id, below: Id) -> Id {
        *self.stack_ids.entry((top, below)).or_insert_with(|| {
            let Stack { depth, length, .. } = self.stacks[below];
            let depth = depth - if let Term::Level(change) = self.terms[top] { change } else { 0 };
            self.stacks.push(Stack { top, below, depth, length: length + self.lengths[top] });
            self.stacks.len() - 1
        })
    }

    fn intern(&mut self, mut stacks: Vec<Id>) -> State {
        stacks.sort_unstable();
        stacks.dedup();
        *self.state_ids.entry(stacks).or_insert_with_key(|stacks| {
            self.states.push(stacks.clone());
            State(self.states.len() - 1)
        })
    }
}

/// Turns pest's rules into terms.
struct Reader<'a, L: Definition> {
    rules: &'a [Rule],
    language: PhantomData<L>,
    known: HashMap<String, Id>,
    out: Recogniser,
}

impl<L: Definition> Reader<'_, L> {
    fn add(&mut self, term: Term) -> Id {
        self.out.terms.push(term);
        self.out.terms.len() - 1
    }

    fn terminal(&mut self, matches: impl Fn(TokenKind, &str) -> bool + 'static) -> Term {
        self.out.terminals.push(Box::new(matches));
        Term::Terminal(2 << self.out.terminals.len())
    }

    fn term(&mut self, expr: &Expr) -> Id {
        let term = match expr {
            Expr::Str(text) | Expr::Ident(text) => {
                return self.named(text, matches!(expr, Expr::Str(_)));
            }
            // pest nests a sequence to the left, so a `leave` is on the stack before its `enter` is met.
            Expr::Seq(first, second) => Term::Both(self.term(first), self.term(second)),
            Expr::Choice(first, second) => Term::Either(self.term(first), self.term(second)),
            Expr::Opt(inner) => Term::Either(self.term(inner), self.add(Term::Empty)),
            Expr::Rep(inner) => Term::Repeated(self.term(inner)),
            Expr::RepOnce(inner) => {
                Term::Both(self.term(inner), self.term(&Expr::Rep(inner.clone())))
            }
            Expr::PosPred(inner) | Expr::NegPred(inner) => {
                let inner = self.term(inner);
                Term::Ahead(self.first(inner), matches!(expr, Expr::PosPred(_)))
            }
            _ => unreachable!("only tokens use {expr:?}"),
        };
        self.add(term)
    }

    fn named(&mut self, name: &str, is_literal: bool) -> Id {
        let key = if is_literal { format!("{name:?}") } else { name.into() };
        if let Some(&known) = self.known.get(&key) {
            return known;
        }
        let id = self.add(Term::Empty);
        self.known.insert(key, id);
        self.out.terms[id] = match name {
            "" | "SOI" | "space" => Term::Empty,
            "EOI" => Term::Terminal(END),
            "enter" => Term::Level(1),
            "leave" => Term::Level(-1),
            _ if is_literal => {
                let literal = name.to_owned();
                self.terminal(move |_, text| text == literal)
            }
            _ => self.rule(name),
        };
        id
    }

    fn rule(&mut self, name: &str) -> Term {
        let Rule { ty, expr, .. } =
            self.rules.iter().find(|rule| rule.name == name).expect("the grammar was compiled");
        let rule = rule_named::<L>(name);
        match role_of::<L>(rule) {
            Role::Token(wanted) => self.terminal(move |kind, _| kind == wanted),
            Role::OmittedSemicolon { needs_new_line: true } => Term::Ahead(STARTS_LINE, true),
            _ if *ty == RuleType::Atomic => {
                let parse = L::parse;
                self.terminal(move |_, text| {
                    !text.is_empty() && parse(rule, text).is_ok_and(|pairs| pairs.as_str() == text)
                })
            }
            _ => Term::Both(self.term(expr), self.add(Term::Empty)),
        }
    }

    /// The terminals with which a predicate can begin.
    fn first(&self, id: Id) -> Class {
        match self.out.terms[id] {
            Term::Terminal(class) => class,
            Term::Both(first, second) if matches!(self.out.terms[first], Term::Repeated(_)) => {
                self.first(first) | self.first(second)
            }
            Term::Both(first, _) | Term::Repeated(first) => self.first(first),
            Term::Either(first, second) => self.first(first) | self.first(second),
            Term::Empty | Term::Ahead(..) | Term::Level(_) => 0,
        }
    }
}
