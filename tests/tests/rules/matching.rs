//! Which text each pattern matches, and which rule wins.

use lexgen_tests::{show, tokens};

/// A test with its own rules, and inputs with their tokens.
macro_rules! case {
    ($name:ident { $($rules:tt)* } $($input:expr => $expected:expr),+ $(,)?) => {
        #[test]
        fn $name() {
            tokens! { $($rules)* }
            $(assert_eq!(show(Token::lexer($input)), $expected);)+
        }
    };
}

case!(falls_back_to_the_last_match { Shl = "<<"; Tag = re("<+[a-z]+>"); Word = re("[a-z]+"); }
    "<<ab" => "Shl 0..2, Word 2..4",
    "<<ab>" => "Tag 0..5");

case!(a_range_edge_beside_an_any_edge { Mask = re("%.%"); Slot = re("%[0-9]+"); }
    "%7%%78" => "Mask 0..3, Slot 3..6");

case!(length_comes_before_specificity { EndOpts = "--"; Arg = re("[^ ]+"); skip " "; }
    "-- --x" => "EndOpts 0..2, Arg 3..6");

case!(errors_end_on_a_character_boundary { Euro = "€"; Num = re("[0-9]+"); }
    "₭5€" => "Unexpected 0..3, Num 3..4, Euro 4..7");

case!(an_unclosed_string_is_one_error { Text = re("\"[^\"\n]*\""); Word = re("[a-z]+"); skip "\n"; }
    "\"ab é\ncd" => "Unexpected 0..6, Word 7..9");

case!(until_stops_at_the_first_delimiter { Note = "<#" until("#>"); Word = re("[a-z]+"); }
    "<#a#>b<#c#>" => "Note 0..5, Word 5..6, Note 6..11");

case!(a_greedy_dot_is_harmless { Remark = re("%.*"); Nl = "\n"; Word = re("[a-z]+"); }
    "%a b\nc" => "Remark 0..4, Nl 4..5, Word 5..6");

case!(a_loop_body_can_be_empty { Gap = re("<(-?)+>"); }
    "<--><>" => "Gap 0..4, Gap 4..6");

case!(an_eof_rule_fires_once {
    Open = "{{" -> push(T);
    mode T { Text = re("[^}]+"); Close = "}}" -> pop; Unclosed = eof; }
}
    "{{ab" => "Open 0..2, Text 2..4, Unclosed 4..4",
    "{{}}" => "Open 0..2, Close 2..4");

case!(rejected_text_stays_out_of_the_next_token { At = "@" -> goto(A); mode A { Num = re("[0-9]+"); skip " "; } }
    "@? 42" => "At 0..1, Unexpected 1..2, Num 3..5");

case!(the_specific_rule_wins_whatever_the_order {
    If = "if"; Word = re("[a-zA-Z]+"); Upper = re("[A-Z]+"); Select = nocase("sel-1"); Else = "else"; skip " ";
}
    "if iff else ELSE sEl-1" => "If 0..2, Word 3..6, Else 7..11, Upper 12..16, Select 17..22");

case!(priority_comes_before_specificity_and_errors_come_last {
    #[priority(1)] Hex = re("[0-9a-f]+");
    Word = re("[a-z]+");
    #[priority(9)] error re("[0-9a-z]+") => "mixed";
    skip " ";
}
    "fade fader 1z" => "Hex 0..4, Word 5..10, User(\"mixed\") 11..13");

case!(operators_bind_as_documented { A = "a" "b"* | "c"+ - "cc" | re("[x-z]")+ & any "y"; skip " "; }
    "abb c ccc xy" => "A 0..3, A 4..5, A 6..9, A 10..12",
    "cc" => "A 0..1, A 1..2");

case!(a_name_is_a_tree_not_text { Pair = either either; let either = "a" | 'b'; }
    "baab" => "Pair 0..2, Pair 2..4");

case!(between_and_nested { Flat = between("/*", "*/"); Deep = nested("(*", "*)"); Slash = "/"; Doc = "/**!"; }
    "/*/*/(*(**)*)/" => "Flat 0..5, Deep 5..13, Slash 13..14",
    "/**!" => "Doc 0..4",
    "//*/" => "Slash 0..1, Unterminated 1..4",
    "(*(**)" => "Unterminated 0..6");

case!(a_shorter_match_wins_where_a_longer_guard_fails {
    Float = re(r"[0-9]+\.") if !followed_by("."); Int = re("[0-9]+"); Range = "..";
}
    "1..2." => "Int 0..1, Range 1..3, Float 3..5");

case!(a_guarded_rule_beats_its_twin {
    Call = word if followed_by(" "* "("); Last = word if followed_by(eof); Word = word;
    let word = re("[a-z]+");
    skip " " | "(";
}
    "f  (g h" => "Call 0..1, Word 4..5, Last 6..7");

case!(line_and_input_starts {
    First = "#" if input_start; Line = "#" if line_start; Hash = "#"; skip re("[\r\n]");
}
    "##\n#\r#\r\n#" => "First 0..1, Hash 1..2, Line 3..4, Line 5..6, Line 8..9");

case!(byte_input_takes_unicode_classes_and_invalid_utf8 {
    type Input = [u8];
    Word = re(r"\p{XID_Start}\p{XID_Continue}*"); Magic = b"\xFF\x00"; Byte = "!" any; If = "if"; skip " ";
}
    b"if caf\xC3\xA9 \xE5\x90\x8D\xFF\x00!\xC3" => "If 0..2, Word 3..8, Word 9..12, Magic 12..14, Byte 14..16",
    b"a\xC3 \x80" => "Word 0..1, Unexpected 1..2, Unexpected 3..4");

case!(every_plane_is_classified { Letter = re(r"\p{L}"); Symbol = re(r"\p{So}"); Edge = re("[\u{D7FF}\u{E000}\u{10FFFF}]"); }
    "é名𐐀😀\u{D7FF}\u{E000}\u{10FFFF}\u{10FFFE}" =>
        "Letter 0..2, Letter 2..5, Letter 5..9, Symbol 9..13, Edge 13..16, Edge 16..19, Edge 19..23, Unexpected 23..27");

case!(a_loop_with_two_ways_in { Run = re("(ab)+c|b(ab)+d|x(a|bb?)*y"); }
    "ababcbabdxabbay" => "Run 0..5, Run 5..9, Run 9..15");

case!(a_tie_between_plain_skips_is_fine { skip re("[ a]+"); skip re("[ b]+"); C = "c"; }
    "a b c" => "C 4..5");

case!(keywords_differ_by_length_case_and_late_bytes {
    Word = re("[A-Za-z_0-9]+");
    Lower = "in"; Upper = "IN"; Any = nocase("int");
    Fifteen = "abcdefghijklmno"; Sixteen = "abcdefghijklmnop"; Long = nocase("abcdefghijklmnopq_1");
    skip " ";
}
    "in IN In iNt int_" => "Lower 0..2, Upper 3..5, Word 6..8, Any 9..12, Word 13..17",
    "abcdefghijklmno" => "Fifteen 0..15",
    "abcdefghijklmnop abcdefghijklmnoP" => "Sixteen 0..16, Word 17..33",
    "ABCDEFGHIJKLMNOPQ_1 abcdefghijklmnopq_2" => "Long 0..19, Word 20..39");
