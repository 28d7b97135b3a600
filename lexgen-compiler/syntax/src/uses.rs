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

/// What the tokens of an action show that the action does.
#[derive(Clone, Copy, Default)]
pub struct Uses {
    /// It calls `push`, `pop` or `goto`.
    pub steers: bool,
    /// It calls `keep`.
    pub keeps: bool,
    /// It calls `blame` or `unescape`.
    pub blames: bool,
    /// It calls `before` or `span`.
    pub looks_back: bool,
    /// It calls `remainder`.
    pub takes_remainder: bool,
    /// It passes `lex` on or is a function, so that its tokens do not show all its calls.
    pub is_opaque: bool,
    /// It calls `consume` or `consume_through`.
    consumes: bool,
}

struct Walk {
    /// The closure's parameter.
    name: String,
    uses: Uses,
}

fn word(token: Option<&TokenTree>) -> Option<String> {
    match token {
        Some(TokenTree::Ident(word)) => Some(word.to_string().trim_start_matches("r#").into()),
        _ => None,
    }
}

/// The index of the first of some marks from `from` on, or the end.
fn find(tokens: &[TokenTree], from: usize, marks: &str) -> usize {
    let is_mark = |&at: &usize| marks.chars().any(|c| is_punct(tokens.get(at), c));
    (from..tokens.len()).find(is_mark).unwrap_or(tokens.len())
}

impl Uses {
    /// Whether it could look past its token, and so could do anything.
    pub fn reads_ahead(self) -> bool {
        self.is_opaque || self.takes_remainder || self.consumes
    }

    pub(super) fn of(action: TokenStream) -> Self {
        let mut tokens: Vec<_> = action.into_iter().collect();
        while let [TokenTree::Group(group)] = &tokens[..] {
            tokens = group.stream().into_iter().collect();
        }
        let open = usize::from(word(tokens.first()).as_deref() == Some("move"));
        let at = open + 1 + usize::from(word(tokens.get(open + 1)).as_deref() == Some("mut"));
        let is_simple = is_punct(tokens.get(open), '|') && find(&tokens, at, ":|") == at + 1;
        match word(tokens.get(at)).filter(|_| is_simple) {
            None => Self { is_opaque: true, ..Self::default() },
            Some(name) if name == "_" => Self::default(),
            Some(name) => {
                let mut walk = Walk { name, uses: Self::default() };
                walk.scope(&tokens[at + 1..], false);
                walk.uses
            }
        }
    }
}

impl Walk {
    fn is_name(&self, token: Option<&TokenTree>) -> bool {
        word(token).is_some_and(|word| word == self.name)
    }

    /// `is_hidden` says that the tokens are the body of a closure whose parameter has the same name.
    fn scope(&mut self, tokens: &[TokenTree], is_hidden: bool) {
        for at in 0..tokens.len() {
            let before = |back: usize| tokens.get(at.wrapping_sub(back));
            match &tokens[at] {
                TokenTree::Group(group)
                    if is_punct(before(1), '!') && is_unknown_macro(before(2)) =>
                {
                    self.uses.is_opaque |=
                        flatten(group.stream()).any(|it| self.is_name(Some(&it.0)));
                }
                TokenTree::Group(group) => {
                    let inner: Vec<_> = group.stream().into_iter().collect();
                    match self.closure_body(group.delimiter(), &inner) {
                        Some(body) => self.scope(body, true),
                        None => self.scope(&inner, is_hidden),
                    }
                }
                // A field or a method of something else.
                _ if is_punct(before(1), '.') && !is_punct(before(2), '.') => {}
                token if self.is_name(Some(token)) => {
                    let member =
                        word(tokens.get(at + 2)).filter(|_| is_punct(tokens.get(at + 1), '.'));
                    match member.as_deref() {
                        Some("text" | "state" | "mode" | "depth") => {}
                        Some("span" | "before") => self.uses.looks_back = true,
                        Some("push" | "pop" | "goto") => self.uses.steers = true,
                        Some("blame" | "unescape") => self.uses.blames = true,
                        Some("keep") => self.uses.keeps = true,
                        Some("remainder") => self.uses.takes_remainder = true,
                        Some("consume" | "consume_through") => self.uses.consumes = true,
                        None => self.uses.is_opaque = true,
                        // A `Context` has no such method, unless a trait of the user's adds one.
                        Some(_) => self.uses.is_opaque |= !is_hidden,
                    }
                }
                // What a macro that is defined here does with the name depends on where it is called.
                token if word(Some(token)).as_deref() == Some("macro_rules") => {
                    self.uses.is_opaque = true
                }
                _ => {}
            }
        }
    }

    /// If some brackets hold just one closure whose only parameter is the bare name, as in
    /// `filter(|lex| ...)`: the closure's body. No other way of hiding the name is recognised, since
    /// only a parser of Rust could be sure of it.
    fn closure_body<'t>(
        &self,
        delimiter: Delimiter,
        tokens: &'t [TokenTree],
    ) -> Option<&'t [TokenTree]> {
        let is_closure = delimiter == Delimiter::Parenthesis
            && is_punct(tokens.first(), '|')
            && self.is_name(tokens.get(1))
            && is_punct(tokens.get(2), '|')
            && find(tokens, 3, ",") == tokens.len();
        is_closure.then(|| &tokens[3..])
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
