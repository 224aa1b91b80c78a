//! Print statements.

use inkwell::values::BasicValueEnum;

use super::catalogue::Runtime;
use super::{Generator, Result};
use crate::ir::{Expr, ExprKind, Printed, Type};
use crate::source::Span;

/// One `aula_printf` in the making.
#[derive(Default)]
struct Formatted<'ctx> {
    format: String,
    values: Vec<BasicValueEnum<'ctx>>,
}

impl<'ctx> Generator<'_, 'ctx> {
    pub(super) fn print(&mut self, parts: &[Printed], span: Span) -> Result<()> {
        /// Those that are passed in registers.
        const MOST_VALUES: usize = 5;
        let calls =
            parts.iter().map(|part| self.printing_call(part)).collect::<Result<Vec<_>>>()?;
        let site = self.site(span, "");
        let mut formatted = Formatted::default();
        let mut pending = parts.iter().zip(calls).peekable();
        while let Some((part, (function, arguments))) = pending.next() {
            let is_integer = matches!(function, Runtime::PrintI32 | Runtime::PrintI64);
            if let Some(byte) = pending.peek().and_then(|(next, _)| only_byte(next))
                && is_integer
                && self.is_tuning()
            {
                let value = self.widen(arguments[0].into_int_value())?.into();
                self.call_runtime(
                    Runtime::PrintIntegerAnd,
                    &[site, value, self.int32(byte).into()],
                )?;
                pending.next();
            } else if let Some(format) = self.as_format(part) {
                formatted.format += &format;
                if function != Runtime::PrintLiteral {
                    formatted.values.extend(arguments.first());
                }
                if formatted.values.len() == MOST_VALUES {
                    self.print_formatted(&mut formatted)?;
                }
            } else {
                self.print_formatted(&mut formatted)?;
                self.call_runtime(function, &[&[site], &arguments[..]].concat())?;
            }
        }
        self.print_formatted(&mut formatted)
    }

    /// The textbook translation prints as C would, where it can.
    fn as_format(&self, part: &Printed) -> Option<String> {
        let Printed::Value(value, _) = part else { return None };
        match (&value.kind, &value.ty) {
            _ if self.options.has_checks => None,
            (ExprKind::Text(text), _) => Some(text.replace('%', "%%")),
            (_, Type::I32) => Some("%d".into()),
            (_, Type::I64) => Some("%ld".into()),
            _ => None,
        }
    }

    fn print_formatted(&mut self, formatted: &mut Formatted<'ctx>) -> Result<()> {
        let Formatted { format, values } = std::mem::take(formatted);
        if !format.is_empty() {
            let format =
                self.constant("format", self.context.const_string(format.as_bytes(), true));
            self.call_runtime(Runtime::Printf, &[&[format.into()], &values[..]].concat())?;
        }
        Ok(())
    }

    /// Evaluates a part, and returns the call that will print it.
    fn printing_call(&mut self, part: &Printed) -> Result<(Runtime, Vec<BasicValueEnum<'ctx>>)> {
        Ok(match part {
            Printed::Value(Expr { kind: ExprKind::Text(text), .. }, _) => (
                Runtime::PrintLiteral,
                vec![self.literal(text).into(), self.size(text.len() as u64).into()],
            ),
            Printed::Value(expr, notation) => {
                let value = self.expression(expr)?;
                let notation = self.int32(*notation as u32).into();
                match expr.ty {
                    Type::Text => (Runtime::PrintText, vec![value]),
                    Type::Bool => (Runtime::PrintBool, vec![value, notation]),
                    Type::F64 => (Runtime::PrintFloat, vec![value, notation]),
                    Type::I32 => (Runtime::PrintI32, vec![value]),
                    _ => (Runtime::PrintI64, vec![value]),
                }
            }
            Printed::Line(text) => (Runtime::PrintLine, vec![self.expression(text)?]),
            Printed::Array { preparation, array, checked } => {
                self.block(preparation)?;
                (Runtime::PrintArray, self.printable_array(array, *checked)?)
            }
        })
    }
}

fn only_byte(part: &Printed) -> Option<u8> {
    match part {
        Printed::Value(Expr { kind: ExprKind::Text(text), .. }, _) if text.len() == 1 => {
            text.bytes().next()
        }
        _ => None,
    }
}
