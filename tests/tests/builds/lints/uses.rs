/// Some text.
#[derive(Debug)]
pub struct Held<'a>(pub &'a str);

/// The number of items.
#[must_use]
pub fn count(bytes: &[u8]) -> usize {
    Private::lexer(bytes).count()
}
