lexgen_runtime::lexer! {
    enum Token {
        skip " ";
        Name = re("[a-z]+");
        mode Digits { Decimal = re("[0-9_]+"); }
        mode Words { Word = re("[a-z_]+"); }
        #[external]
        mode Both: Digits, Words {}
        #[external]
        mode Less: Main - Decimal - error { Decimal = "1"; }
        #[external]
        mode Nothing: Digits - Decimal - skip {}
        #[external]
        mode Early: Main - Name, Digits {}
    }
}

lexgen_runtime::lexer! {
    enum Exposed {
        #[priority(1)]
        Zero = "0";
        Decimal = re("[0-9]");
        Letter = re("[0a-z]");
        #[external]
        mode Inner: Main - Zero {}
    }
}

lexgen_runtime::lexer! {
    enum Unordered {
        mode Main: Calls, Hex {}
        mode Base { Face = "face"; }
        mode Calls: Base { #[priority(-1)] Call = re("[a-z]+") if followed_by("("); }
        mode Hex { Hex = re("[a-f]+"); }
    }
}

fn main() {}
