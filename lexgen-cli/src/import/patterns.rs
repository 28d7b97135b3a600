//! From a literal or a regex of logos to a pattern with guards, and to logos's own priority.

use super::definition::Definition;
use super::guards::guard;
use super::older;
use super::regex::{
    Regex, bounds, contains, is_assertion, literal, quoted, sets_flags, with_flags,
};
use lexgen_compiler::internal::logos::{Case, Leaf, Literal, parse};
use regex_syntax::ast::Ast;

/// One way for a leaf to match. A regex has several where its alternatives have different anchors.
pub struct Pattern {
    /// With its guards.
    pub text: String,
    pub priority: usize,
    /// Whether it had a lazy repeat.
    pub was_lazy: bool,
}

impl Definition<'_> {
    /// The pattern of a `let`. One with an assertion has none, and is written out where it is used.
    pub fn subpattern(&self, index: usize) -> Option<String> {
        let (text, flags) = self.logos.subpatterns[index].1.regex();
        let mut patterns = self.regex(&text, flags, index).ok()?;
        let looks = self.logos.subpattern(index).ok()?.properties().look_set();
        patterns.pop().filter(|_| looks.is_empty()).map(|(pattern, ..)| pattern.text)
    }

    /// Each comes with its guards, and with whether it matches the empty text.
    fn regex(
        &self,
        text: &str,
        flags: &str,
        known: usize,
    ) -> Result<Vec<(Pattern, Vec<String>, bool)>, String> {
        let expanded = self.logos.expand(text, flags, known)?;
        let whole = parse(&with_flags(flags, &expanded))?;
        // A flag reaches into a subpattern, and not into a `let`.
        let has_looks = !whole.properties().look_set().is_empty();
        // Before 0.16, a subpattern that is a byte string means characters inside a string.
        let is_bytes = |(_, literal): &(_, Literal)| matches!(literal, Literal::Bytes(_));
        let pastes = self.logos.minor < 16 && self.logos.subpatterns.iter().any(is_bytes);
        let is_split = flags.is_empty()
            && !has_looks
            && !pastes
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
                let expanded = self.logos.expand(&regex.text[bounds(ast)], regex.flags, known)?;
                parse(&with_flags(regex.flags, &expanded))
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
            let pattern = Pattern { text: regex.sequence(parts), priority: 0, was_lazy };
            Ok((pattern, guards, all.properties().minimum_len() == Some(0)))
        };
        branches.iter().map(translate).collect()
    }

    /// A leaf's patterns, or why it has none.
    pub fn patterns(&self, leaf: &Leaf<'_>) -> Result<Vec<Pattern>, String> {
        let (text, _) = leaf.literal.regex();
        let mut patterns = if leaf.is_regex {
            let known = self.logos.subpatterns.len();
            let (text, flags) = if self.logos.folds_ascii(leaf) {
                (older::with_both_cases(&self.logos.expand(&text, "", known)?)?, "")
            } else {
                (text, self.logos.flags(leaf))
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
            self.regex(&text, flags, known)?.into_iter().map(finish).collect()
        } else {
            vec![token(leaf)?]
        };
        let priority = match leaf.priority {
            _ if self.logos.minor >= 16 => self.logos.meaning(leaf)?.1,
            Some(written) => written,
            None => older::priority(&self.logos, leaf)?,
        };
        patterns.iter_mut().for_each(|it| it.priority = priority);
        Ok(patterns)
    }
}

fn token(leaf: &Leaf<'_>) -> Result<Pattern, String> {
    let bytes = leaf.literal.bytes();
    let text = if let Literal::Text(text) = &leaf.literal { text.value() } else { String::new() };
    // Unicode folds `ſ` to `s`, and the Kelvin sign to `k`.
    let text = match leaf.case {
        Case::Exact => literal(&bytes),
        Case::Unicode if !text.is_ascii() || text.contains(['s', 'S', 'k', 'K']) => {
            format!("re({})", quoted(&with_flags("i", &regex_syntax::escape(&text))))
        }
        // `nocase` would warn of a letter that it leaves as it is.
        Case::Ascii if !text.is_ascii() => {
            format!("re({})", quoted(&older::with_both_cases(&regex_syntax::escape(&text))?))
        }
        Case::Unicode | Case::Ascii => format!("nocase({})", literal(&bytes)),
    };
    Ok(Pattern { text, priority: 0, was_lazy: false })
}
