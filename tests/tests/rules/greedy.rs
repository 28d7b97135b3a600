//! `#[lexgen(greedy)]`.

use crate::check;
use lexgen_tests::tokens;

#[test]
fn each_part_from_the_left_takes_as_much_as_it_can() {
    tokens! {
        #[lexgen(greedy)]
        Setting(String, String) = "s" (re(".+") as key) "=" (re(".+") as value);
        // The first part takes `ab`, although `a` and `bcd` would leave less to the last.
        #[lexgen(greedy)]
        Tail(String) = "t" ("a" | "ab") ("bcd" | "c") (any* as rest);
        // A part in parentheses takes what it can before the parts inside it do.
        #[lexgen(greedy)]
        Group(String, String) = "g" ((("a" | "ab") as first) ("bcd" | "c")) (any* as rest);
        #[lexgen(greedy)]
        Regex(String, String) = re("r(?<word>[a-z0-9]+)(?<digits>[0-9]*)");
    }
    check!("sa=b=c=", r#"Setting("a=b", "c=") 0..7"#);
    check!("tabcd", r#"Tail("d") 0..5"#);
    check!("gabcd", r#"Group("a", "") 0..5"#);
    check!("ra12", r#"Regex("a12", "") 0..4"#);
}

#[test]
fn the_first_option_that_matches_has_the_capture() {
    tokens! {
        #[lexgen(greedy)]
        Either(Option<u8>, Option<String>) = "e" ((re("[0-9]") as digit) | (re(".+") as other));
        #[lexgen(greedy)]
        Maybe(Option<String>) = "m" ("a"* as run)? any*;
        #[lexgen(greedy)]
        Until(String) = "u" until(("-"+ as dashes) ">");
        #[lexgen(greedy)]
        Both(String) = "b" ((re("[a-z]*") as word) any* & any{3});
    }
    check!("e1", "Either(Some(1), None) 0..2");
    check!("e12", r#"Either(None, Some("12")) 0..3"#);
    check!("mb", r#"Maybe(Some("")) 0..2"#);
    check!("ua--->", r#"Until("-") 0..6"#);
    check!("bxy1", r#"Both("xy") 0..4"#);
}

#[test]
fn a_named_pattern_serves_greedy_rules_and_others() {
    tokens! {
        let word = (re("[a-z]+") as name);
        Plain(String) = "<" word ">";
        #[lexgen(greedy)]
        Open(String) = "(" word re("[a-z0-9]*");
    }
    check!("<ab>(cd1e", r#"Plain("ab") 0..4, Open("cd") 4..9"#);
}
