//! Finding the next item when this one is broken or lacks its `;`.
//!
//! A person types a rule from left to right, so most of the time the rule has no `;` yet. The next item must survive
//! that, or the rest of the crate would lose a variant. An action is Rust and may hold `name =` itself, so an action
//! ends early only where Rust could not go on, as before `Plus` in `|lex| lex.text().len() Plus = "+";`.

use super::cursor::{Cursor, is_punct, refuse_keyword};
use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use syn::Lit;

/// The built-in patterns that are written like calls.
const CALLS: [&str; 6] = ["re", "nocase", "until", "up_to", "between", "nested"];

pub(super) fn is_capitalised(word: &Ident) -> bool {
    word.to_string().starts_with(char::is_uppercase)
}

/// Whether a word is no keyword of Rust.
fn is_name(word: &Ident) -> bool {
    refuse_keyword(word).is_ok()
}

/// Whether a token can be the last of an expression or a type. No name can follow such a token.
fn ends_operand(token: &TokenTree) -> bool {
    match token {
        TokenTree::Ident(word) => is_name(word) || word == "true" || word == "false",
        TokenTree::Punct(mark) => matches!(mark.as_char(), '?' | '>'),
        TokenTree::Group(_) | TokenTree::Literal(_) => true,
    }
}

fn has_semicolon(group: &Group) -> bool {
    group.stream().into_iter().any(|token| is_punct(Some(&token), ';'))
}

/// How the tokens at some place could begin an item.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Start {
    /// They can be nothing else, as `skip "x"` cannot.
    Certain,
    /// They look like a rule, as `Plus = "+"` does, but could be an assignment to something with an unusual name.
    Likely,
    /// They could as well be Rust, as `count = other` could.
    Possible,
}

impl Cursor {
    /// Whether `Name =` comes next, where a word of the current item was expected.
    pub fn at_next_rule(&self) -> bool {
        self.at_token_rule() && self.word(0).is_some_and(is_capitalised)
    }

    /// Whether `mode Name {` or `mode Name:` comes next. `mode name{3}` is a pattern.
    pub fn at_mode(&self) -> bool {
        let is_count = |group: &Group| {
            matches!(group.stream().into_iter().next(), Some(TokenTree::Literal(_)))
                || (!group.stream().is_empty() && !has_semicolon(group))
        };
        self.word(1).is_some()
            && self.is_word(0, "mode")
            && match self.peek(2) {
                Some(TokenTree::Group(it)) => it.delimiter() == Delimiter::Brace && !is_count(it),
                other => is_punct(other, ':'),
            }
    }

    /// Whether braces with items in them come after `ahead` tokens.
    pub fn is_block_of_items(&self, ahead: usize) -> bool {
        matches!(self.peek(ahead), Some(TokenTree::Group(it))
            if it.delimiter() == Delimiter::Brace && has_semicolon(it))
    }

    /// Whether the current item has no more tokens, as far as can be told outside Rust code.
    pub fn at_item(&self) -> bool {
        self.start().is_some_and(|it| it != Start::Possible || !is_punct(self.behind(1), '.'))
    }

    /// Whether an item such as `skip "x"` or `mode Name` comes next, so that its first word cannot be a name.
    pub fn at_certain_item(&self) -> bool {
        self.start() == Some(Start::Certain)
    }

    /// Whether `Name = "text"` or something as plain comes next.
    pub fn at_plain_rule(&self) -> bool {
        self.start() == Some(Start::Likely)
    }

    /// The tokens of an action or of a type, which end at the `;` or else at the next item.
    pub fn rust_code(&mut self) -> TokenStream {
        let (mut tokens, mut has_let) = (TokenStream::new(), false);
        while !self.is_punct(0, ";") && !self.at_item_in_rust(tokens.is_empty(), has_let) {
            has_let = has_let || self.is_word(0, "let");
            let Some(token) = self.next() else { break };
            tokens.extend([token]);
        }
        tokens
    }

