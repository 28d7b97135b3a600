//! `impl Logos`, for the crate lexgen-logos. Its `internal.rs` is what this code calls.
//!
//! The tables and the scanner are those of `lexer!`. They stand in a module of their own, while the
//! callbacks stand in a block, where they see the names around the enum.

use super::language::Language;
use super::literals::number;
use super::tables::{Tables, Wanted};
use super::{plain, scanner};
use crate::shared::{plain::Plain, profile::rustc_optimises};
use lexgen_automata::grammar::Grammar;
use lexgen_automata::machine::Machine;
use lexgen_automata::plan::Plan;
use lexgen_syntax::{flatten, is_punct, mentions};
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};
use syn::{Lifetime, spanned::Spanned};

/// The header and the associated types of the implementation.
pub(crate) struct Parts {
    /// The path of the crate.
    pub logos: TokenStream,
    pub parameters: TokenStream,
    /// The enum with its arguments.
    pub token: TokenStream,
    /// The lifetime of the input.
    pub source: Lifetime,
    pub text: bool,
    pub extras: TokenStream,
    pub error: TokenStream,
}

pub(crate) enum Callback {
    Path(TokenStream),
    Closure { parameter: TokenStream, body: TokenStream },
}

/// A kind that has a callback.
pub(crate) struct Arm {
    pub kind: usize,
    /// A skip has none.
    pub variant: Option<Ident>,
    pub has_value: bool,
    pub callback: Callback,
}

/// What each kind does.
pub(crate) struct Bodies {
    /// The name of the enum.
    pub name: Ident,
    /// The first kinds, which call nothing.
    pub plain: Vec<(Plain, Ident)>,
    pub arms: Vec<Arm>,
    pub error: Option<Callback>,
}

fn has_mark(code: &TokenStream, mark: char) -> bool {
    flatten(code.clone()).any(|(token, _)| is_punct(Some(&token), mark))
}

/// Whether code may leave its function early. A macro may hide a `return`.
fn may_return(code: &TokenStream) -> bool {
    mentions(code, "return") || has_mark(code, '?') || has_mark(code, '!')
}

