//! Each stage by itself, on grammars that are written out as data.

use lexgen_automata::automata::{Automaton, dfa::DEAD};
use lexgen_automata::captures::{self, Captures};
use lexgen_automata::conflicts::{self, Reason};
use lexgen_automata::grammar::{Capture, Effect, Finding, Grammar, Pattern, Rule};
use lexgen_automata::machine::Machine;
use lexgen_automata::plan::layout::{Jump, Layout};
use lexgen_automata::plan::plan;
use std::rc::Rc;

/// The sets of every grammar here: each ASCII character by its code, and then these ranges.
const LETTER: usize = 128;
const HEX: usize = 129;
const RANGES: [&[(u32, u32)]; 2] = [&[(0x61, 0x7A)], &[(0x30, 0x39), (0x61, 0x66)]];

fn sequence(parts: impl IntoIterator<Item = Rc<Pattern>>) -> Rc<Pattern> {
    Rc::new(Pattern::Sequence(parts.into_iter().collect()))
}

fn literal(text: &str) -> Rc<Pattern> {
    sequence(text.bytes().map(|byte| Rc::new(Pattern::Symbol(byte.into()))))
}

/// One or more symbols of a set.
fn run(set: usize) -> Rc<Pattern> {
    Rc::new(Pattern::Repeat { body: Rc::new(Pattern::Symbol(set)), min: 1, max: None })
}

/// A grammar with one mode, in which each rule has an effect of its own.
fn grammar(patterns: &[Rc<Pattern>]) -> Grammar {
    let rule = |(index, pattern): (usize, &Rc<Pattern>)| Rule {
        effect: Some(index),
        ..Rule::new(format!("R{index}"), pattern.clone())
    };
    Grammar {
        text: true,
        modes: vec!["Main".into()],
        mode_rules: vec![(0..patterns.len()).collect()],
        lineages: vec![Default::default()],
        rules: patterns.iter().enumerate().map(rule).collect(),
        effects: vec![Effect::default(); patterns.len()],
        sets: (0..128).map(|code| vec![(code, code)]).chain(RANGES.map(Vec::from)).collect(),
        max_states: 1000,
        ..Grammar::default()
    }
}

fn automaton(patterns: &[Rc<Pattern>]) -> Automaton {
    Automaton::try_build(&Rc::new(grammar(patterns))).unwrap()
}

fn tags<'a>(automaton: &'a Automaton, text: &str) -> &'a [u32] {
    automaton.tags(automaton.after(automaton.starts[0][0], text.as_bytes()))
}

fn machine(automaton: &Automaton) -> Machine {
    Machine::build(automaton, &conflicts::check(automaton, &mut Vec::new()))
}

fn first_lines(findings: &[Finding]) -> Vec<&str> {
    findings.iter().flat_map(|finding| finding.message.lines().next()).collect()
}

#[test]
fn the_automaton_knows_every_rule_that_matches() {
    let automaton = automaton(&[literal("if"), run(LETTER), run(HEX)]);
    assert_eq!(
        ["if", "face", "7", ""].map(|it| tags(&automaton, it)),
        [&[0, 1][..], &[1, 2], &[2], &[]]
    );
    assert_eq!(automaton.after(automaton.starts[0][0], b"x7"), DEAD);
}

#[test]
fn the_automaton_subtracts_and_stops_at_the_first_closer() {
    let without_if = Pattern::Combine(vec![(true, run(LETTER)), (false, literal("if"))]);
    let automaton = automaton(&[Rc::new(without_if), Rc::new(Pattern::Until(literal("*/")))]);
    let texts = ["if", "iff", "a*/", "*/*/"];
    assert_eq!(texts.map(|it| tags(&automaton, it)), [&[][..], &[0], &[1], &[]]);
}

#[test]
fn an_automaton_past_the_limit_names_its_rule() {
    let grammar = grammar(&[literal("a"), literal(&"b".repeat(1001))]);
    assert_eq!(Automaton::try_build(&Rc::new(grammar)).err(), Some(1));
}

