//! Where variables live: in a global, on the stack, on the heap, or in a frame that pieces share.

use std::collections::{HashMap, HashSet};

use inkwell::attributes::AttributeLoc;
use inkwell::module::Linkage;
use inkwell::values::{BasicValueEnum, PointerValue};

use super::catalogue::Runtime;
use super::slots::{Part, Slot};
use super::{Generator, Result};
use crate::ir::pieces::Users;
use crate::ir::{FunctionId, Tracking, Type, VariableId};
use crate::shared::fault::UNSET_BYTE;
use crate::source::Span;

const LARGEST_ON_THE_STACK: u64 = 16 << 10;
const MOST_ON_THE_STACK: u64 = 256 << 10;

#[derive(Default)]
pub struct Frame {
    /// These slots hold the address of their content.
    on_heap: HashSet<Slot>,
    shared_offsets: HashMap<Slot, u64>,
    pub shared_size: u64,
    stack_size: u64,
    /// Whether pointers may lead into the frame.
    pub has_addresses: bool,
    /// Strings to release and memory to free on returning.
    owned: Vec<Slot>,
}

impl<'ctx> Generator<'_, 'ctx> {
    pub(super) fn slots_of(&self, variable: VariableId) -> Vec<Slot> {
        let parts = [
            (Part::Value, true),
            (Part::Flags, self.program[variable].tracking == Tracking::Flags),
            (Part::KnownRun, self.scanned.contains(&variable)),
        ];
        parts.into_iter().filter(|&(_, exists)| exists).map(|(part, _)| (variable, part)).collect()
    }

    pub(super) fn content_type(&self, (variable, part): Slot) -> Type {
        match (part, &self.program[variable].ty) {
            (Part::Value, _) => self.program.stored(variable).ty,
            (Part::Flags, Type::Array(array)) => Type::array(Type::Bool, array.first, array.length),
            (Part::Flags, _) => Type::Bool,
            (Part::KnownRun, _) => Type::array(Type::I64, 0, 2),
        }
    }

    fn slot_name(&self, (variable, part): Slot) -> String {
        let suffix = match part {
            Part::Value => "",
            Part::Flags => ".set",
            Part::KnownRun => ".known",
        };
        format!("{}{suffix}", self.program[variable].name)
    }

    pub(super) fn define_globals(&mut self) {
        for variable in (0..self.program.variables.len())
            .map(VariableId)
            .filter(|&id| self.program[id].owner.is_none())
        {
            for slot in self.slots_of(variable) {
                let ty = self.memory_type(&self.content_type(slot));
                // The prefix keeps a user's name from meaning anything to the linker.
                let global =
                    self.module.add_global(ty, None, &format!("global.{}", self.slot_name(slot)));
                global.set_initializer(&ty.const_zero());
                global.set_linkage(Linkage::Internal);
                self.globals.insert(slot, global.as_pointer_value());
                if slot.1 == Part::Value {
                    self.describe_global(variable, global);
                }
            }
        }
    }

    pub(super) fn plan_frame(&mut self, function: FunctionId, locals: &[VariableId]) {
        let users = Users::of(&self.program[function].body);
        let mut frame = Frame::default();
        for slot in locals.iter().flat_map(|&local| self.slots_of(local)) {
            let variable = &self.program[slot.0];
            let ty = self.content_type(slot);
            let is_large = ty.is_aggregate()
                && (ty.size() > LARGEST_ON_THE_STACK
                    || frame.stack_size + ty.size() > MOST_ON_THE_STACK);
            let is_owned = !variable.escapes && (is_large || ty == Type::Text);
            let size = if is_large || variable.escapes { 8 } else { ty.size().next_multiple_of(8) };
            frame.stack_size += size;
            frame.has_addresses |= variable.is_addressed;
            if is_large || variable.escapes {
                frame.on_heap.insert(slot);
            }
            if is_owned && !self.is_collected(slot.0) {
                frame.owned.push(slot);
            }
            if users.shares(slot.0, variable.is_temporary && !is_owned) {
                frame.shared_offsets.insert(slot, frame.shared_size);
                frame.shared_size += size;
            }
        }
        self.frame = frame;
    }

    /// The slot itself, which is made when it is first needed.
    fn slot(&mut self, slot: Slot) -> Result<PointerValue<'ctx>> {
        if let Some(&known) =
            self.bodies.last().and_then(|body| body.slots.get(&slot)).or(self.globals.get(&slot))
        {
            return Ok(known);
        }
        let name = self.slot_name(slot);
        let content = self.content_type(slot);
        let is_on_heap = self.frame.on_heap.contains(&slot);
        let ty = if is_on_heap { self.address_type().into() } else { self.memory_type(&content) };
        let offset = self.frame.shared_offsets.get(&slot).map(|&offset| self.size(offset));
        let byte = self.context.i8_type();
        let body = self.body();
        let address = match offset.zip(body.shared) {
            // SAFETY: one index matches any type.
            Some((offset, shared)) => unsafe {
                body.prologue.build_in_bounds_gep(byte, shared, &[offset], &name)?
            },
            None => {
                let address = body.prologue.build_alloca(ty, &name)?;
                // What is given back on returning must be empty if it was never used.
                if is_on_heap || content == Type::Text {
                    body.prologue.build_store(address, ty.const_zero())?;
                }
                address
            }
        };
        body.slots.insert(slot, address);
        if is_on_heap || content.holds_pointers() {
            self.expose(address)?;
        }
        if slot.1 == Part::Value {
            self.describe_local(slot.0, address, is_on_heap);
        }
        Ok(address)
    }

    /// The address of a slot's content.
    pub(super) fn storage(&mut self, slot: Slot) -> Result<PointerValue<'ctx>> {
        let address = self.slot(slot)?;
        if !self.frame.on_heap.contains(&slot) {
            return Ok(address);
        }
        Ok(self
            .builder
            .build_load(self.address_type(), address, &format!("{}.heap", self.slot_name(slot)))?
            .into_pointer_value())
    }

    pub(super) fn declare(&mut self, variable: VariableId, span: Span) -> Result<()> {
        for slot in self.slots_of(variable) {
            let address = self.slot(slot)?;
            let ty = self.content_type(slot);
            if self.frame.on_heap.contains(&slot) {
                let memory = self.renew_on_heap(slot, span)?;
                self.builder.build_store(address, memory)?;
            } else if ty.is_aggregate() {
                self.fill_bytes(address, &ty, if self.is_marked(slot) { UNSET_BYTE } else { 0 })?;
            } else {
                if ty == Type::Text {
                    self.give_back(slot)?;
                }
                self.builder.build_store(address, self.memory_type(&ty).const_zero())?;
            }
        }
        Ok(())
    }

    /// The collector needs to know a variable that does not escape only to follow its pointers.
    fn is_collected(&self, id: VariableId) -> bool {
        self.has_collector() && (self.program[id].escapes || self.program[id].ty.holds_pointers())
    }

    fn is_marked(&self, (variable, part): Slot) -> bool {
        let variable = &self.program[variable];
        part == Part::Value && variable.ty.is_aggregate() && variable.tracking != Tracking::None
    }

    /// Fresh memory for a slot, in place of what it held.
    fn renew_on_heap(&mut self, slot: Slot, span: Span) -> Result<BasicValueEnum<'ctx>> {
        let site = self.site(span, "");
        let size = self.content_type(slot).size();
        let call = if self.is_marked(slot) {
            let old = self.storage(slot)?.into();
            self.call_runtime(Runtime::AllocateMarked, &[site, old, self.size(size).into()])?
        } else if !self.program[slot.0].escapes && !self.is_collected(slot.0) {
            self.give_back(slot)?;
            self.call_runtime(Runtime::Allocate, &[site, self.size(size).into()])?
        } else {
            let functions = [Runtime::Allocate, Runtime::AllocateCollected];
            self.ask_for_memory(
                functions,
                &[site, self.size(size).into()],
                &self.content_type(slot),
            )?
        };
        call.add_attribute(AttributeLoc::Return, self.attribute("dereferenceable", size));
        Ok(call.try_as_basic_value().expect_basic("it returns memory"))
    }

    /// Releases the string, or frees the memory, that a slot holds.
    pub(super) fn give_back(&mut self, slot: Slot) -> Result<()> {
        self.keep_block_short()?;
        let address = self.storage(slot)?;
        if self.is_marked(slot) {
            let size = self.size(self.content_type(slot).size()).into();
            return self.call_runtime(Runtime::FreeMarked, &[address.into(), size]).map(drop);
        }
        if self.frame.on_heap.contains(&slot) {
            return self.call_runtime(Runtime::Free, &[address.into()]).map(drop);
        }
        let text = self.load(address, &Type::Text, "old")?;
        self.call_runtime(Runtime::Release, &[text]).map(drop)
    }

    /// What the function must give back as it returns. The entry function also owns the globals.
    pub(super) fn owned_slots(&self, function: FunctionId) -> Vec<Slot> {
        let mut owned = self.frame.owned.clone();
        if function == FunctionId::ENTRY {
            let is_global_text = |&id: &VariableId| {
                self.program[id].owner.is_none() && self.program[id].ty == Type::Text
            };
            owned.extend(
                (0..self.program.variables.len())
                    .map(VariableId)
                    .filter(is_global_text)
                    .map(|id| (id, Part::Value)),
            );
        }
        owned
    }
}
