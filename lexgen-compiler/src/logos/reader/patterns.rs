//! What logos's patterns mean, and which priority each has where none is written.

use super::older::{fold_ascii, repeat_bytes};
use super::{Case, Definition, Leaf, Literal};
use regex_syntax::hir::{Hir, HirKind};
use std::ops::Range;

/// Subpatterns that each use the last twice would otherwise fill the memory.
const LONGEST_REGEX: usize = 1 << 22;

impl Literal {
    /// Its text as a regex, and the flags that it implies: `-u` for a byte string.
    pub fn regex(&self) -> (String, &'static str) {
        match self {
            Self::Text(text) => (text.value(), ""),
            Self::Bytes(bytes) => (spell(&bytes.value(), |c| c.into()), "-u"),
        }
    }
}

/// Bytes in a regex, given a way to write the ASCII ones.
fn spell(bytes: &[u8], ascii: fn(char) -> String) -> String {
    let one =
        |&byte: &u8| if byte.is_ascii() { ascii(byte.into()) } else { format!("\\x{byte:02X}") };
    bytes.iter().map(one).collect()
}

/// Each `(?&name)` in a regex, with its place.
fn references(regex: &str) -> impl Iterator<Item = (Range<usize>, &str)> {
    regex.match_indices("(?&").filter_map(|(start, _)| {
        let (name, _) = regex[start + 3..].split_once(')')?;
        let is_name = name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
        (is_name && !name.is_empty()).then_some((start..start + name.len() + 4, name))
    })
}

/// Whether some group of flags in a regex may turn Unicode off, as `(?x-u)` does.
fn leaves_unicode(regex: &str) -> bool {
    let mut flags = regex.split("(?").skip(1).flat_map(|rest| rest.split([':', ')']).next());
    flags.any(|flags| flags.split_once('-').is_some_and(|(_, off)| off.contains('u')))
}

/// Parses a regex with no references in it.
///
/// # Errors
///
/// What is wrong, in one line.
pub fn parse(regex: &str) -> Result<Hir, String> {
    let parsed = regex_syntax::ParserBuilder::new().utf8(false).build().parse(regex);
    parsed.map_err(|error| {
        error.to_string().lines().last().unwrap_or_default().replace("error: ", "")
    })
}

impl Definition<'_> {
    /// A regex under some `flags`, with its references to the first `known` subpatterns written out.
    ///
    /// # Errors
    ///
    /// If a reference leads nowhere, or the result is too long.
    pub fn expand(&self, regex: &str, flags: &str, known: usize) -> Result<String, String> {
        // Since 0.16, a subpattern that is a string means characters wherever it is used.
        let restores_unicode = self.minor >= 16 && (flags.contains("-u") || leaves_unicode(regex));
        let (mut text, mut done) = (String::new(), 0);
        for (range, name) in references(regex) {
            let index = self.subpatterns[..known].iter().position(|(it, _)| it == name);
            let index = index.ok_or_else(|| format!("there is no subpattern `{name}`"))?;
            let (inner, flags) = self.subpatterns[index].1.regex();
            let flags = match flags {
                "" if restores_unicode => "u",
                // Older versions paste a subpattern in as text.
                _ if self.minor < 16 => "",
                own => own,
            };
            let inner = self.expand(&inner, flags, index)?;
            text += &format!("{}(?{flags}:{inner})", &regex[done..range.start]);
            done = range.end;
            if text.len() > LONGEST_REGEX {
                return Err("its subpatterns make it too long".into());
            }
        }
        Ok(text + &regex[done..])
    }

    /// What a subpattern matches, by index.
    ///
    /// # Errors
    ///
    /// Why it is no valid regex.
    pub fn subpattern(&self, index: usize) -> Result<Hir, String> {
        let (regex, flags) = self.subpatterns[index].1.regex();
        parse(&format!("(?{flags}:{})", self.expand(&regex, flags, index)?))
    }

    /// Which letters a leaf matches in either case. logos reads a skip's flag and ignores it.
    pub fn case(&self, leaf: &Leaf<'_>) -> Case {
        if leaf.variant.is_none() { Case::Exact } else { leaf.case }
    }

    /// The regex flags that a leaf's pattern is under.
    pub fn flags(&self, leaf: &Leaf<'_>) -> &'static str {
        match (self.case(leaf), &leaf.literal) {
            // No flag folds only ASCII letters and keeps `\d` as it is, so `meaning` folds them.
            (Case::Exact | Case::Ascii, Literal::Text(_)) => "",
            (Case::Exact, Literal::Bytes(_)) => "-u",
            (Case::Unicode, Literal::Text(_)) => "i",
            (Case::Unicode | Case::Ascii, Literal::Bytes(_)) => "i-u",
        }
    }

    /// Whether a leaf folds ASCII letters in a pattern that is otherwise about Unicode.
    pub fn folds_ascii(&self, leaf: &Leaf<'_>) -> bool {
        self.case(leaf) == Case::Ascii && matches!(leaf.literal, Literal::Text(_))
    }

    /// What a leaf matches, and its priority, in logos 0.16. An older form means what it does in 0.15.
    ///
    /// # Errors
    ///
    /// Why its pattern is no valid regex.
    pub fn meaning(&self, leaf: &Leaf<'_>) -> Result<(Hir, usize), String> {
        let (bytes, flags) = (leaf.literal.bytes(), self.flags(leaf));
        let under_flags = |regex: String| match flags {
            "" => parse(&regex),
            _ => parse(&format!("(?{flags}){regex}")),
        };
        let length = bytes.len();
        let hir = match &leaf.literal {
            literal if leaf.is_regex => {
                under_flags(self.expand(&literal.regex().0, flags, self.subpatterns.len())?)?
            }
            _ if leaf.case == Case::Exact => Hir::literal(bytes),
            Literal::Text(text) => under_flags(regex_syntax::escape(&text.value()))?,
            _ => under_flags(spell(&bytes, |c| regex_syntax::escape(&c.to_string())))?,
        };
        let folds = self.folds_ascii(leaf);
        let default = if leaf.is_regex { weight(&hir, 2, folds) } else { 2 * length };
        let hir = if folds { fold_ascii(&hir) } else { hir };
        let hir = if self.has_older_bytes { repeat_bytes(&hir) } else { hir };
        Ok((hir, leaf.priority.unwrap_or(default)))
    }
}

/// The default priority of a regex, which is the weight of its lightest match.
///
/// A class weighs `of_class`. A literal weighs 2 for each character, or for each byte if `counts_bytes`.
pub fn weight(hir: &Hir, of_class: usize, counts_bytes: bool) -> usize {
    let parts = hir.kind().subs().iter().map(|part| weight(part, of_class, counts_bytes));
    match hir.kind() {
        HirKind::Literal(it) => match str::from_utf8(&it.0) {
            Ok(text) if !counts_bytes => 2 * text.chars().count(),
            _ => 2 * it.0.len(),
        },
        HirKind::Class(_) => of_class,
        HirKind::Repetition(it) => parts.sum::<usize>().saturating_mul(it.min as usize),
        HirKind::Alternation(_) => parts.min().unwrap_or(0),
        _ => parts.fold(0, usize::saturating_add),
    }
}
