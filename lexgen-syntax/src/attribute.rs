//! Attributes, read only as far as lexgen needs.
//!
//! lexgen reads a few attributes and passes the rest on to rustc unchanged. syn's own `Attribute` would bring
//! in its parsers for types and expressions, which more than double the time that syn takes to build.

use crate::cursor::{is_punct, unwrap_start};
use crate::diagnostic::Diagnostic;
use lexgen_automata::vectors::IntoVec;
use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};

/// What is inside an attribute's brackets, or one option in its list, such as `kind = Kind`.
#[derive(Clone)]
pub struct Meta {
    tokens: Vec<TokenTree>,
    /// Where to point if there are no tokens.
    outer: Span,
}

impl Meta {
    fn new(tokens: Vec<TokenTree>, outer: Span) -> Self {
        Self { tokens: unwrap_start(tokens), outer }
    }

    /// The tokens, starting with the name.
    pub(crate) fn tokens(&self) -> &[TokenTree] {
        &self.tokens
    }

    /// The name, or the empty text if the path is not a single word.
    pub fn name(&self) -> String {
        match self.tokens.first() {
            Some(TokenTree::Ident(name)) if !is_punct(self.tokens.get(1), ':') => name.to_string(),
            _ => String::new(),
        }
    }

    /// The span of the name.
    pub fn span(&self) -> Span {
        self.tokens.first().map_or(self.outer, TokenTree::span)
    }

    /// A mistake at the name.
    pub fn error(&self, message: impl Into<String>) -> Diagnostic {
        Diagnostic::new(self.span(), message)
    }

    /// Checks that nothing follows the name.
    pub fn flag(&self) -> Result<(), Diagnostic> {
        let extra = |token: &TokenTree| Diagnostic::new(token.span(), "expected `,`");
        self.tokens.get(1).map_or(Ok(()), |token| Err(extra(token)))
    }

    /// The tokens in the brackets of `name(...)`.
    pub fn arguments(&self) -> Option<TokenStream> {
        match &self.tokens[..] {
            [_, TokenTree::Group(group)] => Some(group.stream()),
            _ => None,
        }
    }

    /// The options in `name(a, b = 1)`.
    pub fn options(&self) -> Result<Vec<Self>, Diagnostic> {
        let missing = || self.error(format!("expected a list, as in `{}(...)`", self.name()));
        let tokens = self.arguments().ok_or_else(missing)?.into_iter().into_vec();
        let parts = tokens.split(|it| is_punct(Some(it), ',')).filter(|it| !it.is_empty());
        Ok(parts.map(|it| Self::new(it.to_vec(), self.outer)).into_vec())
    }

    /// The value in `name = value`. The error says that `expected` was expected.
    pub fn value<T: syn::parse::Parse>(&self, expected: &str) -> Result<T, Diagnostic> {
        let value =
            self.tokens.get(2..).filter(|_| is_punct(self.tokens.get(1), '=')).unwrap_or_default();
        let span = value.first().or(self.tokens.last()).map_or(self.outer, TokenTree::span);
        syn::parse2(quote!(#(#value)*))
            .map_err(|_| Diagnostic::new(span, format!("expected {expected}")))
    }
}

impl ToTokens for Meta {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.tokens.iter().for_each(|token| token.to_tokens(tokens));
    }
}

/// An outer attribute, `#[...]`. A doc comment arrives as `#[doc = "..."]`.
#[derive(Clone)]
pub struct Attribute {
    pound: TokenTree,
    /// What is inside the brackets.
    pub meta: Meta,
}

impl Attribute {
    pub(crate) fn new(pound: TokenTree, brackets: &Group) -> Self {
        Self { pound, meta: Meta::new(brackets.stream().into_iter().into_vec(), brackets.span()) }
    }

    /// An attribute in the same place that holds other tokens.
    pub(crate) fn with(&self, tokens: Vec<TokenTree>) -> Self {
        Self { pound: self.pound.clone(), meta: Meta::new(tokens, self.span()) }
    }

    /// Whether the attribute's path is this one word.
    pub fn is(&self, name: &str) -> bool {
        self.meta.name() == name
    }

    /// The span of the brackets.
    pub fn span(&self) -> Span {
        self.meta.outer
    }
}

impl ToTokens for Attribute {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let mut brackets = Group::new(Delimiter::Bracket, self.meta.to_token_stream());
        brackets.set_span(self.span());
        self.pound.to_tokens(tokens);
        brackets.to_tokens(tokens);
    }
}