/// The captures of a rule that has one between two other parts.
fn captured([before, inside, after]: [Rc<Pattern>; 3]) -> (Automaton, Captures, Vec<Finding>) {
    let mut grammar = grammar(&[sequence([before.clone(), inside.clone(), after.clone()])]);
    let mark = || Rc::new(Pattern::Eof);
    let marked = sequence([before, mark(), inside.clone(), mark(), after]);
    let capture = Capture {
        name: "part".into(),
        texts: inside,
        greedy: marked.clone(),
        marked,
        is_optional: false,
    };
    grammar.rules[0].captures.push(capture);
    let (automaton, mut findings) = (Automaton::try_build(&Rc::new(grammar)).unwrap(), Vec::new());
    let captures = captures::analyse(&automaton, &mut findings).remove(0);
    (automaton, captures, findings)
}

#[test]
fn a_capture_between_literals_has_fixed_bounds() {
    let (automaton, captures, _) = captured([literal("<<"), run(LETTER), literal(">")]);
    let bounds = captures.extractions[0].simple.unwrap().map(|it| (it.is_from_end, it.distance));
    assert_eq!(bounds, [(false, 2), (true, 1)]);
    assert_eq!(captures.extractions[0].find(&automaton.grammar, b"<<abc>"), Some(2..5));
}

#[test]
fn a_capture_that_can_lie_in_two_places_is_a_finding() {
    let (.., findings) = captured([run(LETTER), run(LETTER), literal("!")]);
    assert_eq!(first_lines(&findings), [r#"the capture `part` is ambiguous in "aaa!""#]);
}

#[test]
fn a_subset_wins_without_a_finding() {
    let mut findings = Vec::new();
    let precedence = conflicts::check(&automaton(&[run(LETTER), literal("if")]), &mut findings);
    assert!(findings.is_empty());
    assert_eq!(precedence.order(&[0, 1]), [1, 0]);
    assert_eq!(precedence.overlaps[0].reason, Reason::Specificity);
}

#[test]
fn rules_that_only_overlap_are_a_finding() {
    let mut findings = Vec::new();
    conflicts::check(&automaton(&[run(LETTER), run(HEX)]), &mut findings);
    let expected = r#"`R0` and `R1` both match "a", and neither is more specific"#;
    assert_eq!(first_lines(&findings), [expected]);
}

#[test]
fn the_machine_needs_no_states_for_a_keyword_within_a_name() {
    let machine = machine(&automaton(&[run(LETTER), literal("while")]));
    assert_eq!(machine.keywords[0][0].text, b"while");
    // The dead state, the start, and the inside of a name.
    assert_eq!(machine.dfa.state_count(), 3);
}

#[test]
fn the_machine_overshoots_only_if_a_failure_can_be_long() {
    let arrow = sequence([run(b'='.into()), literal(">")]);
    assert!(machine(&automaton(&[literal("="), arrow])).overshoots());
    assert!(!machine(&automaton(&[literal("="), literal("==>")])).overshoots());
}

#[test]
fn the_plan_uses_blocks_only_where_there_are_names() {
    let mode = |patterns: &[Rc<Pattern>]| {
        let automaton = automaton(patterns);
        plan(&automaton.grammar, &machine(&automaton)).modes.remove(0)
    };
    let with_names = mode(&[run(LETTER), literal("+")]);
    assert!(with_names.blocks.unwrap().words.iter().eq(b'a'..=b'z'));
    let without = mode(&[literal("+"), literal("-")]);
    assert!(without.blocks.is_none() && without.graph.is_small);
}

#[test]
fn only_a_loop_with_two_entries_needs_a_dispatcher() {
    let one_entry = Layout::new(vec![vec![1], vec![2], vec![1]]);
    assert!(!one_entry.has_dispatchers() && matches!(one_entry.jump(2, 1), Jump::Continue));
    let two_entries = Layout::new(vec![vec![1, 2], vec![2], vec![1]]);
    assert_eq!(two_entries.dispatches_to(two_entries.route(0, 2)), Some(&[1, 2][..]));
}
