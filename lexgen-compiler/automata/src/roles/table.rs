//! The roles by kind, for generated code. The runtime's `tables/roles.rs` describes the fields.

use super::Roles;
use crate::automata::dfa::{DEAD, Dfa};
use crate::automata::{Automaton, minimize::minimize};
use crate::budget::{Budget, TooLarge};
use crate::conflicts::Precedence;
use crate::grammar::Role;
use std::collections::{BTreeMap, HashMap};

/// What `by_kind` has for a kind whose rules have several roles.
const VARIES: u8 = u8::MAX;

/// Rules of one mode that have the same kind, each with its role.
type Group = Vec<(usize, Role)>;

/// The runtime's `Roles`.
#[derive(Default)]
pub struct Table {
    /// The role of a plain skip, and then that of each kind.
    pub by_kind: Vec<u8>,
    /// The start states, for the kinds whose role varies.
    pub starts: Vec<[u32; 3]>,
    /// The transitions.
    pub edges: Vec<[u32; 3]>,
    /// The label of each state.
    pub labels: Vec<u8>,
}

impl Table {
    /// The table for some roles.
    pub fn new(roles: &Roles<'_>, automaton: &Automaton, precedence: &Precedence) -> Self {
        let grammar = roles.grammar;
        let mut groups = vec![BTreeMap::<usize, Group>::new(); grammar.effects.len() + 1];
        for (mode, rules) in grammar.mode_rules.iter().enumerate() {
            for &rule in rules {
                // Nobody sees the colour of blank text, so most lexers need no automaton for their skips.
                let role = roles.of(mode, rule);
                if role != Role::None
                    || !roles.texts[rule].are_blank()
                    || grammar.rules[rule].delimiter.is_some()
                {
                    let index = grammar.rules[rule].effect.map_or(0, |kind| kind + 1);
                    groups[index].entry(mode).or_default().push((rule, role));
                }
            }
        }

        let mut this = Self { labels: vec![0], ..Self::default() };
        let (budget, mut starts) = (Budget::for_highlighting(grammar.max_states), HashMap::new());
        for (index, by_mode) in groups.iter().enumerate() {
            if let Some(role) = only_role(by_mode.values().flatten()) {
                this.by_kind.push(role as u8);
                continue;
            }
            this.by_kind.push(VARIES);
            for (&mode, group) in by_mode {
                let start = *starts.entry(group).or_insert_with(|| {
                    // If the automata grow too large, the first rule speaks for the others.
                    let added = only_role(group.iter())
                        .is_none()
                        .then(|| this.add(group, automaton, precedence, &budget));
                    added.and_then(Result::ok).unwrap_or_else(|| this.add_constant(group[0].1))
                });
                this.starts.push([index as u32, mode as u32, start]);
            }
        }
        this
    }

    /// Adds a state that gives one role for every text.
    fn add_constant(&mut self, role: Role) -> u32 {
        self.labels.push(role as u8 + 1);
        self.labels.len() as u32 - 1
    }

    /// Adds an automaton that tells the roles of a group apart, and gives its start.
    fn add(
        &mut self,
        group: &Group,
        automaton: &Automaton,
        precedence: &Precedence,
        budget: &Budget,
    ) -> Result<u32, TooLarge> {
        let (rules, roles): (_, HashMap<_, _>) =
            (&automaton.grammar.rules, group.iter().copied().collect());
        let (mut dfa, tags, start) = automaton.of_rules(group.iter().map(|it| it.0), budget)?;
        budget.spend(dfa.transitions.len())?;
        for label in &mut dfa.labels {
            // The text alone does not show whether a guard held.
            let order = precedence.order(tags.get(*label));
            let winner = order.iter().find(|&&it| !rules[it].is_guarded()).or(order.first());
            *label = winner.map_or(0, |rule| roles[rule] as u32 + 1);
        }
        // Unless a rule is delimited, the automaton only ever reads a text that it matches.
        let always_matches = group.iter().all(|it| rules[it.0].delimiter.is_none());
        stop_where_decided(&mut dfa, always_matches);
        let starts = &mut [start];
        let dfa = minimize(&dfa, starts);

        let base = self.labels.len() as u32 - 1;
        let number = |state: u32| if state == DEAD { DEAD } else { base + state };
        for state in 1..dfa.state_count() as u32 {
            self.labels.push(dfa.label(state) as u8);
            let runs =
                automaton.alphabet.runs().map(|(first, _, class)| (first, dfa.next(state, class)));
            let mut runs: Vec<_> = runs.filter(|it| it.1 != DEAD || !always_matches).collect();
            runs.dedup_by_key(|(_, next)| *next);
            self.edges
                .extend(runs.into_iter().map(|(first, next)| [number(state), first, number(next)]));
        }
        Ok(number(starts[0]))
    }
}

/// The role of some rules, unless they have several.
fn only_role<'a>(mut rules: impl Iterator<Item = &'a (usize, Role)>) -> Option<Role> {
    let first = rules.next().map_or(Role::None, |it| it.1);
    rules.all(|it| it.1 == first).then_some(first)
}

/// Ends the automaton in each state from which only one label can be reached. That is often after the first symbol.
fn stop_where_decided(dfa: &mut Dfa, always_matches: bool) {
    let mut sources = vec![Vec::new(); dfa.state_count()];
    for (at, &next) in dfa.transitions.iter().enumerate().filter(|it| *it.1 != DEAD) {
        sources[next as usize].push(at / dfa.classes);
    }
    // By state, a bit for each label that can be reached.
    let mut reached: Vec<u32> = dfa.labels.iter().map(|label| (1 << label) & !1).collect();
    let mut pending: Vec<_> = (0..dfa.state_count()).collect();
    while let Some(state) = pending.pop() {
        for &source in &sources[state] {
            if reached[state] & !reached[source] != 0 {
                reached[source] |= reached[state];
                pending.push(source);
            }
        }
    }
    let rows = dfa.transitions.chunks_mut(dfa.classes);
    for ((row, label), reached) in rows.zip(&mut dfa.labels).zip(reached) {
        if reached.is_power_of_two() && (always_matches || *label != 0) {
            *label = reached.trailing_zeros();
            row.fill(DEAD);
        }
    }
}
