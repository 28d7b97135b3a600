//! The ways in which a token set is changed. logos gets what its users would write.

use crate::languages::IDENTIFIER;
use crate::twins::{LITERAL, Twins};

const TEXT: &str = r#"[^"\\]+"#;
const ESCAPE: &str = r"\\(?s).";

pub fn values(twins: &mut Twins) {
    for role in ["Name", "String"] {
        twins.rule(role).hold("&'s str");
    }
    for (role, value) in [("Integer", "i64"), ("Float", "f64")] {
        twins.rule(role).hold(value);
        twins.rule(role).act(&format!("|lex| lex.text().parse::<{value}>().unwrap_or_default()"));
    }
}

pub fn owned_names(twins: &mut Twins) {
    twins.rule("Name").hold("String");
    twins.rule("Name").logos += ", callback = |lex| lex.slice().to_owned()";
}

pub fn actions(twins: &mut Twins) {
    twins.state = "usize";
    twins.rule("Name").act("|lex| { *lex.state += 1; lex.text() }");
    twins.rule("String").act("|lex| &lex.text()[1..lex.text().len() - 1]");
}

pub fn captured_strings(twins: &mut Twins) {
    let rule = twins.rule("String");
    rule.set_regex(r#""([^"\\\n]|\\(.|\n))*""#);
    rule.lexgen = r##"'"' (re(r#"([^"\\\n]|\\(.|\n))*"#) as body) '"'"##.into();
    rule.logos += ", callback = |lex| &lex.slice()[1..lex.slice().len() - 1]";
}

pub fn line_breaks(twins: &mut Twins) {
    twins.rule("Space").set_regex(r"[ \t\r]+");
    twins.add("Newline").set_regex(r"\n");
}

pub fn counted_lines(twins: &mut Twins) {
    line_breaks(twins);
    twins.state = "usize";
    twins.rule("Newline").variant = None;
    twins.rule("Newline").act("|lex| { *lex.state += 1; }");
}

/// Line breaks are dropped inside parentheses, which logos counts.
fn count_brackets(twins: &mut Twins) {
    twins.state = "usize";
    twins.rule("Open").act("|lex| { *lex.state += 1; }");
    twins.rule("Close").act("|lex| { *lex.state = usize::saturating_sub(*lex.state, 1); }");
    twins.rule("Newline").logos += ", callback = |lex| if lex.extras == 0 { logos::Filter::Emit(()) } else { logos::Filter::Skip }";
}

pub fn chosen_breaks(twins: &mut Twins) {
    count_brackets(twins);
    twins.rule("Newline").lexgen.clear();
    twins.items += r#"choose "\n" => |lex| (*lex.state == 0).then_some(Token::Newline);"#;
}

pub fn inherited_breaks(twins: &mut Twins) {
    count_brackets(twins);
    twins.rule("Open").lexgen = r#""(" -> push(Bracketed)"#.into();
    twins.rule("Close").lexgen = r#"")""#.into();
    twins.items += r#"mode Bracketed: Main { skip re(r"[ \t\r\n]+"); Close = ")" -> pop; }"#;
}

pub fn trivia(twins: &mut Twins) {
    for rule in twins.rules.iter_mut().filter(|rule| rule.variant.is_none()) {
        rule.variant = Some(rule.role.clone());
    }
}

/// lexgen keeps its skips, and logos makes tokens of them.
pub fn skipped(twins: &mut Twins) {
    for rule in twins.rules.iter_mut().filter(|rule| rule.variant.is_none()) {
        rule.variant = Some("Trivia".into());
        twins.items += &format!("skip {};", std::mem::take(&mut rule.lexgen));
    }
}

/// A quote is a token, and the string after it is for someone else to find.
pub fn quotes(twins: &mut Twins) {
    twins.rules.retain(|rule| rule.role != "String");
    twins.add("Quote").set_regex("\"");
}

pub fn second_lexer(twins: &mut Twins) {
    twins.add("Text");
    twins.add("Escape");
    twins.after = [
        format!(
            "lexgen_runtime::lexer! {{ enum Part {{ Error; Text = re({TEXT:?}); Escape = re({ESCAPE:?}); Quote = '\"'; }} }}"
        ),
        format!(
            "#[derive(Logos)] enum Part {{ Error, #[regex({TEXT:?})] Text, #[regex({ESCAPE:?})] Escape, #[token(\"\\\"\")] Quote }}"
        ),
    ];
}

pub fn string_mode(twins: &mut Twins) {
    quotes(twins);
    second_lexer(twins);
    twins.rule("Quote").lexgen += " -> push(Quoted)";
    twins.items += &format!(
        "mode Quoted {{ Text = re({TEXT:?}); Escape = re({ESCAPE:?}); Quote = '\"' -> pop; }}"
    );
}

/// A quote's action takes as many more bytes as the function `length` says.
fn consume(twins: &mut Twins, length: &str) {
    let rule = twins.rule("Quote");
    rule.lexgen += &format!(
        " =>? |lex| {length}(lex.remainder()).and_then(|it| lex.consume(it)).map(drop).ok_or(\"unclosed\")"
    );
    rule.logos += &format!(", callback = |lex| {length}(lex.remainder()).map(|it| lex.bump(it))");
}

pub fn consumed_strings(twins: &mut Twins) {
    quotes(twins);
    consume(twins, "string_length");
}

pub fn escaped_strings(twins: &mut Twins) {
    consumed_strings(twins);
    twins.rule("Quote").lexgen = r#"between("\"", "\"", escape = "\\")"#.into();
}

pub fn lexed_strings(twins: &mut Twins) {
    for after in &mut twins.after {
        *after += "fn lexed_length(rest: &str) -> Option<usize> {
            let mut parts = Part::lexer(rest);
            loop {
                if let (Part::Quote, span) = next!(parts, Part)? {
                    return Some(span.end);
                }
            }
        }";
    }
    consume(twins, "lexed_length");
}

