//! The Go example beside Go's own `go/scanner`, on Go's standard library.

use lexgen_benches::inputs;
use lexgen_examples::go::Token;
use lexgen_runtime::Span;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

/// A token's class, as `go_tokens.go` names those, and its offset.
type Record = (char, usize);

/// Versions of Go differ on where an automatic semicolon stands among comments, so such a token gets the offset 0.
const AUTOMATIC: Record = ('a', 0);

/// The tokens of each file, or `None` for a file with a lexical error.
fn theirs(files: &[PathBuf]) -> Result<Vec<Option<Vec<Record>>>, String> {
    let scratch = Path::new(env!("CARGO_TARGET_TMPDIR"));
    let list = scratch.join("go-files");
    fs::write(&list, files.iter().map(|it| format!("{}\n", it.display())).collect::<String>())
        .unwrap();
    let mut go = Command::new("go");
    go.arg("run")
        .arg(inputs::here().join("tests/go_tokens.go"))
        .env("GOCACHE", scratch.join("go-cache"));
    let output = go.stdin(File::open(list).unwrap()).stderr(Stdio::inherit()).output();
    let output = output.map_err(|error| format!("cannot run go: {error}"))?;
    assert!(output.status.success());
    let (mut all, mut tokens) = (Vec::new(), Vec::new());
    for &[class, ref number @ ..] in output.stdout.as_chunks::<5>().0 {
        match (char::from(class), u32::from_le_bytes(*number) as usize) {
            ('.', errors) => all.push(Some(std::mem::take(&mut tokens)).filter(|_| errors == 0)),
            ('a', _) => tokens.push(AUTOMATIC),
            record => tokens.push(record),
        }
    }
    Ok(all)
}

fn ours(text: &str) -> Option<Vec<Record>> {
    let record = |(token, span): (Token<'_>, Span)| {
        let class = match token {
            Token::Semicolon if &text[span.clone()] != ";" => return AUTOMATIC,
            Token::Identifier(_) => 'n',
            Token::Integer(_) => 'i',
            Token::Float(_) => 'f',
            Token::Imaginary(_) => 'j',
            Token::Rune(_) => 'c',
            Token::String(_) => 's',
            _ if text.as_bytes()[span.start].is_ascii_alphabetic() => 'k',
            _ => 'o',
        };
        (class, span.start)
    };
    let tokens = Token::lexer(text).tokens();
    assert!(tokens.clone().into_iter().eq(Token::lexer(text).flatten()));
    tokens.errors().is_empty().then(|| tokens.into_iter().map(record).collect())
}

#[test]
fn go_agrees_with_its_own_scanner() {
    let both = inputs::go().and_then(|files| Ok((theirs(&files)?, files)));
    let Ok((expected, files)) = both.inspect_err(|reason| eprintln!("left out: {reason}")) else {
        return;
    };
    assert_eq!(expected.len(), files.len());
    let (mut tokens, mut semicolons, mut refused) = (0, 0, 0);
    for (path, expected) in files.iter().zip(expected) {
        let actual = fs::read_to_string(path).ok().and_then(|text| ours(&text));
        assert_eq!(actual.is_some(), expected.is_some(), "{}", path.display());
        refused += usize::from(actual.is_none());
        let (actual, expected) = (actual.unwrap_or_default(), expected.unwrap_or_default());
        let at = (0..=actual.len()).find(|&at| actual.get(at) != expected.get(at));
        assert_eq!(at.map(|at| (actual.get(at), expected.get(at))), None, "{}", path.display());
        tokens += actual.len();
        semicolons += actual.iter().filter(|it| **it == AUTOMATIC).count();
    }
    println!(
        "{tokens} tokens, {semicolons} of them automatic semicolons, in {} files; both refuse {refused}",
        files.len()
    );
    assert!(tokens > 5_000_000 && semicolons > 400_000);
}
