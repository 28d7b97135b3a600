lexgen_runtime::lexer! {
    enum Token {
        Name = re("[a-z]+");
        Number = re("[0-9]+");
        Unknown = "a!" if after(Nmae);
        Spaced = "b!" if after(skip);
        Literal = "c!" if after("if");
        Divide = "/" if after(Name | Number);
        Slash = "/" if !after(Name);
        Never = "!" if after(Name) && after(Number);
        #[lexgen(fallback)]
        Letter = re("[a-z]");
    }
}

fn main() {}
