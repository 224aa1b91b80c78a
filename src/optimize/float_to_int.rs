//! Computing with integers where floats provably hold small whole numbers, above all for `%`.
//!
//! Every float that is made only of whole constants, `+`, `-`, `*` and `%` is taken for an integer in a
//! trial copy. Range analysis of that copy then refuses the operations that could differ, which turns
//! whatever depends on them back into floats, until it refuses none.
//!
//! Why it is sound: on whole numbers up to 2^53, these operations are exact. The two kinds differ only
//! in a negative zero, in the sign of a remainder, and in the error for a zero divisor, and the ranges
//! rule out each. So step by step, the copy computes what the program does.

use std::collections::HashSet;
use std::mem::replace;

use super::hot_loops::each_body;
use super::{Rule, Statistics, ranges};
use crate::ir::{
    Expr, ExprKind, FloatOp, FunctionId, IntOp, Interval, Node, NodeId, NodeMut, Overflow, Place,
    Program, Stmt, StmtKind, Type,
};

const EXACT: Interval = Interval::new(-(1 << 53), 1 << 53);
const MOST_TRIALS: usize = 5;
/// In IR nodes.
const LARGEST_PROGRAM: usize = 10_000;

pub fn use_integers(program: &mut Program, statistics: &mut Statistics) {
    let mut size = 0;
    let mut remainders = Vec::new();
    each_node(program, |_, node| {
        size += 1;
        if let Node::Expr(expr) = node
            && matches!(expr.kind, ExprKind::FloatArithmetic { op: FloatOp::Remainder, .. })
        {
            remainders.push(expr.id);
        }
    });
    if size > LARGEST_PROGRAM || remainders.is_empty() {
        return;
    }
    let mut integers = Integers::all_of(program);
    for _ in 0..MOST_TRIALS {
        while integers.drop_doubtful(program) {}
        let mut trial = program.clone();
        let operations = integers.convert(&mut trial);
        if !remainders.iter().any(|remainder| operations.contains(remainder)) {
            return;
        }
        let findings = ranges::analyse(&trial, statistics);
        let range = |expr: &Expr| findings.range_of(expr);
        let refused = integers.refused.len();
        each_node(&trial, |_, node| match node {
            Node::Expr(expr) if operations.contains(&expr.id) && !is_exact(expr, range) => {
                integers.refused.insert(expr.id);
            }
            _ => {}
        });
        if integers.refused.len() == refused {
            statistics.note(Rule::CountsInIntegers);
            integers.convert(program);
            return;
        }
    }
}

fn each_node<'a>(program: &'a Program, mut visit: impl FnMut(FunctionId, Node<'a>)) {
    for id in program.function_ids() {
        Node::Block(&program[id].body).for_each(&mut |node| visit(id, node));
    }
}

fn is_exact(expr: &Expr, range: impl Fn(&Expr) -> Interval) -> bool {
    let ExprKind::Arithmetic { op, left, right, .. } = &expr.kind else { return true };
    let left = range(left);
    let right = range(right);
    let gives_negative_zero = |a: Interval, b: Interval| a.contains(0) && b.low < 0;
    let keeps_its_sign = match op {
        IntOp::Multiply => !gives_negative_zero(left, right) && !gives_negative_zero(right, left),
        IntOp::Modulo => left.low >= 0 && right.low >= 1,
        _ => true,
    };
    EXACT.covers(range(expr)) && keeps_its_sign
}

fn on_integers(op: FloatOp) -> Option<IntOp> {
    match op {
        FloatOp::Add => Some(IntOp::Add),
        FloatOp::Subtract => Some(IntOp::Subtract),
        FloatOp::Multiply => Some(IntOp::Multiply),
        FloatOp::Remainder => Some(IntOp::Modulo),
        FloatOp::Divide | FloatOp::Power => None,
    }
}

/// What is still taken for an integer.
struct Integers {
    variables: Vec<bool>,
    results: Vec<bool>,
    /// An operation keeps its id when it is converted in a trial.
    refused: HashSet<NodeId>,
}

impl Integers {
    fn all_of(program: &Program) -> Self {
        let variables = program.variables.iter();
        Self {
            variables: variables
                .map(|variable| variable.ty == Type::F64 && !variable.is_addressed)
                .collect(),
            results: program
                .functions
                .iter()
                .map(|function| function.result == Type::F64)
                .collect(),
            refused: HashSet::new(),
        }
    }

    fn is_whole(&self, expr: &Expr) -> bool {
        match &expr.kind {
            &ExprKind::Float(value) => {
                (value as i64 as f64).to_bits() == value.to_bits() && EXACT.contains(value as i64)
            }
            ExprKind::FloatArithmetic { op, left, right } => {
                on_integers(*op).is_some()
                    && !self.refused.contains(&expr.id)
                    && self.is_whole(left)
                    && self.is_whole(right)
            }
            ExprKind::Call { function, .. } => self.results[function.0],
            _ => expr.as_variable().is_some_and(|variable| self.variables[variable.0]),
        }
    }

