//! From the IR's trees to a list of steps.

mod claims;
mod deferred;
mod expressions;
mod places;
mod replays;
mod statements;
mod stops;

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

pub use stops::Statements;

use super::bytecode::{
    AuditOperation, Banks, Bytecode, Claim, Instruction, OnFailure, Operation, Origin, Register,
    Routine, Stop, UNSET, is_handle,
};
use crate::ir::pieces::Users;
use crate::ir::{Expr, FunctionId, Label, Program, Subject, Type, VariableId};
use crate::source::Span;

/// What the steps must serve, besides running the program.
pub enum Purpose {
    Run,
    /// Testing the optimiser's claims.
    Audit,
    /// A stop in every loop and every function, so that no slice of a run is long.
    Slices,
    /// Stops for a debugger.
    Steps(Statements),
}

pub fn lower(program: &Program, purpose: Purpose) -> Bytecode<'_> {
    let is_sliced = matches!(purpose, Purpose::Slices);
    let is_auditing = matches!(purpose, Purpose::Audit);
    let statements = if let Purpose::Steps(statements) = purpose { Some(statements) } else { None };
    let mut lowering = Lowering {
        program,
        is_auditing,
        is_sliced,
        statements: statements.map(Rc::new),
        code: Bytecode::default(),
        variables: vec![Register { index: 0, is_local: false }; program.variables.len()],
        constants: HashMap::new(),
        body: Body::default(),
    };
    let globals =
        (0..program.variables.len()).map(VariableId).filter(|&id| program[id].owner.is_none());
    globals.clone().for_each(|global| lowering.add_global(global));
    let locals = program.locals();
    for id in program.function_ids() {
        lowering.routine(program[id].frame_cost, |this| this.function(id, locals[id.0].clone()));
    }
    lowering.routine(0, |this| {
        globals.for_each(|global| this.declare(global, program.end));
        let result = this.call(FunctionId::ENTRY, &[], program.end);
        this.finish_call(Some((result, &program[FunctionId::ENTRY].result)), program.end);
    });
    Bytecode { variables: lowering.variables, ..lowering.code }
}

struct Lowering<'a> {
    program: &'a Program,
    is_auditing: bool,
    is_sliced: bool,
    statements: Option<Rc<Statements>>,
    code: Bytecode<'a>,
    variables: Vec<Register>,
    constants: HashMap<i64, Register>,
    body: Body,
}

/// The routine being written.
#[derive(Default)]
struct Body {
    function: Option<FunctionId>,
    locals: Vec<VariableId>,
    users: Option<Users>,
    in_use: Banks,
    most_used: Banks,
    /// The position of each mark, once it has been reached.
    marks: Vec<u32>,
    /// Where `Break` and `Continue` go.
    loops: HashMap<Label, [Mark; 2]>,
    /// In a guard or an attempt, where a failed check goes.
    fallback: Option<Mark>,
    is_guard: bool,
    /// In the body of a `Deferred`: whether it must be undone.
    is_wrong: Option<Register>,
    /// Whether this is an `Expr::original`.
    is_original: bool,
    /// For stops: the statements that have one, and the condition whose arm is being written.
    begun: HashSet<usize>,
    chosen: Option<Span>,
}

/// Stands for the position of a step until its routine is complete.
type Mark = u32;

impl<'a> Lowering<'a> {
    fn add_global(&mut self, id: VariableId) {
        let index = if is_handle(&self.program[id].ty) {
            self.code.global_handles += 1;
            self.code.global_handles - 1
        } else {
            self.code.global_words.push(0);
            self.code.global_words.len() as u32 - 1
        };
        self.variables[id.0] = Register { index, is_local: false };
    }

    fn routine(&mut self, cost: u64, write: impl FnOnce(&mut Self)) {
        let start = self.code.instructions.len();
        write(self);
        let Body { marks, most_used, .. } = std::mem::take(&mut self.body);
        for (step, origin) in
            self.code.instructions[start..].iter_mut().zip(&mut self.code.origins[start..])
        {
            if let Instruction::Jump { target }
            | Instruction::Catch { target }
            | Instruction::JumpIf { target, .. }
            | Instruction::JumpIfFloats { target, .. }
            | Instruction::Repeat { target, .. } = step
            {
                *target = marks[*target as usize];
            }
            if let OnFailure::GoTo(target) = &mut origin.on_failure {
                *target = marks[*target as usize];
            }
        }
        self.code.routines.push(Routine { start: start as u32, registers: most_used, cost });
    }

    fn function(&mut self, id: FunctionId, locals: Vec<VariableId>) {
        let program = self.program;
        let function = &program[id];
        let given: HashMap<VariableId, Register> = function
            .parameters
            .iter()
            .map(|&parameter| (parameter, self.register(&program[parameter].ty)))
            .collect();
        // The result's register must exist even if nothing else uses it.
        self.register(&function.result);
        for &local in &locals {
            self.variables[local.0] = match given.get(&local) {
                _ if self.is_object(local) => self.handle(),
                Some(&argument) => argument,
                None => self.register(&program[local].ty),
            };
        }
        self.body.function = Some(id);
        self.body.locals = locals;
        self.begin_audit_of_call(function.span);
        for &parameter in &function.parameters {
            if self.is_object(parameter) {
                self.declare(parameter, program[parameter].span);
                self.store_variable(parameter, given[&parameter], function.span);
            }
        }
        self.count_step(function.span);
        self.block(&function.body);
        self.finish_call(None, function.span);
    }

    /// Leaves the result in a fresh register.
    fn call(&mut self, id: FunctionId, arguments: &'a [Expr], span: Span) -> Register {
        self.replayed_call(id, arguments, span).unwrap_or_else(|| {
            self.call_with(id, span, |this, position, to| {
                this.evaluate_into(&arguments[position], to)
            })
        })
    }

