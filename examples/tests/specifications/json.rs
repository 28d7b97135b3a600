const JSON: crate::Language = crate::Language("json");

#[test]
fn values_and_punctuation() {
    JSON.distinct("{ } [ ] : , true false null", 9);
    JSON.each(&["0", "-0", "12", "-1.50", "1e5", "2.5E-3"], "Number");
    JSON.values("String", &[(r#""""#, ""), (r#""a\"\\\/\n\u00e9\ud83d\ude00é""#, "a\"\\/\né😀é")]);
    assert_eq!(lexgen_examples::json::string_value(r#""\ud83d""#), None);
}

#[test]
fn errors() {
    JSON.each(&["01", "-", "1.", "1e", "1e+", "-.5"], "!malformed");
    JSON.each(&["truefalse", "NaN"], "!only_words");
    JSON.each(&[r#""\q""#, r#""\u12""#, "\"a\tb\""], "!invalid_escape");
    JSON.check("\"a\n1", &["!unterminated \"a", "Number 1"]);
}
