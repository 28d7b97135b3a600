//! Input on which a processor predicts nearly every branch of logos's.
//!
//! A ledger, a log or a table has the same tokens line after line. A short text that is lexed again and again has the
//! same effect, and logos's own benchmark is of that kind.

use crate::twins::callers::{GLANCE, STORE, SUM};
use crate::twins::{Side, Twins, modules};
use fastrand::Rng;

/// A format of data, or a short text.
pub struct Format {
    /// Its row's name.
    pub name: &'static str,
    /// Whether the input is a short text that is lexed many times, and not a megabyte of data.
    pub is_short: bool,
    rules: fn() -> Twins,
    caller: &'static str,
    line: fn(&mut Rng) -> String,
}

impl Format {
    /// The input, which is the same in every run.
    pub fn text(&self) -> String {
        let (mut rng, mut text) = (Rng::with_seed(1), String::new());
        while text.len() < if self.is_short { 1000 } else { 1_000_000 } {
            text += &(self.line)(&mut rng);
        }
        text
    }
}

const fn data(
    name: &'static str,
    rules: fn() -> Twins,
    caller: &'static str,
    line: fn(&mut Rng) -> String,
) -> Format {
    Format { name, is_short: false, rules, caller, line }
}

const fn short(name: &'static str, line: fn(&mut Rng) -> String) -> Format {
    Format { name, is_short: true, rules: script, caller: GLANCE, line }
}

/// Every format, in the order of the table.
pub const FORMATS: [Format; 11] = [
    data("A ledger's prices", ledger, GLANCE, |rng| {
        format!("{} rate SILVER {} CHF\n", date(rng), amount(rng))
    }),
    data("A ledger's entries", ledger, STORE, |rng| {
        let (day, payee) = (date(rng), pick(rng, &["bakery", "the garage", "landlord"]));
        let account = pick(rng, &["Spent:Food", "Spent:Car:Fuel", "Spent:House"]);
        format!("{day} * \"{payee}\"\n  {account}  {} CHF\n  Held:Bank:Giro\n", amount(rng))
    }),
    data("A web server's log", log, STORE, |rng| {
        let [a, b, size] = [256, 256, 90_000].map(|limit| rng.u32(..limit));
        let path = pick(rng, &["/", "/index.html", "/api/items/7", "/static/site.css"]);
        format!("10.0.{a}.{b} - [{} {}] \"GET {path} HTTP/1.1\" 200 {size}\n", date(rng), time(rng))
    }),
    data("A service's log", log, SUM, |rng| {
        let (level, took) = (pick(rng, &["INFO", "INFO", "INFO", "WARN"]), rng.u32(100..1000));
        format!("{} {} {level} shop.orders took={took} result=\"ok\"\n", date(rng), time(rng))
    }),
    data("Comma-separated values", table, STORE, |rng| {
        let (id, city) = (rng.u32(10_000..100_000), pick(rng, &["Oslo", "Lima", "\"Bonn, DE\""]));
        format!("{id},{},{city},{},true\n", date(rng), amount(rng))
    }),
    data("A mesh's vertices", mesh, SUM, |rng| {
        let [x, y, z] = [(); 3].map(|()| rng.f64() * 2.0 - 1.0);
        format!("v {x:.6} {y:.6} {z:.6}\n")
    }),
    data("Columns of integers", mesh, GLANCE, |rng| {
        format!("{} {} {}\n", rng.u32(1000..10_000), rng.u32(100..1000), rng.u32(10..100))
    }),
    data("Settings", settings, STORE, |rng| {
        let (node, port) = (rng.u32(100..1000), rng.u32(1024..10_000));
        format!("[node-{node}]\nhost = \"n{node}.lan\"\nport = {port}\nload.max = 0.75\n\n")
    }),
    short("Names", |_| "A lexer cuts the text of some program into small tokens ".into()),
    short("Keywords and operators", |_| {
        "\nupdate(internal interface import implements of) { - -- ! != !== -> }".into()
    }),
    short("Short strings", |rng| {
        let texts = ["id", "x", "left", "no such file", "a\\tb\\tc\\n", "say \\\"hi\\\""];
        let long = "this sentence is longer than most strings are";
        format!("\"{}\" ", if rng.u8(..6) == 0 { long } else { pick(rng, &texts) })
    }),
];

/// A module for each format, and `RUNS`, which lists them.
pub fn source(side: Side) -> String {
    modules(side, FORMATS.iter().map(|format| ((format.rules)(), format.caller)))
}

fn pick(rng: &mut Rng, texts: &[&'static str]) -> &'static str {
    texts[rng.usize(..texts.len())]
}

fn date(rng: &mut Rng) -> String {
    format!("{}-{:02}-{:02}", rng.u32(1990..2030), rng.u32(1..=12), rng.u32(1..=28))
}

fn time(rng: &mut Rng) -> String {
    format!("{:02}:{:02}:{:02}", rng.u32(..24), rng.u32(..60), rng.u32(..60))
}

fn amount(rng: &mut Rng) -> String {
    format!("{}.{:02}", rng.u32(100..1000), rng.u32(..100))
}

const DATE: &str = "[0-9]{4}-[0-9]{2}-[0-9]{2}";
const DECIMAL: &str = r"-?[0-9]+(\.[0-9]+)?";
const QUOTED: &str = r#""([^"\\]|\\.)*""#;

/// A lexer that skips `spaces`, and has a variant for each regex and for each of the `literals`.
fn lexer(spaces: &str, regexes: &[&str], literals: &str) -> Twins {
    let mut twins = Twins::empty();
    twins.skip("Space", spaces);
    for (index, regex) in regexes.iter().enumerate() {
        twins.token(&format!("Regex{index}"), regex);
    }
    for text in literals.split(' ') {
        twins.literal(text);
    }
    twins
}

fn ledger() -> Twins {
    let account = "[A-Z][A-Za-z]*(:[A-Z][A-Za-z0-9]*)+";
    let regexes = [DATE, DECIMAL, QUOTED, account, "[A-Z]+", ";[^\n]*", "#[a-z]+"];
    lexer("[ \t]+", &regexes, "rate note assert * ! @ , \n")
}

fn log() -> Twins {
    let (address, time) = (r"[0-9]{1,3}(\.[0-9]{1,3}){3}", "[0-9]{2}:[0-9]{2}:[0-9]{2}");
    let regexes = [DATE, time, address, "[0-9]+", QUOTED, r"[A-Za-z_]+(\.[A-Za-z_]+)*"];
    lexer(" +", &regexes, "INFO WARN ERROR [ ] - = \n")
}

fn table() -> Twins {
    lexer("\r", &[DATE, DECIMAL, r#""([^"]|"")*""#, "[A-Za-z][A-Za-z ]*"], "true false , \n")
}

fn mesh() -> Twins {
    lexer("[ \t]+", &["-?[0-9]+", r"-?[0-9]+\.[0-9]+", "#[^\n]*"], "v vn vt f / \n")
}

fn settings() -> Twins {
    lexer("[ \t]+", &["[A-Za-z_][A-Za-z0-9_-]*", DECIMAL, QUOTED, "#[^\n]*"], "[ ] = . , \n")
}

fn script() -> Twins {
    let literals = "internal interface import implements of ( ) { } : ::: - -- ! != !== ->";
    lexer("[ \t\r\n]", &["[A-Za-z_$][A-Za-z0-9_$]*", r#""([^"\\]|\\[tnu"])*""#], literals)
}
