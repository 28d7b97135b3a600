//! Where the names of types in a file come from.
//!
//! `Skip` or `Result` may be the file's own type, and not that of logos or of `std`. Scopes are not told
//! apart: a name that the file defines anywhere counts as the file's own everywhere.

use std::collections::{BTreeMap, BTreeSet};
use syn::visit::{self, Visit};
use syn::{Fields, Ident, Path, Type, UseTree};

/// The types and traits that `use logos::*` brings in.
pub const IN_LOGOS: [&str; 8] =
    ["Filter", "FilterResult", "Lexer", "Logos", "Skip", "Source", "Span", "SpannedIter"];

#[derive(Default)]
pub struct Names<'a> {
    structs: BTreeMap<String, &'a Fields>,
    enums: BTreeMap<String, &'a syn::ItemEnum>,
    aliases: BTreeMap<String, &'a Type>,
    from_logos: BTreeSet<String>,
    from_elsewhere: BTreeSet<String>,
    has_logos_glob: bool,
    has_other_glob: bool,
}

impl<'a> Names<'a> {
    pub fn new(file: &'a syn::File) -> Self {
        let mut names = Self::default();
        names.visit_file(file);
        names
    }

    /// Whether the file has a struct or an enum of this name.
    pub fn is_nominal(&self, name: &str) -> bool {
        self.structs.contains_key(name) || self.enums.contains_key(name)
    }

    fn is_own(&self, name: &str) -> bool {
        self.is_nominal(name)
            || self.aliases.contains_key(name)
            || self.from_elsewhere.contains(name)
    }

    /// What a path stands for, if it names an alias in this file.
    pub fn alias(&self, path: &Path) -> Option<&'a Type> {
        let name = path.segments.first().filter(|_| path.segments.len() == 1)?;
        self.aliases.get(&name.ident.to_string()).copied()
    }

    /// The type of a field of one of the file's structs.
    pub fn field(&self, owner: &str, name: &str) -> Option<&'a Type> {
        let mut fields = self.structs.get(owner)?.iter().enumerate();
        let found = fields
            .find(|(at, it)| it.ident.as_ref().map_or(at.to_string(), Ident::to_string) == name);
        found.map(|(_, field)| &field.ty)
    }

    pub fn has_variant(&self, owner: &str, name: &str) -> bool {
        self.enums.get(owner).is_some_and(|it| it.variants.iter().any(|it| it.ident == name))
    }

    /// Whether a `use` in this file takes the name from logos.
    pub fn imports_from_logos(&self, name: &str) -> bool {
        self.from_logos.contains(name)
            || (self.has_logos_glob && IN_LOGOS.contains(&name) && !self.is_own(name))
    }

    /// Whether a name of logos's has no other known meaning here.
    pub fn may_be_logos(&self, name: &str) -> bool {
        let may_be_variant =
            self.has_other_glob && self.enums.keys().any(|it| self.has_variant(it, name));
        self.imports_from_logos(name) || !(self.is_own(name) || may_be_variant)
    }

    /// Whether the last `len` segments of a path, such as `Filter::Skip`, are those of logos.
    pub fn is_from_logos(&self, path: &Path, len: usize) -> bool {
        let first = path.segments.first().map(|it| it.ident.to_string()).unwrap_or_default();
        if path.segments.len() == len { self.may_be_logos(&first) } else { first == "logos" }
    }

    /// A way to write `Option` or `Result` that the file cannot have given another meaning.
    pub fn standard(&self, name: &str) -> String {
        match self.is_own(name) || self.has_other_glob {
            true => format!("::core::{}::{name}", name.to_lowercase()),
            false => name.into(),
        }
    }

    fn note_use(&mut self, tree: &UseTree, root: Option<&Ident>) {
        let is_logos = root.is_some_and(|it| it == "logos");
        match tree {
            UseTree::Path(it) => self.note_use(&it.tree, root.or(Some(&it.ident))),
            UseTree::Group(it) => it.items.iter().for_each(|it| self.note_use(it, root)),
            UseTree::Glob(_) if is_logos => self.has_logos_glob = true,
            UseTree::Glob(_) => self.has_other_glob = true,
            UseTree::Name(it) if is_logos => drop(self.from_logos.insert(it.ident.to_string())),
            UseTree::Name(it) => drop(self.from_elsewhere.insert(it.ident.to_string())),
            // Under another name, a type of logos's is not recognised, and its `use` is marked.
            UseTree::Rename(it) => drop(self.from_elsewhere.insert(it.rename.to_string())),
        }
    }
}

impl<'a> Visit<'a> for Names<'a> {
    fn visit_item(&mut self, item: &'a syn::Item) {
        match item {
            syn::Item::Struct(it) => drop(self.structs.insert(it.ident.to_string(), &it.fields)),
            syn::Item::Enum(it) => drop(self.enums.insert(it.ident.to_string(), it)),
            syn::Item::Type(it) => drop(self.aliases.insert(it.ident.to_string(), &it.ty)),
            syn::Item::Use(it) => self.note_use(&it.tree, None),
            _ => visit::visit_item(self, item),
        }
    }
}
