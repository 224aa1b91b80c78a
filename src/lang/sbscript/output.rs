//! `Mostrar`, `DibujarAST` and `DibujarEXP`.

use std::collections::HashSet;
use std::rc::Rc;

use super::definitions::parameters_of;
use super::expressions::{as_text, notation};
use super::{Checker, Node, Rule, drawing, hints};
use crate::diagnostics::{Confidence, Hint, Problem};
use crate::frontend::check::Expressions;
use crate::ir::{Block, Expr, ExprKind, Printed, StmtKind, Type};
use crate::shared::mask::{self, Piece};
use crate::source::{Span, abbreviate};

/// A variable for each argument is quicker to print, but slow to compile if there are very many.
const MOST_KEPT: usize = 32;

impl Checker<'_, '_, '_> {
    pub(super) fn output(&mut self, node: Node, out: &mut Block) -> Option<StmtKind> {
        let mut values: Vec<Option<_>> =
            node.expressions().map(|value| self.expression(value)).collect();
        let mask = values.first_mut()?.take()?;
        let count = values.len() - 1;
        let mask_span = mask.span;
        let span = node.span();
        let Some(mask) = self.cx.expect(mask, &Type::Text) else {
            if let Some(error) = self.cx.diagnostics.0.last_mut() {
                let places: Vec<String> =
                    (0..=count).map(|position| format!("{{{position}}}")).collect();
                let start = node.expression()?.span().at_start();
                error.help(hints::USE_MASK).fix(start, format!("\"{}\", ", places.join(" ")));
            }
            return None;
        };
        if let ExprKind::Text(literal) = &mask.kind {
            self.check_placeholders(literal, node, mask_span)?;
        }
        let arguments: Vec<Expr> =
            values.into_iter().skip(1).map(|value| Some(value?.value)).collect::<Option<_>>()?;
        if let ExprKind::Text(literal) = &mask.kind
            && count <= MOST_KEPT
        {
            let arguments: Vec<Expr> = arguments
                .into_iter()
                .map(|value| self.cx.ir.keep("argument", value, out))
                .collect();
            return Some(StmtKind::Print(fill_in(literal, &arguments, span)));
        }
        Some(StmtKind::Print(vec![substituted(mask, arguments, mask_span)]))
    }

    fn check_placeholders(&mut self, mask: &str, output: Node, span: Span) -> Option<()> {
        let arguments = output.expressions().skip(1).collect::<Vec<_>>();
        let text = output.expression()?.without_parentheses().text();
        let placed = |piece| {
            if let Piece::Argument { position, written } = piece {
                Some((position, written))
            } else {
                None
            }
        };
        let places: Vec<(usize, &str)> = mask::pieces(mask).filter_map(placed).collect();
        if let Some((_, written)) = places.iter().find(|(position, _)| *position >= arguments.len())
        {
            let error = self.cx.report(
                Problem::MaskArgument { placeholder: abbreviate(written), given: arguments.len() },
                span,
            );
            if places.iter().all(|(position, _)| (1..=arguments.len()).contains(position)) {
                let lowered = mask::pieces(text).map(|piece| match piece {
                    Piece::Literal(literal) => literal.into(),
                    Piece::Argument { position, .. } => {
                        format!("{{{}}}", position.saturating_sub(1))
                    }
                });
                error.help(hints::COUNT_FROM_ZERO).fix(span, lowered.collect::<String>());
            }
            return None;
        }
        let is_declared = |name: &&str| self.cx.visible(name).is_some();
        let mut in_braces =
            mask.split('{').skip(1).filter_map(|rest| Some(rest.split_once('}')?.0));
        if let Some(name) = in_braces.find(is_declared) {
            self.cx
                .report(Problem::NameInMask { name: abbreviate(name) }, span)
                .help(hints::PLACES_HAVE_NUMBERS);
            return Some(());
        }
        let shown: HashSet<usize> = places.iter().map(|&(position, _)| position).collect();
        // A call may be there for what it does.
        let is_hidden = |(position, argument): &(usize, Node)| {
            !shown.contains(position)
                && argument.rule() != Rule::call
                && !argument.contains(Rule::call)
        };
        if let Some((position, argument)) = arguments.into_iter().enumerate().find(is_hidden) {
            let placeholder = format!("{{{position}}}");
            let end = span.end - text.chars().next_back()?.len_utf8() as u32;
            let advice = self.cx.report(Problem::NeverShown {}, argument.span());
            advice
                .help(Hint::AddPlaceholder { placeholder: placeholder.clone() })
                .fix(Span { start: end, end, ..span }, placeholder)
                .with_confidence(Confidence::Possible);
        }
        Some(())
    }

    pub(super) fn draw_function(&mut self, node: Node, out: &mut Block) -> Option<()> {
        let name = node.part(0)?;
        for version in self.versions_of(name)? {
            self.cx.mention_function(name.span(), version.function);
            let types = parameters_of(version.node)
                .filter_map(|parameter| parameter.child(Rule::type_name))
                .map(Node::text);
            let stem = ["AST", name.text()].into_iter().chain(types).collect::<Vec<_>>().join("_");
            let svg = self
                .pictures
                .entry(version.function)
                .or_insert_with(|| drawing::function(version.node).into())
                .clone();
            out.push(self.image(&stem, false, svg).at(node.span()));
        }
        Some(())
    }

    /// The expression is only drawn, so it need not make sense; it is checked just for the views.
    pub(super) fn draw_expression(&mut self, node: Node) -> Option<StmtKind> {
        let reported = self.cx.diagnostics.0.len();
        self.expression_in(node);
        self.cx.diagnostics.0.truncate(reported);
        Some(self.image("EXP", true, drawing::expression(node.expression()?).into()))
    }

    fn image(&self, stem: &str, is_numbered: bool, svg: Rc<str>) -> StmtKind {
        let folder = self.header.folder.clone().map(|(folder, _)| folder).unwrap_or_default();
        StmtKind::WriteImage { folder, stem: stem.into(), is_numbered, svg }
    }
}

