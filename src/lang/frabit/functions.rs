//! Functions, calls, and the program as a whole.

use super::types::Usage;
use super::{Checker, Node, Rule, hints};
use crate::diagnostics::{Hint, Phrase, Problem};
use crate::frontend::check::{Expressions, Typed};
use crate::ir::{self, Block, Expr, ExprKind, FunctionId, PlaceKind, StmtKind, Tracking, Type};
use crate::source::{Span, abbreviate};

/// A function whose header has been checked; a type is absent if it has an error.
struct Header<'t> {
    node: Node<'t>,
    function: FunctionId,
    result: Option<Type>,
    parameters: Vec<(Option<Node<'t>>, Option<Type>)>,
}

impl Checker<'_, '_> {
    pub(super) fn program(&mut self, root: Node) {
        let functions =
            root.all(Rule::definition).flat_map(|definition| definition.all(Rule::function));
        let headers: Vec<Header> = functions.filter_map(|node| self.header(node)).collect();
        let main = headers.iter().position(|header| self.cx.ir[header.function].name == "main");
        match main {
            Some(position) => self.main(&headers[position], position + 1 == headers.len()),
            None if self.cx.has_syntax_errors() => {}
            None => _ = self.cx.report(Problem::MissingMain { main: "int main()" }, root.head()),
        }
        for header in headers {
            self.function(header);
        }
    }

