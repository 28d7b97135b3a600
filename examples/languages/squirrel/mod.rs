//! Squirrel 3. Its strings and comments take any bytes, so this lexer reads `[u8]`.

mod values;

pub use values::string_value;

use crate::escapes::fault;
use lexgen_runtime::{Item, lexer};
use values::{character, checked_string, float, wrapping};

/// Whom to follow where the manual and the compiler differ.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub enum Dialect {
    /// The manual: a backslash continues a line comment, and `01.5` is a float.
    #[default]
    Specification,
    /// Squirrel's own compiler: it does not, and `01.5` is `01`, `.` and `5`.
    Compiler,
}

/// The lexer's state.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct State {
    /// Whom to follow.
    pub dialect: Dialect,
    /// Set by each line break outside a comment or a string. [`tokens`] clears it.
    pub line_break: bool,
}

/// Each item, with whether a line break precedes it, which can end a statement.
pub fn tokens(source: &[u8], dialect: Dialect) -> impl Iterator<Item = (Item<Token<'_>>, bool)> {
    let mut lexer = Token::lexer_with_state(source, State { dialect, line_break: false });
    std::iter::from_fn(move || {
        Some((lexer.next()?, std::mem::take(&mut lexer.state_mut().line_break)))
    })
}

lexer! {
    /// A token of Squirrel.
    #[derive(Debug, Clone, Copy, PartialEq)]
    #[lexgen(kind = Kind)]
    pub enum Token<'src> {
        type Input = [u8];
        type State = State;

        skip "\u{FEFF}" if input_start;
        skip re("[ \t\r]+");
        skip "\n" => |lex| lex.state.line_break = true;

        let line = (any - "\n")*;
        let ends_in_backslash = line "\\" "\r"?;
        skip between("/*", "*/");
        skip ("//" | "#") line;
        skip ("//" | "#") ends_in_backslash => |lex| {
            if lex.state.dialect == Dialect::Specification {
                lex.goto(TokenMode::Comment);
            }
        };
        /// The further lines of a continued comment.
        mode Comment {
            skip "\n" ends_in_backslash;
            skip "\n" line -> goto(Main);
        }

        /// A name.
        Identifier(&'src str) = re("[A-Za-z_][A-Za-z0-9_]*");

        let digit = re("[0-9]");
        let hex = re("[0-9A-Fa-f]");
        let decimal = "0" | re("[1-9]|0[89]") digit*;
        let exponent = re("[eE][+-]?");
        /// A decimal, octal, hexadecimal or character constant. One too large wraps.
        Integer(i64) = decimal => |lex| wrapping(lex.text(), 10);
        Integer(i64) = re("0[0-7]+") => |lex| wrapping(lex.text(), 8);
        Integer(i64) = re("0[xX]") hex{1,16} => |lex| wrapping(lex.text(), 16);
        /// A floating-point number.
        Float(f32) = decimal ("." digit* | ("." digit*)? exponent digit+) =>? |lex| float(lex.text());
        error re("0[0-7]+[89][0-9]*") => "an octal number has only the digits 0 to 7";
        error re("0[xX]") => "a digit must follow `0x`";
        error re("0[xX]") hex+ => "a hexadecimal number has at most 16 digits";
        let number_tail = (digit | "." | exponent digit)*;
        let no_exponent = exponent | re("[eE][A-Za-z_]+");
        error decimal (("." | exponent digit) number_tail)? no_exponent => "an exponent needs digits";
        error decimal ("." | exponent digit) number_tail => "a number has at most one point, and then at most one exponent";
        choose (re("0[0-7]+") as octal) "." number_tail (no_exponent as unfinished)? =>? |lex| {
            match (lex.state.dialect, unfinished) {
                (Dialect::Compiler, _) => Ok(lex.keep(octal.len()).map(|it| Token::Integer(wrapping(it, 8)))),
                (_, Some(_)) => Err("an exponent needs digits"),
                (_, None) => float(lex.text()).map(|it| Some(Token::Float(it))).map_err(|_| "a number has at most one point, and then at most one exponent"),
            }
        };

        let escape = re(r#"\\([abfnrtv0\\"']|[xuU][0-9A-Fa-f])"#);
        let plain = any - "\\" - "\n";
        let string = '"' (plain - '"' | escape)* '"';
        let open_string = '"' (plain - '"' | "\\" any)*;
        /// A string with its quotes; see [`string_value`].
        String(&'src [u8]) = string;
        String(&'src [u8]) = string & any* "\\U" any* =>? |lex| {
            checked_string(lex.text()).map_err(|(message, part)| { lex.blame(part); message })
        };
        #[lexgen(greedy)]
        error open_string '"' & ((any - "\\" | escape)* as valid) any* => |lex| {
            lex.blame(fault(lex.text(), valid.len()));
            "a string holds an invalid escape"
        };
        error open_string "\\"? => "unterminated string";

        /// A verbatim string with its `@` and quotes; see [`string_value`].
        VerbatimString(&'src [u8]) =
            between("@\"", '"', escape = '"', unterminated = "unterminated verbatim string");

        let open_character = "'" (plain - "'" | "\\" any)*;
        Integer(i64) = open_character "'" =>? |lex| {
            character(lex.text()).map_err(|(message, part)| { lex.blame(part); message })
        };
        error open_character "\\"? => "unterminated character constant";

        Base = "base"; Break = "break"; Case = "case"; Catch = "catch"; Class = "class";
        Clone = "clone"; Const = "const"; Constructor = "constructor"; Continue = "continue";
        Default = "default"; Delete = "delete"; Do = "do"; Else = "else"; Enum = "enum";
        Extends = "extends"; False = "false"; For = "for"; Foreach = "foreach";
        Function = "function"; If = "if"; In = "in"; Instanceof = "instanceof"; Local = "local";
        Null = "null"; Rawcall = "rawcall"; Resume = "resume"; Return = "return";
        Static = "static"; Switch = "switch"; This = "this"; Throw = "throw"; True = "true";
        Try = "try"; Typeof = "typeof"; While = "while"; Yield = "yield";
        File = "__FILE__"; Line = "__LINE__";

        Not = "!"; Ne = "!="; OrOr = "||"; Eq = "=="; AndAnd = "&&";
        Ge = ">="; Le = "<="; Gt = ">"; Lt = "<"; Compare = "<=>";
        Plus = "+"; PlusAssign = "+="; Minus = "-"; MinusAssign = "-=";
        Slash = "/"; SlashAssign = "/="; Star = "*"; StarAssign = "*=";
        Percent = "%"; PercentAssign = "%="; Increment = "++"; Decrement = "--";
        NewSlot = "<-"; Assign = "="; And = "&"; Xor = "^"; Or = "|"; Tilde = "~";
        Shr = ">>"; Shl = "<<"; UnsignedShr = ">>>";

        LBrace = "{"; RBrace = "}"; LBracket = "["; RBracket = "]"; LParen = "("; RParen = ")";
        Dot = "."; Ellipsis = "..."; Colon = ":"; ColonColon = "::"; Semicolon = ";"; Comma = ",";
        Question = "?"; At = "@"; AttributeOpen = "</"; AttributeClose = "/>";
        error ".." => "two dots are no token: use `.` or `...`";
        error re(r"(?-u)[\x80-\xFF]") re(r"(?-u)[\x80-\xBF]")*
            => "only strings and comments may hold non-ASCII text";
    }
}