/// The line that a mask gives when it is filled in at run time.
fn substituted(mask: Expr, arguments: Vec<Expr>, span: Span) -> Printed {
    let texts = std::iter::once(mask).chain(arguments.into_iter().map(as_text));
    let pushes: Block = texts.map(|text| StmtKind::Push(text).at(span)).collect();
    Printed::Line(ExprKind::Substitute(pushes.len()).typed(Type::Text, span).after(pushes))
}

/// The parts that a literal mask prints, the line's end included.
fn fill_in(mask: &str, arguments: &[Expr], span: Span) -> Vec<Printed> {
    let piece = |piece| match piece {
        Piece::Literal(text) => Expr::text(text, span),
        Piece::Argument { position, .. } => arguments[position].clone(),
    };
    let mut parts: Vec<Expr> = mask::pieces(mask).map(piece).collect();
    let is_unknown_text = |part: &Expr| match &part.kind {
        ExprKind::Text(text) => text.is_empty(),
        _ => part.ty == Type::Text,
    };
    let unknown = parts.iter().rev().take_while(|part| is_unknown_text(part)).count();
    let ends_line =
        |part: &Expr| matches!(&part.kind, ExprKind::Text(text) if text.ends_with('\n'));
    let is_ended_before = parts[..parts.len() - unknown].last().is_some_and(ends_line);
    let ending = match (unknown, is_ended_before) {
        (0, true) => None,
        (0, false) => Some(Printed::literal("\n", span)),
        (1, false) => parts.pop().map(Printed::Line),
        // The strings at the end may all be empty, and then what comes before them decides.
        _ => return vec![substituted(Expr::text(mask, span), arguments.to_vec(), span)],
    };
    let printed = parts.into_iter().map(|part| {
        let notation = notation(&part.ty);
        Printed::Value(part, notation)
    });
    printed.chain(ending).collect()
}
