//! mo, a language with significant line breaks, no keywords and no fixed operators.
//!
//! The steps are those of its specification: [`lexgen_runtime::decode`] reads the encoding,
//! [`lexer`] finds the end of the file and the tokens, and [`comments()`] says what each comment is for.

mod comments;
mod values;

pub use comments::{Comment, Role, comments};
pub use values::string_value;

use crate::escapes::fault;
use crate::numbers::Integer;
use lexgen_runtime::Lexer;

/// Lexes up to the end of the file, which a NUL or a U+001A brings forward even inside a token.
pub fn lexer(source: &str) -> Lexer<'_, Token<'_>> {
    Token::lexer(source.split(['\0', '\u{1A}']).next().unwrap_or_default())
}

lexgen_runtime::lexer! {
    /// A token of mo.
    #[derive(Debug, Clone, Copy, PartialEq, Eq)]
    #[lexgen(kind = Kind)]
    pub enum Token<'src> {
        let mark = "\u{FEFF}";
        let line = re("[^\r\n]*");
        let spacing = re("[ \t\x0B\x0C]");
        let end_of_line = "\r\n" | "\n" | "\r";

        #[priority(1)]
        skip mark | mark? "#!" line if input_start;
        skip spacing+;
        /// The end of a line, which ends a statement.
        LineBreak = end_of_line;

        LParen = "("; RParen = ")"; LBracket = "["; RBracket = "]"; LBrace = "{"; RBrace = "}";
        Bar = "|";

        let word = re("[0-9A-Za-z_]+");
        /// A run of identifier characters that are not all digits.
        Identifier(&'src str) = word;
        /// A run of digits.
        Number(Integer<'src>) = re("[0-9]+");

        // A run stops before a comment's opener, so a final `/` must not be the start of one.
        let after_slash = re("[/*+]");
        let operator = re("[-!#%&*+,./:;<=>?^~±×÷\u{2200}-\u{22FF}]+") - any* "/" after_slash any*;
        /// A run of operator characters.
        Operator(&'src str) = operator - any* "/";
        Operator(&'src str) = operator & any* "/" if !followed_by(after_slash);

        /// A `//` comment.
        #[lexgen(highlight = comment)]
        LineComment(&'src str) = "//" line;
        /// A `/* */` comment.
        #[lexgen(highlight = comment)]
        BlockComment(&'src str) = between("/*", "*/");
        /// A `/+ +/` comment.
        #[lexgen(highlight = comment)]
        NestedComment(&'src str) = nested("/+", "+/");

        let dash = "—" | "---";
        /// One line of a section comment.
        #[priority(1)]
        #[lexgen(highlight = comment)]
        SectionComment(&'src str) = dash line if line_start;
        skip spacing+ if line_start && followed_by(dash) -> goto(Section);
        #[priority(2)]
        skip mark spacing* if input_start && followed_by(dash) -> goto(Section);
        /// A section comment that is not in the first column.
        mode Section {
            #[lexgen(highlight = comment)]
            SectionComment(&'src str) = dash line -> goto(Main);
        }
        error "—" => "an em dash may only begin a section comment, first on its line";

        // Quoted text is first delimited, with any escapes; then the escapes are checked.
        let any_escape = "\\" (any | "\r\n");
        let part = re(r"[^\\\r\n]") | any_escape;
        let open_long = "\"\"\"" ('"'{0,2} (re(r#"[^"\\]"#) | any_escape))*;
        let open_double = '"' (part - '"')*;
        let open_single = "'" (part - "'")*;
        let open_left_double = "“" (part - "”")*;
        let open_left_single = "‘" (part - "’")*;
        let open_raw = re("`[^`\r\n]*");
        let escaped = open_long "\"\"\"" | open_double '"' | open_single "'"
            | open_left_double "”" | open_left_single "’";

        let hex = re("[0-9a-fA-F]");
        let scalar = hex{4} - re("[dD][89a-fA-F]..");
        let escape = re(r#"\\[ntvbrfa\\?'"]"#) | "\\" end_of_line
            | r"\x" hex{2}
            | r"\u" scalar
            | r"\U" ("0000" scalar | re("000[1-9a-fA-F]|0010") hex{4});
        let well_escaped = (any - "\\" | escape)*;
        let quoted = escaped & well_escaped | open_raw "`";

        /// A quoted literal with its quotes; see [`string_value`].
        String(&'src str) = quoted if !followed_by(re("[0-9A-Za-z_\"'`“‘]"));
        error word? quoted word? | (quoted & open_long "\"\"\"") '"'
            => "a quoted literal must not touch an identifier, a number or another literal";
        #[lexgen(greedy)]
        error escaped - quoted & (well_escaped as valid) any* => |lex| {
            lex.blame(fault(lex.text(), valid.len()));
            "a quoted literal holds an invalid escape"
        };
        error open_raw
            | (open_long '"'{0,2} | open_double | open_single | open_left_double | open_left_single) "\\"?
            => "unterminated quoted literal";
        error "”" | "’" => "a closing quote with no opening quote";
    }
}
