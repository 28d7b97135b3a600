//! Finding the `lexer!` invocations in a file, and expanding them to source.

use super::source::Source;
use crate::pipeline::{Compiled, run_stages};
use lexgen_syntax::diagnostic::Diagnostic;
use lexgen_syntax::{Conditions, Setting, SourceFile, condition_of, is_punct};
use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use quote::quote;
use std::collections::HashSet;
use std::path::{Path, PathBuf};

/// Source holds a lexer for each answer to the predicates that only rustc can decide.
const UNDECIDED_LIMIT: usize = 6;

/// One `lexer!` invocation.
pub struct Invocation {
    /// The name of its enum, or nothing if it has none.
    pub name: String,
    span: Span,
    tokens: TokenStream,
    /// The inside of each `#[cfg]` on the invocation, or on an item around it.
    predicates: Vec<TokenStream>,
}

/// The source that an invocation expands to.
pub struct Expansion {
    /// The source, formatted.
    pub code: String,
    /// The slips in the specification.
    pub warnings: Vec<Diagnostic>,
    /// The `cfg` predicates that the source takes for settled, with their answers.
    pub(super) decided: Vec<(TokenStream, bool)>,
}

/// The nearest folder above a file that has a `Cargo.toml`, or else the file's own.
pub fn crate_root(file: &Path) -> PathBuf {
    let whole = std::path::absolute(file).unwrap_or_default();
    let root = whole.ancestors().skip(1).find(|folder| folder.join("Cargo.toml").is_file());
    root.or(whole.parent()).unwrap_or(Path::new("")).into()
}

/// If a token is the brackets of an attribute that can turn an item off: the predicate under which the item stays.
fn predicate(token: &TokenTree) -> Option<TokenStream> {
    match token {
        TokenTree::Group(group) if group.delimiter() == Delimiter::Bracket => {
            condition_of(group.stream())
        }
        _ => None,
    }
}

/// Whether a file has an item that only a specification can have, such as `skip ...;` or `Name = ...;`.
fn holds_items(tokens: TokenStream) -> bool {
    let tokens: Vec<_> = tokens.into_iter().collect();
    tokens.split(|token| is_punct(Some(token), ';')).any(|item| {
        let mut words =
            item.iter().filter(|it| !matches!(it, TokenTree::Group(_)) && !is_punct(Some(it), '#'));
        let starts_item =
            |word: &&str| words.clone().next().is_some_and(|it| it.to_string() == *word);
        ["skip", "error", "choose", "let", "mode"].iter().any(starts_item)
            || words.nth(1).is_some_and(|it| is_punct(Some(it), '='))
    })
}

impl Invocation {
    /// The invocations in a file, at any depth, of which there is at least one. Those that are templates in a
    /// `macro_rules!` are left out.
    ///
    /// # Errors
    ///
    /// If there is none, or the file's brackets, quotes or comments do not close.
    pub fn all_in(file: &mut SourceFile) -> Result<Vec<Self>, Diagnostic> {
        let (mut found, mut pending) = (Vec::new(), vec![(file.tokens()?, Vec::new())]);
        while let Some((tokens, mut outer)) = pending.pop() {
            let tokens: Vec<_> = tokens.into_iter().collect();
            let is_call = |at: Option<usize>, name: &str| match at.map(|at| &tokens[at..]) {
                Some([TokenTree::Ident(ident), TokenTree::Punct(bang), ..]) => {
                    ident == name && bang.as_char() == '!'
                }
                _ => false,
            };
            for attribute in
                tokens.windows(3).filter(|it| is_punct(it.first(), '#') && is_punct(it.get(1), '!'))
            {
                outer.extend(predicate(&attribute[2]));
            }
            let mut predicates = outer.clone();
            for (at, token) in tokens.iter().enumerate() {
                match token {
                    TokenTree::Group(group) if is_call(at.checked_sub(2), "lexer") => {
                        found.push(Self::new(
                            tokens[at - 2].span(),
                            group.stream(),
                            predicates.clone(),
                        ));
                    }
                    TokenTree::Group(group) if !is_call(at.checked_sub(3), "macro_rules") => {
                        pending.push((group.stream(), predicates.clone()));
                    }
                    TokenTree::Punct(mark) if mark.as_char() == '#' => {
                        predicates.extend(tokens.get(at + 1).and_then(predicate))
                    }
                    _ => {}
                }
                // An attribute reaches to the end of its item.
                if matches!(token, TokenTree::Group(it) if it.delimiter() == Delimiter::Brace)
                    || matches!(token, TokenTree::Punct(it) if it.as_char() == ';')
                {
                    predicates.truncate(outer.len());
                }
            }
        }
        found.sort_by_key(|invocation| invocation.span.start());
        if found.is_empty() {
            let help = file.line_end_advice().unwrap_or(if holds_items(file.tokens()?) {
                "it seems to hold items for an `include`; check the file that includes it"
            } else {
                "one that `macro_rules!` writes can only be expanded by rustc"
            });
            return Err(Diagnostic::new(Span::call_site(), "this file has no `lexer!` invocation")
                .help(help));
        }
        Ok(found)
    }

