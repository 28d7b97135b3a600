//! What an action's tokens prove about how it uses `lex`.
//!
//! A stream makes an action wait unless it certainly looks at nothing after its token. So every
//! doubt here counts as reading ahead, which can delay a token and never change one.

use super::cursor::{flatten, is_punct};
use proc_macro2::{Delimiter, TokenStream, TokenTree};

/// Macros that treat their arguments as the expressions that they seem to be.
const PLAIN_MACROS: &str = "assert assert_eq assert_ne dbg debug_assert debug_assert_eq \
    debug_assert_ne eprint eprintln format format_args matches panic print println todo \
    unimplemented unreachable vec write writeln";

#[derive(Clone, Copy, Default)]
pub(crate) struct Uses {
    /// It calls `push`, `pop` or `goto`.
    pub steers: bool,
    /// It calls `keep`.
    pub keeps: bool,
    /// It could look past its token, and so could do anything.
    pub reads_ahead: bool,
}

struct Walk {
    /// The closure's parameter.
    name: String,
    /// Whether an inner binding of that name surely hides it. Fragments of a `macro_rules!` may hold
    /// a name that looks the same and is another.
    trusts_names: bool,
    uses: Uses,
}

fn word(token: Option<&TokenTree>) -> Option<String> {
    match token {
        Some(TokenTree::Ident(word)) => Some(word.to_string().trim_start_matches("r#").into()),
        _ => None,
    }
}

fn has_fragments(tokens: &[TokenTree]) -> bool {
    let mut pending = tokens.to_vec();
    while let Some(token) = pending.pop() {
        match token {
            TokenTree::Group(group) if group.delimiter() == Delimiter::None => return true,
            TokenTree::Group(group) => pending.extend(group.stream()),
            _ => {}
        }
    }
    false
}

/// The index of the first of some marks from `from` on, or the end.
fn find(tokens: &[TokenTree], from: usize, marks: &str) -> usize {
    let is_mark = |&at: &usize| marks.chars().any(|c| is_punct(tokens.get(at), c));
    (from..tokens.len()).find(is_mark).unwrap_or(tokens.len())
}

impl Uses {
    pub(super) fn of(action: TokenStream) -> Self {
        let mut tokens: Vec<_> = action.into_iter().collect();
        while let [TokenTree::Group(group)] = &tokens[..] {
            tokens = group.stream().into_iter().collect();
        }
        let open = usize::from(word(tokens.first()).as_deref() == Some("move"));
        let at = open + 1 + usize::from(word(tokens.get(open + 1)).as_deref() == Some("mut"));
        let is_simple = is_punct(tokens.get(open), '|') && find(&tokens, at, ":|") == at + 1;
        match word(tokens.get(at)).filter(|_| is_simple) {
            None => Self { reads_ahead: true, ..Self::default() },
            Some(name) if name == "_" => Self::default(),
            Some(name) => {
                let body = &tokens[at + 1..];
                let mut walk =
                    Walk { name, trusts_names: !has_fragments(body), uses: Self::default() };
                walk.scope(body);
                walk.uses
            }
        }
    }
}

impl Walk {
    fn is_name(&self, token: Option<&TokenTree>) -> bool {
        word(token).is_some_and(|word| word == self.name)
    }

    fn scope(&mut self, tokens: &[TokenTree]) {
        let mut at = 0;
        while at < tokens.len() {
            if let Some(end) = self.hiding_closure(tokens, at) {
                at = end;
                continue;
            }
            if let Some(value) = self.hiding_let(tokens, at) {
                return self.scope(value);
            }
            let before = |back: usize| tokens.get(at.wrapping_sub(back));
            match &tokens[at] {
                TokenTree::Group(group)
                    if is_punct(before(1), '!') && is_unknown_macro(before(2)) =>
                {
                    self.uses.reads_ahead |=
                        flatten(group.stream()).any(|it| self.is_name(Some(&it.0)));
                }
                TokenTree::Group(group) => {
                    self.scope(&group.stream().into_iter().collect::<Vec<_>>())
                }
                // A field or a method of something else.
                _ if is_punct(before(1), '.') && !is_punct(before(2), '.') => {}
                token if self.is_name(Some(token)) => {
                    let member =
                        word(tokens.get(at + 2)).filter(|_| is_punct(tokens.get(at + 1), '.'));
                    match member.as_deref() {
                        Some("text" | "span" | "state" | "mode" | "depth" | "before") => {}
                        Some("push" | "pop" | "goto") => self.uses.steers = true,
                        Some("keep") => self.uses.keeps = true,
                        _ => self.uses.reads_ahead = true,
                    }
                }
                // What a macro that is defined here does with the name depends on where it is called.
                token if word(Some(token)).as_deref() == Some("macro_rules") => {
                    self.uses.reads_ahead = true
                }
                _ => {}
            }
            at += 1;
        }
    }

    /// Whether some patterns, perhaps with types, surely bind the name.
    fn binds(&self, patterns: &[TokenTree]) -> bool {
        let untyped = &patterns[..find(patterns, 0, ":")];
        self.trusts_names
            && untyped.iter().any(|token| match token {
                TokenTree::Group(group) if group.delimiter() != Delimiter::Brace => {
                    self.binds(&group.stream().into_iter().collect::<Vec<_>>())
                }
                token => self.is_name(Some(token)),
            })
    }

    /// If a closure that hides the name begins at `at`: how far it certainly goes.
    fn hiding_closure(&self, tokens: &[TokenTree], at: usize) -> Option<usize> {
        let before = tokens.get(at.wrapping_sub(1));
        let begins = before.is_none()
            || ",;=".chars().any(|c| is_punct(before, c))
            || word(before).as_deref() == Some("move");
        if !begins || !is_punct(tokens.get(at), '|') {
            return None;
        }
        let body = find(tokens, at + 1, "|") + 1;
        let end = find(tokens, body, ",;");
        // With `=>` these were the bars of a pattern, and with `->` the closure ends at its block.
        let is_arrow = |at: usize| {
            is_punct(tokens.get(at + 1), '>') && "=-".chars().any(|c| is_punct(tokens.get(at), c))
        };
        (body < end && !(body..end).any(is_arrow) && self.binds(&tokens[at + 1..body - 1]))
            .then_some(end)
    }

    /// If a `let` statement that hides the name begins at `at`: its value, which is not hidden.
    fn hiding_let<'t>(&self, tokens: &'t [TokenTree], at: usize) -> Option<&'t [TokenTree]> {
        let begins = match tokens.get(at.wrapping_sub(1)) {
            Some(TokenTree::Group(block)) => block.delimiter() == Delimiter::Brace,
            before => before.is_none() || is_punct(before, ';'),
        };
        if !begins || !matches!(&tokens[at], TokenTree::Ident(word) if word == "let") {
            return None;
        }
        let (equals, end) = (find(tokens, at, "=;"), find(tokens, at, ";"));
        self.binds(&tokens[at + 1..equals]).then(|| &tokens[equals..end])
    }
}

/// For the token before a `!` and a group. After a keyword, that is a negation.
fn is_unknown_macro(name: Option<&TokenTree>) -> bool {
    let is_known = |name: &str| {
        matches!(name, "if" | "while" | "return" | "match")
            || PLAIN_MACROS.split_whitespace().any(|it| it == name)
    };
    matches!(name, Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::None)
        || word(name).is_some_and(|name| !is_known(&name))
}
