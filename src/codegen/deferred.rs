//! A block whose checks are deferred: saving what it changes, watching its operands, and undoing it.

use std::collections::{BTreeMap, BTreeSet};

use inkwell::IntPredicate;
use inkwell::values::{IntValue, PointerValue};

use super::types::signed;
use super::{Generator, Result};
use crate::ir::{Block, Expr, ExprKind, Interval, Logged, Node, Type};

/// For each width of integer and each length of bounds: the bitwise or of all the positions watched.
/// The length is a power of two, so that is below it only if all of them are.
pub type Watched<'ctx> = BTreeMap<(u32, u64), PointerValue<'ctx>>;

impl<'ctx> Generator<'_, 'ctx> {
    pub(super) fn deferred(&mut self, body: &Block, undone: &Block) -> Result<()> {
        let mut variables = Vec::new();
        for variable in self.program.scalars_written(Node::Block(body)) {
            for slot in self.slots_of(variable) {
                let address = self.storage(slot)?;
                let ty = self.content_type(slot);
                variables.push((address, self.load(address, &ty, "saved")?, ty));
            }
        }
        self.start_watching(body)?;
        self.block(body)?;
        let is_wrong = self.stop_watching()?;
        self.rarely(is_wrong, "undo", |this| {
            for (address, value, ty) in variables {
                this.store(address, &ty, value)?;
            }
            this.block(undone)
        })
    }

    pub(super) fn save(&mut self, logged: &Logged) -> Result<()> {
        let (element, entry, ty) = self.locate_logged(logged)?;
        self.store(entry, &ty, self.load(element, &ty, "saved")?)
    }

    pub(super) fn restore(&mut self, logged: &Logged) -> Result<()> {
        let (element, entry, ty) = self.locate_logged(logged)?;
        self.store(element, &ty, self.load(entry, &ty, "saved")?)
    }

    /// No block runs inside another, so all share their logs, and none adds to a frame.
    fn locate_logged(
        &mut self,
        logged: &Logged,
    ) -> Result<(PointerValue<'ctx>, PointerValue<'ctx>, Type)> {
        const CACHE_LINE: u32 = 64;
        let room = self.memory_type(&Type::array(Type::I64, 0, Logged::CAPACITY.into()));
        let log = self.variable(&format!("aula.undo.log.{}", logged.log), room);
        log.set_alignment(CACHE_LINE);
        let ty = self.program.layout.of_place(&logged.element).ty;
        let element = self.address(&logged.element)?;
        let position = self.integer(&logged.position)?;
        let entry = self.offset(log.as_pointer_value(), &ty, self.widen(position)?, "entry")?;
        Ok((element, entry, ty))
    }

    fn start_watching(&mut self, body: &Block) -> Result<()> {
        let mut kinds = BTreeSet::new();
        Node::Block(body).for_each(&mut |node| {
            if let Node::Expr(Expr { kind: ExprKind::Watch { bounds, .. }, ty, .. }) = node {
                kinds.insert((ty.bits(), bounds.length()));
            }
        });
        for kind @ (bits, _) in kinds {
            let ty = integer_of(bits);
            let address = self.scratch(&ty, "watched")?;
            self.builder.build_store(address, self.value_type(&ty).const_zero())?;
            self.body().watched.insert(kind, address);
        }
        Ok(())
    }

    /// Returns whether any value was outside its bounds.
    fn stop_watching(&mut self) -> Result<IntValue<'ctx>> {
        let mut is_wrong = self.context.bool_type().const_zero();
        for ((bits, length), address) in std::mem::take(&mut self.body().watched) {
            let positions = self.load(address, &integer_of(bits), "positions")?.into_int_value();
            let length = positions.get_type().const_int(length, false);
            let is_outside =
                self.builder.build_int_compare(IntPredicate::UGE, positions, length, "outside")?;
            is_wrong = self.builder.build_or(is_wrong, is_outside, "is.wrong")?;
        }
        Ok(is_wrong)
    }

    pub(super) fn watch(&mut self, operand: &Expr, bounds: Interval) -> Result<IntValue<'ctx>> {
        let value = self.integer(operand)?;
        let ty = value.get_type();
        let address = self.body().watched[&(operand.ty.bits(), bounds.length())];
        let position = self.builder.build_int_sub(value, signed(ty, bounds.low), "position")?;
        let before = self.load(address, &operand.ty, "positions")?.into_int_value();
        let after = self.builder.build_or(before, position, "positions")?;
        self.builder.build_store(address, after)?;
        Ok(value)
    }
}

fn integer_of(bits: u32) -> Type {
    if bits == Type::I32.bits() { Type::I32 } else { Type::I64 }
}
