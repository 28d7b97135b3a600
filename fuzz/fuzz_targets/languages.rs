//! On any bytes, each example lexer agrees with `with_skipped`, with the lanes and with a stream, and
//! its values decode.

#![no_main]

use lexgen_examples::{
    c, crowbar, go, json, lua, mo, prolog, python, rust, squirrel, velosiraptor,
};
use lexgen_runtime::__tuning::{Form, SETTINGS, Settings};
use lexgen_runtime::{Piece, Stream};

/// Gives the items.
macro_rules! check {
    ($language:ident, $input:expr, $chunk:expr) => {{
        let lexer = $language::Token::lexer($input);
        let items: Vec<_> = lexer.clone().collect();
        let tokens = lexer.clone().tokens();
        assert!(tokens.errors().iter().eq(items.iter().filter_map(|item| item.as_ref().err())));
        assert!(tokens.into_iter().eq(items.iter().flatten().cloned()));
        let plain = lexer.with_skipped().filter_map(|(piece, span)| match piece {
            Piece::Token(token) => Some(Ok((token, span))),
            Piece::Error(error) => Some(Err(error)),
            Piece::Skipped => None,
        });
        assert_eq!(items, plain.collect::<Vec<_>>());

        let mut stream = Stream::<$language::Token, _>::with_state(Default::default());
        let mut expected = items.iter();
        for chunk in AsRef::<[u8]>::as_ref($input).chunks($chunk).map(Some).chain([None]) {
            match chunk {
                Some(chunk) => assert_eq!(stream.push(chunk), chunk.len()),
                None => stream.finish(),
            }
            while let Some(item) = stream.next_token() {
                assert_eq!(Some(&item), expected.next());
            }
        }
        assert_eq!(expected.next(), None);
        items
    }};
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let chunk = bytes.len() % 97 + 1;
    let limit = [Form::Scalar, Form::Shuffle, Form::Compress][bytes.len() % 3];
    SETTINGS.set(Settings { limit, may_be_narrow: chunk > 30, forced_window: Some(chunk * chunk) });
    let _ = lexgen_runtime::decode(bytes);
    for (_, span) in check!(squirrel, bytes, chunk).into_iter().flatten() {
        squirrel::string_value(&bytes[span]);
    }
    for (_, span) in check!(lua, bytes, chunk).into_iter().flatten() {
        let _ = (lua::string_value(&bytes[span.clone()]), lua::long_string_value(&bytes[span]));
    }

    // Text lexers get the raw bytes through a stream, which must vouch for all that it lends.
    let mut buffer = [0; 48];
    let (mut stream, mut rest) = (Stream::<rust::Token>::with_buffer(&mut buffer, ()), bytes);
    while !rest.is_empty() {
        rest = &rest[stream.push(&rest[..chunk.min(rest.len())])..];
        while let Some(item) = stream.next_token() {
            if let Ok((rust::Token::Identifier(text) | rust::Token::RawString(text), _)) = item {
                assert!(str::from_utf8(text.as_bytes()).is_ok());
            }
        }
    }

    let text: Box<str> = String::from_utf8_lossy(bytes).into();
    let text = &*text;
    check!(c, text, chunk);
    check!(python, text, chunk);
    check!(go, text, chunk);
    check!(rust, text, chunk);
    check!(velosiraptor, text, chunk);
    mo::comments(&check!(mo, text, chunk));
    let spans = check!(json, text, chunk).into_iter().flatten().map(|it| it.1);
    let spans = spans.chain(check!(crowbar, text, chunk).into_iter().flatten().map(|it| it.1));
    for span in spans.chain(check!(prolog, text, chunk).into_iter().flatten().map(|it| it.1)) {
        let literal = &text[span];
        let _ = (json::string_value(literal), crowbar::string_value(literal));
        let _ = (mo::string_value(literal), prolog::quoted_value(literal).count());
    }
});
