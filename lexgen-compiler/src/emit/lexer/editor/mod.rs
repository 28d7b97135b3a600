//! What `lexer!` expands to in rust-analyzer. Nothing is ever built from this code.
//!
//! An editor understands a word of the specification by finding that word's span in the expansion. So each word becomes
//! a piece of Rust that means the same, in a function that is never called:
//!
//! ```text
//! Int(u64) = digit+ if after(Dot) -> pop => parse;
//!
//! let _: u64;
//! __lexgen::pattern::digit;
//! __lexgen::guard::after;
//! if let Token::Dot { .. } = value() {}
//! __lexgen::transition::pop;
//! action::<_, _, u64>(__lex, parse);
//! ```
//!
//! To complete a word, rust-analyzer expands the macro a second time with a marker at the cursor. It then reads the
//! real expansion at the marker's offset, so **the two expansions must be the same up to the marker**. That is why the
//! function comes first, has the items in the order written, and has a word even for each gap where one could be typed.

mod actions;
mod docs;
mod words;

use super::enums;
use super::implementations::{self, Bodies};
use super::names::{Header, Names, Target};
use crate::lower::Interface;
use lexgen_syntax::{Specification, attributes_named};
use proc_macro2::{Span, TokenStream};
use quote::quote;
use std::collections::HashSet;
use syn::Lifetime;

/// The function with the specification's words, and then the lexer's types and methods with no scanner.
pub(crate) fn for_editor(
    specification: &Specification,
    mut interface: Interface,
    runtime: &TokenStream,
) -> TokenStream {
    if !interface.has_enums() {
        return TokenStream::new();
    }
    let target = Target::of_macro(runtime);
    let rules = rules(specification, &Names::new(&interface, &target));
    docs::describe_variants(specification, &mut interface);
    let enums = enums::all(&Names::new(&interface, &target), &target.conditions);
    // The function has the actions already. A hover would repeat itself for each further use of a variant's word.
    interface.handlers.clear();
    interface.variants.iter_mut().for_each(|it| it.name.set_span(Span::call_site()));
    let names = Names::new(&interface, &target);
    let rest = implementations::all(&names, &Bodies::placeholder(&names), &target.conditions);
    quote!(#rules #enums #rest)
}

/// The function is a method of the enum, since an action may name `Self` and the enum's parameters.
fn rules(specification: &Specification, names: &Names<'_>) -> TokenStream {
    let Names { interface, runtime, state, extra_lifetimes, .. } = names;
    let (source, lex) = (&interface.source, Lifetime::new("'__lex", Span::call_site()));
    let context = quote!(#runtime::Context<#lex, #source, Self, #state>);
    let Header { parameters, token, bounds } = names.header(extra_lifetimes.iter().chain([&lex]));
    let captures = actions::Captures::new(specification, interface);
    let mut defined = HashSet::new();
    let items = specification.outline.iter().map(|entry| {
        let rule = entry.rule.map(|index| &specification.rules[index]);
        let captures = captures.of(entry, rule);
        let defines = rule.is_some_and(|it| defined.insert(&it.name));
        let words = words::statements(names, entry, &captures, defines);
        let actions = actions::statements(names, entry, rule, &captures);
        quote!(#words #actions)
    });
    let (own, lets) = (attributes_named(&interface.attributes, "cfg"), docs::lets(specification));
    quote! {
        #own const _: () = {
            impl #parameters __Rules<#context> for #token #bounds {
                fn __rules(__lex: &mut #context) { #(#items)* }
            }
            trait __Rules<C> {
                fn __rules(lex: &mut C);
            }
            mod __lexgen {
                pub use #runtime::__words::*;
                #[allow(non_upper_case_globals)]
                pub mod pattern {
                    use super::Pattern;
                    pub use #runtime::__words::pattern::*;
                    #lets
                }
            }
        };
    }
}
