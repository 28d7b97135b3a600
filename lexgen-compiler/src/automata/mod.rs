//! From patterns to one deterministic automaton that knows every rule that matches.
//!
//! Cargo builds macros unoptimised, so the inner loops here use indices and flat vectors rather
//! than iterator chains and hashed maps.

pub(crate) mod alphabet;
pub(crate) mod dfa;
pub(crate) mod interner;
pub(crate) mod minimize;
mod nfa;
mod subsets;

use crate::grammar::{Context, Finding, Grammar, Rule};
use alphabet::Alphabet;
use dfa::Dfa;
use interner::Interner;
use nfa::Nfa;

/// A state's label lists the *tags* that match there: a rule's index, or the number of rules plus
/// a lookahead's index. A lookahead's tag stays on once it has matched.
pub struct Automaton {
    /// The classes of symbols that no pattern tells apart.
    pub alphabet: Alphabet,
    /// The states.
    pub dfa: Dfa,
    labels: Interner,
    /// By mode: the start states in mid-line, at a line start, and at the start of input.
    pub starts: Vec<[u32; 3]>,
    /// By lookahead.
    pub lookahead_starts: Vec<u32>,
    /// By mode: the start state for all of its lookaheads together.
    pub(crate) joint_starts: Vec<u32>,
}

/// What a build may still spend. Work is limited as well as states, since few states can be huge.
pub(crate) struct Budget {
    states: usize,
    work: usize,
}

/// The budget ran out.
pub(crate) struct TooLarge;

impl Budget {
    fn new(max_states: usize) -> Self {
        Self { states: max_states, work: max_states.max(1000).saturating_mul(300) }
    }

    fn spend(&mut self, work: usize) -> Result<(), TooLarge> {
        self.work = self.work.checked_sub(work).ok_or(TooLarge)?;
        Ok(())
    }
}

impl Automaton {
    pub(crate) fn build(grammar: &Grammar, findings: &mut Vec<Finding>) -> Option<Self> {
        Self::try_build(grammar).map_err(|tag| findings.push(too_large(grammar, tag))).ok()
    }

    /// Fails with the tag that is most to blame.
    fn try_build(grammar: &Grammar) -> Result<Self, usize> {
        let (alphabet, set_classes) = Alphabet::new(grammar);
        let mut budget = Budget::new(grammar.max_states);
        let mut nfa = Nfa::new(&set_classes, alphabet.count);
        let rules = &grammar.rules;
        let patterns = rules.iter().map(|rule| &rule.pattern).chain(&grammar.lookaheads);
        let (mut entries, mut spent) = (Vec::new(), Vec::new());
        for (tag, pattern) in patterns.enumerate() {
            let before = budget.work;
            let entry = nfa.add(pattern, tag as u32, tag >= rules.len(), &mut budget);
            spent.push(before - budget.work);
            match entry {
                Ok(entry) => entries.push(entry),
                // A failure with work to spare was this pattern's own.
                Err(TooLarge) if budget.work > before / 2 => return Err(tag),
                Err(TooLarge) => return Err((0..=tag).max_by_key(|&it| spent[it]).unwrap_or(tag)),
            }
        }

        let mut starts: Vec<Vec<u32>> = Vec::new();
        for mode in 0..grammar.modes.len() {
            let in_mode = || (0..rules.len()).filter(move |&rule| rules[rule].mode == mode);
            for context in Context::ALL {
                let active = in_mode().filter(|&rule| rules[rule].context <= context);
                starts.push(active.map(|rule| entries[rule]).collect());
            }
            let guards = in_mode().flat_map(|rule| &rules[rule].guards);
            starts.push(guards.map(|guard| entries[rules.len() + guard.lookahead]).collect());
        }
        starts.extend(entries[rules.len()..].iter().map(|&entry| vec![entry]));

        let (dfa, labels, starts) = subsets::determinize(&nfa, &starts, false, &mut budget)?;
        let (by_mode, lookahead_starts) = starts.split_at(4 * grammar.modes.len());
        Ok(Self {
            alphabet,
            dfa,
            labels,
            starts: by_mode.chunks(4).map(|it| [it[0], it[1], it[2]]).collect(),
            lookahead_starts: lookahead_starts.to_vec(),
            joint_starts: by_mode.chunks(4).map(|it| it[3]).collect(),
        })
    }

    /// The tags that match in a state, ascending.
    pub fn tags(&self, state: u32) -> &[u32] {
        self.labels.get(self.dfa.label(state))
    }

    /// The tags of every label, by label.
    pub(crate) fn all_tags(&self) -> impl Iterator<Item = &[u32]> {
        (0..self.labels.len() as u32).map(|label| self.labels.get(label))
    }
}

fn too_large(grammar: &Grammar, tag: usize) -> Finding {
    let rules = &grammar.rules;
    let uses = |rule: &Rule| rule.guards.iter().any(|it| rules.len() + it.lookahead == tag);
    let rule = if tag < rules.len() { tag } else { rules.iter().position(uses).unwrap_or(0) };
    let (name, limit) = (&rules[rule].name, grammar.max_states);
    let message = format!(
        "`{name}` takes the automaton past the size limit (`max_states = {limit}`)\n\
         help: simplify it (a counted repeat after an open-ended one doubles the states with each \
         count), or put `#[lexgen(max_states = {})]` on the enum",
        limit * 4
    );
    Finding { rule, message, related: None }
}
