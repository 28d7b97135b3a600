//! From patterns to one deterministic automaton that knows every rule that matches.
//!
//! Cargo builds macros unoptimised, so the inner loops here use indices and flat vectors rather
//! than iterator chains and hashed maps.

pub mod alphabet;
pub mod behind;
mod checks;
pub mod dfa;
pub(crate) mod examples;
mod greedy;
pub(crate) mod interner;
pub mod minimize;
mod nfa;
mod subsets;
mod thompson;
mod up_to;

use crate::budget::{self, Budget, Culprit, TooLarge};
use crate::grammar::{Anchor, Finding, Grammar, Guard, Pattern, Rule, quote_bytes};
use alphabet::Alphabet;
use behind::{Before, Behind};
use dfa::Dfa;
use examples::Examples;
use interner::Interner;
use nfa::Nfa;
use std::rc::Rc;
use up_to::{Endings, FIRST_ENDING};

/// The work of all stages for one entry in the table of start states.
const START_COST: usize = 30;

/// A state's label lists the *tags* that match there: a rule's index, or the number of rules plus
/// a lookahead's index. A lookahead's tag stays on once it has matched. The label also lists the
/// *endings* of the rules with `up_to`, which `up_to.rs` explains.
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
    /// The start states in mid-line, at a line start, and at the start of input. [`Grammar::start_index`] gives their
    /// order.
    pub starts: Vec<[u32; 3]>,
    /// The start state of each lookahead: those of the grammar, and then those of the endings.
    pub lookahead_starts: Vec<u32>,
    /// By mode: the start state for all of its lookaheads together.
    pub(crate) joint_starts: Vec<u32>,
    /// By mode: the start state for all of its rules, whatever their guards.
    pub unguarded_starts: Vec<u32>,
    set_classes: Vec<Vec<u32>>,
    /// Each ending, with the index of its rule.
    endings: Vec<(usize, Vec<Guard>)>,
}

impl Automaton {
    /// The automaton for a grammar. Its faults, such as passing the size limit, go to `findings`.
    pub fn build(grammar: &Rc<Grammar>, findings: &mut Vec<Finding>) -> Option<Self> {
        let report = |tag: usize| match grammar.rules.is_empty() {
            true => grammar.work.exhaust(),
            false => findings.push(too_large(grammar, tag)),
        };
        let this = Self::try_build(grammar).map_err(report).ok()?;
        this.check_parts(findings);
        Some(this)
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
        let mut endings =
            Endings { first_lookahead: grammar.lookaheads.len(), ..Endings::default() };
        for (tag, pattern) in patterns.enumerate() {
            let before = budget.left();
            nfa.endings = Some(Endings { rule: tag, ..endings });
            let entry = nfa.add(pattern, tag as u32, tag >= rules.len());
            endings = nfa.endings.take().unwrap_or_default();
            spent.push(before - budget.left());
            match entry {
                Ok(entry) if rules.get(tag).is_some_and(|it| it.up_to.is_some()) => {
                    entries.push(nfa.without_empty(entry));
                }
                Ok(entry) => entries.push(entry),
                // If most of the work is left, this pattern has too many states by itself.
                Err(TooLarge) if budget.left() > before / 2 => return Err(tag),
                Err(TooLarge) => return Err((0..=tag).max_by_key(|&it| spent[it]).unwrap_or(tag)),
            }
        }

        // By rule: the entries of the lookaheads that its guards and its endings need.
        let entry = |guard: &Guard| entries[rules.len() + guard.pattern];
        let mut ahead: Vec<Vec<_>> =
            rules.iter().map(|it| it.guards.iter().map(entry).collect()).collect();
        for (rule, lookahead) in &endings.lookaheads {
            let entry =
                nfa.add_lookahead(lookahead, entries.len() as u32).map_err(|TooLarge| *rule)?;
            entries.push(entry);
            ahead[*rule].push(entry);
        }

        let mut starts = rules_by_start(grammar, &behind).map_err(|TooLarge| 0_usize)?;
        starts.iter_mut().flatten().for_each(|rule| *rule = entries[*rule as usize]);
        let (contexts, modes) = (starts.len(), grammar.modes.len());
        starts.extend(
            grammar.mode_rules.iter().map(|own| own.iter().map(|&rule| entries[rule]).collect()),
        );
        for own in &grammar.mode_rules {
            starts.push(own.iter().flat_map(|&rule| &ahead[rule]).copied().collect());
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
            endings: endings.all,
        })
    }

    /// The minimal automaton for one pattern, over the same alphabet, and its start.
    pub fn of_pattern(&self, pattern: &Pattern, budget: &Budget) -> Result<(Dfa, u32), TooLarge> {
        Nfa::new(&self.set_classes, self.alphabet.count, budget).by_itself(pattern)
    }

    /// An automaton for some of the rules alone, with the rules that match at each label, and with its start.
    #[cfg(feature = "roles")]
    pub(crate) fn of_rules(
        &self,
        rules: impl Iterator<Item = usize>,
        budget: &Budget,
    ) -> Result<(Dfa, Interner, u32), TooLarge> {
        let mut nfa = Nfa::new(&self.set_classes, self.alphabet.count, budget);
        let add = |rule: usize| nfa.add(&self.grammar.rules[rule].pattern, rule as u32, false);
        let entries = rules.map(add).collect::<Result<_, _>>()?;
        let (dfa, labels, starts) =
            subsets::determinize(&nfa, &[entries], false).map_err(|_| TooLarge)?;
        Ok((dfa, labels, starts[0]))
    }

    /// A shortest text for each state that `start` leads to. The text may be the end of input if `eof` is set.
    pub(crate) fn examples(&self, start: u32, eof: bool) -> Examples<'_> {
        Examples::new(&self.grammar, &self.alphabet, &self.dfa, start, eof)
    }

    /// A shortest text that can stand before a match, in quotes.
    pub(crate) fn show_before(&self, before: Before) -> String {
        quote_bytes(&self.behind.example(&self.grammar, &self.alphabet, before))
    }

    /// A phrase for what comes before a match, such as "at a line start".
    pub fn describe(&self, before: Before) -> String {
        let place = ["", " at a line start", " at the start of input"][before.anchor as usize];
        let is_usual = before.context() == self.behind.possible[0].context();
        let is_told =
            self.behind.group_count() > 1 && before.anchor != Anchor::InputStart && !is_usual;
        let after = is_told.then(|| format!(" after {}", self.show_before(before)));
        let previous = (before.previous > 0).then(|| self.grammar.show_previous(before.previous));
        let phrase = place.to_owned() + &after.unwrap_or_default() + &previous.unwrap_or_default();
        phrase.trim_start().into()
    }

    /// The tags that match in a state, ascending.
    pub fn tags(&self, state: u32) -> &[u32] {
        self.of_label(self.dfa.label(state)).0
    }

    /// The tags and the endings of a label.
    pub(crate) fn of_label(&self, label: u32) -> (&[u32], &[u32]) {
        let all = self.labels.get(label);
        all.split_at(if self.endings.is_empty() {
            all.len()
        } else {
            all.partition_point(|&tag| tag < FIRST_ENDING)
        })
    }

    /// For a rule that matches where a label is: lists of `followed_by` guards, of which one must hold in full. Only a
    /// rule with `up_to` has other than its own one list.
    pub fn conditions(&self, label: u32, rule: usize) -> Vec<Vec<Guard>> {
        let Rule { guards, up_to, .. } = &self.grammar.rules[rule];
        if up_to.is_none() {
            return vec![guards.clone()];
        }
        let endings =
            self.of_label(label).1.iter().map(|tag| &self.endings[(tag - FIRST_ENDING) as usize]);
        endings.filter(|it| it.0 == rule).map(|it| [&it.1[..], guards].concat()).collect()
    }

    /// The state that some symbols lead to.
    pub fn after(&self, state: u32, symbols: &[impl Copy + Into<u32>]) -> u32 {
        symbols
            .iter()
            .fold(state, |state, &it| self.dfa.next(state, self.alphabet.class(it.into())))
    }

    /// Whether some `followed_by` guards hold before some symbols, which end the input.
    pub fn guards_hold(&self, guards: &[Guard], after: &[u32]) -> bool {
        guards.iter().all(|guard| {
            let end = self.after(self.lookahead_starts[guard.pattern], after);
            (self.dfa.label(self.dfa.next(end, self.alphabet.eof())) != 0) != guard.negated
        })
    }

    /// Every label.
    pub(crate) fn all_labels(&self) -> std::ops::Range<u32> {
        0..self.labels.len() as u32
    }
}

