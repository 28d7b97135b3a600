//! What an edit to a `Document` costs beside a fresh lex, and beside tree-sitter: `benches/run edits`.

mod server;

use lexgen_benches::inputs;
use lexgen_benches::timing::{median, timed};
use lexgen_examples::{c, python, squirrel};
use lexgen_runtime::{ColumnUnit, Document, Editable, Lexer, Span, Tokens};
use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

const ROUNDS: usize = 21;

/// How many places are typed at in each round.
const PLACES: usize = 24;

/// The bytes that are allocated now.
static LIVE: AtomicUsize = AtomicUsize::new(0);

struct Counting;

// SAFETY: it passes everything on to the system's allocator.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        LIVE.fetch_add(layout.size(), Relaxed);
        // SAFETY: the caller's promise is the same.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        LIVE.fetch_sub(layout.size(), Relaxed);
        // SAFETY: the caller's promise is the same.
        unsafe { System.dealloc(pointer, layout) }
    }

    unsafe fn realloc(&self, pointer: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        LIVE.fetch_add(size.wrapping_sub(layout.size()), Relaxed);
        // SAFETY: the caller's promise is the same.
        unsafe { System.realloc(pointer, layout, size) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

lexgen_runtime::lexer! {
    /// After a new line, this lexer's state never agrees with the old one again.
    #[lexgen(kind = CountingKind)]
    enum LineCounter {
        type State = u32;
        skip re("[ \t\r]+");
        skip "\n" => |lex| *lex.state += 1;
        Word = re("[A-Za-z0-9_]+");
        Other = any - re("[A-Za-z0-9_ \t\r\n]");
    }
}

/// Whole files, repeated if there are too few, and cut at the last line break within `len` bytes.
fn text_of(files: &[String], len: usize) -> String {
    let lines = files.iter().cycle().flat_map(|file| file.lines());
    let mut text = String::new();
    for line in lines {
        if text.len() + line.len() >= len {
            break;
        }
        text.extend([line, "\n"]);
    }
    text
}

/// A round's keystrokes. Each types a character from elsewhere in the text at a random place, and the next
/// deletes that character. So quotes, brackets and line breaks are typed as often as the text has them.
fn keystrokes(text: &str, round: usize) -> Vec<(Span, &str)> {
    let mut rng = fastrand::Rng::with_seed(round as u64);
    let mut character = || loop {
        let at = rng.usize(..text.len());
        if text.as_bytes()[at].is_ascii() {
            return at;
        }
    };
    let pair = |_| {
        let (at, typed) = (character(), character());
        [(at..at, &text[typed..=typed]), (at..at + 1, "")]
    };
    (0..PLACES).flat_map(pair).collect()
}

/// Prints a row. `openers` are each put at the start of the text and taken away again.
fn row<T, S>(name: &str, text: &str, openers: &[&str]) -> Result<(), String>
where
    T: Editable<S, Stored: PartialEq, Error: PartialEq>,
    S: Default + Clone + PartialEq,
    str: AsRef<T::Input>,
{
    let mut document = Document::<T, S>::new(text.as_ref());
    let mut tokens = Tokens::new();
    let (mut fills, mut keys, mut shares, mut replaced) =
        (Vec::new(), Vec::new(), Vec::new(), Vec::new());
    let mut fresh_documents = Vec::new();
    let mut long_edits = vec![Vec::new(); 2 * openers.len() + 1];
    for round in 0..ROUNDS {
        // The fastest fresh lex: its arrays have their memory already.
        let mut fill = || {
            timed(|| Lexer::<T::Token<'_>, S>::new(text.as_ref(), S::default()).fill(&mut tokens)).0
        };
        let fill = fill().min(fill());
        fills.push(fill);
        fresh_documents.push(timed(|| Document::<T, S>::new(text.as_ref())).0 / fill);
        let mut edit = |range, new| {
            let (time, change) = timed(|| document.edit(range, new));
            change
                .map(|it| (time, it.removed.len().max(it.inserted.len())))
                .map_err(|it| it.to_string())
        };
        for (range, new) in keystrokes(text, round) {
            let (time, count) = edit(range, new)?;
            keys.push(time);
            shares.push(time / fill);
            replaced.push(count as f64);
        }
        let edits = openers.iter().flat_map(|&opener| [(0..0, opener), (0..opener.len(), "")]);
        for ((range, new), times) in edits.chain([(0..text.len(), text)]).zip(&mut long_edits) {
            times.push(edit(range, new)?.0 / fill);
        }
    }
    // Memory is measured after typing, which could have left the document with more than a new one has.
    for (range, new) in (0..ROUNDS).flat_map(|round| keystrokes(text, round)) {
        document.edit(range, new).map_err(|it| it.to_string())?;
    }
    if document.tokens() != Document::<T, S>::new(text.as_ref()).tokens() {
        return Err(format!("{name}: the edited document differs from a new one"));
    }
    let before = LIVE.load(Relaxed);
    drop(document);
    let memory = (before - LIVE.load(Relaxed)) as f64 / text.len() as f64;
    let fresh = median(fresh_documents);
    let whole = long_edits.pop().map_or(0.0, median);
    let worst = long_edits.into_iter().map(median).fold(0.0, f64::max);
    println!(
        "| {name} | {} MB | {:.2} ms | {:.1} µs | 1/{:.0} | {} | {worst:.2} | {whole:.2} | {fresh:.2} | {memory:.2} |",
        text.len().div_ceil(1_000_000),
        median(fills) * 1e3,
        median(keys) * 1e6,
        1.0 / median(shares),
        median(replaced),
    );
    Ok(())
}

/// The same edits to C, which tree-sitter also parses.
fn tree_sitter(text: &str, rounds: usize) -> Result<String, Box<dyn std::error::Error>> {
    let mut parser = tree_sitter::Parser::new();
    parser.set_language(&tree_sitter_c::LANGUAGE.into())?;
    let (fresh, tree) = timed(|| parser.parse(text, None));
    let (mut tree, mut document) = (tree.ok_or("no tree")?, Document::<c::Token>::new(text));
    let point = |document: &Document<c::Token>, offset| {
        let position = document.position(offset, ColumnUnit::Bytes);
        tree_sitter::Point::new(position.line - 1, position.column - 1)
    };
    let mut times = Vec::new();
    for (range, new) in (0..rounds).flat_map(|round| keystrokes(text, round)) {
        let (start_byte, old_end_byte, new_end_byte) =
            (range.start, range.end, range.start + new.len());
        let [start_position, old_end_position] =
            [start_byte, old_end_byte].map(|it| point(&document, it));
        document.edit(range, new)?;
        let new_end_position = point(&document, new_end_byte);
        let edit = tree_sitter::InputEdit {
            start_byte,
            old_end_byte,
            new_end_byte,
            start_position,
            old_end_position,
            new_end_position,
        };
        let (time, parsed) = timed(|| {
            tree.edit(&edit);
            parser.parse(document.text(), Some(&tree))
        });
        tree = parsed.ok_or("no tree")?;
        times.push(time);
    }
    Ok(format!(
        "{:.0} ms afresh, and {:.1} ms for the median keystroke",
        fresh * 1e3,
        median(times) * 1e3
    ))
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let (c, squirrel) = (inputs::c_texts()?, inputs::texts(inputs::squirrel())?);
    let python = inputs::texts(inputs::fetched(&["py"]))?;
    println!(
        "| Language | Text | Fresh `fill` | Keystroke | Of a `fill` | Tokens replaced | Worst edit on line 1 | Replacing all | A new document | Memory, in texts |"
    );
    println!("|---|---|---|---|---|---|---|---|---|---|");
    for len in [1_000_000, 10_000_000] {
        row::<squirrel::Token, _>("Squirrel", &text_of(&squirrel, len), &["/*", "@\"", "\""])?;
        row::<c::Token, _>("C", &text_of(&c, len), &["/*", "\""])?;
        row::<python::Token, _>("Python", &text_of(&python, len), &["\"\"\"", "'''", "(", "f'''"])?;
        row::<LineCounter, _>("A line counter on C", &text_of(&c, len), &["\n"])?;
    }
    println!(
        "\n| In the server | Opening | Median keystroke | Of the opening | Keystrokes within a tenth |"
    );
    println!("|---|---|---|---|---|");
    for (name, language, files) in
        [("Squirrel", "nut", &squirrel), ("C", "c", &c), ("Python", "py", &python)]
    {
        server::row(name, language, &text_of(files, 1_000_000))?;
    }
    let json = inputs::texts(inputs::json())?;
    let values: Vec<_> = json
        .iter()
        .map(|it| it.replace(['\r', '\n'], ""))
        .filter(|it| it.len() < 500_000)
        .collect();
    server::row("JSON on one line", "json", &text_of(&values, 1_200_000).replace('\n', " "))?;
    if std::env::args().all(|it| it != "--alone") {
        for (megabytes, rounds) in [(1, 4), (10, 1)] {
            let times = tree_sitter(&text_of(&c, megabytes * 1_000_000), rounds)?;
            println!("tree-sitter, which also parses, takes on {megabytes} MB of C: {times}");
        }
    }
    Ok(())
}
