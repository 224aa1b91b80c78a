//! Deferred checks: letting LLVM vectorise a loop that only its overflow checks keep scalar.
//!
//! The loop runs in blocks, with arithmetic that wraps. Its operands are watched, and tested together
//! when a block ends. If one was too large, the block is undone, and the loop as it was written takes
//! over from the start of that block. It also takes the last few iterations.
//!
//! Why it is sound:
//! - No operation overflows while the watched operands are within their limits; see `limits`. So the
//!   first operand that is not has its true value, and is noticed.
//! - Values may be wrong after that, but no address or divisor depends on one; see `accesses`. The guard of
//!   each block tries every access at both ends, whatever conditions it is under.
//! - Undoing puts back every variable that the block assigns, and the elements that it stores. It may
//!   skip an array that the loop never reads and stores in every iteration, since the loop stores it again.

mod accesses;
mod limits;
mod shape;

use super::hot_loops::{HotLoops, each_body, replace_by_versions};
use super::{Rule, Statistics};
use crate::ir::regions::Regions;
use crate::ir::{
    Block, Comparison, Expr, FunctionId, IntOp, Interval, Logged, Node, NodeMut, Overflow, Program,
    Stmt, StmtKind, Type, VariableId,
};
use crate::source::Span;
use accesses::Access;
use shape::Shape;

/// A program whose values are too large would otherwise waste a block each time that the loop runs.
const MOST_MISSES: i64 = 16;

/// Fewer iterations are over before a block has paid for its guard.
const SHORTEST_BLOCK: i64 = 24;

/// `longest` is the most iterations in a block.
pub fn defer_checks(
    program: &mut Program,
    hot: &HotLoops,
    longest: u16,
    statistics: &mut Statistics,
) {
    let longest = i64::from(longest.clamp(1, Logged::CAPACITY));
    let shortest = SHORTEST_BLOCK.min((longest + 1) / 2);
    let regions = Regions::of(program);
    each_body(program, |program, function, body| {
        hot.visit(NodeMut::Block(body), &mut |stmt| {
            replace_by_versions(program, function, stmt, |program, original| {
                let mut deferrer = Deferrer {
                    program,
                    function,
                    regions: &regions,
                    lengths: Interval::new(shortest, longest),
                    span: original.span,
                    statistics: Statistics::default(),
                };
                let blocks = deferrer.rewrite(original)?;
                statistics.add(&deferrer.statistics);
                Some(blocks)
            })
        })
    });
}

struct Deferrer<'a> {
    program: &'a mut Program,
    function: FunctionId,
    regions: &'a Regions,
    /// How many iterations a block may have.
    lengths: Interval,
    span: Span,
    statistics: Statistics,
}

/// The variables that place a block among the counter's values.
#[derive(Clone, Copy)]
struct Extent {
    first: VariableId,
    last: VariableId,
    /// One less than the number of its iterations.
    distance: VariableId,
    past: VariableId,
}

