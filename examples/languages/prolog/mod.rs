//! Jekejeke Prolog.
//!
//! A parser finds functors (`f(`) and negative numbers (`-1`) by comparing spans.

mod values;

pub use values::{Decimal, quoted_value};

use crate::escapes::fault;
use crate::numbers::Integer;
use values::char_code;

lexgen_runtime::lexer! {
    /// A token of Jekejeke Prolog.
    #[derive(Debug, Clone, Copy, PartialEq)]
    #[lexgen(kind = Kind)]
    pub enum Token<'src> {
        let invalid = re(r"[\p{Cn}\p{Co}\u{FFFD}\x08\x0C]");
        let variable_start = re(r"[\p{Lu}\p{Lt}\p{Pc}]");
        let name_start = re(r"[\p{Ll}\p{Lm}\p{Lo}\p{M}\p{Nl}\p{No}\u{200C}\u{200D}]");
        let alphanumeric = variable_start | name_start | re(r"\p{Nd}");
        let layout = re(r"[\p{Z}\p{Cc}\p{Cf}]") - invalid - name_start;
        let graphic = re(r#"[\p{S}\p{Pd}\p{Po}--,;!|'"`%]"#) - invalid;

        skip layout+;
        skip re("%[^\r\n]*");
        skip between("/*", "*/");
        error invalid => "invalid character";

        /// A variable.
        Variable(&'src str) = variable_start alphanumeric*;
        /// A name made of letters.
        #[lexgen(highlight = function)]
        Name(&'src str) = name_start alphanumeric*;
        /// A name made of symbols, such as `:-`.
        // In Prolog, `/*` opens a comment only at the start of a token, so `+/*` is one name.
        #[lexgen(allow(swallowed_opener))]
        Graphic(&'src str) = graphic+ - "/*" any*;
        /// The full stop that ends a clause.
        End = "." if followed_by(layout | "%" | eof);

        LParen = "("; RParen = ")"; LBracket = "["; RBracket = "]"; LBrace = "{"; RBrace = "}";
        Comma = ","; Semicolon = ";"; Cut = "!"; Bar = "|";
        /// Any other bracket or quotation mark.
        Solo(char) = re(r"[\p{Ps}\p{Pe}\p{Pi}\p{Pf}--()\[\]{}]");

        // Numbers: the grammar, less the constraints on underscores.
        let hex = re("[0-9a-fA-F]");
        let mantissa = re("[0-9][0-9_]*");
        let fraction = "." mantissa;
        let exponent = re("[eE][+-]?") mantissa;
        let digits = (mantissa fraction? | fraction) exponent?;
        let radix_integer = re("0b[01][01_]*") | re("0o[0-7][0-7_]*") | "0x" hex (hex | "_")*;
        let float = mantissa fraction exponent?;
        let trailing_underscore = re(".*(__.*|_)");
        let bad_underscore = trailing_underscore | re(".*_[.eE].*");

        /// An integer in any radix.
        Integer(Integer<'src>) = (mantissa | radix_integer) - trailing_underscore;
        /// A 64-bit float.
        #[lexgen(ignore = "_")]
        Float(f64) = float - bad_underscore;
        /// A 32-bit float, written with `0f`.
        #[lexgen(ignore = "_")]
        SmallFloat(f32) = "0f" (digits as value) - bad_underscore;
        /// An exact decimal, written with `0d`.
        Decimal(Decimal<'src>) = "0d" digits - bad_underscore => |lex| Decimal::new(&lex.text()[2..]);
        error mantissa | radix_integer | float | re("0[fd]") digits
            => "an underscore in a number must stand between two digits";
        error "0r" hex+ => "a reference can be written, but not read";
        error (re("0[boxrfd]") alphanumeric* | re("0[fd]") exponent)
            - (re("0b[01]|0o[0-7]|0[fd][0-9]") | re("0[xr]") hex) any*
            => "a digit must follow the number's prefix";
        error re(r"[\d--0-9]") alphanumeric* => "numbers are written with the digits 0 to 9";

        // Quoted text. The `loose` patterns find the end of a token whose contents are wrong.
        let ordinary = any - layout - invalid - "\\" | " ";
        let escape = re(r#"\\[abfnrtv'"`\\/]"#)
            | r"\u" hex{4}
            | re(r"\\x0*(10[0-9a-fA-F]{4}|[0-9a-fA-F]{1,5})\\")
            | re(r"\\0*(4[01][0-7]{5}|[1-3][0-7]{6}|[0-7]{1,6})\\");
        let continuation = re(r"\\(\r\n?|\n)");
        let part = ordinary | escape | continuation;
        let raw = re(r"[^\\\r\n]");
        let numeric = re(r"\\(x[0-9a-fA-F]*|[0-7]+)");
        let loose = raw | re(r"\\[^x0-7]") | continuation | numeric "\\" | numeric raw - numeric;
        let open_quoted =
            "'" (loose - numeric? "'" | numeric? "''")* numeric?
            | '"' (loose - numeric? '"' | numeric? "\"\"")* numeric?
            | "`" (loose - numeric? "`" | numeric? "``")* numeric?;
        let closed_quoted = open_quoted any & re(r#"(?s)'.*'|".*"|`.*`"#) - open_quoted;

        /// A name in single quotes; see [`quoted_value`].
        #[lexgen(highlight = function)]
        QuotedName(&'src str) = "'" (part - "'" | "''")* "'";
        /// A string in double quotes; see [`quoted_value`].
        String(&'src str) = '"' (part - '"' | "\"\"")* '"';
        /// Text in backticks; see [`quoted_value`].
        BackQuoted(&'src str) = "`" (part - "`" | "``")* "`";
        error closed_quoted & (raw | part)*
            => "quoted text holds an invalid character, or layout other than a space";
        #[lexgen(greedy)]
        error closed_quoted & ((raw | part)* as valid) any* => |lex| {
            lex.blame(fault(lex.text(), valid.len()));
            "quoted text holds an invalid escape"
        };
        error open_quoted "\\"? => "unterminated quoted text";

        let code_prefix = "0'" | "0’";
        /// The code of a character, written with `0'`.
        CharCode(u32) = code_prefix (ordinary - "'" | "''" | escape) =>? |lex| char_code(lex.text());
        error code_prefix ("'" | "\\" any? | continuation | numeric "\\"?)?
            => "one character, a doubled quote or an escape must follow `0'`";
    }
}
