//! The enum's parameters and its `where` clause.
//!
//! lexgen needs only each parameter's name, and where its bounds and its default begin. So bounds and types stay
//! as tokens, for rustc to check. As with attributes, syn's own parser for them would slow a user's first build.

use crate::angles::angle_depths;
use crate::cursor::{Cursor, Parsed, is_punct, unwrap_start};
use crate::diagnostic::Diagnostic;
use lexgen_automata::vectors::PushAll;
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::Lifetime;

/// The name of a parameter, which also tells its sort.
#[derive(Clone)]
enum Name {
    Lifetime(Lifetime),
    Type(Ident),
    Const(Ident),
}

#[derive(Clone)]
struct Parameter {
    name: Name,
    /// What follows the `:`. For a const parameter, this is its type.
    bounds: TokenStream,
    /// All but the default, as an `impl` declares the parameter.
    declaration: TokenStream,
    /// With its `=`.
    default: TokenStream,
}

/// The parameters of the enum, with the lifetimes first.
#[derive(Clone, Default)]
pub struct Generics {
    parameters: Vec<Parameter>,
    /// The predicates of the `where` clause.
    pub predicates: Vec<TokenStream>,
    /// Whether some lifetime has a bound, in either place.
    pub bounds_a_lifetime: bool,
}

/// The first `mark` outside angle brackets, or else the end.
fn find(tokens: &[TokenTree], mark: char) -> usize {
    let depths = angle_depths(tokens);
    (0..tokens.len())
        .find(|&at| depths[at] == 0 && is_punct(tokens.get(at), mark))
        .unwrap_or(tokens.len())
}

/// The parts between the commas that are outside angle brackets. A comma may follow the last part.
fn split(tokens: &[TokenTree]) -> Vec<&[TokenTree]> {
    let (mut parts, mut start) = (Vec::new(), 0);
    for (at, depth) in angle_depths(tokens).into_iter().enumerate() {
        if depth == 0 && is_punct(tokens.get(at), ',') {
            parts.push(&tokens[start..at]);
            start = at + 1;
        }
    }
    parts.push_all((start < tokens.len()).then(|| &tokens[start..]));
    parts
}

fn stream(tokens: &[TokenTree]) -> TokenStream {
    quote!(#(#tokens)*)
}

impl Parameter {
    /// `end` is the closing `>`, to point at if tokens are missing.
    fn parse(tokens: &[TokenTree], end: &TokenTree) -> Parsed<Self> {
        let (declaration, default) = tokens.split_at(find(tokens, '='));
        let mut cursor = Cursor::new(stream(declaration), end.span());
        cursor.attributes()?;
        let mut cursor = Cursor::new(stream(&unwrap_start(cursor.rest())), end.span());
        let apostrophe = cursor.span();
        let name = if cursor.eat_punct("'") {
            Name::Lifetime(Lifetime { apostrophe, ident: cursor.ident("a lifetime")? })
        } else if cursor.eat_word("const") {
            Name::Const(cursor.rust_name("the name of a parameter")?)
        } else {
            Name::Type(cursor.rust_name("a lifetime, a type parameter or a const parameter")?)
        };
        if !cursor.is_empty() {
            cursor.punct(":", "`,`, or `:` and bounds")?;
        }
        let bounds = stream(&cursor.rest());
        Ok(Self { name, bounds, declaration: stream(declaration), default: stream(default) })
    }
}

impl Generics {
    /// Parses all that stands between the enum's name and its body.
    pub(crate) fn parse(tokens: &[TokenTree]) -> Parsed<Self> {
        let (mut this, mut others, mut rest) = (Self::default(), Vec::new(), tokens);
        if is_punct(tokens.first(), '<') {
            let end = angle_depths(tokens).iter().position(|&depth| depth == 0);
            let end =
                end.ok_or_else(|| Diagnostic::new(tokens[0].span(), "this `<` is never closed"))?;
            for part in split(&tokens[1..end]) {
                let parameter = Parameter::parse(part, &tokens[end])?;
                if let Name::Lifetime(_) = parameter.name {
                    this.bounds_a_lifetime |= !parameter.bounds.is_empty();
                    this.parameters.push(parameter);
                } else {
                    others.push(parameter);
                }
            }
            this.parameters.append(&mut others);
            rest = &tokens[end + 1..];
        }
        match rest {
            [] => {}
            [TokenTree::Ident(word), clause @ ..] if word == "where" => {
                for predicate in split(clause) {
                    this.bounds_a_lifetime |=
                        is_punct(unwrap_start(predicate.to_vec()).first(), '\'');
                    this.predicates.push(stream(predicate));
                }
            }
            [other, ..] => return Err(Diagnostic::new(other.span(), "unexpected token")),
        }
        Ok(this)
    }

    /// The lifetime parameters.
    pub fn lifetimes(&self) -> Vec<&Lifetime> {
        let mut lifetimes = Vec::new();
        for parameter in &self.parameters {
            if let Name::Lifetime(lifetime) = &parameter.name {
                lifetimes.push(lifetime);
            }
        }
        lifetimes
    }

    /// The type parameters, each with its bounds.
    pub fn types(&self) -> Vec<(&Ident, &TokenStream)> {
        let mut types = Vec::new();
        for parameter in &self.parameters {
            if let Name::Type(name) = &parameter.name {
                types.push((name, &parameter.bounds));
            }
        }
        types
    }

    /// The parameters in angle brackets, after some `extra` ones. With no parameters, there are no brackets.
    fn list(
        &self,
        mut extra: Vec<TokenStream>,
        print: fn(&Parameter) -> TokenStream,
    ) -> TokenStream {
        extra.push_all(self.parameters.iter().map(print));
        if extra.is_empty() { TokenStream::new() } else { quote!(<#(#extra),*>) }
    }

    /// The parameters as the enum declares them: `<'a, T: Clone = u8>`.
    pub fn for_enum(&self) -> TokenStream {
        self.list(
            Vec::new(),
            |Parameter { declaration, default, .. }| quote!(#declaration #default),
        )
    }

    /// The parameters as an `impl` declares them, after some `extra` lifetimes: `<'extra, 'a, T: Clone>`.
    pub fn for_impl(&self, extra: Vec<TokenStream>) -> TokenStream {
        self.list(extra, |it| it.declaration.clone())
    }

    /// The parameters as the arguments of the enum's type: `<'a, T>`.
    pub fn arguments(&self) -> TokenStream {
        self.list(Vec::new(), |it| match &it.name {
            Name::Lifetime(lifetime) => lifetime.to_token_stream(),
            Name::Type(name) | Name::Const(name) => name.to_token_stream(),
        })
    }

    /// The `where` clause, or nothing.
    pub fn where_clause(&self) -> TokenStream {
        let predicates = &self.predicates;
        if predicates.is_empty() { TokenStream::new() } else { quote!(where #(#predicates),*) }
    }
}
