//! Patterns. Brackets make the parser recurse, through functions that are kept small so that the
//! deepest pattern allowed fits a 1 MiB stack unoptimised.

use super::cursor::{Cursor, Parsed};
use super::delimited::{delimited, up_to};
use super::{Pattern, PatternKind, Role};
use crate::diagnostic::Diagnostic;
use proc_macro2::{Delimiter, Span, TokenTree};
use syn::Lit;

/// The greatest count in `{n}` or `{m,n}`.
pub const REPEAT_LIMIT: u32 = 10_000;

pub(super) fn pattern(cursor: &mut Cursor) -> Parsed<Pattern> {
    let mut pending = Box::<Pending>::default();
    loop {
        let first = cursor.span();
        pending.is_at_up_to = at_up_to(cursor);
        let kind = atom(cursor);
        if let Some(whole) = pending.add(cursor, first, kind) {
            return whole;
        }
    }
}

/// The operands so far of each operator, from the tightest to the loosest.
#[derive(Default)]
struct Pending {
    sequence: Vec<Pattern>,
    combination: Vec<Pattern>,
    /// For each operand of `combination` after the first, whether it follows `&` and not `-`.
    signs: Vec<bool>,
    choice: Vec<Pattern>,
    /// Whether the latest atom is `up_to(...)`, with no parentheses around it.
    is_at_up_to: bool,
}

impl Pending {
    /// Takes an atom and the operators after it. Gives the whole pattern if it ends there.
    fn add(
        &mut self,
        cursor: &mut Cursor,
        first: Span,
        kind: Parsed<PatternKind>,
    ) -> Option<Parsed<Pattern>> {
        match kind.and_then(|kind| repetition(cursor, first, kind)) {
            Ok(part) if self.is_at_up_to => self.sequence.push(repeat_marker(part)),
            Ok(part) => self.sequence.push(part),
            Err(error) => return Some(Err(error)),
        }
        if !matches!(cursor.peek(0), None | Some(TokenTree::Punct(_)))
            && !["if", "let", "type"].iter().any(|word| cursor.is_word(0, word))
            && !cursor.at_token_rule()
            && !at_capture(cursor)
            && !cursor.at_mode()
        {
            return None;
        }
        cursor.outline.word(cursor.pattern_role, None);
        self.combination.push(join(cursor, &mut self.sequence, PatternKind::Sequence));
        if (cursor.is_punct(0, "-") && !cursor.is_punct(0, "->")) || cursor.is_punct(0, "&") {
            self.signs.push(cursor.is_punct(0, "&"));
            cursor.next();
            return None;
        }
        let signs = [true].into_iter().chain(self.signs.drain(..));
        let combine = |operands| PatternKind::Combine(signs.zip(operands).collect());
        self.choice.push(join(cursor, &mut self.combination, combine));
        (!cursor.eat_punct("|")).then(|| Ok(join(cursor, &mut self.choice, PatternKind::Choice)))
    }
}

fn join(
    cursor: &Cursor,
    parts: &mut Vec<Pattern>,
    kind: impl FnOnce(Vec<Pattern>) -> PatternKind,
) -> Pattern {
    if parts.len() == 1 {
        return parts.remove(0);
    }
    Pattern { place: cursor.since(parts[0].place.first), kind: kind(std::mem::take(parts)) }
}

fn repetition(cursor: &mut Cursor, first: Span, kind: PatternKind) -> Parsed<Pattern> {
    let body = Pattern { kind, place: cursor.since(first) };
    let Some((min, max)) = repeat_operator(cursor)? else { return Ok(body) };
    let (place, next) = (cursor.since(first), cursor.span());
    // Stacked operators, as in `a+?`, would read like a regex's lazy repeats.
    if repeat_operator(cursor)?.is_some() {
        let help = "for the shortest match use `until(...)`; to repeat a repetition, as in `(a+)?`, \
                    use parentheses";
        return Err(Diagnostic::new(next, "two repetition operators in a row").help(help));
    }
    Ok(Pattern { place, kind: PatternKind::Repeat { body: Box::new(body), min, max } })
}

/// Moves the repeat of `up_to(p)*` onto `p`, which is where it belongs if `up_to` turns out to be a name.
fn repeat_marker(whole: Pattern) -> Pattern {
    let PatternKind::Repeat { body, min, max } = &whole.kind else { return whole };
    let PatternKind::UpTo(mut parts) = body.kind.clone() else { return whole };
    let kind = PatternKind::Repeat { body: Box::new(parts.marker), min: *min, max: *max };
    (parts.marker, parts.is_repeated) = (Pattern { place: whole.place, kind }, true);
    Pattern { place: whole.place, kind: PatternKind::UpTo(parts) }
}

/// The least and the greatest count, if an operator comes next.
fn repeat_operator(cursor: &mut Cursor) -> Parsed<Option<(u32, Option<u32>)>> {
    let Some(group) = cursor.eat_group(Delimiter::Brace) else {
        let operators = [("*", (0, None)), ("+", (1, None)), ("?", (0, Some(1)))];
        return Ok(operators.into_iter().find(|(text, _)| cursor.eat_punct(text)).map(|it| it.1));
    };
    let inner = &mut cursor.enter(&group);
    let min = count(inner)?;
    let max = match inner.eat_punct(",") {
        true => (!inner.is_empty()).then(|| count(inner)).transpose()?,
        false => Some(min),
    };
    if !inner.is_empty() {
        return Err(inner.expected("`}`, as in `{3}`, `{3,}` or `{3,5}`"));
    }
    if let Some(max) = max.filter(|&max| max < min) {
        let error = Diagnostic::new(group.span(), "the least count is above the greatest");
        return Err(error.help(format!("write `{{{max},{min}}}`")));
    }
    Ok(Some((min, max)))
}

