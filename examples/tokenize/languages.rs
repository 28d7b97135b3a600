//! Each language's tokens as rows to print.

use lexgen_examples::{c, calculator, crowbar, json, mo, prolog, rust, squirrel, velosiraptor};
use lexgen_runtime::{Item, Span};
use std::fmt::Debug;

pub struct Row {
    /// The token's variant, or the error's message.
    pub kind: Result<String, String>,
    pub span: Span,
    pub value: Option<String>,
    /// What else the language says of the token.
    pub note: Option<&'static str>,
    pub warning: Option<&'static str>,
}

type Rows<'a> = Box<dyn Iterator<Item = Row> + 'a>;

pub struct Language {
    pub name: &'static str,
    pub sample: &'static str,
    pub rows: fn(&str) -> Rows<'_>,
}

macro_rules! language {
    ($name:literal, $sample:literal, $rows:expr) => {
        Language { name: $name, sample: include_str!(concat!("../samples/", $sample)), rows: $rows }
    };
}

/// The first is the default.
pub const LANGUAGES: [Language; 10] = [
    language!("calculator", "sample.calc", |text| rows(
        calculator::Token::lexer(text),
        calculator_value
    )),
    language!("json", "sample.json", |text| rows(json::Token::lexer(text), json_value)),
    language!("crowbar", "sample.cro", |text| rows(crowbar::Token::lexer(text), crowbar_value)),
    language!("velosiraptor", "sample.vrs", |text| rows(
        velosiraptor::Token::lexer(text),
        velosiraptor_value
    )),
    language!("squirrel", "sample.nut", |text| squirrel_rows(
        text,
        squirrel::Dialect::Specification
    )),
    language!("squirrel-compiler", "sample.nut", |text| squirrel_rows(
        text,
        squirrel::Dialect::Compiler
    )),
    language!("prolog", "sample.pl", |text| rows(prolog::Token::lexer(text), prolog_value)),
    language!("mo", "sample.mo", mo_rows),
    language!("c", "sample.c", |text| rows(c::Token::lexer(text), c_value)),
    language!("rust", "sample.rs", |text| rows(rust::Token::lexer(text), |_| None)),
];

fn row<T: Debug>(item: Item<T>, value: fn(T) -> Option<String>) -> Row {
    let (kind, span, value) = match item {
        Ok((token, span)) => {
            let mut kind = format!("{token:?}");
            kind.truncate(kind.find('(').unwrap_or(kind.len()));
            (Ok(kind), span, value(token))
        }
        Err(error) => (Err(error.kind().to_string()), error.span(), None),
    };
    Row { kind, span, value, note: None, warning: None }
}

fn rows<'a, T: Debug + 'a>(
    items: impl Iterator<Item = Item<T>> + 'a,
    value: fn(T) -> Option<String>,
) -> Rows<'a> {
    Box::new(items.map(move |item| row(item, value)))
}

/// Bytes as text, with `\x` for those that are not UTF-8.
fn lossy(bytes: &[u8]) -> String {
    bytes
        .utf8_chunks()
        .map(|chunk| format!("{}{}", chunk.valid(), chunk.invalid().escape_ascii()))
        .collect()
}

fn calculator_value(token: calculator::Token<'_>) -> Option<String> {
    if let calculator::Token::Number(number) = token { Some(number.to_string()) } else { None }
}

fn json_value(token: json::Token<'_>) -> Option<String> {
    match token {
        json::Token::Number(text) => Some(text.into()),
        json::Token::String(literal) => json::string_value(literal),
        _ => None,
    }
}

fn c_value(token: c::Token<'_>) -> Option<String> {
    if let c::Token::Spliced(text) = token { Some(c::unsplice(text)) } else { None }
}

fn crowbar_value(token: crowbar::Token<'_>) -> Option<String> {
    Some(match token {
        crowbar::Token::Integer(integer) => integer.value().to_string(),
        crowbar::Token::Float(float) => format!("{float:?}"),
        crowbar::Token::Character(c) => c.into(),
        crowbar::Token::String(literal) => crowbar::string_value(literal),
        _ => return None,
    })
}

fn velosiraptor_value(token: velosiraptor::Token<'_>) -> Option<String> {
    match token {
        velosiraptor::Token::Number(number) => Some(number.to_string()),
        velosiraptor::Token::Boolean(boolean) => Some(boolean.to_string()),
        _ => None,
    }
}

fn prolog_value(token: prolog::Token<'_>) -> Option<String> {
    use prolog::Token::{BackQuoted, CharCode, Decimal, Float, Integer, QuotedName, SmallFloat};
    let show = |code| char::from_u32(code).map_or_else(|| format!("\\u{code:04X}"), String::from);
    Some(match token {
        Integer(integer) => integer.value().to_string(),
        CharCode(code) => code.to_string(),
        Float(float) => format!("{float:?}"),
        SmallFloat(float) => format!("{float:?}"),
        Decimal(decimal) => format!("{}e{}", decimal.unscaled(), -decimal.scale()),
        QuotedName(literal) | prolog::Token::String(literal) | BackQuoted(literal) => {
            prolog::quoted_value(literal).map(show).collect()
        }
        _ => return None,
    })
}

fn squirrel_rows(text: &str, dialect: squirrel::Dialect) -> Rows<'_> {
    use squirrel::Token::{Float, Integer, String, VerbatimString};
    let value = |token| match token {
        Integer(integer) => Some(integer.to_string()),
        Float(float) => Some(format!("{float:?}")),
        String(literal) | VerbatimString(literal) => Some(lossy(&squirrel::string_value(literal))),
        _ => None,
    };
    Box::new(squirrel::tokens(text.as_bytes(), dialect).map(move |(item, after_break)| Row {
        note: after_break.then_some("after a line break"),
        ..row(item, value)
    }))
}

/// A merged section comment shows its whole text on its first line.
fn mo_rows(text: &str) -> Rows<'_> {
    let value = |token| match token {
        mo::Token::Number(integer) => Some(integer.value().to_string()),
        mo::Token::String(literal) => Some(lossy(&mo::string_value(literal))),
        _ => None,
    };
    let items: Vec<_> = mo::lexer(text).collect();
    let mut comments = mo::comments(&items).into_iter().peekable();
    Box::new(items.into_iter().map(move |item| {
        let continues = matches!(item, Ok((mo::Token::SectionComment(_), _)));
        let row = row(item, value);
        let Some(comment) = comments.next_if(|comment| comment.span.start == row.span.start) else {
            return Row { note: continues.then_some("continues the section"), ..row };
        };
        let note = match comment.role {
            mo::Role::Section => "section",
            mo::Role::PreStatement => "pre-statement",
            mo::Role::PostStatement => "post-statement",
            mo::Role::Unassociated => "unassociated",
        };
        let warning = comment.touches_operator.then_some("this comment touches an operator");
        Row { value: Some(comment.text), note: Some(note), warning, ..row }
    }))
}
