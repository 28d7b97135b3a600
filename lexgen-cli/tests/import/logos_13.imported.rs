//! Rules whose winners depend on how logos 0.13 ranks them.

lexgen_runtime::lexer! {
    #[derive(Debug, PartialEq)]
    pub enum Token {
        Sign = re(r"\+|-");
        Operator = re("[+*/-]");
        Register = re("[x][0-9]");
        #[priority(1)]
        First = re("[a-z]1");
        Or = nocase("or");
        #[priority(1)]
        Pair = re("o[a-z]");
        Key = re(r"%[kK]\s\d+");
    }
}
