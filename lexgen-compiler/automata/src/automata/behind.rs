//! What guards can know of the text before a match.
//!
//! Characters that the same `preceded_by` patterns match form a *group*. Each mode has start states
//! for each group, so the guards cost nothing once a match has begun. The groups of previous tokens, which `after`
//! guards tell apart, multiply those start states in the same way.

use super::{alphabet::Alphabet, dfa::Dfa, examples::Examples, interner::Interner};
use super::{minimize::minimize, nfa::Nfa, subsets::determinize};
use crate::budget::TooLarge;
use crate::grammar::{Anchor, Grammar, Guard, Rule};
use std::collections::{BTreeSet, HashSet};

/// The work of minimising and of listing the groups, for each transition.
const TRANSITION_COST: usize = 20;

/// All that guards can know of what comes before a match.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Before {
    /// The group of the previous token.
    pub previous: usize,
    /// The sort of position.
    pub anchor: Anchor,
    /// The group of the last character.
    pub group: usize,
}

impl Before {
    /// The number by which the runtime knows the position and the last character.
    pub fn context(self) -> usize {
        self.group * Anchor::ALL.len() + self.anchor as usize
    }
}

/// The groups. Group 0 holds the characters that no pattern matches, and also stands for the start of input.
pub struct Behind {
    /// Reads a text from the state 1. The label of the state that it reaches is the group of the last character.
    pub dfa: Dfa,
    /// By group, the patterns that match.
    groups: Interner,
    /// All that can come before a match. The first is in mid-line, and after no token that a guard names.
    pub possible: Vec<Before>,
}

impl Behind {
    pub(super) fn new(
        grammar: &Grammar,
        alphabet: &Alphabet,
        mut nfa: Nfa<'_>,
    ) -> Result<Self, TooLarge> {
        let entries =
            (0..).zip(&grammar.lookbehinds).map(|(tag, it)| nfa.add(&it.ending, tag, false));
        let entries = entries.collect::<Result<_, _>>()?;
        let (dfa, groups, mut starts) =
            determinize(&nfa, &[entries], false).map_err(|_| TooLarge)?;
        grammar.work.spend(TRANSITION_COST * dfa.transitions.len())?;
        let dfa = minimize(&dfa, &mut starts);

        let group = |state: u32, class: usize| dfa.label(dfa.next(state, class)) as usize;
        let classes = alphabet.runs().filter(|&(first, last, _)| (first, last) != (0x0A, 0x0A));
        let classes: HashSet<_> = classes.map(|(.., class)| class).collect();
        let mut possible = BTreeSet::from([(Anchor::InputStart, 0)]);
        for state in starts[0]..dfa.state_count() as u32 {
            possible.extend(classes.iter().map(|&class| (Anchor::Anywhere, group(state, class))));
        }
        for line_break in [0x0A, 0x0D] {
            possible.insert((Anchor::LineStart, group(starts[0], alphabet.class(line_break))));
        }
        grammar.work.spend(TRANSITION_COST * grammar.groups() * possible.len())?;
        let after = |previous| {
            possible.iter().map(move |&(anchor, group)| Before { previous, anchor, group })
        };
        Ok(Self { possible: (0..grammar.groups()).flat_map(after).collect(), dfa, groups })
    }

    /// How many groups of characters there are.
    pub fn group_count(&self) -> usize {
        self.groups.len()
    }

    /// The start state of `dfa`. With no pattern, the dead state is the only one.
    pub fn start(&self) -> u32 {
        u32::from(self.dfa.state_count() > 1)
    }

    /// The group of the character that some symbols end with. The last four symbols are enough.
    pub fn group(&self, alphabet: &Alphabet, symbols: impl Iterator<Item = u32>) -> usize {
        self.dfa
            .label(symbols.fold(self.start(), |state, it| self.dfa.next(state, alphabet.class(it))))
            as usize
    }

    /// A shortest text whose last character is in `group`. For the anchor `LineStart`, that character is a line
    /// break if one is in the group. Messages show this text before their example.
    pub fn example(
        &self,
        grammar: &Grammar,
        alphabet: &Alphabet,
        Before { anchor, group, .. }: Before,
    ) -> Vec<u8> {
        let examples = Examples::new(grammar, alphabet, &self.dfa, self.start(), false);
        let singles = (0..alphabet.eof())
            .filter_map(|class| alphabet.sample(class))
            .map(|it| grammar.encode([it]));
        let breaks =
            [b"\n".into(), b"\r".into()].into_iter().filter(|_| anchor == Anchor::LineStart);
        let mut texts =
            breaks.chain(singles).chain(examples.states.iter().map(|&state| examples.bytes(state)));
        let fits = |text: &Vec<u8>| {
            !text.is_empty() && self.group(alphabet, grammar.decode(text).into_iter()) == group
        };
        grammar.work.add(TRANSITION_COST * alphabet.count);
        texts.find(fits).unwrap_or_default()
    }

    /// `before`, if its anchor and its group can occur together. Otherwise this gives a pair that can occur, so that the
    /// impossible pair shares that pair's start state.
    pub(super) fn nearest(&self, before: Before) -> Before {
        match self.possible.binary_search(&before) {
            Ok(_) => before,
            Err(_) => Before { previous: before.previous, ..self.possible[0] },
        }
    }

    /// Whether a rule's `line_start`, `input_start`, `preceded_by` and `after` guards hold.
    pub fn admits(&self, before: Before, rule: &Rule) -> bool {
        rule.after.as_ref().is_none_or(|holds| holds[before.previous])
            && self.guards_hold(before, rule.anchor, &rule.behind)
    }

    /// Whether an anchor and some `preceded_by` guards hold.
    pub(crate) fn guards_hold(&self, before: Before, anchor: Anchor, guards: &[Guard]) -> bool {
        let matched = self.groups.get(before.group as u32);
        anchor <= before.anchor
            && guards.iter().all(|guard| matched.contains(&(guard.pattern as u32)) != guard.negated)
    }
}
