//! A specification from a seed. Rules are added one by one, and kept if lexgen accepts them.

use crate::spec::{Effect, Pattern, Rule, Spec, Transition};
use fastrand::Rng;
use lexgen_compiler::internal::{Compiled, Diagnostic, compile};

/// With few characters, rules often overlap.
const TEXTS: [&str; 18] =
    ["a", "b", "c", "a", "b", "B", "0", "_", " ", "\n", "\r", "-", "/", "*", "\"", "é", "α", "😀"];

const WORD: &str = "[A-Za-z0-9_]";
const SPACE: &str = "[ \n\r]";
const CLASSES: [&str; 7] = ["[a-c]", "[a-z]", "[0-9]", WORD, SPACE, "[-/*]", "[α-γé]"];
const TEXT_CLASSES: [&str; 5] = [r"\p{L}", r"\p{So}", "[^\"]", "[^\n]", r"[\p{L}0-9_]"];
const BYTE_CLASSES: [&str; 3] = ["(?-u)[^\"]", r"(?-u)[\x80-\xFF]", r"(?-u)[a-z\xFF]"];

/// Enough characters to have one of every kind that the above tell apart.
pub const UNIVERSE: &str = "abczABCZ09_ \n\r-/*\"~éαβγω😀©€";

pub struct Generated {
    pub accepted: Spec,
    pub compiled: Compiled,
    /// What was tried on the way, and lexgen's reasons.
    pub rejected: Vec<(Spec, Vec<Diagnostic>)>,
}

struct Generator {
    rng: Rng,
    bytes: bool,
    modes: usize,
}

pub fn generate(seed: u64) -> Generated {
    let mut rng = Rng::with_seed(seed);
    let (bytes, modes) = (rng.u8(..3) == 0, [1, 1, 2, 3][rng.usize(..4)]);
    let mut generator = Generator { rng, bytes, modes };
    let check = |spec: &Spec| compile(spec.source().parse().expect("valid tokens"));
    let rules = (0..modes).map(|mode| plain(mode, Pattern::Literal(b"~".into()))).collect();
    let accepted = Spec { bytes, rules };
    let compiled = check(&accepted).expect("one literal in each mode is valid");
    let mut generated = Generated { accepted, compiled, rejected: Vec::new() };
    for mode in 0..modes {
        let mut rules =
            if generator.chance(70) { generator.typical_rules(mode) } else { Vec::new() };
        rules.extend((0..generator.rng.usize(2..9)).map(|_| generator.rule(mode)));
        for rule in rules {
            let mut spec = generated.accepted.clone();
            spec.rules.insert(spec.rules.partition_point(|other| other.mode <= mode), rule);
            match check(&spec) {
                Ok(compiled) => (generated.accepted, generated.compiled) = (spec, compiled),
                Err(diagnostics) => generated.rejected.push((spec, diagnostics)),
            }
        }
    }
    generated
}

fn plain(mode: usize, pattern: Pattern) -> Rule {
    let (closer, guards, transition) = Default::default();
    Rule {
        mode,
        priority: 0,
        effect: Effect::Token,
        pattern,
        closer,
        context: 0,
        guards,
        transition,
    }
}

fn choice(options: &[Pattern]) -> Pattern {
    match options.split_at(options.len() / 2) {
        ([], [only]) => only.clone(),
        (left, right) => Pattern::Choice(choice(left).into(), choice(right).into()),
    }
}

impl Generator {
    fn chance(&mut self, percent: u8) -> bool {
        self.rng.u8(..100) < percent
    }

    fn pick<T: Copy>(&mut self, options: &[T]) -> T {
        options[self.rng.usize(..options.len())]
    }

    fn text(&mut self, from: &[&str], lengths: std::ops::Range<usize>) -> String {
        (0..self.rng.usize(lengths)).map(|_| self.pick(from)).collect()
    }

    fn class(&mut self) -> Pattern {
        let wide: &[_] = if self.bytes { &BYTE_CLASSES } else { &TEXT_CLASSES };
        Pattern::Class(if self.chance(30) { self.pick(wide) } else { self.pick(&CLASSES) })
    }

    fn pattern(&mut self, depth: u32, in_guard: bool) -> Pattern {
        let kind = self.rng.u8(..if depth == 0 { 9 } else { 26 });
        let mut part = || Box::new(self.pattern(depth - 1, in_guard));
        match kind {
            0 if in_guard => Pattern::Eof,
            0..4 => Pattern::Literal(self.text(&TEXTS, 1..3).into()),
            4..7 => self.class(),
            7 => Pattern::NoCase(self.text(&["a", "b", "c", "-"], 1..3)),
            8 => Pattern::Any,
            9..16 => Pattern::Sequence(part(), part()),
            16 | 17 => Pattern::Choice(part(), part()),
            18 => Pattern::Both(Pattern::Plus(part()).into(), Pattern::Plus(part()).into()),
            19 => Pattern::Minus(Pattern::Plus(part()).into(), part()),
            20 => Pattern::Star(part()),
            21 | 22 => Pattern::Plus(part()),
            23 => Pattern::Optional(part()),
            24 => Pattern::Sequence(Pattern::Plus(part()).into(), part()),
            _ => Pattern::Sequence(part(), Pattern::Until(part()).into()),
        }
    }

