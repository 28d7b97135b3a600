//! The fewest priorities under which every text has the winner that it has in logos.
//!
//! The rules are first compiled in logos's own order of priority. The conflict checker then says which
//! can never win, and which must beat which.

use lexgen_compiler::internal::{Compiled, Diagnostic, Place, compile};
use std::collections::{BTreeMap, BTreeSet};

pub struct Contender<'a> {
    /// With its guards.
    pub pattern: &'a str,
    /// Its priority in logos.
    pub weight: usize,
    /// Equal for rules that do the same, and have no action.
    pub effect: Option<&'a str>,
    /// Its `cfg` attributes.
    pub conditions: &'a str,
}

#[derive(Clone)]
pub enum Verdict {
    Priority(i64),
    /// Other rules take all that it matches.
    NeverWins,
    /// logos refuses it together with this other rule. It loses, and has a priority if it ever wins.
    Ties(usize, Option<i64>),
    /// With the checker's message.
    Refused(String),
}

/// With more `cfg` attributes than this, only some of their combinations are tried.
const ALL_COMBINATIONS_UP_TO: usize = 4;

/// By winner and loser, how much higher the winner's priority must be.
type Needs = BTreeMap<(usize, usize), i64>;

struct Contest<'a> {
    /// The items that patterns depend on.
    header: &'a str,
    rules: &'a [Contender<'a>],
    needs: Needs,
    /// `None` once a rule has won somewhere.
    faults: Vec<Option<Verdict>>,
    ties: BTreeMap<usize, usize>,
}

pub fn settle(header: &str, rules: &[Contender<'_>]) -> Vec<Verdict> {
    let faults = vec![Some(Verdict::NeverWins); rules.len()];
    let mut contest = Contest { header, rules, needs: Needs::new(), faults, ties: BTreeMap::new() };
    let conditions: BTreeSet<_> =
        rules.iter().map(|it| it.conditions).filter(|it| !it.is_empty()).collect();
    let combinations: Vec<Vec<_>> = if conditions.len() <= ALL_COMBINATIONS_UP_TO {
        let pick = |bits: usize| {
            (0..).zip(&conditions).filter(|(at, _)| bits >> at & 1 != 0).map(|it| *it.1).collect()
        };
        (0..1 << conditions.len()).map(pick).collect()
    } else {
        conditions
            .iter()
            .map(|it| vec![*it])
            .chain([Vec::new(), conditions.iter().copied().collect()])
            .collect()
    };
    for on in combinations {
        let is_on = |&rule: &usize| {
            rules[rule].conditions.is_empty() || on.contains(&rules[rule].conditions)
        };
        contest.run((0..rules.len()).filter(is_on).collect());
    }
    let verdict = |(rule, priority)| match (&contest.faults[rule], contest.ties.get(&rule)) {
        (Some(Verdict::NeverWins), Some(&other)) => Verdict::Ties(other, None),
        (Some(fault), _) => Verdict::clone(fault),
        (None, Some(&other)) => Verdict::Ties(other, Some(priority)),
        (None, None) => Verdict::Priority(priority),
    };
    fewest(rules.len(), &contest.needs).into_iter().enumerate().map(verdict).collect()
}

impl Contest<'_> {
    /// Each rule starts a line of its own. Of two with one weight, the earlier wins.
    fn probe(&self, active: &[usize]) -> Result<Compiled, Vec<Diagnostic>> {
        let mut order = active.to_vec();
        order.sort_by_key(|&rule| (self.rules[rule].weight, usize::MAX - rule));
        let ranks: BTreeMap<_, _> = order.into_iter().zip(0..).collect();
        let line = |rule: &usize| {
            format!("#[priority({})] R{rule} = {};\n", ranks[rule], self.rules[*rule].pattern)
        };
        let text =
            format!("enum T {{ {}\n{}}}", self.header, active.iter().map(line).collect::<String>());
        compile(text.parse().map_err(|_| Vec::new())?)
    }

    /// Whether logos has no winner between two rules. Under different conditions they need never meet.
    fn is_tie(&self, a: usize, b: usize) -> bool {
        let (a, b) = (&self.rules[a], &self.rules[b]);
        a.weight == b.weight
            && a.conditions == b.conditions
            && (a.effect.is_none() || a.effect != b.effect)
    }

    fn run(&mut self, mut active: Vec<usize>) {
        let compiled = loop {
            let mistakes = match self.probe(&active) {
                Ok(compiled) => break compiled,
                Err(mistakes) => mistakes,
            };
            let probed = active.clone();
            let lines = |text: &str| text.matches('\n').count() + 1;
            let mut starts = vec![lines(self.header) + 1];
            for &rule in &probed {
                starts.push(starts[starts.len() - 1] + lines(self.rules[rule].pattern));
            }
            let rule_at = |place: &Place| {
                let line = place.first.start().line;
                probed.get(starts.partition_point(|&start| start <= line).checked_sub(1)?)
            };
            for mistake in &mistakes {
                let Some(&rule) = rule_at(&mistake.place) else { continue };
                active.retain(|&other| other != rule);
                // No two rules have one priority here, so another rule can only be one that hides it.
                match mistake.related.iter().find_map(|(place, _)| rule_at(place)) {
                    Some(&winner) if self.is_tie(winner, rule) => {
                        self.ties.insert(rule, winner);
                    }
                    Some(_) => {}
                    None => {
                        let why = mistake.message.lines().next().unwrap_or_default();
                        self.faults[rule] = Some(Verdict::Refused(why.into()));
                    }
                }
            }
            if active == probed {
                // Nothing is known, so nothing is dropped. The check of the result reports the cause.
                return active.into_iter().for_each(|rule| self.faults[rule] = None);
            }
        };
        active.iter().for_each(|&rule| self.faults[rule] = None);
        for overlap in &compiled.precedence.overlaps {
            let pair = (active[overlap.winner], active[overlap.loser]);
            let (winner, loser) = (&self.rules[pair.0], &self.rules[pair.1]);
            let is_alike = winner.effect.is_some() && winner.effect == loser.effect;
            self.needs.insert(pair, i64::from(!is_alike && !overlap.is_more_specific));
            if self.is_tie(pair.0, pair.1) {
                self.ties.insert(pair.1, pair.0);
            }
        }
    }
}

