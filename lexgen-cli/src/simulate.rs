//! Lexing straight from the automaton that knows every rule, so that each token can be explained.

use crate::{closer::Closer, input::Input};
use lexgen_compiler::internal::{Compiled, DEAD, Transition};
use lexgen_runtime::{ErrorKind, ModeError, Span};
use std::collections::{BTreeMap, HashSet};

/// One match or error.
pub struct Step {
    pub span: Span,
    pub mode: usize,
    /// The rule that won.
    pub rule: Option<usize>,
    /// The effect of that rule, or of its `unterminated`.
    pub effect: Option<usize>,
    /// For a delimited token, what lies between the delimiters.
    pub body: Option<Span>,
    /// An error that is not the rule's own.
    pub error: Option<ErrorKind>,
    /// For each rule whose pattern matched: the end of its longest match, and whether its guards
    /// held there. One where they held is preferred.
    pub matches: BTreeMap<usize, (bool, usize)>,
}

pub struct Simulation<'a> {
    input: Input<'a>,
    pos: usize,
    /// The group of the previous token.
    previous: usize,
    mode: usize,
    stack: Vec<usize>,
    /// States and positions from which no longer match follows. They keep the scan linear.
    failures: HashSet<(u32, usize)>,
    finished: bool,
}

impl<'a> Simulation<'a> {
    /// The input must be UTF-8 if the lexer reads text.
    pub fn new(compiled: &'a Compiled, bytes: &'a [u8]) -> Self {
        let (input, (stack, failures)) = (Input { compiled, bytes }, Default::default());
        Self { input, pos: 0, previous: 0, mode: 0, stack, failures, finished: false }
    }

    /// Records the rules that match in a state, and returns the winner.
    fn contest(&self, state: u32, end: usize, step: &mut Step) -> Option<usize> {
        let Compiled { automaton, precedence, .. } = self.input.compiled;
        let mut winner = None;
        for rule in precedence.order(automaton.tags(state)) {
            let conditions = automaton.conditions(automaton.dfa.label(state), rule);
            let holds = conditions.iter().any(|guards| self.input.guards_hold(guards, end));
            let longest = step.matches.entry(rule).or_default();
            *longest = (holds, end).max(*longest);
            winner = winner.or(holds.then_some(rule));
        }
        winner
    }

    /// The start state for what comes before the position, from a list of them.
    fn start(&self, starts: &[[u32; 3]]) -> u32 {
        let before = self.input.before(self.pos, self.previous);
        starts[self.input.compiled.grammar.start_index(self.mode, before)][before.anchor as usize]
    }

    fn longest_match(&mut self, step: &mut Step) {
        let Compiled { automaton, machine, .. } = self.input.compiled;
        // Only the minimal machine knows at once when no match is possible any more.
        let [mut state, mut minimal] =
            [&automaton.starts, &machine.starts].map(|it| self.start(it));
        let (mut pos, mut overshoot) = (self.pos, Vec::new());
        while let Some((symbol, next)) = self.input.symbol(pos) {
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

    /// Takes the rest of a rule's token, and makes the rule's transition.
    fn finish(&mut self, rule: usize, step: &mut Step) -> Result<(), ErrorKind> {
        let grammar = &self.input.compiled.grammar;
        if let Some(closer) = Closer::new(self.input, rule, step.span.clone()) {
            let Some(span) = closer.find(step.span.end) else {
                (step.effect, step.span.end) = (closer.unterminated(), self.input.bytes.len());
                return step.effect.map(drop).ok_or(ErrorKind::Unterminated);
            };
            (step.body, step.span.end) = (Some(step.span.end..span.start), span.end);
        }
        step.effect = grammar.rules[rule].effect;
        let transition = step.effect.and_then(|it| grammar.effects[it].transition);
        transition.map_or(Ok(()), |it| self.transition(it).map_err(ErrorKind::Mode))
    }

    fn transition(&mut self, transition: Transition) -> Result<(), ModeError> {
        self.mode = match transition {
            Transition::Push(_) if self.stack.len() == self.input.compiled.grammar.mode_depth => {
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
        let Compiled { grammar, automaton, .. } = self.input.compiled;
        let (span, mode) = (self.pos..self.pos, self.mode);
        let mut step = Step {
            span,
            mode,
            rule: None,
            effect: None,
            body: None,
            error: None,
            matches: BTreeMap::new(),
        };
        if self.pos < self.input.bytes.len() {
            self.longest_match(&mut step);
        } else if !std::mem::replace(&mut self.finished, true) {
            let state = automaton.dfa.next(self.start(&automaton.starts), automaton.alphabet.eof());
            step.rule = self.contest(state, self.pos, &mut step);
            step.error =
                (step.rule.is_none() && !self.stack.is_empty()).then_some(ErrorKind::Unterminated);
        }
        if let Some(rule) = step.rule {
            step.error = self.finish(rule, &mut step).err();
        }
        // No action runs, so a `choose` rule is taken to give a token that no guard names.
        self.previous = match step.effect.map(|it| &grammar.effects[it]) {
            _ if step.error.is_some() => 0,
            Some(effect) if effect.chooses || !effect.may_skip => effect.group,
            _ => self.previous,
        };
        self.pos = step.span.end;
        (step.rule.is_some() || step.error.is_some()).then_some(step)
    }
}
