//! The scanners that drop skips agree with those of `with_skipped`, which report them, with every
//! token at every offset of a block and against the end of input.
//!
//! Each input is a heap block of its exact size, so valgrind sees any read past its end.

use lexgen_compiler::internal::{ModePlan, compile};
use lexgen_examples::{
    c, calculator, crowbar, go, json, mo, prolog, python, rust, squirrel, velosiraptor,
};
use lexgen_runtime::Piece;
use lexgen_tests::tokens;

/// Every prefix of the sample, and the whole after 0 to 64 one-byte tokens and 0 to 64 spaces.
fn placements(sample: &str) -> impl Iterator<Item = Box<str>> {
    let prefixes = sample.char_indices().map(|(end, _)| sample[..end].into());
    let shifted = (0..=64).flat_map(|shift| [",", " "].map(|filler| filler.repeat(shift)));
    prefixes.chain(shifted.map(move |filler| (filler + sample).into()))
}

macro_rules! agree {
    ($($name:ident: $language:ident, $sample:expr;)*) => {$(
        #[test]
        fn $name() {
            for input in placements($sample) {
                let lexer = $language::Token::lexer((*input).as_ref());
                let plain = lexer.clone().with_skipped().filter_map(|(piece, span)| match piece {
                    Piece::Token(token) => Some(Ok((token, span))),
                    Piece::Error(error) => Some(Err(error)),
                    Piece::Skipped => None,
                });
                assert_eq!(lexer.collect::<Vec<_>>(), plain.collect::<Vec<_>>(), "in {input:?}");
            }
        }
    )*};
}

agree! {
    in_c: c, include_str!("../../../examples/samples/sample.c");
    in_crowbar: crowbar, include_str!("../../../examples/samples/sample.cro");
    in_json: json, include_str!("../../../examples/samples/sample.json");
    in_json_numbers: json, &"1,23,456,0,-7,8.5,".repeat(20);
    in_mo: mo, include_str!("../../../examples/samples/sample.mo");
    in_prolog: prolog, include_str!("../../../examples/samples/sample.pl");
    in_python: python, include_str!("../../../examples/samples/sample.py");
    in_rust: rust, include_str!("../../../examples/samples/sample.rs");
    in_go: go, include_str!("../../../examples/samples/sample.go");
    in_squirrel: squirrel, include_str!("../../../examples/samples/sample.nut");
    in_velosiraptor: velosiraptor, include_str!("../../../examples/samples/sample.vrs");
    in_long_runs: calculator, &["a", "é", " ", "let", "9", "+"].map(|part| part.repeat(66) + " ").concat();
}

#[test]
fn unicode_modes_and_guards_keep_the_block_scanner() {
    let rules = r##"
        enum T {
            let name = re(r"\p{XID_Start}\p{XID_Continue}*");
            skip re(r"\s+");
            Name = name;
            Call = name if followed_by("(");
            Heading = "#" if line_start;
            Open = "{" -> push(Inner);
            mode Inner { skip " "+; Margin = " "+ if line_start; Name = name; Close = "}" -> pop; }
        }"##;
    let modes = plan(rules);
    assert!(modes.len() == 2 && modes.iter().all(|mode| mode.blocks.is_some()));
}

/// How each mode of a specification is scanned.
fn plan(rules: &str) -> Vec<ModePlan> {
    compile(rules.parse().unwrap()).unwrap().plan().modes
}

/// Defines `Token`, and a variable with the plan of its modes.
macro_rules! planned {
    ($modes:ident; $($rules:tt)*) => {
        tokens! { $($rules)* }
        let $modes = plan(stringify!(enum T { $($rules)* }));
    };
}

/// The tokens of some words, which are also lexed where the block masks reach them.
macro_rules! kinds {
    ($input:expr) => {{
        let kinds = |input: &str| {
            let shown = Token::lexer(input).map(|item| format!("{:?}", item.map(|it| it.0).ok()));
            shown.collect::<Vec<_>>().join(" ").replace("Some(", "").replace(')', "")
        };
        assert_eq!(kinds(&format!("{:100}", $input)), kinds($input));
        kinds($input)
    }};
}

#[test]
fn keywords_that_fold_unicode_are_hashed_and_keep_their_other_spellings() {
    tokens! {
        skip " "+;
        Name = re("[a-zA-Z]+");
        #[priority(1)] Select = re("(?i)select");
        #[priority(1)] Ask = re("(?i)ask");
    }
    assert_eq!(
        kinds!("SELECT ſelect aſ\u{212A} Ask asks aſ"),
        "Select Select Ask Ask Name Name None"
    );

    let keywords = (0..300).map(|n| format!("#[priority(1)] K{n} = re(\"(?i)k{n}s\");"));
    let keywords: String = keywords.collect();
    let modes = plan(&format!("enum T {{ Name = re(\"[a-zA-Z0-9]+\"); {keywords} }}"));
    assert!(modes[0].blocks.is_some() && modes[0].graph.nodes.len() < 10);
}

#[test]
fn keywords_that_fold_unicode_leave_unicode_names_to_the_masks() {
    planned! {
        modes;
        skip " "+;
        Name = re(r"\p{XID_Start}\p{XID_Continue}*");
        #[priority(1)] Select = re("(?i)select");
        #[priority(1)] Ask = re("(?i)ask");
    }
    assert_eq!(
        kinds!("SELECT ſelect aſ\u{212A} Ask asks aſ éask"),
        "Select Select Ask Ask Name Name Name"
    );
    let blocks = modes[0].blocks.as_ref().unwrap();
    assert!((b'a'..=b'z').all(|letter| blocks.settles_names(letter)));
}

