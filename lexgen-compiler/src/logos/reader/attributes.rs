//! The grammar of `#[logos(…)]`, `#[token(…)]` and `#[regex(…)]`.

use super::{Case, Definition, InputLifetime, Leaf, Literal, Substitution};
use proc_macro2::{TokenStream, TokenTree};
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::{Attribute, Error, Ident, Lit, LitBool, LitInt, LitStr, Meta, Result, Token, Variant};
use syn::{parenthesized, token};

fn after_equals<T: Parse>(input: ParseStream<'_>) -> Result<T> {
    input.parse::<Token![=]>()?;
    input.parse()
}

fn literal(input: ParseStream<'_>) -> Result<Literal> {
    let message = "expected a string or a byte string";
    match input.parse().map_err(|error| Error::new(error.span(), message))? {
        Lit::Str(text) => Ok(Literal::Text(text)),
        Lit::ByteStr(bytes) => Ok(Literal::Bytes(bytes)),
        other => Err(Error::new(other.span(), message)),
    }
}

/// Takes the comma after an argument. logos does without one after an argument in parentheses.
fn separator(input: ParseStream<'_>, is_optional: bool) -> Result<()> {
    if !input.is_empty() && (!is_optional || input.peek(Token![,])) {
        input.parse::<Token![,]>()?;
    }
    Ok(())
}

/// As in logos, a callback is everything up to the next comma outside brackets.
fn callback(input: ParseStream<'_>) -> Result<TokenStream> {
    let mut tokens = Vec::new();
    while !input.is_empty() && !input.peek(Token![,]) {
        tokens.push(input.parse::<TokenTree>()?);
    }
    if tokens.is_empty() {
        return Err(input.error("expected a callback"));
    }
    Ok(tokens.into_iter().collect())
}

fn set_once<T>(slot: &mut Option<T>, value: T, name: &Ident) -> Result<()> {
    match slot.replace(value) {
        Some(_) => Err(Error::new(name.span(), format!("`{name}` is set twice"))),
        None => Ok(()),
    }
}

fn unknown(name: &Ident, known: &str) -> Error {
    Error::new(name.span(), format!("`{name}` is unknown; expected {known}"))
}

/// The flags in `ignore(…)`.
fn case(input: ParseStream<'_>) -> Result<Case> {
    let flags;
    parenthesized!(flags in input);
    let mut case = Case::Unicode;
    loop {
        match flags.parse::<Ident>()? {
            flag if flag == "case" => {}
            flag if flag == "ascii_case" => case = Case::Ascii,
            flag => return Err(unknown(&flag, "`case`")),
        }
        separator(&flags, false)?;
        if flags.is_empty() {
            return Ok(case);
        }
    }
}

impl<'a> Leaf<'a> {
    fn new(variant: Option<&'a Variant>, is_regex: bool, literal: Literal) -> Self {
        Self {
            variant,
            literal,
            is_regex,
            case: Case::Exact,
            priority: None,
            callback: None,
            allows_greedy: false,
        }
    }

    /// A pattern, and then its arguments.
    fn parse(variant: Option<&'a Variant>, is_regex: bool, input: ParseStream<'_>) -> Result<Self> {
        let mut leaf = Self::new(variant, is_regex, literal(input)?);
        separator(input, false)?;
        while !input.is_empty() {
            let is_group = input.peek(Ident) && input.peek2(token::Paren);
            if is_group || (input.peek(Ident) && input.peek2(Token![=])) {
                leaf.named_argument(input)?;
            } else if leaf.callback.is_some() {
                return Err(input.error("a rule takes one callback; expected `name = value`"));
            } else {
                leaf.callback = Some(callback(input)?);
            }
            separator(input, is_group)?;
        }
        Ok(leaf)
    }

    fn named_argument(&mut self, input: ParseStream<'_>) -> Result<()> {
        let name: Ident = input.parse()?;
        match name.to_string().as_str() {
            "priority" => {
                set_once(&mut self.priority, after_equals::<LitInt>(input)?.base10_parse()?, &name)
            }
            "callback" => {
                input.parse::<Token![=]>()?;
                set_once(&mut self.callback, callback(input)?, &name)
            }
            "ignore" => case(input).map(|case| self.case = case),
            // A greedy dot costs lexgen nothing, so the option only silences a warning.
            "allow_greedy" => {
                after_equals::<LitBool>(input).map(|it| self.allows_greedy = it.value)
            }
            _ => Err(unknown(&name, "`priority`, `callback`, `ignore` or `allow_greedy`")),
        }
    }
}

