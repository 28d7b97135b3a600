//! An enum for logos from a seed. It knows nothing of lexgen.

use fastrand::Rng;

/// With few characters, rules often overlap. Some share their first byte, and `ſ` and the Kelvin
/// sign are other cases of `s` and `k`.
pub const CHARACTERS: [&str; 24] = [
    "a", "b", "s", "k", "a", "s", "S", "0", "1", "_", " ", "\n", "\r", "-", "/", "\"", ":", "é",
    "è", "α", "ſ", "\u{212A}", "€", "😀",
];

const CLASSES: [&str; 11] = [
    "[a-k]",
    "[a-z]",
    "[0-9]",
    "[A-Za-z0-9_]",
    "[ \n\r]",
    "[-/:]",
    "[α-γé]",
    "[^\"]",
    ".",
    r"\s",
    "[^a-zé]",
];
const ASSERTIONS: [&str; 9] = [
    "$",
    "(?m:$)",
    "(?m:^)",
    "(?Rm:$)",
    "(?Rm:^)",
    r"(?-u:\b)",
    r"(?-u:\B)",
    r"(?-u:\b{end})",
    r"(?-u:\b{start})",
];

/// Every kind of result, for a skip, for a variant with no value, and for one with a number.
const SKIP_CALLBACKS: [&str; 5] =
    ["|lex| { tick(lex); }", "skipping", "checking", "maybe_skipping", "bumping"];
const UNIT_CALLBACKS: [&str; 13] = [
    "logos::skip",
    "|_| logos::Skip",
    "skipping",
    "maybe_skipping",
    "bumping",
    "checking",
    "|lex| tick(lex) % 2 == 0",
    "|lex| (tick(lex) % 2 == 0).then_some(())",
    "|lex| filter(lex, ())",
    "|lex| if tick(lex) % 2 == 0 { Token::Spare } else { Token::Other }",
    "|lex| fallible(lex, Token::Spare)",
    "|lex| filter(lex, Token::Spare)",
    "|lex| filter_result(lex, Token::Spare)",
];
const NUMBER_CALLBACKS: [&str; 6] = [
    "tick",
    "|lex| lex.slice().len()",
    "|lex| tick(lex).checked_sub(3)",
    "|lex| fallible(lex, 7)",
    "|lex| filter(lex, 8)",
    "|lex| filter_result(lex, 9)",
];

#[derive(Clone, Copy, PartialEq)]
enum Product {
    Skip,
    Unit,
    Text,
    Number,
}

#[derive(Clone)]
struct Rule {
    product: Product,
    is_regex: bool,
    pattern: String,
    /// Each with a comma before it.
    arguments: String,
}

#[derive(Clone)]
pub struct Spec {
    is_bytes: bool,
    has_error_callback: bool,
    rules: Vec<Rule>,
}

impl Spec {
    pub fn has_assertions(&self) -> bool {
        self.rules.iter().any(|rule| ASSERTIONS.iter().any(|it| rule.pattern.contains(it)))
    }

    pub fn source(&self) -> String {
        let (mut skips, mut variants) = (String::new(), String::new());
        let text = if self.is_bytes { "(&'s [u8])" } else { "(&'s str)" };
        for (index, Rule { product, is_regex, pattern, arguments }) in self.rules.iter().enumerate()
        {
            // A `#` marks a byte string, whose one byte outside ASCII is not UTF-8.
            let literal = match pattern.strip_prefix('#') {
                Some(ascii) => format!("b\"{}\\xFF\"", ascii.escape_default()),
                None => format!("{pattern:?}"),
            };
            let name = if *is_regex { "regex" } else { "token" };
            let value = match product {
                Product::Skip => {
                    skips +=
                        &format!("#[logos(skip({literal}, allow_greedy = true{arguments}))]\n");
                    continue;
                }
                Product::Unit => "",
                Product::Text => text,
                Product::Number => "(usize)",
            };
            variants +=
                &format!("#[{name}({literal}, allow_greedy = true{arguments})] V{index}{value},\n");
        }
        let error =
            if self.has_error_callback { "error(Fault, unmatched)" } else { "error = Fault" };
        format!(
            "#[derive(Logos, Debug, Clone)]\n\
             #[logos(crate = logos, extras = usize, utf8 = {}, subpattern word = \"[a-zé]+\", {error})]\n\
             {skips}pub enum Token<'s> {{\n{variants}Spare, Other, Unused{text} }}",
            !self.is_bytes
        )
    }
}

pub fn logos_accepts(spec: &Spec) -> bool {
    let expansion = logos_codegen::generate(spec.source().parse().expect("valid tokens"));
    !expansion.to_string().contains("compile_error")
}

/// The rules of a random enum that logos accepts together.
pub fn accepted(seed: u64) -> Spec {
    let mut spec = any(seed);
    for rule in std::mem::take(&mut spec.rules) {
        spec.rules.push(rule);
        if !logos_accepts(&spec) {
            spec.rules.pop();
        }
    }
    spec
}

