//! The page's engine: a [`Workbench`] behind the few functions that WebAssembly can export.
//!
//! Messages pass through one buffer. The caller writes one there and calls `receive`; that and `work`
//! leave the replies in its place, one a line.

use std::cell::RefCell;

use aula::portable::{Server, Workbench};

thread_local! {
    static WORKBENCH: RefCell<Workbench> = RefCell::default();
    static BUFFER: RefCell<Vec<u8>> = RefCell::default();
}

/// Makes the buffer this long, and returns its address.
// SAFETY: here and below, no other symbol has the name.
#[unsafe(no_mangle)]
extern "C" fn aula_buffer(length: usize) -> *mut u8 {
    BUFFER.with_borrow_mut(|buffer| {
        buffer.resize(length, 0);
        buffer.as_mut_ptr()
    })
}

/// Returns the length of the replies.
#[unsafe(no_mangle)]
extern "C" fn aula_receive() -> usize {
    let message = BUFFER.take();
    reply(
        WORKBENCH
            .with_borrow_mut(|workbench| workbench.receive(&String::from_utf8_lossy(&message))),
    )
}

#[unsafe(no_mangle)]
extern "C" fn aula_has_work() -> bool {
    WORKBENCH.with_borrow(Workbench::has_work)
}

/// Returns the length of the replies.
#[unsafe(no_mangle)]
extern "C" fn aula_work() -> usize {
    reply(WORKBENCH.with_borrow_mut(Workbench::work))
}

fn reply(messages: Vec<String>) -> usize {
    let lines = messages.join("\n");
    let length = lines.len();
    BUFFER.set(lines.into_bytes());
    length
}
