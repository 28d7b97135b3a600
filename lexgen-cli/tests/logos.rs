//! `lexgen check` on enums for logos. The crate in `tests/import` compares its predictions with real logos.

use std::fs;
use std::process::Command;

/// The status, standard output and standard error of `check`, in a crate with some requirement on logos.
fn check(requirement: &str, options: &str, source: &str) -> (i32, String, String) {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("a.rs"), source).unwrap();
    fs::write(folder.path().join("Cargo.toml"), format!("[dependencies]\nlogos = '{requirement}'"))
        .unwrap();
    let mut lexgen = Command::new(env!("CARGO_BIN_EXE_lexgen"));
    lexgen.args(["check", "a.rs"]).args(options.split_whitespace()).current_dir(&folder);
    let output = lexgen.output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

const PATHS: &str = r#"#[derive(Logos)] #[logos(skip " +")] enum Token {
    #[token("use")] Use, #[regex("[a-z]+")] Name, #[regex(r"[a-z]+(\.[a-z]+)+")] Path, #[token(".")] Dot,
}"#;

#[test]
fn every_enum_gets_its_conflicts_and_warnings() {
    let source = r#"
        #[derive(Logos)] enum Ties { #[regex("[0-9_]+")] Number, #[regex("[a-z_]+")] Name }
        mod inner { #[cfg_attr(all(), derive(logos::Logos))] enum Slips { #[regex("[A-z]+")] Name } }"#;
    let (status, out, errors) = check("0.16", "", source);
    assert_eq!((status, out.as_str()), (1, "`Slips` is ok: 1 pattern, 1 warning\n"));
    assert!(errors.contains("error: `Number` and `Name` both match \"_\""), "{errors}");
    assert!(errors.contains("warning: ") && errors.contains("a.rs:3:"), "{errors}");
    assert_eq!(check("0.16", "--name Slips", source).0, 0);
    let (status, _, errors) = check("0.16", "--name Other", source);
    assert!(status == 2 && errors.contains("it has: Ties, Slips"), "{errors}");
}

#[test]
fn an_older_logos_gets_each_change_with_an_input() {
    let report = "`Token` is ok: 5 patterns, 0 warnings\nthe tokens differ from logos 0.15 in 1 place\n  \
                  on \"use.\"\n    before: Name \"use\", Dot \".\"\n    after:  Use \"use\", Dot \".\"\n";
    assert_eq!(check("0.15", "", PATHS), (0, report.into(), String::new()));
    assert_eq!(check("0.16", "--logos 0.15", PATHS).1, report);
    assert_eq!(check("0.16", "", PATHS).1, "`Token` is ok: 5 patterns, 0 warnings\n");
    let same = check("0.14", "", &PATHS.replace(r#"#[token("use")]"#, "")).1;
    assert!(same.ends_with("the tokens are the same as in logos 0.14\n"), "{same}");
}

#[test]
fn each_release_has_its_own_changes() {
    let ranks =
        r#"#[derive(Logos)] enum T { #[token("no", priority = 3)] No, #[regex("[a-z]{2}")] Pair }"#;
    let winner = "before: No \"no\"\n    after:  Pair \"no\"";
    assert!(
        check("0.13", "", ranks).1.contains(winner) && !check("0.14", "", ranks).1.contains(winner)
    );
    let quote = r#"#[derive(Logos)] enum T { #[regex("'[^']'")] Character }"#;
    let repaired = |requirement| check(requirement, "", quote).1.contains("after:  Character");
    assert_eq!(["0.13", "=0.14.0", "0.14.0", "0.15"].map(repaired), [true, true, false, false]);
}

#[test]
fn a_byte_string_no_longer_makes_the_input_bytes() {
    let source =
        r#"#[derive(Logos)] enum T { #[token(b"<")] A, #[token(b"-")] B, #[regex(b"<-*\xFF")] C }"#;
    let (_, out, _) = check("0.15", "", source);
    assert!(
        out.contains("add `#[logos(source = [u8])]`") && out.contains("after:  A \"<\", B \"-\""),
        "{out}"
    );
    let named = check("0.15", "", &source.replace("enum", "#[logos(source = [u8])] enum")).1;
    assert!(!named.contains("help") && named.contains("after:  A \"<\", B \"-\""), "{named}");
}

#[test]
fn what_was_not_compared_is_said() {
    let says = |(status, _, errors): (i32, String, String), expected: i32, words: &str| {
        assert!(status == expected && errors.contains(words), "{errors}");
    };
    says(check("*", "", PATHS), 0, "--logos 0.14");
    says(check("0.12", "", PATHS), 2, "only 0.13 to 0.15");
    says(check("0.15", "", &PATHS.replace("+)+", "+)+$")), 2, "look-around assertions");
    says(
        check("0.15", "", &format!("wrap! {{ {PATHS} }}")),
        2,
        "a.rs:1:11: note: an enum inside a macro",
    );
    says(check("0.15", "", &format!("{PATHS} lexer! {{ enum New {{ A = 'a'; }} }}")), 0, "--name");
    says(
        check("0.15", "", "#[derive(Logos)] enum T { #[token(\"a\", callback)] A(u8, u8) }"),
        1,
        "check it again",
    );

    let optional =
        PATHS.replace("#[token(\"use\")]", "#[cfg(feature = \"use\")] #[token(\"use\")]");
    says(check("0.15", "", &optional), 0, "turns off 1 part of `Token`");
    assert!(check("0.15", "--cfg feature=use", &optional).1.contains("before: Name \"use\""));
}
