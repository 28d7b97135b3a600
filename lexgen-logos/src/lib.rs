//! The API of [logos](https://docs.rs/logos) 0.16, on lexgen's compiler and scanners.
//!
//! One line of `Cargo.toml` switches a crate, and its source stays as it is:
//!
//! ```toml
//! logos = { package = "lexgen-logos", path = "CLONE/lexgen-logos" }
//! ```
//!
//! ```
//! # extern crate lexgen_logos as logos;
//! use logos::Logos;
//!
//! #[derive(Logos, Debug, PartialEq)]
//! #[logos(skip " +")]
//! enum Token<'src> {
//!     #[token("let")]
//!     Let,
//!     #[regex("[a-z]+")]
//!     Name(&'src str),
//!     #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
//!     Number(u8),
//! }
//!
//! # fn main() {
//! let mut lexer = Token::lexer("let x 300");
//! assert_eq!(lexer.next(), Some(Ok(Token::Let)));
//! assert_eq!(lexer.next(), Some(Ok(Token::Name("x"))));
//! assert_eq!((lexer.next(), lexer.span()), (Some(Err(())), 6..9));
//! # }
//! ```
//!
//! # Attributes
//!
//! | On a variant | Meaning |
//! |---|---|
//! | `#[token("text")]` | The variant matches this text. |
//! | `#[regex("pattern")]` | The variant matches this regex. |
//!
//! After the pattern come a callback, `priority = N` and `ignore(case)`, each optional. The longest
//! match wins, and then the highest priority. The default priority is about two for each character
//! of the pattern's shortest match. A tie fails the build with an example.
//!
//! | In `#[logos(…)]` on the enum | Meaning |
//! |---|---|
//! | `skip "pattern"`, `skip("pattern", …)` | Text to drop, with the same arguments as `regex`. |
//! | `extras = Type` | The type of [`Lexer::extras`]. |
//! | `error = Type`, `error(Type, callback)` | The type of errors, and a callback that makes the default one. |
//! | `subpattern name = "pattern"` | A regex that later ones use as `(?&name)`. |
//! | `utf8 = false` | The input is `[u8]`. |
//! | `type T = Type` | The concrete type for a parameter of the enum. |
//! | `lifetime = 'a`, `lifetime = none` | Which of the enum's lifetimes is the input's. |
//! | `crate = path` | Where this crate is, if not at `::logos`. |
//!
//! # Callbacks
//!
//! A callback takes `&mut Lexer`, and the type of its result says what happens. `T` is the variant's
//! value, or `()` if the variant has none. `E` is any type that converts into the error type.
//!
//! | Result | The item |
//! |---|---|
//! | `T` | The variant. |
//! | `Option<T>`, `Result<T, E>` | The variant, or an error. |
//! | [`Filter<T>`], [`FilterResult<T, E>`] | The variant, an error, or no item. |
//! | `bool` | The variant, or an error. |
//! | [`Skip`], `Result<Skip, E>` | No item, or an error. |
//! | A token, alone or in a `Result`, a [`Filter`] or a [`FilterResult`] | That token. |
//!
//! The last three rows need a variant with no value. The callback of a `skip` gives `()` or
//! [`Skip`], alone or in a `Result`.
//!
//! # Forms of logos 0.13 to 0.15
//!
//! | Form | Meaning |
//! |---|---|
//! | `source = [u8]`, `source = str` | The input. With `[u8]`, a repeat such as `[^"]*` also takes bytes that are not UTF-8. |
//! | `ignore(ascii_case)` | ASCII letters match in either case. |
//! | `?` or `return` in a closure | It ends the callback. |
//! | A regex that can match the empty text | It takes its other matches. It is an error in an enum that needs 0.16, as for `utf8`, `allow_greedy` or an assertion. |

#![no_std]

mod inference;
mod lexer;
mod results;
pub mod source;

#[doc(hidden)]
pub mod internal;

pub use lexer::{Lexer, Logos, Span, SpannedIter};
#[cfg(feature = "export_derive")]
pub use lexgen_logos_derive::Logos;
pub use results::{Filter, FilterResult, Skip, skip};
pub use source::Source;
