//! Specifications that are huge or hostile get an error, never a hang or a crash.

use lexgen_compiler::internal::compile;
use lexgen_tests::growing::{FAMILIES, Family};

fn messages(attribute: &str, rules: &str) -> Vec<String> {
    let errors = compile(format!("{attribute} enum T {{ {rules} }}").parse().unwrap()).err();
    errors.into_iter().flatten().map(|error| error.message).collect()
}

#[track_caller]
fn assert_refused(rules: &str, start: &str) {
    let messages = messages("", rules);
    assert!(messages.first().is_some_and(|message| message.starts_with(start)), "{messages:?}");
}

const TOO_LARGE: &str = "`Wide` takes the automaton past the size limit (`max_states = 50000`)";

#[test]
fn an_exponential_rule_is_named_among_innocent_ones() {
    assert_refused(r#"A = re("[a-z]+"); Wide = re("[ab]*a[ab]{24}"); B = "abba";"#, TOO_LARGE);
    assert_refused(r#"A = "x"; Wide = "y" until(re("a[ab]{24}c")); B = "z";"#, TOO_LARGE);
    assert_refused(r#"A = "x"; Wide = "y" if followed_by(re("[ab]*a[ab]{24}c"));"#, TOO_LARGE);
}

#[test]
fn huge_states_and_huge_patterns_count_too() {
    assert_refused(r#"A = "x"; Wide = re("((a{1000}){1000}){1000}");"#, TOO_LARGE);
    assert_refused(r#"A = "x"; Wide = re("(.?){9000}.{9000}");"#, TOO_LARGE);
    let doubling: String = (1..60).map(|n| format!("let p{n} = p{0} p{0};", n - 1)).collect();
    assert_refused(&format!(r#"let p0 = "a"; {doubling} Wide = p59;"#), TOO_LARGE);
}

#[test]
fn every_stage_counts_its_work() {
    let is_refused = |family: &Family, size: usize| matches!(&messages("", &(family.items)(size))[..], [only] if only.contains("past the size limit"));
    for family in FAMILIES {
        assert!(is_refused(family, family.most), "{} are not limited", family.name);
        assert!(!is_refused(family, 4), "4 {} are refused", family.name);
    }
}

#[test]
fn the_limit_on_work_names_a_culprit_and_can_be_raised() {
    let folding = (0..60).map(|n| format!(r#"R{n} = "{n}:" re(r"(?i)[\x00-\u{{E0000}}]");"#));
    let classes: String = folding.collect();
    assert!(matches!(&messages("", &classes)[..], [only] if only.starts_with("`R")));

    let modes = (0..3000).map(|n| format!("#[external] mode M{n}: Main {{}}"));
    let modes = modes.collect::<String>() + "A = 'a';";
    assert!(matches!(&messages("", &modes)[..], [only] if only.starts_with("`M")));
    assert_eq!(messages("#[lexgen(max_states = 200000)]", &modes), [""; 0]);
}

#[test]
fn work_is_in_proportion_and_a_large_language_leaves_room() {
    let work = |count: usize| {
        let keywords = FAMILIES.iter().find(|family| family.name == "keywords").unwrap();
        let tokens = format!("enum T {{ {} }}", (keywords.items)(count)).parse().unwrap();
        compile(tokens).unwrap().work()
    };
    let (small, large) = (work(200), work(2000));
    assert!(small > 0.0 && large < 11.0 * small && large < 0.2, "{small} and then {large}");
}

#[test]
fn included_text_has_a_limit() {
    let file = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("long.rules");
    std::fs::write(&file, " ".repeat(1_000_000)).unwrap();
    let messages = messages("", &format!("include {file:?};").repeat(5000));
    assert!(matches!(&messages[..], [only] if only.contains("past the limit of 4000000 bytes")));
}

#[test]
fn the_size_limit_can_be_set() {
    let rule = r#"Wide = re("[ab]*a[ab]{15}");"#;
    assert_refused(rule, TOO_LARGE);
    assert_eq!(messages("#[lexgen(max_states = 70000)]", rule), [""; 0]);
}

#[test]
fn counts_and_nesting_have_limits() {
    assert_refused(r#"A = re("a{10001}");"#, "`A` has a count over the limit of 10000");
    let nest = |depth: usize, open: &str, close: &str| {
        format!("{}\"a\"{}", open.repeat(depth), close.repeat(depth))
    };
    assert_eq!(messages("", &format!("A = {};", nest(150, "(", ")+"))), [""; 0]);
    assert_refused(&format!("A = {};", nest(100_000, "(", ")")), "`A` nests more than 200 levels");
    assert_refused(
        &format!("A = {};", nest(120, "(\"b\" ", ")+")),
        "`A` nests more than 200 levels",
    );
    assert_refused(
        &format!("A = re({:?});", nest(300, "(", ")")),
        "`A` has a regex that nests more than 200 levels",
    );
    assert_refused(&format!("A = 'a' => {};", nest(100_000, "{", "}")), "`A` nests more");
    assert_refused(
        &format!("#[doc{}] A = 'a';", nest(100_000, "(", ")")),
        "this attribute nests more",
    );
    assert_refused(&nest(100_000, "mode M {", "}"), "modes do not nest");
    let chain: String = (0..5000).map(|n| format!("let p{n} = p{}+;", n + 1)).collect();
    assert_refused(
        &format!("{chain} let p5000 = \"a\"; A = p0;"),
        "`p0` nests more than 200 levels",
    );
}

#[test]
fn a_specification_cut_short_anywhere_is_an_error() {
    let rule = r#"#[priority(1)] A (u8) = re ("[0-9]") + - "0" if ! followed_by (eof) && line_start -> push (Main) =>? |lex| Ok (1) ;"#;
    let words: Vec<_> = rule.split_whitespace().collect();
    for len in 0..=words.len() {
        assert_eq!(
            messages("", &words[..len].join(" ")).is_empty(),
            len == words.len(),
            "after {len} words"
        );
    }
}

#[test]
fn ten_times_the_usual_size_fits_the_main_stack_of_windows() {
    let modes =
        (0..400).map(|n| format!("mode M{n} {{ A{n} = \"a\" -> goto(M{}); }}", (n + 1) % 400));
    let rules = (0..1000).map(|n| format!("R{n} = \"r{n}-\" re(\"[a-z]+\");"));
    let inheriting =
        (1..60).map(|n| format!("#[external] mode M{n}: M{} {{ A{n} = \"a\"; }}", n - 1));
    let specifications = [
        r#"Long = re("[a-z][a-z0-9]{0,254}");"#.into(),
        format!("Literal = {:?}; Other = re(\"[0-9]+\");", "+-*".repeat(1000)),
        format!("Deep = {}\"a\"{};", "(".repeat(198), ")+".repeat(198)),
        format!("Deep = re({:?});", format!("{}a{}", "(".repeat(95), ")+".repeat(95))),
        format!("Deep = 'a' => |_| {}{};", "{".repeat(195), "}".repeat(195)),
        format!("Start = \"s\" -> goto(M0); {}", modes.collect::<String>()),
        format!("Start = \"s\"; mode M0 {{ B = \"b\"; }} {}", inheriting.collect::<String>()),
        rules.collect(),
    ];
    let check = move || {
        let folder = std::path::Path::new(env!("CARGO_TARGET_TMPDIR"));
        let (input, output) = (folder.join("large.rs"), folder.join("large-generated.rs"));
        for rules in specifications {
            let tokens = format!("[runtime] enum T {{ {rules} }}").parse().unwrap();
            let code = lexgen_compiler::internal::expand_macro(tokens);
            assert!(code.into_iter().all(|token| token.to_string() != "compile_error"));
            std::fs::write(&input, format!("lexer! {{ enum T {{ {rules} }} }}")).unwrap();
            lexgen_compiler::generate(&input, &output).unwrap();
        }
    };
    std::thread::Builder::new().stack_size(1 << 20).spawn(check).unwrap().join().unwrap();
}

#[test]
fn the_deepest_greedy_capture_fits_the_main_stack_of_windows() {
    let check = || {
        for (open, close) in [("('b'? ", ")"), ("('b' | ", ")"), ("(", ")?")] {
            let (open, close) = (open.repeat(195), close.repeat(195));
            let rule = format!("#[lexgen(greedy)] A = 'x' {open} ('a' as c) {close} => |_| ();");
            let errors = messages("#[lexgen(max_states = 1000000)]", &rule);
            assert_eq!(errors, [""; 0]);
        }
    };
    std::thread::Builder::new().stack_size(1 << 20).spawn(check).unwrap().join().unwrap();
}

#[test]
fn identical_rules_are_not_reported_in_every_pair() {
    let rules: String = (0..500).map(|n| format!("R{n} = re(\"[a-z]+\");")).collect();
    assert!((1..500).contains(&messages("", &rules).len()));
}
