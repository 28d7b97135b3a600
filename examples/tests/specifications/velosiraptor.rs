const RAPTOR: crate::Language = crate::Language("velosiraptor");

#[test]
fn keywords_and_operators() {
    RAPTOR.distinct(
        "abstract addr assert bool const else ensures enum exists extern flags fn for forall if
         import in inbitwidth instr int interface invariant let maps mem mmio osspec outbitwidth
         paddr reg requires return segment size state staticmap synth type vaddr Layout None
         ReadActions WriteActions
         ( ) [ ] { } . , : ; .. :: @ ? # = + - * / % << >> & | ^ ~ ! && || == != < > <= >= <- ->
         <--> => <=> ==>",
        43 + 42,
    );
    RAPTOR.values("Boolean", &[("true", "true"), ("false", "false")]);
    RAPTOR.each(&["unit", "Memory", "MMIO", "Register", "_a1", "layout"], "Identifier");
    RAPTOR.check("<--x", &["LeftArrow <-", "Minus -", "Identifier x"]);
    RAPTOR.each(&["\"", "'", "$", "é", "\x0C"], "!no_token");
}

#[test]
fn numbers() {
    let padded = format!("0x{}1", "0".repeat(40));
    RAPTOR.values(
        "Number",
        &[
            ("1000", "1000"),
            ("2_300_500", "2300500"),
            ("999_99_9", "999999"),
            ("10", "10"),
            ("0b0", "0"),
            ("0b1000_1000", "136"),
            ("0b01001", "9"),
            ("0o755", "493"),
            ("0o7000_1234", "14680732"),
            ("0x1000", "4096"),
            ("0x4000_0000", "1073741824"),
            ("0x10", "16"),
            ("0xaB", "171"),
            ("1_", "1"),
            ("1__0", "10"),
            ("007", "7"),
            (&padded, "1"),
            ("0xFFFF_FFFF_FFFF_FFFF", "18446744073709551615"),
        ],
    );
    RAPTOR.check("0..8", &["Number 0", "DotDot ..", "Number 8"]);
    RAPTOR.check("1 000", &["Number 1 => 1", "Number 000 => 0"]);
    RAPTOR.check("-1.5", &["Minus -", "Number 1", "Dot .", "Number 5"]);
}

#[test]
fn bad_numbers() {
    let binary = format!("0b1{}", "0".repeat(64));
    RAPTOR.each(
        &["18446744073709551616", "0x1_0000_0000_0000_0000", "0o2000000000000000000000", &binary],
        "!64_bits",
    );
    RAPTOR.each(&["0x_1", "0x", "0b", "0o_"], "!must_follow");
    RAPTOR.each(&["0b102", "0o8", "12ab", "0xFG", "0X1", "0B1", "0O1"], "!not_a_digit");
}

#[test]
fn comments_are_tokens() {
    RAPTOR.check("// a\r\nb //", &["LineComment // a", "Identifier b", "LineComment //"]);
    RAPTOR.check("\u{FEFF}/* /* */*/", &["BlockComment /* /* */", "Star *", "Slash /"]);
    RAPTOR.each(&["/*/", "/* a\n"], "!unterminated");
}
