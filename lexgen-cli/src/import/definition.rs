//! The attributes of logos 0.12 to 0.16, as plain data.

use super::text::{Edit, Source, range};
use lexgen_compiler::internal::{flatten, mentions};
use proc_macro2::{Span, TokenTree};
use quote::ToTokens;
use syn::parse::{Parse, ParseStream};
use syn::spanned::Spanned;
use syn::{Attribute, Expr, Ident, ItemEnum, Lit, Token, Type, Variant, parenthesized, token};

#[derive(Clone, Copy, PartialEq)]
pub enum Case {
    Exact,
    Ascii,
    Unicode,
}

/// A `token`, a `regex` or a `skip`.
pub struct Leaf<'a> {
    /// A skip has none.
    pub variant: Option<&'a Variant>,
    pub literal: Lit,
    pub is_regex: bool,
    pub case: Case,
    pub priority: Option<usize>,
    pub callback: Option<Expr>,
}

pub struct Definition<'a> {
    pub item: &'a ItemEnum,
    /// The `N` of logos 0.N.
    pub minor: u32,
    pub is_bytes: bool,
    pub extras: Option<String>,
    pub error: Option<String>,
    /// Where logos 0.12 puts errors.
    pub error_variant: Option<Ident>,
    pub subpatterns: Vec<(Ident, Lit)>,
    pub leaves: Vec<Leaf<'a>>,
    /// What could not be read or has no equivalent, with what to do.
    pub problems: Vec<(Span, String)>,
}

const NAMES: [&str; 6] = ["logos", "token", "regex", "error", "extras", "end"];

/// Whether an attribute is one of logos's own. `#[error("text")]` is thiserror's.
pub fn is_for_logos(attribute: &Attribute) -> bool {
    let is_thiserror =
        attribute.path().is_ident("error") && attribute.meta.require_path_only().is_err();
    !is_thiserror && NAMES.iter().any(|name| attribute.path().is_ident(name))
}

fn after_equals<T: Parse>(input: ParseStream<'_>) -> syn::Result<T> {
    input.parse::<Token![=]>()?;
    input.parse()
}

fn literal(input: ParseStream<'_>) -> syn::Result<Lit> {
    match input.parse()? {
        literal @ (Lit::Str(_) | Lit::ByteStr(_)) => Ok(literal),
        other => Err(syn::Error::new(other.span(), "expected a string")),
    }
}

/// Takes a comma, and says whether more follows.
fn has_more(input: ParseStream<'_>) -> syn::Result<bool> {
    if !input.is_empty() {
        input.parse::<Token![,]>()?;
    }
    Ok(!input.is_empty())
}

impl<'a> Leaf<'a> {
    fn new(variant: Option<&'a Variant>, is_regex: bool, literal: Lit) -> Self {
        Self { variant, literal, is_regex, case: Case::Exact, priority: None, callback: None }
    }

    fn parse(
        variant: Option<&'a Variant>,
        is_regex: bool,
        input: ParseStream<'_>,
    ) -> syn::Result<Self> {
        let mut leaf = Self::new(variant, is_regex, literal(input)?);
        while has_more(input)? {
            let word = input.cursor().ident().map(|(word, _)| word.to_string());
            if word.as_deref() == Some("ignore") && input.peek2(token::Paren) {
                let (_, flags): (Ident, TokenTree) = (input.parse()?, input.parse()?);
                leaf.case =
                    if mentions(&flags, "ascii_case") { Case::Ascii } else { Case::Unicode };
            } else if word.is_some() && input.peek2(Token![=]) {
                let name: Ident = input.parse()?;
                match name.to_string().as_str() {
                    "priority" => {
                        leaf.priority = Some(after_equals::<syn::LitInt>(input)?.base10_parse()?)
                    }
                    "callback" => leaf.callback = Some(after_equals(input)?),
                    "allow_greedy" => drop(after_equals::<Lit>(input)?),
                    _ => return Err(syn::Error::new(name.span(), format!("`{name}` is unknown"))),
                }
            } else {
                leaf.callback = Some(input.parse()?);
            }
        }
        Ok(leaf)
    }
}

impl<'a> Definition<'a> {
    pub fn read(item: &'a ItemEnum, minor: Option<u32>, source: &Source) -> Self {
        let is_error = |it: &Attribute| it.path().is_ident("error") && is_for_logos(it);
        let error_variant = item.variants.iter().find(|it| it.attrs.iter().any(is_error));
        let mut this = Self {
            item,
            minor: if error_variant.is_some() { 12 } else { minor.unwrap_or(16) },
            is_bytes: false,
            extras: None,
            error: None,
            error_variant: error_variant.map(|it| it.ident.clone()),
            subpatterns: Vec::new(),
            leaves: Vec::new(),
            problems: Vec::new(),
        };
        let own = item.attrs.iter().map(|attribute| (None, attribute));
        let of_variants =
            item.variants.iter().flat_map(|it| it.attrs.iter().map(move |attr| (Some(it), attr)));
        for (variant, attribute) in own.chain(of_variants) {
            if let Err(error) = this.attribute(variant, attribute, source) {
                let text = format!(
                    "`{}` is not carried over ({error}); write it by hand",
                    source.of(attribute)
                );
                this.problems.push((attribute.span(), text));
            }
        }
        // Before 0.16, a byte string anywhere made the input bytes.
        let has_bytes = this.leaves.iter().any(|it| matches!(it.literal, Lit::ByteStr(_)));
        this.is_bytes |= has_bytes && this.minor < 16;
        this
    }

