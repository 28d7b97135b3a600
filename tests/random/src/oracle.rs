//! The documented meaning of a specification, computed as directly as possible.

use crate::derivatives::{EOF, Id, NOTHING, Terms};
use crate::generate::UNIVERSE;
use crate::spec::{Effect, MODE_DEPTH, Pattern, Rule, Spec, Transition};
use std::collections::HashMap;
use std::ops::Range;

/// A token or an error as `Debug` shows it, and its span.
pub type Outcome = (String, Range<usize>);

/// The kind of position, and the symbols after a match.
pub type Situation = (usize, Vec<u32>);

pub struct Oracle<'a> {
    pub spec: &'a Spec,
    pub terms: Terms,
    pub universe: Vec<u32>,
    /// By rule.
    pub patterns: Vec<Id>,
    guards: Vec<Vec<(Id, bool)>>,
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
        let mut universe = terms.symbols(UNIVERSE.as_bytes());
        universe.extend(spec.bytes.then_some(0xFF));
        Self {
            spec,
            terms,
            universe,
            patterns,
            guards,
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

    pub fn guards_hold(&mut self, rule: usize, context: usize, after: &[u32]) -> bool {
        let mut holds = |&(id, must): &(Id, bool)| {
            self.terms.matches(id, after.iter().copied().chain([EOF])) == must
        };
        self.spec.rules[rule].context <= context && self.guards[rule].iter().all(&mut holds)
    }

    /// Situations that between them give the guards of some rules every possible outcome.
    pub fn situations(&mut self, rules: &[usize]) -> Vec<Situation> {
        let ids = rules.iter().flat_map(|&rule| &self.guards[rule]).map(|(id, _)| *id).collect();
        let afters = self.terms.explore(ids, &self.universe);
        afters.flat_map(|(_, after)| (0..3).map(move |context| (context, after.clone()))).collect()
    }

    /// Whether `b` matches whatever and wherever `a` does.
    fn is_within(&mut self, a: usize, b: usize) -> bool {
        if let Some(&known) = self.within.get(&(a, b)) {
            return known;
        }
        let difference = self.terms.minus(self.patterns[a], self.patterns[b]);
        let within = !self.is_viable(difference)
            && (self.situations(&[a, b]).iter()).all(|(context, after)| {
                !self.guards_hold(a, *context, after) || self.guards_hold(b, *context, after)
            });
        self.within.insert((a, b), within);
        within
    }

    /// The winner among rules that match the same text, or `Err` for an ambiguity.
    pub fn winner(&mut self, candidates: &[usize]) -> Result<Option<usize>, Vec<usize>> {
        let rules = &self.spec.rules;
        let rank = |rule: usize| (rules[rule].effect != Effect::Error, rules[rule].priority);
        let beaten = |this: &mut Self, rule: usize, by: usize| {
            rank(by) > rank(rule)
                || (rank(by) == rank(rule) && this.is_within(by, rule) && !this.is_within(rule, by))
        };
        let mut unbeaten = candidates.to_vec();
        unbeaten.retain(|&rule| !candidates.iter().any(|&by| by != rule && beaten(self, rule, by)));
        let skip = |rule: usize| {
            let Rule { effect, transition, closer, pattern, .. } = &rules[rule];
            let opener = closer.as_ref().map(|_| format!("{pattern:?}"));
            (*effect == Effect::Skip).then_some((transition, closer, opener))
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
    fn longest(&mut self, mode: usize, context: usize, rest: &[u32]) -> (Option<usize>, usize) {
        let applies = |rule: &usize| {
            self.spec.rules[*rule].mode == mode && self.spec.rules[*rule].context <= context
        };
        let mut alive: Vec<_> =
            (0..self.patterns.len()).filter(applies).map(|it| (it, self.patterns[it])).collect();
        let (mut best, mut viable) = (None, 1);
        for (len, &symbol) in (1..).zip(if rest.is_empty() { &[EOF] } else { rest }) {
            alive.iter_mut().for_each(|(_, id)| *id = self.terms.derive(*id, symbol));
            alive.retain(|&(_, id)| id != NOTHING && self.is_viable(id));
            if alive.is_empty() {
                break;
            }
            viable = len;
            let after = rest.get(len..).unwrap_or_default();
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

    pub fn lex(&mut self, input: &[u8]) -> Vec<Outcome> {
        let symbols = self.terms.symbols(input);
        let is_boundary =
            |at: &usize| self.spec.bytes || input.get(*at).is_none_or(|byte| byte & 0xC0 != 0x80);
        let offsets: Vec<_> = (0..=input.len()).filter(is_boundary).collect();
        let (mut outcomes, mut modes, mut count, mut start) = (Vec::new(), vec![0], 0, 0);
        loop {
            let at = offsets.binary_search(&start).expect("a boundary");
            let context = match (input[..start].last(), input.get(start)) {
                (None, _) => 2,
                (Some(b'\n'), _) => 1,
                (Some(b'\r'), next) => usize::from(next != Some(&b'\n')),
                _ => 0,
            };
            let (winner, len) = self.longest(modes[modes.len() - 1], context, &symbols[at..]);
            let mut end = offsets[(at + len).min(symbols.len())];
            let text = match winner.map(|index| (index, &self.spec.rules[index])) {
                None if start < input.len() => Some("Unexpected".into()),
                None => (modes.len() > 1).then(|| "Unterminated".into()),
                Some((index, rule)) => match close(rule, input, &mut end)
                    .and_then(|()| transit(rule, &mut modes))
                {
                    Err(error) => Some(error.into()),
                    Ok(()) if rule.effect == Effect::Skip => None,
                    Ok(()) if rule.effect == Effect::Error => Some(format!("User(\"R{index}\")")),
                    Ok(()) if rule.effect == Effect::Count => {
                        count += 1;
                        Some(format!("R{index}({count})"))
                    }
                    Ok(()) => {
                        end += 2 * usize::from(
                            rule.effect == Effect::Consume && offsets.contains(&(end + 2)),
                        );
                        Some(format!("R{index}"))
                    }
                },
            };
            outcomes.extend(text.map(|text| (text, start..end)));
            if std::mem::replace(&mut start, end) == input.len() {
                return outcomes;
            }
        }
    }
}

fn close(rule: &Rule, input: &[u8], end: &mut usize) -> Result<(), &'static str> {
    let (Pattern::Literal(open), Some((close, nests))) = (&rule.pattern, &rule.closer) else {
        return Ok(());
    };
    let mut depth = 1;
    while depth > 0 {
        if *end == input.len() {
            return Err("Unterminated");
        }
        let found = [(close, -1), (open, 1)].into_iter().take(1 + usize::from(*nests));
        let longest =
            found.filter(|(text, _)| input[*end..].starts_with(text)).max_by_key(|it| it.0.len());
        let (len, change) = longest.map_or((1, 0), |(text, change)| (text.len(), change));
        (*end, depth) = (*end + len, depth + change);
    }
    Ok(())
}

fn transit(rule: &Rule, modes: &mut Vec<usize>) -> Result<(), &'static str> {
    match rule.transition {
        Some(Transition::Push(_)) if modes.len() > MODE_DEPTH => return Err("Mode(Overflow)"),
        Some(Transition::Pop) if modes.len() == 1 => return Err("Mode(Underflow)"),
        Some(Transition::Push(mode)) => modes.push(mode),
        Some(Transition::Pop) => drop(modes.pop()),
        Some(Transition::Goto(mode)) => *modes.last_mut().expect("a current mode") = mode,
        None => {}
    }
    Ok(())
}
