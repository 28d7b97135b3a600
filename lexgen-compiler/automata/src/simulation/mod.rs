//! Lexing straight from the automaton that knows every rule, so that each token can be explained.
//!
//! `lexgen run` prints the result, and a warning uses it to show what the lexer makes of an example. No action runs.

mod closer;
mod input;

use crate::automata::{Automaton, behind::Before, dfa::DEAD};
use crate::captures::Captures;
use crate::conflicts::Precedence;
use crate::grammar::{Anchor, Transition};
use crate::machine::Machine;
use closer::Closer;
use input::Input;
use std::collections::{BTreeMap, HashSet};

type Span = std::ops::Range<usize>;

/// What the stages have made of a grammar with no mistakes.
#[derive(Clone, Copy)]
pub struct Stages<'a> {
    /// The automaton that knows every rule that matches.
    pub automaton: &'a Automaton,
    /// The captures of each rule. The list may be empty if no rule has a capture or a closer.
    pub captures: &'a [Captures],
    /// How ties between rules are settled.
    pub precedence: &'a Precedence,
    /// The minimal automaton that knows only the winners.
    pub machine: &'a Machine,
}

/// An error that is not a rule's own. The runtime has an error of the same name for each.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Fault {
    /// No rule matches.
    Unexpected,
    /// The input ends inside a delimited token, or in a pushed mode.
    Unterminated,
    /// A `push` finds the stack full.
    Overflow,
    /// A `pop` finds the stack empty.
    Underflow,
}

/// One match or error.
pub struct Step {
    /// Its bytes in the input.
    pub span: Span,
    /// The mode in which it begins.
    pub mode: usize,
    /// The rule that won.
    pub rule: Option<usize>,
    /// The effect of that rule, or of its `unterminated`.
    pub effect: Option<usize>,
    /// For a delimited token, what lies between the delimiters.
    pub body: Option<Span>,
    /// An error that is not the rule's own.
    pub error: Option<Fault>,
    /// For each rule whose pattern matched: the end of its longest match, and whether its guards
    /// held there. One where they held is preferred.
    pub matches: BTreeMap<usize, (bool, usize)>,
}

/// An iterator over the steps of lexing one input.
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
    pub fn new(stages: Stages<'a>, bytes: &'a [u8]) -> Self {
        Self::resume(stages, bytes, 0, Before { previous: 0, anchor: Anchor::InputStart, group: 0 })
    }

    /// Lexes `bytes` as the rest of a longer input, from some `mode` and with an empty mode stack.
    pub fn resume(stages: Stages<'a>, bytes: &'a [u8], mode: usize, before: Before) -> Self {
        let (input, (stack, failures)) =
            (Input { stages, bytes, start: before }, Default::default());
        Self { input, pos: 0, previous: before.previous, mode, stack, failures, finished: false }
    }

    /// Records the rules that match in a state, and returns the winner.
    fn contest(&self, state: u32, end: usize, step: &mut Step) -> Option<usize> {
        let Stages { automaton, precedence, .. } = self.input.stages;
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
        starts[self.input.grammar().start_index(self.mode, before)][before.anchor as usize]
    }

    fn longest_match(&mut self, step: &mut Step) {
        let Stages { automaton, machine, .. } = self.input.stages;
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
        step.error = step.rule.is_none().then_some(Fault::Unexpected);
    }

    /// Takes the rest of a rule's token, and makes the rule's transition.
    fn finish(&mut self, rule: usize, step: &mut Step) -> Result<(), Fault> {
        let grammar = self.input.grammar();
        if let Some(closer) = Closer::new(self.input, rule, step.span.clone()) {
            let Some(span) = closer.find(step.span.end) else {
                (step.effect, step.span.end) = (closer.unterminated(), self.input.bytes.len());
                return step.effect.map(drop).ok_or(Fault::Unterminated);
            };
            (step.body, step.span.end) = (Some(step.span.end..span.start), span.end);
        }
        step.effect = grammar.rules[rule].effect;
        let transition = step.effect.and_then(|it| grammar.effects[it].transition);
        transition.map_or(Ok(()), |it| self.transition(it))
    }

    fn transition(&mut self, transition: Transition) -> Result<(), Fault> {
        self.mode = match transition {
            Transition::Push(_) if self.stack.len() == self.input.grammar().mode_depth => {
                return Err(Fault::Overflow);
            }
            Transition::Push(mode) => {
                self.stack.push(self.mode);
                mode
            }
            Transition::Pop => self.stack.pop().ok_or(Fault::Underflow)?,
            Transition::Goto(mode) => mode,
        };
        Ok(())
    }
}

impl Iterator for Simulation<'_> {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        let (grammar, automaton) = (self.input.grammar(), self.input.stages.automaton);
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
                (step.rule.is_none() && !self.stack.is_empty()).then_some(Fault::Unterminated);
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
