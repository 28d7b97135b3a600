//! Names that look like logos's and are not, values that look like wrappers, and comments.

use lexgen_runtime::Span;

pub type Result<T> = core::result::Result<T, ()>;

#[derive(Debug, PartialEq)]
pub struct Size(usize);

impl Size {
    fn of(text: &str) -> Self {
        Self(text.len())
    }
}

#[derive(Debug, PartialEq)]
pub enum Filter {
    Skip,
    Keep,
}

#[derive(Default)]
pub struct Counter {
    last: usize,
}

impl Counter {
    fn take(&mut self) -> Option<usize> {
        self.last += 1;
        (self.last < 3).then_some(self.last)
    }
}

lexgen_runtime::lexer! {
    #[derive(Debug, PartialEq)]
    pub enum Token {
        // Counts the stars.
        type State = Counter;
        type Error = ();

        // A digit.
        let digit = re("[0-9]"); // ASCII only

        skip " "; // spaces
        // logos ignores `ignore(...)` on a skip, as this does.
        skip "rem"; /* a remark */

        Size(Size) = re("s+") => |lex| Size::of(lex.text()); // the whole run
        Filter(Filter) = "f" => |_| Filter::Skip;
        // The second spelling.
        Filter(Filter) = "F" => |_| Filter::Keep; /* kept */
        Star(usize) = "*" =>? |lex| lex.state.take().ok_or(());
        Last(usize) = "#" => |lex| lex.state.last;
        Here(lexgen_runtime::Span) = "@" => |lex| lex.span();
        Maybe(Option<u8>) = "o" digit+ => |lex| lex.text()[1..].parse::<u8>().ok();
        Maybe(Option<u8>) = "O" digit+ =>? |lex| Some(lex.text()[1..].parse::<u8>().ok()).ok_or(());
        Odd;
        choose re("!+") =>? |lex| odd(lex).map(|it| it.map(|()| Token::Odd));
        Short(Span) = re("=+") =>? |lex| short(lex).map_err(drop);
        Hex = re(r"(?x)
        x       # the prefix
        [0-9]+  # the digits
    ");
        #[priority(1)]
        First = re("x1[a-z]*");
    }
}

fn odd(lex: &mut lexgen_runtime::Context<'_, '_, Token, Counter>) -> ::core::result::Result<Option<()>, ()> {
    match lex.text().len() {
        1 => Ok(Some(())),
        2 => Ok(None),
        _ => Err(()),
    }
}

fn short(lex: &mut lexgen_runtime::Context<'_, '_, Token, Counter>) -> Result<Span> {
    if lex.text().len() < 3 { Ok(lex.span()) } else { Err(()) }
}

lexgen_runtime::lexer! {
    #[derive(Debug, PartialEq)]
    pub enum Bytes {
        type Input = [u8];

        let letter = re(r"\w");

        Marked = re(r"(?-u)\xFF(?u:\w)");
    }
}
