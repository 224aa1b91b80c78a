//! From what a learning platform exports to each student's files, and back to its worksheet.

mod archives;
pub mod choice;
pub mod export;
pub mod layout;
pub mod names;
mod online_text;
pub mod staging;
pub mod submissions;
pub mod unpacking;
pub mod worksheet;
