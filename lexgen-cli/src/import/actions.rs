//! From a callback to the kind of rule and the action that do the same.

use super::callbacks::{Rewrite, lexer_parameters};
use super::definition::{Definition, callback};
use super::inference::{Exits, Inference, spelling};
use super::results::{Outcome, Payload};
use super::survey::Survey;
use super::text::{Source, range};
use super::types::Wrapper;
use lexgen_compiler::internal::flatten;
use lexgen_compiler::internal::logos::Leaf;
use proc_macro2::{Span, TokenTree};
use quote::ToTokens;
use syn::spanned::Spanned;
use syn::visit::Visit;
use syn::{Expr, Pat, Type};

#[derive(Clone, Copy, PartialEq)]
pub enum Head {
    Token,
    Skip,
    Choose,
}

#[derive(Clone)]
pub struct Action {
    pub head: Head,
    /// From the space before its arrow on, or empty.
    pub text: String,
    pub problems: Vec<(Span, String)>,
}

/// A callback after rewriting.
struct Callback {
    whole: String,
    /// A closure up to a call of it, after which a method can follow.
    open: String,
    /// A closure that puts its result in `Some`.
    some: String,
}

const INTEGERS: [&str; 12] =
    ["u8", "u16", "u32", "u64", "u128", "usize", "i8", "i16", "i32", "i64", "i128", "isize"];

/// Whether a rule with no action gives the same value.
fn is_implied(closure: &syn::ExprClosure, value: &Type, definition: &Definition<'_>) -> bool {
    let lexer = closure.inputs.first().map(spelling).unwrap_or_default();
    let (body, value) = (spelling(&closure.body).replace(' ', ""), spelling(value));
    let Some(rest) = body.strip_prefix(&format!("{lexer}.slice()")) else { return false };
    match rest.replace(&format!("::<{value}>"), "").as_str() {
        "" => value.starts_with('&'),
        ".to_owned()" | ".to_string()" | ".into()" => value == "String" && !definition.is_bytes,
        ".parse().ok()" => INTEGERS.contains(&&*value) && definition.error.is_none(),
        _ => false,
    }
}

fn closure(
    it: &syn::ExprClosure,
    definition: &Definition<'_>,
    rewrite: &mut Rewrite<'_>,
    source: &Source,
) -> Callback {
    let name = match it.inputs.first() {
        Some(Pat::Type(typed)) => {
            rewrite.closure_parameter(&typed.ty, source);
            spelling(&typed.pat)
        }
        other => other.map(spelling).unwrap_or_default(),
    };
    rewrite.visit_expr(&it.body);
    rewrite.body(it.body.to_token_stream(), name.trim_start_matches("mut "));
    rewrite.output(&it.output, source);
    if let Expr::Block(body) = &*it.body {
        rewrite.tail(&body.block);
    }
    // Its lines move with the rule, unless that would change a string.
    let is_rigid = flatten(it.to_token_stream()).any(|(token, _)| {
        matches!(token, TokenTree::Literal(_))
            && token.span().start().line != token.span().end().line
    });
    let (old, new) = (source.indent(range(it).start), source.indent(range(definition.item).start));
    let text = |range| {
        let text = source.apply(range, &rewrite.edits);
        if is_rigid { text } else { text.replace(&format!("\n{old}"), &format!("\n{new}        ")) }
    };
    let (parameters, body) = (range(it).start..range(&it.inputs_end).end, text(range(&it.body)));
    // A `return` or a `?` must leave the callback alone, and not what is put around it.
    let is_closed = Exits::of(&it.body).any || matches!(it.output, syn::ReturnType::Type(..));
    let body =
        if is_closed { format!("(||{})()", text(parameters.end..range(it).end)) } else { body };
    let some = format!("{} Some({body})", text(parameters.clone()));
    let call = match &*it.body {
        _ if is_closed => body,
        Expr::Call(_)
        | Expr::MethodCall(_)
        | Expr::Path(_)
        | Expr::Block(_)
        | Expr::Paren(_)
        | Expr::Macro(_) => body,
        _ => format!("({body})"),
    };
    Callback { whole: text(range(it)), open: format!("{} {call}", text(parameters)), some }
}

