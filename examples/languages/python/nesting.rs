//! Brackets and f-strings, within Python's own limits. Each is a pushed mode.

use super::{Lex, Token, TokenMode};

const MOST_BRACKETS: usize = 200;
const MOST_STRINGS: usize = 149;

/// Fields within the format specifications of one f-string.
const MOST_FIELDS: usize = 3;

type Outcome<T = ()> = Result<T, &'static str>;

#[derive(Debug, Clone, Copy, Default)]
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

fn innermost(lex: &Lex<'_, '_>) -> Open {
    lex.state.strings.all[lex.state.strings.count.clamp(1, MOST_STRINGS) - 1]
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

/// Text in a format specification. That stops at the f-string's own quote, which is an error, and
/// at a line break in a short one, after which only the `}` is left.
pub(super) fn format_spec<'src>(lex: &mut Lex<'_, 'src>) -> Outcome<Option<Token<'src>>> {
    let (Open { quote, is_long, .. }, text) = (innermost(lex), middle(lex).as_bytes());
    let closer = &[quote; 3][..if is_long { 3 } else { 1 }];
    let mut len = 0;
    while let Some(rest @ [byte, ..]) = text.get(len..)
        && !rest.starts_with(closer)
        && (is_long || !matches!(byte, b'\n' | b'\r'))
    {
        len += if *byte == b'\\' { 2 } else { 1 };
    }
    lex.keep(len);
    match (len, text[0] == quote) {
        (0, true) => {
            lex.pop();
            Err("a `}` must close the field before its f-string ends")
        }
        (0, false) => {
            lex.goto(TokenMode::Field);
            Ok(None)
        }
        _ => Ok(Some(Token::FStringMiddle(lex.text()))),
    }
}
