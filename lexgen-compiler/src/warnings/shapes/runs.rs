//! Rules whose match can end with any number of some characters, as names, operators and plain text can.

use crate::warnings::search::Example;
use crate::warnings::spelling::members;
use crate::warnings::subject::{Scene, Subject};
use lexgen_automata::automata::dfa::DEAD;
use std::collections::HashSet;

pub struct Run {
    pub rule: usize,
    pub scene: Scene,
    /// A shortest text of the rule after which the run can go on, and the state after that text.
    pub text: String,
    pub state: u32,
    /// A character that leads from that state back to the same state.
    pub filler: char,
}

/// A rule has at most one run for each filler. For example, `\s+|#.*` has two runs.
pub fn all(subject: &Subject<'_>) -> Vec<Run> {
    let (mut runs, mut seen) = (Vec::new(), HashSet::new());
    for &Example { ref text, start, state, .. } in &subject.examples {
        let Some(last) = text.chars().next_back() else { continue };
        let loops = |symbol: &char| subject.next(state, *symbol) == state;
        let Some(filler) = ['x', last, '+', '='].into_iter().find(loops) else { continue };
        // A rule that takes letters has its run where those lead, and not after some special letter such as an `e`.
        for rule in
            subject.rules(state).filter(|&it| filler == 'x' || !subject.takes(it, state, "xx"))
        {
            if seen.insert((rule, filler)) && subject.grammar.rules[rule].delimiter.is_none() {
                runs.push(Run {
                    rule,
                    scene: subject.scenes[start],
                    text: text.clone(),
                    state,
                    filler,
                });
            }
        }
    }
    runs
}

impl Run {
    /// Whether the rule can go on with a symbol from some state.
    fn takes(&self, subject: &Subject<'_>, state: u32, symbol: char) -> bool {
        let state = subject.next(state, symbol);
        state != DEAD
            && (subject.matches(self.rule, state)
                || subject.matches(self.rule, subject.next(state, self.filler)))
    }

    /// Whether the run can hold a symbol.
    pub fn holds(&self, subject: &Subject<'_>, symbol: char) -> bool {
        self.takes(subject, self.state, symbol)
    }

    /// The ASCII characters that the run can hold.
    pub fn members(&self, subject: &Subject<'_>) -> String {
        subject.allowance.spend(500);
        ('\0'..='\x7F').filter(|&it| self.holds(subject, it)).collect()
    }

    /// Advice that makes the run end before each of some markers, with `up_to`.
    pub fn cure(&self, subject: &Subject<'_>, markers: &[String]) -> String {
        let Self { rule, scene, filler, .. } = *self;
        let inside = self.members(subject);
        let outside: String = ('\0'..='\x7F').filter(|&it| !inside.contains(it)).collect();
        let beyond_ascii = subject.automaton.alphabet.runs().filter(|it| it.1 > 0x7F);
        let others = beyond_ascii.filter_map(|it| char::from_u32(it.0.max(0x80)));
        let others: Vec<_> = others.map(|it| self.holds(subject, it)).collect();
        let end = if !others.contains(&true) {
            Some(subject.open_regex(&format!("[^{}]", members(&inside))))
        } else if !others.contains(&false) {
            match outside.len() {
                0 => None,
                1 => Some(subject.literal(&outside)),
                _ => Some(subject.regex(&format!("[{}]", members(&outside)))),
            }
        } else {
            Some(format!("any - {}", subject.written.rules[rule].pattern.as_prefix()))
        };
        let marker = |text: &String| {
            let is_folded = *text != text.to_ascii_uppercase()
                && !subject.takes(
                    rule,
                    self.state,
                    &format!("{}{filler}", text.to_ascii_uppercase()),
                );
            if is_folded {
                format!("nocase({})", subject.literal(text))
            } else {
                subject.literal(text)
            }
        };
        let all: Vec<_> = end.into_iter().chain(markers.iter().map(marker)).collect();
        let up_to = format!("up_to({})", all.join(" | "));

        let may_begin = |symbol| {
            self.takes(subject, scene.state, symbol) || markers.contains(&symbol.to_string())
        };
        let is_whole = ('\0'..='\x7F').all(|it| may_begin(it) == inside.contains(it));
        if is_whole && subject.grammar.rules[rule].captures.is_empty() {
            format!("write the pattern as `{up_to}`")
        } else {
            format!("write the repeated part of the pattern as `{up_to}`")
        }
    }
}
