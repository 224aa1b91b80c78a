//! The shadow stack: the notes from which the runtime finds the chain of calls; see `runtime/calls.rs`.
//!
//! They are volatile stores, which LLVM keeps in order with the runtime's calls wherever it moves
//! the code. None is needed for a function that cannot fail, or that only one place calls. An inlined
//! call counts as a function of that kind.

use std::collections::HashSet;

use inkwell::module::Linkage;
use inkwell::types::BasicTypeEnum;
use inkwell::values::{GlobalValue, IntValue, PointerValue};

use super::{Generator, Result};
use crate::ir::{Expr, ExprKind, FunctionId, Node, Program, Type, calls};
use crate::shared::fault::{SMALLEST_COST, STACK_BUDGET};
use crate::source::Span;

const TRAIL: &str = "aula.trail";
const LAST_ENTERED: &str = "aula.last.entered";

pub struct ShadowStack<'ctx> {
    /// The function being written.
    pub function: FunctionId,
    /// Callees first.
    pub order: Vec<FunctionId>,
    /// For each function, the first of those that it is mutually recursive with.
    leaders: Vec<FunctionId>,
    /// Each function's callers, with the places in the source that a message would name.
    call_sites: Vec<HashSet<(FunctionId, Span)>>,
    can_fail: Vec<bool>,
    notes: Vec<Option<GlobalValue<'ctx>>>,
    /// For each inlined call in which something can fail, the site of that call.
    inlined_sites: Vec<Option<u32>>,
}

impl ShadowStack<'_> {
    pub fn of(program: &Program) -> Self {
        let count = program.functions.len();
        let groups = calls::bottom_up(&calls::callees(program));
        let mut leaders = vec![FunctionId::ENTRY; count];
        let mut call_sites = vec![HashSet::new(); count];
        for group in &groups {
            group.iter().for_each(|member| leaders[member.0] = group[0]);
        }
        for caller in program.function_ids() {
            Node::Block(&program[caller].body).for_each(&mut |node| {
                if let Node::Expr(Expr { kind: ExprKind::Call { function, .. }, span, .. }) = node {
                    call_sites[function.0].insert((caller, *span));
                }
            });
        }
        let can_fail = vec![false; count];
        let notes = vec![None; count];
        Self {
            function: FunctionId::ENTRY,
            order: groups.concat(),
            leaders,
            call_sites,
            can_fail,
            notes,
            inlined_sites: vec![None; program.inlined_calls.len()],
        }
    }

    /// Whether a call from here to a recursive function comes from outside its recursion.
    pub fn enters_recursion(&self, callee: FunctionId) -> bool {
        self.leaders[self.function.0] != self.leaders[callee.0]
    }
}

