//! `nocase("été")` does not match `ÉTÉ`, since `nocase` folds only ASCII letters.

use crate::warnings::shapes::Shapes;
use crate::warnings::shapes::regexes::Regex;
use crate::warnings::subject::{Finding, Subject};
use regex_syntax::ast::Ast;

pub fn find(subject: &Subject<'_>, shapes: &Shapes) -> Vec<Finding> {
    shapes.regexes.iter().filter(|it| it.is_nocase).filter_map(|it| check(subject, it)).collect()
}

fn check(subject: &Subject<'_>, regex: &Regex) -> Option<Finding> {
    let is_unfolded = |c: char| !c.is_ascii() && !c.to_lowercase().eq(c.to_uppercase());
    // A class may well list both cases, so only a letter outside a class counts.
    let letter = regex.atoms().iter().find_map(|atom| match atom.ast {
        Ast::Literal(literal) if !atom.flags.folds_case && is_unfolded(literal.c) => {
            Some(literal.c)
        }
        _ => None,
    })?;
    let other = if letter.is_lowercase() {
        letter.to_uppercase().to_string()
    } else {
        letter.to_lowercase().to_string()
    };
    let [old, new] = [letter.to_string(), other].map(|it| subject.text(it.as_bytes()));
    let trial = regex.trial(subject, &old, &new).map(|it| it.1);
    let what = format!("`nocase` folds only ASCII letters, and not `{letter}`");
    let cure = format!("for any case, write `{}`", subject.regex(&format!("(?i){}", regex.text)));
    Some(regex.finding(subject, &what, trial.as_ref(), &cure))
}
