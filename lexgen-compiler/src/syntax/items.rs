//! The items in the enum.

use super::cursor::{Cursor, Parsed, check_depth};
use super::{Head, Mode, Rule, Setting, Specification};
use super::{fragments::regroup, header::header, pattern::pattern, rule::body};
use crate::diagnostic::Diagnostic;
use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{Attribute, Lit, parse::Parser};

/// Reads as much as it can. `None` means that not even the enum's name is known.
pub(crate) fn parse(
    tokens: TokenStream,
    setting: &mut Setting,
    errors: &mut Vec<Diagnostic>,
) -> Option<Specification> {
    let (mut into, body) = header(tokens, errors).map_err(|e| errors.push(e)).ok()?;
    // Whether the enum itself exists is for rustc to say, but `cfg_attr` may hold options.
    for attribute in std::mem::take(&mut into.attributes) {
        let has_options = super::mentions(&attribute, "lexgen");
        match has_options.then(|| setting.conditions.apply(vec![attribute.clone()])) {
            Some(Ok(Some(kept))) => into.attributes.extend(kept),
            Some(Err(error)) => errors.push(error),
            _ => into.attributes.push(attribute),
        }
    }
    setting.includes.begin_specification();
    let mut reader = Reader { into, setting, errors };
    reader.items(Cursor::inside(&body), None);
    Some(reader.into)
}

struct Reader<'a> {
    into: Specification,
    setting: &'a mut Setting,
    errors: &'a mut Vec<Diagnostic>,
}

impl Reader<'_> {
    fn items(&mut self, mut cursor: Cursor, mode: Option<&Ident>) {
        while !cursor.is_empty() {
            if let Err(error) = self.item(&mut cursor, mode) {
                self.errors.push(error);
                // Where only the `;` is missing, the next rule is intact.
                while !cursor.at_token_rule() && !cursor.eat_punct(";") && cursor.next().is_some() {
                }
            }
        }
    }

    fn item(&mut self, cursor: &mut Cursor, mode: Option<&Ident>) -> Parsed<()> {
        let attributes = self.setting.conditions.apply(attributes(cursor)?)?;
        let is_variant = cursor.at_token_rule() || at_declaration(cursor);
        let name = cursor.ident("a rule (`Name = pattern;`), `skip`, `error`, `choose`, `let`, `mode`, `type` or `include`")?;
        let keyword = if is_variant && name != "let" && name != "type" {
            String::new()
        } else {
            name.to_string()
        };
        let Some(attributes) = attributes else {
            pass_over(cursor, keyword == "mode");
            return Ok(());
        };
        if keyword == "mode" {
            return self.mode(cursor, attributes, mode);
        }
        check_depth(&cursor.peek_until_semicolon(), &format!("`{name}`"))?;
        let head = match keyword.as_str() {
            "let" | "type" | "include" => {
                if let Some(attribute) = attributes.iter().find(|it| !it.path().is_ident("doc")) {
                    let message = format!("`{keyword}` takes no attribute but `#[cfg]`");
                    self.errors.push(Diagnostic::new(attribute.bracket_token.span.join(), message));
                }
                if keyword == "include" {
                    return self.include(cursor, mode);
                }
                return definition(&mut self.into, cursor, &keyword);
            }
            "skip" => Head::Skip,
            "error" => Head::Error,
            "choose" => Head::Choose,
            _ => {
                variant_name(name.clone())?;
                let value = cursor.eat_group(Delimiter::Parenthesis).map(|it| regroup(it.stream()));
                if at_discriminant(cursor) || cursor.is_punct(0, ";") {
                    let discriminant =
                        cursor.eat_punct("=").then(|| regroup(cursor.until_semicolon()));
                    Head::Declaration(value, discriminant)
                } else {
                    Head::Token(value)
                }
            }
        };
        let body = if matches!(head, Head::Declaration(..)) {
            Ok(None)
        } else {
            body(cursor, &head).map(Some)
        };
        let (body, result) = match body.and_then(|body| end(cursor).map(|()| body)) {
            Ok(body) => (body, Ok(())),
            Err(error) => (None, Err(error)),
        };
        self.into.rules.push(Rule { attributes, mode: mode.cloned(), name, head, body });
        result
    }

    fn mode(
        &mut self,
        cursor: &mut Cursor,
        attributes: Vec<Attribute>,
        outer: Option<&Ident>,
    ) -> Parsed<()> {
        let name = variant_name(cursor.ident("the mode's name")?)?;
        let parent =
            cursor.eat_punct(":").then(|| cursor.ident("the mode to inherit from")).transpose()?;
        let body = cursor.eat_group(Delimiter::Brace);
        let body = body.ok_or_else(|| cursor.expected("the mode's rules in braces"))?;
        if outer.is_some() {
            let error = Diagnostic::new(name.span(), "modes do not nest");
            self.errors.push(error.help("move this mode out, and enter it with `-> push(...)`"));
            return Ok(());
        }
        self.into.modes.push(Mode { attributes, name: name.clone(), parent });
        self.items(Cursor::inside(&body), Some(&name));
        cursor.eat_punct(";");
        Ok(())
    }

    fn include(&mut self, cursor: &mut Cursor, mode: Option<&Ident>) -> Parsed<()> {
        let Some(Lit::Str(path)) = cursor.literal(0) else {
            return Err(cursor.expected("a path in quotes, as in `include \"src/common.rules\";`"));
        };
        cursor.next();
        match self.setting.includes.enter(&path.value(), path.span()) {
            Ok(tokens) => {
                let last =
                    tokens.clone().into_iter().last().map_or(path.span(), |token| token.span());
                self.items(Cursor::new(tokens, last), mode);
                self.setting.includes.leave();
            }
            Err(error) => {
                self.into.is_whole = false;
                self.errors.push(error);
            }
        }
        end(cursor)
    }
}

/// Skips the rest of an item that is off.
fn pass_over(cursor: &mut Cursor, is_mode: bool) {
    while !cursor.eat_punct(";") {
        if is_mode && cursor.eat_group(Delimiter::Brace).is_some() {
            cursor.eat_punct(";");
            return;
        }
        if cursor.next().is_none() {
            return;
        }
    }
}

/// Whether `Name;` or `Name(Type);` comes next. `skip (pattern);` is a rule.
fn at_declaration(cursor: &Cursor) -> bool {
    let after = 1 + usize::from(cursor.is_group(1, Delimiter::Parenthesis));
    cursor.is_punct(after, ";") && !cursor.is_word(0, "skip") && !cursor.is_word(0, "error")
}

/// Whether `=` comes next, and then an expression that begins with a number, as no pattern does.
fn at_discriminant(cursor: &Cursor) -> bool {
    let first = cursor.peek(1).cloned().and_then(|token| super::flatten(token.into()).next());
    cursor.is_punct(0, "=")
        && match first {
            Some((TokenTree::Literal(literal), _)) => matches!(Lit::new(literal), Lit::Int(_)),
            Some((TokenTree::Punct(punct), _)) => punct.as_char() == '-',
            _ => false,
        }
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
        into.types.push((name, regroup(tokens)));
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
