//! From a literal or a regex of logos to a pattern with guards, and to logos's own priority.

use super::definition::{Case, Definition, Leaf};
use super::guards::guard;
use super::regex::{Regex, bounds, contains, is_assertion, literal, parse, quoted, with_flags};
use regex_syntax::ast::Ast;
use regex_syntax::hir::{Hir, HirKind};
use std::ops::Range;
use syn::Lit;

/// One way for a leaf to match. A regex has several where its alternatives have different anchors.
pub struct Pattern {
    /// With its guards.
    pub text: String,
    pub priority: usize,
    /// Whether it had a lazy repeat.
    pub was_lazy: bool,
}

/// Subpatterns that each use the last twice would otherwise fill the memory.
const LONGEST_REGEX: usize = 1 << 22;

/// The text of a regex, and the flags that a byte string implies.
fn regex_text(literal: &Lit) -> (String, &'static str) {
    let spell = |&byte: &u8| {
        if byte.is_ascii() { char::from(byte).into() } else { format!("\\x{byte:02X}") }
    };
    match literal {
        Lit::ByteStr(bytes) => (bytes.value().iter().map(spell).collect(), "-u"),
        Lit::Str(text) => (text.value(), ""),
        _ => Default::default(),
    }
}

/// Each `(?&name)` in a regex.
fn references(regex: &str) -> impl Iterator<Item = (Range<usize>, &str)> {
    regex.match_indices("(?&").filter_map(|(start, _)| {
        let (name, _) = regex[start + 3..].split_once(')')?;
        let is_name = name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
        is_name.then_some((start..start + name.len() + 4, name))
    })
}

/// What logos 0.`minor` takes for a priority where none is given.
fn weight(hir: &Hir, minor: u32) -> usize {
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => 0,
        HirKind::Literal(it) => {
            2 * str::from_utf8(&it.0).map_or(it.0.len(), |it| it.chars().count())
        }
        HirKind::Class(_) => 1 + usize::from(minor >= 14),
        HirKind::Repetition(it) => weight(&it.sub, minor).saturating_mul(it.min as usize),
        HirKind::Capture(it) => weight(&it.sub, minor),
        HirKind::Concat(parts) => {
            parts.iter().map(|it| weight(it, minor)).fold(0, usize::saturating_add)
        }
        HirKind::Alternation(parts) => parts.iter().map(|it| weight(it, minor)).min().unwrap_or(0),
    }
}

