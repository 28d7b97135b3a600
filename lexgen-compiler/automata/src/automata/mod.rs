//! From patterns to one deterministic automaton that knows every rule that matches.
//!
//! Cargo builds macros unoptimised, so the inner loops here use indices and flat vectors rather
//! than iterator chains and hashed maps.

pub mod alphabet;
pub mod behind;
pub mod dfa;
pub(crate) mod examples;
mod greedy;
pub(crate) mod interner;
pub(crate) mod minimize;
mod nfa;
mod subsets;
mod thompson;

use crate::budget::{self, Budget, Culprit, TooLarge};
use crate::grammar::{Anchor, Finding, Grammar, Pattern, Rule, quote_bytes};
use alphabet::Alphabet;
use behind::{Before, Behind};
use dfa::Dfa;
use examples::Examples;
use interner::Interner;
use nfa::Nfa;
use std::rc::Rc;

/// The work of all stages for one entry in the table of start states.
const START_COST: usize = 30;

/// A state's label lists the *tags* that match there: a rule's index, or the number of rules plus
/// a lookahead's index. A lookahead's tag stays on once it has matched.
pub struct Automaton {
    /// The rules that the automaton is made from.
    pub grammar: Rc<Grammar>,
    /// The classes of symbols that no pattern tells apart.
    pub alphabet: Alphabet,
    /// The states.
    pub dfa: Dfa,
    labels: Interner,
    /// What `preceded_by` guards can tell.
    pub behind: Behind,
    /// By group of `behind`, and then by mode: the start states in mid-line, at a line start, and at
    /// the start of input.
    pub starts: Vec<[u32; 3]>,
    /// The start state of each lookahead.
    pub lookahead_starts: Vec<u32>,
    /// By mode: the start state for all of its lookaheads together.
    pub(crate) joint_starts: Vec<u32>,
    /// By mode: the start state for all of its rules, whatever their guards.
    pub(crate) unguarded_starts: Vec<u32>,
    set_classes: Vec<Vec<u32>>,
}

impl Automaton {
    /// The automaton for a grammar. Its faults, such as passing the size limit, go to `findings`.
    pub fn build(grammar: &Rc<Grammar>, findings: &mut Vec<Finding>) -> Option<Self> {
        let report = |tag: usize| match grammar.rules.is_empty() {
            true => grammar.work.exhaust(),
            false => findings.push(too_large(grammar, tag)),
        };
        let this = Self::try_build(grammar).map_err(report).ok()?;
        let mut is_checked = vec![false; grammar.lookbehinds.len()];
        for (index, rule) in grammar.rules.iter().enumerate() {
            grammar.work.begin(Culprit::Rule(index));
            for guard in rule.behind.iter().take_while(|_| !grammar.work.is_spent()) {
                if !std::mem::replace(&mut is_checked[guard.pattern], true) {
                    let excess = &grammar.lookbehinds[guard.pattern].excess;
                    findings.extend(this.check_lookbehind(index, excess));
                }
            }
        }
        Some(this)
    }

    fn check_lookbehind(&self, rule: usize, excess: &Pattern) -> Option<Finding> {
        let grammar = &self.grammar;
        let Ok((dfa, start)) = grammar.within_limit(|it| self.of_pattern(excess, it)) else {
            return Some(too_large(grammar, rule));
        };
        let examples = Examples::new(grammar, &self.alphabet, &dfa, start, true);
        let example =
            examples.bytes(*examples.states.iter().find(|&&state| dfa.label(state) != 0)?);
        let message = format!(
            "`preceded_by` looks at one character, but its pattern in `{}` matches {}\n\
             help: give it single characters; for more, use a mode, or `lex.before()` in `choose`",
            grammar.rules[rule].name,
            quote_bytes(&example),
        );
        Some(Finding::new(rule, message))
    }

    /// The automaton, or the tag that is most to blame for passing the size limit.
    pub fn try_build(grammar: &Rc<Grammar>) -> Result<Self, usize> {
        grammar.within_limit(|budget| Self::within(grammar, budget))
    }

