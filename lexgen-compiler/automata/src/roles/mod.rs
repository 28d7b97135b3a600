//! The role of each rule, which says how an editor shows the rule's text.
//!
//! A rule has the role that it asks for. Any other rule gets a role from what its texts are like. `lexgen highlight`
//! reads the roles directly, and `lexgen-server` reads them through the [`Table`] in generated code.

mod table;
mod texts;
mod variety;

pub use table::Table;
pub use texts::is_blank;

use crate::automata::Automaton;
use crate::grammar::{Effect, Grammar, Role, Rule, Transition};
use texts::Texts;
use variety::Variety;

/// The roles of a grammar's rules.
pub struct Roles<'a> {
    grammar: &'a Grammar,
    /// By rule, its role outside the modes for strings.
    usual: Vec<Role>,
    /// By rule, what its texts are like.
    texts: Vec<Texts>,
    /// By mode, whether only the openers of strings enter it.
    is_string: Vec<bool>,
}

impl<'a> Roles<'a> {
    /// Works out the roles.
    pub fn new(automaton: &'a Automaton) -> Self {
        let (grammar, texts) = (&*automaton.grammar, texts::of_rules(automaton));
        let mut variety = Variety::new(grammar);
        let role = |(rule, texts): (&Rule, &Texts)| {
            rule.highlight.unwrap_or_else(|| choose(grammar, rule, *texts, &mut variety))
        };
        let usual: Vec<_> = grammar.rules.iter().zip(&texts).map(role).collect();

        let mut is_string = vec![None; grammar.modes.len()];
        for (rule, &role) in grammar.rules.iter().zip(&usual) {
            if let Some(Transition::Push(mode) | Transition::Goto(mode)) = transition(grammar, rule)
                && mode != rule.mode
            {
                *is_string[mode].get_or_insert(mode != 0) &= role == Role::String;
            }
        }
        let is_string = is_string.into_iter().map(|it| it == Some(true)).collect();
        Self { grammar, usual, texts, is_string }
    }

    /// The role of a rule in a mode that has the rule.
    pub fn of(&self, mode: usize, index: usize) -> Role {
        let rule = &self.grammar.rules[index];
        // A rule that pushes, such as one for `${`, opens something inside the string.
        let is_text = self.is_string[mode]
            && rule.highlight.is_none()
            && !effect(self.grammar, rule).is_some_and(|it| it.is_error)
            && !matches!(transition(self.grammar, rule), Some(Transition::Push(_)));
        if is_text { Role::String } else { self.usual[index] }
    }
}

fn effect<'a>(grammar: &'a Grammar, rule: &Rule) -> Option<&'a Effect> {
    Some(&grammar.effects[rule.effect?])
}

fn transition(grammar: &Grammar, rule: &Rule) -> Option<Transition> {
    effect(grammar, rule)?.transition
}

/// The role of a rule that asks for none. The `texts` of a delimited rule are those of its opener.
fn choose(grammar: &Grammar, rule: &Rule, texts: Texts, variety: &mut Variety<'_>) -> Role {
    let (effect, is_delimited) = (effect(grammar, rule), rule.delimiter.is_some());
    // A quote that opens nothing is an operator, as in Lisp.
    let is_lone = texts.are_single() && !is_delimited && transition(grammar, rule).is_none();
    if effect.is_some_and(|it| it.is_error) {
        Role::None
    } else if effect.is_none_or(|it| it.may_skip && !it.chooses) {
        if texts.are_blank() && !is_delimited { Role::None } else { Role::Comment }
    } else if texts.begin_with_digit() {
        Role::Number
    } else if texts.begin_with_quote() && !is_lone {
        Role::String
    } else if is_delimited {
        Role::None
    } else if texts.are_punctuation() {
        Role::Operator
    } else if texts.may_have_letter() && variety.is_few(&rule.pattern) {
        Role::Keyword
    } else if texts.may_have_letter() && !texts.may_have_space() {
        Role::Variable
    } else {
        Role::None
    }
}
