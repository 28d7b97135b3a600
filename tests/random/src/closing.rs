//! Where a delimited token ends, found by trying its closer at each place in turn.

use crate::derivatives::{EOF, NOTHING};
use crate::oracle::{Before, Oracle, Tests};
use crate::spec::{Closer, Pattern};
use std::ops::Range;

/// The input after an opener.
pub struct Body<'a> {
    pub closer: &'a Closer,
    /// The opener's text, and the closer's texts with the capture between them.
    pub opener: &'a [u8],
    pub text: Vec<u8>,
    /// The symbols of the input.
    pub rest: Vec<u32>,
    /// What comes before a symbol, given its index.
    pub before: &'a dyn Fn(&Oracle<'_>, usize) -> Before,
}

impl Body<'_> {
    /// The closer that ends the token, as a range of the symbols.
    pub fn find(&self, oracle: &mut Oracle<'_>) -> Option<Range<usize>> {
        let (len, tests) =
            (self.rest.len(), Tests::new(&self.closer.guards, oracle.spec, &mut oracle.terms));
        let (mut from, mut depth) = (0, 1);
        while let Some((end, start, open)) = self.first_closer(oracle, &tests, from, depth) {
            if open == 1 {
                return Some(start..end.min(len));
            }
            (from, depth) = (end, open - 1);
        }
        let holds = tests.hold_before(&(self.before)(oracle, len), &mut oracle.terms)
            && tests.hold_ahead(&[], &mut oracle.terms);
        (self.closer.or_eof && holds).then_some(len..len)
    }

    /// Of the closers that end first, the longest: its end, its start, and how many closers were to come there. A closer
    /// that takes the end of input ends one past the last symbol.
    fn first_closer(
        &self,
        oracle: &mut Oracle<'_>,
        tests: &Tests,
        mut start: usize,
        mut depth: usize,
    ) -> Option<(usize, usize, usize)> {
        let (Closer { escape, nocase, .. }, rest) = (self.closer, &self.rest[..]);
        let text = |count: usize| {
            let text = Pattern::Literal(self.text.repeat(count));
            if *nocase { Pattern::NoCase(text.into()) } else { text }
        };
        let parts = [self.closer.head.clone(), Some(text(1)), self.closer.tail.clone()];
        let parts: Vec<_> = parts.iter().flatten().map(|it| oracle.terms.pattern(it)).collect();
        let (whole, doubled) = (oracle.terms.sequence(&parts), oracle.terms.pattern(&text(2)));
        let [escape, opener, text] =
            [escape.as_deref().unwrap_or_default(), self.opener, &self.text]
                .map(|it| oracle.terms.symbols(it));
        let mut best: Option<(usize, usize, usize)> = None;
        while start <= best.map_or(rest.len(), |it| it.0.min(rest.len())) {
            if !escape.is_empty() && rest[start..].starts_with(&escape) {
                start += escape.len() + 1;
                continue;
            }
            if self.closer.doubles && oracle.terms.begins(doubled, &rest[start..]) {
                start += 2 * text.len();
                continue;
            }
            let opens = self.closer.nests && rest[start..].starts_with(&opener);
            let (mut id, limit) = (whole, best.map_or(rest.len() + 2, |it| it.0));
            for end in start..limit {
                let after = rest.get(end..).unwrap_or_default();
                // Where an opener begins too, the longer of the two counts.
                let counts = !(opens && rest.len().min(end) - start <= opener.len())
                    && (end <= rest.len() || depth == 1);
                if oracle.terms.matches_empty(id)
                    && counts
                    && tests.hold_before(&(self.before)(oracle, start), &mut oracle.terms)
                {
                    oracle.examined += self.closer.guards.ahead.len() * after.len();
                    if tests.hold_ahead(after, &mut oracle.terms) {
                        best = Some((end, start, depth));
                        break;
                    }
                }
                oracle.examined += usize::from(!self.closer.is_literal());
                id = oracle.terms.derive(id, after.first().copied().unwrap_or(EOF));
                if id == NOTHING {
                    break;
                }
            }
            (start, depth) =
                if opens { (start + opener.len(), depth + 1) } else { (start + 1, depth) };
        }
        best
    }
}
