//! After any edits, a document of each example language has the tokens of a fresh lex.
//!
//! The first bytes of the input choose the language, the length of sections and the edits, and the rest is the text.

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

/// `text` is the text, as the language takes it.
macro_rules! check {
    ($language:ident, $plan:expr, $text:expr) => {{
        let mut checked = Checked::<$language::Token, _>::new($text, Default::default()).unwrap();
        for [place, len, source, new_len] in $plan {
            let new = &$text[range($text.as_ref(), source, new_len)];
            let old = range(checked.bytes(), place, len);
            checked.edit(old.clone(), new).unwrap();
            checked.check_position(old.start).unwrap();
        }
        checked.check_lexer_at(checked.document.tokens().len() / 2).unwrap();
    }};
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((head, bytes)) = bytes.split_at_checked(4 * EDITS + 2) else { return };
    let plan: Plan = std::array::from_fn(|edit| std::array::from_fn(|at| head[4 * edit + at + 2]));
    SECTION_LEN.set(Some(usize::from(head[1] % 32) + 1));
    let text = &*String::from_utf8_lossy(bytes);
    match head[0] % 10 {
        0 => check!(squirrel, plan, bytes),
        1 => check!(lua, plan, bytes),
        2 => check!(c, plan, text),
        3 => check!(crowbar, plan, text),
        4 => check!(json, plan, text),
        5 => check!(mo, plan, text),
        6 => check!(prolog, plan, text),
        7 => check!(python, plan, text),
        8 => check!(rust, plan, text),
        _ => check!(velosiraptor, plan, text),
    }
});
