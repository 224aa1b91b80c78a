//! Types, constants, and what converts to what.

use super::{Checker, Node, Rule};
use crate::diagnostics::{Hint, Problem};
use crate::frontend::check::Typed;
use crate::ir::{Expr, ExprKind, Type};
use crate::shared::fault::OBJECT_LIMIT;
use crate::source::abbreviate;

pub fn name(ty: &Type) -> String {
    match ty {
        Type::Unit => "void".into(),
        Type::Bool => "bool".into(),
        Type::Pointer(target) if **target == Type::Unit => "null".into(),
        Type::Pointer(target) => format!("*{}", name(target)),
        Type::Array(array) => format!("[{}, {}]", name(&array.element), array.length),
        Type::Record(record) => {
            format!("<{}>", record.fields.iter().map(name).collect::<Vec<_>>().join(", "))
        }
        _ => "int".into(),
    }
}

/// Only a parameter's array may leave out its size.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Usage {
    Parameter,
    Value,
}

impl Checker<'_, '_> {
    /// Only in a parameter can an array leave out its size, and so be a pointer.
    pub(super) fn type_of(&mut self, node: Node, usage: Usage) -> Option<Type> {
        let ty = match node.rule() {
            Rule::void => Type::Unit,
            Rule::scalar_type if node.text() == "int" => Type::I64,
            Rule::scalar_type => Type::Bool,
            Rule::pointer_type => Type::pointer(self.type_of(node.part(0)?, usage)?),
            Rule::record_type => {
                let fields: Vec<Option<Type>> =
                    node.parts().map(|field| self.type_of(field, usage)).collect();
                Type::record(
                    fields
                        .into_iter()
                        .collect::<Option<Vec<_>>>()
                        .filter(|fields| !fields.is_empty())?,
                )
            }
            Rule::array_type => self.array_type(node, usage)?,
            _ => return None,
        };
        if ty.size() > OBJECT_LIMIT {
            return self.cx.refuse(Problem::TooLarge {}, node.span());
        }
        Some(ty)
    }

    fn array_type(&mut self, node: Node, usage: Usage) -> Option<Type> {
        let element = self.type_of(node.part(0)?, usage);
        let Some(size) = node.child(Rule::constant) else {
            if usage != Usage::Parameter {
                self.cx
                    .report(Problem::MissingLength {}, node.span())
                    .help(Hint::Form { form: "[int, 10]" });
                return None;
            }
            return element.map(Type::pointer);
        };
        match self.constant(size)? {
            length @ 1.. => Some(Type::array(element?, 0, length.unsigned_abs())),
            length => self.cx.refuse(Problem::BadLength { length }, size.span()),
        }
    }

    /// A literal, or a name given with `-D`.
    pub(super) fn constant(&mut self, node: Node) -> Option<i64> {
        let is_negative = node.child(Rule::negation).is_some();
        if let Some(number) = node.child(Rule::number) {
            return self
                .cx
                .number(number.text(), is_negative, &Type::I64, node.span())?
                .as_integer();
        }
        let name = node.child(Rule::name)?;
        let Some(value) = self.name(name)?.as_integer() else {
            return self
                .cx
                .refuse(Problem::NotConstant { name: abbreviate(name.text()) }, name.span());
        };
        let signed = if is_negative { value.checked_neg() } else { Some(value) };
        signed.or_else(|| {
            self.cx.refuse(
                Problem::LiteralOutOfRange { literal: abbreviate(node.text()), ty: "int".into() },
                node.span(),
            )
        })
    }

    /// `value` as a value of type `to`, or `value` back if it does not convert.
    pub(super) fn convert(&mut self, value: Typed, to: &Type) -> Result<Expr, Box<Typed>> {
        if value.ty().fits(to) {
            return Ok(value.value);
        }
        let has_elements = |array: &Type| {
            to.target().is_some_and(|target| array.layers().skip(1).any(|layer| layer.fits(target)))
        };
        let span = value.span;
        let kind = match (&value.value.kind, value.ty()) {
            (ExprKind::Null, _) if to.target().is_some() => ExprKind::Null,
            (ExprKind::Load { place, .. }, array)
                if has_elements(array) && self.take_address(place) =>
            {
                ExprKind::Elements(place.clone())
            }
            (_, Type::Pointer(array)) if has_elements(array) => {
                ExprKind::Elements(Box::new(self.dereference(value.value, span)))
            }
            _ => return Err(Box::new(value)),
        };
        self.cx.index.conversions.push((span, to.clone()));
        Ok(kind.typed(to.clone(), span))
    }
}
