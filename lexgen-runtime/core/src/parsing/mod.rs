//! A [`Cursor`] for recursive-descent parsers, with errors that list what was expected.
//!
//! The token enum needs `#[lexgen(kind = Kind)]`.
//!
//! ```
//! use lexgen_runtime::parsing::{Cursor, SyntaxError};
//!
//! lexgen_runtime::lexer! {
//!     #[lexgen(kind = Kind)]
//!     enum Token {
//!         skip " ";
//!         Open = "(";
//!         Close = ")";
//!         Semicolon = ";";
//!         #[lexgen(describe = "a name")]
//!         Name = re("[a-z]+");
//!     }
//! }
//!
//! fn names(source: &str) -> Result<Vec<&str>, SyntaxError<Kind>> {
//!     let mut cursor = Cursor::new(Token::lexer(source));
//!     let mut names = Vec::new();
//!     cursor.expect(Kind::Open)?;
//!     while cursor.eat(Kind::Close)?.is_none() {
//!         let (_name, span) = cursor.expect(Kind::Name)?;
//!         names.push(&source[span]);
//!     }
//!     Ok(names)
//! }
//!
//! assert_eq!(names("(one two)"), Ok(vec!["one", "two"]));
//! assert_eq!(names("(one;").unwrap_err().to_string(), "expected `)` or a name, found `;`");
//! ```

mod cursor;
mod error;
mod kinds;

pub use crate::item::kinds::{HasKind, TokenKind};
pub use cursor::Cursor;
pub use error::{Found, SyntaxError};
