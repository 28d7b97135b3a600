lexgen_runtime::lexer! {
    enum Token {
        Behind = re("(?<![a-z])#");
        Boundary = re(r"\bcat");
        Subpattern = re("(?&name)");
        mode CatchAll {
            Unknown = any;
            Word = re("[a-z]+");
            Number = re("[0-9]+");
            Space = " "+;
        }
        mode Folding {
            Select = re("(?i)select");
            Word = re("[a-zA-Z_]+");
        }
        mode Digits {
            Number = re(r"\d+");
            Other = re(r"[^\x00-\x7F]+");
        }
        Enter = "1" -> push(CatchAll);
        Enter = "2" -> push(Folding);
        Enter = "3" -> push(Digits);
    }
}

fn main() {}