    /// `has_let` says that the code so far has a `let`, in whose pattern `| Name(x) =` is Rust.
    fn at_item_in_rust(&self, is_first: bool, has_let: bool) -> bool {
        let (Some(start), Some(last)) = (self.start(), self.behind(1)) else { return false };
        if start == Start::Certain || is_first || ends_operand(last) {
            return true;
        }
        // An editor may give no lines, and nothing is built from what an editor reads.
        let is_on_new_line =
            || self.outline.is_on() || self.span().start().line > last.span().start().line;
        start == Start::Likely
            && matches!(last, TokenTree::Punct(_))
            && !has_let
            && is_on_new_line()
    }

    /// How an item could begin here, perhaps with attributes.
    fn start(&self) -> Option<Start> {
        // The rest of a lifetime, or what follows an attribute.
        if is_punct(self.behind(1), '\'') || is_punct(self.behind(2), '#') {
            return None;
        }
        let mut at = 0;
        while self.is_punct(at, "#") && self.is_group(at + 1, Delimiter::Bracket) {
            at += 2;
        }
        let word = self.word(at)?;
        let after = at + self.variant_len(at);
        if self.is_rule(at) {
            let is_plain = after > at + 1 || self.is_plain_pattern(after + 1);
            let start =
                if is_plain && is_capitalised(word) { Start::Likely } else { Start::Possible };
            return is_name(word).then_some(start);
        }
        // A declaration, unless it is the end of a path or of a pattern.
        if self.is_punct(after, ";") && is_capitalised(word) {
            let is_after_brackets = matches!(self.behind(1), Some(TokenTree::Group(it))
                if it.delimiter() != Delimiter::None);
            return (at > 0 || is_after_brackets).then_some(Start::Possible);
        }
        let has_operand = match self.peek(at + 1)? {
            TokenTree::Literal(_) => true,
            TokenTree::Ident(_) => self.is_word(at, "let") || !self.is_rule(at + 1),
            _ => false,
        };
        let is_condition = || match self.behind(1) {
            Some(TokenTree::Ident(last)) => last == "if" || last == "while",
            last => is_punct(last, '&'),
        };
        let is_item = has_operand
            && match word.to_string().as_str() {
                "let" => !is_condition(),
                "type" => true,
                "skip" | "error" | "choose" | "include" | "mode" => {
                    self.word(at + 1).is_none_or(is_name)
                }
                _ => false,
            };
        (is_item || (self.is_word(at, "type") && self.is_rule(at + 1))).then_some(Start::Certain)
    }

    /// Whether `Name =` comes after `ahead` tokens, perhaps with fields.
    fn is_rule(&self, ahead: usize) -> bool {
        let after = ahead + self.variant_len(ahead);
        self.is_punct(after, "=") && !self.is_punct(after, "=>") && !self.is_punct(after, "==")
    }

    fn is_plain_pattern(&self, ahead: usize) -> bool {
        matches!(self.literal(ahead), Some(Lit::Str(_) | Lit::Char(_) | Lit::ByteStr(_)))
            || (self.is_group(ahead + 1, Delimiter::Parenthesis)
                && CALLS.iter().any(|word| self.is_word(ahead, word)))
    }
}

/// The tokens of a block, with a bracket that was left open closed at the first `;` inside it.
///
/// rustc refuses an open bracket before any macro runs. An editor instead lets the bracket swallow the rest of the
/// block. A sound block never ends in round or square brackets.
pub(super) fn close_brackets(block: TokenStream) -> TokenStream {
    let mut tokens: Vec<_> = block.clone().into_iter().collect();
    let mut open = Vec::new();
    while let Some(TokenTree::Group(group)) = tokens.last().cloned()
        && matches!(group.delimiter(), Delimiter::Parenthesis | Delimiter::Bracket)
    {
        tokens.pop();
        let inner: Vec<_> = group.stream().into_iter().collect();
        let end = inner.iter().position(|token| is_punct(Some(token), ';'));
        open.push((std::mem::replace(&mut tokens, inner), group));
        let Some(end) = end else { continue };
        let rest = tokens.split_off(end);
        while let Some((outer, old)) = open.pop() {
            let inner = std::mem::replace(&mut tokens, outer);
            let mut group = Group::new(old.delimiter(), inner.into_iter().collect());
            group.set_span(old.span());
            tokens.push(group.into());
        }
        return tokens.into_iter().chain(rest).collect();
    }
    block
}
