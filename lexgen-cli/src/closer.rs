//! Finding the end of a delimited token, for `lexgen run`.

use lexgen_compiler::internal::Literals;

/// The length of `rest` up to the end of the closer, where `rest` is the input after the opener.
pub fn through_closer(
    Literals { open, close, escape, nests }: &Literals,
    rest: &[u8],
) -> Option<usize> {
    if close.is_empty() {
        return Some(0);
    }
    let mut closers = occurrences(close, rest).peekable();
    let (mut pos, mut depth) = (0, 1_usize);
    while depth > 0 {
        while closers.next_if(|&at| at < pos).is_some() {}
        let closes = *closers.peek()? == pos;
        let opens = *nests && rest[pos..].starts_with(open);
        (pos, depth) = match escape.as_ref().filter(|escape| rest[pos..].starts_with(escape)) {
            Some(escape) => (pos + escape.len() + 1, depth),
            None if closes && (!opens || close.len() > open.len()) => {
                (pos + close.len(), depth - 1)
            }
            None if opens => (pos + open.len(), depth + 1),
            None => (pos + 1, depth),
        };
    }
    Some(pos)
}

/// Where a needle begins in a text, overlaps included, by the method of Knuth, Morris and Pratt. A closer
/// can be as long as its opener, so comparing it at each position could take quadratic time.
fn occurrences(needle: &[u8], text: &[u8]) -> impl Iterator<Item = usize> {
    // `borders[n]` is how much of the needle still matches if the byte after its first `n` does not.
    let step = move |borders: &[usize], mut matched: usize, byte: u8| {
        while matched > 0 && needle.get(matched) != Some(&byte) {
            matched = borders[matched];
        }
        matched + usize::from(needle[matched] == byte)
    };
    let mut borders = vec![0, 0];
    for &byte in &needle[1..] {
        borders.push(step(&borders, borders[borders.len() - 1], byte));
    }
    let mut matched = 0;
    text.iter().enumerate().filter_map(move |(at, &byte)| {
        matched = step(&borders, matched, byte);
        (matched == needle.len()).then(|| at + 1 - matched)
    })
}
