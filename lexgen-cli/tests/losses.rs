//! The command loses nothing: no file, no comment and no byte.

use std::fs;
use std::path::Path;
use std::process::Command;

const ENUM: &str = "#[derive(Logos)]\nenum Token {\n    #[token(\"a\")]\n    A,\n}\n";

/// The status, standard output and standard error of the command in a folder.
fn lexgen_in(folder: &Path, arguments: &str) -> (i32, String, String) {
    let mut lexgen = Command::new(env!("CARGO_BIN_EXE_lexgen"));
    let output = lexgen.args(arguments.split(' ')).current_dir(folder).output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

/// The same, in a fresh folder with the files `a.rs` and `input`.
fn lexgen(arguments: &str, source: &str, input: &[u8]) -> (i32, String, String) {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("a.rs"), source).unwrap();
    fs::write(folder.path().join("input"), input).unwrap();
    lexgen_in(folder.path(), arguments)
}

fn import(source: &str) -> (i32, String, String) {
    lexgen("import a.rs", source, b"")
}

/// The status of `import --write`, and the file afterwards.
fn written(bytes: &[u8]) -> (i32, Vec<u8>) {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("a.rs"), bytes).unwrap();
    let (status, out, _) = lexgen_in(folder.path(), "import --write a.rs");
    assert_eq!((out.as_str(), fs::read_dir(&folder).unwrap().count()), ("", 1));
    (status, fs::read(folder.path().join("a.rs")).unwrap())
}

#[test]
fn a_file_is_replaced_only_if_there_is_a_result() {
    assert_eq!(written(ENUM.as_bytes()), (0, import(ENUM).1.into()));
    let needs_work = ENUM.replace("\"a\"", "\"a\", elsewhere");
    assert_eq!(written(needs_work.as_bytes()), (1, import(&needs_work).1.into()));
    let marked = |text: &str| format!("\u{FEFF}{text}").into_bytes();
    assert_eq!(written(&marked(ENUM)), (0, marked(&import(ENUM).1)));
    let latin_1 = [b"// caf\xE9\n", ENUM.as_bytes()].concat();
    for refused in [&latin_1[..], b"fn main() {}", b"enum {"] {
        assert_eq!(written(refused), (2, refused.into()));
    }
}

#[cfg(unix)]
#[test]
fn a_replaced_file_keeps_its_permissions_and_its_links() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let folder = tempfile::tempdir().unwrap();
    let (real, link) = (folder.path().join("real.rs"), folder.path().join("link.rs"));
    fs::write(&real, ENUM).and_then(|()| symlink("real.rs", &link)).unwrap();
    for (mode, status, text) in [(0o444, 2, ENUM.to_owned()), (0o750, 0, import(ENUM).1)] {
        fs::set_permissions(&real, fs::Permissions::from_mode(mode)).unwrap();
        assert_eq!(lexgen_in(folder.path(), "import --write link.rs").0, status);
        assert_eq!(fs::read_to_string(&real).unwrap(), text);
        assert!(link.is_symlink() && real.metadata().unwrap().permissions().mode() & 0o777 == mode);
    }
}

#[test]
fn a_shebang_stays_the_first_line() {
    for shebang in ["#!/usr/bin/env rust-script\n", "#!/usr/bin/env -S run 'it's (é\n"] {
        for rest in [ENUM.to_owned(), format!("use logos::Logos;\n{ENUM}")] {
            let (status, out, _) = import(&format!("{shebang}{rest}"));
            assert_eq!((status, &out), (0, &format!("{shebang}{}", import(&rest).1)));
            assert_eq!(lexgen("check a.rs", &out, b"").0, 0);
        }
    }
}

#[test]
fn a_comment_may_stand_before_a_variants_comma() {
    let (status, out, _) = import(&ENUM.replace("A,", "A /* why */,"));
    assert!(status == 0 && out.contains("A = \"a\"; /* why */\n    }"), "{out}");
}

#[test]
fn the_attributes_of_a_field_stay() {
    let (status, out, _) = import(&ENUM.replace("A,", "A(#[serde(borrow)] &'static str),"));
    assert!(status == 0 && out.contains("A(#[serde(borrow)] &'static str) = "), "{out}");
}

