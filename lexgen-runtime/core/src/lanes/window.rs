//! The memory that the lanes write to. Each thread keeps one spare, since allocating and clearing it
//! would take as long as lexing a kilobyte.

use super::{gather::Batch, trace::Trace};
use alloc::alloc::{Layout, alloc_zeroed};
use alloc::boxed::Box;

pub(super) struct Window {
    pub trace: Trace,
    pub batch: Batch,
}

#[cfg(feature = "std")]
std::thread_local!(static SPARE: core::cell::Cell<Option<Box<Window>>> = const { core::cell::Cell::new(None) });

impl Window {
    /// A window with any contents. If there is no memory for one, the lexer does without.
    #[expect(unsafe_code, reason = "`Box::new` would build the window on the stack")]
    pub fn acquire() -> Option<Box<Self>> {
        #[cfg(feature = "std")]
        if let Ok(spare @ Some(_)) = SPARE.try_with(core::cell::Cell::take) {
            return spare;
        }
        // SAFETY: a window is not empty, and holds only integers, for which zeros are valid.
        unsafe {
            let window = alloc_zeroed(Layout::new::<Self>()).cast::<Self>();
            (!window.is_null()).then(|| Box::from_raw(window))
        }
    }

    /// Makes this window the thread's spare. It is freed instead if the thread is ending.
    #[inline(never)]
    pub fn release(self: Box<Self>) {
        #[cfg(feature = "std")]
        let _ = SPARE.try_with(|spare| spare.set(Some(self)));
    }
}
