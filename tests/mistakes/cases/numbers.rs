lexgen_runtime::lexer! {
    #[lexgen(radix = 16)]
    enum Options {
        #[lexgen(radix = 37)]
        Large(u8) = "a";
        #[lexgen(radix = 16)]
        Acts(u8) = "b" => |_| 0;
        #[lexgen(ignore = "_")]
        Unit = "c";
        #[lexgen(ignore = '_')]
        Character(u8) = "d";
        #[lexgen(display = "a space")]
        skip " ";
    }
}

lexgen_runtime::lexer! {
    enum Types<'src> {
        #[lexgen(radix = 16)]
        Float(f64) = "a";
        #[lexgen(ignore = "_")]
        Text(&'src str) = "b";
        #[lexgen(radix = 8)]
        Pair(&'src str, char) = ("c" as first) ("d" as second);
    }
}

fn main() {}
