//! Having rustc evaluate `cfg` predicates, which a macro cannot do itself.
//!
//! rustc removes the fields that are off before it calls a derive. So the macro expands to a *probe*, a
//! struct with one field for each predicate, and with the macro's input in an attribute:
//!
//! ```text
//! #[derive(__Probe)]
//! #[lexgen_probe(["unix", "test"] ...)]
//! struct __TokenProbe0 { #[cfg(unix)] _0: (), #[cfg(test)] _1: () }
//! ```
//!
//! The derive sees which fields are left, and runs the pipeline again with those answers. One probe
//! settles any number of predicates. A mode or a file that is then on may need a second probe.

use lexgen_syntax::{Conditions, flatten};
use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use quote::{format_ident, quote};
use std::collections::HashSet;

/// The macro's input.
pub(crate) struct Request {
    /// The path of the runtime crate.
    pub runtime: TokenStream,
    pub specification: TokenStream,
    pub conditions: Conditions,
}

impl Request {
    /// The probe for the predicates that `conditions` could not decide, in the enum `name`.
    pub fn probe(&self, name: &Ident, conditions: &Conditions) -> TokenStream {
        let Self { runtime, specification, .. } = self;
        let (answers, (keys, predicates)): (_, (Vec<_>, Vec<_>)) =
            (conditions.to_tokens(), conditions.undecided().unzip());
        let fields = (0..keys.len()).map(|index| format_ident!("_{index}"));
        let mut name = format_ident!("__{}Probe{}", name, conditions.assumptions());
        name.set_span(proc_macro2::Span::call_site());
        quote! {
            #[derive(#runtime::__Probe)]
            #[lexgen_probe([#(#keys)*] [#answers] [#runtime] [#specification])]
            struct #name { #(#[cfg(#predicates)] #fields: (),)* }
        }
    }

    /// Reads a probe as the derive gets it.
    pub fn from_probe(probe: TokenStream) -> Option<Self> {
        let outer = groups(probe);
        let attribute = outer.iter().find(|it| it.delimiter() == Delimiter::Bracket)?;
        let parts = groups(groups(attribute.stream()).first()?.stream());
        let [keys, answers, runtime, specification] = &parts[..] else { return None };
        let fields = outer.last()?.stream().into_iter().map(|token| token.to_string());
        let fields: HashSet<_> = fields.collect();
        let keys = flatten(keys.stream()).map(|(key, _)| key).enumerate();
        let new = keys.map(|(index, key)| (key, fields.contains(&format!("_{index}"))));
        let mut answers = answers.stream();
        answers.extend(new.map(|(key, holds)| quote!(#key #holds,)));
        Some(Self {
            runtime: runtime.stream(),
            specification: specification.stream(),
            conditions: Conditions::from_tokens(answers),
        })
    }
}

fn groups(tokens: TokenStream) -> Vec<Group> {
    let group = |token| if let TokenTree::Group(group) = token { Some(group) } else { None };
    tokens.into_iter().filter_map(group).collect()
}
