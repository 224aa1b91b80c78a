//! The engine of the page and of the extension: a [`Workbench`] behind the few functions that WebAssembly can export.
//!
//! Messages pass through one buffer. The caller writes one there and calls `receive`; that and `work`
//! leave the replies in its place, one a line.

use std::cell::RefCell;

use aula::portable::{Server, Workbench};

thread_local! {
    static WORKBENCH: RefCell<Workbench> = RefCell::new(Workbench::new(ask));
    static BUFFER: RefCell<Vec<u8>> = RefCell::default();
}

// SAFETY: `core.ts` gives this function, which touches nothing but the buffer.
#[link(wasm_import_module = "host")]
unsafe extern "C" {
    /// Replaces the question in the buffer, which is this long, with its answer.
    safe fn aula_ask(length: usize);
}

fn ask(question: &str) -> String {
    BUFFER.set(question.into());
    aula_ask(question.len());
    String::from_utf8_lossy(&BUFFER.take()).into()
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
