//! Closers that are patterns, doubled closers, and the error for a token that is never closed.

use crate::check;
use lexgen_tests::tokens;

#[test]
fn a_heredoc_ends_at_a_line_that_has_only_its_tag() {
    tokens! {
        let name = re("[A-Z]+");
        skip re("\r?\n");
        Heredoc(String) =
            between("<<~" (name as tag) "\r"? "\n", " "* tag if line_start && !followed_by(name), body = text);
    }
    check!("<<~A\nx A\n AB\n  A\n", r#"Heredoc("x A\n AB\n") 0..16"#);
    check!("<<~A\r\nA", r#"Heredoc("") 0..7"#);
    check!("<<~A\nAA", "Unterminated 0..7");
}

#[test]
fn a_pattern_may_follow_the_capture() {
    tokens! { Heredoc(String) = between("<<" (re("[A-Z]+") as tag) "\n", "\n" tag "\r"? ("\n" | eof), body = text); }
    check!("<<A\nb\nAA\nA\r\n<<B\nc\nB", r#"Heredoc("b\nAA") 0..12, Heredoc("c") 12..19"#);
}

#[test]
fn the_token_ends_where_a_closer_first_ends() {
    tokens! { Text(String) = between("<", "abcd" | "bc" | " "+ ">"+, body = text); skip "d" | ">"; }
    check!("<abcd<x  >>", r#"Text("a") 0..4, Text("x") 5..10"#);
}

#[test]
fn the_end_of_input_may_close() {
    tokens! {
        let end = "*/" | eof;
        Comment(String) = between("/*", end, body = text);
        Deep(String) = nested("(", ")" | eof, body = text);
        Data(String) = between("__END__", eof, body = text);
    }
    check!("/*a*//*b*", r#"Comment("a") 0..5, Comment("b*") 5..9"#);
    check!("(())((a", r#"Deep("()") 0..4, Deep("(a") 4..7"#);
    check!("__END__*/", r#"Data("*/") 0..9"#);
}

#[test]
fn a_closer_of_only_guards_takes_no_text() {
    tokens! { Block = between(":", "" if line_start && !followed_by(" ")); Name = "a"; }
    check!(":a\n b\na", "Block 0..6, Name 6..7");
}

#[test]
fn a_capture_may_come_again_in_any_case() {
    tokens! { Element(String) = between("<" (re("[a-zA-Z]+") as tag) ">", "</" nocase(tag) " "* ">", body = text); }
    check!("<Ab></a></aB >", r#"Element("</a>") 0..14"#);
}

#[test]
fn a_doubled_closer_stands_for_itself() {
    tokens! {
        skip " ";
        Sql(String) = between("'", "'", escape = "'", body = text);
        Long(String) = between("[", "]>", escape = "]>", body = text);
        Either(String) = between((re("[\"`]") as quote), quote, escape = quote, body = text);
    }
    check!(
        "'' 'a''b' '''' '''",
        r#"Sql("") 0..2, Sql("a''b") 3..9, Sql("''") 10..14, Unterminated 15..18"#
    );
    check!("[]>]>]]>", r#"Long("]>]>]") 0..8"#);
    check!("`a``\"`", r#"Either("a``\"") 0..6"#);
}

#[test]
fn the_user_words_the_error_for_a_token_that_is_never_closed() {
    tokens! {
        type Error = String;
        skip nested("(", ")", unterminated = "open comment".into());
        Text = between("'", "'", unterminated = |lex| { lex.blame(..1); "open text".into() }) -> push(Main);
        Tagged = between("<" (re("[a-z]") as tag), tag ">", unterminated = format!("no {tag}>"));
        Plain = between("[", ")");
    }
    check!("(()", r#"User("open comment") 0..3"#);
    check!("'ab", r#"User("open text") 0..1"#);
    check!("<ab>", r#"User("no a>") 0..4"#);
    check!("[a", "Unterminated 0..2");
}
