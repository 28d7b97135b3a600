//! The implementations that tie the enum to the runtime.

use super::names::{Header, Names};
use super::{captures, cloning, enums, handlers, storable, streamable};
use crate::emit::language::Language;
use crate::lower::Interface;
use lexgen_syntax::{attributes_named, mentions};
use proc_macro2::TokenStream;
use quote::quote;
use std::collections::HashSet;

/// The parts that come from the automaton.
pub(super) struct Bodies {
    pub module: TokenStream,
    pub language: Language,
    pub act: TokenStream,
    /// The implementations for lexgen-server, if this build has any use for them.
    pub roles: Option<TokenStream>,
}

impl Bodies {
    /// The parts for a lexer with no scanner, which never runs.
    pub fn placeholder(names: &Names<'_>) -> Self {
        let never = || quote!(::core::unreachable!());
        Self {
            module: TokenStream::new(),
            language: Language {
                automaton: never(),
                fingerprint: quote!(0),
                scan: never(),
                ..Language::default()
            },
            act: handlers::act(names, None, captures::placeholders),
            roles: super::roles(names, None),
        }
    }
}

/// The items of a lexer.
pub(crate) struct Code {
    /// The enums of tokens, of modes and of kinds.
    pub enums: TokenStream,
    pub implementations: TokenStream,
}

impl Code {
    pub fn into_tokens(self) -> TokenStream {
        self.enums.into_iter().chain(self.implementations).collect()
    }
}

/// Every item, each under `conditions` and under the enum's own.
pub(super) fn items(names: &Names<'_>, bodies: &Bodies, conditions: &TokenStream) -> Code {
    Code { enums: enums::all(names, conditions), implementations: all(names, bodies, conditions) }
}

/// Every item but the enums.
pub(super) fn all(names: &Names<'_>, bodies: &Bodies, conditions: &TokenStream) -> TokenStream {
    let Interface { attributes, variants, .. } = names.interface;
    let own = attributes_named(attributes, "cfg");
    let all = quote!(#conditions #own);
    // This one lint does look into macros. A crate that forbids it could not make a deprecated variant by hand either.
    let mut written = attributes.iter().chain(variants.iter().flat_map(|it| &it.attributes));
    let is_deprecated = written.any(|it| mentions(it, "deprecated"));
    let deprecated = is_deprecated.then(|| quote!(#[allow(deprecated)]));
    let parts = [
        Some(names.uses()),
        enums::kind_methods(names),
        Some(names.language(bodies)),
        Some(names.scan(bodies)),
        streamable::implementation(names),
        storable::implementation(names),
        bodies.roles.clone(),
    ];
    let module = &bodies.module;
    let constructors = names.constructors();
    quote! {
        #all #deprecated const _: () = { #constructors };
        #all #deprecated const _: () = { #(#parts)* #module };
    }
}

impl Names<'_> {
    fn constructors(&self) -> TokenStream {
        let Self { runtime, input, state, extra_lifetimes, visibility, .. } = self;
        let source = &self.interface.source;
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
        // The two functions hide any constant of the user's that would turn a parameter's name into a pattern.
        quote! {
            fn input() {}
            fn state() {}
            impl #parameters #token #bounds { #methods }
        }
    }

    /// Uses the enum, each kind and each inherited mode, so that `dead_code` does not report them. A program may
    /// need only some kinds, and may never enter a mode that others inherit from.
    fn uses(&self) -> TokenStream {
        let (Interface { modes, kind, .. }, runtime) = (self.interface, self.runtime);
        let Header { parameters, token, bounds } = self.header([]);
        let parents: HashSet<_> = modes.iter().flat_map(|it| &it.parents).collect();
        let parents = (0..modes.len())
            .filter(|&it| parents.contains(&modes[it].name))
            .map(|it| self.mode(it));
        let kinds = kind.iter().map(|_| quote!((&__token).kind()));
        quote! {
            impl #parameters #runtime::__v4::Uses<#token> for () #bounds {
                fn uses(__token: #token) {
                    let _ = (#(#parents,)* #(#kinds,)*);
                }
            }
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
