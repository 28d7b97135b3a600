//! The command as its user sees it. `.ci/packaging` builds what `new` and `expand` write.

use lexgen_examples::{c, calculator, crowbar, go, json, mo, prolog, rust, squirrel, velosiraptor};
use lexgen_runtime::{ErrorKind, Item};
use serde_json::Value;
use std::fmt::Debug;
use std::fs;
use std::path::Path;
use std::process::Command;

const WORDS: &str = r#"fn f() { lexgen_runtime::lexer! { enum Words {
    skip " ";
    If = "if";
    Name = re("[a-z]+");
    Call = re("[a-z]+") - "if" if followed_by("(");
    Number(u8) = re("[0-9]+") => |_| 0;
    Quote = '"' | '\\' | "&" -> push(Main);
    error "?" => "what";
} } }"#;

/// Runs it in a fresh folder with some files. Gives the status, standard output and standard error.
fn lexgen(files: &[(&str, &str)], arguments: &str) -> (i32, String, String) {
    let folder = tempfile::tempdir().unwrap();
    files.iter().for_each(|(name, text)| fs::write(folder.path().join(name), text).unwrap());
    lexgen_in(folder.path(), arguments)
}

fn lexgen_in(folder: &Path, arguments: &str) -> (i32, String, String) {
    let output = Command::new(env!("CARGO_BIN_EXE_lexgen"))
        .args(arguments.split(' '))
        .current_dir(folder)
        .output()
        .unwrap();
    (
        output.status.code().unwrap(),
        String::from_utf8(output.stdout).unwrap(),
        String::from_utf8(output.stderr).unwrap(),
    )
}

#[test]
fn check_counts_and_lists_overlaps() {
    let report = "ok: 7 rules, 1 mode, 10 states\n2 overlaps settled\n  \
        `Call` (line 5) beats `Name` (line 4) on \"a\" before \"(\": it is more specific\n  \
        `If` (line 3) beats `Name` (line 4) on \"if\": it is more specific\n";
    let (status, out, _) = lexgen(&[("a.rs", WORDS)], "check a.rs");
    assert_eq!((status, out.as_str()), (0, report));
    let keyword = r#"lexer! { enum T { Let = "let"; Name = re("[a-z]+"); } }"#;
    let (_, out, _) = lexgen(&[("a.rs", keyword)], "check a.rs");
    assert!(
        out.starts_with("ok: 2 rules, 1 mode, 5 states (2 once keywords are hashed)\n"),
        "{out}"
    );
}

#[test]
fn check_shows_both_rules_of_a_conflict() {
    let source = "\u{FEFF}lexer! {\r\n  enum T {\r\n    É = \"a\";\r\n    B = \"a\";\r\n  }\r\n}";
    let (status, _, errors) = lexgen(&[("a.rs", source)], "check a.rs");
    assert_eq!(status, 1);
    for part in [
        "error: `É` and `B` both match \"a\"",
        "a.rs:3:5",
        "|     ^^^^^^^\n",
        "------- `B` also matches",
        "= help: add",
    ] {
        assert!(errors.contains(part), "{errors}");
    }
}

#[test]
fn several_lexers_need_a_name() {
    let both = format!(
        "{WORDS} lexer! {{ enum Other {{ A = 'a'; }} }} macro_rules! m {{ () => {{ lexer! {{ $x }} }} }}"
    );
    let run = |arguments| lexgen(&[("a.rs", &both)], arguments);
    assert_eq!(
        run("check a.rs"),
        (
            2,
            String::new(),
            "error: a.rs has several lexers; choose one with --name: Words, Other\n".into()
        )
    );
    assert!(run("check a.rs --name Other").1.starts_with("ok: 1 rule,"));
    assert!(run("check a.rs --name Third").2.contains("no lexer named `Third`"));
}

#[test]
fn a_file_that_holds_no_lexer_is_explained() {
    for (source, cause) in [
        ("", "no `lexer!`"),
        ("fn f() {", "not valid Rust"),
        ("lexer! {}", "expected an enum"),
        ("lexer! { {} }", "expected `enum`"),
    ] {
        let (status, _, errors) = lexgen(&[("a.rs", source)], "expand a.rs");
        assert!(status == 1 && errors.contains(cause), "{errors}");
    }
    assert_eq!(lexgen(&[], "check missing.rs").0, 2);
}

