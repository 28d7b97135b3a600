//! Go, with its automatic semicolons. Comments are skipped.

lexgen_runtime::lexer! {
    /// A token of Go.
    #[derive(Debug, Clone, Copy, PartialEq, Eq)]
    #[lexgen(kind = Kind)]
    pub enum Token<'src> {
        let comment = "/*" until("*/");
        skip "\u{FEFF}" if input_start;
        skip re("[ \t\r]+") | "\n" | re("//.*") | comment;
        error "/*" (any* - any* "*/" any*) => "unterminated comment";

        /// A semicolon, or the end of a line whose last token can end a statement.
        #[lexgen(display = "`;` or the end of a line")]
        Semicolon = ";";
        #[lexgen(highlight = comment)]
        Semicolon = "\n" | comment & any* "\n" any* if after(
            Identifier | Integer | Float | Imaginary | Rune | String | Break | Continue | Fallthrough | Return
            | Increment | Decrement | RParen | RBracket | RBrace
        );
        Semicolon = eof if after(
            Identifier | Integer | Float | Imaginary | Rune | String | Break | Continue | Fallthrough | Return
            | Increment | Decrement | RParen | RBracket | RBrace
        );

        /// A name.
        Identifier(&'src str) = re(r"[\p{L}_][\p{L}\p{Nd}_]*");

        let decimals = re("[0-9](_?[0-9])*");
        let hexes = re("[[:xdigit:]](_?[[:xdigit:]])*");
        let power = re("[+-]?") decimals;
        let integer = re("[1-9](_?[0-9])*|0(_?[0-7])*|0[bB](_?[01])+|0[oO](_?[0-7])+") | re("0[xX]_?") hexes;
        let float = (decimals "." decimals? | "." decimals) (re("[eE]") power)?
            | decimals re("[eE]") power
            | re("0[xX]") ("_"? hexes ("." hexes?)? | "." hexes) re("[pP]") power;
        /// An integer literal. A constant of Go may have any size.
        Integer(&'src str) = integer;
        /// A floating-point literal.
        Float(&'src str) = float;
        /// An imaginary literal.
        Imaginary(&'src str) = (decimals | integer | float) "i";
        // Go reads all that could belong to a number before it looks for the number's form.
        let loose = re("[0-9_]*");
        let mantissa = re("0[bBoO]|[0-9]") loose ("." loose)? | re(r"\.[0-9]") loose;
        let hex_mantissa = re(r"0[xX][[:xdigit:]_]*(\.[[:xdigit:]_]*)?");
        error (mantissa (re("[eEpP][+-]?") loose)? | hex_mantissa (re("[pP][+-]?") loose)?) "i"?
            => "malformed number";

        let hex = re("[[:xdigit:]]");
        let scalar = hex{4} - re("[dD][89a-fA-F]..");
        let escape = re(r"\\([abfnrtv\\]|[0-3][0-7]{2})")
            | r"\x" hex{2}
            | r"\u" scalar
            | r"\U" ("0000" scalar | re("000[1-9a-fA-F]|0010") hex{4});
        let open_rune = "'" re(r"[^'\\\n]|\\.")*;
        let open_string = '"' re(r#"[^"\\\n]|\\."#)*;
        /// A rune literal with its quotes.
        Rune(&'src str) = "'" (re(r"[^'\\\n]") | escape | r"\'") "'";
        /// A string literal with its quotes.
        String(&'src str) = '"' (re(r#"[^"\\\n]"#) | escape | "\\\"")* '"';
        String(&'src str) = between("`", "`", unterminated = "unterminated raw string");
        error open_rune "'" => "a rune literal holds exactly one character or valid escape";
        error open_string '"' => "a string holds an invalid escape";
        error (open_rune | open_string) "\\"? => "unterminated literal";

        Break = "break"; Case = "case"; Chan = "chan"; Const = "const"; Continue = "continue";
        Default = "default"; Defer = "defer"; Else = "else"; Fallthrough = "fallthrough"; For = "for";
        Func = "func"; Go = "go"; Goto = "goto"; If = "if"; Import = "import"; Interface = "interface";
        Map = "map"; Package = "package"; Range = "range"; Return = "return"; Select = "select";
        Struct = "struct"; Switch = "switch"; Type = "type"; Var = "var";

        Plus = "+"; Minus = "-"; Star = "*"; Slash = "/"; Percent = "%"; And = "&"; Or = "|"; Xor = "^";
        Shl = "<<"; Shr = ">>"; AndNot = "&^"; PlusAssign = "+="; MinusAssign = "-="; StarAssign = "*=";
        SlashAssign = "/="; PercentAssign = "%="; AndAssign = "&="; OrAssign = "|="; XorAssign = "^=";
        ShlAssign = "<<="; ShrAssign = ">>="; AndNotAssign = "&^="; AndAnd = "&&"; OrOr = "||";
        Arrow = "<-"; Increment = "++"; Decrement = "--"; Eq = "=="; Ne = "!="; Lt = "<"; Gt = ">";
        Le = "<="; Ge = ">="; Assign = "="; Define = ":="; Not = "!"; Tilde = "~"; Ellipsis = "...";
        LParen = "("; RParen = ")"; LBracket = "["; RBracket = "]"; LBrace = "{"; RBrace = "}";
        Comma = ","; Dot = "."; Colon = ":";
    }
}
