//! Calls that leave arguments out.
//!
//! Each such call normally repeats the defaults. Thousands of calls that each leave out thousands
//! would make a huge program, so past a limit they share a function that supplies them.

use std::collections::HashMap;

use super::{Checker, Parameter};
use crate::ir::{Expr, FunctionId, StmtKind, Tracking};
use crate::source::Span;

const MOST_REPEATED: usize = 20_000;
const ROUND: usize = 32;

#[derive(Default)]
pub struct Omissions {
    repeated: usize,
    /// By the function, and the number of arguments given.
    suppliers: HashMap<(FunctionId, usize), FunctionId>,
}

impl Checker<'_, '_> {
    /// Every parameter after the `arguments` has a default.
    pub(super) fn call_with_defaults(
        &mut self,
        function: FunctionId,
        parameters: &[Parameter],
        arguments: Vec<Expr>,
        span: Span,
    ) -> Expr {
        let omitted = &parameters[arguments.len()..];
        self.omissions.repeated += omitted.len();
        if self.omissions.repeated <= MOST_REPEATED {
            return self.cx.ir.call(function, completed(arguments, omitted), span);
        }
        let callee = self.taking(arguments.len(), function, parameters);
        self.cx.ir.call(callee, arguments, span)
    }

    /// A function that takes only the first `count` parameters. With the name and the span of
    /// `function`, it stands for that one in a chain of calls.
    fn taking(
        &mut self,
        count: usize,
        function: FunctionId,
        parameters: &[Parameter],
    ) -> FunctionId {
        if count == parameters.len() {
            return function;
        }
        if let Some(&known) = self.omissions.suppliers.get(&(function, count)) {
            return known;
        }
        // Going by way of a round number keeps most suppliers short.
        let passed = if count.is_multiple_of(ROUND) {
            parameters.len()
        } else {
            count.next_multiple_of(ROUND)
        };
        let passed = passed.min(parameters.len());
        let callee = self.taking(passed, function, parameters);
        let ir = &mut self.cx.ir;
        let name = ir[function].name.clone();
        let result = ir[function].result.clone();
        let span = ir[function].span;
        let supplier = ir.add_function(&name, result, span);
        let caller = std::mem::replace(&mut ir.function, supplier);
        let declare =
            |(ty, _): &Parameter| ir.add_variable("given", ty.clone(), Tracking::None, span);
        let own: Vec<_> = parameters[..count].iter().map(declare).collect();
        let given = own.iter().map(|&parameter| ir.load(parameter, span)).collect();
        let call = ir.call(callee, completed(given, &parameters[count..passed]), span);
        ir[supplier].parameters = own;
        ir[supplier].body = vec![StmtKind::Return(Some(call)).at(span)];
        ir.function = caller;
        self.omissions.suppliers.insert((function, count), supplier);
        supplier
    }
}

fn completed(mut arguments: Vec<Expr>, omitted: &[Parameter]) -> Vec<Expr> {
    arguments.extend(omitted.iter().filter_map(|(_, default)| default.clone()));
    arguments
}
