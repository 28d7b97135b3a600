//! The items of the runtime's `Language` trait, which lead the runtime to the tables and scanners.

use super::{closers::Room, literals::number};
use proc_macro2::TokenStream;
use quote::quote;
use std::ops::Range;

#[derive(Default)]
pub(super) struct Language {
    pub mode_depth: usize,
    /// The size of a set of states in the record of failures, in words of 64 bits.
    pub state_words: usize,
    pub closer_room: Room,
    /// If there are `after` guards: the number of groups, and an expression for the group of `__token`.
    pub groups: Option<(usize, TokenStream)>,
    pub has_eof_rules: bool,
    pub has_skip_actions: bool,
    pub is_optimised: bool,
    pub is_inlined: bool,
    pub name_kind: Option<u16>,
    pub steering_kinds: Range<usize>,
    /// An expression for the tables.
    pub automaton: TokenStream,
    /// An expression for the hash of the tables.
    pub fingerprint: TokenStream,
    /// An expression that scans in `__mode`.
    pub scan: TokenStream,
}

impl Language {
    pub fn items(
        &self,
        input: &TokenStream,
        mode: &TokenStream,
        runtime: &TokenStream,
    ) -> TokenStream {
        let Self { has_eof_rules, is_optimised, is_inlined, automaton, fingerprint, scan, .. } =
            self;
        let (depth, state_words) = (number(self.mode_depth), number(self.state_words));
        let mut stack = match self.has_skip_actions {
            true => quote!([#mode; #depth]),
            false => quote!(#runtime::__v4::BareStack<#mode, #depth>),
        };
        let group = self.groups.as_ref().map(|(count, group)| {
            let count = number(*count);
            stack = quote!(#runtime::__v4::WithPrevious<#stack, #count>);
            quote! {
                #[inline(always)]
                fn __group(__token: &Self) -> ::core::primitive::u16 {
                    #group
                }
            }
        });
        let with_sizes = |name: TokenStream, sizes: &[usize]| {
            let sizes = sizes.iter().copied().map(number);
            quote!(#runtime::__v4::#name<#state_words, #(#sizes),*>)
        };
        let state_set = match self.closer_room {
            Room::Literals => quote!([::core::primitive::u64; #state_words]),
            Room::Captures(sizes) => with_sizes(quote!(WithClosers), &sizes),
            Room::Patterns(sizes) => with_sizes(quote!(WithPatterns), &sizes),
        };
        let name_kind = self.name_kind.iter().copied().map(number);
        let steering_kinds = (!self.steering_kinds.is_empty()).then(|| {
            let [start, end] = [self.steering_kinds.start, self.steering_kinds.end].map(number);
            quote!(const STEERING_KINDS: [::core::primitive::u16; 2] = [#start, #end];)
        });
        quote! {
            type Input = #input;
            type Mode = #mode;
            type Stack = #stack;
            type StateSet = #state_set;
            const MAIN: #mode = #mode::Main;
            const EOF_RULES: ::core::primitive::bool = #has_eof_rules;
            const IS_OPTIMISED: ::core::primitive::bool = #is_optimised;
            const IS_INLINED: ::core::primitive::bool = #is_inlined;
            const FINGERPRINT: ::core::option::Option<::core::primitive::u64> = ::core::option::Option::Some(#fingerprint);
            #(const NAME_KIND: ::core::option::Option<::core::primitive::u16> = ::core::option::Option::Some(#name_kind);)*
            #steering_kinds

            #[inline(always)]
            fn automaton() -> &'static #runtime::__v4::Automaton {
                #automaton
            }

            #[inline(always)]
            fn mode_index(__mode: #mode) -> ::core::primitive::usize {
                __mode as ::core::primitive::usize
            }

            #group

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn scan<const __DROPS_SKIPS: ::core::primitive::bool>(
                __mode: #mode,
                __masks: &mut #runtime::__v4::Masks,
                __bytes: &[::core::primitive::u8],
                __pos: ::core::primitive::usize,
            ) -> #runtime::__v4::Match {
                #scan
            }
        }
    }
}
