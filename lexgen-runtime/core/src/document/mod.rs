//! A text with its tokens, which an edit updates by lexing only what it touched.
//!
//! An edit goes through four steps:
//!
//! 1. [`sections`] finds the first section whose lexing looked at a byte that the edit changes. That is usually
//!    the section around the edit, but an opening quote that never closed has looked at all that follows it.
//! 2. A [`relexer`] starts there, with that section's modes and state, and makes new sections as it goes.
//! 3. It stops where an old section begins after the edit, if the modes and the state there are the old ones.
//!    The old tokens are right from there on, once their spans have moved.
//! 4. The new tokens replace the old ones between those two places. Those that are the same at both ends are
//!    left out of the [`Change`].

mod alike;
mod edit;
mod lines;
mod relexer;
#[doc(hidden)]
pub mod roles;
mod sections;

pub use edit::{Change, EditError};

use crate::arrays::Tokens;
use crate::item::Editable;
use crate::lanes::{Ahead, MOST_INPUT, tuning::section_len};
use crate::language::{ModeStack, Saved, Snapshot};
use crate::lexer::Lexer;
use crate::scan::profile::is_optimised;
use crate::text::{ColumnUnit, Position, Sealed, span_of};
use alloc::{boxed::Box, vec::Vec};
use core::borrow::Borrow;
use core::fmt;
use core::ops::RangeBounds;
use edit::Edit;
use lines::Lines;
use relexer::Relexer;
use sections::{DocumentPlace, Section, Sections};

/// A section has at least this many bytes of text for each byte of its snapshot, which bounds the memory.
const TEXT_A_SNAPSHOT: usize = 4;

/// The lanes would only slow down lexing that ends within this many sections.
const SHORT_RUN: usize = 8;

/// A text that keeps its tokens up to date as it is edited, for editors and language servers.
///
/// After any edit, the tokens and the errors are those of a fresh lex. Usually only some hundred bytes around the
/// edit are lexed again. `T` is the token enum, and `S` is the specification's `type State`.
///
/// ```
/// use lexgen_runtime::{Document, lexer};
///
/// lexer! {
///     #[lexgen(kind = Kind)]
///     enum Token<'src> {
///         skip " ";
///         Let = "let";
///         Name(&'src str) = re("[a-z]+");
///     }
/// }
///
/// let mut document = Document::<Token>::new("let one two");
/// let change = document.edit(4..7, "a let")?;
/// assert_eq!(document.text(), "let a let two");
/// assert_eq!(document.tokens().as_slice(), [Kind::Let, Kind::Name, Kind::Let, Kind::Name]);
/// assert_eq!((change.removed, change.inserted), (1..2, 1..3));
/// # Ok::<(), lexgen_runtime::EditError>(())
/// ```
///
/// Actions run again for the text that is lexed again. So what an action gives must depend only on its `lex`
/// argument, and states that are equal must lead to the same tokens. If an action panics, the text has been edited,
/// and the tokens stay as they were until the next edit.
pub struct Document<T: Editable<S>, S = ()> {
    text: <T::Input as Sealed>::Owned,
    tokens: Tokens<T::Stored, T::Error>,
    sections: Sections<Snapshot<T, S>>,
    lines: Lines,
    /// The index of the first section that the last edit lexed again, and the offset at which that lexing ended.
    relexed: (usize, usize),
}

impl<T: Editable<S>, S: Clone + PartialEq> Document<T, S> {
    /// Lexes a text, starting with the default state.
    ///
    /// The text is a `String` or a `&str`. For `type Input = [u8]`, it can also be a `Vec<u8>` or a `&[u8]`.
    pub fn new(text: impl Into<<T::Input as Sealed>::Owned>) -> Self
    where
        S: Default,
    {
        Self::with_state(text, S::default())
    }

    /// Lexes a text, starting with `state`. Write the type as `Document::<Token, _>`.
    pub fn with_state(text: impl Into<<T::Input as Sealed>::Owned>, state: S) -> Self {
        let sections = Sections::new(Saved { modes: ModeStack::new(T::MAIN), state });
        let (tokens, lines) = (Tokens::new(), Lines::new());
        let mut this = Self { text: text.into(), tokens, sections, lines, relexed: (0, 0) };
        let sections = this.sections.take();
        this.update(sections, Edit { start: 0, old_end: 0, new_end: this.text().raw().len() });
        this
    }

