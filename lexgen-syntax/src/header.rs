//! The enum's heading.

use super::angles::Angles;
use super::cursor::{Cursor, Parsed, check_depth};
use super::{Generics, Specification};
use crate::diagnostic::Diagnostic;
use proc_macro2::{Delimiter, Group, TokenStream};
use quote::quote;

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
    let specification =
        parse(Cursor::new(head, body.span_open())).map_err(|error| error.help(FORM))?;
    Ok((specification, body))
}

/// Parses all that comes before the enum's body.
fn parse(mut cursor: Cursor) -> Parsed<Specification> {
    let attributes = cursor.attributes()?;
    // A `$vis` fragment is an invisible group, which may be empty.
    let mut visibility =
        cursor.eat_group(Delimiter::None).map(|it| it.stream()).unwrap_or_default();
    if visibility.is_empty() && cursor.is_word(0, "pub") {
        let (word, scope) = (cursor.next(), cursor.eat_group(Delimiter::Parenthesis));
        visibility = quote!(#word #scope);
    }
    if !cursor.eat_word("enum") {
        return Err(cursor.expected("`enum`"));
    }
    let name = cursor.rust_name("the name of the enum")?;
    let generics = Generics::parse(&cursor.rest())?;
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
