//! Printing, reading and drawing, for compiled code.

use crate::process::{self, machine, or_fail, subject};
use crate::shared::format::Notation;
use crate::shared::reading::Portion;
use crate::shared::text::Text;
use crate::strings::borrowed;

#[unsafe(no_mangle)]
unsafe extern "C" fn aula_print_literal(site: u32, bytes: *const u8, length: usize) {
    // SAFETY: compiled code passes a constant and its length.
    or_fail(machine().print_bytes(unsafe { borrowed(bytes, length) }.as_bytes()), site);
}

#[unsafe(no_mangle)]
extern "C" fn aula_print_integer(site: u32, value: i64) {
    or_fail(machine().print_integer(value), site);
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
extern "C" fn aula_read_integer(site: u32, bits: u32, portion: Portion) -> i64 {
    or_fail(machine().read_integer(bits, portion, subject(site)), site)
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

/// The site's subject is the folder.
#[unsafe(no_mangle)]
extern "C" fn aula_check_image_folder(site: u32) {
    or_fail(machine().check_image_folder(subject(site), process::site(site)), site);
}

/// The site's subject is the folder.
#[unsafe(no_mangle)]
extern "C" fn aula_write_image(site: u32, stem: Text, is_numbered: u32, svg: Text) {
    let written =
        machine().write_image(subject(site), stem.as_str(), is_numbered != 0, svg.as_str());
    or_fail(written, site);
}
