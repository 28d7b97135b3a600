//! A specification from a seed. Rules that lexgen blames are dropped until it accepts the rest.

use crate::spec::{Closer, Effect, Guards, Pattern, Rule, Spec, Transition};
use fastrand::Rng;
use lexgen_compiler::internal::{Compiled, Diagnostic, compile};
use std::collections::BTreeSet;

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

pub struct Generator {
    pub rng: Rng,
    bytes: bool,
    pub modes: usize,
}

pub fn generate(seed: u64) -> Generated {
    let mut rng = Rng::with_seed(seed);
    let (bytes, modes) = (rng.u8(..3) == 0, [1, 1, 1, 2, 3, 4][draw(&mut rng, 0..6)]);
    let mut generator = Generator { rng, bytes, modes };
    let (parents, dropped, skipless, rules) = Default::default();
    let mut spec = Spec { bytes, parents, dropped, skipless, rules };
    for mode in 0..modes {
        spec.parents.push((0..mode).filter(|_| generator.chance(50)).collect());
        // This one is never at fault, so no mode is left empty. In some, its one byte is an opener.
        let closer = (seed % 8 == 5).then(|| literal_closer(b"*"));
        spec.rules.push(Rule { priority: 9, closer, ..plain(mode, Pattern::Literal(b"~".into())) });
        if generator.chance(if spec.parents[mode].is_empty() { 70 } else { 20 }) {
            spec.rules.extend(generator.typical_rules(mode));
        }
        spec.rules.extend((0..draw(&mut generator.rng, 2..9)).map(|_| generator.rule(mode)));
    }
    spec.rules.extend(generator.overlapping_rules());
    if seed % 2 == 1 {
        generator.add_forms(&mut spec);
    }
    for (id, rule) in spec.rules.iter_mut().enumerate() {
        rule.id = id;
        spec.dropped.extend((1..modes).filter(|_| generator.chance(10)).map(|mode| (mode, id)));
    }
    for rule in spec.rules.iter_mut().step_by(3) {
        rule.effect = match rule.effect {
            Effect::Gulp => Effect::Trim,
            Effect::Choose => Effect::Look,
            other => other,
        };
    }
    let mut rejected = Vec::new();
    loop {
        let diagnostics = match compile(spec.source().parse().expect("valid tokens")) {
            Ok(compiled) => return Generated { accepted: spec, compiled, rejected },
            Err(diagnostics) => diagnostics,
        };
        // A few specifications have so many guards that checking them passes the limit on work.
        if diagnostics.iter().any(|it| it.message.contains("past the size limit")) {
            spec.rules.pop();
            continue;
        }
        // Of two rules at odds the later goes, so that the typical ones stay.
        let blamed = |it: &Diagnostic| {
            let places = it
                .related
                .iter()
                .map(|(place, _)| place)
                .filter(|_| it.message.contains(" both match "));
            places.chain([&it.place]).map(|place| place.first.start().line - 2).max()
        };
        let blamed: BTreeSet<_> = diagnostics.iter().filter_map(blamed).collect();
        rejected.push((spec.clone(), diagnostics));
        blamed.into_iter().rev().for_each(|rule| drop(spec.rules.remove(rule)));
    }
}

/// The same on every target, as `Rng::usize` is not. The build script and the tests must agree.
pub fn draw(rng: &mut Rng, range: std::ops::Range<usize>) -> usize {
    rng.u64(range.start as u64..range.end as u64) as usize
}

pub fn plain(mode: usize, pattern: Pattern) -> Rule {
    let (id, priority, closer, up_to, is_greedy, is_fallback, guards, transition) =
        Default::default();
    Rule {
        id,
        mode,
        priority,
        effect: Effect::Token,
        pattern,
        closer,
        up_to,
        is_greedy,
        is_fallback,
        guards,
        transition,
    }
}

fn ahead(pattern: Pattern, must: bool) -> Guards {
    Guards { ahead: vec![(pattern, must)], ..Guards::default() }
}

fn nocase(text: String) -> Pattern {
    Pattern::NoCase(Pattern::Literal(text.into()).into())
}

/// An escape that is the same as the closer means a doubled closer.
fn closer(texts: Vec<Vec<u8>>, nests: bool, escape: Option<Vec<u8>>) -> Closer {
    let doubles = escape.as_slice() == texts;
    Closer { texts, nests, escape: escape.filter(|_| !doubles), doubles, ..Closer::default() }
}

fn literal_closer(text: &[u8]) -> Closer {
    closer(vec![text.into()], false, None)
}

fn choice(options: &[Pattern]) -> Pattern {
    match options.split_at(options.len() / 2) {
        ([], [only]) => only.clone(),
        (left, right) => Pattern::Choice(choice(left).into(), choice(right).into()),
    }
}

impl Generator {
    pub fn chance(&mut self, percent: u8) -> bool {
        self.rng.u8(..100) < percent
    }

