//! The token sets. The shapes know the regexes of C and Squirrel by their order.

use super::Pattern::{self, BlockComment, Literal, NestedComment, NoCase, Other, RawString, Regex};
use super::Rules;

pub const ASCII_IDENTIFIER: &str = "[A-Za-z_][A-Za-z0-9_]*";
pub const IDENTIFIER: &str = r"[\p{XID_Start}_]\p{XID_Continue}*";
const SPACE: &str = r"[ \t\r\n]+";

fn regexes(all: &[&str]) -> Vec<Pattern> {
    all.iter().map(|&regex| Regex(regex.into())).collect()
}

fn literals(all: &str) -> Vec<Pattern> {
    all.split_whitespace().map(|text| Literal(text.into())).collect()
}

/// C, with directives as ordinary tokens.
pub fn c() -> Rules {
    let fixed = literals(
        "auto break case char const continue default do double else enum extern float for goto if
         inline int long register restrict return short signed sizeof static struct switch typedef
         union unsigned void volatile while _Bool _Alignas _Alignof _Atomic _Noreturn
         [ ] ( ) { } . -> ++ -- & * + - ~ ! / % << >> < > <= >= == != ^ | && || ? : ; ...
         = *= /= %= += -= <<= >>= &= ^= |= , # ##",
    );
    let open = regexes(&[
        ASCII_IDENTIFIER,
        r"(0[xX][0-9a-fA-F]+|[0-9]+)[uUlL]*",
        r"(([0-9]+\.[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?|[0-9]+[eE][+-]?[0-9]+)[fFlL]?",
        r#"L?"([^"\\\n]|\\(.|\n))*""#,
        r"L?'([^'\\\n]|\\.)+'",
    ]);
    let skips = [regexes(&[SPACE, r"//[^\n]*", r"\\\r?\n"]), vec![BlockComment]].concat();
    Rules { name: "c", skips, tokens: [fixed, open, vec![Other]].concat() }
}

/// Rust, with Unicode identifiers.
pub fn rust() -> Rules {
    let fixed = literals(
        "as async await break const continue crate dyn else enum extern false fn for if impl in let
         loop match mod move mut pub ref return self Self static struct super trait true type
         unsafe use where while
         + - * / % ^ ! & | && || << >> += -= *= /= %= ^= &= |= <<= >>= = == != > < >= <= @ . .. ...
         ..= , ; : :: -> => # $ ? ~ { } [ ] ( )",
    );
    let open = regexes(&[
        &format!("(r#)?{IDENTIFIER}"),
        &format!("'{IDENTIFIER}"),
        r"[0-9][0-9A-Za-z_]*",
        r"[0-9][0-9_]*(\.[0-9][0-9A-Za-z_]*|(\.[0-9][0-9_]*)?[eE][+-][0-9][0-9A-Za-z_]*)",
        r#"[bc]?"([^"\\]|\\(.|\n))*""#,
        r"b?'([^'\\\n]|\\[^\n][^'\n]*)'",
    ]);
    let skips = [regexes(&[SPACE, r"//[^\n]*"]), vec![NestedComment]].concat();
    Rules { name: "rust", skips, tokens: [fixed, open, vec![RawString, Other]].concat() }
}

/// Squirrel.
pub fn squirrel() -> Rules {
    let fixed = literals(
        "base break case catch class clone const constructor continue default delete do else enum
         extends false for foreach function if in instanceof local null rawcall resume return
         static switch this throw true try typeof while yield __FILE__ __LINE__
         ! != || == && >= <= > < <=> + += - -= / /= * *= % %= ++ -- <- = & ^ | ~ >> << >>>
         { } [ ] ( ) . ... : :: ; , ? @ </ />",
    );
    let open = regexes(&[
        ASCII_IDENTIFIER,
        r"0[xX][0-9a-fA-F]+|[0-9]+",
        r"[0-9]+(\.[0-9]*([eE][+-]?[0-9]+)?|[eE][+-]?[0-9]+)",
        r#""([^"\\\n]|\\.)*""#,
        r"'([^'\\\n]|\\.)+'",
        r#"@"([^"]|"")*""#,
    ]);
    let skips = [regexes(&[SPACE, r"(//|#)[^\n]*"]), vec![BlockComment]].concat();
    Rules { name: "squirrel", skips, tokens: [fixed, open, vec![Other]].concat() }
}

