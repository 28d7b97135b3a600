//! The enum and the items in it.

use super::cursor::{Cursor, Parsed, check_depth};
use super::{Action, Body, Guard, Head, Mode, Rule, Specification, Transition, pattern::pattern};
use crate::diagnostic::Diagnostic;
use proc_macro2::{Delimiter, Group, Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::parse::{ParseStream, Parser};
use syn::{Attribute, GenericParam, Generics, Token};

/// Reads as much as it can. `None` means that not even the enum's name is known.
pub(crate) fn parse(tokens: TokenStream, errors: &mut Vec<Diagnostic>) -> Option<Specification> {
    let (mut specification, body) = header(tokens, errors).map_err(|e| errors.push(e)).ok()?;
    items(&mut specification, &body, None, errors);
    Some(specification)
}

fn header(tokens: TokenStream, errors: &mut Vec<Diagnostic>) -> Parsed<(Specification, Group)> {
    const FORM: &str = "a specification is one enum: `lexer! { pub enum Token { rules } }`";
    let mut cursor = Cursor::new(tokens, proc_macro2::Span::call_site());
    let mut head = TokenStream::new();
    let body = loop {
        if let Some(body) = cursor.eat_group(Delimiter::Brace) {
            break body;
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
        let (name, generics) = (input.parse()?, input.parse::<Generics>()?);
        if let Some(param) =
            generics.params.iter().find(|p| !matches!(p, GenericParam::Lifetime(_)))
        {
            return Err(syn::Error::new_spanned(param, "the enum's parameters must be lifetimes"));
        }
        let (types, lets, modes, rules) = Default::default();
        Ok(Specification { attributes, visibility, name, generics, types, lets, modes, rules })
    };
    let specification = parser.parse2(head).map_err(|error| Diagnostic::from(error).help(FORM))?;
    Ok((specification, body))
}

fn items(
    into: &mut Specification,
    body: &Group,
    mode: Option<&Ident>,
    errors: &mut Vec<Diagnostic>,
) {
    let mut cursor = Cursor::inside(body);
    while !cursor.is_empty() {
        if let Err(error) = item(into, &mut cursor, mode, errors) {
            errors.push(error);
            // Where only the `;` is missing, the next rule is intact.
            while !cursor.at_token_rule() && !cursor.eat_punct(";") && cursor.next().is_some() {}
        }
    }
}

fn item(
    into: &mut Specification,
    cursor: &mut Cursor,
    mode: Option<&Ident>,
    errors: &mut Vec<Diagnostic>,
) -> Parsed<()> {
    let attributes = attributes(cursor)?;
    let is_token = cursor.at_token_rule();
    let name =
        cursor.ident("a rule (`Name = pattern;`), `skip`, `error`, `let`, `mode` or `type`")?;
    if is_token || name != "mode" {
        check_depth(&cursor.peek_until_semicolon(), &format!("`{name}`"))?;
    }
    let head = match name.to_string().as_str() {
        keyword @ ("let" | "type") => {
            if let Some(attribute) = attributes.iter().find(|it| !it.path().is_ident("doc")) {
                let message = format!("a `{keyword}` item takes no attributes");
                errors.push(Diagnostic::new(attribute.bracket_token.span.join(), message));
            }
            return definition(into, cursor, keyword);
        }
        "mode" if !is_token => {
            let name = variant_name(cursor.ident("the mode's name")?)?;
            let body = cursor.eat_group(Delimiter::Brace);
            let body = body.ok_or_else(|| cursor.expected("the mode's rules in braces"))?;
            if mode.is_some() {
                let error = Diagnostic::new(name.span(), "modes do not nest");
                errors.push(error.help("move this mode out, and enter it with `-> push(...)`"));
                return Ok(());
            }
            into.modes.push(Mode { attributes, name: name.clone() });
            items(into, &body, Some(&name), errors);
            cursor.eat_punct(";");
            return Ok(());
        }
        "skip" if !is_token => Head::Skip,
        "error" if !is_token => Head::Error,
        _ => {
            variant_name(name.clone())?;
            Head::Token(cursor.eat_group(Delimiter::Parenthesis).map(|it| it.stream()))
        }
    };
    let (body, result) = match body(cursor, &head) {
        Ok(body) => (Some(body), end(cursor)),
        Err(error) => (None, Err(error)),
    };
    let body = body.filter(|_| result.is_ok());
    into.rules.push(Rule { attributes, mode: mode.cloned(), name, head, body });
    result
}

/// Refuses Rust's keywords.
fn variant_name(name: Ident) -> Parsed<Ident> {
    Ok(syn::parse2(name.into_token_stream())?)
}

fn attributes(cursor: &mut Cursor) -> Parsed<Vec<Attribute>> {
    let mut tokens = TokenStream::new();
    while cursor.is_punct(0, "#") && cursor.is_group(1, Delimiter::Bracket) {
        let (pound, group) = (cursor.next(), cursor.next());
        tokens.extend(quote!(#pound #group));
    }
    check_depth(&tokens, "this attribute")?;
    Ok(if tokens.is_empty() { Vec::new() } else { Attribute::parse_outer.parse2(tokens)? })
}

/// The rest of a `let` or a `type`.
fn definition(into: &mut Specification, cursor: &mut Cursor, keyword: &str) -> Parsed<()> {
    let name = cursor.ident("a name")?;
    cursor.punct("=", "`=`")?;
    if keyword == "type" {
        let tokens = cursor.until_semicolon();
        if tokens.is_empty() {
            return Err(cursor.expected("a type"));
        }
        into.types.push((name, tokens));
    } else {
        let parsed = pattern(cursor);
        let error = parsed.as_ref().err().cloned();
        into.lets.push((name, parsed.ok()));
        error.map_or(Ok(()), Err)?;
    }
    end(cursor)
}

fn end(cursor: &mut Cursor) -> Parsed<()> {
    if cursor.eat_punct(";") {
        return Ok(());
    }
    let help = "a rule is `Name(Type) = pattern if guards -> transition => action;`, in that order";
    Err(cursor.expected("`;`").help(help))
}

fn body(cursor: &mut Cursor, head: &Head) -> Parsed<Body> {
    if matches!(head, Head::Token(_)) {
        cursor.punct("=", "`=` and a pattern")?;
    }
    let pattern = pattern(cursor)?;
    let mut guards = Vec::new();
    let mut more = cursor.eat_word("if");
    while more {
        guards.push(guard(cursor)?);
        more = cursor.eat_punct("&&");
    }
    let transition = if cursor.eat_punct("->") { Some(transition(cursor)?) } else { None };
    let is_error = matches!(head, Head::Error);
    let action = if cursor.eat_punct("=>") { Some(Action::parse(cursor, is_error)?) } else { None };
    if is_error && action.is_none() {
        return Err(cursor.expected("`=>` and the error, as in `error pattern => \"message\";`"));
    }
    Ok(Body { pattern, guards, transition, action })
}

fn guard(cursor: &mut Cursor) -> Parsed<Guard> {
    let negated = cursor.is_word(1, "followed_by") && cursor.eat_punct("!");
    if cursor.eat_word("followed_by") {
        let pattern = cursor.parenthesised("followed_by(pattern)", pattern)?;
        Ok(Guard::FollowedBy { pattern, negated })
    } else if cursor.eat_word("line_start") {
        Ok(Guard::LineStart)
    } else if cursor.eat_word("input_start") {
        Ok(Guard::InputStart)
    } else {
        let guards = "`followed_by(...)`, `!followed_by(...)`, `line_start` or `input_start`";
        Err(cursor.expected(guards))
    }
}

fn transition(cursor: &mut Cursor) -> Parsed<Transition> {
    let target = |inner: &mut Cursor| inner.ident("a mode's name");
    if cursor.eat_word("push") {
        cursor.parenthesised("push(Mode)", target).map(Transition::Push)
    } else if cursor.eat_word("goto") {
        cursor.parenthesised("goto(Mode)", target).map(Transition::Goto)
    } else if cursor.eat_word("pop") {
        Ok(Transition::Pop)
    } else {
        Err(cursor.expected("`push(Mode)`, `pop` or `goto(Mode)`"))
    }
}
