//! Each warning finds its slip in several spellings, and the cure that it prints works.

use crate::following::{Case, check_items, faulty, followed, messages};

const GREEDY_CLOSER: &[Case] = &[
    (r#"skip «re(r"/\*.*\*/")»; skip " "; W = re("[a-z]+");"#, "/* a */ kept /* b */", "W kept"),
    (r#"let text = any*; skip «"<!--" text "-->"»; W = re("[a-z]+");"#, "<!--a--->b<!---->", "W b"),
    (r#"S = «re("\".+\"")»; W = "w";"#, r#""a"w"b""#, r#"S "a", W w, S "b""#),
    (r#"S = «re(r"'(\\.|.)*'")»; W = "w";"#, r"'\''w'b'", r"S '\'', W w, S 'b'"),
    (r#"S = «re(r"/\*([^*]|\*+[^/])*\*+/")»; W = "w";"#, "/***/w/**/", "S /***/, W w, S /**/"),
    (r#"S = «re(r"<.*>")»; Less = "<";"#, "<a><b><", "S <a>, S <b>, Less <"),
    (r#"S = «"[[" any* "]]"»; Two = "[["; W = "w";"#, "[[a]b]]w[[]]", "S [[a]b]], W w, S [[]]"),
    (r#"S(String) = "'" («re(".*")» as text) "'";"#, "'a''b'", r#"S("a") 'a', S("b") 'b'"#),
    (
        r#"S = «re("(?i)begin(?<text>.*)end")» => |_| drop(text);"#,
        "beginENDbeginend",
        "S beginEND, S beginend",
    ),
    (r#"type Input = [u8]; S = «"'" (any - "\n")* "'"»;"#, "'\u{E9}'''", r"S '\xe9', S ''"),
    (r#"#[regex(«r"/\*(.|\n)*\*/"»)] S, #[token("w")] W"#, "/*a**/w/**/", "S /*a**/, W w, S /**/"),
];

const PLAIN_ESCAPE: &[Case] = &[
    (r#"S = "/" «re(r"([^/]|\\/)+")» "/" "g"?; skip "//";"#, r"/\\/g///a/", r"S /\\/g, S /a/"),
    (r##"S = «re(r#""([^"]|\\")*""#)»; W = "w";"##, r#""a\\"w"\"""#, r#"S "a\\", W w, S "\"""#),
    (
        r#"let plain = any - "'" - "\n"; S = «"'" ("\\" any | plain)* "'"»;"#,
        r"'\\''a'",
        r"S '\\', S 'a'",
    ),
    (r#"S = «re(r"'([^']|''|\\')*'")»; W = "w";"#, r"'\\'w'a''b'", r"S '\\', W w, S 'a''b'"),
    (
        r#"S = "b"? "'" «(re("[^']") | "^" any)*» "'"; W = "w";"#,
        "b'^^'w'^''",
        "S b'^^', W w, S '^''",
    ),
    (r#"S = between("'", "'", «escape = "''"»); W = "w";"#, "'a'''w'c'", "S 'a''', W w, S 'c'"),
    (r#"S = up_to("{", «escape = "{{"»); Open = "{";"#, "a{{{b", "S a{{, Open {, S b"),
    (r#"#[regex(«r"'(\\.|[^'])*'"»)] S, #[token("w")] W"#, r"'\\'w'\''", r"S '\\', W w, S '\''"),
];

const SWALLOWED_TOKEN: &[Case] = &[
    (r#"skip «re(r"(\s+|#.*)+")»; Break = "\n";"#, " #a\n \n", r"Break \n, Break \n"),
    (r#"skip «re(r"\s\s*")»; Break = "\n";"#, " \n ", r"Break \n"),
    (r#"skip «re(r"\s+")»; «» Break = "\n"+;"#, " \n\n ", r"Break \n\n"),
    (
        r#"skip «re(r"\s+")»; W = "w" -> goto(End); mode End: Main { Semi = "\n" -> goto(Main); }"#,
        "w \n\nw",
        r"W w, Semi \n, W w",
    ),
    (
        r#"skip «re(r"\s+")»; W = "w"; Item = " "* "-" if line_start;"#,
        "w\n  -w",
        "W w, Item   -, W w",
    ),
    (r#"let blank = (" " | "\n")+; skip «blank»; Break = "\n";"#, " \n\n", r"Break \n, Break \n"),
    (r#"skip «re("[ \r\n]+")»; «» Break = re("\r?\n");"#, " \r\n \n", r"Break \r\n, Break \n"),
    (r#"skip «re("[ \t]+|#.*")»; Tab = "\t";"#, " \t# \t", r"Tab \t"),
    (r#"skip «" "+»; Level = "  " if line_start; W = "w";"#, "    w", "Level   , W w"),
    (
        r#"#[logos(skip «r"\s+"»)] @ #[token("\n", priority = 3)] Break"#,
        " \n\n",
        r"Break \n, Break \n",
    ),
];

const SWALLOWED_OPENER: &[Case] = &[
    (
        r#"Op = «re("[-+*/]+") - ("/*" any*)»; skip between("/*", "*/"); W = "w";"#,
        "w+/*c*/w*/",
        "W w, Op +, W w, Op */",
    ),
    (
        r#"let op = "+" | "/" | "*"; Op = «op+ - ("//" | "/*") any*»; Plus = "+"; skip "//" re(".*"); skip nested("/*", "*/");"#,
        "+/*c*/+/+//c",
        "Plus +, Op +/+",
    ),
    (r#"Op = «re("[-+<>]+")»; #[priority(1)] Note = re("--.*");"#, "<--c", "Op <, Note --c"),
    (r#"Op = «re("[+/]+")»; skip between("/*", "*/");"#, "+/*c*/+/", "Op +, Op +/"),
    (
        r#"Op = «re(r"[\p{Sm}/*]+") - "/*" any*»; skip between("/*", "*/");"#,
        "=/*c*/±",
        r"Op =, Op \xc2\xb1",
    ),
    (r#"#[regex(«"[-+*/]+"»)] Op, #[regex("//[^\n]*")] Note"#, "+-//c", "Op +-, Note //c"),
];

const SPLIT_WORD: &[Case] = &[
    (
        r#"skip " "; Ne = "не по" «»; W = re(r"\p{L}+");"#,
        "не пол",
        r"W \xd0\xbd\xd0\xb5, W \xd0\xbf\xd0\xbe\xd0\xbb",
    ),
    (
        r#"skip " "; NotIn = "not in" if !followed_by(re("[a-z]")) «»; W = re("[a-z_]+");"#,
        "not in_",
        "W not, W in_",
    ),
    (
        r#"skip " "; NotIn = "not in" «»; W = re("[a-z]+");"#,
        "not inside not in",
        "W not, W inside, NotIn not in",
    ),
    (
        r#"skip " "; let gap = " "+; By = nocase("order" gap "by") if line_start «»; W = re(r"\p{L}[\w-]*");"#,
        "order byé",
        r"W order, W by\xc3\xa9",
    ),
    (
        r#"skip " "; E = re(r"ELSE\s+IF") «»; W = re("[A-Z][A-Z0-9]*");"#,
        "ELSE IF2",
        "W ELSE, W IF2",
    ),
    (
        r#"#[logos(skip " ")] @ #[«token("not in")→regex…(r"not in(?-u:\b)")»] NotIn, #[regex("[a-z]+")] W"#,
        "not inn",
        "W not, W inn",
    ),
    (
        r#"#[logos(skip " ")] @ #[regex(r"is +not«»")] IsNot, #[regex("[a-z]+")] W"#,
        "is note",
        "W is, W note",
    ),
];

const SPLIT_DELIMITER: &[Case] = &[
    (r#"Text = «any+ - (any* "{{" any*)»; Open = "{{";"#, "a{{b{", "Text a, Open {{, Text b{"),
    (r#"Text = «re(r"([^{]|\{[^{])+\{?|\{")»; Open = "{{";"#, "a{{b{", "Text a, Open {{, Text b{"),
    (
        r#"let open = "<%" | "${"; Text = «re(".+") - any* open any*»; Code = open re("[a-z]+") ";"; skip "\n";"#,
        "a<%b;c${d;\n$",
        "Text a, Code <%b;, Text c, Code ${d;, Text $",
    ),
    (
        r#"Op = «re("[-+*/]+") - any* "/*" any*»; skip between("/*", "*/");"#,
        "+/*c*/-",
        "Op +, Op -",
    ),
    (r##"skip "#" «(re(".*") - any* "?>" any*)»; Close = "?>";"##, "#a?b?>", "Close ?>"),
    (
        r#"Text = «any+ - any* nocase("</b") any*»; End = nocase("</b>");"#,
        "a</B>",
        "Text a, End </B>",
    ),
];

const SHADOWED_PARENT: &[Case] = &[
    (
        r#"mode Base { W = re("[a-z]+"); skip " "; } mode Main: Base { «» error re(r"\S+") => "no"; }"#,
        "ab a?",
        "W ab, ! a?",
    ),
    (
        r#"W = re("[a-z]+"); Open = "(" -> push(In); mode In: Main { Close = ")" -> pop; «» error any => "no"; }"#,
        "(a?)",
        "Open (, W a, ! ?, Close )",
    ),
    (
        r#"let other = re("[^)]"); Open = "(" -> push(In); mode In: Main { Close = ")" -> pop; «» Other = other; }"#,
        "((?))",
        "Open (, Open (, Other ?, Close ), Close )",
    ),
    (
        r#"W = "w" -> goto(In); mode In: Main { «» Other = re("."); } «» error any => "no";"#,
        "ww?",
        "W w, W w, Other ?",
    ),
];

const INHERITED_EOF: &[Case] = &[
    (
        r#"End = eof; Open = "(" -> push(In); mode In: Main «» { Close = ")" -> pop; }"#,
        "(",
        "Open (, ! ",
    ),
    (
        r#"let end = eof; Semi = ";"; Semi = end if after(W); W = "w"; Open = "(" -> push(In); mode In: Main { «» }"#,
        "(w",
        "Open (, W w, ! ",
    ),
    (
        r#"End = eof; Open = "(" => |lex| { let _ = lex.push(TMode::In); }; mode In { Next = "," -> goto(On); } mode On: Main «» {}"#,
        "(,",
        "Open (, Next ,, ! ",
    ),
];

const WRONG_VALUE: &[Case] = &[
    (r#"N(f64) = «re("[0-9]+(,[0-9]+)?")»; Comma = ",";"#, "1,5", "N(1.0) 1, Comma ,, N(5.0) 5"),
    (r#"«» N(u64) = "0x" (re("[0-9a-f]+") as digits);"#, "0x10", "N(16) 0x10"),
    (r#"«» N(u64) = re("[0-9][0-9_]*");"#, "1_000", "N(1000) 1_000"),
    (r#"«» N(u8) = re("0[bB](?<digits>[01_]+)");"#, "0b1_0", "N(2) 0b1_0"),
    (r#"«#[lexgen(radix = 8)]» N(u8) = "0b" (re("[01]+") as digits);"#, "0b10", "N(2) 0b10"),
    (r#"«» N(Option<u32>) = re("0[0-7]+");"#, "010", "N(Some(8)) 010"),
    (r#"let hex = re("[0-9A-F]"); «» N(i32) = "0x" hex+;"#, "0xFF", "N(255) 0xFF"),
    (
        r##"let two = re("[0-9a-f]{2}"); «» N(u8, u8) = "#" (two as a) (two as b);"##,
        "#10ff",
        "N(16, 255) #10ff",
    ),
    (r#"«» N(f32) = re(r"[0-9]+\.[0-9]+f?");"#, "1.5f", "N(1.5) 1.5f"),
    (r#"N(«u32») = re("-?[0-9]+");"#, "-1", "N(-1) -1"),
    (r#"N(«i64») = re(r"[0-9]+(\.[0-9]+)?");"#, "1.5", "N(1.5) 1.5"),
    (r#"N(f64) = «re("[0-9.]+")»; Dot = ".";"#, "1.5.", "N(1.5) 1.5, Dot ."),
    (r#"N(u8) = «re("[0-9]+|0x[0-9a-f]+")»; W = re("[a-z]+");"#, "10xf", "N(10) 10, W xf"),
    (
        r##"N(u8) = "#" (re("[0-9]*") «» as count) ";"; Mark = "#" | ";";"##,
        "#;#1;",
        "Mark #, Mark ;, N(1) #1;",
    ),
];

const ODD_CLASS: &[Case] = &[
    (r#"W = «re("[a-zA-z]+")»; Open = "[";"#, "aZ[i", "W aZ, Open [, W i"),
    (r#"let hex = «re("[0-9A-f]")»; N = hex+; W = "G";"#, "aFG", "N aF, W G"),
    (r#"W = «re("[a-z|A-Z|_]+")»; Or = "||";"#, "a||_B", "W a, Or ||, W _B"),
    (r#"N = «re("[+|-]?[0-9]")»; Bar = "|";"#, "|1-1", "Bar |, N 1, N -1"),
    (r#"W = «re("[:alpha:]+")»;"#, "xyz", "W xyz"),
    (r#"W = «re("[^:space:]+")»; skip " ";"#, "a s", "W a, W s"),
    (r#"Op = «re("[*+-=]+")»; N = "5";"#, "+5-=", "Op +, N 5, Op -="),
    (r#"Op = «re("[+-/*]")»; Dot = ".";"#, "-./", "Op -, Dot ., Op /"),
    (r#"W = «re("[a-z.-_]+")»; At = "@";"#, "a-.@_", "W a-., At @, W _"),
    (r#"N = «re("[+-0-9]+")»;"#, "-15", "N -15"),
    (r#"skip «re(r"(?x) [ \t]+")»; W = "w";"#, "w w", "W w, W w"),
    (
        r#"#[logos(subpattern letter = «"[A-z]"»)] @ #[regex("(?&letter)+")] W, #[token("^^")] Hat"#,
        "a^^",
        "W a, Hat ^^",
    ),
];

const TEXT_IN_BYTES: &[Case] = &[
    (r##"type Input = [u8]; Note = «re("#[^\n]*")»;"##, "#caf\u{E9}!", r"Note #caf\xe9!"),
    (r#"type Input = [u8]; W = «re(r"[a-z\x80-\xff]+")»;"#, "caf\u{E9}s", r"W caf\xe9s"),
    (
        r#"type Input = [u8]; let plain = «re("[^']")»; S = "'" plain* "'";"#,
        "'\u{E9}'",
        r"S '\xe9'",
    ),
    (r#"type Input = [u8]; Mark = «re(r"\xFF\xFE")»;"#, "\u{FF}\u{FE}", r"Mark \xff\xfe"),
    (r#"#[logos(utf8 = false)] @ #[regex(«r"%\S+"»)] W"#, "%a\u{E9}", r"W %a\xe9"),
];

const BARE_DOT: &[Case] = &[
    (r#"skip " "; N = «re("[0-9]+.[0-9]+")»; I = re("[0-9]");"#, "5 5 5.5", "I 5, I 5, N 5.5"),
    (
        r#"let digits = re("[0-9]+"); N = digits («re(".")» digits)?; Plus = "+";"#,
        "1+2.5",
        "N 1, Plus +, N 2.5",
    ),
    (r#"N(f64) = «re("-?[0-9]*.[0-9]+")»; W = "w";"#, "w.5", "W w, N(0.5) .5"),
    (r#"N = «re(r"\d+.?\d*")»; Plus = "+";"#, "1+2.", "N 1, Plus +, N 2."),
    (r#"R = «re("[0-9]+..[0-9]+")»; I = re("[0-9]");"#, "1234", "I 1, I 2, I 3, I 4"),
    (r#"P = «re("[a-z]+(.[a-z]+)*")»; skip " ";"#, "a.b c", "P a.b, P c"),
    (r#"D = «re(".text")»; W = re("[a-z]{4}"); skip " ";"#, " text.text", "W text, D .text"),
    (r#"Dot = «re(".")»; W = re("[a-z]{2}");"#, ".?", "Dot ., ! ?"),
    (r#"#[regex(«"[0-9]+.[0-9]+"»)] N, #[token(",")] Comma"#, "1.5,2.5", "N 1.5, Comma ,, N 2.5"),
];

const OUTRUN_OPENER: &[Case] = &[
    (r#"skip «re("--.*")»; skip between("--[[", "]]"); W = "w";"#, "--[[a]]w--[w", "W w"),
    (
        r#"Op = «re("[-+*/]+")»; skip between("/*", "*/"); W = "w";"#,
        "w+/*c*/w+*/**/",
        "W w, Op +, W w, Op +*",
    ),
    (r#"Op = «re("[-+*/]+")»; Plus = "+"; skip between("/*", "*/");"#, "+/*c*/+*", "Plus +, Op +*"),
    (r#"P = «re(r"\(.*\)")»; skip nested("(*", "*)");"#, "(a)(*b*)(c)", "P (a), P (c)"),
    (
        r##"Text = up_to("{{" «»); Open = "{{"; skip between("{#", "#}");"##,
        "a{#b#}c",
        "Text a, Text c",
    ),
    (
        r#"skip «re("--.*")»; skip between(re(r"--\[(?<n>=*)\["), "]" n "]"); W = "w";"#,
        "--[=[]]]=]w",
        "W w",
    ),
];

const STOLEN_CLOSER: &[Case] = &[
    (r#"skip between("/*", "*/"); Doc = between("/**", "*/") «»;"#, "/**//***/", "Doc /***/"),
    (
        r#"skip between("/*", "*/"); Doc = between("/**", "*/") if line_start «»; W = "w";"#,
        "/**/w",
        "W w",
    ),
];

const SHORT_ESCAPE: &[Case] = &[
    (r#"S = «re(r"[\u1F600-\u1F64F]")»;"#, "😀a", r"S \xf0\x9f\x98\x80, ! a"),
    (r#"#[regex(«r"\u1F600"»)] S"#, "😀", r"S \xf0\x9f\x98\x80"),
];

const UNFOLDED_CASE: &[Case] = &[(r#"S = «nocase("é.")»;"#, "É.", r"S \xc3\x89.")];

pub const ALL: [(&str, &[Case]); 16] = [
    ("greedy_closer", GREEDY_CLOSER),
    ("plain_escape", PLAIN_ESCAPE),
    ("swallowed_token", SWALLOWED_TOKEN),
    ("swallowed_opener", SWALLOWED_OPENER),
    ("split_word", SPLIT_WORD),
    ("split_delimiter", SPLIT_DELIMITER),
    ("shadowed_parent", SHADOWED_PARENT),
    ("inherited_eof", INHERITED_EOF),
    ("wrong_value", WRONG_VALUE),
    ("odd_class", ODD_CLASS),
    ("text_in_bytes", TEXT_IN_BYTES),
    ("bare_dot", BARE_DOT),
    ("outrun_opener", OUTRUN_OPENER),
    ("stolen_closer", STOLEN_CLOSER),
    ("short_escape", SHORT_ESCAPE),
    ("unfolded_case", UNFOLDED_CASE),
];

#[test]
fn each_slip_gets_one_warning_with_an_example_and_a_cure_that_works() {
    let mut cured = Vec::new();
    for (name, cases) in ALL {
        for &(rules, input, items) in cases {
            let all =
                messages(&faulty(rules)).unwrap_or_else(|errors| panic!("{rules}: {errors:?}"));
            let [(found, message)] = &all[..] else {
                panic!("not one warning for {rules}: {all:#?}")
            };
            assert_eq!(*found, name, "{rules}: {message}");
            assert!(message.contains("\non \""), "no example for {rules}: {message}");
            cured.push((followed(rules, message), input, items));
        }
    }
    check_items("cured", &cured);
}

#[test]
fn each_warning_is_silenced_by_its_name() {
    for (name, cases) in ALL {
        for (rules, ..) in cases {
            let (rules, allow) = (faulty(rules), format!("#[lexgen(allow({name}))]"));
            let allowed = if rules.contains(" @ ") {
                format!("{allow} {rules}")
            } else {
                format!("{allow} @ {rules}")
            };
            assert_eq!(messages(&allowed), Ok(Vec::new()), "{allowed}");
        }
    }
}

#[test]
fn in_the_stand_in_a_variant_silences_a_warning_and_so_does_allow_greedy() {
    for (rules, count) in [
        (r#"#[lexgen(allow(odd_class))] #[regex("[A-z]")] A, #[regex("1[A-z]")] B"#, 1),
        (r#"#[regex("<.*>", allow_greedy = true)] A"#, 0),
        (r#"#[regex("<.*>", allow_greedy = false)] A"#, 1),
        (r#"#[logos(skip("<.*>", allow_greedy = true))] @ #[token("a")] A"#, 0),
    ] {
        assert_eq!(messages(rules).unwrap().len(), count, "{rules}");
    }
}

#[test]
fn the_manual_has_an_example_of_each_warning_and_the_readme_quotes_one() {
    let manual = include_str!("../../../docs/conflicts.md");
    for (name, _) in ALL {
        let row = manual.lines().find_map(|it| it.strip_prefix(&format!("| `{name}` | `")));
        let rules = row.expect(name).split("` |").next().unwrap().replace(r"\|", "|");
        assert!(matches!(messages(&rules).unwrap()[..], [(only, _)] if only == name), "{rules}");
    }
    let (_, message) = &messages(r#"skip re(r"/\*.*\*/");"#).unwrap()[0];
    let readme = include_str!("../../../README.md");
    assert!(message.lines().all(|line| readme.contains(line)), "{message}");
}

#[test]
fn the_stand_in_refuses_an_option_or_a_name_that_it_does_not_know() {
    for (option, message) in
        [("fallback", "expected `allow(...)`"), ("allow(inherited_eof)", "the warnings are")]
    {
        let item = format!(r#"enum T {{ #[lexgen({option})] #[token("a")] #[token("b")] A }}"#);
        let code = lexgen_compiler::internal::derive_logos(item.parse().unwrap()).to_string();
        assert_eq!(code.matches(message).count(), 1, "{code}");
    }
}
