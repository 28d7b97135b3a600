//! What an editor shows for a variant and for a `let`: its doc comment, and then its pattern.

use super::words::as_name;
use crate::lower::Interface;
use lexgen_syntax::{Let, Specification};
use proc_macro2::TokenStream;
use quote::quote;
use std::collections::HashMap;

/// A paragraph of documentation that shows some lines as they are.
fn code(lines: &[String]) -> String {
    format!("\n```text\n{}\n```", lines.join("\n"))
}

/// Gives each variant a line for each of its rules.
pub(super) fn describe_variants(specification: &Specification, interface: &mut Interface) {
    let mut lines = HashMap::<_, Vec<_>>::new();
    for rule in specification.rules.iter().filter(|it| it.fields().is_some()) {
        let Some(body) = &rule.body else { continue };
        let (name, pattern) = (&rule.name, body.pattern.with_guards(&body.guards));
        let mode = rule.mode.as_ref().map(|it| format!(" // in {it}")).unwrap_or_default();
        lines.entry(name).or_default().push(format!("{name} = {pattern}{mode}"));
    }
    for variant in &mut interface.variants {
        if let Some(doc) = lines.get(&variant.name).map(|it| code(it)) {
            variant.attributes.push(syn::parse_quote!(#[doc = #doc]));
        }
    }
}

/// A constant for each `let`.
pub(super) fn lets(specification: &Specification) -> TokenStream {
    let constant = |Let { docs, name, pattern }: &Let| {
        let doc = pattern.iter().map(|it| code(&[format!("let {name} = {it}")]));
        let name = as_name(name)?;
        Some(quote!(#(#docs)* #(#[doc = #doc])* pub const #name: Pattern = Pattern;))
    };
    specification.lets.iter().filter_map(constant).collect()
}