fn count(cursor: &mut Cursor) -> Parsed<u32> {
    let Some(Lit::Int(number)) = cursor.literal(0) else {
        return Err(cursor.expected("a count, as in `{3}`, `{3,}` or `{3,5}`"));
    };
    cursor.next();
    number.base10_parse().ok().filter(|&count| count <= REPEAT_LIMIT).ok_or_else(|| {
        Diagnostic::new(number.span(), format!("this count is over the limit of {REPEAT_LIMIT}"))
            .help("use `+` or `*`, and check the length in an action")
    })
}

fn atom(cursor: &mut Cursor) -> Parsed<PatternKind> {
    cursor.note(cursor.pattern_role);
    match cursor.peek(0) {
        _ if at_next_item(cursor) => Err(no_pattern(cursor)),
        Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::Parenthesis => {
            cursor.parenthesised("(pattern)", group_contents)
        }

        Some(TokenTree::Ident(_)) if !at_path(cursor) => named(cursor),
        _ => other_atom(cursor),
    }
}

/// Whether an item begins where a pattern has not been typed yet.
fn at_next_item(cursor: &Cursor) -> bool {
    cursor.at_next_rule() || cursor.at_mode()
}

fn no_pattern(cursor: &Cursor) -> Diagnostic {
    cursor.expected("a pattern, such as `\"text\"` or `re(\"[a-z]+\")`")
}

fn at_up_to(cursor: &Cursor) -> bool {
    cursor.is_word(0, "up_to") && cursor.is_group(1, Delimiter::Parenthesis)
}

/// Whether a macro call or a path begins here.
fn at_path(cursor: &Cursor) -> bool {
    cursor.is_punct(1, "!") || cursor.is_punct(1, "::")
}

fn other_atom(cursor: &mut Cursor) -> Parsed<PatternKind> {
    if let Some(fragment) = cursor.eat_group(Delimiter::None) {
        let mut inner = cursor.enter(&fragment);
        let kind = pattern(&mut inner)?.kind;
        return if inner.is_empty() { Ok(kind) } else { Err(inner.expected("the pattern's end")) };
    }
    match cursor.peek(0) {
        Some(TokenTree::Literal(_)) if cursor.is_punct(1, "..") => Err(range(cursor)),
        Some(TokenTree::Literal(_)) => literal(cursor).map(PatternKind::Literal),
        Some(TokenTree::Ident(_)) => Err(not_a_literal(cursor)),
        Some(TokenTree::Group(_)) => Err(cursor.expected("a pattern").help(
            "a class goes in a regex, and a count after a pattern, as in `re(\"[a-z]\"){3}`",
        )),
        _ => Err(no_pattern(cursor)),
    }
}

/// The error for a range as Rust writes it, such as `'a'..='z'`.
fn range(cursor: &Cursor) -> Diagnostic {
    let bound = |ahead: usize| match cursor.literal(ahead)? {
        Lit::Char(c) if c.value().is_alphanumeric() => Some(c.value()),
        Lit::Byte(byte) if byte.value().is_ascii_alphanumeric() => Some(byte.value().into()),
        _ => None,
    };
    let (first, last) = bound(0).zip(bound(4)).unwrap_or(('a', 'z'));
    Diagnostic::new(cursor.span(), "a pattern has no ranges outside a regex")
        .help(format!("write a class, as in `re(\"[{first}-{last}]\")`"))
}

/// Whether all that is left is `as` and a name.
fn at_capture(cursor: &Cursor) -> bool {
    cursor.is_word(0, "as") && cursor.peek(1).is_some() && cursor.peek(2).is_none()
}

pub(super) fn group_contents(cursor: &mut Cursor) -> Parsed<PatternKind> {
    pattern(cursor).and_then(|inner| capture(cursor, inner))
}

fn capture(cursor: &mut Cursor, inner: Pattern) -> Parsed<PatternKind> {
    if !cursor.eat_word("as") {
        return Ok(inner.kind);
    }
    Ok(PatternKind::Capture(Box::new(inner), cursor.name(Role::Capture, "the capture's name")?))
}

fn named(cursor: &mut Cursor) -> Parsed<PatternKind> {
    let (is_up_to, name) = (at_up_to(cursor), cursor.ident("a name")?);
    match name.to_string().as_str() {
        "any" => Ok(PatternKind::Any),
        "eof" => Ok(PatternKind::Eof),
        "re" => cursor.parenthesised("re(\"regex\")", regex).map(PatternKind::Regex),
        "nocase" => cursor.parenthesised("nocase(pattern)", boxed).map(PatternKind::NoCase),
        "until" => cursor.parenthesised("until(pattern)", boxed).map(PatternKind::Until),
        "between" => {
            cursor.parenthesised("between(\"open\", \"close\")", |it| delimited(it, false))
        }
        "nested" => cursor.parenthesised("nested(\"open\", \"close\")", |it| delimited(it, true)),
        _ if is_up_to => cursor.parenthesised("up_to(pattern)", |it| up_to(it, name)),
        _ => Ok(PatternKind::Name(name)),
    }
}

fn boxed(cursor: &mut Cursor) -> Parsed<Box<Pattern>> {
    pattern(cursor).map(Box::new)
}

fn any_literal(cursor: &mut Cursor) -> Parsed<Lit> {
    let literal = cursor.literal(0).ok_or_else(|| not_a_literal(cursor))?;
    cursor.next();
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
