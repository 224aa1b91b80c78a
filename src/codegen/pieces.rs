//! Outlined blocks, each a native function that reaches its variables through a shared frame.
//!
//! A piece returns 0 at its end, or a code for the jump that left it, which its caller then makes.

use std::collections::HashMap;

use inkwell::attributes::AttributeLoc;
use inkwell::basic_block::BasicBlock;
use inkwell::module::Linkage;
use inkwell::values::BasicMetadataValueEnum;

use super::blocks::Jump;
use super::{Generator, Result};
use crate::ir::{Block, Node, Stmt, StmtKind, VariableId};
use crate::source::Span;

/// Which pieces of one function use each variable.
#[derive(Default)]
pub struct Users {
    pieces: usize,
    /// The only piece that uses the variable, or `None` if there are several. 0 is the function itself.
    only_user: HashMap<VariableId, Option<usize>>,
}

impl Users {
    pub fn of(body: &Block) -> Self {
        let mut users = Self::default();
        users.visit(Node::Block(body), 0);
        users
    }

    fn visit(&mut self, node: Node, mut piece: usize) {
        if let Node::Stmt(Stmt { kind: StmtKind::Outlined { .. }, .. }) = node {
            self.pieces += 1;
            piece = self.pieces;
        }
        if let Some(variable) = node.variable() {
            let user = self.only_user.entry(variable).or_insert(Some(piece));
            *user = user.filter(|&user| user == piece);
        }
        node.for_each_child(|child| self.visit(child, piece));
    }

    /// Whether the variable must be in the shared frame. One that is not `is_transient` keeps its
    /// value from one run of a piece to the next.
    pub fn shares(&self, variable: VariableId, is_transient: bool) -> bool {
        self.pieces > 0
            && !(is_transient && self.only_user.get(&variable).is_some_and(Option::is_some))
    }
}

impl<'ctx> Generator<'_, 'ctx> {
    /// Makes what `build` writes a function of its own, and calls it.
    pub(super) fn piece(
        &mut self,
        runs_once: bool,
        span: Span,
        build: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<()> {
        let (address, here) = (self.address_type(), self.current_block());
        let name = format!(
            "{}.line{}",
            self.bodies[0].function.get_name().to_string_lossy(),
            self.sources.start_of(span).line
        );
        let parameters = [address.into(), address.into(), self.context.i64_type().into()];
        let function = self.add_function(&name, &parameters, Some(self.context.i32_type().into()));
        function.set_linkage(Linkage::Internal);
        // Optimising code that runs once costs more than it can save.
        self.mark(function, if runs_once { &["noinline", "optnone"] } else { &["noinline"] });
        if self.frame.shared_size > 0 && !self.frame.has_addresses {
            function.add_attribute(AttributeLoc::Param(0), self.attribute("noalias", 0));
            function.add_attribute(
                AttributeLoc::Param(0),
                self.attribute("dereferenceable", self.frame.shared_size),
            );
        }

        self.begin_body(function);
        self.describe_function(function, &name, span, &[]);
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
        let (null, zero, body) = (address.const_null(), self.int64(0), self.body());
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
        let (here, block) = (self.current_block(), self.new_block("leave"));
        self.body().exits.push(jump);
        self.body().targets.insert(jump, block);
        let code = self.body().exits.len() as u32;
        self.builder.position_at_end(block);
        self.builder.build_return(Some(&self.int32(code)))?;
        self.builder.position_at_end(here);
        Ok(block)
    }
}