    /// The text.
    pub fn text(&self) -> &T::Input {
        self.text.borrow()
    }

    /// The tokens and the errors of the text. The tokens are kinds if the enum has kinds.
    pub fn tokens(&self) -> &Tokens<T::Stored, T::Error> {
        &self.tokens
    }

    /// Replaces a range of bytes with `new`, and says which tokens that changed.
    ///
    /// The change leaves out the tokens around the edit that came out as they were. For an enum with no kinds,
    /// that needs `PartialEq`, and without it the change covers all that was lexed again.
    ///
    /// # Errors
    ///
    /// If the range is not within the text, or begins or ends inside a character. Nothing is changed then.
    pub fn edit(
        &mut self,
        range: impl RangeBounds<usize>,
        new: impl AsRef<T::Input>,
    ) -> Result<Change, EditError> {
        let (new, range) = (new.as_ref(), span_of(range, self.text().raw().len()));
        let edit = Edit::checked(self.text(), range, new.raw().len())?;
        Ok(self.apply(edit, new))
    }

    /// Replaces the whole text, by one edit of the part that differs.
    pub fn set_text(&mut self, new: impl AsRef<T::Input>) -> Change {
        let (edit, new) = (Edit::between(self.text(), new.as_ref()), new.as_ref());
        self.apply(edit, new.matched(edit.start..edit.new_end))
    }

    /// The line and the column of a byte offset, both counted from 1. An offset past the end means the end.
    ///
    /// This reads the offset's line up to the offset. For every token in order, a [`Locator`](crate::Locator)
    /// reads the text only once.
    pub fn position(&self, offset: usize, unit: ColumnUnit) -> Position {
        self.lines.position(self.text().raw(), offset, unit)
    }

    /// The byte offset of a line and a column, both counted from 1.
    ///
    /// A column past the end of its line means that end, before the line break. A line past the last means the
    /// end of the text. A column inside a character means the start of that character.
    pub fn offset(&self, position: Position, unit: ColumnUnit) -> usize {
        self.lines.offset(self.text(), position, unit)
    }

