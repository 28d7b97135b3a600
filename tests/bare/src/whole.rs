//! The same lexer through the lanes, with an allocator that never frees.

extern crate alloc;

use crate::{INPUT, Token, weigh};
use core::alloc::{GlobalAlloc, Layout};
use core::cell::{Cell, UnsafeCell};

const HEAP: usize = 2 << 20;

struct Bump {
    memory: UnsafeCell<[u8; HEAP]>,
    used: Cell<usize>,
}

// SAFETY: these targets have one thread.
unsafe impl Sync for Bump {}

// SAFETY: each call hands out an aligned part of the memory that no earlier call did.
unsafe impl GlobalAlloc for Bump {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        let free = self.memory.get().cast::<u8>().wrapping_add(self.used.get());
        let padding = free.align_offset(layout.align());
        self.used.set(self.used.get() + padding + layout.size());
        if self.used.get() <= HEAP { free.wrapping_add(padding) } else { core::ptr::null_mut() }
    }

    unsafe fn dealloc(&self, _: *mut u8, _: Layout) {}
}

#[global_allocator]
static ALLOCATOR: Bump = Bump { memory: UnsafeCell::new([0; HEAP]), used: Cell::new(0) };

/// How many tokens of a long input are the same from `tokens` as from iterating.
#[unsafe(no_mangle)]
pub extern "C" fn agreeing_tokens() -> usize {
    let input = alloc::format!("{}{}", "let a = b; ".repeat(100), INPUT.repeat(100));
    let arrays = Token::lexer(&input).tokens().into_iter().map(|it| weigh(Ok(it)));
    let iterated = Token::lexer(&input).filter(Result::is_ok).map(weigh);
    arrays.zip(iterated).filter(|(a, b)| a == b).count()
}
