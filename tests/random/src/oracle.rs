//! Which rule wins, as documented and computed as directly as possible.

use crate::derivatives::{EOF, Id, NOTHING, Terms};
use crate::generate::UNIVERSE;
use crate::spec::{Effect, Pattern, Rule, Spec};
use std::collections::HashMap;
use std::ops::Range;

/// The kind of position, and the last symbols before it.
pub type Before = (usize, Vec<u32>);

/// What comes before a match, and the symbols after it.
pub type Situation = (Before, Vec<u32>);

pub struct Oracle<'a> {
    pub spec: &'a Spec,
    pub terms: Terms,
    pub universe: Vec<u32>,
    /// By rule.
    pub patterns: Vec<Id>,
    guards: Vec<Vec<(Id, bool)>>,
    behind: Vec<Vec<(Id, bool)>>,
    /// How many symbols a lexer with no memory would have had to look at.
    pub examined: usize,
    viable: HashMap<Id, bool>,
    within: HashMap<(usize, usize), bool>,
}

impl<'a> Oracle<'a> {
    pub fn new(spec: &'a Spec) -> Self {
        let mut terms = Terms::new(spec.bytes);
        let patterns = spec.rules.iter().map(|rule| terms.pattern(&rule.pattern)).collect();
        let mut guards_of =
            |rule: &Rule| rule.guards.iter().map(|(it, must)| (terms.prefix(it), *must)).collect();
        let guards = spec.rules.iter().map(&mut guards_of).collect();
        let mut behind_of =
            |rule: &Rule| rule.behind.iter().map(|(it, must)| (terms.pattern(it), *must)).collect();
        let behind = spec.rules.iter().map(&mut behind_of).collect();
        let mut universe = terms.symbols(UNIVERSE.as_bytes());
        universe.extend(spec.bytes.then_some(0xFF));
        Self {
            spec,
            terms,
            universe,
            patterns,
            guards,
            behind,
            examined: 0,
            viable: HashMap::new(),
            within: HashMap::new(),
        }
    }

    /// Whether some text completes a match.
    fn is_viable(&mut self, id: Id) -> bool {
        if let Some(&known) = self.viable.get(&id) {
            return known;
        }
        let all: Vec<_> = self.terms.explore(vec![id], &self.universe).collect();
        let viable = all.iter().any(|(ids, _)| self.terms.matches_empty(ids[0]));
        self.viable.insert(id, viable);
        viable
    }

    fn precedes(&mut self, rule: usize, last: &[u32]) -> bool {
        let mut ends_with =
            |id| (0..last.len()).any(|at| self.terms.matches(id, last[at..].iter().copied()));
        self.behind[rule].iter().all(|&(id, must)| ends_with(id) == must)
    }

    pub fn guards_hold(&mut self, rule: usize, (context, last): &Before, after: &[u32]) -> bool {
        let precedes = self.precedes(rule, last);
        let mut holds = |&(id, must): &(Id, bool)| {
            self.terms.matches(id, after.iter().copied().chain([EOF])) == must
        };
        precedes
            && self.spec.rules[rule].context <= *context
            && self.guards[rule].iter().all(&mut holds)
    }

    /// Situations that between them give the guards of some rules every possible outcome.
    pub fn situations(&mut self, rules: &[usize]) -> Vec<Situation> {
        let ids = rules.iter().flat_map(|&rule| &self.guards[rule]).map(|(id, _)| *id).collect();
        let mut befores = vec![(2, Vec::new()), (1, vec![0x0A]), (0, vec![0x0D])];
        if rules.iter().any(|&rule| !self.behind[rule].is_empty()) {
            let texts = UNIVERSE
                .chars()
                .filter(|&c| c != '\n')
                .map(|c| self.terms.symbols(c.to_string().as_bytes()));
            let strays = [vec![0x80], vec![0xFF]].into_iter().filter(|_| self.spec.bytes);
            befores.extend(texts.chain(strays).map(|last| (0, last)).chain([(1, vec![0x0D])]));
        }
        let afters = self.terms.explore(ids, &self.universe);
        afters
            .flat_map(|(_, after)| {
                befores.iter().map(move |before| (before.clone(), after.clone()))
            })
            .collect()
    }

    /// Whether `b` matches whatever and wherever `a` does.
    fn is_within(&mut self, a: usize, b: usize) -> bool {
        if let Some(&known) = self.within.get(&(a, b)) {
            return known;
        }
        let difference = self.terms.minus(self.patterns[a], self.patterns[b]);
        let within = !self.is_viable(difference)
            && (self.situations(&[a, b]).iter()).all(|(context, after)| {
                !self.guards_hold(a, context, after) || self.guards_hold(b, context, after)
            });
        self.within.insert((a, b), within);
        within
    }

