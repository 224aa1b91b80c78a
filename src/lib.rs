//! A native compiler for five university teaching languages: GuardedUSB, UNNOBA, EDA, Frabit and
//! SBScript.
//!
//! [`Compilation::new`] parses and checks a program. If it has no errors, it can be built into a
//! standalone executable or run on the reference interpreter.
//!
//! ```
//! use std::path::Path;
//! use std::process::Command;
//!
//! use aula::{Compilation, Options};
//!
//! let options = Options::default();
//! let faulty = Compilation::new(Path::new("sum.gusb"), b"|[ println totl ]|", &options)?;
//! assert!(faulty.has_errors());
//! assert!(faulty.messages().contains("`totl` is not declared"));
//!
//! let program = Compilation::new(Path::new("answer.gusb"), b"|[ println 6 * 7 ]|", &options)?;
//! let folder = tempfile::tempdir()?;
//! let executable = folder.path().join("answer");
//! program.build(&executable)?;
//! assert_eq!(Command::new(executable).output()?.stdout, b"42\n");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#![warn(missing_docs)]

extern crate alloc;

mod cli;
mod codegen;
mod diagnostics;
mod dot;
mod harness;
mod interpreter;
mod interrupt;
mod ir;
#[doc(hidden)]
pub mod laboratory;
mod lang;
mod lsp;
mod optimize;
mod pipeline;
#[path = "../runtime/shared/mod.rs"]
mod shared;
mod source;
mod spreadsheet;
mod stepping;
mod wire;

#[doc(hidden)]
pub use cli::main as command_line;
pub use lang::Language;
pub use pipeline::{Compilation, Error, Options};
pub use shared::locale::Locale;
