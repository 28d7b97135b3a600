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

fn import_from(minor: u32, text: &str) -> (i32, String, String) {
    lexgen("import", text, &format!("[dependencies]\nlogos = '0.{minor}'"))
}

/// Checks that the import exits with status 1, and that the line after a mark holds `place`.
#[track_caller]
fn assert_marked((status, out, errors): (i32, String, String), place: &str, cause: &str) {
    let is_marked = out.split("// TODO(lexgen)").skip(1).any(|rest| {
        let mut code = rest.lines().skip(1).filter(|line| !line.trim_start().starts_with("//"));
        code.next().is_some_and(|line| line.contains(place))
    });
    assert!(status == 1 && is_marked && errors.contains(cause), "{out}{errors}");
}

fn sample(name: &str) -> String {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/import").join(name);
    fs::read_to_string(path).unwrap().replace("\r\n", "\n")
}

#[test]
fn the_samples_become_their_stored_forms_and_pass_the_check() {
    for (name, minor, status) in [
        ("rules", 16, 0),
        ("callbacks", 16, 0),
        ("types", 16, 0),
        ("logos_15", 15, 0),
        ("logos_13", 13, 0),
        ("logos_12", 12, 0),
        ("old", 12, 1),
    ] {
        let import = |text: &str| import_from(minor, text);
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
    assert_eq!(lines, ["a.rs:13", "a.rs:19", "a.rs:21", "a.rs:23", "a.rs:30"]);
    assert_eq!(out.matches("// TODO(lexgen): ").count(), 5);
    assert!(errors.split_once("For callers:").unwrap().1.contains("`Token::Error`"));
    assert!(!errors.contains("second lexer"));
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
fn the_version_comes_from_the_lock_file_and_else_from_the_workspace() {
    let text =
        r#"#[derive(Logos)] enum T { #[regex("[a-z][a-z][a-z]")] Three, #[regex("ab[a-z]*")] Ab }"#;
    let lock = |own: &str, others: &[&str]| {
        let packages =
            others.iter().map(|it| format!("[[package]]\nname = 'logos'\nversion = '{it}'\n"));
        format!(
            "[[package]]\nname = 'member'\ndependencies = ['{own}']\n{}",
            packages.collect::<String>()
        )
    };
    for (requirement, lock, minor) in [
        ("'0.13'", None, Some(13)),
        ("{ version = '=0.14.4' }", None, Some(14)),
        ("'>=0.12'", Some(lock("logos", &["0.13.0"])), Some(13)),
        ("'*'", Some(lock("logos 0.13.0", &["0.16.2", "0.13.0"])), Some(13)),
        ("{ git = 'URL' }", None, None),
        ("'0.11'", None, None),
    ] {
        let root = tempfile::tempdir().unwrap();
        let write = |name: &str, text: &str| fs::write(root.path().join(name), text).unwrap();
        fs::create_dir(root.path().join("member")).unwrap();
        write("Cargo.toml", &format!("[workspace.dependencies]\nlogos = {requirement}"));
        write(
            "member/Cargo.toml",
            "package.name = 'member'\ndependencies.logos = { workspace = true }",
        );
        write("member/a.rs", text);
        lock.iter().for_each(|lock| write("Cargo.lock", lock));
        let mut lexgen = Command::new(env!("CARGO_BIN_EXE_lexgen"));
        let output = lexgen.args(["import", "member/a.rs"]).current_dir(&root).output().unwrap();
        let out = String::from_utf8(output.stdout).unwrap();
        match minor {
            Some(minor) => assert_eq!(out, import_from(minor, text).1, "{requirement}"),
            None => assert!(out.contains("neither") && output.status.code() == Some(1), "{out}"),
        }
    }
    assert_ne!(import_from(13, text).1, import_from(16, text).1);
}

#[test]
fn a_callback_whose_type_or_lexer_cannot_be_followed_is_marked() {
    let (unread, passed) =
        ("cannot be read from this file", "passed to code that is not converted");
    for (variant, items, cause) in [
        (
            "f)] A(u8)",
            "type Lx<'s> = Lexer<'s, T>; fn f(lex: &mut Lx) -> u8 { 1 }",
            "is not written",
        ),
        ("|lex: &mut Lx| 1)] A(u8)", "", "`&mut Lx` is not converted"),
        ("|lex| { eat(lex); 1 })] A(u8)", "", passed),
        ("|lex| { eat!(lex); 1 })] A(u8)", "", passed),
        ("|lex| { eat(lex); 1 })] A(u8)", "fn eat<L>(lex: L) {}", passed),
        (
            "f)] A(u8)",
            "use other::f; mod tests { fn f(_: &mut Lexer<T>) -> u8 { 1 } }",
            "is not found",
        ),
        ("b::f)] A(u8)", "mod a { fn f(_: &mut Lexer<T>) -> u8 { 1 } }", "is not found"),
        ("|lex| Size::of(lex.slice()))] A(Size)", "", unread),
        ("|lex| table().get(lex.slice()))] A(u8)", "", unread),
        ("|lex| lex.extras.next())] A(u8)", "", unread),
        ("|_| LIMIT)] A(u8)", "", unread),
        ("|_| Ok(check()))] A", "", unread),
        ("|_| Some(read()))] A(Option<u8>)", "", unread),
        ("|_| { let x = 1; let x = read(x); x })] A(u8)", "", unread),
        ("f)] A(u8)", "type A = B; type B = A; fn f(_: &mut Lexer<T>) -> A { 1 }", unread),
    ] {
        let text = format!("#[derive(Logos)] enum T {{ #[token(\"a\", {variant} }}\n{items}");
        assert_marked(import(&text), "= \"a\"", cause);
    }
}

#[test]
fn whatever_still_needs_logos_is_marked_at_its_line() {
    for (items, place, cause) in [
        ("struct P<'s>(logos::Lexer<'s, T>);", "struct P", "a.rs:5: to do: `Lexer` is from logos"),
        ("use logos::Lexer;\nstruct P<'s>(Lexer<'s, T>);", "struct P", "a.rs:6: to do: `Lexer`"),
        ("use logos::*;\nfn f() -> Skip { Skip }", "fn f", "`Skip` is from logos"),
        ("use super::*;\nstruct P<'s>(Lexer<'s, T>);", "struct P", "`Lexer` is from logos"),
        ("use logos::Lexer as L;\nstruct P<'s>(L<'s, T>);", "as L", "`Lexer` is from logos"),
        ("pub use logos::Logos;", "pub use", "`Logos` is from logos"),
        ("extern crate logos;", "extern crate", "still needs logos"),
        ("fn f() { assert!(T::lexer(\"a\").next().is_some()); }", "fn f", "expects logos's lexer"),
        ("fn f() {\n(\"a\nb\", T::lexer(\"\")); }", "(\"a", "a.rs:7: to do: this code expects"),
    ] {
        let text = format!("#[derive(Logos)]\nenum T {{\n#[token(\"a\")] A\n}}\n{items}");
        assert_marked(import(&text), place, cause);
    }
}

#[test]
fn rules_that_older_logos_may_scan_wrongly_are_marked() {
    for (rules, place, cause) in [
        (
            r#"#[token("<")] A, #[token("-")] B, #[regex("<-*>")] C"#,
            "enum T",
            r#"on "<-", a long match"#,
        ),
        (r#"#[regex("a+ab")] A"#, "A =", "lets a repeat take a character"),
        (r#"#[regex("'[^']'")] A"#, "A =", "only the first byte"),
    ] {
        let text = format!("#[derive(Logos)] enum T {{ {rules} }}");
        assert_marked(import_from(13, &text), place, cause);
        assert_eq!(import_from(16, &text).0, 0);
    }
    let string = r#"#[derive(Logos)] enum T { #[regex(r"'([^'\\]|\\.)*'")] A }"#;
    assert_eq!(import_from(13, string).0, 0);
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

#[test]
fn a_silenced_warning_is_silenced_on_each_rule_of_its_variant() {
    let (status, out, _) = import(
        r#"#[derive(Logos)] enum T { #[lexgen(allow(odd_class))] #[regex("1[A-z]")] #[regex("2[A-z]")] A }"#,
    );
    assert_eq!((status, out.matches("#[lexgen(allow(odd_class))]").count()), (0, 2), "{out}");
}

#[test]
fn a_class_that_older_logos_repeats_over_any_bytes_is_marked() {
    let source = "#[derive(Logos)] #[logos(source = [u8])] enum T {\n#[regex(\"#[^ ]*\")] Tag }";
    assert_marked(import_from(15, source), "Tag", "bytes that are not UTF-8");
}
