//! Random edits to a sample of each example language.

use fastrand::Rng;
use lexgen_runtime::{__tuning::SECTION_LEN, Span};
use lexgen_tests::edits::Checked;

/// What opens or closes something in one language or another.
const PIECES: [&str; 36] = [
    "", "", " ", "    ", "\t", "\n", "\r", "\r\n", "\\", "\\\n", "\"", "'", "\"\"\"", "`", "/*",
    "*/", "//", "#", "%", "--", "[[", "]=]", "(", ")", "{", "}", "f\"", "r#\"", "@\"", ":", ".",
    "0", "e", "é", "😀", "\u{FEFF}",
];

/// A range that splits no character.
fn range(bytes: &[u8], rng: &mut Rng) -> Span {
    let text = str::from_utf8(bytes).unwrap();
    let floor = |at: usize| (0..=at).rfind(|&at| text.is_char_boundary(at)).unwrap();
    let (start, most) = (rng.usize(..=bytes.len()), [0, 0, 1, 3, 30][rng.usize(..5)]);
    floor(start)..floor(start + rng.usize(..=most))
}

macro_rules! languages {
    ($($language:ident $extension:literal),*) => {$(
        #[test]
        fn $language() {
            let sample = include_str!(concat!("../../../examples/samples/sample.", $extension));
            let rounds = std::env::var("LEXGEN_EDIT_ROUNDS").map_or(9, |it| it.parse().unwrap());
            for seed in 0..rounds {
                let (rng, len) = (&mut Rng::with_seed(seed), [None, Some(1), Some(20)][seed as usize % 3]);
                SECTION_LEN.set(len);
                let text = sample.repeat(if len.is_none() { 6000 / sample.len() + 1 } else { 1 });
                type Token = lexgen_examples::$language::Token<'static>;
                let mut checked = Checked::<Token, _>::new(text.as_ref(), Default::default()).unwrap();
                for _ in 0..25 {
                    let place = range(checked.bytes(), rng);
                    let old = String::from_utf8(checked.bytes()[place.clone()].to_vec()).unwrap();
                    let copied = &sample[range(sample.as_bytes(), rng)];
                    let new = *PIECES.get(rng.usize(..PIECES.len() + 10)).unwrap_or(&copied);
                    checked.edit(place.clone(), new.as_ref()).unwrap();
                    checked.check_position(place.start).unwrap();
                    // Without undoing, the text would soon be one long comment.
                    if rng.bool() {
                        checked.edit(place.start..place.start + new.len(), old.as_ref()).unwrap();
                    }
                }
                checked.check_lexer_at(rng.usize(..=checked.document.tokens().len())).unwrap();
            }
        }
    )*};
}

languages! {
    c "c", calculator "calc", crowbar "cro", go "go", json "json", lua "lua", mo "mo", prolog "pl", python "py",
    rust "rs", squirrel "nut", velosiraptor "vrs"
}
