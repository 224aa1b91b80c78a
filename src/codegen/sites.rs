//! The table of places that can fail, and the program's description for the runtime.

use std::collections::HashMap;

use inkwell::values::BasicValueEnum;

use super::catalogue::Runtime;
use super::{Generator, Result};
use crate::ir::{FunctionId, Subject};
use crate::shared::fault::NO_SITE;
use crate::source::{FileId, Span};

/// As `SiteRecord` in the runtime.
type Record = [u32; 9];

#[derive(Default)]
pub struct Sites {
    numbers: HashMap<Record, u32>,
    records: Vec<Record>,
    /// The same sites, for listings.
    pub places: Vec<(Span, String)>,
    strings: Vec<u8>,
    string_offsets: HashMap<Vec<u8>, u32>,
    /// One line may be long and hold many sites, so it is hashed only once.
    line_offsets: HashMap<(FileId, u32), u32>,
}

impl Sites {
    fn intern(&mut self, string: &[u8]) -> u32 {
        if let Some(&offset) = self.string_offsets.get(string) {
            return offset;
        }
        let offset = self.strings.len() as u32;
        self.strings.extend(string.iter().chain(&[0]));
        self.string_offsets.insert(string.into(), offset);
        offset
    }

    fn intern_line(&mut self, key: (FileId, u32), text: &str) -> u32 {
        let offset =
            self.line_offsets.get(&key).copied().unwrap_or_else(|| self.intern(text.as_bytes()));
        self.line_offsets.insert(key, offset);
        offset
    }
}

impl<'ctx> Generator<'_, 'ctx> {
    /// The number by which the runtime knows a place that can fail.
    pub(super) fn site<'s>(
        &mut self,
        span: Span,
        subject: impl Into<Subject<'s>>,
    ) -> BasicValueEnum<'ctx> {
        let number = self.site_number(span, subject.into(), self.options.has_source);
        self.int32(number.cast_signed()).into()
    }

    pub(super) fn site_number(&mut self, span: Span, subject: Subject, is_quoted: bool) -> u32 {
        if !self.options.has_checks {
            return NO_SITE;
        }
        let declared = subject
            .declared
            .map_or(NO_SITE, |span| self.site_number(span, Subject::default(), false));
        let owner = self.owner_of(span);
        let site = subject.at(span, self.sources);
        let sites = &mut self.sites;
        let record = [
            sites.intern(site.place.file.as_bytes()),
            site.place.line,
            site.place.column,
            site.width,
            if is_quoted {
                sites.intern_line((span.file, site.place.line), site.source_line)
            } else {
                sites.intern(b"")
            },
            sites.intern(site.subject.as_bytes()),
            site.subject.len() as u32,
            declared,
            owner,
        ];
        *sites.numbers.entry(record).or_insert_with(|| {
            sites.records.push(record);
            sites.places.push((span, subject.name.into()));
            sites.records.len() as u32 - 1
        })
    }

    /// C's `main`, which hands the runtime its `Program`.
    pub(super) fn define_main(&mut self) -> Result<()> {
        self.shadow_stack.function = FunctionId::ENTRY;
        let settings = &self.options.settings;
        let end_site = self.site(self.program.end, "");
        let images = self.sites.intern(&settings.images);
        let journal = self.options.journal.unwrap_or(-1);
        let numbers: Vec<_> =
            self.sites.records.as_flattened().iter().map(|&number| self.int32(number)).collect();
        let [functions, trail, last_entered] = self.describe_calls();
        let fields = [
            self.functions[FunctionId::ENTRY.0].value.as_global_value().as_pointer_value().into(),
            self.constant("aula.sites", self.context.i32_type().const_array(&numbers)).into(),
            self.constant("aula.strings", self.context.const_string(&self.sites.strings, false))
                .into(),
            functions.into(),
            trail.into(),
            last_entered.into(),
            self.int32(images).into(),
            self.int32(journal).into(),
            self.int32(settings.locale as u32).into(),
            end_site,
        ];
        let description = self.constant("aula.program", self.context.const_struct(&fields, false));

        let main =
            self.module.add_function("main", self.context.i32_type().fn_type(&[], false), None);
        self.begin_without_source(main);
        let status = self.ask_runtime(Runtime::Start, &[description.into()])?;
        self.builder.build_return(Some(&status)).map(drop)
    }
}