    pub fn pick<T: Copy>(&mut self, options: &[T]) -> T {
        options[draw(&mut self.rng, 0..options.len())]
    }

    pub fn text(&mut self, from: &[&str], lengths: std::ops::Range<usize>) -> String {
        (0..draw(&mut self.rng, lengths)).map(|_| self.pick(from)).collect()
    }

    pub fn class(&mut self) -> Pattern {
        let wide: &[_] = if self.bytes { &BYTE_CLASSES } else { &TEXT_CLASSES };
        Pattern::Class(if self.chance(30) { self.pick(wide) } else { self.pick(&CLASSES) })
    }

    pub fn pattern(&mut self, depth: u32, in_guard: bool) -> Pattern {
        let kind = self.rng.u8(..if depth == 0 { 9 } else { 28 });
        let mut part = || Box::new(self.pattern(depth - 1, in_guard));
        match kind {
            0 if in_guard => Pattern::Eof,
            0..4 => Pattern::Literal(self.text(&TEXTS, 1..3).into()),
            4..7 => self.class(),
            7 => nocase(self.text(&["a", "b", "c", "-"], 1..3)),
            8 => Pattern::Any,
            9..16 => Pattern::Sequence(part(), part()),
            16 | 17 => Pattern::Choice(part(), part()),
            18 => Pattern::Both(Pattern::Plus(part()).into(), Pattern::Plus(part()).into()),
            19 => Pattern::Minus(Pattern::Plus(part()).into(), part()),
            20 => Pattern::Star(part()),
            21 | 22 => Pattern::Plus(part()),
            23 => Pattern::Optional(part()),
            24 => Pattern::Sequence(Pattern::Plus(part()).into(), part()),
            25 => Pattern::Sequence(part(), Pattern::Until(part()).into()),
            _ => {
                let (body, min) = (part(), self.rng.u32(0..3));
                Pattern::Counted(body, min, self.pick(&[None, Some(min.max(1)), Some(min + 2)]))
            }
        }
    }

    fn rule(&mut self, mode: usize) -> Rule {
        use Effect::*;
        let depth = self.rng.u32(0..4);
        let mut rule = plain(mode, self.pattern(depth, false));
        rule.priority = self.pick(&[0, 0, 0, 1, 2, -1]);
        rule.effect = self.pick(&[
            Token, Token, Token, Token, Token, Skip, Error, Count, Count, Consume, Keep, Local,
            Tally, Gulp, Choose, Blame,
        ]);
        rule.guards.context = self.pick(&[0, 0, 0, 0, 0, 0, 1, 2]);
        while self.chance(25) {
            let depth = self.rng.u32(0..3);
            rule.guards.ahead.push((self.pattern(depth, true), self.rng.bool()));
        }
        while self.chance(15) {
            rule.guards.behind.push((self.class(), self.rng.bool()));
        }
        if self.modes > 1 && self.chance(40) {
            let target = draw(&mut self.rng, 0..self.modes);
            rule.transition = Some(self.pick(&[
                Transition::Push(target),
                Transition::Goto(target),
                Transition::Pop,
            ]));
        }
        if self.chance(15) {
            let [open, close] =
                [(); 2].map(|()| self.text(&["/", "*", "-", "é"], 1..4).into_bytes());
            let escape = self.rng.bool().then(|| self.text(&["_", "-", "α"], 1..3).into_bytes());
            (rule.pattern, rule.closer) =
                (Pattern::Literal(open), Some(closer(vec![close], self.rng.bool(), escape)));
        } else if self.chance(15) {
            self.delimit_by_pattern(&mut rule);
        } else if self.chance(25) {
            (rule.pattern, rule.effect, rule.is_greedy) =
                (self.captured(), Capture, self.rng.bool());
        } else if self.chance(6) {
            rule.pattern = Pattern::Eof;
        }
        rule
    }

    fn captured(&mut self) -> Pattern {
        let parts = [(); 3].map(|()| {
            let depth = self.rng.u32(..=1);
            let part = self.pattern(depth, false);
            if self.chance(30) { Pattern::Star(part.into()) } else { part }
        });
        Pattern::Captured(parts.into(), self.chance(25))
    }

