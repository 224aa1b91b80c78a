//! `aula test` and `aula grade`: running many programs under limits, and judging what they print.
//!
//! Compiling and interpreting happen in child `aula` processes, so that the limits hold for them too.

mod campus;
mod case_files;
mod cases;
mod checker;
mod commands;
mod discover;
pub mod exercises;
mod folders;
mod grading;
mod implementations;
mod judge;
mod outputs;
mod process;
mod programs;
mod reference;
mod results;
mod runner;
mod scripts;
mod setup;
mod supervisor;
mod testing;
mod usage;

pub use campus::layout::Layout;
pub use campus::worksheet::Worksheet;
pub use commands::Template;
pub use grading::{Grading, Work, grade};
pub use implementations::ImplementationOptions;
pub use process::Limits;
pub use programs::ProgramOptions;
pub use reference::Phase;
pub use results::{Notice, Results, said};
pub use setup::{Refusal, Setup};
pub use testing::{Testing, test};
