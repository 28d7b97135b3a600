//! Rules that resemble a slip and are right get no warning. Neither do the examples, nor the samples in the manual.

use crate::following::messages;
use lexgen_compiler::internal::{Conditions, Invocation, Setting, SourceFile};
use std::fs;
use std::path::{Path, PathBuf};

const RIGHT: &[&str] = &[
    // Closers and escapes.
    r#"S = re("'([^']|'')*'");"#,
    r##"S = re(r#""([^"\\]|\\.)*""#); error re(r#""([^"\\]|\\.)*"#) => "open";"##,
    r#"S = re(r"/\*[^*]*\*+([^/*][^*]*\*+)*/"); T = "<!--" until("-->");"#,
    r#"S = "/*" (any* - any* "*/" any*) "*/"; Close = "*/";"#,
    r##"S = re(r#""""([^"]|"[^"]|""[^"])*"{3,5}"#);"##,
    r#"S = re(r"('[^']*'\s*)*'[^']*'"); Lines = re("(#.*\n)+");"#,
    r##"Define = re(r"#([^\n\\]|\\(.|\n))*\n"); Trimmed = re(r"//.*\S");"##,
    r#"Heading = re("=.*=") if followed_by("\n" | eof); Path = re("/([a-z]+/)*");"#,
    r##"Question = re(r"#.*\?"); skip re("#.*");"##,
    r#"S = between("'", "'", escape = "'"); T = between("<", ">", escape = "\\");"#,
    // Skips.
    r#"skip re("[ \t]+"); Break = "\n"; Margin = " "+ if line_start;"#,
    r#"skip re("[ \t]+"); skip "\n"; Item = " "* "-" if line_start;"#,
    r#"skip re(r"\s"); Break = "\n"; Item = " "* "-" if line_start;"#,
    r#"skip re(r"\s+"); Break = re(r"\s*\n\s*");"#,
    r##"skip re(r"\s+"); Title = "#" if line_start; #[lexgen(fallback)] Other = any;"##,
    r#"skip re("//.*"); Doc = re("///.*"); Slash = "/";"#,
    r#"skip re(r"\s+"); W = "w" -> push(Line); mode Line: Main - skip { Break = "\n" -> pop; }"#,
    r#"skip re(r"\s+") if !after(W); skip " "+ if after(W); Semi = "\n" if after(W); W = "w";"#,
    r#"skip up_to("*/"); Close = "*/"; Star = "*";"#,
    // Runs.
    r#"Op = re("[-+*=]+"); skip between("/*", "*/"); skip re("//.*");"#,
    r#"Op = re("[<>=]+"); Path = re("<[a-z][^<>]*>");"#,
    r#"Name = re("[a-z][-a-z]*"); skip re("--.*"); Arrow = "->";"#,
    r#"N = re(r"[0-9]+\.?[0-9]*"); Range = "..";"#,
    r#"Text = re(r"([^{]|\{[^{])+"); Open = "{{";"#,
    r#"Name = re("[a-z]+") - "end"; End = "end";"#,
    // Words.
    r#"NotIn = "not in"; Name = re("[A-Z]+"); Words = re("[0-9] [a-z]+");"#,
    r#"Key = ":open-world"; #[priority(1)] Ask = re("(?i)ask"); Name = re("[a-zA-Z]+");"#,
    r#"Pair = re("[a-f] [a-f]"); Name = re("[a-z]+");"#,
    // Modes.
    r#"W = re("[a-z]+"); Open = "(" -> push(In); mode In: Main { Special = "a" -> pop; }"#,
    r#"W = "w"; Open = "'" -> push(In); mode In: Main { Text = re("[^']+"); Close = "'" -> pop; }"#,
    r#"error any => "no"; Open = "((" -> push(In); mode In: Main { Other = any; }"#,
    r#"End = eof; Open = "(" -> push(Main); Next = "," -> goto(On); mode On: Main {}"#,
    r#"End = eof; Open = "(" -> push(In); mode In: Main { error eof => "open"; }"#,
    r#"Open = "(" -> push(In); mode In: Shared { W = "w"; } mode Shared { Unclosed = eof; }"#,
    r#"End(usize) = eof => |lex| lex.depth(); Open = "(" -> push(In); mode In: Main {}"#,
    // Values.
    r#"A(u8) = re(r"\d+"); B(i8) = re("-[0-9]+"); C(f64) = re(r"[0-9]*\.[0-9]+([eE][+-]?[0-9]+)?");"#,
    r#"F(f64) = "inf" | "NaN" | re(r"[0-9]+\."); Bit(u8) = "0" | "1"; Teen(u8) = re("1[0-7]");"#,
    r#"#[lexgen(radix = 2, ignore = "_")] N(u8) = "0b" (re("[01_]+") as digits);"#,
    r#"#[lexgen(radix = 10)] N(u8) = re("[01]+"); Register(u8) = "r" (re("[0-7]") as number);"#,
    r#"N(u8) = re("0x[0-9a-f]+") => |_| 0; Own(Wrapper<u8>) = re("[a-z]+");"#,
    r#"N(u8) = re("[0-9_]+") - any* "_" any*; Pair(u8, Option<u8>) = "@" ("1" as a) ("." ("2" as b))?;"#,
    r#"N(u8) = re("[0-9]+_?"); Marked = re("[0-9]+_");"#,
    // Classes.
    r##"A = re(r"1[!-~]|2[ -~]|3[ !#-\[\]-~]|4[\x41-\x7A]|5[!-/:-@]|6[0-?]*[ -/]*[@-~]|7[@-_]|8[!-)+-~]|9[!-9;-~]");"##,
    r#"A = re(r"1[-+*/|&]|2[a-z0-9-_]|3[a-z_|]|4[<|>]|5[^ |\t]|6[[:alpha:]]|7[+\-=]|8[a-z\|A-Z]|9[:a]");"#,
    r#"A = re(r"(?x) 1[\ \t] | 2[ a-z A-Z ] | 3[\x20 \t] | 4(?-x:[ \t])");"#,
    // Bytes.
    r#"Note = re("%[^\n]*"); W = re(r"[a-z\x80-\xff]+");"#,
    r#"type Input = [u8]; Note = re("(?-u)%[^\n]*"); Text = re("(?u)'[^']*'"); Char = re("<[^>]>");"#,
    r#"type Input = [u8]; Note = re("%[^\n]*"); W = re(r"\p{L}+");"#,
    r#"type Input = [u8]; Text(String) = re("'[^']*'");"#,
    r#"#[logos(utf8 = false)] @ #[regex(b"%[^\n]*")] Note, #[regex(b"[\x80-\xff]")] High"#,
    r#"type Input = [u8]; Note = re("%[^\n]*"); error re(r"(?-u)[\x80-\xFF]") => "invalid UTF-8";"#,
    r#"#[logos(utf8 = false)] @ #[regex("[^']+")] Text"#,
    // Dots.
    r##"Char = re("'.'"); Escape = re(r"\\."); Code = re("0'.") | "?" re("."); Note = re("#.*[0-9]");"##,
    r#"Run = re("[0-9]+."); Three = re("a.c"); Quoted = "<" re(".") ">"; #[priority(-1)] Other = re(".");"#,
    r#"N = re("[0-9]+[.][0-9]+"); Pair = re("[a-z]+") any re("[0-9]");"#,
];

