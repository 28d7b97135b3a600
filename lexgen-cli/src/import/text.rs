//! The file's text, the edits to it, and what the user must be told.

use super::tokens;
use lexgen_compiler::internal::flatten;
use proc_macro2::{Span, TokenStream};
use std::borrow::Cow;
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
    /// With LF line ends, unless the file has both sorts.
    text: String,
    has_crlf: bool,
    /// The places of the literals that have several lines.
    long_literals: Vec<Range<usize>>,
    comments: Vec<Range<usize>>,
    edits: Vec<Edit>,
    notes: Vec<Note>,
    /// For each line of `text`, the line of the original that it came from. Empty until edits are applied.
    origins: Vec<usize>,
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
        let (long_literals, comments, edits, notes, origins) = Default::default();
        let mut this = Self { text, has_crlf, long_literals, comments, edits, notes, origins };
        this.find_literals_and_comments();
        this
    }

    pub fn parse(&self) -> syn::Result<syn::File> {
        syn::parse2(tokens::of(&self.text)?)
    }

    pub fn tokens(&self) -> TokenStream {
        tokens::of(&self.text).unwrap_or_default()
    }

    fn find_literals_and_comments(&mut self) {
        let spans = flatten(self.tokens()).map(|(token, _)| token.span());
        self.long_literals =
            spans.filter(|it| it.start().line != it.end().line).map(|it| it.byte_range()).collect();
        self.comments = tokens::comments(&self.text);
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    fn comments(&self, part: Range<usize>) -> &[Range<usize>] {
        let [start, end] =
            [part.start, part.end].map(|at| self.comments.partition_point(|it| it.start < at));
        &self.comments[start..end]
    }

    /// The comments in a part of the text, apart from documentation.
    pub fn plain_comments(&self, part: Range<usize>) -> Vec<Range<usize>> {
        self.comments(part)
            .iter()
            .filter(|&it| !tokens::is_doc(self.at(it.clone())))
            .cloned()
            .collect()
    }

    /// The comments in a part of the text that `replacement` lacks.
    pub fn lost_comments(&self, part: Range<usize>, replacement: &str) -> Vec<String> {
        tokens::lost(self.comments(part).iter().map(|it| self.at(it.clone())), replacement)
    }

    /// The text of an edit, after the comments that the edit would otherwise remove.
    fn with_comments<'a>(&self, Edit { range, text }: &'a Edit) -> Cow<'a, str> {
        let lost = self.lost_comments(range.clone(), text);
        if lost.is_empty() {
            return text.into();
        }
        let indent = self.indent(range.start);
        let keep = |comment: &String| match self.at(range.clone()).ends_with('\n') {
            true => format!("{indent}{comment}\n"),
            false if comment.starts_with("//") => format!("{comment}\n{indent}"),
            false => format!("{comment} "),
        };
        // A slash just before a comment would become a part of it.
        let gap = if self.text[..range.start].ends_with('/') { " " } else { "" };
        format!("{gap}{}{text}", lost.iter().map(keep).collect::<String>()).into()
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
        let line = span.start().line;
        let line = self.origins.get(line.wrapping_sub(1)).copied().unwrap_or(line);
        let text = text.into().lines().map(str::trim).collect::<Vec<_>>().join(" ");
        self.notes.push(Note { line, text, needs_work });
    }

    /// Lists work to do, and marks it above its line.
    pub fn mark(&mut self, span: Span, text: &str) {
        let mut start = self.lines_of(span.byte_range()).start;
        // A comment inside a string would change the string, and inside another comment it would be no mark.
        let wholes = || self.long_literals.iter().chain(&self.comments);
        while let Some(whole) = wholes().find(|it| it.start < start && start < it.end) {
            start = self.lines_of(whole.clone()).start;
        }
        self.edit(Edit { range: start..start, text: comment(self.indent(start), text, true) });
        self.note(span, text, true);
    }

    pub fn notes(&self) -> Vec<Note> {
        let distinct: std::collections::BTreeSet<_> = self.notes.iter().cloned().collect();
        distinct.into_iter().collect()
    }

    /// A part of the text with some edits, as pieces. Each piece comes with the offset that it is from,
    /// and with whether it is a copy of the text there. An edit that lies inside another is left out.
    /// No edit removes a comment.
    fn pieces<'a>(
        &'a self,
        part: Range<usize>,
        edits: &'a [Edit],
    ) -> Vec<(Cow<'a, str>, usize, bool)> {
        let mut edits: Vec<_> = edits.iter().filter(|it| it.range.end <= part.end).collect();
        edits.sort_by_key(|it| (it.range.start, !it.range.is_empty(), usize::MAX - it.range.end));
        let (mut pieces, mut done) = (Vec::new(), part.start);
        for edit @ Edit { range, .. } in edits {
            if range.start >= done {
                pieces.extend([
                    (self.text[done..range.start].into(), done, true),
                    (self.with_comments(edit), range.start, false),
                ]);
                done = range.end;
            }
        }
        pieces.push((self.text[done..part.end].into(), done, true));
        pieces
    }

    /// A part of the text with some edits.
    pub fn apply(&self, part: Range<usize>, edits: &[Edit]) -> String {
        self.pieces(part, edits).into_iter().map(|(text, ..)| text).collect()
    }

    /// Makes the edited text the one that later edits refer to. Notes still give the original's lines.
    pub fn apply_edits(&mut self) {
        let (mut text, mut origins, mut line, mut counted) = (String::new(), Vec::new(), 1, 0);
        for (piece, from, is_copy) in self.pieces(0..self.text.len(), &self.edits) {
            line += self.text[counted..from].matches('\n').count();
            counted = from;
            for (index, part) in piece.split_inclusive('\n').enumerate() {
                if text.is_empty() || text.ends_with('\n') {
                    origins.push(line + if is_copy { index } else { 0 });
                }
                text += part;
            }
        }
        (self.text, self.origins, self.edits) = (text, origins, Vec::new());
        self.find_literals_and_comments();
    }

    /// The whole file, with its own line ends.
    pub fn edited(&self) -> String {
        let text = self.apply(0..self.text.len(), &self.edits);
        if self.has_crlf { text.replace('\n', "\r\n") } else { text }
    }
}
