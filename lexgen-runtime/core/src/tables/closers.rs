//! The formats for `between` rules whose openers are patterns, and whose closers may repeat parts of them.

use super::helper::Helper;

/// A capture's bound that takes no automaton to find.
#[derive(Clone, Copy)]
pub enum Bound {
    /// This many bytes after the start of the text that holds the capture.
    Start(usize),
    /// This many bytes before its end.
    End(usize),
    /// Like `Start`, and then after all the bytes of a set that come next. The set has a bit for each byte.
    StartRun(usize, &'static [u8; 32]),
    /// Like `End`, and then before all the bytes of such a set that come before.
    EndRun(usize, &'static [u8; 32]),
}

/// Where a capture lies in an opener.
#[derive(Clone, Copy)]
pub enum Location {
    /// Between two bounds.
    Between(Bound, Bound),
    /// Where this automaton puts its marks, as `scan/captures.rs` describes.
    Searched(&'static Helper),
}

/// One part of a [`CapturedCloser`].
#[derive(Clone, Copy)]
pub enum Part {
    /// Some text.
    Literal(&'static [u8]),
    /// The text of the capture with this index. A capture that the opener lacks is empty.
    Capture(usize),
}

/// The closer of a `between` rule, where that depends on the opener's text.
pub struct CapturedCloser {
    /// The captures of the opener that the closer repeats.
    pub captures: &'static [Location],
    /// The closer.
    pub parts: &'static [Part],
    /// What makes the next character ordinary.
    pub escape: Option<&'static [u8]>,
}

/// An opener whose length varies. A match does not say where its opener ended, so a rule with captures
/// finds that out again.
pub struct Opener {
    /// It has the label 1 after each text that the opener's pattern matches.
    pub texts: &'static Helper,
    /// For each `followed_by` guard: its start state in the main automaton, and whether it is negated.
    pub guards: &'static [(usize, bool)],
}
