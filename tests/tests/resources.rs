//! Scanning takes constant stack and no heap, and a stream's memory follows its longest token.

#![expect(unsafe_code, reason = "an allocator is unsafe to implement")]

use lexgen_examples::{
    c, crowbar, go, json, lua, mo, prolog, python, rust, squirrel, velosiraptor,
};
use lexgen_runtime::{Reader, Stream, lexer};
use lexgen_tests::{show, tokens};
use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::fmt::Debug;
use std::io::Read;
use std::sync::Mutex;

thread_local!(static ALLOCATED: Cell<usize> = const { Cell::new(0) });

struct Counting;

// SAFETY: it passes everything on to the system's allocator.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATED.set(ALLOCATED.get() + layout.size());
        // SAFETY: the caller's promise is the same.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        // SAFETY: the caller's promise is the same.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

/// The result, and the bytes allocated on the way.
fn counted<T>(work: impl FnOnce() -> T) -> (T, usize) {
    let before = ALLOCATED.get();
    (work(), ALLOCATED.get() - before)
}

/// Each lexer gets every language, so errors of all kinds come up.
const SAMPLES: &str = concat!(
    include_str!("../../examples/samples/sample.cro"),
    include_str!("../../examples/samples/sample.json"),
    include_str!("../../examples/samples/sample.nut"),
    include_str!("../../examples/samples/sample.pl"),
    include_str!("../../examples/samples/sample.mo"),
    include_str!("../../examples/samples/sample.py"),
    include_str!("../../examples/samples/sample.rs"),
);

fn count_all() -> [usize; 10] {
    [
        c::Token::lexer(SAMPLES).count(),
        crowbar::Token::lexer(SAMPLES).count(),
        json::Token::lexer(SAMPLES).count(),
        mo::lexer(SAMPLES).count(),
        prolog::Token::lexer(SAMPLES).count(),
        python::Token::lexer(SAMPLES).count(),
        rust::Token::lexer(SAMPLES).count(),
        squirrel::Token::lexer(SAMPLES.as_bytes()).count(),
        velosiraptor::Token::lexer(SAMPLES).count(),
        go::Token::lexer(SAMPLES).count(),
    ]
}

#[test]
fn scanning_never_allocates() {
    assert_eq!(counted(|| vec![0_u8; 9]).1, 9);
    let (counts, allocated) = counted(count_all);
    assert!(counts.iter().all(|&count| count > 100));
    assert_eq!(allocated, 0);
}

#[test]
fn a_captured_closer_of_any_length_needs_no_memory() {
    let level = "=".repeat(100_000);
    let input = format!(
        "{}[{level}[ ]{level}=] ]{level}]",
        include_str!("../../examples/samples/sample.lua")
    );
    let last = move || {
        let (last, allocated) = counted(|| lua::Token::lexer(input.as_bytes()).last());
        (
            matches!(last, Some(Ok((lua::Token::LongString(text), _))) if text.len() == 100_005),
            allocated,
        )
    };
    assert_eq!(on_a_small_stack(last), (true, 0));
}