impl Callback {
    /// A closure's body is pasted in, since rustc could not infer a closure's parameter in time.
    fn call(&self, logos: &TokenStream) -> TokenStream {
        // logos lets a callback use the name `Logos` with no import, even through a macro.
        let (Self::Path(code) | Self::Closure { body: code, .. }) = self;
        let import =
            (mentions(code, "Logos") || has_mark(code, '!')).then(|| quote!(use #logos::Logos;));
        let Self::Closure { parameter, body } = self else {
            return quote!({ #import #code(lex) });
        };
        let mut body: Vec<_> = body.clone().into_iter().collect();
        // The closure needed its brackets, so they get the macro's span and no lint calls them needless.
        if let [TokenTree::Group(brackets)] = &mut body[..] {
            brackets.set_span(self.span());
        }
        let block = quote!({ #import let #parameter = lex; #(#body)* });
        if may_return(code) { quote!(__internal::run(#[inline(always)] || #block)) } else { block }
    }

    /// Generated code that rustc's type errors will locate at the callback.
    fn span(&self) -> Span {
        let (Self::Path(tokens) | Self::Closure { body: tokens, .. }) = self;
        Span::call_site().located_at(tokens.span())
    }
}

impl Parts {
    fn input(&self) -> TokenStream {
        if self.text { quote!(::core::primitive::str) } else { quote!([::core::primitive::u8]) }
    }

    /// `impl Logos`, given the body of `lex`.
    fn implementation(&self, lex: &TokenStream) -> TokenStream {
        let (Self { logos, parameters, token, source, extras, error, .. }, input) =
            (self, self.input());
        quote! {
            #[automatically_derived]
            impl<#parameters> #logos::Logos<#source> for #token {
                type Error = #error;
                type Extras = #extras;
                type Source = #input;

                #[cfg_attr(not(debug_assertions), inline(always))]
                fn lex(
                    __lexer: &mut #logos::Lexer<#source, Self>,
                ) -> ::core::option::Option<
                    ::core::result::Result<Self, <Self as #logos::Logos<#source>>::Error>,
                > {
                    #lex
                }
            }
        }
    }
}

/// An implementation with no scanner, so that a mistake in an attribute causes no other errors.
pub(crate) fn placeholder(parts: &Parts) -> TokenStream {
    parts.implementation(&quote!(::core::unreachable!()))
}

pub(crate) fn lexer(
    parts: &Parts,
    bodies: &Bodies,
    stages: (&Grammar, &Machine, &Plan),
) -> TokenStream {
    let logos = &parts.logos;
    let implementation =
        parts.implementation(&quote!(#logos::internal::next::<Self, __scanner::Rules>(__lexer)));
    let (actions, rules) = (actions(parts, bodies), rules(parts, stages));
    quote! {
        const _: () = {
            #implementation
            #actions
            #rules
        };
    }
}

/// `impl Actions`, which holds the user's callbacks.
fn actions(parts: &Parts, Bodies { name, plain, arms, error }: &Bodies) -> TokenStream {
    let (Parts { logos, parameters, token, source, .. }, input) = (parts, parts.input());
    let plain: Vec<_> = plain.iter().map(|(plain, variant)| (*plain, variant)).collect();
    let plain = plain::token(name, &plain, parts.text, &quote!(#logos::internal::runtime));
    let error_type = quote!(<Self as #logos::Logos<#source>>::Error);
    let hint = |wanted| quote!(__internal::hint::<#wanted, _>(&__result).__apply(););
    let token_hints = [quote!(::core::result::Result), quote!(#logos::FilterResult)]
        .map(|result| hint(quote!(#result<Self, #error_type>)));
    let arms = arms.iter().map(|Arm { kind, variant, has_value, callback }| {
        let (kind, call, span) = (number(*kind), callback.call(logos), callback.span());
        let outcome = match (variant, has_value) {
            (None, _) => quote_spanned!(span=> __internal::after_skip(__result)),
            (Some(it), true) => {
                quote_spanned!(span=> __internal::after_token(#name::#it, __result))
            }
            (Some(it), false) => {
                quote_spanned!(span=> #(#token_hints)* __internal::after_token(|()| #name::#it, __result))
            }
        };
        quote!(#kind => { let __result = #call; #outcome })
    });
    let error = error.iter().map(|callback| {
        let (call, hint) = (callback.call(logos), hint(error_type.clone()));
        let error = quote_spanned!(callback.span()=> ::core::convert::Into::into(__result));
        quote! {
            #[inline]
            fn error(lex: &mut #logos::Lexer<#source, Self>) -> #error_type {
                let __result = #call;
                #hint
                #error
            }
        }
    });
    // As in logos, `Logos` is in scope, so that a callback can call `Other::lexer`.
    quote! {
        use #logos::{Logos as _, internal as __internal, internal::Unheeded as _};

        #[automatically_derived]
        impl<#parameters> __internal::Actions<#source> for #token {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn plain(
                __kind: ::core::primitive::u16,
                __input: &#source #input,
                __span: #logos::Span,
            ) -> ::core::option::Option<Self> {
                #plain
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn act(
                __kind: ::core::primitive::u16,
                lex: &mut #logos::Lexer<#source, Self>,
            ) -> __internal::Outcome<Self, #error_type> {
                match __kind {
                    #(#arms)*
                    _ => __internal::Outcome::Skip,
                }
            }

            #(#error)*
        }
    }
}

/// The tables and the scanner, behind the type `__scanner::Rules`.
fn rules(parts: &Parts, (grammar, machine, plan): (&Grammar, &Machine, &Plan)) -> TokenStream {
    let (logos, runtime) = (&parts.logos, quote!(runtime));
    let is_optimised = rustc_optimises();
    let tables = Tables::new(grammar, machine, &[], plan);
    let (constants, scanner) =
        (tables.constants(&Wanted::default()), scanner::mode(plan, &tables, 0, is_optimised));
    // lexgen-logos keeps the record of failures, in a size that is the same for every enum.
    let language = Language {
        is_optimised,
        is_inlined: plan.is_inlined,
        name_kind: plan.name_kind,
        automaton: quote!(AUTOMATON),
        fingerprint: quote!(FINGERPRINT),
        scan: scanner::call(0, &TokenStream::new(), &runtime),
        ..Language::default()
    };
    let language = language.items(&parts.input(), &quote!(runtime::SingleMode), &runtime);
    let first_bytes = first_bytes(grammar, machine).into_iter().map(number);
    quote! {
        #logos::internal::scanner_module! {
            use ::core::option::Option::Some;
            use self::__internal::runtime::{self, __v4 as rt};
            #constants
            #scanner

            pub(crate) struct Rules;

            impl runtime::Language for Rules {
                #language
            }

            impl __internal::Rules for Rules {
                const FIRST_BYTES: &'static [u64] = &[#(#first_bytes),*];
            }
        }
    }
}

/// For each class of `str` input, a bit for each byte from 0xC0 on that begins one of its characters.
fn first_bytes(grammar: &Grammar, machine: &Machine) -> Vec<u64> {
    let first_byte = |code: u32| match code {
        ..0x800 => code.max(0x80) >> 6,
        0x800..0x1_0000 => 0x20 | code >> 12,
        _ => 0x30 | code >> 18,
    };
    let mut sets = vec![0; if grammar.text { machine.alphabet.eof() } else { 0 }];
    for (first, last, class) in machine.alphabet.runs().filter(|run| grammar.text && run.1 >= 0x80)
    {
        (first_byte(first)..=first_byte(last)).for_each(|bit| sets[class] |= 1 << bit);
    }
    sets
}
