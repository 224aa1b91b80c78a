//! The IR as text, with every decision that the code generator acts on. docs/llvm.md has the notation.

use std::fmt::{self, Display, Formatter};

use super::{
    Block, Expr, ExprKind, FloatOp, FunctionId, IntOp, Label, Logged, Logic, Overflow, Place,
    PlaceKind, Printed, Program, Stmt, StmtKind, Tracking, Type, VariableId, is_last_resort,
};
use crate::source::{FileId, Sources, Span};

/// A program, with each line of the source quoted above its code.
pub struct Listing<'a>(pub &'a Program, pub &'a Sources);

impl Display for Listing<'_> {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        let Self(program, sources) = *self;
        let mut printer = Printer { program, sources, out, depth: 0, quoted: None };
        if program.gains_from_wide_vectors {
            writeln!(printer.out, "multiversioned for AVX2")?;
        }
        for id in
            (0..program.variables.len()).map(VariableId).filter(|&id| program[id].owner.is_none())
        {
            printer.variable("global", id)?;
            writeln!(printer.out)?;
        }
        program
            .function_ids()
            .zip(program.locals())
            .try_for_each(|(id, locals)| printer.function(id, &locals))
    }
}

impl Display for Type {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        match self {
            Self::Unit => write!(out, "unit"),
            Self::Bool => write!(out, "bool"),
            Self::I8 => write!(out, "i8"),
            Self::I16 => write!(out, "i16"),
            Self::I32 => write!(out, "i32"),
            Self::I64 => write!(out, "i64"),
            Self::F64 => write!(out, "f64"),
            Self::Text => write!(out, "text"),
            Self::Array(array) => {
                write!(out, "[{}..{}]{}", array.first, array.last(), array.element)
            }
            Self::Record(record) => {
                let fields: Vec<String> = record.fields.iter().map(Self::to_string).collect();
                write!(out, "{{{}}}", fields.join(", "))
            }
            Self::Pointer(target) => write!(out, "*{target}"),
        }
    }
}

impl Display for Label {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        write!(out, "'{}.{}", self.name, self.number)
    }
}

struct Printer<'a, 'f> {
    program: &'a Program,
    out: &'a mut Formatter<'f>,
    sources: &'a Sources,
    depth: usize,
    /// The last line that was quoted.
    quoted: Option<(FileId, u32)>,
}

/// Writes its arguments in order; each is anything that implements `Show`.
macro_rules! show {
    ($printer:expr, $($part:expr),+) => {{
        $(Show::show(&$part, $printer)?;)+
        Ok::<(), fmt::Error>(())
    }};
}

trait Show {
    fn show(&self, printer: &mut Printer) -> fmt::Result;
}

macro_rules! showable {
    ($($type:ty => |$printer:ident, $value:ident| $body:expr;)*) => {$(
        impl Show for $type {
            fn show(&self, $printer: &mut Printer) -> fmt::Result {
                let $value = self;
                $body
            }
        }
    )*};
}

showable! {
    str => |printer, text| printer.out.write_str(text);
    String => |printer, text| printer.out.write_str(text);
    VariableId => |printer, id| write!(printer.out, "{}.{}", printer.program[*id].name, id.0);
    Block => |printer, block| printer.block(block);
    Expr => |printer, expr| printer.expression(expr);
    Box<Expr> => |printer, expr| printer.expression(expr);
    Place => |printer, place| printer.place(place);
    Box<Place> => |printer, place| printer.place(place);
    Printed => |printer, part| printer.printed(part);
    Vec<Expr> => |printer, list| printer.list(list);
}

/// An operand whose range decides which instructions are used.
struct Ranged<'a>(&'a Expr);

impl Show for Ranged<'_> {
    fn show(&self, printer: &mut Printer) -> fmt::Result {
        let Self(expr) = self;
        printer.expression(expr)?;
        let (values, whole) = (expr.values(), expr.ty.range());
        if expr.is_constant() || values == whole || values.is_empty() {
            return Ok(());
        }
        let end = |end: i64, limit| if end == limit { String::new() } else { end.to_string() };
        write!(printer.out, "{{{}..{}}}", end(values.low, whole.low), end(values.high, whole.high))
    }
}

