//! A class that does not hold what it seems to: `[A-z]`, `[+-=]`, `[a-z|A-Z]`, `[:alpha:]`, or `(?x)[ \t]`.

use crate::warnings::shapes::Shapes;
use crate::warnings::shapes::regexes::{Regex, range};
use crate::warnings::spelling::members;
use crate::warnings::subject::{Finding, Subject};
use regex_syntax::ast::{
    Ast, ClassAsciiKind, ClassSet, ClassSetItem, ClassSetRange, Literal, LiteralKind,
};
use std::ops::Range;

/// One fault of a class.
struct Oddity {
    what: String,
    /// A character that is among the members by accident, or that is missing from them.
    symbol: char,
    is_member: bool,
    /// The change to the regex that cures the fault.
    edit: (Range<usize>, String),
}

pub fn find(subject: &Subject<'_>, shapes: &Shapes) -> Vec<Finding> {
    shapes.regexes.iter().filter_map(|regex| check(subject, regex)).collect()
}

fn check(subject: &Subject<'_>, regex: &Regex) -> Option<Finding> {
    let mut all = Vec::new();
    for atom in regex.atoms() {
        let Ast::ClassBracketed(class) = atom.ast else { continue };
        // Whoever writes `&&` or `--` in a class knows the class well.
        let ClassSet::Item(_) = class.kind else { continue };
        let (span, items) = (range(&class.span), atom.members());
        let written = &regex.text[span.clone()];
        let mut own = Vec::from_iter(bare_name(written, &span));
        own.extend(dropped_space(written, &span).filter(|_| atom.flags.is_verbose));
        own.extend(
            (0..items.len()).filter_map(|at| {
                stray_range(&items, at).or_else(|| bar(&items, at, class.negated))
            }),
        );
        own.sort_by_key(|it| it.edit.0.start);
        all.extend(
            own.into_iter().map(|it| (it, class.negated, atom.literals().first().map(|it| it.c))),
        );
    }
    let (Oddity { what, symbol, is_member, .. }, is_negated, member) = all.first()?;
    // The example has the character itself if the class takes it, and else puts it in the place of one that is taken.
    let old = match (is_member != is_negated, is_negated) {
        (true, _) => *symbol,
        (false, true) => '~',
        (false, false) => member.unwrap_or('\t'),
    };
    let trial = regex.trial(subject, &old.to_string(), &symbol.to_string()).map(|it| it.1);
    let edits: Vec<_> = all.iter().map(|it| it.0.edit.clone()).collect();
    let cure = format!("write `{}`", subject.regex(&regex.edited(&edits)));
    Some(regex.finding(subject, what, trial.as_ref(), &cure))
}

fn bare_name(written: &str, span: &Range<usize>) -> Option<Oddity> {
    let inner = written.strip_prefix("[^").or(written.strip_prefix('['))?;
    ClassAsciiKind::from_name(
        inner.strip_prefix(':')?.strip_suffix(":]")?.trim_start_matches('^'),
    )?;
    let what = format!(
        "`{written}` is a class of the characters in that name, since it has only one pair of brackets"
    );
    let edit = (span.end - inner.len()..span.end, format!("[{inner}]"));
    Some(Oddity { what, symbol: ':', is_member: true, edit })
}

/// Several spaces, or line breaks, are the layout that `(?x)` is for.
fn dropped_space(written: &str, span: &Range<usize>) -> Option<Oddity> {
    let spaces: Vec<_> = written.match_indices(' ').map(|it| it.0).collect();
    let [at] = spaces[..] else { return None };
    let is_escaped = written[..at].chars().rev().take_while(|&it| it == '\\').count() % 2 == 1;
    let has_space = is_escaped || [r"\s", r"\x20", "\n"].iter().any(|it| written.contains(it));
    let what = format!("the flag `(?x)` drops the space from the class `{written}`");
    let edit = (span.start + at..span.start + at + 1, r"\x20".into());
    (!has_space).then_some(Oddity { what, symbol: ' ', is_member: false, edit })
}

/// The first and the last character of a member.
fn bounds(item: &ClassSetItem) -> Option<(char, char)> {
    match item {
        ClassSetItem::Literal(it) => Some((it.c, it.c)),
        ClassSetItem::Range(it) => Some((it.start.c, it.end.c)),
        _ => None,
    }
}

/// The bounds of each member but the one at some index.
fn others(items: &[&ClassSetItem], at: usize) -> impl Iterator<Item = (char, char)> {
    items.iter().enumerate().filter(move |it| it.0 != at).filter_map(|it| bounds(it.1))
}

/// The first character of the digits, the capitals or the small letters, if a character is one of those.
fn sort(symbol: char) -> Option<char> {
    [('0', '9'), ('A', 'Z'), ('a', 'z')]
        .into_iter()
        .find(|it| (it.0..=it.1).contains(&symbol))
        .map(|it| it.0)
}

