//! A regex for each thing that can happen to the text at a position.
//!
//! A grammar sees one line at a time, so a token that spans lines is matched in *pieces*. A piece starts at the start
//! of a token or in some state of the mode's automaton. It ends with the token, with the line, or at a *stop*, which is
//! a state that `stops.rs` chooses.
//!
//! A grammar takes the first regex that matches, where a lexer takes the longest match. So each regex ends with a
//! lookahead that fails if a longer piece would match. At most one of the regexes then matches at any position.

use super::letters::NEWLINE;
use super::mode::{Ending, Label, Mode};
use super::regex::{Made, Paths, TooLarge, any_of, cannot_go_on};
use super::subject::Subject;
use super::walks::{Explored, edges, live, states};
use lexgen_compiler::internal::automata::grammar::Role;
use lexgen_compiler::internal::{DEAD, Dfa};
use std::cell::RefCell;
use std::collections::{BTreeSet, HashMap, HashSet};

/// What comes of a piece.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Outcome {
    /// The token ends. A keyword comes first, since the regex for names matches keywords too.
    Keyword,
    Token(Ending),
    /// The token goes on from this state, in the same line.
    Stop(u32),
    /// The token goes on from this state, in the next line.
    NextLine(u32),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Node {
    Start(u32),
    Inside(u32),
    /// The token ends with its line.
    Last(u32),
    Stop(u32),
    NextLine(u32),
}

pub struct Pieces<'a> {
    subject: &'a Subject<'a>,
    mode: &'a Mode,
    graph: Explored<Node>,
    /// The state from which the pieces go on with a token, unless they begin one.
    resumed: Option<u32>,
    /// The states in which a loop has to be bounded.
    risky: HashSet<u32>,
    /// By state, the lookahead that fails if a longer piece would match.
    lookaheads: RefCell<HashMap<u32, Result<String, TooLarge>>>,
}

impl<'a> Pieces<'a> {
    pub fn new(
        subject: &'a Subject<'a>,
        mode: &'a Mode,
        resumed: Option<u32>,
        stops: &[bool],
    ) -> Self {
        let next = |node, letter| {
            let (Node::Start(state) | Node::Inside(state)) = node else { return None };
            Some(match live(&mode.dfa, state, letter)? {
                next if letter == NEWLINE && resumed.is_none() && mode.ends_with_line(next) => {
                    Node::Last(next)
                }
                next if letter == NEWLINE => Node::NextLine(next),
                next if stops[next as usize] && Some(next) != resumed => Node::Stop(next),
                next => Node::Inside(next),
            })
        };
        let starts = resumed.as_ref().map_or(&mode.starts[..], std::slice::from_ref);
        let starts: Vec<_> = starts.iter().copied().map(Node::Start).collect();
        let graph = Explored::new(&starts, mode.dfa.classes, next);
        let mut this = Self {
            subject,
            mode,
            graph,
            resumed,
            risky: HashSet::new(),
            lookaheads: RefCell::default(),
        };
        if resumed.is_none() {
            this.risky = this.find_risks();
        }
        this
    }

    /// The number of transitions, which is a measure of the work for one regex.
    pub fn size(&self) -> usize {
        self.graph.dfa.transitions.len()
    }

    /// Each outcome that a piece can have.
    pub fn outcomes(&self) -> BTreeSet<Outcome> {
        states(&self.graph.dfa)
            .flat_map(|state| self.choices(state))
            .map(|(_, outcome)| outcome)
            .collect()
    }

    /// The regex for the pieces with some outcome. If a grammar `searches` for them, a failed attempt is repeated at
    /// the next character, so every loop is bounded.
    pub fn regex(&self, outcome: Outcome, searches: bool) -> Made {
        self.paths(&|state| searches || self.risky.contains(&state), |state| {
            let Some(condition) = self.condition(state, outcome)? else { return Ok(None) };
            Ok(Some(condition + &self.nothing_longer(state)?))
        })
    }

    /// The regex for the longest text that could have begun a piece, which is what a lexical error covers.
    pub fn unexpected(&self) -> Made {
        self.paths(&|_| false, |state| {
            Ok(match self.graph.node(state) {
                Node::Start(_) => None,
                _ => Some(cannot_go_on(&self.graph.dfa, &self.subject.main.letters, state)),
            })
        })
    }

    fn paths(&self, is_bounded: &dyn Fn(u32) -> bool, exit: impl FnMut(u32) -> Made) -> Made {
        let (Explored { dfa, starts, .. }, Subject { main, guards, .. }) =
            (&self.graph, self.subject);
        Paths {
            dfa,
            letters: &main.letters,
            starts,
            lookbehind: &|it| guards.lookbehind(it),
            is_bounded,
        }
        .regex(exit)
    }

