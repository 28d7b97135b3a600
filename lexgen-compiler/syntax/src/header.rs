//! The enum's heading.

use super::Specification;
use super::angles::Angles;
use super::cursor::{Cursor, NESTING_LIMIT, Parsed, check_depth, flatten, is_punct, too_deep};
use super::fragments::regroup;
use crate::diagnostic::Diagnostic;
use proc_macro2::{Delimiter, Group, TokenStream};
use quote::ToTokens;
use syn::parse::{ParseStream, Parser};
use syn::{Attribute, Generics, Token, Visibility};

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
    let mut angles = Angles::default();
    let body = loop {
        if let Some(body) =
            angles.are_closed().then(|| cursor.eat_group(Delimiter::Brace)).flatten()
        {
            break body;
        }
        angles.pass(cursor.peek(0));
        head.extend([cursor.next().ok_or_else(|| cursor.expected("an enum").help(FORM))?]);
    };
    if !cursor.is_empty() {
        errors.push(cursor.expected("nothing after the enum").help(FORM));
    }
    check_depth(&head, "the enum's heading")?;
    check_prefixes(&head)?;
    let specification =
        parse.parse2(regroup(head)).map_err(|it| Diagnostic::from(it).help(FORM))?;
    Ok((specification, body))
}

/// syn also recurses into `<`, `&` and `*`, which make no groups for `check_depth` to count.
fn check_prefixes(head: &TokenStream) -> Parsed<()> {
    let (mut angles, mut pointers) = (Angles::default(), 0);
    for (token, _) in flatten(head.clone()) {
        let is_one_of = |marks: &str| marks.chars().any(|mark| is_punct(Some(&token), mark));
        pointers = if is_one_of(",") { 0 } else { pointers + i32::from(is_one_of("&*")) };
        if angles.pass(Some(&token)) + pointers > NESTING_LIMIT as i32 {
            return Err(too_deep(token.span(), "the enum's heading"));
        }
    }
    Ok(())
}

/// Parses all that comes before the enum's body.
fn parse(input: ParseStream<'_>) -> syn::Result<Specification> {
    let attributes = Attribute::parse_outer(input)?;
    let visibility = input.parse::<Visibility>()?.into_token_stream();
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
}
