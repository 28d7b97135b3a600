//! The wording of what a mode's check finds.

use super::Reason;
use super::mode::{Case, Mode};
use crate::grammar::{Finding, Pattern};
use std::collections::{BTreeMap, HashMap};

/// Two rules, neither of which wins in some case.
pub(super) type Tie = (usize, usize, Case);

/// A rule with this many ties gets one message for all of them.
const MANY_TIES: usize = 4;

/// A class of more characters than this, as a whole pattern, is there to catch what is left.
const CATCH_ALL: u32 = 64;

/// The letters outside ASCII that `(?i)` takes for `s` and `k`.
const FOLDED: [char; 2] = ['\u{17F}', '\u{212A}'];

fn is_foreign_digit(c: char) -> bool {
    !c.is_ascii() && c.is_numeric()
}

impl Mode<'_> {
    fn name(&self, rule: usize) -> &str {
        &self.grammar.rules[rule].name
    }

    pub(super) fn show(&self, (state, situation): Case, rules: &[usize]) -> String {
        let rules: Vec<_> = rules.iter().map(|&rule| &self.grammar.rules[rule]).collect();
        self.examples.show(state) + &self.situations.show(situation, &rules)
    }

    /// Words that name this mode, if two rules are from other modes and only meet here.
    fn meeting(&self, rules: [usize; 2]) -> String {
        match rules.iter().any(|&rule| self.grammar.rules[rule].mode == self.index) {
            true => String::new(),
            false => format!(" in the mode `{}`", self.grammar.modes[self.index]),
        }
    }

    fn is_catch_all(&self, rule: usize) -> bool {
        let Pattern::Symbol(set) = *self.grammar.rules[rule].pattern else { return false };
        self.grammar.set_len(set) > CATCH_ALL
    }

    fn lower_priority(&self, rule: usize) -> String {
        let rank = self.grammar.rules[rule].rank;
        // A low priority would still let a catch-all beat the `error` rules, and the rules that its mode inherits.
        let attribute = match self.is_catch_all(rule) && rank.is_not_fallback {
            true => "lexgen(fallback)".into(),
            false => format!("priority({})", rank.priority.saturating_sub(1)),
        };
        format!(
            "add `#[{attribute}]` to `{}`, so that it takes only what the others do not",
            self.name(rule)
        )
    }

    /// One finding for each tie, or for each rule that is the cause of several.
    pub(super) fn ambiguities(&self, ties: Vec<Tie>) -> Vec<Finding> {
        let mut counts = HashMap::<usize, usize>::new();
        ties.iter()
            .flat_map(|&(a, b, _)| [a, b])
            .for_each(|rule| *counts.entry(rule).or_default() += 1);
        let is_cause =
            |rule: usize| counts[&rule] >= if self.is_catch_all(rule) { 2 } else { MANY_TIES };
        let (mut findings, mut by_cause) = (Vec::new(), BTreeMap::<usize, Vec<_>>::new());
        for (a, b, case) in ties.into_iter().take_while(|_| !self.grammar.work.is_spent()) {
            let (cause, other) = if counts[&b] > counts[&a] { (b, a) } else { (a, b) };
            if is_cause(cause) {
                by_cause.entry(cause).or_default().push((other, case));
            } else {
                findings.push(self.ambiguity(a, b, case));
            }
        }
        findings.extend(by_cause.iter().map(|(&rule, rivals)| self.many_ties(rule, rivals)));
        findings
    }

    fn many_ties(&self, rule: usize, rivals: &[(usize, Case)]) -> Finding {
        let shown = rivals.iter().take(MANY_TIES).map(|&(rival, case)| {
            let place = self.meeting([rule, rival]);
            format!("`{}` on {}{place}", self.name(rival), self.show(case, &[rule, rival]))
        });
        let more =
            (rivals.len() > MANY_TIES).then(|| format!("and {} more", rivals.len() - MANY_TIES));
        let raise = self.grammar.rules[rule].rank.priority.saturating_add(1);
        let otherwise = format!(
            "; or `#[priority({raise})]` if it should win; or remove rules that are copies"
        );
        let message = format!(
            "`{}` ties with other rules, and none is more specific\nit ties with {}\nhelp: {}{}",
            self.name(rule),
            shown.chain(more).collect::<Vec<_>>().join(", "),
            self.lower_priority(rule),
            if self.is_catch_all(rule) { "" } else { &otherwise },
        );
        Finding::new(rule, message)
    }

    /// The usual cure, where the examples show that a regex matches more than was meant.
    fn surprise(&self, rule: usize, examples: &str) -> Option<String> {
        let (name, surprises) = (self.name(rule), self.grammar.rules[rule].surprises);
        if let Some(letter) = examples.chars().find(|c| surprises.folds_case && FOLDED.contains(c))
        {
            return Some(format!(
                "the flag `(?i)` folds Unicode, so `{name}` matches `{letter}` (U+{:04X}) too; for ASCII, write \
                 `nocase(\"...\")` or `(?i-u)`",
                u32::from(letter)
            ));
        }
        (surprises.any_digit && examples.contains(is_foreign_digit)).then(|| {
            format!(
                "`\\d` in `{name}` matches the digits of every script; for 0 to 9, write `[0-9]`"
            )
        })
    }

    fn ambiguity(&self, a: usize, b: usize, case: Case) -> Finding {
        let same_name = self.name(a) == self.name(b);
        let [first, second] = [(a, "the first "), (b, "the second ")].map(|(rule, ordinal)| {
            format!("{}`{}`", if same_name { ordinal } else { "" }, self.name(rule))
        });
        let alone = |rule: usize, other: usize| {
            let has_rule =
                |case: &Case| self.automaton.tags(case.0).binary_search(&(rule as u32)).is_ok();
            let mut cases = self.cases().filter(has_rule).map(|case| (case, self.candidates(case)));
            let (case, _) = cases.find(|(_, it)| it.contains(&rule) && !it.contains(&other))?;
            Some(self.show(case, &[a, b]))
        };
        let (example, only) = (self.show(case, &[a, b]), [alone(a, b), alone(b, a)]);
        let cause =
            [a, b].into_iter().zip(&only).find_map(|(rule, only)| match self.is_catch_all(rule) {
                true if !self.is_catch_all(a + b - rule)
                    && !self.grammar.rules[rule].surprises.any_digit =>
                {
                    Some(self.lower_priority(rule))
                }
                _ => self
                    .surprise(rule, &format!("{example}{}", only.as_deref().unwrap_or_default())),
            });
        let priority = self.grammar.rules[a].rank.priority.saturating_add(1);
        let (difference, cure) = match only {
            [Some(x), Some(y)] => (
                format!("only {first} matches {x}; only {second} matches {y}"),
                format!("add `#[priority({priority})]` to the one that should win, or subtract one pattern from \
                     the other"),
            ),
            // With a priority or a subtraction, one of the two could never win.
            _ => (
                "they match exactly the same text".into(),
                "add a guard such as `if after(Name)` to one of them, move one to another mode, or remove one".into(),
            ),
        };
        let message = format!(
            "{first} and {second} both match {example}{}, and neither is more specific\n{difference}\nhelp: {}{cure}",
            self.meeting([a, b]),
            cause.map_or(String::new(), |cause| cause + "\notherwise, "),
        );
        // A foreign digit would look like a fault in the message, and may make a terminal print the line right to left.
        let escape = |text: String| -> String {
            let escaped = |c: char| {
                if is_foreign_digit(c) { c.escape_unicode().to_string() } else { c.into() }
            };
            text.chars().map(escaped).collect()
        };
        Finding::new(a, escape(message)).also(b, escape(format!("{second} also matches {example}")))
    }

    /// The finding for a winner that a scanner would not take, because it has to try `other` first.
    pub(super) fn unordered(&self, winner: usize, other: usize, case: Case) -> Finding {
        let (name, second) = (self.name(winner), self.name(other));
        let mode = &self.grammar.modes[self.index];
        let message = format!(
            "`{name}` should beat `{second}` on {} in the mode `{mode}`, but only where the guard of a third \
             rule, which hides `{name}`, fails\n\
             help: drop one of the two, as in `mode {mode}: ... - {name}`, or give `{second}` a higher priority \
             than `{name}`",
            self.show(case, &[winner, other]),
        );
        Finding::new(winner, message).also(other, format!("`{second}` also matches"))
    }

    pub(super) fn hidden(&self, rule: usize, winner: usize, case: Case, reason: Reason) -> Finding {
        let (name, other, example) =
            (self.name(rule), self.name(winner), self.show(case, &[rule, winner]));
        let help = match reason {
            Reason::ErrorRule => {
                format!("remove this rule, or subtract its pattern from `{other}`")
            }
            Reason::Fallback => "remove this rule, or take `fallback` off it".into(),
            Reason::SameEffect => "remove this rule".into(),
            // With a higher priority, this rule would hide the narrower rules.
            Reason::Specificity => format!("remove this rule, or else `{other}`"),
            Reason::Inherited => {
                format!("remove this rule, or add `#[lexgen(fallback)]` to `{other}`")
            }
            Reason::Priority => {
                let priority = self.grammar.rules[winner].rank.priority.saturating_add(1);
                format!(
                    "remove this rule, or give it a higher priority than `{other}`, as in `#[priority({priority})]`"
                )
            }
        };
        let message = format!(
            "`{name}` can never win: other rules take all that it matches\n\
             `{other}` wins {example} because {reason}\n\
             help: {help}"
        );
        Finding::new(rule, message).also(winner, format!("`{other}` hides `{name}`"))
    }

    pub(super) fn outrun(&self, rule: usize, longer: usize, case: Case) -> Finding {
        let (name, other) = (self.name(rule), self.name(longer));
        let message = format!(
            "`{name}` can never win: wherever it would, a longer match does\n\
             it matches {}, but rules such as `{other}` go further\n\
             help: remove this rule, or make the longer rule stop short of that text",
            self.show(case, &[rule])
        );
        Finding::new(rule, message).also(longer, format!("`{other}` hides `{name}`"))
    }

    pub(super) fn empty(&self, rule: usize) -> Finding {
        let help = match &*self.grammar.rules[rule].pattern {
            Pattern::Sequence(parts) if parts.is_empty() => {
                "to act before some text, match that text and give it back, as in \
                 `skip \"}\" -> pop => |lex| { lex.keep(0); };`; `any` matches whatever comes next"
            }
            _ => "make it match at least one character, such as with `+` in place of `*` or `?`",
        };
        let message = format!(
            "`{}` matches the empty string, so lexing could not move on\nhelp: {help}",
            self.name(rule)
        );
        Finding::new(rule, message)
    }

    pub(super) fn impossible(&self, rule: usize, because_of_guards: bool) -> Finding {
        let cause = if because_of_guards {
            "its guards can never hold\nhelp: remove or correct a guard"
        } else {
            "no text fits its pattern\nhelp: look for an empty class, or a `-` or `&` that leaves nothing"
        };
        Finding::new(rule, format!("`{}` matches nothing: {cause}", self.name(rule)))
    }
}
