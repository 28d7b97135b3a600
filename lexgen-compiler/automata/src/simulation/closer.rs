//! Finding the closer of a delimited token.
//!
//! Every closer is a head, a needle and a tail, as the compiler's `lower/closers.rs` explains. The search reads the
//! input once, and follows all the partial matches together.

use super::{Span, input::Input};
use crate::automata::dfa::DEAD;
use crate::captures::{Helper, Search};
use crate::grammar::{Delimiter, Folded};
use std::collections::BTreeMap;

/// Where a closer would begin, and how many closers were still to come there.
type Origin = (usize, usize);

/// The partial matches of a head or of a tail. Where there is no such part, only the empty text matches.
struct Threads<'a> {
    part: Option<&'a Helper>,
    /// The earliest partial match in each state.
    by_state: BTreeMap<u32, Origin>,
}

impl Threads<'_> {
    const START: u32 = 1;

    fn add(&mut self, state: u32, origin: Origin) {
        if state != DEAD {
            self.by_state.entry(state).and_modify(|old| *old = origin.min(*old)).or_insert(origin);
        }
    }

    /// Moves on by a symbol, or by the end of input.
    fn step(&mut self, symbol: Option<u32>) {
        for (state, origin) in std::mem::take(&mut self.by_state) {
            let Some((dfa, alphabet)) = self.part else { continue };
            self.add(
                dfa.next(state, symbol.map_or(alphabet.eof(), |it| alphabet.class(it))),
                origin,
            );
        }
    }

    fn matches(&self) -> impl Iterator<Item = Origin> {
        let has_matched =
            |&(&state, _): &(&u32, _)| self.part.is_none_or(|(dfa, _)| dfa.label(state) != 0);
        self.by_state.iter().filter(has_matched).map(|it| *it.1)
    }
}

/// The closer of one token.
pub(super) struct Closer<'a> {
    input: Input<'a>,
    delimiter: &'a Delimiter,
    search: Option<&'a Search>,
    nocase: Folded,
    needle: Vec<u8>,
}

impl<'a> Closer<'a> {
    /// Gives `None` if the rule is not delimited.
    pub fn new(input: Input<'a>, rule: usize, opener: Span) -> Option<Self> {
        let (grammar, captures) = (input.grammar(), input.stages.captures);
        let delimiter = &grammar.delimiters[grammar.rules[rule].delimiter?];
        Some(Self {
            input,
            delimiter,
            search: captures[rule].search.as_ref(),
            nocase: delimiter.pattern.as_ref().map(|it| it.nocase).unwrap_or_default(),
            needle: captures[rule].needle(grammar, delimiter, &input.bytes[opener]),
        })
    }

    /// The effect for a token that is never closed, if the user gave one.
    pub fn unterminated(&self) -> Option<usize> {
        self.delimiter.unterminated
    }

    /// The span of the closer for an opener that ends at `pos`.
    pub fn find(&self, mut pos: usize) -> Option<Span> {
        let (Delimiter { open, escape, doubles, .. }, len) = (self.delimiter, self.needle.len());
        let parts = [
            self.search.and_then(|it| it.head.as_ref()),
            self.search.and_then(|it| it.tail.as_ref()),
        ];
        let [mut head, mut tail] = parts.map(|part| Threads { part, by_state: BTreeMap::new() });
        let mut needles = Occurrences::new(&self.needle, self.nocase.close, self.input.bytes, pos);
        // By the end of a needle, the partial match that has passed that needle.
        let mut landings = BTreeMap::new();
        let (mut depth, mut unseen) = (1, pos);
        loop {
            if let Some(origin) = landings.remove(&pos) {
                tail.add(Threads::START, origin);
            }
            let mut closed = self.closing(&tail, pos);
            if closed.is_none() && pos >= unseen {
                match (
                    self.length(escape, self.nocase.escape, pos),
                    self.length(open, self.nocase.open, pos),
                ) {
                    (escape @ 1.., _) => unseen = pos + escape + 1,
                    _ if *doubles && len > 0 && needles.has(pos) && needles.has(pos + len) => {
                        unseen = pos + 2 * len
                    }
                    (_, opener) => {
                        head.add(
                            if self.may_begin(pos) { Threads::START } else { DEAD },
                            (pos, depth),
                        );
                        (unseen, depth) = (pos + opener, depth + usize::from(opener > 0));
                    }
                }
            }
            match head.matches().min().filter(|_| needles.has(pos)) {
                Some(origin) if len == 0 => tail.add(Threads::START, origin),
                origin => landings.extend(origin.map(|it| (pos + len, it))),
            }
            closed = closed.into_iter().chain(self.closing(&tail, pos)).min();
            match (closed, self.input.symbol(pos)) {
                (Some((start, 1)), _) => return Some(start..pos),
                (Some((_, open)), _) => {
                    [&mut head, &mut tail].into_iter().for_each(|it| it.by_state.clear());
                    (depth, unseen, landings) = (open - 1, pos, BTreeMap::new());
                }
                (None, Some((symbol, next))) => {
                    [&mut head, &mut tail].into_iter().for_each(|it| it.step(Some(symbol)));
                    pos = next;
                }
                (None, None) => return self.at_end(tail, pos),
            }
        }
    }

