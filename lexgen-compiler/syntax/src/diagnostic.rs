//! Mistakes in a specification, with their places.

use proc_macro2::{Ident, Span, TokenStream};

/// A stretch of the specification. Stable Rust cannot join spans, so it keeps both ends.
#[derive(Debug, Clone, Copy)]
pub struct Place {
    /// The span of its first token.
    pub first: Span,
    /// The span of its last token.
    pub last: Span,
}

impl From<Span> for Place {
    fn from(span: Span) -> Self {
        Self { first: span, last: span }
    }
}

impl Place {
    fn compile_error(self, message: &str) -> TokenStream {
        let ends = [self.first, self.last].map(|span| Ident::new("_", span));
        syn::Error::new_spanned(quote::quote!(#(#ends)*), message).to_compile_error()
    }
}

/// One mistake.
#[derive(Debug, Clone)]
pub struct Diagnostic {
    /// Where it is.
    pub place: Place,
    /// What is wrong, on the first line; then details, and what to do after `help:`.
    pub message: String,
    /// Other places that have a part in it, each with a label.
    pub related: Vec<(Place, String)>,
}

impl Diagnostic {
    /// A mistake with no help yet.
    pub fn new(place: impl Into<Place>, message: impl Into<String>) -> Self {
        Self { place: place.into(), message: message.into(), related: Vec::new() }
    }

    /// Adds what to do about the mistake.
    pub fn help(mut self, help: impl AsRef<str>) -> Self {
        self.message = format!("{}\nhelp: {}", self.message, help.as_ref());
        self
    }

    /// Adds another place that has a part in the mistake.
    pub fn also(mut self, place: impl Into<Place>, label: impl Into<String>) -> Self {
        self.related.push((place.into(), label.into()));
        self
    }

    /// A macro on stable Rust cannot attach notes, so related places are errors of their own.
    pub fn to_compile_errors(&self) -> TokenStream {
        let related = self.related.iter().map(|(place, label)| place.compile_error(label));
        [self.place.compile_error(&self.message)].into_iter().chain(related).collect()
    }
}

impl From<syn::Error> for Diagnostic {
    fn from(error: syn::Error) -> Self {
        Self::new(error.span(), error.to_string())
    }
}
