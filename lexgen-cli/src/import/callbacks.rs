//! Rewriting the inside of a callback, and the functions that it passes the lexer to.
//!
//! This works on tokens, so that it reaches into macro calls too.

use super::definition::Definition;
use super::inference::spelling;
use super::survey::{Function, Survey, arguments, last_name};
use super::text::{Edit, Source, range};
use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use quote::ToTokens;
use std::collections::BTreeSet;
use syn::spanned::Spanned;
use syn::visit::Visit;
use syn::{FnArg, GenericArgument, Ident, ReturnType, Type};

/// The edits to one closure or function.
pub struct Rewrite<'a> {
    definition: &'a Definition<'a>,
    survey: &'a Survey<'a>,
    /// Where the lexer is passed to a function that is rewritten too.
    handovers: Vec<usize>,
    pub edits: Vec<Edit>,
    /// What has no equivalent, with what to do.
    pub problems: Vec<(Span, String)>,
}

/// Whether a type is `&mut Lexer<Token>`, written out. `this` is the meaning of `Self`.
fn is_lexer(
    written: &Type,
    this: Option<&Ident>,
    definition: &Definition<'_>,
    survey: &Survey<'_>,
) -> bool {
    let Type::Reference(reference) = written else { return false };
    let (Type::Path(path), Some(GenericArgument::Type(token))) =
        (&*reference.elem, arguments(&reference.elem).pop())
    else {
        return false;
    };
    let own = &definition.item.ident;
    let is_own = match token {
        Type::Path(it) if it.path.is_ident("Self") => this == Some(own),
        Type::Path(it) => *own == last_name(&it.path),
        other => matches!(other, Type::Infer(_)),
    };
    is_own && last_name(&path.path) == "Lexer" && survey.names.is_from_logos(&path.path, 1)
}

/// The parameters of a function that are the lexer, each with its position.
pub fn lexer_parameters<'f>(
    function: &Function<'f>,
    definition: &Definition<'_>,
    survey: &Survey<'_>,
) -> Vec<(usize, &'f syn::PatType)> {
    let inputs = function.signature.inputs.iter().enumerate();
    let typed =
        inputs.filter_map(|(at, it)| if let FnArg::Typed(it) = it { Some((at, it)) } else { None });
    typed.filter(|(_, it)| is_lexer(&it.ty, function.owner, definition, survey)).collect()
}

fn is(token: Option<&TokenTree>, text: &str) -> bool {
    token.is_some_and(|it| !matches!(it, TokenTree::Group(_)) && it.to_string() == text)
}

fn group(token: Option<&TokenTree>, delimiter: Delimiter) -> Option<std::ops::Range<usize>> {
    match token? {
        TokenTree::Group(it) if it.delimiter() == delimiter => Some(it.span().byte_range()),
        _ => None,
    }
}

impl<'ast> Visit<'ast> for Rewrite<'_> {
    fn visit_expr_call(&mut self, call: &'ast syn::ExprCall) {
        if let syn::Expr::Path(it) = &*call.func
            && let Some(function) = self.survey.function(&it.path, &self.definition.item.ident)
        {
            let parameters = lexer_parameters(function, self.definition, self.survey);
            let passed = parameters.iter().filter_map(|(at, _)| call.args.get(*at));
            self.handovers.extend(passed.map(|it| range(it).end));
        }
        syn::visit::visit_expr_call(self, call);
    }
}

impl<'a> Rewrite<'a> {
    pub fn new(definition: &'a Definition<'a>, survey: &'a Survey<'a>) -> Self {
        let (handovers, edits, problems) = Default::default();
        Self { definition, survey, handovers, edits, problems }
    }

    fn replace(&mut self, range: std::ops::Range<usize>, text: &str) {
        self.edits.push(Edit { range, text: text.into() });
    }

    /// `lexer` is the name of the parameter. The body must have been visited, to find the handovers.
    pub fn body(&mut self, tokens: TokenStream, lexer: &str) {
        let tokens: Vec<_> = tokens.into_iter().collect();
        for (at, token) in tokens.iter().enumerate() {
            let back = |count: usize| at.checked_sub(count).map(|at| &tokens[at]);
            let is_field = is(back(1), ".") && !is(back(2), ".");
            match token {
                TokenTree::Group(group) => self.body(group.stream(), lexer),
                TokenTree::Ident(name) if name == lexer && lexer != "_" && !is_field => {
                    if is(tokens.get(at + 1), ".") {
                        self.member(&tokens[at..]);
                    } else if !self.handovers.contains(&name.span().byte_range().end) {
                        let text = format!(
                            "`{lexer}` is passed to code that is not converted; make that code take a \
                             `&mut lexgen_runtime::Context`"
                        );
                        self.problems.push((name.span(), text));
                    }
                }
                TokenTree::Ident(_) if !is(back(1), ":") || !is(back(2), ":") => {
                    self.result(&tokens[at..])
                }
                _ => {}
            }
        }
    }

