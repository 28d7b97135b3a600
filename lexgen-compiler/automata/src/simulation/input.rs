//! The input of a simulation, as the automaton and the guards see it.

use super::Stages;
use crate::automata::{Automaton, behind::Before, dfa::DEAD};
use crate::grammar::{Anchor, Grammar, Guard};

#[derive(Clone, Copy)]
pub(super) struct Input<'a> {
    pub stages: Stages<'a>,
    /// These are UTF-8 if the lexer reads text.
    pub bytes: &'a [u8],
    /// What comes before the first byte.
    pub start: Before,
}

impl<'a> Input<'a> {
    pub fn grammar(self) -> &'a Grammar {
        &self.stages.automaton.grammar
    }

    /// The symbol at `pos`, and the position after it.
    pub fn symbol(self, pos: usize) -> Option<(u32, usize)> {
        let first = *self.bytes.get(pos)?;
        if !self.grammar().text {
            return Some((first.into(), pos + 1));
        }
        let end = pos + first.leading_ones().max(1) as usize;
        let c = str::from_utf8(self.bytes.get(pos..end)?).ok()?.chars().next()?;
        Some((c.into(), end))
    }

    /// Whether some `followed_by` guards hold at `pos`.
    pub fn guards_hold(self, guards: &[Guard], pos: usize) -> bool {
        guards.iter().all(|guard| self.follows(guard.pattern, pos) != guard.negated)
    }

    fn follows(self, lookahead: usize, mut pos: usize) -> bool {
        let Automaton { dfa, alphabet, lookahead_starts, .. } = self.stages.automaton;
        let mut state = lookahead_starts[lookahead];
        while state != DEAD && dfa.label(state) == 0 {
            let Some((symbol, next)) = self.symbol(pos) else {
                return dfa.label(dfa.next(state, alphabet.eof())) != 0;
            };
            (state, pos) = (dfa.next(state, alphabet.class(symbol)), next);
        }
        state != DEAD
    }

    /// What comes before `pos`, given the group of the `previous` token.
    pub fn before(self, pos: usize, previous: usize) -> Before {
        let (grammar, automaton) = (self.grammar(), self.stages.automaton);
        let before = &self.bytes[..pos];
        let anchor = match (before.last(), self.bytes.get(pos)) {
            (None, _) => return Before { previous, ..self.start },
            (Some(b'\r'), Some(b'\n')) => Anchor::Anywhere,
            (Some(b'\n' | b'\r'), _) => Anchor::LineStart,
            _ => Anchor::Anywhere,
        };
        let last = grammar.decode(&before[before.len().saturating_sub(4)..]);
        Before {
            previous,
            anchor,
            group: automaton.behind.group(&automaton.alphabet, last.into_iter()),
        }
    }
}