fn stray_range(items: &[&ClassSetItem], at: usize) -> Option<Oddity> {
    let ClassSetItem::Range(ClassSetRange { span, start, end }) = items[at] else { return None };
    // Whoever writes a character by its number has looked it up.
    let is_typed = |it: &Literal| {
        matches!(it.c, ' '..='~')
            && matches!(
                it.kind,
                LiteralKind::Verbatim | LiteralKind::Meta | LiteralKind::Superfluous
            )
    };
    let (first, last) = (start.c, end.c);
    let is_listed = |symbol: &char| {
        [first, '-', last].contains(symbol)
            || others(items, at).any(|(a, b)| (a..=b).contains(symbol))
    };
    let ranges = |all: &[(char, char)]| {
        let new = all.iter().filter(|(a, b)| !(*a..=*b).all(|it| is_listed(&it)));
        new.map(|(a, b)| format!("{a}-{b}")).collect()
    };
    let meant = match (sort(first), sort(last)) {
        _ if !is_typed(start) || !is_typed(end) => return None,
        (Some(a), Some(b)) if a == b => return None,
        (Some('A'), Some(_)) => {
            ranges(&[(first, first.max(last.to_ascii_uppercase())), ('a', last)])
        }
        (Some(_), Some('A')) => ranges(&[(first, '9'), ('A', last)]),
        (Some(_), Some(_)) => {
            ranges(&[(first, '9'), ('A', last.to_ascii_uppercase()), ('a', last)])
        }
        // The last character stays last, since in `+-0-9` it then begins the next range.
        _ if is_accident(items, at, first, last) => {
            [first, '-', last].map(|it| members(&it.to_string())).concat()
        }
        _ => return None,
    };
    let extra = || (first..=last).filter(|it| !is_listed(it));
    let symbol =
        extra().find(|&it| sort(it).is_some() != sort(first).is_some()).or(extra().next())?;
    let what = format!("the range `{first}-{last}` holds characters such as `{symbol}` too");
    Some(Oddity { what, symbol, is_member: true, edit: (range(span), meant) })
}

/// Whether a range with punctuation at an end was meant as three characters.
fn is_accident(items: &[&ClassSetItem], at: usize, first: char, last: char) -> bool {
    let gap = |a: char, b: char| u32::from(b).wrapping_sub(a.into());
    // Ranges such as `#-\[\]-~` step over the characters that they leave out.
    let is_step = |(a, b): (char, char)| {
        a != b
            && (sort(a).is_none() || sort(b).is_none())
            && ((1..=3).contains(&gap(b, first)) || (1..=3).contains(&gap(last, a)))
    };
    let is_hyphen = |item: &&ClassSetItem| matches!(item, ClassSetItem::Literal(it) if it.c == '-');
    let crosses = (first..=last).any(|it| sort(it).is_some());
    // The standard for terminal controls has this range.
    let is_controls = (first, last) == ('@', '_');
    let is_nearly_all = matches!((first, last), (_, '~') | (..='#', 'z'..));
    let repeats = others(items, at).any(|(a, b)| first <= a && b <= last);
    match (sort(first), sort(last)) {
        _ if others(items, at).any(is_step) => false,
        _ if first == '+' => true,
        (None, None) => crosses && !is_nearly_all && (repeats || !is_controls),
        // In `[.-a-z]`, the range takes the first character of the range that was meant to come next.
        _ => sort(first).is_none() && at + 2 < items.len() && is_hyphen(&items[at + 1]),
    }
}

/// A `|` that was meant to separate the members on its two sides.
fn bar(items: &[&ClassSetItem], at: usize, is_negated: bool) -> Option<Oddity> {
    let is_bar = |item: &ClassSetItem| match item {
        ClassSetItem::Literal(it) => it.c == '|' && it.kind == LiteralKind::Verbatim,
        _ => false,
    };
    let sides =
        [*items.get(at.checked_sub(1).filter(|_| is_bar(items[at]))?)?, *items.get(at + 1)?];
    let is_range =
        |item: &ClassSetItem| bounds(item).is_none_or(|(a, b)| a != b && sort(a).is_some());
    let is_wordy = |item: &&ClassSetItem| {
        is_bar(item)
            || bounds(item)
                .is_none_or(|(it, _)| it.is_alphanumeric() || it.is_whitespace() || it == '_')
    };
    let is_signs = matches!(
        sides.map(bounds),
        [Some(('+', _)), Some(('-', _))] | [Some(('-', _)), Some(('+', _))]
    );
    let is_slip = sides.into_iter().all(is_range)
        || items.iter().filter(|it| is_bar(it)).count() > 1
        || (!is_negated && (items.iter().all(is_wordy) || (items.len() == 3 && is_signs)));
    // Without the bar, a hyphen beside it could make a range.
    let is_inner_hyphen =
        |side: usize| side > 0 && side + 1 < items.len() && bounds(items[side]) == Some(('-', '-'));
    let edit = match is_inner_hyphen(at + 1)
        && items[at + 1].span().end.offset - items[at + 1].span().start.offset == 1
    {
        true => "\\",
        false => "",
    };
    let what = "in a class, `|` is a member like any other, and does not mean \"or\"".into();
    is_slip.then(|| Oddity {
        what,
        symbol: '|',
        is_member: true,
        edit: (range(items[at].span()), edit.into()),
    })
}