    fn rule(&mut self, mode: usize) -> Rule {
        use Effect::{Consume, Count, Error, Skip, Token};
        let depth = self.rng.u32(0..4);
        let mut rule = plain(mode, self.pattern(depth, false));
        rule.priority = self.pick(&[0, 0, 0, 1, 2, -1]);
        rule.effect =
            self.pick(&[Token, Token, Token, Token, Token, Skip, Error, Count, Count, Consume]);
        rule.context = self.pick(&[0, 0, 0, 0, 0, 0, 1, 2]);
        while self.chance(25) {
            let depth = self.rng.u32(0..3);
            rule.guards.push((self.pattern(depth, true), self.rng.bool()));
        }
        if self.modes > 1 && self.chance(40) {
            let target = self.rng.usize(..self.modes);
            rule.transition = Some(self.pick(&[
                Transition::Push(target),
                Transition::Goto(target),
                Transition::Pop,
            ]));
        }
        if self.chance(15) {
            let [open, close] =
                [(); 2].map(|()| self.text(&["/", "*", "-", "é"], 1..4).into_bytes());
            (rule.pattern, rule.closer) = (Pattern::Literal(open), Some((close, self.rng.bool())));
        } else if self.chance(6) {
            rule.pattern = Pattern::Eof;
        }
        rule
    }

    /// Words, keywords, spaces and operators, which the fast paths are made for.
    fn typical_rules(&mut self, mode: usize) -> Vec<Rule> {
        let is_unicode = !self.bytes && self.chance(50);
        let [first, rest] = if is_unicode { [r"\p{L}", r"[\p{L}0-9_]"] } else { ["[a-z]", WORD] };
        let word = Pattern::Sequence(
            Pattern::Class(first).into(),
            Pattern::Star(Pattern::Class(rest).into()).into(),
        );
        let space = Pattern::Class(self.pick(&[SPACE, SPACE, "[ ]"]));
        let space = if self.chance(70) { Pattern::Plus(space.into()) } else { space };
        let mut rules = vec![
            plain(mode, word.clone()),
            Rule { effect: Effect::Skip, ..plain(mode, space.clone()) },
        ];
        rules[0].effect = self.pick(&[
            Effect::Token,
            Effect::Token,
            Effect::Token,
            Effect::Count,
            Effect::Consume,
        ]);
        for _ in 0..self.rng.usize(0..5) {
            let (count, nocase) = (self.pick(&[1, 1, 1, 3, 90]), is_unicode && self.chance(50));
            let mut texts: Vec<_> = (0..count).map(|_| self.keyword()).collect();
            texts.sort();
            texts.dedup();
            let keyword = |text: String| {
                if nocase { Pattern::NoCase(text) } else { Pattern::Literal(text.into()) }
            };
            rules.push(plain(mode, choice(&texts.into_iter().map(keyword).collect::<Vec<_>>())));
        }
        for _ in 0..self.rng.usize(2..8) {
            rules.push(plain(
                mode,
                Pattern::Literal(self.text(&["-", "/", "*", "\""], 1..4).into()),
            ));
        }
        rules.extend(["-", "/", "*"].map(|text| plain(mode, Pattern::Literal(text.into()))));
        if self.chance(30) {
            let guards = vec![(self.pattern(1, true), self.rng.bool())];
            rules.push(Rule { guards, priority: self.pick(&[0, 1]), ..plain(mode, word) });
        }
        // A skip that begins like a space and goes on differently.
        if self.chance(25) {
            let pattern = Pattern::Sequence(space.clone().into(), self.class().into());
            rules.push(Rule { effect: Effect::Skip, ..plain(mode, pattern) });
        }
        // A guard that its first byte does not decide.
        if self.chance(40) {
            let guards = vec![(Pattern::Literal(b"ab".into()), self.rng.bool())];
            rules.push(Rule { guards, ..plain(mode, Pattern::Literal(b"-".into())) });
        }
        // A closer with a middle, which a test of its two ends does not settle.
        if self.chance(40) {
            let closer = Some((b"*-/".into(), false));
            rules.push(Rule { closer, priority: 1, ..plain(mode, Pattern::Literal(b"/*".into())) });
        }
        // A long attempt that fails from some starts and succeeds from others.
        if self.chance(50) {
            let run = Pattern::Plus(Pattern::Literal(self.pick(&["--", "---"]).into()).into());
            rules.push(plain(mode, Pattern::Sequence(run.into(), Pattern::Class(WORD).into())));
        }
        if self.chance(20) {
            rules.push(Rule { context: 1, ..plain(mode, space) });
        }
        rules
    }

    fn keyword(&mut self) -> String {
        let lengths = self.pick(&[(1, 4), (3, 9), (3, 9), (8, 11), (14, 19)]);
        let stem = self.pick(&["", "", "abcabcab"]);
        let mut text = format!("{stem}{}", self.text(&["a", "b", "c"], lengths.0..lengths.1));
        text.truncate(lengths.1);
        text
    }
}