    /// The first closer that ends at `end`, if its guards hold. Where an opener begins at the same place, the longer of
    /// the two counts.
    fn closing(&self, tail: &Threads<'_>, end: usize) -> Option<Origin> {
        let counts =
            |&(start, _): &Origin| match self.length(&self.delimiter.open, self.nocase.open, start)
            {
                0 => true,
                opener => end - start > opener,
            };
        tail.matches().filter(counts).min().filter(|_| self.may_end(end))
    }

    /// The span of a closer that needs the end of input.
    fn at_end(&self, mut tail: Threads<'_>, end: usize) -> Option<Span> {
        tail.step(None);
        tail.by_state.retain(|_, (_, depth)| *depth == 1);
        let is_eof = self.delimiter.pattern.as_ref().is_some_and(|it| it.or_eof)
            && self.may_begin(end)
            && self.may_end(end);
        self.closing(&tail, end).map(|(start, _)| start..end).or(is_eof.then_some(end..end))
    }

    fn may_begin(&self, pos: usize) -> bool {
        let contexts = self.search.and_then(|it| it.contexts.as_ref());
        contexts.is_none_or(|allowed| allowed[self.input.before(pos, 0).context()])
    }

    fn may_end(&self, pos: usize) -> bool {
        self.delimiter.pattern.as_ref().is_none_or(|it| self.input.guards_hold(&it.guards, pos))
    }

    /// The length of a literal if it stands at `pos`, and otherwise 0.
    fn length(&self, literal: &Option<Vec<u8>>, nocase: bool, pos: usize) -> usize {
        let text = literal.as_deref().unwrap_or_default();
        let is_same =
            |there: &&[u8]| if nocase { there.eq_ignore_ascii_case(text) } else { *there == text };
        self.input.bytes.get(pos..pos + text.len()).filter(is_same).map_or(0, <[u8]>::len)
    }
}

/// Where a needle begins in a text, by the method of Knuth, Morris and Pratt. A closer can be as long as its opener, so
/// comparing it at each position could take quadratic time.
struct Occurrences<'a> {
    needle: &'a [u8],
    nocase: bool,
    /// `borders[n]` is how much of the needle still matches if the byte after its first `n` does not.
    borders: Vec<usize>,
    text: &'a [u8],
    /// The text has been read up to here, and ends with so many bytes of the needle.
    pos: usize,
    matched: usize,
    /// Where the needle begins, ascending.
    found: Vec<usize>,
}

impl<'a> Occurrences<'a> {
    fn new(needle: &'a [u8], nocase: bool, text: &'a [u8], pos: usize) -> Self {
        let mut this =
            Self { needle, nocase, borders: vec![0, 0], text, pos, matched: 0, found: Vec::new() };
        for (len, &byte) in needle.iter().enumerate().skip(1) {
            this.borders.push(this.step(this.borders[len], byte));
        }
        this
    }

    fn step(&self, mut matched: usize, byte: u8) -> usize {
        let agrees = |at: usize| {
            self.needle
                .get(at)
                .is_some_and(|it| *it == byte || (self.nocase && it.eq_ignore_ascii_case(&byte)))
        };
        while matched > 0 && !agrees(matched) {
            matched = self.borders[matched];
        }
        matched + usize::from(agrees(matched))
    }

    /// Whether the needle begins at `start`.
    fn has(&mut self, start: usize) -> bool {
        while self.pos < self.text.len().min(start + self.needle.len()) {
            (self.matched, self.pos) = (self.step(self.matched, self.text[self.pos]), self.pos + 1);
            self.found.extend((self.matched == self.needle.len()).then(|| self.pos - self.matched));
        }
        self.needle.is_empty() || self.found.binary_search(&start).is_ok()
    }
}
