const C: crate::Language = crate::Language("c");
const RUST: crate::Language = crate::Language("rust");

#[test]
fn c_directives_take_their_whole_line() {
    let directives = [
        "#define A \\\n 1",
        "#if A /* b\nc */ > 1",
        "#error don't",
        "#define S \"/*\" // c\\\r\nd",
        "#",
        "#define D a/b*c/",
    ];
    C.each(&directives, "Directive");
    C.check(
        "#a\r\n  # b\n/**/ #c\nd",
        &["Directive #a", "Directive # b", "Directive #c", "Identifier d"],
    );
    C.check("\u{FEFF}#a", &["Directive #a"]);
    C.check("a # b", &["Identifier a", "!directive #", "Identifier b"]);
    C.check("#a /* b", &["Directive #a ", "!unterminated /* b"]);
}

#[test]
fn c_continuations() {
    C.check("a \\\n b // c \\\n d\ne", &["Identifier a", "Identifier b", "Identifier e"]);
    C.check("\"a\\\nb\"", &["String"]);
    C.values("Spliced", &[("in\\\nt", "int"), ("+\\\r\n=", "+=")]);
    C.values("Spliced", &[("1.\\\n5", "1.5")]);
    C.check("a/\\\n=b", &["Identifier a", "Spliced /\\\n=", "Identifier b"]);
    C.each(&["\"a\\\\\nn\"", "L\\\n\"a\""], "String");
    C.check(
        "#define N 1'000 /* a\nb */\nx",
        &["Directive #define N 1'000 /* a\nb */", "Identifier x"],
    );
}

#[test]
fn c_literals() {
    C.each(&["0", "017", "0x1Fu", "1'000ULL", "0b11"], "Integer");
    C.each(&["1.", ".5f", "1e-3L", "0x1.8p3"], "Float");
    C.each(&["08", "1e", "12ab", "1.2.3", "0x1e+1"], "PpNumber");
    C.each(&["L'a'", r"'\''", "'ab'"], "Character");
    C.check("u8\"a\" u8", &["String u8\"a\"", "Identifier u8"]);
    C.check("\"a\nb", &["!unterminated \"a", "Identifier b"]);
}

#[test]
fn rust_quotes_and_lifetimes() {
    RUST.each(&["r\"\\\"", "br##\"a\"#\n\"##", "cr#\"\"#suffix"], "RawString");
    RUST.check("r#\"a\"##", &["RawString r#\"a\"#", "Pound #"]);
    RUST.each(&["r#\"a\"", "\"a", "/* /* */"], "!unterminated");
    RUST.each(&["'a'", "b'\\x00'", "'\\u{1F600}'", "'\"'"], "Character");
    RUST.check("<'a,'static>", &["Lt <", "Lifetime 'a", "Comma ,", "Lifetime 'static", "Gt >"]);
    RUST.each(&["'ab'", "''", "'\\q'"], "!malformed");
    RUST.each(&["r#type", "r", "br", "é"], "Identifier");
}

#[test]
fn rust_numbers_and_comments() {
    RUST.each(&["1.", "1.5e-3_f32", "1e9", "2f64"], "Float");
    RUST.each(&["0xfu8", "0x1f32", "1_000_usize", "0b_1"], "Integer");
    RUST.check("0..1.max", &["Integer 0", "DotDot ..", "Integer 1", "Dot .", "Identifier max"]);
    RUST.each(&["0x", "1e", "0b12"], "!malformed");
    RUST.check("#!/bin/x\n/* a /* b */ c */ d /// e", &["Identifier d"]);
    RUST.check("#![a]", &["Pound #", "Not !", "LBracket [", "Identifier a", "RBracket ]"]);
}
