//! What is done with the tokens.

/// How each side spells the steps that the callers take. An error becomes the variant `Error`.
pub const PRELUDES: [&str; 2] = [
    "type Lexer<'s> = lexgen_runtime::Lexer<'s, Tok<'s>, State>;
    type Peekable<'s> = Lexer<'s>;
    macro_rules! handle { ($enum:ident) => { |item| match item { Ok(it) => it, Err(error) => ($enum::Error, error.span()) } } }
    macro_rules! next { ($lexer:expr, $enum:ident) => { $lexer.next().map(handle!($enum)) }; ($lexer:expr) => { next!($lexer, Token) } }
    macro_rules! tokens { ($text:expr) => { Token::lexer($text).map(handle!(Token)) } }
    macro_rules! results { ($text:expr) => { Token::lexer($text).map(|item| match item {
        Ok((token, span)) => (Ok(token), span),
        Err(error) => (Err(()), error.span()),
    }) } }
    macro_rules! advance { ($lexer:expr, $by:expr) => { assert!($lexer.seek($lexer.offset() + $by)) } }
    macro_rules! peekable { ($text:expr) => { Token::lexer($text) } }
    macro_rules! take { ($lexer:expr) => { next!($lexer) } }
    macro_rules! peek { ($lexer:expr) => { $lexer.peek().map(|item| item.as_ref().map_or(&Token::Error, |it| &it.0)) } }",
    "use logos::Logos;
    type Lexer<'s> = logos::Lexer<'s, Tok<'s>>;
    type Peekable<'s> = std::iter::Peekable<logos::SpannedIter<'s, Tok<'s>>>;
    macro_rules! handle { () => { |(item, span)| (item.unwrap_or(Token::Error), span) } }
    macro_rules! next { ($lexer:expr, $enum:ident) => { $lexer.next().map(|it| (it.unwrap_or($enum::Error), $lexer.span())) }; ($lexer:expr) => { next!($lexer, Token) } }
    macro_rules! tokens { ($text:expr) => { Token::lexer($text).spanned().map(handle!()) } }
    macro_rules! results { ($text:expr) => { Token::lexer($text).spanned() } }
    macro_rules! advance { ($lexer:expr, $by:expr) => { $lexer.bump($by) } }
    macro_rules! peekable { ($text:expr) => { Token::lexer($text).spanned().peekable() } }
    macro_rules! take { ($lexer:expr) => { $lexer.next().map(handle!()) } }
    macro_rules! peek { ($lexer:expr) => { $lexer.peek().map(|(item, _)| item.as_ref().unwrap_or(&Token::Error)) } }",
];

pub const SUM: &str = "pub fn run(text: &str, _: bool) -> u64 {
    let (mut lexer, mut sum) = (Token::lexer(text), 0_usize);
    each!((token, span) in next!(lexer) => {
        sum = sum.wrapping_add((token as usize ^ span.start) + span.end);
    });
    sum as u64
}";

/// Has one call of `next`, and keeps nothing.
pub const GLANCE: &str = "pub fn run(text: &str, verify: bool) -> u64 {
    if verify {
        return digest(0, &tokens!(text).collect::<Vec<_>>(), true);
    }
    let mut lexer = Token::lexer(text);
    while let Some((token, _)) = next!(lexer) {
        black_box(token);
    }
    0
}";

/// `collect` itself calls `next` from two places.
pub const COLLECT: &str = "pub fn run(text: &str, verify: bool) -> u64 {
    digest(0, &tokens!(text).collect::<Vec<_>>(), verify)
}";

pub const STORE: &str = "pub fn run(text: &str, verify: bool) -> u64 {
    let (mut lexer, mut store) = (Token::lexer(text), Store::new(verify));
    each!(token in next!(lexer) => { store.put(token); });
    store.finish()
}";

/// For inputs so short that allocating a store would be most of the time.
pub const DROP: &str = "pub fn run(text: &str, verify: bool) -> u64 {
    let (mut lexer, mut sum) = (Token::lexer(text), 0);
    each!(token in next!(lexer) => {
        sum = if verify { digest(sum, &[token], true) } else { black_box(token); sum };
    });
    sum
}";

pub const WRAP: &str = "#[inline(never)]
fn triple<'s>(lexer: &mut Lexer<'s>) -> Option<(usize, Tok<'s>, usize)> {
    next!(lexer).map(|(token, span)| (span.start, token, span.end))
}
pub fn run(text: &str, verify: bool) -> u64 {
    let (mut lexer, mut store) = (Token::lexer(text), Store::new(verify));
    next!(lexer).into_iter().for_each(|(token, span)| store.put((span.start, token, span.end)));
    each!(token in triple(&mut lexer) => { store.put(token); });
    store.finish()
}";

