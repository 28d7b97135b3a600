//! How generated code spells the user's types and their parameters.

use crate::lower::{Interface, Variant};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::{GenericParam, Lifetime, LifetimeParam};

pub(super) struct Names<'a> {
    pub interface: &'a Interface,
    pub runtime: &'a TokenStream,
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

    /// With the enum's parameters, and some more lifetimes.
    pub fn header<'l>(&self, extra: impl IntoIterator<Item = &'l Lifetime>) -> Header {
        let Interface { name, generics, .. } = self.interface;
        let mut all = generics.clone();
        all.params.extend(
            extra.into_iter().map(|it| GenericParam::Lifetime(LifetimeParam::new(it.clone()))),
        );
        let (_, arguments, bounds) = generics.split_for_impl();
        Header {
            parameters: all.split_for_impl().0.to_token_stream(),
            token: quote!(#name #arguments),
            bounds: bounds.to_token_stream(),
        }
    }
}
