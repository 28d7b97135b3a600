//! `re("...")`, by way of regex-syntax.

use super::symbols::Symbols;
use crate::diagnostic::{Diagnostic, Place};
use crate::grammar::Pattern;
use crate::syntax::NESTING_LIMIT;
use regex_syntax::ast::{
    self, AssertionKind, Ast, Flag, GroupKind, RepetitionKind, RepetitionRange,
};
use regex_syntax::hir::{self, Class, Hir, HirKind};
use std::rc::Rc;

/// The greatest count in `{n}` or `{m,n}`.
const REPEAT_LIMIT: u32 = 10_000;

pub(super) const SPLITS: &str = "this pattern could split a character of `str` input";
pub(super) const SPLITS_HELP: &str = "match whole characters, or declare `type Input = [u8];`";

/// A mistake at a span within the regex.
struct Fault {
    span: ast::Span,
    message: String,
    help: Option<&'static str>,
}

pub(super) fn lower(
    regex: &str,
    place: Place,
    owner: &str,
    symbols: &mut Symbols,
) -> Result<Rc<Pattern>, Diagnostic> {
    let hir = parse(regex, owner, symbols.text).map_err(|fault| {
        let error =
            Diagnostic::new(place, format!("{}\n{}", fault.message, excerpt(regex, fault.span)));
        match fault.help {
            Some(help) => error.help(help),
            None => error,
        }
    })?;
    convert(&hir, symbols).ok_or_else(|| Diagnostic::new(place, SPLITS).help(SPLITS_HELP))
}

/// The regex around a span, with carets beneath: stable Rust cannot point into a literal.
fn excerpt(regex: &str, span: ast::Span) -> String {
    const CONTEXT: usize = 40;
    let visible = |text: &str| -> Vec<char> {
        let escaped = |c: char| if c.is_control() { c.escape_debug().collect() } else { vec![c] };
        text.chars().flat_map(escaped).collect()
    };
    let (start, end) = (span.start.offset, span.end.offset);
    let [before, inside, after] = [&regex[..start], &regex[start..end], &regex[end..]].map(visible);
    let before = &before[before.len().saturating_sub(CONTEXT)..];
    let line: String = before.iter().chain(&inside).chain(after.iter().take(CONTEXT)).collect();
    format!("  {line}\n  {}{}", " ".repeat(before.len()), "^".repeat(inside.len().max(1)))
}

fn parse(regex: &str, owner: &str, text: bool) -> Result<Hir, Box<Fault>> {
    let invalid = |span: &ast::Span, kind: &dyn std::fmt::Display, help| {
        Box::new(Fault { span: *span, message: format!("invalid regex: {kind}"), help })
    };
    let mut parser = ast::parse::ParserBuilder::new().nest_limit(NESTING_LIMIT as u32).build();
    let ast = parser.parse(regex).map_err(|error| {
        let help = match error.kind() {
            ast::ErrorKind::UnsupportedLookAround => "use a guard: `if followed_by(...)`",
            ast::ErrorKind::UnsupportedBackreference => "use an action with `lex.consume_through`",
            ast::ErrorKind::NestLimitExceeded(_) => {
                let message = format!("{owner} has a regex that nests more than {NESTING_LIMIT} levels deep, the limit");
                return Box::new(Fault { span: *error.span(), message, help: Some("flatten it") });
            }
            _ => "to match text as it stands, write it as a literal without `re`",
        };
        invalid(error.span(), error.kind(), Some(help))
    })?;
    ast::visit(&ast, Unsupported { owner })?;
    let mut translator = hir::translate::TranslatorBuilder::new().utf8(text).build();
    translator.translate(regex, &ast).map_err(|error| match error.kind() {
        hir::ErrorKind::InvalidUtf8 => {
            Box::new(Fault { span: *error.span(), message: SPLITS.into(), help: Some(SPLITS_HELP) })
        }
        kind => invalid(error.span(), kind, None),
    })
}

