//! Globals, functions and the main block.

use super::{Checker, Node, Rule, Signature, declared_type};
use crate::diagnostics::{Hint, Problem};
use crate::frontend::check::Expressions;
use crate::ir::{Block, Expr, FunctionId, StmtKind, Tracking, Type, falls_through};
use crate::source::abbreviate;

impl Checker<'_, '_> {
    pub(super) fn program(&mut self, root: Node) {
        let definitions = root.all(Rule::definition).flat_map(Node::parts);
        let globals = definitions.clone().filter(|node| node.rule() == Rule::global);
        let functions = definitions.filter(|node| node.rule() == Rule::function);
        self.cx.open_scope(root.span());

        let names = globals.clone().filter_map(|global| global.child(Rule::name));
        self.later_globals = names.rev().map(|name| (name.text().into(), name.span())).collect();
        let mut entry = Block::new();
        for global in globals {
            self.global(global, &mut entry);
        }
        self.later_globals.clear();

        let mut defaults = Vec::new();
        let declared: Vec<(Node, FunctionId)> = functions
            .filter_map(|node| Some((node, self.signature(node, &mut defaults)?)))
            .collect();
        self.allows_calls = true;
        for (parameter, holder) in defaults {
            self.cx.ir.function = holder;
            let result = self.initial_value(parameter);
            self.cx.ir[holder].body = vec![StmtKind::Return(result).at(parameter.span())];
        }
        for (node, function) in declared {
            self.function(node, function);
        }
        if let Some(main) = root.child(Rule::main) {
            self.cx.ir.function = FunctionId::ENTRY;
            self.block(main, &mut entry);
            self.cx.ir.end = main.tail();
        }
        self.cx.ir[FunctionId::ENTRY].body = entry;
        self.cx.close_scope();
    }

    fn global(&mut self, node: Node, entry: &mut Block) -> Option<()> {
        let value = self.initial_value(node);
        let variable =
            self.cx.declare_global(node.child(Rule::name)?, declared_type(node), Tracking::None);
        entry.push(self.cx.ir.write(variable, value?, node.span()));
        Some(())
    }

    /// The value of a variable or a parameter as `node` defines it: zero unless one is given.
    pub(super) fn initial_value(&mut self, node: Node) -> Option<Expr> {
        let Some(given) = node.expression() else {
            return Some(Expr::zero(&declared_type(node)?, node.span()));
        };
        let value = self.expression(given)?;
        self.assignable(node.child(Rule::name)?.text(), &declared_type(node)?, value)
    }

    /// Adds to `defaults` each parameter whose default is left to check, with the function for it.
    fn signature<'t>(
        &mut self,
        node: Node<'t>,
        defaults: &mut Vec<(Node<'t>, FunctionId)>,
    ) -> Option<FunctionId> {
        let header = node.child(Rule::function_header)?;
        let name = header.child(Rule::name)?;
        // A damaged header has no known type, so its results are not checked.
        let result = if self.cx.is_damaged(name.span()) { None } else { declared_type(header) };
        let function =
            self.cx.ir.add_function(name.text(), result.unwrap_or(Type::Unit), name.span());
        self.cx.mention_function(name.span(), function);

        let mut parameters = Vec::new();
        let mut follows_default = false;
        for parameter in parameters_of(header) {
            let has_default = parameter.expression().is_some();
            let checked = match parameter.child(Rule::name) {
                Some(_) if has_default => self.default(name.text(), parameter, defaults).map(Some),
                Some(name) if follows_default => self
                    .cx
                    .refuse(Problem::DefaultOrder { name: abbreviate(name.text()) }, name.span()),
                _ => Some(None),
            };
            follows_default |= has_default;
            parameters.push(declared_type(parameter).zip(checked));
        }
        let parameters =
            if self.cx.is_damaged(name.span()) { None } else { parameters.into_iter().collect() };
        match self.functions.get_mut(name.text()) {
            Some(earlier) => {
                earlier.parameters = None;
                let earlier = self.cx.ir[earlier.function].span;
                self.cx.redeclared(name.text(), name.span(), earlier);
            }
            None => {
                _ = self.functions.insert(name.text().into(), Signature { function, parameters })
            }
        }
        Some(function)
    }

    /// An expression that any call can repeat: a literal, or a call to a function that holds it.
    /// That function gets its body later, as it may call others that are not declared yet.
    fn default<'t>(
        &mut self,
        function_name: &str,
        parameter: Node<'t>,
        defaults: &mut Vec<(Node<'t>, FunctionId)>,
    ) -> Option<Expr> {
        if matches!(parameter.expression()?.rule(), Rule::number | Rule::boolean) {
            return self.initial_value(parameter);
        }
        let span = parameter.span();
        let name = format!("{function_name}.default.{}", parameter.child(Rule::name)?.text());
        let holder = self.cx.ir.add_function(&name, declared_type(parameter)?, span);
        defaults.push((parameter, holder));
        Some(self.cx.ir.call(holder, Vec::new(), span))
    }

    fn function(&mut self, node: Node, function: FunctionId) -> Option<()> {
        self.cx.ir.function = function;
        self.cx.open_scope(node.span());
        for parameter in node.all(Rule::function_header).flat_map(parameters_of) {
            let declared = parameter
                .child(Rule::name)
                .map(|name| self.cx.declare(name, declared_type(parameter), Tracking::None));
            self.cx.ir[function].parameters.extend(declared);
        }
        let mut body = self.body(node.part(1));
        self.cx.close_scope();

        // After an error the body is incomplete, and may only seem to lack a `return`.
        if falls_through(&body) && !self.cx.diagnostics.has_errors() && !self.cx.has_syntax_errors()
        {
            let name = abbreviate(&self.cx.ir[function].name);
            let span = self.cx.ir[function].span;
            let result = self.cx.ir[function].result.clone();
            let value = match result {
                Type::Bool => "false",
                Type::I32 => "0",
                _ => "0.0",
            };
            self.cx
                .report(Problem::MayNotReturn { name }, span)
                .help(Hint::ReturnOnEveryPath { value });
            body.push(StmtKind::Return(Some(Expr::zero(&result, span))).at(node.tail()));
        }
        self.cx.ir[function].body = body;
        Some(())
    }
}

fn parameters_of(header: Node) -> impl Iterator<Item = Node> {
    header.all(Rule::parameters).flat_map(Node::parts)
}
