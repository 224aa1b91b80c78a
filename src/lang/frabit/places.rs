//! Places in memory: variables, elements, fields, and what pointers point to.

use std::rc::Rc;

use super::{Checker, Node, Rule};
use crate::diagnostics::{Hint, Phrase, Problem};
use crate::frontend::check::Expressions;
use crate::frontend::habits::lessons::ONLY_INTEGERS;
use crate::ir::{Expr, ExprKind, Place, PlaceKind, Type};
use crate::source::{Span, abbreviate};

impl Checker<'_, '_> {
    /// An expression that can be assigned to.
    pub(super) fn place(&mut self, node: Node) -> Option<Place> {
        match self.expression(node)?.value.kind {
            ExprKind::Load { place, .. } if !matches!(place.root().kind, PlaceKind::Value(_)) => {
                Some(*place)
            }
            _ => self.cx.refuse(Problem::NotAPlace {}, node.span()),
        }
    }

    /// Notes that a pointer is made into `place`; false if it is part of a mere value.
    pub(super) fn take_address(&mut self, place: &Place) -> bool {
        if let Some(variable) = place.root().as_variable() {
            self.cx.ir[variable].is_addressed = true;
            self.cx.ir[variable].escapes = true;
        }
        !matches!(place.root().kind, PlaceKind::Value(_))
    }

    pub(super) fn dereference(&self, pointer: Expr, span: Span) -> Place {
        let subject = self.excerpt(pointer.span);
        target(pointer, Expr::zero(&Type::I64, span), subject, span)
    }

    pub(super) fn excerpt(&self, span: Span) -> Rc<str> {
        abbreviate(&self.cx.sources.file(span.file).text[span.range()]).into()
    }

    /// An operand followed by indices and fields.
    pub(super) fn access(&mut self, node: Node) -> Option<Expr> {
        let mut value = self.expression(node.part(0)?).map(|base| base.value);
        let mut written = node.part(0)?.span();
        let mut follows_index = false;
        for suffix in node.parts().skip(1) {
            let place = if suffix.rule() == Rule::field {
                value.and_then(|record| self.field(record, written, suffix))
            } else {
                let index = suffix
                    .expression()
                    .and_then(|index| Some((self.of_type(index, &Type::I64)?, index.span())));
                value
                    .zip(index)
                    .and_then(|(whole, index)| self.element(whole, written, index, follows_index))
            };
            written = written.to(suffix.span());
            follows_index = suffix.rule() == Rule::index;
            value = place.map(|place| Place { span: written, ..place }.load());
        }
        value
    }

    fn element(
        &mut self,
        whole: Expr,
        written: Span,
        (index, span): (Expr, Span),
        follows_index: bool,
    ) -> Option<Place> {
        match &whole.ty {
            Type::Array(_) => {
                let array = into_place(whole);
                let index = self.cx.index_into(&array, &self.excerpt(written), index, span);
                return Some(array.element(index, span));
            }
            Type::Pointer(element) if **element != Type::Unit => {
                return Some(target(whole, index, self.excerpt(written), span));
            }
            _ => {}
        }
        // `p[i][j]`, where `p[i]` has no elements, asks for the dimensions that `p` remembers.
        let ty = self.cx.type_name(&whole.ty);
        let mut place = into_place(whole);
        match &mut place.kind {
            PlaceKind::Deref { indices, .. } if follows_index => indices.push(index),
            _ => return self.cx.refuse(Problem::NotIndexable { ty }, written),
        }
        Some(place)
    }

    fn field(&mut self, whole: Expr, written: Span, suffix: Node) -> Option<Place> {
        let type_name = self.cx.type_name(&whole.ty);
        let Type::Record(record) = whole.ty.clone() else {
            let error = self.cx.report(
                Problem::Mismatch { expected: Phrase::Record {}, found: type_name },
                written,
            );
            // `2.5` parses as a field of `2`.
            if whole.is_constant() && suffix.text().starts_with('.') {
                error.help(ONLY_INTEGERS);
            }
            return None;
        };
        let number = suffix.child(Rule::number)?.text();
        let Some(position) =
            number.parse().ok().filter(|&position: &usize| position < record.fields.len())
        else {
            let error = self.cx.report(
                Problem::NoSuchField { ty: type_name, field: abbreviate(number) },
                suffix.span(),
            );
            error.help(Hint::Fields { last: record.fields.len() - 1 });
            return None;
        };
        let kind = PlaceKind::Field { record: Box::new(into_place(whole)), position };
        Some(kind.typed(record.fields[position].clone(), written))
    }
}

fn target(pointer: Expr, index: Expr, subject: Rc<str>, span: Span) -> Place {
    let ty = pointer.ty.target().expect("only pointers have targets").clone();
    let pointer = Box::new(pointer);
    PlaceKind::Deref { pointer, indices: vec![index], subject, checked: true, is_guarded: false }
        .typed(ty, span)
}

fn into_place(value: Expr) -> Place {
    match value.kind {
        ExprKind::Load { place, .. } => *place,
        _ => {
            let ty = value.ty.clone();
            let span = value.span;
            PlaceKind::Value(Box::new(value)).typed(ty, span)
        }
    }
}
