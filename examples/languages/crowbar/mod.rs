//! Crowbar, a systems language derived from C.

mod values;

pub use values::string_value;

use crate::escapes::{code, fault, single};
use crate::numbers::{Integer, hex_float};
use values::float;

lexgen_runtime::lexer! {
    /// A token of Crowbar.
    #[derive(Debug, Clone, Copy, PartialEq)]
    #[lexgen(kind = Kind)]
    pub enum Token<'src> {
        skip "\u{FEFF}" if input_start;
        skip re(r"[\p{Cc}\p{Z}]+");
        skip re("//.*");
        skip between("/*", "*/");

        let word = re(r"\p{XID_Continue}");
        /// A name, by Unicode's UAX #31.
        Identifier(&'src str) = re(r"[\p{XID_Start}_]") word*;

        // The specification's patterns admit groups of underscores alone, which have no value.
        let decimals = re("[0-9_]+");
        let hexes = re("[0-9a-fA-F_]+");
        let decimal = re("[0-9][0-9_]*");
        let integer = decimal | re("0[bB][01_]+") | re("0o[0-7_]+") | re("0[xX]") hexes;
        let float = decimal "." decimals (re("[eE][+-]?") decimals)?;
        let hex_float = re("0(fx|FX)") hexes "." hexes re("[pP][+-]?") decimals;
        let no_digit = re("0[bBoxX]_+") | re(r".*\._+([eE].*)?|.*[eE][+-]?_+");
        let no_hex_digit = re(r".*[xX]_+\..*|.*\._+[pP].*|.*[pP][+-]?_+");

        /// A decimal, binary, octal or hexadecimal constant.
        Integer(Integer<'src>) = integer - re("0[bBoxX]_+");
        /// A decimal or hexadecimal floating-point constant.
        Float(f64) = float - no_digit => |lex| float(lex.text());
        Float(f64) = hex_float - no_hex_digit => |lex| hex_float(&lex.text()[3..]);
        error integer | float | hex_float => "each part of a number needs at least one digit";
        error (integer | float | hex_float) word*
            => "a number must be separated from a letter or digit that is not part of it";

        let hex = re("[0-9a-fA-F]");
        let scalar = hex{4} - re("[dD][89a-fA-F]..");
        let simple = re(r#"\\['"\\rnt0]"#);
        let numeric = r"\x" hex{2}
            | r"\u" scalar
            | r"\U" ("0000" scalar | re("000[1-9a-fA-F]|0010") hex{4});
        let escape = simple | numeric;

        let well_escaped = (any - "\\" | escape)*;

        let open_character = "'" (re(r"[^'\\]") | "\\" any)*;
        /// A character constant.
        Character(char) = "'" (re(r"[^'\\]") as itself) "'";
        Character(char) = "'" simple "'" => |lex| single(lex.text().as_bytes()[2]).into();
        Character(char) = "'" numeric "'" => |lex| char::from_u32(code(lex.text(), 16)).unwrap_or_default();
        error "'" (re(r"[^'\\]") | escape)* "'" => "a character constant holds exactly one character";
        #[lexgen(greedy)]
        error open_character "'" & (well_escaped as valid) any* => |lex| {
            lex.blame(fault(lex.text(), valid.len()));
            "a character constant holds an invalid escape"
        };
        error open_character "\\"? => "unterminated character constant";

        let open_string = '"' (re(r#"[^"\\]"#) | "\\" any)*;
        /// A string literal with its quotes; see [`string_value`].
        String(&'src str) = '"' (re(r#"[^"\\]"#) | escape)* '"';
        #[lexgen(greedy)]
        error open_string '"' & (well_escaped as valid) any* => |lex| {
            lex.blame(fault(lex.text(), valid.len()));
            "a string holds an invalid escape"
        };
        error open_string "\\"? => "unterminated string";

        Bool = "bool"; Break = "break"; Case = "case"; Const = "const"; Continue = "continue";
        Default = "default"; Do = "do"; Else = "else"; Enum = "enum"; False = "false";
        Float32 = "float32"; Float64 = "float64"; For = "for"; Fragile = "fragile";
        Function = "function"; If = "if"; Include = "include";
        Int8 = "int8"; Int16 = "int16"; Int32 = "int32"; Int64 = "int64";
        IntAddr = "intaddr"; IntMax = "intmax"; IntSize = "intsize";
        Opaque = "opaque"; Return = "return"; Sizeof = "sizeof"; Struct = "struct";
        Switch = "switch"; True = "true";
        Uint8 = "uint8"; Uint16 = "uint16"; Uint32 = "uint32"; Uint64 = "uint64";
        UintAddr = "uintaddr"; UintMax = "uintmax"; UintSize = "uintsize";
        Union = "union"; Void = "void"; While = "while";

        LBracket = "["; RBracket = "]"; LParen = "("; RParen = ")"; LBrace = "{"; RBrace = "}";
        Dot = "."; Comma = ","; Plus = "+"; Minus = "-"; Star = "*"; Slash = "/"; Percent = "%";
        Semicolon = ";"; Colon = ":"; Not = "!"; And = "&"; Or = "|"; Xor = "^"; Tilde = "~";
        Gt = ">"; Lt = "<"; Assign = "="; Arrow = "->"; Increment = "++"; Decrement = "--";
        Shr = ">>"; Shl = "<<"; Le = "<="; Ge = ">="; Eq = "=="; Ne = "!=";
        AndAnd = "&&"; OrOr = "||"; PlusAssign = "+="; MinusAssign = "-="; StarAssign = "*=";
        SlashAssign = "/="; PercentAssign = "%="; AndAssign = "&="; OrAssign = "|=";
        XorAssign = "^=";
    }
}
