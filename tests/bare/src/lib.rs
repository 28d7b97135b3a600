//! A lexer for a microcontroller or for bare WebAssembly. Without the feature `alloc`, it links only if
//! nothing needs an allocator.

#![no_std]

#[cfg(feature = "alloc")]
mod whole;

use lexgen_runtime::Stream;

lexgen_runtime::lexer! {
    #[derive(Clone, Copy)]
    #[lexgen(kind = Kind)]
    enum Token<'src> {
        skip re("[ \n]+") | re("//.*");
        skip between("/*", "*/");
        Let = "let";
        Name(&'src str) = re(r"[\p{L}_][\p{L}0-9_]*");
        Number(u32) = re("[0-9]+");
        Text(&'src str) = '"' (re(r#"[^"]*"#) as body) '"';
        Equals = "=";
        Semicolon = ";";
    }
}

const INPUT: &str = "let größe = 1200; /* a comment that is longer than one vector */ let name = \"text\";
    // another one
    let a_name_that_is_longer_than_one_vector = 34; letter ? let last = größe; let x = y; let z = 0;";

/// A number for each item: its kind, its start and its value, or for an error 0.
fn weigh(item: lexgen_runtime::Item<Token<'_>>) -> u32 {
    let Ok((token, span)) = item else { return 0 };
    let value = match token {
        Token::Name(text) | Token::Text(text) => text.len() as u32,
        Token::Number(value) => value,
        _ => 0,
    };
    1_000_000 + 1000 * token.kind() as u32 + span.start as u32 + value
}

/// The sum for the input, in memory.
#[unsafe(no_mangle)]
pub extern "C" fn in_memory() -> u32 {
    Token::lexer(core::hint::black_box(INPUT)).map(weigh).sum()
}

/// The same sum, through a fixed buffer.
#[unsafe(no_mangle)]
pub extern "C" fn streamed() -> u32 {
    let (mut buffer, mut rest, mut sum) = ([0; 128], INPUT.as_bytes(), 0);
    let mut stream = Stream::<Token<'_>>::with_buffer(&mut buffer, ());
    while !rest.is_empty() {
        rest = &rest[stream.push(rest)..];
        if rest.is_empty() {
            stream.finish();
        }
        while let Some(item) = stream.next_token() {
            sum += weigh(item);
        }
    }
    sum
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    #[cfg(target_arch = "wasm32")]
    core::arch::wasm32::unreachable();
    #[cfg(not(target_arch = "wasm32"))]
    loop {
        core::hint::spin_loop();
    }
}
