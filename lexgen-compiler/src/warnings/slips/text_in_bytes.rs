//! In byte input, `[^\n]` and `[\x80-\xff]` still mean characters in UTF-8, so they refuse a byte of Latin-1.

use crate::warnings::shapes::Shapes;
use crate::warnings::shapes::regexes::{Atom, Regex, range};
use crate::warnings::subject::{Finding, Subject};
use crate::warnings::written::Dialect;
use lexgen_syntax::mentions;
use regex_syntax::ast::{Ast, ClassSetItem, HexLiteralKind, Literal, LiteralKind};

pub fn find(subject: &Subject<'_>, shapes: &Shapes) -> Vec<Finding> {
    if subject.grammar.text {
        return Vec::new();
    }
    let is_for_unicode =
        shapes.regexes.iter().any(speaks_of_unicode) || reports_stray_bytes(subject);
    let plain = shapes.regexes.iter().filter(|it| !speaks_of_unicode(it));
    plain
        .filter_map(|it| {
            high_byte(subject, it)
                .or_else(|| if is_for_unicode { None } else { open_class(subject, shapes, it) })
        })
        .collect()
}

/// Whether a character is written as a byte would be, as in `\xE9`.
fn is_byte(literal: &Literal) -> bool {
    literal.kind == LiteralKind::HexFixed(HexLiteralKind::X)
}

/// Whether a regex shows that its author thought of characters outside ASCII.
fn speaks_of_unicode(regex: &Regex) -> bool {
    regex.atoms().iter().any(|atom| {
        matches!(atom.ast, Ast::ClassUnicode(_))
            || atom.members().iter().any(|it| matches!(it, ClassSetItem::Unicode(_)))
            || atom.literals().iter().any(|it| !it.c.is_ascii() && !is_byte(it))
    })
}

/// Whether an `error` rule is for the bytes outside ASCII, which shows that invalid UTF-8 is meant to be refused.
fn reports_stray_bytes(subject: &Subject<'_>) -> bool {
    subject.scenes.iter().any(|scene| {
        let mut rules = subject.rules(subject.next(scene.state, '\u{FF}'));
        rules.any(|it| subject.is_error(it) && !subject.takes(it, scene.state, "~"))
    })
}

/// The atoms for which the flag `u` is on only because that is the default.
fn by_default(regex: &Regex) -> impl Iterator<Item = Atom<'_>> {
    regex.atoms().into_iter().filter(|it| it.flags.unicode.is_none())
}

fn high_byte(subject: &Subject<'_>, regex: &Regex) -> Option<Finding> {
    let literal = by_default(regex).flat_map(|it| it.literals()).find(|it| !it.c.is_ascii())?;
    let (written, byte) = (&regex.text[range(&literal.span)], literal.c.to_string());
    let what = format!(
        "in byte input, `{written}` still means the character U+{:04X} in UTF-8",
        u32::from(literal.c)
    );
    // The example is a token of the rule, with each of its characters as one byte.
    let encoded = subject.text(byte.as_bytes());
    let trial = regex.trial(subject, &encoded, &encoded).and_then(|(_, it)| {
        let text = String::from_utf8(it.input)
            .ok()
            .filter(|text| text.chars().all(|it| it <= '\u{FF}'))?;
        Some(subject.trial(it.scene, &text))
    });
    Some(regex.finding(subject, &what, trial.as_ref(), &cure(subject, regex)))
}

fn open_class(subject: &Subject<'_>, shapes: &Shapes, regex: &Regex) -> Option<Finding> {
    let atom = by_default(regex).find(|atom| match atom.ast {
        Ast::Dot(_) => true,
        Ast::ClassBracketed(class) => {
            class.negated
                || atom
                    .members()
                    .iter()
                    .any(|it| matches!(it, ClassSetItem::Perl(it) if it.negated))
        }
        Ast::ClassPerl(class) => class.negated,
        _ => false,
    })?;
    // A value that is text needs valid UTF-8.
    let values = regex.rules.iter().flat_map(|&rule| &subject.written.rules[rule].values);
    if values
        .into_iter()
        .any(|it| ["str", "String", "char"].iter().any(|name| mentions(&it.ty, name)))
    {
        return None;
    }
    // A single class, as in a character literal, is meant to take one whole character.
    let (rule, trial) = regex.trial(subject, &subject.text("éé".as_bytes()), "\u{E9}")?;
    // logos has byte strings for bytes, and published crates use a plain string to check a run of text for UTF-8.
    if subject.written.dialect == Dialect::Logos
        && shapes.enclosures.iter().all(|it| it.rule != rule)
    {
        return None;
    }
    let visible =
        |it: char| if it.is_control() { it.escape_debug().to_string() } else { it.into() };
    let written: String = regex.text[range(atom.ast.span())].chars().map(visible).collect();
    let what =
        format!("in byte input, `{written}` still means a character in UTF-8, and no other byte");
    (!trial.is_all(rule))
        .then(|| regex.finding(subject, &what, Some(&trial), &cure(subject, regex)))
}

fn cure(subject: &Subject<'_>, regex: &Regex) -> String {
    format!(
        "to match bytes, write `{}`; if characters are meant, say so with the flag `(?u)`",
        subject.regex(&format!("(?-u){}", regex.text))
    )
}
