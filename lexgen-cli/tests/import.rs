//! What `lexgen import` prints. The crate in `tests/import` compares those lexers with real logos.

use std::fs;
use std::path::Path;
use std::process::Command;

/// The status, standard output and standard error of a command on a file with this text.
fn lexgen(command: &str, text: &str, manifest: &str) -> (i32, String, String) {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("a.rs"), text).unwrap();
    fs::write(folder.path().join("Cargo.toml"), manifest).unwrap();
    let mut lexgen = Command::new(env!("CARGO_BIN_EXE_lexgen"));
    let output = lexgen.args(command.split(' ')).arg("a.rs").current_dir(&folder).output().unwrap();
    assert_eq!(fs::read_to_string(folder.path().join("a.rs")).unwrap(), text);
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

fn import(text: &str) -> (i32, String, String) {
    lexgen("import", text, "")
}

fn sample(name: &str) -> String {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/import").join(name);
    fs::read_to_string(path).unwrap().replace("\r\n", "\n")
}

#[test]
fn the_samples_become_their_stored_forms_and_pass_the_check() {
    for (name, status) in [("rules", 0), ("callbacks", 0), ("old", 1)] {
        let (before, after) =
            (sample(&format!("{name}.rs")), sample(&format!("{name}.imported.rs")));
        let result = import(&before);
        assert_eq!((result.0, &result.1), (status, &after), "{}", result.2);
        assert_eq!(lexgen("check --name Token", &after, "").0, 0);
        assert_eq!(import(&before.replace('\n', "\r\n")).1, after.replace('\n', "\r\n"));
    }
}

#[test]
fn what_is_left_to_do_is_listed_by_line_and_then_what_changes_for_callers() {
    let (_, out, errors) = import(&sample("old.rs"));
    let lines: Vec<_> =
        errors.lines().filter_map(|line| line.split_once(": to do: ")).map(|it| it.0).collect();
    assert_eq!(lines, ["a.rs:19", "a.rs:21", "a.rs:23", "a.rs:30"]);
    assert_eq!(out.matches("// TODO(lexgen): ").count(), 4);
    assert!(errors.split_once("For callers:").unwrap().1.contains("`Token::Error`"));
}

#[test]
fn the_manifest_says_which_priorities_logos_computed() {
    let text =
        r#"#[derive(Logos)] enum T { #[regex("[a-z][a-z][a-z]")] Three, #[regex("ab[a-z]*")] Ab }"#;
    for (manifest, winner) in [
        ("[dependencies]\nlogos = '0.13'", "`Ab`"),
        ("[dependencies.logos]\nversion = '0.14.4'", "`Three`"),
    ] {
        let (_, report, _) = lexgen("check", &lexgen("import", text, manifest).1, "");
        assert!(report.lines().nth(2).unwrap().trim().starts_with(winner), "{report}");
    }
}

#[test]
fn six_hundred_keywords_need_one_priority() {
    let keywords: String =
        (0..600).map(|n| format!("#[token(\"ask{n}\", ignore(case))] K{n},\n")).collect();
    let (status, out, _) =
        import(&format!("#[derive(Logos)] enum T {{ {keywords} #[regex(\"[a-z0-9]+\")] Name }}"));
    assert_eq!((status, out.matches("#[priority").count()), (0, 1));
}

#[test]
fn nothing_is_passed_over_in_silence() {
    for (text, cause) in [
        ("macro_rules! m { () => { #[derive(Logos)] enum T {} } }", "inside a macro"),
        (
            r#"#[derive(Logos)] #[logos(type S = u8)] enum T<S> { #[token("a", |_| 1)] A(S) }"#,
            "stays a parameter",
        ),
        (
            r#"#[derive(Logos)] #[logos(error(E, make))] enum T { #[token("a")] A }"#,
            "error callback `make`",
        ),
        (
            r#"#[derive(Logos)] enum T { #[token("a", colour = 1)] A, #[token("b")] B }"#,
            "`colour` is unknown",
        ),
        (r#"#[derive(Logos)] enum T { #[regex("(")] A, #[token("b")] B }"#, "unclosed group"),
        (r#"#[derive(Logos)] enum T { #[regex("[ab]")] A, #[regex("[bc]")] B }"#, "loses to it"),
        (r#"#[derive(Logos)] enum T { #[token("a")] A, #[token("a")] B }"#, "loses to it"),
    ] {
        let (status, out, errors) = import(text);
        assert!(
            status == 1 && out.contains("TODO(lexgen)") && errors.contains(cause),
            "{out}{errors}"
        );
    }
}

#[test]
fn a_file_with_nothing_to_import_is_status_2() {
    for (text, cause) in [
        ("enum T {}", "a.rs: it has no enum with"),
        ("fn f() {}\nenum {}", "a.rs:2:6: this is not valid Rust"),
    ] {
        let (status, out, errors) = import(text);
        assert!(status == 2 && out.is_empty() && errors.contains(cause), "{errors}");
    }
}

#[test]
fn a_function_names_the_lifetimes_of_the_state_as_it_does_the_enums() {
    let (status, out, _) = import(
        r#"#[derive(Logos)] #[logos(extras = &'a Names<'static>, lifetime = none)]
        enum T<'a> { #[token("a", elided)] #[token("b", named)] A(&'a u8) }
        fn elided(lex: &mut Lexer<T>) -> &'static u8 { &0 }
        fn named<'s, 'n>(lex: &mut Lexer<'s, T<'n>>) -> &'n u8 { &lex.extras.0 }"#,
    );
    assert_eq!(status, 0);
    assert!(out.contains("Context<'_, '_, T, &'_ Names<'static>>"), "{out}");
    assert!(out.contains("Context<'_, 's, T<'n>, &'n Names<'static>>"), "{out}");
}
