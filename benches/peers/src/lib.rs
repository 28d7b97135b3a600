//! logos, osa1's lexgen, re2c and rustc's lexer, ready to be measured.

pub mod uses;

use logos::Logos;
use uses::{Contender, ERROR, Token, sum};

macro_rules! language {
    ($name:ident, $constant:ident) => {
        #[allow(warnings, clippy::all, reason = "the peers' output is not ours to tidy")]
        mod $name {
            include!(concat!(env!("OUT_DIR"), "/", stringify!($name), ".rs"));
        }

        /// logos, and osa1's lexgen.
        pub static $constant: [Contender; 2] = {
            use $name::logos::Kind;

            #[inline(always)]
            fn token((token, span): (Result<Kind<'_>, ()>, logos::Span)) -> Token {
                token.map_or(ERROR, |token| [token as usize, span.start, span.end])
            }

            fn osa1(text: &str) -> impl Iterator<Item = Token> {
                let items = $name::osa1::Lexer::new(text);
                items.map(|it| {
                    it.map_or(ERROR, |(start, kind, end)| {
                        [kind.into(), start.byte_idx, end.byte_idx]
                    })
                })
            }

            [
                Contender {
                    name: "logos",
                    list: |text| Kind::lexer(text).spanned().map(token).collect(),
                    sum: |text| sum(Kind::lexer(text).spanned().map(token)),
                },
                Contender {
                    name: "osa1",
                    list: |text| osa1(text).collect(),
                    sum: |text| sum(osa1(text)),
                },
            ]
        };
    };
}

language!(c, C);
language!(json, JSON);
language!(rust, RUST);
language!(squirrel, SQUIRREL);

/// rustc's lexer has coarser kinds and one token for each punctuation character, so only its
/// boundaries are compared. It looks up no keywords.
pub static RUSTC: Contender = {
    use ra_ap_rustc_lexer::TokenKind::{BlockComment, LineComment, Literal, Whitespace};
    fn tokens(text: &str) -> impl Iterator<Item = Token> {
        let mut end = 0;
        let all = ra_ap_rustc_lexer::tokenize(text, ra_ap_rustc_lexer::FrontmatterAllowed::No);
        all.filter_map(move |token| {
            end += token.len as usize;
            let is_skipped =
                matches!(token.kind, Whitespace | LineComment { .. } | BlockComment { .. });
            let kind = usize::from(matches!(token.kind, Literal { .. }));
            (!is_skipped).then_some([kind, end - token.len as usize, end])
        })
    }
    Contender { name: "rustc", list: |text| tokens(text).collect(), sum: |text| sum(tokens(text)) }
};

/// re2c is not installed.
#[cfg(not(re2c))]
pub static RE2C: [Option<Contender>; 2] = [None, None];

/// re2c's scanners for C and for Squirrel.
#[cfg(re2c)]
pub static RE2C: [Option<Contender>; 2] = {
    macro_rules! re2c {
        ($sum:ident, $list:ident) => {{
            unsafe extern "C" {
                fn $sum(text: *const u8, out: *mut Token) -> usize;
                fn $list(text: *const u8, out: *mut Token) -> usize;
            }
            Some(Contender {
                name: "re2c",
                list: |text| {
                    let mut tokens = vec![ERROR; text.len()];
                    // SAFETY: the text is terminated, and has no more tokens than bytes.
                    let count = unsafe { $list(terminated(text), tokens.as_mut_ptr()) };
                    tokens.truncate(count);
                    tokens
                },
                // SAFETY: the text is terminated, and this function writes nothing.
                sum: |text| unsafe { $sum(terminated(text), std::ptr::null_mut()) },
            })
        }};
    }
    fn terminated(text: &str) -> *const u8 {
        assert!(text.ends_with('\0'), "re2c's scanners stop at a NUL");
        text.as_ptr()
    }
    [re2c!(sum_c, list_c), re2c!(sum_squirrel, list_squirrel)]
};
