//! Views of the front end's phases: tokens, recognised rules, and the checked tree.

mod outline;
mod tokens;
mod trees;

pub use outline::Outline;
pub use tokens::tokens;
pub(super) use trees::{add_checked_tree, chain_rows, rules};