    /// `tokens` begin with the lexer and a dot.
    fn member(&mut self, tokens: &[TokenTree]) {
        let Some(name) = tokens.get(2) else { return };
        let (start, place) = (tokens[0].span().byte_range().start, name.span().byte_range());
        match (name.to_string().as_str(), group(tokens.get(3), Delimiter::Parenthesis)) {
            ("span" | "remainder" | ".", _) => {}
            ("slice", _) => self.replace(place, "text"),
            ("extras", _) => {
                let is_dot = is(tokens.get(3), ".") && !is(tokens.get(4), ".");
                if !is_dot && group(tokens.get(3), Delimiter::Bracket).is_none() {
                    self.replace(start..start, "*");
                }
                self.replace(place, "state");
            }
            ("bump", Some(arguments)) => {
                // `bump` panics where `consume` gives `None`.
                let is_statement = is(tokens.get(4), ";");
                self.replace(start..start, if is_statement { "" } else { "_ = " });
                self.replace(place, "consume");
                self.replace(arguments.end..arguments.end, ".unwrap()");
            }
            (other, _) => {
                let advice = match other {
                    "source" => "use `before()`, `text()` and `remainder()`",
                    "morph" | "clone" | "next" => {
                        "use a mode, or lex `remainder()` and `consume` what that took"
                    }
                    _ => "see what `Context` has",
                };
                self.problems
                    .push((name.span(), format!("an action's `lex` has no `{other}`; {advice}")));
            }
        }
    }

    /// Rewrites logos's own results, if `tokens` begin with one.
    fn result(&mut self, tokens: &[TokenTree]) {
        let mut path = vec![tokens[0].to_string()];
        let mut len = 1;
        while is(tokens.get(len), ":")
            && is(tokens.get(len + 1), ":")
            && matches!(tokens.get(len + 2), Some(TokenTree::Ident(_)))
        {
            path.push(tokens[len + 2].to_string());
            len += 3;
        }
        if path[0] != "logos" && !self.survey.names.may_be_logos(&path[0]) {
            return;
        }
        let whole = tokens[0].span().byte_range().start..tokens[len - 1].span().byte_range().end;
        match (
            path.join("::").trim_start_matches("logos::"),
            group(tokens.get(len), Delimiter::Parenthesis),
        ) {
            ("Skip", _) => self.replace(whole, "()"),
            ("Filter::Emit", _) => self.replace(whole, "Some"),
            ("Filter::Skip", _) => self.replace(whole, "None"),
            ("FilterResult::Skip", _) => self.replace(whole, "Ok(None)"),
            // In logos 0.12, the error has no value.
            ("FilterResult::Error", None) if self.definition.logos.minor == 12 => {
                self.replace(whole, "Err(())");
            }
            ("FilterResult::Error", _) => self.replace(whole, "Err"),
            ("FilterResult::Emit", Some(value)) => {
                self.replace(whole, "Ok(Some");
                self.replace(value.end..value.end, ")");
            }
            _ => {}
        }
    }

    /// Whether a path names one of logos's items.
    pub fn is_logos(&self, path: &syn::Path, name: &str) -> bool {
        last_name(path) == name && self.survey.names.is_from_logos(path, 1)
    }

    /// Drops a `Skip` that ends a block, with the space before it.
    pub fn tail(&mut self, block: &syn::Block) {
        if let [.., before, syn::Stmt::Expr(last, None)] = &block.stmts[..]
            && matches!(last, syn::Expr::Path(it) if self.is_logos(&it.path, "Skip"))
        {
            self.replace(range(before).end..range(last).end, "");
        }
    }

