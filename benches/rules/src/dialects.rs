//! A token set in each generator's own language.

use super::{Pattern, Rules};
use regex_syntax::hir::{Class, Hir, HirKind};

const RAW_OPENER: &str = "[bc]?r#*\"";
const BLOCK_COMMENT: &str = r"/\*[^*]*\*+([^*/][^*]*\*+)*/";

/// Consumes the rest of a raw string. lexgen and logos get the same search.
const RAW_LENGTH: &str = r##"
fn raw_length(opener: &str, rest: &str) -> Option<usize> {
    let hashes = opener.bytes().filter(|&byte| byte == b'#').count();
    let closes = |at: &usize| rest[at + 1..].bytes().take_while(|&byte| byte == b'#').count() >= hashes;
    memchr::memchr_iter(b'"', rest.as_bytes()).find(closes).map(|at| at + 1 + hashes)
}"##;

fn lines(all: impl Iterator<Item = String>) -> String {
    all.map(|line| line + "\n").collect()
}

/// What both lexgen and logos need beside the enum.
fn helpers(rules: &Rules) -> String {
    let has_raw = rules.tokens.iter().any(|it| matches!(it, Pattern::RawString));
    format!("{} pub type Kind<'src> = Token;", if has_raw { RAW_LENGTH } else { "" })
}

pub(crate) fn lexgen_pattern(pattern: &Pattern) -> String {
    match pattern {
        Pattern::Literal(text) => format!("{text:?}"),
        Pattern::NoCase(text) => format!("nocase({text:?})"),
        Pattern::Regex(regex) => format!("re({regex:?})"),
        Pattern::BlockComment => r#"between("/*", "*/")"#.into(),
        Pattern::NestedComment => r#"nested("/*", "*/")"#.into(),
        Pattern::Other => "any".into(),
        Pattern::RawString => format!(
            "re({RAW_OPENER:?}) =>? |lex| raw_length(lex.text(), lex.remainder())\
             .and_then(|len| lex.consume(len)).map(drop).ok_or(\"unterminated\")"
        ),
    }
}

/// For this project.
pub fn lexgen(rules: &Rules) -> String {
    let skips = lines(rules.skips.iter().map(|skip| format!("skip {};", lexgen_pattern(skip))));
    let tokens = lines(rules.tokens.iter().enumerate().map(|(kind, token)| {
        let priority = if matches!(token, Pattern::Other) { "#[priority(-1)]" } else { "" };
        format!("{priority} K{kind} = {};", lexgen_pattern(token))
    }));
    format!(
        "lexgen_runtime::lexer! {{ #[derive(Clone, Copy)] pub enum Token {{\n{skips}{tokens}}} }}{}",
        helpers(rules)
    )
}

/// For logos. Its block comments are callbacks over `memchr`, which beat the regex.
pub fn logos(rules: &Rules) -> String {
    let mut helpers = helpers(rules);
    let skips = lines(rules.skips.iter().map(|skip| {
        helpers += match skip {
            Pattern::Regex(regex) => {
                return format!("#[logos(skip({regex:?}, priority = 2, allow_greedy = true))]");
            }
            Pattern::NestedComment => LOGOS_NESTED,
            _ => LOGOS_BLOCK,
        };
        r#"#[logos(skip(r"/\*", callback = comment))]"#.into()
    }));
    let tokens = lines(rules.tokens.iter().enumerate().map(|(kind, token)| {
        let attribute = match token {
            Pattern::Literal(text) => format!("token({text:?}, priority = 9)"),
            Pattern::NoCase(text) => format!("token({text:?}, priority = 9, ignore(case))"),
            Pattern::Regex(regex) => format!("regex({regex:?}, priority = 3, allow_greedy = true)"),
            Pattern::RawString => format!(
                "regex({RAW_OPENER:?}, |lex| raw_length(lex.slice(), lex.remainder()).map(|len| lex.bump(len)))"
            ),
            _ => r#"regex("(?s).", priority = 0)"#.into(),
        };
        format!("#[{attribute}] K{kind},")
    }));
    format!("#[derive(logos::Logos, Clone, Copy)]\n{skips}pub enum Token {{\n{tokens}}}{helpers}")
}

pub(crate) const LOGOS_BLOCK: &str = r#"
fn comment<'src>(lex: &mut logos::Lexer<'src, Kind<'src>>) -> Result<(), ()> {
    let rest = lex.remainder().as_bytes();
    let closes = |&at: &usize| at > 0 && rest[at - 1] == b'*';
    lex.bump(memchr::memchr_iter(b'/', rest).find(closes).ok_or(())? + 1);
    Ok(())
}"#;

const LOGOS_NESTED: &str = r#"
fn comment<'src>(lex: &mut logos::Lexer<'src, Kind<'src>>) -> Result<(), ()> {
    let (rest, mut at, mut depth) = (lex.remainder().as_bytes(), 0, 1);
    while depth > 0 {
        at += memchr::memchr2(b'/', b'*', &rest[at..]).ok_or(())?;
        match &rest[at..] {
            [b'/', b'*', ..] => (at, depth) = (at + 2, depth + 1),
            [b'*', b'/', ..] => (at, depth) = (at + 2, depth - 1),
            _ => at += 1,
        }
    }
    lex.bump(at);
    Ok(())
}"#;

/// Writes the ranges of a character class.
type ClassWriter = fn(&[(char, char)]) -> String;

