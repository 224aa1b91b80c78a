//! Strings, for compiled code.
//!
//! A function takes over the strings that it is given, and hands over the one that it returns.

use core::mem::ManuallyDrop;

use crate::program::{machine, or_fail};
use crate::shared::format::{self, Digits, Notation};
use crate::shared::text::Text;

#[unsafe(no_mangle)]
extern "C" fn aula_text_retain(text: ManuallyDrop<Text>) {
    core::mem::forget(Text::clone(&text));
}

#[unsafe(no_mangle)]
extern "C" fn aula_text_release(text: Text) {
    drop(text);
}

#[unsafe(no_mangle)]
extern "C" fn aula_text_join(site: u32, left: Text, right: Text) -> Text {
    or_fail(left.append(right.as_str()), site)
}

/// Spares the string that the number would otherwise become first.
#[unsafe(no_mangle)]
extern "C" fn aula_text_join_float(site: u32, left: Text, value: f64, notation: Notation) -> Text {
    or_fail(left.append(Digits::float(value, notation).as_str()), site)
}

/// Negative, zero or positive, as `left` sorts before, with or after `right`.
#[unsafe(no_mangle)]
extern "C" fn aula_text_compare(left: Text, right: Text) -> i32 {
    left.as_str().cmp(right.as_str()) as i32
}

#[unsafe(no_mangle)]
extern "C" fn aula_text_similar(left: Text, right: Text) -> u32 {
    left.is_similar(&right).into()
}

#[unsafe(no_mangle)]
extern "C" fn aula_text_from_float(site: u32, value: f64, notation: Notation) -> Text {
    or_fail(Text::new(Digits::float(value, notation).as_str()), site)
}

#[unsafe(no_mangle)]
extern "C" fn aula_text_from_bool(site: u32, value: u32, notation: Notation) -> Text {
    or_fail(Text::new(format::boolean(value != 0, notation)), site)
}

#[unsafe(no_mangle)]
extern "C" fn aula_text_push(site: u32, text: Text) {
    or_fail(machine().push(text), site);
}

#[unsafe(no_mangle)]
extern "C" fn aula_text_substitute(site: u32, count: usize) -> Text {
    or_fail(machine().substitute(count), site)
}
