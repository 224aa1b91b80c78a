//! Errors about names that mean nothing, and what may have been meant.

use std::collections::HashMap;

use unicode_normalization::UnicodeNormalization;

use super::{Context, Symbol};
use crate::diagnostics::{Confidence, Diagnostic, Hint, Problem};
use crate::frontend::habits::{Found, Text};
use crate::frontend::syntax::{Node, closest};
use crate::ir::Type;
use crate::source::{Span, abbreviate};

impl Context<'_> {
    /// `hint` is given if nothing better is known.
    pub(super) fn undeclared<R: pest::RuleType>(&mut self, name: Node<R>, hint: Option<Hint>) {
        let text = name.text();
        let could_declare_it = |mention: Span| {
            self.vocabulary.sees_later_globals || mention.start <= name.span().start
        };
        if self.damage.first_mention(text).is_some_and(could_declare_it) {
            return;
        }
        let mut error =
            Diagnostic::new(Problem::Undeclared { name: abbreviate(text) }, name.span());
        if self.diagnostics.are_few() {
            self.explain_undeclared(&mut error, name, hint);
        }
        self.diagnostics.0.push(error);
    }

    fn explain_undeclared<R: pest::RuleType>(
        &self,
        error: &mut Diagnostic,
        name: Node<R>,
        hint: Option<Hint>,
    ) {
        let text = name.text();
        if let Some((variable, construct)) = self.expired(text)
            && self.ir[variable].owner == Some(self.ir.function)
        {
            let last =
                Span { start: construct.end.saturating_sub(1).max(construct.start), ..construct };
            error.related(self.ir[variable].span, Hint::DeclaredHere {});
            error.related(last, Hint::ScopeEndsHere {}).help(Hint::DeclareOutside {});
            return;
        }
        if self.function_names().any(|function| function == text) {
            error.help(Hint::ItIsAFunction {});
            return;
        }
        let mut known: Vec<&str> = self.vocabulary.literals.to_vec();
        known.extend(self.constants.keys().map(String::as_str));
        let similar = closest(text, known.into_iter().chain(self.visible_names()));
        let is_own = similar.is_some_and(|similar| self.visible(similar).is_some());
        if !is_own && self.explain_habit(error, name) {
            return;
        }
        match (hint, similar) {
            (Some(hint), _) => _ = error.help(hint),
            (None, Some(similar)) => self.suggest(error, text, similar),
            (None, None) => {}
        }
    }

    /// For an assignment to `name`, in a language where a type before it would make it a declaration.
    pub(crate) fn offer_to_declare(&mut self, name: Span, types: &[Type]) {
        let types: Vec<String> = types.iter().map(|ty| self.type_name(ty)).collect();
        let is_about_it = |error: &&mut Diagnostic| {
            error.span == name && matches!(error.problem, Problem::Undeclared { .. })
        };
        if let Some(error) = self.diagnostics.0.iter_mut().rev().take(8).find(is_about_it)
            && error.help.is_none()
        {
            for ty in &types {
                error
                    .help(Hint::DeclareIt { ty: ty.clone() })
                    .fix(name.at_start(), format!("{ty} "));
            }
            error
                .help(Hint::DeclareIt { ty: types.join("`, `") })
                .with_confidence(Confidence::Possible);
        }
    }

    /// The name by which to look a called function up. One that only looks the same is a slip.
    pub(crate) fn function_name<R: pest::RuleType>(&mut self, name: Node<R>) -> String {
        let text = name.text();
        if !text.is_ascii() && self.function_names().all(|function| function != text) {
            let lookalike = self
                .function_names()
                .find(|function| function.nfc().eq(text.nfc()))
                .map(String::from);
            if let Some(declared) = lookalike {
                self.report_lookalike(text, name.span(), &declared);
                return declared;
            }
        }
        text.into()
    }

    pub(super) fn report_lookalike(&mut self, written: &str, span: Span, declared: &str) {
        let problem = Problem::DifferentAccents { name: abbreviate(written) };
        self.report(problem, span).help(Hint::RetypeName {}).fix(span, declared);
    }

    /// Returns the error, unless a damaged statement may have defined the function.
    pub(crate) fn unknown_function<R: pest::RuleType>(
        &mut self,
        name: Node<R>,
    ) -> Option<&mut Diagnostic> {
        let text = name.text();
        if self.damage.first_mention(text).is_some() {
            return None;
        }
        let mut error =
            Diagnostic::new(Problem::UnknownFunction { name: abbreviate(text) }, name.span());
        if self.diagnostics.are_few() {
            let keywords: Vec<&str> = self.vocabulary.keywords.iter().collect();
            if let Some(own) = closest(text, self.function_names()) {
                self.suggest(&mut error, text, own);
            } else if !self.explain_habit(&mut error, name)
                && let Some(keyword) = closest(text, keywords.into_iter())
            {
                self.suggest(&mut error, text, keyword);
            }
        }
        Some(self.diagnostics.0.push_mut(error))
    }

    fn function_names(&self) -> impl Iterator<Item = &str> {
        self.ir.functions.iter().skip(1).map(|function| function.name.as_str())
    }

    /// Returns whether the name is another language's.
    fn explain_habit<R: pest::RuleType>(&self, error: &mut Diagnostic, name: Node<R>) -> bool {
        let text = Text::without_names(name.words(), self.vocabulary);
        let first = name.tokens().start;
        // Other rows are about what surrounds a name, whatever it is.
        let is_about_the_word =
            |row: &Found| row.at.starts_with_word && row.at.parts[0].start == first;
        let Some(found) = text.habits_at(first).into_iter().find(is_about_the_word) else {
            return false;
        };
        error.help = found.reading.lesson().cloned();
        if let Some((template, confidence)) =
            found.reading.template().zip(found.reading.confidence())
        {
            let replacement = text.fill(template, &found.at);
            let edit = Hint::Respell { replacement: abbreviate(&replacement) };
            error.help(found.reading.explanation().cloned().unwrap_or(edit));
            error.fix(name.span_of(found.at.core), replacement).with_confidence(confidence);
        }
        error.help.is_some()
    }

    fn suggest(&self, error: &mut Diagnostic, written: &str, similar: &str) {
        // `nota2` is no misspelling of `nota1`.
        let letters = |name: &str| name.replace(|c: char| c.is_ascii_digit(), "");
        if letters(written) == letters(similar) {
            return;
        }
        let confidence = match (
            self.vocabulary.keywords.contains(similar),
            written.to_lowercase() == similar.to_lowercase(),
        ) {
            (true, true) => Confidence::Automatic,
            (true, false) | (false, true) => Confidence::Preferred,
            // It may as well be a name that the student has yet to declare.
            (false, false) => Confidence::Possible,
        };
        error.suggest(error.span, similar).with_confidence(confidence);
    }

    /// Where the similar name is declared and never used, the misspelling may be in the declaration.
    pub(super) fn blame_unused_declarations(&self, found: &mut [Diagnostic]) {
        let mut mentions: HashMap<&str, Vec<Span>> = HashMap::new();
        let suggests = |error: &Diagnostic| matches!(error.help, Some(Hint::DidYouMean { .. }));
        if !found.iter().any(suggests) {
            return;
        }
        for &(span, symbol) in &self.index.mentions {
            let name = match symbol {
                Symbol::Variable(variable) => &self.ir[variable].name,
                Symbol::Function(function) => &self.ir[function].name,
            };
            mentions.entry(name).or_default().push(span);
        }
        for error in found {
            if let (
                Problem::Undeclared { name } | Problem::UnknownFunction { name },
                Some(Hint::DidYouMean { name: similar }),
            ) = (error.problem.clone(), &error.help)
                && let Some(&[declaration]) = mentions.get(&**similar).map(Vec::as_slice)
            {
                let is_used_often = !error.related.is_empty();
                error.related(declaration, Hint::SimilarHere {});
                if is_used_often && !name.ends_with('…') {
                    error.fixes.clear();
                    error
                        .help(Hint::RenameDeclaration { name: name.clone() })
                        .fix(declaration, name);
                }
            }
        }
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
        if let Some((fix, more)) = first.fixes.first_mut().zip(later.fixes.pop())
            && !matches!(more.title, Hint::DeclareIt { .. })
        {
            fix.edits.extend(more.edits);
            fix.confidence = fix.confidence.min(more.confidence);
        }
    }
    kept
}
