//! The documented behaviour of a lexer, with nothing done for speed.

use crate::oracle::{Before, Oracle};
use crate::spec::{Effect, MODE_DEPTH, Transition};
use crate::{closing::Body, logged};
use std::collections::HashMap;
use std::ops::Range;

/// A token or an error as `Debug` shows it, and its span.
pub type Outcome = (String, Range<usize>);

/// How many stretches of dropped peeks `docs/guarantees.md` promises room for. Each takes one record.
const PROMISED_RECORDS: usize = 4;

#[derive(Clone)]
pub struct Place {
    pub pos: usize,
    /// The current one is last.
    pub modes: Vec<usize>,
    /// The variant of the last item, if that was a token.
    previous: Option<String>,
    finished: bool,
}

struct Peeked {
    item: Option<Outcome>,
    /// Where the item's token begins. An error may blame only a part of that.
    start: usize,
    after: Place,
    /// The place after the last skip whose action moved the lexer or changed its mode.
    standing: Option<Place>,
}

pub struct Model<'a> {
    input: &'a [u8],
    pub place: Place,
    pub state: u32,
    pub last: Range<usize>,
    peeked: Option<Peeked>,
    /// Each match, as a rule and a span, whose action must not run again; and the place after it.
    has_run: HashMap<(usize, Range<usize>), Place>,
    /// For each stretch that the guarantees count, the offset from which its record is not needed.
    /// These decide only whether the promise applies, and never what the lexer should give.
    records: Vec<usize>,
    /// Whether the calls so far needed more records than are promised.
    pub is_past_promise: bool,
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
        let place = Place { pos: 0, modes: vec![0], previous: None, finished: false };
        let (peeked, has_run, records) = Default::default();
        Self {
            input,
            place,
            state: 0,
            last: 0..0,
            peeked,
            has_run,
            records,
            is_past_promise: false,
        }
    }

    pub fn is_boundary(&self, oracle: &Oracle<'_>, at: usize) -> bool {
        at == self.input.len()
            || self.input.get(at).is_some_and(|it| oracle.spec.bytes || it & 0xC0 != 0x80)
    }

    pub fn peek(&mut self, oracle: &mut Oracle<'_>) -> Option<Outcome> {
        if self.peeked.is_none() {
            self.records.retain(|&end| end > self.place.pos);
            let (older, known) = (self.records.len(), self.has_run.len());
            let (mut after, mut detours) = (self.place.clone(), Vec::new());
            let (start, item) = self.lex(oracle, &mut after, &mut detours).unzip();
            let start = start.unwrap_or(after.pos);
            if let Some((text, _)) = &item {
                after.previous = text.split([' ', '(']).next().map(String::from);
            }
            if self.has_run.len() > known {
                let reach = if after.finished { usize::MAX } else { start };
                let count = 1 + detours.len() + usize::from(after.finished);
                self.records.extend(vec![reach; count]);
                self.is_past_promise |= older > 0 && self.records.len() > PROMISED_RECORDS;
            }
            self.peeked = Some(Peeked { item, start, after, standing: detours.pop() });
        }
        self.peeked.as_ref()?.item.clone()
    }

    pub fn next(&mut self, oracle: &mut Oracle<'_>) -> Option<Outcome> {
        let item = self.peek(oracle);
        let Peeked { start, after, .. } = self.peeked.take()?;
        if item.is_some() {
            self.last = start..after.pos;
        }
        self.place = after;
        item
    }

    /// Drops the peeked item, and gives the place up to which its skips stand.
    fn drop_peeked(&mut self) -> Place {
        self.peeked.take().and_then(|it| it.standing).unwrap_or(self.place.clone())
    }

    /// Goes to an offset that the caller chose, which may lie among skips that have run.
    fn move_to(&mut self, offset: usize) {
        self.records.retain(|&end| end > offset);
        self.is_past_promise |= self.records.len() > PROMISED_RECORDS;
        self.place.pos = offset;
    }

    pub fn seek(&mut self, offset: usize) {
        let standing = self.drop_peeked();
        if offset < self.place.pos {
            self.has_run.clear();
            self.records.clear();
        }
        if offset == self.place.pos {
            self.place = standing;
        } else {
            self.move_to(offset);
        }
        (self.place.finished, self.last) = (false, self.place.pos..self.place.pos);
        self.place.previous = None;
    }

    pub fn consume(&mut self, bytes: usize) {
        let (end, standing) = (self.place.pos + bytes, self.drop_peeked());
        if end >= standing.pos {
            self.place = standing;
        }
        self.move_to(end);
        self.last.end = end;
    }

    /// Returns whether it was possible.
    pub fn steer(&mut self, transition: Transition) -> bool {
        let mut changed = self.place.clone();
        if changed.change(transition).is_err() {
            return false;
        }
        if changed.modes != self.place.modes {
            self.place = self.drop_peeked();
            return self.place.change(transition).is_ok();
        }
        true
    }

    pub fn morph(&mut self) {
        self.place = self.drop_peeked();
        self.place = Place { pos: self.place.pos, ..Self::new(self.input).place };
    }

    fn before(&self, oracle: &Oracle<'_>, pos: usize, previous: Option<String>) -> Before {
        let context = match (self.input[..pos].last(), self.input.get(pos)) {
            (None, _) => 2,
            (Some(b'\n'), _) => 1,
            (Some(b'\r'), next) => usize::from(next != Some(&b'\n')),
            _ => 0,
        };
        let from =
            (pos.saturating_sub(4)..=pos).find(|&at| self.is_boundary(oracle, at)).unwrap_or(pos);
        Before { context, last: oracle.terms.symbols(&self.input[from..pos]), previous }
    }

    /// The best rule at a place, and the end of its match or of the error.
    fn find(
        &self,
        oracle: &mut Oracle<'_>,
        &Place { pos, ref modes, ref previous, .. }: &Place,
    ) -> (Option<usize>, usize) {
        let before = self.before(oracle, pos, previous.clone());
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

    /// Moves `place` past the next item, and gives that with the start of its token. `detours` gets the
    /// place after each skip on the way whose action moved the lexer or changed its mode.
    fn lex(
        &mut self,
        oracle: &mut Oracle<'_>,
        place: &mut Place,
        detours: &mut Vec<Place>,
    ) -> Option<(usize, Outcome)> {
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
                return Some((start, (error.into(), start..end)));
            };
            let closer = self.closer(oracle, index, start..end);
            place.pos = closer.as_ref().map_or(self.input.len(), |it| it.end);
            let has_error = rule.closer.as_ref().is_some_and(|it| it.has_error);
            let closed = closer.clone().map(drop).ok_or(if has_error {
                "User(\"open\")"
            } else {
                "Unterminated"
            });
            oracle.examined += place.pos - end;
            let span = start..place.pos;
            if let Some(after) = self.has_run.get(&(index, span.clone())) {
                place.pos = after.pos;
                if rule.transition.is_some() {
                    place.modes = after.modes.clone();
                }
            } else if let Err(error) =
                closed.and_then(|()| rule.transition.map_or(Ok(()), |it| place.change(it)))
            {
                return Some((start, (error.into(), span)));
            } else if let Some(text) = self.act(oracle, index, start..end, place) {
                let is_blamed = rule.effect == Effect::Blame
                    && start + 2 <= place.pos
                    && (1..=2).all(|it| self.is_boundary(oracle, start + it));
                let span = if is_blamed { start + 1..start + 2 } else { start..place.pos };
                return Some((start, (text, span)));
            }
            let is_detour = rule.transition.is_some() || place.pos != span.end;
            match rule.effect {
                Effect::Skip => continue,
                Effect::Choose | Effect::Look if !is_detour => continue,
                _ => self.has_run.entry((index, span)).or_insert(place.clone()),
            };
            detours.extend(is_detour.then(|| place.clone()));
        }
    }

    /// Where a rule's capture lies in the text that its pattern matched.
    fn capture(
        &self,
        oracle: &mut Oracle<'_>,
        rule: usize,
        matched: Range<usize>,
    ) -> Option<Range<usize>> {
        let readings = oracle.readings(rule, &oracle.terms.symbols(&self.input[matched.clone()]));
        assert_eq!(readings.len(), 1, "an accepted capture has one reading");
        let offset = |count| self.after_symbols(oracle, matched.start, count) - matched.start;
        readings[0].as_ref().map(|it| offset(it.start)..offset(it.end))
    }

    /// The span of the closer for a rule's match, unless the token is never closed. It is empty if the rule has none.
    fn closer(
        &self,
        oracle: &mut Oracle<'_>,
        rule: usize,
        opener: Range<usize>,
    ) -> Option<Range<usize>> {
        let (end, spec) = (opener.end, oracle.spec);
        let Some(closer) = &spec.rules[rule].closer else { return Some(end..end) };
        let capture = (closer.texts.len() > 1).then(|| self.capture(oracle, rule, opener.clone()));
        let text =
            closer.texts.join(&self.input[opener.clone()][capture.flatten().unwrap_or_default()]);
        let before = &|oracle: &Oracle<'_>, count| {
            self.before(oracle, self.after_symbols(oracle, end, count), None)
        };
        let rest = oracle.terms.symbols(&self.input[end..]);
        let found =
            Body { closer, opener: &self.input[opener], text, rest, before }.find(oracle)?;
        Some(
            self.after_symbols(oracle, end, found.start)
                ..self.after_symbols(oracle, end, found.end),
        )
    }

    /// What a rule yields, given what its pattern `matched`. It may move the `place`.
    fn act(
        &mut self,
        oracle: &mut Oracle<'_>,
        index: usize,
        matched: Range<usize>,
        Place { pos: end, modes, .. }: &mut Place,
    ) -> Option<String> {
        let (effect, start) = (oracle.spec.rules[index].effect, matched.start);
        if !matches!(effect, Effect::Token | Effect::Skip | Effect::Error) {
            self.state = logged(self.state, index, || start..*end);
        }
        let wanted = match effect {
            Effect::Consume => *end + 2,
            Effect::Gulp => *end + 1,
            Effect::Keep | Effect::Trim => (start + 1).min(*end),
            _ => *end,
        };
        *end = if self.is_boundary(oracle, wanted) { wanted } else { *end };
        Some(match effect {
            Effect::Skip | Effect::Tally | Effect::Gulp | Effect::Trim => return None,
            Effect::Token | Effect::Consume | Effect::Keep => format!("R{index}"),
            Effect::Error => format!("User(\"R{index}\")"),
            Effect::Count => format!("R{index}({})", self.state),
            Effect::Local => format!("R{index}({:?})", (self.input[..start].last(), 0)),
            Effect::Choose => {
                (*end - start + modes.len()).is_multiple_of(2).then_some("Chosen")?.into()
            }
            Effect::Look => self.input[*end..].starts_with(b"a ").then_some("Chosen")?.into(),
            Effect::Blame => "User(\"blamed\")".into(),
            Effect::Capture => format!("R{index}({:?})", self.capture(oracle, index, matched)),
            Effect::Fields => {
                let part = self.capture(oracle, index, matched.clone());
                let closer = self.closer(oracle, index, matched.clone());
                let body = closer.map(|it| matched.len()..it.start - start);
                format!("R{index} {{ part: {part:?}, body: {body:?} }}")
            }
        })
    }
}
