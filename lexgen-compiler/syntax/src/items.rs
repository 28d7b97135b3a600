//! The items in the enum.

use super::cursor::{Cursor, Parsed, check_depth};
use super::{Body, Head, Mode, Origin, Rule, Setting, Specification};
use super::{fields::fields, fragments::regroup, header::header, pattern::pattern, rule::body};
use crate::diagnostic::Diagnostic;
use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use quote::ToTokens;
use std::collections::HashSet;
use syn::Attribute;
use syn::Lit;

/// Reads as much as it can. `None` means that not even the enum's name is known.
pub fn parse(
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
    let mut reader = Reader { into, setting, errors, last: (0, 0), arrived: HashSet::new() };
    reader.items(Cursor::inside(&body), None);
    super::contextual::resolve(&mut reader.into);
    Some(reader.into)
}

struct Reader<'a> {
    into: Specification,
    setting: &'a mut Setting,
    errors: &'a mut Vec<Diagnostic>,
    /// The origin of the latest item of the file that is being read.
    last: Origin,
    /// The items so far, each rule with the name of its mode. An item that arrives twice counts once.
    arrived: HashSet<(Origin, String)>,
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
        let attributes = self.setting.conditions.apply(cursor.attributes()?)?;
        self.last.1 += 1;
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
                let is_new = self.arrives("");
                return definition(&mut self.into, cursor, &keyword, is_new);
            }
            "skip" => Head::Skip,
            "error" => Head::Error,
            "choose" => Head::Choose,
            _ => return self.variant(cursor, attributes, name, mode),
        };
        let body = body(cursor, &head).map(Some);
        self.add_rule(cursor, attributes, name, head, mode, body)
    }

    /// Whether the latest item is new, in the mode of this name if it is a rule.
    fn arrives(&mut self, mode: &str) -> bool {
        self.last.0 == 0 || self.arrived.insert((self.last, mode.into()))
    }

    /// The rest of a declaration, or of a rule for a token.
    fn variant(
        &mut self,
        cursor: &mut Cursor,
        attributes: Vec<Attribute>,
        name: Ident,
        mode: Option<&Ident>,
    ) -> Parsed<()> {
        // This refuses Rust's keywords.
        syn::parse2::<Ident>(name.to_token_stream())?;
        let (head, body) = match fields(cursor, &name, &mut self.setting.conditions) {
            Err(error) => (Head::Token(Vec::new()), Err(error)),
            Ok(fields) if at_discriminant(cursor) || cursor.is_punct(0, ";") => {
                let discriminant = cursor.eat_punct("=").then(|| regroup(cursor.until_semicolon()));
                (Head::Declaration(fields, discriminant), Ok(None))
            }
            Ok(fields) => {
                let head = Head::Token(fields);
                let body = body(cursor, &head).map(Some);
                (head, body)
            }
        };
        self.add_rule(cursor, attributes, name, head, mode, body)
    }

    /// A rule with a mistake is kept without its body, so that its variant is still defined.
    fn add_rule(
        &mut self,
        cursor: &mut Cursor,
        attributes: Vec<Attribute>,
        name: Ident,
        head: Head,
        mode: Option<&Ident>,
        body: Parsed<Option<Body>>,
    ) -> Parsed<()> {
        let (body, result) = match body.and_then(|body| end(cursor).map(|()| body)) {
            Ok(body) => (body, Ok(())),
            Err(error) => (None, Err(error)),
        };
        let scope = match head {
            Head::Declaration(..) => String::new(),
            _ => mode.map_or("Main".into(), Ident::to_string),
        };
        if self.arrives(&scope) {
            let (mode, origin) = (mode.cloned(), self.last);
            self.into.rules.push(Rule { attributes, mode, name, head, body, origin });
        }
        result
    }

    fn mode(
        &mut self,
        cursor: &mut Cursor,
        attributes: Vec<Attribute>,
        outer: Option<&Ident>,
    ) -> Parsed<()> {
        let name = cursor.rust_name("the mode's name")?;
        let mut mode =
            Mode { attributes, name: name.clone(), parents: Vec::new(), dropped: Vec::new() };
        if let Err(error) = parents(cursor, &mut mode) {
            self.errors.push(error);
            while !cursor.is_group(0, Delimiter::Brace)
                && !cursor.is_punct(0, ";")
                && cursor.next().is_some()
            {}
        }
        let body = cursor.eat_group(Delimiter::Brace);
        let body = body.ok_or_else(|| cursor.expected("the mode's rules in braces"))?;
        if outer.is_some() {
            let error = Diagnostic::new(name.span(), "modes do not nest");
            self.errors.push(error.help("move this mode out, and enter it with `-> push(...)`"));
            return Ok(());
        }
        if self.arrives("") {
            self.into.modes.push(mode);
        }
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
                let outer = std::mem::replace(&mut self.last, (self.setting.includes.number(), 0));
                self.items(Cursor::new(tokens, last), mode);
                self.last = outer;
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

/// Whether `Name;` comes next, perhaps with fields. `skip (pattern);` is a rule.
fn at_declaration(cursor: &Cursor) -> bool {
    cursor.is_punct(cursor.variant_len(), ";")
        && !cursor.is_word(0, "skip")
        && !cursor.is_word(0, "error")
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

/// What follows a mode's name: `: A, B - V - W`, or nothing.
fn parents(cursor: &mut Cursor, mode: &mut Mode) -> Parsed<()> {
    let mut more = cursor.eat_punct(":");
    while more {
        mode.parents.push(cursor.ident("the mode to inherit from")?);
        more = cursor.eat_punct(",") && !cursor.is_group(0, Delimiter::Brace);
    }
    while !mode.parents.is_empty() && cursor.eat_punct("-") {
        mode.dropped.push(cursor.ident("the variant to drop, or `skip`")?);
    }
    if !mode.dropped.is_empty() && cursor.is_punct(0, ",") {
        let help = "a variant is dropped from all the parents, so write those first, as in \
                    `mode B: X, Y - V - W`";
        return Err(cursor.expected("`-` and another variant, or the mode's rules").help(help));
    }
    Ok(())
}

/// The rest of a `let` or a `type`, which is read and not kept unless it `is_new`.
fn definition(
    into: &mut Specification,
    cursor: &mut Cursor,
    keyword: &str,
    is_new: bool,
) -> Parsed<()> {
    let name = cursor.ident("a name")?;
    cursor.punct("=", "`=`")?;
    if keyword == "type" {
        let tokens = cursor.until_semicolon();
        if tokens.is_empty() {
            return Err(cursor.expected("a type"));
        }
        into.types.extend(is_new.then(|| (name, regroup(tokens))));
    } else {
        let parsed = pattern(cursor);
        let error = parsed.as_ref().err().cloned();
        into.lets.extend(is_new.then(|| (name, parsed.ok())));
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
