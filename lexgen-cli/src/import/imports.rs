//! Removing the `use` of what logos no longer supplies.

use super::leftovers::is_rule_or_field;
use super::names::IN_LOGOS;
use super::survey::Survey;
use super::text::{Edit, Source, range};
use super::tokens;
use lexgen_compiler::internal::flatten;
use std::ops::Range;
use syn::{ItemUse, UseTree};

/// A private `use logos::…`.
struct Import<'a> {
    item: &'a ItemUse,
    /// What comes after `logos::`.
    tree: &'a UseTree,
}

impl<'a> Import<'a> {
    fn new(item: &'a ItemUse) -> Option<Self> {
        let (UseTree::Path(path), syn::Visibility::Inherited) = (&item.tree, &item.vis) else {
            return None;
        };
        (path.ident == "logos").then_some(Self { item, tree: &path.tree })
    }

    fn members(&self) -> Vec<&'a UseTree> {
        match self.tree {
            UseTree::Group(group) => group.items.iter().collect(),
            single => vec![single],
        }
    }
}

/// The words of the converted file that could refer to an import: not those after `::`, nor those
/// in the imports themselves.
fn free_words(source: &Source) -> Vec<String> {
    let tokens = flatten(tokens::of(&source.edited()).unwrap_or_default());
    let words: Vec<_> = tokens.map(|(token, _)| token.to_string()).collect();
    let word = |at: usize| words.get(at).map_or("", String::as_str);
    let mut in_import = false;
    let is_free = |&at: &usize| {
        let before = &words[at.saturating_sub(2)..at];
        in_import = (in_import || before == ["use", "logos"]) && words[at] != ";";
        // `skip` is also a word of ours.
        !in_import
            && before != [":", ":"]
            && words[at] != "skip"
            && !is_rule_or_field(word(at.wrapping_sub(1)), word(at + 1), word(at + 2))
    };
    (0..words.len()).filter(is_free).map(|at| words[at].clone()).collect()
}

/// An item, with its lines if it is alone on them, and with a blank line if it is alone between two.
fn with_surroundings(item: Range<usize>, source: &Source) -> Range<usize> {
    let lines = source.lines_of(item.clone());
    if source.at(lines.clone()).trim() != source.at(item.clone()) {
        return item;
    }
    let after_blank = lines.start < 2 || source.at(0..lines.start).ends_with("\n\n");
    let before_blank = source.at(lines.end..lines.end + 1) == "\n";
    lines.start..lines.end + usize::from(after_blank && before_blank)
}

pub fn drop_unused(survey: &Survey<'_>, source: &mut Source) {
    let words = free_words(source);
    let is_used = |name: &str| words.iter().any(|word| word == name);
    let is_needed = |tree: &&UseTree| match tree {
        UseTree::Name(name) => is_used(&name.ident.to_string()),
        UseTree::Rename(it) => is_used(&it.rename.to_string()) && it.rename != "_",
        UseTree::Glob(_) => {
            IN_LOGOS.iter().any(|it| is_used(it) && survey.names.imports_from_logos(it))
        }
        _ => true,
    };
    for import in survey.uses.iter().filter_map(|item| Import::new(item)) {
        let members = import.members();
        let mut kept: Vec<_> =
            members.iter().copied().filter(is_needed).map(|it| source.of(it).to_owned()).collect();
        // `leftovers` takes `Span` from lexgen, once that name has a `use` to itself.
        if kept.len() > 1 && kept.iter().any(|it| it == "Span") {
            kept.retain(|it| it != "Span");
            let end = range(import.item).end;
            let text = format!("\n{}use logos::Span;", source.indent(end));
            source.edit(Edit { range: end..end, text });
        }
        let (range, text) = match &kept[..] {
            [] => (with_surroundings(range(import.item), source), String::new()),
            [only] => (range(import.tree), only.clone()),
            _ if kept.len() == members.len() => continue,
            _ => (range(import.tree), format!("{{{}}}", kept.join(", "))),
        };
        source.edit(Edit { range, text });
    }
}
