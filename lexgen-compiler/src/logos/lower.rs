//! From logos's patterns to a [`Grammar`], with the mistakes that each pattern has by itself.

use super::assertions::{self, Refusal};
use super::handlers::Handlers;
use super::reader::{Definition, Leaf};
use crate::shared::symbols::Symbols;
use lexgen_automata::grammar::{Grammar, Guard, Pattern, RULE_LIMIT, Rank, Rule};
use lexgen_syntax::diagnostic::Diagnostic;
use regex_syntax::hir::{Hir, HirKind, Repetition};
use std::rc::Rc;
use syn::spanned::Spanned;

/// logos has no limit and no attribute to raise one, so this is far above the default of `lexer!`.
const MAX_STATES: usize = 400_000;

/// Refuses the forms of older versions that the stand-in cannot honour, each with its replacement.
pub(super) fn refuse_outdated(definition: &Definition<'_>, errors: &mut Vec<Diagnostic>) {
    let mut refuse = |span, what: &str, help: &str| {
        errors.push(Diagnostic::new(span, format!("logos 0.16 no longer has {what}")).help(help));
    };
    if let Some((_, attribute)) = definition.error_variant {
        let help = "remove the attribute; text that no rule matches is an `Err` item";
        refuse(attribute.path().span(), "`#[error]`", help);
    }
    let Some(source) = &definition.source else { return };
    if definition.source_is_text().is_none() {
        let help = "write `utf8 = false` for `[u8]`, or nothing for `str`, and pass `lexer` a slice of your type";
        refuse(source.span(), "a `source` other than `str` and `[u8]`", help);
    } else if definition.source_is_text() != Some(definition.is_text()) {
        let message = "`source` and `utf8` disagree";
        errors.push(Diagnostic::new(source.span(), message).help("remove `source`"));
    }
}

pub(super) fn too_large(leaf: &Leaf<'_>) -> Diagnostic {
    let message = format!("this pattern takes the automaton past the limit of {MAX_STATES} states");
    Diagnostic::new(leaf.literal.span(), message).help(
        "simplify it; a counted repeat after an open-ended one doubles the states with each count",
    )
}

/// Priorities are unsigned and ranks are signed, so one is the other moved by half the range.
fn rank_of(priority: usize) -> Rank {
    Rank::of(i64::MIN.wrapping_add_unsigned(priority as u64))
}

pub(super) fn priority_of(rank: Rank) -> u64 {
    rank.priority.abs_diff(i64::MIN)
}

/// The grammar, and the index of the leaf that each of its rules comes from. A leaf with a mistake
/// is reported and left out.
pub(super) fn lower(
    definition: &Definition<'_>,
    handlers: &Handlers,
    errors: &mut Vec<Diagnostic>,
) -> (Grammar, Vec<usize>) {
    let mut grammar = Grammar {
        text: definition.is_text(),
        modes: vec!["Main".into()],
        lineages: vec![Default::default()],
        effects: handlers.effects.clone(),
        max_states: MAX_STATES,
        ..Grammar::default()
    };
    let (mut symbols, mut origin, known) = (Symbols::new(&grammar), Vec::new(), errors.len());
    for (index, (_, literal)) in definition.subpatterns.iter().enumerate() {
        let fault = definition.subpattern(index).err();
        errors.extend(fault.map(|why| Diagnostic::new(literal.span(), invalid(&why))));
    }
    if let Some(leaf) = definition.leaves.get(RULE_LIMIT) {
        errors.push(Diagnostic::new(leaf.literal.span(), format!("more than {RULE_LIMIT} rules")));
    }
    // A faulty subpattern would be reported again at each use.
    let leaves = if errors.len() == known { &definition.leaves[..] } else { &[] };
    let meanings: Vec<_> = leaves.iter().map(|leaf| definition.meaning(leaf)).collect();
    let may_be_older =
        !definition.has_new_option && !meanings.iter().flatten().any(|(hir, _)| needs_latest(hir));
    for (index, (leaf, meaning)) in leaves.iter().zip(meanings).enumerate() {
        let Ok((parts, priority)) =
            parts(leaf, meaning, may_be_older, &mut symbols).map_err(|error| errors.push(error))
        else {
            continue;
        };
        for (pattern, follower) in parts {
            let guard = follower.map(|follower| {
                grammar.lookaheads.push(follower);
                Guard { pattern: grammar.lookaheads.len() - 1, negated: false }
            });
            origin.push(index);
            let name = leaf.variant.map_or("skip".into(), |variant| variant.ident.to_string());
            grammar.rules.push(Rule {
                guards: guard.into_iter().collect(),
                effect: handlers.kinds[index],
                rank: rank_of(priority),
                ..Rule::new(name, pattern)
            });
        }
    }
    (grammar.mode_rules, grammar.sets) = (vec![(0..origin.len()).collect()], symbols.sets);
    (grammar, origin)
}

