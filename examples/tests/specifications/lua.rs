const LUA: crate::Language = crate::Language("lua");

#[test]
fn keywords_and_operators() {
    let keywords = "and break do else elseif end false for function goto if in local nil not or \
                    repeat return then true until while";
    LUA.distinct(keywords, 22);
    LUA.distinct(
        "+ - * / % ^ # & ~ | << >> // == ~= <= >= < > = ( ) { } [ ] :: ; : , . .. ...",
        33,
    );
    LUA.each(&["And", "_G", "end1", "continue"], "Name");
    LUA.check("a...b!", &["Name a", "Ellipsis ...", "Name b", "!no_token !"]);
}

#[test]
fn long_brackets_close_at_their_own_level() {
    let strings = [
        ("[[a]]", "a"),
        ("[[]]", ""),
        ("[==[a]]b]=]c]===]d]==]", "a]]b]=]c]===]d"),
        ("[=[]]=]", "]"),
        ("[[[[a\\n]]", "[[a\\n"),
        ("[[\r\n\na\n\rb\rc]]", "\na\nb\nc"),
    ];
    LUA.values("LongString", &strings);
    LUA.check("a[ [[b]]]", &["Name a", "LBracket [", "LongString [[b]]", "RBracket ]"]);
    LUA.each(&["[[a]", "[=[a]]", "--[==[a]=]"], "!unterminated");
    LUA.check("[==a", &["!long_bracket [==", "Name a"]);
}

#[test]
fn comments() {
    LUA.check("--[[a]] b --[=[c\n]] ]=] d", &["Name b", "Name d"]);
    LUA.check("--[=a]=] b\nc --[ [\rd ---[[\ne --", &["Name c", "Name d", "Name e"]);
    LUA.check("#!lua\n#a", &["Hash #", "Name a"]);
}

#[test]
fn numbers() {
    let numbers = [
        ("007", "7"),
        ("9223372036854775807", "9223372036854775807"),
        ("9223372036854775808", "9.223372036854776e18"),
        ("0xFFFFFFFFFFFFFFFFF", "-1"),
        ("3.", "3.0"),
        (".5e+1", "5.0"),
        ("1e999", "inf"),
        ("0x.8", "0.5"),
        ("0XA.8P-1", "5.25"),
    ];
    LUA.values("Number", &numbers);
    LUA.each(&["1..2", "0x", "1e", "1e+", "3x", "0x1p", "1.2.3", "1_000", "0x1p1f"], "!malformed");
    LUA.check("0xe+1", &["Number 0xe", "Plus +", "Number 1"]);
}

#[test]
fn strings() {
    let strings = [
        (r#"'"\'\a\b\f\n\r\t\v\\'"#, "\"'\x07\x08\x0C\n\r\t\x0B\\"),
        (r#""\65\0651\x41\0""#, "AA1A\0"),
        ("'a\\z \n\t b\\\r\nc'", "ab\nc"),
        (r"'\u{41}\u{E9}\u{20AC}\u{0001F600}'", "Aé€😀"),
        (r"'\u{7FFFFFFF}'", r"\xfd\xbf\xbf\xbf\xbf\xbf"),
    ];
    LUA.values("String", &strings);
    LUA.check("'a\nb", &["!unterminated 'a", "Name b"]);
    LUA.blames(&[
        (r"'ok\n\q'", r"\q"),
        (r"'\256\q'", r"\256"),
        (r"'\x4g'", r"\x4"),
        (r"'\u{80000000}'", r"\u{80000000}"),
        (r"'\u{}'", r"\u{"),
    ]);
}