    fn within(grammar: &Rc<Grammar>, budget: &Budget) -> Result<Self, usize> {
        let (alphabet, set_classes) = Alphabet::new(grammar).map_err(|TooLarge| 0_usize)?;
        let mut nfa = Nfa::new(&set_classes, alphabet.count, budget);
        let rules = &grammar.rules;
        let behind = Behind::new(grammar, &alphabet, nfa.fresh()).map_err(|TooLarge| {
            rules.iter().position(|rule| !rule.behind.is_empty()).unwrap_or(0)
        })?;
        let patterns = rules.iter().map(|rule| &rule.pattern).chain(&grammar.lookaheads);
        let (mut entries, mut spent) = (Vec::new(), Vec::new());
        for (tag, pattern) in patterns.enumerate() {
            let before = budget.left();
            let entry = nfa.add(pattern, tag as u32, tag >= rules.len());
            spent.push(before - budget.left());
            match entry {
                Ok(entry) => entries.push(entry),
                // If most of the work is left, this pattern has too many states by itself.
                Err(TooLarge) if budget.left() > before / 2 => return Err(tag),
                Err(TooLarge) => return Err((0..=tag).max_by_key(|&it| spent[it]).unwrap_or(tag)),
            }
        }

        let mut starts: Vec<Vec<u32>> = Vec::new();
        for group in 0..behind.group_count() {
            let modes = grammar.mode_rules.iter().enumerate();
            for ((index, own), anchor) in
                modes.flat_map(|it| Anchor::ALL.map(|anchor| (it, anchor)))
            {
                grammar.work.begin(Culprit::Mode(index));
                grammar.work.spend(START_COST + 3 * own.len()).map_err(|TooLarge| 0_usize)?;
                let before = behind.nearest(group, anchor);
                let active = own.iter().filter(|&&rule| behind.admits(before, &rules[rule]));
                starts.push(active.map(|&rule| entries[rule]).collect());
            }
        }
        let (contexts, modes) = (starts.len(), grammar.modes.len());
        starts.extend(
            grammar.mode_rules.iter().map(|own| own.iter().map(|&rule| entries[rule]).collect()),
        );
        for own in &grammar.mode_rules {
            let guards = own.iter().flat_map(|&rule| &rules[rule].guards);
            starts.push(guards.map(|guard| entries[rules.len() + guard.pattern]).collect());
        }
        starts.extend(entries[rules.len()..].iter().map(|&entry| vec![entry]));

        let (dfa, labels, starts) = subsets::determinize(&nfa, &starts, false)?;
        Ok(Self {
            grammar: grammar.clone(),
            alphabet,
            dfa,
            labels,
            behind,
            starts: starts[..contexts].as_chunks().0.to_vec(),
            unguarded_starts: starts[contexts..][..modes].to_vec(),
            joint_starts: starts[contexts + modes..][..modes].to_vec(),
            lookahead_starts: starts[contexts + 2 * modes..].to_vec(),
            set_classes,
        })
    }

    /// The minimal automaton for one pattern, over the same alphabet, and its start.
    pub(crate) fn of_pattern(
        &self,
        pattern: &Pattern,
        budget: &Budget,
    ) -> Result<(Dfa, u32), TooLarge> {
        Nfa::new(&self.set_classes, self.alphabet.count, budget).by_itself(pattern)
    }

    /// A shortest text for each state that `start` leads to. The text may be the end of input if `eof` is set.
    pub(crate) fn examples(&self, start: u32, eof: bool) -> Examples<'_> {
        Examples::new(&self.grammar, &self.alphabet, &self.dfa, start, eof)
    }

    /// A shortest text that can stand before a match, in quotes.
    pub(crate) fn show_before(&self, before: Before) -> String {
        quote_bytes(&self.behind.example(&self.grammar, &self.alphabet, before))
    }

    /// Each thing that can come before a match. An entry has the row of `starts` for the mode `Main`, the index in
    /// that row, and a phrase such as "at a line start".
    pub fn contexts(&self) -> Vec<(usize, usize, String)> {
        let describe = |&(anchor, group): &(Anchor, usize)| {
            let place = ["", "at a line start ", "at the start of input"][anchor as usize];
            let is_told = self.behind.group_count() > 1 && anchor != Anchor::InputStart;
            let after = is_told.then(|| format!("after {}", self.show_before((anchor, group))));
            let row = group * self.grammar.modes.len();
            (row, anchor as usize, place.to_owned() + &after.unwrap_or_default())
        };
        self.behind.possible.iter().map(describe).collect()
    }

    /// The tags that match in a state, ascending.
    pub fn tags(&self, state: u32) -> &[u32] {
        self.labels.get(self.dfa.label(state))
    }

    /// The state that some symbols lead to.
    pub fn after(&self, state: u32, symbols: &[impl Copy + Into<u32>]) -> u32 {
        symbols
            .iter()
            .fold(state, |state, &it| self.dfa.next(state, self.alphabet.class(it.into())))
    }

    /// Whether a rule's `followed_by` guards hold before some symbols, which end the input.
    pub(crate) fn guards_hold(&self, rule: &Rule, after: &[u32]) -> bool {
        rule.guards.iter().all(|guard| {
            let end = self.after(self.lookahead_starts[guard.pattern], after);
            (self.dfa.label(self.dfa.next(end, self.alphabet.eof())) != 0) != guard.negated
        })
    }

    /// The tags of every label, by label.
    pub(crate) fn all_tags(&self) -> impl Iterator<Item = &[u32]> {
        (0..self.labels.len() as u32).map(|label| self.labels.get(label))
    }
}

/// The finding for a rule or a lookahead, by tag, that takes the automaton past the size limit.
pub fn too_large(grammar: &Grammar, tag: usize) -> Finding {
    let rules = &grammar.rules;
    let uses = |rule: &Rule| rule.guards.iter().any(|it| rules.len() + it.pattern == tag);
    let rule = if tag < rules.len() { tag } else { rules.iter().position(uses).unwrap_or(0) };
    let cure =
        "simplify it (a counted repeat after an open-ended one doubles the states with each count)";
    Finding::new(
        rule,
        budget::too_large(&format!("`{}`", rules[rule].name), cure, grammar.max_states),
    )
}
