//! Outlined blocks, each a native function that reaches its variables through a shared frame.
//!
//! A piece returns 0 at its end, or a code for the jump that left it, which its caller then makes.

use inkwell::attributes::AttributeLoc;
use inkwell::basic_block::BasicBlock;
use inkwell::values::BasicMetadataValueEnum;

use super::blocks::Jump;
use super::{Generator, Result};
use crate::source::Span;

impl<'ctx> Generator<'_, 'ctx> {
    /// Makes what `build` writes a function of its own, and calls it.
    pub(super) fn piece(
        &mut self,
        is_optimised: bool,
        span: Span,
        build: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<()> {
        let address = self.address_type();
        let here = self.current_block();
        let name = format!(
            "{}.line{}",
            self.bodies[0].function.get_name().to_string_lossy(),
            self.sources.start_of(span).line
        );
        let parameters = [address.into(), address.into(), self.context.i64_type().into()];
        let function = self.add_own_function(
            &name,
            self.signature(&parameters, Some(self.context.i32_type().into())),
        );
        self.mark(function, if is_optimised { &["noinline"] } else { &["noinline", "optnone"] });
        if self.frame.shared_size > 0 && !self.frame.has_addresses && !self.has_collector() {
            function.add_attribute(AttributeLoc::Param(0), self.attribute("noalias", 0));
            function.add_attribute(
                AttributeLoc::Param(0),
                self.attribute("dereferenceable", self.frame.shared_size),
            );
        }

        self.begin_body(function);
        self.describe_function(function, &name, span, None, &[]);
        let [shared, result, budget] = function.get_params()[..] else {
            unreachable!("a piece has three parameters")
        };
        [(shared, "frame"), (result, "result"), (budget, "stack.budget")]
            .iter()
            .for_each(|(value, name)| value.set_name(name));
        self.body().shared = Some(shared.into_pointer_value());
        self.body().result = Some(result.into_pointer_value());
        self.body().stack_budget = Some(budget.into_int_value());
        build(self)?;
        if self.is_open() {
            self.builder.build_return(Some(&self.int32(0)))?;
        }
        let exits = self.end_body()?.exits;
        self.leave_debug_scope();

        self.builder.position_at_end(here);
        self.locate(span);
        let null = address.const_null();
        let zero = self.int64(0);
        let body = self.body();
        let arguments: [BasicMetadataValueEnum; 3] = [
            body.shared.unwrap_or(null).into(),
            body.result.unwrap_or(null).into(),
            body.stack_budget.unwrap_or(zero).into(),
        ];
        let code = self
            .builder
            .build_call(function, &arguments, "exit")?
            .try_as_basic_value()
            .expect_basic("a piece returns a code");
        if !exits.is_empty() {
            let cases = (1..)
                .zip(exits)
                .map(|(code, jump)| Ok((self.int32(code), self.target(jump)?)))
                .collect::<Result<Vec<_>>>()?;
            let next = self.new_block("next");
            self.builder.build_switch(code.into_int_value(), next, &cases)?;
            self.enter(next);
        }
        Ok(())
    }

    /// Where a jump lands: at its target, or if that is outside this piece, on a return.
    pub(super) fn target(&mut self, jump: Jump) -> Result<BasicBlock<'ctx>> {
        if let Some(&block) = self.body().targets.get(&jump) {
            return Ok(block);
        }
        let here = self.current_block();
        let block = self.new_block("leave");
        self.body().exits.push(jump);
        self.body().targets.insert(jump, block);
        let code = self.body().exits.len() as u32;
        self.builder.position_at_end(block);
        self.builder.build_return(Some(&self.int32(code)))?;
        self.builder.position_at_end(here);
        Ok(block)
    }
}
