//! `tokens`, `fill`, `buffered` and `without_spans`. The random tests compare them with the model.

use lexgen_examples::{
    c, calculator, crowbar, go, json, mo, prolog, python, rust, squirrel, velosiraptor,
};
use lexgen_runtime::__tuning::{Form, SETTINGS, Settings};
use lexgen_runtime::{Buffered, ErrorKind, Tokens, lexer};
use lexgen_tests::{show, through_the_lanes, tokens};

lexer! {
    #[derive(Debug, Clone, PartialEq)]
    enum Word<'src> {
        skip " ";
        Let = "let";
        Name(&'src str) = re("[a-z]+");
        Number(u8) = re("[0-9]+");
    }
}

#[test]
fn tokens_spans_and_errors_lie_apart() {
    let mut tokens = Word::lexer("let ab ? 7 300").tokens();
    assert_eq!((tokens.len(), tokens.is_empty()), (3, false));
    assert_eq!(tokens.as_slice(), [Word::Let, Word::Name("ab"), Word::Number(7)]);
    assert_eq!(tokens.span(1), 4..6);
    let errors: Vec<_> = tokens.errors().iter().map(|error| error.span()).collect();
    assert_eq!(errors, [7..8, 11..14]);
    assert_eq!(tokens.errors()[0].kind(), &ErrorKind::Unexpected);

    tokens.as_mut_slice()[1] = Word::Let;
    assert_eq!(tokens.iter().len(), 3);
    assert_eq!(tokens.iter().nth(1), Some((&Word::Let, 4..6)));
    assert_eq!(tokens.iter().next_back(), Some((&Word::Number(7), 9..10)));
    assert_eq!(tokens.clone(), tokens);
    assert_ne!(Word::lexer("let").tokens(), Word::lexer(" let").tokens());
    let owned: Vec<_> = tokens.into_iter().collect();
    assert_eq!(owned, [(Word::Let, 0..3), (Word::Let, 4..6), (Word::Number(7), 9..10)]);
}

#[test]
fn only_a_byte_of_a_token_has_an_index() {
    tokens! { skip " "; A = "aa"; Empty = "!" -> goto(Bang) => |lex| { lex.keep(0); }; mode Bang { B = "!" -> goto(Main); } }
    let tokens = Token::lexer("aa ?!aa").tokens();
    assert_eq!(tokens.as_slice(), [Token::A, Token::Empty, Token::B, Token::A]);
    let indices: Vec<_> = (0..8).map(|offset| tokens.index_at(offset)).collect();
    assert_eq!(indices, [Some(0), Some(0), None, None, Some(2), Some(3), Some(3), None]);
    assert_eq!(tokens.index_at(usize::MAX), None);
    assert_eq!(Tokens::<Token>::new().index_at(0), None);
}

#[test]
fn fill_replaces_the_contents_and_takes_a_peeked_item_once() {
    tokens! { type State = u32; skip " "; Id(u32) = "x" => |lex| { *lex.state += 1; *lex.state }; }
    let mut tokens = Token::lexer("x ? x").tokens();
    let mut lexer = Token::lexer("x x x");
    lexer.next();
    lexer.peek();
    lexer.fill(&mut tokens);
    assert_eq!((tokens.as_slice(), tokens.errors()), (&[Token::Id(2), Token::Id(3)][..], &[][..]));
    assert_eq!((*lexer.state(), lexer.span(), lexer.remainder()), (3, 4..5, ""));
    lexer.fill(&mut tokens);
    assert!(tokens.is_empty());
}

#[test]
fn without_spans_keeps_the_span_of_an_error() {
    let items: Vec<_> = Word::lexer("let ?").buffered().without_spans().collect();
    assert_eq!(items[0], Ok(Word::Let));
    assert_eq!(items[1].as_ref().map_err(|error| error.span()), Err(4..5));
}

#[test]
fn a_buffered_lexer_runs_no_action_early_and_can_be_named() {
    tokens! { type State = usize; skip " "; X = "x" => |lex| { *lex.state += 1; }; }
    fn is_send_and_sync(_: &(impl Send + Sync)) {}
    let input = "x ".repeat(10_000);
    let mut lexer: Buffered<'_, Token, usize> = Token::lexer(&input).buffered();
    is_send_and_sync(&lexer);
    for count in 1..=10_000 {
        assert_eq!(lexer.next(), Some(Ok((Token::X, count * 2 - 2..count * 2 - 1))));
        assert_eq!(*lexer.state(), count);
    }
}

#[test]
fn a_buffered_lexer_forgets_its_matches_when_it_morphs() {
    tokens! { skip " "; Letter = re("[a-z]"); }
    let input = "ab ".repeat(3000);
    let mut words = Word::lexer(&input).buffered();
    assert_eq!(words.nth(999), Some(Ok((Word::Name("ab"), 2997..2999))));
    let mut letters = words.morph::<Token>().with_positions();
    assert_eq!(
        letters.next().map(|it| (it.0, it.1.column)),
        Some((Ok((Token::Letter, 3000..3001)), 3001))
    );
    assert_eq!(letters.count(), 3999);
}

/// Runs a test with each form of gathering that this processor has, and with both layouts of table.
/// Every window is traced, whether or not that pays.
fn in_every_form(test: impl Fn()) {
    for limit in
        [Form::Scalar, Form::Shuffle, Form::Compress].into_iter().filter(|&it| it <= Form::best())
    {
        for may_be_narrow in [true, false] {
            SETTINGS.set(Settings { limit, may_be_narrow, forced_window: Some(usize::MAX) });
            test();
        }
    }
}

