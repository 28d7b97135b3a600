//! An open file. The server never answers about a text that may differ from the client's.

use crate::colours::{Answer, Colours};
use crate::diagnostics::{self, Published};
use crate::language::{AnyDocument, Language};
use crate::positions::{Position, Range, offset_in_line};
use lexgen_runtime::ColumnUnit;
use serde::Deserialize;
use std::panic::{AssertUnwindSafe, catch_unwind};

/// A new text for a range, or else for the whole file.
#[derive(Deserialize)]
pub struct Change {
    pub range: Option<Range>,
    pub text: String,
}

pub struct File<'a> {
    language: &'a Language,
    unit: ColumnUnit,
    /// It is `None` while the text is not known. Only a whole text can end that.
    document: Option<Box<dyn AnyDocument>>,
    /// Whether the document's tokens are those of its text. After a panic they are not, until the next edit.
    is_lexed: bool,
    colours: Colours,
    /// The messages of the panics since `take_panics`.
    panics: Vec<String>,
}

impl<'a> File<'a> {
    /// A file whose text is not known yet.
    pub fn new(language: &'a Language, unit: ColumnUnit) -> Self {
        let (colours, panics) = Default::default();
        Self { language, unit, document: None, is_lexed: false, colours, panics }
    }

    /// Forgets the text, since the client may have changed it in some unknown way.
    pub fn withdraw(&mut self) {
        (self.document, self.is_lexed) = (None, false);
        self.colours.clear();
    }

    /// Makes a change. If the change is refused, the file is withdrawn.
    pub fn change(&mut self, change: &Change) -> Result<(), String> {
        let result = guarded("the lexer", || self.apply(change)).unwrap_or_else(|panic| {
            // The document has the new text even so.
            self.is_lexed = false;
            self.colours.clear();
            self.panics.push(panic);
            Ok(())
        });
        result.inspect_err(|_| self.withdraw())
    }

    fn apply(&mut self, Change { range, text }: &Change) -> Result<(), String> {
        let document = match (&mut self.document, range) {
            (Some(document), _) => document,
            (None, Some(_)) => return Ok(()),
            (unknown, None) => unknown.insert(self.language.empty_document()),
        };
        let offset = |Position { line, character }| {
            let offset =
                offset_in_line(document.bytes(), document.line_start(line), character, self.unit);
            offset.ok_or_else(|| format!("the position {line}:{character} is inside a character"))
        };
        let span = match range {
            Some(range) => Some(offset(range.start)?..offset(range.end)?),
            None => None,
        };
        document.replace(span, text).map_err(|error| error.to_string())?;
        let (part, matches) = document.roles(!self.is_lexed);
        self.colours.update(document.bytes(), part, &matches, self.unit);
        self.is_lexed = true;
        Ok(())
    }

    pub fn tokens(&mut self, previous: Option<&str>, result_id: String) -> Answer<'_> {
        self.colours.answer(previous, result_id)
    }

    pub fn diagnostics<'s>(&mut self, source: &'s str) -> Vec<Published<'s>> {
        let Some(document) = self.document.as_deref().filter(|_| self.is_lexed) else {
            return Vec::new();
        };
        let mut or_none =
            |result: Result<_, _>| result.map_err(|it| self.panics.push(it)).unwrap_or_default();
        let mut list = or_none(guarded("the message of an error", || document.errors()));
        for check in self.language.checks() {
            diagnostics::add(
                &mut list,
                or_none(guarded("the diagnostics function", || check(document))),
            );
        }
        diagnostics::publish(list, document.bytes(), self.unit, source)
    }

    pub fn take_panics(&mut self) -> Vec<String> {
        std::mem::take(&mut self.panics)
    }
}

/// Runs the user's code. If the code panics, gives a message that names `what` has panicked.
fn guarded<T>(what: &str, run: impl FnOnce() -> T) -> Result<T, String> {
    catch_unwind(AssertUnwindSafe(run)).map_err(|panic| {
        let text = panic.downcast_ref::<String>().map(String::as_str);
        format!(
            "{what} panicked: {}",
            text.or(panic.downcast_ref().copied()).unwrap_or("no message")
        )
    })
}
