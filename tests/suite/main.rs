//! The tests that need LLVM or an optimised build, in one binary because linking LLVM is slow.

mod answers;
mod campus;
mod cases;
mod class;
mod cliffs;
mod command_line;
#[path = "../common/mod.rs"]
mod common;
mod debugging;
mod differential;
mod drawings;
mod executables;
mod exhaustion;
mod files;
mod formatter;
mod grading;
mod implementations;
mod language_server;
mod limits;
mod llvm;
mod memory;
mod messages;
mod mutation;
mod optimiser;
mod packing;
mod page;
mod references;
// The saved files name this processor, in the syntax of this LLVM.
#[cfg(all(target_arch = "x86_64", feature = "llvm22"))]
mod released;
mod reports;
mod specialising;
mod stack;
mod streams;
mod support;
mod tables;
mod tracing;
mod views;
mod worksheet;