#[test]
fn rules_that_are_right_get_no_warning() {
    for rules in RIGHT {
        assert_eq!(messages(rules), Ok(Vec::new()), "{rules}");
    }
}

fn files(path: PathBuf) -> Vec<PathBuf> {
    match fs::read_dir(&path) {
        Ok(_) if path.ends_with("target") => Vec::new(),
        Ok(entries) => entries.flat_map(|it| files(it.unwrap().path())).collect(),
        Err(_) => vec![path],
    }
}

/// The code of a file of Rust, or the samples in a page or in the doc comments of a file.
fn samples(path: &Path) -> Vec<String> {
    let text = fs::read_to_string(path).unwrap_or_default();
    let is_page = path.extension().is_some_and(|it| it == "md");
    let lines = text.lines().filter_map(|line| {
        let doc = line.trim_start().strip_prefix("///").or(line.strip_prefix("//!"));
        if is_page { Some(line) } else { doc }
    });
    let prose =
        lines.map(|it| it.trim_start().trim_start_matches("# ")).collect::<Vec<_>>().join("\n");
    let blocks = prose.split("```").skip(1).step_by(2).filter_map(|it| it.split_once('\n'));
    let blocks = blocks
        .filter(|(kind, _)| ["", "rust", "rust,no_run"].contains(kind))
        .map(|it| it.1.to_owned());
    blocks.chain((!is_page).then(|| text.clone())).collect()
}

#[test]
fn the_examples_and_the_samples_in_the_manual_get_no_warning() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
    let folders =
        ["README.md", "docs", "examples", "lexgen-runtime/core/src", "lexgen-cli/template"];
    let mut count = 0;
    for path in folders.into_iter().flat_map(|it| files(root.join(it))) {
        for sample in samples(&path) {
            for invocation in
                Invocation::all_in(&mut SourceFile::new(&path, &sample)).unwrap_or_default()
            {
                let setting =
                    &mut Setting { conditions: Conditions::exactly([]), ..Setting::default() };
                let Ok(compiled) = invocation.compile(setting) else { continue };
                let warnings = compiled.search_for_slips();
                let messages: Vec<_> =
                    warnings.list.iter().map(|it| &it.diagnostic.message).collect();
                assert!(
                    messages.is_empty() && !warnings.stopped,
                    "{}: {messages:#?}",
                    path.display()
                );
                count += 1;
            }
        }
    }
    assert!(count > 60, "only {count} lexers were found");
}
