//! Range analysis and definite assignment, as one abstract interpretation of the whole program.
//!
//! A pass walks the program once. Whatever flows backwards (round a loop, into a function, through
//! an array) is kept in a summary for the next pass, and widened if it keeps growing. Once they
//! have settled, each is cut back to what really reached it, and they must settle again.
//!
//! Why it is sound: when a pass changes no summary, what it assumed at each loop, call and array
//! covers all that it found can get there, so by induction its facts hold. One more, identical pass
//! writes them into the IR. If the summaries do not settle, nothing is written.

mod arithmetic;
mod expressions;
mod facts;
mod filling;
mod remainders;
mod statements;
mod symbolic_bounds;

use std::collections::{HashMap, HashSet};

use super::{Rule, Statistics};
use crate::ir::regions::{Region, Regions};
use crate::ir::{
    Block, ExprKind, FunctionId, Interval, Label, Node, NodeId, NodeMut, Overflow, Place,
    PlaceKind, Program, Type, VariableId, calls,
};
use arithmetic::{extremes, fits};
use facts::{Fact, Facts, Summary};
use remainders::Remainders;
use symbolic_bounds::Size;

const MOST_PASSES: usize = 40;
/// How often a summary may grow before it is widened to the end of its type.
const WIDENING_DELAY_IN_LOOPS: u8 = 2;
const WIDENING_DELAY: u8 = 6;

/// Returns, for each variable that is an array, the values that it may hold.
pub fn eliminate_checks(program: &mut Program, statistics: &mut Statistics) -> Vec<Interval> {
    let callers_first: Vec<FunctionId> =
        calls::bottom_up(&calls::callees(program)).into_iter().flatten().rev().collect();
    let survey = Survey::of(program);
    let mut bodies: Vec<_> =
        program.functions.iter_mut().map(|function| std::mem::take(&mut function.body)).collect();
    let mut pass = |analysis: &mut Analysis| {
        analysis.begin_pass();
        callers_first.iter().for_each(|&id| analysis.function(id, &mut bodies[id.0]))
    };

    // What functions return is taken from a finished analysis, so a second one can use it.
    let mut settled: Option<Analysis> = None;
    for _ in 0..program.functions.len().min(2) {
        let known_results = settled.take().map(|earlier| earlier.results);
        let mut analysis = Analysis::new(program, &survey, known_results);
        let mut settle = |analysis: &mut Analysis| {
            (0..MOST_PASSES).any(|_| {
                pass(analysis);
                !std::mem::take(&mut analysis.has_changed)
            })
        };
        let is_settled = settle(&mut analysis) && (!analysis.narrow() || settle(&mut analysis));
        settled = is_settled.then_some(analysis);
    }
    let contents = match settled {
        Some(mut analysis) => {
            analysis.is_final = true;
            pass(&mut analysis);
            statistics.add(&analysis.statistics);
            analysis.contents.iter().map(|contents| contents.range).collect()
        }
        None => vec![Type::I64.range(); program.variables.len()],
    };
    for (function, mut body) in program.functions.iter_mut().zip(bodies) {
        act_on_ranges(NodeMut::Block(&mut body), statistics);
        function.body = body;
    }
    contents
}

/// Switches off the checks that the operands' ranges settle, and folds constant variables.
fn act_on_ranges(node: NodeMut, statistics: &mut Statistics) {
    let NodeMut::Expr(expr) = node else {
        return node.for_each_child(|child| act_on_ranges(child, statistics));
    };
    NodeMut::Expr(expr).for_each_child(|child| act_on_ranges(child, statistics));
    match &mut expr.kind {
        ExprKind::BoundsCheck { index, bounds, checked, .. } if bounds.covers(index.range) => {
            statistics.note(Rule::ProvesIndex);
            *checked = false;
        }
        ExprKind::Arithmetic { op, left, right, overflow, checks_divisor } => {
            if *checks_divisor && !right.range.contains(0) {
                statistics.note(Rule::ProvesDivisor);
                *checks_divisor = false;
            }
            if extremes(*op, left.range, right.range)
                .is_some_and(|exact| fits(exact, expr.ty.range()))
            {
                statistics.note(Rule::ProvesNoOverflow);
                *overflow = Overflow::Impossible;
            }
        }
        ExprKind::Load { place, checked: false }
            if place.as_variable().is_some() && expr.range.low == expr.range.high =>
        {
            statistics.note(Rule::FoldsVariable);
            expr.kind = ExprKind::Integer(expr.range.low);
        }
        _ => {}
    }
}

/// What is found out once, before the passes.
struct Survey {
    regions: Regions,
    remainders: Remainders,
    size: Option<Size>,
    /// The globals that a call may change.
    clobbered: HashSet<VariableId>,
}

impl Survey {
    fn of(program: &Program) -> Self {
        let mut clobbered = HashSet::new();
        for id in program.function_ids().filter(|&id| id != FunctionId::ENTRY) {
            Node::Block(&program[id].body).for_each(&mut |node| {
                clobbered.extend(node.written_variable().filter(|&id| program[id].owner.is_none()))
            });
        }
        let regions = Regions::of(program);
        let remainders = Remainders::of(program);
        Self { regions, remainders, size: Size::of(program), clobbered }
    }
}

