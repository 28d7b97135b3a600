//! The memory that the lanes write to.
//!
//! Allocating and clearing a window takes as long as lexing a kilobyte, so with `std` a used window is kept as a
//! spare. All threads share the spares. A thread-local spare would need a destructor, and a library that has
//! registered one cannot be unloaded until the thread ends.

use super::{gather::Batch, trace::Trace};
use alloc::alloc::{Layout, alloc_zeroed};
use alloc::boxed::Box;

pub(super) struct Window {
    pub trace: Trace,
    pub batch: Batch,
    /// The rest of the list, while this window is a spare.
    #[cfg(feature = "std")]
    next_spare: Option<Box<Self>>,
}

#[cfg(feature = "std")]
static SPARES: std::sync::Mutex<Option<Box<Window>>> = std::sync::Mutex::new(None);

impl Window {
    /// A window with any contents. If there is no memory for one, the lexer does without.
    #[expect(unsafe_code, reason = "`Box::new` would build the window on the stack")]
    pub fn acquire() -> Option<Box<Self>> {
        #[cfg(feature = "std")]
        if let Ok(mut spares) = SPARES.lock()
            && let Some(mut window) = spares.take()
        {
            *spares = window.next_spare.take();
            return Some(window);
        }
        // SAFETY: a window's size is not zero. A window holds only integers and an `Option<Box>`, and zeros are valid
        // for both. The memory is from the global allocator and has the layout of `Self`, as a `Box` requires.
        unsafe {
            let window = alloc_zeroed(Layout::new::<Self>()).cast::<Self>();
            (!window.is_null()).then(|| Box::from_raw(window))
        }
    }

    /// Makes this window a spare, or frees it without `std`.
    #[inline(never)]
    pub fn release(self: Box<Self>) {
        #[cfg(feature = "std")]
        if let Ok(mut spares) = SPARES.lock() {
            let mut window = self;
            window.next_spare = spares.take();
            *spares = Some(window);
        }
    }
}
