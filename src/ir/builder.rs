//! What a front end uses to put a program together.

use std::collections::HashMap;
use std::ops::{Deref, DerefMut};

use super::{
    Block, Expr, ExprKind, FloatOp, Function, FunctionId, IntOp, Overflow, Program, Stmt, StmtKind,
    Tracking, Type, VariableId, calls,
};
use crate::source::Span;

pub struct Builder {
    program: Program,
    /// The function that new variables belong to.
    pub function: FunctionId,
    overflow: Overflow,
    writes: HashMap<VariableId, usize>,
    calls: usize,
}

impl Builder {
    /// Starts a program whose entry function is empty.
    pub fn new(overflow: Overflow, whole_file: Span) -> Self {
        let program = Program { end: whole_file.at_start(), ..Program::default() };
        let mut builder = Self {
            program,
            function: FunctionId::ENTRY,
            overflow,
            writes: HashMap::new(),
            calls: 0,
        };
        builder.add_function("program", Type::Unit, whole_file);
        builder
    }

    pub fn finish(mut self) -> Program {
        calls::price_recursion(&mut self.program);
        self.program
    }

    pub fn add_function(&mut self, name: &str, result: Type, span: Span) -> FunctionId {
        let parameters = Vec::new();
        let body = Vec::new();
        self.functions.push(Function {
            name: name.into(),
            span,
            parameters,
            result,
            body,
            frame_cost: 0,
            is_optimised: true,
            inlined_levels: 0,
            replay: None,
            is_inlined: false,
        });
        FunctionId(self.functions.len() - 1)
    }

    pub fn add_variable(
        &mut self,
        name: &str,
        ty: Type,
        tracking: Tracking,
        span: Span,
    ) -> VariableId {
        let id = self.temporary(name, ty, span);
        self.program[id].track(tracking);
        self.program[id].is_temporary = false;
        id
    }

    pub fn temporary(&mut self, name: &str, ty: Type, span: Span) -> VariableId {
        self.program.add_temporary(self.function, name, ty, span)
    }

    /// Evaluates `value` at the end of `block`, and returns an expression that repeats the result.
    pub fn keep(&mut self, name: &str, value: Expr, block: &mut Block) -> Expr {
        if value.is_constant() {
            return value;
        }
        let span = value.span;
        let temporary = self.temporary(name, value.ty.clone(), span);
        block.push(self.assign(temporary, value));
        self.load(temporary, span)
    }

    /// Assigns to a variable of the source program.
    pub fn write(&mut self, variable: VariableId, value: Expr, span: Span) -> Stmt {
        *self.writes.entry(variable).or_default() += 1;
        StmtKind::Assign(self.place(variable, span), value).at(span)
    }

    /// A number that grows whenever code is built that may change `variable`.
    pub fn changes(&self, variable: VariableId) -> usize {
        let by_calls = if self.program[variable].owner.is_none() { self.calls } else { 0 };
        self.writes.get(&variable).unwrap_or(&0) + by_calls
    }

    pub fn call(&mut self, function: FunctionId, arguments: Vec<Expr>, span: Span) -> Expr {
        self.calls += 1;
        ExprKind::Call { function, arguments }.typed(self.program[function].result.clone(), span)
    }

    pub fn arithmetic(&self, left: Expr, op: IntOp, right: Expr, span: Span) -> Expr {
        left.arithmetic(op, right, self.overflow, span)
    }

    pub fn negate(&self, operand: Expr, span: Span) -> Expr {
        match operand.kind {
            ExprKind::Float(value) => Expr::float(-value, span),
            // Subtracting from negative zero flips the sign of every float, zero included.
            _ if operand.ty == Type::F64 => {
                Expr::float(-0.0, span).float_arithmetic(FloatOp::Subtract, operand, span)
            }
            _ => self.arithmetic(Expr::zero(&operand.ty, span), IntOp::Negate, operand, span),
        }
    }
}

impl Deref for Builder {
    type Target = Program;

    fn deref(&self) -> &Program {
        &self.program
    }
}

impl DerefMut for Builder {
    fn deref_mut(&mut self) -> &mut Program {
        &mut self.program
    }
}
