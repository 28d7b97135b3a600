lexgen_runtime::lexer! {
    /// A little of everything that format 2 holds.
    #[derive(Debug, Clone, PartialEq)]
    #[lexgen(kind = Kind)]
    pub enum Token<'src> {
        type State = u32;

        let name = re("[A-Za-zé_][A-Za-z0-9é_]*");

        /// It has no rule.
        Declared;
        skip "\u{FEFF}" if input_start;
        skip re("[ \n]+");
        skip nested("/*", "*/") => |lex| *lex.state += 1;
        Let = "let";
        Select = nocase("select");
        Long = "a_rather_long_keyword";
        /// A name.
        #[lexgen(describe = "a name")]
        Name(&'src str) = name;
        /// A number.
        Number(f64) = re(r"[0-9]{1,9}(\.[0-9]+)?");
        Range = "..";
        skip "{" until("-}");
        /// A mode far from the first.
        Enter = "^" -> push(Far);
        /// What is between the signs.
        Pair(&'src str) = "<"+ (re("[a-z]+") as inside) ">"+;
        /// What comes after the sign.
        Unit(Option<u8>) = "%" (re("[0-9]") as digit)?;
        /// A string.
        Text = between("'", "'", escape = "\\");
        Heading = "#" if line_start;
        Sharp = "#" if preceded_by(re("[A-G]"));
        Call = "@" if followed_by(" "* "(");
        choose "!!" => |lex| lex.keep(1).map(|_| Token::Declared);
        Bang = "!";
        /// The comments so far.
        #[lexgen(local)]
        Count(u32) = "$" => |lex| *lex.state;
        /// The rest of a statement.
        Raw(&'src str) = "`" =>? |lex| lex.consume_through(";").ok_or("no end");
        Open = "(" -> push(Inner);
        error "?" => "what";
        /// The end.
        End = eof;

        /// Inside brackets.
        mode Inner: Main {
            Close = ")" -> pop;
            Dots = "..";
        }
        /// Bytes that are all tokens.
        mode Signs { Bang = "!"; Open = "("; Close = ")"; skip " "; }
        /// One more, to make the next the fifth.
        mode Near: Signs { Dots = ".."; }
        /// One whose scanner is behind a call.
        mode Far: Near { Enter = "^" -> pop; }
    }
}

lexgen_runtime::lexer! {
    /// Names from bytes.
    #[derive(Debug, PartialEq)]
    pub enum ByteToken<'src> {
        type Input = [u8];

        skip " ";
        /// A word, which must be UTF-8.
        Word(&'src str) = (any - " ")+;
    }
}