impl<'ctx> Generator<'_, 'ctx> {
    /// The number by which the runtime knows the function that the code at `span` was written in.
    pub(super) fn owner_of(&mut self, span: Span) -> u32 {
        let Some(inlining) = span.inlining else { return self.shadow_stack.function.0 as u32 };
        if self.shadow_stack.inlined_sites[inlining.index()].is_none() {
            let call = self.program[inlining];
            let name = self.program.name_in_chain(call.function, call.span);
            let site = self.site_number(call.span, name.into(), false);
            self.shadow_stack.inlined_sites[inlining.index()] = Some(site);
        }
        (self.program.functions.len() + inlining.index()) as u32
    }

    /// Comes before anything that can fail.
    pub(super) fn note_position(&mut self) -> Result<()> {
        let id = self.shadow_stack.function;
        self.shadow_stack.can_fail[id.0] = true;
        let is_recursive = self.program[id].frame_cost > 0;
        match self.body().stack_budget {
            Some(budget) if is_recursive => {
                let budget =
                    self.builder.build_int_truncate(budget, self.context.i32_type(), "position")?;
                let note = self.note_of(id);
                self.note(note.as_pointer_value(), budget)
            }
            _ => Ok(()),
        }
    }

    /// `budget` is what a recursive callee is left with.
    pub(super) fn note_call(
        &mut self,
        callee: FunctionId,
        span: Span,
        budget: Option<IntValue<'ctx>>,
    ) -> Result<()> {
        let caller = self.shadow_stack.function;
        let is_recursive = self.program[callee].frame_cost > 0;
        if !self.options.has_checks
            || self.copy.is_lean
            || !(is_recursive || self.shadow_stack.can_fail[callee.0])
        {
            return Ok(());
        }
        let name = self.program.name_in_chain(callee, span);
        let site = self.site_number(span, name.into(), is_recursive && self.options.has_source);
        let note = self.note_of(callee);
        let (Some(budget), true) = (budget, is_recursive) else {
            self.note_position()?;
            note.set_initializer(&self.int32(site));
            let is_shared = self.shadow_stack.call_sites[callee.0].len() > 1;
            return if is_shared {
                self.note(note.as_pointer_value(), self.int32(site))
            } else {
                Ok(())
            };
        };
        self.shadow_stack.can_fail[caller.0] = true;
        if self.shadow_stack.enters_recursion(callee) {
            let last_entered = self.variable(LAST_ENTERED, self.context.i32_type().into());
            self.note(last_entered.as_pointer_value(), self.int32(callee.0 as u32))?;
        }
        let entries = self.context.i32_type().array_type((STACK_BUDGET / SMALLEST_COST) as u32);
        let trail = self.variable(TRAIL, entries.into());
        let shift = self.size(SMALLEST_COST.ilog2().into());
        let place = self.builder.build_right_shift(budget, shift, false, "place")?;
        let entry = self.offset(trail.as_pointer_value(), &Type::I32, place, "trail")?;
        self.note(entry, self.int32(site + 1))
    }

    /// The fields of the runtime's `Calls`.
    pub(super) fn describe_calls(&mut self) -> [PointerValue<'ctx>; 3] {
        let null = self.address_type().const_null();
        let address =
            |global: Option<GlobalValue<'ctx>>| global.map_or(null, GlobalValue::as_pointer_value);
        let mut notes = Vec::new();
        for id in self.program.function_ids() {
            let note = self.shadow_stack.notes[self.shadow_stack.leaders[id.0].0];
            notes.push((address(note), self.program[id].frame_cost));
        }
        for site in self.shadow_stack.inlined_sites.clone() {
            let note = site.map(|site| self.constant("aula.inlined.at", self.int32(site)));
            notes.push((note.unwrap_or(null), 0));
        }
        let record = |(note, cost): (PointerValue<'ctx>, u64)| {
            self.context.const_struct(&[note.into(), self.size(cost).into()], false)
        };
        let records: Vec<_> = notes.into_iter().map(record).collect();
        let functions =
            self.constant("aula.functions", records[0].get_type().const_array(&records));
        [
            functions,
            address(self.module.get_global(TRAIL)),
            address(self.module.get_global(LAST_ENTERED)),
        ]
    }

    fn note_of(&mut self, id: FunctionId) -> GlobalValue<'ctx> {
        let leader = self.shadow_stack.leaders[id.0];
        let note = self.shadow_stack.notes[leader.0].unwrap_or_else(|| {
            let function = &self.program[leader];
            let role = if function.frame_cost > 0 { "position.in" } else { "caller.of" };
            self.new_variable(
                &format!("aula.{role}.{}", function.name),
                self.context.i32_type().into(),
            )
        });
        *self.shadow_stack.notes[leader.0].insert(note)
    }

    pub(super) fn variable(&self, name: &str, ty: BasicTypeEnum<'ctx>) -> GlobalValue<'ctx> {
        self.module.get_global(name).unwrap_or_else(|| self.new_variable(name, ty))
    }

    pub(super) fn new_variable(&self, name: &str, ty: BasicTypeEnum<'ctx>) -> GlobalValue<'ctx> {
        let global = self.module.add_global(ty, None, name);
        global.set_initializer(&ty.const_zero());
        global.set_linkage(Linkage::Internal);
        global
    }

    fn note(&self, address: PointerValue<'ctx>, value: IntValue<'ctx>) -> Result<()> {
        self.builder.build_store(address, value)?.set_volatile(true).expect("it is a store");
        Ok(())
    }
}
