//! Removing the `use` of what logos no longer supplies.

use super::survey::{Survey, flatten};
use super::text::{Edit, Source, range};
use syn::UseTree;

pub fn drop_unused(survey: &Survey<'_>, source: &mut Source) {
    let tokens = flatten(source.edited().parse().unwrap_or_default());
    let is_in_path = |at: usize| {
        at > 1 && tokens[at - 1].to_string() == ":" && tokens[at - 2].to_string() == ":"
    };
    let uses = |name: &syn::Ident| {
        let is_name =
            |at: &usize| matches!(&tokens[*at], proc_macro2::TokenTree::Ident(it) if it == name);
        // `skip` is also a word of ours.
        (0..tokens.len()).filter(is_name).filter(|&at| !is_in_path(at) && name != "skip").count()
    };
    let of_logos =
        survey.uses.iter().filter(|it| matches!(it.vis, syn::Visibility::Inherited)).filter_map(
            |item| {
                let UseTree::Path(path) = &item.tree else { return None };
                let trees: Vec<_> = match &*path.tree {
                    UseTree::Group(group) => group.items.iter().collect(),
                    single => vec![single],
                };
                (path.ident == "logos").then_some((item, &path.tree, trees))
            },
        );
    let of_logos: Vec<_> = of_logos.collect();
    // In braces, an import counts as a use of its own name.
    let listed = |name: &syn::Ident| {
        let lists = of_logos.iter().filter(|(_, tree, _)| matches!(***tree, UseTree::Group(_)));
        lists
            .flat_map(|it| &it.2)
            .filter(|it| matches!(it, UseTree::Name(it) if it.ident == *name))
            .count()
    };
    for (item, tree, trees) in &of_logos {
        let is_needed = |tree: &&&UseTree| !matches!(tree, UseTree::Name(it) if uses(&it.ident) <= listed(&it.ident));
        let kept: Vec<_> =
            trees.iter().filter(is_needed).map(|it| source.of(it).to_owned()).collect();
        let (own, lines) = (range(*item), source.lines_of(range(*item)));
        match &kept[..] {
            [] if source.at(lines.clone()).trim() == source.at(own.clone()) => {
                let is_blank = |at: usize| matches!(source.at(at..at + 1), "\n" | "");
                let is_alone = is_blank(lines.start.wrapping_sub(2).min(usize::MAX - 1))
                    && source.at(lines.end..lines.end + 1) == "\n";
                source.edit(Edit {
                    range: lines.start..lines.end + usize::from(is_alone),
                    text: String::new(),
                });
            }
            [] => source.edit(Edit { range: own, text: String::new() }),
            _ if kept.len() == trees.len() => {}
            [only] => source.edit(Edit { range: range(tree), text: only.clone() }),
            _ => source.edit(Edit { range: range(tree), text: format!("{{{}}}", kept.join(", ")) }),
        }
    }
}
