//! The functions of `runtime/`, as compiled code sees them.

use inkwell::attributes::{Attribute, AttributeLoc};
use inkwell::module::Module;
use inkwell::types::{BasicMetadataTypeEnum, BasicType, BasicTypeEnum};
use inkwell::values::{BasicMetadataValueEnum, BasicValueEnum, CallSiteValue, FunctionValue};

use super::{Generator, Result};
use crate::ir::Type;

/// Lists each function's name and result; its parameters are those of its first call.
macro_rules! runtime_functions {
    ($($variant:ident = $name:literal -> $result:ident,)*) => {
        #[derive(Clone, Copy, PartialEq, Eq)]
        pub enum Runtime {
            $($variant,)*
        }

        impl Runtime {
            fn signature(self) -> (&'static str, Returns) {
                match self {
                    $(Self::$variant => ($name, Returns::$result),)*
                }
            }
        }
    };
}

enum Returns {
    Nothing,
    I32,
    I64,
    F64,
    Text,
    Memory,
}

runtime_functions! {
    Start = "aula_start" -> I32,
    Trap = "aula_trap" -> Nothing,
    Allocate = "aula_allocate" -> Memory,
    Free = "aula_free" -> Nothing,
    AllocateMarked = "aula_allocate_marked" -> Memory,
    FreeMarked = "aula_free_marked" -> Nothing,
    New = "aula_new" -> Memory,
    PrintLiteral = "aula_print_literal" -> Nothing,
    PrintInteger = "aula_print_integer" -> Nothing,
    PrintFloat = "aula_print_float" -> Nothing,
    PrintBool = "aula_print_bool" -> Nothing,
    PrintText = "aula_print_text" -> Nothing,
    PrintLine = "aula_print_line" -> Nothing,
    PrintArray = "aula_print_array" -> Nothing,
    ReadInteger = "aula_read_integer" -> I64,
    ReadFloat = "aula_read_float" -> F64,
    ReadBool = "aula_read_bool" -> I32,
    ReadText = "aula_read_text" -> Text,
    ReadArray = "aula_read_array" -> Nothing,
    FirstUnset = "aula_first_unset" -> I64,
    AllSet = "aula_all_set" -> I32,
    Magnitude = "aula_magnitude" -> I32,
    Retain = "aula_text_retain" -> Nothing,
    Release = "aula_text_release" -> Nothing,
    Join = "aula_text_join" -> Text,
    JoinFloat = "aula_text_join_float" -> Text,
    CompareTexts = "aula_text_compare" -> I32,
    Similar = "aula_text_similar" -> I32,
    FormatFloat = "aula_text_from_float" -> Text,
    FormatBool = "aula_text_from_bool" -> Text,
    Substitute = "aula_text_substitute" -> Text,
    Power = "aula_power" -> F64,
    Remainder = "aula_remainder" -> F64,
    CheckImageFolder = "aula_check_image_folder" -> Nothing,
    WriteImage = "aula_write_image" -> Nothing,
}

pub fn needs_libm(module: &Module) -> bool {
    [Runtime::Power, Runtime::Remainder]
        .iter()
        .any(|function| module.get_function(function.signature().0).is_some())
}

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
        let name = function.signature().0;
        let declared =
            self.module.get_function(name).unwrap_or_else(|| self.declare_runtime(function, &flat));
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

    fn declare_runtime(
        &self,
        function: Runtime,
        arguments: &[BasicValueEnum<'ctx>],
    ) -> FunctionValue<'ctx> {
        // Values of LLVM's `memory` attribute: two bits for arguments, two for the runtime's own state.
        const NO_MEMORY: u64 = 0;
        const READS_ARGUMENTS: u64 = 0b0001;
        const ARGUMENTS_AND_OWN_STATE: u64 = 0b1111;
        let (name, returns) = function.signature();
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
        let declared = self.add_function(name, &parameters, result);
        let (memory, attributes): (_, &[&str]) = match function {
            Runtime::Start => return declared,
            Runtime::Trap => (ARGUMENTS_AND_OWN_STATE, &["cold", "noreturn"]),
            Runtime::Power | Runtime::Remainder => (NO_MEMORY, &["willreturn"]),
            Runtime::FirstUnset => (READS_ARGUMENTS, &["willreturn"]),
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

    pub(super) fn add_function(
        &self,
        name: &str,
        parameters: &[BasicTypeEnum<'ctx>],
        result: Option<BasicTypeEnum<'ctx>>,
    ) -> FunctionValue<'ctx> {
        let parameters: Vec<BasicMetadataTypeEnum> =
            parameters.iter().map(|&ty| ty.into()).collect();
        let ty = result.map_or_else(
            || self.context.void_type().fn_type(&parameters, false),
            |result| result.fn_type(&parameters, false),
        );
        let function = self.module.add_function(name, ty, None);
        self.mark(function, &["nounwind"]);
        function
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
