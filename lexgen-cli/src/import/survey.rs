//! What a file has that matters here, at any depth.

use lexgen_compiler::internal::{flatten, mentions};
use proc_macro2::{Span, TokenStream};
use quote::ToTokens;
use std::ops::Range;
use syn::punctuated::Punctuated;
use syn::spanned::Spanned;
use syn::visit::{self, Visit};
use syn::{Attribute, Block, Ident, ItemEnum, ItemUse, Path, Signature, Token};

pub struct Function<'a> {
    pub signature: &'a Signature,
    pub body: &'a Block,
    /// The type whose `impl` it is in.
    pub owner: Option<&'a Ident>,
    /// The module or block that it is in.
    scope: Range<usize>,
}

#[derive(Default)]
pub struct Survey<'a> {
    pub enums: Vec<&'a ItemEnum>,
    /// Derives of `Logos` that only the compiler can see.
    pub out_of_reach: Vec<Span>,
    pub uses: Vec<&'a ItemUse>,
    functions: Vec<Function<'a>>,
    owner: Option<&'a Ident>,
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

impl<'a> Survey<'a> {
    pub fn new(file: &'a syn::File) -> Self {
        let mut survey = Self { scope: 0..usize::MAX, ..Self::default() };
        survey.visit_file(file);
        survey
    }

    /// The function that a path names, where `Self` is `this`. The nearest scope wins.
    pub fn function(&self, path: &Path, this: &Ident) -> Option<&Function<'a>> {
        let mut names = path.segments.iter().rev().map(|it| &it.ident);
        let (name, before) =
            (names.next()?, names.next().map(|it| if it == "Self" { this } else { it }));
        let is_type = |it: &&Ident| it.to_string().starts_with(char::is_uppercase);
        let (owner, at) = (before.filter(is_type), path.span().byte_range().start);
        let candidates =
            self.functions.iter().filter(|it| it.signature.ident == *name && it.owner == owner);
        // After a module's name, only a function in a module of this file can be meant.
        let is_elsewhere = before.is_some_and(|it| !is_type(&it) && it != "self" && it != "super");
        let candidates = candidates.filter(|it| !is_elsewhere || !it.scope.contains(&at));
        candidates.min_by_key(|it| (!it.scope.contains(&at), it.scope.len()))
    }

    fn look_for_derives(&mut self, tokens: TokenStream) {
        let tokens: Vec<_> = flatten(tokens).collect();
        for (at, (word, depth)) in tokens.iter().enumerate() {
            let mut list = tokens[at + 1..].iter().take_while(|it| it.1 > *depth);
            if mentions(word, "derive") && list.any(|it| mentions(&it.0, "Logos")) {
                self.out_of_reach.push(word.span());
            }
        }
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
        conditional.for_each(|it| self.look_for_derives(it.to_token_stream()));
    }

    fn visit_macro(&mut self, call: &'a syn::Macro) {
        self.look_for_derives(call.tokens.clone());
    }

    fn visit_item_use(&mut self, item: &'a ItemUse) {
        self.uses.push(item);
    }

    fn visit_item_mod(&mut self, item: &'a syn::ItemMod) {
        self.within(item.span(), |this| visit::visit_item_mod(this, item));
    }

    fn visit_block(&mut self, block: &'a Block) {
        self.within(block.brace_token.span.join(), |this| visit::visit_block(this, block));
    }

    fn visit_item_impl(&mut self, item: &'a syn::ItemImpl) {
        let name = match &*item.self_ty {
            syn::Type::Path(it) => it.path.segments.last().map(|it| &it.ident),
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
            scope,
        });
        visit::visit_item_fn(self, item);
    }

    fn visit_impl_item_fn(&mut self, item: &'a syn::ImplItemFn) {
        let (owner, scope) = (self.owner, self.scope.clone());
        self.functions.push(Function { signature: &item.sig, body: &item.block, owner, scope });
        visit::visit_impl_item_fn(self, item);
    }
}
