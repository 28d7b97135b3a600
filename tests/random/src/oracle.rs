//! Which rule wins, as documented and computed as directly as possible.

use crate::derivatives::{EOF, Id, NOTHING, Terms};
use crate::generate::UNIVERSE;
use crate::spec::{Effect, Guards, Pattern, Rule, SORTS, Spec};
use std::collections::HashMap;
use std::ops::Range;

/// What comes before a position.
#[derive(Clone)]
pub struct Before {
    /// 1 at the start of a line, 2 at the start of input, and otherwise 0.
    pub context: usize,
    /// The last few symbols.
    pub last: Vec<u32>,
    /// The variant of the last item, if that was a token.
    pub previous: Option<String>,
}

/// The guards of a rule or of a closer, ready to be tested.
pub struct Tests {
    context: usize,
    ahead: Vec<(Id, bool)>,
    behind: Vec<(Id, bool)>,
    after: Vec<(Vec<String>, bool)>,
}

impl Tests {
    pub fn new(guards: &Guards, spec: &Spec, terms: &mut Terms) -> Self {
        Self {
            context: guards.context,
            ahead: guards.ahead.iter().map(|(it, must)| (terms.prefix(it), *must)).collect(),
            behind: guards.behind.iter().map(|(it, must)| (terms.pattern(it), *must)).collect(),
            after: spec.after(guards),
        }
    }

    pub fn hold_before(
        &self,
        Before { context, last, previous }: &Before,
        terms: &mut Terms,
    ) -> bool {
        let mut ends_with =
            |id| (0..last.len()).any(|at| terms.matches(id, last[at..].iter().copied()));
        self.context <= *context
            && self.behind.iter().all(|&(id, must)| ends_with(id) == must)
            && self.after.iter().all(|(names, must)| {
                previous.as_ref().is_some_and(|it| names.contains(it)) == *must
            })
    }

    pub fn hold_ahead(&self, after: &[u32], terms: &mut Terms) -> bool {
        self.ahead
            .iter()
            .all(|&(id, must)| terms.matches(id, after.iter().copied().chain([EOF])) == must)
    }
}

/// What comes before a match, and the symbols after it.
pub type Situation = (Before, Vec<u32>);

pub struct Oracle<'a> {
    pub spec: &'a Spec,
    pub terms: Terms,
    pub universe: Vec<u32>,
    /// By rule.
    pub patterns: Vec<Id>,
    guards: Vec<Tests>,
    /// How many symbols a lexer with no memory would have had to look at.
    pub examined: usize,
    viable: HashMap<Id, bool>,
    within: HashMap<(usize, usize), bool>,
}

