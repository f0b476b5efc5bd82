//! What the page can call.
#![allow(unsafe_code, reason = "exports need `no_mangle`")]

use std::cell::RefCell;

use crate::Studio;
use crate::calls::error;

thread_local! {
    static STUDIO: RefCell<Studio> = RefCell::default();
    static REQUEST: RefCell<Vec<u8>> = RefCell::default();
    static ANSWER: RefCell<String> = RefCell::default();
}

/// Makes room for a request of `length` bytes.
#[unsafe(no_mangle)]
extern "C" fn request(length: usize) -> *mut u8 {
    REQUEST.set(vec![0; length]);
    REQUEST.with_borrow_mut(Vec::as_mut_ptr)
}

/// Answers that request, and returns the length of the answer. After a trap, the instance is good
/// only for `answer` and `answer_length`: they give the error of a panic, or else nothing.
#[unsafe(no_mangle)]
extern "C" fn call() -> usize {
    ANSWER.take();
    std::panic::set_hook(Box::new(|panic| {
        ANSWER.set(error(&format!("a bug in dotpanel: {panic}")));
    }));
    ANSWER.set(STUDIO.with_borrow_mut(|studio| studio.call(&REQUEST.take())));
    answer_length()
}

#[unsafe(no_mangle)]
extern "C" fn answer() -> *const u8 {
    ANSWER.with_borrow(|answer| answer.as_ptr())
}

#[unsafe(no_mangle)]
extern "C" fn answer_length() -> usize {
    ANSWER.with_borrow(String::len)
}