/// Holds each item back until the next has come, as a formatter does to see what lies between them.
pub const REWRAP: &str = "pub fn run(text: &str, verify: bool) -> u64 {
    let (mut items, mut store) = (results!(text), Store::new(verify));
    let Some(mut current) = items.next() else { return 0 };
    for following in items {
        store.put((current.0, current.1, following.1.start));
        current = following;
    }
    store.put((current.0, current.1, text.len()));
    store.finish()
}";

/// The vectors are kept from one input to the next, as a parser that lexes first keeps them.
pub const COLUMNS: &str = "pub fn run(text: &str, verify: bool) -> u64 {
    thread_local!(static KEPT: std::cell::Cell<(Vec<Token>, Vec<[u32; 2]>)> = Default::default());
    let (mut lexer, (mut kinds, mut spans)) = (Token::lexer(text), KEPT.take());
    kinds.clear();
    spans.clear();
    each!((token, span) in next!(lexer) => {
        kinds.push(token);
        spans.push([span.start as u32, span.end as u32]);
    });
    let result = digest(digest(0, &kinds, verify), &spans, verify);
    KEPT.set((kinds, spans));
    result
}";

/// Recursive descent that never peeks, so that each of its functions calls `next`.
pub const DESCEND: &str = "type Out<'s> = Store<(Tok<'s>, Span)>;
fn group<'s>(lexer: &mut Lexer<'s>, out: &mut Out<'s>, depth: u32) {
    while let Some(token) = next!(lexer) {
        match token.0 {
            Token::Close | Token::Semicolon => return,
            Token::Open if depth < 50 => group(lexer, out, depth + 1),
            _ => out.put(token),
        }
    }
}
fn statement<'s>(lexer: &mut Lexer<'s>, out: &mut Out<'s>) {
    while let Some(token) = next!(lexer) {
        match token.0 {
            Token::Semicolon => return,
            Token::Open => group(lexer, out, 0),
            Token::Error => drop(next!(lexer)),
            _ => out.put(token),
        }
    }
}
pub fn run(text: &str, verify: bool) -> u64 {
    let (mut lexer, mut out) = (Token::lexer(text), Store::new(verify));
    while let Some(first) = next!(lexer) {
        out.put(first);
        statement(&mut lexer, &mut out);
    }
    out.finish()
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
        Some(Token::Name { .. }) => {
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
    let (mut pieces, mut store) = (Token::lexer(text).with_skipped(), Store::new(verify));
    each!((piece, span) in pieces.next() => {
        store.put(match piece {
            lexgen_runtime::Piece::Token(token) => (token, span),
            lexgen_runtime::Piece::Skipped => (Token::Trivia, span),
            lexgen_runtime::Piece::Error(_) => (Token::Error, span),
        });
    });
    store.finish()
}";

pub const MORPH: &str = "pub fn run(text: &str, verify: bool) -> u64 {
    let (mut lexer, mut store) = (Token::lexer(text), Store::new(verify));
    each!((token, span) in next!(lexer) => {
        let opens = matches!(token, Token::Quote);
        store.put((token, span));
        if opens {
            let mut inner = lexer.morph::<Part>();
            loop {
                match next!(inner, Part) {
                    Some((Part::Text, span)) => store.put((Token::Text, span)),
                    Some((Part::Escape, span)) => store.put((Token::Escape, span)),
                    Some((Part::Error, span)) => store.put((Token::Error, span)),
                    Some((Part::Quote, span)) => break store.put((Token::Quote, span)),
                    None => break store.put((Token::Error, text.len()..text.len())),
                }
            }
            lexer = inner.morph();
        }
    });
    store.finish()
}";

pub const SEEK: &str = "pub fn run(text: &str, verify: bool) -> u64 {
    let (mut lexer, mut store) = (Token::lexer(text), Store::new(verify));
    each!((token, span) in next!(lexer) => {
        if matches!(token, Token::Quote) {
            let len = string_length(lexer.remainder()).unwrap_or(0);
            advance!(lexer, len);
        }
        store.put((token, span));
    });
    store.finish()
}";

pub const CLONE: &str = "pub fn run(text: &str, verify: bool) -> u64 {
    let (mut lexer, mut store) = (Token::lexer(text), Store::new(verify));
    each!((token, span) in next!(lexer) => {
        if matches!(token, Token::Name { .. }) {
            black_box(&lexer.clone());
        }
        store.put((token, span));
    });
    store.finish()
}";

/// Tells a call from a plain name by the token after it.
pub const CLONE_TO_PEEK: &str = "pub fn run(text: &str, verify: bool) -> u64 {
    let (mut lexer, mut store) = (Token::lexer(text), Store::new(verify));
    each!((token, span) in next!(lexer) => {
        let is_call = matches!(token, Token::Name { .. }) && {
            let mut ahead = lexer.clone();
            matches!(next!(ahead), Some((Token::Open, _)))
        };
        store.put((token, span, is_call));
    });
    store.finish()
}";