#[test]
fn line_ends_are_read_as_rustc_reads_them() {
    let with_break = |end: &str| import(&ENUM.replace("\"a\"", &format!("r\"a{end}b\""))).1;
    assert!(with_break("\n").contains(r#""a\nb""#));
    assert_eq!(with_break("\r\n"), with_break("\n"));

    for text in [format!("// One.\n{ENUM}"), format!("{ENUM}// Two.\n{ENUM}")] {
        let (status, out, errors) = import(&text.replace('\n', "\r"));
        assert!(status == 2 && out.is_empty() && errors.contains("CR alone"), "{errors}");
    }
}

/// The offsets at which a comment may be put without splitting a token, an operator or a lifetime.
fn gaps(tokens: proc_macro2::TokenStream, text: &str, found: &mut Vec<usize>) {
    use proc_macro2::{Spacing, TokenTree};
    for token in tokens {
        let span = token.span().byte_range();
        match token {
            _ if text[span.clone()].starts_with("//") => continue,
            TokenTree::Punct(mark) if mark.spacing() == Spacing::Joint => continue,
            TokenTree::Group(group) => {
                found.push(span.start + 1);
                gaps(group.stream(), text, found);
            }
            _ => {}
        }
        found.push(span.end);
    }
}

#[test]
fn comments_between_any_tokens_are_kept_and_change_no_code() {
    // Without its comments and layout. A carried comment may move, but nothing else may.
    let code = |text: &str| -> Vec<String> {
        let tokens = text.parse::<proc_macro2::TokenStream>().expect(text).to_string();
        tokens.replace(' ', "").split(';').map(String::from).collect()
    };
    let rng = &mut fastrand::Rng::with_seed(1);
    for name in ["rules", "callbacks", "types", "logos_15", "old"] {
        let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("tests/import/{name}.rs"));
        let sample = fs::read_to_string(path).unwrap().replace("\r\n", "\n");
        let (mut places, (status, plain, _)) = (Vec::new(), import(&sample));
        gaps(sample.parse().unwrap(), &sample, &mut places);
        for one_in in [1, 1, 2, 2, 3, 3, 5, 5, 10, 10, 30, 30] {
            let (mut text, mut comments) = (sample.clone(), Vec::new());
            for &at in places.iter().rev() {
                if rng.usize(..one_in) == 0 {
                    let forms = [
                        format!("/* c{at}, */"),
                        format!("// c{at};\n"),
                        format!("/* c{at}\n, /* d */ */"),
                    ];
                    let comment = rng.choice(forms).unwrap();
                    text.insert_str(at, &format!(" {comment} "));
                    comments.push(comment.split_whitespace().collect::<String>());
                }
            }
            let (actual_status, out, errors) = import(&text);
            code(&out)
                .into_iter()
                .zip(code(&plain))
                .for_each(|(it, wanted)| assert_eq!(it, wanted));
            assert_eq!(actual_status, status, "{errors}");
            let words: String = out.split_whitespace().collect();
            for comment in comments {
                assert!(words.contains(&comment), "{comment} is lost from:\n{text}\nin:\n{out}");
            }
        }
    }
}

#[test]
fn json_tells_bytes_apart() {
    let source = r#"lexer! { enum T<'s> { type Input = [u8]; A(&'s [u8]) = "<" (any as byte); } }"#;
    let (_, out, _) = lexgen("run a.rs input --json", source, b"<\xFF<\xFA");
    let rows = out.lines().map(|line| serde_json::from_str::<serde_json::Value>(line).unwrap());
    let bytes: Vec<_> =
        rows.map(|row| format!("{} {}", row["bytes"], row["capture_bytes"])).collect();
    assert_eq!(bytes, [r#"[60,255] {"byte":[255]}"#, r#"[60,250] {"byte":[250]}"#]);
}

#[test]
fn a_message_stays_on_its_row() {
    let source = r#"lexer! { enum T { A = "a"; error "?" => "one\ntwo \u{1B}[31m é"; } }"#;
    let (_, out, _) = lexgen("run a.rs input", source, b"?");
    assert!(out.ends_with(" one\\ntwo \\u{1b}[31m é\n") && out.lines().count() == 1, "{out}");
}

#[test]
fn a_huge_regex_is_refused_with_an_excerpt() {
    let regex = format!("{}a{}", "(".repeat(100_000), ")".repeat(100_000));
    let (status, _, errors) =
        lexgen("check a.rs", &format!("lexer! {{ enum T {{ A = re({regex:?}); }} }}"), b"");
    assert!(status == 1 && errors.contains("(((...)))") && errors.len() < 2000, "{errors:.2000}");
}
