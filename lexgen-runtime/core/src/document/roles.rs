//! The roles of the text that an edit has touched, for the crate lexgen-server.
//!
//! That crate requires this exact version, so anything here may change in any release.

use super::Document;
use crate::item::Editable;
use crate::lexer::Lexer;
use crate::text::{Sealed, Span};

pub use crate::item::highlighted::{Highlighted, PassesState, TakesState};
pub use crate::tables::roles::Role;

/// Calls `show` for each match that has a role, in the `whole` text or else in the part that the last edit lexed again.
/// Gives the span of that part. No match crosses the ends of the part, and every match outside it is as it was.
///
/// A document stores no skips, so this lexes the part again.
pub fn for_each_role<T, S>(
    document: &Document<T, S>,
    whole: bool,
    mut show: impl FnMut(Span, Role),
) -> Span
where
    T: Editable<S> + Highlighted<T::Stored>,
    S: Clone + PartialEq,
{
    let text = document.text();
    let (section, end) = if whole { (0, text.raw().len()) } else { document.relexed };
    let part = document.sections.start(section).unwrap_or_default().offset..end;
    let snapshot = document.sections.snapshot(section).clone();
    let mut lexer = Lexer::<T::Token<'_>, S>::at_offset(text, part.start, snapshot);
    while lexer.offset() < part.end {
        let mode = T::mode_index(lexer.mode());
        let Some((found, token)) = lexer.next_match() else { break };
        let matched = text.matched(found.span());
        let role = match token.and_then(|it| T::chosen_role(found.kind, &T::store(it))) {
            Some(number) => Role::of_number(number),
            None if T::Input::TEXT => {
                let chars = matched.as_text().unwrap_or_default().chars();
                T::ROLES.of(found.kind, mode, chars.map(u32::from))
            }
            None => T::ROLES.of(found.kind, mode, matched.raw().iter().copied().map(u32::from)),
        };
        if let Some(role) = role {
            show(found.start..lexer.offset(), role);
        }
    }
    part
}
