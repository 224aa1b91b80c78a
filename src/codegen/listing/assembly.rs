//! Assembly with comments, made from its directives for a debugger.

use std::collections::HashMap;

use inkwell::targets::FileType;

use super::super::catalogue::Runtime;
use super::super::target;
use super::Generated;
use super::notes::Note;
use crate::ir::Tracking;

/// After a single `#`, a number would be taken for a line marker.
const COMMENT: &str = if cfg!(target_arch = "x86_64") { "##" } else { "//" };

impl Generated<'_, '_> {
    pub fn assembly(&self) -> Vec<u8> {
        let bytes = target::write(&self.module, &self.machine, FileType::Assembly);
        let text = String::from_utf8_lossy(&bytes);
        let mut listing = String::new();
        let mut files = HashMap::new();
        let mut quoted = None;
        let mut is_in_debug_section = false;
        let mut arguments = Arguments::default();
        for line in text.trim_end_matches('\0').lines() {
            let words: Vec<&str> = line.split_whitespace().take(4).collect();
            let mut source = None;
            let is_for_debugger = match words[..] {
                [".section", name, ..] => {
                    is_in_debug_section = name.starts_with(".debug_");
                    false
                }
                [".file", number, _, ..] if number.parse::<u32>().is_ok() => {
                    files.insert(number, last_string(line));
                    true
                }
                [".loc", file, line, ..] => {
                    source = files.get(file).and_then(|file| self.quote(file, line.parse().ok()?));
                    true
                }
                [label] => label.starts_with(".Ltmp") || label.starts_with(".Lfunc_begin"),
                [directive, ..] => directive == ".cfi_sections",
                [] => false,
            };
            if source.is_some() && source != quoted {
                listing += &format!("\t{COMMENT} {}\n", source.as_deref().unwrap_or_default());
                quoted = source;
            }
            if self.options.has_debug_info || !(is_for_debugger || is_in_debug_section) {
                listing += line;
                if let Some(note) = self.note_on_line(&words, &mut arguments) {
                    listing += &format!("\t{COMMENT} {note}");
                }
                listing += "\n";
            }
        }
        listing.into()
    }

    fn note_on_line(&self, words: &[&str], arguments: &mut Arguments) -> Option<String> {
        if let ["callq" | "jmp", callee, ..] = words {
            let function = Runtime::named(callee.trim_end_matches("@PLT"));
            let known = std::mem::take(arguments);
            let function = function?;
            // Only integers are passed in these registers, and a float comes before a notation.
            let passed = function.parameters().take_while(|&name| name != "value").count();
            let purpose = function.purpose(self.options.settings.locale);
            return Some(
                self.explain_call(function, &known.0[..passed.min(3)])
                    .map_or(purpose.clone(), |codes| format!("{purpose}: {codes}")),
            );
        }
        arguments.follow(words);
        words.contains(&&*format!("${},", Tracking::MARK)).then(|| self.word(Note::Mark {}))
    }
}

/// The constants in the registers for a call's first three integers, on x86-64.
#[derive(Default)]
struct Arguments([Option<u64>; 3]);

impl Arguments {
    fn follow(&mut self, words: &[&str]) {
        if words.first().is_some_and(|word| word.ends_with(':')) {
            *self = Self::default();
        }
        for (known, name) in self.0.iter_mut().zip(["di", "si", "dx"]) {
            match *words {
                ["xorl", from, to] if to.ends_with(name) && from.trim_end_matches(',') == to => {
                    *known = Some(0)
                }
                ["movl", from, to] if to.ends_with(name) => {
                    *known = from
                        .strip_prefix('$')
                        .and_then(|number| number.trim_end_matches(',').parse::<i64>().ok())
                        .map(i64::cast_unsigned)
                }
                _ if words
                    .iter()
                    .skip(1)
                    .any(|operand| operand.trim_end_matches('l').ends_with(name)) =>
                {
                    *known = None
                }
                _ => {}
            }
        }
    }
}

/// The last quoted string of a directive, without its escapes.
fn last_string(line: &str) -> String {
    let mut bytes = line.bytes();
    let mut string = Vec::new();
    let mut is_inside = false;
    while let Some(byte) = bytes.next() {
        match byte {
            b'"' => {
                is_inside = !is_inside;
                string.truncate(if is_inside { 0 } else { string.len() });
            }
            b'\\' => string.extend(bytes.next().map(|first| match first {
                b'0'..=b'3' => {
                    bytes.by_ref().take(2).fold(first - b'0', |code, digit| code * 8 + (digit & 7))
                }
                b'n' => b'\n',
                b't' => b'\t',
                b'r' => b'\r',
                quoted => quoted,
            })),
            _ if is_inside => string.push(byte),
            _ => {}
        }
    }
    String::from_utf8_lossy(&string).into()
}
