//! The documented behaviour of a lexer, with nothing done for speed.

use crate::logged;
use crate::oracle::Oracle;
use crate::spec::{Closer, Effect, MODE_DEPTH, Pattern, Rule, Transition};
use std::ops::Range;

/// A token or an error as `Debug` shows it, and its span.
pub type Outcome = (String, Range<usize>);

#[derive(Clone)]
pub struct Place {
    pub pos: usize,
    /// The current one is last.
    pub modes: Vec<usize>,
    finished: bool,
}

#[derive(Clone)]
struct Peeked {
    item: Option<Outcome>,
    after: Place,
    /// Where to go on if the item is dropped.
    fallback: Place,
}

#[derive(Clone)]
pub struct Model<'a> {
    input: &'a [u8],
    pub place: Place,
    pub state: u32,
    pub last: Range<usize>,
    peeked: Option<Peeked>,
    /// The skips whose actions have run: the rule, and the end of the match.
    skips: Vec<(usize, usize)>,
}

impl Place {
    pub fn change(&mut self, transition: Transition) -> Result<(), &'static str> {
        match transition {
            Transition::Push(_) if self.modes.len() > MODE_DEPTH => return Err("Mode(Overflow)"),
            Transition::Pop if self.modes.len() == 1 => return Err("Mode(Underflow)"),
            Transition::Push(mode) => self.modes.push(mode),
            Transition::Pop => drop(self.modes.pop()),
            Transition::Goto(mode) => *self.modes.last_mut().expect("a current mode") = mode,
        }
        Ok(())
    }
}

impl<'a> Model<'a> {
    pub fn new(input: &'a [u8]) -> Self {
        let place = Place { pos: 0, modes: vec![0], finished: false };
        Self { input, place, state: 0, last: 0..0, peeked: None, skips: Vec::new() }
    }

    pub fn is_boundary(&self, oracle: &Oracle<'_>, at: usize) -> bool {
        at == self.input.len()
            || self.input.get(at).is_some_and(|it| oracle.spec.bytes || it & 0xC0 != 0x80)
    }

    pub fn peek(&mut self, oracle: &mut Oracle<'_>) -> Option<Outcome> {
        if self.peeked.is_none() {
            if self.skips.iter().all(|&(_, end)| end <= self.place.pos) {
                self.skips.clear();
            }
            let (mut after, mut fallback) = (self.place.clone(), self.place.clone());
            let item = self.lex(oracle, &mut after, &mut fallback);
            self.peeked = Some(Peeked { item, after, fallback });
        }
        self.peeked.as_ref()?.item.clone()
    }

    pub fn next(&mut self, oracle: &mut Oracle<'_>) -> Option<Outcome> {
        let item = self.peek(oracle);
        self.place = self.peeked.take()?.after;
        self.last = item.as_ref().map_or(self.last.clone(), |item| item.1.clone());
        item
    }

    fn unpeek(&mut self) {
        if let Some(peeked) = self.peeked.take() {
            self.place = peeked.fallback;
        }
    }

    pub fn seek(&mut self, offset: usize) {
        let before = self.place.clone();
        self.unpeek();
        if offset < before.pos {
            self.skips.clear();
        }
        if offset != before.pos {
            self.place = Place { pos: offset, ..before };
        }
        (self.place.finished, self.last) = (false, self.place.pos..self.place.pos);
    }

    pub fn consume(&mut self, bytes: usize) {
        let end = self.place.pos + bytes;
        self.unpeek();
        (self.place.pos, self.last.end) = (end, end);
    }

    /// Returns whether it was possible.
    pub fn steer(&mut self, transition: Transition) -> bool {
        let mut changed = self.place.clone();
        if changed.change(transition).is_err() {
            return false;
        }
        if changed.modes != self.place.modes {
            self.unpeek();
            return self.place.change(transition).is_ok();
        }
        true
    }

    pub fn morph(&mut self) {
        self.unpeek();
        (self.place.modes, self.place.finished) = (vec![0], false);
    }

    /// The best rule at a place, and the end of its match or of the error.
    fn find(
        &self,
        oracle: &mut Oracle<'_>,
        &Place { pos, ref modes, .. }: &Place,
    ) -> (Option<usize>, usize) {
        let context = match (self.input[..pos].last(), self.input.get(pos)) {
            (None, _) => 2,
            (Some(b'\n'), _) => 1,
            (Some(b'\r'), next) => usize::from(next != Some(&b'\n')),
            _ => 0,
        };
        let from =
            (pos.saturating_sub(4)..=pos).find(|&at| self.is_boundary(oracle, at)).unwrap_or(pos);
        let before = (context, oracle.terms.symbols(&self.input[from..pos]));
        let (winner, len) = oracle.longest(
            modes[modes.len() - 1],
            &before,
            &oracle.terms.symbols(&self.input[pos..]),
        );
        (winner, self.after_symbols(oracle, pos, len))
    }

