//! An enum for logos, as the compiler's reader gives it, with what the import cannot carry over.

use super::text::{Edit, Source, range};
use crate::logos::version::Version;
use lexgen_compiler::internal::logos::{self, InputLifetime, Leaf};
use lexgen_compiler::internal::{flatten, mentions};
use proc_macro2::Span;
use quote::ToTokens;
use syn::spanned::Spanned;
use syn::{Attribute, Expr, ItemEnum, Type};

pub struct Definition<'a> {
    pub item: &'a ItemEnum,
    /// What the attributes say.
    pub logos: logos::Definition<'a>,
    pub is_bytes: bool,
    pub extras: Option<String>,
    pub error: Option<String>,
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

/// A leaf's callback. One that is no expression is among the definition's problems.
pub fn callback(leaf: &Leaf<'_>) -> Option<Expr> {
    syn::parse2(leaf.callback.clone()?).ok()
}

/// Why an attribute that the reader passes over cannot be carried over, if it is logos's.
fn unread(attribute: &Attribute, is_on_variant: bool) -> Option<&'static str> {
    match attribute.path().get_ident()?.to_string().as_str() {
        "extras" | "end" => Some("it is older than logos 0.12"),
        "logos" if is_on_variant => Some("logos ignores it on a variant"),
        "token" | "regex" if !is_on_variant => Some("logos ignores it on an enum"),
        "cfg_attr" if NAMES[..3].iter().any(|name| mentions(attribute, name)) => {
            Some("a rule takes `#[cfg]`")
        }
        _ => None,
    }
}

impl<'a> Definition<'a> {
    pub fn read(item: &'a ItemEnum, version: &Version, source: &mut Source) -> Self {
        let minor =
            if let Version::Known(release) = version { release.minor } else { logos::LATEST };
        let mut logos = logos::Definition::read(&item.attrs, &item.variants, minor);
        if logos.error_variant.is_some() {
            logos.minor = 12;
        }
        let is_bytes = !logos.is_text();
        let (extras, error, problems) = Default::default();
        let mut this = Self { item, logos, is_bytes, extras, error, problems };
        [this.extras, this.error] = [&this.logos.extras, &this.logos.error]
            .map(|written| written.as_ref().map(|it| this.type_text(it, source)));
        this.problems = [this.unread_attributes(source), this.lost_options(source)].concat();
        match version {
            _ if this.logos.error_variant.is_some() => {}
            Version::Known(_) => {}
            Version::Absent => {
                let text =
                    "no `Cargo.toml` names logos, so the rules are read as logos 0.16 reads them";
                source.note(item.ident.span(), text, false);
            }
            Version::Unknown => {
                let text = "the rules are read as logos 0.16 reads them, since neither `Cargo.lock` nor \
                            `Cargo.toml` gives a version from 0.12 to 0.16; check the priorities, or \
                            run `cargo generate-lockfile` and import again";
                this.problems.push((item.ident.span(), text.into()));
            }
        }
        this.problems.sort_by_key(|(span, _)| span.byte_range().start);
        this
    }

    fn unread_attributes(&self, source: &Source) -> Vec<(Span, String)> {
        let own = self.item.attrs.iter().map(|attribute| (attribute, false));
        let of_variants = self.item.variants.iter().flat_map(|it| &it.attrs).map(|it| (it, true));
        let passed_over = own.chain(of_variants).filter_map(|(attribute, is_on_variant)| {
            Some((attribute, unread(attribute, is_on_variant)?.to_owned()))
        });
        let mistakes = self.logos.mistakes.iter().map(|(it, error)| (*it, error.to_string()));
        let problem = |(attribute, why): (&Attribute, String)| {
            let written = source.of(attribute);
            (attribute.span(), format!("`{written}` is not carried over ({why}); write it by hand"))
        };
        passed_over.chain(mistakes).map(problem).collect()
    }

    fn lost_options(&self, source: &Source) -> Vec<(Span, String)> {
        let mut problems = Vec::new();
        if let Some(callback) = &self.logos.error_callback {
            let text = format!(
                "the error callback `{}` is not carried over; make its value where you read an \
                 `ErrorKind::Unexpected`, or add a rule `error any => |lex| ...;`",
                source.of(callback)
            );
            problems.push((callback.span(), text));
        }
        if let Some(input) = &self.logos.source
            && self.logos.source_is_text().is_none()
        {
            let text = format!(
                "the source `{}` is not carried over; lex `str` or `[u8]`, or use `Stream`",
                source.of(input)
            );
            problems.push((input.span(), text));
        }
        for logos::Substitution { parameter, concrete, .. } in &self.logos.substitutions {
            let concrete = source.of(concrete);
            let text = format!(
                "`{parameter}` stays a parameter, where logos made it `{concrete}`; write that type in the \
                 variants, or give `{parameter}` the bounds that the actions need"
            );
            problems.push((parameter.span(), text));
        }
        for leaf in self.logos.leaves.iter().filter(|leaf| callback(leaf).is_none()) {
            problems.extend(leaf.callback.iter().map(|tokens| {
                let written = source.of(tokens);
                (
                    tokens.span(),
                    format!("the callback `{written}` is no expression; write it by hand"),
                )
            }));
        }
        problems
    }

    /// logos calls the input's lifetime `'s` where the enum does not, and lexgen calls it `'src`.
    fn type_text(&self, written: &Type, source: &Source) -> String {
        let is_declared = self.item.generics.lifetimes().any(|it| it.lifetime.ident == "s");
        let is_none = matches!(self.logos.lifetime, InputLifetime::Fresh);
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
