//! After any edits, a client that follows the deltas has what a newly opened file would give.

use crate::client;
use crate::client::{Client, edit};
use fastrand::Rng;
use lexgen_runtime::lexer;
use lexgen_server::Server;
use serde_json::Value;

lexer! {
    enum Text {
        skip re(r"\s+");
        skip re("#[^\r\n]*");
        skip between("/*", "*/");
        Name = re("[a-zé]+");
        Star = "*";
        Quote = '"' -> push(Inside);
        mode Inside {
            Name = re("[^\"]{1,7}");
            Quote = '"' -> pop;
        }
    }
}

lexer! {
    /// Its tokens end inside characters, and between CR and LF.
    enum Bytes {
        type Input = [u8];
        skip "#" any any;
        Quoted = '"' any;
        Name = re("[a-z]+");
        #[lexgen(highlight = type)]
        Lead = re(r"(?-u)[\xC0-\xFF]");
    }
}

fn some_text(rng: &mut Rng, pieces: usize) -> String {
    const PIECES: [&str; 14] =
        ["a", "bc", " ", " ", "\n", "\r\n", "\r", "é", "😀", "\"", "#", "/*", "*/", "name "];
    (0..pieces).map(|_| PIECES[rng.usize(..PIECES.len())]).collect()
}

/// The line and the column of the end of a text.
fn end_of(text: &str, encoding: &str) -> [usize; 2] {
    let text = text.replace("\r\n", "\n").replace('\r', "\n");
    let last = text.rsplit('\n').next().unwrap();
    let column = match encoding {
        "utf-8" => last.len(),
        "utf-16" => last.encode_utf16().count(),
        _ => last.chars().count(),
    };
    [text.matches('\n').count(), column]
}

fn type_at_random(mut client: Client, mut fresh: Client, encoding: &str, seed: u64) {
    let rng = &mut Rng::with_seed(seed);
    let mut text = some_text(rng, 1500);
    let first = client.open(&text).tokens(None);
    let (mut data, mut last) =
        (first["data"].as_array().unwrap().clone(), first["resultId"].clone());
    assert!(data.len() > 500);
    for step in 0..60 {
        let mut changes = Vec::new();
        for _ in 0..rng.usize(1..4) {
            let is_place = |&at: &usize| text.is_char_boundary(at) && !text[..at].ends_with('\r');
            let places: Vec<_> = (0..=text.len()).filter(is_place).collect();
            let (first, len) = (rng.usize(..places.len()), [0, 1, 3, 40][rng.usize(..4)]);
            let (start, end) = (places[first], places[(first + len).min(places.len() - 1)]);
            let pieces = [0, 1, 1, 25][rng.usize(..4)];
            let new = some_text(rng, pieces);
            changes.push(edit(
                end_of(&text[..start], encoding),
                end_of(&text[..end], encoding),
                &new,
            ));
            text.replace_range(start..end, &new);
        }
        let delta = client.change(Value::from(changes)).tokens(Some(&last));
        for edit in delta["edits"].as_array().unwrap() {
            let [start, count] =
                ["start", "deleteCount"].map(|it| edit[it].as_u64().unwrap() as usize);
            data.splice(start..start + count, edit["data"].as_array().unwrap().iter().cloned());
        }
        last = delta["resultId"].clone();
        assert!(
            data == *fresh.open(&text).tokens(None)["data"].as_array().unwrap(),
            "seed {seed}, step {step}"
        );
        assert_eq!(client.diagnostics(), fresh.diagnostics(), "seed {seed}, step {step}");
    }
}

#[test]
fn deltas_and_diagnostics_follow_random_edits() {
    for (seed, encoding) in (0..).zip(["utf-8", "utf-16", "utf-32"]) {
        let text = || client!(Server::new("toy").language::<Text>("toy"), encoding);
        type_at_random(text(), text(), encoding, seed);
        let bytes = || client!(Server::new("toy").language::<Bytes>("toy"), encoding);
        type_at_random(bytes(), bytes(), encoding, seed + 10);
    }
}
