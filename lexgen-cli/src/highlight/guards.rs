//! Guards, as lookaheads and lookbehinds. Neither can see another line.

use super::classes::{self, NEVER};
use super::letters::{Converted, NEWLINE};
use super::regex::{Made, Paths, TooLarge, any_of};
use super::walks::{Explored, last_letters, live};
use lexgen_compiler::internal::Anchor;
use lexgen_compiler::internal::automata::automata::{Automaton, behind::Before};
use lexgen_compiler::internal::automata::grammar::Guard;
use regex_syntax::hir::ClassUnicode;

pub struct Guards {
    /// By lookahead, a regex for its texts.
    lookaheads: Vec<Made>,
    /// Each sort of surroundings. For each group of previous tokens there is the start of the input, the start of a
    /// line, and then mid-line after each group of characters.
    pub surroundings: Vec<Before>,
    /// By group of characters, its members other than LF.
    characters: Vec<ClassUnicode>,
    /// By group of previous tokens, the characters that stand for such a token. The first group has none.
    endings: Vec<ClassUnicode>,
}

impl Guards {
    pub fn new(automaton: &Automaton, main: &Converted) -> Self {
        let lookahead = |start: &u32| {
            let next = |state, letter| {
                live(&main.dfa, state, letter).filter(|_| main.dfa.label(state) == 0)
            };
            let shortest = Explored::new(&[*start], main.dfa.classes, next);
            let exit = |state| Ok((main.dfa.label(shortest.node(state)) != 0).then(String::new));
            Paths::bounded(&shortest.dfa, &main.letters, &shortest.starts[0]).regex(exit)
        };
        let lookaheads = automaton.lookahead_starts.iter().map(lookahead).collect();

        let Automaton { behind, alphabet, grammar, .. } = automaton;
        let Converted { dfa, letters } = Converted::new(&behind.dfa, alphabet, grammar.text);
        let group = |letter| dfa.label(dfa.next(behind.start(), letter)) as usize;
        let members =
            |wanted| letters.union((NEWLINE + 1..dfa.classes).filter(|&it| group(it) == wanted));
        let characters: Vec<_> = (0..behind.group_count()).map(members).collect();

        let mut places = vec![(Anchor::InputStart, 0), (Anchor::LineStart, group(NEWLINE))];
        places.extend((0..characters.len()).map(|group| (Anchor::Anywhere, group)));
        let after = |previous| {
            places.iter().map(move |&(anchor, group)| Before { previous, anchor, group })
        };
        let surroundings = (0..grammar.groups()).flat_map(after).collect();
        Self { lookaheads, surroundings, characters, endings: endings(automaton, main) }
    }

    /// Whether some `followed_by` guards can hold. An editor ends every line with an LF, so `eof` never follows.
    pub fn can_hold(&self, guards: &[Guard]) -> bool {
        guards.iter().all(|it| it.negated || !matches!(self.lookaheads[it.pattern], Ok(None)))
    }

    /// A lookahead that holds if all of some `followed_by` guards do.
    pub fn lookahead(&self, guards: &[Guard]) -> Result<String, TooLarge> {
        let one = |guard: &Guard| {
            Ok(match (self.lookaheads[guard.pattern].clone()?, guard.negated) {
                (None, true) => String::new(),
                (None, false) => NEVER.into(),
                (Some(regex), true) => format!("(?!{regex})"),
                (Some(regex), false) => format!("(?={regex})"),
            })
        };
        guards.iter().map(one).collect()
    }

    /// A lookbehind that holds in those of the `surroundings` that are marked.
    pub fn lookbehind(&self, marked: &[bool]) -> String {
        let by_previous: Vec<_> = marked.chunks(2 + self.characters.len()).collect();
        if by_previous.iter().all(|it| *it == by_previous[0]) {
            return self.at_places(by_previous[0]);
        }
        let possible = by_previous.iter().enumerate().filter(|it| it.1.contains(&true));
        any_of(possible.map(|(previous, places)| self.after(previous) + &self.at_places(places)))
    }

    fn at_places(&self, marked: &[bool]) -> String {
        if !marked.contains(&false) {
            return String::new();
        }
        let start = match marked[..2] {
            [true, true] => Some("^"),
            [true, false] => Some(r"\A"),
            [false, true] => Some(r"(?!\A)^"),
            _ => None,
        };
        let groups = self.characters.iter().zip(&marked[2..]).filter(|it| *it.1);
        let set = ClassUnicode::new(groups.flat_map(|it| it.0.iter().copied()));
        let mid_line = (!set.ranges().is_empty()).then(|| format!("(?<={})", classes::print(&set)));
        any_of(start.map(String::from).into_iter().chain(mid_line))
    }

    /// A regex cannot see the previous token. So it goes by the last character, which one space may follow.
    fn after(&self, previous: usize) -> String {
        let (sign, sets) = if previous == 0 {
            ('!', &self.endings[..])
        } else {
            ('=', &self.endings[previous..=previous])
        };
        let last =
            classes::print(&ClassUnicode::new(sets.iter().flat_map(|it| it.iter().copied())));
        if last == NEVER {
            format!("(?{sign}{NEVER})")
        } else {
            format!("(?<{sign}{last}|{last} )")
        }
    }
}

/// By group of previous tokens, the visible characters that such a token can end with. Each counts for one group only.
fn endings(automaton: &Automaton, Converted { dfa, letters }: &Converted) -> Vec<ClassUnicode> {
    let grammar = &automaton.grammar;
    let group_of =
        |tag: &u32| Some(grammar.effects[grammar.rules.get(*tag as usize)?.effect?].group);
    let mut taken = vec![false; letters.count()];
    let of_group = |group: usize| {
        let ends =
            |state| group > 0 && automaton.tags(state).iter().any(|it| group_of(it) == Some(group));
        let is_free = |&letter: &usize| {
            !letters.is_blank(letter) && !std::mem::replace(&mut taken[letter], true)
        };
        letters.union(last_letters(dfa, ends).into_iter().filter(is_free))
    };
    (0..grammar.groups()).map(of_group).collect()
}
