//! The behaviour of a running program that both engines share.
//!
//! These files are compiled twice: into the static library that executables link, and into
//! `aula` for the interpreter. They use only `core` and `alloc`, and reach the world through `System`.

mod decimal;
mod digits;
pub mod encoding;
mod ending;
pub mod fault;
pub mod floats;
pub mod format;
mod images;
pub mod input;
pub mod locale;
pub mod machine;
pub mod mask;
pub mod output;
mod reading;
pub mod scans;
pub mod site;
pub mod system;
pub mod text;
pub mod wording;
