//! A file's semantic tokens, kept up to date through its edits.
//!
//! The protocol places each token relative to the one before. So an edit changes only the tokens of the text that was
//! lexed again, and the one token after those.

use crate::positions::{Position, end_of_character, width};
use lexgen_runtime::__server::Role;
use lexgen_runtime::{ColumnUnit, Span};
use memchr::memchr2_iter;
use serde::Serialize;

/// The distance in lines and in columns from the token before, the length, the type, and the modifiers.
type Token = [u32; 5];

/// The protocol's name for each type of token. A token's type is an index into this list.
pub fn legend() -> [&'static str; Role::ALL.len()] {
    Role::ALL.map(|role| match role {
        Role::Comment => "comment",
        Role::Function => "function",
        Role::Keyword => "keyword",
        Role::Macro => "macro",
        Role::Number => "number",
        Role::Operator => "operator",
        Role::String => "string",
        Role::Type => "type",
        Role::Variable => "variable",
    })
}

#[derive(Default)]
pub struct Colours {
    tokens: Vec<Token>,
    /// The offset of each token.
    starts: Vec<u32>,
    /// The length of the text that the tokens are for.
    text_len: usize,
    /// The name and the length of the list that the client has.
    sent: Option<(String, usize)>,
    /// If the tokens have changed since then, how many at the start and how many at the end have not.
    unchanged: Option<(usize, usize)>,
}

/// The answer to a request for tokens.
#[derive(Serialize)]
#[serde(untagged, rename_all_fields = "camelCase")]
pub enum Answer<'a> {
    Whole { result_id: String, data: &'a [u32] },
    Delta { result_id: String, edits: Vec<Edit<'a>> },
}

/// A change to a list of tokens. It counts integers, and not tokens.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Edit<'a> {
    start: usize,
    delete_count: usize,
    data: &'a [u32],
}

impl Colours {
    /// Takes every colour away.
    pub fn clear(&mut self) {
        self.starts.clear();
        self.replace(0..self.tokens.len(), &[]);
    }

    /// Gives new colours to the `part` of a text in which the text has changed. `matches` are those of that part.
    pub fn update(&mut self, text: &[u8], part: Span, matches: &[(Span, Role)], unit: ColumnUnit) {
        let old_end = (self.text_len + part.end).saturating_sub(text.len());
        let [first, after] = [part.start, old_end]
            .map(|offset| self.starts.partition_point(|&it| (it as usize) < offset));
        let shift = text.len().wrapping_sub(self.text_len) as u32;
        self.starts[after..].iter_mut().for_each(|start| *start = start.wrapping_add(shift));

        let mut previous = self.starts[..first].last().map_or(0, |&it| it as usize);
        let mut place = |start: usize, len: u32, kind: u32| {
            let distance = Position::default().after(text, previous..start, unit);
            previous = start;
            [distance.line as u32, distance.character as u32, len, kind, 0]
        };
        let (mut starts, mut tokens) = (Vec::new(), Vec::new());
        for (span, role) in matches {
            for line in lines(text, span.clone(), *role) {
                starts.push(line.start as u32);
                tokens.push(place(line.start, width(&text[line], unit) as u32, *role as u32));
            }
        }
        let next = self.starts.get(after).zip(self.tokens.get(after));
        tokens.extend(next.map(|(&start, &[.., len, kind, _])| place(start as usize, len, kind)));

        self.replace(first..self.tokens.len().min(after + 1), &tokens);
        self.starts.splice(first..after, starts);
        self.text_len = text.len();
    }

    /// Replaces some tokens, and notes which of them really change.
    fn replace(&mut self, indices: Span, new: &[Token]) {
        let old = &self.tokens[indices.clone()];
        if old == new {
            return;
        }
        let head = old.iter().zip(new).take_while(|(a, b)| a == b).count();
        let tail = old[head..]
            .iter()
            .rev()
            .zip(new[head..].iter().rev())
            .take_while(|(a, b)| a == b)
            .count();
        let (head, tail) = (indices.start + head, self.tokens.len() - indices.end + tail);
        self.unchanged =
            Some(self.unchanged.map_or((head, tail), |it| (head.min(it.0), tail.min(it.1))));
        self.tokens.splice(indices, new.iter().copied());
    }

    /// A delta if `previous` names the list that the client got last, and otherwise all the tokens.
    pub fn answer(&mut self, previous: Option<&str>, result_id: String) -> Answer<'_> {
        let sent = self.sent.replace((result_id.clone(), self.tokens.len()));
        let unchanged = self.unchanged.take();
        let Some((_, old_len)) = sent.filter(|(name, _)| Some(name.as_str()) == previous) else {
            return Answer::Whole { result_id, data: self.tokens.as_flattened() };
        };
        let integers = |tokens: usize| tokens * Token::default().len();
        let edit = unchanged.map(|(head, tail)| Edit {
            start: integers(head),
            delete_count: integers(old_len - head - tail),
            data: self.tokens[head..self.tokens.len() - tail].as_flattened(),
        });
        Answer::Delta { result_id, edits: Vec::from_iter(edit) }
    }
}

/// The part of a match on each line, since many clients cannot show a token that spans lines. Only a string keeps the
/// blanks at the ends of its lines. If a match ends inside a character, that character goes with its first byte.
fn lines(text: &[u8], span: Span, role: Role) -> impl Iterator<Item = Span> {
    let [mut start, end] = [span.start, span.end].map(|it| end_of_character(text, it));
    let first = start;
    let ends = memchr2_iter(b'\n', b'\r', &text[first..end]).map(move |at| first + at).chain([end]);
    let whole = ends.map(move |end| std::mem::replace(&mut start, end + 1)..end);
    whole
        .map(move |line| if role == Role::String { line } else { trim(text, line) })
        .filter(|it| !it.is_empty())
}

fn trim(text: &[u8], span: Span) -> Span {
    let is_blank = |c: char| c.is_whitespace() || c.is_control() || c == '\u{FEFF}';
    let rest = str::from_utf8(&text[span.clone()]).unwrap_or_default().trim_start_matches(is_blank);
    let start = span.end - rest.len();
    start..start + rest.trim_end_matches(is_blank).len()
}
