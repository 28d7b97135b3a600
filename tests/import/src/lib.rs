//! Compares the lexers that `lexgen import` made of its samples with real logos, on random input.
//! The command's own tests keep the stored forms current.

#![cfg(test)]
#![expect(dead_code, reason = "the samples have variants that no rule makes")]
#![expect(clippy::useless_conversion, reason = "an import cannot tell an error's type")]

mod predictions;

mod old_forms_with_lexgen {
    use lexgen_logos as logos;
    include!("old_forms.rs");
}

mod old_forms_with_logos {
    use logos_15 as logos;
    include!("old_forms.rs");
}

use lexgen_import_logos_13 as with_13;
use lexgen_import_logos_15 as with_15;
use lexgen_runtime::ErrorKind;
use logos::Logos as _;
use logos_13::Logos as _;
use logos_15::Logos as _;

#[rustfmt::skip]
#[path = "../../../lexgen-cli/tests/import"]
mod samples {
    #[path = "callbacks.imported.rs"] pub mod our_callbacks;
    #[path = "rules.imported.rs"] pub mod our_rules;
    #[path = "types.imported.rs"] pub mod our_types;
    #[path = "logos_12.imported.rs"] pub mod our_12;
    #[path = "logos_13.imported.rs"] pub mod our_13;
    #[path = "logos_15.imported.rs"] pub mod our_15;
    pub mod callbacks;
    pub mod rules;
    pub mod types;
}

use samples::{
    callbacks, our_12, our_13, our_15, our_callbacks, our_rules, our_types, rules, types,
};

fn inputs(parts: &[&[u8]]) -> impl Iterator<Item = Vec<u8>> {
    let mut rng = fastrand::Rng::with_seed(1);
    (0..20_000).map(move |_| {
        (0..rng.usize(..12)).flat_map(|_| parts[rng.usize(..parts.len())].to_vec()).collect()
    })
}

fn texts(parts: &str) -> Vec<String> {
    let parts: Vec<_> = parts.split('|').map(str::as_bytes).collect();
    inputs(&parts).map(|bytes| String::from_utf8(bytes).unwrap()).collect()
}

/// Items must agree in value and span. Where no rule matches, the start must, and what follows
/// is compared only if the end does too.
macro_rules! agree {
    ($theirs:ty, $ours:ty, $input:expr) => {{
        let mut ours = <$ours>::lexer($input);
        let is_whole = <$theirs>::lexer($input).spanned().all(|(item, span)| {
            let (actual, own) = match ours.next().expect("another item") {
                Ok((token, span)) => (format!("Ok({token:?})"), span),
                Err(error) => match error.kind() {
                    ErrorKind::User(cause) => (format!("Err({cause:?})"), error.span()),
                    _ => {
                        assert!(
                            item.is_err() && span.start == error.span().start,
                            "in {:?}",
                            $input
                        );
                        return span == error.span();
                    }
                },
            };
            assert_eq!((actual, own), (format!("{item:?}"), span), "in {:?}", $input);
            true
        });
        assert!(!is_whole || ours.next().is_none(), "in {:?}", $input);
    }};
}

#[test]
fn the_same_rule_wins() {
    for text in texts("let|var|FROM|from|a|s|ſ|k|K|b|f|x|X|0|12|_|.|e|+|/*|*/|#|;|\"|=| |\n|é") {
        agree!(rules::Token, our_rules::Token, &*text);
    }
    for bytes in inputs(&[b"\xFF", b"\0", b"\x80", b"\xC3", b"\xA9", b"a"]) {
        agree!(rules::Packet<'_>, our_rules::Packet<'_>, &*bytes);
    }
}

#[test]
fn callbacks_give_the_same_values_and_errors() {
    for text in texts("a|B|1|25|#|ff|@|\"|!|+|-|?|<|;| |\n|é") {
        agree!(callbacks::Token<'_>, our_callbacks::Token<'_>, &*text);
    }
}

#[test]
fn a_type_is_not_mistaken_for_one_of_the_same_name_or_shape() {
    for text in texts("s|f|F|*|#|@|o|O|1|25|!|=|x|a| |rem|REM") {
        agree!(types::Token, our_types::Token, &*text);
    }
    for bytes in inputs(&[b"\xFF", b"\xC3\xA9", b"a"]) {
        agree!(types::Bytes, our_types::Bytes, &*bytes);
    }
}

#[test]
fn older_versions_have_the_same_winners() {
    for text in texts("+|-|*|x|o|O|r|R|a|1|2|%k|%K|%\u{212A}| |\u{A0}|٣|é|É|X") {
        // These versions may end without an error if the last few bytes match nothing.
        let text = text + "%k 1234567";
        agree!(with_13::Token, our_13::Token, &*text);
        agree!(with_15::Token, our_15::Token, &*text);
    }
}

#[test]
fn an_error_without_a_value_stays_an_error() {
    let first = |text| our_12::Token::lexer(text).next().map(|it| it.map_err(|it| it.into_kind()));
    assert_eq!(first("!"), Some(Ok((our_12::Token::Odd, 0..1))));
    assert_eq!(first("!!"), None);
    assert_eq!(first("!!!"), Some(Err(ErrorKind::User(()))));
}
