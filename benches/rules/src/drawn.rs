//! Lexers that are drawn from a seed, to find slow combinations that nobody thought of.
//!
//! A lexer takes its operators and keywords from a real language. For spaces, names, numbers and so on, it takes one
//! of the *idioms* in which published crates write those rules.

use crate::languages::{ASCII_IDENTIFIER, IDENTIFIER};
use crate::shapes::changes::{owned_names, values};
use crate::twins::callers::*;
use crate::twins::{LITERAL, Side, Twins, modules};
use crate::{Pattern, Rules, c, javascript, sql, squirrel};
use fastrand::Rng;
use std::ops::Range;

/// The languages whose real files are the input.
pub const LANGUAGES: [&str; 4] = ["Squirrel", "C", "JavaScript", "SQL"];

/// logos takes a minute to compile all the benchmark's 500 keywords of SQL.
const SQL_KEYWORDS: &str = "select from where and or not null as on by order group create function table view type
    returns language strict alter add set with for using operator extension internal default is in case when end";

/// One lexer and its caller.
pub struct Drawn {
    /// The index of its language.
    pub language: usize,
    /// The name of each idiom that it has.
    pub idioms: Vec<String>,
    twins: Twins,
    caller: &'static str,
    rng: Rng,
}

/// The seeds in the environment variable `SEEDS`, which is written as `0..200`.
fn seeds() -> Range<u64> {
    println!("cargo::rerun-if-env-changed=SEEDS");
    let Ok(text) = std::env::var("SEEDS") else { return 0..24 };
    let bounds = text.split_once("..").and_then(|(a, b)| Some(a.parse().ok()?..b.parse().ok()?));
    bounds.unwrap_or_else(|| panic!("SEEDS is `{text}`, and should be a range such as `0..200`"))
}

/// For a build script: a module for each seed, `RUNS`, which lists them, and `SEEDS`.
pub fn source(side: Side) -> String {
    let seeds = seeds();
    let lexers = seeds.clone().map(Drawn::new).map(|it| (it.twins, it.caller));
    format!("{} pub const SEEDS: std::ops::Range<u64> = {seeds:?};", modules(side, lexers))
}

impl Drawn {
    /// The lexer of a seed.
    pub fn new(seed: u64) -> Self {
        let mut rng = Rng::with_seed(seed);
        let language = rng.usize(..LANGUAGES.len());
        let mut this =
            Self { language, idioms: Vec::new(), twins: Twins::empty(), caller: "", rng };
        let rules = [squirrel, c, javascript, sql][language]();
        this.spaces();
        this.comments();
        this.names();
        this.numbers();
        this.strings();
        this.operators(&rules);
        this.keywords(&rules);
        let has_values = this.values();
        this.caller(has_values);
        this
    }

    fn is_sql(&self) -> bool {
        LANGUAGES[self.language] == "SQL"
    }

    /// Draws one of some named idioms. An idiom that is listed twice is twice as likely.
    fn draw<T: Copy>(&mut self, topic: &str, idioms: &[(&str, T)]) -> T {
        let (name, idiom) = idioms[self.rng.usize(..idioms.len())];
        self.idioms.push(format!("{topic} {name}"));
        idiom
    }

    fn spaces(&mut self) {
        let idioms = [
            ("in runs", (r"[ \t\r\n\f]+", None)),
            ("in runs", (r"[ \t\r\n]+", None)),
            ("one by one", (r"[ \t\r\n\f]", None)),
            ("of Unicode", (r"\s+", None)),
            ("without LF", (r"[ \t\r]+", Some(r"\n"))),
            ("without CRLF", (r"[ \t]+", Some(r"\r?\n"))),
            ("without blank lines", (r"[ \t]+", Some(r"[\r\n]+"))),
            ("without margins", (r"[ \t\r]+", Some(r"\n[ \t]*"))),
        ];
        let (spaces, line_break) = self.draw("spaces", &idioms);
        let are_kept =
            self.draw("spaces", &[("dropped", false), ("dropped", false), ("kept", true)]);
        if are_kept {
            self.twins.token("Space", spaces);
        } else {
            self.twins.skip("Space", spaces);
        }
        let Some(line_break) = line_break else { return };
        if self.draw("line breaks", &[("kept", true), ("kept", true), ("counted", false)]) {
            self.twins.token("Newline", line_break);
        } else {
            self.twins.state = "usize";
            self.twins.skip("Newline", line_break).act("|lex| { *lex.state += 1; }");
        }
    }

    fn comments(&mut self) {
        let opener = if self.is_sql() { "--" } else { "//" };
        let rests = [("before LF", r"[^\n]*"), ("before CR", r"[^\r\n]*"), ("with LF", r".*\n?")];
        let line = format!("{opener}{}", self.draw("line comments", &rests));
        self.twins.skip("Comment", &line);
        let blocks = [
            ("by a search", None),
            ("unrolled", Some(r"/\*[^*]*\*+([^*/][^*]*\*+)*/")),
            ("by choices", Some(r"/\*([^*]|\*+[^*/])*\*+/")),
        ];
        let Some(block) = self.draw("block comments", &blocks) else {
            self.twins.block_comment();
            return;
        };
        self.twins.skip("Block", block);
        if self.draw("comments", &[("dropped", false), ("kept", true)]) {
            self.twins.token("Comment", &line);
            self.twins.token("Block", block);
        }
    }

