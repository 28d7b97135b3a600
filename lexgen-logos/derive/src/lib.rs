//! The procedural macro behind `lexgen_logos::Logos`. Depend on `lexgen-logos` instead.

use proc_macro::TokenStream;

/// Implements the trait `Logos` for an enum, from the attributes that logos 0.16 defines.
///
/// `#[lexgen(allow(name))]` on the enum or on a variant silences one of lexgen's warnings.
#[proc_macro_derive(Logos, attributes(logos, token, regex, error, extras, end, lexgen))]
pub fn derive_logos(item: TokenStream) -> TokenStream {
    lexgen_compiler::internal::derive_logos(item.into()).into()
}
