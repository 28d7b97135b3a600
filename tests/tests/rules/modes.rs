//! Modes with several parents, modes that drop rules, and modes that are written twice.

use crate::check;
use lexgen_tests::tokens;

#[test]
fn the_rules_of_several_parents_compete_as_in_one_mode() {
    tokens! {
        mode Main: Keywords, Names {}
        mode Common { skip " "; If = "if"; Tag(char) = "#" (any as letter); }
        mode Keywords: Common { Else = "else"; #[priority(1)] Number = re("[0-9a]+"); }
        mode Names: Spaces { Name = re("[a-z]+"); error re("[0-9a-z]+") => "mixed"; }
        mode Spaces { skip " "; }
    }
    check!(
        "if else iffy a 1b #c",
        r#"If 0..2, Else 3..7, Name 8..12, Number 13..14, User("mixed") 15..17, Tag('c') 18..20"#
    );
}

#[test]
fn a_parent_still_hides_what_it_inherits() {
    tokens! {
        mode Main: Plain, Hex, Base {}
        mode Base { skip " "; Face = "face"; Get = "get"; Tag(char) = "#" (any as letter); }
        mode Plain: Base { Name = re("[a-z]+"); }
        mode Hex { Hex = re("[a-f]+"); }
    }
    // `Name` hides both keywords. `Face` would beat `Hex`, and `Hex` beats `Name`.
    check!("get face #c", "Name 0..3, Hex 4..8, Tag('c') 9..11");
}

#[test]
fn a_mode_drops_every_inherited_rule_of_a_variant() {
    tokens! {
        skip " ";
        Await = "await";
        Number = re("[0-9]+");
        Number = re("#[0-9]+");
        Name = re("[a-z]+");
        Open = "(" -> push(Inner);
        mode Plain: Main - Await - Number { Number = "0"; }
        mode Inner: Plain { Close = ")" -> pop; }
    }
    check!(
        "await 1(await 0#1)",
        "Await 0..5, Number 6..7, Open 7..8, Name 8..13, Number 14..15, Unexpected 15..16, Unexpected 16..17, Close 17..18"
    );
}

#[test]
fn a_rule_may_win_only_where_another_is_dropped() {
    tokens! {
        #[priority(1)]
        Type = re("[A-Z]+");
        Constant = re("[A-Z]+");
        Assign = "=" -> goto(Value);
        mode Value: Main - Type {}
    }
    check!("A=B", "Type 0..1, Assign 1..2, Constant 2..3");
}

#[test]
fn a_file_adds_to_the_modes_that_it_includes() {
    tokens! {
        include "tests/rules/text.rules";
        include "tests/rules/../rules/text.rules";
        mode Text: Left, Right { Escape(char) = "\\" (letter as it); }
        mode Left { include "tests/rules/tags.rules"; }
        mode Right { include "tests/rules/tags.rules"; }
    }
    check!(r"'a\b<c>'", "Quote 0..1, Letter 1..2, Escape('b') 2..4, Tag('c') 4..7, Quote 7..8");
}

#[test]
fn a_fallback_loses_to_inherited_rules_and_to_errors() {
    tokens! {
        Open = "(" -> goto(Inside);
        Name = re("[a-z]");
        error "?" => "what";
        mode Inside: Main {
            #[lexgen(fallback)]
            #[priority(9)]
            Other = any | "ab";
        }
    }
    check!("(a?!ab", r#"Open 0..1, Name 1..2, User("what") 2..3, Other 3..4, Other 4..6"#);
}

#[test]
fn a_mode_can_drop_the_skips_that_it_inherits() {
    tokens! {
        skip " ";
        skip "#" => |_| ();
        Open = "(" -> goto(Tight);
        mode Tight: Main - skip { skip "_"; }
    }
    check!(" #(_ #(", "Open 2..3, Unexpected 4..5, Unexpected 5..6, Open 6..7");
}
