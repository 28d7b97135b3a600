//! The help in each error leads to a lexer that works, wherever that help is code.

use crate::following::{Case, check_items, faulty, followed, messages};

const REGEXES: &[Case] = &[
    (r#"let D = re("[0-9]"); N = «re("-?{D}+")→re("-?") D+»;"#, "-12", "N -12"),
    (r#"let D = re("[0-9]"); N = «re("{D}+")→D+»;"#, "12", "N 12"),
    (r#"«→let digit = …re("[0-9]");» N = «re("-?(?&digit)+")→re("-?") digit+»;"#, "-1", "N -1"),
    (r#"Op = «re(r"\<\=|\\\>")»;"#, r"<=\>", r"Op <=, Op \>"),
    (r#"Op = «re(r"[\<\>]")»;"#, "<>", "Op <, Op >"),
    (r#"Csi = re(r"«\033»\[");"#, "\x1B[", r"Csi \x1b["),
    (r#"Csi = re(r"«\e»");"#, "\x1B", r"Csi \x1b"),
    (r#"Nul = re(r"«\0»");"#, "\0", r"Nul \x00"),
    (r#"Back = re(r"[«\b»]");"#, "\x08", r"Back \x08"),
    (
        r#"S = «re(r"(['!]).*\1")→between((…re("['!]") as name), name)»;"#,
        "'a!''b'",
        "S 'a!', S 'b'",
    ),
    (r#"Op = re(r"[+«-»*]");"#, "-*", "Op -, Op *"),
    (r#"W = re(r"[\w«-».]+");"#, "a-.", "W a-."),
    (r#"W = re("ba«{,3}»");"#, "bbaaa", "W b, W baaa"),
    (r#"Open = re(r"«(→\(»");"#, "(", "Open ("),
    (r#"W = re("a«(?!b)→»") «→if !followed_by(…"b")»; Other = "ab";"#, "aab", "W a, Other ab"),
    (
        r#"W = re("a«$→»") «→if followed_by("\r"? "\n" | eof)»; skip re(r"\s");"#,
        "a\r\na",
        "W a, W a",
    ),
    (r#"Variable = re(r"«$→\$»[a-z]+");"#, "$a", "Variable $a"),
    (r#"W = re("«^→»a") «→if line_start»; Other = "a";"#, "aa", "W a, Other a"),
    (r#"W = re(r"a«\b→»") «→if !followed_by(re(r"\w"))»; Other = "a";"#, "aa", "Other a, W a"),
    (r#"W = re(r"«\b→»a") «→if !preceded_by(re(r"\w"))»; Other = "a";"#, "aa", "W a, Other a"),
    (
        r#"S = «re("open.*?close")→"open" until("close")»;"#,
        "opencloseopenclose",
        "S openclose, S openclose",
    ),
    (r#"«→type Input = [u8];» High = re(r"(?-u)\xFF");"#, "\u{FF}", r"High \xff"),
    (r#"type Input = [u8]; High = «re(b"a")»;"#, "\u{FF}", r"High \xff"),
];

const FORMS: &[Case] = &[
    (r#"«Space = " " -> skip;→skip …" ";» W = "w";"#, "w w", "W w, W w"),
    (r#"«Space = " " -> channel(HIDDEN);→skip …" ";» W = "w";"#, "w w", "W w, W w"),
    (r#"S = «"'" -> more→between(…"'", "'")»;"#, "'a'", "S 'a'"),
    (r#"A = "a" «-> pushMode(Mode)»; mode Mode { B = "b" -> pop; }"#, "ab", "A a, B b"),
    (r#"A = "a" -> push(Mode); mode Mode { B = "b" «-> popMode»; }"#, "abab", "A a, B b, A a, B b"),
    (r#"A = "a" «-> mode(Mode)»; mode Mode { B = "b"; }"#, "abb", "A a, B b, B b"),
    (
        r#"type State = bool; On; Off; «On = "a" if *lex.state;→choose …"a" => |lex| Some(if *lex.state { T::On } else { T::Off });»"#,
        "a",
        "Off a",
    ),
    (r#"A = "a" if «!line_start→preceded_by(re(r"[^\r\n]"))»; B = "a";"#, "aa", "B a, A a"),
    (r#"A = "a" if «!input_start→preceded_by(any)»; B = "a";"#, "aa", "B a, A a"),
    (
        r#"If = "if"; A = "a" if «preceded_by("if")→after(…If)»; B = "a";"#,
        "aifa",
        "B a, If if, A a",
    ),
    (r#"A = "x" if «followed_by("a") || followed_by("b")»; B = "b";"#, "xb", "A x, B b"),
    (
        r#"A = "a" -> push(B); mode B { C = "c" «-> pop, goto(Name)→-> pop => |lex| lex.goto(…TMode::Name)»; } #[external] mode Name { D = "d"; }"#,
        "acd",
        "A a, C c, D d",
    ),
    (r#"A(u8) = "a" «=> 1→=> |_| …1»;"#, "a", "A(1) a"),
    (r#"A = "a"«{3,2}»;"#, "aaa", "A aaa"),
    (r#"A = «'b'..='d'»;"#, "c", "A c"),
    (r#"A = «[a-z]{3}»;"#, "abc", "A abc"),
    (r#"A = "b" «"a"+?→(…"a"+)?»;"#, "bbaa", "A b, A baa"),
    (r#"«→let name = "text";» A = «NAME::X→name»;"#, "text", "A text"),
    (r#"«→let word = …"w";» A = word;"#, "w", "A w"),
    (r#"S = «"b"? between("'", "'")»;"#, "b'a''c'", "S b'a', S 'c'"),
    (r#"A = "a" «eof→if followed_by(eof)»; B = "a";"#, "aa", "B a, A a"),
    (r#"A(String) = "a" «("b" as name)+→(…"b"+ as name)»;"#, "abb", r#"A("bb") abb"#),
    (
        r#"A((String, String)) = ("a" as a) ("b" as b) «→=> |_| (a….into(), b.into())»;"#,
        "ab",
        r#"A(("a", "b")) ab"#,
    ),
    (
        r##"«→#[lexgen(greedy)]» A(String) = "#" " "* (re(".*") as text);"##,
        "# a",
        r##"A("a") # a"##,
    ),
    (r#"S = "a" «up_to(";")→until(…";")» "b";"#, "ax;b", "S ax;b"),
    (r#"A = up_to(«" "*→" "{0,8}» ";"); B = " "* ";";"#, "a ;", "A a, B  ;"),
    (r#"S = between(«"<"→(…"<" as tag)», tag);"#, "<a<", "S <a<"),
];

const MODES_AND_CONFLICTS: &[Case] = &[
    (r#"A = "a" «»; mode B { C = "c" -> pop; }"#, "ac", "A a, C c"),
    (r#"«» #[external] mode B { C = "c"; }"#, "+", "Plus +"),
    (
        r#"mode X { V = "v"; A = "a"; } mode Y { W = "w"; } G = "g" -> goto(B); «mode B: X - V, Y - W» {}"#,
        "gav",
        "G g, A a, ! v",
    ),
    (r#"«» A = re("[ab]"); B = re("[bc]");"#, "bc", "A b, B c"),
    (r#"Name = "n"; A = "a" «»; B = "a";"#, "ana", "B a, Name n, A a"),
    (
        r#"Name = re("[a-z]+"); «» Other = any; error "\t" => "tab";"#,
        "a?\t",
        r"Name a, Other ?, ! \t",
    ),
    (
        r#"W = "w" -> goto(In); mode In: Main { N = re("[0-9]+"); «» Other = any; }"#,
        "ww1?",
        "W w, W w, N 1, Other ?",
    ),
    (r#"Ask = «re("(?i)ask")→nocase(…"ask")»; Name = re("[a-zA-Z]+");"#, "ASK", "Ask ASK"),
    (r#"N = re(r"«\d→[0-9]»+"); W = re("[0-9a-z]+");"#, "12", "N 12"),
    (r#"#[priority(1)] Name = re("[a-z]+"); «→#[priority(2)]» If = "if";"#, "if", "If if"),
    (r#"A = "a"«*→+»;"#, "aa", "A aa"),
    (r#"A = "{" -> push(In); Close = "}"; mode In { «skip "" -> pop;» }"#, "{}", "A {, Close }"),
    (r#"«#[lexgen(max_states = 20)]» @ A = re("[ab]*a[ab]{4}");"#, "abbbb", "A abbbb"),
];

#[test]
fn the_help_in_each_error_leads_to_a_lexer_that_works() {
    let mut cured = Vec::new();
    for &(rules, input, items) in [REGEXES, FORMS, MODES_AND_CONFLICTS].concat().iter() {
        let errors = messages(&faulty(rules)).expect_err(rules);
        cured.push((followed(rules, &errors[0]), input, items));
    }
    check_items("advised", &cured);
}
