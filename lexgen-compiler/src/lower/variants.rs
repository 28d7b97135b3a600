//! The enum's variants, from their declarations and their rules.

use super::attributes::RuleOptions;
use lexgen_automata::grammar::{Role, quote_bytes};
use lexgen_syntax::diagnostic::Diagnostic;
use lexgen_syntax::{Field, Head, Origin, Pattern, PatternKind, Rule, flatten};
use proc_macro2::{Ident, TokenStream};
use std::collections::{HashMap, HashSet};
use std::rc::Rc;
use syn::{Attribute, LitStr};

/// A name of at most this many letters, such as `Ne`, is an abbreviation that would mean little in a message.
const ABBREVIATION: usize = 3;

pub(crate) struct Variant {
    pub attributes: Vec<Attribute>,
    pub name: Ident,
    pub fields: Vec<Field>,
    pub discriminant: Option<TokenStream>,
    /// A doc comment that spells the token, if the first rule is a literal or a choice of literals.
    pub doc: Option<String>,
    /// From `#[lexgen(describe)]`.
    pub description: Option<Rc<LitStr>>,
    /// From `#[lexgen(display)]`.
    pub display: Option<Rc<LitStr>>,
    /// From `#[lexgen(highlight)]` on its declaration.
    pub highlight: Option<Role>,
    /// Its group for `after` guards.
    pub group: usize,
    /// For each of its rules, the texts if its pattern is a literal or a choice of them.
    literals: Vec<Option<Vec<String>>>,
}

impl Variant {
    /// The types of its fields.
    pub fn types(&self) -> impl Iterator<Item = &TokenStream> {
        self.fields.iter().map(|field| &field.ty)
    }

    /// The variant's text, if every one of its rules is the same literal.
    pub fn literal(&self) -> Option<&str> {
        let [text] = self.literals.first()?.as_deref()? else { return None };
        self.literals.windows(2).all(|it| it[0] == it[1]).then_some(text)
    }

    /// The texts that the variant can have, if they are all literals and say more than its name does. The name of
    /// one rule with a choice, as in `Boolean = "true" | "false"`, stands for the whole choice.
    pub fn spellings(&self) -> Option<Vec<&str>> {
        let mut texts = Vec::new();
        for rule in &self.literals {
            texts.extend(rule.as_ref()?.iter().map(String::as_str));
        }
        let mut seen = HashSet::new();
        texts.retain(|text| seen.insert(*text));
        (self.literals.len() > 1 || self.name.to_string().len() <= ABBREVIATION).then_some(texts)
    }
}

pub(super) struct Variants {
    pub list: Vec<Variant>,
    indices: HashMap<String, usize>,
    /// The rules so far. A rule that is included in several modes describes its variant once.
    added: HashSet<Origin>,
}

impl Variants {
    /// The variants stand in the order of their declarations. A variant with no declaration stands at its first rule.
    pub fn new(rules: &[Rule], errors: &mut Vec<Diagnostic>) -> Self {
        let mut declarations = HashMap::new();
        for rule in rules.iter().filter(|rule| matches!(rule.head, Head::Declaration(..))) {
            let name = &rule.name;
            if let Some(first) = declarations.insert(name.to_string(), name.span()) {
                let error = Diagnostic::new(name.span(), format!("`{name}` is declared twice"));
                errors.push(error.help("remove one").also(first, "it is first declared here"));
            }
        }
        let mut this = Self { list: Vec::new(), indices: HashMap::new(), added: HashSet::new() };
        for (rule, fields) in rules.iter().filter_map(|rule| Some((rule, rule.fields()?))) {
            let (name, key) = (&rule.name, rule.name.to_string());
            let discriminant = match &rule.head {
                _ if this.indices.contains_key(&key) => continue,
                Head::Declaration(_, discriminant) => discriminant.clone(),
                _ if declarations.contains_key(&key) => continue,
                _ => None,
            };
            this.indices.insert(key, this.list.len());
            let (attributes, doc, description, display, literals) = Default::default();
            let (name, fields) = (name.clone(), fields.to_vec());
            this.list.push(Variant {
                attributes,
                name,
                fields,
                discriminant,
                doc,
                description,
                display,
                highlight: None,
                group: 0,
                literals,
            });
        }
        this
    }

    /// The index of the variant that has some name.
    pub fn index(&self, name: &Ident) -> Option<usize> {
        self.indices.get(&name.to_string()).copied()
    }

    /// Adds what a rule or a declaration says of its variant, and gives the variant's index.
    pub fn add(
        &mut self,
        rule: &Rule,
        options: &mut RuleOptions,
        literals: Option<Vec<String>>,
        errors: &mut Vec<Diagnostic>,
    ) -> Option<usize> {
        let (name, fields) = (&rule.name, rule.fields()?);
        let index = self.indices[&name.to_string()];
        let variant = &mut self.list[index];
        let is_broken = variant.fields.iter().chain(fields).any(|it| it.is_broken);
        if !is_broken && !variant.fields.iter().map(words).eq(fields.iter().map(words)) {
            let (message, help) = match variant.fields.len().max(fields.len()) {
                1 if variant.fields.iter().chain(fields).all(|it| it.name.is_none()) => {
                    ("a different value type", "write the same type in each")
                }
                _ => ("different fields", "write the same fields in each, in the same order"),
            };
            let error =
                Diagnostic::new(name.span(), format!("`{name}` has {message} in another rule"));
            errors.push(
                error
                    .help(help)
                    .also(variant.name.span(), format!("`{name}` is first defined here")),
            );
        }
        if !self.added.insert(rule.origin) {
            return Some(index);
        }
        // Rules may repeat the attributes of a field, as they must its type.
        for (field, own) in
            variant.fields.iter_mut().zip(fields).filter(|it| it.0.attributes.is_empty())
        {
            field.attributes.clone_from(&own.attributes);
        }
        let texts = [
            (options.description.take(), &mut variant.description, "descriptions"),
            (options.display.take(), &mut variant.display, "texts for `display`"),
        ];
        for (new, slot, what) in texts {
            if let Some(new) = new
                && let Some(old) =
                    slot.replace(new.clone()).filter(|old| old.value() != new.value())
            {
                let error = Diagnostic::new(new.span(), format!("`{name}` has two {what}"));
                errors.push(error.help("remove one").also(old.span(), "the other is here"));
            }
        }
        if let Some(body) = &rule.body {
            if variant.literals.is_empty() {
                variant.doc = spell(&body.pattern);
            }
            variant.literals.push(literals);
        } else {
            variant.highlight = options.highlight;
        }
        variant.attributes.append(&mut options.passed_on);
        Some(index)
    }
}

/// The tokens of a field, however its type was spaced or passed through macros.
fn words(Field { name, ty, .. }: &Field) -> Vec<String> {
    let name = name.as_ref().map_or(String::new(), Ident::to_string);
    [name].into_iter().chain(flatten(ty.clone()).map(|(token, _)| token.to_string())).collect()
}

fn spell(pattern: &Pattern) -> Option<String> {
    match &pattern.kind {
        PatternKind::NoCase(inner) => spell(inner),
        PatternKind::Literal(bytes) => {
            let text = quote_bytes(bytes);
            Some(if text.contains('`') { format!(" ``{text}``") } else { format!(" `{text}`") })
        }
        PatternKind::Choice(options) => {
            Some(options.iter().map(spell).collect::<Option<Vec<_>>>()?.join(" or"))
        }
        _ => None,
    }
}
