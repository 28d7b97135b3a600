//! Patterns of every kind, and priorities.

lexgen_runtime::lexer! {
    /// A token.
    #[derive(Debug, Clone, Copy, PartialEq)]
    #[repr(u8)]
    pub enum Token {
        let digit = re("[0-9]");
        let any_ = digit (re("_?") digit)*;

        skip re(r"[ \t]+");

        Newline = 3;
        Newline = "\n";

        // Words.
        Let = "let";
        Let = "var"; // or `var`
        From = nocase("from");
        #[priority(1)]
        Ask = re("(?i)ask");
        /// Anything else.
        Name = re("[a-zA-Z_][a-zA-Z0-9_]*");
        #[priority(-1)]
        Hash = re("[a-f0-9]+");
        Hidden;
        // The rule for "[a-c]+" is dropped: logos could never choose it.

        // Numbers.
        Integer = any_;
        Float = any_ "." any_? (re("e[+-]?") digit{1,2})?;
        Register = re("(?i)x(?:[0-9])");
        // logos takes the longest match of a lazy repeat, as this does. `until(...)` takes the
        // shortest.
        Comment = re(r"/\*.*\*/");
        Tag = re("#[a-z]+") if !followed_by(re("[0-9A-Za-z_]"));
        Stop = ";" if followed_by("\n" | eof);
        Stop = "." if followed_by(eof);
        Mark = re(r#"[;.#"]"#);
        #[cfg(test)]
        Equals = "=";
        #[cfg(not(test))]
        Assign = "=";
        Root;
    }
}

lexgen_runtime::lexer! {
    #[derive(Debug, PartialEq)]
    pub enum Packet<'a> {
        type Input = [u8];

        Start = b"\xFF\0";
        High(&'a [u8]) = re(r"(?-u)[\x80-\xFE]+");
        #[priority(1)]
        Word = re("é|[a-z]+");
    }
}
