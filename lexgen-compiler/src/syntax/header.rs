//! The enum's heading.

use super::Specification;
use super::cursor::{Cursor, Parsed, check_depth};
use crate::diagnostic::Diagnostic;
use proc_macro2::{Delimiter, Group, TokenStream};
use syn::parse::{ParseStream, Parser};
use syn::{Attribute, Generics, Token};

/// A specification with no items yet, and the group that holds them.
pub(super) fn header(
    tokens: TokenStream,
    errors: &mut Vec<Diagnostic>,
) -> Parsed<(Specification, Group)> {
    const FORM: &str = "a specification is one enum: `lexer! { pub enum Token { rules } }`";
    let mut cursor = Cursor::new(tokens, proc_macro2::Span::call_site());
    let mut head = TokenStream::new();
    let body = loop {
        if let Some(body) = cursor.eat_group(Delimiter::Brace) {
            break body;
        }
        // Braces after `=` are a const parameter's default.
        if cursor.is_punct(0, "=") && cursor.is_group(1, Delimiter::Brace) {
            head.extend(cursor.next());
        }
        head.extend([cursor.next().ok_or_else(|| cursor.expected("an enum").help(FORM))?]);
    };
    if !cursor.is_empty() {
        errors.push(cursor.expected("nothing after the enum").help(FORM));
    }
    check_depth(&head, "the enum's heading")?;
    let parser = |input: ParseStream<'_>| {
        let attributes = input.call(Attribute::parse_outer)?;
        let visibility = input.parse()?;
        input.parse::<Token![enum]>()?;
        let (name, mut generics) = (input.parse()?, input.parse::<Generics>()?);
        generics.where_clause = input.parse()?;
        let (types, lets, modes, rules) = Default::default();
        Ok(Specification {
            attributes,
            visibility,
            name,
            generics,
            types,
            lets,
            modes,
            rules,
            is_whole: true,
        })
    };
    let specification = parser.parse2(head).map_err(|error| Diagnostic::from(error).help(FORM))?;
    Ok((specification, body))
}
