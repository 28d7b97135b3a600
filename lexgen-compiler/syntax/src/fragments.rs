//! Keeping the fragments of a `macro_rules!` together.
//!
//! `$e * 2` reaches a procedural macro with invisible brackets around `$e`, and rustc ignores those brackets in
//! what the macro returns. With `1 + 1` for `$e`, the result would be 3. So invisible brackets become real ones
//! where they matter. Brackets cannot go around every fragment, since a fragment may be an item or a path.

use super::angles::Angles;
use super::cursor::is_punct;
use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use syn::parse::Parser;
use syn::{BinOp, Expr, Pat, Type};

/// Gives real brackets to the fragments that need them. Other tokens stay exactly as they are.
pub(super) fn regroup(tokens: TokenStream) -> TokenStream {
    changed(&tokens).unwrap_or(tokens)
}

/// The tokens with real brackets, or `None` if no fragment among them needs any.
fn changed(tokens: &TokenStream) -> Option<TokenStream> {
    let mut tokens: Vec<_> = tokens.clone().into_iter().collect();
    let (mut angles, mut any) = (Angles::default(), false);
    for at in 0..tokens.len() {
        angles.pass(tokens.get(at));
        let TokenTree::Group(group) = &tokens[at] else { continue };
        let inner = changed(&group.stream());
        let neighbours = Neighbours { tokens: &tokens, at, is_in_angles: !angles.are_closed() };
        let brackets = match group.delimiter() {
            Delimiter::None => neighbours.brackets_for(inner.clone().unwrap_or(group.stream())),
            _ => None,
        };
        if inner.is_some() || brackets.is_some() {
            let delimiter = brackets.unwrap_or(group.delimiter());
            let mut new = Group::new(delimiter, inner.unwrap_or(group.stream()));
            // With the macro's own span, needless brackets cause no warning.
            new.set_span(
                brackets.map_or(group.span(), |_| Span::call_site().located_at(group.span())),
            );
            (tokens[at], any) = (new.into(), true);
        }
    }
    any.then(|| tokens.into_iter().collect())
}

/// The tokens around the fragment `tokens[at]`.
struct Neighbours<'a> {
    tokens: &'a [TokenTree],
    at: usize,
    is_in_angles: bool,
}

impl Neighbours<'_> {
    /// The brackets that keep the fragment whole, if it needs any.
    fn brackets_for(&self, fragment: TokenStream) -> Option<Delimiter> {
        // A lone name or literal, or a fragment inside this one, which has been dealt with.
        let first_two: Vec<_> = fragment.clone().into_iter().take(2).collect();
        match &first_two[..] {
            [TokenTree::Group(inner)] if inner.delimiter() == Delimiter::None => {
                return self.brackets_for(inner.stream());
            }
            [] | [TokenTree::Ident(_)] => return None,
            _ => {}
        }
        let is_split = match syn::parse2(fragment.clone()) {
            Ok(Expr::Binary(it))
                if !matches!(it.op, BinOp::BitOr(_)) && self.is_generic_argument() =>
            {
                return Some(Delimiter::Brace);
            }
            Ok(Expr::Binary(_) | Expr::Cast(_) | Expr::Range(_) | Expr::Assign(_)) => {
                self.has_operator()
            }
            Ok(Expr::Closure(_) | Expr::Return(_) | Expr::Break(_) | Expr::Struct(_)) => {
                self.has_operator()
            }
            // A prefix binds more tightly than any operator but a suffix.
            Ok(Expr::Unary(_) | Expr::Reference(_) | Expr::RawAddr(_)) => self.has_suffix(),
            Ok(Expr::Lit(_)) => is_punct(first_two.first(), '-') && self.has_suffix(),
            // `a.b(x)` would call a method.
            Ok(Expr::Field(_)) => self.is_group(1, Delimiter::Parenthesis),
            // At the start of a statement, these would end the statement.
            Ok(
                Expr::Block(_) | Expr::If(_) | Expr::Match(_) | Expr::Unsafe(_) | Expr::Const(_),
            )
            | Ok(Expr::Loop(_) | Expr::While(_) | Expr::ForLoop(_)) => self.has_operator_after(),
            Ok(_) => false,
            Err(_) => match (syn::parse2(fragment.clone()), Pat::parse_multi.parse2(fragment)) {
                // `&dyn A + B` is ambiguous.
                (Ok(Type::TraitObject(it)), _) => it.bounds.len() > 1,
                (Ok(Type::ImplTrait(it)), _) => it.bounds.len() > 1,
                (Err(_), Ok(Pat::Or(_) | Pat::Ident(_))) => self.has_operator(),
                _ => false,
            },
        };
        is_split.then_some(Delimiter::Parenthesis)
    }

    fn token(&self, offset: isize) -> Option<&TokenTree> {
        self.tokens.get(self.at.wrapping_add_signed(offset))
    }

    fn is_one_of(&self, offset: isize, marks: &str) -> bool {
        marks.chars().any(|mark| is_punct(self.token(offset), mark))
    }

    fn is_word(&self, offset: isize, word: &str) -> bool {
        matches!(self.token(offset), Some(TokenTree::Ident(it)) if it == word)
    }

    fn is_group(&self, offset: isize, delimiter: Delimiter) -> bool {
        matches!(self.token(offset), Some(TokenTree::Group(it)) if it.delimiter() == delimiter)
    }

    /// As in `Grid<$e, 2>`, where a sum needs braces. If the `<` is a comparison, braces do no harm.
    fn is_generic_argument(&self) -> bool {
        self.is_in_angles && self.is_one_of(-1, "<,") && self.is_one_of(1, ">,")
    }

    /// Whether a call, an index, a field or a `?` follows.
    fn has_suffix(&self) -> bool {
        self.is_group(1, Delimiter::Parenthesis)
            || self.is_group(1, Delimiter::Bracket)
            || self.is_one_of(1, "?")
            || (self.is_one_of(1, ".") && !self.is_one_of(2, "."))
    }

    fn has_operator_after(&self) -> bool {
        self.has_suffix()
            || self.is_one_of(1, "+-*/%^&|<>.")
            || (self.is_one_of(1, "=!") && self.is_one_of(2, "="))
            || self.is_word(1, "as")
    }

    fn has_operator(&self) -> bool {
        let is_after_arrow = self.is_one_of(-1, ">") && self.is_one_of(-2, "=-");
        self.has_operator_after()
            || (self.is_one_of(-1, "+-*/%^!&|<>@.") && !is_after_arrow)
            || (self.is_one_of(-1, "=") && self.is_one_of(-2, "=!<>."))
            || self.is_word(-1, "mut")
    }
}
