//! Brackets and f-strings, within Python's own limits. Each is a pushed mode.

use super::{Lex, TokenMode};

const MOST_BRACKETS: usize = 200;
const MOST_STRINGS: usize = 149;

/// Fields within the format specifications of one f-string.
const MOST_FIELDS: usize = 3;

type Outcome<T = ()> = Result<T, &'static str>;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
struct Open {
    quote: u8,
    is_long: bool,
    is_raw: bool,
    /// The depth of its mode.
    depth: u16,
}

/// The f-strings that are open.
#[derive(Debug, Clone)]
pub(super) struct Strings {
    all: [Open; MOST_STRINGS],
    count: usize,
}

impl Default for Strings {
    fn default() -> Self {
        Self { all: [Open::default(); MOST_STRINGS], count: 0 }
    }
}

impl Strings {
    fn open(&self) -> &[Open] {
        &self.all[..self.count.min(MOST_STRINGS)]
    }
}

/// The f-strings that have ended do not count.
impl PartialEq for Strings {
    fn eq(&self, other: &Self) -> bool {
        self.count == other.count && self.open() == other.open()
    }
}

impl Eq for Strings {}

fn innermost(lex: &Lex<'_, '_>) -> Open {
    lex.state.strings.open().last().copied().unwrap_or_default()
}

pub(super) fn open_bracket(lex: &mut Lex<'_, '_>) -> Outcome {
    let brackets = lex.depth().saturating_sub(lex.state.strings.count);
    if brackets > MOST_BRACKETS { Err("too many nested brackets") } else { Ok(()) }
}

pub(super) fn open_field(lex: &mut Lex<'_, '_>) -> Outcome {
    let fields = lex.depth().saturating_sub(innermost(lex).depth.into());
    if fields > MOST_FIELDS {
        Err("the fields of this f-string nest too deeply")
    } else {
        open_bracket(lex)
    }
}

pub(super) fn open_string<'src>(lex: &mut Lex<'_, 'src>) -> Outcome<&'src str> {
    let (text, depth, strings) = (lex.text(), lex.depth() as u16, &mut lex.state.strings);
    let (quote, is_long) = (text.as_bytes()[text.len() - 1], text.len() > 3);
    strings.count += 1;
    *strings.all.get_mut(strings.count - 1).ok_or("too many nested f-strings")? =
        Open { quote, is_long, is_raw: text.contains(['r', 'R']), depth };
    Ok(text)
}

pub(super) fn close_string(lex: &mut Lex<'_, '_>) {
    lex.state.strings.count = lex.state.strings.count.saturating_sub(1);
}

/// Leaves the line break for the code around the f-string.
pub(super) fn abandon_string(lex: &mut Lex<'_, '_>) -> &'static str {
    close_string(lex);
    lex.keep(usize::from(lex.text() == "\\"));
    "unterminated f-string"
}

/// Text, which may end with a doubled brace or a `\N{NAME}`. In a raw string that name is a field.
pub(super) fn middle<'src>(lex: &mut Lex<'_, 'src>) -> &'src str {
    let text = lex.text();
    if text.ends_with("{{") || text.ends_with("}}") {
        lex.keep(text.len() - 1);
        lex.push(TokenMode::Doubled);
    } else if innermost(lex).is_raw {
        lex.keep(text.find('{').unwrap_or(text.len()));
    }
    lex.text()
}

/// For the colon in a field, which is never part of a `:=`.
pub(super) fn open_spec(lex: &mut Lex<'_, '_>) {
    lex.keep(1);
    lex.goto(match innermost(lex) {
        Open { quote: b'"', is_long: true, .. } => TokenMode::LongDoubleSpec,
        Open { quote: b'"', .. } => TokenMode::DoubleSpec,
        Open { is_long: true, .. } => TokenMode::LongSingleSpec,
        Open { .. } => TokenMode::SingleSpec,
    });
}

/// Leaves the quote to end the f-string.
pub(super) fn abandon_field(lex: &mut Lex<'_, '_>) -> &'static str {
    lex.keep(0);
    "a `}` must close the field before its f-string ends"
}
