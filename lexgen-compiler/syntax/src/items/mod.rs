//! The items in the enum.

mod definitions;
mod modes;
mod rules;

use super::cursor::{Cursor, Parsed, check_depth, refuse_keyword};
use super::outline::Recorder;
use super::recovery::{close_brackets, is_capitalised};
use super::{Action, Head, Origin, Role, Setting, Specification, header::header, rule::body};
use crate::diagnostic::Diagnostic;
use proc_macro2::{Delimiter, Group, Ident, TokenStream};
use std::collections::HashSet;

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
    let outline = Recorder::new(setting.is_for_editor);
    outline.attributes(&into.attributes, Role::EnumOption);
    let mut reader = Reader { into, setting, errors, last: (0, 0), arrived: HashSet::new() };
    reader.block(&body, &outline, None);
    reader.into.outline = outline.finish();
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
    /// The items in the braces of the enum or of a mode.
    fn block(&mut self, braces: &Group, outline: &Recorder, mode: Option<&Ident>) {
        let tokens =
            if outline.is_on() { close_brackets(braces.stream()) } else { braces.stream() };
        self.items(Cursor::new(tokens, braces.span_close(), outline.clone()), mode);
    }

    fn items(&mut self, mut cursor: Cursor, mode: Option<&Ident>) {
        loop {
            cursor.outline.begin();
            cursor.outline.word(Role::Item, None);
            if cursor.is_empty() {
                return;
            }
            let start = cursor.position();
            if let Err(error) = self.item(&mut cursor, mode) {
                self.errors.push(error);
                pass_over_broken(&mut cursor, start);
            }
        }
    }

    fn item(&mut self, cursor: &mut Cursor, mode: Option<&Ident>) -> Parsed<()> {
        let attributes = self.setting.conditions.apply(cursor.attributes()?)?;
        cursor.outline.attributes(attributes.as_deref().unwrap_or_default(), Role::RuleOption);
        cursor.outline.word(Role::Item, None);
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
        let is_variant = keyword.is_empty() || is_capitalised(&name);
        if keyword != "let" && keyword != "type" {
            cursor.outline.word(if is_variant { Role::Variant } else { Role::Item }, Some(&name));
        }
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
                return match keyword.as_str() {
                    "let" => self.definition(cursor, attributes),
                    "type" => self.type_definition(cursor),
                    _ => self.include(cursor, mode),
                };
            }
            "skip" => Head::Skip,
            "error" => Head::Error,
            "choose" => Head::Choose,
            _ if cursor.word(0).is_some() && cursor.is_block_of_items(1) && !cursor.at_item() => {
                self.errors.push(Diagnostic::new(name.span(), "expected `mode`"));
                return self.mode(cursor, attributes, mode);
            }
            _ if is_variant => return self.variant(cursor, attributes, name, mode),
            // This is a misspelt or half-typed word such as `skip`, which should not become a variant.
            _ => {
                refuse_keyword(&name)?;
                self.into.is_whole = false;
                return Err(cursor.expected("`=` and a pattern"));
            }
        };
        let body = body(cursor, &head).map(Some);
        self.add_rule(cursor, attributes, name, head, mode, body)
    }

    /// Whether the latest item is new, in the mode of this name if it is a rule.
    fn arrives(&mut self, mode: &str) -> bool {
        self.last.0 == 0 || self.arrived.insert((self.last, mode.into()))
    }
}

/// Skips the rest of an item that has a mistake, and that began at the position `start`.
fn pass_over_broken(cursor: &mut Cursor, start: usize) {
    // Where only the `;` is missing, the next item is intact.
    let is_at_next = |it: &Cursor| it.position() > start && it.at_item();
    while !is_at_next(cursor) && !cursor.eat_punct(";") {
        if cursor.eat_punct("=>") {
            // The outline gets the action. The item has had its one error.
            let is_shallow = check_depth(&cursor.peek_until_semicolon(), "").is_ok();
            drop(is_shallow.then(|| Action::parse(cursor, false)));
        } else if cursor.next().is_none() {
            return;
        }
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
    cursor.is_punct(cursor.variant_len(0), ";")
        && !cursor.is_word(0, "skip")
        && !cursor.is_word(0, "error")
}

fn end(cursor: &mut Cursor) -> Parsed<()> {
    if cursor.eat_punct(";") {
        return Ok(());
    }
    let help = "a rule is `Name(Type) = pattern if guards -> transition => action;`, in that order";
    Err(cursor.expected("`;`").help(help))
}
