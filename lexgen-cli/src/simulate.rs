//! Lexing straight from the automaton that knows every rule, so that each token can be explained.

use crate::closer::through_closer;
use lexgen_compiler::internal::{Automaton, Compiled, DEAD, Transition};
use lexgen_runtime::{ErrorKind, ModeError, Span};
use std::collections::{BTreeMap, HashSet};

/// One match or error.
pub struct Step {
    pub span: Span,
    pub mode: usize,
    /// The rule that won.
    pub rule: Option<usize>,
    /// For a delimited token, what lies between the delimiters.
    pub body: Option<Span>,
    /// An error that is not the rule's own.
    pub error: Option<ErrorKind>,
    /// For each rule whose pattern matched: the end of its longest match, and whether its guards
    /// held there. One where they held is preferred.
    pub matches: BTreeMap<usize, (bool, usize)>,
}

pub struct Simulation<'a> {
    compiled: &'a Compiled,
    input: &'a [u8],
    pos: usize,
    mode: usize,
    stack: Vec<usize>,
    /// States and positions from which no longer match follows. They keep the scan linear.
    failures: HashSet<(u32, usize)>,
    finished: bool,
}

impl<'a> Simulation<'a> {
    /// The input must be UTF-8 if the lexer reads text.
    pub fn new(compiled: &'a Compiled, input: &'a [u8]) -> Self {
        let (stack, failures) = Default::default();
        Self { compiled, input, pos: 0, mode: 0, stack, failures, finished: false }
    }

    /// The symbol at `pos`, and the position after it.
    fn symbol(&self, pos: usize) -> Option<(u32, usize)> {
        let first = *self.input.get(pos)?;
        if !self.compiled.grammar.text {
            return Some((first.into(), pos + 1));
        }
        let end = pos + first.leading_ones().max(1) as usize;
        let c = str::from_utf8(self.input.get(pos..end)?).ok()?.chars().next()?;
        Some((c.into(), end))
    }

    fn follows(&self, lookahead: usize, mut pos: usize) -> bool {
        let Automaton { dfa, alphabet, lookahead_starts, .. } = &self.compiled.automaton;
        let mut state = lookahead_starts[lookahead];
        while state != DEAD && dfa.label(state) == 0 {
            let Some((symbol, next)) = self.symbol(pos) else {
                return dfa.label(dfa.next(state, alphabet.eof())) != 0;
            };
            (state, pos) = (dfa.next(state, alphabet.class(symbol)), next);
        }
        state != DEAD
    }

    /// Records the rules that match in a state, and returns the winner.
    fn contest(&self, state: u32, end: usize, step: &mut Step) -> Option<usize> {
        let Compiled { grammar, automaton, precedence, .. } = self.compiled;
        let mut winner = None;
        for rule in precedence.order(automaton.tags(state)) {
            let holds = grammar.rules[rule]
                .guards
                .iter()
                .all(|it| self.follows(it.pattern, end) != it.negated);
            let longest = step.matches.entry(rule).or_default();
            *longest = (holds, end).max(*longest);
            winner = winner.or(holds.then_some(rule));
        }
        winner
    }

    /// The start state for what comes before the position, from a list of them.
    fn start(&self, starts: &[[u32; 3]]) -> u32 {
        let Compiled { grammar, automaton, .. } = self.compiled;
        let before = &self.input[..self.pos];
        let context = match (before.last(), self.input.get(self.pos)) {
            (None, _) => 2,
            (Some(b'\r'), Some(b'\n')) => 0,
            (Some(b'\n' | b'\r'), _) => 1,
            _ => 0,
        };
        let last = grammar.decode(&before[before.len().saturating_sub(4)..]);
        let group = automaton.behind.group(&automaton.alphabet, last.into_iter());
        starts[group * grammar.modes.len() + self.mode][context]
    }

    fn longest_match(&mut self, step: &mut Step) {
        let Compiled { automaton, machine, .. } = self.compiled;
        // Only the minimal machine knows at once when no match is possible any more.
        let [mut state, mut minimal] =
            [&automaton.starts, &machine.starts].map(|it| self.start(it));
        let (mut pos, mut overshoot) = (self.pos, Vec::new());
        while let Some((symbol, next)) = self.symbol(pos) {
            state = automaton.dfa.next(state, automaton.alphabet.class(symbol));
            minimal = machine.dfa.next(minimal, machine.alphabet.class(symbol));
            if minimal == DEAD {
                if pos == self.pos {
                    step.span.end = next;
                }
                break;
            }
            pos = next;
            match self.contest(state, pos, step) {
                Some(winner) => {
                    (step.rule, step.span.end) = (Some(winner), pos);
                    overshoot.clear();
                }
                None if step.rule.is_none() => step.span.end = pos,
                None if self.failures.contains(&(state, pos)) => break,
                None => overshoot.push((state, pos)),
            }
        }
        self.failures.extend(overshoot);
        step.error = step.rule.is_none().then_some(ErrorKind::Unexpected);
    }

    /// Takes the rest of a delimited token. Gives `None` if the input ends first.
    fn close(&self, rule: usize, step: &mut Step) -> Option<()> {
        let Compiled { grammar, captures, .. } = self.compiled;
        let opener = step.span.clone();
        let Some(literals) = captures[rule].literals(grammar, rule, &self.input[opener.clone()])
        else {
            return Some(());
        };
        let len = through_closer(&literals, &self.input[opener.end..]);
        step.span.end = len.map_or(self.input.len(), |len| opener.end + len);
        step.body = len.map(|_| opener.end..step.span.end - literals.close.len());
        len.map(drop)
    }

    fn transition(&mut self, transition: Transition) -> Result<(), ModeError> {
        self.mode = match transition {
            Transition::Push(_) if self.stack.len() == self.compiled.grammar.mode_depth => {
                return Err(ModeError::Overflow);
            }
            Transition::Push(mode) => {
                self.stack.push(self.mode);
                mode
            }
            Transition::Pop => self.stack.pop().ok_or(ModeError::Underflow)?,
            Transition::Goto(mode) => mode,
        };
        Ok(())
    }
}

impl Iterator for Simulation<'_> {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        let Compiled { grammar, automaton, .. } = self.compiled;
        let (span, mode) = (self.pos..self.pos, self.mode);
        let mut step =
            Step { span, mode, rule: None, body: None, error: None, matches: BTreeMap::new() };
        if self.pos < self.input.len() {
            self.longest_match(&mut step);
        } else if !std::mem::replace(&mut self.finished, true) {
            let state = automaton.dfa.next(self.start(&automaton.starts), automaton.alphabet.eof());
            step.rule = self.contest(state, self.pos, &mut step);
            step.error =
                (step.rule.is_none() && !self.stack.is_empty()).then_some(ErrorKind::Unterminated);
        }
        if let Some(rule) = step.rule {
            let effect = grammar.rules[rule].effect.map(|effect| &grammar.effects[effect]);
            step.error = match (self.close(rule, &mut step), effect.and_then(|it| it.transition)) {
                (None, _) => Some(ErrorKind::Unterminated),
                (_, transition) => {
                    transition.and_then(|it| self.transition(it).err()).map(ErrorKind::Mode)
                }
            };
        }
        self.pos = step.span.end;
        (step.rule.is_some() || step.error.is_some()).then_some(step)
    }
}
