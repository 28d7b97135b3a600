//! `re("...")`, by way of regex-syntax.

use super::composition::{Lowered, Misuse, Operator, spent};
use super::nocase::{fold_brackets, fold_class};
use super::regex_help;
use crate::shared::symbols::Symbols;
use lexgen_automata::grammar::Surprises;
use lexgen_syntax::diagnostic::{Diagnostic, Place};
use lexgen_syntax::{NESTING_LIMIT, REPEAT_LIMIT};
use regex_syntax::ast::{self, Ast, Flag, RepetitionKind, RepetitionRange};
use regex_syntax::hir::{self, Hir, HirKind};

pub(super) const SPLITS: &str = "this pattern could split a character of `str` input";
pub(super) const SPLITS_HELP: &str = "match whole characters, or declare `type Input = [u8];`";

/// The work of parsing and translating one byte of a regex, apart from its classes.
const BYTE_COST: usize = 25;

/// The further work under `nocase` for one byte, and for one range, which can gain 52 letters.
const FOLD_COST: usize = 40;
const FOLDED_RANGE_COST: usize = 2000;

/// A mistake at a span within the regex.
struct Fault {
    span: ast::Span,
    message: String,
    help: Option<String>,
}

pub(super) fn lower(
    regex: &str,
    nocase: bool,
    place: Place,
    owner: &str,
    symbols: &mut Symbols,
) -> Result<Lowered, Diagnostic> {
    let (hir, surprises) = parse(regex, nocase, owner, symbols).map_err(|fault| {
        let error =
            Diagnostic::new(place, format!("{}\n{}", fault.message, excerpt(regex, fault.span)));
        match fault.help {
            Some(help) => error.help(help),
            None => error,
        }
    })?;
    let lowered = convert(&hir, nocase, symbols)
        .map_err(|(message, help)| Diagnostic::new(place, message).help(help))?;
    // A regex has a nesting limit of its own.
    Ok(Lowered { depth: 1, surprises, ..lowered })
}

/// The regex around a span, with carets beneath: stable Rust cannot point into a literal.
fn excerpt(regex: &str, span: ast::Span) -> String {
    const CONTEXT: usize = 40;
    let visible = |text: &str| -> Vec<char> {
        let escaped = |c: char| if c.is_control() { c.escape_debug().collect() } else { vec![c] };
        text.chars().flat_map(escaped).collect()
    };
    let (start, end) = (span.start.offset, span.end.offset);
    let [before, mut inside, after] =
        [&regex[..start], &regex[start..end], &regex[end..]].map(visible);
    let before = &before[before.len().saturating_sub(CONTEXT)..];
    if inside.len() > 3 * CONTEXT {
        inside.splice(CONTEXT..inside.len() - CONTEXT, "...".chars());
    }
    let line: String = before.iter().chain(&inside).chain(after.iter().take(CONTEXT)).collect();
    format!("  {line}\n  {}{}", " ".repeat(before.len()), "^".repeat(inside.len().max(1)))
}

fn parse(
    regex: &str,
    nocase: bool,
    owner: &str,
    Symbols { text, work, .. }: &Symbols,
) -> Result<(Hir, Surprises), Box<Fault>> {
    let invalid = |span: &ast::Span, kind: &dyn std::fmt::Display, help| {
        Box::new(Fault { span: *span, message: format!("invalid regex: {kind}"), help })
    };
    let spend = |cost: usize| {
        let span = ast::Span::splat(ast::Position::new(0, 1, 1));
        work.spend(cost).map_err(|_| Box::new(Fault { span, message: spent().0, help: None }))
    };
    spend(BYTE_COST * regex.len())?;
    let mut parser = ast::parse::ParserBuilder::new().nest_limit(NESTING_LIMIT as u32).build();
    let mut ast = parser.parse(regex).map_err(|error| {
        let fault = |message: String, help: String| {
            Box::new(Fault { span: *error.span(), message, help: Some(help) })
        };
        if let Some(name) = regex_help::reference(regex, &error) {
            fault("a regex cannot refer to a named pattern".into(), regex_help::for_reference(name))
        } else if let ast::ErrorKind::NestLimitExceeded(_) = error.kind() {
            let limit = format!("more than {NESTING_LIMIT} levels deep, the limit");
            fault(format!("{owner} has a regex that nests {limit}"), "flatten it".into())
        } else {
            invalid(error.span(), error.kind(), Some(regex_help::for_error(regex, &error)))
        }
    })?;
    let survey = ast::visit(
        &ast,
        Survey { regex, owner, has_matched: false, surprises: Surprises::default() },
    )?;
    if nocase {
        spend(FOLD_COST * regex.len() + FOLDED_RANGE_COST * regex.matches('-').count())?;
        fold_brackets(&mut ast);
    }
    spend(super::regex_cost::of(&ast, survey.surprises.folds_case))?;
    let mut translator = hir::translate::TranslatorBuilder::new().utf8(*text).build();
    translator.translate(regex, &ast).map(|hir| (hir, survey.surprises)).map_err(
        |error| match error.kind() {
            hir::ErrorKind::InvalidUtf8 => Box::new(Fault {
                span: *error.span(),
                message: SPLITS.into(),
                help: Some(SPLITS_HELP.into()),
            }),
            kind => invalid(error.span(), kind, None),
        },
    )
}

