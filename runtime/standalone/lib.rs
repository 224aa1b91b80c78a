//! The routines that a standalone executable has in place of musl's, which are several times slower.
//!
//! They stay out of the runtime's archive, so that with another C library its own are used, and
//! valgrind can watch the heap.

#![no_std]
// The compiler must not turn the loops of `memcpy` into calls to `memcpy`.
#![no_builtins]

mod allocator;
mod bytes;
