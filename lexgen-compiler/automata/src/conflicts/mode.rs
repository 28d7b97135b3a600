//! The contest between the rules of one mode.

use super::precedence::unhidden;
use super::situations::{Situation, Situations};
use super::specificity::Specificity;
use super::{Overlap, Precedence, Reason};
use crate::automata::{Automaton, examples::Examples};
use crate::grammar::{Finding, Grammar};
use std::cell::LazyCell;
use std::collections::{HashMap, HashSet};

/// The work for each rule that matches in a case.
const RULE_COST: usize = 40;

/// The work of describing one overlap.
const OVERLAP_COST: usize = 60;

/// Where a rule matches: a state, which stands for its texts, in a situation.
pub(super) type Case = (u32, Situation);

/// What the checks of all modes share.
#[derive(Default)]
pub(super) struct Record {
    /// The pairs of rules that have been reported, each with whether it was settled.
    pairs: HashSet<(bool, usize, usize)>,
    /// The findings for the rules that have won in no mode so far.
    never_winning: HashMap<usize, Finding>,
}

impl Record {
    /// The findings, in no particular order.
    pub fn rules_that_never_win(self) -> impl Iterator<Item = Finding> {
        self.never_winning.into_values()
    }
}

pub(super) struct Mode<'a> {
    pub grammar: &'a Grammar,
    pub automaton: &'a Automaton,
    pub index: usize,
    pub examples: Examples<'a>,
    pub situations: Situations<'a>,
    /// For each set of rules that match together, the state with the best example.
    states: Vec<u32>,
    specificity: Specificity,
}

impl<'a> Mode<'a> {
    pub fn new(automaton: &'a Automaton, index: usize) -> Self {
        let grammar = &*automaton.grammar;
        let examples = automaton.examples(automaton.unguarded_starts[index], true);
        let situations = Situations::new(automaton, index);
        let mut seen = HashSet::from([0]);
        let is_new = |state: &u32| seen.insert(automaton.dfa.label(*state));
        let states: Vec<_> = examples.states.iter().copied().filter(is_new).collect();
        let specificity = Specificity::new(automaton, &states, &situations);
        Self { grammar, automaton, index, examples, situations, states, specificity }
    }

    /// Every case that differs in which rules match, for as long as there is work to spare.
    pub fn cases(&self) -> impl Iterator<Item = Case> {
        let all = self.states.iter().flat_map(|&state| {
            let rules =
                self.automaton.tags(state).iter().map(|&it| &self.grammar.rules[it as usize]);
            let guarded = rules.into_iter().any(|rule| rule.is_guarded());
            let situations =
                &self.situations.all[..if guarded { self.situations.all.len() } else { 1 }];
            situations.iter().map(move |&situation| (state, situation))
        });
        all.take_while(|_| self.grammar.work.spend(5).is_ok())
    }

    pub fn candidates(&self, (state, situation): Case) -> Vec<usize> {
        let rules = self.automaton.tags(state).iter().map(|&tag| tag as usize);
        rules.filter(|&rule| self.situations.matches(situation, state, rule)).collect()
    }

    /// The candidates that no other beats.
    fn unbeaten(&self, candidates: &[usize]) -> Vec<usize> {
        let (rank, count) = (|rule: usize| self.grammar.rules[rule].rank, candidates.len());
        let pairs = if self.grammar.lineages[self.index].is_merged { count * count } else { 0 };
        if self.grammar.work.spend(RULE_COST * count + pairs).is_err() {
            return Vec::new();
        }
        let standing = |rule: usize| (self.grammar.rules[rule].mode, rank(rule));
        let mut top = unhidden(&self.grammar.lineages, candidates, &standing);
        let best = top.iter().map(|&rule| rank(rule)).max();
        top.retain(|&rule| Some(rank(rule)) == best);
        let distinct = self.specificity.distinct(&top);
        let is_unbeaten =
            |rule: &usize| !distinct.iter().any(|&it| self.specificity.is_more_specific(it, *rule));
        top.iter()
            .copied()
            .take_while(|_| !self.grammar.work.is_spent())
            .filter(is_unbeaten)
            .collect()
    }

