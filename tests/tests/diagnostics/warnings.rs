//! Slips that compile, and the warnings that they get.

use crate::following::manifest;
use lexgen_compiler::internal::compile;
use lexgen_tests::scratch::Workspace;
use lexgen_tests::{show, tokens};

#[track_caller]
fn warnings_in(specification: &str) -> Vec<String> {
    let compiled = compile(specification.parse().unwrap()).unwrap();
    compiled.warnings().into_iter().map(|it| it.diagnostic.message).collect()
}

#[track_caller]
fn warnings(rules: &str) -> Vec<String> {
    warnings_in(&format!("enum T {{ {rules} }}"))
}

const LUA: &str = r#"skip re("--.*"); skip between("--[[", "]]");"#;

#[test]
fn a_rule_that_outruns_an_opener_gets_an_example_and_a_cure_that_works() {
    for (pattern, delimited, example) in [
        (r#"re("--.*")"#, r#"between("--[[", "]]")"#, r#"on "--[[a\n" it takes "--[[a""#),
        (r#"re("<[^>]*>")"#, r#"between("<!--", "-->")"#, r#"on "<!-->a" it takes "<!-->""#),
        (r#"re("[-+*/]+")"#, r#"between("/*", "*/")"#, r#"on "/**a" it takes "/**""#),
        (r#"re(r"\(.*\)")"#, r#"nested("(*", "*)")"#, r#"it takes "(*)"#),
        (r#"("'" any "'" | "x"+)"#, r#"between("'", "'", escape = "\\")"#, r#"on "'''" it takes"#),
    ] {
        let rules = |pattern: &str| format!("Other = {pattern}; Block = {delimited};");
        let [warning] = &warnings(&rules(pattern))[..] else { panic!("not one for {pattern}") };
        assert!(warning.contains(example) && warning.contains("allow(outrun_opener)"), "{warning}");
        let cure = warning.split("opener: `").nth(1).and_then(|it| it.split('`').next()).unwrap();
        assert!(cure.starts_with(&format!("{pattern} - (")), "{warning}");
        assert_eq!(warnings(&rules(cure)), [""; 0]);
    }
}

#[test]
fn a_subtraction_that_would_leave_nothing_is_not_offered() {
    let all = warnings(r#"skip between("/*", "*/"); Doc = re(r"/\*\*.*\*/");"#);
    assert!(matches!(&all[..], [only] if only.contains("longer opener") && !only.contains("any*")));
}

#[test]
fn the_cure_keeps_the_code_after_a_block_comment() {
    tokens! { skip re("--.*") - ("--[[" any*); skip between("--[[", "]]"); skip " "; Name = "x"; }
    assert_eq!(show(Token::lexer("--[[a]] x --[ x")), "Name 8..9");
}

#[test]
fn what_is_meant_or_harmless_gets_no_warning() {
    for other in [
        r#"Empty = "/**/" | nocase("/*x");"#,
        r#"Doc = between("/**", "*/") if !followed_by("/");"#,
        r#"Doc = "/*!" until("*/");"#,
        r#"Slashes = "/"+;"#,
        r#"error "/*" re("[a-z]+") if followed_by(eof) => "unclosed";"#,
        r#"#[external] mode Other { Operator = re("[*/]+"); }"#,
    ] {
        assert_eq!(warnings(&format!(r#"skip between("/*", "*/"); {other}"#)), [""; 0], "{other}");
    }
}

#[test]
fn guards_and_inheritance_decide_whether_an_opener_is_outrun() {
    for (rules, count) in [
        (r##"A = between("#", ";") if !followed_by("!"); B = re("#!.*");"##, 0),
        (r##"A = between("#", ";") if !followed_by("?"); B = re("#!.*");"##, 1),
        (r##"A = between("#", ";") if preceded_by("a"); B = re("#!.*") if line_start;"##, 0),
        (r##"A = between("#", ";"); B = re("#!.*") if input_start;"##, 1),
        (r##"A = between("#", ";"); B = "#" re("[a-z]") if followed_by("12");"##, 1),
        (r##"A = between("#", ";"); #[external] mode M: Main { B = re("#!.*"); }"##, 1),
        (r##"A = between("#", ";"); B = re("#!.*"); #[external] mode M: Main {}"##, 1),
    ] {
        assert_eq!(warnings(rules).len(), count, "{rules}");
    }
}

#[test]
fn an_escape_with_a_fifth_digit_is_a_slip_unless_that_digit_is_plausible() {
    let of = |regex: &str| warnings(&format!("A = re({regex:?});"));
    let [warning] = &of(r"[a-z\u116C0-\u116C9]")[..] else { panic!("not one warning") };
    assert!(warning.contains(r"write `\u{116C0}`") && warning.contains("`:`"), "{warning}");
    for slip in [r"\u1F600", r"[\u1F600]", r"[\uE0100-\uE01EF]", r"[\u0100-\u10FFFF]"] {
        assert_eq!(of(slip).len(), 1, "{slip}");
    }
    for meant in
        [r"[\u4E00-\u9FA5a-z]", r"[\u1E00-\u1EFF0-9]", r"caf\u00E9d", r"vi\u1EC7c", r"\u{116C0}1"]
    {
        assert_eq!(of(meant), [""; 0], "{meant}");
    }
}

#[test]
fn a_warning_is_silenced_on_its_rule_or_on_the_enum() {
    for (name, first, second) in [
        ("outrun_opener", r#"skip re("--.*");"#, r#"skip between("--[[", "]]");"#),
        ("stolen_closer", r#"A = between("/**", "*/");"#, r#"skip between("/*", "*/");"#),
        ("short_escape", r#"A = "a" if followed_by(smile);"#, r#"let smile = re(r"\u1F600");"#),
        ("unfolded_case", r#"A = nocase("é");"#, ""),
    ] {
        let (allow, rules) = (format!("#[lexgen(allow({name}))]"), format!("{first} {second}"));
        assert!(matches!(&warnings(&rules)[..], [only] if only.contains(&allow)), "{name}");
        assert_eq!(warnings(&format!("{allow} {rules}")), [""; 0]);
        assert_eq!(warnings_in(&format!("{allow} enum T {{ {rules} }}")), [""; 0]);
    }
    assert_eq!(warnings(&format!("#[lexgen(allow(short_escape))] {LUA}")).len(), 1);
    let shared = r#"let e = nocase("é"); #[lexgen(allow(unfolded_case))] A = e; B = e "b";"#;
    assert_eq!(warnings(shared).len(), 1);
}

#[test]
fn the_macro_generate_and_the_stand_in_warn_and_never_fail_a_build() {
    let workspace = Workspace::new(env!("CARGO_TARGET_TMPDIR"), "warned");
    let library = format!(
        "#![deny(warnings, deprecated)]\n\
         lexgen_runtime::lexer! {{ pub enum Inline {{ A = 'a';\n{LUA} }} }}\n\
         lexgen_runtime::lexer! {{ pub enum Included {{ include \"src/lua.rules\"; }} }}\n\
         lexgen_runtime::lexer! {{ #[cfg(test)] pub enum Off {{ A = nocase(\"é\"); }} }}\n\
         include!(concat!(env!(\"OUT_DIR\"), \"/tokens.rs\"));\n\
         #[derive(logos::Logos)] pub enum Derived {{ #[regex(\"[A-z]\")] A }}"
    );
    workspace.add("warned", 2024, &manifest(), "lib.rs", &library);
    let script =
        r#"fn main() { lexgen_compiler::generate("src/tokens.rs", "tokens.rs").unwrap() }"#;
    for (path, text) in [
        ("build.rs", script),
        ("src/lua.rules", &format!("A = 'a';\n{LUA}")),
        ("src/tokens.rs", &format!("lexer! {{ pub enum Generated {{\n{LUA} A = 'a'; }} }}")),
    ] {
        workspace.write(&format!("crates/warned/{path}"), text);
    }
    let remarks = workspace.remarks("check");
    for place in [
        "src/lib.rs:3:1",
        "src/lua.rules:2:1: `skip` can take",
        "src/tokens.rs:2:1: `skip` can take",
        "odd_class`: the range `A-z`",
    ] {
        assert!(remarks.contains(place), "{remarks}");
    }
    assert_eq!(remarks.matches(r#"`re("--.*") - ("--[[" any*)`"#).count(), 3, "{remarks}");
    assert!(!remarks.contains("nocase"), "{remarks}");
}

#[test]
fn openers_that_are_patterns_get_the_same_warnings() {
    let rules = |line: &str, opener: &str| {
        let long = r#"let long = "[" ("="* as level) "[";"#;
        format!(r#"{long} skip {line}; #[priority(1)] skip between({opener}, "]" level "]");"#)
    };
    // Only the longer openers are still outrun.
    let line = r#"re("--.*") - "--[[" any*"#;
    for (opener, cure) in [
        (r#""--" long"#, r#"- ("--" long any*)"#),
        (r#""--[" ("="* as level) "[""#, r#"- ("--[" "="* "[" any*)"#),
    ] {
        let all = warnings(&rules(line, opener));
        assert!(
            matches!(&all[..], [it] if it.contains(r#"on "--[=["#) && it.contains(cure)),
            "{all:?}"
        );
        assert_eq!(warnings(&rules(&format!("{line} {cure}"), opener)), [""; 0]);
    }
    let all = warnings(r#"skip between("/*", "*/"); Doc = between("/*" re("[*!]"), "*/");"#);
    assert!(matches!(&all[..], [only] if only.starts_with(r#""/**/" opens `Doc`"#)), "{all:?}");
    assert_eq!(warnings(r#"Fence = between(("`"{3,} as ticks), ticks);"#), [""; 0]);
}

#[test]
fn rules_that_only_meet_in_a_mode_with_several_parents_are_warned_of_once() {
    let modes = r#"mode Main: A, B {} #[external] mode Other: A, B {}
        mode A { skip between("/*", "*/"); } mode B { Doc = between("/**", "*/"); }"#;
    assert_eq!(warnings(modes).len(), 1);
}

#[test]
fn text_that_takes_an_opener_is_cured_by_a_further_marker() {
    let rules = |marker: &str| {
        format!(r##"Text = up_to({marker}); Open = "{{{{"; skip between("{{#", "#}}");"##)
    };
    let all = warnings(&rules(r#""{{""#));
    assert!(
        matches!(&all[..], [only] if only.contains(r##"to the marker of `up_to`: `| "{#"`"##)),
        "{all:?}"
    );
    assert_eq!(warnings(&rules(r##""{{" | "{#""##)), [""; 0]);
}

#[test]
fn a_letter_that_nocase_does_not_fold_gets_one_warning_however_it_is_reached() {
    let all =
        warnings(r#"let word = re("été"); A = "a" nocase(word); B = nocase("b" word); C = word;"#);
    assert!(matches!(&all[..], [only] if only.contains(r#"`re("(?i)été")`"#)), "{all:?}");
    assert_eq!(warnings(r#"A = nocase(re("[a-zéÉ]+"));"#), [""; 0]);
}

#[test]
fn an_opener_whose_closer_has_guards_can_be_outrun_too() {
    let heredoc = r#"Heredoc = between("<<" (re("[A-Z]") as tag) "\n", " "* tag if line_start);"#;
    let all = warnings(&format!(r#"{heredoc} Text = up_to(";;"); End = ";;";"#));
    assert!(matches!(&all[..], [only] if only.contains("`Text` can take the opener")), "{all:?}");
    assert_eq!(warnings(&format!(r#"{heredoc} Text = up_to(";" | "<<"); End = ";";"#)), [""; 0]);
}
