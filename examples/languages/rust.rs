//! Rust 2024. Comments are skipped, doc comments included.

use crate::escapes::fault;
use lexgen_runtime::lexer;

lexer! {
    /// A token of Rust.
    #[derive(Debug, Clone, Copy, PartialEq, Eq)]
    #[lexgen(kind = Kind)]
    pub enum Token<'src> {
        let space = re(r"\p{Pattern_White_Space}");
        skip "\u{FEFF}" if input_start;
        skip "\u{FEFF}"? "#!" (re(".+") - space* ("[" | "/*" | "//") any* - space+)
            if input_start && followed_by("\n" | eof);
        skip space+;
        skip re("//.*");
        skip nested("/*", "*/");

        let start = re(r"[\p{XID_Start}_]");
        let name = start re(r"\p{XID_Continue}*");
        /// A name, which may be raw.
        Identifier(&'src str) = "r#"? name;
        /// A lifetime or a label.
        #[lexgen(highlight = variable)]
        Lifetime(&'src str) = "'" "r#"? name;

        let decimals = re("[0-9][0-9_]*");
        let exponent = re("[eE][+-]?_*") decimals;
        let suffix = name - re("[eE]") any*;
        let based = re("0b_*[01][01_]*|0o_*[0-7][0-7_]*|0x_*[[:xdigit:]][[:xdigit:]_]*");
        let float = decimals ("." decimals exponent? | exponent) suffix? | decimals ("f32" | "f64");
        /// An integer literal with its suffix.
        Integer(&'src str) = based (suffix - "_" any*)?
            | decimals (suffix - "_" any*)? - re("0[box]") any* - float;
        /// A floating-point literal with its suffix.
        Float(&'src str) = float;
        Float(&'src str) = decimals "." if !followed_by("." | start);
        error decimals ("." decimals)? re(r"\p{XID_Continue}*") => "malformed number";

        let escape = re(r#"\\([nrt0\\'"]|x[[:xdigit:]]{2}|u\{([[:xdigit:]]_*){1,6}\})"#);
        let continuation = re(r"\\\r?\n");
        let open_string = re("[bc]?\"") (re(r#"[^"\\]"#) | "\\" any)*;
        /// A character or byte literal.
        Character(&'src str) = "b"? "'" (re(r"[^'\\\n\r\t]") | escape) "'" name?;
        /// A string, byte string or C string literal.
        String(&'src str) = re("[bc]?\"") (re(r#"[^"\\]"#) | escape | continuation)* '"' name?;
        /// The raw form of one of those.
        RawString(&'src str) = between(re("[bc]?r") ("#"* as hashes) '"', '"' hashes) =>? |lex| {
            lex.consume(suffix_len(lex.remainder()));
            if hashes.len() > 255 { Err("a raw string has at most 255 hashes") } else { Ok(lex.text()) }
        };
        error "b"? "'" (re(r"\w*") | re(r"\\[^\n][^'\s]*")) "'" => "malformed character literal";
        #[lexgen(greedy)]
        error open_string '"' & ((any - "\\" | escape | continuation)* as valid) any* => |lex| {
            lex.blame(fault(lex.text(), valid.len()));
            "a string holds an invalid escape"
        };
        error open_string "\\"? => "unterminated string";

        As = "as"; Async = "async"; Await = "await"; Break = "break"; Const = "const";
        Continue = "continue"; Crate = "crate"; Dyn = "dyn"; Else = "else"; Enum = "enum";
        Extern = "extern"; False = "false"; Fn = "fn"; For = "for"; If = "if"; Impl = "impl";
        In = "in"; Let = "let"; Loop = "loop"; Match = "match"; Mod = "mod"; Move = "move";
        Mut = "mut"; Pub = "pub"; Ref = "ref"; Return = "return"; SelfValue = "self";
        SelfType = "Self"; Static = "static"; Struct = "struct"; Super = "super"; Trait = "trait";
        True = "true"; Type = "type"; Unsafe = "unsafe"; Use = "use"; Where = "where";
        While = "while"; Abstract = "abstract"; Become = "become"; Box = "box"; Do = "do";
        Final = "final"; Gen = "gen"; Macro = "macro"; Override = "override"; Priv = "priv";
        Try = "try"; Typeof = "typeof"; Unsized = "unsized"; Virtual = "virtual"; Yield = "yield";
        Underscore = "_";

        Plus = "+"; Minus = "-"; Star = "*"; Slash = "/"; Percent = "%"; Caret = "^"; Not = "!";
        And = "&"; Or = "|"; AndAnd = "&&"; OrOr = "||"; Shl = "<<"; Shr = ">>";
        PlusEq = "+="; MinusEq = "-="; StarEq = "*="; SlashEq = "/="; PercentEq = "%=";
        CaretEq = "^="; AndEq = "&="; OrEq = "|="; ShlEq = "<<="; ShrEq = ">>=";
        Eq = "="; EqEq = "=="; Ne = "!="; Gt = ">"; Lt = "<"; Ge = ">="; Le = "<="; At = "@";
        Dot = "."; DotDot = ".."; DotDotDot = "..."; DotDotEq = "..="; Comma = ","; Semi = ";";
        Colon = ":"; PathSep = "::"; RArrow = "->"; FatArrow = "=>"; LArrow = "<-"; Pound = "#";
        Dollar = "$"; Question = "?"; Tilde = "~";
        LBrace = "{"; RBrace = "}"; LBracket = "["; RBracket = "]"; LParen = "("; RParen = ")";
    }
}

/// The length of the name at the start of `rest`. A macro's argument may have one after any literal. A closer
/// cannot take that name, since a token ends at the first match of its closer.
fn suffix_len(rest: &str) -> usize {
    if !rest.starts_with(|c: char| c.is_alphabetic() || c == '_') {
        return 0;
    }
    rest.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(rest.len())
}