impl Deferrer<'_> {
    fn rewrite(&mut self, original: &Stmt) -> Option<Stmt> {
        let span = self.span;
        let may_store_the_mark = |node: Node| limits::may_store_the_mark(self.program, node);
        if Node::Stmt(original).checks() == 0 && !Node::Stmt(original).any(&may_store_the_mark) {
            return None;
        }
        let mut shape = Shape::of(self.program, original)?;
        if shape.is_shorter_than(self.lengths.low) {
            return None;
        }
        let watched_sums =
            limits::watch(self.program, &mut shape, self.lengths.high, &mut self.statistics)?;
        self.statistics.note(Rule::DefersChecks);

        let counter = shape.counter;
        let ty = self.program[counter].ty.clone();
        let mut temporary =
            |name| self.program.add_temporary(self.function, name, ty.clone(), span);
        let extent = Extent {
            first: temporary("block.first"),
            last: temporary("block.last"),
            distance: temporary("block.distance"),
            past: temporary("block.past"),
        };
        let start = self.program.assign(extent.first, shape.first.clone());
        let blocks = self.blocks(shape, extent, watched_sums);

        let mut body = vec![start, blocks];
        let mut rest = original.clone();
        let reached = self.load(extent.first);
        // A constant bound may stand for a variable that the blocks have changed.
        NodeMut::Stmt(&mut rest).for_each_child(|part| {
            if let NodeMut::Expr(_) = part {
                part.forget_originals();
            }
        });
        match &mut rest.kind {
            StmtKind::For { first, .. } => *first = reached,
            _ => body.push(self.program.assign(counter, reached)),
        }
        body.push(rest);
        Some(StmtKind::Labelled { label: self.program.add_label("deferring"), body }.at(span))
    }

    fn blocks(&mut self, shape: Shape, extent: Extent, watched_sums: Block) -> Stmt {
        let span = self.span;
        let label = self.program.add_label("blocks");
        let leave = StmtKind::Break(label).at(span);
        let misses = self.program.add_temporary(self.function, "misses", Type::I32, span);
        self.program[misses].owner = None;
        self.program[misses].is_temporary = false;
        let constant = |value| Expr::integer(value, &Type::I32, span);
        let one_more = self.load(misses).arithmetic(IntOp::Add, constant(1), Overflow::Wrap, span);
        let mut undone = vec![self.program.assign(misses, one_more), leave.clone()];

        let guard = self.guard(&shape, extent);
        let logged = self.logged_elements(&shape, extent);
        if !logged.is_empty() {
            undone.insert(0, self.undo(&shape, extent, &logged));
        }
        let body = [watched_sums, vec![self.block(shape, extent, logged)]].concat();
        let fast = vec![
            StmtKind::Deferred { body, undone }.at(span),
            self.program.assign(extent.first, self.load(extent.past)),
        ];
        let body = vec![StmtKind::Versioned { guard, fast, checked: vec![leave] }.at(span)];
        let condition = self.load(misses).compare(Comparison::Less, constant(MOST_MISSES));
        StmtKind::While { label, condition, body, step: Block::new() }.at(span)
    }

    /// Works out the next block. It fails if too few iterations are left.
    fn guard(&self, shape: &Shape, extent: Extent) -> Block {
        let span = self.span;
        let ty = &self.program[shape.counter].ty;
        let constant = |value| Expr::integer(value, ty, span);
        let apply = |left: Expr, op, right| left.arithmetic(op, right, Overflow::Trap, span);
        let first = self.load(extent.first);
        let last = shape.last.for_guard();
        let (onwards, left) = if shape.step > 0 {
            (IntOp::Add, apply(last, IntOp::Subtract, first.clone()))
        } else {
            (IntOp::Subtract, apply(first.clone(), IntOp::Subtract, last))
        };
        let enough = Interval::new(self.lengths.low - 1, ty.range().high);
        let longest = constant(self.lengths.high - 1);
        let is_too_long = self.load(extent.distance).compare(Comparison::Greater, longest.clone());
        let mut guard = vec![
            self.program.assign(extent.distance, left.within(enough)),
            Stmt::branch(
                is_too_long,
                vec![self.program.assign(extent.distance, longest)],
                Block::new(),
            ),
            self.program.assign(extent.last, apply(first, onwards, self.load(extent.distance))),
            self.program.assign(extent.past, apply(self.load(extent.last), onwards, constant(1))),
        ];
        for access in &shape.accesses {
            guard.push(access.probe(shape.counter, &self.load(extent.first)));
            if access.stride != 0 {
                guard.push(access.probe(shape.counter, &self.load(extent.last)));
            }
        }
        guard
    }

    fn logged_elements(&mut self, shape: &Shape, extent: Extent) -> Vec<Logged> {
        let region = |access: &Access| self.regions.of_place(&access.place);
        let mut logged = Vec::new();
        for store in shape.accesses.iter().filter(|access| access.is_stored) {
            let reads_it = |other: &Access| other.is_loaded && region(other) == region(store);
            if store.is_stored_conditionally || shape.accesses.iter().any(reads_it) {
                self.statistics.note(Rule::SavesElements);
                // The entries are in the order of the elements, so that a vector is copied as it is.
                let lowest =
                    self.load(if store.stride == shape.step { extent.first } else { extent.last });
                let counter = self.load(shape.counter);
                let (more, less) =
                    if store.stride > 0 { (counter, lowest) } else { (lowest, counter) };
                let position =
                    more.arithmetic(IntOp::Subtract, less, Overflow::Impossible, self.span);
                logged.push(Logged { element: store.place.clone(), log: logged.len(), position });
            }
        }
        logged
    }

    /// Goes backwards, since two iterations may have stored the same element.
    fn undo(&mut self, shape: &Shape, extent: Extent, logged: &[Logged]) -> Stmt {
        let span = self.span;
        let label = self.program.add_label("undo");
        let first = self.load(extent.last);
        let last = self.load(extent.first);
        let step = Expr::integer(-shape.step, &first.ty, span);
        let body = logged.iter().map(|entry| StmtKind::Restore(entry.clone()).at(span)).collect();
        StmtKind::For { label, variable: shape.counter, first, last, step, body }.at(span)
    }

    fn block(&mut self, shape: Shape, extent: Extent, logged: Vec<Logged>) -> Stmt {
        let Shape { counter, step, body, .. } = shape;
        let saves = logged.into_iter().map(|entry| StmtKind::Save(entry).at(self.span));
        let body = saves.chain(body).collect();
        let label = self.program.add_label("block");
        self.program.hot_loops.insert(label);
        let first = self.load(extent.first);
        let mut last = self.load(extent.last);
        // The guard has stepped past it.
        if step > 0 {
            last.range.high -= 1;
        }
        let step = Expr::integer(step, &first.ty, self.span);
        StmtKind::For { label, variable: counter, first, last, step, body }.at(self.span)
    }

    fn load(&self, variable: VariableId) -> Expr {
        self.program.load(variable, self.span)
    }
}
