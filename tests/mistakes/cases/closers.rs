lexgen_runtime::lexer! {
    enum Token {
        Unknown = between("a" ("="* as level), "]" levle);
        Optional = between("b", re("[0-9]*"));
        Repeat = between("c" ("="* as level), level+);
        Empty = between("d" ("="* as level), level);
        Nothing = between("e", "");
        Nests = nested("f" ("="* as level), "]" level);
        End = between("g" eof, "]");
        Same = between("h" ("="* as text), "]", body = text);
        Twice = between("i", "]", body = a, body = b);
        Unsure = between("j" ("="* as level) "="*, "]" level);
        Always = between("k"*, "]");
    }
}

fn main() {}