impl<T: Show + ?Sized> Show for &T {
    fn show(&self, printer: &mut Printer) -> fmt::Result {
        T::show(self, printer)
    }
}

fn mark(checked: bool) -> &'static str {
    if checked { "!" } else { "" }
}

impl Printer<'_, '_> {
    fn new_line(&mut self) -> fmt::Result {
        // Indenting without limit would make the output quadratic in the nesting.
        const DEEPEST_INDENT: usize = 40;
        write!(self.out, "\n{:1$}", "", 2 * self.depth.min(DEEPEST_INDENT))
    }

    fn quote(&mut self, span: Span) -> fmt::Result {
        let line = self.sources.start_of(span).line;
        if self.quoted.replace((span.file, line)) == Some((span.file, line)) {
            return Ok(());
        }
        show!(self, "; ", self.sources.file(span.file).quote(line))?;
        self.new_line()
    }

    fn list(&mut self, items: &[impl Show]) -> fmt::Result {
        items
            .iter()
            .enumerate()
            .try_for_each(|(index, item)| show!(self, if index == 0 { "" } else { ", " }, item))
    }

    fn variable(&mut self, keyword: &str, id: VariableId) -> fmt::Result {
        let variable = &self.program[id];
        let tracking = match variable.tracking {
            Tracking::None => "",
            Tracking::Flags => " tracked",
            Tracking::Mark => " tracked by value",
        };
        let escapes = if variable.escapes { " on the heap" } else { "" };
        let stored = Some(self.program.stored(id).ty).filter(|stored| *stored != variable.ty);
        let narrow = stored.map_or(String::new(), |ty| format!(" stored as {}", ty.innermost()));
        show!(self, keyword, " ", id, format!(": {}", variable.ty), narrow, tracking, escapes)
    }

    fn function(&mut self, id: FunctionId, locals: &[VariableId]) -> fmt::Result {
        let function = &self.program[id];
        if function.is_inlined {
            return show!(self, "\nfunction ", function.name, ", inlined everywhere\n");
        }
        let keyword = if id == FunctionId::ENTRY { "entry " } else { "\nfunction " };
        show!(self, keyword, function.name, "(")?;
        self.list(&function.parameters)?;
        write!(self.out, ") -> {}", function.result)?;
        if function.frame_cost > 0 {
            write!(self.out, "\n  recursive, each call costs {}", function.frame_cost)?;
        }
        if !function.is_optimised {
            show!(self, "\n  not optimised by LLVM")?;
        }
        if let Some(globals) = &function.replay {
            show!(self, "\n  has a lean copy, replayed on failure")?;
            if !globals.is_empty() {
                show!(self, " after restoring ")?;
                self.list(globals)?;
            }
        }
        if function.inlined_levels > 0 {
            write!(self.out, "\n  inlined into itself, levels: {}", function.inlined_levels)?;
        }
        for &local in locals {
            self.variable("\n  local", local)?;
        }
        show!(self, "\n", function.body)?;
        show!(self, "\n")
    }

    fn block(&mut self, block: &Block) -> fmt::Result {
        show!(self, "{")?;
        self.depth += 1;
        for stmt in block {
            self.new_line()?;
            self.quote(stmt.span)?;
            self.statement(stmt)?;
        }
        self.depth -= 1;
        self.new_line()?;
        show!(self, "}")
    }