pub fn guards(twins: &mut Twins) {
    twins.rule("Comment").set_regex(r"//[^\n]*");
    twins.rule("Float").lexgen += r#" if !followed_by(".")"#;
    twins.rule("Float").logos += ", callback = |lex| !lex.remainder().starts_with('.')";
    twins.items += r##"#[priority(1)] Directive = re("#[^\n]*") if line_start;"##;
    twins.add("Directive");
    twins.add("Hash").set_regex("#");
    twins.rule("Hash").logos += ", callback = directive";
    twins.after[1] += "fn directive(lex: &mut Lexer<'_>) -> Token {
        if !matches!(lex.source().as_bytes()[..lex.span().start], [] | [.., b'\\n']) {
            return Token::Hash;
        }
        lex.bump(line_length(lex.remainder()));
        Token::Directive
    }";
}

/// `(?i)` folds Unicode, as logos's `ignore(case)` does.
pub fn folded_keywords(twins: &mut Twins) {
    for rule in twins.rules.iter_mut().filter(|rule| rule.priority == LITERAL) {
        let word = rule.lexgen.trim_matches('"');
        if word.chars().all(|c| c.is_ascii_alphabetic()) {
            rule.set_regex(&format!("(?i){word}"));
            rule.priority += 1;
        }
    }
}

pub fn unicode_names(twins: &mut Twins) {
    twins.rule("Name").set_regex(IDENTIFIER);
}

pub fn urls(twins: &mut Twins) {
    twins.add("Url").set_regex("[a-zA-Z]+://[^ ]+");
}

/// The inside of a long string, a character at a time.
pub fn characters(twins: &mut Twins) {
    twins.rules.retain(|rule| rule.role == "Error");
    twins.add("End").set_regex(r"\]\]");
    twins.add("One").set_regex(r"[\t\n\r -~]");
}

/// Names and strings hold a value that has to be dropped, and that seldom allocates.
pub fn small_strings(twins: &mut Twins) {
    for role in ["Name", "String"] {
        twins.rule(role).hold("smol_str::SmolStr");
        twins.rule(role).act("|lex| smol_str::SmolStr::new(lex.text())");
    }
}
