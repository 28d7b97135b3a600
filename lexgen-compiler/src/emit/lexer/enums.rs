//! The enums of tokens, of modes and of kinds.

use super::names::{Header, Names};
use crate::emit::literals::number;
use crate::lower::{Interface, Variant};
use lexgen_syntax::{Field, attributes_named, filter_attributes, flatten};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use syn::Attribute;

/// The attributes, with `doc` before them if they hold no doc comment.
fn default_doc<'a>(
    attributes: impl IntoIterator<Item = &'a Attribute> + Clone,
    doc: Option<String>,
) -> TokenStream {
    let is_documented =
        attributes.clone().into_iter().any(|attribute| attribute.path().is_ident("doc"));
    let (doc, attributes) =
        (doc.filter(|_| !is_documented).map(|doc| quote!(#[doc = #doc])), attributes.into_iter());
    quote!(#doc #(#attributes)*)
}

fn discriminant(variant: &Variant) -> Option<TokenStream> {
    variant.discriminant.as_ref().map(|value| quote!(= #value))
}

fn fields(variant: &Variant) -> Option<TokenStream> {
    let fields = variant.fields.iter().map(|Field { attributes, name, ty, .. }| {
        let name = name.iter();
        quote!(#(#attributes)* #(#name:)* #ty)
    });
    Some(match variant.fields.first()?.name {
        Some(_) => quote!({ #(#fields),* }),
        None => quote!((#(#fields),*)),
    })
}

fn derives() -> TokenStream {
    quote!(
        ::core::fmt::Debug,
        ::core::clone::Clone,
        ::core::marker::Copy,
        ::core::cmp::PartialEq,
        ::core::cmp::Eq,
        ::core::hash::Hash
    )
}

/// The three enums, each under `conditions` and under the token enum's own.
pub(super) fn all(names: &Names<'_>, conditions: &TokenStream) -> TokenStream {
    let own = attributes_named(&names.interface.attributes, "cfg");
    let tokens = tokens(names.interface);
    let others = [modes(names), kinds(names.interface)].into_iter().flatten();
    quote!(#conditions #tokens #(#conditions #own #others)*)
}

fn tokens(
    Interface { attributes, visibility, name, generics, variants, .. }: &Interface,
) -> TokenStream {
    let variants = variants.iter().map(|variant| {
        let (name, attributes) =
            (&variant.name, default_doc(&variant.attributes, variant.doc.clone()));
        let (fields, discriminant) = (fields(variant), discriminant(variant));
        quote!(#attributes #name #fields #discriminant)
    });
    let bounds = &generics.where_clause;
    quote!(#(#attributes)* #visibility enum #name #generics #bounds { #(#variants),* })
}

fn modes(Names { interface, mode_enum, .. }: &Names<'_>) -> Option<TokenStream> {
    let (name, visibility, derives) = (mode_enum.as_ref()?, &interface.visibility, derives());
    let doc = format!(" The modes of the lexer for `{}`.", interface.name);
    let variants = interface.modes.iter().map(|mode| {
        let name = &mode.name;
        let attributes = default_doc(&mode.attributes, Some(format!(" The mode `{name}`.")));
        quote!(#attributes #name)
    });
    let own = &interface.mode_attributes;
    Some(quote!(#[doc = #doc] #[derive(#derives)] #own #visibility enum #name { #(#variants),* }))
}

fn kinds(interface: &Interface) -> Option<TokenStream> {
    let (name, visibility, derives) = (interface.kind.as_ref()?, &interface.visibility, derives());
    let doc = format!(" The variants of `{}`, without their values.", interface.name);
    let variants = interface.variants.iter().map(|variant| {
        let own = variant.attributes.iter().filter(|it| it.path().is_ident("doc"));
        let doc = default_doc(
            own,
            Some(variant.doc.clone().unwrap_or(format!(" The kind `{}`.", variant.name))),
        );
        let (name, discriminant) = (&variant.name, discriminant(variant));
        quote!(#doc #name #discriminant)
    });
    // The discriminants need the same integer type.
    let repr = filter_attributes(&interface.attributes, &|meta| {
        let mut words = flatten(meta.iter().cloned().collect()).map(|(token, _)| token);
        words.next().filter(|word| word.to_string() == "repr")?;
        words.find(|it| it.to_string().starts_with(['u', 'i'])).map(|it| quote!(repr(#it)))
    });
    let (lints, own) =
        (attributes_named(&interface.attributes, "allow"), &interface.kind_attributes);
    Some(quote! {
        #[doc = #doc]
        #[derive(#derives, ::core::cmp::PartialOrd, ::core::cmp::Ord)]
        #lints
        #repr
        #own
        #visibility enum #name { #(#variants),* }
    })
}

/// `HTTPStatus` and `HTTP_STATUS` become `http status`.
fn in_words(name: &Ident) -> String {
    let chars: Vec<_> = name.to_string().trim_start_matches("r#").chars().collect();
    let mut words = String::new();
    for (at, &c) in chars.iter().enumerate() {
        let after_lower = at > 0 && (chars[at - 1].is_lowercase() || chars[at - 1].is_numeric());
        if c == '_'
            || (c.is_uppercase()
                && (after_lower || chars.get(at + 1).is_some_and(|it| it.is_lowercase())))
        {
            words.push(' ');
        }
        words.extend(c.to_lowercase().filter(|&c| c != '_'));
    }
    words.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// A variant's name in a parser's error message.
fn display(variant: &Variant) -> String {
    let visible = |c: char| if c.is_control() { c.escape_debug().to_string() } else { c.into() };
    let shown = |text: &str| format!("`{}`", text.chars().map(visible).collect::<String>());
    let description = || variant.description.as_ref().map(|it| it.value());
    let spellings = || {
        let shown: Vec<_> = variant.spellings()?.into_iter().map(shown).collect();
        let (last, others) = shown.split_last()?;
        Some(if others.is_empty() {
            last.clone()
        } else {
            format!("{} or {last}", others.join(", "))
        })
    };
    let given = variant.display.as_ref().map(|it| it.value());
    (given.or_else(|| variant.literal().map(shown)).or_else(description).or_else(spellings))
        .unwrap_or_else(|| in_words(&variant.name))
}

/// An expression for the group of `__token`, as `after` guards know it.
pub(super) fn group(Interface { name, variants, .. }: &Interface) -> TokenStream {
    let arms = variants.iter().map(|Variant { name: variant, group, .. }| {
        let group = number(*group);
        quote!(#name::#variant { .. } => #group,)
    });
    quote!(match *__token { #(#arms)* })
}

pub(super) fn kind_methods(names: &Names<'_>) -> Option<TokenStream> {
    let (Interface { name, variants, kind, .. }, visibility) = (names.interface, &names.visibility);
    let (kind, Header { parameters, token, bounds }) = (kind.as_ref()?, names.header([]));
    let (all, count): (Vec<_>, _) =
        (variants.iter().map(|it| &it.name).collect(), number(variants.len()));
    let values = variants.iter().map(|it| {
        it.fields
            .first()
            .map(|first| if first.name.is_some() { quote!({ .. }) } else { quote!((..)) })
    });
    let option = quote!(::core::option::Option);
    let literals = variants
        .iter()
        .map(|it| it.literal().map_or(quote!(#option::None), |text| quote!(#option::Some(#text))));
    let displays = variants.iter().map(display);
    // A variant hides a constant of the same name.
    let hidden = all.iter().any(|name| *name == "ALL").then(|| {
        let mut names = (1..).map(|count| format_ident!("ALL{}", "_KINDS".repeat(count)));
        names.find(|name| !all.contains(&name))
    });
    let list = hidden.flatten().unwrap_or_else(|| format_ident!("ALL"));
    let (runtime, words) = (names.runtime, number(variants.len().div_ceil(64)));
    let (bits, indices) =
        (quote!([::core::primitive::u64; #words]), (0..variants.len()).map(number));
    // A variant may be named `kind`, so `__kind` makes no call by path.
    Some(quote! {
        impl #parameters #runtime::__v4::HasKind for #token #bounds {
            type Kind = #kind;

            #[inline(always)]
            fn __kind(__token: &Self) -> #kind {
                __token.kind()
            }
        }

        impl #runtime::__v4::TokenKind for #kind {
            type __Bits = #bits;
            const __NO_BITS: #bits = [0; #words];
            const __ALL: &'static [Self] = &#kind::#list;

            #[inline(always)]
            fn __index(__kind: Self) -> ::core::primitive::usize {
                match __kind { #(#kind::#all => #indices,)* }
            }
        }

        impl #parameters #token #bounds {
            /// The variant of this token, without its value.
            #[inline]
            #[must_use]
            #visibility const fn kind(&self) -> #kind {
                match *self { #(#name::#all #values => #kind::#all,)* }
            }
        }

        impl #kind {
            /// Every kind, in the order of the variants.
            #visibility const #list: [Self; #count] = [#(#kind::#all),*];

            /// The text of such a token, if that is always one literal.
            #[must_use]
            #visibility const fn literal(self) -> #option<&'static ::core::primitive::str> {
                match self { #(#kind::#all => #literals,)* }
            }
        }

        impl ::core::fmt::Display for #kind {
            fn fmt(&self, __formatter: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                __formatter.pad(match *self { #(#kind::#all => #displays,)* })
            }
        }
    })
}
