//! Examples of each `between` and `nested` rule.
//!
//! An opener may be a pattern, and the closer may depend on it. The warnings reason about literals, so they
//! look at a few openers of each such rule, chosen to differ in what the other rules make of them.

use crate::warnings::subject::Subject;
use lexgen_automata::grammar::Literals;

/// How many openers of one rule are tried.
const MOST_SAMPLES: usize = 8;

/// The work charged for each byte of an opener.
const BYTE_COST: usize = 40;

/// A delimited rule, by index, with the delimiters of one of its tokens.
pub type Opener = (usize, Literals);

/// The examples of each mode.
pub fn all(subject: &Subject<'_>) -> Vec<Vec<Opener>> {
    let grammar = subject.grammar;
    let mut by_rule = vec![Vec::new(); grammar.rules.len()];
    let is_pattern = |&rule: &usize| {
        grammar.rules[rule].delimiter.is_some() && grammar.rules[rule].literal_opener.is_none()
    };
    for (index, rule) in grammar.rules.iter().enumerate() {
        by_rule[index]
            .extend(rule.literal_opener.as_ref().and_then(|it| literals(subject, index, it)));
    }
    if (0..grammar.rules.len()).any(|it| is_pattern(&it)) {
        for example in &subject.examples {
            for rule in subject.rules(example.state).filter(is_pattern) {
                let open = subject.bytes(&example.text);
                if by_rule[rule].len() < MOST_SAMPLES
                    && by_rule[rule].iter().all(|it| it.open != open)
                {
                    by_rule[rule].extend(literals(subject, rule, &open));
                }
            }
        }
    }
    let of_mode = |(mode, rules): (usize, &Vec<usize>)| {
        let all =
            rules.iter().flat_map(|&rule| by_rule[rule].iter().map(move |it| (rule, it.clone())));
        let mut all: Vec<_> = all.take_while(|_| subject.allowance.spend(BYTE_COST)).collect();
        if rules.iter().any(is_pattern) {
            all.extend(overlapping(subject, mode, &all, &is_pattern));
        }
        all
    };
    grammar.mode_rules.iter().enumerate().map(of_mode).collect()
}

/// The openers that run into another rule's closer, as `/**` does. A shortest text need not be such an opener.
fn overlapping(
    subject: &Subject<'_>,
    mode: usize,
    known: &[Opener],
    is_pattern: &dyn Fn(&usize) -> bool,
) -> Vec<Opener> {
    let mut found = Vec::new();
    for (_, Literals { open, close, .. }) in known {
        let mut text = subject.text(open);
        for symbol in subject.text(close).chars().take_while(|_| !subject.allowance.is_spent()) {
            text.push(symbol);
            let state = subject.after(subject.automaton.unguarded_starts[mode], &text);
            for rule in subject.rules(state).filter(is_pattern) {
                found.extend(literals(subject, rule, &subject.bytes(&text)).map(|it| (rule, it)));
            }
        }
    }
    found
}

fn literals(subject: &Subject<'_>, rule: usize, opener: &[u8]) -> Option<Literals> {
    let grammar = subject.grammar;
    let parts = grammar.delimiters[grammar.rules[rule].delimiter?].close.len().max(1);
    subject.allowance.spend(BYTE_COST * opener.len() * parts).then_some(())?;
    subject.stages.captures[rule].literals(grammar, rule, opener)
}
