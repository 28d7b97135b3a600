//! Stepping through tokens.
//!
//! Unlike `syn`'s streams, this can go on after an error, and it keeps the invisible groups that
//! `macro_rules!` puts around fragments, so that `$pattern+` repeats the whole fragment.

use crate::diagnostic::{Diagnostic, Place};
use crate::outline::{Recorder, Role};
use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::Attribute;
use syn::parse::Parser;

/// How deeply a pattern may nest, counting groups, operators and names.
pub const NESTING_LIMIT: usize = 200;

pub(super) type Parsed<T> = Result<T, Diagnostic>;

pub(super) struct Cursor {
    tokens: Vec<TokenTree>,
    at: usize,
    /// Where to point when tokens are missing.
    end: Span,
    /// Where the words go as they are passed.
    pub outline: Recorder,
    /// The role of a name in a pattern, which is `Closer` within a closer.
    pub pattern_role: Role,
}

/// Takes a lone token out of its invisible groups.
fn unwrap(mut token: TokenTree) -> TokenTree {
    while let TokenTree::Group(group) = &token
        && group.delimiter() == Delimiter::None
    {
        let mut inner = group.stream().into_iter();
        match (inner.next(), inner.next()) {
            (Some(only), None) => token = only,
            _ => break,
        }
    }
    token
}

/// Every token but the groups, in order, each with its depth. It does not recurse.
pub fn flatten(tokens: TokenStream) -> impl Iterator<Item = (TokenTree, usize)> {
    let mut stack = vec![tokens.into_iter()];
    std::iter::from_fn(move || {
        loop {
            match stack.last_mut()?.next() {
                Some(TokenTree::Group(group)) if !group.stream().is_empty() => {
                    stack.push(group.stream().into_iter());
                }
                Some(token) => return Some((token, stack.len())),
                None => drop(stack.pop()),
            }
        }
    })
}

/// Changes every token at any depth, in order. A group comes after the tokens inside it.
pub fn map_tokens(
    tokens: TokenStream,
    change: &mut dyn FnMut(TokenTree) -> TokenTree,
) -> TokenStream {
    let map = |mut token: TokenTree| {
        if let TokenTree::Group(old) = &token {
            let mut group = Group::new(old.delimiter(), map_tokens(old.stream(), change));
            group.set_span(old.span());
            token = group.into();
        }
        change(token)
    };
    tokens.into_iter().map(map).collect()
}

/// Tokens as text with no spaces, for comparing with a known spelling.
pub fn compact(tokens: &TokenStream) -> String {
    tokens.to_string().split_whitespace().collect()
}

/// Whether a word occurs at any depth.
pub fn mentions(tokens: impl ToTokens, word: &(impl AsRef<str> + ?Sized)) -> bool {
    flatten(tokens.into_token_stream())
        .any(|(token, _)| matches!(token, TokenTree::Ident(it) if it == word))
}

/// Whether there is a token, and it is the punctuation `c`.
pub fn is_punct(token: Option<&TokenTree>, c: char) -> bool {
    matches!(token, Some(TokenTree::Punct(punct)) if punct.as_char() == c)
}

/// Requires that a word is no keyword of Rust.
pub fn refuse_keyword(word: &Ident) -> Result<(), Diagnostic> {
    Ok(syn::parse2::<Ident>(word.to_token_stream()).map(drop)?)
}

/// `what` names the rule or the definition.
pub fn too_deep(place: impl Into<Place>, what: &str) -> Diagnostic {
    Diagnostic::new(place, format!("{what} nests more than {NESTING_LIMIT} levels deep, the limit"))
        .help("flatten it; for text that nests, use `nested` or a mode")
}

/// Parsing and printing recurse into groups, so their depth is checked first.
pub(super) fn check_depth(tokens: &TokenStream, what: &str) -> Parsed<()> {
    let deep = flatten(tokens.clone()).find(|(_, depth)| *depth > NESTING_LIMIT);
    deep.map_or(Ok(()), |(token, _)| Err(too_deep(token.span(), what)))
}

impl Cursor {
    pub fn new(tokens: TokenStream, end: Span, outline: Recorder) -> Self {
        let tokens = tokens.into_iter().map(unwrap).collect();
        Self { tokens, at: 0, end, outline, pattern_role: Role::Pattern }
    }

    /// A cursor for the inside of a group that this one has passed.
    pub fn enter(&self, group: &Group) -> Self {
        let inner = Self::new(group.stream(), group.span_close(), self.outline.clone());
        Self { pattern_role: self.pattern_role, ..inner }
    }

    /// How many tokens have been taken.
    pub fn position(&self) -> usize {
        self.at
    }

    /// A token that has been taken. The last is 1 back.
    pub fn behind(&self, back: usize) -> Option<&TokenTree> {
        self.tokens.get(self.at.checked_sub(back)?)
    }

    pub fn peek(&self, ahead: usize) -> Option<&TokenTree> {
        self.tokens.get(self.at + ahead)
    }

    pub fn next(&mut self) -> Option<TokenTree> {
        let token = self.peek(0)?.clone();
        self.at += 1;
        Some(token)
    }

    pub fn is_empty(&self) -> bool {
        self.peek(0).is_none()
    }

    pub fn span(&self) -> Span {
        self.peek(0).map_or(self.end, TokenTree::span)
    }

    /// From `first` to the last token taken.
    pub fn since(&self, first: Span) -> Place {
        Place { first, last: self.behind(1).map_or(first, TokenTree::span) }
    }

