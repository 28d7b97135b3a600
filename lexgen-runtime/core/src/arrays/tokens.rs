//! The tokens of a whole input, in arrays.
//!
//! `Lexer::fill` writes a [`Tokens`], and a document keeps one up to date. Tokens, spans and errors lie in
//! separate arrays, so a parser that reads only tokens touches little memory.

use crate::item::{Error, Item};
use crate::lanes::{GROUP, widen};
use crate::memory::splice;
use crate::text::Span;
use crate::vector::prefetch;
use alloc::vec::{self, Vec};
use core::iter::{Copied, FusedIterator, Zip};
use core::{fmt, ops::Range, slice};

/// How many slots ahead the arrays are fetched, so that the next batch does not wait for memory.
const PREFETCHED: usize = 512;

/// The tokens of an input side by side, with their spans and the errors. `E` is the specification's
/// `type Error`.
///
/// [`Lexer::tokens`](crate::Lexer::tokens) makes one, and [`Lexer::fill`](crate::Lexer::fill) reuses
/// one. A span takes 8 bytes, and a token of a small enum with no values takes one.
///
/// ```
/// lexgen_runtime::lexer! {
///     #[derive(Debug, PartialEq)]
///     enum Token<'src> { skip " "; Let = "let"; Name(&'src str) = re("[a-z]+"); }
/// }
///
/// let tokens = Token::lexer("let size").tokens();
/// assert_eq!(tokens.as_slice(), [Token::Let, Token::Name("size")]);
/// assert_eq!(tokens.index_at(6), Some(1));
/// for (token, span) in &tokens {
///     println!("{token:?} at {span:?}");
/// }
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Tokens<T, E = &'static str> {
    tokens: Vec<T>,
    /// One for each token.
    spans: Vec<[u32; 2]>,
    errors: Vec<Error<E>>,
}

impl<T, E> Tokens<T, E> {
    /// No tokens. This allocates nothing.
    pub const fn new() -> Self {
        Self { tokens: Vec::new(), spans: Vec::new(), errors: Vec::new() }
    }

    /// The number of tokens. Errors are not among them.
    pub fn len(&self) -> usize {
        self.tokens.len()
    }

    /// Whether there are no tokens. There may still be errors.
    pub fn is_empty(&self) -> bool {
        self.tokens.is_empty()
    }

    /// The tokens, in order.
    pub fn as_slice(&self) -> &[T] {
        &self.tokens
    }

    /// The tokens, to change. A pass can turn a name into a contextual keyword, for example.
    pub fn as_mut_slice(&mut self) -> &mut [T] {
        &mut self.tokens
    }

    /// The span of the token at `index`.
    ///
    /// # Panics
    ///
    /// If `index` is not less than [`len`](Self::len), as indexing a slice does.
    #[track_caller]
    pub fn span(&self, index: usize) -> Span {
        widen(self.spans[index])
    }

