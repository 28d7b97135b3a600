//! After any edits, a document of each example language has the tokens of a fresh lex.
//!
//! The first bytes of the input describe the edits, and the rest is the text.

#![no_main]

use lexgen_examples::{c, crowbar, json, lua, mo, prolog, python, rust, squirrel, velosiraptor};
use lexgen_runtime::__tuning::SECTION_LEN;
use lexgen_tests::edits::Checked;
use std::ops::Range;

const EDITS: usize = 4;

/// An edit is two bytes for the range that goes, and two for the part of the first text that comes.
type Plan = [[u8; 4]; EDITS];

/// A range of `text` that splits no character. `place` is in 255ths of the text.
fn range(text: &[u8], place: u8, len: u8) -> Range<usize> {
    let is_boundary = |&at: &usize| text.get(at).is_none_or(|byte| byte & 0xC0 != 0x80);
    let floor = |at: usize| (0..=at.min(text.len())).rfind(is_boundary).unwrap_or(0);
    let start = text.len() * usize::from(place) / 255;
    floor(start)..floor(start + usize::from(len % 16))
}

macro_rules! check {
    ($plan:expr, $text:expr, $($language:ident),+) => {$(
        let mut checked = Checked::<$language::Token, _>::new($text, Default::default()).unwrap();
        for [place, len, source, new_len] in $plan {
            let new = &$text[range($text.as_ref(), source, new_len)];
            let old = range(checked.bytes(), place, len);
            checked.edit(old.clone(), new).unwrap();
            checked.check_position(old.start).unwrap();
        }
        checked.check_lexer_at(checked.document.tokens().len() / 2).unwrap();
    )+};
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((head, bytes)) = bytes.split_at_checked(4 * EDITS) else { return };
    let plan: Plan = std::array::from_fn(|edit| std::array::from_fn(|at| head[4 * edit + at]));
    SECTION_LEN.set(Some(bytes.len() % 23 + 1));
    check!(plan, bytes, squirrel, lua);
    let text = &*String::from_utf8_lossy(bytes);
    check!(plan, text, c, crowbar, json, mo, prolog, python, rust, velosiraptor);
});
