//! Speculating that the floats in a loop are whole numbers, above all for `%`.
//!
//! A copy of the loop works on integers, and checks each operation that could differ. Each of its
//! iterations begins by writing the variables back. When a check fails, the loop as it was written takes
//! over from there.
//!
//! Why it is sound: the loop does nothing but assign variables, and between two write-backs the copy
//! assigns only its own. So a failed iteration leaves no trace. For the operations, see `translate`.

mod translate;
mod wholeness;

use std::collections::{HashMap, HashSet};
use std::mem::take;

use super::effects::inputs;
use super::hot_loops::each_body;
use super::{Rule, Statistics};
use crate::ir::{
    Block, Expr, ExprKind, FloatOp, FunctionId, Label, Node, NodeMut, Program, Stmt, StmtKind,
    Tracking, Type, Variable, VariableId,
};
use crate::source::Span;
use translate::Translator;
use wholeness::Wholeness;

/// These are in IR nodes.
const LARGEST_LOOP: usize = 600;
const BUDGET: usize = 2500;

pub fn speculate_on_integers(program: &mut Program, statistics: &mut Statistics) {
    let has_remainder = |body| Node::Block(body).any(&is_remainder);
    if !program.functions.iter().any(|function| has_remainder(&function.body)) {
        return;
    }
    let wholeness = Wholeness::of(program);
    let bodies = program.functions.iter().map(|function| Node::Block(&function.body));
    let mentions = count_mentions(bodies);
    let mut budget = BUDGET;
    each_body(program, |program, function, body| {
        let mut speculator = Speculator {
            program,
            function,
            wholeness: &wholeness,
            mentions: &mentions,
            budget: &mut budget,
            statistics,
        };
        speculator.visit(NodeMut::Block(body));
    });
}

struct Speculator<'a> {
    program: &'a mut Program,
    function: FunctionId,
    wholeness: &'a Wholeness,
    /// How often the whole program names each variable.
    mentions: &'a HashMap<VariableId, usize>,
    budget: &'a mut usize,
    statistics: &'a mut Statistics,
}

/// The copy's own variables, and the statements that carry values to them and back.
#[derive(Default)]
struct StandIns {
    of: HashMap<VariableId, VariableId>,
    entry: Block,
    write_back: Block,
}