    pub fn check(
        &self,
        precedence: &mut Precedence,
        record: &mut Record,
        findings: &mut Vec<Finding>,
    ) {
        let (rules, lineage) = (&self.grammar.rules, &self.grammar.lineages[self.index]);
        precedence.learn(self.grammar, self.index, |rule| self.specificity.degree(rule));
        let (mut ties, mut orders) = (Vec::new(), HashMap::new());
        // By rule: its first win, and its first loss with the winner and the reason.
        let (mut wins, mut losses) = (HashMap::new(), HashMap::new());
        // Rules that win with nothing after them, where no longer match can take the text.
        let mut certain = HashSet::new();
        let start = self.automaton.unguarded_starts[self.index];
        for case in self.cases() {
            let candidates = self.candidates(case);
            let unbeaten = self.unbeaten(&candidates);
            let Some(&winner) = unbeaten.first() else { continue };
            for &rule in &unbeaten {
                wins.entry(rule).or_insert(case);
                certain.extend((case.1.after == self.situations.all[0].after).then_some(rule));
            }
            let rivals = unbeaten.iter().filter(|&&rule| !rules[rule].acts_like(&rules[winner]));
            let rivals: Vec<_> = rivals.copied().collect();
            if lineage.is_merged
                && candidates.len() > 1
                && let Some(other) = self.tried_first(precedence, &mut orders, case, &candidates)
                && !unbeaten.iter().any(|&rule| rules[rule].acts_like(&rules[other]))
                && record.pairs.insert((false, winner, other))
            {
                findings.push(self.unordered(winner, other, case));
            }
            // What is settled among inherited rules is reported for the mode that they are from.
            let is_new = |rule: usize| rules[rule].mode == self.index || lineage.recombines;
            for &rival in rivals.iter().filter(|_| case.0 != start && is_new(winner)) {
                if record.pairs.insert((false, winner, rival)) {
                    ties.push((winner, rival, case));
                }
            }
            let losers = candidates
                .iter()
                .filter(|&&rule| rule != winner && (is_new(winner) || is_new(rule)));
            let distinct = LazyCell::new(|| self.specificity.distinct(&unbeaten));
            for &loser in losers {
                if self.grammar.work.is_spent() {
                    return;
                }
                // Several unbeaten rules may act alike. The report names one that really is more specific than the loser.
                let beats = |it: &&usize| self.specificity.is_more_specific(**it, loser);
                let winner = *distinct.iter().find(beats).unwrap_or(&winner);
                let others = if lineage.is_merged { &candidates[..] } else { &[] };
                let reason = || Reason::of(self.grammar, winner, loser, others);
                losses.entry(loser).or_insert_with(|| (winner, case, reason()));
                if rivals.is_empty() && record.pairs.insert((true, winner, loser)) {
                    self.grammar.work.add(OVERLAP_COST);
                    let (reason, example) = (reason(), self.show(case, &[winner, loser]));
                    let is_more_specific = self.specificity.is_more_specific(winner, loser);
                    let overlap = Overlap { winner, loser, reason, is_more_specific, example };
                    precedence.overlaps.push(overlap);
                }
            }
        }

        findings.extend(self.ambiguities(ties));
        let all = self.grammar.mode_rules[self.index].iter().copied();
        for rule in all.take_while(|_| !self.grammar.work.is_spent()) {
            let is_own = rules[rule].mode == self.index;
            // An inherited rule that never wins in its own mode may win here, if this mode drops the rule that beat it.
            if !is_own && !record.never_winning.contains_key(&rule) {
                continue;
            }
            let finding = match (wins.get(&rule), losses.get(&rule)) {
                _ if self.automaton.tags(start).contains(&(rule as u32)) => Some(self.empty(rule)),
                (Some(_), _) if certain.contains(&rule) => None,
                (Some(&case), _) => self.always_outrun(rule).map(|by| self.outrun(rule, by, case)),
                _ if !is_own => continue,
                (None, Some(&(winner, case, reason))) => {
                    Some(self.hidden(rule, winner, case, reason))
                }
                (None, None) => {
                    Some(self.impossible(rule, self.specificity.matches_some_text(rule)))
                }
            };
            match finding {
                Some(finding) if is_own => drop(record.never_winning.insert(rule, finding)),
                None if lineage.recombines => drop(record.never_winning.remove(&rule)),
                _ => {}
            }
        }
    }

    /// The rule that a scanner would take in some case, by trying guards in the order of `precedence`.
    /// `orders` keeps the order of each set of rules, since many cases share one.
    fn tried_first(
        &self,
        precedence: &Precedence,
        orders: &mut HashMap<Vec<u32>, Vec<usize>>,
        case: Case,
        candidates: &[usize],
    ) -> Option<usize> {
        let admits = |&&rule: &&u32| {
            self.automaton.behind.admits(case.1.before, &self.grammar.rules[rule as usize])
        };
        let started: Vec<_> = self.automaton.tags(case.0).iter().filter(admits).copied().collect();
        self.grammar.work.spend(started.len()).ok()?;
        if !orders.contains_key(&started) {
            self.grammar.work.spend(precedence.merged_cost(started.len())).ok()?;
            orders.insert(started.clone(), precedence.order(&started));
        }
        orders[&started].iter().copied().find(|rule| candidates.contains(rule))
    }

    /// Takes a rule whose guards need some text to follow. Gives another rule that always makes a longer match of that
    /// text. Only an unguarded rule counts, and a search that grows too large finds no rule.
    fn always_outrun(&self, rule: usize) -> Option<usize> {
        const SEARCH_LIMIT: usize = 20_000;
        let Automaton { dfa, alphabet, joint_starts, .. } = self.automaton;
        let matches = |state: &&u32| self.automaton.tags(**state).contains(&(rule as u32));
        self.grammar.work.add(self.examples.states.len());
        let (mut longer, mut searched) = (None, 0);
        for &origin in self.examples.states.iter().filter(matches) {
            let mut stack = vec![(origin, joint_starts[self.index])];
            let mut seen = HashSet::new();
            while let Some((state, after)) = stack.pop() {
                let wins = |&before| {
                    self.unbeaten(&self.candidates((origin, Situation { before, after })))
                        .contains(&rule)
                };
                searched += 1;
                let is_spent = self.grammar.work.spend(8 * alphabet.count).is_err();
                if searched > SEARCH_LIMIT || is_spent || self.situations.befores.iter().any(wins) {
                    return None;
                }
                for class in (0..alphabet.eof()).rev() {
                    let next = (dfa.next(state, class), dfa.next(after, class));
                    let mut rules = self.automaton.tags(next.0).iter().map(|&tag| tag as usize);
                    match rules.find(|&other| !self.grammar.rules[other].is_guarded()) {
                        Some(other) => longer = Some(other),
                        None if seen.insert(next) => stack.push(next),
                        None => {}
                    }
                }
            }
        }
        longer
    }
}