    fn names(&mut self) {
        let idioms = [
            ("in ASCII", (ASCII_IDENTIFIER, None)),
            ("in ASCII", (ASCII_IDENTIFIER, None)),
            ("with dollars", ("[A-Za-z_$][A-Za-z0-9_$]*", None)),
            ("by XID", (IDENTIFIER, None)),
            ("by \\w", (r"[A-Za-z_]\w*", None)),
            ("with other scripts", (r"[A-Za-z_\u{100}-\u{4FF}][A-Za-z0-9_\u{100}-\u{4FF}]*", None)),
            ("with dashes", ("[A-Za-z_][A-Za-z0-9_-]*", None)),
            ("with inner dashes", ("[A-Za-z_][A-Za-z0-9_]*(-[A-Za-z0-9_]+)*", None)),
            ("with a last mark", ("[A-Za-z_][A-Za-z0-9_]*[?!]?", None)),
            ("with dots", (r"[A-Za-z_][A-Za-z0-9_]*(\.[A-Za-z_][A-Za-z0-9_]*)*", None)),
            ("after underscores", ("_*[A-Za-z][A-Za-z0-9_]*", Some("_+"))),
            ("in two cases", ("[a-z_][A-Za-z0-9_]*", Some("[A-Z][A-Za-z0-9_]*"))),
            ("beside variables", (ASCII_IDENTIFIER, Some("[@$][A-Za-z_][A-Za-z0-9_]*"))),
            ("beside labels", (ASCII_IDENTIFIER, Some("[A-Za-z_][A-Za-z0-9_]*:"))),
        ];
        let (name, other) = self.draw("names", &idioms);
        self.twins.token("Name", name);
        if let Some(other) = other {
            self.twins.token("OtherName", other);
        }
    }

    fn numbers(&mut self) {
        let idioms = [
            ("plain", ["[0-9]+", r"[0-9]+\.[0-9]+"]),
            ("of Unicode", [r"\d+", r"\d+\.\d+"]),
            ("signed", ["-?[0-9]+", r"-?[0-9]+\.[0-9]+([eE][+-]?[0-9]+)?"]),
            ("with underscores", ["[0-9][0-9_]*|0x[0-9a-fA-F_]+", r"[0-9][0-9_]*\.[0-9][0-9_]*"]),
            (
                "as in JSON",
                ["0|[1-9][0-9]*", r"(0|[1-9][0-9]*)(\.[0-9]+|(\.[0-9]+)?[eE][+-]?[0-9]+)"],
            ),
            ("as in C", ["(0[xX][0-9a-fA-F]+|[0-9]+)[uUlL]*", r"([0-9]+\.[0-9]*|\.[0-9]+)[fF]?"]),
        ];
        let [integer, float] = self.draw("numbers", &idioms);
        self.twins.token("Integer", integer);
        self.twins.token("Float", float);
    }

    fn strings(&mut self) {
        let idioms = [
            ("with escapes", r"Q([^Q\\\n]|\\.)*Q"),
            ("unrolled", r"Q[^Q\\\n]*(\\.[^Q\\\n]*)*Q"),
            ("with checked escapes", r"Q([^Q\\\x00-\x1F]|\\[Q\\bfnrt0]|\\u[0-9a-fA-F]{4})*Q"),
            ("with no escapes", r"Q[^Q\n]*Q"),
            ("with doubled quotes", r"Q([^Q\n]|QQ)*Q"),
        ];
        let pattern = self.draw("strings", &idioms);
        self.twins.token("String", &pattern.replace('Q', "\""));
        self.twins.token("Character", &pattern.replace('Q', "'"));
    }

    fn operators(&mut self, rules: &Rules) {
        let longest = self.draw("operators", &[("whole", 4), ("whole", 4), ("in single marks", 1)]);
        for text in literals(rules).filter(|it| !is_word(it) && it.len() <= longest) {
            self.twins.literal(text);
        }
    }

    fn keywords(&mut self, rules: &Rules) {
        let words: Vec<_> = match self.is_sql() {
            true => SQL_KEYWORDS.split_whitespace().collect(),
            false => literals(rules).filter(|it| is_word(it)).collect(),
        };
        let idioms = [
            ("left to the parser", None),
            ("as literals", Some(("", 1))),
            ("as literals", Some(("", 1))),
            ("in groups", Some(("", 8))),
            ("in any case", Some(("(?i)", 1))),
            ("in any ASCII case", Some(("(?i-u)", 1))),
        ];
        let Some((flags, group)) = self.draw("keywords", &idioms) else { return };
        for (index, words) in words.chunks(group).enumerate() {
            let regex = format!("{flags}{}", words.join("|"));
            self.twins.token(&format!("Keyword{index}"), &regex).priority = LITERAL + 1;
        }
    }

    /// Gives whether the tokens have values.
    fn values(&mut self) -> bool {
        let idioms = [
            ("absent", None),
            ("borrowed", Some(false)),
            ("borrowed", Some(false)),
            ("owned", Some(true)),
        ];
        let Some(are_owned) = self.draw("values", &idioms) else { return false };
        values(&mut self.twins);
        if are_owned {
            owned_names(&mut self.twins);
        }
        true
    }

    fn caller(&mut self, has_values: bool) {
        let idioms = [
            ("collects", COLLECT),
            ("stores", STORE),
            ("has a wrapper", WRAP),
            ("peeks", PARSE),
            ("descends", DESCEND),
            ("sums", SUM),
            ("fills columns", COLUMNS),
        ];
        // The last two callers need tokens with no values.
        self.caller = self.draw("the caller", &idioms[..if has_values { 5 } else { 7 }]);
    }
}

fn literals(rules: &Rules) -> impl Iterator<Item = &str> {
    rules.tokens.iter().filter_map(|pattern| match pattern {
        Pattern::Literal(text) => Some(text.as_str()),
        _ => None,
    })
}

fn is_word(text: &str) -> bool {
    text.contains(|c: char| c.is_ascii_alphabetic())
}
