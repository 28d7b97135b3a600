//! `lexgen highlight` as a command. `tests/textmate` runs its grammars in VS Code's engine.

use serde_json::{Value, json};
use std::fs;
use std::path::Path;
use std::process::Command;
use tempfile::TempDir;

const TO_FOLDER: &str = "--vscode out --extension toy";
const FILES: [&str; 3] =
    ["package.json", "language-configuration.json", "syntaxes/grammar.tmLanguage.json"];

/// Runs the command on some rules. Gives the status, standard output and standard error.
fn highlight(folder: &TempDir, rules: &str, arguments: &str) -> (i32, String, String) {
    let source = if rules.contains("lexer!") {
        rules.into()
    } else {
        format!("lexer! {{ enum T {{\n{rules} }} }}")
    };
    fs::write(folder.path().join("a.rs"), source).unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_lexgen"));
    let output = command
        .args(["highlight", "a.rs"])
        .args(arguments.split_whitespace())
        .current_dir(folder)
        .output()
        .unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

fn read(folder: &TempDir, file: &str) -> Value {
    serde_json::from_slice(&fs::read(folder.path().join("out").join(file)).unwrap()).unwrap()
}

#[test]
fn an_extension_names_its_files_and_has_the_grammar_that_is_printed() {
    let folder = TempDir::new().unwrap();
    assert_eq!(highlight(&folder, "A = 'a';", "--vscode out --extension .C++").0, 0);
    let parts = &read(&folder, "package.json")["contributes"];
    let (language, entry) = (&parts["languages"][0], &parts["grammars"][0]);
    assert_eq!((&language["extensions"], &language["id"]), (&json!([".C++"]), &entry["language"]));
    assert!(read(&folder, language["configuration"].as_str().unwrap())["brackets"].is_array());

    let mut grammar = read(&folder, entry["path"].as_str().unwrap());
    grammar.as_object_mut().unwrap().remove("generatedBy");
    assert_eq!(grammar["scopeName"], entry["scopeName"]);
    assert_eq!(
        grammar,
        highlight(&folder, "A = 'a';", "--extension .C++").1.parse::<Value>().unwrap()
    );
    for wrong in ["--vscode out", "--vscode out --extension ../a", "--extension a$1"] {
        assert_eq!(highlight(&folder, "A = 'a';", wrong).0, 2, "{wrong}");
    }
}

#[test]
fn comments_brackets_and_quotes_are_found() {
    let example = |name| {
        fs::read_to_string(
            Path::new(env!("CARGO_MANIFEST_DIR")).join("../examples/languages").join(name),
        )
        .unwrap()
    };
    let by_mode =
        r#"skip "{-" -> push(C); A = "(" | "["; B = ")"; mode C { skip any; skip "-}" -> pop; }"#;
    for (rules, comments, pairs) in [
        (
            example("c.rs"),
            json!({ "lineComment": "//", "blockComment": ["/*", "*/"] }),
            "()[]{}\"\"''",
        ),
        (
            example("lua/mod.rs"),
            json!({ "lineComment": "--", "blockComment": ["--[[", "]]"] }),
            "()[]{}\"\"''",
        ),
        (example("python/mod.rs"), json!({ "lineComment": "#" }), "()[]{}\"\"''"),
        (example("json.rs"), json!({}), "[]{}\"\""),
        (by_mode.into(), json!({ "blockComment": ["{-", "-}"] }), "()"),
    ] {
        let folder = TempDir::new().unwrap();
        assert_eq!(highlight(&folder, &rules, TO_FOLDER).0, 0);
        let configuration = read(&folder, FILES[1]);
        let closing = configuration["autoClosingPairs"].as_array().unwrap().iter();
        let closing: String =
            closing.flat_map(|it| [&it["open"], &it["close"]]).filter_map(Value::as_str).collect();
        assert_eq!((&configuration["comments"], &*closing), (&comments, pairs));
    }
}

#[test]
fn only_its_own_files_are_replaced() {
    for file in FILES {
        let folder = TempDir::new().unwrap();
        let all = || FILES.map(|it| fs::read_to_string(folder.path().join("out").join(it)).ok());
        let path = folder.path().join("out").join(file);
        let refuses = |why: &str| {
            let before = all();
            let (status, _, errors) = highlight(
                &folder,
                "skip re(\"#.*\"); B = '(' | ')';",
                "--vscode out --extension new",
            );
            assert!(
                status == 2 && errors.contains(why) && errors.contains("nothing was written"),
                "{errors}"
            );
            assert_eq!(all(), before);
        };
        fs::create_dir_all(&path).unwrap();
        refuses("is no ordinary file");
        fs::remove_dir(&path).unwrap();
        fs::write(&path, "{ \"name\": \"mine\" }").unwrap();
        refuses("was not written by");
        fs::remove_file(&path).unwrap();

        // Another system's line ends are no change by hand.
        assert_eq!(highlight(&folder, "A = 'a';", TO_FOLDER).0, 0);
        fs::write(&path, fs::read_to_string(&path).unwrap().replace('\n', "\r\n")).unwrap();
        assert_eq!(highlight(&folder, "skip re(\";.*\");", "--vscode out --extension other").0, 0);
        assert!(!fs::read_to_string(&path).unwrap().contains('\r'));

        let changed = fs::read_to_string(&path).unwrap().replacen('{', "{ \"mine\": 1,", 1);
        fs::write(&path, &changed).unwrap();
        assert_eq!(highlight(&folder, "skip re(\";.*\");", "--vscode out --extension other").0, 0);
        assert_eq!(fs::read_to_string(&path).unwrap(), changed);
        refuses("has been changed");
    }
}

#[test]
fn each_rule_that_a_grammar_cannot_follow_is_named() {
    for (rule, reason) in [
        ("X = 'x' => |lex| { lex.consume(1); };", "`X`: its action may move the lexer"),
        ("choose 'x' => |_| None;", "`choose`: its action chooses the token"),
        (
            "#[external] mode Raw { X = 'x'; }",
            "`X`: only a parser or an action leads to the mode `Raw`",
        ),
        ("X = 'x' if after(A);", "`X`: a grammar cannot see the previous token"),
        ("X = 'a' re(r\"\\s*\") '(';", "`X`: only a later line shows"),
        ("X = between('<', '>') -> push(Main);", "`X`: a grammar cannot change the mode"),
        ("X = re(\"x[xy]*x[xy]{9}\");", "is too large"),
    ] {
        let (status, grammar, errors) =
            highlight(&TempDir::new().unwrap(), &format!("A = 'a';\n{rule}"), "");
        assert!(
            status == 0 && errors.contains(reason) && errors.contains("a.rs:3:"),
            "{rule}\n{errors}"
        );
        assert!(grammar.contains("\"keyword\""));
    }
    assert_eq!(
        highlight(&TempDir::new().unwrap(), "A(u8) = '1' => |lex| lex.text().len() as u8;", "").2,
        ""
    );
}
