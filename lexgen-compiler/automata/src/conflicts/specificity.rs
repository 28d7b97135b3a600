//! Which rules of a mode are more specific than others.
//!
//! A rule is more specific if it matches a strict subset of what another rule matches. `"if"` is more specific than
//! `re("[a-z]+")`, and `re("[a-f]+")` and `re("[d-z]+")` cannot be compared. An `up_to` counts as matching each text that it
//! matches anywhere, so a keyword is more specific than the text of a template.

use super::situations::Situations;
use crate::automata::Automaton;
use crate::budget::Work;
use std::collections::{BTreeMap, HashMap};
use std::rc::Rc;

/// The work of looking a rule up.
const TAG_COST: usize = 8;

/// Rules that match exactly the same texts share a *profile*, so that many copies of a rule cost little.
pub(super) struct Specificity {
    /// The profile of each rule that matches some text.
    profiles: HashMap<usize, usize>,
    work: Rc<Work>,
    /// For each profile, the profiles that match strictly more, ascending.
    wider: Vec<Vec<usize>>,
}

impl Specificity {
    /// `states` has a state for each set of rules that match together.
    pub fn new(automaton: &Automaton, states: &[u32], situations: &Situations<'_>) -> Self {
        let grammar = &*automaton.grammar;
        let mut texts = BTreeMap::<usize, Vec<usize>>::new();
        let work = grammar.work.clone();
        let tags: usize = states.iter().map(|&state| automaton.tags(state).len()).sum();
        let states = if work.spend(TAG_COST * tags).is_ok() { states } else { &[] };
        for (index, &state) in states.iter().enumerate() {
            automaton
                .tags(state)
                .iter()
                .for_each(|&rule| texts.entry(rule as usize).or_default().push(index));
        }
        // A profile is where its rules match: in which of the states, and in which situations.
        let (mut numbers, mut all, mut profiles) = (HashMap::new(), Vec::new(), HashMap::new());
        for (rule, texts) in texts.into_iter().take_while(|_| !work.is_spent()) {
            let places: Vec<_> = situations
                .all
                .iter()
                .map(|&it| situations.admits(it, &grammar.rules[rule]))
                .collect();
            let number = numbers.entry((texts, places)).or_insert_with_key(|profile| {
                all.push(profile.clone());
                all.len() - 1
            });
            profiles.insert(rule, *number);
        }
        let wider = all.iter().enumerate().take_while(|_| !work.is_spent()).map(
            |(own, (texts, places))| {
                let mut others: Vec<_> = automaton
                    .tags(states[texts[0]])
                    .iter()
                    .map(|&it| profiles[&(it as usize)])
                    .collect();
                work.add(TAG_COST * others.len());
                others.sort_unstable();
                others.dedup();
                others.retain(|&other| {
                    other != own
                        && texts.iter().all(|text| {
                            work.add(2);
                            all[other].0.binary_search(text).is_ok()
                        })
                        && work.spend(places.len() / 4).is_ok()
                        && places.iter().zip(&all[other].1).all(|(own, other)| own <= other)
                });
                others
            },
        );
        Self { wider: wider.collect(), profiles, work }
    }

    pub fn matches_some_text(&self, rule: usize) -> bool {
        self.profiles.contains_key(&rule)
    }

    /// A number that is greater for a more specific rule.
    pub fn degree(&self, rule: usize) -> usize {
        self.profiles.get(&rule).map_or(0, |&profile| self.wider[profile].len())
    }

    pub fn is_more_specific(&self, a: usize, b: usize) -> bool {
        self.work.add(TAG_COST);
        self.wider[self.profiles[&a]].binary_search(&self.profiles[&b]).is_ok()
    }

    /// The `rules`, without any rule whose profile an earlier one has.
    pub fn distinct(&self, rules: &[usize]) -> Vec<usize> {
        let mut seen = std::collections::HashSet::new();
        rules.iter().copied().filter(|rule| seen.insert(self.profiles[rule])).collect()
    }
}
