//! LLVM IR with comments: functions first, then the runtime's declarations, then the data.

use inkwell::llvm_sys::core::{LLVMGetDebugLocFilename, LLVMGetDebugLocLine};
use inkwell::values::{AsValueRef, CallSiteValue, InstructionValue};

use super::super::catalogue::Runtime;
use super::Generated;
use super::notes::Note;
use crate::ir::Tracking;

/// LLVM's text, sorted by kind.
#[derive(Default)]
pub struct Listing {
    heading: Vec<String>,
    pub functions: Vec<Function>,
    declarations: Vec<String>,
    data: Vec<String>,
    ending: Vec<String>,
}

pub struct Function {
    pub name: String,
    header: String,
    pub lines: Vec<Line>,
}

pub enum Line {
    Label(String),
    Source(String),
    Code { text: String, note: Option<String> },
}

impl Generated<'_, '_> {
    pub fn llvm(&self) -> Vec<u8> {
        let Listing { mut heading, functions, declarations, data, ending } = self.listing();
        if self.options.has_checks {
            let note = if self.options.level > 0 { Note::Optimised {} } else { Note::Checked {} };
            // The first line stays the one by which a file is known to be LLVM IR.
            heading.insert(1, format!("; {}", self.word(note)));
        }
        let definition = |function: Function| {
            let lines = function.lines.into_iter().enumerate().map(|(position, line)| match line {
                Line::Label(name) if position == 0 => format!("{name}:"),
                Line::Label(name) => format!("\n{name}:"),
                Line::Source(quotation) => format!("  ; {quotation}"),
                Line::Code { text, note } => commented(text, note),
            });
            [function.header].into_iter().chain(lines).chain(["}".into()]).collect()
        };
        let titled = |title: Note, lines: Vec<String>| {
            [vec![format!("; {}", self.word(title)); lines.len().min(1)], lines].concat()
        };
        let sections = [heading].into_iter().chain(functions.into_iter().map(definition));
        let sections = sections.chain([
            titled(Note::Runtime {}, declarations),
            titled(Note::Tables {}, data),
            ending,
        ]);
        let texts: Vec<String> = sections
            .filter(|lines| !lines.is_empty())
            .map(|lines| lines.join("\n") + "\n")
            .collect();
        texts.join("\n").into()
    }

    pub(super) fn listing(&self) -> Listing {
        let defined =
            || self.module.get_functions().filter(|function| function.count_basic_blocks() > 0);
        let instructions = defined()
            .flat_map(|function| function.get_basic_block_iter())
            .flat_map(|block| block.get_instructions());
        let mut about = instructions
            .map(|instruction| (self.source_of(instruction), self.note_on(instruction)))
            .collect::<Vec<_>>()
            .into_iter();
        if !self.options.has_debug_info {
            self.module.strip_debug_info();
        }
        let mut names =
            defined().map(|function| function.get_name().to_string_lossy().into_owned());
        let text = self.module.print_to_string().to_string();
        let mut listing = Listing::default();
        let mut lines =
            text.lines().filter(|line| !line.is_empty() && !line.starts_with("; Function Attrs"));
        while let Some(line) = lines.next() {
            match line.split(' ').next().unwrap_or_default() {
                "define" => {
                    let lines =
                        self.body(lines.by_ref().take_while(|&line| line != "}"), &mut about);
                    listing.functions.push(Function {
                        name: names.next().unwrap_or_default(),
                        header: line.into(),
                        lines,
                    });
                }
                "declare" => listing.declarations.push(commented(line.into(), self.purpose(line))),
                "@aula.sites" => {
                    listing.data.extend([format!("; {}", self.word(Note::Sites {})), line.into()])
                }
                "@aula.functions" => listing
                    .data
                    .extend([format!("; {}", self.word(Note::Functions {})), line.into()]),
                "@aula.program" => listing
                    .data
                    .extend([format!("; {}", self.word(Note::Description {})), line.into()]),
                name if name.starts_with('@') => listing.data.push(line.into()),
                name if name == "attributes" || name.starts_with('!') => {
                    listing.ending.push(line.into())
                }
                "source_filename" | "target" => listing.heading.push(line.into()),
                name if name.starts_with('%') => listing.heading.push(line.into()),
                _ => {}
            }
        }
        listing
    }

    /// `about` gives the source line and the note of each instruction in turn.
    fn body<'t>(
        &self,
        text: impl Iterator<Item = &'t str>,
        about: &mut impl Iterator<Item = (Option<String>, Option<String>)>,
    ) -> Vec<Line> {
        let mut lines = Vec::new();
        let mut quoted = None;
        for text in text {
            let Some(indented) = text.strip_prefix("  ") else {
                let name = text.split_once(" ; preds").map_or(text, |(label, _)| label);
                lines.push(Line::Label(
                    name.split(" ; No pred")
                        .next()
                        .unwrap_or(name)
                        .trim_end()
                        .trim_end_matches(':')
                        .into(),
                ));
                continue;
            };
            // The cases of a `switch`, and records for a debugger, are no instructions of their own.
            let (source, note) = if indented.starts_with([' ', ']']) { None } else { about.next() }
                .unwrap_or_default();
            if source.is_some() && source != quoted {
                quoted.clone_from(&source);
                lines.extend(source.map(Line::Source));
            }
            let has_mark = text.contains(&Tracking::MARK.to_string())
                || (indented.starts_with("%is.mark") && text.contains("= icmp"))
                || (text.contains("memset") && text.contains("i8 -128"));
            let note = note.or(has_mark.then(|| self.word(Note::Mark {})));
            let note =
                note.or(indented.starts_with("%exhausted").then(|| self.word(Note::Budget {})));
            let note =
                note.or(indented.starts_with("store volatile").then(|| self.word(Note::Trail {})));
            lines.push(Line::Code { text: text.into(), note });
        }
        lines
    }

    fn source_of(&self, instruction: InstructionValue) -> Option<String> {
        let mut length = 0;
        // SAFETY: the instruction is alive, and LLVM gives the name's length, which inkwell cannot ask for.
        let (file, line) = unsafe {
            let name = LLVMGetDebugLocFilename(instruction.as_value_ref(), &mut length)
                .cast::<u8>()
                .as_ref()?;
            (
                std::slice::from_raw_parts(name, length as usize),
                LLVMGetDebugLocLine(instruction.as_value_ref()),
            )
        };
        self.quote(&String::from_utf8_lossy(file), line)
    }

    fn note_on(&self, instruction: InstructionValue) -> Option<String> {
        let call = CallSiteValue::try_from(instruction).ok()?;
        let function = Runtime::named(call.get_called_fn_value()?.get_name().to_str().ok()?)?;
        let constant = |position| {
            let value =
                instruction.get_operand(position)?.value().filter(|value| value.is_int_value())?;
            value.into_int_value().get_zero_extended_constant()
        };
        self.explain_call(function, &(0..call.count_arguments()).map(constant).collect::<Vec<_>>())
    }

    fn purpose(&self, declaration: &str) -> Option<String> {
        let function = Runtime::named(declaration.split_once('@')?.1.split_once('(')?.0)?;
        let parameters: Vec<&str> = function.parameters().collect();
        Some(format!(
            "({}) {}",
            parameters.join(", "),
            function.purpose(self.options.settings.locale)
        ))
    }
}

fn commented(code: String, note: Option<String>) -> String {
    note.map_or(code.clone(), |note| format!("{code}  ; {note}"))
}
