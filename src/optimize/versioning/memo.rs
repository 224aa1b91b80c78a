//! Remembering how large an array's values are, from one run of a loop to the next.
//!
//! A loop that adds to the same elements again and again would have them measured each time. But
//! its test already bounds what it will store, and that bound serves for the next run, as long as
//! nothing else writes to the array in between.

use super::bounds::{BoundsId, Test};
use crate::ir::{Comparison, Expr, IntOp, Logic, Node, Program, Stmt, StmtKind, Type, VariableId};
use crate::source::Span;

#[derive(Clone, Copy)]
pub struct Memo {
    pub array: VariableId,
    /// Whether the three below describe the array now.
    is_valid: VariableId,
    /// What `is_valid` was before the loop, which clears it in case a checked copy runs.
    was_valid: VariableId,
    from: VariableId,
    to: VariableId,
    magnitude: VariableId,
}

impl Memo {
    /// Adds to the test a use of the memo for `from..=to`, with `measurement` as the alternative.
    pub fn consult(
        test: &mut Test,
        array: VariableId,
        [from, to]: [Expr; 2],
        measurement: Expr,
    ) -> (Self, Expr) {
        let memo = Self {
            array,
            is_valid: test.temporary("is.measured", Type::Bool),
            was_valid: test.temporary("was.measured", Type::Bool),
            from: test.temporary("measured.from", from.ty.clone()),
            to: test.temporary("measured.to", to.ty.clone()),
            magnitude: test.temporary("magnitude", measurement.ty.clone()),
        };
        let (program, span) = (&*test.program, test.span);
        let is_same =
            |known, end: &Expr| program.load(known, span).compare(Comparison::Equal, end.clone());
        let applies = program
            .load(memo.was_valid, span)
            .logic(Logic::And, is_same(memo.from, &from))
            .logic(Logic::And, is_same(memo.to, &to));
        let measure = vec![
            program.assign(memo.magnitude, measurement),
            program.assign(memo.from, from),
            program.assign(memo.to, to),
        ];
        let magnitude = program.load(memo.magnitude, span);
        test.add(Stmt::branch(applies.negated(), measure, Vec::new()));
        (memo, test.keep(magnitude))
    }

    /// Raises the magnitude to cover what the loop will store.
    pub fn cover(self, test: &mut Test, stored: BoundsId) {
        let (low, high) = (test[stored].low.clone(), test[stored].high.clone());
        let mirrored = test.compute(Expr::integer(-1, &low.ty, test.span), IntOp::Subtract, low);
        let magnitude = test.extreme(
            &[test.program.load(self.magnitude, test.span), high, mirrored],
            Comparison::Greater,
        );
        test.add(test.program.assign(self.magnitude, magnitude));
    }

    /// Goes at the very end of the test, where nothing can fail any more.
    pub fn validate(self, program: &Program, span: Span) -> Stmt {
        program.assign(self.is_valid, Expr::boolean(true, span))
    }

    pub fn invalidate(self, program: &Program, span: Span) -> Stmt {
        program.assign(self.is_valid, Expr::boolean(false, span))
    }

    /// Goes before all the versions of the loop.
    pub fn take(self, program: &Program, span: Span) -> [Stmt; 2] {
        [
            program.assign(self.was_valid, program.load(self.is_valid, span)),
            self.invalidate(program, span),
        ]
    }
}

/// A memo that has not been given its first invalidation, with its loop's writes to the array.
pub type Pending = (Memo, usize);

pub fn writes_to(array: VariableId, stmt: &Stmt) -> usize {
    let mut count = 0;
    Node::Stmt(stmt)
        .for_each(&mut |node| count += usize::from(node.written_variable() == Some(array)));
    count
}

/// Invalidates each memo once before the `enclosing` loop, or in each of its iterations if the
/// array is also written elsewhere in it.
pub fn start(program: &mut Program, enclosing: &mut Stmt, pending: Vec<Pending>) {
    /// Counting takes a pass over the loop for each memo.
    const MOST_KEPT: usize = 8;
    let (span, are_few) = (enclosing.span, pending.len() <= MOST_KEPT);
    let (kept, renewed): (Vec<_>, Vec<_>) = pending
        .into_iter()
        .partition(|&(memo, writes)| are_few && writes_to(memo.array, enclosing) == writes);
    let invalidations = |memos: Vec<Pending>| {
        memos.into_iter().map(|(memo, _)| memo.invalidate(program, span)).collect::<Vec<_>>()
    };
    if let StmtKind::While { body, .. } | StmtKind::For { body, .. } = &mut enclosing.kind {
        body.splice(0..0, invalidations(renewed));
    }
    let mut body = invalidations(kept);
    if !body.is_empty() {
        let label = program.add_label("measured");
        body.push(std::mem::replace(enclosing, StmtKind::Break(label).at(span)));
        enclosing.kind = StmtKind::Labelled { label, body };
    }
}
