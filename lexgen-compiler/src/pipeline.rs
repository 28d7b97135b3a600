//! The stages, in order.

use crate::emit::lexer::{Code, Target};
use crate::lower::{self, Interface};
use crate::warnings::{self, Warning, Warnings};
use lexgen_automata::automata::Automaton;
use lexgen_automata::budget::{self, Culprit, TooLarge};
use lexgen_automata::captures::{self, Captures};
use lexgen_automata::conflicts::{self, Precedence};
use lexgen_automata::grammar::{Finding, Grammar};
use lexgen_automata::machine::Machine;
use lexgen_automata::plan;
use lexgen_automata::simulation::Stages;
use lexgen_syntax::diagnostic::{Diagnostic, Place};
use lexgen_syntax::{self as syntax, Conditions, Setting};
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use std::rc::Rc;

/// A specification that has passed every check.
pub struct Compiled {
    pub(crate) interface: Interface,
    /// The rules as plain data.
    pub grammar: Rc<Grammar>,
    /// The automaton that knows every rule that matches.
    pub automaton: Automaton,
    /// By rule, how to find each of its captures.
    pub captures: Vec<Captures>,
    /// How ties between rules are settled.
    pub precedence: Precedence,
    /// The minimal automaton that knows only the winners.
    pub machine: Machine,
}

impl Compiled {
    /// Where a rule is written.
    pub fn place(&self, rule: usize) -> Place {
        self.interface.written.rules[rule].place
    }

    /// The value of an effect that is an error, as it is written. If that is a string, or a closure whose block ends
    /// with a string, it is the string's text.
    pub fn error_value(&self, effect: usize) -> String {
        let Some(action) = &self.interface.handlers[effect].action else { return String::new() };
        let value = match action.tokens.clone().into_iter().last() {
            Some(TokenTree::Group(block))
                if action.is_closure && block.delimiter() == Delimiter::Brace =>
            {
                let last: Vec<_> = block.stream().into_iter().collect();
                last.rsplit(|it| syntax::is_punct(Some(it), ';'))
                    .take(1)
                    .flatten()
                    .cloned()
                    .collect()
            }
            _ => action.tokens.clone(),
        };
        syn::parse2::<syn::LitStr>(value)
            .map_or_else(|_| action.tokens.to_string(), |it| it.value())
    }

    /// The results of the stages that work on plain data.
    pub fn stages(&self) -> Stages<'_> {
        let Self { automaton, captures, precedence, machine, .. } = self;
        Stages { automaton, captures, precedence, machine }
    }

    /// The share of the limit on work that the specification took.
    pub fn work(&self) -> f64 {
        self.grammar.work.share()
    }

    /// What is allowed, and is probably not what was meant.
    pub fn warnings(&self) -> Vec<Warning> {
        self.search_for_slips().list
    }

    /// The same, with whether the searches were complete.
    pub fn search_for_slips(&self) -> Warnings {
        warnings::find(&self.interface.written, self.stages())
    }

    /// What `lexer!` expands to, given the path of the runtime crate.
    pub fn expand(&self, runtime: &TokenStream) -> TokenStream {
        self.emit(&Target::of_macro(runtime)).into_tokens()
    }

    /// How each mode is scanned.
    pub fn plan(&self) -> plan::Plan {
        plan::plan(&self.grammar, &self.machine)
    }

    /// The last stage, which prints the plan.
    pub(crate) fn emit(&self, target: &Target<'_>) -> Code {
        crate::emit::lexer::items(&self.interface, self.stages(), &self.plan(), target)
    }
}

/// Every mistake in a specification, and as much of its enum as could be read.
#[derive(Default)]
pub(crate) struct Rejected {
    pub interface: Option<Box<Interface>>,
    pub diagnostics: Vec<Diagnostic>,
    /// The share of the limit on work that was used.
    pub work: f64,
}

