//! Rules whose winners depend on how logos 0.15 ranks them.

lexgen_runtime::lexer! {
    #[derive(Debug, PartialEq)]
    pub enum Token {
        Accents = re("(?i)éé");
        #[priority(1)]
        Pair = re("é[a-zé]");
        Key = re(r"%[kK]\s\d+");
        Mixed = re("[xX]é");
    }
}