pub fn translate(
    leaf: &Leaf<'_>,
    definition: &Definition<'_>,
    survey: &Survey<'_>,
    source: &Source,
) -> Action {
    let value = leaf.variant.and_then(|it| it.fields.iter().next()).map(|it| &it.ty);
    let usual = if leaf.variant.is_some() { Head::Token } else { Head::Skip };
    let bare = |head| Action { head, text: String::new(), problems: Vec::new() };
    let Some(expr) = &callback(leaf) else { return bare(usual) };
    let (name, written) = (&definition.item.ident, source.of(expr));
    let mut rewrite = Rewrite::new(definition, survey);
    let is_logos =
        |expr: &Expr, name| matches!(expr, Expr::Path(it) if rewrite.is_logos(&it.path, name));
    let function = if let Expr::Path(it) = expr { survey.function(&it.path, name) } else { None };
    let callback = match expr {
        _ if function.is_none() && is_logos(expr, "skip") => return bare(Head::Skip),
        Expr::Closure(it) if is_logos(&it.body, "Skip") => return bare(Head::Skip),
        Expr::Closure(it) if value.is_some_and(|value| is_implied(it, value, definition)) => {
            return bare(usual);
        }
        Expr::Closure(it) => closure(it, definition, &mut rewrite, source),
        _ => Callback {
            whole: written.into(),
            open: format!("|lex| {written}(lex)"),
            some: format!("|lex| Some({written}(lex))"),
        },
    };
    let mut problems = rewrite.problems;
    let unconverted = |mut problems: Vec<_>, text: String| {
        problems.push((expr.span(), text));
        Action { head: usual, text: format!(" => {}", callback.whole), problems }
    };
    let cure = "make it take a `&mut lexgen_runtime::Context`, and use `=>?` if it can fail";
    match function {
        _ if matches!(expr, Expr::Closure(_)) => {}
        None => {
            return unconverted(problems, format!("`{written}` is not found in this file; {cure}"));
        }
        Some(function) if lexer_parameters(function, definition, survey).is_empty() => {
            let text =
                format!("the parameter of `{written}` is not written `&mut Lexer<{name}>`; {cure}");
            problems.push((expr.span(), text));
        }
        Some(_) => {}
    }
    let inference = Inference::new(survey, name, value, definition.logos.extras.as_ref(), expr);
    let result = inference.of_callable(expr);
    let outcome = match value {
        Some(value) => Outcome::with_value(&result, &inference.of_type(value)),
        None => Outcome::without_value(&result),
    };
    let Some(outcome) = outcome else {
        let text = "the type of this callback's result cannot be read from this file, so the result is taken \
                    to be the value; use `=>?` for a `Result`, and `choose` for a token or a skip";
        return unconverted(problems, text.into());
    };
    let (head, arrow, methods) = adapt(&outcome, leaf, value, definition);
    let text = match (outcome.wrapper, head) {
        (None, Head::Choose) => callback.some,
        _ if methods.is_empty() => callback.whole,
        _ => callback.open + &methods,
    };
    Action { head, text: format!(" {arrow} {text}"), problems }
}

/// The head, the arrow, and the methods that turn a callback's result into an action's.
fn adapt(
    outcome: &Outcome,
    leaf: &Leaf<'_>,
    value: Option<&Type>,
    definition: &Definition<'_>,
) -> (Head, &'static str, String) {
    let or_error =
        if definition.error.is_some() { ".ok_or_else(Default::default)" } else { ".ok_or(())" };
    let own_error = definition.error.as_deref().unwrap_or("()").replace(' ', "");
    let into_error = match &outcome.error {
        Some(error) if error.replace(' ', "") == own_error => "",
        _ if definition.error.is_none() => ".map_err(drop)",
        _ => ".map_err(Into::into)",
    };
    let (name, variant) = (&definition.item.ident, leaf.variant.map(|it| &it.ident));
    let wrap = match (outcome.payload, variant) {
        (Payload::Value, Some(variant)) if value.is_some() => format!(".map({name}::{variant})"),
        (Payload::Value, Some(variant)) => format!(".map(|()| {name}::{variant})"),
        _ => String::new(),
    };
    let head = match (outcome.payload, variant) {
        (Payload::Token, _) => Head::Choose,
        (Payload::Value, Some(_)) => Head::Token,
        _ => Head::Skip,
    };
    let some = if head == Head::Choose { ".map(Some)" } else { "" };
    match outcome.wrapper {
        None => (head, "=>", String::new()),
        Some(Wrapper::Bool) => (head, "=>?", format!(".then_some(()){or_error}")),
        Some(Wrapper::Option) => (head, "=>?", or_error.into()),
        Some(Wrapper::Result) => (head, "=>?", format!("{some}{into_error}")),
        Some(Wrapper::Filter) => (Head::Choose, "=>", wrap),
        Some(Wrapper::FilterResult) if wrap.is_empty() => (Head::Choose, "=>?", into_error.into()),
        Some(Wrapper::FilterResult) => {
            (Head::Choose, "=>?", format!(".map(|it| it{wrap}){into_error}"))
        }
    }
}
