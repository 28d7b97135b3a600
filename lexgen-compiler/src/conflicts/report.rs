//! The wording of what a mode's check finds.

use super::Reason;
use super::mode::{Case, Mode};
use crate::grammar::Finding;

impl Mode<'_> {
    fn name(&self, rule: usize) -> &str {
        &self.grammar.rules[rule].name
    }

    pub(super) fn show(&self, (state, situation): Case, rules: &[usize]) -> String {
        let rules: Vec<_> = rules.iter().map(|&rule| &self.grammar.rules[rule]).collect();
        self.examples.show(state) + &self.situations.show(situation, &rules)
    }

    pub(super) fn ambiguity(&self, a: usize, b: usize, case: Case) -> Finding {
        let same_name = self.name(a) == self.name(b);
        let [first, second] = [(a, "the first "), (b, "the second ")].map(|(rule, ordinal)| {
            format!("{}`{}`", if same_name { ordinal } else { "" }, self.name(rule))
        });
        let alone = |rule: usize, other: usize| {
            let mut cases = self.cases().map(|case| (case, self.candidates(case)));
            let (case, _) = cases.find(|(_, it)| it.contains(&rule) && !it.contains(&other))?;
            Some(self.show(case, &[a, b]))
        };
        let difference = match (alone(a, b), alone(b, a)) {
            (Some(x), Some(y)) => format!("only {first} matches {x}; only {second} matches {y}"),
            _ => "they match exactly the same text".into(),
        };
        let example = self.show(case, &[a, b]);
        let message = format!(
            "{first} and {second} both match {example}, and neither is more specific\n\
             {difference}\n\
             help: add `#[priority({})]` to the one that should win, or subtract one pattern from \
             the other",
            self.grammar.rules[a].rank.1.saturating_add(1)
        );
        Finding { rule: a, message, related: Some((b, format!("{second} also matches {example}"))) }
    }

    pub(super) fn hidden(&self, rule: usize, winner: usize, case: Case, reason: Reason) -> Finding {
        let (name, other, example) =
            (self.name(rule), self.name(winner), self.show(case, &[rule, winner]));
        let help = match reason {
            Reason::ErrorRule => {
                format!("remove this rule, or subtract its pattern from `{other}`")
            }
            Reason::SameEffect => "remove this rule".into(),
            _ => format!("remove this rule, or give it a higher priority than `{other}`"),
        };
        let message = format!(
            "`{name}` can never win: other rules take all that it matches\n\
             `{other}` wins {example} because {reason}\n\
             help: {help}"
        );
        Finding { rule, message, related: Some((winner, format!("`{other}` hides `{name}`"))) }
    }

    pub(super) fn outrun(&self, rule: usize, longer: usize, case: Case) -> Finding {
        let (name, other) = (self.name(rule), self.name(longer));
        let message = format!(
            "`{name}` can never win: wherever it would, a longer match does\n\
             it matches {}, but rules such as `{other}` go further\n\
             help: remove this rule, or make the longer rule stop short of that text",
            self.show(case, &[rule])
        );
        Finding { rule, message, related: Some((longer, format!("`{other}` hides `{name}`"))) }
    }

    pub(super) fn empty(&self, rule: usize) -> Finding {
        let message = format!(
            "`{}` matches the empty string, so lexing could not move on\n\
             help: make it match at least one character, such as with `+` in place of `*` or `?`",
            self.name(rule)
        );
        Finding { rule, message, related: None }
    }

    pub(super) fn impossible(&self, rule: usize, because_of_guards: bool) -> Finding {
        let cause = if because_of_guards {
            "its guards can never hold\nhelp: remove or correct a guard"
        } else {
            "no text fits its pattern\nhelp: look for an empty class, or a `-` or `&` that leaves nothing"
        };
        Finding {
            rule,
            message: format!("`{}` matches nothing: {cause}", self.name(rule)),
            related: None,
        }
    }
}
