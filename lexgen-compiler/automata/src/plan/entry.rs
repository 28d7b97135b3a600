//! The first node of a scanner, which serves all the start states of its mode.

use super::builder::{Builder, finish, group};
use super::graph::{Action, Key, Match, Node, Width};
use super::{NONE, SKIP, kind};
use crate::automata::behind::Before;
use crate::byte_set::ByteSet;
use std::collections::HashMap;

/// With fewer bytes than this that are tokens by themselves, and no spaces, a table of singles saves nothing.
const SINGLES_MINIMUM: u32 = 3;

impl Builder<'_> {
    /// The entry, and its table of singles.
    pub fn entry(
        &self,
        starts: &[(Before, u32)],
        spaces: ByteSet,
        is_small: bool,
    ) -> (Node, Option<Vec<u16>>) {
        // Sets of bytes, each with its action in every context so far.
        let (mut parts, mut known) = (vec![(!ByteSet::EMPTY, Vec::new())], HashMap::new());
        for &(context, start) in starts {
            let actions = &*known.entry(start).or_insert_with(|| self.actions(start, true));
            let split = |(bytes, earlier): &(ByteSet, Vec<(Before, Action)>)| -> Vec<_> {
                let shared = actions.iter().filter(|(others, _)| !(*bytes & *others).is_empty());
                shared
                    .map(|(others, action)| {
                        (*bytes & *others, [&earlier[..], &[(context, action.clone())]].concat())
                    })
                    .collect()
            };
            parts = parts.iter().flat_map(split).collect();
        }
        let fork = |(bytes, actions): (ByteSet, Vec<(Before, Action)>)| {
            let by_context = |same: &[(Before, Action)]| {
                let actions =
                    same.iter().map(|(before, action)| (before.context(), action.clone()));
                (same[0].0.previous, by(Key::Context, actions))
            };
            (
                bytes,
                by(
                    Key::Previous,
                    actions.chunk_by(|a, b| a.0.previous == b.0.previous).map(by_context),
                ),
            )
        };
        let mut arms: Vec<_> = parts.into_iter().map(fork).collect();
        let singles = self.singles(&arms, spaces);
        if singles.is_some() && !is_small {
            let is_left =
                |arm: &mut (_, Action)| self.single(&arm.1).is_some() || arm.1 == Action::Defer;
            let left = arms.extract_if(.., is_left).fold(ByteSet::EMPTY, |all, arm| all | arm.0);
            arms.push((left, Action::Defer));
        }
        (Node { is_entry: true, ..finish(None, arms, Action::Defer) }, singles)
    }

    /// The table of singles for the arms of an entry, if such a table pays.
    fn singles(&self, arms: &[(ByteSet, Action)], spaces: ByteSet) -> Option<Vec<u16>> {
        let (mut kinds, mut count) = (vec![NONE; 256], 0);
        spaces.iter().for_each(|space| kinds[usize::from(space)] = SKIP);
        for (bytes, action) in arms {
            if let Some(kind) = self.single(action) {
                bytes.iter().for_each(|byte| kinds[usize::from(byte)] = kind);
                count += bytes.len();
            }
        }
        (count >= SINGLES_MINIMUM || !spaces.is_empty()).then_some(kinds)
    }

    /// The kind, if the action takes one byte as an ordinary token.
    fn single(&self, action: &Action) -> Option<u16> {
        let Action::Advance(Width::Byte, then) = action else { return None };
        let Action::Accept(Match { choice, may_be_keyword: false }) = &**then else {
            return None;
        };
        (choice.delimiter.is_none() && choice.effect.is_some()).then_some(kind(choice.effect))
    }
}

/// One action that does what each value of a key calls for. The first value is the usual one.
fn by(key: Key, actions: impl Iterator<Item = (usize, Action)>) -> Action {
    let mut arms = group(actions);
    let usual = arms.remove(0).1;
    if arms.is_empty() { usual } else { Action::By(key, arms, Box::new(usual)) }
}
