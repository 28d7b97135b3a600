lexgen_runtime::lexer! {
    enum Token {
        Note = re("(?s)<#.*?#>");
        Swapped = re("(?U)a+");
        Start = re("^b");
        End = re("c$");
        Word = re(r"d\b");
        Named = re("(?<year>[0-9]+)");
        Ahead = re("e(?=f)");
        Open = re("g[h-");
        Class = re(r"é\p{Klingon}");
        Half = re(r"(?-u)\xC3");
        Bytes = b"\xFF";
        Many = re("i{99999}");
    }
}

fn main() {}