    fn statement(&mut self, stmt: &Stmt) -> fmt::Result {
        match &stmt.kind {
            StmtKind::Declare(variable) => show!(self, "declare ", variable),
            StmtKind::Assign(place, value) => show!(self, place, " = ", value),
            StmtKind::Fill { array, values } => show!(self, array, " = [", values, "]"),
            StmtKind::ReadArray { array, .. } => show!(self, "read ", array),
            StmtKind::Evaluate(value) => show!(self, value),
            StmtKind::Push(text) => show!(self, "push ", text),
            StmtKind::If { arms, otherwise } => {
                for (index, arm) in arms.iter().enumerate() {
                    if index > 0 {
                        self.new_line()?;
                    }
                    self.quote(arm.condition.span)?;
                    show!(
                        self,
                        if index == 0 { "if " } else { "else if " },
                        arm.condition,
                        " ",
                        arm.body
                    )?;
                }
                if otherwise.is_empty() { Ok(()) } else { show!(self, " else ", otherwise) }
            }
            StmtKind::While { label, condition, body, step } => {
                show!(self, self.loop_head(*label), "while ", condition, " ", body)?;
                if step.is_empty() { Ok(()) } else { show!(self, " step ", step) }
            }
            StmtKind::For { label, variable, first, last, step, body } => {
                show!(self, self.loop_head(*label), "for ", variable, " from ", first)?;
                show!(self, " to ", Ranged(last), " by ", Ranged(step), " ", body)
            }
            StmtKind::Labelled { label, body } => show!(self, format!("{label}: "), body),
            StmtKind::Break(label) => write!(self.out, "break {label}"),
            StmtKind::Continue(label) => write!(self.out, "continue {label}"),
            StmtKind::Return(None) => show!(self, "return"),
            StmtKind::Return(Some(value)) => show!(self, "return ", value),
            StmtKind::Print(parts) => {
                show!(self, "print ")?;
                self.list(parts)
            }
            StmtKind::Trap { check, .. } => write!(self.out, "trap! {check:?}"),
            StmtKind::CheckImageFolder(folder) => write!(self.out, "check folder {folder:?}"),
            StmtKind::WriteImage { stem, svg, .. } => {
                write!(self.out, "draw {stem:?} ({} bytes)", svg.len())
            }
            StmtKind::Versioned { guard, fast, checked } => {
                let fallback =
                    if is_last_resort(fast, checked) { " cold checked " } else { " checked " };
                show!(self, "guard ", guard, " fast ", fast, fallback, checked)
            }
            StmtKind::Attempt { body, recovery } if recovery.is_empty() => {
                show!(self, "attempt ", body)
            }
            StmtKind::Attempt { body, recovery } => {
                show!(self, "attempt ", body, " recover ", recovery)
            }
            StmtKind::Deferred { body, undone } => {
                show!(self, "deferred ", body, " undone ", undone)
            }
            StmtKind::Save(Logged { element, log, position }) => {
                show!(self, "save ", element, format!(" in log.{log}["), position, "]")
            }
            StmtKind::Restore(Logged { element, log, position }) => {
                show!(self, "restore ", element, format!(" from log.{log}["), position, "]")
            }
            StmtKind::Outlined { body, is_optimised: true } => show!(self, "outlined ", body),
            StmtKind::Outlined { body, .. } => show!(self, "outlined, not optimised ", body),
        }
    }

    fn loop_head(&self, label: Label) -> String {
        let hot = if self.program.hot_loops.contains(&label) { "hot " } else { "" };
        format!("{label}: {hot}")
    }

    fn printed(&mut self, part: &Printed) -> fmt::Result {
        match part {
            Printed::Value(value, super::Notation::Plain) => show!(self, value),
            Printed::Value(value, notation) => show!(self, value, format!(" as {notation:?}")),
            Printed::Line(text) => show!(self, "line(", text, ")"),
            Printed::Array { preparation, array, checked } if preparation.is_empty() => {
                show!(self, array, mark(*checked))
            }
            Printed::Array { preparation, array, checked } => {
                show!(self, preparation, " ", array, mark(*checked))
            }
        }
    }