    /// Each token with its span.
    pub fn iter(&self) -> TokensIter<'_, T> {
        TokensIter(self.tokens.iter().zip(self.spans.iter().copied()))
    }

    /// The errors, in order.
    pub fn errors(&self) -> &[Error<E>] {
        &self.errors
    }

    /// The index of the token that holds the byte at `offset`. No token holds skipped text or an error.
    pub fn index_at(&self, offset: usize) -> Option<usize> {
        let index = self.spans.partition_point(|&span| widen(span).end <= offset);
        widen(*self.spans.get(index)?).contains(&offset).then_some(index)
    }

    #[inline]
    pub(crate) fn narrow_spans(&self) -> &[[u32; 2]] {
        &self.spans
    }

    pub(crate) fn map<U>(self, convert: impl FnMut(T) -> U) -> Tokens<U, E> {
        let Self { tokens, spans, errors } = self;
        Tokens { tokens: tokens.into_iter().map(convert).collect(), spans, errors }
    }

    /// Puts `new` in the place of some tokens and some errors. The spans after those move by `shift`, which wraps.
    ///
    /// Gives what was replaced. A value's `Drop` may panic, so none runs while the arrays disagree.
    pub(crate) fn replace(
        &mut self,
        tokens: Range<usize>,
        errors: Range<usize>,
        new: Self,
        shift: usize,
    ) -> Self {
        if shift != 0 {
            let offsets = self.spans[tokens.end..].as_flattened_mut();
            offsets.iter_mut().for_each(|offset| *offset = offset.wrapping_add(shift as u32));
            self.errors[errors.end..].iter_mut().for_each(|error| error.shift(shift));
        }
        Self {
            spans: splice(&mut self.spans, tokens.clone(), new.spans),
            tokens: splice(&mut self.tokens, tokens, new.tokens),
            errors: splice(&mut self.errors, errors, new.errors),
        }
    }

    #[inline]
    pub(crate) fn clear(&mut self) {
        self.spans.clear();
        self.tokens.clear();
        self.errors.clear();
    }

    /// Adds an item. A token must end at or before `MOST_INPUT`.
    #[inline(always)]
    pub(crate) fn push(&mut self, item: Item<T, E>) {
        match item {
            Ok((token, span)) => self.push_token(token, span),
            Err(error) => self.errors.push(error),
        }
    }

    #[inline(always)]
    pub(crate) fn push_token(&mut self, token: T, span: Span) {
        self.tokens.push(token);
        self.spans.push([span.start as u32, span.end as u32]);
    }

    #[inline(always)]
    pub(crate) fn reserve(&mut self, more: usize) {
        self.tokens.reserve(more);
        self.spans.reserve(more);
    }

    /// How many more tokens fit without allocating.
    #[inline(always)]
    pub(super) fn room(&self) -> usize {
        (self.tokens.capacity() - self.len()).min(self.spans.capacity() - self.len())
    }

    /// Adds a token for each kind and span, until `token` gives none. Gives the number added. It also
    /// stops where less than a group is left of the kinds, or of the room.
    #[inline(always)]
    #[expect(unsafe_code, reason = "`push` would test the capacity and store the length each time")]
    pub(super) fn extend_while(
        &mut self,
        kinds: &[u16],
        spans: &[[u32; 2]],
        token: impl Fn(u16, Span) -> Option<T>,
    ) -> usize {
        let (token_slots, span_slots) =
            (self.tokens.spare_capacity_mut(), self.spans.spare_capacity_mut());
        let most = kinds.len().min(spans.len()).min(token_slots.len()).min(span_slots.len());
        let mut count = 0;
        'groups: while count + GROUP <= most {
            prefetch(span_slots.as_ptr().wrapping_add(count + PREFETCHED));
            prefetch(token_slots.as_ptr().wrapping_add(count + PREFETCHED));
            for _ in 0..GROUP {
                // SAFETY: the outer loop's condition leaves a whole group below `most`, and `count` rises by one
                // for each member of the group. `most` is at most the length of each of the four slices.
                unsafe {
                    let (kind, span) = (*kinds.get_unchecked(count), *spans.get_unchecked(count));
                    let Some(token) = token(kind, widen(span)) else { break 'groups };
                    token_slots.get_unchecked_mut(count).write(token);
                    span_slots.get_unchecked_mut(count).write(span);
                }
                count += 1;
            }
        }
        // SAFETY: `count` rose only after the slot at that index had been written in both vectors. So the first
        // `count` spare slots of each vector hold values, and lie within its capacity.
        unsafe {
            self.tokens.set_len(self.tokens.len() + count);
            self.spans.set_len(self.spans.len() + count);
        }
        count
    }
}

impl<T, E> Default for Tokens<T, E> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T: fmt::Debug, E: fmt::Debug> fmt::Debug for Tokens<T, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let tokens: Vec<_> = self.iter().collect();
        f.debug_struct("Tokens").field("tokens", &tokens).field("errors", &self.errors).finish()
    }
}

impl<'a, T, E> IntoIterator for &'a Tokens<T, E> {
    type Item = (&'a T, Span);
    type IntoIter = TokensIter<'a, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

/// Each token with its span. The errors are dropped.
impl<T, E> IntoIterator for Tokens<T, E> {
    type Item = (T, Span);
    type IntoIter = TokensIntoIter<T>;

    fn into_iter(self) -> Self::IntoIter {
        TokensIntoIter(self.tokens.into_iter().zip(self.spans))
    }
}

/// The iterator that [`Tokens::iter`] returns.
#[derive(Debug)]
pub struct TokensIter<'a, T>(Zip<slice::Iter<'a, T>, Copied<slice::Iter<'a, [u32; 2]>>>);

impl<T> Clone for TokensIter<'_, T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

/// The iterator that [`Tokens::into_iter`] returns.
#[derive(Debug, Clone)]
pub struct TokensIntoIter<T>(Zip<vec::IntoIter<T>, vec::IntoIter<[u32; 2]>>);

/// Makes an iterator of a wrapper around pairs of a token and a stored span.
macro_rules! with_spans {
    ($name:ident<$($lifetime:lifetime,)? T>, $token:ty) => {
        impl<$($lifetime,)? T> Iterator for $name<$($lifetime,)? T> {
            type Item = ($token, Span);

            #[inline]
            fn next(&mut self) -> Option<Self::Item> {
                self.0.next().map(|(token, span)| (token, widen(span)))
            }

            #[inline]
            fn nth(&mut self, n: usize) -> Option<Self::Item> {
                self.0.nth(n).map(|(token, span)| (token, widen(span)))
            }

            fn size_hint(&self) -> (usize, Option<usize>) {
                self.0.size_hint()
            }
        }

        impl<$($lifetime,)? T> DoubleEndedIterator for $name<$($lifetime,)? T> {
            #[inline]
            fn next_back(&mut self) -> Option<Self::Item> {
                self.0.next_back().map(|(token, span)| (token, widen(span)))
            }
        }

        impl<$($lifetime,)? T> ExactSizeIterator for $name<$($lifetime,)? T> {}
        impl<$($lifetime,)? T> FusedIterator for $name<$($lifetime,)? T> {}
    };
}

with_spans!(TokensIter<'a, T>, &'a T);
with_spans!(TokensIntoIter<T>, T);