/// Priorities that meet the needs, with as many zeros as a simple search finds.
fn fewest(count: usize, needs: &Needs) -> Vec<i64> {
    let mut options = Vec::new();
    // Either winners rise no further than they must, or losers sink no further.
    for raise in [true, false] {
        let mut levels = vec![0; count];
        // The needs follow one order of all the rules, so they have no circle.
        while let Some((&(winner, loser), gap)) =
            needs.iter().find(|&(&(a, b), gap)| levels[a] < levels[b] + gap)
        {
            if raise {
                levels[winner] = levels[loser] + gap
            } else {
                levels[loser] = levels[winner] - gap
            }
        }
        let mut zeros: Vec<i64> = BTreeSet::from_iter(levels.iter().copied()).into_iter().collect();
        zeros.sort_by_key(|it| it.abs());
        options.extend(
            zeros.into_iter().map(|zero| relax(levels.iter().map(|it| it - zero).collect(), needs)),
        );
    }
    options
        .into_iter()
        .min_by_key(|it| it.iter().filter(|&&level| level != 0).count())
        .unwrap_or_default()
}

/// Moves each priority as near to zero as the others allow.
fn relax(mut levels: Vec<i64>, needs: &Needs) -> Vec<i64> {
    loop {
        let mut ranges = vec![(i64::MIN, i64::MAX); levels.len()];
        for (&(winner, loser), gap) in needs {
            ranges[winner].0 = ranges[winner].0.max(levels[loser] + gap);
            ranges[loser].1 = ranges[loser].1.min(levels[winner] - gap);
        }
        // Rules that move the same way cannot clash, so one side of zero moves at a time.
        let moved = |sign: i64| -> Vec<_> {
            let step = |(&level, &(low, high)): (&i64, _)| {
                if level.signum() == sign { 0.clamp(low, high) } else { level }
            };
            levels.iter().zip(&ranges).map(step).collect()
        };
        match [1, -1].map(moved).into_iter().find(|it| *it != levels) {
            Some(next) => levels = next,
            None => return levels,
        }
    }
}
