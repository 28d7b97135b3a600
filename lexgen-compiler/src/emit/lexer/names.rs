//! How generated code spells the user's types and their parameters.

use crate::lower::{Interface, Variant};
use crate::shared::profile::rustc_optimises;
use lexgen_syntax::{is_punct, map_tokens};
use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use syn::{GenericParam, Lifetime, LifetimeParam};

/// Where the code goes: into the macro's output, or into generated source.
pub(crate) struct Target<'a> {
    /// The path of the runtime crate.
    pub runtime: &'a TokenStream,
    /// The `#[cfg]` attributes for every item.
    pub conditions: TokenStream,
    /// Whether rustc will optimise the code, or may do so.
    pub is_optimised: bool,
    /// Gives what to print for an action, or for the name of a capture that an action sees.
    pub written: &'a dyn Fn(TokenStream) -> TokenStream,
}

impl<'a> Target<'a> {
    pub fn of_macro(runtime: &'a TokenStream) -> Self {
        Self {
            runtime,
            conditions: TokenStream::new(),
            is_optimised: rustc_optimises(),
            written: &std::convert::identity,
        }
    }
}

pub(super) struct Names<'a> {
    pub interface: &'a Interface,
    pub runtime: &'a TokenStream,
    pub written: &'a dyn Fn(TokenStream) -> TokenStream,
    /// The enum's visibility, for generated methods. An item that began with the user's own `pub` would be linted.
    pub visibility: TokenStream,
    pub error: TokenStream,
    pub input: TokenStream,
    pub state: TokenStream,
    /// The name of the mode enum, if there are modes.
    pub mode_enum: Option<Ident>,
    /// The lifetimes that the input and the state have and the enum does not.
    pub extra_lifetimes: Vec<Lifetime>,
}

/// The parts of an `impl` for the enum.
pub(super) struct Header {
    pub parameters: TokenStream,
    pub token: TokenStream,
    pub bounds: TokenStream,
}

/// A variable for each field of a variant.
pub(super) fn field_variables(variant: &Variant) -> Vec<Ident> {
    (0..variant.fields.len()).map(|index| format_ident!("__field_{index}")).collect()
}

impl<'a> Names<'a> {
    pub fn new(interface: &'a Interface, &Target { runtime, written, .. }: &Target<'a>) -> Self {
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
            written,
            visibility: interface.visibility.clone().into_iter().map(generated).collect(),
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

    pub fn mode_type(&self) -> TokenStream {
        let runtime = self.runtime;
        self.mode_enum.as_ref().map_or(quote!(#runtime::SingleMode), |name| quote!(#name))
    }

    /// A variant with some `values` for its fields, as an expression or as a pattern.
    pub fn token(&self, variant: &Variant, values: &[impl ToTokens]) -> TokenStream {
        let (name, own) = (&self.interface.name, &variant.name);
        let fields = variant.fields.iter().map(|field| &field.name);
        match variant.fields.first() {
            None => quote!(#name::#own),
            Some(first) if first.name.is_none() => quote!(#name::#own(#(#values),*)),
            Some(_) => quote!(#name::#own { #(#fields: #values),* }),
        }
    }

    /// The path of a mode.
    pub fn mode(&self, index: usize) -> TokenStream {
        let (mode_type, name) = (self.mode_type(), &self.interface.modes[index].name);
        quote!(#mode_type::#name)
    }

    /// The header of an `impl` that has the enum's parameters and the `extra` lifetimes.
    pub fn header<'l>(&self, extra: impl IntoIterator<Item = &'l Lifetime>) -> Header {
        self.header_with(extra, None)
    }

    /// The same, perhaps with one more type parameter.
    pub fn header_with<'l>(
        &self,
        extra: impl IntoIterator<Item = &'l Lifetime>,
        parameter: Option<GenericParam>,
    ) -> Header {
        let Interface { name, generics, .. } = self.interface;
        let mut all = generics.clone();
        // With the user's own span, a lifetime that an `impl` names only once would be linted.
        all.lifetimes_mut().for_each(|it| it.lifetime.set_span(at(it.lifetime.span())));
        all.params.extend(
            extra.into_iter().map(|it| GenericParam::Lifetime(LifetimeParam::new(it.clone()))),
        );
        all.params.extend(parameter);
        let (_, arguments, bounds) = generics.split_for_impl();
        Header {
            parameters: all.split_for_impl().0.to_token_stream(),
            token: quote!(#name #arguments),
            bounds: bounds.to_token_stream(),
        }
    }
}

/// A span for generated code. rustc's errors point to the user's code at `span`, and lints pass over it.
pub(super) fn at(span: Span) -> Span {
    Span::call_site().located_at(span)
}

/// Gives a token the macro's span. The path in `pub(in ...)` keeps its own spans, which `$crate` needs.
fn generated(mut token: TokenTree) -> TokenTree {
    if let TokenTree::Group(group) = &token
        && group.delimiter() == Delimiter::None
    {
        token =
            Group::new(Delimiter::None, group.stream().into_iter().map(generated).collect()).into();
    }
    token.set_span(at(token.span()));
    token
}

/// The same tokens with one new name for some lifetimes.
pub(super) fn rebind(tokens: TokenStream, lifetimes: &[Ident], new: &str) -> TokenStream {
    let mut after_tick = false;
    map_tokens(tokens, &mut |token| {
        let is_tick = is_punct(Some(&token), '\'');
        match (token, std::mem::replace(&mut after_tick, is_tick)) {
            (TokenTree::Ident(name), true) if lifetimes.contains(&name) => {
                Ident::new(new, name.span()).into()
            }
            (other, _) => other,
        }
    })
}
