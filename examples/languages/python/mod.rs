//! Python 3.13, with its layout and its f-strings. Comments and blank lines are skipped.

mod layout;
mod nesting;

use layout::Layout;
use nesting::{
    Strings, abandon_field, close_string, middle, open_bracket, open_field, open_spec, open_string,
};

/// The lexer's state.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct State {
    layout: Layout,
    strings: Strings,
}

type Lex<'lex, 'src> = lexgen_runtime::Context<'lex, 'src, Token<'src>, State>;

lexgen_runtime::lexer! {
    /// A token of Python.
    #[derive(Debug, Clone, Copy, PartialEq, Eq)]
    // Room for Python's limits on brackets and on f-strings together.
    #[lexgen(kind = Kind, mode_depth = 352)]
    pub enum Token<'src> {
        type State = State;

        /// A block begins. Its span is the margin.
        Indent;
        /// A block ends. Its span is empty, at the next token.
        Dedent;
        /// The end of a logical line, which is empty where the input ends without one.
        #[lexgen(describe = "the end of a line")]
        Newline;
        /// Text inside an f-string. Of a doubled brace, it holds the first.
        #[lexgen(highlight = string)]
        FStringMiddle(&'src str);

        let blank = re("[ \t\x0C]");
        let newline = "\r\n" | "\n" | "\r";
        let comment = re("#[^\r\n]*");
        let margin = (blank | "\\" newline)*;

        // `Main` is the start of a logical line. Its action sees the first character, and gives it back.
        #[priority(1)]
        skip "\u{FEFF}" if input_start;
        skip margin comment? newline;
        skip margin (blank | comment) if followed_by(eof);
        #[lexgen(local)]
        choose margin (any - blank - newline - "#") =>? layout::begin_line;
        choose eof => |lex| {
            lex.state.layout.close_block().then(|| lex.keep(0)).map(|_| Token::Dedent)
        };

        /// After a margin that ends blocks.
        #[external]
        mode Dedents {
            Dedent = any => |lex| {
                lex.keep(0);
                if lex.state.layout.dedent() == 0 {
                    lex.goto(TokenMode::Line);
                }
            };
        }

        /// The rest of a logical line, outside brackets.
        mode Line: Code {
            Newline = newline -> goto(Main);
            Newline = eof -> goto(Main) => |lex| { lex.keep(0); };
            error ")" | "]" | "}" => "this bracket closes nothing";
        }

        /// Inside brackets.
        mode Bracketed: Code {
            skip (blank | newline)+;
            RParen = ")" -> pop; RBracket = "]" -> pop; RBrace = "}" -> pop;
        }

        /// What is the same inside brackets and outside.
        mode Code {
            skip blank+ | comment | "\\" newline;
            error "\\" => "only a line break may follow a backslash here";
            choose "\\" newline if followed_by(eof) =>? |_| Err("the input ends after a continuation");

            let word = re(r"\p{XID_Continue}");
            /// A name or a soft keyword.
            #[lexgen(describe = "a name")]
            Name(&'src str) = re(r"[\p{XID_Start}_]") word*;

            let digits = re("[0-9](_?[0-9])*");
            let integer = re("[1-9](_?[0-9])*|0(_?0)*|0[bB](_?[01])+|0[oO](_?[0-7])+|0[xX](_?[[:xdigit:]])+");
            let exponent = re("[eE][+-]?") digits;
            let float = (digits? "." digits | digits ".") exponent? | digits exponent;
            let number = integer | float | (float | digits) re("[jJ]");
            /// An integer, a float or an imaginary number.
            #[lexgen(describe = "a number")]
            Number(&'src str) = number;
            // For old code's sake, a few keywords may touch a number.
            error number word+ - number re("and|else|for|i[fns]|not|or") word*
                if !followed_by(word) => "malformed number";

            let escape = "\\" (any | "\r\n");
            let single = re(r"[^'\\\r\n]") | escape;
            let double = re(r#"[^"\\\r\n]"#) | escape;
            let long_single = "'"{0,2} (single | newline);
            let long_double = '"'{0,2} (double | newline);
            let prefix = re("[rRuUbB]|[bB][rR]|[rR][bB]")?;
            /// A string or bytes literal, with its prefix and quotes.
            #[lexgen(describe = "a string")]
            String(&'src str) = prefix
                ("'" single* "'" | '"' double* '"' | "'''" long_single* "'''" | "\"\"\"" long_double* "\"\"\"");
            error prefix ("'" single* | '"' double* | "'''" long_single* "'"{0,2} | "\"\"\"" long_double* '"'{0,2}) "\\"?
                => "unterminated string";

            let f = re("[fF][rR]?|[rR][fF]");
            /// An f-string's prefix and opening quote.
            #[lexgen(local)] FStringStart(&'src str) = f "'" -> push(Single) =>? open_string;
            #[lexgen(local)] FStringStart(&'src str) = f '"' -> push(Double) =>? open_string;
            #[lexgen(local)] FStringStart(&'src str) = f "'''" -> push(LongSingle) =>? open_string;
            #[lexgen(local)] FStringStart(&'src str) = f "\"\"\"" -> push(LongDouble) =>? open_string;

            #[lexgen(local)] LParen = "(" -> push(Bracketed) =>? open_bracket;
            #[lexgen(local)] LBracket = "[" -> push(Bracketed) =>? open_bracket;
            #[lexgen(local)] LBrace = "{" -> push(Bracketed) =>? open_bracket;

            False = "False"; None = "None"; True = "True"; And = "and"; As = "as"; Assert = "assert";
            Async = "async"; Await = "await"; Break = "break"; Class = "class"; Continue = "continue";
            Def = "def"; Del = "del"; Elif = "elif"; Else = "else"; Except = "except";
            Finally = "finally"; For = "for"; From = "from"; Global = "global"; If = "if";
            Import = "import"; In = "in"; Is = "is"; Lambda = "lambda"; Nonlocal = "nonlocal";
            Not = "not"; Or = "or"; Pass = "pass"; Raise = "raise"; Return = "return"; Try = "try";
            While = "while"; With = "with"; Yield = "yield";

            Plus = "+"; Minus = "-"; Star = "*"; Power = "**"; Slash = "/"; FloorSlash = "//";
            Percent = "%"; At = "@"; Shl = "<<"; Shr = ">>"; Ampersand = "&"; Bar = "|"; Caret = "^";
            Tilde = "~"; Lt = "<"; Gt = ">"; Le = "<="; Ge = ">="; Eq = "=="; Ne = "!=" | "<>";
            Comma = ","; Colon = ":"; Dot = "."; Ellipsis = "..."; Semicolon = ";"; Bang = "!";
            Arrow = "->"; Assign = "="; Walrus = ":="; PlusAssign = "+="; MinusAssign = "-=";
            StarAssign = "*="; PowerAssign = "**="; SlashAssign = "/="; FloorSlashAssign = "//=";
            PercentAssign = "%="; AtAssign = "@="; ShlAssign = "<<="; ShrAssign = ">>=";
            AmpersandAssign = "&="; BarAssign = "|="; CaretAssign = "^=";
        }

        // Text in an f-string stops before a brace, or after a doubled one or a `\N{NAME}`.
        let brace = "{" | "}";
        let braceless = any* - any* brace;
        let named = re(r"\\N\{[-A-Za-z0-9 ]*\}");
        let stop = "\\"? ("{{" | "}}") | named;

        /// What is the same for every quote of an f-string.
        mode Text {
            #[lexgen(local)] LBrace = "{" -> push(Field) =>? open_field;
            error "}" => "a single `}` in an f-string must be doubled";
            #[lexgen(local)]
            error newline | "\\" -> pop => |lex| nesting::abandon_string(lex);
        }

        /// Inside `f'…'`.
        mode Single: Text {
            let single_text = (single & braceless)*;
            #[lexgen(local)] FStringMiddle(&'src str) = single_text stop? - "" => middle;
            FStringMiddle(&'src str) = single_text "\\" if followed_by(brace);
            /// An f-string's closing quote.
            #[lexgen(local)] FStringEnd = "'" -> pop => close_string;
        }

        /// Inside `f"…"`.
        mode Double: Text {
            let double_text = (double & braceless)*;
            #[lexgen(local)] FStringMiddle(&'src str) = double_text stop? - "" => middle;
            FStringMiddle(&'src str) = double_text "\\" if followed_by(brace);
            #[lexgen(local)] FStringEnd = '"' -> pop => close_string;
        }

        /// Inside `f'''…'''`.
        mode LongSingle: Text {
            let long_single_text = (long_single & braceless)*;
            #[lexgen(local)] FStringMiddle(&'src str) = long_single_text ("'"{0,2} stop)? - "" => middle;
            FStringMiddle(&'src str) = long_single_text ("'"{0,2} "\\" | "'"{1,2}) if followed_by(brace);
            #[lexgen(local)] FStringEnd = "'''" -> pop => close_string;
        }

        /// Inside `f"""…"""`.
        mode LongDouble: Text {
            let long_double_text = (long_double & braceless)*;
            #[lexgen(local)] FStringMiddle(&'src str) = long_double_text ('"'{0,2} stop)? - "" => middle;
            FStringMiddle(&'src str) = long_double_text ('"'{0,2} "\\" | '"'{1,2}) if followed_by(brace);
            #[lexgen(local)] FStringEnd = "\"\"\"" -> pop => close_string;
        }

        /// Between the braces of a doubled one.
        #[external]
        mode Doubled {
            #[lexgen(highlight = string)]
            skip brace -> pop;
        }

        /// The expression in an f-string's braces.
        mode Field: Bracketed {
            #[lexgen(local)] Colon = ":" "="? => open_spec;
            error ")" | "]" => "this bracket closes nothing";
        }

        /// After the colon there, what is the same for every quote. A doubled brace means nothing here.
        mode Spec {
            #[lexgen(local)] LBrace = "{" -> push(Field) =>? open_field;
            RBrace = "}" -> pop;
            // In a short f-string, a line break ends the specification.
            skip newline -> goto(Field);
        }

        /// A format specification in `f'…'`.
        #[external]
        mode SingleSpec: Spec {
            #[lexgen(local)] FStringMiddle(&'src str) = single_text named? - "" => middle;
            FStringMiddle(&'src str) = single_text "\\" if followed_by(brace);
            #[lexgen(local)] error "'" -> pop => |lex| abandon_field(lex);
        }

        /// A format specification in `f"…"`.
        #[external]
        mode DoubleSpec: Spec {
            #[lexgen(local)] FStringMiddle(&'src str) = double_text named? - "" => middle;
            FStringMiddle(&'src str) = double_text "\\" if followed_by(brace);
            #[lexgen(local)] error '"' -> pop => |lex| abandon_field(lex);
        }

        /// A format specification in `f'''…'''`.
        #[external]
        mode LongSingleSpec: Spec {
            #[lexgen(local)] FStringMiddle(&'src str) = long_single_text ("'"{0,2} named)? - "" => middle;
            FStringMiddle(&'src str) = long_single_text ("'"{0,2} "\\" | "'"{1,2}) if followed_by(brace);
            #[lexgen(local)] error "'''" -> pop => |lex| abandon_field(lex);
        }

        /// A format specification in `f"""…"""`.
        #[external]
        mode LongDoubleSpec: Spec {
            #[lexgen(local)] FStringMiddle(&'src str) = long_double_text ('"'{0,2} named)? - "" => middle;
            FStringMiddle(&'src str) = long_double_text ('"'{0,2} "\\" | '"'{1,2}) if followed_by(brace);
            #[lexgen(local)] error "\"\"\"" -> pop => |lex| abandon_field(lex);
        }
    }
}
