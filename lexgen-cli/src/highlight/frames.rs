//! From the lexer's modes to the stack of a grammar.
//!
//! A grammar can only push, with `begin`, and pop, with `end`. So a `goto` pushes too, and a `goto` back to the mode
//! before pops. A *frame* is a mode together with the way in which that mode was entered.

use super::mode::{Ending, Mode};
use super::subject::Subject;
use super::walks::last_letters;
use lexgen_compiler::internal::Transition;
use std::collections::{BTreeMap, BTreeSet};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Frame {
    pub mode: usize,
    /// The mode before, if a `goto` has entered this mode.
    pub origin: Option<usize>,
    /// Whether the lexer has a mode to pop back to.
    pub is_pushed: bool,
}

/// What a match does to the stack of a grammar.
#[derive(Clone, Copy, PartialEq)]
pub enum Move {
    Stay,
    Leave,
    Enter(Frame),
}

impl Frame {
    /// The move after a match. A delimited token has its own `begin` and `end`, and can make no other move.
    pub fn after(self, ending: Ending) -> Move {
        match ending.transition.filter(|_| ending.delimited.is_none()) {
            Some(Transition::Push(mode)) => {
                Move::Enter(Self { mode, origin: None, is_pushed: true })
            }
            Some(Transition::Pop) if self.is_pushed => Move::Leave,
            Some(Transition::Goto(mode)) if self.origin == Some(mode) => Move::Leave,
            Some(Transition::Goto(mode)) => {
                Move::Enter(Self { mode, origin: Some(self.mode), ..self })
            }
            Some(Transition::Pop) | None => Move::Stay,
        }
    }
}

/// All the frames that transitions lead to.
pub struct Frames {
    pub first: Frame,
    /// Each frame, with the frames that a `goto` enters from there.
    gotos: BTreeMap<Frame, BTreeSet<Frame>>,
    modes: BTreeMap<usize, Mode>,
}

impl Frames {
    pub fn new(subject: &Subject<'_>) -> Self {
        let first = Frame { mode: subject.first_mode, origin: None, is_pushed: false };
        let (mut this, mut pending) =
            (Self { first, gotos: BTreeMap::new(), modes: BTreeMap::new() }, vec![first]);
        while let Some(frame) = pending.pop() {
            if this.gotos.contains_key(&frame) {
                continue;
            }
            let mode =
                this.modes.entry(frame.mode).or_insert_with(|| Mode::new(subject, frame.mode));
            let entered = mode.endings().filter_map(|ending| match frame.after(ending) {
                Move::Enter(next) => Some(next),
                Move::Stay | Move::Leave => None,
            });
            let entered: BTreeSet<_> = entered.collect();
            pending.extend(&entered);
            this.gotos
                .insert(frame, entered.into_iter().filter(|it| it.origin.is_some()).collect());
        }
        this
    }

    pub fn all(&self) -> impl Iterator<Item = Frame> {
        self.gotos.keys().copied()
    }

    pub fn mode(&self, frame: Frame) -> &Mode {
        &self.modes[&frame.mode]
    }

    /// A `pop` after a `goto` has to end both frames, and an `end` ends only one. So a frame also ends after any letter
    /// with which such a `pop` can end. This gives those letters.
    pub fn popping_letters(&self, frame: Frame) -> BTreeSet<usize> {
        let (mut above, mut pending) =
            (BTreeSet::new(), Vec::from_iter(frame.is_pushed.then_some(frame)));
        while let Some(frame) = pending.pop() {
            pending.extend(self.gotos[&frame].iter().filter(|&&it| above.insert(it)));
        }
        let pops = |mode: &Mode, state| {
            mode.label(state).endings().any(|it| it.transition == Some(Transition::Pop))
        };
        above
            .into_iter()
            .map(|it| self.mode(it))
            .flat_map(|mode| last_letters(&mode.dfa, |it| pops(mode, it)))
            .collect()
    }
}
