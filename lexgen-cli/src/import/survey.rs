//! What a file has that matters here, at any depth.

use super::names::Names;
use crate::logos::enums::derives_in;
use proc_macro2::Span;
use quote::ToTokens;
use std::ops::Range;
use syn::punctuated::Punctuated;
use syn::spanned::Spanned;
use syn::visit::{self, Visit};
use syn::{
    Attribute, Block, GenericArgument, Ident, ItemEnum, ItemUse, Path, PathArguments, Signature,
    Token, Type,
};

pub struct Function<'a> {
    pub signature: &'a Signature,
    pub body: &'a Block,
    /// The type whose `impl` it is in.
    pub owner: Option<&'a Ident>,
    /// The innermost module that it is in.
    module: Option<&'a Ident>,
    /// The module or block that it is in.
    scope: Range<usize>,
}

#[derive(Default)]
pub struct Survey<'a> {
    pub enums: Vec<&'a ItemEnum>,
    /// Derives of `Logos` that only the compiler can see.
    pub out_of_reach: Vec<Span>,
    pub uses: Vec<&'a ItemUse>,
    pub names: Names<'a>,
    functions: Vec<Function<'a>>,
    /// The place of each inline module.
    modules: Vec<Range<usize>>,
    owner: Option<&'a Ident>,
    module: Option<&'a Ident>,
    scope: Range<usize>,
}

/// The paths in a `derive` attribute.
pub fn derives(attribute: &Attribute) -> Vec<Path> {
    let list = attribute.parse_args_with(Punctuated::<Path, Token![,]>::parse_terminated);
    list.ok().filter(|_| attribute.path().is_ident("derive")).into_iter().flatten().collect()
}

pub fn last_name(path: &Path) -> String {
    path.segments.last().map(|it| it.ident.to_string()).unwrap_or_default()
}

/// The arguments in the angle brackets that end a type.
pub fn arguments(written: &Type) -> Vec<&GenericArgument> {
    let Type::Path(path) = written else { return Vec::new() };
    match path.path.segments.last().map(|it| &it.arguments) {
        Some(PathArguments::AngleBracketed(list)) => list.args.iter().collect(),
        _ => Vec::new(),
    }
}

fn only<T>(mut items: impl Iterator<Item = T>) -> Option<T> {
    items.next().filter(|_| items.next().is_none())
}

impl<'a> Survey<'a> {
    pub fn new(file: &'a syn::File) -> Self {
        let mut survey = Self { names: Names::new(file), scope: 0..usize::MAX, ..Self::default() };
        survey.visit_file(file);
        survey
    }

    /// The function that a path names, where `Self` is `this`. Gives `None` unless exactly one can be meant.
    pub fn function(&self, path: &Path, this: &Ident) -> Option<&Function<'a>> {
        let names: Vec<_> = path.segments.iter().map(|it| it.ident.to_string()).collect();
        let (name, before) = names.split_last()?;
        let at = path.span().byte_range().start;
        let free =
            self.functions.iter().filter(|it| it.signature.ident == name && it.owner.is_none());
        match before {
            [] => {
                let nearest = free
                    .clone()
                    .filter(|it| it.scope.contains(&at))
                    .min_by_key(|it| it.scope.len())?;
                only(free.filter(|it| it.scope == nearest.scope))
            }
            [owner] if owner == "Self" => self.method(&this.to_string(), name),
            [owner] if owner.starts_with(char::is_uppercase) => self.method(owner, name),
            [word] if word == "self" || word == "super" => {
                // `super::f` is outside the module that names it, and `self::f` is inside.
                let own =
                    self.modules.iter().filter(|it| it.contains(&at)).min_by_key(|it| it.len());
                only(free.filter(|it| {
                    it.scope.contains(&at)
                        && own.is_none_or(|own| it.scope == *own) == (word == "self")
                }))
            }
            [module] => only(free.filter(|it| it.module.is_some_and(|it| it == module))),
            _ => None,
        }
    }

    /// The function of some name in the `impl` blocks of a type, if there is exactly one.
    pub fn method(&self, owner: &str, name: &str) -> Option<&Function<'a>> {
        let is_meant = |it: &&Function<'a>| {
            it.signature.ident == name && it.owner.is_some_and(|it| it == owner)
        };
        only(self.functions.iter().filter(is_meant))
    }

    fn within(&mut self, scope: Span, visit: impl FnOnce(&mut Self)) {
        let outer = std::mem::replace(&mut self.scope, scope.byte_range());
        visit(self);
        self.scope = outer;
    }
}

impl<'a> Visit<'a> for Survey<'a> {
    fn visit_item_enum(&mut self, item: &'a ItemEnum) {
        if item.attrs.iter().flat_map(derives).any(|path| last_name(&path) == "Logos") {
            self.enums.push(item);
        }
        let conditional = item.attrs.iter().filter(|it| it.path().is_ident("cfg_attr"));
        self.out_of_reach.extend(conditional.flat_map(|it| derives_in(it.to_token_stream())));
    }

    fn visit_macro(&mut self, call: &'a syn::Macro) {
        self.out_of_reach.extend(derives_in(call.tokens.clone()));
    }

    fn visit_item_use(&mut self, item: &'a ItemUse) {
        self.uses.push(item);
    }

    fn visit_item_mod(&mut self, item: &'a syn::ItemMod) {
        self.modules.push(item.span().byte_range());
        let outer = self.module.replace(&item.ident);
        self.within(item.span(), |this| visit::visit_item_mod(this, item));
        self.module = outer;
    }

    fn visit_block(&mut self, block: &'a Block) {
        self.within(block.brace_token.span.join(), |this| visit::visit_block(this, block));
    }

    fn visit_item_impl(&mut self, item: &'a syn::ItemImpl) {
        let name = match &*item.self_ty {
            Type::Path(it) => it.path.segments.last().map(|it| &it.ident),
            _ => None,
        };
        let outer = std::mem::replace(&mut self.owner, name);
        visit::visit_item_impl(self, item);
        self.owner = outer;
    }

    fn visit_item_fn(&mut self, item: &'a syn::ItemFn) {
        let scope = self.scope.clone();
        self.functions.push(Function {
            signature: &item.sig,
            body: &item.block,
            owner: None,
            module: self.module,
            scope,
        });
        visit::visit_item_fn(self, item);
    }

    fn visit_impl_item_fn(&mut self, item: &'a syn::ImplItemFn) {
        let (owner, module, scope) = (self.owner, self.module, self.scope.clone());
        self.functions.push(Function {
            signature: &item.sig,
            body: &item.block,
            owner,
            module,
            scope,
        });
        visit::visit_impl_item_fn(self, item);
    }
}