    fn expression(&mut self, expr: &Expr) -> fmt::Result {
        match &expr.kind {
            ExprKind::Bool(value) => write!(self.out, "{value}"),
            ExprKind::Integer(value) => write!(self.out, "{value}"),
            ExprKind::Float(value) => write!(self.out, "{value:?}"),
            ExprKind::Text(value) => write!(self.out, "{value:?}"),
            ExprKind::Null => show!(self, "null"),
            ExprKind::Load { place, .. } => show!(self, place, mark(expr.is_checked())),
            ExprKind::Arithmetic { op, left, right, .. } => {
                let symbol = match op {
                    IntOp::Add => " +",
                    IntOp::Subtract | IntOp::Negate => " -",
                    IntOp::Multiply => " *",
                    IntOp::DivideTruncating => " quot",
                    IntOp::DivideFlooring => " div",
                    IntOp::Modulo => " mod",
                };
                let mode = match expr.overflow() {
                    Overflow::Wrap => "%",
                    Overflow::Deferred => "?",
                    _ if expr.has_no_unsigned_wrap() => "u",
                    _ => "",
                };
                let operator = format!("{symbol}{mode}{} ", mark(expr.is_checked()));
                if op.divides() {
                    show!(self, "(", Ranged(left), operator, Ranged(right), ")")
                } else {
                    show!(self, "(", left, operator, right, ")")
                }
            }
            ExprKind::FloatArithmetic { op, left, right } => {
                let symbol = match op {
                    FloatOp::Add => " + ",
                    FloatOp::Subtract => " - ",
                    FloatOp::Multiply => " * ",
                    FloatOp::Divide => " /! ",
                    FloatOp::Remainder => " rem! ",
                    FloatOp::Power => " ^ ",
                };
                show!(self, "(", left, symbol, right, ")")
            }
            ExprKind::Compare { op, left, right } => {
                show!(self, "(", left, " ", op.symbol(), " ", right, ")")
            }
            ExprKind::Similar(left, right) => show!(self, "similar(", left, ", ", right, ")"),
            ExprKind::Not(operand) => show!(self, "not ", operand),
            ExprKind::Logic { op, left, right } => {
                show!(self, "(", left, if *op == Logic::And { " and " } else { " or " }, right, ")")
            }
            ExprKind::Convert(operand) => {
                let may_trap = operand.ty == Type::F64 && expr.ty.is_integer();
                show!(self, expr.ty.to_string(), mark(may_trap), "(", operand, ")")
            }
            ExprKind::Format(value, notation) => {
                show!(self, "text(", value, format!(" as {notation:?})"))
            }
            ExprKind::Join(left, right) => show!(self, "join(", left, ", ", right, ")"),
            ExprKind::Substitute(count) => write!(self.out, "substitute!({count} pushed)"),
            ExprKind::BoundsCheck { index, .. } if !expr.is_checked() => show!(self, index),
            ExprKind::BoundsCheck { index, bounds, .. } => {
                show!(self, index, format!(" in! {}..{}", bounds.low, bounds.high))
            }
            ExprKind::Read { portion, .. } => write!(self.out, "read {} from {portion:?}", expr.ty),
            ExprKind::Call { function, arguments } => {
                let function = &self.program[*function];
                show!(self, function.name, mark(function.frame_cost > 0), "(", arguments, ")")
            }
            ExprKind::Address(place) => show!(self, "&", place),
            ExprKind::Elements(place) => show!(self, "elements(", place, ")"),
            ExprKind::New(count) => show!(self, "new!(", count, ")"),
            ExprKind::Sequence(block, value) => show!(self, "(", block, " ", value, ")"),
            ExprKind::Reciprocal(divisor) => show!(self, "reciprocal(", divisor, ")"),
            ExprKind::ByReciprocal { op, dividend, divisor, reciprocal } => {
                let symbol = if *op == IntOp::Modulo { " mod " } else { " div " };
                show!(self, "(", dividend, symbol, divisor, " by ", reciprocal, ")")
            }
            ExprKind::AllSet { array, from, to, effort } => {
                show!(self, "all_set(", array, ", ", from, ", ", to, ", ", effort, ")")
            }
            ExprKind::Whole(operand) => show!(self, "whole!(", operand, ")"),
            ExprKind::Watch { value, bounds } => {
                show!(self, value, format!(" in? {}..{}", bounds.low, bounds.high))
            }
        }
    }

    fn place(&mut self, place: &Place) -> fmt::Result {
        match &place.kind {
            PlaceKind::Variable(variable) => show!(self, variable),
            PlaceKind::Element { array, index } => show!(self, array, "[", index, "]"),
            PlaceKind::Field { record, position } => show!(self, record, format!("<{position}>")),
            PlaceKind::Deref { pointer, indices, .. } => {
                show!(self, pointer, "->", mark(place.is_checked()), "[", indices, "]")?;
                let stored = self.program.layout.of_place(place).ty;
                if stored == place.ty { Ok(()) } else { write!(self.out, ":{stored}") }
            }
            PlaceKind::Run { pointer, .. } => show!(self, pointer, format!("->!{}", place.ty)),
            PlaceKind::Value(value) => show!(self, value),
        }
    }
}
