lexgen_runtime::lexer! {
    /// Tokens of every sort.
    #[derive(Debug)]
    #[lexgen(kind = Kind)]
    pub enum Token<'src> {
        type State = u32;
        let name = re(r"\p{XID_Start}\p{XID_Continue}*");

        skip re("[ \t]+");
        skip "\n" => |lex| *lex.state += 1;
        skip nested("/*", "*/");
        Let = "let";
        Select = nocase("select");
        Open = "(" -> push(Inside);
        Count = "!" => |lex| *lex.state += 1;
        #[cfg(not(test))]
        Heading = "#" if line_start && !followed_by("#");
        /// A name.
        Name(&'src str) = name;
        /// A label.
        Label(&'src str) = "'" name;
        /// A tag.
        Tag(&'src str) = "@" name;
        /// A number, and perhaps its unit.
        Size(u8, Option<&'src str>) = (re("[0-9]+") as amount) ("px" as unit)?;
        /// A value that is not `Clone`.
        Long(Held<'src>) = between("[" ("="* as level) "[", "]" level "]", body = text) => |_| Held(text);
        /// A loop with two ways in.
        Tangle = re(r"%((ab)+c|b(ab)+d|(a|bb?c)*e)");
        /// A number in another base, with its unit.
        #[lexgen(radix = 16, ignore = "_")]
        Hex(Option<u8>, &'src str) = "&" (re("[0-9a-f_]+") as digits)? ("h" as unit) if after(Let | Name);
        /// A float.
        #[lexgen(ignore = "_")]
        Float(f64) = re(r"[0-9_]+\.[0-9_]+");
        /// The text before a marker.
        Line(&'src str) = "~" up_to("\r\n" | "-->");
        /// A closer that is a pattern.
        Heredoc(&'src str) =
            between("<<" (name as tag) "\n", " "* tag if line_start, body = text, unterminated = "no last line");
        choose "?" => |lex| (*lex.state > 0).then_some(Token::Let);
        error "$" => "a stray dollar";

        mode Inside: Main {
            Close = ")" -> pop;
            /// The end.
            End = eof;
        }
    }
}

lexgen_runtime::lexer! {
    #[lexgen(kind = PrivateKind)]
    enum Private {
        type Input = [u8];
        Only = "a";
    }
}

lexgen_runtime::lexer! {
    /// Tokens that hold nothing but text.
    #[derive(Debug, Clone, Copy)]
    pub enum Texts<'text> {
        A(&'text str) = "a";
        B(&'text str) = "b";
        C(&'text str) = "c";
    }
}
