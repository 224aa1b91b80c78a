//! The parts in which a variable is stored.

use crate::ir::VariableId;

pub type Slot = (VariableId, Part);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Part {
    Value,
    /// Whether the variable, or each element, has been set.
    Flags,
    /// A run of elements known to be set; see `aula_all_set`.
    KnownRun,
}