#[test]
fn keywords_are_hashed_beside_names_that_hold_any_high_byte() {
    planned! {
        modes;
        type Input = [u8];
        skip " "+;
        Name = re(r"(?-u)[a-z\x80-\xFF]+");
        Abstract = "abstract"; And = "and"; Array = "array"; As = "as"; Ask = "ask";
    }
    assert!(modes[0].keywords.is_some() && modes[0].blocks.as_ref().unwrap().settles_names(b'a'));
    // The hash pads a short word with 0xFF, and `as\xFF` has the length of a keyword.
    let text = b"as as\xFF and\xFF\xFF ask ".repeat(8);
    let tokens: Vec<_> = Token::lexer(&text).map(|item| item.unwrap().0).collect();
    assert_eq!(tokens, vec![[Token::As, Token::Name, Token::Name, Token::Ask]; 8].concat());
}

#[test]
fn rules_that_begin_like_names_keep_the_block_scanner() {
    tokens! {
        skip " "+;
        Name = re("[a-z]+");
        Country = re("[a-z]{2}");
        #[lexgen(allow(split_word))]
        NotIn = "not in";
        Url = re("[a-z]+://[^ ]+");
    }
    assert_eq!(
        kinds!("a de not in not now ab://c abc:"),
        "Name Country NotIn Name Name Url Name None"
    );
    let modes = plan(r#"enum T { Name = re("[a-z]+"); Country = re("[a-z]{2}"); }"#);
    assert!(modes[0].blocks.is_some());
}

#[test]
fn one_rule_for_many_bytes_gets_a_table_unless_its_scanner_is_small() {
    let rules = |end: &str| plan(&format!("enum T {{ End = {end:?}; One = re(\"[ -~]\"); }}"));
    assert!(rules("]]")[0].graph.is_small);
    assert!(rules(&"]".repeat(36))[0].graph.singles.is_some());
}

#[test]
fn the_masks_rest_on_dates_and_return_for_names() {
    tokens! { skip " "; Date = re("[0-9]{4}-[0-9]{2}"); Name = re("[a-z]+"); }
    let (dates, names) = ("2001-02 ".repeat(500), "abcdefg ".repeat(5000));
    let text = dates.clone() + &names;
    let expected =
        (0..5500).map(|at| (if at < 500 { Token::Date } else { Token::Name }, 8 * at..8 * at + 7));
    assert!(Token::lexer(&text).map(Result::unwrap).eq(expected));

    // The masks take one step for a name, and the generated scanner takes one for each byte.
    let steps = |text: &str| {
        let before = lexgen_runtime::__steps();
        Token::lexer(text).for_each(drop);
        lexgen_runtime::__steps() - before
    };
    let (mixed, apart) = (steps(&text), steps(&dates) + steps(&names));
    // Some processors have no masks, and some builds count no steps.
    if (1..names.len() as u64 / 2).contains(&steps(&names)) {
        assert!((apart + 50..apart + 1000).contains(&mixed), "{mixed} and {apart}");
    }
}

#[test]
fn a_tiny_lexer_with_no_actions_is_inlined_and_gives_every_sort_of_item() {
    tokens! { skip " "; End = "]]]"; Mark = "]" | "!"; Word = re("[a-z]") if !followed_by("!!"); Stop = eof; }
    const { assert!(<Token as lexgen_runtime::Language>::IS_INLINED) };
    assert_eq!(
        lexgen_tests::show(Token::lexer("]]] a? b!! ]]")),
        "End 0..3, Word 4..5, Unexpected 5..6, Unexpected 7..8, Mark 8..9, Mark 9..10, Mark 11..12, Mark 12..13, \
         Stop 13..13"
    );
}

#[test]
fn a_small_scanner_reports_each_skip() {
    tokens! { skip " "+; skip "\n"; Comma = ","; }
    let pieces: Vec<_> = Token::lexer(",  \n,").with_skipped().collect();
    let comma = || Piece::Token(Token::Comma);
    assert_eq!(
        pieces,
        [(comma(), 0..1), (Piece::Skipped, 1..3), (Piece::Skipped, 3..4), (comma(), 4..5)]
    );
}

#[test]
fn lexing_goes_on_right_after_a_name_whose_action_gives_no_token() {
    tokens! {
        Name;
        Comma = ",";
        choose re("[a-z]+") => |lex| (lex.text() != "um").then_some(Token::Name);
    }
    let text = "um,word,".repeat(10);
    let texts: Vec<_> = Token::lexer(&text).flatten().map(|(_, span)| &text[span]).collect();
    assert_eq!(texts, [",", "word", ","].repeat(10));
}

#[test]
fn an_opener_of_one_byte_stays_out_of_the_table_of_one_byte_tokens() {
    planned! { modes; End = "]"{36}; One = re("[ -&(-~]"); Text = between("'", "'"); }
    assert!(modes[0].graph.singles.is_some());
    let text = "a'b c'".repeat(10);
    let texts: Vec<_> = Token::lexer(&text).flatten().map(|(_, span)| &text[span]).collect();
    assert_eq!(texts, ["a", "'b c'"].repeat(10));
}