    /// The winner among rules that match the same text, or `Err` for an ambiguity.
    pub fn winner(&mut self, candidates: &[usize]) -> Result<Option<usize>, Vec<usize>> {
        let rules = &self.spec.rules;
        let spec = self.spec;
        let is_hidden = |rule: usize| {
            candidates.iter().any(|&by| spec.inherits(rules[by].mode, rules[rule].mode))
        };
        let candidates: Vec<_> = candidates.iter().copied().filter(|&it| !is_hidden(it)).collect();
        let rank = |rule: usize| (rules[rule].effect != Effect::Error, rules[rule].priority);
        let beaten = |this: &mut Self, rule: usize, by: usize| {
            rank(by) > rank(rule)
                || (rank(by) == rank(rule) && this.is_within(by, rule) && !this.is_within(rule, by))
        };
        let mut unbeaten = candidates.to_vec();
        unbeaten.retain(|&rule| !candidates.iter().any(|&by| by != rule && beaten(self, rule, by)));
        let skip = |rule: usize| {
            let Rule { effect, transition, closer, pattern, .. } = &rules[rule];
            let opener = closer.as_ref().filter(|it| it.nests).map(|_| format!("{pattern:?}"));
            let owner = closer.as_ref().filter(|it| it.texts.len() > 1).map(|_| rule);
            (*effect == Effect::Skip).then_some((transition, closer, opener, owner))
        };
        match unbeaten[..] {
            [first, _, ..]
                if skip(first).is_none() || unbeaten.iter().any(|&it| skip(it) != skip(first)) =>
            {
                Err(unbeaten)
            }
            _ => Ok(unbeaten.first().copied()),
        }
    }

    /// The best rule and how many symbols it takes, or else how many the error covers.
    pub fn longest(
        &mut self,
        mode: usize,
        context: &Before,
        rest: &[u32],
    ) -> (Option<usize>, usize) {
        let applies = |rule: &usize| self.spec.has(mode, &self.spec.rules[*rule]);
        let mut alive: Vec<_> =
            (0..self.patterns.len()).filter(applies).map(|it| (it, self.patterns[it])).collect();
        alive.retain(|&(rule, _)| {
            self.spec.rules[rule].context <= context.0 && self.precedes(rule, &context.1)
        });
        let (mut best, mut viable) = (None, 1);
        for (len, &symbol) in (1..).zip(if rest.is_empty() { &[EOF] } else { rest }) {
            alive.iter_mut().for_each(|(_, id)| *id = self.terms.derive(*id, symbol));
            alive.retain(|&(_, id)| id != NOTHING && self.is_viable(id));
            if alive.is_empty() {
                break;
            }
            viable = len;
            let after = rest.get(len..).unwrap_or_default();
            let is_guarded = alive
                .iter()
                .any(|&(rule, id)| self.terms.matches_empty(id) && !self.guards[rule].is_empty());
            self.examined += 1 + if is_guarded { after.len() } else { 0 };
            let mut candidates = alive.clone();
            candidates.retain(|&(rule, id)| {
                self.terms.matches_empty(id) && self.guards_hold(rule, context, after)
            });
            let candidates: Vec<_> = candidates.into_iter().map(|(rule, _)| rule).collect();
            let winner =
                self.winner(&candidates).expect("an accepted specification has no ambiguity");
            best = winner.map(|winner| (Some(winner), len)).or(best);
        }
        best.unwrap_or((None, viable))
    }

    /// Every place where a rule's capture can lie in some symbols, by index. A greedy rule has only the one
    /// in which the part before the capture is longest, and then the capture is.
    pub fn readings(&mut self, rule: usize, text: &[u32]) -> Vec<Option<Range<usize>>> {
        let Pattern::Captured(parts, optional) = &self.spec.rules[rule].pattern else {
            return Vec::new();
        };
        let [before, part, after] = parts.each_ref().map(|it| self.terms.pattern(it));
        let mut matches = |id, part: &[u32]| self.terms.matches(id, part.iter().copied());
        let starts: Vec<_> = (0..=text.len()).filter(|&at| matches(before, &text[..at])).collect();
        let ends: Vec<_> = (0..=text.len()).filter(|&at| matches(after, &text[at..])).collect();
        let spans = starts.iter().flat_map(|&start| ends.iter().map(move |&end| start..end));
        let present = spans
            .filter(|span| text.get(span.clone()).is_some_and(|it| matches(part, it)))
            .map(Some);
        let mut readings: Vec<_> = present.collect();
        let gap = starts.iter().copied().rfind(|at| *optional && ends.contains(at));
        readings.extend(gap.map(|_| None));
        let greed = |it: &Option<Range<usize>>| {
            it.as_ref().map_or((gap, None), |span| (Some(span.start), Some(span.end)))
        };
        match self.spec.rules[rule].is_greedy {
            true => readings.into_iter().max_by_key(greed).into_iter().collect(),
            false => readings,
        }
    }
}
