lexgen_runtime::lexer! {
    /// Uses every table of the format.
    #[derive(Debug, PartialEq)]
    pub enum Token<'src> {
        let name = re("[A-Za-z_\u{E0}-\u{FF}][A-Za-z0-9_]*");
        skip "\u{FEFF}" if input_start;
        skip re(r"\s+");
        skip nested("/*", "*/");
        Let = "let";
        Select = nocase("select");
        Long = "a_rather_long_keyword";
        Name(&'src str) = name;
        Call = re("[a-z]") if followed_by(" "* "(");
        Number(f64) = re(r"[0-9]+(\.[0-9]+)?");
        Arrow = re("=+>");
        Equals = "="; Open = "("; Close = ")"; Comma = ","; Range = "..";
        Heading = "#" if line_start;
        Quote = '"' -> push(Quoted);
        error "?" => "what";
        End = eof;
        mode Quoted {
            Text = re("[^\"]+") => |lex| assert_eq!(lex.depth(), 1);
            Quote = '"' -> pop;
        }
    }
}
