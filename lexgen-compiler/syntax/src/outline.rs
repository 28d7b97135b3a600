//! The outline of a specification, which tells an editor what each word is.
//!
//! The tree holds only what could be parsed. An editor must also help with an item that is half typed, so the parser
//! notes each word in the outline as it passes the word. `Tag = "<" dig` gives a variant and a pattern's name, whatever
//! comes next.

use super::Action;
use super::cursor::{Cursor, is_punct};
use proc_macro2::{Ident, TokenStream, TokenTree};
use std::cell::RefCell;
use std::rc::Rc;
use syn::{Attribute, Meta};

/// The attributes that lexgen reads.
const ATTRIBUTES: [&str; 3] = ["lexgen", "priority", "external"];

/// What the place of a word makes the word.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// The first word of an item, such as `skip`.
    Item,
    /// The name of an attribute, such as `priority`.
    Attribute,
    /// An option in `#[lexgen(...)]` on the enum.
    EnumOption,
    /// An option in `#[lexgen(...)]` on a rule.
    RuleOption,
    /// A name in `allow(...)`.
    Warning,
    /// The word after `highlight =`.
    Highlight,
    /// The name after `type`.
    TypeName,
    /// A `let` or a built-in pattern.
    Pattern,
    /// The same in a closer or its escape, where a capture may also stand.
    Closer,
    /// A named argument, such as `escape`.
    Argument,
    /// The name after `as` or `body =`.
    Capture,
    /// A guard, such as `followed_by`.
    Guard,
    /// The word after `->`.
    Transition,
    /// A mode.
    Mode,
    /// A variant.
    Variant,
    /// A field of the rule's variant.
    Field,
}

/// A part of an item.
pub enum Part {
    /// A word.
    Word(Role, Ident),
    /// A place where a word could stand, and none does.
    Gap(Role),
    /// A Rust type.
    Type(TokenStream),
}

/// What the outline has of one item, or of the heading of a mode or of the enum.
#[derive(Default)]
pub struct Entry {
    /// The parts, in the order written.
    pub parts: Vec<Part>,
    /// The value of `unterminated`.
    pub unterminated: Option<Action>,
    /// What follows `=>`. It may be empty.
    pub action: Option<Action>,
    /// The index of the item in `Specification::rules`.
    pub rule: Option<usize>,
    /// The index of the item in `Specification::lets`.
    pub definition: Option<usize>,
}

impl Entry {
    /// The words that have some role.
    pub fn words(&self, role: Role) -> impl Iterator<Item = &Ident> {
        self.parts.iter().filter_map(move |part| match part {
            Part::Word(own, word) if *own == role => Some(word),
            _ => None,
        })
    }
}

/// A handle by which every cursor writes to one outline. The default one writes nothing, so rustc pays nothing.
#[derive(Clone, Default)]
pub(super) struct Recorder(Option<Rc<RefCell<Vec<Entry>>>>);

impl Recorder {
    pub fn new(is_on: bool) -> Self {
        Self(is_on.then(|| Rc::new(RefCell::new(vec![Entry::default()]))))
    }

    pub fn is_on(&self) -> bool {
        self.0.is_some()
    }

    /// Begins the entry of the next item.
    pub fn begin(&self) {
        if let Some(entries) = &self.0 {
            entries.borrow_mut().push(Entry::default());
        }
    }

    pub fn finish(&self) -> Vec<Entry> {
        self.0.as_ref().map(|entries| entries.take()).unwrap_or_default()
    }

    /// Changes the latest entry.
    pub fn edit(&self, change: impl FnOnce(&mut Entry)) {
        if let Some(entries) = &self.0
            && let Some(entry) = entries.borrow_mut().last_mut()
        {
            change(entry);
        }
    }

    /// Notes a word, or a gap. Either takes the place of a gap of the same role that comes just before.
    pub fn word(&self, role: Role, word: Option<&Ident>) {
        self.edit(|entry| {
            entry.parts.pop_if(|last| matches!(last, Part::Gap(own) if *own == role));
            entry.parts.push(word.map_or(Part::Gap(role), |it| Part::Word(role, it.clone())));
        });
    }

    /// Notes the words in the attributes that lexgen reads. `option` is the role of a word in `#[lexgen(...)]`.
    pub fn attributes(&self, attributes: &[Attribute], option: Role) {
        for attribute in attributes.iter().filter(|_| self.is_on()) {
            let Some(name) = attribute.path().get_ident() else { continue };
            // A lone word may be a half-typed attribute of ours, if it begins as one of ours does.
            let is_lone = matches!(attribute.meta, Meta::Path(_));
            let is_ours =
                |own: &&str| name == own || (is_lone && name.to_string().starts_with(&own[..2]));
            if ATTRIBUTES.iter().any(is_ours) {
                self.word(Role::Attribute, Some(name));
            }
            if let (true, Meta::List(list)) = (name == "lexgen", &attribute.meta) {
                self.options(list.tokens.clone(), option);
            }
        }
    }

    /// Notes the first word of each part of a list.
    fn options(&self, list: TokenStream, role: Role) {
        let tokens: Vec<_> = list.into_iter().collect();
        for option in tokens.split(|token| is_punct(Some(token), ',')) {
            let Some(TokenTree::Ident(name)) = option.first() else { continue };
            self.word(role, Some(name));
            if let Some(TokenTree::Group(names)) = option.get(1)
                && (role != Role::Warning && name == "allow")
            {
                self.options(names.stream(), Role::Warning);
            }
            if let [_, _, value @ ..] = option
                && (role == Role::RuleOption && name == "highlight")
            {
                match value.first() {
                    Some(TokenTree::Ident(word)) if word == "type" || word == "macro" => {}
                    Some(TokenTree::Ident(word)) => self.word(Role::Highlight, Some(word)),
                    _ => self.word(Role::Highlight, None),
                }
            }
        }
        self.word(role, None);
    }
}

impl Cursor {
    /// Notes the word that comes next, without taking it. Notes a gap if this item has no word there.
    pub fn note(&self, role: Role) {
        self.note_ahead(0, role);
    }

    pub fn note_ahead(&self, ahead: usize, role: Role) {
        if self.outline.is_on() {
            self.outline.word(role, self.word(ahead).filter(|_| !self.at_next_rule()));
        }
    }
}
