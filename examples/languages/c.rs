//! C23 before preprocessing. Each directive is one token, with its continuation lines.

lexgen_runtime::lexer! {
    /// A token of C.
    #[derive(Debug, Clone, Copy, PartialEq, Eq)]
    pub enum Token<'src> {
        let mark = "\u{FEFF}";
        let blank = re("[ \t\x0B\x0C]");
        let splice = re(r"\\(\r\n?|\n)");
        let in_line = re("[^\r\n]") | splice;

        skip mark if input_start;
        skip blank+ | re("[\r\n]") | splice;
        skip "//" in_line*;
        skip between("/*", "*/");

        // Only a comment can take a directive over a line break, and `/*` in quotes opens none.
        let comment = "/*" until("*/");
        let open_string = '"' (re(r#"[^"\\\r\n]"#) | re(r"\\[^\r\n]") | splice)*;
        let open_character = "'" (re(r"[^'\\\r\n]") | re(r"\\[^\r\n]") | splice)*;
        let plain = in_line - re(r#"["'/]"#);
        let enclosed = open_string '"' | open_character "'";
        let directive = ("#" | "%:")
            ("/"? (plain - "*" | enclosed) | "*" | comment)*
            ("//" in_line* | "/"? (open_string | open_character)?);
        /// A preprocessor line, from its `#` to before its line break.
        Directive(&'src str) = directive if line_start && !followed_by("*");
        let margin = (blank | comment & re("[^\r\n]*"))+;
        #[priority(1)]
        skip margin if line_start && followed_by("#" | "%:") -> goto(Indented);
        #[priority(2)]
        skip mark margin? if input_start && followed_by("#" | "%:") -> goto(Indented);
        /// A directive that is not in the first column.
        mode Indented {
            Directive(&'src str) = directive if !followed_by("*") -> goto(Main);
        }
        error "#" | "##" => "`#` belongs in a directive, which must begin its line";

        let universal = re(r"\\(u[[:xdigit:]]{4}|U[[:xdigit:]]{8})");
        let word = re(r"[\p{XID_Continue}$]") | universal;
        /// A name.
        Identifier(&'src str) = (re(r"[\p{XID_Start}_$]") | universal) word*;

        let decimals = re("[0-9]('?[0-9])*");
        let hexes = re("[[:xdigit:]]('?[[:xdigit:]])*");
        let exponent = re("[+-]?") decimals;
        let size = re("[lL]|ll|LL|wb|WB|i(8|16|32|64)");
        /// An integer constant with its suffix.
        Integer(&'src str) =
            (re("[1-9]('?[0-9])*|0('?[0-7])*|0[bB][01]('?[01])*") | re("0[xX]") hexes)
            (re("[uU]") size? | size re("[uU]")?)?;
        /// A floating constant with its suffix.
        Float(&'src str) = (
            (decimals? "." decimals | decimals ".") (re("[eE]") exponent)?
            | decimals re("[eE]") exponent
            | re("0[xX]") (hexes? "." hexes | hexes "."?) re("[pP]") exponent
        ) re("[fFlL]|[fF](16|32|64|128)x?|d[fdl]|D[FDL]")?;
        /// A preprocessing number that is no constant, such as `2d`. Only code that the
        /// preprocessor drops or pastes may hold one.
        #[priority(-1)]
        PpNumber(&'src str) = re(r"\.?[0-9]('?[0-9A-Za-z_]|\.|[eEpP][+-])*");

        let prefix = re("u8|[uUL]")?;
        /// A string literal with its prefix and quotes.
        String(&'src str) = prefix open_string '"';
        /// A character constant with its prefix and quotes.
        Character(&'src str) = prefix (open_character "'" - "''");
        error prefix "''" => "empty character constant";
        error prefix (open_string | open_character) => "unterminated literal";

        let symbol = re("[-+*%&|^<>=!]");
        /// A word, a number or operators with a continuation inside; lex its [`unsplice`]d text.
        Spliced(&'src str) = word+ (splice+ word+)+ | symbol+ (splice+ symbol+)+;

        Alignas = "alignas" | "_Alignas"; Alignof = "alignof" | "_Alignof"; Atomic = "_Atomic";
        Auto = "auto"; BitInt = "_BitInt"; Bool = "bool" | "_Bool"; Break = "break"; Case = "case";
        Char = "char"; Complex = "_Complex"; Const = "const"; Constexpr = "constexpr";
        Continue = "continue"; Decimal32 = "_Decimal32"; Decimal64 = "_Decimal64";
        Decimal128 = "_Decimal128"; Default = "default"; Do = "do"; Double = "double";
        Else = "else"; Enum = "enum"; Extern = "extern"; False = "false"; FloatType = "float";
        For = "for"; Generic = "_Generic"; Goto = "goto"; If = "if"; Imaginary = "_Imaginary";
        Inline = "inline"; Int = "int"; Long = "long"; Noreturn = "_Noreturn"; Nullptr = "nullptr";
        Register = "register"; Restrict = "restrict"; Return = "return"; Short = "short";
        Signed = "signed"; Sizeof = "sizeof"; Static = "static";
        StaticAssert = "static_assert" | "_Static_assert"; Struct = "struct"; Switch = "switch";
        ThreadLocal = "thread_local" | "_Thread_local"; True = "true"; Typedef = "typedef";
        Typeof = "typeof"; TypeofUnqual = "typeof_unqual"; Union = "union"; Unsigned = "unsigned";
        Void = "void"; Volatile = "volatile"; While = "while";

        LBracket = "[" | "<:"; RBracket = "]" | ":>"; LBrace = "{" | "<%"; RBrace = "}" | "%>";
        LParen = "("; RParen = ")"; Dot = "."; Arrow = "->"; Increment = "++"; Decrement = "--";
        And = "&"; Star = "*"; Plus = "+"; Minus = "-"; Tilde = "~"; Not = "!"; Slash = "/";
        Percent = "%"; Shl = "<<"; Shr = ">>"; Lt = "<"; Gt = ">"; Le = "<="; Ge = ">=";
        Eq = "=="; Ne = "!="; Xor = "^"; Or = "|"; AndAnd = "&&"; OrOr = "||"; Question = "?";
        Colon = ":"; ColonColon = "::"; Semicolon = ";"; Ellipsis = "..."; Comma = ",";
        Assign = "="; StarAssign = "*="; SlashAssign = "/="; PercentAssign = "%=";
        PlusAssign = "+="; MinusAssign = "-="; ShlAssign = "<<="; ShrAssign = ">>=";
        AndAssign = "&="; XorAssign = "^="; OrAssign = "|=";
    }
}

/// A token's text without its continuations.
pub fn unsplice(text: &str) -> String {
    text.replace("\\\r\n", "").replace("\\\n", "").replace("\\\r", "")
}
