//! Each language's tokens as rows to print.

use lexgen_examples::{
    c, calculator, crowbar, go, json, lua, mo, prolog, python, rust, squirrel, velosiraptor,
};
use lexgen_runtime::{Item, Lexer, Scan, Span};
use std::fmt::Debug;

pub struct Row {
    /// The token's variant, or the error's message.
    pub kind: Result<String, String>,
    /// For an error, all the text that the lexer passed over.
    pub span: Span,
    /// The part of that text which an error points at, if that is not all of it.
    pub blamed: Option<Span>,
    pub value: Option<String>,
    /// The bytes or the code points of a value that is no text, which `value` can only suggest.
    pub units: Option<Vec<u32>>,
    /// What else the language says of the token.
    pub note: Option<&'static str>,
    pub warning: Option<&'static str>,
}

type Rows<'a> = Box<dyn Iterator<Item = Row> + 'a>;

pub struct Language {
    pub name: &'static str,
    pub sample: &'static str,
    pub rows: fn(&str) -> Rows<'_>,
    /// For a file that is not UTF-8, if the language's compiler takes any bytes.
    pub byte_rows: Option<fn(&[u8]) -> Rows<'_>>,
    /// Whether a comment goes on past a CR.
    pub only_lf_ends_comments: bool,
}

macro_rules! language {
    ($name:literal, $sample:literal, $rows:expr) => {
        Language {
            name: $name,
            sample: include_str!(concat!("../samples/", $sample)),
            rows: $rows,
            byte_rows: None,
            only_lf_ends_comments: false,
        }
    };
}

macro_rules! squirrel {
    ($name:literal, $dialect:ident) => {
        Language {
            byte_rows: Some(|bytes| squirrel_rows(bytes, squirrel::Dialect::$dialect)),
            ..lf_only(language!($name, "sample.nut", |text| squirrel_rows(
                text.as_bytes(),
                squirrel::Dialect::$dialect
            )))
        }
    };
}

const fn lf_only(language: Language) -> Language {
    Language { only_lf_ends_comments: true, ..language }
}

/// The first is the default.
pub const LANGUAGES: [Language; 13] = [
    language!("calculator", "sample.calc", |text| rows(
        calculator::Token::lexer(text),
        calculator_value
    )),
    language!("json", "sample.json", |text| rows(json::Token::lexer(text), json_value)),
    lf_only(language!("crowbar", "sample.cro", |text| rows(
        crowbar::Token::lexer(text),
        crowbar_value
    ))),
    lf_only(language!("velosiraptor", "sample.vrs", velosiraptor_rows)),
    squirrel!("squirrel", Specification),
    squirrel!("squirrel-compiler", Compiler),
    language!("prolog", "sample.pl", prolog_rows),
    language!("mo", "sample.mo", mo_rows),
    Language { byte_rows: Some(c_byte_rows), ..language!("c", "sample.c", c_rows) },
    lf_only(language!("rust", "sample.rs", |text| rows(rust::Token::lexer(text), |_| None))),
    lf_only(language!("go", "sample.go", |text| rows(go::Token::lexer(text), |_| None))),
    language!("python", "sample.py", |text| rows(python::Token::lexer(text), |_| None)),
    Language {
        byte_rows: Some(lua_rows),
        ..language!("lua", "sample.lua", |text| lua_rows(text.as_bytes()))
    },
];

fn row<T: Debug>((item, span): (Item<T>, Span), value: fn(T) -> Option<String>) -> Row {
    let (kind, blamed, value) = match item {
        Ok((token, _)) => {
            let mut kind = format!("{token:?}");
            kind.truncate(kind.find('(').unwrap_or(kind.len()));
            (Ok(kind), None, value(token))
        }
        Err(error) => (Err(error.kind().to_string()), Some(error.span()), None),
    };
    let blamed = blamed.filter(|part| *part != span);
    Row { kind, span, blamed, value, units: None, note: None, warning: None }
}

/// Each item with all the text that it took. An error's own span may be only a part of that.
fn items<'a, T: Scan<'a, S, Error = &'static str>, S>(
    mut lexer: Lexer<'a, T, S>,
) -> impl Iterator<Item = (Item<T>, Span)> {
    std::iter::from_fn(move || Some((lexer.next()?, lexer.span())))
}

fn rows<'a, T: Scan<'a, S, Error = &'static str> + Debug + 'a, S: 'a>(
    lexer: Lexer<'a, T, S>,
    value: fn(T) -> Option<String>,
) -> Rows<'a> {
    Box::new(items(lexer).map(move |item| row(item, value)))
}

impl Row {
    /// Gives an error for a number that is out of range the language's own `message`.
    fn with_range(self, message: &str) -> Self {
        let reworded =
            |own: String| if own.ends_with("out of range") { message.into() } else { own };
        Self { kind: self.kind.map_err(reworded), ..self }
    }

    /// Gives it a value of bytes, which shows `\x` for those that are not UTF-8.
    fn with_bytes(self, bytes: Option<Vec<u8>>) -> Self {
        let Some(bytes) = bytes else { return self };
        let shown = bytes
            .utf8_chunks()
            .map(|chunk| format!("{}{}", chunk.valid(), chunk.invalid().escape_ascii()));
        let units = str::from_utf8(&bytes)
            .is_err()
            .then(|| bytes.iter().map(|&byte| byte.into()).collect());
        Self { value: Some(shown.collect()), units, ..self }
    }
}