impl<'a> Oracle<'a> {
    pub fn new(spec: &'a Spec) -> Self {
        let mut terms = Terms::new(spec.bytes);
        let pattern = |rule: &Rule| {
            let first = terms.pattern(&rule.pattern);
            rule.up_to
                .as_ref()
                .map(|it| terms.beginnings(it))
                .map_or(first, |rest| terms.sequence(&[first, rest]))
        };
        let patterns = spec.rules.iter().map(pattern).collect();
        let guards =
            spec.rules.iter().map(|rule| Tests::new(&rule.guards, spec, &mut terms)).collect();
        let mut universe = terms.symbols(UNIVERSE.as_bytes());
        universe.extend(spec.bytes.then_some(0xFF));
        Self {
            spec,
            terms,
            universe,
            patterns,
            guards,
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

    pub fn guards_hold(&mut self, rule: usize, before: &Before, after: &[u32]) -> bool {
        self.guards[rule].hold_before(before, &mut self.terms)
            && self.guards[rule].hold_ahead(after, &mut self.terms)
    }

    /// For a rule with `up_to`: how many of some symbols each of its matches takes.
    fn ends(&mut self, rule: usize, rest: &[u32]) -> Option<Vec<usize>> {
        let Rule { pattern, up_to, .. } = &self.spec.rules[rule];
        let (marker, escape) =
            (self.terms.pattern(&up_to.as_ref()?.marker), up_to.as_ref()?.escape());
        let escape = escape.map(|(text, hides)| (self.terms.symbols(&text), usize::from(hides)));
        // By the place where the text of `up_to` begins, the place where that text ends.
        let mut ends = vec![rest.len(); rest.len() + 2];
        for at in (0..rest.len()).rev() {
            ends[at] = match escape.as_ref().filter(|it| rest[at..].starts_with(&it.0)) {
                Some((text, hidden)) => ends[at + text.len() + hidden],
                None if self.terms.begins(marker, &rest[at..]) => at,
                None => ends[at + 1],
            };
        }
        let (mut id, mut found) = (self.terms.pattern(pattern), Vec::new());
        for (at, symbol) in rest.iter().copied().chain([EOF]).enumerate() {
            found.extend((self.terms.matches_empty(id) && ends[at] > 0).then_some(ends[at]));
            id = self.terms.derive(id, symbol);
        }
        Some(found)
    }

    /// Situations that between them give the guards of some rules every possible outcome.
    pub fn situations(&mut self, rules: &[usize]) -> Vec<Situation> {
        let ids =
            rules.iter().flat_map(|&rule| &self.guards[rule].ahead).map(|(id, _)| *id).collect();
        let mut befores = vec![(2, Vec::new()), (1, vec![0x0A]), (0, vec![0x0D])];
        if rules.iter().any(|&rule| !self.guards[rule].behind.is_empty()) {
            let texts = UNIVERSE
                .chars()
                .filter(|&c| c != '\n')
                .map(|c| self.terms.symbols(c.to_string().as_bytes()));
            let strays = [vec![0x80], vec![0xFF]].into_iter().filter(|_| self.spec.bytes);
            befores.extend(texts.chain(strays).map(|last| (0, last)).chain([(1, vec![0x0D])]));
        }
        let mut tokens = vec![None];
        if rules.iter().any(|&rule| !self.guards[rule].after.is_empty()) {
            tokens.extend((0..SORTS).map(|sort| self.spec.variants(1 << sort).pop()));
        }
        let with_tokens = |(context, last): (usize, Vec<u32>)| {
            tokens.iter().map(move |it| Before {
                context,
                last: last.clone(),
                previous: it.clone(),
            })
        };
        let befores: Vec<_> = befores.into_iter().flat_map(with_tokens).collect();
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
        let has_ordinary = candidates.iter().any(|&it| !rules[it].is_fallback);
        let candidates: Vec<_> = candidates
            .iter()
            .copied()
            .filter(|&it| !(has_ordinary && rules[it].is_fallback))
            .collect();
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
            let owner = closer.as_ref().filter(|it| !it.is_literal()).map(|_| rule);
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
        alive.retain(|&(rule, _)| self.guards[rule].hold_before(context, &mut self.terms));
        let ends: HashMap<_, _> =
            alive.iter().filter_map(|&(rule, _)| Some((rule, self.ends(rule, rest)?))).collect();
        let (mut best, mut viable) = (None, 1);
        for (len, &symbol) in (1..).zip(if rest.is_empty() { &[EOF] } else { rest }) {
            alive.iter_mut().for_each(|(_, id)| *id = self.terms.derive(*id, symbol));
            alive.retain(|&(_, id)| id != NOTHING && self.is_viable(id));
            if alive.is_empty() {
                break;
            }
            viable = len;
            let after = rest.get(len..).unwrap_or_default();
            let is_guarded = alive.iter().any(|&(rule, id)| {
                self.terms.matches_empty(id) && !self.guards[rule].ahead.is_empty()
            });
            // Each symbol of an `up_to` may begin its marker.
            let markers = alive.iter().filter(|it| ends.contains_key(&it.0)).count();
            self.examined += 1 + markers + if is_guarded { after.len() } else { 0 };
            let mut candidates = alive.clone();
            candidates.retain(|&(rule, id)| {
                ends.get(&rule).map_or(self.terms.matches_empty(id), |it| it.contains(&len))
                    && self.guards_hold(rule, context, after)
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
