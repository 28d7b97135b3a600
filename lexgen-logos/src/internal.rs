//! What the derive's code calls: the loop from lexgen's matches to logos's items.
//!
//! The derive has this crate's exact version, so anything here may change in any release.

use crate::lexer::{Lexer, Logos, Span};
use crate::results::{SkipResult, TokenResult};
use crate::source::Source;
use core::ops::ControlFlow::{self, Break, Continue};
use runtime::__stand_in::{
    Match, Matcher, NONE, Packed, SKIP, UNEXPECTED, by_words, could_go_on, is_optimised,
};
use runtime::Language;

pub use crate::__scanner_module as scanner_module;
pub use crate::inference::{Unheeded, hint};
pub use crate::results::Outcome;
pub use lexgen_core as runtime;

type Item<'source, Token> = Result<Token, <Token as Logos<'source>>::Error>;

/// The tables and the scanner of one enum.
pub trait Rules: Language {
    /// For each class of `str` input, a bit for each byte from 0xC0 on that begins one of its
    /// characters. Empty for byte input.
    const FIRST_BYTES: &'static [u64];
}

/// What an enum does with each kind of match.
pub trait Actions<'source>: Logos<'source, Source: AsRef<[u8]>> {
    /// The token, for the kinds that call nothing.
    fn plain(kind: u16, source: &'source Self::Source, span: Span) -> Option<Self>;

    /// Calls the callback of any other kind.
    fn act(kind: u16, lex: &mut Lexer<'source, Self>) -> Outcome<Self, Self::Error>;

    /// The error for unmatched text, and for a callback that fails without saying why.
    #[inline(always)]
    fn error(_: &mut Lexer<'source, Self>) -> Self::Error {
        Default::default()
    }
}

/// Puts a scanner in the module `__scanner`, where none of the user's names is in scope.
///
/// The derive cannot write that module itself. It knows this crate only by the path in
/// `#[logos(crate = …)]`, which may lead nowhere from inside another module.
#[doc(hidden)]
#[macro_export]
macro_rules! __scanner_module {
    ($($items:tt)*) => {
        mod __scanner {
            use $crate::internal as __internal;
            $($items)*
        }
    };
}

/// Runs the body of a callback that may leave early, as with `?`.
#[inline(always)]
pub fn run<T>(body: impl FnOnce() -> T) -> T {
    body()
}

/// Interprets the result of a variant's callback. The constructor tells rustc the value's type.
#[inline(always)]
pub fn after_token<'source, Value, Token: Logos<'source>>(
    variant: impl FnOnce(Value) -> Token,
    result: impl TokenResult<'source, Value, Token>,
) -> Outcome<Token, Token::Error> {
    result.outcome(variant)
}

/// Interprets the result of a skip's callback.
#[inline(always)]
pub fn after_skip<Token, Error>(result: impl SkipResult<Error>) -> Outcome<Token, Error> {
    result.error().map_or(Outcome::Skip, Outcome::Error)
}

/// The next item. A token that calls nothing is built here, in the caller's code.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn next<'source, Token: Actions<'source>, R: Rules>(
    lex: &mut Lexer<'source, Token>,
) -> Option<Item<'source, Token>> {
    if R::IS_INLINED && is_optimised::<R>() {
        loop {
            let found = find_quickly::<Token, R>(lex);
            if let Break(item) = take::<Token, R>(lex, found) {
                return item;
            }
        }
    }
    let mut found = find_quickly::<Token, R>(lex);
    if !lex.may_go_on_at(found.span().end) {
        if let Some(token) = Token::plain(found.kind(), lex.source(), found.span()) {
            lex.select(found.span());
            return Some(Ok(token));
        }
        // With the kind a constant, only the one callback is inlined.
        if let Some(kind) = R::NAME_KIND
            && found.kind() == kind
        {
            lex.select(found.span());
            if let item @ Some(_) = call(kind, lex) {
                return item;
            }
            found = Match::empty_skip(lex.span().end);
        }
        // A call would be much of the time that a short input takes.
        if found.span().start == lex.source().len() {
            lex.select(found.span());
            return None;
        }
    }
    by_words(next_slowly::<Token, R>(lex, Packed::new(found)))
}

