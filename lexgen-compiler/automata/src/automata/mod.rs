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
use behind::Behind;
use dfa::Dfa;
use examples::Examples;
use interner::Interner;
use nfa::Nfa;

/// The work of all stages for one entry in the table of start states.
const START_COST: usize = 30;

/// A state's label lists the *tags* that match there: a rule's index, or the number of rules plus
/// a lookahead's index. A lookahead's tag stays on once it has matched.
pub struct Automaton {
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
    pub fn build(grammar: &Grammar, findings: &mut Vec<Finding>) -> Option<Self> {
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
                    findings.extend(this.check_lookback(grammar, index, excess));
                }
            }
        }
        Some(this)
    }

    fn check_lookback(&self, grammar: &Grammar, rule: usize, excess: &Pattern) -> Option<Finding> {
        let Ok((dfa, start)) =
            grammar.work.automaton(grammar.max_states, |it| self.of_pattern(excess, it))
        else {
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
    pub fn try_build(grammar: &Grammar) -> Result<Self, usize> {
        let (alphabet, set_classes) = Alphabet::new(grammar).map_err(|TooLarge| 0_usize)?;
        grammar
            .work
            .automaton(grammar.max_states, |it| Self::over(alphabet, set_classes, grammar, it))
    }

    fn over(
        alphabet: Alphabet,
        set_classes: Vec<Vec<u32>>,
        grammar: &Grammar,
        budget: &mut Budget,
    ) -> Result<Self, usize> {
        let mut nfa = Nfa::new(&set_classes, alphabet.count);
        let rules = &grammar.rules;
        let behind = Behind::new(grammar, &alphabet, &set_classes, budget).map_err(|TooLarge| {
            rules.iter().position(|rule| !rule.behind.is_empty()).unwrap_or(0)
        })?;
        let patterns = rules.iter().map(|rule| &rule.pattern).chain(&grammar.lookaheads);
        let (mut entries, mut spent) = (Vec::new(), Vec::new());
        for (tag, pattern) in patterns.enumerate() {
            let before = budget.work;
            let entry = nfa.add(pattern, tag as u32, tag >= rules.len(), budget);
            spent.push(before - budget.work);
            match entry {
                Ok(entry) => entries.push(entry),
                // If most of the work is left, this pattern has too many states by itself.
                Err(TooLarge) if budget.work > before / 2 => return Err(tag),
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
            starts.push(guards.map(|guard| entries[rules.len() + guard.lookahead]).collect());
        }
        starts.extend(entries[rules.len()..].iter().map(|&entry| vec![entry]));

        let (dfa, labels, starts) = subsets::determinize(&nfa, &starts, false, budget)?;
        Ok(Self {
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
        budget: &mut Budget,
    ) -> Result<(Dfa, u32), TooLarge> {
        Nfa::new(&self.set_classes, self.alphabet.count).by_itself(pattern, budget)
    }

    /// Each thing that can come before a match. An entry has the row of `starts` for the mode `Main`, the index in
    /// that row, and a phrase such as "at a line start".
    pub fn contexts(&self, grammar: &Grammar) -> Vec<(usize, usize, String)> {
        let describe = |&(anchor, group): &(Anchor, usize)| {
            let place = ["", "at a line start ", "at the start of input"][anchor as usize];
            let after =
                (self.behind.group_count() > 1 && anchor != Anchor::InputStart).then(|| {
                    format!(
                        "after {}",
                        quote_bytes(&self.behind.example(grammar, &self.alphabet, (anchor, group)))
                    )
                });
            (
                group * grammar.modes.len(),
                anchor as usize,
                place.to_owned() + &after.unwrap_or_default(),
            )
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
            let end = self.after(self.lookahead_starts[guard.lookahead], after);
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
    let uses = |rule: &Rule| rule.guards.iter().any(|it| rules.len() + it.lookahead == tag);
    let rule = if tag < rules.len() { tag } else { rules.iter().position(uses).unwrap_or(0) };
    let cure =
        "simplify it (a counted repeat after an open-ended one doubles the states with each count)";
    Finding::new(
        rule,
        budget::too_large(&format!("`{}`", rules[rule].name), cure, grammar.max_states),
    )
}
