//! The guards after `if`, on a rule or on a closer.

use super::cursor::{Cursor, Parsed};
use super::{Guard, Role, pattern::pattern};
use crate::diagnostic::Diagnostic;
use proc_macro2::Ident;

/// The guards, if `if` comes next.
pub(super) fn guards(cursor: &mut Cursor) -> Parsed<Vec<Guard>> {
    let mut guards = Vec::new();
    let mut more = cursor.eat_word("if");
    while more {
        guards.push(guard(cursor)?);
        more = cursor.eat_punct("&&");
    }
    if !guards.is_empty() && cursor.is_punct(0, "|") {
        return Err(Diagnostic::new(cursor.span(), "guards can be joined only by `&&`").help(
            "write the rule once for each guard, or put the choice inside one guard, as in \
             `followed_by(\"a\" | \"b\")`",
        ));
    }
    Ok(guards)
}

fn guard(cursor: &mut Cursor) -> Parsed<Guard> {
    cursor.note_ahead(usize::from(cursor.is_punct(0, "!")), Role::Guard);
    let negated = ["followed_by", "preceded_by", "after"].iter().any(|it| cursor.is_word(1, it))
        && cursor.eat_punct("!");
    if cursor.eat_word("followed_by") {
        let pattern = cursor.parenthesised("followed_by(pattern)", pattern)?;
        Ok(Guard::FollowedBy(pattern, negated))
    } else if cursor.eat_word("preceded_by") {
        let pattern = cursor.parenthesised("preceded_by(pattern)", pattern)?;
        Ok(Guard::PrecededBy(pattern, negated))
    } else if cursor.eat_word("after") {
        Ok(Guard::After(cursor.parenthesised("after(Name | Other)", variants)?, negated))
    } else if cursor.eat_word("line_start") {
        Ok(Guard::LineStart)
    } else if cursor.eat_word("input_start") {
        Ok(Guard::InputStart)
    } else {
        let expected = "`followed_by(...)`, `preceded_by(...)` or `after(...)`, perhaps after `!`; \
                        `line_start`; or `input_start`";
        let help = match cursor.is_word(1, "line_start") || cursor.is_word(1, "input_start") {
            true => {
                "for the opposite of `line_start`, write `preceded_by(re(r\"[^\\r\\n]\"))`; for that of \
                     `input_start`, write `preceded_by(any)`"
            }
            false => {
                "a guard cannot run Rust code; to decide by the state, write \
                      `choose pattern => |lex| ...` and give `Some` of a token, or keep the rule in a mode of its own"
            }
        };
        Err(cursor.expected(expected).help(help))
    }
}

fn variants(cursor: &mut Cursor) -> Parsed<Vec<Ident>> {
    // A macro may pass several names as one fragment.
    let mut cursor = Cursor::new(cursor.ungrouped(), cursor.span(), cursor.outline.clone());
    let mut names = Vec::new();
    while names.is_empty() || cursor.eat_punct("|") {
        names.push(
            cursor.name(Role::Variant, "the name of a variant, as in `after(Name | Other)`")?,
        );
    }
    cursor.eat_punct(",");
    if cursor.is_empty() { Ok(names) } else { Err(cursor.expected("`|` and a variant, or `)`")) }
}
