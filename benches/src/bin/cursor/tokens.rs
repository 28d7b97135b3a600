//! What a parser needs of its tokens, once from the cursor and once as people write it by hand.

use lexgen_runtime::parsing::{Cursor, HasKind, SyntaxError};
use lexgen_runtime::{Error, Item, Lexer, Scan, Span};

pub trait Tokens<K> {
    type Error;

    fn kind(&mut self) -> Option<K>;
    fn at_end(&mut self) -> bool;
    fn eat(&mut self, kind: K) -> Result<bool, Self::Error>;
    fn expect(&mut self, kind: K) -> Result<(), Self::Error>;
    fn bump(&mut self) -> Result<(), Self::Error>;
    fn unexpected(&mut self) -> Self::Error;
}

impl<'src, T: Scan<'src> + HasKind> Tokens<T::Kind> for Cursor<'src, T> {
    type Error = SyntaxError<T::Kind, T::Error>;

    #[inline(always)]
    fn kind(&mut self) -> Option<T::Kind> {
        self.nth(0)
    }

    #[inline(always)]
    fn at_end(&mut self) -> bool {
        Cursor::at_end(self)
    }

    #[inline(always)]
    fn eat(&mut self, kind: T::Kind) -> Result<bool, Self::Error> {
        Ok(Cursor::eat(self, kind)?.is_some())
    }

    #[inline(always)]
    fn expect(&mut self, kind: T::Kind) -> Result<(), Self::Error> {
        Cursor::expect(self, kind).map(drop)
    }

    #[inline(always)]
    fn bump(&mut self) -> Result<(), Self::Error> {
        Cursor::bump(self).map(drop)
    }

    #[inline(always)]
    fn unexpected(&mut self) -> Self::Error {
        Cursor::unexpected(self)
    }
}

/// A lexer with the helpers that people write. If `KEEPS` is set, `expect` leaves a wrong token where it is, as the
/// cursor does and as a parser that recovers needs. Otherwise `expect` does not peek.
pub struct ByHand<L, const KEEPS: bool>(pub L);

/// An error that has at most one expected kind.
#[expect(dead_code, reason = "the benchmark shows no error")]
pub enum Mistake<K, E> {
    Lexical(Error<E>),
    Syntax { span: Span, found: Option<K>, expected: Option<K> },
}

impl<'src, T: Scan<'src> + HasKind, const KEEPS: bool> ByHand<Lexer<'src, T>, KEEPS> {
    #[cold]
    fn mistake(
        &self,
        item: Option<Item<T, T::Error>>,
        expected: Option<T::Kind>,
    ) -> Mistake<T::Kind, T::Error> {
        match item.transpose() {
            Err(error) => Mistake::Lexical(error),
            Ok(token) => Mistake::Syntax {
                span: self.0.span(),
                found: token.map(|it| T::__kind(&it.0)),
                expected,
            },
        }
    }
}

impl<'src, T: Scan<'src> + HasKind, const KEEPS: bool> Tokens<T::Kind>
    for ByHand<Lexer<'src, T>, KEEPS>
{
    type Error = Mistake<T::Kind, T::Error>;

    #[inline(always)]
    fn kind(&mut self) -> Option<T::Kind> {
        match self.0.peek() {
            Some(Ok((token, _))) => Some(T::__kind(token)),
            _ => None,
        }
    }

    #[inline(always)]
    fn at_end(&mut self) -> bool {
        self.0.peek().is_none()
    }

    #[inline(always)]
    fn eat(&mut self, kind: T::Kind) -> Result<bool, Self::Error> {
        let is_there = self.kind() == Some(kind);
        if is_there {
            self.0.next();
        }
        Ok(is_there)
    }

    #[inline(always)]
    fn expect(&mut self, kind: T::Kind) -> Result<(), Self::Error> {
        if KEEPS {
            return match self.eat(kind)? {
                true => Ok(()),
                false => Err(Mistake::Syntax {
                    span: self.0.span(),
                    found: self.kind(),
                    expected: Some(kind),
                }),
            };
        }
        match self.0.next() {
            Some(Ok((token, _))) if T::__kind(&token) == kind => Ok(()),
            other => Err(self.mistake(other, Some(kind))),
        }
    }

    #[inline(always)]
    fn bump(&mut self) -> Result<(), Self::Error> {
        match self.0.next() {
            Some(Ok(_)) => Ok(()),
            other => Err(self.mistake(other, None)),
        }
    }

    #[cold]
    fn unexpected(&mut self) -> Self::Error {
        let item = self.0.next();
        self.mistake(item, None)
    }
}