fn invalid(why: &str) -> String {
    format!("invalid regex: {why}")
}

/// Whether logos before 0.16 cannot build a regex, as it has an assertion or can repeat the empty text for ever.
fn needs_latest(hir: &Hir) -> bool {
    match hir.kind() {
        HirKind::Look(_) => true,
        HirKind::Repetition(Repetition { max: None, sub, .. })
            if sub.properties().minimum_len() == Some(0) =>
        {
            true
        }
        other => other.subs().iter().any(needs_latest),
    }
}

/// The ways for a leaf to match, and its priority. `may_be_older` says whether the enum could be written for a
/// logos before 0.16.
fn parts(
    leaf: &Leaf<'_>,
    meaning: Result<(Hir, usize), String>,
    may_be_older: bool,
    symbols: &mut Symbols,
) -> Result<(Vec<assertions::Part>, usize), Diagnostic> {
    let refuse = |message: &str| Diagnostic::new(leaf.literal.span(), message);
    let (hir, priority) = meaning.map_err(|why| refuse(&invalid(&why)))?;
    let properties = hir.properties();
    if symbols.text && !properties.is_utf8() {
        return Err(refuse("this pattern can match bytes that are not UTF-8")
            .help("match whole characters, or lex bytes with `#[logos(utf8 = false)]`"));
    }
    if properties.minimum_len() == Some(0) {
        // Older versions of logos take such a regex, and leave out its empty match. logos 0.16 refuses it.
        if leaf.is_regex && may_be_older {
            let empty = Rc::new(Pattern::Sequence(Vec::new()));
            let rest = Pattern::Combine(vec![(true, pattern(&hir, symbols)), (false, empty)]);
            let is_left = properties.maximum_len() != Some(0);
            return Ok((is_left.then(|| (Rc::new(rest), None)).into_iter().collect(), priority));
        }
        return Err(refuse("this pattern matches the empty text")
            .help("make it take at least one character, as with `+` in place of `*`"));
    }
    if properties.look_set().is_empty() {
        return Ok((vec![(pattern(&hir, symbols), None)], priority));
    }
    let parts = assertions::eliminate(&hir, symbols).map_err(|refusal| match refusal {
        Refusal::LooksBehind => refuse("an assertion here depends on the text before the token")
            .help("remove the assertion, and test `lex.source()` in a callback"),
        Refusal::UnicodeBoundary => refuse("a Unicode word boundary cannot be part of a pattern")
            .help(r"for the boundary of an ASCII word, write `(?-u:\b)`"),
        Refusal::TooLarge => too_large(leaf),
    })?;
    Ok((parts, priority))
}

/// For a regex with no assertion. A lazy repeat is a greedy one, since the longest match wins.
fn pattern(hir: &Hir, symbols: &mut Symbols) -> Rc<Pattern> {
    let mut parts: Vec<_> = hir.kind().subs().iter().map(|part| pattern(part, symbols)).collect();
    match hir.kind() {
        HirKind::Literal(literal) => symbols.literal(&literal.0, false).expect("checked as UTF-8"),
        HirKind::Class(class) => symbols.class(class),
        HirKind::Capture(_) => parts.remove(0),
        &HirKind::Repetition(Repetition { min, max, .. }) => {
            Rc::new(Pattern::Repeat { body: parts.remove(0), min, max })
        }
        HirKind::Alternation(_) => Rc::new(Pattern::Choice(parts)),
        HirKind::Empty | HirKind::Look(_) | HirKind::Concat(_) => Rc::new(Pattern::Sequence(parts)),
    }
}
