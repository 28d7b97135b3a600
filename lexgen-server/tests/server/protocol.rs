//! Which language a file is in, and what becomes of a file after a message that cannot be followed.

use crate::client;
use crate::client::{Client, URI, edit};
use lexgen_runtime::lexer;
use lexgen_server::Server;
use serde_json::json;

lexer! { enum Word { skip " "; Word = re(r"[a-z\u{FFFD}😀]+"); } }
lexer! { enum Fixed { Keyword = "a"; } }

/// The type of the first token of a file with the text `a`.
fn first_type(client: &mut Client, uri: &str, id: &str) -> Option<u64> {
    client.notify(
        "didOpen",
        json!({ "textDocument": { "uri": uri, "languageId": id, "version": 1, "text": "a" } }),
    );
    client.ask("textDocument/semanticTokens/full", json!({ "textDocument": { "uri": uri } }))["data"][3].as_u64()
}

#[test]
fn a_file_goes_by_its_id_and_then_by_its_extension_and_then_by_the_only_language() {
    let (variable, keyword) = (Some(8), Some(2));
    let mut client = client!(Server::new("two").language::<Word>("toy").language::<Fixed>("d.toy"));
    for (uri, id, expected) in [
        ("untitled:Untitled-1", "toy", variable),
        ("file:///my files/[x]/UP.TOY", "plaintext", variable),
        ("git:/a.d.toy?%7B%7D#1", "", keyword),
        ("file:///a.toy", "D.toy", keyword),
        ("file:///a.toy/notoy", "", None),
    ] {
        assert_eq!(first_type(&mut client, uri, id), expected, "{uri}");
    }
    assert_eq!(client.shown.len(), 1);
    assert_eq!(
        first_type(&mut client!(Server::new("one").language::<Word>("toy")), "file:///Toyfile", ""),
        variable
    );
}

#[test]
fn a_change_that_is_not_followed_withdraws_the_file_until_its_whole_text_arrives() {
    fn change(uri: &str, text: &str) -> String {
        let params = json!({ "textDocument": { "uri": uri }, "contentChanges": [edit([0, 0], [0, 0], text)] });
        json!({ "method": "textDocument/didChange", "params": params }).to_string()
    }
    let mistakes: [fn(&mut Client); 10] = [
        |it| _ = it.change(json!([edit([0, 3], [0, 0], "")])),
        |it| _ = it.change(json!([edit([0, 1], [0, 1], "between the halves of a pair")])),
        |it| _ = it.change(json!([{ "range": 1, "text": "" }])),
        |it| it.notify("didChange", json!({ "contentChanges": [] })),
        |it| it.notify("didOpen", json!({ "textDocument": { "uri": URI } })),
        |it| it.send(change(URI, "x").trim_end_matches('}')),
        |it| it.send(change(URI, "x").replacen('{', r#"{ "id": 1, "#, 1)),
        |it| it.send(format!(r#"{{ "method": "textDocument/didOpen", "uri": "{URI}", "#)),
        |it| {
            it.send(
                change(URI, "~")
                    .bytes()
                    .map(|byte| if byte == b'~' { 0xFF } else { byte })
                    .collect::<Vec<_>>(),
            )
        },
        |it| it.write(format!("Content-Length: 3\r\n\r\n{}", change(URI, "x")).as_bytes()),
    ];
    for (index, mistake) in mistakes.into_iter().enumerate() {
        let mut client = client!(Server::new("toy").language::<Word>("toy"));
        let first = client.open("😀 ?").tokens(None);
        assert_eq!(client.diagnostics().len(), 1);
        mistake(&mut client);
        client.change(json!([edit([0, 0], [0, 0], "a ?")]));
        let edits = json!([{ "start": 0, "deleteCount": 5, "data": [] }]);
        let delta = client.tokens(Some(&first["resultId"]));
        assert!(delta["edits"] == edits || delta["data"] == json!([]), "{index}: {delta}");
        assert_eq!(client.diagnostics(), [""; 0], "{index}");

        client.change(
            json!([edit([0, 0], [0, 0], "lost"), { "text": "b?" }, edit([0, 0], [0, 0], "a")]),
        );
        assert_eq!(
            (client.colours("ab?"), client.diagnostics().len()),
            ("variable ab".into(), 1),
            "{index}"
        );
    }

    let mut client = client!(Server::new("toy").language::<Word>("toy"));
    client.open("a");
    first_type(&mut client, "file:///other.toy", "");
    client.send(change("file:///other.toy", "x").trim_end_matches('}'));
    assert_eq!(client.colours("a"), "variable a");
}

#[test]
fn half_of_a_surrogate_pair_is_one_unknown_character() {
    let mut client = client!(Server::new("toy").language::<Word>("toy"));
    let document =
        format!(r#"{{ "uri": "{URI}", "text": "a\ud83d \ud83d\ude00 \\ud83d \ude00" }}"#);
    client.send(format!(
        r#"{{ "method": "textDocument/didOpen", "params": {{ "textDocument": {document} }} }}"#
    ));
    let expected = "variable a\u{FFFD}, variable 😀, variable ud, variable d, variable \u{FFFD}";
    assert_eq!(client.colours("a\u{FFFD} 😀 \\ud83d \u{FFFD}"), expected);
}

#[test]
fn a_position_past_the_end_means_the_end() {
    let mut client = client!(Server::new("toy").language::<Word>("toy"));
    client.open("a\r\nb").change(json!([
        edit([0, 99], [0, usize::MAX], "c"),
        edit([usize::MAX, 5], [usize::MAX, 0], "d")
    ]));
    assert_eq!(client.colours("ac\r\nbd"), "variable ac, variable bd");
}