/// Each stage goes on with the rules that are sound, so that one run reports all it can. If a `cfg`
/// is undecided, nothing is reported, and `setting` has the alternatives to try.
pub(crate) fn run_stages(tokens: TokenStream, setting: &mut Setting) -> Result<Compiled, Rejected> {
    let mut diagnostics = Vec::new();
    let specification = syntax::parse(tokens, setting, &mut diagnostics);
    if !setting.conditions.is_decided() {
        return Err(Rejected::default());
    }
    let Some(mut specification) = specification else {
        return Err(Rejected { diagnostics, ..Rejected::default() });
    };
    let (interface, grammar) = lower::lower(&mut specification, &mut diagnostics);
    let grammar = Rc::new(grammar);
    if let Some((automaton, captures, precedence)) = check(&interface, &grammar, &mut diagnostics) {
        match machine(&automaton, &precedence) {
            Ok(machine) => {
                return Ok(Compiled {
                    interface,
                    grammar,
                    automaton,
                    captures,
                    precedence,
                    machine,
                });
            }
            Err(TooLarge) => diagnostics.push(too_large(&interface, &grammar)),
        }
    }
    let interface = interface.has_enums().then(|| Box::new(interface));
    Err(Rejected { interface, diagnostics, work: grammar.work.share() })
}

/// The stages after `lower` that find mistakes. Gives their results if there is no mistake at all.
///
/// If the work is spent, only that is reported. The stages stopped half-way, so their other findings may be untrue.
pub(crate) fn check(
    interface: &Interface,
    grammar: &Rc<Grammar>,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<(Automaton, Vec<Captures>, Precedence)> {
    if grammar.work.is_spent() {
        *diagnostics = diagnostics.pop().into_iter().collect();
        return None;
    }
    let mut findings: Vec<Finding> = Vec::new();
    let results = Automaton::build(grammar, &mut findings).map(|automaton| {
        let captures = captures::analyse(&automaton, &mut findings);
        let precedence = conflicts::check(&automaton, &mut findings);
        (automaton, captures, precedence)
    });
    if grammar.work.is_spent() {
        *diagnostics = vec![too_large(interface, grammar)];
        return None;
    }
    diagnostics.extend(findings.into_iter().map(|finding| locate(finding, interface)));
    results.filter(|_| diagnostics.is_empty())
}

/// Gives a finding of the automata the places of its rules.
fn locate(finding: Finding, interface: &Interface) -> Diagnostic {
    let rules = &interface.written.rules;
    let diagnostic = Diagnostic::new(rules[finding.rule].place, finding.message);
    match finding.related {
        Some((rule, label)) => diagnostic.also(rules[rule].place, label),
        None => diagnostic,
    }
}

/// The machine, if there is enough work left to plan and print it too.
fn machine(automaton: &Automaton, precedence: &Precedence) -> Result<Machine, TooLarge> {
    let grammar = &*automaton.grammar;
    grammar.work.begin(Culprit::Whole);
    grammar.work.spend(Machine::cost(automaton))?;
    let machine = Machine::build(automaton, precedence);
    plan::charge(grammar, &machine)?;
    Ok(machine)
}

fn too_large(interface: &Interface, grammar: &Grammar) -> Diagnostic {
    let (place, what) = match grammar.work.culprit() {
        Culprit::Rule(rule) => {
            (interface.written.rules[rule].place, format!("`{}`", grammar.rules[rule].name))
        }
        Culprit::Mode(mode) => (
            interface.modes[mode].name.span().into(),
            format!("the mode `{}`", grammar.modes[mode]),
        ),
        Culprit::Whole => {
            (interface.name.span().into(), format!("`{}` as a whole", interface.name))
        }
    };
    Diagnostic::new(
        place,
        budget::too_large(&what, "simplify the specification", grammar.max_states),
    )
}

/// Checks the contents of a `lexer!` invocation, with no `cfg` option set.
///
/// # Errors
///
/// Every mistake found.
pub fn compile(tokens: TokenStream) -> Result<Compiled, Vec<Diagnostic>> {
    let mut setting = Setting { conditions: Conditions::exactly([]), ..Setting::default() };
    run_stages(tokens, &mut setting).map_err(|rejected| rejected.diagnostics)
}
