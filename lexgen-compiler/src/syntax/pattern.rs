//! Patterns, from the loosest operator to the tightest.

use super::cursor::{Cursor, Parsed};
use super::{Pattern, PatternKind};
use crate::diagnostic::Diagnostic;
use proc_macro2::{Delimiter, Span, TokenTree};
use syn::Lit;

pub(super) fn pattern(cursor: &mut Cursor) -> Parsed<Pattern> {
    let first = cursor.span();
    let mut options = vec![combination(cursor)?];
    while cursor.eat_punct("|") {
        options.push(combination(cursor)?);
    }
    Ok(join(cursor, first, options, PatternKind::Choice))
}

fn join(
    cursor: &Cursor,
    first: Span,
    mut parts: Vec<Pattern>,
    kind: impl FnOnce(Vec<Pattern>) -> PatternKind,
) -> Pattern {
    if parts.len() == 1 {
        return parts.remove(0);
    }
    Pattern { place: cursor.since(first), kind: kind(parts) }
}

fn combination(cursor: &mut Cursor) -> Parsed<Pattern> {
    let first = cursor.span();
    let (mut signs, mut operands) = (vec![true], vec![sequence(cursor)?]);
    while (cursor.is_punct(0, "-") && !cursor.is_punct(0, "->")) || cursor.is_punct(0, "&") {
        signs.push(cursor.is_punct(0, "&"));
        cursor.next();
        operands.push(sequence(cursor)?);
    }
    let combine = |operands| PatternKind::Combine(signs.into_iter().zip(operands).collect());
    Ok(join(cursor, first, operands, combine))
}

fn sequence(cursor: &mut Cursor) -> Parsed<Pattern> {
    let first = cursor.span();
    let mut parts = vec![repetition(cursor)?];
    while !matches!(cursor.peek(0), None | Some(TokenTree::Punct(_)))
        && !["if", "let", "type"].iter().any(|word| cursor.is_word(0, word))
        && !cursor.at_token_rule()
    {
        parts.push(repetition(cursor)?);
    }
    Ok(join(cursor, first, parts, PatternKind::Sequence))
}

/// Stacked operators, as in `a+?`, would read like a regex's lazy repeats, so they are refused.
fn repetition(cursor: &mut Cursor) -> Parsed<Pattern> {
    const OPERATORS: [(&str, u32, Option<u32>); 3] =
        [("*", 0, None), ("+", 1, None), ("?", 0, Some(1))];
    let first = cursor.span();
    let body = Pattern { kind: atom(cursor)?, place: cursor.since(first) };
    let Some((_, min, max)) = OPERATORS.into_iter().find(|(text, ..)| cursor.eat_punct(text))
    else {
        return Ok(body);
    };
    if OPERATORS.iter().any(|(text, ..)| cursor.is_punct(0, text)) {
        let error = Diagnostic::new(cursor.span(), "two repetition operators in a row");
        let help = "for the shortest match use `until(...)`; to repeat a repetition, as in `(a+)?`, \
                    use parentheses";
        return Err(error.help(help));
    }
    let kind = PatternKind::Repeat { body: Box::new(body), min, max };
    Ok(Pattern { place: cursor.since(first), kind })
}

fn atom(cursor: &mut Cursor) -> Parsed<PatternKind> {
    if let Some(fragment) = cursor.eat_group(Delimiter::None) {
        let mut inner = Cursor::inside(&fragment);
        let kind = pattern(&mut inner)?.kind;
        return if inner.is_empty() { Ok(kind) } else { Err(inner.expected("the pattern's end")) };
    }
    match cursor.peek(0) {
        Some(TokenTree::Literal(_)) => {
            Ok(PatternKind::Literal { bytes: literal(cursor)?, nocase: false })
        }
        Some(TokenTree::Ident(_)) if cursor.is_punct(1, "!") || cursor.is_punct(1, "::") => {
            Err(not_a_literal(cursor))
        }
        Some(TokenTree::Ident(_)) => named(cursor),
        Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::Parenthesis => {
            Ok(cursor.parenthesised("(pattern)", pattern)?.kind)
        }
        Some(TokenTree::Group(_)) => Err(cursor
            .expected("a pattern")
            .help("classes and counts go in a regex, as in `re(\"[a-z]{3}\")`")),
        _ => Err(cursor.expected("a pattern, such as `\"text\"` or `re(\"[a-z]+\")`")),
    }
}

fn named(cursor: &mut Cursor) -> Parsed<PatternKind> {
    let name = cursor.ident("a name")?;
    Ok(match name.to_string().as_str() {
        "any" => PatternKind::Any,
        "eof" => PatternKind::Eof,
        "re" => PatternKind::Regex(cursor.parenthesised("re(\"regex\")", regex)?),
        "nocase" => {
            let bytes = cursor.parenthesised("nocase(\"text\")", literal)?;
            PatternKind::Literal { bytes, nocase: true }
        }
        "until" => PatternKind::Until(Box::new(cursor.parenthesised("until(pattern)", pattern)?)),
        word @ ("between" | "nested") => {
            cursor.parenthesised(&format!("{word}(\"open\", \"close\")"), |inner| {
                let open = Box::new(pattern(inner)?);
                inner.punct(",", "`,` and the closer")?;
                let close = Box::new(pattern(inner)?);
                Ok(PatternKind::Delimited { open, close, nests: word == "nested" })
            })?
        }
        _ => PatternKind::Name(name),
    })
}

fn any_literal(cursor: &mut Cursor) -> Parsed<Lit> {
    let Some(TokenTree::Literal(literal)) = cursor.peek(0).cloned() else {
        return Err(not_a_literal(cursor));
    };
    cursor.next();
    let literal = Lit::new(literal);
    if literal.suffix().is_empty() {
        return Ok(literal);
    }
    let error = Diagnostic::new(literal.span(), "a literal in a pattern takes no suffix");
    Err(error.help("put a space between it and the next part"))
}

fn literal(cursor: &mut Cursor) -> Parsed<Vec<u8>> {
    match any_literal(cursor)? {
        Lit::Str(text) => Ok(text.value().into_bytes()),
        Lit::Char(c) => Ok(c.value().to_string().into_bytes()),
        Lit::ByteStr(bytes) => Ok(bytes.value()),
        Lit::Byte(byte) => Ok(vec![byte.value()]),
        other => Err(Diagnostic::new(other.span(), "expected a string, character or byte literal")
            .help("put the text in quotes")),
    }
}

fn regex(cursor: &mut Cursor) -> Parsed<String> {
    match any_literal(cursor)? {
        Lit::Str(text) => Ok(text.value()),
        other => Err(Diagnostic::new(other.span(), "a regex must be a string literal")
            .help("to match raw bytes, write `re(r\"(?-u)[\\x80-\\xFF]\")`")),
    }
}

fn not_a_literal(cursor: &Cursor) -> Diagnostic {
    Diagnostic::new(cursor.span(), "patterns must be literals").help(
        "a macro cannot evaluate a `const` or another macro; write the text here, and name it \
         with `let name = \"text\";`",
    )
}
