//! The enums, and the implementations that tie them to the runtime.

use super::literals::number;
use crate::lower::Interface;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use syn::{Attribute, Lifetime};

/// The parts that come from the automaton and the rules.
pub(super) struct Bodies {
    pub module: TokenStream,
    pub mode_depth: usize,
    pub state_words: usize,
    pub automaton: TokenStream,
    pub fill: TokenStream,
    pub plain: TokenStream,
    pub act: TokenStream,
}

pub(super) struct Definitions<'a> {
    pub interface: &'a Interface,
    pub runtime: &'a TokenStream,
    pub error: TokenStream,
    input: TokenStream,
    state: TokenStream,
    /// The name of the mode enum, if there are modes.
    mode_enum: Option<Ident>,
    /// The lifetimes that the input and the state have and the enum does not.
    extra_lifetimes: Vec<Lifetime>,
}

/// A doc comment for an item that the user gave none.
fn default_doc(attributes: &[Attribute], doc: Option<String>) -> TokenStream {
    let is_documented = attributes.iter().any(|attribute| attribute.path().is_ident("doc"));
    let doc = doc.filter(|_| !is_documented).map(|doc| quote!(#[doc = #doc]));
    quote!(#doc #(#attributes)*)
}

impl<'a> Definitions<'a> {
    pub fn new(interface: &'a Interface, runtime: &'a TokenStream) -> Self {
        let mut extra_lifetimes = Vec::new();
        for lifetime in
            [interface.source.clone()].into_iter().chain(interface.state_and_error_lifetimes())
        {
            let is_own = interface.generics.lifetimes().any(|own| own.lifetime == lifetime);
            if !is_own && !extra_lifetimes.contains(&lifetime) {
                extra_lifetimes.push(lifetime);
            }
        }
        Self {
            interface,
            runtime,
            error: interface.error.clone().unwrap_or(quote!(&'static ::core::primitive::str)),
            input: if interface.text {
                quote!(::core::primitive::str)
            } else {
                quote!([::core::primitive::u8])
            },
            state: interface.state.clone().unwrap_or(quote!(())),
            mode_enum: (interface.modes.len() > 1).then(|| format_ident!("{}Mode", interface.name)),
            extra_lifetimes,
        }
    }

    fn mode_type(&self) -> TokenStream {
        let runtime = self.runtime;
        self.mode_enum.as_ref().map_or(quote!(#runtime::SingleMode), |name| quote!(#name))
    }

    /// The path of each mode.
    pub fn modes(&self) -> impl Iterator<Item = TokenStream> {
        let mode_type = self.mode_type();
        self.interface
            .modes
            .iter()
            .map(|mode| &mode.name)
            .map(move |name| quote!(#mode_type::#name))
    }

    pub fn emit(&self, bodies: Bodies) -> TokenStream {
        let Interface { attributes, visibility, name, generics, .. } = self.interface;
        let variants = self.interface.variants.iter().map(|variant| {
            let (name, attributes) =
                (&variant.name, default_doc(&variant.attributes, variant.doc.clone()));
            let value = variant.value.as_ref().map(|value| quote!((#value)));
            quote!(#attributes #name #value)
        });
        let conditions: Vec<_> = attributes.iter().filter(|it| it.path().is_ident("cfg")).collect();
        let mode_enum = self.mode_enum().map(|item| quote!(#(#conditions)* #item));
        let (module, constructors) = (&bodies.module, self.constructors());
        let (language, scan, streamable) =
            (self.language(&bodies), self.scan(&bodies), self.streamable());
        quote! {
            #(#attributes)*
            #visibility enum #name #generics { #(#variants),* }

            #mode_enum

            #(#conditions)*
            #[allow(
                clippy::elidable_lifetime_names,
                clippy::match_same_arms,
                clippy::match_single_binding,
                clippy::too_many_lines,
                reason = "one form serves every specification"
            )]
            const _: () = {
                #constructors
                #language
                #scan
                #streamable
                #module
            };
        }
    }

    fn mode_enum(&self) -> Option<TokenStream> {
        let (name, visibility) = (self.mode_enum.as_ref()?, &self.interface.visibility);
        let doc = format!(" The modes of the lexer for `{}`.", self.interface.name);
        let variants = self.interface.modes.iter().map(|mode| {
            let name = &mode.name;
            let attributes = default_doc(&mode.attributes, Some(format!(" The mode `{name}`.")));
            quote!(#attributes #name)
        });
        Some(quote! {
            #[doc = #doc]
            #[derive(
                ::core::fmt::Debug,
                ::core::clone::Clone,
                ::core::marker::Copy,
                ::core::cmp::PartialEq,
                ::core::cmp::Eq,
                ::core::hash::Hash,
            )]
            #visibility enum #name { #(#variants),* }
        })
    }

    /// The enum's lifetimes and some more, for an `impl`; and the enum's type.
    fn header<'l>(&self, extra: impl Iterator<Item = &'l Lifetime>) -> (TokenStream, TokenStream) {
        let Interface { name, generics, .. } = self.interface;
        let (own, (_, arguments, _)) = (generics.lifetimes(), generics.split_for_impl());
        (quote!(<#(#own,)* #(#extra),*>), quote!(#name #arguments))
    }

    fn constructors(&self) -> TokenStream {
        let Self { runtime, input, state, extra_lifetimes, .. } = self;
        let Interface { visibility, source, .. } = self.interface;
        let (generics, token) = self.header([].iter());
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
            impl #generics #token { #methods }
        }
    }

    fn language(
        &self,
        Bodies { mode_depth, state_words, automaton, fill, .. }: &Bodies,
    ) -> TokenStream {
        let Self { runtime, input, .. } = self;
        let ((generics, token), mode) = (self.header([].iter()), self.mode_type());
        let (depth, state_words) = (number(*mode_depth), number(*state_words));
        quote! {
            impl #generics #runtime::Language for #token {
                type Input = #input;
                type Mode = #mode;
                type Stack = [#mode; #depth];
                type StateSet = [::core::primitive::u64; #state_words];
                const MAIN: #mode = #mode::Main;

                #[inline]
                fn automaton() -> &'static #runtime::__v1::Automaton {
                    #automaton
                }

                #[inline]
                fn mode_index(__mode: #mode) -> ::core::primitive::usize {
                    __mode as ::core::primitive::usize
                }

                #[inline]
                fn fill(
                    __mode: #mode,
                    __batch: &mut #runtime::__v1::Batch,
                    __bytes: &[::core::primitive::u8],
                    __certain: ::core::primitive::usize,
                ) {
                    #fill
                }
            }
        }
    }

    fn scan(&self, Bodies { plain, act, .. }: &Bodies) -> TokenStream {
        let Self { runtime, input, state, error, .. } = self;
        let source = &self.interface.source;
        let (generics, token) = self.header(self.extra_lifetimes.iter());
        let item = quote!(#runtime::Item<Self, #error>);
        quote! {
            impl #generics #runtime::Scan<#source, #state> for #token {
                type Error = #error;

                #[inline]
                fn plain(
                    __kind: ::core::primitive::u16,
                    __input: &#source #input,
                    __span: #runtime::Span,
                ) -> ::core::option::Option<Self> {
                    #plain
                }

                #[inline]
                fn act(
                    __kind: ::core::primitive::u16,
                    __lex: &mut #runtime::Context<'_, #source, Self, #state>,
                ) -> ::core::result::Result<::core::option::Option<Self>, #runtime::ErrorKind<#error>> {
                    #act
                }

                fn clone_item(__item: &#item) -> ::core::option::Option<#item> {
                    #runtime::__v1_try_clone!(__item)
                }
            }
        }
    }

    /// Absent where a token could not borrow from a stream's buffer for just one call.
    fn streamable(&self) -> Option<TokenStream> {
        let Self { runtime, state, error, .. } = self;
        let Interface { name, generics, source, .. } = self.interface;
        if self.interface.state_and_error_lifetimes().contains(source)
            || generics.lifetimes().any(|param| !param.bounds.is_empty())
        {
            return None;
        }
        let arguments = generics.lifetimes().map(|param| &param.lifetime);
        let arguments =
            arguments.map(|it| if it == source { quote!('__buffer) } else { quote!(#it) });
        let (generics, token) = self.header(self.extra_lifetimes.iter().filter(|it| *it != source));
        Some(quote! {
            impl #generics #runtime::Streamable<#state> for #token {
                type Error = #error;
                type Token<'__buffer> = #name<#(#arguments),*>;
            }
        })
    }
}
