const PYTHON: crate::Language = crate::Language("python");

/// The kinds alone, with `!` for an error.
fn kinds(input: &str) -> String {
    let kinds = PYTHON.rows(input).into_iter().map(|row| row.kind.unwrap_or("!".into()));
    kinds.collect::<Vec<_>>().join(" ")
}

fn first_error(input: &str) -> Option<String> {
    PYTHON.rows(input).into_iter().find_map(|row| row.kind.err())
}

#[test]
fn blocks_open_and_close() {
    assert_eq!(
        kinds("a\n b\n\n  # c\n   d\ne\n f"),
        "Name Newline Indent Name Newline Indent Name Newline Dedent Dedent Name Newline \
         Indent Name Newline Dedent"
    );
    assert_eq!(
        kinds("a\r\n\tb\r\n  \x0C\tc\r\n"),
        "Name Newline Indent Name Newline Name Newline Dedent"
    );
    assert_eq!(kinds("\u{FEFF}# a\n  \n"), "");
}

#[test]
fn margins_must_agree() {
    assert!(first_error("a\n    b\n  c\n").unwrap().contains("margin"));
    assert!(first_error("a\n\tb\n        c\n").unwrap().contains("tabs"));
}

#[test]
fn nesting_stops_at_the_limits_of_python() {
    let blocks = |depth: usize| (0..=depth).map(|it| " ".repeat(it) + "a\n").collect::<String>();
    let brackets = |depth: usize| "(".repeat(depth) + &")".repeat(depth);
    let strings = |depth: usize| "f'{".repeat(depth) + "a" + &"}'".repeat(depth);
    for (within, past) in
        [(blocks(99), blocks(100)), (brackets(200), brackets(201)), (strings(149), strings(150))]
    {
        assert_eq!(first_error(&within), None);
        assert!(first_error(&past).is_some());
    }
}

#[test]
fn brackets_and_backslashes_continue_a_line() {
    assert_eq!(kinds("(a # b\n  c)\\\n d\n"), "LParen Name Name RParen Name Newline");
    assert_eq!(kinds("a \\ b\n"), "Name ! Name Newline");
}

#[test]
fn literals() {
    for string in ["'a'", "Rb\"\\\"\"", "u'''a'b''\n'''", "bR\"\"\"\"\"\"", "'a\\\nb'"] {
        assert_eq!(kinds(string), "String Newline", "{string}");
    }
    for number in ["0", "1_000", "0x_f", "1.", ".5e-3j", "00"] {
        assert_eq!(kinds(number), "Number Newline", "{number}");
    }
    assert_eq!(kinds("1if 1_ 'a\nb"), "Number If ! ! Newline Name Newline");
}

#[test]
fn f_strings_nest() {
    PYTHON.check(
        "f'a{{{b!r:>{f'{c}'}}\\N{DASH}'\n",
        &[
            "FStringStart f'",
            "FStringMiddle a{",
            "LBrace {",
            "Name b",
            "Bang !",
            "Name r",
            "Colon :",
            "FStringMiddle >",
            "LBrace {",
            "FStringStart f'",
            "LBrace {",
            "Name c",
            "RBrace }",
            "FStringEnd '",
            "RBrace }",
            "RBrace }",
            "FStringMiddle \\N{DASH}",
            "FStringEnd '",
            "Newline \n",
        ],
    );
    assert_eq!(
        kinds("rf'\\N{a}'"),
        "FStringStart FStringMiddle LBrace Name RBrace FStringEnd Newline"
    );
}

#[test]
fn a_format_specification_has_escapes() {
    let fields = |spec: &[&'static str]| {
        [
            &["FStringStart f'", "LBrace {", "Name x", "Colon :"],
            spec,
            &["RBrace }", "FStringEnd '", "Newline \n"],
        ]
        .concat()
    };
    PYTHON.check("f'{x:a\\\r\nb}'\n", &fields(&["FStringMiddle a\\\r\nb"]));
    PYTHON.check("f'{x:\\N{DASH}}'\n", &fields(&["FStringMiddle \\N{DASH}"]));
    PYTHON.check(
        "f'{x:\\\\N{y}}'\n",
        &fields(&["FStringMiddle \\\\N", "LBrace {", "Name y", "RBrace }"]),
    );
    assert_eq!(
        kinds("f'{x:a'"),
        "FStringStart LBrace Name Colon FStringMiddle ! FStringEnd Newline"
    );
}

#[test]
fn a_continuation_and_blanks_at_the_end_are_a_blank_line() {
    for input in ["a\n\\\n  ", "a\n \\\r\n\t", "a\\\n "] {
        assert_eq!(kinds(input), "Name Newline", "{input:?}");
    }
}
