//! The item `mode`.

use super::Reader;
use crate::cursor::{Cursor, Parsed, refuse_keyword};
use crate::diagnostic::Diagnostic;
use crate::{Mode, Role};
use proc_macro2::{Delimiter, Ident, Span};
use syn::Attribute;

impl Reader<'_> {
    /// The rest of a `mode`. `outer` is the mode in whose braces it stands.
    pub(super) fn mode(
        &mut self,
        cursor: &mut Cursor,
        attributes: Vec<Attribute>,
        outer: Option<&Ident>,
    ) -> Parsed<()> {
        let name = match cursor.name(Role::Mode, "the mode's name") {
            Ok(name) => refuse_keyword(&name).map(|()| name)?,
            // The variants in the braces must go on existing.
            Err(error) if cursor.is_block_of_items(0) => {
                self.errors.push(error);
                self.into.is_whole = false;
                Ident::new("Unnamed", Span::call_site())
            }
            Err(error) => return Err(error),
        };
        let mut mode =
            Mode { attributes, name: name.clone(), parents: Vec::new(), dropped: Vec::new() };
        let heading = parents(cursor, &mut mode);
        while heading.is_err() && !is_past_heading(cursor) {
            cursor.next();
        }
        let Some(body) = cursor.eat_group(Delimiter::Brace) else {
            self.into.is_whole = false;
            self.into.modes.push(mode);
            return heading.and(Err(cursor.expected("the mode's rules in braces")));
        };
        self.errors.extend(heading.err());
        if outer.is_some() {
            let error = Diagnostic::new(name.span(), "modes do not nest");
            self.errors.push(error.help("move this mode out, and enter it with `-> push(...)`"));
            return Ok(());
        }
        if self.arrives("") {
            self.into.modes.push(mode);
        }
        self.block(&body, &cursor.outline, Some(&name));
        cursor.eat_punct(";");
        Ok(())
    }
}

/// Whether nothing is left of a heading that has a mistake.
fn is_past_heading(cursor: &Cursor) -> bool {
    cursor.is_empty()
        || cursor.is_group(0, Delimiter::Brace)
        || cursor.is_punct(0, ";")
        || cursor.at_item()
}

/// What follows a mode's name: `: A, B - V - W`, or nothing.
fn parents(cursor: &mut Cursor, mode: &mut Mode) -> Parsed<()> {
    let mut more = cursor.eat_punct(":");
    while more {
        mode.parents.push(cursor.name(Role::Mode, "the mode to inherit from")?);
        more = cursor.eat_punct(",") && !cursor.is_group(0, Delimiter::Brace);
    }
    while !mode.parents.is_empty() && cursor.eat_punct("-") {
        let role = if cursor.is_word(0, "skip") { Role::Item } else { Role::Variant };
        mode.dropped.push(cursor.name(role, "the variant to drop, or `skip`")?);
    }
    if !mode.dropped.is_empty() && cursor.is_punct(0, ",") {
        let help = "a variant is dropped from all the parents, so write those first, as in \
                    `mode B: X, Y - V - W`";
        return Err(cursor.expected("`-` and another variant, or the mode's rules").help(help));
    }
    Ok(())
}