    /// A lexer whose next item is the token at `index`, in the right modes and with the right state.
    ///
    /// Its tokens have their values, which a document of kinds does not keep. If there is no token at `index`, the
    /// lexer is past its last item.
    pub fn lexer_at(&self, index: usize) -> Lexer<'_, T::Token<'_>, S> {
        let section = self.sections.holding(index);
        let start = self.sections.start(section).unwrap_or_default();
        let at_start = || {
            Lexer::<T::Token<'_>, S>::at_offset(
                self.text(),
                start.offset,
                self.sections.snapshot(section).clone(),
            )
        };
        // One lexer counts the errors among the tokens, since looking at a token would run its action.
        let mut tokens = start.token;
        let is_earlier = |item: &Result<_, _>| {
            tokens += usize::from(item.is_ok());
            tokens <= index
        };
        let (count, mut lexer) = (at_start().take_while(is_earlier).count(), at_start());
        lexer.by_ref().take(count).for_each(drop);
        lexer
    }

    fn apply(&mut self, edit: Edit, new: &T::Input) -> Change {
        // If an action panics, the document must not keep offsets that are no longer places in its text.
        let sections = self.sections.take();
        self.relexed = (0, 0);
        T::Input::replace_part(&mut self.text, edit.start..edit.old_end, new);
        self.update(sections, edit)
    }

    /// Brings all else up to an edit that has been made to the text.
    fn update(&mut self, mut sections: Sections<Snapshot<T, S>>, edit: Edit) -> Change {
        self.lines.update(self.text.borrow().raw(), edit);
        if self.text().raw().len() > MOST_INPUT {
            return self.lex_too_long();
        }
        let first = sections.first_affected(edit);
        let start = sections.start(first).unwrap_or_default();
        let (new, new_sections, kept) = self.relex(&sections, first, edit);
        let (token, error) = (self.tokens.len(), self.tokens.errors().len());
        let old_end = sections.start(kept).unwrap_or(DocumentPlace { offset: 0, token, error });
        let new_end = DocumentPlace {
            offset: old_end.offset.wrapping_add(edit.shift()),
            token: start.token + new.len(),
            error: start.error + new.errors().len(),
        };
        let change =
            Change::between(&self.tokens, start.token..old_end.token, &new, edit, T::is_same);
        let _dropped_last = self.tokens.replace(
            start.token..old_end.token,
            start.error..old_end.error,
            new,
            edit.shift(),
        );
        let end = if kept < sections.len() { new_end.offset } else { self.text().raw().len() };
        self.relexed = (first, end);
        sections.replace(first, kept, new_sections, new_end);
        self.sections = sections;
        change
    }

    /// Lexes from the section `first`. Gives the tokens, their sections, and the index of the first old section
    /// that is still right.
    fn relex(
        &self,
        old_sections: &Sections<Snapshot<T, S>>,
        first: usize,
        edit: Edit,
    ) -> Relexed<T, S> {
        let len = section_len(TEXT_A_SNAPSHOT * size_of::<Snapshot<T, S>>());
        let (origin, old) =
            (old_sections.start(first).unwrap_or_default(), old_sections.snapshot(first));
        let mut relexer = Relexer::<T, S>::new(self.text(), origin.offset, old.clone());
        let mut tokens = Tokens::new();
        let (mut rejoinable, mut ahead) = (old_sections.rejoinable(first, edit), Ahead::new(0));
        // `holder` is the index of the last new section that has a snapshot of its own.
        let (mut sections, mut holder) = (Vec::<Section<_>>::new(), None::<usize>);
        let kept = loop {
            if sections.len() == SHORT_RUN {
                tokens.reserve(self.tokens.len() - origin.token);
                if cfg!(optimised) || is_optimised!(T) {
                    ahead = Ahead::new(self.text().raw().len() - relexer.offset());
                }
            }
            let offset = relexer.offset();
            let start = DocumentPlace {
                offset,
                token: origin.token + tokens.len(),
                error: origin.error + tokens.errors().len(),
            };
            let before = holder.and_then(|it| sections[it].snapshot.as_deref()).unwrap_or(old);
            let snapshot = (!sections.is_empty() && relexer.snapshot() != before)
                .then(|| Box::new(relexer.snapshot().clone()));
            holder = snapshot.as_ref().map(|_| sections.len()).or(holder);

            // An old section is the next stop if that keeps this section near the usual length.
            let next_old = rejoinable.at_or_after(offset + len.div_ceil(2)).map(|it| it.1);
            let target = next_old.filter(|&it| it < offset + len + len / 2).unwrap_or(offset + len);
            let goes_on = relexer.run_to(target, &mut ahead, &mut tokens);
            sections.push(Section { start, snapshot, needs: relexer.take_needs(offset) });
            match rejoinable.at_or_after(relexer.offset()) {
                _ if !goes_on => break old_sections.len(),
                Some((index, at, old)) if at == relexer.offset() && old == relexer.snapshot() => {
                    break index;
                }
                _ => {}
            }
        };
        ahead.release();
        (tokens, sections, kept)
    }

    /// A text of over 4 GiB is lexed whole, and its tokens end with an error as those of `fill` do.
    #[cold]
    fn lex_too_long(&mut self) -> Change {
        let (first, removed) = (self.sections.snapshot(0).clone(), 0..self.tokens.len());
        let tokens =
            Lexer::<T::Token<'_>, S>::at_offset(self.text(), 0, first).tokens().map(T::store);
        (self.tokens, self.relexed) = (tokens, (0, self.text().raw().len()));
        Change { removed, inserted: 0..self.tokens.len() }
    }
}

type Relexed<T, S> = (relexer::Stored<T, S>, Vec<Section<Snapshot<T, S>>>, usize);

impl<T: Editable<S, Stored: Clone, Error: Clone>, S: Clone> Clone for Document<T, S> {
    fn clone(&self) -> Self {
        let Self { text, tokens, sections, lines, relexed } = self;
        Self {
            text: text.clone(),
            tokens: tokens.clone(),
            sections: sections.clone(),
            lines: lines.clone(),
            relexed: *relexed,
        }
    }
}

impl<T: Editable<S>, S> fmt::Debug for Document<T, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text: &T::Input = self.text.borrow();
        f.debug_struct("Document")
            .field("bytes", &text.raw().len())
            .field("tokens", &self.tokens.len())
            .field("errors", &self.tokens.errors().len())
            .finish_non_exhaustive()
    }
}