    /// Gives a rule an opener that is a pattern, and a closer that usually repeats a part of it.
    pub fn delimit_by_pattern(&mut self, rule: &mut Rule) {
        rule.pattern = if self.chance(50) {
            self.captured()
        } else {
            // A run makes long closers that overlap themselves.
            let [open, unit, last] = [1..3, 1..3, 0..2].map(|lengths| {
                Pattern::Literal(self.text(&["/", "*", "-", "\"", "é"], lengths).into())
            });
            Pattern::Captured([open, Pattern::Star(unit.into()), last].into(), false)
        };
        let count = self.pick(&[1, 2, 2, 2, 3]);
        let texts =
            (0..count).map(|_| self.text(&["/", "*", "-", "é"], 0..2).into_bytes()).collect();
        let escape = self.chance(30).then(|| self.text(&["_", "-", "α"], 1..3).into_bytes());
        rule.closer = Some(closer(texts, false, escape));
        rule.is_greedy = self.rng.bool();
        if self.chance(70) {
            rule.effect = Effect::Fields;
        }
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
        if self.chance(40) {
            let effect = self.pick(&[
                Effect::Tally,
                Effect::Tally,
                Effect::Gulp,
                Effect::Choose,
                Effect::Token,
            ]);
            rules[1].effect = effect;
        }
        for _ in 0..draw(&mut self.rng, 0..5) {
            let (count, folds) = (self.pick(&[1, 1, 1, 3, 90]), is_unicode && self.chance(50));
            let mut texts: Vec<_> = (0..count).map(|_| self.keyword()).collect();
            texts.sort();
            texts.dedup();
            let keyword = |text: String| {
                if folds { nocase(text) } else { Pattern::Literal(text.into()) }
            };
            rules.push(plain(mode, choice(&texts.into_iter().map(keyword).collect::<Vec<_>>())));
        }
        for _ in 0..draw(&mut self.rng, 2..8) {
            rules.push(plain(
                mode,
                Pattern::Literal(self.text(&["-", "/", "*", "\""], 1..4).into()),
            ));
        }
        rules.extend(["-", "/", "*"].map(|text| plain(mode, Pattern::Literal(text.into()))));
        if self.chance(30) {
            let guards = ahead(self.pattern(1, true), self.rng.bool());
            rules.push(Rule { guards, priority: self.pick(&[0, 1]), ..plain(mode, word) });
        }
        // A skip that begins like a space and goes on differently.
        if self.chance(25) {
            let pattern = Pattern::Sequence(space.clone().into(), self.class().into());
            rules.push(Rule { effect: Effect::Skip, ..plain(mode, pattern) });
        }
        // A guard that its first byte does not decide.
        if self.chance(40) {
            let guards = ahead(Pattern::Literal(b"ab".into()), self.rng.bool());
            rules.push(Rule { guards, ..plain(mode, Pattern::Literal(b"-".into())) });
        }
        // A closer with a middle, which a test of its two ends does not settle.
        if self.chance(40) {
            let closer = Some(literal_closer(b"*-/"));
            rules.push(Rule { closer, priority: 1, ..plain(mode, Pattern::Literal(b"/*".into())) });
        }
        // Numbers, which masks settle at one digit only.
        if self.chance(40) {
            rules.push(plain(mode, Pattern::Plus(Pattern::Class("[0-9]").into())));
        }
        // A comment as a pattern, whose body is searched for two bytes at once.
        if self.chance(30) {
            let [open, close] = ["\"*", "*/"].map(|it| Box::new(Pattern::Literal(it.into())));
            rules.push(plain(mode, Pattern::Sequence(open, Pattern::Until(close).into())));
        }
        // A long attempt that fails from some starts and succeeds from others.
        if self.chance(50) {
            let run = Pattern::Plus(Pattern::Literal(self.pick(&["--", "---"]).into()).into());
            rules.push(plain(mode, Pattern::Sequence(run.into(), Pattern::Class(WORD).into())));
        }
        if self.chance(20) {
            rules.push(Rule {
                guards: Guards { context: 1, ..Guards::default() },
                ..plain(mode, space)
            });
        }
        rules
    }

    /// Rules for the mode `Main` that take some of the words, or begin like other rules.
    fn overlapping_rules(&mut self) -> Vec<Rule> {
        let mut patterns = Vec::new();
        // Keywords with spellings outside ASCII, as `(?i)` gives to `s` and `k`.
        for _ in 0..self.pick(&[0, 1, 3]) {
            let mut letter = || Pattern::Class(self.pick(&["[aAα]", "[bB]", "[cC©]"]));
            let tail = Pattern::Sequence(letter().into(), letter().into());
            patterns.push(Pattern::Sequence(letter().into(), tail.into()));
        }
        // Words of one length, and a literal that goes on after a space.
        if self.chance(30) {
            patterns.push(Pattern::Counted(Pattern::Class("[a-z]").into(), 2, Some(2)));
        }
        if self.chance(30) {
            patterns.push(Pattern::Literal(b"b a".into()));
        }
        // Literals that may fail after an opener, or after a guard that its first byte does not decide.
        patterns.extend(["/*_0", "-a_0"].map(|text| Pattern::Literal(text.into())));
        let ranked = patterns.into_iter().zip(3..);
        ranked.map(|(pattern, priority)| Rule { priority, ..plain(0, pattern) }).collect()
    }

    fn keyword(&mut self) -> String {
        let lengths = self.pick(&[(1, 4), (3, 9), (3, 9), (8, 11), (14, 19)]);
        let stem = self.pick(&["", "", "abcabcab"]);
        let mut text = format!("{stem}{}", self.text(&["a", "b", "c"], lengths.0..lengths.1));
        text.truncate(lengths.1);
        text
    }
}