/// A random enum, which may have ties and patterns that logos refuses.
pub fn any(seed: u64) -> Spec {
    let mut rng = Rng::with_seed(seed);
    let (is_bytes, has_error_callback) = (rng.u8(..4) == 0, rng.bool());
    let mut generator = Generator { may_assert: rng.u8(..3) == 0, rng, is_bytes };
    let mut rules = if seed.is_multiple_of(2) { generator.typical_rules() } else { Vec::new() };
    for _ in 0..generator.rng.u8(1..7) {
        let rule = if generator.chance(30) { generator.token() } else { generator.regex() };
        rules.push(generator.with_arguments(rule));
    }
    Spec { is_bytes, has_error_callback, rules }
}

struct Generator {
    rng: Rng,
    is_bytes: bool,
    may_assert: bool,
}

fn rule(is_regex: bool, pattern: impl Into<String>) -> Rule {
    Rule { product: Product::Unit, is_regex, pattern: pattern.into(), arguments: String::new() }
}

impl Generator {
    fn chance(&mut self, percent: u8) -> bool {
        self.rng.u8(..100) < percent
    }

    fn pick<T: Copy>(&mut self, options: &[T]) -> T {
        options[self.rng.u32(..options.len() as u32) as usize]
    }

    fn text(&mut self, from: &[&str], most: u8) -> String {
        (0..self.rng.u8(1..=most)).map(|_| self.pick(from)).collect()
    }

    fn token(&mut self) -> Rule {
        if self.is_bytes && self.chance(30) {
            return rule(false, format!("#{}", self.text(&["a", "s", "-"], 2)));
        }
        rule(false, self.text(&CHARACTERS, 3))
    }

    fn regex(&mut self) -> Rule {
        let depth = self.rng.u8(..4);
        rule(true, self.pattern(depth))
    }

    fn pattern(&mut self, depth: u8) -> String {
        match self.rng.u8(..if depth == 0 { 8 } else { 24 }) {
            0..3 => self.text(&CHARACTERS, 2),
            3 if self.is_bytes => r"(?-u:[\x80-\xFF])".into(),
            3 => "(?&word)".into(),
            4..8 => self.pick(&CLASSES).into(),
            8..11 if self.may_assert => self.pattern(depth - 1) + self.pick(&ASSERTIONS),
            8..15 => self.pattern(depth - 1) + &self.pattern(depth - 1),
            15..18 => format!("({}|{})", self.pattern(depth - 1), self.pattern(depth - 1)),
            18 => format!("(?i:{})", self.pattern(depth - 1)),
            _ => {
                let repeat = self.pick(&["+", "+", "*", "?", "+?", "{2}", "{1,3}"]);
                format!("({}){repeat}", self.pattern(depth - 1))
            }
        }
    }

    fn with_arguments(&mut self, mut rule: Rule) -> Rule {
        use Product::{Number, Skip, Text, Unit};
        rule.product =
            self.pick(&[Unit, Unit, Text, Number, if rule.is_regex { Skip } else { Unit }]);
        let callback = match rule.product {
            Number => Some(self.pick(&NUMBER_CALLBACKS)),
            _ if self.chance(50) => None,
            Skip => Some(self.pick(&SKIP_CALLBACKS)),
            Unit => Some(self.pick(&UNIT_CALLBACKS)),
            Text => Some(self.pick(&["|lex| lex.slice()", "|lex| lex.remainder()"])),
        };
        rule.arguments.extend(callback.map(|callback| format!(", callback = {callback}")));
        if self.chance(40) {
            rule.arguments += &format!(", priority = {}", self.rng.u8(..8));
        }
        if self.chance(15) {
            rule.arguments += ", ignore(case)";
        }
        rule
    }

    /// Names, keywords, spaces, numbers, strings and operators, which the fast paths are made for.
    fn typical_rules(&mut self) -> Vec<Rule> {
        let name =
            self.pick(&["[A-Za-z_][A-Za-z0-9_]*", "[A-Za-z]+", "[A-Za-zé-ſ][A-Za-z0-9é-ſ]*"]);
        let space = self.pick(&["[ \n\r]+", "[ \n\r]+", " +", "[ \n]"]);
        let mut rules = vec![
            Rule { product: Product::Text, arguments: ", priority = 1".into(), ..rule(true, name) },
            Rule {
                product: self.pick(&[Product::Skip, Product::Skip, Product::Unit]),
                ..rule(true, space)
            },
        ];
        let case = if self.chance(50) { ", ignore(case)" } else { "" };
        for _ in 0..self.rng.u8(..8) {
            let keyword = self.text(&["a", "b", "s", "k"], 4);
            rules.push(Rule { arguments: case.into(), ..rule(false, keyword) });
        }
        for _ in 0..self.rng.u8(..8) {
            rules.push(rule(false, self.text(&["-", "/", ":"], 3)));
        }
        for pattern in ["-?[0-9]+", r#""([^"\\\n]|\\.)*""#, "//[^\n]*", "[a-z]+://[^ ]+", "(--)+a"]
        {
            if self.chance(50) {
                let rule = rule(true, pattern);
                rules.push(if self.chance(50) { self.with_arguments(rule) } else { rule });
            }
        }
        rules
    }
}
