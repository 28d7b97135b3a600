//! The comments that belong to logos's attributes, which go along with the rules made from them.
//!
//! In `#[logos(skip " ")] // spaces`, the attribute stands above the enum and its rule stands inside.
//! So each comment gets an *anchor*: the place in the source of the pattern, the subpattern or the type
//! that the comment is about. The printer asks for the comments of an anchor when it prints that item.

use super::definition::{Definition, is_for_logos};
use super::text::{Source, range};
use super::tokens;
use quote::ToTokens;
use std::ops::Range;

pub struct Comment {
    pub range: Range<usize>,
    /// Where its item begins, or else where its attribute does.
    pub anchor: usize,
    /// Whether it follows its item on the same line.
    pub is_trailing: bool,
}

/// The comments inside logos's attributes, after them on the same line, and on the lines just above them.
pub fn of_attributes(definition: &Definition<'_>, source: &Source) -> Vec<Comment> {
    let Definition { item, logos, .. } = definition;
    let mut anchors: Vec<_> = logos.leaves.iter().map(|it| range(&it.literal).start).collect();
    anchors.extend(logos.subpatterns.iter().map(|(name, _)| range(name).start));
    anchors.extend([&logos.extras, &logos.error].into_iter().flatten().map(|it| range(it).start));
    anchors.sort_unstable();

    let attributes = item.attrs.iter().chain(item.variants.iter().flat_map(|it| &it.attrs));
    let attributes: Vec<_> = attributes.filter(|it| is_for_logos(it)).map(range).collect();
    let first_in_variant = |at: usize| item.variants.iter().any(|it| range(it).start == at);

    let (mut tokens, mut comments) = (Vec::new(), Vec::new());
    tokens::places(item.to_token_stream(), source.text(), &mut tokens);
    for pair in tokens.windows(2).filter(|pair| pair[0].end < pair[1].start) {
        let (before, after) = (&pair[0], &pair[1]);
        for range in source.plain_comments(before.end..after.start) {
            let is_trailing = !source.at(before.end..range.start).contains('\n');
            let neighbour = if is_trailing { before.start } else { after.start };
            let Some(attribute) = attributes.iter().find(|it| it.contains(&neighbour)) else {
                continue;
            };
            // A comment above a variant is about the whole variant, and stays where it is.
            if !is_trailing && first_in_variant(neighbour) {
                continue;
            }
            let own = || anchors.iter().copied().filter(|it| attribute.contains(it));
            let (earlier, later) =
                (own().rfind(|&it| it < range.start), own().find(|&it| it > range.start));
            let anchor = if is_trailing { earlier.or(later) } else { later.or(earlier) };
            let is_trailing = is_trailing && earlier.is_some();
            comments.push(Comment {
                range,
                anchor: anchor.unwrap_or(attribute.start),
                is_trailing,
            });
        }
    }
    comments
}
