//! Declaring and finding names.

use std::collections::{BTreeMap, HashMap};

use super::{Context, Symbol};
use crate::diagnostics::{Diagnostic, Hint, Problem};
use crate::frontend::syntax::{Node, closest};
use crate::ir::{FunctionId, Tracking, Type, VariableId};
use crate::source::{Span, abbreviate};

#[derive(Default)]
pub struct Scopes {
    /// For each name, its meanings from the outermost in, each with the depth of its scope.
    meanings: BTreeMap<String, Vec<(VariableId, usize)>>,
    open: Vec<(Span, Vec<VariableId>)>,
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
        let could_declare_it = |mention: Span| {
            self.vocabulary.sees_later_globals || mention.start <= name.span().start
        };
        if !self.damage.first_mention(text).is_some_and(could_declare_it) {
            let mut error = Diagnostic::new(Problem::Undeclared { name: abbreviate(text) }, span);
            if self.diagnostics.are_few() {
                let constants =
                    self.constants.keys().chain(self.scopes.meanings.keys()).map(String::as_str);
                let literals = self.vocabulary.literals.iter().copied();
                let is_function =
                    self.ir.functions.iter().skip(1).any(|function| function.name == text);
                error.help = if is_function { Some(Hint::ItIsAFunction {}) } else { hint };
                if let Some(similar) = closest(text, constants.chain(literals))
                    && error.help.is_none()
                {
                    error.suggest(span, similar);
                    // If that name is never used, the misspelling may be in its declaration.
                    let is_unused = |&other: &VariableId| {
                        let is_use = |&(at, symbol): &(Span, Symbol)| {
                            symbol == Symbol::Variable(other) && at != self.ir[other].span
                        };
                        !self.index.mentions.iter().any(is_use)
                    };
                    if let Some(other) = self.visible(similar).filter(is_unused) {
                        error.related(self.ir[other].span, Hint::SimilarHere {});
                    }
                }
            }
            self.diagnostics.0.push(error);
        }
        None
    }

    pub(crate) fn mention_function(&mut self, span: Span, function: FunctionId) {
        self.index.mentions.push((span, Symbol::Function(function)));
    }

    /// Returns the error, unless a damaged statement may have defined the function.
    pub(crate) fn unknown_function<R: pest::RuleType>(
        &mut self,
        name: Node<R>,
    ) -> Option<&mut Diagnostic> {
        if self.damage.first_mention(name.text()).is_some() {
            return None;
        }
        let mut error = Diagnostic::new(
            Problem::UnknownFunction { name: abbreviate(name.text()) },
            name.span(),
        );
        let mut known: Vec<&str> = self.vocabulary.keywords.iter().collect();
        known.extend(self.ir.functions.iter().skip(1).map(|function| function.name.as_str()));
        if self.diagnostics.are_few()
            && let Some(similar) = self
                .vocabulary
                .own_word_for(name.text())
                .or_else(|| closest(name.text(), known.into_iter()))
        {
            error.suggest(name.span(), similar);
        }
        Some(self.diagnostics.0.push_mut(error))
    }
}

/// A name that is not declared is one mistake, however often it is used.
pub fn with_one_error_for_each_name(found: Vec<Diagnostic>) -> Vec<Diagnostic> {
    let mut kept: Vec<Diagnostic> = Vec::new();
    let mut firsts = HashMap::new();
    for diagnostic in found {
        let (Problem::Undeclared { name } | Problem::UnknownFunction { name }) =
            &diagnostic.problem
        else {
            kept.push(diagnostic);
            continue;
        };
        let position =
            *firsts.entry((diagnostic.problem.code(), name.clone())).or_insert(kept.len());
        let Some(first) = kept.get_mut(position) else {
            kept.push(diagnostic);
            continue;
        };
        let mut later = diagnostic;
        if later.span < first.span {
            later.related = std::mem::take(&mut first.related);
            std::mem::swap(first, &mut later);
        }
        first.related(later.span, Hint::AlsoHere {});
        if let Some((fix, more)) = first.fixes.first_mut().zip(later.fixes.pop()) {
            fix.edits.extend(more.edits);
        }
    }
    kept
}
