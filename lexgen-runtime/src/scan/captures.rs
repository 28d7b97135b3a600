//! Finding a capture in the text of a match.

use crate::Span;
use crate::input::Input;
use crate::tables::{automaton::DEAD, helper::Helper};

/// A capture's bound that is always this many bytes from one end of the token.
#[derive(Clone, Copy)]
pub enum Bound {
    /// After its start.
    Start(usize),
    /// Before its end.
    End(usize),
}

/// A capture whose bounds are both fixed.
#[inline(always)]
pub fn fixed_capture<I: Input + ?Sized>(text: &I, from: Bound, to: Bound) -> &I {
    let offset = |bound| match bound {
        Bound::Start(bytes) => bytes,
        Bound::End(bytes) => text.raw().len().wrapping_sub(bytes),
    };
    text.matched(offset(from)..offset(to))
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
    let first = Reading { state: Helper::START, marks: 0, bounds: [0; 2] };
    text.part(bounds(marked, text.raw(), &mut [first; N])?)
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