    pub fn is_punct(&self, ahead: usize, text: &str) -> bool {
        text.chars().enumerate().all(|(index, c)| is_punct(self.peek(ahead + index), c))
    }

    pub fn literal(&self, ahead: usize) -> Option<syn::Lit> {
        match self.peek(ahead) {
            Some(TokenTree::Literal(literal)) => Some(syn::Lit::new(literal.clone())),
            _ => None,
        }
    }

    pub fn word(&self, ahead: usize) -> Option<&Ident> {
        match self.peek(ahead) {
            Some(TokenTree::Ident(word)) => Some(word),
            _ => None,
        }
    }

    pub fn is_word(&self, ahead: usize, word: &str) -> bool {
        self.word(ahead).is_some_and(|it| it == word)
    }

    pub fn is_group(&self, ahead: usize, delimiter: Delimiter) -> bool {
        matches!(self.peek(ahead), Some(TokenTree::Group(group)) if group.delimiter() == delimiter)
    }

    /// How many tokens a variant takes, with its fields, if one comes after `ahead` tokens.
    pub fn variant_len(&self, ahead: usize) -> usize {
        let is_group = |delimiter| self.is_group(ahead + 1, delimiter);
        1 + usize::from(is_group(Delimiter::Parenthesis) || is_group(Delimiter::Brace))
    }

    /// Whether `Name =` comes next, perhaps with fields.
    pub fn at_token_rule(&self) -> bool {
        let after = self.variant_len(0);
        self.word(0).is_some() && self.is_punct(after, "=") && !self.is_punct(after, "=>")
    }

    pub fn eat_punct(&mut self, text: &str) -> bool {
        let found = self.is_punct(0, text);
        self.at += if found { text.len() } else { 0 };
        found
    }

    pub fn eat_word(&mut self, word: &str) -> bool {
        let found = self.is_word(0, word);
        self.at += usize::from(found);
        found
    }

    pub fn eat_group(&mut self, delimiter: Delimiter) -> Option<Group> {
        match self.is_group(0, delimiter).then(|| self.next())?? {
            TokenTree::Group(group) => Some(group),
            _ => None,
        }
    }

    /// The tokens before the next `;`.
    pub fn until_semicolon(&mut self) -> TokenStream {
        std::iter::from_fn(|| if self.is_punct(0, ";") { None } else { self.next() }).collect()
    }

    /// All the tokens that are left, with the contents of invisible groups in place of those groups.
    pub fn ungrouped(&mut self) -> TokenStream {
        let mut tokens = TokenStream::new();
        while !self.is_empty() {
            match self.eat_group(Delimiter::None) {
                Some(group) => tokens.extend(self.enter(&group).ungrouped()),
                None => tokens.extend(self.next()),
            }
        }
        tokens
    }

    /// The tokens before the next `;`, without taking them.
    pub fn peek_until_semicolon(&mut self) -> TokenStream {
        let at = self.at;
        let tokens = self.until_semicolon();
        self.at = at;
        tokens
    }

    /// rustc shows the token that it did not expect. An editor only underlines, so its error stays in the broken item.
    pub fn expected(&self, what: &str) -> Diagnostic {
        let is_outside = || self.is_empty() || self.at_item();
        let last = self.behind(1).filter(|_| self.outline.is_on() && is_outside());
        Diagnostic::new(last.map_or(self.span(), TokenTree::span), format!("expected {what}"))
    }

    pub fn punct(&mut self, text: &str, what: &str) -> Parsed<()> {
        if self.eat_punct(text) { Ok(()) } else { Err(self.expected(what)) }
    }

    pub fn ident(&mut self, what: &str) -> Parsed<Ident> {
        let Some(TokenTree::Ident(ident)) = self.peek(0).cloned() else {
            return Err(self.expected(what));
        };
        self.at += 1;
        Ok(ident)
    }

    /// An identifier that does not begin the next item. The outline gets the identifier, or a gap.
    pub fn name(&mut self, role: Role, what: &str) -> Parsed<Ident> {
        self.note(role);
        let is_missing = self.at_next_rule() || self.at_certain_item();
        if is_missing { Err(self.expected(what)) } else { self.ident(what) }
    }

    /// An identifier that is no keyword of Rust.
    pub fn rust_name(&mut self, what: &str) -> Parsed<Ident> {
        self.ident(what).and_then(|name| refuse_keyword(&name).map(|()| name))
    }

    pub fn attributes(&mut self) -> Parsed<Vec<Attribute>> {
        let mut tokens = TokenStream::new();
        while self.is_punct(0, "#") && self.is_group(1, Delimiter::Bracket) {
            tokens.extend([self.next(), self.next()].into_iter().flatten());
        }
        check_depth(&tokens, "this attribute")?;
        Ok(if tokens.is_empty() { Vec::new() } else { Attribute::parse_outer.parse2(tokens)? })
    }

    /// Parses all of a group in parentheses. `form` shows what is expected.
    pub fn parenthesised<T>(
        &mut self,
        form: &str,
        parse: impl FnOnce(&mut Self) -> Parsed<T>,
    ) -> Parsed<T> {
        let group = self.eat_group(Delimiter::Parenthesis);
        let mut inner = self.enter(&group.ok_or_else(|| self.expected(&format!("`{form}`")))?);
        let parsed = parse(&mut inner)?;
        inner.eat_punct(",");
        if inner.is_empty() {
            Ok(parsed)
        } else {
            Err(inner.expected(&format!("`)`, as in `{form}`")))
        }
    }
}
