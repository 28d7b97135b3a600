//! The last step: a search of the converted file for whatever still needs logos.
//!
//! The search reads the finished text and not the original. So it also finds what an earlier step failed
//! to rewrite, and status 0 does not rest on those steps being complete.

use super::survey::Survey;
use super::text::{Edit, Source};
use lexgen_compiler::internal::flatten;

const CALLER: &str = "this code expects logos's lexer; lexgen's items are `Result<(Token, Span), \
                      Error>`, and some methods have other names (see \"For callers\")";

fn advice(name: &str) -> String {
    let cure = match name {
        "Lexer" | "SpannedIter" => {
            "use `lexgen_runtime::Lexer` in a caller, and `lexgen_runtime::Context` in an action"
        }
        "Skip" => "a `skip` rule's action gives `()`",
        "Filter" | "FilterResult" => "a `choose` rule's action gives an `Option` of a token",
        "Span" => "use `lexgen_runtime::Span`",
        "Logos" => "the trait for generic code is `lexgen_runtime::Language`",
        _ => return "this still needs logos; remove it or write it by hand".into(),
    };
    format!("`{name}` is from logos; {cure}")
}

/// `source` holds the converted text, and `original` describes the file as it was.
pub fn mark(original: &Survey<'_>, source: &mut Source) {
    let tokens: Vec<_> = flatten(source.tokens()).collect();
    let words: Vec<_> = tokens.iter().map(|(token, _)| token.to_string()).collect();
    let word = |at: Option<usize>| at.and_then(|at| words.get(at)).map_or("", String::as_str);
    let mut in_use = false;
    for (at, (token, depth)) in tokens.iter().enumerate() {
        let (back, ahead) = (|by| word(at.checked_sub(by)), |by| word(Some(at + by)));
        let (name, span) = (ahead(0), token.span());
        let in_path = back(1) == ":" && back(2) == ":";
        in_use = name == "use" || (in_use && name != ";");
        let is_root = name == "logos"
            && (ahead(1) == ":" && ahead(2) == ":" || ["use", "crate"].contains(&back(1)));
        let is_called = tokens.get(at + 1).is_some_and(|(_, next)| next > depth);
        if is_root && ahead(3) == "Span" {
            // Both are `Range<usize>`.
            source.edit(Edit { range: span.byte_range(), text: "lexgen_runtime".into() });
        } else if is_root {
            source.mark(span, &advice(ahead(3)));
        } else if in_path {
            let makes_lexer = ["lexer", "lexer_with_extras"].contains(&name) && is_called;
            if makes_lexer && original.method(back(3), name).is_none() {
                source.mark(span, CALLER);
            }
        } else if name != "Span" && !in_use && !is_rule_or_field(back(1), ahead(1), ahead(2)) {
            // A glob can bring such a type in from a module that takes it from logos.
            let is_generic = ["Lexer", "SpannedIter", "Filter", "FilterResult", "Logos"]
                .contains(&name)
                && ahead(1) == "<"
                && original.names.may_be_logos(name);
            if is_generic || (name != "skip" && original.names.imports_from_logos(name)) {
                source.mark(span, &advice(name));
            }
        }
    }
}

/// Whether a word between these neighbours names a variant's rule or a field, and no type.
pub fn is_rule_or_field(before: &str, after: &str, second: &str) -> bool {
    before == "." || (after == "=" && second != ">" && before != ":")
}