    fn after_symbols(&self, oracle: &Oracle<'_>, pos: usize, count: usize) -> usize {
        (pos..=self.input.len())
            .filter(|&at| self.is_boundary(oracle, at))
            .nth(count)
            .unwrap_or(self.input.len())
    }

    fn lex(
        &mut self,
        oracle: &mut Oracle<'_>,
        place: &mut Place,
        fallback: &mut Place,
    ) -> Option<Outcome> {
        loop {
            let (start, is_end) = (place.pos, place.pos == self.input.len());
            if is_end && std::mem::replace(&mut place.finished, true) {
                return None;
            }
            let (winner, end) = self.find(oracle, place);
            place.pos = end;
            let Some((index, rule)) = winner.map(|index| (index, &oracle.spec.rules[index])) else {
                let error = if is_end {
                    (place.modes.len() > 1).then_some("Unterminated")?
                } else {
                    "Unexpected"
                };
                return Some((error.into(), start..end));
            };
            let closed = close(rule, self.input, &mut place.pos);
            oracle.examined += place.pos - end;
            let (end, reach) = (place.pos, place.pos.max(start + 1));
            let has_run = self.skips.iter().any(|it| it.0 == index)
                && self.skips.iter().any(|it| it.1 >= reach);
            if closed.is_ok() && has_run {
                continue;
            }
            let text =
                match closed.and_then(|()| rule.transition.map_or(Ok(()), |it| place.change(it))) {
                    Err(error) => Some(error.into()),
                    Ok(()) => self.act(oracle, index, start, &mut place.pos),
                };
            match text {
                Some(text) => return Some((text, start..place.pos)),
                None if rule.effect == Effect::Skip => {}
                None if rule.transition.is_none() && place.pos == end => {
                    self.skips.push((index, reach))
                }
                None => *fallback = place.clone(),
            }
        }
    }

    /// What a rule yields. It may move the `end`.
    fn act(
        &mut self,
        oracle: &mut Oracle<'_>,
        index: usize,
        start: usize,
        end: &mut usize,
    ) -> Option<String> {
        let effect = oracle.spec.rules[index].effect;
        if !matches!(effect, Effect::Token | Effect::Skip | Effect::Error) {
            self.state = logged(self.state, index, start..*end);
        }
        let wanted = match effect {
            Effect::Consume => *end + 2,
            Effect::Gulp => *end + 1,
            Effect::Keep => (start + 1).min(*end),
            _ => *end,
        };
        *end = if self.is_boundary(oracle, wanted) { wanted } else { *end };
        Some(match effect {
            Effect::Skip | Effect::Tally | Effect::Gulp => return None,
            Effect::Token | Effect::Consume | Effect::Keep => format!("R{index}"),
            Effect::Error => format!("User(\"R{index}\")"),
            Effect::Count => format!("R{index}({})", self.state),
            Effect::Local => format!("R{index}({:?})", (self.input[..start].last(), 0)),
            Effect::Choose => ((*end - start) % 2 == 1).then_some("Chosen")?.into(),
            Effect::Capture => {
                let readings =
                    oracle.readings(index, &oracle.terms.symbols(&self.input[start..*end]));
                assert_eq!(readings.len(), 1, "an accepted capture has one reading");
                let offset = |count| self.after_symbols(oracle, start, count) - start;
                format!(
                    "R{index}({:?})",
                    readings[0].as_ref().map(|it| offset(it.start)..offset(it.end))
                )
            }
        })
    }
}

fn close(rule: &Rule, input: &[u8], end: &mut usize) -> Result<(), &'static str> {
    let (Pattern::Literal(open), Some(Closer { text: close, nests, escape })) =
        (&rule.pattern, &rule.closer)
    else {
        return Ok(());
    };
    let mut depth = 1;
    while depth > 0 {
        if *end >= input.len() {
            *end = input.len();
            return Err("Unterminated");
        }
        let found = [(close, -1), (open, 1)].into_iter().take(1 + usize::from(*nests));
        let longest =
            found.filter(|(text, _)| input[*end..].starts_with(text)).max_by_key(|it| it.0.len());
        let (len, change) = match escape.as_ref().filter(|it| input[*end..].starts_with(it)) {
            Some(escape) => (escape.len() + 1, 0),
            None => longest.map_or((1, 0), |(text, change)| (text.len(), change)),
        };
        (*end, depth) = (*end + len, depth + change);
    }
    Ok(())
}
