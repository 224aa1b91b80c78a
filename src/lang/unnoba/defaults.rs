//! Calls that leave arguments out.
//!
//! Each such call normally repeats the defaults. Thousands of calls that each leave out thousands
//! would make a huge program, so past a limit they share a function that supplies them.

use std::collections::HashMap;

use super::{Checker, Parameter};
use crate::ir::{Expr, FunctionId, StmtKind, Tracking};
use crate::source::Span;

const MOST_REPEATED: usize = 20_000;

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
        let (given, omitted) = parameters.split_at(arguments.len());
        let completed = |mut arguments: Vec<Expr>| {
            arguments.extend(omitted.iter().filter_map(|(_, default)| default.clone()));
            arguments
        };
        self.omissions.repeated += omitted.len();
        if omitted.is_empty() || self.omissions.repeated <= MOST_REPEATED {
            return self.cx.ir.call(function, completed(arguments), span);
        }
        let ir = &mut self.cx.ir;
        let supplier =
            *self.omissions.suppliers.entry((function, given.len())).or_insert_with(|| {
                // With the function's own name and span, it stands for the function in a chain of calls.
                let (name, result, at) =
                    (ir[function].name.clone(), ir[function].result.clone(), ir[function].span);
                let (supplier, caller) = (ir.add_function(&name, result, at), ir.function);
                ir.function = supplier;
                let own: Vec<_> = given
                    .iter()
                    .map(|(ty, _)| ir.add_variable("given", ty.clone(), Tracking::None, at))
                    .collect();
                let forwarded = own.iter().map(|&parameter| ir.load(parameter, at)).collect();
                let call = ir.call(function, completed(forwarded), at);
                (ir[supplier].parameters, ir[supplier].body) =
                    (own, vec![StmtKind::Return(Some(call)).at(at)]);
                ir.function = caller;
                supplier
            });
        ir.call(supplier, arguments, span)
    }
}
