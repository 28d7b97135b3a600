//! The loop that turns a batch of matches into tokens, for `Lexer::fill` and for documents.

use super::tokens::Tokens;
use crate::lanes::{GROUP, Upcoming, widen};
use crate::tables::{Match, kind};
use crate::text::Span;

/// The lexer for which a batch is taken. `T` is the stored token, and `E` is the user's error.
pub(crate) trait Taker<T, E> {
    /// Moves past a plain token, which has been stored.
    fn pass(&mut self, token: Match);

    /// Does the work of any other match. Gives `false` if the batch is of no more use, as when an action has
    /// moved the lexer or changed its mode.
    fn take(&mut self, found: Match, tokens: &mut Tokens<T, E>) -> bool;
}

/// Takes matches until one has no answer or the `taker` stops. Gives the number taken. `plain` makes the token of
/// a match that needs no other work.
#[inline(always)]
pub(crate) fn take_batch<T, E>(
    mut taker: impl Taker<T, E>,
    tokens: &mut Tokens<T, E>,
    Upcoming { kinds, spans }: Upcoming<'_>,
    plain: impl Fn(u16, Span) -> Option<T> + Copy,
) -> usize {
    let mut count = 0;
    loop {
        let mut run = tokens.extend_while(&kinds[count..], &spans[count..], plain);
        if tokens.room() < GROUP {
            run += extend_singly(tokens, &kinds[count + run..], &spans[count + run..], plain);
        }
        count += run;
        if run > 0 {
            let Span { start, end } = widen(spans[count - 1]);
            taker.pass(Match { kind: kinds[count - 1], start, end });
        }
        let (kind, Span { start, end }) = (kinds[count], widen(spans[count]));
        if kind == kind::NONE {
            return count;
        }
        count += 1;
        if !taker.take(Match { kind, start, end }, tokens) {
            return count;
        }
    }
}

/// Like `Tokens::extend_while`, for arrays that are nearly full. The arrays grow only when a token finds no room,
/// because a `fill` that fits must not allocate.
#[cold]
#[inline(never)]
fn extend_singly<T, E>(
    tokens: &mut Tokens<T, E>,
    kinds: &[u16],
    spans: &[[u32; 2]],
    plain: impl Fn(u16, Span) -> Option<T>,
) -> usize {
    let before = tokens.len();
    for (&kind, &span) in kinds.iter().zip(spans) {
        let Some(token) = plain(kind, widen(span)) else { break };
        if tokens.room() == 0 {
            tokens.reserve(kinds.len());
        }
        tokens.push(Ok((token, widen(span))));
    }
    tokens.len() - before
}
