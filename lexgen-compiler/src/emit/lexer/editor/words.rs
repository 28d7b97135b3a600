//! A Rust statement for each word of an item.

use super::actions::Capture;
use crate::emit::lexer::names::Names;
use lexgen_syntax::{Entry, Part, Role, refuse_keyword};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};

/// The statements for the parts of an entry. `captures` are those of the entry's rule.
///
/// `defines` says that the entry is the first rule of its variant. The enums then have the variant's word, and a
/// statement would make a hover show everything twice. A word with nothing after it still needs one, to be completed.
pub(super) fn statements(
    names: &Names<'_>,
    entry: &Entry,
    captures: &[Capture],
    defines: bool,
) -> TokenStream {
    let variant = entry.words(Role::Variant).next();
    let is_capture = |word: &Ident| captures.iter().any(|it| word == &it.name);
    let statement = |part: &Part| match part {
        Part::Type(ty) if ty.is_empty() => Some(quote!(let _: _;)),
        Part::Type(ty) => Some(quote!(let _: #ty;)),
        Part::Word(Role::Field, field) => Some(of_field(names, variant?, field)),
        Part::Word(Role::Closer, word) if is_capture(word) => of_word(names, Role::Closer, None),
        Part::Word(role, word) => of_word(names, *role, Some(word)),
        Part::Gap(role) => of_word(names, *role, None),
    };
    let head = entry.parts.iter().position(|it| matches!(it, Part::Word(Role::Variant, _)));
    let omitted = head.filter(|&at| defines && at + 1 < entry.parts.len());
    let parts = entry.parts.iter().enumerate().filter(|&(at, _)| Some(at) != omitted);
    parts.filter_map(|(_, part)| statement(part)).collect()
}

/// Any name may be that of a `let`, so a keyword becomes a raw identifier. A few keywords cannot.
pub(super) fn as_name(word: &Ident) -> Option<Ident> {
    if refuse_keyword(word).is_ok() {
        return Some(word.clone());
    }
    let can_be_raw = !["_", "self", "Self", "super", "crate", "$crate"].iter().any(|it| word == it);
    can_be_raw.then(|| Ident::new_raw(&word.to_string(), word.span()))
}

/// A statement that names a field of a variant.
pub(super) fn of_field(names: &Names<'_>, variant: &Ident, field: &Ident) -> TokenStream {
    let name = &names.interface.name;
    matching(quote!(#name::#variant { #field: _, .. }))
}

/// In a pattern with braces, rust-analyzer offers only variants, and adds no fields to the variant that is picked.
fn matching(pattern: TokenStream) -> TokenStream {
    quote!(if let #pattern = __lexgen::value() {})
}

/// The statement for a word. For a gap, it has a word that may stand there.
fn of_word(names: &Names<'_>, role: Role, word: Option<&Ident>) -> Option<TokenStream> {
    let or = |filler: &str| {
        word.and_then(as_name).unwrap_or_else(|| Ident::new(filler, Span::call_site()))
    };
    let (module, filler) = match role {
        Role::Item => ("item", "skip"),
        Role::Attribute => ("attribute", "lexgen"),
        Role::EnumOption => ("enum_option", "kind"),
        Role::RuleOption => ("rule_option", "local"),
        Role::Warning => ("warning", "bare_dot"),
        Role::Highlight => ("role", "keyword"),
        Role::TypeName => ("type_name", "State"),
        Role::Pattern | Role::Closer => ("pattern", "any"),
        Role::Argument => ("argument", "escape"),
        Role::Guard => ("guard", "line_start"),
        Role::Transition => ("transition", "pop"),
        Role::Mode => {
            let (modes, mode) = (names.mode_type(), or("Main"));
            return Some(matching(quote!(#modes::#mode { .. })));
        }
        // With both enums here, renaming a variant from its rule renames its kind too.
        Role::Variant => {
            let variant = word.and_then(as_name);
            let variant =
                variant.as_ref().or(names.interface.variants.first().map(|it| &it.name))?;
            let enums = [&names.interface.name].into_iter().chain(&names.interface.kind);
            return Some(enums.map(|name| matching(quote!(#name::#variant { .. }))).collect());
        }
        Role::Capture | Role::Field => return None,
    };
    let (module, word) = (format_ident!("{module}"), or(filler));
    Some(quote!(__lexgen::#module::#word;))
}
