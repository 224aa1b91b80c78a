//! Strings, for compiled code.
//!
//! A function takes over the strings that it is given, and hands over the one that it returns.

use alloc::vec::Vec;
use core::mem::ManuallyDrop;

use crate::process::or_fail;
use crate::shared::format::{self, Digits, Notation};
use crate::shared::mask;
use crate::shared::text::Text;

/// # Safety
/// `bytes` points to `length` bytes of UTF-8 that never change.
pub unsafe fn borrowed(bytes: *const u8, length: usize) -> &'static str {
    // SAFETY: promised by the caller.
    unsafe { str::from_utf8_unchecked(core::slice::from_raw_parts(bytes, length)) }
}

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
unsafe extern "C" fn aula_text_substitute(
    site: u32,
    mask: Text,
    arguments: *const Text,
    count: usize,
) -> Text {
    // SAFETY: compiled code passes `count` strings and does not use them again.
    let arguments: Vec<Text> =
        (0..count).map(|position| unsafe { arguments.add(position).read() }).collect();
    or_fail(mask::substitute(&mask, &arguments), site)
}
