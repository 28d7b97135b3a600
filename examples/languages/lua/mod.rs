//! Lua 5.4. Its strings and comments take any bytes, so this lexer reads `[u8]`.

mod values;

pub use values::{Number, long_string_value, string_value};

use values::{decimal, first_invalid_escape, hexadecimal};

lexgen_runtime::lexer! {
    /// A token of Lua.
    #[derive(Debug, Clone, Copy, PartialEq)]
    #[lexgen(kind = Kind)]
    pub enum Token<'src> {
        type Input = [u8];

        let space = re(r"[ \t\n\r\x0B\x0C]");
        skip "\u{FEFF}" if input_start;
        #[priority(1)]
        skip "\u{FEFF}"? "#" (any - "\n")* if input_start;
        skip space+;

        // A long bracket is closed by one with as many equals signs.
        let long_bracket = "[" ("="* as level) "[";
        skip between("--" long_bracket, "]" level "]");
        skip "--" (any - "\n" - "\r")* - "--" long_bracket any*;
        /// What lies between long brackets; see [`long_string_value`].
        #[lexgen(highlight = string)]
        LongString(&'src [u8]) = between(long_bracket, "]" level "]", body = text);
        error "[" "="+ => "a second `[` must follow the equals signs of a long bracket";

        /// A name.
        Name(&'src str) = re("[A-Za-z_][A-Za-z0-9_]*");

        let digit = re("[0-9]");
        let hex = re("[0-9A-Fa-f]");
        let power = re("[+-]?") digit+;
        /// An integer or a float.
        Number(Number) = (digit+ ("." digit*)? | "." digit+) (re("[eE]") power)?
            =>? |lex| decimal(lex.text());
        Number(Number) = re("0[xX]") (hex+ ("." hex*)? | "." hex+) (re("[pP]") power)?
            =>? |lex| hexadecimal(lex.text());
        // Lua reads all that could belong to a number before it looks for the number's form.
        error "."? (digit (hex | "." | re("[eE][+-]"))* | re("0[xX]") (hex | "." | re("[pP][+-]?"))*)
            re("[A-Za-z0-9_]*") => "malformed number";

        let plain = any - re(r"[\\\n\r]");
        let escape = "\\" (any | "\r\n" | "\n\r" | "z" space*);
        let open_string = '"' (plain - '"' | escape)* | "'" (plain - "'" | escape)*;
        /// A string with its quotes; see [`string_value`].
        String(&'src [u8]) = '"' (plain - '"')* '"' | "'" (plain - "'")* "'";
        String(&'src [u8]) = '"' (plain - '"' | escape)* '"' | "'" (plain - "'" | escape)* "'" =>? |lex| {
            let Some(invalid) = first_invalid_escape(lex.text()) else { return Ok(lex.text()) };
            lex.blame(invalid);
            Err("a string holds an invalid escape")
        };
        error open_string "\\"? => "unterminated string";

        And = "and"; Break = "break"; Do = "do"; Else = "else"; Elseif = "elseif"; End = "end";
        False = "false"; For = "for"; Function = "function"; Goto = "goto"; If = "if"; In = "in";
        Local = "local"; Nil = "nil"; Not = "not"; Or = "or"; Repeat = "repeat"; Return = "return";
        Then = "then"; True = "true"; Until = "until"; While = "while";

        Plus = "+"; Minus = "-"; Star = "*"; Slash = "/"; SlashSlash = "//"; Percent = "%";
        Caret = "^"; Hash = "#"; Ampersand = "&"; Tilde = "~"; Pipe = "|"; Shl = "<<"; Shr = ">>";
        Eq = "=="; Ne = "~="; Le = "<="; Ge = ">="; Lt = "<"; Gt = ">"; Assign = "=";
        LParen = "("; RParen = ")"; LBrace = "{"; RBrace = "}"; LBracket = "["; RBracket = "]";
        ColonColon = "::"; Semicolon = ";"; Colon = ":"; Comma = ",";
        Dot = "."; Concat = ".."; Ellipsis = "...";
    }
}
