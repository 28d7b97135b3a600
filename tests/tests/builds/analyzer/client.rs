//! A client of the Language Server Protocol, with just enough to question rust-analyzer about ASCII files.

use serde_json::{Value, json};
use std::collections::HashSet;
use std::io::{BufRead, BufReader, Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

/// Marks the cursor in a text.
pub const CURSOR: char = '‸';

/// The errors by which a server asks for a request to be sent again.
const TRY_AGAIN: std::ops::RangeInclusive<i64> = -32802..=-32800;

pub struct Client {
    server: Child,
    messages: Receiver<Value>,
    root: PathBuf,
    open: HashSet<PathBuf>,
    /// Numbers both the requests and the versions of files.
    count: u64,
}

/// The next message, or `None` at the end of the output.
fn read(output: &mut impl BufRead) -> Option<Value> {
    let headers = output.by_ref().lines().map_while(Result::ok).take_while(|it| !it.is_empty());
    let length =
        headers.filter_map(|it| it.strip_prefix("Content-Length: ")?.parse().ok()).last()?;
    serde_json::from_reader(output.take(length)).ok()
}

impl Client {
    /// Starts the server in a folder, and waits until the macros are built in `target`.
    pub fn start(root: &Path, target: &Path) -> Self {
        let mut server = Command::new("rust-analyzer")
            .current_dir(root)
            .env("CARGO_TARGET_DIR", target)
            .envs([("CARGO_PROFILE_DEV_DEBUG", "false"), ("CARGO_INCREMENTAL", "0")])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .expect("rust-analyzer is on the path");
        let (mut output, (sender, messages)) =
            (BufReader::new(server.stdout.take().unwrap()), channel());
        std::thread::spawn(move || {
            std::iter::from_fn(|| read(&mut output)).try_for_each(|it| sender.send(it).ok())
        });
        let mut client =
            Self { server, messages, root: root.into(), open: HashSet::new(), count: 0 };
        let start = json!({
            "rootUri": format!("file://{}", root.display()),
            "capabilities": { "experimental": { "serverStatusNotification": true } },
            "initializationOptions": { "checkOnSave": false, "cachePriming": { "enable": false } },
        });
        client.request("initialize", &start);
        client.send(json!({ "method": "initialized", "params": {} }));
        let status = client.wait_for(|it| it["params"]["quiescent"] == true);
        assert_eq!(status["params"]["health"], "ok", "{status}");
        client
    }

    fn send(&mut self, mut message: Value) {
        message["jsonrpc"] = "2.0".into();
        let (body, input) = (message.to_string(), self.server.stdin.as_mut().unwrap());
        write!(input, "Content-Length: {}\r\n\r\n{body}", body.len()).unwrap();
    }

    fn wait_for(&self, is_wanted: impl Fn(&Value) -> bool) -> Value {
        let next = || self.messages.recv_timeout(Duration::from_secs(600)).expect("an answer");
        std::iter::repeat_with(next).find(is_wanted).unwrap()
    }

    fn request(&mut self, method: &str, params: &Value) -> Value {
        loop {
            self.count += 1;
            self.send(json!({ "id": self.count, "method": method, "params": params }));
            let mut answer = self.wait_for(|it| it["id"] == self.count && it["method"].is_null());
            if !answer["error"]["code"].as_i64().is_some_and(|it| TRY_AGAIN.contains(&it)) {
                return answer["result"].take();
            }
        }
    }

    /// Gives a file a new text, and asks about the text or about its cursor. A refusal gives null.
    pub fn ask(&mut self, method: &str, file: impl AsRef<Path>, text: &str) -> Value {
        let (file, plain) = (self.root.join(file), text.replace(CURSOR, ""));
        let uri = format!("file://{}", file.display());
        if self.open.insert(file) {
            let document = json!({ "uri": uri, "languageId": "rust", "version": 0, "text": plain });
            let params = json!({ "textDocument": document });
            self.send(json!({ "method": "textDocument/didOpen", "params": params }));
        }
        self.count += 1;
        let document = json!({ "uri": uri, "version": self.count });
        let params = json!({ "textDocument": document, "contentChanges": [{ "text": plain }] });
        self.send(json!({ "method": "textDocument/didChange", "params": params }));
        let before: Vec<_> = text.split(CURSOR).next().unwrap().split('\n').collect();
        let position =
            json!({ "line": before.len() - 1, "character": before[before.len() - 1].len() });
        // Only a request to rename reads `newName`.
        let params = json!({ "textDocument": document, "position": position, "newName": "Other" });
        self.request(&format!("textDocument/{method}"), &params)
    }
}

impl Drop for Client {
    fn drop(&mut self) {
        drop(self.server.kill().and_then(|()| self.server.wait()));
    }
}
