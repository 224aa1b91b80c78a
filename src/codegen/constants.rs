//! Read-only data: string literals, the table of sites, and the program's description.

use std::collections::HashMap;
use std::rc::Rc;

use inkwell::module::Linkage;
use inkwell::values::{BasicValue, BasicValueEnum, PointerValue};

use super::runtime::Runtime;
use super::{Generator, Result};
use crate::ir::{FunctionId, Type};
use crate::source::Span;

#[derive(Default)]
pub struct Constants<'ctx> {
    literals: HashMap<Rc<str>, PointerValue<'ctx>>,
    texts: HashMap<Rc<str>, BasicValueEnum<'ctx>>,
    shapes: HashMap<Vec<(u64, u64)>, PointerValue<'ctx>>,
    site_numbers: HashMap<[u32; 5], u32>,
    /// As `SiteRecord` in the runtime.
    sites: Vec<[u32; 5]>,
    strings: Vec<u8>,
    string_offsets: HashMap<Vec<u8>, u32>,
}

impl Constants<'_> {
    fn intern(&mut self, string: &[u8]) -> u32 {
        if let Some(&offset) = self.string_offsets.get(string) {
            return offset;
        }
        let offset = self.strings.len() as u32;
        self.strings.extend(string.iter().chain(&[0]));
        self.string_offsets.insert(string.into(), offset);
        offset
    }
}

impl<'ctx> Generator<'_, 'ctx> {
    pub(super) fn constant(&self, name: &str, value: impl BasicValue<'ctx>) -> PointerValue<'ctx> {
        let global = self.module.add_global(value.as_basic_value_enum().get_type(), None, name);
        global.set_initializer(&value);
        global.set_constant(true);
        global.set_linkage(Linkage::Private);
        global.set_unnamed_addr(true);
        global.as_pointer_value()
    }

    /// The number by which the runtime knows a place that can fail.
    pub(super) fn site(&mut self, span: Span, subject: &str) -> BasicValueEnum<'ctx> {
        let (position, constants) = (self.sources.start_of(span), &mut self.constants);
        let file = constants.intern(self.sources.file(span.file).name.as_bytes());
        let record = [
            file,
            position.line,
            position.column,
            constants.intern(subject.as_bytes()),
            subject.len() as u32,
        ];
        let number = *constants.site_numbers.entry(record).or_insert_with(|| {
            constants.sites.push(record);
            constants.sites.len() as u32 - 1
        });
        self.int32(number).into()
    }

    /// The bare bytes of a string that is only printed.
    pub(super) fn literal(&mut self, text: &Rc<str>) -> PointerValue<'ctx> {
        if !self.constants.literals.contains_key(text) {
            let bytes = self.constant("literal", self.context.const_string(text.as_bytes(), false));
            self.constants.literals.insert(text.clone(), bytes);
        }
        self.constants.literals[text]
    }

    /// A string value. Its header of zeros tells the runtime not to count it.
    pub(super) fn text(&mut self, text: &Rc<str>) -> Result<BasicValueEnum<'ctx>> {
        const HEADER_WORDS: u32 = 3;
        if !self.constants.texts.contains_key(text) {
            let header = self.context.i64_type().array_type(HEADER_WORDS).const_zero();
            let bytes = self.context.const_string(text.as_bytes(), true);
            let buffer = self
                .constant("text", self.context.const_struct(&[header.into(), bytes.into()], false));
            let start = self.offset(buffer, &Type::I64, self.size(HEADER_WORDS.into()), "")?;
            let value = self.assemble(
                &Type::Text,
                &[start.into(), self.size(text.len() as u64).into()],
                "",
            )?;
            self.constants.texts.insert(text.clone(), value);
        }
        Ok(self.constants.texts[text])
    }

    /// The number of dimensions, then the extent and the stride of each.
    pub(super) fn shape(&mut self, shape: Vec<(u64, u64)>) -> PointerValue<'ctx> {
        if let Some(&known) = self.constants.shapes.get(&shape) {
            return known;
        }
        let numbers = [shape.len() as u64]
            .into_iter()
            .chain(shape.iter().flat_map(|&(extent, stride)| [extent, stride]));
        let numbers: Vec<_> = numbers.map(|number| self.size(number)).collect();
        let table = self.constant("shape", self.context.i64_type().const_array(&numbers));
        self.constants.shapes.insert(shape, table);
        table
    }

    /// C's `main`, which hands the runtime its `Program`.
    pub(super) fn define_main(&mut self) -> Result<()> {
        /// What surely fits on the stack that a process starts with.
        const ORDINARY_STACK: u64 = 1 << 20;
        let is_recursive = self.program.functions.iter().any(|function| function.frame_cost > 0);
        let (settings, end_site) = (self.options.settings, self.site(self.program.end, ""));
        let (images, journal) =
            (self.constants.intern(&settings.images), self.constants.intern(&settings.journal));
        let numbers: Vec<_> =
            self.constants.sites.as_flattened().iter().map(|&number| self.int32(number)).collect();
        let fields = [
            self.functions[FunctionId::ENTRY.0].value.as_global_value().as_pointer_value().into(),
            self.constant("aula.sites", self.context.i32_type().const_array(&numbers)).into(),
            self.constant(
                "aula.strings",
                self.context.const_string(&self.constants.strings, false),
            )
            .into(),
            self.int32(images).into(),
            self.int32(journal).into(),
            self.int32(settings.locale as u32).into(),
            self.int32(is_recursive || self.stack_total > ORDINARY_STACK).into(),
            end_site,
        ];
        let description = self.constant("aula.program", self.context.const_struct(&fields, false));

        let main = self.add_function("main", &[], Some(self.context.i32_type().into()));
        self.builder.position_at_end(self.context.append_basic_block(main, "start"));
        self.builder.unset_current_debug_location();
        let status = self.ask_runtime(Runtime::Start, &[description.into()])?;
        self.builder.build_return(Some(&status)).map(drop)
    }
}