#[test]
fn searches_and_conversions_need_no_memory() {
    lexer! {
        #[derive(PartialEq)]
        enum Token<'src> {
            skip " ";
            #[lexgen(radix = 16, ignore = "_")]
            Integer(u64) = "0x" (re("[0-9a-f_]+") as digits);
            #[lexgen(ignore = "_")]
            Float(f64) = re(r"[0-9_]+\.[0-9_]+") if after(Integer);
            Quoted(std::borrow::Cow<'src, str>) = between('"', '"', escape = '\\', body = text)
                =>? |lex| lex.unescape(text, &lexgen_runtime::Escapes::JSON);
            Heredoc(&'src str) = between("<<" (re("[a-z]+") as tag) "\n", " "* nocase(tag) if line_start, body = text);
            Line(&'src str) = "#" up_to("\r\n" | "\n");
        }
    }
    let (tag, digits) = ("end".repeat(10_000), "1_".repeat(10_000));
    let input = format!("0xff_ff 0.{digits} \"plain\" <<{tag}\n {tag} # rest");
    let count = move || counted(|| Token::lexer(&input).map(Result::unwrap).count());
    assert_eq!(on_a_small_stack(count), (5, 0));
}

/// All threads share the spare windows of the lanes, so the tests that use one take turns.
static LANES: Mutex<()> = Mutex::new(());

#[test]
fn the_lanes_allocate_a_fixed_amount_once() {
    let _turn = LANES.lock();
    tokens! {
        type State = [usize; 2];
        skip " "; If = "if"; Name = re("[a-z]+");
        // This runs while the lexer holds the only window.
        skip "!" => |lex| *lex.state = std::thread::spawn(twice).join().unwrap();
    }
    fn twice() -> [usize; 2] {
        let input = "if a ".repeat(440);
        let mut tokens = Token::lexer(&"a ".repeat(900)).tokens();
        let mut fill = || counted(|| Token::lexer(&input).fill(&mut tokens)).1;
        [fill(), fill()]
    }
    let input = "if a ".repeat(100_000);
    let mut tokens = Token::lexer(&input).tokens();
    assert_eq!((tokens.len(), size_of_val(tokens.as_slice())), (200_000, 200_000));
    assert_eq!(counted(|| Token::lexer(&input).fill(&mut tokens)).1, 0);
    assert_eq!(counted(|| Token::lexer(&input).buffered().count()).1, 0);

    // Another thread shares the table, and needs only a window.
    let input = format!("{input}!{input}");
    let mut lexer = Token::lexer(&input);
    lexer.fill(&mut tokens);
    let [first, second] = lexer.into_state();
    assert!((1..=52 * 1024).contains(&first), "{first} bytes");
    assert_eq!(second, 0);
}

#[test]
fn a_fill_that_fits_allocates_nothing() {
    let _turn = LANES.lock();
    tokens! { skip " "; A = "a"; }
    Token::lexer(&"a ".repeat(4096)).tokens();
    for count in 4080..=4096 {
        let mut tokens = Token::lexer(&format!("a{:40}", "").repeat(4096)).tokens();
        let dense = "a ".repeat(count);
        assert_eq!(counted(|| Token::lexer(&dense).fill(&mut tokens)).1, 0, "{count} tokens");
    }
}

#[test]
fn the_lanes_fit_a_small_stack() {
    let _turn = LANES.lock();
    let input = SAMPLES.repeat(3);
    let expected = rust::Token::lexer(&input).flatten().count();
    assert_eq!(on_a_small_stack(move || rust::Token::lexer(&input).tokens().len()), expected);
}

#[test]
fn a_stream_with_a_fixed_buffer_never_allocates() {
    let stream_all = || {
        let mut buffer = [0; 256];
        let (mut stream, mut rest, mut count) =
            (Stream::<json::Token>::with_buffer(&mut buffer, ()), SAMPLES.as_bytes(), 0);
        while !rest.is_empty() {
            rest = &rest[stream.push(rest)..];
            if rest.is_empty() {
                stream.finish();
            }
            count += std::iter::from_fn(|| stream.next_token().map(drop)).count();
        }
        count
    };
    assert_eq!(counted(stream_all), (json::Token::lexer(SAMPLES).count(), 0));
}

#[test]
fn only_skips_with_actions_take_room_for_a_dropped_peek() {
    lexer! { enum Plain { skip " "; A = "a" -> push(Main); } }
    lexer! { enum Counting { skip " " => |_| (); A = "a" -> push(Main); } }
    let (plain, counting) = (size_of_val(&Plain::lexer("")), size_of_val(&Counting::lexer("")));
    assert!(
        plain <= 256 && plain + 100 < counting && counting <= 512,
        "{plain} and {counting} bytes"
    );
}

#[test]
fn a_reader_keeps_only_what_it_needs() {
    tokens! { Line = re(".*\n"); }
    let line = format!("{}\n", "x".repeat(9_999));
    let lines = line.repeat(800);
    let (count, allocated) = counted(|| {
        let mut reader = Reader::<Token, _>::new(lines.as_bytes().chain(line.as_bytes()));
        std::iter::from_fn(|| reader.next_token()).map(Result::unwrap).count()
    });
    assert_eq!(count, 801);
    assert!(allocated < 500_000, "{allocated} bytes for 8 MB of input");
}

/// Runs the work in both sorts of build.
fn on_a_small_stack<T: Send + PartialEq + Debug>(work: impl Fn() -> T + Sync) -> T {
    let [unoptimised, optimised] = [false, true].map(|is_optimised| {
        std::thread::scope(|scope| {
            let thread =
                std::thread::Builder::new().stack_size(64 * 1024).spawn_scoped(scope, || {
                    lexgen_runtime::__AS_IF_OPTIMISED.set(is_optimised);
                    work()
                });
            thread.unwrap().join().unwrap()
        })
    });
    assert_eq!(unoptimised, optimised);
    optimised
}

#[test]
fn one_long_token_fits_a_small_stack() {
    tokens! { Cell = re(r"\[[^\]~]*(~.[^\]~]*)*\]"); }
    let input = format!("[{}]", "é~]".repeat(500_000));
    assert_eq!(on_a_small_stack(move || show(Token::lexer(&input))), "Cell 0..2000002");
}

#[test]
fn many_skips_fit_a_small_stack() {
    tokens! { skip re("!.*\n"); Stop = "stop"; }
    let input = "!x\n".repeat(1_000_000) + "stop";
    assert_eq!(on_a_small_stack(move || show(Token::lexer(&input))), "Stop 3000000..3000004");
}

#[test]
fn deep_nesting_and_whole_languages_fit_a_small_stack() {
    let input = "/*".repeat(100_000) + &" */".repeat(100_000) + "x";
    assert_eq!(
        on_a_small_stack(move || show(rust::Token::lexer(&input))),
        "Identifier(\"x\") 500000..500001"
    );
    assert_eq!(on_a_small_stack(count_all), count_all());
}

#[test]
fn the_stand_in_for_logos_takes_no_heap_and_constant_stack() {
    use logos::Logos;

    #[derive(Logos)]
    #[logos(skip " ", skip("#", |_| logos::Skip), skip(",", |lex| lex.extras += 1), extras = usize)]
    enum Token {
        #[regex(r#""([^"\\]|\\.)*""#)]
        Text,
    }
    let input = format!("{}\"{}\"?", " #,".repeat(300_000), "a\\n".repeat(300_000));
    let lex = move || {
        counted(|| {
            let mut lexer = Token::lexer(&input);
            (lexer.by_ref().count(), lexer.extras)
        })
    };
    assert_eq!(on_a_small_stack(lex), ((2, 300_000), 0));
}
