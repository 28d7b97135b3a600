//! C23 before preprocessing. Each directive is one token, with its continuation lines.

lexgen_runtime::lexer! {
    /// A token of C.
    #[derive(Debug, Clone, Copy, PartialEq, Eq)]
    #[lexgen(kind = Kind)]
    pub enum Token<'src> {
        let mark = "\u{FEFF}";
        let blank = re("[ \t\x0B\x0C]");
        let splice = re(r"\\(\r\n?|\n)");
        // Lines are spliced before anything else, so `s` may stand between any two characters.
        let s = splice*;
        let in_line = re("[^\r\n]") | splice;
        let line_comment = "/" s "/" in_line*;
        let comment = "/" s "*" until("*" s "/");
        let hash = "#" | "%" s ":";

        skip mark if input_start;
        skip blank+ | re("[\r\n]") | line_comment | comment;
        error "/" s "*" (any* - any* "*" s "/" any*) => "unterminated comment";

        let letter = re("[0-9A-Za-z_]");
        let pp_number = ("." s)? re("[0-9]") (s (("'" s)? letter | "." | re("[eEpP]") s re("[+-]")))*;
        let escape = "\\" s re("[^\r\n]");
        let open_string = '"' (re(r#"[^"\\\r\n]"#) | escape | splice)*;
        let open_character = "'" (re(r"[^'\\\r\n]") | escape | splice)*;

        // Only a comment can take a directive over a line break. `/*` in quotes opens none, and a `'`
        // in a number is no quote, so a directive is read as names and numbers with gaps between.
        let name_part = re(r"[0-9A-Za-z_$[^\x00-\x7F]]");
        let name = (name_part - re("[0-9]")) s (name_part s)*;
        let number = re("[0-9]") s ((name_part | "." | "'" s letter) s)*;
        let gap = (re(r#"[^"'/\r\n]"#) - name_part | open_string '"' | open_character "'") s;
        let part = name? gap | number (gap - ("." | "'" s letter) any*);
        let slashes = (name | number)? ("/" s (name | number))*;
        let directive = hash s
            (part | slashes ("/" s (part - "*" any*) | comment s))*
            slashes (line_comment | ("/" s)? (open_string | open_character)?);
        /// A preprocessor line, from its `#` to before its line break.
        #[lexgen(highlight = macro)]
        Directive(&'src str) = directive if line_start && !followed_by("*");

        let margin = blank | comment | splice;
        skip margin+ if line_start;
        #[priority(1)]
        skip margin+ if line_start && followed_by(hash) -> goto(Indented);
        #[priority(2)]
        skip mark margin* if input_start && followed_by(hash) -> goto(Indented);
        /// A directive that is not in the first column.
        mode Indented {
            #[lexgen(highlight = macro)]
            Directive(&'src str) = directive if !followed_by("*") -> goto(Main);
        }

        let stray = "#" (s "#")? | "%" s ":" (s "%" s ":")?;
        error stray => "`#` belongs in a directive, which must begin its line";
        skip splice margin*;
        skip splice margin* if followed_by(hash) -> goto(Continued);
        /// A `#` after a continuation, which begins no line.
        mode Continued {
            error stray -> goto(Main) => "`#` belongs in a directive, which must begin its line";
        }

        let hex = s re("[[:xdigit:]]");
        let universal = "\\" s ("u" hex{4} | "U" hex{8});
        let word = re(r"[\p{XID_Continue}$]") | universal;
        let identifier = (re(r"[\p{XID_Start}_$]") | universal) (s word)*;
        let spliced = any* splice any*;
        /// A name.
        Identifier(&'src str) = identifier - spliced;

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
        #[lexgen(fallback)]
        PpNumber(&'src str) = pp_number - spliced;

        let prefix = (("u" s "8" | re("[uUL]")) s)?;
        /// A string literal with its prefix and quotes.
        String(&'src str) = prefix open_string '"';
        /// A character constant with its prefix and quotes.
        Character(&'src str) = prefix (open_character "'" - "'" s "'");
        error prefix "'" s "'" => "empty character constant";
        error prefix (open_string | open_character) => "unterminated literal";

        let operator = re("[-+*/%&|^<>=!]") s "=" | ("<" s "<" | ">" s ">") (s "=")? | "." s "." s "."
            | "+" s "+" | "-" s re("[->]") | "&" s "&" | "|" s "|"
            | ":" s re("[:>]") | "<" s re("[:%]") | "%" s ">";
        /// A word, a number or an operator with a continuation inside; lex its [`unsplice`]d text.
        Spliced(&'src str) = (identifier | pp_number | operator) & spliced;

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
