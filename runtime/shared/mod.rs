//! The behaviour of a running program that both engines share.
//!
//! These files are compiled twice: into the static library that executables link, and into
//! `aula` for the interpreter. They use only `core`, `alloc` and libc.

pub mod fault;
pub mod format;
mod images;
mod input;
pub mod locale;
pub mod machine;
pub mod mask;
mod output;
pub mod reading;
pub mod system;
pub mod text;
mod wording;
