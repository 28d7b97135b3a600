//! What the texts of each rule are like, from one pass over the automaton.
//!
//! Each symbol is of some *sort*, such as a letter or a quote. Each state gets the *facts* that hold for at least one
//! of the texts that lead there, such as "has no quote". A rule gets the facts of all the states where it matches. So
//! if a rule lacks the fact "has no quote", every text of the rule has a quote.

use crate::automata::{Automaton, alphabet::Alphabet, dfa::DEAD};

// The sorts of symbol. Each is also the fact that a text has such a symbol.
const LETTER: u16 = 1;
const DIGIT: u16 = 1 << 1;
const SIGN: u16 = 1 << 2;
const DOT: u16 = 1 << 3;
const QUOTE: u16 = 1 << 4;
const OTHER_MARK: u16 = 1 << 5;
const SPACE: u16 = 1 << 6;
const OTHER_BLANK: u16 = 1 << 7;
const SORTS: u16 = (1 << 8) - 1;

const EMPTY: u16 = 1 << 8;
const NOT_EMPTY: u16 = 1 << 9;
/// The text has two symbols or more.
const LONG: u16 = 1 << 10;
/// The text is a sign.
const SIGNED: u16 = 1 << 11;
/// The text is a dot, perhaps after a sign.
const DOTTED: u16 = 1 << 12;
/// No number begins as the text does.
const NO_NUMBER: u16 = 1 << 13;
/// The text has no quote and no space, so it could be the prefix of a string.
const PREFIX: u16 = 1 << 14;
/// The text has a space before any quote.
const NO_STRING: u16 = 1 << 15;

/// Whether a character leaves no mark on the screen.
pub fn is_blank(c: char) -> bool {
    c.is_whitespace() || c.is_control() || c == '\u{FEFF}'
}

/// The facts of a set of texts.
#[derive(Clone, Copy, Default)]
pub(super) struct Texts(u16);

impl Texts {
    fn may(self, facts: u16) -> bool {
        self.0 & facts != 0
    }

    pub fn are_single(self) -> bool {
        !self.may(LONG)
    }

    pub fn are_blank(self) -> bool {
        !self.may(SORTS & !(SPACE | OTHER_BLANK))
    }

    pub fn are_punctuation(self) -> bool {
        !self.may(LETTER | DIGIT | SPACE | OTHER_BLANK)
    }

    /// A sign and a dot may come before the digit.
    pub fn begin_with_digit(self) -> bool {
        !self.may(EMPTY | SIGNED | DOTTED | NO_NUMBER)
    }

    /// A prefix with no space may come before the quote.
    pub fn begin_with_quote(self) -> bool {
        !self.may(PREFIX | NO_STRING)
    }

    pub fn may_have_letter(self) -> bool {
        self.may(LETTER)
    }

    pub fn may_have_space(self) -> bool {
        self.may(SPACE)
    }

    /// The facts of these texts with one more symbol, which is of one of some `sorts`.
    fn then(self, sorts: u16) -> u16 {
        let fact = |before: u16, next: u16, fact: u16| {
            if self.may(before) && sorts & next != 0 { fact } else { 0 }
        };
        (self.0 & (SORTS | NO_NUMBER | NO_STRING))
            | sorts
            | NOT_EMPTY
            | fact(NOT_EMPTY, SORTS, LONG)
            | fact(EMPTY, SIGN, SIGNED)
            | fact(EMPTY | SIGNED, DOT, DOTTED)
            | fact(EMPTY, !(DIGIT | DOT | SIGN), NO_NUMBER)
            | fact(SIGNED, !(DIGIT | DOT), NO_NUMBER)
            | fact(DOTTED, !DIGIT, NO_NUMBER)
            | fact(PREFIX, !(QUOTE | SPACE), PREFIX)
            | fact(PREFIX, SPACE, NO_STRING)
    }
}

fn sort(c: char) -> u16 {
    match c {
        '+' | '-' => SIGN,
        '.' => DOT,
        '"' | '\'' | '`' | '“' | '„' | '‘' | '«' | '「' => QUOTE,
        ' ' => SPACE,
        _ if is_blank(c) => OTHER_BLANK,
        _ if c.is_numeric() => DIGIT,
        _ if c.is_alphabetic() => LETTER,
        _ => OTHER_MARK,
    }
}

/// By class, the sorts of its symbols in ASCII. A class with none of those is judged by one sample.
fn sorts_of_classes(alphabet: &Alphabet, is_text: bool) -> Vec<u16> {
    let mut sorts = vec![0; alphabet.count];
    for byte in 0..0x80_u8 {
        sorts[alphabet.class(byte.into())] |= sort(byte.into());
    }
    for (class, own) in sorts.iter_mut().enumerate().filter(|it| *it.1 == 0) {
        *own = match alphabet.sample(class) {
            None => OTHER_BLANK,
            Some(symbol) if is_text => char::from_u32(symbol).map_or(OTHER_MARK, sort),
            Some(_) => LETTER,
        };
    }
    sorts
}

/// The facts of each rule.
pub(super) fn of_rules(automaton: &Automaton) -> Vec<Texts> {
    let Automaton { grammar, dfa, alphabet, .. } = automaton;
    let sorts = sorts_of_classes(alphabet, grammar.text);
    let mut by_state = vec![Texts::default(); dfa.state_count()];
    let mut pending = automaton.unguarded_starts.clone();
    pending.iter().for_each(|&start| by_state[start as usize] = Texts(EMPTY | PREFIX));
    // A state comes again only if it has gained a fact, so each state comes at most 16 times.
    while let Some(state) = pending.pop() {
        let own = by_state[state as usize];
        for (&next, &sorts) in dfa.row(state).iter().zip(&sorts).filter(|it| *it.0 != DEAD) {
            let (facts, known) = (own.then(sorts), &mut by_state[next as usize].0);
            if facts & !*known != 0 {
                *known |= facts;
                pending.push(next);
            }
        }
    }
    let mut by_rule = vec![Texts::default(); grammar.rules.len()];
    for (state, texts) in (0..).zip(by_state).filter(|it| it.1.0 != 0) {
        for &rule in automaton.tags(state) {
            by_rule[rule as usize].0 |= texts.0;
        }
    }
    by_rule
}
