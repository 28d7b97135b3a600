//! Where to go back to when a longer match fails.
//!
//! With the rules `.` and `...`, the state after `..` always falls back by one byte to `.`. That is
//! known here, so generated code records nothing as it goes. Where the answer depends on the path,
//! it defers to the table-driven scanner.

use super::Bytewise;
use crate::machine::Choice;
use std::collections::BTreeMap;

/// The match that ended `back` bytes ago.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Match {
    pub choice: Choice,
    pub may_be_keyword: bool,
    pub back: usize,
}

impl Bytewise<'_> {
    pub(super) fn match_in(&self, state: u32, choice: &Choice) -> Match {
        let may_be_keyword = self.machine.hosts_keywords[self.machine.dfa.label(state) as usize];
        Match { choice: choice.clone(), may_be_keyword, back: 0 }
    }

    /// For the states entered from `starts` and then only through those that `is_coded` admits: the
    /// last match before arriving there, if it is always the same.
    pub(super) fn fallbacks(
        &self,
        starts: &[u32],
        is_coded: impl Fn(u32) -> bool,
    ) -> BTreeMap<u32, Option<Match>> {
        let machine = self.machine;
        let mut known = BTreeMap::<u32, Option<Match>>::new();
        let mut pending: Vec<_> = starts.iter().map(|&start| (start, None)).collect();
        while let Some((state, inherited)) = pending.pop() {
            let row = &machine.dfa.row(state)[..machine.alphabet.eof()];
            for (class, &next) in row.iter().enumerate().filter(|(_, next)| is_coded(**next)) {
                let last = match machine.decide(state, class) {
                    _ if machine.always_accepts(next) || self.wide_classes.contains(&class) => None,
                    Some(Some(choice)) => Some(self.match_in(state, choice)),
                    Some(None) => inherited.clone(),
                    None => None,
                };
                let last = last.map(|it: Match| Match { back: it.back + 1, ..it });
                let merged = match known.get(&next) {
                    None => last,
                    Some(old) if old.is_none() || *old == last => continue,
                    Some(_) => None,
                };
                known.insert(next, merged.clone());
                pending.push((next, merged));
            }
        }
        known
    }
}
