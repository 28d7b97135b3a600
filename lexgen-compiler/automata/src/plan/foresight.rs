//! Settles a match from the next few bytes, where one byte does not decide its guards.
//!
//! The text of `up_to("{{")` ends before `{{`, and goes on over a single `{`. Stepping over the first `{` would lose
//! track of that match, and leave it to the table-driven scanner. So the scanner first compares the next two bytes.

use super::Bytewise;
use crate::automata::dfa::DEAD;
use crate::byte_set::ByteSet;
use crate::machine::Choice;
use std::collections::VecDeque;

/// The most bytes that are compared. The runtime's `quick_reach` must cover them.
const LONGEST: usize = 16;

/// The most texts that are followed from one state, for one first byte.
pub(super) const MOST_STEPS: usize = 40;

/// The most texts that the scanner compares, for one first byte.
const MOST_TEXTS: usize = 6;

/// A text, as the bytes that each of its places may have.
pub type Text = Vec<ByteSet>;

impl Bytewise<'_> {
    /// Some texts that begin with a class, each with the choice that surely ends the match in `state` before that text.
    /// That class alone must leave a guard undecided, so each text has two bytes or more.
    pub(super) fn foresee(&self, state: u32, class: usize) -> Vec<(Text, &Choice)> {
        let first = self.whole_bytes(&[class]);
        let (mut found, mut pending) = (Vec::new(), VecDeque::from([(vec![class], vec![first])]));
        for _ in 0..MOST_STEPS {
            let Some((classes, text)) = pending.pop_front().filter(|_| found.len() < MOST_TEXTS)
            else {
                break;
            };
            if text.last().is_some_and(|bytes| bytes.is_empty()) {
                continue;
            }
            match (self.machine.decide_by(state, &classes), self.has_longer_match(state, &classes))
            {
                (Some(None), _) | (_, Some(true)) => {}
                (Some(Some(choice)), Some(false)) => found.push((text, choice)),
                _ if text.len() == LONGEST => {}
                _ => {
                    for alike in self.alike_after(state, &classes) {
                        let bytes = self.whole_bytes(&alike);
                        pending.push_back((
                            [&classes[..], &alike[..1]].concat(),
                            [&text[..], &[bytes]].concat(),
                        ));
                    }
                }
            }
        }
        found
    }

    /// Whether a match can end within or after some more symbols, if those symbols decide that.
    fn has_longer_match(&self, mut state: u32, classes: &[usize]) -> Option<bool> {
        let mut is_known = true;
        for (at, &class) in classes.iter().enumerate() {
            state = self.machine.dfa.next(state, class);
            match self.machine.decide_by(state, &classes[at + 1..]) {
                Some(Some(_)) => return Some(true),
                decided => is_known &= decided.is_some(),
            }
        }
        (is_known && state == DEAD).then_some(false)
    }

    /// The classes, in groups that are alike to the automaton and to every guard on the way, after some symbols.
    fn alike_after(&self, mut state: u32, classes: &[usize]) -> Vec<Vec<usize>> {
        let (machine, mut watched) = (self.machine, Vec::new());
        for at in 0..=classes.len() {
            for guard in machine.choices(state).iter().flat_map(|it| &it.guards) {
                let start = machine.lookahead_starts[guard.pattern];
                watched.push(
                    classes[at..]
                        .iter()
                        .fold(start, |state, &class| machine.dfa.next(state, class)),
                );
            }
            state = classes.get(at).map_or(state, |&class| machine.dfa.next(state, class));
        }
        watched.retain(|&it| it != DEAD);
        watched.push(state);
        let mut groups: Vec<Vec<usize>> = Vec::new();
        for class in 0..machine.alphabet.eof() {
            let agrees = |other: usize| {
                watched.iter().all(|&it| machine.dfa.next(it, class) == machine.dfa.next(it, other))
            };
            match groups.iter_mut().find(|group| agrees(group[0])) {
                Some(group) => group.push(class),
                None => groups.push(vec![class]),
            }
        }
        groups
    }
}
