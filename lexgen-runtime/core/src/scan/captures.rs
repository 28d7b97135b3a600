//! Finds a capture in the text of a match.
//!
//! The scanners track no captures, so generated code calls these functions before an action runs. Most captures
//! lie between two `Bound`s, which take little or no searching. Any other capture has an automaton that reads the
//! text with a *mark* at each end of the capture. For `"<" (name as tag) ">"`, that automaton would accept
//! `<`, a mark, `b`, a mark and `>`. [`capture`] searches for the one placing of the marks that it accepts.

use super::lookahead::follows;
use crate::tables::automaton::{Automaton, DEAD};
use crate::tables::closers::{Bound, Opener};
use crate::tables::helper::Helper;
use crate::text::{Input, Span, steps};

/// The offset of a bound in a text.
#[inline(always)]
pub fn locate<I: Input + ?Sized>(text: &I, bound: Bound) -> usize {
    let bytes = text.raw();
    let has = |set: &[u8; 32], at: usize| {
        steps::count(1);
        bytes.get(at).is_some_and(|&byte| set[usize::from(byte / 8)] >> (byte % 8) & 1 != 0)
    };
    match bound {
        Bound::Start(distance) => distance,
        Bound::End(distance) => bytes.len().wrapping_sub(distance),
        Bound::StartRun(mut at, set) => {
            while has(set, at) {
                at += 1;
            }
            at
        }
        Bound::EndRun(distance, set) => {
            let mut at = bytes.len().wrapping_sub(distance);
            while has(set, at.wrapping_sub(1)) {
                at -= 1;
            }
            at
        }
    }
}

/// A capture between two bounds.
#[inline(always)]
pub fn fixed_capture<I: Input + ?Sized>(text: &I, from: Bound, to: Bound) -> &I {
    text.matched(locate(text, from)..locate(text, to))
}

/// The same in an opener, which is the first `len` bytes of `text`. Such a capture is often empty, for which
/// `matched` would make a call.
#[inline(always)]
pub fn opener_capture<I: Input + ?Sized>(text: &I, len: usize, from: Bound, to: Bound) -> &I {
    let opener = text.raw().get(..len).unwrap_or_default();
    text.part(locate(opener, from)..locate(opener, to)).unwrap_or(text.rest(usize::MAX))
}

/// The length of the opener of the token that is the first `len` of `bytes`. The token's rule won the
/// contest for the longest match, so its opener is the longest one after which the guards hold.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn opener_len(
    opener: &Opener,
    automaton: &Automaton,
    bytes: &[u8],
    len: usize,
) -> usize {
    let (mut state, mut pos, mut longest) = (Helper::START, 0, 0);
    while state != DEAD
        && let Some((class, width)) = opener.texts.classes.at(&bytes[..len], pos)
    {
        (state, pos) = (opener.texts.next(state, class), pos + width);
        let holds = |&(start, negated)| follows(automaton, start, &bytes[pos..]) != negated;
        if opener.texts.labels.get(state) != 0 && opener.guards.iter().all(holds) {
            longest = pos;
        }
    }
    longest
}

/// One way of placing the marks.
#[derive(Clone, Copy)]
struct Reading {
    state: usize,
    marks: usize,
    bounds: [usize; 2],
}

/// A capture, or `None` if this match lacks it.
///
/// `marked` reads the rule's texts with its last class at each bound, and has the label 1 where one
/// may end. The search follows every way of placing those marks at once, of which at most `N` are
/// open. The generator has shown that only one reaches the end, so where two ways meet in a state
/// neither does, and one can be dropped.
pub fn capture<'src, const N: usize, I: Input + ?Sized>(
    marked: &Helper,
    text: &'src I,
) -> Option<&'src I> {
    text.part(capture_span::<N>(marked, text.raw())?)
}

/// The span of such a capture.
#[inline(always)]
pub(super) fn capture_span<const N: usize>(marked: &Helper, text: &[u8]) -> Option<Span> {
    let first = Reading { state: Helper::START, marks: 0, bounds: [0; 2] };
    bounds(marked, text, &mut [first; N])
}

/// The first `open` of `readings` are in different states, none of them dead.
fn bounds(automaton: &Helper, text: &[u8], readings: &mut [Reading]) -> Option<Span> {
    let keep = |readings: &mut [Reading], open: &mut usize, new: Reading| {
        if new.state != DEAD && readings[..*open].iter().all(|it| it.state != new.state) {
            readings[*open] = new;
            *open += 1;
        }
    };
    let (mut open, mut pos) = (1, 0);
    let Reading { marks, bounds: [start, end], .. } = loop {
        let mut index = 0;
        while index < open {
            let mut marked = readings[index];
            if marked.marks < 2 {
                marked.state = automaton.next(marked.state, automaton.class_count - 1);
                marked.bounds[marked.marks] = pos;
                marked.marks += 1;
                keep(readings, &mut open, marked);
            }
            index += 1;
        }
        if open == 1 && readings[0].marks == 2 {
            break readings[0];
        }
        let Some((class, len)) = automaton.classes.at(text, pos) else {
            break *readings[..open].iter().find(|it| automaton.labels.get(it.state) != 0)?;
        };
        for index in 0..core::mem::take(&mut open) {
            let moved =
                Reading { state: automaton.next(readings[index].state, class), ..readings[index] };
            keep(readings, &mut open, moved);
        }
        pos += len;
    };
    (marks == 2).then_some(start..end)
}