/// Finds what a longest-match scanner cannot honour.
struct Unsupported<'a> {
    owner: &'a str,
}

impl ast::Visitor for Unsupported<'_> {
    type Output = ();
    type Err = Box<Fault>;

    fn finish(self) -> Result<(), Self::Err> {
        Ok(())
    }

    fn visit_pre(&mut self, ast: &Ast) -> Result<(), Self::Err> {
        let fault = |span: ast::Span, message: &str, help| {
            Err(Box::new(Fault { span, message: message.into(), help: Some(help) }))
        };
        let lazy = |span| {
            let help = "use `\"open\" until(\"close\")` or `between(\"open\", \"close\")`";
            fault(span, "a lazy repeat cannot work where the longest match wins", help)
        };
        let swaps_greed = |flags: &ast::Flags| flags.flag_state(Flag::SwapGreed) == Some(true);
        match ast {
            Ast::Repetition(repeat) if !repeat.greedy => lazy(repeat.op.span),
            Ast::Repetition(repeat) if greatest_count(&repeat.op.kind) > REPEAT_LIMIT => fault(
                repeat.op.span,
                &format!("{} has a count over the limit of {REPEAT_LIMIT}", self.owner),
                "use `+` or `*`, and check the length in an action",
            ),
            Ast::Flags(set) if swaps_greed(&set.flags) => lazy(set.span),
            Ast::Group(group) => match &group.kind {
                GroupKind::NonCapturing(flags) if swaps_greed(flags) => lazy(flags.span),
                GroupKind::CaptureName { name, .. } => fault(
                    name.span,
                    "a named group would capture nothing: a token is matched whole",
                    "use a plain group, and take `lex.text()` apart in an action",
                ),
                _ => Ok(()),
            },
            Ast::Assertion(assertion) => {
                let help = match assertion.kind {
                    AssertionKind::StartLine => "use a guard: `if line_start` or `if input_start`",
                    AssertionKind::StartText => "use a guard: `if input_start`",
                    AssertionKind::EndLine => "use a guard: `if followed_by(\"\\n\" | eof)`",
                    AssertionKind::EndText => "use a guard: `if followed_by(eof)`",
                    _ => "use a guard: `if !followed_by(re(r\"\\w\"))`",
                };
                fault(
                    assertion.span,
                    "anchors and word boundaries cannot be part of a pattern",
                    help,
                )
            }
            _ => Ok(()),
        }
    }
}

fn greatest_count(kind: &RepetitionKind) -> u32 {
    use RepetitionRange::{AtLeast, Bounded, Exactly};
    match kind {
        RepetitionKind::Range(Exactly(count) | AtLeast(count) | Bounded(_, count)) => *count,
        _ => 1,
    }
}

fn convert(hir: &Hir, symbols: &mut Symbols) -> Option<Rc<Pattern>> {
    let mut all =
        |parts: &[Hir]| parts.iter().map(|it| convert(it, symbols)).collect::<Option<_>>();
    Some(match hir.kind() {
        // `Unsupported` has refused every `Look`.
        HirKind::Empty | HirKind::Look(_) => Rc::new(Pattern::Sequence(Vec::new())),
        HirKind::Concat(parts) => Rc::new(Pattern::Sequence(all(parts)?)),
        HirKind::Alternation(parts) => Rc::new(Pattern::Choice(all(parts)?)),
        HirKind::Literal(literal) => symbols.literal(&literal.0, false)?,
        HirKind::Class(Class::Unicode(class)) => {
            symbols.class(class.iter().map(|range| (range.start(), range.end())))
        }
        HirKind::Class(Class::Bytes(class)) => {
            symbols.set(class.iter().map(|it| (it.start().into(), it.end().into())).collect())
        }
        HirKind::Repetition(hir::Repetition { sub, min, max, .. }) => {
            Rc::new(Pattern::Repeat { body: convert(sub, symbols)?, min: *min, max: *max })
        }
        HirKind::Capture(capture) => convert(&capture.sub, symbols)?,
    })
}
