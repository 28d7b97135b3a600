//! The enums of a file that derive `Logos`, as the derive would get them.

use lexgen_compiler::internal::{Conditions, flatten, mentions};
use proc_macro2::{Span, TokenStream};
use quote::ToTokens;
use syn::punctuated::Punctuated;
use syn::spanned::Spanned;
use syn::visit::Visit;
use syn::{Attribute, DeriveInput, ItemEnum, Meta, Token};

pub struct Enum {
    pub item: DeriveInput,
    /// How many variants and patterns `cfg` and `cfg_attr` have taken out.
    pub parts_off: usize,
}

/// What a file holds for logos.
#[derive(Default)]
pub struct Enums {
    pub all: Vec<Enum>,
    /// The derives inside macros, which only rustc can expand.
    pub in_macros: Vec<Span>,
}

impl Enums {
    pub fn of(file: &syn::File, conditions: &Conditions) -> Self {
        let mut finder = Finder { conditions, found: Self::default() };
        finder.visit_file(file);
        finder.found
    }
}

/// The place of each `derive(…)` that lists `Logos`.
pub fn derives_in(tokens: TokenStream) -> Vec<Span> {
    let tokens: Vec<_> = flatten(tokens).collect();
    let derives = tokens.iter().enumerate().filter(|(at, (word, depth))| {
        let mut list = tokens[at + 1..].iter().take_while(|it| it.1 > *depth);
        mentions(word, "derive") && list.any(|it| mentions(&it.0, "Logos"))
    });
    derives.map(|(_, (word, _))| word.span()).collect()
}

struct Finder<'a> {
    conditions: &'a Conditions,
    found: Enums,
}

impl Finder<'_> {
    fn holds(&self, predicate: TokenStream) -> bool {
        let span = predicate.span();
        matches!(self.conditions.evaluate(predicate, span), Ok(Some(true)))
    }

    /// Replaces each `cfg_attr` by what it holds, or by nothing. Gives the number of logos's that went.
    fn settle(&self, attributes: &mut Vec<Attribute>) -> usize {
        let (mut pending, mut off) = (std::mem::take(attributes), 0);
        pending.reverse();
        while let Some(attribute) = pending.pop() {
            let list = attribute.parse_args_with(Punctuated::<Meta, Token![,]>::parse_terminated);
            let list = list.ok().filter(|_| attribute.path().is_ident("cfg_attr"));
            let mut parts = list.into_iter().flatten();
            match parts.next() {
                None => attributes.push(attribute),
                Some(predicate) if self.holds(predicate.to_token_stream()) => {
                    pending.extend(parts.rev().map(|meta| Attribute { meta, ..attribute.clone() }));
                }
                Some(_) => {
                    let names = ["logos", "token", "regex"];
                    off += parts
                        .filter(|it| names.iter().any(|name| it.path().is_ident(name)))
                        .count();
                }
            }
        }
        off
    }

    fn is_on(&self, attributes: &[Attribute]) -> bool {
        let lists = attributes.iter().filter_map(|it| it.meta.require_list().ok());
        lists.filter(|it| it.path.is_ident("cfg")).all(|it| self.holds(it.tokens.clone()))
    }
}

impl Visit<'_> for Finder<'_> {
    fn visit_item_enum(&mut self, item: &ItemEnum) {
        if item.attrs.iter().all(|it| derives_in(it.to_token_stream()).is_empty()) {
            return;
        }
        let mut item = item.clone();
        let mut parts_off = self.settle(&mut item.attrs);
        for mut variant in std::mem::take(&mut item.variants) {
            parts_off += self.settle(&mut variant.attrs);
            if self.is_on(&variant.attrs) {
                item.variants.push(variant);
            } else {
                parts_off += 1;
            }
        }
        self.found.all.push(Enum { item: item.into(), parts_off });
    }

    fn visit_macro(&mut self, call: &syn::Macro) {
        self.found.in_macros.extend(derives_in(call.tokens.clone()));
    }
}
