//! VelosiRaptor, a language for specifying address translation hardware.

lexgen_runtime::lexer! {
    /// A token of VelosiRaptor.
    #[derive(Debug, Clone, Copy, PartialEq, Eq)]
    #[lexgen(kind = Kind)]
    pub enum Token<'src> {
        skip "\u{FEFF}" if input_start;
        skip re("[ \t\r\n]+");
        /// A `//` comment, without its line break.
        #[lexgen(highlight = comment)]
        LineComment(&'src str) = re(r"//([^\n]*[^\r\n])?");
        /// A `/* */` comment.
        #[lexgen(highlight = comment)]
        BlockComment(&'src str) = between("/*", "*/");

        let digit = re("[0-9]");
        let word = re("[A-Za-z0-9_]");
        /// A name.
        Identifier(&'src str) = (word - digit) word*;

        /// A number in any of the four bases.
        #[lexgen(ignore = "_")]
        Number(u64) = re("[0-9][0-9_]*");
        #[lexgen(radix = 2, ignore = "_")]
        Number(u64) = "0b" (re("[01][01_]*") as digits);
        #[lexgen(radix = 8, ignore = "_")]
        Number(u64) = "0o" (re("[0-7][0-7_]*") as digits);
        #[lexgen(radix = 16, ignore = "_")]
        Number(u64) = "0x" (re("[0-9a-fA-F][0-9a-fA-F_]*") as digits);
        error re("0[box]") ("_" word*)? => "a digit must follow the base prefix";
        error digit word* => "the number holds a character that is not a digit of its base";

        /// `true` or `false`.
        Boolean(bool) = "true" | "false";

        Abstract = "abstract"; Addr = "addr"; Assert = "assert"; Bool = "bool"; Const = "const";
        Else = "else"; Ensures = "ensures"; Enum = "enum"; Exists = "exists"; Extern = "extern";
        Flags = "flags"; Fn = "fn"; For = "for"; Forall = "forall"; If = "if"; Import = "import";
        In = "in"; InBitWidth = "inbitwidth"; Instr = "instr"; Int = "int";
        Interface = "interface"; Invariant = "invariant"; Let = "let"; Maps = "maps"; Mem = "mem";
        Mmio = "mmio"; OsSpec = "osspec"; OutBitWidth = "outbitwidth"; PAddr = "paddr";
        Reg = "reg"; Requires = "requires"; Return = "return"; Segment = "segment"; Size = "size";
        State = "state"; StaticMap = "staticmap"; Synth = "synth"; Type = "type"; VAddr = "vaddr";
        Layout = "Layout"; None = "None"; ReadActions = "ReadActions";
        WriteActions = "WriteActions";

        LParen = "("; RParen = ")"; LBracket = "["; RBracket = "]"; LBrace = "{"; RBrace = "}";
        Dot = "."; Comma = ","; Colon = ":"; Semicolon = ";"; DotDot = ".."; ColonColon = "::";
        At = "@"; Question = "?"; Hash = "#"; Assign = "=";
        Plus = "+"; Minus = "-"; Star = "*"; Slash = "/"; Percent = "%"; Shl = "<<"; Shr = ">>";
        And = "&"; Or = "|"; Xor = "^"; Tilde = "~"; Not = "!"; AndAnd = "&&"; OrOr = "||";
        Eq = "=="; Ne = "!="; Lt = "<"; Gt = ">"; Le = "<="; Ge = ">=";
        LeftArrow = "<-"; RightArrow = "->"; BothArrow = "<-->";
        FatArrow = "=>"; BothFatArrow = "<=>"; Implies = "==>";
    }
}
