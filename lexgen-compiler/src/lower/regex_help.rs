//! What to write in place of a regex that lexgen refuses. Most such regexes come from flex or from a regex engine.

use lexgen_syntax::regex_literal;
use regex_syntax::ast::{AssertionKind, Error, ErrorKind};

/// If an error is at a use of a named pattern, as `{digit}` is in flex and `(?&digit)` is in logos: that name.
pub(super) fn reference<'a>(regex: &'a str, error: &Error) -> Option<&'a str> {
    let (before, rest) = regex.split_at(error.span().start.offset);
    let name = match error.kind() {
        ErrorKind::FlagUnrecognized if before.ends_with("(?") => {
            rest.strip_prefix('&')?.split_once(')')
        }
        ErrorKind::RepetitionMissing => rest.strip_prefix('{')?.split_once('}'),
        ErrorKind::RepetitionCountDecimalEmpty if before.ends_with('{') => rest.split_once('}'),
        _ => None,
    };
    name.map(|it| it.0).filter(|name| syn::parse_str::<syn::Ident>(name).is_ok())
}

pub(super) fn for_reference(name: &str) -> String {
    format!(
        "define the pattern with `let {name} = ...;`, and put `{name}` outside the regex, where it takes the same \
         operators, as in `re(\"-?\") {name}+`"
    )
}

/// The help for a regex that cannot be parsed.
pub(super) fn for_error(regex: &str, error: &Error) -> String {
    let rest = &regex[error.span().start.offset..];
    let guard = |name: &str| format!("use a guard: `if {name}(...)`");
    match error.kind() {
        ErrorKind::UnsupportedLookAround if rest.starts_with("(?<!") => guard("!preceded_by"),
        ErrorKind::UnsupportedLookAround if rest.starts_with("(?<=") => guard("preceded_by"),
        ErrorKind::UnsupportedLookAround if rest.starts_with("(?!") => guard("!followed_by"),
        ErrorKind::UnsupportedLookAround => guard("followed_by"),
        ErrorKind::UnsupportedBackreference => for_digits(&rest[1..]),
        ErrorKind::EscapeUnrecognized if rest.starts_with(r"\e") => r"for the escape character, write `\x1B`".into(),
        ErrorKind::ClassEscapeInvalid if rest.starts_with(r"\b") => r"for a backspace, write `\x08`".into(),
        ErrorKind::ClassEscapeInvalid if rest.starts_with(r"\<") || rest.starts_with(r"\>") => for_angles(regex),
        ErrorKind::ClassRangeInvalid | ErrorKind::ClassRangeLiteral => {
            r"for a hyphen in a class, write `\-`; a range goes from a lower character to a higher one".into()
        }
        ErrorKind::RepetitionCountDecimalEmpty if rest.starts_with(',') => "write both counts, as in `{0,3}`".into(),
        _ => "to match text as it stands, write it as a literal without `re`; in a regex, a bracket or an \
              operator is plain text after a backslash, as in `\\(`"
            .into(),
    }
}

/// The help for a backslash and digits. Those are octal, as in flex, if they begin with a zero or there are three.
fn for_digits(digits: &str) -> String {
    let len = digits.bytes().take(3).take_while(|it| (b'0'..=b'7').contains(it)).count();
    match u8::from_str_radix(&digits[..len], 8) {
        Ok(byte) if digits.starts_with('0') || len == 3 => {
            format!(r"a regex has no octal escapes, so write `\x{byte:02X}`")
        }
        _ => {
            "for a closer that repeats a part of its opener, write `between((part as name), name)`"
                .into()
        }
    }
}

/// The help for `\<` and `\>`, which are plain characters in flex.
fn for_angles(regex: &str) -> String {
    let parts = regex.split(r"\\").map(|part| part.replace(r"\<", "<").replace(r"\>", ">"));
    let plain = parts.collect::<Vec<_>>().join(r"\\");
    format!("to match < and >, remove their backslashes: `re({})`", regex_literal(&plain))
}

/// The help for an anchor or a word boundary. `has_matched` says whether a character comes before it.
pub(super) fn for_assertion(regex: &str, kind: &AssertionKind, has_matched: bool) -> String {
    let word = |guard: &str| format!(r#"use a guard: `if {guard}(re(r"\w"))`"#);
    match kind {
        AssertionKind::StartLine => {
            r"use a guard: `if line_start` or `if input_start`; to match a caret, write `\^`".into()
        }
        AssertionKind::StartText => "use a guard: `if input_start`".into(),
        AssertionKind::EndLine => {
            r#"use a guard: `if followed_by("\r"? "\n" | eof)`; to match a dollar sign, write `\$`"#
                .into()
        }
        AssertionKind::EndText => "use a guard: `if followed_by(eof)`".into(),
        AssertionKind::WordBoundaryStartAngle | AssertionKind::WordBoundaryEndAngle => {
            for_angles(regex)
        }
        AssertionKind::NotWordBoundary => {
            word(if has_matched { "followed_by" } else { "preceded_by" })
        }
        _ => word(if has_matched { "!followed_by" } else { "!preceded_by" }),
    }
}
