//! What is done with the tokens.

/// How each side spells the steps that the callers take.
pub const PRELUDES: [&str; 2] = [
    "type Lexer<'s> = lexgen_runtime::Lexer<'s, Tok<'s>, State>;
    type Peekable<'s> = Lexer<'s>;
    macro_rules! next { ($lexer:expr) => { $lexer.next().and_then(Result::ok) } }
    macro_rules! tokens { ($text:expr) => { Token::lexer($text).map_while(Result::ok) } }
    macro_rules! advance { ($lexer:expr, $by:expr) => { assert!($lexer.seek($lexer.offset() + $by)) } }
    macro_rules! peekable { ($text:expr) => { Token::lexer($text) } }
    macro_rules! take { ($lexer:expr) => { next!($lexer) } }
    macro_rules! peek { ($lexer:expr) => { match $lexer.peek() { Some(Ok((it, _))) => Some(it), _ => None } } }",
    "use logos::Logos;
    type Lexer<'s> = logos::Lexer<'s, Tok<'s>>;
    type Peekable<'s> = std::iter::Peekable<logos::SpannedIter<'s, Tok<'s>>>;
    macro_rules! next { ($lexer:expr) => { $lexer.next().and_then(Result::ok).map(|it| (it, $lexer.span())) } }
    macro_rules! tokens { ($text:expr) => { Token::lexer($text).spanned().map_while(|(it, span)| Some((it.ok()?, span))) } }
    macro_rules! advance { ($lexer:expr, $by:expr) => { $lexer.bump($by) } }
    macro_rules! peekable { ($text:expr) => { Token::lexer($text).spanned().peekable() } }
    macro_rules! take { ($lexer:expr) => { $lexer.next().and_then(|(it, span)| Some((it.ok()?, span))) } }
    macro_rules! peek { ($lexer:expr) => { match $lexer.peek() { Some((Ok(it), _)) => Some(it), _ => None } } }",
];

pub const SUM: &str = "pub fn run(text: &str, _: bool) -> u64 {
    let mut sum = 0_usize;
    for (token, span) in tokens!(text) {
        sum = sum.wrapping_add((token as usize ^ span.start) + span.end);
    }
    sum as u64
}";

pub const COLLECT: &str = "pub fn run(text: &str, verify: bool) -> u64 {
    digest(0, &tokens!(text).collect::<Vec<_>>(), verify)
}";

pub const STORE: &str = "pub fn run(text: &str, verify: bool) -> u64 {
    let (mut lexer, mut store) = (Token::lexer(text), Store::new(verify));
    while let Some(token) = next!(lexer) {
        store.put(token);
    }
    store.finish()
}";

/// For inputs so short that allocating a store would be most of the time.
pub const DROP: &str = "pub fn run(text: &str, verify: bool) -> u64 {
    let mut sum = 0;
    for token in tokens!(text) {
        sum = if verify { digest(sum, &[token], true) } else { black_box(token); sum };
    }
    sum
}";

pub const WRAP: &str = "#[inline(never)]
fn triple<'s>(lexer: &mut Lexer<'s>) -> Option<(usize, Tok<'s>, usize)> {
    next!(lexer).map(|(token, span)| (span.start, token, span.end))
}
pub fn run(text: &str, verify: bool) -> u64 {
    let (mut lexer, mut store) = (Token::lexer(text), Store::new(verify));
    while let Some(token) = triple(&mut lexer) {
        store.put(token);
    }
    store.finish()
}";

/// Recursive descent over statements, brackets and operands.
pub const PARSE: &str = "type Out<'s> = Store<(Tok<'s>, Span)>;
fn group<'s>(lexer: &mut Peekable<'s>, out: &mut Out<'s>, depth: u32) {
    take!(lexer);
    while let Some(token) = peek!(lexer) {
        match token {
            Token::Close => return drop(take!(lexer)),
            Token::Semicolon => return,
            _ => operand(lexer, out, depth + 1),
        }
    }
}
fn operand<'s>(lexer: &mut Peekable<'s>, out: &mut Out<'s>, depth: u32) {
    match peek!(lexer) {
        Some(Token::Open) if depth < 50 => group(lexer, out, depth),
        Some(Token::Name(_)) => {
            take!(lexer).into_iter().for_each(|name| out.put(name));
            if depth < 50 && matches!(peek!(lexer), Some(Token::Open)) {
                group(lexer, out, depth);
            }
        }
        _ => take!(lexer).into_iter().for_each(|other| out.put(other)),
    }
}
pub fn run(text: &str, verify: bool) -> u64 {
    let (mut lexer, mut out) = (peekable!(text), Store::new(verify));
    while let Some(token) = peek!(lexer) {
        match token {
            Token::Semicolon => drop(take!(lexer)),
            _ => operand(&mut lexer, &mut out, 0),
        }
    }
    out.finish()
}";

pub const PIECES: &str = "pub fn run(text: &str, verify: bool) -> u64 {
    let mut store = Store::new(verify);
    for (piece, span) in Token::lexer(text).with_skipped() {
        store.put(match piece {
            lexgen_runtime::Piece::Token(token) => (token, span),
            lexgen_runtime::Piece::Skipped => (Token::Trivia, span),
            lexgen_runtime::Piece::Error(_) => break,
        });
    }
    store.finish()
}";

pub const MORPH: &str = "pub fn run(text: &str, verify: bool) -> u64 {
    let (mut lexer, mut store) = (Token::lexer(text), Store::new(verify));
    while let Some((token, span)) = next!(lexer) {
        let opens = matches!(token, Token::Quote);
        store.put((token, span));
        if opens {
            let mut inner = lexer.morph::<Part>();
            while let Some((part, span)) = next!(inner) {
                match part {
                    Part::Text => store.put((Token::Text, span)),
                    Part::Escape => store.put((Token::Escape, span)),
                    Part::Quote => { store.put((Token::Quote, span)); break }
                }
            }
            lexer = inner.morph();
        }
    }
    store.finish()
}";

pub const SEEK: &str = "pub fn run(text: &str, verify: bool) -> u64 {
    let (mut lexer, mut store) = (Token::lexer(text), Store::new(verify));
    while let Some((token, span)) = next!(lexer) {
        if matches!(token, Token::Quote) {
            let len = string_length(lexer.remainder()).unwrap_or(0);
            advance!(lexer, len);
        }
        store.put((token, span));
    }
    store.finish()
}";

pub const CLONE: &str = "pub fn run(text: &str, verify: bool) -> u64 {
    let (mut lexer, mut store) = (Token::lexer(text), Store::new(verify));
    while let Some((token, span)) = next!(lexer) {
        if matches!(token, Token::Name) {
            black_box(&lexer.clone());
        }
        store.put((token, span));
    }
    store.finish()
}";