    /// `pass` puts the argument at a position into a register.
    fn call_with(
        &mut self,
        id: FunctionId,
        span: Span,
        pass: impl Fn(&mut Self, usize, Register),
    ) -> Register {
        let frame = self.body.in_use;
        let function = &self.program[id];
        for (position, &parameter) in function.parameters.iter().enumerate() {
            let register = self.register(&self.program[parameter].ty);
            self.scoped(|this| pass(this, position, register));
        }
        let step = Instruction::Call { routine: id.0 as u32, frame };
        self.check(step, span, &function.name, self.on_failure());
        self.body.in_use = frame;
        self.register(&function.result)
    }

    /// Begins an iteration or a call.
    fn count_step(&mut self, span: Span) {
        if self.is_auditing {
            self.perform(Operation::Audit(AuditOperation::CountStep), span);
        } else if self.is_sliced {
            self.add_stop(Stop { span, ..Stop::default() });
        }
    }

    fn finish_call(&mut self, result: Option<(Register, &Type)>, span: Span) {
        let result = result.filter(|(_, ty)| **ty != Type::Unit);
        self.stop_at_exit(span, result.map(|(register, _)| register));
        let result = self.end_audit_of_call(result, span);
        let [word, handle] = [false, true].map(|bank| {
            result.filter(|(_, ty)| is_handle(ty) == bank).map(|(register, _)| register)
        });
        self.emit(Instruction::Return { word, handle }, span);
    }

    /// Whether a variable's register holds not its value, but the object where that lies.
    fn is_object(&self, id: VariableId) -> bool {
        self.program[id].ty.is_aggregate() || self.program[id].is_addressed
    }

    fn declare(&mut self, id: VariableId, span: Span) {
        let ty = &self.program[id].ty;
        let to = self.variables[id.0];
        let is_tracked = self.program[id].starts_unset;
        match ty {
            _ if self.is_object(id) => {
                self.retire(id, span);
                let variable = Some(id);
                self.perform(
                    Operation::Allocate { to, size: ty.size(), is_tracked, variable },
                    span,
                )
            }
            _ if is_tracked => self.forget(to, ty, span),
            Type::Text => self.perform(Operation::Text { to, text: "" }, span),
            Type::Pointer(_) => self.perform(Operation::Null(to), span),
            _ => self.set(to, 0, span),
        }
    }

    fn forget(&mut self, register: Register, ty: &Type, span: Span) {
        if is_handle(ty) {
            self.perform(Operation::Forget(register), span)
        } else {
            self.set(register, UNSET, span)
        }
    }

    fn word(&mut self) -> Register {
        let Body { in_use, most_used, .. } = &mut self.body;
        take_one(&mut in_use.words, &mut most_used.words)
    }

    fn handle(&mut self) -> Register {
        let Body { in_use, most_used, .. } = &mut self.body;
        take_one(&mut in_use.handles, &mut most_used.handles)
    }

    fn register(&mut self, ty: &Type) -> Register {
        if is_handle(ty) { self.handle() } else { self.word() }
    }

    /// The registers that `write` takes are free again afterwards.
    fn scoped(&mut self, write: impl FnOnce(&mut Self)) {
        let in_use = self.body.in_use;
        write(self);
        self.body.in_use = in_use;
    }

    fn constant(&mut self, value: i64) -> Register {
        *self.constants.entry(value).or_insert_with(|| {
            self.code.global_words.push(value);
            Register { index: self.code.global_words.len() as u32 - 1, is_local: false }
        })
    }

    fn set(&mut self, to: Register, value: i64, span: Span) {
        let from = self.constant(value);
        self.emit(Instruction::Copy { to, from }, span);
    }

    fn copy(&mut self, to: Register, from: Register, ty: &Type, span: Span) {
        match is_handle(ty) {
            _ if to == from => {}
            true => self.perform(Operation::CopyHandle { to, from }, span),
            false => self.emit(Instruction::Copy { to, from }, span),
        }
    }

    fn mark(&mut self) -> Mark {
        self.body.marks.push(0);
        self.body.marks.len() as Mark - 1
    }

    fn reach(&mut self, mark: Mark) {
        self.body.marks[mark as usize] = self.code.instructions.len() as u32;
    }

    fn on_failure(&self) -> OnFailure {
        if self.body.is_original {
            return OnFailure::Refute(Claim::ValueIsTheOriginal);
        }
        self.body.fallback.map_or(OnFailure::Stop, OnFailure::GoTo)
    }

    fn check(
        &mut self,
        step: Instruction,
        span: Span,
        subject: impl Into<Subject<'a>>,
        on_failure: OnFailure,
    ) {
        self.code.instructions.push(step);
        self.code.origins.push(Origin { span, subject: subject.into(), on_failure });
    }

    fn emit(&mut self, step: Instruction, span: Span) {
        self.check(step, span, "", self.on_failure());
    }

    fn operation(&mut self, operation: Operation<'a>) -> Instruction {
        self.code.operations.push(operation);
        Instruction::Perform(self.code.operations.len() as u32 - 1)
    }

    fn perform(&mut self, operation: Operation<'a>, span: Span) {
        self.perform_on("", operation, span);
    }

    fn perform_on(&mut self, subject: &'a str, operation: Operation<'a>, span: Span) {
        let step = self.operation(operation);
        self.check(step, span, subject, self.on_failure());
    }
}

fn take_one(in_use: &mut u32, most_used: &mut u32) -> Register {
    *in_use += 1;
    *most_used = (*in_use).max(*most_used);
    Register { index: *in_use - 1, is_local: true }
}
