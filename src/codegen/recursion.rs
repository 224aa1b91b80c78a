//! The copies of a recursive function that `optimize/recursion.rs` asks for.
//!
//! LLVM never inlines a function into itself. So each level is written as a function of its own that
//! calls the next, and the last calls the first.

use inkwell::attributes::AttributeLoc;
use inkwell::values::{BasicMetadataValueEnum, BasicValueEnum, FunctionValue, PointerValue};

use super::{Generator, Result};
use crate::ir::{FunctionId, NodeId, VariableId};

/// Holds the function that makes the outermost lean call again.
const REPLAY: &str = "aula.replay";

/// Which copy of the current function is being written.
#[derive(Default)]
pub struct Copy<'ctx> {
    pub is_lean: bool,
    /// The call whose result is being returned. To the function itself, it stays on this level, as a jump.
    pub tail_call: Option<NodeId>,
    next_level: Option<FunctionValue<'ctx>>,
}

/// The native functions of one that has a lean copy.
#[derive(Clone, Copy)]
pub struct Lean<'ctx> {
    copy: FunctionValue<'ctx>,
    /// If it is recursive: saves what a replay needs, and calls the copy.
    entry: Option<FunctionValue<'ctx>>,
}

impl<'ctx> Generator<'_, 'ctx> {
    pub(super) fn declare_lean(
        &self,
        id: FunctionId,
        traced: FunctionValue<'ctx>,
    ) -> Option<Lean<'ctx>> {
        self.program[id].replay.as_ref().map(|_| Lean {
            copy: self.add_copy(traced, "lean"),
            entry: (self.program[id].frame_cost > 0).then(|| self.add_copy(traced, "entry")),
        })
    }

    fn add_copy(&self, original: FunctionValue<'ctx>, role: &str) -> FunctionValue<'ctx> {
        let name = format!("{}.{role}", original.get_name().to_string_lossy());
        self.add_own_function(&name, original.get_type())
    }

    pub(super) fn define_function(&mut self, id: FunctionId, locals: &[VariableId]) -> Result<()> {
        let callee = self.functions[id.0];
        let levels = self.program[id].inlined_levels;
        let Some(Lean { copy, entry }) = callee.lean else {
            return self.write_levels(id, callee.value, levels, locals);
        };
        self.write_levels(id, callee.value, 0, locals)?;
        self.copy.is_lean = true;
        self.write_levels(id, copy, levels, locals)?;
        self.copy.is_lean = false;
        entry.map_or(Ok(()), |entry| self.write_entry(id, entry, copy))
    }

    fn write_levels(
        &mut self,
        id: FunctionId,
        outermost: FunctionValue<'ctx>,
        levels: usize,
        locals: &[VariableId],
    ) -> Result<()> {
        self.copy.next_level = Some(outermost);
        for _ in 0..levels {
            let level = self.add_copy(outermost, "inlined");
            self.mark(level, &["alwaysinline"]);
            self.mark(outermost, &["noinline"]);
            self.write_function(id, level, locals)?;
            self.copy.next_level = Some(level);
        }
        self.write_function(id, outermost, locals)
    }

    /// The native function that a call goes to from here.
    pub(super) fn callee(&self, id: FunctionId, call: NodeId) -> FunctionValue<'ctx> {
        let callee = self.functions[id.0];
        let next_level = if id == self.shadow_stack.function { self.copy.next_level } else { None };
        match (next_level, callee.lean) {
            (Some(_), _) if self.copy.tail_call == Some(call) => self.bodies[0].function,
            (Some(next_level), _) => next_level,
            (None, Some(lean)) if self.copy.is_lean => lean.copy,
            (None, Some(Lean { entry: Some(entry), .. }))
                if self.shadow_stack.enters_recursion(id) =>
            {
                entry
            }
            (None, _) => callee.value,
        }
    }

    fn write_entry(
        &mut self,
        id: FunctionId,
        entry: FunctionValue<'ctx>,
        lean: FunctionValue<'ctx>,
    ) -> Result<()> {
        let name = &self.program[id].name;
        let replay =
            self.add_own_function(&format!("function.{name}.replay"), self.signature(&[], None));
        let globals = self.program[id].replay.iter().flatten().flat_map(|&id| self.slots_of(id));
        let globals: Vec<_> = globals
            .map(|slot| (self.globals[&slot], self.memory_type(&self.content_type(slot))))
            .collect();
        let save = |value: BasicValueEnum<'ctx>| -> Result<(PointerValue<'ctx>, _)> {
            let saved = self.new_variable(&format!("aula.saved.for.{name}"), value.get_type());
            self.builder.build_store(saved.as_pointer_value(), value)?;
            Ok((saved.as_pointer_value(), value.get_type()))
        };

        self.begin_without_source(entry);
        let arguments = entry.get_param_iter().map(save).collect::<Result<Vec<_>>>()?;
        let before = globals
            .iter()
            .map(|&(global, ty)| save(self.builder.build_load(ty, global, "before")?));
        let before = before.collect::<Result<Vec<_>>>()?;
        let hook = self.variable(REPLAY, self.address_type().into()).as_pointer_value();
        self.builder.build_store(hook, replay.as_global_value())?;
        let given: Vec<BasicMetadataValueEnum> = entry.get_param_iter().map(Into::into).collect();
        let result = self.builder.build_call(lean, &given, name)?.try_as_basic_value().basic();
        self.builder.build_return(result.as_ref().map(|result| result as _))?;

        self.begin_without_source(replay);
        let load = |(saved, ty)| self.builder.build_load(ty, saved, "saved");
        for ((global, _), saved) in globals.into_iter().zip(before) {
            self.builder.build_store(global, load(saved)?)?;
        }
        let given = arguments.into_iter().map(|saved| Ok(load(saved)?.into()));
        self.builder.build_call(
            self.functions[id.0].value,
            &given.collect::<Result<Vec<_>>>()?,
            name,
        )?;
        self.builder.build_return(None).map(drop)
    }

    /// What a lean copy does about a failed check.
    pub(super) fn fail_by_replaying(&mut self) -> Result<()> {
        let hook = self.variable(REPLAY, self.address_type().into()).as_pointer_value();
        let replay =
            self.builder.build_load(self.address_type(), hook, "replay")?.into_pointer_value();
        let call = self.builder.build_indirect_call(self.signature(&[], None), replay, &[], "")?;
        for name in ["cold", "noreturn", "nounwind", "noinline"] {
            call.add_attribute(AttributeLoc::Function, self.attribute(name, 0));
        }
        self.builder.build_unreachable().map(drop)
    }
}
