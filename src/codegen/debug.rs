//! DWARF, so that a debugger shows the source's lines, functions and variables.

use std::collections::BTreeMap;

use inkwell::AddressSpace;
use inkwell::context::Context;
use inkwell::debug_info::{
    AsDIScope, DICompileUnit, DIFile, DIFlags, DIFlagsConstants, DILocation, DIScope, DIType,
    DWARFEmissionKind, DWARFSourceLanguage, DebugInfoBuilder, debug_metadata_version,
};
use inkwell::llvm_sys::debuginfo::LLVMDIBuilderInsertDeclareRecordAtEnd;
use inkwell::module::{FlagBehavior, Module};
use inkwell::values::{AsValueRef, FunctionValue, GlobalValue, PointerValue};

use super::{Generator, Options};
use crate::ir::{FunctionId, Type, VariableId};
use crate::source::{SourceFile, Sources, Span};

pub struct DebugInfo<'ctx> {
    builder: DebugInfoBuilder<'ctx>,
    unit: DICompileUnit<'ctx>,
    files: Vec<DIFile<'ctx>>,
    /// For each native function being written, its own scope and then its lexical blocks, in order.
    scopes: Vec<Vec<Scope<'ctx>>>,
}

struct Scope<'ctx> {
    span: Span,
    parent: usize,
    scope: DIScope<'ctx>,
}

impl<'ctx> DebugInfo<'ctx> {
    pub fn new(
        context: &'ctx Context,
        module: &Module<'ctx>,
        sources: &Sources,
        options: &Options,
    ) -> Self {
        let version = context.i32_type().const_int(debug_metadata_version().into(), false);
        module.add_basic_value_flag("Debug Info Version", FlagBehavior::Warning, version);
        let folder = std::env::current_dir().unwrap_or_default().display().to_string();
        let language = DWARFSourceLanguage::C99;
        let kind = if options.has_debug_info {
            DWARFEmissionKind::Full
        } else {
            DWARFEmissionKind::LineTablesOnly
        };
        let main = &sources.files()[0].name;
        let (builder, unit) = module.create_debug_info_builder(
            true,
            language,
            main,
            &folder,
            "aula",
            options.level > 0,
            "",
            0,
            "",
            kind,
            0,
            false,
            false,
            "",
            "",
        );
        let files = sources
            .files()
            .iter()
            .map(|file: &SourceFile| builder.create_file(&file.name, &folder))
            .collect();
        Self { builder, unit, files, scopes: Vec::new() }
    }

    pub fn finish(&self) {
        self.builder.finalize();
    }

