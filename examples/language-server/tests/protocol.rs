//! What an editor would not send, and what differs between editors. `neovim.lua` covers ordinary use.

use serde_json::{Value, json};
use std::io::Write;
use std::process::{Command, Stdio};

fn frame(body: impl ToString) -> String {
    let body = body.to_string();
    format!("Content-Length: {}\r\n\r\n{body}", body.len())
}

fn request(method: &str, params: Value) -> String {
    frame(json!({ "jsonrpc": "2.0", "id": 7, "method": method, "params": params }))
}

fn notify(method: &str, params: Value) -> String {
    frame(json!({ "jsonrpc": "2.0", "method": method, "params": params }))
}

fn initialize(encodings: &[&str]) -> String {
    request(
        "initialize",
        json!({ "capabilities": { "general": { "positionEncodings": encodings } } }),
    )
}

fn open(uri: &str, text: &str) -> String {
    let document = json!({ "uri": uri, "languageId": "", "version": 1, "text": text });
    notify("textDocument/didOpen", json!({ "textDocument": document }))
}

fn change(uri: &str, change: Value) -> String {
    let document = json!({ "uri": uri, "version": 2 });
    notify(
        "textDocument/didChange",
        json!({ "textDocument": document, "contentChanges": [change] }),
    )
}

fn tokens(uri: &str, previous: Option<&str>) -> String {
    let method = format!("textDocument/semanticTokens/full{}", previous.map_or("", |_| "/delta"));
    request(&method, json!({ "textDocument": { "uri": uri }, "previousResultId": previous }))
}

/// What the server sends back, and its exit status.
fn run(frames: &[String]) -> (Vec<Value>, Option<i32>) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_lexgen-language-server"));
    let mut server = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let (mut input, frames) = (server.stdin.take().unwrap(), frames.concat());
    // The server's output has to be read meanwhile, or both could wait on full pipes.
    let writer = std::thread::spawn(move || input.write_all(frames.as_bytes()));
    let output = server.wait_with_output().unwrap();
    writer.join().unwrap().unwrap();
    let text = String::from_utf8(output.stdout).unwrap();
    let bodies =
        text.split("Content-Length: ").skip(1).map(|it| it.split_once("\r\n\r\n").unwrap());
    let checked = bodies.inspect(|(len, body)| assert_eq!(len.parse(), Ok(body.len())));
    (checked.map(|(_, body)| serde_json::from_str(body).unwrap()).collect(), output.status.code())
}

const URI: &str = "file:///a.json";

#[test]
fn a_malformed_request_gets_an_error_and_the_server_goes_on() {
    for (bad, id, code) in [
        (frame("{ not JSON"), Value::Null, -32700),
        ("Content-Length: many\r\n\r\n{}".into(), Value::Null, -32700),
        ("Content-Length: 1\r\n\r\n{}".into(), Value::Null, -32700),
        (frame("[]"), Value::Null, -32600),
        (frame(json!({ "id": 3, "method": 5 })), json!(3), -32600),
        (frame(json!({ "id": 1.5, "method": "shutdown" })), json!(1.5), -32600),
        (initialize(&[]), json!(7), -32600),
        (request("no/such/method", Value::Null), json!(7), -32601),
        (
            request("textDocument/semanticTokens/full", json!({ "textDocument": 1 })),
            json!(7),
            -32602,
        ),
        (tokens("file:///closed.json", None), json!(7), -32602),
    ] {
        let (replies, _) = run(&[initialize(&[]), open(URI, "1"), bad.clone(), tokens(URI, None)]);
        assert_eq!((&replies[2]["id"], &replies[2]["error"]["code"]), (&id, &json!(code)), "{bad}");
        assert_eq!(replies[3]["result"]["data"], json!([0, 0, 1, 4, 0]), "{bad}");
    }
}

