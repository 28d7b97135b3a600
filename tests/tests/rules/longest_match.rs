//! Longest match, with regex-automata as the judge. `tests/random` has the fuller oracle.

use lexgen_compiler::internal::{Machine, compile};
use lexgen_tests::tokens;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use regex_automata::{Anchored, Input, MatchKind, nfa::thompson::pikevm::PikeVM};

fn judge(regex: &str) -> PikeVM {
    PikeVM::builder().configure(PikeVM::config().match_kind(MatchKind::All)).build(regex).unwrap()
}

/// The index and the end of the longest match at `start`. The later regex wins a tie.
fn longest(judges: &[PikeVM], text: &str, start: usize) -> Option<(usize, usize)> {
    let input = Input::new(text).range(start..).anchored(Anchored::Yes);
    let ends = judges
        .iter()
        .map(|judge| Some(judge.find(&mut judge.create_cache(), input.clone())?.end()));
    ends.enumerate().filter_map(|(index, end)| Some((index, end?))).max_by_key(|&(_, end)| end)
}

fn regex() -> impl Strategy<Value = String> {
    let leaves = ["a", "b", "ab", "é", ".", "[^a]", r"\p{Greek}", r"\d", "(?i:k)", "[a-c&&[^b]]"];
    prop::sample::select(leaves.to_vec()).prop_map(String::from).prop_recursive(3, 12, 2, |inner| {
        let repeat = prop::sample::select(vec!["*", "+", "?", "{2}", "{1,3}", "{2,}"]);
        prop_oneof![
            (inner.clone(), inner.clone()).prop_map(|(a, b)| format!("{a}{b}")),
            (inner.clone(), inner.clone()).prop_map(|(a, b)| format!("({a}|{b})")),
            (inner, repeat).prop_map(|(body, repeat)| format!("({body}){repeat}")),
        ]
    })
}

/// Defines a lexer whose rules are in rising priority, and the list of their regexes.
macro_rules! rules {
    ($($priority:literal $name:ident $regex:literal)*) => {
        tokens! { $(#[priority($priority)] $name = re($regex);)* }
        static JUDGES: std::sync::LazyLock<Vec<PikeVM>> = std::sync::LazyLock::new(|| vec![$(judge($regex)),*]);
    };
}

rules! {
    0 Other "(?s)."
    1 Space r"\s+"
    2 Name r"[\p{XID_Start}_]\p{XID_Continue}*"
    3 Keyword "if|(?i-u:fi)"
    4 Number r"\d+(\.\d+)?(e-?\d+)?"
    5 Text r#""([^"\\]|\\.)*""#
    6 Dots r"\.\.\.|-+>"
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn a_generated_scanner_takes_the_longest_match(text in r#"([ifIFe_19. \n">\\-]|é|名|٣|😀|\u{301}){0,150}"#) {
        let mut start = 0;
        for (token, span) in Token::lexer(&text).map(Result::unwrap) {
            prop_assert_eq!(span.start, start);
            prop_assert_eq!(Some((token as usize, span.end)), longest(&JUDGES, &text, start));
            start = span.end;
        }
        prop_assert_eq!(start, text.len());
    }

    #[test]
    fn the_automaton_of_random_regexes_takes_the_longest_match(
        regexes in prop::collection::vec(regex(), 1..4),
        texts in prop::collection::vec("[abckKKéα1٣\n]{1,8}", 20),
    ) {
        // A rule must not match the empty text, and its own spelling gives it a text to win.
        let regexes: Vec<_> = regexes.iter().zip('w'..).map(|(it, own)| format!("(?s:.){it}|\n\n\n{own}{{9}}")).collect();
        let rules = regexes.iter().enumerate().map(|(at, regex)| format!("#[priority({at})] R{at} = re({regex:?});"));
        let compiled = compile(format!("enum T {{ {} }}", rules.collect::<String>()).parse().unwrap());
        prop_assume!(compiled.is_ok());
        let compiled = compiled.unwrap();
        let machine = Machine::with_keywords(&compiled.automaton, &compiled.precedence);
        let judges: Vec<_> = regexes.iter().map(|regex| judge(regex)).collect();
        for text in texts {
            let (mut state, mut best) = (machine.starts[0][0], None);
            for (at, c) in text.char_indices() {
                state = machine.dfa.next(state, machine.alphabet.class(c.into()));
                best = machine.choices(state).first().map(|it| (it.effect.unwrap(), at + c.len_utf8())).or(best);
            }
            prop_assert_eq!(best, longest(&judges, &text, 0));
        }
    }
}
