//! The stages, in order.

use crate::automata::Automaton;
use crate::captures::{self, Extraction};
use crate::conflicts::{self, Precedence};
use crate::diagnostic::{Diagnostic, Place};
use crate::grammar::{Finding, Grammar};
use crate::lower::{self, Interface};
use crate::machine::Machine;
use crate::syntax::{self, Conditions, Setting};
use crate::warning::Warning;
use crate::{emit, plan, slips};
use proc_macro2::TokenStream;

/// A specification that has passed every check.
pub struct Compiled {
    pub(crate) interface: Interface,
    /// The rules as plain data.
    pub grammar: Grammar,
    /// The automaton that knows every rule that matches.
    pub automaton: Automaton,
    /// By rule, how to find each of its captures.
    pub captures: Vec<Vec<Extraction>>,
    /// How ties between rules are settled.
    pub precedence: Precedence,
    /// The minimal automaton that knows only the winners.
    pub machine: Machine,
}

impl Compiled {
    /// Where a rule is written.
    pub fn place(&self, rule: usize) -> Place {
        self.interface.rules[rule].place
    }

    /// The value of an `error` rule as it is written, or its text if it is a string.
    pub fn error_value(&self, rule: usize) -> String {
        let handler =
            self.grammar.rules[rule].effect.map(|effect| &self.interface.handlers[effect]);
        let tokens =
            handler.and_then(|it| it.action.clone()).map(|it| it.tokens).unwrap_or_default();
        syn::parse2::<syn::LitStr>(tokens.clone())
            .map_or_else(|_| tokens.to_string(), |text| text.value())
    }

    /// What is allowed, and is probably not what was meant.
    pub fn warnings(&self) -> Vec<Warning> {
        slips::all(&self.interface, &self.grammar, &self.automaton, &self.precedence)
    }

    /// The enum and its scanner, given the path of the runtime crate.
    pub fn expand(&self, runtime: &TokenStream) -> TokenStream {
        self.expand_under(runtime, &TokenStream::new())
    }

    /// The same, with `#[cfg]` attributes for every item.
    pub(crate) fn expand_under(
        &self,
        runtime: &TokenStream,
        conditions: &TokenStream,
    ) -> TokenStream {
        let plan = plan::plan(&self.grammar, &self.machine);
        emit::lexer(
            &self.interface,
            (&self.grammar, &self.machine, &self.captures),
            &plan,
            runtime,
            conditions,
        )
    }
}

/// Every mistake in a specification, and as much of its enum as could be read.
#[derive(Default)]
pub(crate) struct Rejected {
    pub interface: Option<Box<Interface>>,
    pub diagnostics: Vec<Diagnostic>,
}

/// Each stage goes on with the rules that are sound, so that one run reports all it can. If a `cfg`
/// is undecided, nothing is reported, and `setting` has the alternatives to try.
pub(crate) fn run_stages(tokens: TokenStream, setting: &mut Setting) -> Result<Compiled, Rejected> {
    let mut diagnostics = Vec::new();
    let specification = syntax::parse(tokens, setting, &mut diagnostics);
    if !setting.conditions.is_decided() {
        return Err(Rejected::default());
    }
    let Some(specification) = specification else {
        return Err(Rejected { interface: None, diagnostics });
    };
    let (interface, grammar) = lower::lower(specification, &mut diagnostics);
    let mut findings: Vec<Finding> = Vec::new();
    if let Some(automaton) = Automaton::build(&grammar, &mut findings) {
        let captures = captures::analyse(&grammar, &automaton, &mut findings);
        let precedence = conflicts::check(&grammar, &automaton, &mut findings);
        if diagnostics.is_empty() && findings.is_empty() {
            let machine = Machine::build(&grammar, &automaton, &precedence);
            return Ok(Compiled { interface, grammar, automaton, captures, precedence, machine });
        }
    }
    diagnostics.extend(findings.into_iter().map(|finding| interface.locate(finding)));
    Err(Rejected { interface: Some(Box::new(interface)), diagnostics })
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
