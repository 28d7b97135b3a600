//! The shapes as a WebAssembly module, which `time.mjs` fills with input and times.

use bench_rules::shapes::SHAPES;
use std::hint::black_box;

#[allow(warnings, clippy::all, reason = "one template serves every shape")]
mod ours {
    include!(concat!(env!("OUT_DIR"), "/shapes.rs"));
}

/// Room for `len` bytes, which is never freed.
#[unsafe(no_mangle)]
pub extern "C" fn allocate(len: usize) -> *mut u8 {
    vec![0; len].leak().as_mut_ptr()
}

/// Lexes a text in one of two shapes, with lexgen for side 0 and logos for side 1.
///
/// # Safety
///
/// `text` must point to `len` bytes of UTF-8.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn run(
    has_values: bool,
    language: usize,
    side: usize,
    text: *const u8,
    len: usize,
    digest: bool,
) -> u64 {
    let name = if has_values { "Values, stored" } else { "No values, plain loop" };
    let shape = SHAPES.iter().position(|shape| shape.name == name).expect("a shape of that name");
    // SAFETY: the caller promises it.
    let text = unsafe { str::from_utf8_unchecked(std::slice::from_raw_parts(text, len)) };
    black_box([ours::RUNS, bench_logos::shapes::RUNS][side][shape][language](text, digest))
}
