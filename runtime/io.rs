//! Printing, reading and drawing, for compiled code.

use core::ffi::{CStr, c_char};

use crate::program::{self, borrowed, machine, or_fail, subject};
use crate::shared::fault::NO_SITE;
use crate::shared::format::Notation;
use crate::shared::input::Portion;
use crate::shared::text::Text;

#[unsafe(no_mangle)]
unsafe extern "C" fn aula_print_literal(site: u32, bytes: *const u8, length: usize) {
    // SAFETY: compiled code passes a constant and its length.
    or_fail(machine().print_bytes(unsafe { borrowed(bytes, length) }.as_bytes()), site);
}

#[unsafe(no_mangle)]
extern "C" fn aula_print_i32(site: u32, value: i32) {
    or_fail(machine().print_integer(value.into()), site);
}

#[unsafe(no_mangle)]
extern "C" fn aula_print_i64(site: u32, value: i64) {
    or_fail(machine().print_integer(value), site);
}

#[unsafe(no_mangle)]
extern "C" fn aula_print_integer_and(site: u32, value: i64, byte: u32) {
    // Apart, so that the usual case needs no frame.
    #[cold]
    #[inline(never)]
    extern "C" fn one_by_one(site: u32, value: i64, byte: u32) {
        aula_print_i64(site, value);
        or_fail(machine().print_bytes(&[byte as u8]), site);
    }
    if !i32::try_from(value).is_ok_and(|value| machine().try_print_integer_and(value, byte as u8)) {
        one_by_one(site, value, byte);
    }
}

/// Knows `%d`, `%ld` and `%%`. Compiled code declares it as variadic, which on every supported target
/// passes this many integers in the same registers.
#[unsafe(no_mangle)]
unsafe extern "C" fn aula_printf(format: *const c_char, a: i64, b: i64, c: i64, d: i64, e: i64) {
    // SAFETY: compiled code passes a terminated constant.
    let mut format = unsafe { CStr::from_ptr(format) }.to_bytes();
    let mut values = [a, b, c, d, e].into_iter();
    while !format.is_empty() {
        let mut next = || values.next().unwrap_or(0);
        let (printed, rest) = match format {
            [b'%', b'd', rest @ ..] => (machine().print_integer((next() as i32).into()), rest),
            [b'%', b'l', b'd', rest @ ..] => (machine().print_integer(next()), rest),
            [b'%', b'%', rest @ ..] => (machine().print_bytes(b"%"), rest),
            _ => (machine().print_bytes(&format[..1]), &format[1..]),
        };
        or_fail(printed, NO_SITE);
        format = rest;
    }
}

#[unsafe(no_mangle)]
extern "C" fn aula_print_float(site: u32, value: f64, notation: Notation) {
    or_fail(machine().print_float(value, notation), site);
}

#[unsafe(no_mangle)]
extern "C" fn aula_print_bool(site: u32, value: u32, notation: Notation) {
    or_fail(machine().print_bool(value != 0, notation), site);
}

#[unsafe(no_mangle)]
extern "C" fn aula_print_text(site: u32, text: Text) {
    or_fail(machine().print_bytes(text.as_str().as_bytes()), site);
}

#[unsafe(no_mangle)]
extern "C" fn aula_print_line(site: u32, text: Text) {
    or_fail(machine().print_line(&text), site);
}

#[unsafe(no_mangle)]
extern "C" fn aula_read_i32(site: u32, portion: Portion) -> i32 {
    or_fail(machine().read_integer(32, portion, subject(site)), site) as i32
}

#[unsafe(no_mangle)]
extern "C" fn aula_read_i64(site: u32, portion: Portion) -> i64 {
    or_fail(machine().read_integer(64, portion, subject(site)), site)
}

#[unsafe(no_mangle)]
extern "C" fn aula_read_float(site: u32, portion: Portion) -> f64 {
    or_fail(machine().read_float(portion, subject(site)), site)
}

#[unsafe(no_mangle)]
extern "C" fn aula_read_bool(site: u32, notation: Notation, portion: Portion) -> u32 {
    let digits = notation == Notation::OneZero;
    or_fail(machine().read_bool(digits, portion, subject(site)), site).into()
}

#[unsafe(no_mangle)]
extern "C" fn aula_read_text(site: u32) -> Text {
    or_fail(machine().read_text(subject(site)), site)
}

#[unsafe(no_mangle)]
extern "C" fn aula_check_image_folder(site: u32, folder: Text) {
    or_fail(machine().check_image_folder(folder.as_str(), program::site(site)), site);
}

#[unsafe(no_mangle)]
extern "C" fn aula_write_image(site: u32, folder: Text, stem: Text, is_numbered: u32, svg: Text) {
    let written =
        machine().write_image(folder.as_str(), stem.as_str(), is_numbered != 0, svg.as_str());
    or_fail(written, site);
}
