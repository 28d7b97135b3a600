//! The search for a closer as a small state, which a search for an example can keep as its note.

use lexgen_automata::grammar::Literals;

/// How far the search for the closer has come.
#[derive(Clone, PartialEq)]
pub enum Closing {
    /// The token is open. Holds the number of closers to come, and any last bytes that may begin a delimiter.
    Open(usize, Vec<u8>),
    /// The text ends with the closer.
    Closed,
    Past,
}

impl Closing {
    /// The progress after more bytes. If `is_last`, no byte follows that could complete a longer delimiter.
    pub fn read(&self, delimiter: &Literals, more: &[u8], is_last: bool) -> Self {
        let Self::Open(depth, pending) = self else {
            return if more.is_empty() { self.clone() } else { Self::Past };
        };
        let Literals { open, close, escape, nests, doubles, .. } = delimiter;
        let doubled = doubles.then(|| close.repeat(2));
        let (mut depth, text) = (*depth, [pending, more].concat());
        let mut rest = &text[..];
        while depth > 0 && !rest.is_empty() {
            // An escape hides the byte after it, which no delimiter can then begin inside.
            let escape = escape.as_ref().map(|it| (&it[..], it.len() + 1, depth));
            let escape = escape.or(doubled.as_ref().map(|it| (&it[..], it.len(), depth)));
            let opener = nests.then(|| (&open[..], open.len(), depth + 1));
            let all = [escape, opener, Some((&close[..], close.len(), depth - 1))];
            let is_cut = |&(literal, len, _): &(&[u8], usize, usize)| {
                len > rest.len() && literal.starts_with(rest)
            };
            if !is_last && all.iter().flatten().any(is_cut) {
                break;
            }
            let whole = |it: &&(&[u8], usize, usize)| rest.starts_with(it.0);
            let longest = all[1..].iter().flatten().filter(whole).max_by_key(|it| it.1);
            let (_, len, after) =
                *escape.iter().find(whole).or(longest).unwrap_or(&(&[], 1, depth));
            (rest, depth) = (&rest[len.min(rest.len())..], after);
        }
        match depth {
            0 if rest.is_empty() => Self::Closed,
            0 => Self::Past,
            _ => Self::Open(depth, rest.into()),
        }
    }
}
