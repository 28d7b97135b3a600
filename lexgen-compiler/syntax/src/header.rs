//! The enum's heading.

use super::angles::Angles;
use super::cursor::{
    Cursor, NESTING_LIMIT, Parsed, check_depth, flatten, is_punct, mentions, too_deep,
};
use super::fragments::regroup;
use super::{Specification, outline::Recorder, types::lifetimes};
use crate::diagnostic::Diagnostic;
use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use std::collections::HashSet;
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
    let mut cursor = Cursor::new(tokens, Span::call_site(), Recorder::default());
    let mut head = TokenStream::new();
    // Braces inside angle brackets are a const argument.
    let mut angles = Angles::default();
    let body = loop {
        let may_end = angles.are_closed() || cursor.peek(1).is_none();
        if let Some(body) = may_end.then(|| cursor.eat_group(Delimiter::Brace)).flatten() {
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
    let head = regroup(head);
    let error = match parse.parse2(head.clone()) {
        Ok(specification) => return Ok((specification, body)),
        Err(error) => Diagnostic::from(error).help(FORM),
    };
    let Some(specification) = salvage(head) else { return Err(error) };
    errors.push(error);
    Ok((Specification { is_whole: false, ..specification }, body))
}

/// What can be made of a heading with a syntax error, so that the enum still exists.
///
/// The last word before any generics is the name. Generics that cannot be read become the lifetimes among them.
fn salvage(head: TokenStream) -> Option<Specification> {
    let mut cursor = Cursor::new(head, Span::call_site(), Recorder::default());
    let mut start = TokenStream::new();
    while cursor.is_punct(0, "#") {
        let attribute: TokenStream =
            [cursor.next(), cursor.eat_group(Delimiter::Bracket).map(TokenTree::from)]
                .into_iter()
                .flatten()
                .collect();
        start.extend(Attribute::parse_outer.parse2(attribute.clone()).ok().map(|_| attribute));
    }
    let mut words = Vec::new();
    while cursor.is_group(0, Delimiter::Parenthesis)
        || (cursor.word(0).is_some() && !cursor.is_word(0, "where"))
    {
        words.extend(cursor.next());
    }
    let name = words.pop()?;
    // A misspelt `pub` is still meant to make the enum visible.
    let visibility = (words.len() > 1 || mentions(quote!(#(#words)*), "pub")).then(|| quote!(pub));
    let generics = cursor.ungrouped();
    let (mut lifetimes, mut seen) = (lifetimes(&generics), HashSet::new());
    lifetimes.retain(|it| seen.insert(it.ident.clone()));
    [generics, quote!(<#(#lifetimes),*>)]
        .into_iter()
        .find_map(|it| parse.parse2(quote!(#start #visibility enum #name #it)).ok())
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
        outline: Vec::new(),
    })
}
