//! The time in which `lexgen-server` answers a keystroke, beside the time in which it answers the opening of the file.

use crate::keystrokes;
use lexgen_benches::timing::median;
use lexgen_examples::{c, json, python, squirrel};
use lexgen_runtime::{ColumnUnit, Locator};
use serde_json::{Value, json};
use std::io::{self, Write};
use std::time::Instant;

const ROUNDS: usize = 9;

/// Drops the server's messages, and notes when each was complete.
struct Clock(Vec<Instant>);

impl Write for Clock {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.push(Instant::now());
        Ok(())
    }
}

/// What a client sends to open a text and to type in it. After each step it asks for the tokens.
fn session(language: &str, text: &str, round: usize) -> String {
    let uri = "file:///file";
    let position = |text: &str, offset| {
        let position = Locator::new(text).with_unit(ColumnUnit::Utf16).locate(offset);
        json!({ "line": position.line - 1, "character": position.column - 1 })
    };
    let tokens = |method: &str, previous: usize| {
        let params =
            json!({ "textDocument": { "uri": uri }, "previousResultId": previous.to_string() });
        json!({ "id": 1, "method": format!("textDocument/semanticTokens/{method}"), "params": params })
    };
    let document = json!({ "uri": uri, "languageId": language, "version": 0, "text": text });
    let mut messages: Vec<Value> = vec![
        json!({ "id": 1, "method": "initialize", "params": { "capabilities": {} } }),
        json!({ "method": "textDocument/didOpen", "params": { "textDocument": document } }),
        tokens("full", 0),
    ];
    let mut edited = text.to_owned();
    for (version, (span, new)) in (1..).zip(keystrokes(text, round)) {
        let range =
            json!({ "start": position(&edited, span.start), "end": position(&edited, span.end) });
        let (document, changes) =
            (json!({ "uri": uri, "version": version }), json!([{ "range": range, "text": new }]));
        let params = json!({ "textDocument": document, "contentChanges": changes });
        messages.extend([
            json!({ "method": "textDocument/didChange", "params": params }),
            tokens("full/delta", version),
        ]);
        edited.replace_range(span, new);
    }
    messages.push(json!({ "id": 1, "method": "shutdown" }));
    messages
        .iter()
        .map(Value::to_string)
        .map(|it| format!("Content-Length: {}\r\n\r\n{it}", it.len()))
        .collect()
}

pub fn row(name: &str, language: &str, text: &str) -> io::Result<()> {
    let (mut openings, mut keys, mut shares) = (Vec::new(), Vec::new(), Vec::new());
    for round in 0..ROUNDS {
        let (session, mut clock) = (session(language, text, round), Clock(Vec::new()));
        lexgen_server::Server::new("bench")
            .language::<c::Token>("c")
            .language::<json::Token>("json")
            .language::<python::Token>("py")
            .language::<squirrel::Token>("nut")
            .serve(session.as_bytes(), &mut clock)?;
        // Each step is answered by its diagnostics and by its tokens.
        let ends: Vec<_> = clock.0.into_iter().step_by(2).collect();
        let times: Vec<_> = ends.windows(2).map(|it| (it[1] - it[0]).as_secs_f64()).collect();
        openings.push(times[0]);
        keys.extend(&times[1..]);
        shares.extend(times[1..].iter().map(|time| time / times[0]));
    }
    let quick = shares.iter().filter(|&&share| share <= 0.1).count() as f64 / shares.len() as f64;
    println!(
        "| {name} | {:.1} ms | {:.0} µs | 1/{:.0} | {:.0}% |",
        median(openings) * 1e3,
        median(keys) * 1e6,
        1.0 / median(shares),
        quick * 100.0,
    );
    Ok(())
}
