//! Slips that one literal or one regex shows by itself.

use super::{Slip, Warning};
use lexgen_syntax::Pattern;
use lexgen_syntax::diagnostic::{Diagnostic, Place};
use regex_syntax::ast;
use std::collections::HashMap;

/// The slips found so far. A slip in a `let` is silenced if every rule that uses the `let` allows it.
#[derive(Default)]
pub(crate) struct Slips {
    all: Vec<Found>,
    /// The index in `all` of each slip, by the address of its pattern. One pattern may be lowered several times.
    indices: HashMap<(*const Pattern, Slip), usize>,
    /// The indices in `all` of the slips in the pattern that is being lowered.
    pub met: Vec<usize>,
}

struct Found {
    warning: Warning,
    /// Whether every rule that has used the slip's pattern allows the slip. It is `None` until a rule uses the pattern.
    is_allowed: Option<bool>,
}

impl Slips {
    pub fn add(&mut self, pattern: &Pattern, warning: Option<Warning>) {
        if let Some(warning) = warning {
            self.met.push(*self.indices.entry((pattern, warning.slip())).or_insert_with(|| {
                self.all.push(Found { warning, is_allowed: None });
                self.all.len() - 1
            }));
        }
    }

    /// Says that the slips in `met` belong to a rule, and which slips that rule allows.
    pub fn end_rule(&mut self, allowed: &[Slip]) {
        for index in self.met.drain(..) {
            let Found { warning, is_allowed } = &mut self.all[index];
            *is_allowed = Some(*is_allowed != Some(false) && allowed.contains(&warning.slip()));
        }
    }

    pub fn into_warnings(self) -> Vec<Warning> {
        self.all.into_iter().filter(|it| it.is_allowed != Some(true)).map(|it| it.warning).collect()
    }
}

/// A warning for a `nocase` literal with letters that it does not fold.
pub(crate) fn unfolded_case(literal: &[u8], place: Place) -> Option<Warning> {
    let text = String::from_utf8_lossy(literal);
    let letter = text.chars().find(|&c| is_unfolded(c))?;
    unfolded_in_regex(&regex_syntax::escape(&text), letter, place)
}

fn is_unfolded(c: char) -> bool {
    !c.is_ascii() && !c.to_lowercase().eq(c.to_uppercase())
}

/// The same for one `letter` of a regex.
pub(crate) fn unfolded_in_regex(regex: &str, letter: char, place: Place) -> Option<Warning> {
    let regex = is_unfolded(letter).then(|| format!("(?i){regex}"))?;
    let diagnostic =
        Diagnostic::new(place, format!("`nocase` folds only ASCII letters, and not `{letter}`"))
            .help(format!("for any case, write `re({regex:?})`"));
    Some(Warning::new(Slip::UnfoldedCase, diagnostic))
}

/// A warning for a `\u` in a regex that seems to have been given five digits or six.
///
/// A hexadecimal digit after the escape is often meant, as in `[\u4E00-\u9FA5a-z]` or `caf\u00E9d`. It is
/// a slip if it begins a range that ends with another escape, or if it completes a code point in the
/// planes of historic scripts, emoji and rare ideographs.
pub(crate) fn short_escape(
    regex: &str,
    literal: &ast::Literal,
    is_in_class: bool,
    place: Place,
) -> Option<Warning> {
    if literal.kind != ast::LiteralKind::HexFixed(ast::HexLiteralKind::UnicodeShort) {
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
    let consequence = match extra.chars().next_back() {
        Some(first) if begins_range => {
            let example = if first.is_lowercase() {
                '{'
            } else if first.is_uppercase() {
                '['
            } else {
                ':'
            };
            format!(
                "\nthe range begins at `{first}`, so the class holds characters such as `{example}`"
            )
        }
        _ => String::new(),
    };
    let message = format!(
        "`\\u` takes four digits, so `\\u{digits}` is U+{} and then `{extra}`{consequence}",
        &digits[..4]
    );
    let help = format!("write `\\u{{{digits}}}`, and likewise for each escape of over four digits");
    is_slip.then(|| Warning::new(Slip::ShortEscape, Diagnostic::new(place, message).help(help)))
}
