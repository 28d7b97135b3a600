//! The stages, in order.

use crate::automata::Automaton;
use crate::conflicts::{self, Precedence};
use crate::diagnostic::{Diagnostic, Place};
use crate::grammar::{Finding, Grammar};
use crate::lower::{self, Interface};
use crate::machine::Machine;
use crate::{emit, plan, syntax};
use proc_macro2::{TokenStream, TokenTree};

/// A specification that has passed every check.
pub struct Compiled {
    interface: Interface,
    /// The rules as plain data.
    pub grammar: Grammar,
    /// The automaton that knows every rule that matches.
    pub automaton: Automaton,
    /// How ties between rules are settled.
    pub precedence: Precedence,
    /// The minimal automaton that knows only the winners.
    pub machine: Machine,
}

impl Compiled {
    /// Where a rule is written.
    pub fn place(&self, rule: usize) -> Place {
        self.interface.rules[rule]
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

    /// The enum and its scanner, given the path of the runtime crate.
    pub fn expand(&self, runtime: &TokenStream) -> TokenStream {
        let plan = plan::plan(&self.grammar, &self.machine);
        emit::lexer(&self.interface, &self.grammar, &self.machine, &plan, runtime)
    }
}

/// Every mistake in a specification, and as much of its enum as could be read.
struct Rejected {
    interface: Option<Box<Interface>>,
    diagnostics: Vec<Diagnostic>,
}

/// Each stage goes on with the rules that are sound, so that one run reports all it can.
fn run_stages(tokens: TokenStream) -> Result<Compiled, Rejected> {
    let mut diagnostics = Vec::new();
    let Some(specification) = syntax::parse(tokens, &mut diagnostics) else {
        return Err(Rejected { interface: None, diagnostics });
    };
    let (interface, grammar) = lower::lower(specification, &mut diagnostics);
    let mut findings: Vec<Finding> = Vec::new();
    if let Some(automaton) = Automaton::build(&grammar, &mut findings) {
        let precedence = conflicts::check(&grammar, &automaton, &mut findings);
        if diagnostics.is_empty() && findings.is_empty() {
            let machine = Machine::build(&grammar, &automaton, &precedence);
            return Ok(Compiled { interface, grammar, automaton, precedence, machine });
        }
    }
    diagnostics.extend(findings.into_iter().map(|finding| interface.locate(finding)));
    Err(Rejected { interface: Some(Box::new(interface)), diagnostics })
}

/// Checks the contents of a `lexer!` invocation.
///
/// # Errors
///
/// Every mistake found.
pub fn compile(tokens: TokenStream) -> Result<Compiled, Vec<Diagnostic>> {
    run_stages(tokens).map_err(|rejected| rejected.diagnostics)
}

/// Expands the runtime's path in brackets, followed by a specification.
pub fn expand_macro(input: TokenStream) -> TokenStream {
    let mut input = input.into_iter();
    let Some(TokenTree::Group(runtime)) = input.next() else {
        return quote::quote!(::core::compile_error! { "use `lexgen_runtime::lexer!`" });
    };
    let runtime = runtime.stream();
    match run_stages(input.collect()) {
        Ok(compiled) => compiled.expand(&runtime),
        Err(Rejected { interface, diagnostics }) => {
            let errors = diagnostics.iter().map(Diagnostic::to_compile_errors);
            errors.chain(interface.map(|it| emit::placeholder(&it, &runtime))).collect()
        }
    }
}
