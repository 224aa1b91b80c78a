//! Every integration test, in one binary because linking LLVM is slow.

mod differential;
mod support;