impl<'a> Definition<'a> {
    pub(super) fn read_attribute(
        &mut self,
        variant: Option<&'a Variant>,
        attribute: &'a Attribute,
    ) {
        let name = attribute.path().get_ident().map(Ident::to_string).unwrap_or_default();
        let result = match (name.as_str(), variant) {
            ("token" | "regex", Some(_)) => attribute
                .parse_args_with(|input: ParseStream<'_>| {
                    Leaf::parse(variant, name == "regex", input)
                })
                .map(|leaf| self.leaves.push(leaf)),
            // With arguments, the attribute is thiserror's.
            ("error", Some(variant)) if matches!(attribute.meta, Meta::Path(_)) => {
                self.error_variant = Some((variant, attribute));
                Ok(())
            }
            ("logos", None) => attribute.parse_args_with(|input: ParseStream<'_>| {
                while !input.is_empty() {
                    let is_group = input.peek2(token::Paren);
                    self.option(input)?;
                    separator(input, is_group)?;
                }
                Ok(())
            }),
            _ => Ok(()),
        };
        self.mistakes.extend(result.err().map(|error| (attribute, error)));
    }

    /// One argument of `#[logos(…)]`.
    fn option(&mut self, input: ParseStream<'_>) -> Result<()> {
        let name = input.call(Ident::parse_any)?;
        let inner;
        match name.to_string().as_str() {
            "skip" if input.peek(token::Paren) => {
                parenthesized!(inner in input);
                self.leaves.push(Leaf::parse(None, true, &inner)?);
            }
            "skip" => self.leaves.push(Leaf::new(None, true, literal(input)?)),
            "error" if input.peek(token::Paren) => {
                parenthesized!(inner in input);
                set_once(&mut self.error, inner.parse()?, &name)?;
                separator(&inner, false)?;
                self.error_callback = error_callback(&inner)?;
            }
            "error" => set_once(&mut self.error, after_equals(input)?, &name)?,
            "extras" => set_once(&mut self.extras, after_equals(input)?, &name)?,
            "source" => set_once(&mut self.source, after_equals(input)?, &name)?,
            "crate" => set_once(&mut self.crate_path, after_equals(input)?, &name)?,
            "utf8" => set_once(&mut self.utf8, after_equals::<LitBool>(input)?.value, &name)?,
            "subpattern" => {
                let (name, _): (Ident, Token![=]) = (input.call(Ident::parse_any)?, input.parse()?);
                if self.subpatterns.iter().any(|(known, _)| *known == name) {
                    let message = format!("the subpattern `{name}` is defined twice");
                    return Err(Error::new(name.span(), message));
                }
                self.subpatterns.push((name, literal(input)?));
            }
            "type" => self.substitutions.push(Substitution {
                parameter: input.parse()?,
                concrete: after_equals(input)?,
                borrows_input: matches!(self.lifetime, InputLifetime::Implicit),
            }),
            "lifetime" => self.lifetime(&name, input)?,
            // logos writes graphs there only with its feature `debug`, which lexgen-logos lacks.
            "export_dir" => drop(after_equals::<LitStr>(input)?),
            _ => {
                let known = "`skip`, `extras`, `error`, `subpattern`, `utf8`, `type`, `lifetime`, \
                             `crate` or `export_dir`";
                return Err(unknown(&name, known));
            }
        }
        Ok(())
    }

    fn lifetime(&mut self, name: &Ident, input: ParseStream<'_>) -> Result<()> {
        if !matches!(self.lifetime, InputLifetime::Implicit) {
            return Err(Error::new(name.span(), "`lifetime` is set twice"));
        }
        input.parse::<Token![=]>()?;
        self.lifetime = if input.peek(syn::Lifetime) {
            InputLifetime::Named(input.parse()?)
        } else if input.cursor().ident().is_some_and(|(word, _)| word == "none") {
            input.parse::<Ident>().map(|_| InputLifetime::Fresh)?
        } else {
            return Err(input.error("expected a lifetime of the enum, or `none`"));
        };
        Ok(())
    }
}

/// What follows the type in `error(Type, …)`.
fn error_callback(input: ParseStream<'_>) -> Result<Option<TokenStream>> {
    if input.is_empty() {
        return Ok(None);
    }
    if input.peek(Ident) && input.peek2(Token![=]) {
        let (name, _): (Ident, Token![=]) = (input.parse()?, input.parse()?);
        if name != "callback" {
            return Err(unknown(&name, "`callback`"));
        }
    }
    let callback = callback(input)?;
    separator(input, false)?;
    Ok(Some(callback))
}
