lexgen_runtime::lexer! {
    #[derive(Debug, PartialEq)]
    #[lexgen(kind = Kind)]
    pub enum Token<'src> {
        type State = u32;

        skip " "+;
        Let = "let";
        Name(&'src str) = re("[a-z]+");
        Size(u8, Option<&'src str>) = (re("[0-9]+") as amount) (re("[a-z]+") as unit)?;
        Long(crate::Length) = between("[" ("="* as level) "[", "]" level "]", body = text)
            => |_| crate::Length(level.len() + text.len());
        Open = "(" -> push(Inside) => |lex| *lex.state += 1;
        error "?" => "what";

        mode Inside: Main {
            Close = ")" -> pop;
        }
    }
}
