//! What each of logos's rules does with its match, and the kind that scanners know the rule by.
//!
//! Most callbacks are called as they are written. Two common ones are known by their spelling, since
//! the scanner is quicker without the call: `logos::skip`, and `|lex| lex.slice()`.

use super::reader::{Definition, Leaf};
use crate::emit::logos::{Arm, Bodies, Callback};
use crate::shared::plain::Plain;
use lexgen_automata::grammar::Effect;
use lexgen_syntax::compact;
use lexgen_syntax::diagnostic::Diagnostic;
use proc_macro2::{Ident, TokenStream, TokenTree};
use std::collections::HashMap;
use syn::{Fields, spanned::Spanned};

pub(super) struct Handlers {
    /// By leaf: its kind, or `None` for a plain skip.
    pub kinds: Vec<Option<usize>>,
    /// By kind.
    pub effects: Vec<Effect>,
    pub bodies: Bodies,
}

/// How a leaf's item is made, in the order of their kinds.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Work {
    Unit,
    Text,
    Call,
    /// The scanner drops the text. A callback is compiled all the same, so that it is checked and
    /// its variant counts as used.
    Drop,
}

impl Handlers {
    pub fn new(name: &Ident, definition: &Definition<'_>, errors: &mut Vec<Diagnostic>) -> Self {
        let error = definition.error_callback.as_ref().and_then(|it| callback(it, errors));
        let bodies = Bodies { name: name.clone(), plain: Vec::new(), arms: Vec::new(), error };
        let mut this =
            Self { kinds: vec![None; definition.leaves.len()], effects: Vec::new(), bodies };
        let mut order = Vec::new();
        for (index, leaf) in definition.leaves.iter().enumerate() {
            let has_value = leaf.variant.is_some_and(|it| has_value(&it.fields, errors));
            let callback = leaf.callback.as_ref().and_then(|it| callback(it, errors));
            order.push((work(leaf, has_value, callback.as_ref()), index, has_value, callback));
        }
        order.sort_by_key(|(work, ..)| *work as u8);

        // Leaves of one variant that do the same share a kind, which makes the automaton smaller.
        let mut known = HashMap::new();
        for (work, index, has_value, callback) in order {
            let leaf = &definition.leaves[index];
            let variant = leaf.variant.map(|it| it.ident.clone());
            let call =
                leaf.callback.as_ref().filter(|_| work != Work::Text).map(ToString::to_string);
            let fresh = known.len();
            let kind = *known.entry((variant.clone(), work, call)).or_insert(fresh);
            this.kinds[index] = (work != Work::Drop).then_some(kind);
            if kind != fresh {
                continue;
            }
            this.effects.extend((work != Work::Drop).then(|| effect(variant.as_ref(), work)));
            match (work, variant, callback) {
                (Work::Unit, Some(variant), _) => this.bodies.plain.push((Plain::Unit, variant)),
                (Work::Text, Some(variant), _) => this.bodies.plain.push((Plain::Text, variant)),
                (_, variant, Some(callback)) => {
                    this.bodies.arms.push(Arm { kind, variant, has_value, callback });
                }
                (.., None) => {}
            }
        }
        this
    }
}

fn effect(variant: Option<&Ident>, work: Work) -> Effect {
    let calls = work == Work::Call;
    Effect {
        name: variant.map_or("skip".into(), Ident::to_string),
        may_skip: calls,
        chooses: calls,
        has_action: calls,
        reads_ahead: calls,
        ..Effect::default()
    }
}

fn has_value(fields: &Fields, errors: &mut Vec<Diagnostic>) -> bool {
    match fields {
        Fields::Unit => return false,
        Fields::Unnamed(fields) if fields.unnamed.len() == 1 => {}
        _ => errors.push(
            Diagnostic::new(fields.span(), "a variant with a rule takes at most one unnamed field")
                .help("put several values in a tuple or a struct, and make it in a callback"),
        ),
    }
    true
}

fn work(leaf: &Leaf<'_>, has_value: bool, callback: Option<&Callback>) -> Work {
    let is_ours =
        |tokens, name| compact(tokens).trim_start_matches("::") == format!("logos::{name}");
    match callback {
        None if leaf.variant.is_none() => Work::Drop,
        None if has_value => Work::Text,
        None => Work::Unit,
        Some(Callback::Path(path)) if !has_value && is_ours(path, "skip") => Work::Drop,
        Some(Callback::Closure { body, .. }) if !has_value && is_ours(body, "Skip") => Work::Drop,
        Some(Callback::Closure { parameter, body })
            if has_value && compact(body) == format!("{parameter}.slice()") =>
        {
            Work::Text
        }
        Some(_) => Work::Call,
    }
}

/// Tells a closure from the path of a function.
fn callback(tokens: &TokenStream, errors: &mut Vec<Diagnostic>) -> Option<Callback> {
    let is_bar = |token: &TokenTree| matches!(token, TokenTree::Punct(it) if it.as_char() == '|');
    let mut rest = tokens.clone().into_iter();
    if !rest.next().is_some_and(|first| is_bar(&first)) {
        return Some(Callback::Path(tokens.clone()));
    }
    let parameter: TokenStream = rest.by_ref().take_while(|token| !is_bar(token)).collect();
    let body: TokenStream = rest.collect();
    if parameter.is_empty() || body.is_empty() {
        let message = "a callback's closure takes one parameter and has a body";
        errors.push(Diagnostic::new(tokens.span(), message).help("write it as `|lex| value`"));
        return None;
    }
    Some(Callback::Closure { parameter, body })
}
