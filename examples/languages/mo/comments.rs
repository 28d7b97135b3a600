//! The pass after lexing that gives each comment its role.

use super::Token;
use crate::escapes::inside;
use lexgen_runtime::{Item, Span};

/// What a comment is about.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// It heads a section.
    Section,
    /// It has no code on its line, and belongs to the next statement.
    PreStatement,
    /// It belongs to the statement on its line.
    PostStatement,
    /// It is a `/+ +/` comment, and belongs to nothing.
    Unassociated,
}

/// A comment. Section comments on consecutive lines are one.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Comment {
    /// What it is about.
    pub role: Role,
    /// Its contents without markers, trimmed. The lines of a section are joined by LF.
    pub text: String,
    /// From its first marker to its end.
    pub span: Span,
    /// Whether it touches an operator, which earns a warning.
    pub touches_operator: bool,
}

/// The comments among some tokens, in order.
pub fn comments(items: &[Item<Token<'_>>]) -> Vec<Comment> {
    let mut comments: Vec<Comment> = Vec::new();
    let mut after_section = false;
    for line in items.split(|item| matches!(item, Ok((Token::LineBreak, _)))) {
        let has_code =
            line.iter().any(|item| !matches!(item, Ok((token, _)) if contents(token).is_some()));
        for (at, item) in line.iter().enumerate() {
            let Ok((token, span)) = item else { continue };
            let Some(text) = contents(token).map(str::trim) else { continue };
            let role = match token {
                Token::SectionComment(_) => Role::Section,
                Token::NestedComment(_) => Role::Unassociated,
                _ if has_code => Role::PostStatement,
                _ => Role::PreStatement,
            };
            if let Some(section) =
                comments.last_mut().filter(|_| after_section && role == Role::Section)
            {
                section.text.extend(["\n", text]);
                section.span.end = span.end;
                continue;
            }
            let touches = |neighbour: &Item<Token<'_>>| matches!(neighbour, Ok((Token::Operator(_), it)) if it.end == span.start || it.start == span.end);
            let touches_operator = line[at.saturating_sub(1)..].iter().take(3).any(touches);
            comments.push(Comment {
                role,
                text: text.into(),
                span: span.clone(),
                touches_operator,
            });
        }
        after_section = matches!(line, [Ok((Token::SectionComment(_), _))]);
    }
    comments
}

/// A comment without its markers.
fn contents<'src>(token: &Token<'src>) -> Option<&'src str> {
    match *token {
        Token::LineComment(text) => text.strip_prefix("//"),
        Token::BlockComment(text) | Token::NestedComment(text) => Some(inside(text, 2)),
        Token::SectionComment(text) => {
            let text = text.strip_prefix("---").or(text.strip_prefix('—'))?.trim_end();
            text.strip_suffix("---").or(text.strip_suffix('—')).or(Some(text))
        }
        _ => None,
    }
}