impl Definition<'_> {
    /// A regex with its references written out, among the first `known` subpatterns.
    fn expand(&self, regex: &str, known: usize) -> Result<String, String> {
        let (mut text, mut done) = (String::new(), 0);
        for (range, name) in references(regex) {
            let index = self.subpatterns[..known].iter().position(|(it, _)| it == name);
            let index = index.ok_or_else(|| format!("there is no subpattern `{name}`"))?;
            let (inner, flags) = regex_text(&self.subpatterns[index].1);
            text +=
                &format!("{}(?{flags}:{})", &regex[done..range.start], self.expand(&inner, index)?);
            done = range.end;
            if text.len() > LONGEST_REGEX {
                return Err("its subpatterns make it too long".into());
            }
        }
        Ok(text + &regex[done..])
    }

    /// The pattern of a `let`. One with an assertion has none, and is written out where it is used.
    pub fn subpattern(&self, index: usize) -> Option<String> {
        let (text, flags) = regex_text(&self.subpatterns[index].1);
        let mut patterns = self.regex(&text, flags, index).ok()?;
        let looks = parse(&self.expand(&text, index).ok()?).ok()?.properties().look_set();
        patterns.pop().filter(|_| looks.is_empty()).map(|(pattern, ..)| pattern.text)
    }

    /// Each comes with its guards, and with whether it matches the empty text.
    fn regex(
        &self,
        text: &str,
        flags: &str,
        known: usize,
    ) -> Result<Vec<(Pattern, Vec<String>, bool)>, String> {
        let expanded = self.expand(text, known)?;
        let whole = parse(&with_flags(flags, &expanded))?;
        let sets_flags = |ast: &Ast| match ast {
            Ast::Group(it) => {
                it.flags().is_some_and(|it| !it.items.is_empty()) && !is_assertion(ast)
            }
            _ => matches!(ast, Ast::Flags(_)),
        };
        // A flag reaches into a subpattern, and not into a `let`.
        let has_looks = !whole.properties().look_set().is_empty();
        let is_split = flags.is_empty()
            && !has_looks
            && !contains(&Regex { text, flags }.syntax()?, &sets_flags);
        let text = if is_split { text } else { &expanded };
        let leading = text
            .strip_prefix("(?")
            .and_then(|rest| rest.split_once(')'))
            .filter(|(it, _)| flags.is_empty() && it.chars().all(|c| "imsuR-".contains(c)));
        let regex = leading.map_or(Regex { text, flags }, |(flags, text)| Regex { text, flags });
        let ast = regex.syntax()?;
        let branches = match &ast {
            Ast::Alternation(it)
                if has_looks && !contains(&ast, &|it| matches!(it, Ast::Flags(_))) =>
            {
                &it.asts
            }
            _ => std::slice::from_ref(&ast),
        };
        let translate = |branch: &Ast| {
            let mut parts =
                if let Ast::Concat(it) = branch { &it.asts } else { std::slice::from_ref(branch) };
            let hir = |ast: &Ast| {
                parse(&with_flags(regex.flags, &self.expand(&regex.text[bounds(ast)], known)?))
            };
            let (all, mut guards) = (hir(branch)?, Vec::new());
            let no_guard = || "no guard means the same as its anchor or boundary".to_owned();
            for is_last in [false, true] {
                while let Some((end, rest)) =
                    if is_last { parts.split_last() } else { parts.split_first() }
                    && is_assertion(end)
                {
                    let look = hir(end)?.properties().look_set().iter().next();
                    guards.push(look.and_then(|it| guard(it, &all, is_last)).ok_or_else(no_guard)?);
                    parts = rest;
                }
            }
            if parts.iter().any(|it| contains(it, &is_assertion)) {
                return Err(no_guard());
            }
            let was_lazy = contains(branch, &|it| matches!(it, Ast::Repetition(it) if !it.greedy));
            let pattern = Pattern {
                text: regex.sequence(parts),
                priority: weight(&whole, self.minor),
                was_lazy,
            };
            Ok((pattern, guards, all.properties().minimum_len() == Some(0)))
        };
        branches.iter().map(translate).collect()
    }

    /// A leaf's patterns, or why it has none.
    pub fn patterns(&self, leaf: &Leaf<'_>) -> Result<Vec<Pattern>, String> {
        let (text, unicode) = regex_text(&leaf.literal);
        let mut patterns = if leaf.is_regex {
            // Without Unicode, these would no longer match what they do.
            if leaf.case == Case::Ascii
                && (text.contains(['.', '^']) || text.to_lowercase().contains("\\w"))
            {
                return Err("`ascii_case` has no equivalent for it, so spell out both cases".into());
            }
            let flags = match leaf.case {
                Case::Exact => unicode.into(),
                Case::Ascii => "i-u".into(),
                Case::Unicode => format!("i{unicode}"),
            };
            let finish = |(mut pattern, guards, may_be_empty): (Pattern, Vec<String>, bool)| {
                if may_be_empty {
                    pattern.text = format!("({}) - \"\"", pattern.text);
                }
                if !guards.is_empty() {
                    pattern.text += &format!(" if {}", guards.join(" && "));
                }
                pattern
            };
            self.regex(&text, &flags, self.subpatterns.len())?.into_iter().map(finish).collect()
        } else {
            vec![token(leaf)]
        };
        patterns.iter_mut().for_each(|it| it.priority = leaf.priority.unwrap_or(it.priority));
        Ok(patterns)
    }
}

fn token(leaf: &Leaf<'_>) -> Pattern {
    let (bytes, text) = match &leaf.literal {
        Lit::ByteStr(bytes) => (bytes.value(), String::new()),
        other => (regex_text(other).0.into_bytes(), regex_text(other).0),
    };
    // Unicode folds `ſ` to `s`, and the Kelvin sign to `k`.
    let text = match leaf.case {
        Case::Exact => literal(&bytes),
        Case::Unicode if !text.is_ascii() || text.contains(['s', 'S', 'k', 'K']) => {
            format!("re({})", quoted(&with_flags("i", &regex_syntax::escape(&text))))
        }
        Case::Unicode | Case::Ascii => format!("nocase({})", literal(&bytes)),
    };
    Pattern { text, priority: 2 * bytes.len(), was_lazy: false }
}
