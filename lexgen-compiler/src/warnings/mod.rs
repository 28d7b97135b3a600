//! What is allowed in a specification, and is probably not what was meant.
//!
//! Such a thing is a *slip*. `in_patterns` has the slips that lowering finds in one literal or one regex.
//! `between_rules` has the slips that only the automaton shows.

pub(crate) mod between_rules;
pub(crate) mod in_patterns;

use lexgen_automata::grammar::Finding;
use lexgen_syntax::Pattern;
use lexgen_syntax::diagnostic::{Diagnostic, Place};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

/// A kind of slip. `docs/conflicts.md` explains each.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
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

/// What messages need to know of a rule.
pub(crate) struct WrittenRule {
    pub place: Place,
    /// The pattern, which for a delimited rule is the opener.
    pub pattern: Pattern,
    /// The slips that the rule or the enum allows.
    pub allowed: Vec<Slip>,
    /// Inside a macro, the file and the line of an included rule.
    pub origin: Option<(String, usize)>,
}

/// Gives a finding of the automata the places of its rules.
pub(crate) fn locate(finding: Finding, rules: &[WrittenRule]) -> Diagnostic {
    let diagnostic = Diagnostic::new(rules[finding.rule].place, finding.message);
    match finding.related {
        Some((rule, label)) => diagnostic.also(rules[rule].place, label),
        None => diagnostic,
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

    /// For `outrun_opener`: the index of the rule that takes the opener, and the index of the delimited rule.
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
