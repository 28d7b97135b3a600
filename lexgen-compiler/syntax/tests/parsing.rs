//! What the parser makes of some text, before any name is resolved.

use lexgen_syntax::{Conditions, Guard, Head, Setting, Specification, parse};

/// The specification with these items, and the first line of each error.
fn parsed(items: &str) -> (Specification, Vec<String>) {
    let conditions = Conditions::exactly([("on".into(), None)]);
    let (mut setting, mut errors) = (Setting { conditions, ..Setting::default() }, Vec::new());
    let tokens = format!("enum Token {{ {items} }}").parse().unwrap();
    let specification = parse(tokens, &mut setting, &mut errors).unwrap();
    (specification, errors.iter().map(|it| it.message.lines().next().unwrap().into()).collect())
}

fn names(specification: &Specification) -> Vec<String> {
    specification.rules.iter().map(|rule| rule.name.to_string()).collect()
}

/// A pattern as it is printed again, which has only the parentheses that it needs.
fn reprinted(pattern: &str) -> String {
    parsed(&format!("let p = {pattern};")).0.lets[0].pattern.as_ref().unwrap().as_minuend()
}

#[test]
fn repeats_bind_most_tightly_and_choices_least() {
    assert_eq!(reprinted("((a (b*)) - c) | d"), "(a b* - c | d)");
    assert_eq!(reprinted("(a b)* - (c | d)"), "(a b)* - (c | d)");
    assert_eq!(reprinted("a & (b - c)"), "a & (b - c)");
    assert_eq!(reprinted("'x'{2} b'y'{2,}"), r#""x"{2} "y"{2,}"#);
}

#[test]
fn a_rule_has_fields_guards_a_transition_and_an_action() {
    let rule = "mode In { A(Map<u8, u8>, u8) = a if line_start && !followed_by(b) -> pop =>? f; }";
    let (specification, errors) = parsed(rule);
    assert!(errors.is_empty(), "{errors:?}");
    let (rule, body) = (&specification.rules[0], specification.rules[0].body.as_ref().unwrap());
    assert_eq!(rule.mode.as_ref().unwrap(), "In");
    assert!(matches!(&rule.head, Head::Token(fields) if fields.len() == 2));
    assert!(matches!(body.guards[..], [Guard::LineStart, Guard::FollowedBy(_, true)]));
    assert!(body.transition.is_some() && body.action.as_ref().unwrap().fallible);
}

#[test]
fn parsing_goes_on_after_a_mistake_and_keeps_the_variant() {
    let (specification, errors) = parsed(r#"A = "a" B = "b"; C = "c"+?; D = "d";"#);
    assert_eq!(errors, ["expected `;`", "two repetition operators in a row"]);
    assert_eq!(names(&specification), ["A", "B", "C", "D"]);
    let is_whole: Vec<_> = specification.rules.iter().map(|rule| rule.body.is_some()).collect();
    assert_eq!(is_whole, [false, true, false, true]);
}

#[test]
fn a_half_typed_item_is_one_mistake_and_spares_the_next_item() {
    let halves = [
        "A",
        "A(u8)",
        "A =",
        "A = a",
        "A = a |",
        "A = a if",
        "A = a if after",
        "A = a ->",
        "A = a -> push",
        "A = a =>",
        "A = a => f",
        "A = a => |lex|",
        "A = a => |lex| lex.",
        "A = a => |lex| lex.text()",
        "A = a => |_| Token::",
        "A = a,",
        "let a",
        "let a =",
        "let a = b",
        "type",
        "type Error",
        "type Error =",
        "type Error = Vec<u8>",
        "sk",
        "skip a",
        "error a",
        "mode",
        "mode M",
        "mode M:",
        "include",
    ];
    let nexts = ["Z = \"z\";", "/// Doc.\nZ(u8) = z;", "mode N { Z = z; }", "skip \" \"; Z = z;"];
    for (half, next) in halves.into_iter().flat_map(|half| nexts.map(|next| (half, next))) {
        let (specification, errors) = parsed(&format!("{half}\n{next}"));
        let last = specification.rules.last().filter(|it| it.name == "Z" && it.body.is_some());
        assert!(last.is_some() && errors.len() <= 1, "{half} before {next} gives {errors:?}");
    }
}

#[test]
fn rust_that_looks_like_an_item_is_not_split() {
    for item in [
        "A = a => |lex| lex.state.Count = \"x\";",
        "A = a => |lex|\n*lex.state =\nOther(1);",
        "A = a => |lex| if let B(x) |\nC(x) = f(lex) { x } else { 0 };",
        "A = a => |lex| if g() && let Some(x) = f(lex) { x } else { 0 };",
        "A = a => |lex| skip as u8;",
        "A = a => |lex| lex.span().start..;",
        "A = a => f::<Box<dyn Iterator<Item = u8>>>;",
        "A(Box<Fn(u8)>) = a;",
        "type State = &'mode Table;",
        "type Error = nested::Error;",
        "let skip = a; let mode = b; A = skip mode c{2};",
    ] {
        let (specification, errors) = parsed(&format!("{item} Z = z;"));
        assert!(errors.is_empty(), "{item} gives {errors:?}");
        assert!(names(&specification).iter().all(|it| it == "A" || it == "Z"), "{item}");
    }
}

#[test]
fn an_action_that_cannot_end_there_is_refused() {
    for action in ["|lex| lex.", "|lex|", "|_| Token::", "|lex| lex.state +="] {
        let errors = parsed(&format!("A = a => {action};")).1;
        assert_eq!(errors, ["expected the rest of the action after this"], "{action}");
    }
}

#[test]
fn broken_generics_keep_each_of_their_lifetimes_once() {
    let tokens = "enum Token<'a, 'b: 'a + 'static, ?> { A = a; }".parse().unwrap();
    let mut errors = Vec::new();
    let generics = parse(tokens, &mut Setting::default(), &mut errors).unwrap().generics;
    let lifetimes: Vec<_> = generics.lifetimes().map(|it| it.lifetime.to_string()).collect();
    assert_eq!(lifetimes, ["'a", "'b"]);
    assert_eq!(errors.len(), 1);
}

#[test]
fn an_item_that_is_off_is_left_out() {
    let items = "#[cfg(on)] A = a; #[cfg(not(on))] B = b; #[cfg(off)] mode M { C = c; } D = d;";
    assert_eq!(names(&parsed(items).0), ["A", "D"]);
}

#[test]
fn an_action_reads_ahead_unless_its_tokens_prove_otherwise() {
    let reads_ahead = |action: &str| {
        let rule = parsed(&format!("A = a => {action};")).0.rules.remove(0);
        rule.body.unwrap().action.unwrap().uses.reads_ahead()
    };
    assert!(!reads_ahead("|lex| lex.text().len()") && !reads_ahead("|_| 1"));
    assert!(
        reads_ahead("|lex| lex.remainder()") && reads_ahead("|lex| f(lex)") && reads_ahead("f")
    );
}