#[test]
fn columns_are_counted_in_the_first_encoding_that_both_know() {
    for (offered, chosen, len) in [
        (&[][..], "utf-16", 4),
        (&["ebcdic"], "utf-16", 4),
        (&["ebcdic", "utf-8", "utf-16"], "utf-8", 6),
        (&["utf-32", "utf-8"], "utf-32", 3),
    ] {
        let at = |column| json!({ "line": 0, "character": column });
        let edit =
            change(URI, json!({ "range": { "start": at(len), "end": at(len) }, "text": "?" }));
        let (replies, _) =
            run(&[initialize(offered), open(URI, "\"😀\"1"), edit, tokens(URI, None)]);
        assert_eq!(replies[0]["result"]["capabilities"]["positionEncoding"], chosen);
        let range = &replies[2]["params"]["diagnostics"][0]["range"];
        assert_eq!(*range, json!({ "start": at(len), "end": at(len + 1) }));
        assert_eq!(replies[3]["result"]["data"], json!([0, 0, len, 6, 0, 0, len + 1, 1, 4, 0]));
    }
}

#[test]
fn a_delta_needs_the_last_result_and_a_whole_text_may_be_sent() {
    let (start, edit) = (
        [initialize(&[]), open(URI, "1 2 3"), tokens(URI, None)],
        change(URI, json!({ "text": "1 \"\" 3" })),
    );
    let deltas = [edit, tokens(URI, Some("1")), tokens(URI, Some("2")), tokens(URI, Some("1"))];
    let (replies, _) = run(&[&start[..], &deltas].concat());
    let edit = json!({ "start": 5, "deleteCount": 10, "data": [0, 2, 2, 6, 0, 0, 3, 1, 4, 0] });
    assert_eq!(replies[4]["result"]["edits"], json!([edit]));
    assert_eq!(replies[5]["result"]["edits"], json!([]));
    assert_eq!(replies[6]["result"]["data"].as_array().unwrap().len(), 15);
}

#[test]
fn a_notification_that_fails_is_shown_to_the_user() {
    let at = |column| json!({ "line": 0, "character": column });
    let backwards = change(URI, json!({ "range": { "start": at(1), "end": at(0) }, "text": "" }));
    let (replies, _) =
        run(&[initialize(&[]), open(URI, "1"), backwards, open("file:///a.txt", "")]);
    assert_eq!(
        replies[2]["params"]["message"],
        "textDocument/didChange: the range 1..0 ends before it starts"
    );
    assert!(
        replies[3]["params"]["message"].as_str().unwrap().contains("extension of file:///a.txt")
    );
}

#[test]
fn requests_are_served_between_initialize_and_shutdown() {
    let (shutdown, exit) = (request("shutdown", Value::Null), notify("exit", Value::Null));
    let (replies, status) =
        run(&[tokens(URI, None), initialize(&[]), shutdown, tokens(URI, None), exit.clone()]);
    let codes: Vec<_> = replies.iter().map(|it| it["error"]["code"].as_i64()).collect();
    assert_eq!((codes, status), (vec![Some(-32002), None, None, Some(-32600)], Some(0)));
    assert_eq!(run(&[initialize(&[]), exit]).1, Some(1));
}

#[test]
fn every_sample_is_highlighted_and_closing_clears_the_diagnostics() {
    for sample in std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../samples")).unwrap() {
        let sample = sample.unwrap();
        let uri = format!("file:///{}", sample.file_name().display());
        let text = std::fs::read_to_string(sample.path()).unwrap() + "\n\"open";
        let close = notify("textDocument/didClose", json!({ "textDocument": { "uri": uri } }));
        let (replies, _) = run(&[initialize(&[]), open(&uri, &text), tokens(&uri, None), close]);
        assert!(!replies[1]["params"]["diagnostics"].as_array().unwrap().is_empty(), "{uri}");
        assert!(replies[2]["result"]["data"].as_array().unwrap().len() > 50, "{uri}");
        assert_eq!(replies[3]["params"]["diagnostics"], json!([]), "{uri}");
    }
}
