//! Globals, functions and `Principal`.

use super::files::File;
use super::{Checker, Node, Overload, Rule, declared_type};
use crate::diagnostics::Problem;
use crate::ir::{Block, Check, FunctionId, StmtKind, Tracking, Type, VariableId, falls_through};

impl<'t> Checker<'_, '_, 't> {
    /// `files` ends with the main file.
    pub(super) fn program(&mut self, files: &'t [File]) {
        let Some(main_file) = files.last() else { return };
        let definitions = |file: &'t File, rule| {
            file.tree.root().all(Rule::definition).flat_map(move |node| node.all(rule))
        };
        let everywhere = |rule| {
            files.iter().flat_map(move |file| definitions(file, rule).map(move |node| (file, node)))
        };
        self.cx.open_scope(main_file.tree.root().span());

        let mut functions: Vec<_> = everywhere(Rule::function)
            .filter_map(|(file, node)| Some((file, node, self.signature(node)?)))
            .collect();
        let mains: Vec<FunctionId> =
            definitions(main_file, Rule::main).map(|node| self.main_signature(node)).collect();
        functions.extend(
            definitions(main_file, Rule::main)
                .zip(&mains)
                .map(|(node, &main)| (main_file, node, main)),
        );
        let globals: Vec<_> = everywhere(Rule::declaration)
            .map(|(file, node)| (file, node, self.globals(node)))
            .collect();

        let folders = files.iter().filter_map(|file| file.header.folder.clone());
        let mut entry: Block =
            folders.map(|(folder, span)| StmtKind::CheckImageFolder(folder).at(span)).collect();
        for (file, node, variables) in globals {
            self.header = file.header.clone();
            let value = self.initial_value(node);
            entry.extend(
                value.map(|value| self.initialise(&variables, value, node)).unwrap_or_default(),
            );
        }
        for (file, node, function) in functions {
            self.header = file.header.clone();
            self.function(node, function);
        }
        match mains.first() {
            Some(&main) => {
                let span = self.cx.ir[main].span;
                entry.push(StmtKind::Evaluate(self.cx.ir.call(main, Vec::new(), span)).at(span));
                self.cx.ir.end = span;
            }
            None if self.cx.has_syntax_errors() => {}
            None => {
                _ = self.cx.report(
                    Problem::MissingMain { main: "Principal()" },
                    main_file.tree.root().head(),
                )
            }
        }
        self.cx.ir[FunctionId::ENTRY].body = entry;
        self.cx.close_scope();
    }

    fn globals(&mut self, node: Node) -> Vec<VariableId> {
        let ty = self.variable_type(node);
        node.all(Rule::names)
            .flat_map(Node::parts)
            .map(|name| self.cx.declare_global(name, ty.clone(), Tracking::Flags))
            .collect()
    }

    pub(super) fn variable_type(&mut self, node: Node) -> Option<Type> {
        match declared_type(node)? {
            Type::Unit => self.cx.refuse(Problem::VoidVariable {}, node.head()),
            ty => Some(ty),
        }
    }

    fn main_signature(&mut self, node: Node<'t>) -> FunctionId {
        let function = self.cx.ir.add_function("Principal", Type::Unit, node.head());
        self.add_overload("Principal", Overload { function, node, parameters: Some(Vec::new()) });
        function
    }

    fn signature(&mut self, node: Node<'t>) -> Option<FunctionId> {
        let header = node.child(Rule::function_header)?;
        let name = header.child(Rule::name)?;
        let function = self.cx.ir.add_function(name.text(), declared_type(header)?, name.span());
        let types: Vec<Option<Type>> =
            parameters_of(node).map(|parameter| self.variable_type(parameter)).collect();
        let parameters =
            if self.cx.is_damaged(name.span()) { None } else { types.into_iter().collect() };
        self.add_overload(name.text(), Overload { function, node, parameters });
        Some(function)
    }

    fn add_overload(&mut self, name: &'t str, overload: Overload<'t>) {
        let span = self.cx.ir[overload.function].span;
        self.cx.mention_function(span, overload.function);
        let versions = self.overloads.entry(name).or_default();
        match versions.iter().find(|earlier| {
            earlier.parameters.is_some() && earlier.parameters == overload.parameters
        }) {
            Some(earlier) => self.cx.redeclared(name, span, self.cx.ir[earlier.function].span),
            None => versions.push(overload),
        }
    }

    fn function(&mut self, node: Node, function: FunctionId) {
        self.cx.ir.function = function;
        self.cx.open_scope(node.span());
        for parameter in parameters_of(node) {
            let declared = parameter
                .child(Rule::name)
                .map(|name| self.cx.declare(name, declared_type(parameter), Tracking::None));
            self.cx.ir[function].parameters.extend(declared);
        }
        let mut body =
            node.child(Rule::block).map(|block| self.instructions(block)).unwrap_or_default();
        self.cx.close_scope();
        if self.cx.ir[function].result != Type::Unit && falls_through(&body) {
            let subject = self.cx.ir[function].name.as_str().into();
            body.push(
                StmtKind::Trap { check: Check::MissingReturn, subject, value: None }
                    .at(node.tail()),
            );
        }
        self.cx.ir[function].body = body;
    }
}

pub(super) fn parameters_of(function: Node) -> impl Iterator<Item = Node> {
    function
        .all(Rule::function_header)
        .flat_map(|header| header.all(Rule::parameters))
        .flat_map(Node::parts)
}
