//! Which captures a rule's action can see, or which give the fields of its variant.

use lexgen_automata::grammar::{self, Delimiter};
use lexgen_syntax::diagnostic::Diagnostic;
use lexgen_syntax::{Body, Head, Rule};
use proc_macro2::Ident;

/// A capture that a handler uses.
#[derive(Clone)]
pub(crate) struct Used {
    pub name: String,
    pub is_optional: bool,
    /// The capture's index among those of the rule, or `None` for the body of a delimited rule.
    pub index: Option<usize>,
}

/// The captures of a rule's pattern, which for a delimited rule is the opener.
pub(super) fn of_pattern(lowered: &grammar::Rule) -> impl Iterator<Item = Used> {
    lowered.captures.iter().enumerate().map(|(index, it)| Used {
        name: it.name.clone(),
        is_optional: it.is_optional,
        index: Some(index),
    })
}

/// The captures that a rule uses. A closure sees them all. A rule with no action uses one capture for each field, or
/// no capture if its only field takes the whole text.
pub(super) fn used_captures(
    rule: &Rule,
    body: &Body,
    lowered: &grammar::Rule,
    delimiter: Option<&Delimiter>,
) -> Result<Vec<Used>, Diagnostic> {
    let between = lowered.body.clone().map(|name| Used { name, is_optional: false, index: None });
    let all: Vec<_> = of_pattern(lowered).chain(between).collect();
    let fields = match (&body.action, &rule.head) {
        (Some(action), _) if action.is_closure || action.is_value => return Ok(all),
        (None, Head::Token(fields)) if !fields.is_empty() => fields,
        _ => return Ok(Vec::new()),
    };
    let used = if fields[0].name.is_some() {
        let named = |field| by_name(&rule.name, field, &all);
        fields.iter().filter_map(|it| it.name.as_ref()).map(named).collect::<Result<_, _>>()?
    } else {
        let in_closer = delimiter.map(Delimiter::captures).unwrap_or_default();
        let is_own = |it: &&Used| it.index.is_none_or(|index| !in_closer.contains(&index));
        let own: Vec<_> = all.iter().filter(is_own).cloned().collect();
        let takes_all = fields.len() > 1 && fields.len() > own.len();
        in_order(&rule.name, fields.len(), if takes_all { all } else { own })?
    };
    Ok(used)
}

fn list(captures: &[Used]) -> String {
    match captures {
        [] => "the rule has no captures".into(),
        _ => {
            let names: Vec<_> = captures.iter().map(|it| it.name.as_str()).collect();
            format!("the rule captures `{}`", names.join("`, `"))
        }
    }
}

fn by_name(variant: &Ident, field: &Ident, all: &[Used]) -> Result<Used, Diagnostic> {
    let name = field.to_string();
    let is_named = |it: &&Used| it.name.trim_start_matches("r#") == name.trim_start_matches("r#");
    all.iter().find(is_named).cloned().ok_or_else(|| {
        let message = format!("the field `{field}` of `{variant}` has no capture: {}", list(all));
        let help = format!("write `(pattern as {field})` in the pattern, or add an action");
        Diagnostic::new(field.span(), message).help(help)
    })
}

fn in_order(variant: &Ident, count: usize, captures: Vec<Used>) -> Result<Vec<Used>, Diagnostic> {
    let (message, help) = match &captures[..] {
        [] if count == 1 => return Ok(captures),
        all if all.len() == count => return Ok(captures),
        [first, second, ..] if count == 1 => (
            format!("`{variant}` has several captures, and no action to make one value of them"),
            format!(
                "give it a field for each, or add an action such as `=> |_| ({}, {})`",
                first.name, second.name
            ),
        ),
        all if all.len() < count => (
            format!("the field {} of `{variant}` has no capture: {}", all.len(), list(all)),
            format!("write `(pattern as name)` for each of its {count} fields, or add an action"),
        ),
        all => (
            format!("the capture `{}` has no field in `{variant}`: {}", all[count].name, list(all)),
            "add a field, remove a capture, or add an action".into(),
        ),
    };
    Err(Diagnostic::new(variant.span(), message).help(help))
}
