//! The settings that testing and grading share.

use std::ffi::OsString;

use regex::bytes::Regex;

use super::commands::Template;
use super::process::Limits;
use crate::compare::Comparison;
use crate::shared::locale::Locale;

pub struct Setup {
    pub limits: Limits,
    pub comparison: Comparison,
    /// A line that any of these matches is left out of both outputs.
    pub ignored: Vec<Regex>,
    pub checker: Option<Template>,
    pub refusal: Refusal,
    pub jobs: Option<u16>,
    pub locale: Locale,
    /// Passed on to each `aula`.
    pub flags: Vec<OsString>,
}

/// How another implementation shows that it refuses a program.
#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum Refusal {
    Status,
    Word,
}
