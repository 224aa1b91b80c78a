//! Declaring and calling the functions of `runtime/`.

use inkwell::attributes::{Attribute, AttributeLoc};
use inkwell::types::{BasicMetadataTypeEnum, BasicType, BasicTypeEnum, FunctionType};
use inkwell::values::{BasicMetadataValueEnum, BasicValueEnum, CallSiteValue, FunctionValue};

use super::catalogue::{Returns, Runtime};
use super::{Generator, Result};
use crate::ir::Type;

// Values of LLVM's `memory` attribute. Each kind of memory has a bit for reading and one for writing:
// from the right, arguments, the runtime's own state, and the rest, which LLVM 22 divides further.
const NO_MEMORY: u64 = 0;
const READS_ARGUMENTS: u64 = 0b01;
const ARGUMENTS_AND_OWN_STATE: u64 = 0b11_11;
/// A function that can fail also reads the module's globals: its sites, and its shadow stack.
const ALSO_READS_THE_REST: u64 =
    if cfg!(feature = "llvm19") { 0b01_11_11 } else { 0b01_01_01_01_11_11 };

impl<'ctx> Generator<'_, 'ctx> {
    /// Passes a string as its two fields and a boolean as 32 bits, as the C convention expects.
    pub(super) fn call_runtime(
        &mut self,
        function: Runtime,
        arguments: &[BasicValueEnum<'ctx>],
    ) -> Result<CallSiteValue<'ctx>> {
        let mut flat: Vec<BasicValueEnum> = Vec::new();
        for &argument in arguments {
            match argument {
                BasicValueEnum::StructValue(text) => {
                    flat.extend([self.field(text, 0, "bytes")?, self.field(text, 1, "length")?])
                }
                BasicValueEnum::IntValue(flag) if flag.get_type().get_bit_width() == 1 => {
                    flat.push(
                        self.builder
                            .build_int_z_extend(flag, self.context.i32_type(), "flag")?
                            .into(),
                    );
                }
                _ => flat.push(argument),
            }
        }
        if function.parameters().next() == Some("site") {
            self.note_position()?;
        }
        let name = function.name();
        let declared = self.runtime_function(function, &flat);
        let flat: Vec<BasicMetadataValueEnum> = flat.into_iter().map(Into::into).collect();
        self.builder.build_call(declared, &flat, name.trim_start_matches("aula_"))
    }

    pub(super) fn ask_runtime(
        &mut self,
        function: Runtime,
        arguments: &[BasicValueEnum<'ctx>],
    ) -> Result<BasicValueEnum<'ctx>> {
        Ok(self
            .call_runtime(function, arguments)?
            .try_as_basic_value()
            .expect_basic("the function has a result"))
    }

    pub(super) fn runtime_function(
        &self,
        function: Runtime,
        arguments: &[BasicValueEnum<'ctx>],
    ) -> FunctionValue<'ctx> {
        let name = function.name();
        let returns = function.returns();
        if let Some(declared) = self.module.get_function(name) {
            return declared;
        }
        let result = match returns {
            Returns::Nothing => None,
            Returns::I32 => Some(self.memory_type(&Type::I32)),
            Returns::I64 => Some(self.memory_type(&Type::I64)),
            Returns::F64 => Some(self.memory_type(&Type::F64)),
            Returns::Text => Some(self.memory_type(&Type::Text)),
            Returns::Memory => Some(self.address_type().into()),
        };
        let parameters: Vec<BasicTypeEnum> =
            arguments.iter().map(BasicValueEnum::get_type).collect();
        let signature = match function {
            Runtime::Printf => {
                self.context.void_type().fn_type(&[self.address_type().into()], true)
            }
            _ => self.signature(&parameters, result),
        };
        let declared = self.module.add_function(name, signature, None);
        self.mark(declared, &["nounwind"]);
        let (memory, attributes): (_, &[&str]) = match function {
            Runtime::Start
            | Runtime::Printf
            | Runtime::AllocateCollected
            | Runtime::NewCollected => return declared,
            Runtime::Trap => (ALSO_READS_THE_REST, &["cold", "noreturn"]),
            Runtime::Power | Runtime::Remainder => (NO_MEMORY, &["willreturn"]),
            Runtime::FirstUnset => (READS_ARGUMENTS, &["willreturn"]),
            _ if function.parameters().next() == Some("site") => (ALSO_READS_THE_REST, &[]),
            _ => (ARGUMENTS_AND_OWN_STATE, &[]),
        };
        declared.add_attribute(AttributeLoc::Function, self.attribute("memory", memory));
        self.mark(declared, attributes);
        if matches!(returns, Returns::Memory) {
            declared.add_attribute(AttributeLoc::Return, self.attribute("noalias", 0));
            declared.add_attribute(AttributeLoc::Return, self.attribute("align", 16));
        }
        declared
    }

    pub(super) fn signature(
        &self,
        parameters: &[BasicTypeEnum<'ctx>],
        result: Option<BasicTypeEnum<'ctx>>,
    ) -> FunctionType<'ctx> {
        let parameters: Vec<BasicMetadataTypeEnum> =
            parameters.iter().map(|&ty| ty.into()).collect();
        result.map_or_else(
            || self.context.void_type().fn_type(&parameters, false),
            |result| result.fn_type(&parameters, false),
        )
    }

    pub(super) fn attribute(&self, name: &str, value: u64) -> Attribute {
        self.context.create_enum_attribute(Attribute::get_named_enum_kind_id(name), value)
    }

    pub(super) fn mark(&self, function: FunctionValue<'ctx>, attributes: &[&str]) {
        for name in attributes {
            function.add_attribute(AttributeLoc::Function, self.attribute(name, 0));
        }
    }
}
