//! The text before a marker.

use crate::check;
use lexgen_tests::tokens;

#[test]
fn the_text_ends_before_the_first_marker_or_with_the_input() {
    tokens! {
        Text(String) = up_to("{{" | "{%");
        Open = "{{" | "{%";
    }
    check!("é{ {{{%a{", r#"Text("é{ ") 0..4, Open 4..6, Open 6..8, Text("a{") 8..10"#);
    check!("a{{{", r#"Text("a") 0..1, Open 1..3, Text("{") 3..4"#);
}

#[test]
fn the_marker_that_begins_first_counts_although_another_ends_first() {
    tokens! { Text(String) = up_to("abcd" | "bc"); Marker = "abcd" | "bc"; }
    check!(
        "xabcdxabce",
        r#"Text("x") 0..1, Marker 1..5, Text("xa") 5..7, Marker 7..9, Text("e") 9..10"#
    );
}

#[test]
fn after_another_part_the_text_may_be_empty() {
    tokens! {
        let end = "\r\n" | "\n" | eof;
        skip re("\r?\n");
        Comment(String) = "#" (up_to(end) as text);
    }
    check!("#a\rb\r\n#\n#", r#"Comment("a\rb") 0..4, Comment("") 6..7, Comment("") 8..9"#);
}

#[test]
fn an_escape_hides_a_marker() {
    tokens! { Text(String) = up_to("${", escape = "\\"); Open = "${"; }
    check!(r"a\${\\${\", r#"Text("a\\${\\\\") 0..6, Open 6..8, Text("\\") 8..9"#);
}

#[test]
fn an_escape_that_is_a_marker_stands_for_that_marker_written_twice() {
    tokens! { let brace = "{" | "}"; Text(String) = up_to(brace | "$", escape = "{"); Mark = brace | "$"; }
    check!("a{{b{{{}", r#"Text("a{{b{{") 0..6, Mark 6..7, Mark 7..8"#);
}

#[test]
fn all_the_text_counts_for_the_longest_match() {
    tokens! { Text = up_to(";"); If = "if"; End = ";"; }
    check!("if;if x;", "If 0..2, End 2..3, Text 3..7, End 7..8");
}

#[test]
fn a_guard_looks_at_the_marker() {
    tokens! { Key = up_to("=" | ";") if followed_by("="); Value = up_to("=" | ";"); skip "=" | ";"; }
    check!("a=b;c", "Key 0..1, Value 2..3, Value 4..5");
}

#[test]
fn a_name_of_the_users_comes_first() {
    tokens! { let up_to = "a"; Both = up_to("b")+; }
    check!("abb", "Both 0..3");
}
