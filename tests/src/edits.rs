//! The promises of a `Document`, checked in the plainest way: by lexing the whole text again.

use lexgen_runtime::{Change, ColumnUnit, Document, Editable, Item, Lexer, Position, Span};
use std::fmt::Debug;

/// Tokens as `Debug` shows them, with their spans.
type Shown = Vec<(String, Span)>;

fn same<T: PartialEq + Debug>(what: &str, actual: &[T], expected: &[T]) -> Result<(), String> {
    match (0..=actual.len()).find(|&at| actual.get(at) != expected.get(at)) {
        Some(at) => Err(format!("{what}: got {:?} for {:?}", actual.get(at), expected.get(at))),
        None => Ok(()),
    }
}

/// Generic code cannot know that an input is `AsRef` of itself.
struct Text<'a, I: ?Sized>(&'a I);

impl<I: ?Sized> AsRef<I> for Text<'_, I> {
    fn as_ref(&self) -> &I {
        self.0
    }
}

/// A document, and the state that it started with.
pub struct Checked<T: Editable<S>, S = ()> {
    /// The document.
    pub document: Document<T, S>,
    state: S,
}

impl<T, S> Checked<T, S>
where
    T: Editable<S, Stored: Debug, Error: Debug>,
    S: Clone + PartialEq,
{
    /// Makes a document, and checks its tokens and errors.
    pub fn new(text: &T::Input, state: S) -> Result<Self, String> {
        let this = Self { document: Document::with_state(text, state.clone()), state };
        this.check_tokens().map(|()| this)
    }

    /// The text.
    pub fn bytes(&self) -> &[u8] {
        self.document.text().as_ref()
    }

    fn shown(&self) -> Shown {
        self.document.tokens().iter().map(|(token, span)| (format!("{token:?}"), span)).collect()
    }

    fn show(item: Item<T::Token<'_>, T::Error>) -> Result<(String, Span), String> {
        match item {
            Ok((token, span)) => Ok((format!("{:?}", T::store(token)), span)),
            Err(error) => Err(format!("{error:?}")),
        }
    }

    fn fresh(&self) -> Vec<Result<(String, Span), String>> {
        let lexer = Lexer::<T::Token<'_>, S>::new(self.document.text(), self.state.clone());
        lexer.map(Self::show).collect()
    }

    fn check_tokens(&self) -> Result<(), String> {
        let fresh = self.fresh();
        same("the tokens", &self.shown(), &Vec::from_iter(fresh.iter().flatten().cloned()))?;
        let errors = self.document.tokens().errors().iter().map(|error| format!("{error:?}"));
        let expected = fresh.into_iter().filter_map(Result::err);
        same("the errors", &Vec::from_iter(errors), &Vec::from_iter(expected))
    }

    /// Makes an edit, which must be valid, and checks the text, the tokens, the errors and the change.
    pub fn edit(&mut self, range: Span, new: &T::Input) -> Result<Change, String> {
        let bytes = new.as_ref();
        let text = [&self.bytes()[..range.start], bytes, &self.bytes()[range.end..]].concat();
        let (old_text, old) = (self.bytes().to_vec(), self.shown());
        let change = self.document.edit(range.clone(), Text(new)).map_err(|it| it.to_string());
        change.and_then(|change| self.check_change(&old_text, old, &text, change)).map_err(|it| {
            let (new, old_text) = (bytes.escape_ascii(), old_text.escape_ascii());
            format!("{it}, after putting \"{new}\" at {range:?} of \"{old_text}\"")
        })
    }

    /// The same for `set_text`.
    pub fn set_text(&mut self, new: &T::Input) -> Result<Change, String> {
        let (old_text, old) = (self.bytes().to_vec(), self.shown());
        let change = self.document.set_text(Text(new));
        self.check_change(&old_text, old, new.as_ref(), change)
            .map_err(|it| format!("{it}, after replacing all of \"{}\"", old_text.escape_ascii()))
    }

    fn check_change(
        &self,
        old_text: &[u8],
        mut tokens: Shown,
        text: &[u8],
        change: Change,
    ) -> Result<Change, String> {
        same("the text", self.bytes(), text)?;
        self.check_tokens()?;
        same("the starts of a change", &[change.removed.start], &[change.inserted.start])?;
        let (new, moved) = (self.shown(), |at: usize| at + text.len() - old_text.len());
        for (_, span) in &mut tokens[change.removed.end..] {
            *span = moved(span.start)..moved(span.end);
        }
        tokens.splice(change.removed.clone(), new[change.inserted.clone()].iter().cloned());
        same(&format!("the old tokens with {change:?}"), &tokens, &new).map(|()| change)
    }

    /// Checks that `lexer_at` gives all the items from a token on.
    pub fn check_lexer_at(&self, index: usize) -> Result<(), String> {
        let fresh = self.fresh();
        let start = (0..fresh.len()).filter(|&at| fresh[at].is_ok()).nth(index);
        let items: Vec<_> = self.document.lexer_at(index).map(Self::show).collect();
        same(&format!("the lexer at {index}"), &items, &fresh[start.unwrap_or(fresh.len())..])
    }

    /// Checks both directions between an offset, which splits no character, and its position.
    pub fn check_position(&self, offset: usize) -> Result<(), String> {
        let bytes = self.bytes();
        let splits_crlf = bytes[..offset].ends_with(b"\r") && bytes[offset..].starts_with(b"\n");
        let is_text = str::from_utf8(&bytes[..offset]).is_ok() && str::from_utf8(bytes).is_ok();
        let units = [ColumnUnit::Bytes, ColumnUnit::Chars, ColumnUnit::Utf16];
        for unit in units.into_iter().take(if is_text { 3 } else { 1 }) {
            let expected = position(bytes, offset, unit);
            same("a position", &[self.document.position(offset, unit)], &[expected])?;
            let back = offset - usize::from(splits_crlf);
            same("an offset", &[self.document.offset(expected, unit)], &[back])?;
        }
        Ok(())
    }
}

/// The position of an offset. The offset's line must be UTF-8 up to there, unless the unit is bytes.
pub fn position(bytes: &[u8], offset: usize, unit: ColumnUnit) -> Position {
    let ends_line = |&at: &usize| match bytes[at] {
        b'\r' => bytes.get(at + 1) != Some(&b'\n'),
        byte => byte == b'\n',
    };
    let ends: Vec<_> = (0..offset).filter(ends_line).collect();
    let line = &bytes[ends.last().map_or(0, |at| at + 1)..offset];
    let text = || str::from_utf8(line).expect("a line of text");
    let before = match unit {
        ColumnUnit::Chars => text().chars().count(),
        ColumnUnit::Utf16 => text().encode_utf16().count(),
        _ => line.len(),
    };
    Position { line: ends.len() + 1, column: before + 1 }
}
