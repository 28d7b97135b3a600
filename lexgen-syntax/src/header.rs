//! The enum's heading.

use super::Specification;
use super::cursor::{Cursor, Parsed, check_depth, parse_attributes};
use crate::diagnostic::Diagnostic;
use proc_macro2::{Delimiter, Group, TokenStream};
use quote::ToTokens;
use std::rc::Rc;
use syn::parse::{ParseStream, Parser};
use syn::{Generics, Token, Visibility};

/// A specification without its items.
pub fn heading(tokens: TokenStream) -> Option<Specification> {
    header(tokens, &mut Vec::new()).ok().map(|(specification, _)| specification)
}

/// A specification with no items yet, and the group that holds them.
pub(super) fn header(
    tokens: TokenStream,
    errors: &mut Vec<Diagnostic>,
) -> Parsed<(Specification, Group)> {
    const FORM: &str = "a specification is one enum: `lexer! { pub enum Token { rules } }`";
    let mut cursor = Cursor::new(tokens, proc_macro2::Span::call_site());
    let mut head = TokenStream::new();
    // Braces inside angle brackets are a const argument.
    let (mut depth, mut after_minus) = (0, false);
    let body = loop {
        if let Some(body) = (depth <= 0).then(|| cursor.eat_group(Delimiter::Brace)).flatten() {
            break body;
        }
        depth += i32::from(cursor.is_punct(0, "<"));
        depth -= i32::from(cursor.is_punct(0, ">") && !after_minus);
        after_minus = cursor.is_punct(0, "-");
        head.extend([cursor.next().ok_or_else(|| cursor.expected("an enum").help(FORM))?]);
    };
    if !cursor.is_empty() {
        errors.push(cursor.expected("nothing after the enum").help(FORM));
    }
    check_depth(&head, "the enum's heading")?;
    let parser = |input: ParseStream<'_>| {
        let attributes = parse_attributes(input)?;
        let visibility = input.parse::<Visibility>()?.into_token_stream();
        input.parse::<Token![enum]>()?;
        let (name, mut generics) = (input.parse()?, input.parse::<Generics>()?);
        generics.where_clause = input.parse()?;
        let (types, lets, modes, rules) = Default::default();
        Ok(Specification {
            attributes,
            visibility,
            name,
            generics: Rc::new(generics),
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