    /// The innermost scope around `span`.
    fn scope_at(&self, span: Span) -> DIScope<'ctx> {
        let scopes = self.scopes.last().expect("a function is being written");
        let mut index = scopes[1..].partition_point(|scope| scope.span.start <= span.start);
        while index > 0 && !scopes[index].span.contains(span.at_start()) {
            index = scopes[index].parent;
        }
        scopes[index].scope
    }

    fn type_of(&self, ty: &Type) -> DIType<'ctx> {
        // DWARF's encodings of base types.
        const BOOLEAN: u32 = 2;
        const FLOAT: u32 = 4;
        const SIGNED: u32 = 5;
        const CHARACTER: u32 = 6;
        let bits = ty.size() * 8;
        let alignment = ty.alignment() as u32 * 8;
        let base = |name, bits, encoding| {
            self.builder
                .create_basic_type(name, bits, encoding, DIFlags::ZERO)
                .expect("the type has a name")
                .as_type()
        };
        let address = |target| {
            self.builder.create_pointer_type("", target, 64, 64, AddressSpace::default()).as_type()
        };
        let fields: Vec<(String, DIType, u64)> = match ty {
            Type::Unit | Type::Bool => return base("bool", 8, BOOLEAN),
            Type::I8 | Type::I16 | Type::I32 | Type::I64 => return base("int", bits, SIGNED),
            Type::F64 => return base("float", bits, FLOAT),
            Type::Array(array) => {
                let indices = array.first..array.last() + 1;
                return self
                    .builder
                    .create_array_type(self.type_of(&array.element), bits, alignment, &[indices])
                    .as_type();
            }
            Type::Text => vec![
                ("text".into(), address(base("char", 8, CHARACTER)), 0),
                ("length".into(), self.type_of(&Type::I64), 8),
            ],
            Type::Pointer(target) => {
                let count = self.type_of(&Type::I32);
                vec![
                    ("start".into(), address(self.type_of(target)), 0),
                    ("offset".into(), count, 8),
                    ("length".into(), count, 12),
                ]
            }
            Type::Record(record) => {
                let fields = record.fields.iter().zip(&record.offsets).enumerate();
                fields
                    .map(|(position, (field, &offset))| {
                        (format!("_{position}"), self.type_of(field), offset)
                    })
                    .collect()
            }
        };
        let scope = self.unit.as_debug_info_scope();
        let file = self.files[0];
        let member = |(name, ty, offset): (String, DIType<'ctx>, u64)| {
            self.builder
                .create_member_type(
                    scope,
                    &name,
                    file,
                    0,
                    ty.get_size_in_bits(),
                    0,
                    offset * 8,
                    DIFlags::ZERO,
                    ty,
                )
                .as_type()
        };
        let members: Vec<DIType> = fields.into_iter().map(member).collect();
        self.builder
            .create_struct_type(
                scope,
                "",
                file,
                0,
                bits,
                alignment,
                DIFlags::ZERO,
                None,
                &members,
                0,
                None,
                "",
            )
            .as_type()
    }
}

