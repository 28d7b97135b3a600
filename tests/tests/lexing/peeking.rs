//! Dropping a peeked item, and cloning a lexer that has one.

use lexgen_runtime::{Lexer, Piece, lexer};
use lexgen_tests::{show, tokens};

#[test]
fn a_choice_inside_a_peeked_comment_is_made() {
    tokens! {
        Word;
        skip between("/*", "*/");
        skip " ";
        skip "*/";
        choose re("[a-z]+") => |lex| (lex.text() != "the").then_some(Token::Word);
    }
    let mut lexer = Token::lexer("/*cat dog*/ the end");
    lexer.peek();
    assert!(lexer.seek(2));
    assert_eq!(show(lexer), "Word 2..5, Word 6..9, Word 16..19");
}

#[test]
fn a_choice_is_made_again_in_a_new_mode() {
    tokens! {
        Break;
        Name = "a";
        choose "\n" => |lex| (lex.mode() == TokenMode::Lines).then_some(Token::Break);
        #[external]
        mode Lines: Main {}
    }
    let mut lexer = Token::lexer("\na");
    lexer.peek();
    lexer.goto(TokenMode::Lines);
    assert_eq!(show(lexer), "Break 0..1, Name 1..2");
}

#[test]
fn a_choice_between_skips_that_ran_is_made_again() {
    tokens! {
        type State = u8;
        Break;
        Name = "a";
        skip " " => |lex| *lex.state += 1;
        choose "\n" => |lex| (lex.mode() == TokenMode::Lines).then_some(Token::Break);
        #[external]
        mode Lines: Main {}
    }
    let mut lexer = Token::lexer(" \n a");
    lexer.peek();
    lexer.goto(TokenMode::Lines);
    assert_eq!((show(&mut lexer), *lexer.state()), ("Break 1..2, Name 3..4".into(), 2));
}

lexer! {
    /// Each action logs the start of its match.
    #[derive(Debug, Clone)]
    enum Logged {
        type State = Vec<usize>;
        mode Bare {
            skip " ";
            skip "\n" => |lex| lex.state.push(lex.span().start);
            skip "#" => |lex| {
                lex.state.push(lex.span().start);
                lex.consume(lex.remainder().find('\n').unwrap_or(0));
            };
            skip "{" -> push(Main) => |lex| lex.state.push(lex.span().start);
            skip "(" -> push(Bare);
            skip ")" -> pop;
            skip eof => |lex| lex.state.push(lex.span().start);
            Letter = re("[a-z]");
            Mark = re("[/*<>]");
        }
        mode Main: Bare { skip between("/*", "*/"); }
        #[external]
        mode Angled: Bare { skip between("<", ">"); }
    }
}

type Lex<'src> = Lexer<'src, Logged, Vec<usize>>;

/// The log in ascending order, once the rest is lexed.
fn log(mut lexer: Lex<'_>) -> Vec<usize> {
    let mut twin = lexer.clone();
    lexer.by_ref().for_each(drop);
    twin.tokens();
    assert_eq!(twin.state(), lexer.state());
    let mut log = lexer.into_state();
    log.sort_unstable();
    log
}

/// A lexer that has taken one item and peeked at another.
fn peeked(input: &str) -> Lex<'_> {
    let mut lexer = Logged::lexer(input);
    lexer.next();
    lexer.peek();
    lexer
}

#[test]
fn a_skip_that_a_comment_hid_from_the_peek_runs() {
    let mut lexer = Logged::lexer("/*a\nb\nc*/\nd");
    lexer.peek();
    lexer.goto(LoggedMode::Bare);
    assert_eq!(log(lexer), [3, 5, 9, 11]);
}

#[test]
fn peeks_in_several_modes_run_each_skip_once() {
    let mut lexer = peeked("a\n/*\n*/\n<\n>\nb");
    for mode in [LoggedMode::Angled, LoggedMode::Bare, LoggedMode::Main, LoggedMode::Angled] {
        lexer.goto(mode);
        lexer.peek();
    }
    assert!(lexer.seek(7));
    lexer.peek();
    lexer.goto(LoggedMode::Bare);
    assert_eq!(log(lexer), [1, 7, 9, 11, 13]);
}

#[test]
fn a_second_dropped_peek_forgets_no_skip_of_the_first() {
    let mut lexer = peeked("a\n\n\n\nb");
    lexer.goto(LoggedMode::Bare);
    lexer.peek();
    assert!(lexer.seek(2));
    assert_eq!(log(lexer), [1, 2, 3, 4, 6]);
}

#[test]
fn skips_are_found_again_through_changes_of_mode() {
    // The comment is one only outside the brackets.
    let input = format!("a {}/*\n*/\nb", "\n(\n)".repeat(50));
    let mut lexer = peeked(&input);
    lexer.goto(LoggedMode::Bare);
    let breaks = input.match_indices('\n').map(|(at, _)| at);
    let expected: Vec<_> = breaks.chain([input.len()]).collect();
    assert_eq!(log(lexer), expected);
}

