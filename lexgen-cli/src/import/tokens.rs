//! The tokens of some Rust text as rustc reads them, and the comments between those tokens.

use lexgen_compiler::internal::without_shebang;
use proc_macro2::{Group, LexError, Literal, TokenStream, TokenTree};
use std::collections::HashMap;
use std::ops::Range;

/// The tokens of a file. Their spans are offsets in `text`.
pub fn of(text: &str) -> Result<TokenStream, LexError> {
    let tokens = without_shebang(text).parse()?;
    Ok(if text.contains("\r\n") { with_line_feeds(tokens) } else { tokens })
}

/// rustc reads CRLF as LF, even inside a raw string.
fn with_line_feeds(tokens: TokenStream) -> TokenStream {
    let convert = |old: TokenTree| {
        let mut new = match &old {
            TokenTree::Group(it) => Group::new(it.delimiter(), with_line_feeds(it.stream())).into(),
            TokenTree::Literal(it) => it
                .to_string()
                .replace("\r\n", "\n")
                .parse::<Literal>()
                .map_or(old.clone(), Into::into),
            _ => return old,
        };
        TokenTree::set_span(&mut new, old.span());
        new
    };
    tokens.into_iter().map(convert).collect()
}

/// The places of all tokens, with each bracket as a token of its own. A doc comment counts as no token.
pub fn places(tokens: TokenStream, text: &str, found: &mut Vec<Range<usize>>) {
    for token in tokens {
        let place = token.span().byte_range();
        match token {
            _ if text.get(place.clone()).is_some_and(is_doc) => {}
            TokenTree::Group(group) => {
                found.push(group.span_open().byte_range());
                places(group.stream(), text, found);
                found.push(group.span_close().byte_range());
            }
            _ => found.push(place),
        }
    }
}

/// Whether a comment is documentation, which must stand before an item.
pub fn is_doc(comment: &str) -> bool {
    let begins = |marks: &[&str]| marks.iter().any(|mark| comment.starts_with(mark));
    begins(&["///", "//!", "/**", "/*!"]) && !begins(&["////", "/***", "/**/"])
}

/// The comments in a stretch of `text` in which every slash belongs to a comment.
pub fn comments_in_gap(gap: Range<usize>, text: &str) -> Vec<Range<usize>> {
    let (bytes, mut found, mut at) = (&text.as_bytes()[..gap.end], Vec::new(), gap.start);
    while let Some(start) = (at..gap.end).find(|&it| bytes[it] == b'/') {
        at = start;
        if bytes[start..].starts_with(b"//") {
            at += text[start..gap.end].lines().next().unwrap_or_default().len();
        } else {
            let mut depth = 0;
            while at < gap.end && (at == start || depth > 0) {
                let change = match bytes.get(at..at + 2) {
                    Some(b"/*") => 1,
                    Some(b"*/") => -1,
                    _ => 0,
                };
                depth += change;
                at += if change == 0 { 1 } else { 2 };
            }
        }
        found.push(start..at);
    }
    found
}

/// The places of all comments. Text whose brackets do not match has none.
pub fn comments(text: &str) -> Vec<Range<usize>> {
    let Ok(tokens) = of(text) else { return Vec::new() };
    let (text, mut all) = (&without_shebang(text), Vec::new());
    places(tokens, text, &mut all);
    let ends = [0].into_iter().chain(all.iter().map(|it| it.end));
    let starts = all.iter().map(|it| it.start).chain([text.len()]);
    ends.zip(starts).flat_map(|(end, start)| comments_in_gap(end..start, text)).collect()
}

/// Those of some comments that `replacement` lacks. Lost documentation becomes an ordinary comment.
pub fn lost<'a>(old: impl Iterator<Item = &'a str>, replacement: &str) -> Vec<String> {
    let mut old = old.peekable();
    if old.peek().is_none() {
        return Vec::new();
    }
    // A comment of several lines may have got another margin.
    let words = |comment: &str| comment.split_whitespace().collect::<String>();
    let mut kept = HashMap::<_, usize>::new();
    for place in comments(replacement) {
        *kept.entry(words(&replacement[place])).or_default() += 1;
    }
    let mut lost = Vec::new();
    for comment in old {
        match kept.get_mut(&words(comment)) {
            Some(count @ 1..) => *count -= 1,
            _ if is_doc(comment) => lost.push(format!("{} {}", &comment[..2], &comment[2..])),
            _ => lost.push(comment.into()),
        }
    }
    lost
}
