//! The numbers that a rule with no action converts, and the texts that each can have.

use crate::warnings::search::{Example, Search, samples};
use crate::warnings::subject::{Scene, Subject};
use crate::warnings::written::Value;
use lexgen_automata::captures::START;
use lexgen_syntax::compact;

/// In the text of a search, this stands at each end of a capture.
const MARK: char = char::MAX;

/// How a number is converted.
#[derive(Clone)]
pub struct Reading {
    /// The name of a primitive type.
    pub ty: String,
    pub radix: u32,
    pub ignored: Vec<char>,
}

/// How far a text has come in the form `-1.5e-3`.
#[derive(Clone, Copy, PartialEq)]
enum Form {
    Empty,
    Sign,
    Zeros,
    Whole,
    Point,
    Fraction,
    Exponent,
    ExponentSign,
    Power,
    /// An ignored letter has come after the digits, so more digits would be run together with those.
    Suffix,
    Wrong,
}

impl Reading {
    pub fn is_float(&self) -> bool {
        self.ty.starts_with('f')
    }

    /// Whether a character can be a part of the number itself.
    pub fn knows(&self, symbol: char) -> bool {
        symbol.is_digit(self.radix)
            || "+-.".contains(symbol)
            || (self.is_float() && "eE".contains(symbol))
    }

    fn after(&self, form: Form, symbol: char) -> Form {
        use Form::*;
        if self.ignored.contains(&symbol) {
            let is_suffix = !is_separator(symbol) && matches!(form, Whole | Fraction | Power);
            return if is_suffix { Suffix } else { form };
        }
        match (form, symbol) {
            (Empty, '+') => Sign,
            (Empty, '-') if !self.ty.starts_with('u') => Sign,
            (Empty | Sign | Zeros, '0') => Zeros,
            (Empty | Sign | Zeros | Whole, _) if symbol.is_digit(self.radix) => Whole,
            _ if !self.is_float() => Wrong,
            (Empty | Sign, '.') => Point,
            (Zeros | Whole, '.') | (Point | Fraction, '0'..='9') => Fraction,
            (Zeros | Whole | Fraction, 'e' | 'E') => Exponent,
            (Exponent, '+' | '-') => ExponentSign,
            (Exponent | ExponentSign | Power, '0'..='9') => Power,
            _ => Wrong,
        }
    }

    /// The value of an integer.
    pub fn value(&self, text: &str) -> Option<i128> {
        i128::from_str_radix(&text.replace(&self.ignored[..], ""), self.radix).ok()
    }
}

/// Whether a character is one of those that group digits.
pub fn is_separator(symbol: char) -> bool {
    "_', ".contains(symbol) || !symbol.is_ascii()
}

/// A token's text, with the part of it that is converted.
pub struct Sample {
    pub text: String,
    pub before: String,
    pub digits: String,
}

/// One field that is a number.
pub struct Number<'a> {
    subject: &'a Subject<'a>,
    rule: usize,
    pub scene: Scene,
    pub capture: Option<usize>,
    /// The printable characters that the number's text is made of.
    pub symbols: Vec<char>,
    /// The conversion as it is written.
    pub reading: Reading,
}

/// The primitive number that a type is, perhaps in an `Option`. A macro cannot see through an alias.
fn primitive(value: &Value) -> Option<String> {
    let written = compact(&value.ty);
    let mut words: Vec<_> = written.split([':', '<', '>']).filter(|it| !it.is_empty()).collect();
    let name = words.pop().filter(|it| {
        let size = it
            .strip_prefix(['u', 'i'])
            .filter(|size| ["8", "16", "32", "64", "128", "size"].contains(size));
        size.is_some() || ["f32", "f64"].contains(it)
    })?;
    words
        .iter()
        .all(|it| ["Option", "option", "primitive", "std", "core"].contains(it))
        .then(|| name.into())
}