#[test]
fn the_example_languages_go_through_the_lanes() {
    macro_rules! check {
        ($($language:ident $sample:literal),*) => {$(
            let sample = include_str!(concat!("../../../examples/samples/sample.", $sample));
            let input = sample.repeat(24_000 / sample.len());
            in_every_form(|| {
                let share = through_the_lanes(|| $language::Token::lexer(input.as_ref()));
                assert!(share > 0.5, "the lanes gave {share} of the tokens of {}", $sample);
            });
        )*};
    }
    check!(calculator "calc", crowbar "cro", go "go", json "json", mo "mo", prolog "pl", rust "rs", squirrel "nut", velosiraptor "vrs");
}

#[test]
fn languages_that_change_mode_often_give_the_same_with_and_without_the_lanes() {
    let c = include_str!("../../../examples/samples/sample.c").repeat(30);
    let python = include_str!("../../../examples/samples/sample.py").repeat(30);
    assert_eq!(through_the_lanes(|| python::Token::lexer(&python)), 0.0);
    SETTINGS.set(Settings { forced_window: Some(300), ..Settings::USUAL });
    assert!(through_the_lanes(|| python::Token::lexer(&python)) > 0.1);
    assert!(through_the_lanes(|| c::Token::lexer(&c)) > 0.5);
}

#[test]
fn a_mode_other_than_main_has_lanes_of_its_own() {
    tokens! { Open = "<?" -> goto(Code); mode Code { skip " "; Name = re("[a-z]+"); } }
    let input = "<?".to_owned() + &"ab c ".repeat(2000);
    assert!(through_the_lanes(|| Token::lexer(&input)) > 0.9);
}

#[test]
fn comments_guards_escapes_and_text_outside_ascii_stay_in_the_lanes() {
    tokens! {
        skip " " | "\n" | "\r";
        skip nested("/*", "*/");
        Text = between("\"", "\"", escape = "\\");
        Heading = "#" if line_start;
        Hash = "#";
        Call = re("[a-z]+") if followed_by("(");
        Name = re("[a-z]+");
        #[priority(1)] Select = nocase("select");
        Suffix = "!" if preceded_by(re("[a-z]"));
        Other = "!" | "(";
    }
    let input = "# f(a! !# /* é /* 𝄞 */ */ \"é\\\" \\\\\" SeLect selects\r\n".repeat(400);
    in_every_form(|| assert!(through_the_lanes(|| Token::lexer(&input)) > 0.99));
}

#[test]
fn more_kinds_than_a_byte_can_number() {
    macro_rules! with_many {
        ([$($first:literal)*] $rest:tt) => { with_many!(@ [] $($first $rest)*); };
        (@ [$($done:tt)*]) => {
            tokens! { skip " "; Name = re("[a-z]+"); Pair(&'static str); $($done)* }
        };
        (@ [$($done:tt)*] $first:literal [$($second:literal)*] $($more:tt)*) => {
            with_many!(@ [$($done)* $(Pair(&'static str) = $first $second => |_| concat!($first, $second);)*] $($more)*);
        };
    }
    with_many!(
        ["a" "b" "c" "d" "e" "f" "g" "h" "i" "j" "k" "l" "m" "n" "o" "p" "q"]
        ["a" "b" "c" "d" "e" "f" "g" "h" "i" "j" "k" "l" "m" "n" "o" "p" "q"]
    );
    let letters = || 'a'..='r';
    let pairs =
        letters().flat_map(|first| letters().map(move |second| format!("{first}{second} ")));
    let input = pairs.collect::<String>().repeat(10);
    assert_eq!(show(Token::lexer("qq qr")), "Pair(\"qq\") 0..2, Name 3..5");
    in_every_form(|| assert!(through_the_lanes(|| Token::lexer(&input)) > 0.9));
}

#[test]
fn short_input_and_a_huge_automaton_do_without_the_lanes() {
    assert_eq!(through_the_lanes(|| Word::lexer("let a let b let c 1 2 3")), 0.0);
    tokens! { skip " "; Long = re("a{7000}"); A = "b"; }
    let input = "b ".repeat(5000);
    assert_eq!(through_the_lanes(|| Token::lexer(&input)), 0.0);
}

#[test]
fn threads_share_the_tables() {
    tokens! { skip " "; If = "if"; Name = re("[a-z]+"); }
    let (input, barrier) = ("if a ".repeat(1000), std::sync::Barrier::new(4));
    std::thread::scope(|scope| {
        for _ in 0..4 {
            scope.spawn(|| {
                barrier.wait();
                assert!(through_the_lanes(|| Token::lexer(&input)) > 0.9);
            });
        }
    });
}

#[test]
fn an_action_can_fill_with_another_lexer() {
    tokens! { skip " "; X = "x"; Words(usize) = re("<[a-z ]*>") => |lex| Word::lexer(lex.text()).tokens().len(); }
    let input = format!("{0}<{1}> {0}", "x ".repeat(2000), "ab ".repeat(1000));
    let tokens = Token::lexer(&input).tokens();
    assert_eq!((tokens.len(), &tokens.as_slice()[2000]), (4001, &Token::Words(1000)));
    assert!(through_the_lanes(|| Token::lexer(&input)) > 0.9);
}
