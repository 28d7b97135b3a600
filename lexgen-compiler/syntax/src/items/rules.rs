//! The items that are rules or declarations.

use super::{Reader, end};
use crate::cursor::{Cursor, Parsed, flatten, refuse_keyword};
use crate::{Action, Body, Head, Rule, fields::fields, fragments::regroup, rule::body};
use proc_macro2::{Ident, TokenTree};
use syn::{Attribute, Lit};

impl Reader<'_> {
    /// The rest of a declaration, or of a rule for a token.
    pub(super) fn variant(
        &mut self,
        cursor: &mut Cursor,
        attributes: Vec<Attribute>,
        name: Ident,
        mode: Option<&Ident>,
    ) -> Parsed<()> {
        refuse_keyword(&name)?;
        let (head, body) = match fields(cursor, &name, &mut self.setting.conditions) {
            (fields, Err(error)) => (Head::Token(fields), Err(error)),
            (fields, Ok(())) if at_discriminant(cursor) || cursor.is_punct(0, ";") => {
                let discriminant = cursor.eat_punct("=").then(|| regroup(cursor.until_semicolon()));
                (Head::Declaration(fields, discriminant), Ok(None))
            }
            (fields, Ok(())) => {
                let head = Head::Token(fields);
                let body = body(cursor, &head).map(Some);
                (head, body)
            }
        };
        self.add_rule(cursor, attributes, name, head, mode, body)
    }

    /// A rule with a mistake is kept without its body, so that its variant is still defined.
    pub(super) fn add_rule(
        &mut self,
        cursor: &mut Cursor,
        attributes: Vec<Attribute>,
        name: Ident,
        head: Head,
        mode: Option<&Ident>,
        body: Parsed<Option<Body>>,
    ) -> Parsed<()> {
        let result = body.as_ref().map_err(Clone::clone).and_then(|body| {
            body.iter().flat_map(|it| &it.action).try_for_each(Action::check_end)?;
            end(cursor)
        });
        // The pattern before an action is complete, and an editor needs the types of its captures.
        let is_kept = |it: &Body| result.is_ok() || (it.action.is_some() && cursor.outline.is_on());
        let body = body.ok().flatten().filter(is_kept);
        let scope = match head {
            Head::Declaration(..) => String::new(),
            _ => mode.map_or("Main".into(), Ident::to_string),
        };
        if self.arrives(&scope) {
            let (mode, origin) = (mode.cloned(), self.last);
            cursor.outline.edit(|entry| entry.rule = Some(self.into.rules.len()));
            self.into.rules.push(Rule { attributes, mode, name, head, body, origin });
        }
        result
    }
}

/// Whether `=` comes next, and then an expression that begins with a number, as no pattern does.
fn at_discriminant(cursor: &Cursor) -> bool {
    let first = cursor.peek(1).cloned().and_then(|token| flatten(token.into()).next());
    cursor.is_punct(0, "=")
        && match first {
            Some((TokenTree::Literal(literal), _)) => matches!(Lit::new(literal), Lit::Int(_)),
            Some((TokenTree::Punct(punct), _)) => punct.as_char() == '-',
            _ => false,
        }
}