/// For each start state in order, the rules whose guards let them begin there.
fn rules_by_start(grammar: &Grammar, behind: &Behind) -> Result<Vec<Vec<u32>>, TooLarge> {
    let mut starts = Vec::new();
    for group in 0..behind.group_count() {
        for previous in 0..grammar.groups() {
            for (mode, own) in grammar.mode_rules.iter().enumerate() {
                grammar.work.begin(Culprit::Mode(mode));
                grammar.work.spend(Anchor::ALL.len() * (START_COST + 3 * own.len()))?;
                for anchor in Anchor::ALL {
                    let before = behind.nearest(Before { previous, anchor, group });
                    let active =
                        own.iter().filter(|&&rule| behind.admits(before, &grammar.rules[rule]));
                    starts.push(active.map(|&rule| rule as u32).collect());
                }
            }
        }
    }
    Ok(starts)
}

impl Grammar {
    /// Where a list of start states has those for a mode.
    pub fn start_index(&self, mode: usize, before: Before) -> usize {
        (before.group * self.groups() + before.previous) * self.modes.len() + mode
    }
}

/// The finding for a rule or a lookahead, by tag, that takes the automaton past the size limit.
pub fn too_large(grammar: &Grammar, tag: usize) -> Finding {
    let rules = &grammar.rules;
    let uses = |rule: &Rule| {
        let in_closer = grammar.closer_pattern(rule).into_iter().flat_map(|it| &it.guards);
        rule.guards.iter().chain(in_closer).any(|it| rules.len() + it.pattern == tag)
            || (rule.up_to.is_some() && tag >= rules.len() + grammar.lookaheads.len())
    };
    let rule = if tag < rules.len() { tag } else { rules.iter().position(uses).unwrap_or(0) };
    let cure =
        "simplify it (a counted repeat after an open-ended one doubles the states with each count)";
    Finding::new(
        rule,
        budget::too_large(&format!("`{}`", rules[rule].name), cure, grammar.max_states),
    )
}
