//! What is allowed in a specification, and is probably not what was meant.

use lexgen_syntax::diagnostic::Diagnostic;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

/// A kind of slip. `docs/conflicts.md` explains each.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Slip {
    OutrunOpener,
    StolenCloser,
    ShortEscape,
    UnfoldedCase,
}

impl Slip {
    pub const ALL: [Self; 4] =
        [Self::OutrunOpener, Self::StolenCloser, Self::ShortEscape, Self::UnfoldedCase];

    /// Its name in `#[lexgen(allow(...))]`.
    pub fn name(self) -> &'static str {
        match self {
            Self::OutrunOpener => "outrun_opener",
            Self::StolenCloser => "stolen_closer",
            Self::ShortEscape => "short_escape",
            Self::UnfoldedCase => "unfolded_case",
        }
    }
}

/// One slip in a specification.
#[derive(Clone)]
pub struct Warning {
    slip: Slip,
    /// For a slip between two rules, their indices.
    rules: Option<(usize, usize)>,
    /// The place and the message, which ends by saying how to silence the warning.
    pub diagnostic: Diagnostic,
}

impl Warning {
    /// The message of `diagnostic` must end with its help.
    pub(crate) fn new(slip: Slip, mut diagnostic: Diagnostic) -> Self {
        let name = slip.name();
        diagnostic.message +=
            &format!("\nif this is meant, add `#[lexgen(allow({name}))]` to the rule");
        Self { slip, rules: None, diagnostic }
    }

    pub(crate) fn between(self, rules: Option<(usize, usize)>) -> Self {
        Self { rules, ..self }
    }

    /// If it is about a rule that takes an opener: the index of that rule, and of the delimited rule.
    pub fn outrun(&self) -> Option<(usize, usize)> {
        self.rules.filter(|_| self.slip == Slip::OutrunOpener)
    }

    pub(crate) fn slip(&self) -> Slip {
        self.slip
    }

    /// A macro on stable Rust cannot warn, but it can use something that is deprecated. Setting the level
    /// of `warnings` too keeps `#![deny(warnings)]` from making that an error.
    pub(crate) fn to_deprecation(&self) -> TokenStream {
        let Diagnostic { place, message, .. } = &self.diagnostic;
        let (name, span) = (self.slip.name(), proc_macro2::Span::call_site());
        let (defined, used) = (Ident::new(name, span), Ident::new(name, place.first));
        quote! {
            #[warn(warnings, deprecated)]
            const _: () = {
                mod lexgen {
                    #[deprecated(note = #message)]
                    pub(super) const fn #defined() {}
                }
                lexgen::#used();
            };
        }
    }
}
