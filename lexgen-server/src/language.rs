//! A language with its types erased, so that one server can have several.

use crate::diagnostics::{self, Diagnostic};
use lexgen_runtime::__server::{Highlighted, Role, TakesState, for_each_role};
use lexgen_runtime::{ColumnUnit, Document, EditError, Editable, Position, Span};
use std::any::Any;
use std::fmt::Display;

/// A token enum that a server can hold, with the state `S`.
///
/// Every [`Editable`] enum is one, if its error is `Display` and its state is `Clone` and `PartialEq`.
pub trait Served<S = ()>: Editable<S> + 'static {
    #[doc(hidden)]
    fn __opener(state: S) -> Opener;
}

impl<T, S> Served<S> for T
where
    T: Editable<S, Error: Display> + Highlighted<T::Stored> + 'static,
    S: Clone + PartialEq + 'static,
    str: AsRef<T::Input>,
{
    fn __opener(state: S) -> Opener {
        Box::new(move || Box::new(Document::<T, S>::with_state("".as_ref(), state.clone())))
    }
}

/// Makes an empty document.
pub type Opener = Box<dyn Fn() -> Box<dyn AnyDocument>>;

/// The opener of a language whose files start with the default state.
pub struct WithDefaultState(pub(crate) Opener);

impl<T: Served<S>, S: Default> TakesState<T, S> for WithDefaultState {
    fn take_state() -> Self {
        Self(T::__opener(S::default()))
    }
}

/// A `Document` of any language. Each method that lexes runs the user's actions, and so may panic.
pub trait AnyDocument: Any {
    fn bytes(&self) -> &[u8];

    /// The offset of a line, which is counted from 0. A line past the last means the end of the text.
    fn line_start(&self, line: usize) -> usize;

    /// Replaces a range, or else the whole text.
    fn replace(&mut self, span: Option<Span>, text: &str) -> Result<(), EditError>;

    /// The part that the last edit lexed again, or else the `whole` text, and the matches there that have a role.
    fn roles(&self, whole: bool) -> (Span, Vec<(Span, Role)>);

    fn errors(&self) -> Vec<Diagnostic>;
}

impl<T, S> AnyDocument for Document<T, S>
where
    T: Editable<S, Error: Display> + Highlighted<T::Stored> + 'static,
    S: Clone + PartialEq + 'static,
    str: AsRef<T::Input>,
{
    fn bytes(&self) -> &[u8] {
        self.text().as_ref()
    }

    fn line_start(&self, line: usize) -> usize {
        self.offset(Position { line: line.saturating_add(1), column: 1 }, ColumnUnit::Bytes)
    }

    fn replace(&mut self, span: Option<Span>, text: &str) -> Result<(), EditError> {
        match span {
            Some(span) => self.edit(span, text)?,
            None => self.set_text(text),
        };
        Ok(())
    }

    fn roles(&self, whole: bool) -> (Span, Vec<(Span, Role)>) {
        let mut matches = Vec::new();
        (for_each_role(self, whole, |span, role| matches.push((span, role))), matches)
    }

    fn errors(&self) -> Vec<Diagnostic> {
        diagnostics::of_lexer(self.tokens().errors())
    }
}

/// One of the user's functions from a document to diagnostics.
pub type Check = Box<dyn Fn(&dyn AnyDocument) -> Vec<Diagnostic>>;

pub struct Language {
    id: String,
    opener: Opener,
    checks: Vec<Check>,
}

impl Language {
    pub fn new(id: &str, opener: Opener) -> Self {
        Self { id: id.trim_start_matches('.').to_lowercase(), opener, checks: Vec::new() }
    }

    pub fn id(&self) -> &str {
        &self.id
    }

    pub fn empty_document(&self) -> Box<dyn AnyDocument> {
        (self.opener)()
    }

    pub fn checks(&self) -> &[Check] {
        &self.checks
    }

    /// `D` must be the type of this language's documents.
    pub fn add_check<D: Any, I>(&mut self, check: impl Fn(&D) -> I + 'static)
    where
        I: IntoIterator<Item: Into<Diagnostic>>,
    {
        self.checks.push(Box::new(move |document| {
            let document =
                (document as &dyn Any).downcast_ref().expect("`Server` ties the two types");
            check(document).into_iter().map(Into::into).collect()
        }));
    }

    /// The language of a file: the one with the client's id, or else the one with the file's extension, or else the
    /// only one.
    pub fn of_file<'a>(all: &'a [Self], id: &str, uri: &str) -> Option<&'a Self> {
        let (id, path) =
            (id.to_lowercase(), uri.split(['?', '#']).next().unwrap_or(uri).to_lowercase());
        let has_extension =
            |it: &&Self| path.strip_suffix(&it.id).is_some_and(|stem| stem.ends_with('.'));
        let by_extension = all.iter().filter(has_extension).max_by_key(|it| it.id.len());
        all.iter()
            .find(|it| it.id == id)
            .or(by_extension)
            .or(all.first().filter(|_| all.len() == 1))
    }
}
