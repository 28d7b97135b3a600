//! What follows a rule's name.

use super::cursor::{Cursor, Parsed};
use super::{Action, Body, Head, Role, guards::guards, pattern::pattern};
use crate::diagnostic::Diagnostic;
use lexgen_automata::grammar::Transition;
use proc_macro2::Ident;

/// The commands that ANTLR has after `->`, each with what to write in its place.
const COMMANDS: [(&str, &str); 7] = [
    ("skip", "a skip has no name and no arrow: write `skip pattern;`"),
    ("channel", "to drop the text write `skip pattern;`; `with_skipped` can still give that text"),
    ("more", "a token is one match, so write a longer pattern, such as `between(open, close)`"),
    ("type", "several rules may make the same variant, so write that variant before the `=`"),
    ("pushMode", "write `-> push(Mode)`"),
    ("popMode", "write `-> pop`"),
    ("mode", "write `-> goto(Mode)`"),
];

pub(super) fn body(cursor: &mut Cursor, head: &Head) -> Parsed<Body> {
    if matches!(head, Head::Token(_)) {
        cursor.punct("=", "`=` and a pattern")?;
    }
    let pattern = pattern(cursor)?;
    let guards = guards(cursor)?;
    let transition = if cursor.eat_punct("->") { Some(transition(cursor)?) } else { None };
    if transition.is_some() && at_second_transition(cursor) {
        return Err(Diagnostic::new(cursor.span(), "a rule has at most one transition").help(
            "make the others in an action, as in `-> pop => |lex| lex.goto(TokenMode::Name)`",
        ));
    }
    let is_error = matches!(head, Head::Error);
    let action = if cursor.eat_punct("=>") { Some(Action::parse(cursor, is_error)?) } else { None };
    if is_error && action.is_none() {
        return Err(cursor.expected("`=>` and the error, as in `error pattern => \"message\";`"));
    }
    if matches!(head, Head::Choose) && action.is_none() {
        let form = "`=>` and an action, as in `choose pattern => |lex| Some(Token::Name);`";
        return Err(cursor.expected(form));
    }
    Ok(Body { pattern, guards, transition, action })
}

/// Whether a transition comes next, after at most two marks such as `,` or `->`.
fn at_second_transition(cursor: &Cursor) -> bool {
    let marks = [",", "->", "&&", "+", ""].into_iter().find(|marks| cursor.is_punct(0, marks));
    let at = marks.unwrap_or_default().len();
    ["push", "pop", "goto"].iter().any(|word| cursor.is_word(at, word))
}

fn transition(cursor: &mut Cursor) -> Parsed<Transition<Ident>> {
    let target = |inner: &mut Cursor| inner.name(Role::Mode, "a mode's name");
    cursor.note(Role::Transition);
    if cursor.eat_word("push") {
        cursor.parenthesised("push(Mode)", target).map(Transition::Push)
    } else if cursor.eat_word("goto") {
        cursor.parenthesised("goto(Mode)", target).map(Transition::Goto)
    } else if cursor.eat_word("pop") {
        Ok(Transition::Pop)
    } else {
        let error = cursor.expected("`push(Mode)`, `pop` or `goto(Mode)`");
        Err(match COMMANDS.iter().find(|(word, _)| cursor.is_word(0, word)) {
            Some((_, help)) => error.help(help),
            None => error,
        })
    }
}