    fn attribute(
        &mut self,
        variant: Option<&'a Variant>,
        attribute: &Attribute,
        source: &Source,
    ) -> syn::Result<()> {
        let name = attribute.path().get_ident().map(Ident::to_string).unwrap_or_default();
        match name.as_str() {
            "token" | "regex" => {
                let parse = |input: ParseStream<'_>| Leaf::parse(variant, name == "regex", input);
                self.leaves.push(attribute.parse_args_with(parse)?);
            }
            "logos" => attribute.parse_args_with(|input: ParseStream<'_>| {
                while !input.is_empty() {
                    self.option(input, source)?;
                    has_more(input)?;
                }
                Ok(())
            })?,
            "extras" | "end" => {
                return Err(syn::Error::new(attribute.span(), "it is older than logos 0.12"));
            }
            "cfg_attr" if NAMES[..3].iter().any(|name| mentions(attribute, name)) => {
                return Err(syn::Error::new(attribute.span(), "a rule takes `#[cfg]`"));
            }
            _ => {}
        }
        Ok(())
    }

    fn option(&mut self, input: ParseStream<'_>, source: &Source) -> syn::Result<()> {
        let name = input.call(<Ident as syn::ext::IdentExt>::parse_any)?;
        let inner;
        match name.to_string().as_str() {
            "skip" if input.peek(token::Paren) => {
                parenthesized!(inner in input);
                self.leaves.push(Leaf::parse(None, true, &inner)?);
            }
            "skip" => self.leaves.push(Leaf::new(None, true, literal(input)?)),
            "error" if input.peek(token::Paren) => {
                parenthesized!(inner in input);
                self.error = Some(self.type_text(&inner.parse()?, source));
                if has_more(&inner)? {
                    let callback: proc_macro2::TokenStream = inner.parse()?;
                    let text = format!(
                        "the error callback `{}` is not carried over; make its value where you read an \
                         `ErrorKind::Unexpected`, or add a rule `error any => |lex| ...;`",
                        source.of(&callback)
                    );
                    self.problems.push((name.span(), text));
                }
            }
            "error" => self.error = Some(self.type_text(&after_equals(input)?, source)),
            "extras" => self.extras = Some(self.type_text(&after_equals(input)?, source)),
            "subpattern" => {
                let (name, _): (Ident, Token![=]) = (input.parse()?, input.parse()?);
                self.subpatterns.push((name, literal(input)?));
            }
            "utf8" => self.is_bytes = !after_equals::<syn::LitBool>(input)?.value,
            "source" => match source.of(&after_equals::<Type>(input)?) {
                "[u8]" => self.is_bytes = true,
                "str" => {}
                other => {
                    let text = format!(
                        "the source `{other}` is not carried over; lex `str` or `[u8]`, or use `Stream`"
                    );
                    self.problems.push((name.span(), text));
                }
            },
            "type" => {
                let (parameter, concrete): (Ident, Type) = (input.parse()?, after_equals(input)?);
                let concrete = source.of(&concrete);
                let text = format!(
                    "`{parameter}` stays a parameter, where logos made it `{concrete}`; write that type in the \
                     variants, or give `{parameter}` the bounds that the actions need"
                );
                self.problems.push((name.span(), text));
            }
            // None of these changes what is lexed.
            "crate" | "export_dir" | "lifetime" => {
                while !input.is_empty() && !input.peek(Token![,]) {
                    input.parse::<TokenTree>()?;
                }
            }
            _ => return Err(syn::Error::new(name.span(), format!("`{name}` is unknown"))),
        }
        Ok(())
    }

    /// logos calls the input's lifetime `'s` where the enum does not, and lexgen calls it `'src`.
    fn type_text(&self, written: &Type, source: &Source) -> String {
        let is_declared = self.item.generics.lifetimes().any(|it| it.lifetime.ident == "s");
        let is_none =
            self.item.attrs.iter().any(|it| mentions(it, "lifetime") && mentions(it, "none"));
        let own = self.item.generics.lifetimes().next().filter(|_| !is_none);
        let name = own.map_or("src".into(), |it| it.lifetime.ident.to_string());
        let tokens: Vec<_> = flatten(written.to_token_stream()).map(|it| it.0).collect();
        let uses = tokens
            .windows(2)
            .filter(|it| !is_declared && it[0].to_string() == "'" && it[1].to_string() == "s");
        let edits: Vec<_> =
            uses.map(|it| Edit { range: it[1].span().byte_range(), text: name.clone() }).collect();
        source.apply(range(written), &edits)
    }
}
