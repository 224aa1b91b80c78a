//! Range analysis and definite assignment, as one abstract interpretation of the whole program.
//!
//! A pass walks the program once. Whatever flows backwards (round a loop, into a function, through
//! an array) is kept in a summary for the next pass, and widened if it keeps growing. Once they
//! have settled, each is cut back to what really reached it, and they must settle again.
//!
//! Why it is sound: the analysis only reads the IR. Its findings come from one last pass, and are
//! kept only if that very pass changed no summary. What it assumed at each loop, call and array then
//! covers all that it found can get there, so by induction its facts hold. A transfer function that
//! is not monotone can therefore cost precision, but never soundness.

mod arithmetic;
mod expressions;
mod facts;
mod filling;
mod findings;
mod remainders;
mod statements;
mod symbolic_bounds;

use std::collections::{HashMap, HashSet};

use super::Statistics;
use crate::ir::regions::{Region, Regions};
use crate::ir::{
    FunctionId, Interval, Label, Node, NodeId, Place, PlaceKind, Program, VariableId, calls,
};
use facts::{Fact, Facts, Summary};
use findings::Findings;
use symbolic_bounds::Size;

const MOST_PASSES: usize = 40;
/// How often a summary may grow before it is widened to the end of its type.
const WIDENING_DELAY_IN_LOOPS: u8 = 2;
const WIDENING_DELAY: u8 = 6;

/// Returns, for each variable that is an array, the values that it may hold.
pub fn eliminate_checks(program: &mut Program, statistics: &mut Statistics) -> Vec<Interval> {
    let findings = analyse(program, statistics);
    findings.apply(program, statistics);
    findings.contents
}

/// Finds nothing if the summaries do not settle in time, or if the last pass does not confirm them.
pub fn analyse(program: &Program, statistics: &mut Statistics) -> Findings {
    let survey = Survey::of(program);
    // What functions return is taken from a finished analysis, so a second one can use it.
    let mut settled: Option<Analysis> = None;
    for _ in 0..program.functions.len().min(2) {
        let known_results = settled.take().map(|earlier| earlier.results);
        let mut analysis = Analysis::new(program, &survey, known_results);
        let is_settled = analysis.settle() && (!analysis.narrow() || analysis.settle());
        settled = is_settled.then_some(analysis);
    }
    let Some(analysis) = settled else { return Findings::nothing(program) };
    analysis.confirm().unwrap_or_else(|| {
        statistics.has_unconfirmed_proof = true;
        Findings::nothing(program)
    })
}

/// What is found out once, before the passes.
struct Survey {
    callers_first: Vec<FunctionId>,
    regions: Regions,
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
        let groups = calls::bottom_up(&calls::callees(program));
        let callers_first = groups.into_iter().flatten().rev().collect();
        Self { callers_first, regions, size: Size::of(program), clobbered }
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
    /// Whether this is the pass that fills `findings`.
    is_final: bool,
    findings: Findings,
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
            findings: Findings::default(),
        }
    }

    fn summaries(&mut self) -> impl Iterator<Item = &mut Summary> {
        let entries = self.entries.iter_mut().flatten().flat_map(HashMap::values_mut);
        self.loop_summaries.values_mut().chain(entries).chain(&mut self.contents)
    }

    /// Returns whether the summaries are inductive: walking the program changed none.
    fn pass(&mut self) -> bool {
        self.has_changed = false;
        self.summaries().for_each(|summary| summary.arrived = Interval::EMPTY);
        // Memory starts as zeros.
        self.contents.iter_mut().for_each(|contents| contents.arrived = Interval::exactly(0));
        for &id in &self.survey.callers_first {
            self.function(id);
        }
        !self.has_changed
    }

    fn settle(&mut self) -> bool {
        (0..MOST_PASSES).any(|_| self.pass())
    }

    fn confirm(mut self) -> Option<Findings> {
        self.is_final = true;
        if !self.pass() {
            return None;
        }
        let contents = self.contents.iter().map(|contents| contents.range).collect();
        Some(Findings { contents, ..self.findings })
    }

    /// Returns whether any summary has shrunk.
    fn narrow(&mut self) -> bool {
        self.summaries().map(Summary::narrow).filter(|&has_shrunk| has_shrunk).count() > 0
    }

    fn function(&mut self, id: FunctionId) {
        let Some(entry) = &self.entries[id.0] else { return };
        self.function = id;
        self.facts =
            Facts::from_known(entry.iter().map(|(&variable, known)| (variable, known.fact())));
        self.block(&self.program[id].body);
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
