//! In `\u116C0` the escape takes only four digits, so the regex has U+116C and then `0`.

use crate::warnings::shapes::Shapes;
use crate::warnings::shapes::regexes::Regex;
use crate::warnings::subject::{Finding, Subject};
use regex_syntax::ast::{Ast, HexLiteralKind, Literal, LiteralKind};

pub fn find(subject: &Subject<'_>, shapes: &Shapes) -> Vec<Finding> {
    shapes
        .regexes
        .iter()
        .filter(|it| it.text.contains(r"\u"))
        .filter_map(|it| check(subject, it))
        .collect()
}

/// The digits after a `\u`, if that seems to have been given five or six. The flag says whether they begin a range.
///
/// A hexadecimal digit after the escape is often meant, as in `[\u4E00-\u9FA5a-z]` or `caf\u00E9d`. It is
/// a slip if it begins a range that ends with another escape, or if it completes a code point in the
/// planes of historic scripts, emoji and rare ideographs.
fn long_digits<'a>(
    regex: &'a str,
    literal: &Literal,
    is_in_class: bool,
) -> Option<(&'a str, bool)> {
    if literal.kind != LiteralKind::HexFixed(HexLiteralKind::UnicodeShort) {
        return None;
    }
    let digits = &regex[literal.span.start.offset + r"\u".len()..];
    let most = if digits.starts_with("10") { 6 } else { 5 };
    let len = digits.bytes().take(most).take_while(u8::is_ascii_hexdigit).count();
    let (digits, rest) = digits.split_at(len);
    let extra = digits.get(4..).filter(|extra| !extra.is_empty())?;
    let begins_range = is_in_class && rest.starts_with('-') && !rest.starts_with("-]");
    let is_slip = match is_in_class {
        true if begins_range => rest.starts_with(r"-\u"),
        true => digits.starts_with(['1', '2']),
        false => digits.starts_with('1') && !extra.starts_with(char::is_lowercase),
    };
    is_slip.then_some((digits, begins_range))
}

fn check(subject: &Subject<'_>, regex: &Regex) -> Option<Finding> {
    let (mut slips, mut edits) = (Vec::new(), Vec::new());
    for atom in regex.atoms() {
        let is_in_class = matches!(atom.ast, Ast::ClassBracketed(_));
        for literal in atom.literals() {
            let Some((digits, begins_range)) = long_digits(&regex.text, literal, is_in_class)
            else {
                continue;
            };
            let start = literal.span.start.offset + r"\u".len();
            slips.push((literal.c, digits, begins_range, is_in_class));
            edits.push((start..start + digits.len(), format!("{{{digits}}}")));
        }
    }
    let &(read, digits, begins_range, is_in_class) = slips.first()?;
    let (first, extra) = digits.split_at(4);
    let mut what =
        format!("`\\u` takes four digits, so `\\u{digits}` is U+{first} and then `{extra}`");
    if let Some(start) = extra.chars().next_back().filter(|_| begins_range) {
        let example = match start {
            'a'.. => '{',
            'A'.. => '[',
            _ => ':',
        };
        what += &format!(
            "\nthe range begins at `{start}`, so the class holds characters such as `{example}`"
        );
    }
    let symbols = |text: &str| subject.text(text.as_bytes());
    let old = symbols(&format!("{read}{}", if is_in_class { "" } else { extra }));
    let meant = u32::from_str_radix(digits, 16).ok().and_then(char::from_u32);
    let trial = meant.and_then(|it| regex.trial(subject, &old, &symbols(&it.to_string())));
    let cured = subject.regex(&regex.edited(&edits));
    let cure = format!(
        "make the regex `{cured}`; for a code point of over four digits, write `\\u{{{digits}}}`"
    );
    Some(regex.finding(subject, &what, trial.as_ref().map(|it| &it.1), &cure))
}
