//! Keeping a user's text mere text in other programs' formats.

pub mod dot;
pub mod spreadsheet;
