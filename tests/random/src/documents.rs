//! A document under random edits has the tokens of a fresh lex.

use crate::MEMORY;
use crate::subjects::{FromBytes, Tokens};
use crate::whole::with_lanes;
use fastrand::Rng;
use lexgen_runtime::{__tuning::SECTION_LEN, Span};
use lexgen_tests::edits::Checked;

/// A range that splits no character. Most are short.
fn range<T: Tokens>(bytes: &[u8], rng: &mut Rng) -> Span {
    let (start, most) = (rng.usize(..=bytes.len()), [0, 1, 1, 4, 40][rng.usize(..5)]);
    T::Input::floor(bytes, start)..T::Input::floor(bytes, start + rng.usize(..=most))
}

fn edit_at_random<T: Tokens>(input: &[u8], edits: usize, rng: &mut Rng) -> Result<(), String> {
    let mut checked = Checked::<T, u32>::new(T::Input::from_bytes(input), 0)?;
    for _ in 0..edits {
        // Parts of the input are what the rules care about, and deleted ones come back.
        let (place, new) = (range::<T>(checked.bytes(), rng), &input[range::<T>(input, rng)]);
        let bytes = checked.bytes();
        let whole = [&bytes[..place.start], new, &bytes[place.end..]].concat();
        match rng.u8(..8) {
            0 => checked.set_text(T::Input::from_bytes(&whole))?,
            _ => checked.edit(place, T::Input::from_bytes(new))?,
        };
        checked.check_position(range::<T>(&whole, rng).start)?;
    }
    checked.check_lexer_at(rng.usize(..=checked.document.tokens().len()))
}

/// Sections are short, so that a short input has many of them.
pub fn check<T: Tokens>(input: &[u8], edits: usize, rng: &mut Rng) -> Result<(), String> {
    let (len, memory) =
        ([1, 1, 5, 60][rng.usize(..4)], [None, Some(1), Some(1), Some(2)][rng.usize(..4)]);
    SECTION_LEN.set(Some(len));
    MEMORY.set(memory);
    let window = rng.bool().then(|| rng.usize(1..300));
    let result = with_lanes(window, rng, |rng| edit_at_random::<T>(input, edits, rng));
    MEMORY.set(None);
    result.map_err(|it| format!("in sections of {len} with the memory {memory:?}, {it}"))
}