impl Speculator<'_> {
    /// Takes the outermost loops that will do.
    fn visit(&mut self, node: NodeMut) {
        match node {
            NodeMut::Stmt(stmt) if self.is_promising(stmt) => self.speculate(stmt),
            _ => node.for_each_child(|child| self.visit(child)),
        }
    }

    fn is_promising(&self, stmt: &Stmt) -> bool {
        let is_whole_remainder = |node: Node| match node {
            Node::Expr(expr) => is_remainder(node) && self.wholeness.is_likely(expr),
            _ => false,
        };
        let node = Node::Stmt(stmt);
        matches!(stmt.kind, StmtKind::While { .. })
            && node.size() <= LARGEST_LOOP.min(*self.budget)
            && !node.any(&|node| leaves_a_trace(self.program, node))
            && node.any(&is_whole_remainder)
    }

    fn speculate(&mut self, stmt: &mut Stmt) {
        self.statistics.note(Rule::SpeculatesOnIntegers);
        *self.budget -= Node::Stmt(stmt).size();
        let span = stmt.span;
        let StandIns { of, entry, write_back } = self.stand_ins(stmt);
        let mut copy = stmt.clone();
        let mut translator = Translator {
            program: self.program,
            function: self.function,
            wholeness: self.wholeness,
            stand_ins: &of,
            statistics: self.statistics,
        };
        translator.visit(NodeMut::Stmt(&mut copy));
        let inner_labels = labels_in(&copy);
        self.write_back_before_exits(NodeMut::Stmt(&mut copy), &inner_labels, &write_back);

        // Before the condition, LLVM can move the write-back to the loop's exits.
        let StmtKind::While { label, condition, body, .. } = &mut copy.kind else {
            unreachable!("only these are promising")
        };
        let goes_on = std::mem::replace(condition, Expr::boolean(true, span));
        let leave = vec![StmtKind::Break(*label).at(span)];
        let test = Stmt::branch(goes_on.negated(), leave, Block::new());
        *body = [write_back.clone(), vec![test], take(body)].concat();

        let body = [entry, vec![copy], write_back].concat();
        stmt.kind = StmtKind::Attempt { body, recovery: vec![stmt.clone()] };
    }

    fn stand_ins(&mut self, stmt: &Stmt) -> StandIns {
        let span = stmt.span;
        let written = self.program.scalars_written(Node::Stmt(stmt));
        let inputs = inputs(Node::Stmt(stmt));
        let mentions = count_mentions([Node::Stmt(stmt)]);
        let mut stand_ins = StandIns::default();
        for &id in written.union(&inputs) {
            let is_whole = self.wholeness.holds(id);
            // A local that only the loop names is declared in it, and lasts for one iteration.
            let is_local = self.program[id].owner.is_some()
                && !self.program[self.function].parameters.contains(&id);
            let is_inner = is_local && mentions.get(&id) == self.mentions.get(&id);
            let must_go_back = written.contains(&id) && !is_inner;
            if !is_whole && !must_go_back {
                continue;
            }
            let ty = if is_whole { Type::I64 } else { self.program[id].ty.clone() };
            let owner = Some(self.function);
            let stand_in = Variable { ty, owner, ..self.program[id].clone() };
            let stand_in = self.program.push_variable(stand_in);
            stand_ins.of.insert(id, stand_in);
            if is_inner {
                continue;
            }
            let is_input = inputs.contains(&id);
            stand_ins.entry.push(if is_input {
                self.start_as_copy(stand_in, id, span)
            } else {
                self.start_unset(stand_in, span)
            });
            if must_go_back {
                stand_ins.write_back.push(self.write_back(stand_in, id, span));
            }
        }
        stand_ins
    }

    fn start_as_copy(&mut self, stand_in: VariableId, original: VariableId, span: Span) -> Stmt {
        self.program[stand_in].is_temporary = true;
        self.program[stand_in].track(Tracking::None);
        let value = self.program.read(original, span);
        let is_whole = self.program[stand_in].ty == Type::I64;
        self.program.assign(stand_in, if is_whole { value.whole() } else { value })
    }

    /// For a variable that the loop assigns first, and that may have no value yet.
    fn start_unset(&mut self, stand_in: VariableId, span: Span) -> Stmt {
        self.program[stand_in].is_temporary = false;
        self.program[stand_in].track(Tracking::Flags);
        StmtKind::Declare(stand_in).at(span)
    }

    /// It does nothing while the stand-in has no value.
    fn write_back(&mut self, stand_in: VariableId, original: VariableId, span: Span) -> Stmt {
        let value = self.program.read(stand_in, span).convert(&self.program[original].ty);
        let assignment = self.program.assign(original, value);
        if !self.program[stand_in].starts_unset {
            return assignment;
        }
        self.statistics.note(Rule::WritesBackIfSet);
        StmtKind::Attempt { body: vec![assignment], recovery: Block::new() }.at(span)
    }

    fn write_back_before_exits(
        &mut self,
        node: NodeMut,
        inner: &HashSet<Label>,
        write_back: &Block,
    ) {
        let NodeMut::Block(block) = node else {
            return node
                .for_each_child(|child| self.write_back_before_exits(child, inner, write_back));
        };
        for mut stmt in take(block) {
            match &mut stmt.kind {
                StmtKind::Break(label) | StmtKind::Continue(label) if !inner.contains(label) => {
                    block.extend_from_slice(write_back)
                }
                StmtKind::Return(result) => {
                    // Computing it may fail, and nothing must after the write-back.
                    if let Some(result) = result {
                        block.push(self.program.move_to_temporary(self.function, "result", result));
                    }
                    block.extend_from_slice(write_back)
                }
                _ => self.write_back_before_exits(NodeMut::Stmt(&mut stmt), inner, write_back),
            }
            block.push(stmt);
        }
    }
}

fn is_remainder(node: Node) -> bool {
    let Node::Expr(expr) = node else { return false };
    matches!(expr.kind, ExprKind::FloatArithmetic { op: FloatOp::Remainder, .. })
}

/// Whether it does more than compute numbers and keep them in variables.
fn leaves_a_trace(program: &Program, node: Node) -> bool {
    use StmtKind::*;
    let is_number = |ty: &Type| matches!(ty, Type::F64 | Type::Bool);
    let is_plain = |id: VariableId| is_number(&program[id].ty) && !program[id].is_addressed;
    match node {
        Node::Block(_) => false,
        Node::Stmt(stmt) => match stmt.kind {
            Declare(variable) => !is_plain(variable),
            Assign(..) | Evaluate(_) | If { .. } | While { .. } | Labelled { .. } => false,
            Break(_) | Continue(_) | Return(_) | Trap { .. } => false,
            _ => true,
        },
        Node::Expr(expr) => {
            !is_number(&expr.ty)
                || matches!(expr.kind, ExprKind::Call { .. } | ExprKind::Read { .. })
        }
        Node::Place(place) => !place.as_variable().is_some_and(is_plain),
    }
}

fn count_mentions<'a>(code: impl IntoIterator<Item = Node<'a>>) -> HashMap<VariableId, usize> {
    let mut mentions = HashMap::new();
    for part in code {
        part.for_each(&mut |node| {
            if let Some(variable) = node.variable() {
                *mentions.entry(variable).or_default() += 1;
            }
        });
    }
    mentions
}

fn labels_in(stmt: &Stmt) -> HashSet<Label> {
    let mut labels = HashSet::new();
    Node::Stmt(stmt).for_each(&mut |node| {
        if let Node::Stmt(stmt) = node {
            labels.extend(stmt.label());
        }
    });
    labels
}
