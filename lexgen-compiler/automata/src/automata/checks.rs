//! What the patterns in `preceded_by` and `up_to` must be like.

use super::dfa::Dfa;
use super::{Automaton, examples::Examples, too_large};
use crate::budget::Culprit;
use crate::grammar::{Finding, Pattern, quote_bytes};

impl Automaton {
    pub(super) fn check_parts(&self, findings: &mut Vec<Finding>) {
        let grammar = &*self.grammar;
        let mut is_checked = vec![false; grammar.lookbehinds.len()];
        for (index, rule) in
            grammar.rules.iter().enumerate().take_while(|_| !grammar.work.is_spent())
        {
            grammar.work.begin(Culprit::Rule(index));
            let in_closer = grammar.closer_pattern(rule).into_iter().flat_map(|it| &it.behind);
            for guard in
                rule.behind.iter().chain(in_closer).take_while(|_| !grammar.work.is_spent())
            {
                if !std::mem::replace(&mut is_checked[guard.pattern], true) {
                    let excess = &grammar.lookbehinds[guard.pattern].excess;
                    findings.extend(self.check(index, excess, Self::lookbehind_fault));
                }
            }
            if let Some(parts) = &rule.up_to {
                findings.extend(self.check(index, &parts.marker, Self::marker_fault));
            }
        }
    }

    /// `fault` is given the rule's name, and the automaton of the pattern with its start.
    fn check(
        &self,
        rule: usize,
        pattern: &Pattern,
        fault: fn(&Self, &str, &Dfa, u32) -> Option<String>,
    ) -> Option<Finding> {
        let grammar = &self.grammar;
        match grammar.within_limit(|it| self.of_pattern(pattern, it)) {
            Ok((dfa, start)) => {
                Some(Finding::new(rule, fault(self, &grammar.rules[rule].name, &dfa, start)?))
            }
            Err(_) => Some(too_large(grammar, rule)),
        }
    }

    fn lookbehind_fault(&self, name: &str, excess: &Dfa, start: u32) -> Option<String> {
        let example = Examples::new(&self.grammar, &self.alphabet, excess, start, true)
            .first_match(excess)?;
        Some(format!(
            "`preceded_by` looks at one character, but its pattern in `{name}` matches {}\n\
             help: give it single characters; to ask which token came before, write `after(Variant)`",
            quote_bytes(&example),
        ))
    }

    fn marker_fault(&self, name: &str, marker: &Dfa, start: u32) -> Option<String> {
        if marker.label(start) != 0 {
            return Some(format!(
                "the marker of `up_to` in `{name}` matches the empty text, so it begins everywhere\n\
                 help: make the marker take at least one character"
            ));
        }
        marker.leads_to_cycle(|_| true)[start as usize].then(|| {
            format!(
                "the marker of `up_to` in `{name}` has no bound on its length\n\
                 help: only the place where the marker begins matters, so leave out a repeat at its end; \
                 give any other repeat a limit, as in `\" \"{{0,8}}`"
            )
        })
    }
}