impl<'ctx> Generator<'_, 'ctx> {
    pub(super) fn describe_function(
        &mut self,
        function: FunctionValue<'ctx>,
        name: &str,
        span: Span,
        source: Option<FunctionId>,
        locals: &[VariableId],
    ) {
        let Some(debug) = &mut self.debug else { return };
        let file = debug.files[span.file.0 as usize];
        let line = self.sources.start_of(span).line;
        let source = source.map(|id| &self.program[id]);
        let result = source
            .filter(|source| source.result != Type::Unit)
            .map(|source| debug.type_of(&source.result));
        let parameters = source.iter().flat_map(|source| &source.parameters);
        let parameters: Vec<_> =
            parameters.map(|&id| debug.type_of(&self.program[id].ty)).collect();
        let ty = debug.builder.create_subroutine_type(file, result, &parameters, DIFlags::ZERO);
        let subprogram = debug.builder.create_function(
            file.as_debug_info_scope(),
            name,
            None,
            file,
            line,
            ty,
            true,
            true,
            line,
            DIFlags::ZERO,
            self.options.level > 0,
        );
        function.set_subprogram(subprogram);

        // Variables whose scopes end together share a block, which starts at the first of them.
        let mut starts = BTreeMap::new();
        for variable in locals
            .iter()
            .map(|&local| &self.program[local])
            .filter(|variable| !variable.is_temporary)
        {
            starts.entry(variable.scope.end).or_insert(variable.scope);
        }
        let mut blocks: Vec<Span> = starts.into_values().collect();
        blocks.sort();
        let mut scopes = vec![Scope { span, parent: 0, scope: subprogram.as_debug_info_scope() }];
        for block in blocks {
            let mut parent = scopes.len() - 1;
            while parent > 0 && !scopes[parent].span.contains(block) {
                parent = scopes[parent].parent;
            }
            let start = self.sources.start_of(block);
            let scope = debug
                .builder
                .create_lexical_block(scopes[parent].scope, file, start.line, start.column)
                .as_debug_info_scope();
            scopes.push(Scope { span: block, parent, scope });
        }
        debug.scopes.push(scopes);
        // What comes before the first statement is the prologue, which a debugger steps over.
        self.builder.unset_current_debug_location();
    }

    pub(super) fn leave_debug_scope(&mut self) {
        self.debug.as_mut().and_then(|debug| debug.scopes.pop());
    }

    fn location(&self, span: Span) -> Option<DILocation<'ctx>> {
        let debug = self.debug.as_ref()?;
        let position = self.sources.start_of(span);
        let mut scope = debug.scope_at(span);
        // The entry function also runs the initialisers of included files.
        if debug.scopes.last()?[0].span.file != span.file {
            scope = debug
                .builder
                .create_lexical_block(
                    scope,
                    debug.files[span.file.0 as usize],
                    position.line,
                    position.column,
                )
                .as_debug_info_scope();
        }
        Some(debug.builder.create_debug_location(
            self.context,
            position.line,
            position.column,
            scope,
            None,
        ))
    }

    /// Attributes the next instructions to `span`.
    pub(super) fn locate(&self, span: Span) {
        self.location(span).inspect(|&location| self.builder.set_current_debug_location(location));
    }

    pub(super) fn locate_exit(&self, id: FunctionId) {
        let function = &self.program[id];
        let last_statement = function.body.last().map_or(function.span, |last| last.span.at_end());
        self.locate(if id == FunctionId::ENTRY { self.program.end } else { last_statement });
    }

    pub(super) fn describe_global(&self, id: VariableId, global: GlobalValue<'ctx>) {
        let (Some(debug), true, variable) =
            (&self.debug, self.options.has_debug_info, &self.program[id])
        else {
            return;
        };
        let file = debug.files[variable.span.file.0 as usize];
        let line = self.sources.start_of(variable.span).line;
        let scope = debug.unit.as_debug_info_scope();
        let ty = debug.type_of(&variable.ty);
        let described = debug.builder.create_global_variable_expression(
            scope,
            &variable.name,
            "",
            file,
            line,
            ty,
            true,
            None,
            None,
            0,
        );
        global.set_metadata(
            described.as_metadata_value(self.context),
            self.context.get_kind_id("dbg"),
        );
    }

    pub(super) fn describe_local(
        &self,
        id: VariableId,
        slot: PointerValue<'ctx>,
        is_on_heap: bool,
    ) {
        const DEREFERENCE: i64 = 6;
        let variable = &self.program[id];
        let (Some(debug), Some(body), false) = (
            &self.debug,
            self.bodies.last(),
            variable.is_temporary || !self.options.has_debug_info,
        ) else {
            return;
        };
        let file = debug.files[variable.span.file.0 as usize];
        let start = self.sources.start_of(variable.span);
        let ty = debug.type_of(&variable.ty);
        let parameters = match variable.owner {
            Some(owner) if self.bodies.len() == 1 => &self.program[owner].parameters[..],
            _ => &[],
        };
        let number = parameters
            .iter()
            .position(|&parameter| parameter == id)
            .and_then(|position| u16::try_from(position + 1).ok());
        let scope =
            if number.is_some() { debug.scopes[0][0].scope } else { debug.scope_at(variable.span) };
        let described = match number {
            Some(number) => debug.builder.create_parameter_variable(
                scope,
                &variable.name,
                number.into(),
                file,
                start.line,
                ty,
                true,
                DIFlags::ZERO,
            ),
            None => debug.builder.create_auto_variable(
                scope,
                &variable.name,
                file,
                start.line,
                ty,
                true,
                DIFlags::ZERO,
                0,
            ),
        };
        let route = debug.builder.create_expression(if is_on_heap {
            vec![DEREFERENCE]
        } else {
            Vec::new()
        });
        let location = debug.builder.create_debug_location(
            self.context,
            start.line,
            start.column,
            scope,
            None,
        );
        let block = body.prologue.get_insert_block().expect("the prologue is open");
        // SAFETY: every argument is a live object of this module. inkwell's own wrapper is avoided
        // because it treats the record that LLVM returns as an instruction.
        unsafe {
            LLVMDIBuilderInsertDeclareRecordAtEnd(
                debug.builder.as_mut_ptr(),
                slot.as_value_ref(),
                described.as_mut_ptr(),
                route.as_mut_ptr(),
                location.as_mut_ptr(),
                block.as_mut_ptr(),
            );
        }
    }
}
