lexgen_runtime::lexer! {
    #[lexgen(kind = "Kind")]
    enum Token {
        Twice;
        Twice;
        Number(u8);
        Number(u16) = "1";
        choose "c";
        #[lexgen(local)]
        let pattern = "p";
        #[lexgen(describe = 7)]
        Described = "d";
        #[cfg(and(a, b))]
        Odd = "o";
    }
}

fn main() {}