/// Writes a pattern in the notation that osa1's lexgen and re2c nearly share.
fn translate(pattern: &Pattern, class: ClassWriter) -> String {
    let regex = match pattern {
        Pattern::Literal(text) | Pattern::NoCase(text) => return format!("{text:?}"),
        Pattern::Regex(regex) => regex,
        Pattern::BlockComment => BLOCK_COMMENT,
        Pattern::NestedComment => r"/\*",
        Pattern::RawString => RAW_OPENER,
        Pattern::Other => "(?s).",
    };
    write(&regex_syntax::parse(regex).expect("the regexes are valid"), class)
}

fn write(hir: &Hir, class: ClassWriter) -> String {
    let join =
        |parts: &[Hir], by| parts.iter().map(|it| write(it, class)).collect::<Vec<_>>().join(by);
    match hir.kind() {
        HirKind::Literal(literal) => format!("{:?}", String::from_utf8_lossy(&literal.0)),
        HirKind::Class(Class::Unicode(set)) => class(&ranges(set)),
        HirKind::Capture(capture) => write(&capture.sub, class),
        HirKind::Concat(parts) => format!("({})", join(parts, " ")),
        HirKind::Alternation(parts) => format!("({})", join(parts, " | ")),
        HirKind::Repetition(repeat) => match (repeat.min, repeat.max, write(&repeat.sub, class)) {
            (0, None, body) => format!("({body}*)"),
            (1, None, body) => format!("({body}+)"),
            (0, Some(1), body) => format!("({body}?)"),
            (count, _, body) => format!("({})", vec![body; count as usize].join(" ")),
        },
        other => unimplemented!("the token sets do not use {other:?}"),
    }
}

fn ranges(set: &regex_syntax::hir::ClassUnicode) -> Vec<(char, char)> {
    set.iter().map(|range| (range.start(), range.end())).collect()
}

/// For osa1's lexgen, where the earlier rule wins and nesting takes a rule set.
pub fn osa1(rules: &Rules) -> String {
    let class = |ranges: &[(char, char)]| match (ranges.len() > 100, ranges[0].0) {
        (true, '0') => "$$XID_Continue".into(),
        (true, _) => "($$XID_Start | '_')".into(),
        _ => {
            format!("[{}]", lines(ranges.iter().map(|(first, last)| format!("{first:?}-{last:?}"))))
        }
    };
    let mut sets = String::new();
    let skips = lines(rules.skips.iter().map(|skip| {
        let pattern = translate(skip, class);
        if !matches!(skip, Pattern::NestedComment) {
            return format!("{pattern},");
        }
        sets += r#"rule Comment {
            "/*" => |lexer| { *lexer.state() += 1; lexer.continue_() },
            "*/" => |lexer| {
                *lexer.state() -= 1;
                if *lexer.state() > 0 { return lexer.continue_(); }
                lexer.reset_match();
                lexer.switch(LexerRule::Init)
            },
            _ => |lexer| lexer.continue_(),
        }"#;
        format!("{pattern} => |lexer| {{ *lexer.state() = 1; lexer.switch(LexerRule::Comment) }},")
    }));
    let tokens = lines(rules.tokens.iter().enumerate().map(|(kind, token)| {
        let pattern = translate(token, class);
        if !matches!(token, Pattern::RawString) {
            return format!("{pattern} = {kind},");
        }
        sets += &format!(
            "rule Raw {{
                '\"' '#'* => |lexer| {{
                    let hashes = lexer.match_().bytes().rev().take_while(|&it| it == b'#').count();
                    if hashes < *lexer.state() {{ return lexer.continue_(); }}
                    lexer.switch_and_return(LexerRule::Init, {kind})
                }},
                _ => |lexer| lexer.continue_(),
            }}"
        );
        format!(
            "{pattern} => |lexer| {{
                *lexer.state() = lexer.match_().matches('#').count();
                lexer.switch(LexerRule::Raw)
            }},"
        )
    }));
    format!("lexgen::lexer! {{ pub Lexer(usize) -> u16; rule Init {{\n{skips}{tokens}}} {sets} }}")
}

/// For re2c: C functions over text that ends with a NUL, one to sum the tokens and one to list
/// them. All non-ASCII bytes are taken together, which is right for classes with all or none.
pub fn re2c(rules: &Rules) -> String {
    let class = |ranges: &[(char, char)]| {
        let byte = |c: char| if c.is_ascii() { (c as u8).max(1) } else { 0xFF };
        let range =
            |&(first, last): &(char, char)| format!(r"\x{:02x}-\x{:02x}", byte(first), byte(last));
        format!("[{}]", ranges.iter().map(range).collect::<String>())
    };
    let skips =
        lines(rules.skips.iter().map(|skip| format!("{} {{ continue; }}", translate(skip, class))));
    let tokens = lines(rules.tokens.iter().enumerate().map(|(kind, token)| {
        let tail = if matches!(token, Pattern::Other) { r"[\x80-\xbf]*" } else { "" };
        format!("{}{tail} {{ kind = {kind}; goto found; }}", translate(token, class))
    }));
    let function = |name: &str, found: &str| {
        format!(
            "size_t {name}_{}(const unsigned char *text, size_t *out) {{
                const unsigned char *YYCURSOR = text, *YYMARKER = text;
                size_t result = 0, kind;
                for (;;) {{
                    size_t start = YYCURSOR - text;
                    /*!re2c
                    re2c:yyfill:enable = 0;
                    re2c:define:YYCTYPE = \"unsigned char\";
                    {skips}{tokens}
                    * {{ return result; }}
                    */
                found:;
                    size_t end = YYCURSOR - text;
                    {found}
                }}
            }}\n",
            rules.name
        )
    };
    let sum = function("sum", "result += (kind ^ start) + end;");
    let list = function("list", "*out++ = kind; *out++ = start; *out++ = end; result++;");
    format!("#include <stddef.h>\n{sum}{list}")
}
