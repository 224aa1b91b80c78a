//! Declaring and finding names.

use std::collections::{BTreeMap, HashMap};

use unicode_normalization::UnicodeNormalization;

use super::{Context, Symbol};
use crate::diagnostics::{Hint, Problem};
use crate::frontend::syntax::Node;
use crate::ir::{FunctionId, Tracking, Type, VariableId};
use crate::source::{Span, abbreviate};

#[derive(Default)]
pub struct Scopes {
    /// For each name, its meanings from the outermost in, each with the depth of its scope.
    meanings: BTreeMap<String, Vec<(VariableId, usize)>>,
    open: Vec<(Span, Vec<VariableId>)>,
    expired: HashMap<String, (VariableId, Span)>,
}

impl Context<'_> {
    pub(crate) fn open_scope(&mut self, construct: Span) {
        self.scopes.open.push((construct, Vec::new()));
    }

    pub(crate) fn close_scope(&mut self) {
        let Some((construct, variables)) = self.scopes.open.pop() else { return };
        for &variable in &variables {
            let name = &self.ir[variable].name;
            if self
                .scopes
                .meanings
                .get_mut(name)
                .is_some_and(|meanings| meanings.pop().is_some() && meanings.is_empty())
            {
                self.scopes.meanings.remove(name);
                self.scopes.expired.insert(name.clone(), (variable, construct));
            }
        }
        if self.index.views.is_some() && !variables.is_empty() {
            let rows =
                variables.iter().map(|&id| (self.ir[id].name.clone(), self.ir[id].ty.clone()));
            self.index.tables.push((construct, rows.collect()));
        }
    }

    /// Declares a variable in the innermost scope. Without a type, the name is known but every
    /// use of it is passed over.
    pub(crate) fn declare<R: pest::RuleType>(
        &mut self,
        name: Node<R>,
        ty: Option<Type>,
        tracking: Tracking,
    ) -> VariableId {
        let text = name.text();
        let span = name.span();
        let depth = self.scopes.open.len();
        let mut ty = if self.is_damaged(span) { None } else { ty };
        let meanings = self.scopes.meanings.get(text).map_or(&[][..], Vec::as_slice);
        if let Some(&(earlier, _)) =
            meanings.get(meanings.partition_point(|&(_, outer)| outer < depth))
        {
            ty = ty.filter(|ty| *ty == self.ir[earlier].ty);
            self.redeclared(text, span, self.ir[earlier].span);
        }
        self.index.types.extend(ty.clone().map(|ty| (span, ty)));
        let variable = self.ir.add_variable(text, ty.unwrap_or(Type::Unit), tracking, span);
        let (construct, members) = self.scopes.open.last_mut().expect("a scope is open");
        members.push(variable);
        self.ir[variable].scope =
            if construct.file == span.file { span.to(*construct) } else { span };
        self.scopes.meanings.entry(text.into()).or_default().push((variable, depth));
        self.index.mentions.push((span, Symbol::Variable(variable)));
        variable
    }

    pub(crate) fn declare_global<R: pest::RuleType>(
        &mut self,
        name: Node<R>,
        ty: Option<Type>,
        tracking: Tracking,
    ) -> VariableId {
        let variable = self.declare(name, ty, tracking);
        self.ir[variable].owner = None;
        variable
    }

    pub(crate) fn redeclared(&mut self, name: &str, span: Span, earlier: Span) {
        // A name that a syntax error garbled may not have been meant as a declaration.
        if !self.is_damaged(earlier) {
            self.report(Problem::Redeclared { name: abbreviate(name) }, span)
                .related(earlier, Hint::FirstHere {});
        }
    }

    fn meaning(&self, name: &str) -> Option<&(VariableId, usize)> {
        self.scopes.meanings.get(name)?.last()
    }

    /// What `name` means here, if anything. Reports nothing.
    pub(crate) fn visible(&self, name: &str) -> Option<VariableId> {
        self.meaning(name).map(|&(variable, _)| variable)
    }

    /// The variable that declaring `name` here would hide.
    pub(crate) fn hidden_by(&self, name: &str) -> Option<VariableId> {
        self.meaning(name)
            .filter(|&&(_, depth)| depth < self.scopes.open.len())
            .map(|&(variable, _)| variable)
    }

    pub(crate) fn variable<R: pest::RuleType>(&mut self, name: Node<R>) -> Option<VariableId> {
        self.variable_or(name, None)
    }

    /// A variable that is assigned to.
    pub(crate) fn target<R: pest::RuleType>(&mut self, name: Node<R>) -> Option<VariableId> {
        let variable = self.variable(name)?;
        self.index.types.push((name.span(), self.ir[variable].ty.clone()));
        Some(variable)
    }

    /// Like `variable`; `hint` is given if the name is undeclared and resembles no other.
    pub(crate) fn variable_or<R: pest::RuleType>(
        &mut self,
        name: Node<R>,
        hint: Option<Hint>,
    ) -> Option<VariableId> {
        let text = name.text();
        let span = name.span();
        if let Some(variable) = self.visible(text) {
            self.index.mentions.push((span, Symbol::Variable(variable)));
            return (self.ir[variable].ty != Type::Unit).then_some(variable);
        }
        if let Some(declared) = self.declared_lookalike(text) {
            self.report_lookalike(text, span, &self.ir[declared].name.clone());
            self.index.mentions.push((span, Symbol::Variable(declared)));
            return (self.ir[declared].ty != Type::Unit).then_some(declared);
        }
        self.undeclared(name, hint);
        None
    }

    /// The variable whose name differs only in how its accents are encoded.
    fn declared_lookalike(&self, name: &str) -> Option<VariableId> {
        if name.is_ascii() {
            return None;
        }
        self.visible(&name.nfc().collect::<String>())
            .or_else(|| self.visible(&name.nfd().collect::<String>()))
    }

    pub(super) fn visible_names(&self) -> impl Iterator<Item = &str> {
        self.scopes.meanings.keys().map(String::as_str)
    }

    /// The last variable of that name whose scope has ended, and where it did.
    pub(super) fn expired(&self, name: &str) -> Option<(VariableId, Span)> {
        self.scopes.expired.get(name).copied()
    }

    pub(crate) fn mention_function(&mut self, span: Span, function: FunctionId) {
        self.index.mentions.push((span, Symbol::Function(function)));
    }
}
