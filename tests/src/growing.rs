//! Specifications that grow with one number, each in a way that loads another stage of the compiler.
//!
//! `tests/limits.rs` checks that each is refused at its greatest size. `benches/run limits` measures the
//! time and the memory of each at every size.

/// One way to grow.
pub struct Family {
    /// What the number counts.
    pub name: &'static str,
    /// A size that is far past the default limits.
    pub most: usize,
    /// The items of the enum, for some size.
    pub items: fn(usize) -> String,
}

fn each(count: usize, item: impl Fn(usize) -> String) -> String {
    (0..count).map(item).collect()
}

/// Different words of lower-case letters.
fn word(number: usize) -> String {
    let digits = (number * 7919 % 1_000_003).to_string();
    digits.bytes().map(|digit| char::from(digit - b'0' + b'a')).collect()
}

fn keywords(count: usize) -> String {
    each(count, |n| format!("K{n} = \"{}\";", word(n))) + "Name = re(\"[a-z]+\");"
}

fn ideograph(number: usize) -> char {
    char::from_u32(0x2_0000 + number as u32).unwrap_or('?')
}

fn heirs(count: usize) -> String {
    each(count, |n| format!("#[external] mode M{n}: Main {{ Own = \"{n}\"; }}"))
}

/// All the families.
pub const FAMILIES: &[Family] = &[
    Family {
        name: "classes in a regex",
        most: 200_000,
        items: |n| format!("A = re(r\"{}\");", r"\w".repeat(n)),
    },
    Family {
        name: "classes in a regex of bytes",
        most: 200_000,
        items: |n| format!("type Input = [u8]; A = re(r\"{}\");", r"\w".repeat(n)),
    },
    Family {
        name: "classes in one class",
        most: 200_000,
        items: |n| format!("A = re(r\"[{}]\");", r"\w\pL".repeat(n)),
    },
    Family {
        name: "characters in one class",
        most: 200_000,
        items: |n| format!("A = re(\"[{}]\");", each(n, |at| ideograph(2 * (n - at)).into())),
    },
    Family {
        name: "rules that fold every character",
        most: 2_000,
        items: |n| each(n, |n| format!(r#"R{n} = "{n}:" re(r"(?i)[\s\S]");"#)),
    },
    Family {
        name: "different large classes",
        most: 20_000,
        items: |n| each(n, |n| format!(r#"R{n} = "{n}:" re(r"[\w--{}]");"#, ideograph(n))),
    },
    Family {
        name: "classes that each leave out one character",
        most: 40_000,
        items: |n| each(n, |n| format!("let p{n} = re(\"[^{}]\");", ideograph(n))) + "A = 'a';",
    },
    Family {
        name: "bytes in a literal",
        most: 4_000_000,
        items: |n| format!("A = \"{}\";", "ab".repeat(n / 2)),
    },
    Family {
        name: "captures in a rule",
        most: 10_000,
        items: |n| {
            format!("A = {} => |_| ();", each(n, |n| format!("(re(\"[a-z]+\") as c{n}) ',' ")))
        },
    },
    Family {
        name: "rules with a capture that takes a search",
        most: 10_000,
        items: |n| {
            let pattern = r#"re("[ab]*") (re("a[ab]{6}") as c) re("c+")"#;
            each(n, |n| format!("R{n}(String) = \"{n}:\" {pattern};"))
        },
    },
    Family {
        name: "parts before a greedy capture",
        most: 10_000,
        items: |n| format!("#[lexgen(greedy)] A(String) = 'x' {} ('b'* as c);", "'a'? ".repeat(n)),
    },
    Family {
        name: "options of a greedy capture",
        most: 20_000,
        items: |n| {
            let options = each(n, |n| format!("| \"{n}\" ('1'* as c)"));
            format!("#[lexgen(greedy)] A(String) = ('x' as c) {options};")
        },
    },
    Family {
        name: "fields",
        most: 200_000,
        items: |n| format!("A({}) = 'a' => f;", "u8, ".repeat(n)),
    },
    Family {
        name: "closers that repeat a capture",
        most: 20_000,
        items: |n| {
            each(n, |n| {
                format!("B{n}(String) = between(\"<{n}:\" '-'* ('='* as c) '<', '>' c, body = b);")
            })
        },
    },
    Family {
        name: "captures in a closer",
        most: 1_000_000,
        items: |n| format!("A(String) = between(('a'+ as c), {}, body = b);", "c ".repeat(n)),
    },
    Family {
        name: "closers that are patterns",
        most: 20_000,
        items: |n| {
            each(n, |n| format!("B{n} = between(\"<{n}:\", ' '* '>' re(r\"\\w\") if line_start);"))
        },
    },
    Family {
        name: "parts of a closer",
        most: 200_000,
        items: |n| format!("A = between('<', {} '>');", "'a'? 'b' ".repeat(n)),
    },
    Family {
        name: "rules with `up_to`",
        most: 20_000,
        items: |n| each(n, |n| format!("R{n} = \"{n}:\" up_to(\"{}\");", word(n))),
    },
    Family {
        name: "markers of one `up_to`",
        most: 100_000,
        items: |n| {
            format!("A = up_to('.' {}, escape = '!');", each(n, |n| format!("| \"{}\"", word(n))))
        },
    },
    Family {
        name: "rules that look at the previous token",
        most: 30_000,
        items: |n| each(n, |n| format!("R{n} = \"{n};\" if !after(R{n});")),
    },
    Family {
        name: "ranges in a class in any case",
        most: 1_000_000,
        items: |n| format!("A = nocase(re(\"[{}]\"));", "A-z".repeat(n)),
    },
    Family { name: "keywords", most: 64_000, items: keywords },
    Family {
        name: "modes that inherit 1,000 keywords",
        most: 8_000,
        items: |n| keywords(1000) + &heirs(n),
    },
    Family {
        name: "modes that inherit 300 operators",
        most: 8_000,
        items: |n| each(300, |n| format!("K{n} = \"{}!\";", word(n))) + &heirs(n),
    },
    Family {
        name: "small modes",
        most: 32_000,
        items: |n| "Name = re(\"[a-z]+\");".to_owned() + &heirs(n),
    },
    Family {
        name: "modes that inherit in a chain",
        most: 32_000,
        items: |n| {
            let modes =
                each(n, |n| format!("#[external] mode M{}: M{n} {{ Own = \"{n}\"; }}", n + 1));
            format!("A = 'a'; mode M0 {{ B = 'b'; }} {modes}")
        },
    },
    Family {
        name: "modes that inherit from all before them",
        most: 1_000,
        items: |n| {
            let parents = |n| each(n, |n| format!(", M{n}"));
            let mode = |n| format!("#[external] mode M{n}: Main{} {{ R{n} = 'a'; }}", parents(n));
            each(n, mode) + "A = 'a';"
        },
    },
    Family {
        name: "parents with rules that overlap",
        most: 2_000,
        items: |n| {
            let parents = each(n, |n| format!("mode M{n} {{ #[priority({n})] R{n} = 'a'; }}"));
            format!("mode Main: {} {{}} {parents}", each(n, |n| format!("M{n}, ")))
        },
    },
    Family {
        name: "rules that tie",
        most: 64_000,
        items: |n| each(n, |n| format!("R{n} = re(\"[a-z]+\");")),
    },
    Family {
        name: "rules that each contain the last",
        most: 8_000,
        items: |n| each(n, |n| format!("R{n} = re(\"[{}-{}]\");", ideograph(0), ideograph(n))),
    },
    Family {
        name: "rules with guards of their own",
        most: 8_000,
        items: |n| each(n, |n| format!("R{n} = 'a' if followed_by(\"{n};\");")),
    },
    Family {
        name: "rules that look behind",
        most: 8_000,
        items: |n| each(n, |n| format!("R{n} = 'a' if preceded_by('{}');", ideograph(n))),
    },
    Family {
        name: "guards that combine freely",
        most: 64,
        items: |n| each(n, |n| format!("R{n} = \"{n};\" if followed_by(any{{{n}}} 'a');")),
    },
    Family {
        name: "delimited rules beside a rule that outruns them",
        most: 32_000,
        items: |n| {
            each(n, |n| format!("B{n} = between(\"<{n}:\", \">{n}\");")) + "Tag = re(\"<[^>]*>\");"
        },
    },
    Family {
        name: "doublings of the states",
        most: 32,
        items: |n| format!("A = re(\"[ab]*a[ab]{{{n}}}\"); B = re(\"[c-z]\"){{2}} 'a';"),
    },
    Family {
        name: "rules with mistakes",
        most: 64_000,
        items: |n| each(n, |n| format!("#[external] mode M{n} {{ A = 'a' -> goto(N{n}); }}")),
    },
];
