lexgen_runtime::lexer! {
    #[lexgen(kind_attr(derive(Default)), mode_attr(derive(Ord)), greedy)]
    enum Token {
        let digit = re("[0-9]");
        Missing { amount: u8, unit: char } = "a" (digit as amount) (any as units);
        Few(u8, u8) = "b" (digit as first);
        Many(u8, u8) = "c" (digit as first) (digit as second) (digit as third);
        Absent { amount: u8 } = "d" (digit as amount)?;
        Second(u8, u8) = "e" (digit as first) (digit as second)?;
        Only(u8) = "f" (digit as first)?;
        Differs { a: u8 } = "g" (digit as a);
        Differs { b: u8 } = "h" (digit as b);
        Bare {} = "i";
        Untyped { a } = "j";
        Short(u8, u8) = "k" => |_| 1;
    }
}

fn main() {}