#[test]
fn run_explains_and_says_what_it_did_not_do() {
    let (status, out, _) = lexgen(&[("a.rs", WORDS), ("in", "iffy7?")], "run a.rs in --explain");
    let lines: Vec<_> =
        out.lines().map(|line| line.split_whitespace().collect::<Vec<_>>().join(" ")).collect();
    assert_eq!(status, 1);
    assert_eq!(
        lines,
        [
            "1:1 Name \"iffy\"",
            "`Name` (line 4) wins",
            "over `If` (line 3), whose match \"if\" is shorter",
            "`Call` (line 5) matches \"iffy\", but its guard fails",
            "1:5 Number \"7\" (action not run)",
            "only `Number` (line 6) matches",
            "1:6 error \"?\" what",
            "only `error` (line 8) matches",
        ]
    );
}

#[test]
fn graphs_escape_their_labels() {
    let (_, dot, _) = lexgen(&[("a.rs", WORDS)], "graph a.rs");
    assert!(dot.starts_with("digraph") && dot.contains(r#"[label="\" &amp; \\"]"#), "{dot}");
    assert!(dot.contains(r#"label="Call if guard 1\nelse Name""#), "{dot}");
    let (_, mermaid, _) = lexgen(&[("a.rs", WORDS)], "graph a.rs --format mermaid");
    assert!(
        mermaid.starts_with("flowchart") && mermaid.contains(r##"-->|"#34; #38; #92;"|"##),
        "{mermaid}"
    );
}

#[test]
fn new_never_overwrites() {
    let folder = tempfile::tempdir().unwrap();
    let run = |arguments| lexgen_in(folder.path(), arguments);
    assert_eq!((run("new my-lang").0, run("check my-lang/src/lib.rs").0), (0, 0));
    let [manifest, main] =
        ["Cargo.toml", "src/main.rs"].map(|file| folder.path().join("my-lang").join(file));
    fs::remove_file(&manifest).unwrap();
    fs::write(&main, "mine").unwrap();
    assert!(run("new my-lang").2.contains("exists already; nothing was written"));
    assert_eq!((manifest.exists(), fs::read_to_string(main).unwrap()), (false, "mine".into()));
    assert_eq!([run("new 9lives").0, run("new fn").0, run("new ok --runtime nowhere").0], [2; 3]);
}

/// Compares `run` with a compiled lexer, up to the first action that may redirect the lexer.
/// Where an action or a conversion was not run, only the span must agree.
fn agree<T: Debug>(source: &str, sample: &str, compiled: impl Iterator<Item = Item<T>>) -> usize {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("../examples/languages").join(source);
    let (_, out, errors) = lexgen(
        &[("a.rs", &fs::read_to_string(path).unwrap()), ("in", sample)],
        "run a.rs in --name Token --json",
    );
    assert_eq!(errors, "");
    let (mut compiled, mut compared) = (compiled.fuse(), 0);
    for row in out.lines().map(|line| serde_json::from_str::<Value>(line).unwrap()) {
        if row["note"].as_str().is_some_and(|note| note.contains("may")) {
            return compared;
        } else if row["kind"] == "skip" {
            continue;
        }
        let (kind, message, span) = match compiled.next().unwrap() {
            Ok((token, span)) => {
                (format!("{token:?}").split('(').next().unwrap().to_owned(), None, span)
            }
            Err(error) if row["note"].is_string() && matches!(error.kind(), ErrorKind::User(_)) => {
                (row["kind"].as_str().unwrap().into(), None, error.span())
            }
            Err(error) => ("error".into(), Some(error.kind().to_string()), error.span()),
        };
        assert_eq!(
            [&row["kind"], &row["message"], &row["start"], &row["end"]],
            [&kind.into(), &message.into(), &span.start.into(), &Value::from(span.end)]
        );
        compared += 1;
    }
    assert!(compiled.next().is_none());
    compared
}

#[test]
fn run_agrees_with_the_compiled_lexers() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../examples/samples");
    let mut compared = 0;
    // Each lexer gets every sample, so errors are compared too. Raw strings and continued
    // comments are where actions decide, and are respelled.
    for sample in
        folder.read_dir().unwrap().map(|entry| fs::read_to_string(entry.unwrap().path()).unwrap())
    {
        let sample = sample.replace("\r\n", "\n");
        let (uncontinued, unraw) = (sample.replace("\\\n", "\n"), sample.replace("r#\"", "\""));
        compared += agree("calculator.rs", &sample, calculator::Token::lexer(&sample))
            + agree("json.rs", &sample, json::Token::lexer(&sample))
            + agree("c.rs", &sample, c::Token::lexer(&sample))
            + agree("crowbar/mod.rs", &sample, crowbar::Token::lexer(&sample))
            + agree("go.rs", &sample, go::Token::lexer(&sample))
            + agree("mo/mod.rs", &sample, mo::Token::lexer(&sample))
            + agree("prolog/mod.rs", &sample, prolog::Token::lexer(&sample))
            + agree("velosiraptor.rs", &sample, velosiraptor::Token::lexer(&sample))
            + agree("rust.rs", &unraw, rust::Token::lexer(&unraw))
            + agree(
                "squirrel/mod.rs",
                &uncontinued,
                squirrel::Token::lexer(uncontinued.as_bytes()),
            );
    }
    assert!(compared > 5000, "{compared}");
}

#[test]
fn every_command_follows_captured_closers_and_composed_modes() {
    let source = r#"lexer! { enum Token<'src> {
        Long(&'src str) = between("[" ("="* as level) "[", "]" level "]", escape = "!", body = text);
        #[lexgen(greedy)]
        Pair { key: &'src str, value: &'src str } = (re("[a-z:]+") as key) ":" (re("[a-z:]*") as value);
        Open = "(" -> goto(Both);
        mode Digits { Number = re("[0-9]+"); }
        mode Both: Main, Digits - Pair { error "?" => |lex| { lex.blame(..0); "what" }; }
    } }"#;
    let files = [("a.rs", source), ("in", "a:b:c[=[]]!]=]=](7?[[a")];
    let (status, out, _) = lexgen(&files, "run a.rs in");
    let rows: Vec<_> =
        out.lines().map(|it| it.split_whitespace().collect::<Vec<_>>().join(" ")).collect();
    let expected = [
        r#"1:1 Pair "a:b:c" key="a:b" value="c""#,
        r#"1:6 Long "[=[]]!]=]=]" level="=" text="]]!]=""#,
        r#"1:17 Open "(""#,
        r#"1:18 Number "7""#,
        r#"1:19 error "?" what (action not run; it may blame a part of the token)"#,
        r#"1:20 error "[[a" unterminated: the input ends before the closer level="""#,
    ];
    assert_eq!((status, rows), (1, expected.map(String::from).into()));
    let (status, out, _) = lexgen(&files, "check a.rs");
    assert!(
        status == 0 && out.starts_with("ok: 5 rules, 3 modes") && !out.contains("waits"),
        "{out}"
    );
    let (_, out, _) = lexgen(&files, "graph a.rs");
    assert!(out.contains(r#"Long to \"]\" level \"]\" escape \"!\""#), "{out}");
}

#[test]
fn run_agrees_with_the_lua_example() {
    // The comparison would stop at a string with an escape, whose action may blame a part of it.
    let lines = include_str!("../../examples/samples/sample.lua").lines();
    let sample = lines.filter(|line| !line.contains('\\')).collect::<Vec<_>>().join("\n");
    let compiled = || lexgen_examples::lua::Token::lexer(sample.as_bytes());
    assert_eq!(agree("lua/mod.rs", &sample, compiled()), compiled().count());
}

#[test]
fn every_command_knows_the_whole_rule_language() {
    let source = r##"
        #[cfg(feature = "off")] lexer! { enum Token { Off = "a"; } }
        #[cfg(not(feature = "off"))] lexer! { enum Token<'src, N> {
            include "common.rules";
            Declared(N);
            Text(&'src str) = "<" (digit{1,2} as body) ">";
            Tag = "#" if !preceded_by(">");
            #[cfg(feature = "pipes")] Pipe = "|";
            choose "!" => decide;
            Open = "(" -> goto(Inner);
            mode Inner: Main { Quoted = between("'", "'", escape = "\\"); }
        } }"##;
    let files = [
        ("Cargo.toml", ""),
        ("a.rs", source),
        ("common.rules", "let digit = re(\"[0-9]\");\nskip \" \";"),
        ("in", r"<12># #|('\''"),
    ];
    let kinds = |options: &str| -> Vec<String> {
        let (_, out, _) = lexgen(&files, &format!("run a.rs in --json{options}"));
        let rows = out.lines().map(|line| serde_json::from_str::<Value>(line).unwrap());
        rows.map(|row| row["kind"].as_str().unwrap().into()).collect()
    };
    assert_eq!(kinds(""), ["Text", "error", "Tag", "error", "Open", "Quoted"]);
    assert_eq!(kinds(" --cfg feature=pipes")[3], "Pipe");
    assert!(lexgen(&files, "check a.rs --cfg feature=off").1.starts_with("ok: 1 rule,"));
    let (_, report, _) = lexgen(&files, "check a.rs");
    assert!(
        report.contains("`choose` (line 9)\n") && report.contains("#[lexgen(local)]"),
        "{report}"
    );
    assert!(lexgen(&files, "graph a.rs").1.contains("Quoted"));
    let (_, code, _) = lexgen(&files, "expand a.rs");
    assert!(code.contains("Declared(N)") && !code.contains("Off") && !code.contains("Pipe"));
}

#[test]
fn check_lists_the_actions_that_make_a_document_lex_more() {
    let source = r#"lexer! { enum T {
        Ahead(usize) = "a" => |lex| lex.remainder().len();
        Behind(usize) = "b" => |lex| lex.before().len();
        Hidden(usize) = "h" => helper;
        Near(usize) = "n" => |lex| lex.text().len();
        Consuming = "c" => |lex| { lex.consume(1); };
    } }"#;
    let (_, report, _) = lexgen(&[("a.rs", source)], "check a.rs");
    let (_, list) = report.split_once("so a `Document` lexes more after an edit\n").unwrap();
    let expected = [
        "  `Ahead` (line 2) calls `remainder()`, so any later edit affects its token",
        "  `Behind` (line 3) calls `before()` or `span()`, so any earlier edit affects its token",
        "  `Hidden` (line 4) hands `lex` to other code, which matters only if that makes such a call",
        "  help: a guard or a capture depends only on the text that it matches",
    ];
    assert_eq!(list.lines().collect::<Vec<_>>(), expected);
}

#[test]
fn a_mistake_in_an_included_file_is_shown_there() {
    let source = r#"lexer! { enum T { A = "a"; include "b.rules"; } }"#;
    let files = [("Cargo.toml", ""), ("a.rs", source), ("b.rules", "\n  B = \"a\";")];
    let (status, _, errors) = lexgen(&files, "check a.rs");
    assert!(status == 1 && errors.contains("b.rules:2:3"), "{errors}");
}

#[test]
fn check_warns_of_what_was_probably_not_meant() {
    for (rules, parts) in [
        (r#"If = nocase("если");"#, ["nocase", "(?i)"]),
        (
            r#"skip between("/*", "*/"); Doc = between("/**", "*/");"#,
            ["\"/**/\"", "if !followed_by(\"/\")"],
        ),
    ] {
        let source = format!("lexer! {{ enum T {{ {rules} }} }}");
        let (status, _, errors) = lexgen(&[("a.rs", &source)], "check a.rs");
        assert!(status == 0 && errors.starts_with("warning"), "{errors}");
        assert!(parts.iter().all(|part| errors.contains(part)), "{errors}");
    }
}

#[test]
fn check_does_not_say_that_an_outrun_opener_simply_wins() {
    let source = r#"lexer! { enum T { skip re("--.*"); skip between("--[[", "]]"); } }"#;
    for command in ["check a.rs", "expand a.rs"] {
        let (status, output, errors) = lexgen(&[("a.rs", source)], command);
        assert!(status == 0 && errors.contains(r#"re("--.*") - ("--[[" any*)"#), "{errors}");
        assert_eq!(output.contains("but it loses to longer matches"), command == "check a.rs");
    }
}

#[test]
fn check_sends_a_file_of_items_to_the_file_that_includes_it() {
    for items in ["skip \" \";", "/// A name.\nName(u8) = 'a';"] {
        let (status, _, errors) = lexgen(&[("a.rules", items)], "check a.rules");
        assert!(status == 1 && errors.contains("check the file that includes it"), "{errors}");
    }
    let (_, _, errors) = lexgen(&[("a.rs", "const A: u8 = 1; my_lexer! {}")], "check a.rs");
    assert!(errors.contains("macro_rules"), "{errors}");
}

#[test]
fn run_says_that_the_compiled_lexer_keeps_a_byte_order_mark() {
    let files = [("a.rs", "lexer! { enum T { A = 'a'; } }"), ("in", "\u{FEFF}a")];
    let (status, _, errors) = lexgen(&files, "run a.rs in");
    assert!(status == 0 && errors.contains(r#"skip "\u{FEFF}" if input_start;"#), "{errors}");
}

#[test]
fn a_comment_in_a_new_language_ends_at_any_line_end() {
    let files =
        [("a.rs", include_str!("../template/lib.rs.in")), ("in", "// a\rlet // b\r\nprint")];
    let (status, output, _) = lexgen(&files, "run a.rs in");
    assert!(status == 0 && output.contains("Let") && output.contains("Print"), "{output}");
}

#[test]
fn what_misleads_the_eye_is_named() {
    for (source, cause) in [
        ("lexer! { enum T {\n\u{A0}A = 'a'; } }", "U+00A0"),
        ("// Tokens.\rlexer! { enum T { A = 'a'; } }\r", "CR alone"),
    ] {
        let (status, _, errors) = lexgen(&[("a.rs", source)], "check a.rs");
        assert!(status == 1 && errors.contains(cause), "{errors}");
    }
}

#[test]
fn run_names_the_encoding_that_a_byte_lexer_stumbles_on() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("a.rs"), "lexer! { enum T { type Input = [u8]; A = 'a'; } }")
        .unwrap();
    for (bytes, name) in [(&b"\xFF\xFEa\0"[..], "UTF-16"), (b"\xEF\xBB\xBFa", "byte-order mark")] {
        fs::write(folder.path().join("in"), bytes).unwrap();
        let (_, _, errors) = lexgen_in(folder.path(), "run a.rs in");
        assert!(errors.contains(name), "{errors}");
    }
}

#[test]
fn errors_after_a_closed_pipe_still_count() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("a.rs"), WORDS).unwrap();
    fs::write(folder.path().join("in"), "a ".repeat(20_000) + "?").unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_lexgen"));
    command.args(["run", "a.rs", "in"]).current_dir(&folder).stdout(std::process::Stdio::piped());
    let mut child = command.spawn().unwrap();
    drop(child.stdout.take());
    assert_eq!(child.wait().unwrap().code(), Some(1));
}

#[test]
fn a_graph_too_large_for_mermaid_offers_dot() {
    let source = r#"lexer! { enum T { A = re("[ab]*a[ab]{10}"); } }"#;
    let (status, _, errors) = lexgen(&[("a.rs", source)], "graph a.rs --format mermaid");
    assert!(status == 0 && errors.contains("--format dot"), "{errors}");
}

#[test]
fn new_finds_the_runtime_in_a_clone_whatever_its_path() {
    let folder = tempfile::tempdir().unwrap();
    // One name on Unix, and two on Windows.
    let clone = folder.path().join(r"my files\new");
    let runtime = clone.join("lexgen-runtime");
    fs::create_dir_all(&runtime).unwrap();
    fs::write(runtime.join("Cargo.toml"), "[package]\r\nname = \"lexgen-runtime\"\r\n").unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_lexgen"));
    command.args(["new", "toy", "--runtime"]).arg(&clone).current_dir(&folder);
    assert!(command.output().unwrap().status.success());
    let manifest = fs::read_to_string(folder.path().join("toy/Cargo.toml")).unwrap();
    let escaped = runtime.to_str().unwrap().replace('\\', r"\\");
    assert!(manifest.contains(&format!("{{ path = \"{escaped}\" }}")), "{manifest}");
}

#[test]
fn check_names_each_rule_that_keeps_names_off_the_fast_path() {
    let report = |rules: &str| {
        let source = format!(
            "lexer! {{ enum T {{ If = \"if\"; Name = re(\"[a-z][a-z0-9]*\");\n{rules} }} }}"
        );
        let (status, out, _) = lexgen(&[("a.rs", &source)], "check a.rs");
        assert_eq!(status, 0);
        out.lines()
            .filter(|it| it.contains("fast path") || it.contains("slows"))
            .collect::<Vec<_>>()
            .join("\n")
    };
    assert_eq!(
        report(r#"Register = re("[rx][0-9]+"); Key = re("[a-d][a-z]* *=");"#),
        "2 rules keep names off the fast path\n  \
         `Key` (line 2) matches \"a =\", which slows `Name` (line 1) where that begins with `[a-d]`\n  \
         `Register` (line 2) matches \"r0\", which slows `Name` (line 1) where that begins with `[rx]`"
    );
    let suffix = report(r#"Pair = re("[a-z]{2}") - "if"; Type = re("[a-z]+0t");"#);
    assert!(suffix.starts_with("1 rule keeps") && suffix.contains("`Type` (line 2)"), "{suffix}");
    assert_eq!(
        report(r#"Url = re("[a-z]+://[^ ]+"); NotIn = "not in"; Pair = re("[a-z]{2}");"#),
        ""
    );
}

#[test]
fn run_agrees_with_a_lexer_that_takes_the_byte_order_mark() {
    let run = |mark: &str| {
        let source =
            format!("lexer! {{ enum T {{ {mark} First = 'a' if line_start; Other = 'a'; }} }}");
        lexgen(&[("a.rs", &source), ("in", "\u{FEFF}a")], "run a.rs in")
    };
    // The rule for the mark would keep `First` from matching, so the help does not offer that rule.
    let (_, output, errors) = run("");
    assert!(
        output.contains("First") && errors.contains("decode") && !errors.contains("skip"),
        "{errors}"
    );
    let (_, output, errors) = run(r#"skip "\u{FEFF}" if input_start;"#);
    assert!(output.contains("Other") && errors.contains("`line_start`"), "{output}{errors}");
}

#[test]
fn check_expand_and_run_show_a_warning_and_still_succeed() {
    let files = [("a.rs", r#"lexer! { enum T { W = re("[A-z]+"); } }"#), ("in", "a")];
    for command in ["check a.rs", "expand a.rs", "run a.rs in"] {
        let (status, output, errors) = lexgen(&files, command);
        assert!(status == 0 && errors.contains("warning: the range `A-z`"), "{errors}");
        assert!(!output.contains("A-z`") && !output.contains("stopped"), "{output}");
    }
}

#[test]
fn check_says_that_the_search_for_warnings_stopped() {
    let delimited: String = (0..1500).map(|n| format!("skip between(\"<{n}:\", \">\");")).collect();
    let source = format!("lexer! {{ enum T {{ {delimited} W = re(\"[A-z]+\"); }} }}");
    let (status, output, errors) = lexgen(&[("a.rs", &source)], "check a.rs");
    assert!(status == 0 && output.contains("the search for warnings stopped"), "{output}");
    assert!(errors.contains("the range `A-z`"), "{errors}");
}

#[test]
fn check_gives_one_account_of_an_error_rule_in_a_mode_that_inherits() {
    let source = r#"lexer! { enum T {
        Name = re("[a-z]+") -> goto(In);
        mode In: Main { Own = "a"; error "a" | "b" => "no"; }
    } }"#;
    let (_, output, _) = lexgen(&[("a.rs", source)], "check a.rs");
    for part in [
        r#"`error` (line 3) beats `Name` (line 2) on "b": a mode's own rules beat those that it inherits"#,
        r#"beats `error` (line 3) on "a": `error` rules lose to all but inherited and `fallback` rules"#,
    ] {
        assert!(output.contains(part), "{output}");
    }
}
