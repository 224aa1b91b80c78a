//! Guessing which floats hold whole numbers. A wrong guess costs time, and nothing else.

use crate::ir::{Expr, ExprKind, FloatOp, Node, Program, Stmt, StmtKind, Type, VariableId};

/// Doubt travels at least one assignment or call in each.
const MOST_ROUNDS: usize = 20;
const MOST_DIVISORS: usize = 16;

pub struct Wholeness {
    variables: Vec<bool>,
    results: Vec<bool>,
    /// A program that takes remainders by a number probably divides by it only when none is left.
    divisors: Vec<Expr>,
}

impl Wholeness {
    pub fn of(program: &Program) -> Self {
        let mut divisors: Vec<Expr> = Vec::new();
        for function in &program.functions {
            Node::Block(&function.body).for_each(&mut |node| {
                if let Node::Expr(expr) = node
                    && let ExprKind::FloatArithmetic { op: FloatOp::Remainder, right, .. } =
                        &expr.kind
                    && divisors.len() < MOST_DIVISORS
                    && !divisors.iter().any(|known| known.is_same_as(right))
                {
                    divisors.push(Expr::clone(right));
                }
            });
        }
        let mut wholeness = Self {
            variables: program.variables.iter().map(|variable| variable.ty == Type::F64).collect(),
            results: program
                .functions
                .iter()
                .map(|function| function.result == Type::F64)
                .collect(),
            divisors,
        };
        for _ in 0..MOST_ROUNDS {
            if !wholeness.spread_doubt(program) {
                break;
            }
        }
        wholeness
    }

    pub fn holds(&self, variable: VariableId) -> bool {
        self.variables[variable.0]
    }

    pub fn is_likely(&self, expr: &Expr) -> bool {
        match &expr.kind {
            ExprKind::Float(value) => Expr::whole_value(*value).is_some(),
            ExprKind::FloatArithmetic { op, left, right } => {
                let may_be_exact = *op != FloatOp::Divide
                    || self.divisors.iter().any(|divisor| divisor.is_same_as(right));
                may_be_exact && self.is_likely(left) && self.is_likely(right)
            }
            ExprKind::Call { function, .. } => self.results[function.0],
            ExprKind::Sequence(_, value) => self.is_likely(value),
            _ => expr.as_variable().is_some_and(|variable| self.holds(variable)),
        }
    }

    /// Gives up on what may get a value that is not whole, and returns whether there was any.
    fn spread_doubt(&mut self, program: &Program) -> bool {
        let variables_before = self.variables.clone();
        let results_before = self.results.clone();
        for id in program.function_ids() {
            Node::Block(&program[id].body).for_each(&mut |node| match node {
                Node::Stmt(Stmt { kind: StmtKind::Assign(place, value), .. }) => {
                    if let Some(variable) = place.as_variable() {
                        self.variables[variable.0] &= self.is_likely(value);
                    }
                }
                Node::Stmt(Stmt { kind: StmtKind::Return(Some(value)), .. }) => {
                    self.results[id.0] &= self.is_likely(value)
                }
                Node::Expr(Expr { kind: ExprKind::Call { function, arguments }, .. }) => {
                    for (argument, parameter) in
                        arguments.iter().zip(&program[*function].parameters)
                    {
                        self.variables[parameter.0] &= self.is_likely(argument);
                    }
                }
                _ => {}
            });
        }
        variables_before != self.variables || results_before != self.results
    }
}
