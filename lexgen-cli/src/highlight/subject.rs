//! The lexer that a grammar is made for.

use super::guards::Guards;
use super::letters::Converted;
use lexgen_compiler::internal::automata::roles::Roles;
use lexgen_compiler::internal::{Compiled, Effect, Grammar, Transition};
use std::cell::RefCell;
use std::collections::BTreeSet;

pub struct Subject<'a> {
    pub compiled: &'a Compiled,
    pub grammar: &'a Grammar,
    pub roles: Roles<'a>,
    /// The automaton that knows every rule.
    pub main: Converted,
    pub guards: Guards,
    /// The mode that stands for `Main`.
    pub first_mode: usize,
    /// Each rule that the grammar cannot follow, with the reason.
    notes: RefCell<BTreeSet<(usize, String)>>,
}

impl<'a> Subject<'a> {
    pub fn new(compiled: &'a Compiled) -> Self {
        let Compiled { grammar, automaton, .. } = compiled;
        let main = Converted::new(&automaton.dfa, &automaton.alphabet, grammar.text);
        let (roles, guards) = (Roles::new(automaton), Guards::new(automaton, &main));
        let mut this = Self {
            compiled,
            grammar,
            roles,
            main,
            guards,
            first_mode: 0,
            notes: RefCell::default(),
        };
        if let Some((rule, mode)) = this.successor_of_main() {
            this.first_mode = mode;
            let name = &grammar.modes[mode];
            this.note(
                rule,
                &format!("only an action leaves `Main`, so the grammar starts in `{name}`"),
            );
        }
        this
    }

    pub fn effect(&self, rule: usize) -> Option<&'a Effect> {
        Some(&self.grammar.effects[self.grammar.rules[rule].effect?])
    }

    /// A rule's transition, with the first mode in the place of `Main`.
    pub fn transition(&self, rule: usize) -> Option<Transition> {
        Some(match self.effect(rule)?.transition? {
            Transition::Push(0) => Transition::Push(self.first_mode),
            Transition::Goto(0) => Transition::Goto(self.first_mode),
            other => other,
        })
    }

    pub fn note(&self, rule: usize, reason: &str) {
        self.notes.borrow_mut().insert((rule, reason.into()));
    }

    pub fn into_notes(self) -> BTreeSet<(usize, String)> {
        self.notes.into_inner()
    }

    /// In a language with indentation, `Main` may only measure a margin, and then hand over to another mode by an
    /// action. A grammar that stayed in `Main` would colour nothing. If `Main` is of that sort, this gives the rule
    /// with the action, and the largest mode that no transition enters.
    fn successor_of_main(&self) -> Option<(usize, usize)> {
        let Grammar { mode_rules, lineages, rules, .. } = self.grammar;
        if mode_rules[0].iter().any(|&rule| self.transition(rule).is_some()) {
            return None;
        }
        let rule = *mode_rules[0]
            .iter()
            .find(|&&rule| self.effect(rule).is_some_and(|it| it.steers || it.is_opaque))?;
        let mut is_taken = vec![false; mode_rules.len()];
        lineages.iter().flat_map(|it| &it.ancestors).for_each(|&mode| is_taken[mode] = true);
        for transition in (0..rules.len()).filter_map(|rule| self.transition(rule)) {
            if let Transition::Push(mode) | Transition::Goto(mode) = transition {
                is_taken[mode] = true;
            }
        }
        let is_candidate = |&mode: &usize| !is_taken[mode] && !lineages[mode].inherits(0);
        let mode = (1..mode_rules.len())
            .filter(is_candidate)
            .max_by_key(|&mode| mode_rules[mode].len())?;
        (mode_rules[mode].len() > 2 * mode_rules[0].len()).then_some((rule, mode))
    }
}
