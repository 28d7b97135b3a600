//! The implementations that tie the enum to the runtime.

use super::names::{Header, Names};
use super::{cloning, enums, handlers, storable, streamable};
use crate::emit::language::Language;
use crate::lower::Interface;
use lexgen_syntax::{attributes_named, mentions};
use proc_macro2::TokenStream;
use quote::quote;

/// The parts that come from the automaton.
pub(super) struct Bodies {
    pub module: TokenStream,
    pub language: Language,
    pub act: TokenStream,
}

/// Every item, each under `conditions` and under the enum's own.
pub(super) fn items(names: &Names<'_>, bodies: &Bodies, conditions: &TokenStream) -> TokenStream {
    let Interface { attributes, variants, .. } = names.interface;
    let own = attributes_named(attributes, "cfg");
    let all = quote!(#conditions #own);
    let tokens = enums::tokens(names.interface);
    let others = [enums::modes(names), enums::kinds(names.interface)].into_iter().flatten();
    let mut written = attributes.iter().chain(variants.iter().flat_map(|it| &it.attributes));
    let is_deprecated = written.any(|it| mentions(it, "deprecated"));
    let deprecated = is_deprecated.then(|| quote!(deprecated,));
    let parts = [
        Some(names.constructors()),
        enums::kind_methods(names),
        Some(names.language(bodies)),
        Some(names.scan(bodies)),
        streamable::implementation(names),
        storable::implementation(names),
    ];
    let module = &bodies.module;
    quote! {
        #conditions #tokens

        #(#all #others)*

        #all
        #[allow(
            #deprecated
            clippy::borrowed_box,
            clippy::elidable_lifetime_names,
            clippy::inline_always,
            clippy::match_same_arms,
            clippy::match_single_binding,
            clippy::match_wildcard_for_single_variants,
            clippy::ref_option_ref,
            clippy::too_many_lines,
            reason = "one form serves every specification"
        )]
        const _: () = {
            #(#parts)*
            #module
        };
    }
}

impl Names<'_> {
    fn constructors(&self) -> TokenStream {
        let Self { runtime, input, state, extra_lifetimes, .. } = self;
        let Interface { visibility, source, .. } = self.interface;
        let Header { parameters, token, bounds } = self.header([]);
        let lexer = quote!(#runtime::Lexer<#source, Self, #state>);
        let methods = if self.interface.state.is_none() {
            quote! {
                /// Returns an iterator over the tokens of `input`.
                #[inline]
                #[must_use]
                #visibility fn lexer<#(#extra_lifetimes),*>(input: &#source #input) -> #lexer {
                    #runtime::Lexer::new(input, ())
                }
            }
        } else {
            // A bound with `for` may be false; the method then just cannot be called.
            quote! {
                /// Returns an iterator over the tokens of `input`, starting with the default state.
                #[inline]
                #[must_use]
                #visibility fn lexer<#(#extra_lifetimes),*>(input: &#source #input) -> #lexer
                where
                    for<'__any> #state: ::core::default::Default,
                {
                    #runtime::Lexer::new(input, <#state as ::core::default::Default>::default())
                }

                /// Returns an iterator over the tokens of `input`, starting with `state`.
                #[inline]
                #[must_use]
                #visibility fn lexer_with_state<#(#extra_lifetimes),*>(input: &#source #input, state: #state) -> #lexer {
                    #runtime::Lexer::new(input, state)
                }
            }
        };
        quote! {
            #[allow(
                dead_code,
                private_bounds,
                private_interfaces,
                clippy::extra_unused_lifetimes,
                reason = "a program may need only one way to start"
            )]
            impl #parameters #token #bounds { #methods }
        }
    }

    fn language(&self, bodies: &Bodies) -> TokenStream {
        let Header { parameters, token, bounds } = self.header([]);
        let items = bodies.language.items(&self.input, &self.mode_type(), self.runtime);
        let runtime = self.runtime;
        quote!(impl #parameters #runtime::Language for #token #bounds { #items })
    }

    fn scan(&self, Bodies { act, .. }: &Bodies) -> TokenStream {
        let Self { runtime, input, state, error, .. } = self;
        let (source, plain, clone_item) =
            (&self.interface.source, handlers::plain(self), cloning::clone_item(self));
        let copy_for_rerun = cloning::copy_for_rerun(self);
        let Header { parameters, token, bounds } = self.header(&self.extra_lifetimes);
        let item = quote!(#runtime::Item<Self, #error>);
        quote! {
            impl #parameters #runtime::Scan<#source, #state> for #token #bounds {
                type Error = #error;

                #[cfg_attr(not(debug_assertions), inline(always))]
                fn plain(
                    __kind: ::core::primitive::u16,
                    __input: &#source #input,
                    __span: #runtime::Span,
                ) -> ::core::option::Option<Self> {
                    #plain
                }

                #[cfg_attr(not(debug_assertions), inline(always))]
                fn act(
                    __kind: ::core::primitive::u16,
                    __lex: &mut #runtime::Context<'_, #source, Self, #state>,
                ) -> ::core::result::Result<::core::option::Option<Self>, #runtime::ErrorKind<#error>> {
                    #act
                }

                #[inline]
                fn clone_item(__item: &#item) -> ::core::option::Option<#item> {
                    #clone_item
                }

                #copy_for_rerun
            }
        }
    }
}