#[test]
fn a_skip_that_consumes_or_pushes_runs_once_and_has_its_effect() {
    let moves: [fn(&mut Lex<'_>) -> bool; 2] = [|it| it.consume(1).is_some(), |it| it.seek(2)];
    for go in moves {
        let mut lexer = peeked("a  #c\nb");
        assert!(go(&mut lexer));
        assert_eq!((lexer.offset(), show(lexer.clone())), (2, "Letter 6..7".into()));
        assert_eq!(log(lexer), [3, 5, 7]);

        let mut lexer = peeked("a  {b");
        assert!(go(&mut lexer));
        assert_eq!((lexer.depth(), lexer.next().is_some(), lexer.depth()), (0, true, 1));
        assert_eq!(log(lexer), [3, 5]);
    }
}

#[test]
fn a_seek_among_skips_that_consumed_goes_where_it_is_told() {
    let mut lexer = peeked("a #c\n#d\nb");
    assert!(lexer.seek(3));
    assert_eq!(show(lexer.clone()), "Letter 3..4, Letter 8..9");
    assert_eq!(log(lexer), [2, 4, 5, 7, 9]);
}

#[test]
fn any_number_of_skips_that_consumed_run_once() {
    let input = format!("a  {}b", "#c\n".repeat(100));
    let mut lexer = peeked(&input);
    lexer.consume(1);
    assert_eq!(show(lexer.clone()), "Letter 303..304");
    assert_eq!(log(lexer), log(Logged::lexer(&input)));
}

#[test]
fn the_skip_at_the_end_runs_again_only_after_a_seek_back() {
    let mut lexer = Logged::lexer("a");
    assert!(lexer.by_ref().count() == 1 && lexer.seek(1));
    assert_eq!(log(lexer.clone()), [1]);
    assert!(lexer.seek(0));
    assert_eq!(log(lexer), [1, 1]);
}

#[test]
fn a_match_that_comes_again_after_keeping_nothing_runs_again() {
    tokens! {
        type State = u8;
        skip " ";
        skip "!" => |lex| {
            *lex.state += 1;
            lex.keep(usize::from(*lex.state == 3));
        };
        Count(u8) = "n" => |lex| *lex.state;
    }
    let mut lexer = Token::lexer("  !n");
    lexer.peek();
    assert!(lexer.seek(1));
    assert_eq!(show(lexer), "Count(3) 3..4");
}

#[test]
fn the_pieces_after_a_peek_are_those_without_one() {
    let input = "a #c\n{(\n) /*x*/#d\nb";
    let pieces = |lexer: Lex<'_>| -> Vec<_> {
        lexer.with_skipped().map(|(piece, span)| (matches!(piece, Piece::Skipped), span)).collect()
    };
    assert_eq!(pieces(peeked(input)), pieces(Logged::lexer(input))[1..]);
}

#[test]
fn other_rules_with_the_same_patterns_run_their_own_actions() {
    lexer! { enum One { type State = u8; skip " " => |lex| *lex.state += 1; A = "a"; } }
    lexer! { enum Ten { type State = u8; skip " " => |lex| *lex.state += 10; A = "a"; } }
    let mut lexer = One::lexer(" a");
    lexer.peek();
    let (mut same, mut other) = (lexer.clone().morph::<One>(), lexer.morph::<Ten>());
    assert!(same.next().is_some() && other.next().is_some());
    assert_eq!((*same.state(), *other.state()), (1, 11));
}

/// Clones as a parser that derives `Clone` would.
fn through_the_trait<L: Clone>(lexer: &L) -> L {
    lexer.clone()
}

#[test]
fn a_clone_is_a_checkpoint_where_values_are_type_parameters() {
    lexer! {
        #[derive(Debug, Clone)]
        enum Counted<N: From<u32>> {
            type State = u32;
            Id(N) = "x" => |lex| { *lex.state += 1; N::from(*lex.state) };
        }
    }
    lexer! {
        #[derive(Debug, Clone)]
        enum Listed<N: From<usize>> {
            type State = Vec<String>;
            Id(N) = "x" => |lex| { lex.state.push(lex.text().into()); N::from(lex.state.len()) };
        }
    }
    let (mut counted, mut listed) = (Counted::<u64>::lexer("xx"), Listed::<usize>::lexer("xx"));
    assert!(counted.peek().is_some() && listed.peek().is_some());
    for items in [show(counted.clone()), show(through_the_trait(&counted)), show(listed.clone())] {
        assert_eq!(items, "Id(1) 0..1, Id(2) 1..2");
    }
}

#[test]
fn a_clone_is_a_checkpoint_where_values_are_not_clone() {
    #[derive(Debug)]
    struct Unique;
    lexer! {
        #[derive(Debug)]
        enum Token {
            type State = (bool, u8);
            First(Unique);
            skip " " => |lex| lex.state.1 += 1;
            Spaces(u8) = "n" => |lex| lex.state.1;
            choose "x" => |lex| {
                (!std::mem::replace(&mut lex.state.0, true)).then_some(Token::First(Unique))
            };
        }
    }
    let mut lexer = Token::lexer("  xxn");
    lexer.peek();
    assert_eq!(show(lexer.clone().clone()), "First(Unique) 2..3, Spaces(2) 4..5");
    assert_eq!(show(lexer), "First(Unique) 2..3, Spaces(2) 4..5");
}

#[test]
fn two_enums_with_one_name_do_not_share_their_skips() {
    lexer! { enum Token { type State = u32; skip " " => |lex| *lex.state += 1; A = "a"; } }
    let mut lexer = Token::lexer(" a");
    lexer.peek();
    {
        lexer! { enum Token { type State = u32; skip " " => |lex| *lex.state += 10; A = "a"; } }
        let mut other = lexer.morph::<Token>();
        other.next();
        assert_eq!(*other.state(), 11);
    }
}

#[test]
fn a_push_and_a_pop_drop_a_peeked_item_and_keep_the_previous_token() {
    lexgen_tests::tokens! {
        type State = u32;
        Name = "a";
        Tab(u32) = "\t" if after(Name) => |lex| *lex.state;
    }
    let mut lexer = Token::lexer_with_state("a\t", 8);
    lexer.next();
    lexer.peek();
    *lexer.state_mut() = 4;
    assert_eq!((lexer.push(lexer.mode()), lexer.pop()), (Ok(()), Ok(())));
    assert_eq!(lexer.next(), Some(Ok((Token::Tab(4), 1..2))));
}
