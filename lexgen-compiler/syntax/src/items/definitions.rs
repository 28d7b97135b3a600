//! The items `let`, `type` and `include`.

use super::{Reader, end};
use crate::cursor::{Cursor, Parsed};
use crate::outline::Recorder;
use crate::{Let, Role, pattern::pattern, types};
use proc_macro2::{Ident, Span};
use syn::{Attribute, Lit};

impl Reader<'_> {
    /// The rest of a `let`. A `let` with a mistake is kept without its pattern, so that its name is still defined.
    pub(super) fn definition(
        &mut self,
        cursor: &mut Cursor,
        mut docs: Vec<Attribute>,
    ) -> Parsed<()> {
        if (cursor.at_next_rule() && cursor.variant_len(0) > 1) || cursor.at_certain_item() {
            return Err(cursor.expected("a name"));
        }
        let name = cursor.ident("a name")?;
        let parsed = cursor.punct("=", "`=`").and_then(|()| pattern(cursor));
        if self.arrives("") {
            docs.retain(|it| it.path().is_ident("doc"));
            cursor.outline.edit(|entry| entry.definition = Some(self.into.lets.len()));
            self.into.lets.push(Let { docs, name, pattern: parsed.as_ref().ok().cloned() });
        }
        parsed.and_then(|_| end(cursor))
    }

    /// The rest of a `type`.
    pub(super) fn type_definition(&mut self, cursor: &mut Cursor) -> Parsed<()> {
        let name = cursor.word(0).filter(|_| !cursor.at_plain_rule() && !cursor.at_certain_item());
        cursor.outline.word(Role::TypeName, name);
        let name = name.cloned().ok_or_else(|| cursor.expected("a name"))?;
        cursor.next();
        let ty = cursor.punct("=", "`=`").and_then(|()| {
            let (first, tokens) = (cursor.span(), cursor.rust_code());
            types::checked(cursor, first, tokens)
        });
        let is_known = ty.is_ok() || name == "State" || name == "Error";
        if self.arrives("") && is_known {
            let ty = ty.clone().unwrap_or_else(|error| types::stand_in(cursor, &error));
            self.into.types.push((name, ty));
        }
        ty.and_then(|_| end(cursor))
    }

    /// The rest of an `include`, and the items in its file.
    pub(super) fn include(&mut self, cursor: &mut Cursor, mode: Option<&Ident>) -> Parsed<()> {
        let Some(Lit::Str(path)) = cursor.literal(0) else {
            return Err(cursor.expected("a path in quotes, as in `include \"src/common.rules\";`"));
        };
        cursor.next();
        // The file's words get the place of the path. With this hygiene an editor refuses to rename one of them, and
        // otherwise it would write the new name over the path.
        let hygiene = if cursor.outline.is_on() { Span::mixed_site() } else { path.span() };
        match self.setting.includes.enter(&path.value(), path.span().resolved_at(hygiene)) {
            Ok(tokens) => {
                let last =
                    tokens.clone().into_iter().last().map_or(path.span(), |token| token.span());
                let outer = std::mem::replace(&mut self.last, (self.setting.includes.number(), 0));
                // An editor cannot follow a word into the file, so the outline has none of its words.
                self.items(Cursor::new(tokens, last, Recorder::default()), mode);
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
