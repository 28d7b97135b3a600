//! The Rust side of a specification: the enum, its types and lifetimes, and the actions.

use super::{values::Used, variants::Variant};
use crate::shared::plain::Plain;
use crate::warnings::Written;
use lexgen_automata::grammar::{Role, Transition};
use lexgen_syntax::diagnostic::Diagnostic;
use lexgen_syntax::{Action, Mode, Origin, Specification, compact, lifetimes};
use proc_macro2::{Ident, Span, TokenStream};
use syn::{Attribute, Generics, Lifetime};

pub(crate) struct Interface {
    pub attributes: Vec<Attribute>,
    pub visibility: TokenStream,
    pub name: Ident,
    pub generics: Generics,
    /// The lifetime of the input, which the enum need not have.
    pub source: Lifetime,
    pub text: bool,
    pub state: Option<TokenStream>,
    pub error: Option<TokenStream>,
    pub modes: Vec<Mode>,
    pub variants: Vec<Variant>,
    /// The name of the enum of kinds, if one is wanted.
    pub kind: Option<Ident>,
    /// The user's attributes for the enum of kinds and for the enum of modes.
    pub kind_attributes: TokenStream,
    pub mode_attributes: TokenStream,
    /// By kind.
    pub handlers: Vec<Handler>,
    /// The rules as messages need them.
    pub written: Written,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Product {
    /// By variant index.
    Token(usize),
    Skip,
    Error,
    /// Whichever token the action gives, or a skip.
    Chosen,
}

/// How a rule with `radix` or `ignore` reads its numbers.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(crate) struct Digits {
    pub radix: Option<u32>,
    pub ignored: Vec<char>,
}

/// The code for one kind of match.
#[derive(Clone)]
pub(crate) struct Handler {
    pub product: Product,
    pub transition: Option<Transition>,
    pub action: Option<Action>,
    pub digits: Option<Digits>,
    pub span: Span,
    /// Whether the input after the token is hidden from the action.
    pub is_local: bool,
    /// The role that a rule with guards asks for. Such a rule gets a kind of its own, since a language server could not
    /// tell from a token's text that this rule has won.
    pub guarded_role: Option<Role>,
    /// Whether this is for a token of the rule that is never closed.
    pub is_unterminated: bool,
    pub captures: Vec<Used>,
    /// The index of the rule that the captures belong to, and where that rule is written.
    pub rule: usize,
    pub origin: Origin,
}

impl Handler {
    pub(super) fn is_plain_skip(&self) -> bool {
        self.product == Product::Skip
            && self.transition.is_none()
            && self.action.is_none()
            && self.guarded_role.is_none()
    }

    /// A key that is equal for two handlers if they do the same.
    pub(super) fn identity(&self) -> impl Eq + std::hash::Hash + use<> {
        let action =
            self.action.as_ref().map(|it| (it.fallible, self.is_local, it.tokens.to_string()));
        let captures = (!self.captures.is_empty()).then_some((self.origin, self.is_unterminated));
        (self.product, self.transition, action, self.digits.clone(), captures, self.guarded_role)
    }
}

impl Interface {
    pub(super) fn new(spec: &Specification, errors: &mut Vec<Diagnostic>) -> Self {
        let (mut state, mut error, mut input) = (None, None, None);
        for (name, tokens) in &spec.types {
            let mut report = |message: String| errors.push(Diagnostic::new(name.span(), message));
            let slot = match name.to_string().as_str() {
                "State" => &mut state,
                "Error" => &mut error,
                "Input" if matches!(compact(tokens).as_str(), "str" | "[u8]") => &mut input,
                "Input" => {
                    report("`type Input` must be `str` or `[u8]`".into());
                    continue;
                }
                _ => {
                    report("expected `type Error`, `type State` or `type Input`".into());
                    continue;
                }
            };
            if slot.replace(tokens.clone()).is_some() {
                report(format!("`type {name}` is set twice"));
            }
        }
        Self {
            attributes: spec.attributes.clone(),
            visibility: spec.visibility.clone(),
            name: spec.name.clone(),
            generics: spec.generics.clone(),
            source: source_lifetime(&spec.generics, state.as_ref(), error.as_ref()),
            text: input.is_none_or(|input| compact(&input) == "str"),
            state,
            error,
            modes: Vec::new(),
            variants: Vec::new(),
            kind: None,
            kind_attributes: TokenStream::new(),
            mode_attributes: TokenStream::new(),
            handlers: Vec::new(),
            written: Written::default(),
        }
    }

    /// Whether the enums can be printed. They cannot if there were too many items even to list.
    pub fn has_enums(&self) -> bool {
        !self.modes.is_empty()
    }

    /// Whether each field of a variant is written as a reference to `what` in the input.
    ///
    /// This is only a shortcut. Such a type under an alias goes through `FromText`, which gives the same value.
    fn borrows(&self, variant: usize, what: &str) -> bool {
        self.variants[variant].types().all(|it| compact(it) == format!("&{}{what}", self.source))
    }

    /// Whether a handler has to make a value from the text, other than the text as it is.
    pub(super) fn converts(&self, handler: &Handler) -> bool {
        let Product::Token(variant) = handler.product else { return false };
        handler.action.is_none() && !self.borrows(variant, if self.text { "str" } else { "[u8]" })
    }

    /// If a handler's token is plain: what the token holds, and its variant.
    pub fn plain_variant(&self, handler: &Handler) -> Option<(Plain, &Variant)> {
        let Product::Token(variant) = handler.product else { return None };
        if handler.transition.is_some()
            || handler.action.is_some()
            || !handler.captures.is_empty()
            || handler.digits.is_some()
        {
            return None;
        }
        let plain = match &self.variants[variant].fields[..] {
            [] => Plain::Unit,
            [_] if !self.converts(handler) => Plain::Text,
            [_] if self.borrows(variant, "str") => Plain::IfAscii,
            _ => return None,
        };
        Some((plain, &self.variants[variant]))
    }

    /// The lifetimes in `type State` and `type Error`.
    pub fn state_and_error_lifetimes(&self) -> Vec<Lifetime> {
        self.state.iter().chain(&self.error).flat_map(lifetimes).collect()
    }
}

/// The lifetime of the input. It is `'src` if the specification uses that name or the enum has no lifetime.
/// Otherwise it is the enum's first lifetime that the state does not mention, or else the enum's very first.
fn source_lifetime(
    generics: &Generics,
    state: Option<&TokenStream>,
    error: Option<&TokenStream>,
) -> Lifetime {
    let own = || generics.lifetimes().map(|param| &param.lifetime);
    let [in_state, in_error] = [state, error].map(|it| it.map(lifetimes).unwrap_or_default());
    let named = own().chain(&in_state).chain(&in_error).find(|lifetime| lifetime.ident == "src");
    let chosen = named.or(own().find(|it| !in_state.contains(it))).or(own().next());
    chosen.cloned().unwrap_or_else(|| Lifetime::new("'src", Span::call_site()))
}
