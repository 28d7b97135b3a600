//! An open file: a `Document`, in the terms of the protocol.

use crate::highlight::{Encoder, Highlight};
use lexgen_runtime::{ColumnUnit, Document, EditError, Editable, Locator, Position};
use lsp_types::{Diagnostic, DiagnosticSeverity, Range, SemanticToken};
use std::fmt::Display;

/// Opens `text` with the `Token` and the `Kind` of a module, and gives each listed kind a [`Highlight`].
macro_rules! language {
    ($text:expr, $module:ident { $($($kind:ident)|+ => $highlight:ident),* $(,)? }) => {
        $crate::file::open::<$module::Token, _>($text, |kind| match kind {
            $($($module::Kind::$kind)|+ => Some($crate::highlight::Highlight::$highlight),)*
            #[allow(unreachable_patterns, reason = "a table may list every kind")]
            other => other.literal().map($crate::highlight::Highlight::of_literal),
        })
    };
}

/// A file of any language. `unit` is what the client counts columns in.
pub trait File {
    /// Replaces a range, or else the whole text.
    fn edit(&mut self, range: Option<Range>, text: &str, unit: ColumnUnit)
    -> Result<(), EditError>;

    fn diagnostics(&self, unit: ColumnUnit) -> Vec<Diagnostic>;

    fn highlights(&self, unit: ColumnUnit) -> Vec<SemanticToken>;
}

type Table<Kind> = fn(&Kind) -> Option<Highlight>;

struct Lexed<T: Editable<S>, S> {
    document: Document<T, S>,
    table: Table<T::Stored>,
}

pub fn open<T, S>(text: &str, table: Table<T::Stored>) -> Box<dyn File>
where
    T: Editable<S, Error: Display> + 'static,
    S: Default + Clone + PartialEq + 'static,
    str: AsRef<T::Input>,
{
    Box::new(Lexed::<T, S> { document: Document::new(text.as_ref()), table })
}

/// lexgen counts lines and columns from 1, and the protocol counts them from 0.
fn from_client(position: lsp_types::Position) -> Position {
    let from_one = |count: u32| (count as usize).saturating_add(1);
    Position { line: from_one(position.line), column: from_one(position.character) }
}

fn to_client(position: Position) -> lsp_types::Position {
    lsp_types::Position::new(position.line as u32 - 1, position.column as u32 - 1)
}

impl<T, S> File for Lexed<T, S>
where
    T: Editable<S, Error: Display>,
    S: Clone + PartialEq,
    str: AsRef<T::Input>,
{
    fn edit(
        &mut self,
        range: Option<Range>,
        text: &str,
        unit: ColumnUnit,
    ) -> Result<(), EditError> {
        let offset = |position| self.document.offset(from_client(position), unit);
        match range.map(|range| offset(range.start)..offset(range.end)) {
            Some(span) => self.document.edit(span, text)?,
            None => self.document.set_text(text),
        };
        Ok(())
    }

    fn diagnostics(&self, unit: ColumnUnit) -> Vec<Diagnostic> {
        let mut locator = Locator::new(self.document.text()).with_unit(unit);
        let mut position = |offset| to_client(locator.locate(offset));
        let diagnostics = self.document.tokens().errors().iter().map(|error| Diagnostic {
            range: Range::new(position(error.span().start), position(error.span().end)),
            severity: Some(DiagnosticSeverity::ERROR),
            message: error.kind().to_string(),
            ..Diagnostic::default()
        });
        diagnostics.collect()
    }

    fn highlights(&self, unit: ColumnUnit) -> Vec<SemanticToken> {
        let (text, tokens) = (self.document.text().as_ref(), self.document.tokens());
        let mut encoder = Encoder::new(text, unit);
        let mut errors = tokens.errors().iter().map(|error| error.span()).peekable();
        let highlighted = tokens.iter().map(|(kind, span)| ((self.table)(kind), span));
        let mut end = 0;
        for (highlight, span) in highlighted.chain([(None, text.len()..text.len())]) {
            let mut has_error = false;
            while let Some(error) = errors.next_if(|error| error.start < span.start) {
                has_error |= !error.is_empty();
            }
            // What the lexer skips is blank, or else a comment.
            if !has_error {
                encoder.push_trimmed(end..span.start, Highlight::Comment);
            }
            end = span.end;
            if let Some(highlight) = highlight {
                encoder.push(span, highlight);
            }
        }
        encoder.finish()
    }
}