    fn new(span: Span, tokens: TokenStream, predicates: Vec<TokenStream>) -> Self {
        let is_enum = |token: &TokenTree| matches!(token, TokenTree::Ident(word) if word == "enum");
        let name = tokens.clone().into_iter().skip_while(|token| !is_enum(token)).nth(1);
        Self {
            name: name.map(|name| name.to_string()).unwrap_or_default(),
            span,
            tokens,
            predicates,
        }
    }

    /// Whether a `#[cfg]` on the invocation, on its enum or around it is known not to hold.
    pub fn is_off(&self, conditions: &Conditions) -> bool {
        self.decided(conditions).any(|(_, holds)| !holds)
    }

    /// The answer to each `#[cfg]` on the invocation, on its enum or around it, where that is known.
    pub(super) fn decided(
        &self,
        conditions: &Conditions,
    ) -> impl Iterator<Item = (TokenStream, bool)> {
        let all = self.predicates.iter().cloned().chain(self.own_predicates());
        all.filter_map(|it| Some((it.clone(), conditions.evaluate(it, self.span).ok()??)))
    }

    /// The inside of each `#[cfg]` on its enum.
    fn own_predicates(&self) -> impl Iterator<Item = TokenStream> {
        self.tokens.clone().into_iter().filter_map(|token| predicate(&token))
    }

    /// Checks the specification.
    ///
    /// # Errors
    ///
    /// Every mistake found.
    pub fn compile(&self, setting: &mut Setting) -> Result<Compiled, Vec<Diagnostic>> {
        run_stages(self.tokens.clone(), setting).map_err(|rejected| {
            let mut mistakes = rejected.diagnostics;
            // Outside a macro, the call site is no place in the file.
            let unplaced = mistakes.iter_mut().filter(|it| it.place.first.source_text().is_none());
            unplaced.for_each(|mistake| mistake.place = self.span.into());
            mistakes
        })
    }

    /// Generates the source. A predicate that `setting` cannot decide becomes a `#[cfg]` in the source.
    /// `is_optimised` must be true unless the source is for one unoptimised build alone.
    ///
    /// # Errors
    ///
    /// Every mistake found, which includes a type or an action that is not Rust.
    pub fn expand(
        &self,
        setting: &mut Setting,
        is_optimised: bool,
    ) -> Result<Expansion, Vec<Diagnostic>> {
        let (base, unread) = (setting.conditions.clone(), setting.includes.unread().len());
        let is_open = |it: &TokenStream| matches!(base.evaluate(it.clone(), self.span), Ok(None));
        let outer = self.predicates.iter().filter(|it| is_open(it));
        let own: Vec<_> = self.own_predicates().filter(is_open).collect();
        let mut pending = vec![(quote!(#(#[cfg(#outer)])*), base.clone())];
        let may_be_off = !own.is_empty() || !pending[0].0.is_empty();
        let (mut code, mut first_mistakes, mut any_sound) = (Source::default(), None, false);
        let (mut warnings, mut decided) = (Vec::new(), Vec::new());
        while let Some((attributes, conditions)) = pending.pop() {
            setting.conditions = conditions;
            let result = self.compile(setting);
            decided.extend_from_slice(setting.conditions.decided());
            match result {
                Ok(compiled) => {
                    code.add_lexer(&compiled, attributes, is_optimised);
                    warnings.extend(compiled.warnings().into_iter().map(|it| it.diagnostic));
                    any_sound = true;
                }
                Err(mistakes) if setting.conditions.is_decided() => {
                    let attributes = quote!(#attributes #(#[cfg(#own)])*);
                    let is_missing = setting.includes.unread().len() > unread;
                    let advice = if is_missing {
                        "\nnote: if the file exists by now, touch `build.rs` or generate the lexer again"
                    } else {
                        ""
                    };
                    for mistake in &mistakes {
                        code.add_error(&format!("{}{advice}", mistake.message), &attributes);
                    }
                    first_mistakes.get_or_insert(mistakes);
                }
                Err(_) if setting.conditions.assumptions() == UNDECIDED_LIMIT => {
                    let message = format!(
                        "more than {UNDECIDED_LIMIT} `cfg` predicates here can only be decided by rustc"
                    );
                    let help = "a build script knows the features and the target; otherwise use `lexgen expand --cfg`";
                    return Err(vec![Diagnostic::new(self.span, message).help(help)]);
                }
                Err(_) => {
                    let alternatives = setting.conditions.alternatives().into_iter().rev();
                    pending.extend(alternatives.map(|(more, it)| (quote!(#attributes #more), it)));
                }
            }
        }
        setting.conditions = base;
        // A file may be missing because the enum that includes it is off.
        let is_excused = may_be_off && setting.includes.unread().len() > unread;
        if let Some(mistakes) = first_mistakes.filter(|_| !any_sound && !is_excused) {
            return Err(mistakes);
        }
        let mut seen = HashSet::new();
        warnings.retain(|it| seen.insert((it.place.first.start(), it.message.clone())));
        let code = code.print().map_err(|error| vec![Diagnostic::from(error)])?;
        Ok(Expansion { code, warnings, decided })
    }
}