/// JSON, with its escapes checked.
pub fn json() -> Rules {
    let open = regexes(&[
        r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?",
        r#""([^"\\\x00-\x1F]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*""#,
    ]);
    let tokens = [literals("{ } [ ] : , true false null"), open].concat();
    Rules { name: "json", skips: regexes(&[SPACE]), tokens }
}

/// JavaScript. A regex is lexed as though it were code. A template is one token on one line, or else a
/// backtick in a regex would swallow much of the input.
pub fn javascript() -> Rules {
    let fixed = literals(
        "async await break case catch class const continue debugger default delete do else enum
         export extends false finally for function if import in instanceof let new null of return
         static super switch this throw true try typeof var void while with yield
         { } ( ) [ ] . ... ; , < > <= >= == != === !== + - * / % ** ++ -- << >> >>> & | ^ ! ~ && ||
         ?? ? ?. : = += -= *= /= %= **= <<= >>= >>>= &= |= ^= &&= ||= ??= =>",
    );
    let open = regexes(&[
        r"#?[\p{XID_Start}_$][\p{XID_Continue}$]*",
        r"0[xXoObB][0-9a-fA-F_]+n?|[0-9][0-9_]*n",
        r"([0-9][0-9_]*(\.[0-9_]*)?|\.[0-9][0-9_]*)([eE][+-]?[0-9]+)?",
        r#""([^"\\\n]|\\(.|\n))*"|'([^'\\\n]|\\(.|\n))*'"#,
        r"`([^`\\\n]|\\(.|\n))*`",
    ]);
    let skips = [regexes(&[SPACE, r"//[^\n]*"]), vec![BlockComment]].concat();
    Rules { name: "javascript", skips, tokens: [fixed, open, vec![Other]].concat() }
}

/// SQL, with 500 keywords in any case from the standard and from PostgreSQL.
pub fn sql() -> Rules {
    let keywords = include_str!("sql_keywords.txt").split_whitespace();
    let keywords = keywords.map(|word| NoCase(word.into())).collect();
    let fixed = literals("( ) [ ] , ; . : :: := + - * / % ^ < > = <= >= <> != || => $$");
    let open = regexes(&[
        "[A-Za-z_][A-Za-z0-9_$]*",
        r"([0-9]+(\.[0-9]*)?|\.[0-9]+)([eE][+-]?[0-9]+)?",
        r"\$[0-9]+",
        "'([^']|'')*'",
        r#""([^"]|"")*""#,
    ]);
    let skips = [regexes(&[SPACE, r"--[^\n]*"]), vec![BlockComment]].concat();
    Rules { name: "sql", skips, tokens: [keywords, fixed, open, vec![Other]].concat() }
}

/// Unicode identifiers and two keywords.
pub fn unicode_identifiers() -> Rules {
    let tokens = [literals("let fn"), regexes(&[IDENTIFIER])].concat();
    Rules { name: "unicode_identifiers", skips: regexes(&[SPACE]), tokens }
}

/// Identifiers and 500 keywords in any case, of 4 to 12 letters.
pub fn many_keywords() -> Rules {
    let syllables =
        ["se", "lect", "in", "to", "or", "der", "ta", "ble", "com", "mit", "up", "date"];
    let mut words = std::collections::BTreeSet::new();
    for number in (0..).map(|index| index * 7919 % 1728) {
        let parts = [number % 12, number / 12 % 12, number / 144].map(|at| syllables[at]);
        words.insert(parts[..if number % 5 == 0 { 2 } else { 3 }].concat());
        if words.len() == 500 {
            break;
        }
    }
    let tokens = words.into_iter().map(NoCase).chain(regexes(&[ASCII_IDENTIFIER])).collect();
    Rules { name: "many_keywords", skips: regexes(&[SPACE]), tokens }
}