    fn header<'t>(&mut self, node: Node<'t>) -> Option<Header<'t>> {
        let header = node.child(Rule::function_header)?;
        let name = header.child(Rule::name)?;
        let result = self.type_of(header.part(0)?, Usage::Value);
        let function =
            self.cx.ir.add_function(name.text(), result.clone().unwrap_or(Type::Unit), name.span());
        self.cx.mention_function(name.span(), function);
        let parameter = |parameter: Node<'t>| {
            (
                parameter.child(Rule::name),
                parameter.part(0).and_then(|ty| self.type_of(ty, Usage::Parameter)),
            )
        };
        let parameters: Vec<_> =
            header.all(Rule::parameters).flat_map(Node::parts).map(parameter).collect();

        let types: Option<Vec<Type>> = parameters.iter().map(|(_, ty)| ty.clone()).collect();
        let is_known = result.is_some() && !self.cx.is_damaged(name.span());
        let types = if is_known { types } else { None };
        match self.functions.get_mut(name.text()) {
            Some((earlier, types)) => {
                *types = None;
                let earlier = self.cx.ir[*earlier].span;
                self.cx.redeclared(name.text(), name.span(), earlier);
            }
            None => _ = self.functions.insert(name.text().into(), (function, types)),
        }
        Some(Header { node, function, result, parameters })
    }

    fn main(&mut self, main: &Header, is_last: bool) {
        let span = self.cx.ir[main.function].span;
        if main.result != Some(Type::I64) || !main.parameters.is_empty() {
            self.cx.report(Problem::BadMain {}, span);
        } else if !is_last {
            self.cx.report(Problem::MainNotLast {}, span);
        }
        let status = self.cx.ir.call(main.function, Vec::new(), span);
        self.cx.ir[FunctionId::ENTRY].result = Type::I64;
        self.cx.ir[FunctionId::ENTRY].body = vec![StmtKind::Return(Some(status)).at(span)];
        self.cx.ir.end = main.node.tail();
    }

    fn function(&mut self, header: Header) -> Option<()> {
        let function = header.function;
        let block = header.node.child(Rule::block)?;
        self.cx.ir.function = function;
        self.cx.open_scope(header.node.span());
        for (name, ty) in header.parameters {
            let declared = name.map(|name| self.cx.declare(name, ty, Tracking::None));
            self.cx.ir[function].parameters.extend(declared);
        }
        let mut instructions: Vec<Node> =
            block.all(Rule::instruction).flat_map(Node::parts).collect();
        let last_return = instructions.pop_if(|last| {
            last.rule() == Rule::return_statement && header.result != Some(Type::Unit)
        });
        let has_early_return = last_return.is_none() && block.contains(Rule::return_statement);
        let mut body = Block::new();
        for instruction in instructions {
            self.instruction(instruction, &mut body);
        }
        if let Some(result) = header.result.filter(|result| *result != Type::Unit) {
            let value = last_return.and_then(Node::expression);
            if value.is_none() && !has_early_return && !self.cx.has_syntax_errors() {
                let problem = Problem::MissingReturnValue {
                    name: abbreviate(&self.cx.ir[function].name),
                    ty: self.cx.type_name(&result),
                };
                self.cx
                    .report(problem, last_return.map_or(block.tail(), Node::span))
                    .help(Hint::Form { form: "return value;" });
            }
            let value = value
                .and_then(|value| self.expression(value))
                .and_then(|value| self.passed(value, &result));
            body.extend(
                value
                    .zip(last_return)
                    .map(|(value, node)| StmtKind::Return(Some(value)).at(node.span())),
            );
        }
        self.cx.close_scope();
        self.cx.ir[function].body = body;
        Some(())
    }

    /// A call, whose result may be nothing.
    pub(super) fn call(&mut self, node: Node) -> Option<Expr> {
        let name = node.child(Rule::name)?;
        let called = self.cx.function_name(name);
        let Some((function, parameters)) = self.functions.get(&called).cloned() else {
            self.check_all_but_strings(node);
            self.cx.unknown_function(name);
            return None;
        };
        let given = self.expressions_in(node);
        self.cx.mention_function(name.span(), function);
        if let Some(variable) = self.cx.visible(name.text()) {
            let declared = self.cx.ir[variable].span;
            let problem = Problem::CallsPastAVariable { name: abbreviate(name.text()) };
            self.cx
                .report(problem, name.span())
                .related(declared, Hint::DeclaredHere {})
                .help(Hint::Rename {});
        }
        let parameters = parameters?;
        let count = node.expressions().count();
        if count != parameters.len() {
            return self.cx.wrong_argument_count(
                node.span(),
                function,
                Phrase::arguments(parameters.len(), parameters.len()),
                count,
            );
        }
        let arguments: Vec<Option<Expr>> = given?
            .into_iter()
            .zip(&parameters)
            .map(|(value, ty)| self.argument(value, ty))
            .collect();
        let mut arguments: Vec<Expr> = arguments.into_iter().collect::<Option<_>>()?;

        // The callee copies an aggregate only as it starts, by when a later argument's call could
        // have changed the original.
        if let Some(first_aggregate) =
            arguments.iter().position(|argument| argument.ty.is_aggregate())
            && let Some(last_call) = arguments[first_aggregate..]
                .iter()
                .rposition(|argument| ir::Node::Expr(argument).any(&ir::Node::is_call))
        {
            for argument in arguments[first_aggregate..][..last_call]
                .iter_mut()
                .filter(|argument| argument.ty.is_aggregate())
            {
                let original = std::mem::replace(argument, Expr::boolean(false, node.span()));
                *argument = self.in_temporary(original, node.span());
            }
        }
        let call = self.cx.ir.call(function, arguments, node.span());
        Some(if call.ty.is_aggregate() { self.in_temporary(call, node.span()) } else { call })
    }

    fn in_temporary(&mut self, aggregate: Expr, span: Span) -> Expr {
        let copy = self.cx.ir.temporary("copy", aggregate.ty.clone(), span);
        self.cx
            .ir
            .load(copy, span)
            .after(vec![StmtKind::Declare(copy).at(span), self.cx.ir.assign(copy, aggregate)])
    }

    fn argument(&mut self, value: Typed, parameter: &Type) -> Option<Expr> {
        let element = parameter.innermost();
        let reaches_elements =
            |target: &Type| *target == Type::Unit || target.innermost().fits(element);
        if parameter.as_array().is_none() || !value.ty().target().is_some_and(reaches_elements) {
            let is_place = matches!(value.value.kind, ExprKind::Load { .. });
            let lacks_address =
                is_place && !value.ty().is_aggregate() && parameter.target() == Some(value.ty());
            let start = value.span.at_start();
            let passed = self.passed(value, parameter);
            if lacks_address
                && passed.is_none()
                && let Some(error) = self.cx.diagnostics.0.last_mut()
            {
                error.help(hints::TAKE_THE_ADDRESS).fix(start, "&");
            }
            return passed;
        }
        let span = value.span;
        let mut pointer = value.value;
        if matches!(pointer.kind, ExprKind::Null) {
            pointer.ty = Type::pointer(element.clone());
        }
        self.cx.index.conversions.push((span, parameter.clone()));
        let kind = PlaceKind::Run { pointer: Box::new(pointer), subject: self.excerpt(span) };
        Some(kind.typed(parameter.clone(), span).load())
    }

    /// `value` as an argument or a result of type `ty`.
    fn passed(&mut self, value: Typed, ty: &Type) -> Option<Expr> {
        self.convert(value, ty).map_or_else(|value| self.cx.expect(*value, ty), Some)
    }
}
