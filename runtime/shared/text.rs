//! Immutable, reference-counted strings that append in amortised constant time.
//!
//! A string is a prefix of a shared buffer. Appending to the longest prefix writes into the
//! buffer's spare room, which no other string can see, so `s = s + x` copies only `x`.

use alloc::alloc::{Layout, alloc, dealloc};
use core::ptr::{self, NonNull};

use super::fault::{Fault, OBJECT_LIMIT};

/// Compiled code relies on this layout. All zeros is the empty string.
#[repr(C)]
#[derive(Default)]
pub struct Text {
    /// Points just past the header, at the bytes, which is where a debugger looks for them.
    bytes: Option<NonNull<u8>>,
    length: usize,
}

/// The start of a buffer; `capacity` bytes follow it, and one for a terminator that helps debuggers.
#[repr(C)]
struct Header {
    owners: usize,
    used: usize,
    /// Zero marks a literal in read-only memory, which is neither counted nor extended.
    capacity: usize,
}

impl Text {
    pub fn new(content: &str) -> Result<Self, Fault> {
        Self::default().append(content)
    }

    pub fn as_str(&self) -> &str {
        let Some(header) = self.header() else { return "" };
        // SAFETY: the first `length` bytes were copied from whole `str`s, and stay unchanged
        // while this string owns the buffer.
        unsafe {
            str::from_utf8_unchecked(core::slice::from_raw_parts(content(header), self.length))
        }
    }

    pub fn append(mut self, suffix: &str) -> Result<Self, Fault> {
        if suffix.is_empty() {
            return Ok(self);
        }
        let length = self.length + suffix.len();
        if length as u64 > OBJECT_LIMIT {
            return Err(Fault::TextTooLong);
        }
        let header = match self.counted() {
            // SAFETY: the header lives as long as this string.
            Some(header) if unsafe { header.as_ref() }.has_room(self.length, length) => header,
            _ => self.move_to_new_buffer((2 * self.length).max(length).max(40))?,
        };
        // SAFETY: the buffer has room up to `length`, and no string covers the bytes written.
        unsafe {
            ptr::copy_nonoverlapping(
                suffix.as_ptr(),
                content(header).add(self.length),
                suffix.len(),
            );
            content(header).add(length).write(0);
            (*header.as_ptr()).used = length;
        }
        self.length = length;
        Ok(self)
    }

    /// Equal apart from letter case and surrounding spaces.
    pub fn is_similar(&self, other: &Self) -> bool {
        fn folded(text: &str) -> impl Iterator<Item = char> {
            text.trim().chars().flat_map(char::to_uppercase).flat_map(char::to_lowercase)
        }
        folded(self.as_str()).eq(folded(other.as_str()))
    }

    fn move_to_new_buffer(&mut self, capacity: usize) -> Result<NonNull<Header>, Fault> {
        // SAFETY: the layout is not empty, and has room for the header and `length` bytes.
        unsafe {
            let header = NonNull::new(alloc(layout(capacity))).ok_or(Fault::OutOfMemory)?.cast();
            header.write(Header { owners: 1, used: self.length, capacity });
            ptr::copy_nonoverlapping(self.as_str().as_ptr(), content(header), self.length);
            *self = Self { bytes: NonNull::new(content(header)), length: self.length };
            Ok(header)
        }
    }

    fn header(&self) -> Option<NonNull<Header>> {
        NonNull::new(self.bytes?.as_ptr().cast::<Header>().wrapping_sub(1))
    }

    fn counted(&self) -> Option<NonNull<Header>> {
        // SAFETY: the header lives as long as this string.
        self.header().filter(|header| unsafe { header.as_ref() }.capacity != 0)
    }
}

impl Header {
    fn has_room(&self, from: usize, to: usize) -> bool {
        to <= self.capacity && (self.used == from || self.owners == 1)
    }
}

fn content(header: NonNull<Header>) -> *mut u8 {
    header.as_ptr().wrapping_add(1).cast()
}

fn layout(capacity: usize) -> Layout {
    // SAFETY: the alignment is a type's, and `OBJECT_LIMIT` keeps the size far from overflowing.
    unsafe {
        Layout::from_size_align_unchecked(size_of::<Header>() + capacity + 1, align_of::<Header>())
    }
}

impl Clone for Text {
    fn clone(&self) -> Self {
        if let Some(header) = self.counted() {
            // SAFETY: a counted header is writable, and strings stay on one thread.
            unsafe { (*header.as_ptr()).owners += 1 };
        }
        Self { bytes: self.bytes, length: self.length }
    }
}

impl Drop for Text {
    fn drop(&mut self) {
        let Some(header) = self.counted().map(NonNull::as_ptr) else { return };
        // SAFETY: a counted header came from `alloc` with this layout; the last owner frees it.
        unsafe {
            (*header).owners -= 1;
            if (*header).owners == 0 {
                dealloc(header.cast(), layout((*header).capacity));
            }
        }
    }
}