    /// What a piece that ends in a state may be, each with the index of its choice in the state's label.
    fn choices(&self, state: u32) -> Vec<(usize, Outcome)> {
        let (label, is_empty) = match self.graph.node(state) {
            Node::Stop(state) => return vec![(0, Outcome::Stop(state))],
            Node::NextLine(state) => return vec![(0, Outcome::NextLine(state))],
            Node::Start(state) => (self.mode.label(state), true),
            Node::Inside(state) | Node::Last(state) => (self.mode.label(state), false),
        };
        let outcome = |ending: Ending| match self.resumed {
            _ if ending.role == Role::Keyword && ending.is_plain() => Outcome::Keyword,
            // The earlier pieces of this error have a colour already.
            Some(state) if ending.is_error => Outcome::Token(Ending {
                role: self.mode.likely_role(state),
                is_error: false,
                ..ending
            }),
            _ => Outcome::Token(Ending { is_error: false, ..ending }),
        };
        // An empty piece is needed only to change the mode.
        let choices =
            label.endings().enumerate().filter(|(_, ending)| !is_empty || !ending.is_plain());
        let keyword = (label.is_keyword && !is_empty).then_some((usize::MAX, Outcome::Keyword));
        keyword.into_iter().chain(choices.map(|(index, ending)| (index, outcome(ending)))).collect()
    }

    fn label(&self, state: u32) -> Option<&Label> {
        match self.graph.node(state) {
            Node::Start(state) | Node::Inside(state) | Node::Last(state) => {
                Some(self.mode.label(state))
            }
            Node::Stop(_) | Node::NextLine(_) => None,
        }
    }

    fn always_ends(&self, state: u32) -> bool {
        self.label(state).is_none_or(Label::always_matches)
    }

    /// A lookahead that holds if a piece that ends in a state has some outcome.
    fn condition(&self, state: u32, outcome: Outcome) -> Made {
        let choices = self.choices(state);
        let wanted: Vec<_> = choices.iter().filter(|it| it.1 == outcome).map(|it| it.0).collect();
        let label = match self.label(state) {
            _ if wanted.is_empty() => return Ok(None),
            Some(label)
                if wanted[0] != usize::MAX
                    && !(label.always_matches() && wanted.len() == label.choices.len()) =>
            {
                label
            }
            _ => return Ok(Some(String::new())),
        };
        let (mut options, mut none_before) = (Vec::new(), String::new());
        for (index, (guards, _)) in label.choices.iter().enumerate() {
            let holds = self.subject.guards.lookahead(guards)?;
            match wanted.contains(&index) {
                true => options.push(format!("{none_before}{holds}")),
                false => none_before += &format!("(?!{holds})"),
            }
        }
        Ok(Some(any_of(options)))
    }

    fn nothing_longer(&self, from: u32) -> Result<String, TooLarge> {
        let make = || {
            // A node is a state, and whether any text has been read.
            let next = |(state, is_later): (u32, bool), letter| {
                Some((
                    live(&self.graph.dfa, state, letter)
                        .filter(|_| !is_later || !self.always_ends(state))?,
                    true,
                ))
            };
            let onward = Explored::new(&[(from, false)], self.graph.dfa.classes, next);
            let is_bounded = &|it| self.risky.contains(&onward.node(it).0);
            let paths = Paths::bounded(&onward.dfa, &self.subject.main.letters, &onward.starts[0]);
            let longer = Paths { is_bounded, ..paths }.regex(|it| match onward.node(it) {
                (state, true) => self.any_outcome(state),
                (_, false) => Ok(None),
            });
            Ok(longer?.map_or(String::new(), |it| format!("(?!{it})")))
        };
        self.lookaheads.borrow_mut().entry(from).or_insert_with(make).clone()
    }

    /// A lookahead that holds if a piece can end in a state.
    fn any_outcome(&self, state: u32) -> Made {
        let Some(label) = self.label(state).filter(|it| !it.always_matches()) else {
            return Ok(Some(String::new()));
        };
        let options = label.choices.iter().map(|(guards, _)| self.subject.guards.lookahead(guards));
        let options: Vec<_> = options.collect::<Result<_, _>>()?;
        Ok((!options.is_empty()).then(|| any_of(options)))
    }

    /// With `"<"` and `"<" [^>]* ">"`, each token of `<<<<…` would read to the end of the line and then settle for one
    /// character. That needs two attempts that overlap and come to be in the same state. So this follows pairs of an
    /// earlier attempt, which finds no further match, and a later attempt, which has a match to settle for.
    fn find_risks(&self) -> HashSet<u32> {
        const MOST_PAIRS: usize = 100_000;
        let dfa: &Dfa = &self.graph.dfa;
        let is_endless = dfa.leads_to_cycle(|state| !self.always_ends(state));
        let is_open =
            |state: u32| state != DEAD && is_endless[state as usize] && !self.always_ends(state);
        let open = || states(dfa).filter(|&it| is_open(it));
        let mut pending: Vec<_> = open()
            .flat_map(|earlier| self.graph.starts.iter().map(move |&later| (earlier, later, false)))
            .collect();
        let mut seen = HashSet::new();
        while let Some(pair @ (earlier, later, has_match)) = pending.pop() {
            if seen.len() > MOST_PAIRS {
                return open().collect();
            }
            if seen.insert(pair) {
                let has_match =
                    has_match || self.label(later).is_some_and(|it| !it.choices.is_empty());
                let onward = edges(dfa, later)
                    .map(|(letter, later)| (dfa.next(earlier, letter), later, has_match));
                pending.extend(onward.filter(|it| is_open(it.0)));
            }
        }
        seen.into_iter()
            .filter(|&(earlier, later, has_match)| has_match && earlier == later)
            .map(|it| it.0)
            .collect()
    }
}
