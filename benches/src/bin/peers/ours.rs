//! lexgen's lexers, ready to be measured.

use bench_peers::uses::{Contender, ERROR, Token, sum};

macro_rules! language {
    ($name:ident, $constant:ident) => {
        mod $name {
            include!(concat!(env!("OUT_DIR"), "/", stringify!($name), ".rs"));
        }

        pub static $constant: Contender = {
            use $name::Kind;

            #[inline(always)]
            fn token(item: lexgen_runtime::Item<Kind<'_>>) -> Token {
                item.map_or(ERROR, |(token, span)| [token as usize, span.start, span.end])
            }

            Contender {
                name: "lexgen",
                list: |text| Kind::lexer(text).map(token).collect(),
                sum: |text| sum(Kind::lexer(text).map(token)),
            }
        };
    };
}

language!(c, C);
language!(json, JSON);
language!(rust, RUST);
language!(squirrel, SQUIRREL);
