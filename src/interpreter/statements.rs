//! Running statements.

use super::memory::Value;
use super::{Interpreter, Locate, Result, fail, site};
use crate::ir::{Block, Expr, Label, Printed, Stmt, StmtKind, Type, VariableId};
use crate::source::Span;

/// How a statement ended.
pub enum Flow {
    Next,
    Break(Label),
    Continue(Label),
    Return(Value),
}

impl Flow {
    /// After the body of the loop `label`: `None` to go round again, or how the loop ends.
    fn leaving(self, label: Label) -> Option<Self> {
        match self {
            Self::Next => None,
            Self::Continue(target) if target == label => None,
            Self::Break(target) if target == label => Some(Self::Next),
            outwards => Some(outwards),
        }
    }
}

impl Interpreter<'_> {
    pub(super) fn block(&mut self, block: &Block) -> Result<Flow> {
        for stmt in block {
            match self.statement(stmt)? {
                Flow::Next => {}
                jump => return Ok(jump),
            }
        }
        Ok(Flow::Next)
    }

    fn statement(&mut self, stmt: &Stmt) -> Result<Flow> {
        match &stmt.kind {
            StmtKind::Assign(place, value) => self.assign(place, value)?,
            StmtKind::Evaluate(value) => drop(self.evaluate(value)?),
            StmtKind::If { arms, otherwise } => {
                for arm in arms {
                    if self.boolean(&arm.condition)? {
                        return self.block(&arm.body);
                    }
                }
                return self.block(otherwise);
            }
            StmtKind::While { label, condition, body, step } => {
                while self.boolean(condition)? {
                    for part in [body, step] {
                        if let Some(flow) = self.block(part)?.leaving(*label) {
                            return Ok(flow);
                        }
                    }
                }
            }
            StmtKind::For { label, variable, first, last, step, body } => {
                return self.count(*label, *variable, [first, last, step], body);
            }
            StmtKind::Labelled { label, body } => {
                return Ok(self.block(body)?.leaving(*label).unwrap_or(Flow::Next));
            }
            StmtKind::Break(label) => return Ok(Flow::Break(*label)),
            StmtKind::Continue(label) => return Ok(Flow::Continue(*label)),
            StmtKind::Return(None) => return Ok(Flow::Return(Value::Unset)),
            StmtKind::Return(Some(value)) => return Ok(Flow::Return(self.evaluate(value)?)),
            _ => self.effect(stmt)?,
        }
        Ok(Flow::Next)
    }

    fn count(
        &mut self,
        label: Label,
        variable: VariableId,
        [first, last, step]: [&Expr; 3],
        body: &Block,
    ) -> Result<Flow> {
        let (first, last, step) = (self.integer(first)?, self.integer(last)?, self.integer(step)?);
        let values = std::iter::successors(Some(first), |value| value.checked_add(step));
        for value in
            values.take_while(|&value| if step > 0 { value <= last } else { value >= last })
        {
            self.store_variable(variable, Value::Integer(value));
            if let Some(flow) = self.block(body)?.leaving(label) {
                return Ok(flow);
            }
        }
        Ok(Flow::Next)
    }

    /// Kept apart so that the frames of deep recursion stay small.
    #[inline(never)]
    fn effect(&mut self, stmt: &Stmt) -> Result<()> {
        let span = stmt.span;
        match &stmt.kind {
            StmtKind::Declare(variable) => self.declare(*variable, span),
            StmtKind::Fill { array, values } => {
                let start = self.address_of(*array);
                for (position, value) in (0..).zip(self.evaluate_all(values)?) {
                    start.clone().advanced(position, Type::I32.size()).store(&Type::I32, value);
                }
                Ok(())
            }
            StmtKind::ReadArray { array, type_name } => {
                let (start, size) = (self.address_of(*array), Type::I32.size());
                let store = |position: usize, value: i32| {
                    start
                        .clone()
                        .advanced(position as i64, size)
                        .store(&Type::I32, Value::Integer(value.into()));
                };
                self.machine
                    .read_list((self.program[*array].ty.size() / size) as usize, type_name, store)
                    .about(type_name, span)
            }
            StmtKind::Print(parts) => self.print(parts, span),
            StmtKind::Trap { check, subject, value } => {
                let value = value.as_ref().map_or(Ok(0), |value| self.integer(value))?;
                fail(*check, [value, 0, 0], subject, span)
            }
            StmtKind::CheckImageFolder(folder) => {
                self.machine.check_image_folder(folder, site(self.sources, span, folder)).at(span)
            }
            StmtKind::WriteImage { folder, stem, is_numbered, svg } => {
                self.machine.write_image(folder, stem, *is_numbered, svg).at(span)
            }
            _ => unreachable!("only the optimiser makes this statement"),
        }
    }

    fn print(&mut self, parts: &[Printed], span: Span) -> Result<()> {
        let mut evaluate = |part: &Printed| match part {
            Printed::Value(value, _) | Printed::Line(value) => self.evaluate(value),
            Printed::Array { preparation, array, .. } => {
                self.block(preparation)?;
                let (variable, ty) = array
                    .as_variable()
                    .zip(array.ty.as_array())
                    .expect("only array variables are printed");
                (ty.first..=ty.last())
                    .try_for_each(|index| self.element(variable, index, array.span).map(drop))?;
                self.load(array)
            }
        };
        let values = parts.iter().map(&mut evaluate).collect::<Result<Vec<Value>>>()?;
        for (part, value) in parts.iter().zip(values) {
            let machine = &mut self.machine;
            let printed = match (part, value) {
                (Printed::Line(_), Value::Text(text)) => machine.print_line(&text),
                (_, Value::Text(text)) => machine.print_bytes(text.as_str().as_bytes()),
                (Printed::Value(_, notation), Value::Float(value)) => {
                    machine.print_float(value, *notation)
                }
                (Printed::Value(expr, notation), Value::Integer(value))
                    if expr.ty == Type::Bool =>
                {
                    machine.print_bool(value != 0, *notation)
                }
                (_, Value::Integer(value)) => machine.print_integer(value),
                (Printed::Array { array, .. }, Value::Stored(start)) => {
                    let ty = array.ty.as_array().expect("only arrays are printed whole");
                    let element = |position| match start
                        .clone()
                        .advanced(position, Type::I32.size())
                        .load(&Type::I32)
                    {
                        Value::Integer(value) => value as i32,
                        _ => unreachable!("every element was found to be set"),
                    };
                    machine.print_array(ty.first, (0..ty.length as i64).map(element))
                }
                _ => unreachable!("the IR is verified"),
            };
            printed.at(span)?;
        }
        Ok(())
    }
}
