lexgen_runtime::lexer! {
    enum Token<'src, 'arena> {
        type State = &'arena str;
        Parts(&'arena [&'src str]) = "a" => |_| &[];
    }
}

fn stream(_: &mut impl lexgen_runtime::Streamable<&'static str>) {}

fn main() {
    stream(&mut Token::Parts(&[]));
}
