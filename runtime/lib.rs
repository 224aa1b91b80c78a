//! The static library that every executable links. `build/runtime.rs` compiles and embeds it.
//!
//! `shared` is the behaviour; the other modules expose it to compiled code as `aula_*` functions,
//! which `src/codegen/catalogue.rs` declares. Those functions trust their caller: a pointer is valid
//! for the length that comes with it, and a site number is in the program's table.

#![no_std]

extern crate alloc;

mod arrays;
mod calls;
mod collector;
mod floats;
mod heap;
mod io;
mod marked;
mod memory;
mod pages;
pub mod posix;
mod process;
#[cfg(target_arch = "x86_64")]
mod processor;
mod program;
pub mod shared;
mod stack;
mod strings;

use posix::musl as libm;
