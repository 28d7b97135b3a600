//! The formats for `between` rules whose openers are patterns, and for closers that are no fixed text.

use super::{helper::Helper, modes::Modes};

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

/// A fixed text.
#[derive(Clone, Copy)]
pub struct Literal {
    /// The text, which is not empty.
    pub text: &'static [u8],
    /// Whether ASCII letters match in either case.
    pub nocase: bool,
}

/// A closer that is a pattern. It is a *head*, a *needle* and a *tail*, any of which may be missing.
///
/// In `" "* tag "\r"? "\n"`, the head is `" "*`, the needle is `tag`, and the tail is the rest.
pub struct PatternCloser {
    /// It has the label 1 after each text that can come before the needle.
    pub head: Option<&'static Helper>,
    /// The opener's captures, and the literals beside them. Its own `escape` is unused.
    pub needle: CapturedCloser,
    /// Whether the needle's ASCII letters match in either case.
    pub nocase: bool,
    /// It has the label 1 after each text that can come after the needle. Its last class is the end of input.
    pub tail: Option<&'static Helper>,
    /// Whether the end of input closes the token too.
    pub or_eof: bool,
    /// The opener, if it nests.
    pub open: Option<Literal>,
    /// What makes the next character ordinary.
    pub escape: Option<Literal>,
    /// Whether the needle written twice is ordinary text. There is then no head and no tail.
    pub doubles: bool,
    /// If a guard looks behind: the modes, and for each of their contexts 1 if the closer may begin there.
    pub contexts: Option<(&'static Modes, &'static [u8])>,
    /// Where the closer's `followed_by` guards are among the automaton's choices. They hold unless that list gives no
    /// match.
    pub guards: usize,
    /// 1 for each byte that cannot begin the head, the opener or the escape. With no needle, nor can it begin the tail.
    pub idle: &'static [u8; 256],
}

/// An opener whose length varies. A match does not say where its opener ended, so a rule with captures
/// finds that out again.
pub struct Opener {
    /// It has the label 1 after each text that the opener's pattern matches.
    pub texts: &'static Helper,
    /// For each `followed_by` guard: its start state in the main automaton, and whether it is negated.
    pub guards: &'static [(usize, bool)],
}
