//! What a callback can return, and what each type of result means.

use crate::lexer::{Lexer, Logos};

/// A callback's result that drops the match.
pub struct Skip;

/// A callback's result that makes a token or drops the match.
pub enum Filter<T> {
    /// Makes a token with this value.
    Emit(T),
    /// Drops the match.
    Skip,
}

/// A callback's result that makes a token, drops the match or fails.
pub enum FilterResult<T, E> {
    /// Makes a token with this value.
    Emit(T),
    /// Drops the match.
    Skip,
    /// Makes an error item.
    Error(E),
}

/// A callback that drops every match, as in `#[regex(" +", logos::skip)]`.
#[inline]
pub fn skip<'source, Token: Logos<'source>>(_: &mut Lexer<'source, Token>) -> Skip {
    Skip
}

/// What any callback's result comes to.
pub enum Outcome<Token, Error> {
    /// A token.
    Token(Token),
    /// No item.
    Skip,
    /// This error.
    Error(Error),
    /// The error that unmatched text would give.
    DefaultError,
}

/// A result that the callback of a variant may give, where the variant holds a `Value`.
#[diagnostic::on_unimplemented(
    message = "this callback gives `{Self}`, which does not fit a variant that holds `{Value}`",
    note = "a callback gives the value, alone or in an `Option`, a `Result`, a `Filter` or a `FilterResult`",
    note = "for a variant with no value, it may also give a `bool`, `Skip` or a token"
)]
pub trait TokenResult<'source, Value, Token: Logos<'source>> {
    /// Interprets the result, given the variant's constructor.
    fn outcome(self, variant: impl FnOnce(Value) -> Token) -> Outcome<Token, Token::Error>;
}

/// Implements [`TokenResult`] for some types, each with its parameters, its `Value` and its cases.
macro_rules! token_results {
    ($variant:ident; $(
        impl[$($parameter:tt)*] $value:ty, for $result:ty { $($case:pat => $outcome:expr),* }
    )*) => {$(
        impl<'source, Token: Logos<'source>, $($parameter)*> TokenResult<'source, $value, Token> for $result {
            #[inline(always)]
            #[allow(unused_variables, reason = "some results bring their own token")]
            fn outcome(self, $variant: impl FnOnce($value) -> Token) -> Outcome<Token, Token::Error> {
                match self { $($case => $outcome),* }
            }
        }
    )*};
}

token_results! {
    variant;
    impl[T] T, for T { value => Outcome::Token(variant(value)) }
    impl[T] T, for Option<T> {
        Some(value) => Outcome::Token(variant(value)),
        None => Outcome::DefaultError
    }
    impl[T, E: Into<Token::Error>] T, for Result<T, E> {
        Ok(value) => Outcome::Token(variant(value)),
        Err(error) => Outcome::Error(error.into())
    }
    impl[T] T, for Filter<T> {
        Filter::Emit(value) => Outcome::Token(variant(value)),
        Filter::Skip => Outcome::Skip
    }
    impl[T, E: Into<Token::Error>] T, for FilterResult<T, E> {
        FilterResult::Emit(value) => Outcome::Token(variant(value)),
        FilterResult::Skip => Outcome::Skip,
        FilterResult::Error(error) => Outcome::Error(error.into())
    }

    impl[] (), for bool { true => Outcome::Token(variant(())), false => Outcome::DefaultError }
    impl[] (), for Skip { Skip => Outcome::Skip }
    impl[E: Into<Token::Error>] (), for Result<Skip, E> {
        Ok(Skip) => Outcome::Skip,
        Err(error) => Outcome::Error(error.into())
    }

    impl[] (), for Token { token => Outcome::Token(token) }
    impl[E: Into<Token::Error>] (), for Result<Token, E> {
        Ok(token) => Outcome::Token(token),
        Err(error) => Outcome::Error(error.into())
    }
    impl[] (), for Filter<Token> {
        Filter::Emit(token) => Outcome::Token(token),
        Filter::Skip => Outcome::Skip
    }
    impl[E: Into<Token::Error>] (), for FilterResult<Token, E> {
        FilterResult::Emit(token) => Outcome::Token(token),
        FilterResult::Skip => Outcome::Skip,
        FilterResult::Error(error) => Outcome::Error(error.into())
    }
}

/// A result that the callback of a `skip` may give.
#[diagnostic::on_unimplemented(
    message = "the callback of a `skip` cannot give `{Self}`",
    note = "it gives `()` or `Skip`, alone or in a `Result`"
)]
pub trait SkipResult<Error> {
    /// The error, if the callback failed.
    fn error(self) -> Option<Error>;
}

/// Implements [`SkipResult`] for some types, alone and in a `Result`.
macro_rules! skip_results {
    ($($success:ty),*) => {$(
        impl<Error> SkipResult<Error> for $success {
            #[inline(always)]
            fn error(self) -> Option<Error> {
                None
            }
        }

        impl<Error, E: Into<Error>> SkipResult<Error> for Result<$success, E> {
            #[inline(always)]
            fn error(self) -> Option<Error> {
                self.err().map(Into::into)
            }
        }
    )*};
}

skip_results!((), Skip);
