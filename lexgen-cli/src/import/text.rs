//! The file's text, the edits to it, and what the user must be told.

use proc_macro2::Span;
use std::ops::Range;
use syn::spanned::Spanned;

/// What begins the comment at each place that needs work.
const MARK: &str = "// TODO(lexgen): ";

/// Of a line.
pub const WIDTH: usize = 100;

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Note {
    pub line: usize,
    pub text: String,
    /// Whether something could not be carried over.
    pub needs_work: bool,
}

#[derive(Clone, PartialEq)]
pub struct Edit {
    pub range: Range<usize>,
    pub text: String,
}

pub struct Source {
    /// With LF line ends.
    text: String,
    has_crlf: bool,
    edits: Vec<Edit>,
    notes: Vec<Note>,
}

pub fn range(node: &impl Spanned) -> Range<usize> {
    node.span().byte_range()
}

/// Comment lines, each with a line break, that fit after `indent`.
pub fn comment(indent: &str, text: &str, needs_work: bool) -> String {
    let mut lines = vec![format!("{indent}{}", if needs_work { MARK } else { "// " })];
    for word in text.split_whitespace() {
        if lines.last().is_some_and(|line| line.len() + word.len() > WIDTH) {
            lines.push(format!("{indent}// "));
        }
        lines.last_mut().into_iter().for_each(|line| line.extend([word, " "]));
    }
    lines.iter().flat_map(|line| [line.trim_end(), "\n"]).collect()
}

impl Source {
    pub fn new(text: &str) -> Self {
        // A file with mixed line ends is left as it is.
        let has_crlf =
            text.contains("\r\n") && text.matches("\r\n").count() == text.matches('\n').count();
        let text = if has_crlf { text.replace("\r\n", "\n") } else { text.into() };
        Self { text, has_crlf, edits: Vec::new(), notes: Vec::new() }
    }

    pub fn parse(&self) -> syn::Result<syn::File> {
        // As a comment, a shebang keeps its length.
        match self.text.strip_prefix("#!").filter(|rest| !rest.trim_start().starts_with('[')) {
            Some(rest) => syn::parse_str(&format!("//{rest}")),
            None => syn::parse_str(&self.text),
        }
    }

    pub fn at(&self, range: Range<usize>) -> &str {
        self.text.get(range).unwrap_or_default()
    }

    pub fn of(&self, node: &impl Spanned) -> &str {
        self.at(range(node))
    }

    /// The whole lines around a range, with the last line break.
    pub fn lines_of(&self, range: Range<usize>) -> Range<usize> {
        let end =
            self.text[range.end..].find('\n').map_or(self.text.len(), |at| range.end + at + 1);
        self.text[..range.start].rfind('\n').map_or(0, |at| at + 1)..end
    }

    /// The margin of the line that holds an offset.
    pub fn indent(&self, offset: usize) -> &str {
        let line = self.at(self.lines_of(offset..offset));
        &line[..line.len() - line.trim_start_matches([' ', '\t']).len()]
    }

    pub fn edit(&mut self, edit: Edit) {
        if !self.edits.contains(&edit) {
            self.edits.push(edit);
        }
    }

    pub fn note(&mut self, span: Span, text: impl Into<String>, needs_work: bool) {
        self.notes.push(Note { line: span.start().line, text: text.into(), needs_work });
    }

    /// Lists work to do, and marks it above its line.
    pub fn mark(&mut self, span: Span, text: &str) {
        let start = self.lines_of(span.byte_range()).start;
        self.edit(Edit { range: start..start, text: comment(self.indent(start), text, true) });
        self.note(span, text, true);
    }

    pub fn notes(&self) -> Vec<Note> {
        let distinct: std::collections::BTreeSet<_> = self.notes.iter().cloned().collect();
        distinct.into_iter().collect()
    }

    /// A part of the text with some edits. One that lies inside another is left out.
    pub fn apply(&self, part: Range<usize>, edits: &[Edit]) -> String {
        let mut edits: Vec<_> = edits.iter().filter(|it| it.range.end <= part.end).collect();
        edits.sort_by_key(|it| (it.range.start, !it.range.is_empty(), usize::MAX - it.range.end));
        let (mut result, mut done) = (String::new(), part.start);
        for Edit { range, text } in edits {
            if range.start >= done {
                result.extend([&self.text[done..range.start], text]);
                done = range.end;
            }
        }
        result + &self.text[done..part.end]
    }

    /// The whole file, with its own line ends.
    pub fn edited(&self) -> String {
        let text = self.apply(0..self.text.len(), &self.edits);
        if self.has_crlf { text.replace('\n', "\r\n") } else { text }
    }
}