    /// Drops what may be given another value, and returns whether there was any.
    fn drop_doubtful(&mut self, program: &Program) -> bool {
        let before = (self.variables.clone(), self.results.clone());
        each_node(program, |function, node| match node {
            Node::Stmt(Stmt { kind: StmtKind::Assign(place, value), .. }) => {
                if let Some(variable) = place.as_variable() {
                    self.variables[variable.0] &= self.is_whole(value);
                }
            }
            Node::Stmt(Stmt { kind: StmtKind::Return(Some(value)), .. }) => {
                self.results[function.0] &= self.is_whole(value)
            }
            Node::Expr(Expr { kind: ExprKind::Call { function, arguments }, .. }) => {
                for (argument, parameter) in arguments.iter().zip(&program[*function].parameters) {
                    self.variables[parameter.0] &= self.is_whole(argument);
                }
            }
            _ => {}
        });
        (&before.0, &before.1) != (&self.variables, &self.results)
    }

    /// Returns the operations that it has turned into integer ones.
    fn convert(&self, program: &mut Program) -> HashSet<NodeId> {
        let variables =
            program.variables.iter_mut().map(|variable| &mut variable.ty).zip(&self.variables);
        let results =
            program.functions.iter_mut().map(|function| &mut function.result).zip(&self.results);
        variables
            .chain(results)
            .filter(|(_, is_whole)| **is_whole)
            .for_each(|(ty, _)| *ty = Type::I64);
        let mut operations = HashSet::new();
        each_body(program, |program, function, body| {
            Converter { integers: self, program, function, operations: &mut operations }
                .visit(NodeMut::Block(body))
        });
        operations
    }
}

struct Converter<'a> {
    integers: &'a Integers,
    program: &'a Program,
    function: FunctionId,
    operations: &'a mut HashSet<NodeId>,
}

impl Converter<'_> {
    /// Every expression keeps its type, unless what takes it now wants an integer.
    fn visit(&mut self, node: NodeMut) {
        let integers = self.integers;
        match node {
            NodeMut::Stmt(Stmt { kind: StmtKind::Assign(place, value), .. }) => {
                if place.as_variable().is_some_and(|variable| integers.variables[variable.0]) {
                    place.ty = Type::I64;
                    return self.make_integer(value);
                }
                [NodeMut::Place(place), NodeMut::Expr(value)]
                    .into_iter()
                    .for_each(|part| self.visit(part))
            }
            NodeMut::Stmt(Stmt { kind: StmtKind::Return(Some(value)), .. })
                if integers.results[self.function.0] =>
            {
                self.make_integer(value)
            }
            NodeMut::Expr(expr) if !expr.is_constant() && integers.is_whole(expr) => {
                self.make_integer(expr);
                *expr = take(expr).convert(&Type::F64);
            }
            NodeMut::Expr(Expr { kind: ExprKind::Compare { left, right, .. }, .. }) => {
                let are_whole = integers.is_whole(left) && integers.is_whole(right);
                self.pass(left, are_whole);
                self.pass(right, are_whole);
            }
            NodeMut::Expr(Expr { kind: ExprKind::Call { function, arguments }, .. }) => {
                self.pass_all(*function, arguments)
            }
            _ => node.for_each_child(|child| self.visit(child)),
        }
    }

    fn pass(&mut self, value: &mut Expr, as_integer: bool) {
        if as_integer { self.make_integer(value) } else { self.visit(NodeMut::Expr(value)) }
    }

    fn pass_all(&mut self, callee: FunctionId, arguments: &mut [Expr]) {
        for (argument, parameter) in arguments.iter_mut().zip(&self.program[callee].parameters) {
            self.pass(argument, self.integers.variables[parameter.0]);
        }
    }

    fn make_integer(&mut self, expr: &mut Expr) {
        let Expr { id, span, .. } = *expr;
        *expr = match take(expr).kind {
            ExprKind::Float(value) => Expr::integer(value as i64, &Type::I64, span),
            ExprKind::FloatArithmetic { op, mut left, mut right } => {
                self.operations.insert(id);
                self.make_integer(&mut left);
                self.make_integer(&mut right);
                left.arithmetic(on_integers(op).expect("it is whole"), *right, Overflow::Trap, span)
            }
            ExprKind::Load { place, checked } => {
                Place { ty: Type::I64, ..*place }.load_checked_if(checked)
            }
            ExprKind::Call { function, mut arguments } => {
                self.pass_all(function, &mut arguments);
                ExprKind::Call { function, arguments }.typed(Type::I64, span)
            }
            _ => unreachable!("nothing else is whole"),
        };
        expr.id = id;
    }
}

fn take(expr: &mut Expr) -> Expr {
    replace(expr, Expr::boolean(false, expr.span))
}
