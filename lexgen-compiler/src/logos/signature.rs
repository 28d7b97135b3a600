//! The header and the associated types of `impl Logos`, by logos's rules for lifetimes and parameters.

use super::reader::{Definition, InputLifetime, Substitution};
use crate::emit::logos::Parts;
use lexgen_syntax::diagnostic::Diagnostic;
use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{DeriveInput, GenericParam, Lifetime};

pub(super) struct Signature {
    pub parts: Parts,
    /// Whether every parameter of the enum has its argument. If not, no `impl` can be written.
    pub is_whole: bool,
}

impl Signature {
    pub fn new(
        item: &DeriveInput,
        definition: &Definition<'_>,
        errors: &mut Vec<Diagnostic>,
    ) -> Self {
        let known = errors.len();
        let declared: Vec<_> = item.generics.lifetimes().collect();
        let own = || declared.iter().map(|parameter| parameter.lifetime.clone());
        let mut name = String::from("'s");
        let (source, parameters, mut arguments): (_, _, Vec<_>) = match &definition.lifetime {
            // The enum's lifetime is renamed, so that `extras` and `error` can always say `'s`.
            InputLifetime::Implicit => {
                if let [first, second, ..] = declared[..] {
                    let (message, first) = ("which lifetime is the input's?", &first.lifetime);
                    errors.push(Diagnostic::new(second.lifetime.span(), message).help(format!(
                        "add `#[logos(lifetime = {first})]`, or `lifetime = none` for neither"
                    )));
                }
                let source = Lifetime::new(&name, Span::call_site());
                (source.clone(), quote!(#source), own().map(|_| quote!(#source)).collect())
            }
            InputLifetime::Fresh => {
                while own().any(|lifetime| lifetime.to_string() == name) {
                    name.push('_');
                }
                let source = Lifetime::new(&name, Span::call_site());
                let parameters = quote!(#source, #(#declared),*);
                (source, parameters, own().map(|it| quote!(#it)).collect())
            }
            InputLifetime::Named(source) => {
                if own().all(|lifetime| lifetime != *source) {
                    let message = format!("`{}` has no lifetime `{source}`", item.ident);
                    errors.push(Diagnostic::new(source.span(), message));
                }
                (source.clone(), quote!(#(#declared),*), own().map(|it| quote!(#it)).collect())
            }
        };
        arguments.extend(type_arguments(item, &definition.substitutions, errors));

        let (name, or_unit) = (&item.ident, |it: &Option<syn::Type>| match it {
            Some(written) => quote!(#written),
            None => quote!(()),
        });
        let parts = Parts {
            logos: definition.crate_path.as_ref().map_or(quote!(::logos), |path| quote!(#path)),
            parameters,
            token: quote!(#name<#(#arguments),*>),
            source,
            text: definition.is_text(),
            extras: or_unit(&definition.extras),
            error: or_unit(&definition.error),
        };
        Self { parts, is_whole: errors.len() == known }
    }
}

/// The concrete type for each of the enum's type parameters.
fn type_arguments(
    item: &DeriveInput,
    substitutions: &[Substitution],
    errors: &mut Vec<Diagnostic>,
) -> Vec<TokenStream> {
    for (index, Substitution { parameter, .. }) in substitutions.iter().enumerate() {
        let mut refuse = |message| errors.push(Diagnostic::new(parameter.span(), message));
        if item.generics.type_params().all(|declared| declared.ident != *parameter) {
            refuse(format!("`{}` has no type parameter `{parameter}`", item.ident));
        } else if substitutions[..index].iter().any(|earlier| earlier.parameter == *parameter) {
            refuse(format!("`type {parameter}` is set twice"));
        }
    }
    let mut arguments = Vec::new();
    for parameter in &item.generics.params {
        match parameter {
            GenericParam::Type(syn::TypeParam { ident, .. }) => {
                match substitutions.iter().find(|it| it.parameter == *ident) {
                    Some(it) if it.borrows_input => {
                        arguments.push(borrowing_input(it.concrete.to_token_stream()));
                    }
                    Some(it) => arguments.push(it.concrete.to_token_stream()),
                    None => errors.push(
                        Diagnostic::new(ident.span(), format!("`{ident}` needs a concrete type"))
                            .help(format!("add `#[logos(type {ident} = ...)]` to the enum")),
                    ),
                }
            }
            GenericParam::Const(constant) => errors.push(Diagnostic::new(
                constant.ident.span(),
                "`Logos` cannot be derived for an enum with a const parameter",
            )),
            GenericParam::Lifetime(_) => {}
        }
    }
    arguments
}

/// A type with `'s` as the lifetime of each reference, and for each lifetime argument.
///
/// The names in a binder such as `for<'x>` stay. So do constants and the arguments of macros, in which `&`
/// and `<` may be operators.
fn borrowing_input(tokens: TokenStream) -> TokenStream {
    let is = |token: &TokenTree, any: &str| matches!(token, TokenTree::Punct(punct) if any.contains(punct.as_char()));
    let (mut tokens, mut result) = (tokens.into_iter().peekable(), TokenStream::new());
    while let Some(token) = tokens.next() {
        if matches!(&token, TokenTree::Ident(word) if word == "for") {
            result.extend([token]);
            result.extend(std::iter::from_fn(|| tokens.next_if(|next| !is(next, ">"))));
            continue;
        }
        if is(&token, "!") {
            result.extend(
                [token].into_iter().chain(tokens.next_if(|it| matches!(it, TokenTree::Group(_)))),
            );
            continue;
        }
        if is(&token, ";") {
            result.extend([token].into_iter().chain(tokens));
            break;
        }
        let is_named = is(&token, "&<,") && tokens.next_if(|next| is(next, "'")).is_some();
        if is_named {
            tokens.next();
        }
        let lifetime = (is_named || is(&token, "&")).then(|| Lifetime::new("'s", token.span()));
        let token = match token {
            TokenTree::Group(it) if it.delimiter() != Delimiter::Brace => {
                Group::new(it.delimiter(), borrowing_input(it.stream())).into()
            }
            other => other,
        };
        result.extend(quote!(#token #lifetime));
    }
    result
}
