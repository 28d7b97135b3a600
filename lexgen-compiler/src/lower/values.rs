//! Which captures a rule's action can see, or which give the fields of its variant.

use lexgen_automata::grammar::{self, Delimiter};
use lexgen_syntax::diagnostic::Diagnostic;
use lexgen_syntax::{Body, Field, Head, Rule, flatten};
use proc_macro2::{Ident, TokenTree};

/// Types that no alias is likely to have made an `Option`.
const PLAIN_TYPES: &str =
    "& bool char String f32 f64 i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize";

/// A capture that a handler uses.
#[derive(Clone)]
pub(crate) struct Used {
    pub name: String,
    pub is_optional: bool,
    /// Its index among the rule's captures, or `None` for the body of a delimited rule.
    pub index: Option<usize>,
}

/// With no action, there is one for each field, or none if the only field takes the whole text.
pub(super) fn used_captures(
    rule: &Rule,
    body: &Body,
    lowered: &grammar::Rule,
    delimiter: Option<&Delimiter>,
) -> Result<Vec<Used>, Diagnostic> {
    let captures = lowered.captures.iter().enumerate().map(|(index, it)| Used {
        name: it.name.clone(),
        is_optional: it.is_optional,
        index: Some(index),
    });
    let between = lowered.body.clone().map(|name| Used { name, is_optional: false, index: None });
    let all: Vec<_> = captures.chain(between).collect();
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
    let mut pairs = fields.iter().zip(&used).enumerate();
    match pairs
        .find(|(_, (field, capture))| capture.is_optional && !may_be_option(field, fields.len()))
    {
        Some((index, (field, capture))) => Err(absent(&rule.name, field, index, capture)),
        None => Ok(used),
    }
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

/// The only field of a tuple variant may have an alias for its type, which is then for rustc to check.
fn may_be_option(field: &Field, count: usize) -> bool {
    let first = flatten(field.ty.clone()).next().map(|(token, _)| token.to_string());
    let is_plain = PLAIN_TYPES.split(' ').any(|it| first.as_deref() == Some(it));
    is_option(field) || (count == 1 && field.name.is_none() && !is_plain)
}

/// Whether a field's type is written as `Option<...>`, perhaps with a path.
pub(crate) fn is_option(field: &Field) -> bool {
    let in_path = |token: &TokenTree| match token {
        TokenTree::Punct(mark) => mark.as_char() == ':',
        other => matches!(other, TokenTree::Ident(_)),
    };
    let is_grouped = matches!(
        field.ty.clone().into_iter().next(),
        Some(TokenTree::Group(it)) if it.delimiter() != proc_macro2::Delimiter::None
    );
    let path = flatten(field.ty.clone()).map(|(token, _)| token).take_while(in_path);
    !is_grouped && path.last().is_some_and(|name| name.to_string() == "Option")
}

fn absent(variant: &Ident, field: &Field, index: usize, capture: &Used) -> Diagnostic {
    let name = field.name.as_ref().map_or(index.to_string(), |name| format!("`{name}`"));
    let message = format!(
        "the capture `{}` may be absent, and the field {name} of `{variant}` is no `Option`",
        capture.name
    );
    Diagnostic::new(field.name.as_ref().unwrap_or(variant).span(), message)
        .help("write the field's type as `Option<...>`, or add an action that gives a default")
}