fn calculator_value(token: calculator::Token<'_>) -> Option<String> {
    if let calculator::Token::Number(number) = token { Some(number.to_string()) } else { None }
}

fn json_value(token: json::Token<'_>) -> Option<String> {
    match token {
        json::Token::Number(text) => Some(text.into()),
        json::Token::String(literal) => json::string_value(literal).map(String::from),
        _ => None,
    }
}

fn c_rows(text: &str) -> Rows<'_> {
    let value =
        |token| if let c::Token::Spliced(text) = token { Some(c::unsplice(text)) } else { None };
    rows(c::Token::lexer(text), value)
}

/// Each byte that is not UTF-8 becomes U+001A, which is as long and is also legal only in comments
/// and literals.
fn c_byte_rows(bytes: &[u8]) -> Rows<'_> {
    let parts = bytes
        .utf8_chunks()
        .map(|chunk| chunk.valid().to_owned() + &"\u{1A}".repeat(chunk.invalid().len()));
    Box::new(c_rows(&parts.collect::<String>()).collect::<Vec<_>>().into_iter())
}

fn crowbar_value(token: crowbar::Token<'_>) -> Option<String> {
    Some(match token {
        crowbar::Token::Integer(integer) => integer.value().to_string(),
        crowbar::Token::Float(float) => format!("{float:?}"),
        crowbar::Token::Character(c) => c.into(),
        crowbar::Token::String(literal) => crowbar::string_value(literal).into(),
        _ => return None,
    })
}

fn velosiraptor_rows(text: &str) -> Rows<'_> {
    let value = |token| match token {
        velosiraptor::Token::Number(number) => Some(number.to_string()),
        velosiraptor::Token::Boolean(boolean) => Some(boolean.to_string()),
        _ => None,
    };
    let rows = rows(velosiraptor::Token::lexer(text), value);
    Box::new(rows.map(|row| row.with_range("the number does not fit in 64 bits")))
}

fn prolog_rows(text: &str) -> Rows<'_> {
    use prolog::Token::{BackQuoted, CharCode, Decimal, Float, Integer, QuotedName, SmallFloat};
    let value = |token| match token {
        Integer(integer) => Some(integer.value().to_string()),
        CharCode(code) => Some(code.to_string()),
        Float(float) => Some(format!("{float:?}")),
        SmallFloat(float) => Some(format!("{float:?}")),
        Decimal(decimal) => Some(format!("{}e{}", decimal.unscaled(), -decimal.scale())),
        _ => None,
    };
    Box::new(items(prolog::Token::lexer(text)).map(move |item| {
        let Ok((QuotedName(literal) | prolog::Token::String(literal) | BackQuoted(literal), _)) =
            item.0
        else {
            return row(item, value).with_range("the float is too large");
        };
        let codes: Vec<_> = prolog::quoted_value(literal).collect();
        let show = |&code: &u32| {
            char::from_u32(code).map_or_else(|| format!("\\u{code:04X}"), String::from)
        };
        let is_text = codes.iter().all(|&code| char::from_u32(code).is_some());
        Row {
            value: Some(codes.iter().map(show).collect()),
            units: (!is_text).then_some(codes),
            ..row(item, value)
        }
    }))
}

fn squirrel_rows(bytes: &[u8], dialect: squirrel::Dialect) -> Rows<'_> {
    use squirrel::Token::{Float, Integer, String, VerbatimString};
    let value = |token| match token {
        Integer(integer) => Some(integer.to_string()),
        Float(float) => Some(format!("{float:?}")),
        _ => None,
    };
    let state = squirrel::State { dialect, line_break: false };
    let mut lexer = squirrel::Token::lexer_with_state(bytes, state);
    Box::new(std::iter::from_fn(move || {
        let item = (lexer.next()?, lexer.span());
        let after_break = std::mem::take(&mut lexer.state_mut().line_break);
        let string = if let Ok((String(it) | VerbatimString(it), _)) = item.0 {
            Some(squirrel::string_value(it))
        } else {
            None
        };
        Some(Row {
            note: after_break.then_some("after a line break"),
            ..row(item, value).with_bytes(string)
        })
    }))
}

fn lua_rows(bytes: &[u8]) -> Rows<'_> {
    let value = |token| match token {
        lua::Token::Number(lua::Number::Integer(integer)) => Some(integer.to_string()),
        lua::Token::Number(lua::Number::Float(float)) => Some(format!("{float:?}")),
        _ => None,
    };
    Box::new(items(lua::Token::lexer(bytes)).map(move |item| {
        let string = match item.0 {
            Ok((lua::Token::String(literal), _)) => Some(lua::string_value(literal)),
            Ok((lua::Token::LongString(text), _)) => Some(lua::long_string_value(text)),
            _ => None,
        };
        row(item, value).with_bytes(string)
    }))
}

/// A merged section comment shows its whole text on its first line.
fn mo_rows(text: &str) -> Rows<'_> {
    let value = |token| match token {
        mo::Token::Number(integer) => Some(integer.value().to_string()),
        _ => None,
    };
    let (items, spans): (Vec<_>, Vec<_>) = items(mo::lexer(text)).unzip();
    let mut comments = mo::comments(&items).into_iter().peekable();
    Box::new(items.into_iter().zip(spans).map(move |item| {
        let continues = matches!(item.0, Ok((mo::Token::SectionComment(_), _)));
        let string = if let Ok((mo::Token::String(it), _)) = item.0 {
            Some(mo::string_value(it))
        } else {
            None
        };
        let row = row(item, value).with_bytes(string);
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
