//! The tests of the portable core. They run in process, and need no LLVM: `make test-core`.

mod architecture;
mod audit;
mod cases;
#[path = "../common/mod.rs"]
mod common;
mod habits;
mod passes;
mod planting;
mod protocols;
mod typos;
