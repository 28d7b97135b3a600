//! lexgen's lexers, ready to be measured.

use bench_peers::uses::{Contender, ERROR, Source, Token, parse, sum};

macro_rules! language {
    ($name:ident, $constant:ident) => {
        mod $name {
            include!(concat!(env!("OUT_DIR"), "/", stringify!($name), ".rs"));
        }

        pub static $constant: Contender = {
            use $name::{Kind, kind};

            #[inline(always)]
            fn token(item: lexgen_runtime::Item<Kind<'_>>) -> Token {
                item.map_or(ERROR, |(token, span)| [kind(&token), span.start, span.end])
            }

            struct Lexer<'a>(lexgen_runtime::Lexer<'a, Kind<'a>>);

            impl Source for Lexer<'_> {
                #[inline]
                fn next(&mut self) -> Option<Token> {
                    self.0.next().map(token)
                }

                #[inline]
                fn peek(&mut self) -> Option<usize> {
                    self.0.peek().map(|item| item.as_ref().map_or(0, |(token, _)| kind(token)))
                }
            }

            Contender {
                name: "lexgen",
                list: |text| Kind::lexer(text).map(token).collect(),
                sum: |text| sum(Kind::lexer(text).map(token)),
                parse: Some(|text| parse(&mut Lexer(Kind::lexer(text)))),
            }
        };
    };
}

language!(c, C);
language!(c_values, C_VALUES);
language!(json, JSON);
language!(rust, RUST);
language!(squirrel, SQUIRREL);
