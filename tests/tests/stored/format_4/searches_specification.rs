lexgen_runtime::lexer! {
    #[derive(Debug, PartialEq)]
    pub enum Token<'src> {
        skip " ";
        #[lexgen(radix = 16, ignore = "_")]
        Hex(u8, Option<char>) = "#" (re("[0-9a-f_]+") as digits) ("h" as unit)?;
        #[lexgen(ignore = "_")]
        #[lexgen(allow(wrong_value))]
        Float(f32) = re("[0-9][0-9_.]*");
        Stop = "\n" if after(Hex | Float);
        Line(&'src str) = "%" (up_to("\r\n") as text);
        Open = "\r\n" -> goto(Main);
        Sql = between("'", "'", escape = "'", unterminated = "open");
        Heredoc(&'src str) = between(
            "<" (re("[a-z]") as tag),
            " "* nocase(tag) ";"? | eof if line_start && !followed_by("!"),
            escape = "\\",
            body = text,
        );
    }
}