/// The item for the current token, which is not plain, or `None` for a skip.
#[cfg_attr(not(debug_assertions), inline(always))]
fn call<'source, Token: Actions<'source>>(
    kind: u16,
    lex: &mut Lexer<'source, Token>,
) -> Option<Item<'source, Token>> {
    let outcome = if kind == UNEXPECTED { Outcome::DefaultError } else { Token::act(kind, lex) };
    match outcome {
        Outcome::Token(token) => Some(Ok(token)),
        Outcome::Error(error) => Some(Err(error)),
        Outcome::DefaultError => Some(Err(Token::error(lex))),
        Outcome::Skip => None,
    }
}

#[inline(always)]
fn find_quickly<'source, Token: Actions<'source>, R: Rules>(
    lex: &mut Lexer<'source, Token>,
) -> Match {
    let (bytes, pos) = (lex.source().as_ref(), lex.span().end);
    lex.matcher().quickly::<R>(bytes, pos)
}

/// The next item, given a match that is not plain or not certain. The callbacks are inlined here.
#[inline(never)]
fn next_slowly<'source, Token: Actions<'source>, R: Rules>(
    lex: &mut Lexer<'source, Token>,
    found: Packed,
) -> Option<Item<'source, Token>> {
    let mut found = found.get();
    loop {
        if let Break(item) = take::<Token, R>(lex, found) {
            return item;
        }
        found = find_quickly::<Token, R>(lex);
    }
}

/// Does the work of any match. Breaks with the result of `next`, unless the match is a skip.
#[inline(always)]
fn take<'source, Token: Actions<'source>, R: Rules>(
    lex: &mut Lexer<'source, Token>,
    mut found: Match,
) -> ControlFlow<Option<Item<'source, Token>>> {
    if found.kind() == NONE || lex.may_go_on_at(found.span().end) {
        let Some(decided) = find_undecided::<Token, R>(lex, found.span().start) else {
            return Break(None);
        };
        found = decided;
    }
    lex.select(found.span());
    if let Some(token) = Token::plain(found.kind(), lex.source(), found.span()) {
        return Break(Some(Ok(token)));
    }
    if found.kind() == UNEXPECTED && takes_next_character::<R>(lex.source().as_ref(), found) {
        lex.select(found.span().start..lex.source().find_boundary(found.span().end + 1));
    }
    match call(found.kind(), lex) {
        None => Continue(()),
        item => Break(item),
    }
}

/// The match that the generated scanner left undecided at `start`, from the tables. If there is no
/// match, or none yet, the current token becomes empty at the offset where lexing stopped.
#[inline(always)]
fn find_undecided<'source, Token: Actions<'source>, R: Rules>(
    lex: &mut Lexer<'source, Token>,
    start: usize,
) -> Option<Match> {
    let bytes = lex.source().as_ref();
    let is_whole = !lex.may_go_on_at(bytes.len());
    // The generated scanner may have dropped a skip that the end of partial input cut short, so
    // the tables take all the skips again.
    let mut pos = if is_whole { start } else { lex.span().end };
    while pos < bytes.len() {
        // An inlined lexer has no failures to remember, and its address must not reach a call.
        let matcher = if R::IS_INLINED { &mut Matcher::new() } else { lex.matcher() };
        match matcher.carefully::<R>(bytes, pos, is_whole) {
            Some(found) if found.kind() == SKIP && found.span().end <= start => {
                pos = found.span().end
            }
            Some(found) => return Some(found),
            None => break,
        }
    }
    lex.select(pos..pos);
    None
}

/// logos reads bytes where lexgen reads characters. So its error also covers the next character, if
/// a token could have gone on with another character that has the same first byte.
#[inline]
fn takes_next_character<R: Rules>(bytes: &[u8], error: Match) -> bool {
    let Some(&first @ 0xC0..) = bytes.get(error.span().end) else { return false };
    let begins =
        |class| R::FIRST_BYTES.get(class).is_some_and(|set: &u64| set >> (first - 0xC0) & 1 != 0);
    !R::FIRST_BYTES.is_empty() && could_go_on::<R>(bytes, error, begins)
}
