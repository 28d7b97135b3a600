//! One awkward program, from a seed.

use super::choices::{
    CAPTURES, ENUMS, ERRORS, KINDS, LIFETIMES, MODES, NEIGHBOURS, STATES, VALUES, VARIANTS,
};
use fastrand::Rng;

#[derive(Default)]
pub struct Program {
    /// If a macro writes the invocation: the name and the specifier of each fragment, and its tokens.
    pub fragments: Vec<(&'static str, &'static str)>,
    has_prelude: bool,
    is_in_function: bool,
    items: String,
    specification: String,
    /// Statements that use the lexer.
    uses: String,
}

/// From `least` to `most` different choices, in a random order.
fn some<'a, T>(rng: &mut Rng, all: &'a [T], least: usize, most: usize) -> Vec<&'a T> {
    let mut chosen: Vec<_> = all.iter().collect();
    rng.shuffle(&mut chosen);
    chosen.truncate(rng.usize(least..=most));
    chosen
}

impl Program {
    pub fn new(seed: u64) -> Self {
        let rng = &mut Rng::with_seed(seed);
        let mut this =
            Self { has_prelude: rng.bool(), is_in_function: rng.bool(), ..Self::default() };
        let [name, mode, kind, capture, lifetime] =
            [ENUMS, MODES, KINDS, CAPTURES, LIFETIMES].map(|all| all[rng.usize(..all.len())]);
        let variants = some(rng, VARIANTS, 8, 8);
        let [plain, acting, opening, conditional, valued @ ..] = &variants[..] else {
            unreachable!()
        };
        let (values, state) = (some(rng, VALUES, 1, 4), some(rng, STATES, 0, 1).pop());
        this.items.extend(some(rng, NEIGHBOURS, 0, 6).into_iter().copied());

        let mut rules = format!(
            r#"skip " "; {plain} = "a"; {acting} = "b" => |_| (); #[cfg(not(miri))] {conditional} = "c";
            {opening} = "(" -> push({mode}); mode {mode}: Main {{ {opening} = ")" -> pop; }}
            #[lexgen(highlight = type)] {plain} = "^" if line_start; choose "~" => |_| ::core::option::Option::None;
            {plain} = "%" up_to(nocase("e")) if after({plain} | {opening});
            {plain} = between("<" (re("[a-z]") as CAPTURE), " "* CAPTURE | eof if line_start, body = inside);"#
        );
        let (mut parameters, mut arguments) = (Vec::new(), Vec::new());
        if values.iter().any(|value| value.ty.contains("'S")) {
            parameters.push(lifetime);
        }
        let mut input = String::from("a b c ( )");
        for ((value, variant), letter) in values.iter().zip(valued).zip('n'..) {
            let action = value.action.map_or(String::new(), |action| format!("=> {action}"));
            let options = value.options;
            rules += &format!(
                r#"{options} {variant}({}) = "{letter}" (re("[0-9]") as CAPTURE) {action};"#,
                value.ty
            );
            input += &format!(" {letter}7");
            this.items += value.items;
            this.fragments.extend(value.fragment);
            parameters.extend(value.parameter.map(|it| it.0));
            arguments.extend(value.parameter.map(|it| it.1));
        }
        if let Some([items, ty, _]) = state {
            this.items += items;
            rules += &format!("type State = {ty};");
        }
        for [items, ty, value] in some(rng, ERRORS, 0, 1) {
            this.items += items;
            rules += &format!(
                r#"type Error = {ty}; error "?" => {value}; skip nested("[", "]", unterminated = {value});"#
            );
        }
        // In a macro, the enum's name and its lifetime come from the caller too.
        let (written, lifetime) = if this.fragments.is_empty() {
            (name, lifetime)
        } else {
            this.fragments.extend([("$name:ident", name), ("$life:lifetime", lifetime)]);
            parameters.iter_mut().filter(|it| **it == lifetime).for_each(|it| *it = "$life");
            ("$name", "$life")
        };
        let options = if rng.bool() { format!("#[lexgen(kind = {kind})]") } else { String::new() };
        this.specification =
            format!("{options} enum {written}<{}> {{ {rules} }}", parameters.join(","))
                .replace("'S", lifetime)
                .replace("CAPTURE", capture);

        let (token, count) = (format!("{name}::<{}>", arguments.join(",")), 5 + values.len());
        let (lexer, state) = match state {
            Some([.., state]) => (format!("{token}::lexer_with_state({input:?}, {state})"), *state),
            None => (format!("{token}::lexer({input:?})"), "()"),
        };
        this.uses = format!(
            "::core::assert!(::core::iter::Iterator::count(::core::iter::Iterator::flatten({lexer})) == {count});
            ::core::assert!(::core::matches!({lexer}.peek(),
                ::core::option::Option::Some(::core::result::Result::Ok(({name}::{plain}, _)))));
            match ::lexgen_runtime::Stream::<{token}, _>::with_state({state}) {{ mut stream => {{
                stream.push({input:?}.as_bytes());
                stream.finish();
                for _ in 0..{count} {{ ::core::assert!(stream.next_token().unwrap().is_ok()); }}
            }} }}"
        );
        this
    }

    /// The invocation of `lexer!`, inside a macro if it has fragments.
    pub fn invocation(&self) -> String {
        let invocation = format!("::lexgen_runtime::lexer! {{ {} }}", self.specification);
        if self.fragments.is_empty() {
            return invocation;
        }
        let (names, tokens): (Vec<_>, Vec<_>) = self.fragments.iter().copied().unzip();
        let (names, tokens) = (names.join(","), tokens.join(","));
        format!("macro_rules! define {{ ({names}) => {{ {invocation} }} }} define!({tokens});")
    }

    /// The whole module, given the text that defines its lexer.
    pub fn around(&self, lexer: &str) -> String {
        let Self { items, uses, .. } = self;
        let prelude = if self.has_prelude { "" } else { "#![no_implicit_prelude]" };
        match self.is_in_function {
            true => format!("{prelude}\npub fn check() {{\n{items}\n{lexer}\n{uses}\n}}"),
            false => format!("{prelude}\n{items}\n{lexer}\npub fn check() {{\n{uses}\n}}"),
        }
    }
}