/// The numbers of a rule.
pub fn of<'a>(subject: &'a Subject<'a>, rule: usize) -> Vec<Number<'a>> {
    let (written, lowered) = (&subject.written.rules[rule], &subject.grammar.rules[rule]);
    let number = |value: &Value| {
        let ty = primitive(value)?;
        let mut scenes = subject.scenes_of(lowered.mode);
        let scene = scenes.find(|it| subject.automaton.behind.admits(it.before, lowered))?;
        let mut symbols = Vec::new();
        for &(first, last) in subject
            .sets(value.capture.map_or(&lowered.pattern, |it| &lowered.captures[it].texts))
            .into_iter()
            .flatten()
        {
            // `\d` has the digits of every script. Those give an error whether or not the rule takes them.
            let all = (first..=last.min(first.max(0x7E))).filter_map(char::from_u32);
            symbols.extend(all.filter(|it| {
                !it.is_control() && (it.is_ascii() || (subject.grammar.text && !it.is_numeric()))
            }));
            subject.allowance.spend(10);
        }
        symbols.sort_by_key(|&it| (it != '1', !it.is_ascii_digit(), !it.is_lowercase(), it));
        symbols.dedup();
        let reading =
            Reading { ty, radix: written.radix.unwrap_or(10), ignored: written.ignored.clone() };
        Some(Number { subject, rule, scene, capture: value.capture, symbols, reading })
    };
    let converts =
        written.action.is_none() && lowered.delimiter.is_none() && lowered.up_to.is_none();
    written.values.iter().filter(|_| converts).filter_map(number).collect()
}

impl Number<'_> {
    /// A shortest token of the rule whose number passes a test. `watcher` keeps a note about the number's text.
    pub fn find<N: Clone + PartialEq>(
        &self,
        first: N,
        watcher: impl Fn(&N, char) -> N,
        test: impl Fn(&N, &Sample) -> bool,
    ) -> Option<Sample> {
        let Self { subject, rule, scene, .. } = *self;
        let extraction = self.capture.map(|it| &subject.stages.captures[rule].extractions[it]);
        let search = match extraction {
            None => subject.search_over(&[scene.state], self.symbols.iter().copied()),
            Some(it) => {
                let own =
                    self.symbols.iter().map(|&symbol| (symbol, it.alphabet.class(symbol.into())));
                let mut symbols: Vec<_> = own.chain(samples(&it.alphabet)).collect();
                symbols.push((MARK, it.alphabet.eof()));
                Search::new(&it.dfa, &[START], symbols.into(), subject.allowance)
            }
        };
        // The note also counts the marks. A number that is the whole token has no marks, and begins at once.
        let watcher = |(marks, note): &(u8, N), symbol| match marks {
            _ if symbol == MARK => Some((marks + 1, note.clone())),
            1 => self.symbols.contains(&symbol).then(|| (1, watcher(note, symbol))),
            _ => Some((*marks, note.clone())),
        };
        search.noting((u8::from(extraction.is_none()), first), watcher).find_map(|example| {
            let Example { text, state, note: (marks, note), .. } = example;
            let is_match = extraction.map_or_else(
                || subject.matches(rule, state),
                |it| marks == 2 && it.dfa.label(state) != 0,
            );
            let parts: Vec<_> = is_match.then(|| text.split(MARK).collect())?;
            let (before, digits) =
                if let [before, digits, _] = parts[..] { (before, digits) } else { ("", &*text) };
            let sample =
                Sample { text: parts.concat(), before: before.into(), digits: digits.into() };
            (test(&note, &sample) && subject.trial(scene, &sample.text).is_all(rule))
                .then_some(sample)
        })
    }

    /// A shortest token of the rule.
    pub fn shortest(&self) -> Option<Sample> {
        self.find((), |(), _| (), |(), _| true)
    }

    /// A token whose number a reading converts, or else one whose number it cannot convert whatever the size.
    pub fn converted(&self, reading: &Reading, succeeds: bool) -> Option<Sample> {
        use Form::*;
        // The note also says whether the last character is ignored, and whether it is a digit.
        let watcher = |&(form, ..): &(Form, bool, bool), symbol: char| {
            (
                reading.after(form, symbol),
                reading.ignored.contains(&symbol),
                symbol.is_ascii_digit(),
            )
        };
        let find = |ends_in_digit: bool| {
            self.find((Empty, false, false), watcher, |&(form, is_ignored, is_digit), sample| {
                let converts = match form {
                    Zeros | Whole | Fraction | Power | Suffix => true,
                    Wrong => reading.is_float() && sample.digits.parse::<f64>().is_ok(),
                    // `0b_` lacks its digits, which is rightly an error.
                    _ if is_ignored => return false,
                    _ => false,
                };
                converts == succeeds && (is_digit || !ends_in_digit)
            })
        };
        // `1_1` is a better example than `1_`.
        find(false).map(|shortest| find(true).unwrap_or(shortest))
    }
}
