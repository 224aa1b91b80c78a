//! Choosing among the versions of a function.

use super::expressions::converts;
use super::{Checker, Node, Overload, Rule, type_name};
use crate::diagnostics::{Hint, Problem};
use crate::frontend::check::Expressions;
use crate::ir::{Expr, Type};
use crate::source::abbreviate;

impl<'t> Checker<'_, '_, 't> {
    pub(super) fn versions_of(&mut self, name: Node) -> Option<Vec<Overload<'t>>> {
        let versions = self.overloads.get(&*self.cx.function_name(name)).cloned();
        if versions.is_none() && !self.is_incomplete {
            self.cx.unknown_function(name);
        }
        versions
    }

    /// A call, whose result may be nothing.
    pub(super) fn call(&mut self, node: Node) -> Option<Expr> {
        let name = node.child(Rule::name)?;
        let given = self.expressions_in(node);
        let versions = self.versions_of(name)?;
        let given = given?;
        let types: Vec<Type> = given.iter().map(|argument| argument.ty().clone()).collect();
        let signatures: Vec<&[Type]> =
            versions.iter().map(|version| version.parameters.as_deref()).collect::<Option<_>>()?;

        let reaches = |signature: &[Type]| {
            signature.len() == types.len()
                && types.iter().zip(signature).all(|(from, to)| converts(from, to))
        };
        let mut candidates: Vec<usize> =
            (0..signatures.len()).filter(|&index| reaches(signatures[index])).collect();
        if let Some(&exact) = candidates.iter().find(|&&index| signatures[index] == types) {
            candidates = vec![exact];
        }
        let [chosen] = candidates[..] else {
            let name = abbreviate(name.text());
            let arguments = abbreviate(&list(&types));
            let shown: Vec<String> = signatures
                .iter()
                .take(8)
                .map(|signature| format!("`{name}({})`", abbreviate(&list(signature))))
                .collect();
            let problem = if candidates.is_empty() {
                Problem::NoOverload { name, arguments }
            } else {
                Problem::AmbiguousCall { name, arguments }
            };
            self.cx
                .report(problem, node.span())
                .help(Hint::Versions { versions: shown.join(", ") });
            return None;
        };
        self.cx.mention_function(name.span(), versions[chosen].function);
        let arguments = given
            .into_iter()
            .zip(signatures[chosen])
            .map(|(value, ty)| self.convert(value, ty).ok())
            .collect::<Option<_>>()?;
        Some(self.cx.ir.call(versions[chosen].function, arguments, node.span()))
    }
}

fn list(types: &[Type]) -> String {
    types.iter().map(type_name).collect::<Vec<_>>().join(", ")
}
