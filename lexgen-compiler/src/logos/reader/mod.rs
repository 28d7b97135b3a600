//! The attributes of logos 0.12 to 0.16, as plain data.
//!
//! The reader takes what any of those versions takes. The derive and the `lexgen` command each decide
//! what to do with the forms that only an older version knows.

mod attributes;
mod older;
mod patterns;

pub use patterns::{parse, weight};

use lexgen_syntax::compact;
use proc_macro2::{Span, TokenStream};
use quote::ToTokens;
use syn::{Attribute, Ident, Lifetime, LitByteStr, LitStr, Type, TypeGroup, TypeParen, Variant};

/// The `N` of logos 0.N that the derive stands in for.
pub const LATEST: u32 = 16;

/// The text of a pattern.
pub enum Literal {
    /// A string, which means characters.
    Text(LitStr),
    /// A byte string, which means bytes.
    Bytes(LitByteStr),
}

impl Literal {
    /// Where it is written.
    pub fn span(&self) -> Span {
        match self {
            Self::Text(text) => text.span(),
            Self::Bytes(bytes) => bytes.span(),
        }
    }

    /// What it holds.
    pub fn bytes(&self) -> Vec<u8> {
        match self {
            Self::Text(text) => text.value().into_bytes(),
            Self::Bytes(bytes) => bytes.value(),
        }
    }
}

impl ToTokens for Literal {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        match self {
            Self::Text(text) => text.to_tokens(tokens),
            Self::Bytes(bytes) => bytes.to_tokens(tokens),
        }
    }
}

/// Which letters a pattern matches in either case.
#[derive(Clone, Copy, PartialEq)]
pub enum Case {
    /// None.
    Exact,
    /// `ignore(ascii_case)`, which logos 0.16 no longer has.
    Ascii,
    /// `ignore(case)`.
    Unicode,
}

/// A `token`, a `regex` or a `skip`.
pub struct Leaf<'a> {
    /// A skip has none.
    pub variant: Option<&'a Variant>,
    /// Its pattern.
    pub literal: Literal,
    /// Whether the pattern is a regex, as that of a skip is.
    pub is_regex: bool,
    /// Its `ignore` flag.
    pub case: Case,
    /// The priority that is written.
    pub priority: Option<usize>,
    /// A closure, or the path of a function.
    pub callback: Option<TokenStream>,
    /// Its option `allow_greedy`.
    pub allows_greedy: bool,
}

/// `type T = Concrete`.
pub struct Substitution {
    /// The enum's type parameter.
    pub parameter: Ident,
    /// The type that it stands for.
    pub concrete: Type,
    /// Whether no `lifetime` option came before. All lifetimes in the type then mean the input's.
    pub borrows_input: bool,
}

/// The `lifetime` option.
#[derive(Default)]
pub enum InputLifetime {
    /// There is no such option, so the enum's one lifetime is the input's.
    #[default]
    Implicit,
    /// `lifetime = none`: the input's lifetime is none of the enum's.
    Fresh,
    /// `lifetime = 'a`.
    Named(Lifetime),
}

/// All that the attributes of one enum say.
#[derive(Default)]
pub struct Definition<'a> {
    /// The `N` of logos 0.N, which decides how subpatterns are read.
    pub minor: u32,
    /// The skips, and then the rules of the variants.
    pub leaves: Vec<Leaf<'a>>,
    /// In the order in which they may refer to each other.
    pub subpatterns: Vec<(Ident, Literal)>,
    /// `utf8 = …`.
    pub utf8: Option<bool>,
    /// `extras = …`.
    pub extras: Option<Type>,
    /// `error = …`.
    pub error: Option<Type>,
    /// The callback of `error(Type, callback)`.
    pub error_callback: Option<TokenStream>,
    /// `crate = …`.
    pub crate_path: Option<syn::Path>,
    /// `lifetime = …`.
    pub lifetime: InputLifetime,
    /// Each `type T = …`.
    pub substitutions: Vec<Substitution>,
    /// `source = …`, which `utf8` replaced in logos 0.16.
    pub source: Option<Type>,
    /// The variant with `#[error]`, where logos 0.12 puts errors, and that attribute.
    pub error_variant: Option<(&'a Variant, &'a Attribute)>,
    /// Whether some option is new in logos 0.16, so that the enum is not written for an older version.
    pub has_new_option: bool,
    /// Whether the input is bytes by the means of an older version, and not by `utf8 = false`.
    pub has_older_bytes: bool,
    /// The attributes that could not be read in full.
    pub mistakes: Vec<(&'a Attribute, syn::Error)>,
}

impl<'a> Definition<'a> {
    /// Reads the attributes of an enum and of its variants, as logos 0.`minor` means them.
    pub fn read(
        attributes: &'a [Attribute],
        variants: impl IntoIterator<Item = &'a Variant>,
        minor: u32,
    ) -> Self {
        let mut this = Self { minor, ..Self::default() };
        attributes.iter().for_each(|attribute| this.read_attribute(None, attribute));
        for variant in variants {
            variant.attrs.iter().for_each(|it| this.read_attribute(Some(variant), it));
        }
        this.has_older_bytes = !this.is_text() && this.utf8.is_none();
        this.has_new_option = this.utf8.is_some()
            || !matches!(this.lifetime, InputLifetime::Implicit)
            || this.leaves.iter().any(|leaf| leaf.allows_greedy);
        this
    }

    /// Whether `source` names `str`, if it names `str` or `[u8]`.
    pub fn source_is_text(&self) -> Option<bool> {
        let mut source = self.source.as_ref()?;
        while let Type::Paren(TypeParen { elem, .. }) | Type::Group(TypeGroup { elem, .. }) = source
        {
            source = elem;
        }
        match compact(&source.to_token_stream()).as_str() {
            "str" => Some(true),
            "[u8]" => Some(false),
            _ => None,
        }
    }

    /// Whether the input is `str`, and not `[u8]`.
    pub fn is_text(&self) -> bool {
        // Before 0.16, a byte string in any pattern made the input bytes.
        let patterns = self.leaves.iter().map(|leaf| &leaf.literal);
        let mut literals = patterns.chain(self.subpatterns.iter().map(|(_, literal)| literal));
        let implies_bytes = self.minor < 16 && literals.any(|it| matches!(it, Literal::Bytes(_)));
        self.utf8.or(self.source_is_text()).unwrap_or(!implies_bytes)
    }
}