struct Analysis<'a> {
    program: &'a Program,
    survey: &'a Survey,
    /// The range of `b` in the `a / b * b` that was last walked.
    divisor: Interval,
    function: FunctionId,
    /// What is known at the current point.
    facts: Facts,
    /// What is known on the jumps, seen so far, to each label.
    breaks: HashMap<Label, Facts>,
    continues: HashMap<Label, Facts>,
    /// Counts writes and calls, to tell whether a variable changed since some moment.
    clock: u64,
    written_at: Vec<u64>,
    called_at: u64,

    /// For each loop, what the variables that it changes may be on its back edge.
    loop_summaries: HashMap<(NodeId, VariableId), Summary>,
    /// What is known of parameters and globals on entering each function that is called.
    entries: Vec<Option<HashMap<VariableId, Summary>>>,
    /// The integers ever held by each aggregate variable and each global that calls change, and then,
    /// for what pointers can reach, by each region.
    contents: Vec<Summary>,
    results: Vec<Interval>,
    known_results: Option<Vec<Interval>>,
    has_changed: bool,
    is_final: bool,
    statistics: Statistics,
}

impl<'a> Analysis<'a> {
    fn new(program: &'a Program, survey: &'a Survey, known_results: Option<Vec<Interval>>) -> Self {
        let variables = program.variables.len();
        let functions = program.functions.len();
        Self {
            program,
            survey,
            divisor: Interval::EMPTY,
            function: FunctionId::ENTRY,
            facts: Facts::default(),
            breaks: HashMap::new(),
            continues: HashMap::new(),
            clock: 0,
            written_at: vec![0; variables],
            called_at: 0,
            loop_summaries: HashMap::new(),
            entries: program
                .function_ids()
                .map(|id| (id == FunctionId::ENTRY).then(HashMap::new))
                .collect(),
            contents: vec![
                Summary::new(Fact::set(Interval::exactly(0)));
                variables + survey.regions.count()
            ],
            results: vec![Interval::EMPTY; functions],
            known_results,
            has_changed: false,
            is_final: false,
            statistics: Statistics::default(),
        }
    }

    fn summaries(&mut self) -> impl Iterator<Item = &mut Summary> {
        let entries = self.entries.iter_mut().flatten().flat_map(HashMap::values_mut);
        self.loop_summaries.values_mut().chain(entries).chain(&mut self.contents)
    }

    fn begin_pass(&mut self) {
        self.summaries().for_each(|summary| summary.arrived = Interval::EMPTY);
        // Memory starts as zeros.
        self.contents.iter_mut().for_each(|contents| contents.arrived = Interval::exactly(0));
    }

    /// Returns whether any summary has shrunk.
    fn narrow(&mut self) -> bool {
        self.summaries().map(Summary::narrow).filter(|&has_shrunk| has_shrunk).count() > 0
    }

    fn function(&mut self, id: FunctionId, body: &mut Block) {
        let Some(entry) = &self.entries[id.0] else { return };
        self.function = id;
        self.facts =
            Facts::from_known(entry.iter().map(|(&variable, known)| (variable, known.fact())));
        self.block(body);
        if self.facts.is_reached {
            self.results[id.0] = Fact::UNKNOWN.range;
        }
    }

    /// Records a call's arguments, and what is known of the globals, for the callee.
    fn enter(&mut self, callee: FunctionId, arguments: Vec<Interval>) {
        let globals =
            self.facts.iter().filter(|&(variable, _)| self.program[variable].owner.is_none());
        let mut known: HashMap<VariableId, Fact> = globals.collect();
        for (&parameter, range) in self.program[callee].parameters.iter().zip(arguments) {
            match self.store_of(&self.program.place(parameter, self.program.end)) {
                Store::Variable(_) => _ = known.insert(parameter, Fact::set(range)),
                store => self.write(store, range),
            }
        }
        let Some(entry) = &mut self.entries[callee.0] else {
            self.entries[callee.0] = Some(
                known.into_iter().map(|(variable, fact)| (variable, Summary::new(fact))).collect(),
            );
            self.has_changed = true;
            return;
        };
        for (variable, summary) in entry {
            self.has_changed |= summary
                .absorb(known.get(variable).copied().unwrap_or(Fact::UNKNOWN), WIDENING_DELAY);
        }
    }

    fn store_of(&self, place: &Place) -> Store {
        let in_region = || {
            let index = |region: Region| Store::Contents(self.program.variables.len() + region.0);
            self.survey.regions.of_place(place).map_or(Store::Unknown, index)
        };
        match place.root().kind {
            PlaceKind::Variable(id) if self.program[id].is_addressed => in_region(),
            PlaceKind::Variable(id) if self.program[id].ty.is_aggregate() => Store::Contents(id.0),
            PlaceKind::Variable(id) => Store::Variable(id),
            PlaceKind::Deref { .. } | PlaceKind::Run { .. } => in_region(),
            _ => Store::Unknown,
        }
    }

    fn write(&mut self, store: Store, range: Interval) {
        match store {
            Store::Variable(variable) => self.replace(variable, Fact::set(range)),
            Store::Contents(index) => {
                self.has_changed |= self.contents[index].absorb(Fact::set(range), WIDENING_DELAY)
            }
            Store::Unknown => {}
        }
    }

    /// Notes that a variable has changed, and what is known of it now.
    fn replace(&mut self, variable: VariableId, fact: Fact) {
        self.clock += 1;
        self.written_at[variable.0] = self.clock;
        if self.survey.clobbered.contains(&variable) && self.facts.is_reached {
            self.write(Store::Contents(variable.0), fact.range);
        }
        if self.size() == Some(variable) {
            self.drop_bounds();
        }
        self.facts.set(variable, fact, self.program);
    }

    fn has_changed_since(&self, variable: VariableId, moment: u64) -> bool {
        self.written_at[variable.0] > moment
            || (self.called_at > moment && self.survey.clobbered.contains(&variable))
    }
}

/// Where the analysis keeps what it knows of a place.
#[derive(Clone, Copy)]
enum Store {
    Variable(VariableId),
    /// An index into `contents`.
    Contents(usize),
    Unknown,
}