/// Finds what a longest-match scanner cannot honour, and what a message about a conflict should point out.
struct Survey<'a> {
    regex: &'a str,
    owner: &'a str,
    /// Whether the current alternative has matched a character so far. An assertion before that looks back.
    has_matched: bool,
    surprises: Surprises,
}

impl ast::Visitor for Survey<'_> {
    type Output = Self;
    type Err = Box<Fault>;

    fn finish(self) -> Result<Self, Self::Err> {
        Ok(self)
    }

    fn visit_class_set_item_pre(&mut self, item: &ast::ClassSetItem) -> Result<(), Self::Err> {
        self.surprises.any_digit |=
            matches!(item, ast::ClassSetItem::Perl(class) if is_digit(class));
        Ok(())
    }

    fn visit_alternation_in(&mut self) -> Result<(), Self::Err> {
        self.has_matched = false;
        Ok(())
    }

    fn visit_pre(&mut self, ast: &Ast) -> Result<(), Self::Err> {
        let fault = |span: ast::Span, message: &str, help: &str| {
            Err(Box::new(Fault { span, message: message.into(), help: Some(help.into()) }))
        };
        let lazy = |span| {
            let help = "use `\"open\" until(\"close\")` or `between(\"open\", \"close\")`";
            fault(span, "a lazy repeat cannot work where the longest match wins", help)
        };
        let swaps_greed = |flags: &ast::Flags| flags.flag_state(Flag::SwapGreed) == Some(true);
        let flags = match ast {
            Ast::Flags(set) => Some(&set.flags),
            Ast::Group(group) => group.flags(),
            _ => None,
        };
        self.surprises.folds_case |=
            flags.is_some_and(|it| it.flag_state(Flag::CaseInsensitive) == Some(true));
        self.surprises.any_digit |= matches!(ast, Ast::ClassPerl(class) if is_digit(class));
        self.has_matched |= matches!(
            ast,
            Ast::Literal(_)
                | Ast::Dot(_)
                | Ast::ClassPerl(_)
                | Ast::ClassUnicode(_)
                | Ast::ClassBracketed(_)
        );
        match ast {
            Ast::Repetition(repeat) if !repeat.greedy => lazy(repeat.op.span),
            Ast::Repetition(repeat) if greatest_count(&repeat.op.kind) > REPEAT_LIMIT => fault(
                repeat.op.span,
                &format!("{} has a count over the limit of {REPEAT_LIMIT}", self.owner),
                "use `+` or `*`, and check the length in an action",
            ),
            Ast::Flags(set) if swaps_greed(&set.flags) => lazy(set.span),
            Ast::Group(_) => flags.filter(|it| swaps_greed(it)).map_or(Ok(()), |it| lazy(it.span)),
            Ast::Assertion(assertion) => {
                let help = regex_help::for_assertion(self.regex, &assertion.kind, self.has_matched);
                fault(
                    assertion.span,
                    "anchors and word boundaries cannot be part of a pattern",
                    &help,
                )
            }
            _ => Ok(()),
        }
    }
}

fn is_digit(class: &ast::ClassPerl) -> bool {
    class.kind == ast::ClassPerlKind::Digit && !class.negated
}

fn greatest_count(kind: &RepetitionKind) -> u32 {
    use RepetitionRange::{AtLeast, Bounded, Exactly};
    match kind {
        RepetitionKind::Range(Exactly(count) | AtLeast(count) | Bounded(_, count)) => *count,
        _ => 1,
    }
}

fn convert(hir: &Hir, nocase: bool, symbols: &mut Symbols) -> Result<Lowered, Misuse> {
    symbols.work.spend(0).map_err(|_| spent())?;
    let mut parts = Vec::new();
    for part in hir.kind().subs() {
        parts.push(convert(part, nocase, symbols)?);
    }
    combine(hir.kind(), nocase, parts, symbols)
}

fn combine(
    kind: &HirKind,
    nocase: bool,
    mut parts: Vec<Lowered>,
    symbols: &mut Symbols,
) -> Result<Lowered, Misuse> {
    let leaf = match kind {
        // `Survey` has refused every `Look`.
        HirKind::Empty | HirKind::Look(_) | HirKind::Concat(_) => {
            return Operator::Sequence.apply(&parts, symbols);
        }
        HirKind::Alternation(_) => return Operator::Choice.apply(&parts, symbols),
        &HirKind::Repetition(hir::Repetition { min, max, .. }) => {
            return Operator::Repeat { min, max }.apply(&parts, symbols);
        }
        HirKind::Capture(hir::Capture { name: Some(name), .. }) => {
            return parts.remove(0).captured(name, true);
        }
        HirKind::Capture(_) => return Ok(parts.remove(0)),
        HirKind::Literal(literal) => {
            symbols.literal(&literal.0, nocase).ok_or((SPLITS.into(), SPLITS_HELP))?
        }
        HirKind::Class(class) if nocase => symbols.class(&fold_class(class)),
        HirKind::Class(class) => symbols.class(class),
    };
    Ok(Lowered::leaf(leaf))
}