    pub fn output(&mut self, output: &ReturnType, source: &Source) {
        let ReturnType::Type(_, written) = output else { return };
        if matches!(&**written, Type::Path(it) if self.is_logos(&it.path, "Skip")) {
            // The line break after a comment has to stay.
            let start = source.at(0..range(output).start).trim_end_matches([' ', '\t']).len();
            return self.replace(start..range(output).end, "");
        }
        let (Type::Path(path), arguments) = (&**written, arguments(written)) else { return };
        let before_arguments =
            range(path).start..path.path.segments.last().map_or(0, |it| range(&it.ident).end);
        let [option, result] = ["Option", "Result"].map(|it| self.survey.names.standard(it));
        match &arguments[..] {
            _ if self.is_logos(&path.path, "Filter") => self.replace(before_arguments, &option),
            [value, error @ ..] if self.is_logos(&path.path, "FilterResult") => {
                let error = if error.is_empty() { ", ()" } else { "" };
                self.replace(before_arguments, &result);
                self.replace(range(value), &format!("{option}<{}>{error}", source.of(value)));
            }
            [GenericArgument::Type(Type::Path(first)), ..]
                if self.is_logos(&first.path, "Skip") =>
            {
                self.replace(range(first), "()");
            }
            _ => {}
        }
    }

    /// Rewrites the type of a closure's parameter, or marks it.
    pub fn closure_parameter(&mut self, written: &Type, source: &Source) {
        if is_lexer(written, Some(&self.definition.item.ident), self.definition, self.survey) {
            self.parameter(written, source);
        } else if spelling(written) != "& mut _" {
            let text = format!("`{}` is not converted; remove that type", source.of(written));
            self.problems.push((written.span(), text));
        }
    }

    /// Makes a `&mut Lexer<T>` a `&mut Context<T>`.
    fn parameter(&mut self, written: &Type, source: &Source) {
        let Type::Reference(reference) = written else { return };
        let arguments = arguments(&reference.elem);
        let Some(token) = arguments.last() else { return };
        let input = arguments.first().filter(|it| matches!(it, GenericArgument::Lifetime(_)));
        let input = input.map_or("'_", |it| source.of(it));
        let state = state_type(self.definition, token, input, source);
        let text = format!("lexgen_runtime::Context<'_, {input}, {}{state}>", source.of(token));
        self.replace(range(&reference.elem), &text);
    }
}

/// A comma and the state's type, if there is one, with its lifetimes as a function knows them.
fn state_type(
    definition: &Definition<'_>,
    token: &GenericArgument,
    input: &str,
    source: &Source,
) -> String {
    let (Some(state), GenericArgument::Type(token)) = (&definition.extras, token) else {
        return String::new();
    };
    let rename = |name: &str| match definition
        .item
        .generics
        .lifetimes()
        .position(|it| it.lifetime.ident == name)
    {
        Some(index) if source.of(token) != "Self" => arguments(token)
            .get(index)
            .filter(|it| matches!(it, GenericArgument::Lifetime(_)))
            .map_or("'_", |it| source.of(it))
            .into(),
        None if name == "src" => input.into(),
        _ => format!("'{name}"),
    };
    let mut parts = state.split('\'');
    let start = format!(", {}", parts.next().unwrap_or_default());
    parts.fold(start, |text, part| {
        let end = part.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(part.len());
        text + &rename(&part[..end]) + &part[end..]
    })
}

/// Follows calls from the callbacks of one enum, and rewrites each function that takes its lexer.
pub struct Functions<'a> {
    pub definition: &'a Definition<'a>,
    pub survey: &'a Survey<'a>,
    pub source: &'a mut Source,
    /// By where their names are.
    pub seen: BTreeSet<usize>,
}

impl Functions<'_> {
    fn rewrite(&mut self, function: &Function<'_>) {
        let mut rewrite = Rewrite::new(self.definition, self.survey);
        let parameters = lexer_parameters(function, self.definition, self.survey);
        rewrite.visit_block(function.body);
        for (_, input) in &parameters {
            rewrite.parameter(&input.ty, self.source);
            let name = spelling(&input.pat);
            rewrite.body(function.body.to_token_stream(), name.trim_start_matches("mut "));
        }
        if !parameters.is_empty() {
            rewrite.output(&function.signature.output, self.source);
            rewrite.tail(function.body);
            rewrite.edits.into_iter().for_each(|edit| self.source.edit(edit));
            rewrite.problems.iter().for_each(|(span, text)| self.source.mark(*span, text));
            self.visit_block(function.body);
        }
    }
}

impl<'ast> Visit<'ast> for Functions<'_> {
    fn visit_expr_path(&mut self, path: &'ast syn::ExprPath) {
        if let Some(function) = self.survey.function(&path.path, &self.definition.item.ident)
            && self.seen.insert(range(&function.signature.ident).start)
        {
            self.rewrite(function);
        }
    }

    fn visit_item(&mut self, _: &'ast syn::Item) {}
}
