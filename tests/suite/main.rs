//! Every integration test, in one binary because linking LLVM is slow.

mod cases;
mod command_line;
mod debugging;
mod differential;
mod drawings;
mod files;
mod grading;
mod language_server;
mod limits;
mod memory;
mod mutation;
mod optimiser;
mod reports;
mod streams;
mod support;
mod tables;
mod views;
