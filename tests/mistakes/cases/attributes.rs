lexgen_runtime::lexer! {
    enum Token {
        #[cfg(unix)]
        Unix = "u";
        #[priority(high)]
        High = "h";
        #[inline]
        skip " ";
        type Input = String;
        type Output = u8;
    }
}

fn main() {}
