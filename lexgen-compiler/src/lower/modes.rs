//! Modes and the transitions between them.

use super::attributes;
use crate::diagnostic::Diagnostic;
use crate::grammar::{Grammar, Transition};
use crate::syntax::{self, Mode, Specification};
use proc_macro2::Ident;

const MAIN: &str = "Main";

/// The modes by index, each with its doc comments.
pub(super) fn declare(spec: &Specification, errors: &mut Vec<Diagnostic>) -> Vec<Mode> {
    let mut modes = vec![Mode { attributes: Vec::new(), name: Ident::new(MAIN, spec.name.span()) }];
    for (at, Mode { attributes, name }) in spec.modes.iter().enumerate() {
        let (docs, others): (Vec<_>, Vec<_>) =
            attributes.iter().cloned().partition(|it| it.path().is_ident("doc"));
        for other in others.iter().filter(|it| !it.path().is_ident("external")) {
            let message = "a mode takes only doc comments and `#[external]`";
            errors.push(Diagnostic::new(attributes::span(other), message));
        }
        if let Some(first) = spec.modes[..at].iter().find(|mode| mode.name == *name) {
            let error = Diagnostic::new(name.span(), format!("the mode `{name}` is defined twice"));
            errors.push(
                error.help("merge the two").also(first.name.span(), "it is first defined here"),
            );
        } else if name == MAIN {
            modes[0].attributes = docs;
        } else {
            modes.push(Mode { attributes: docs, name: name.clone() });
        }
    }
    modes
}

pub(super) fn index(name: &Ident, grammar: &Grammar) -> Option<usize> {
    grammar.modes.iter().position(|mode| name == mode)
}

pub(super) fn transition(
    transition: &syntax::Transition,
    grammar: &Grammar,
    errors: &mut Vec<Diagnostic>,
) -> Option<Transition> {
    let mut resolve = |name: &Ident| {
        index(name, grammar).or_else(|| {
            let error = Diagnostic::new(name.span(), format!("there is no mode named `{name}`"));
            errors.push(error.help(format!("the modes are `{}`", grammar.modes.join("`, `"))));
            None
        })
    };
    match transition {
        syntax::Transition::Push(name) => resolve(name).map(Transition::Push),
        syntax::Transition::Goto(name) => resolve(name).map(Transition::Goto),
        syntax::Transition::Pop => Some(Transition::Pop),
    }
}

/// Reports modes that are empty or never entered.
pub(super) fn check_use(spec: &Specification, modes: &[Mode], errors: &mut Vec<Diagnostic>) {
    let rules_of = |mode: &str| {
        let mode = mode.to_owned();
        spec.rules
            .iter()
            .filter(move |rule| rule.mode.as_ref().map_or(mode == MAIN, |it| *it == mode))
    };
    let is_external =
        |mode: &&Mode| mode.attributes.iter().any(|it| it.path().is_ident("external"));
    let mut entered = vec![MAIN.to_owned()];
    entered.extend(spec.modes.iter().filter(is_external).map(|mode| mode.name.to_string()));
    let mut visited = 0;
    while let Some(from) = entered.get(visited).cloned() {
        visited += 1;
        for name in spec.modes.iter().map(|mode| mode.name.to_string()) {
            if !entered.contains(&name) && rules_of(&from).any(|rule| may_enter(rule, &name)) {
                entered.push(name);
            }
        }
    }

    if rules_of(MAIN).next().is_none() {
        let error =
            Diagnostic::new(spec.name.span(), "there is no rule in `Main`, where lexing starts");
        errors.push(error.help("add one outside any mode, such as `Plus = \"+\";`"));
    }
    for Mode { name, .. } in &modes[1..] {
        if !entered.contains(&name.to_string()) {
            let error = Diagnostic::new(name.span(), format!("the mode `{name}` is never entered"));
            errors.push(error.help(format!(
                "add `-> push({name})` or `-> goto({name})` to a rule; if only a parser or a \
                 function enters it, mark it `#[external]`"
            )));
        } else if rules_of(&name.to_string()).next().is_none() {
            let error = Diagnostic::new(name.span(), format!("the mode `{name}` has no rules"));
            errors.push(error.help("add a rule, or remove the mode"));
        }
    }
}

/// A rule that could not be read gets the benefit of the doubt.
fn may_enter(rule: &syntax::Rule, mode: &str) -> bool {
    use syntax::Transition::{Goto, Push};
    rule.body.as_ref().is_none_or(|body| {
        matches!(&body.transition, Some(Push(target) | Goto(target)) if target == mode)
            || body.action.as_ref().is_some_and(|action| {
                (action.redirects || action.reads_ahead) && action.mentions(mode)
            })
    })
}
