//! Semantic tokens: their types, their encoding, and the difference between two lists of them.

use lexgen_runtime::{ColumnUnit, Locator, Position, Span};
use lsp_types::{SemanticToken, SemanticTokenType, SemanticTokensEdit};

/// A type of semantic token. The client gets it as an index into [`LEGEND`].
#[derive(Clone, Copy)]
#[allow(dead_code, reason = "a table need not use them all")]
pub enum Highlight {
    Comment,
    Function,
    Keyword,
    Macro,
    Number,
    Operator,
    String,
    Type,
    Variable,
}

pub const LEGEND: [SemanticTokenType; 9] = [
    SemanticTokenType::COMMENT,
    SemanticTokenType::FUNCTION,
    SemanticTokenType::KEYWORD,
    SemanticTokenType::MACRO,
    SemanticTokenType::NUMBER,
    SemanticTokenType::OPERATOR,
    SemanticTokenType::STRING,
    SemanticTokenType::TYPE,
    SemanticTokenType::VARIABLE,
];

impl Highlight {
    /// For a kind that always has the same text.
    pub fn of_literal(literal: &str) -> Self {
        if literal.contains(char::is_alphabetic) { Self::Keyword } else { Self::Operator }
    }
}

/// Turns spans, in order, into tokens that are each placed relative to the one before.
pub struct Encoder<'text> {
    text: &'text [u8],
    locator: Locator<'text>,
    /// Where the last token began.
    last: Position,
    tokens: Vec<SemanticToken>,
}

impl<'text> Encoder<'text> {
    pub fn new(text: &'text [u8], unit: ColumnUnit) -> Self {
        let mut locator = Locator::new(text).with_unit(unit);
        Self { text, last: locator.locate(0), locator, tokens: Vec::new() }
    }

    /// Adds one token for each line of a span, since many clients cannot show a token that spans lines.
    pub fn push(&mut self, span: Span, highlight: Highlight) {
        self.lines(span).for_each(|line| self.push_line(line, highlight));
    }

    /// The same, without the blanks at both ends of each line.
    pub fn push_trimmed(&mut self, span: Span, highlight: Highlight) {
        for line in self.lines(span) {
            let rest = self.text[line.clone()].trim_ascii_start();
            let start = line.end - rest.len();
            self.push_line(start..start + rest.trim_ascii_end().len(), highlight);
        }
    }

    fn lines(&self, span: Span) -> impl Iterator<Item = Span> + use<'text> {
        let mut next = span.start;
        self.text[span].split(|byte| matches!(byte, b'\r' | b'\n')).map(move |line| {
            let start = next;
            next += line.len() + 1;
            start..start + line.len()
        })
    }

    fn push_line(&mut self, span: Span, highlight: Highlight) {
        if span.is_empty() {
            return;
        }
        let (start, end) = (self.locator.locate(span.start), self.locator.locate(span.end));
        let origin = if start.line == self.last.line { self.last.column } else { 1 };
        self.tokens.push(SemanticToken {
            delta_line: (start.line - self.last.line) as u32,
            delta_start: (start.column - origin) as u32,
            length: (end.column - start.column) as u32,
            token_type: highlight as u32,
            token_modifiers_bitset: 0,
        });
        self.last = start;
    }

    pub fn finish(self) -> Vec<SemanticToken> {
        self.tokens
    }
}

/// The edit that turns one list into another, unless they are equal.
pub fn difference(old: &[SemanticToken], new: &[SemanticToken]) -> Option<SemanticTokensEdit> {
    /// An edit counts integers, and a token is sent as this many.
    const INTEGERS: u32 = 5;
    let before = old.iter().zip(new).take_while(|(a, b)| a == b).count();
    let (old, new) = (&old[before..], &new[before..]);
    let after = old.iter().rev().zip(new.iter().rev()).take_while(|(a, b)| a == b).count();
    (old != new).then(|| SemanticTokensEdit {
        start: INTEGERS * before as u32,
        delete_count: INTEGERS * (old.len() - after) as u32,
        data: Some(new[..new.len() - after].to_vec()),
    })
}
