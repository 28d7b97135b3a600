//! A client that talks to a server in another thread, about one file.

use serde_json::{Value, json};
use std::io::{self, BufRead, BufReader, PipeReader, PipeWriter, Read, Write};

pub const URI: &str = "file:///a.toy";

/// The input and the output of a server.
pub type Ends = (BufReader<PipeReader>, PipeWriter);

/// A client of the server that an expression makes, with the columns in UTF-16 or else in some encoding.
#[macro_export]
macro_rules! client {
    ($server:expr) => {
        $crate::client!($server, "utf-16")
    };
    ($server:expr, $encoding:expr) => {
        $crate::client::Client::start(|(input, output)| $server.serve(input, output), $encoding)
    };
}

pub struct Client {
    input: BufReader<PipeReader>,
    output: PipeWriter,
    legend: Vec<String>,
    /// The diagnostics that an editor would show now.
    diagnostics: Vec<Value>,
    /// The messages that have been shown to the user.
    pub shown: Vec<String>,
}

impl Client {
    pub fn start(serve: fn(Ends) -> io::Result<()>, encoding: &str) -> Self {
        let [(server_input, output), (input, server_output)] =
            [(); 2].map(|()| io::pipe().unwrap());
        std::thread::spawn(move || serve((BufReader::new(server_input), server_output)));
        let (legend, diagnostics, shown) = Default::default();
        let mut this = Self { input: BufReader::new(input), output, legend, diagnostics, shown };
        // These values are in no version of the protocol.
        let capabilities = json!({
            "general": { "positionEncodings": [7, encoding] },
            "textDocument": { "hover": { "contentFormat": ["html"] }, "publishDiagnostics": 3 },
        });
        let result =
            this.ask("initialize", json!({ "capabilities": capabilities, "trace": "loud" }));
        let legend = &result["capabilities"]["semanticTokensProvider"]["legend"]["tokenTypes"];
        this.legend = serde_json::from_value(legend.clone()).unwrap();
        this
    }

    pub fn write(&mut self, bytes: &[u8]) {
        self.output.write_all(bytes).unwrap();
    }

    pub fn send(&mut self, body: impl AsRef<[u8]>) {
        let body = body.as_ref();
        self.write(&[format!("Content-Length: {}\r\n\r\n", body.len()).as_bytes(), body].concat());
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        self.send(
            json!({ "method": format!("textDocument/{method}"), "params": params }).to_string(),
        );
    }

    /// The result of a request. The notifications before it are taken in.
    pub fn ask(&mut self, method: &str, params: Value) -> Value {
        self.send(json!({ "id": "ours", "method": method, "params": params }).to_string());
        loop {
            let mut header = String::new();
            (0..2).for_each(|_| {
                assert_ne!(self.input.read_line(&mut header).unwrap(), 0, "the server has ended")
            });
            let mut body = vec![0; header["Content-Length: ".len()..].trim().parse().unwrap()];
            self.input.read_exact(&mut body).unwrap();
            let mut message: Value = serde_json::from_slice(&body).unwrap();
            match message["method"].as_str() {
                Some("window/showMessage") => {
                    self.shown.push(message["params"]["message"].as_str().unwrap().into())
                }
                Some(_) => {
                    self.diagnostics = message["params"]["diagnostics"].as_array().unwrap().clone()
                }
                None if message["id"] == "ours" => return message["result"].take(),
                None => {}
            }
        }
    }

    pub fn open(&mut self, text: &str) -> &mut Self {
        self.notify(
            "didOpen",
            json!({ "textDocument": { "uri": URI, "languageId": "", "version": 1, "text": text } }),
        );
        // The server's answer must be read, or both sides could wait on full pipes.
        self.ask("nothing", Value::Null);
        self
    }

    pub fn change(&mut self, changes: Value) -> &mut Self {
        self.notify(
            "didChange",
            json!({ "textDocument": { "uri": URI, "version": 2 }, "contentChanges": changes }),
        );
        self.ask("nothing", Value::Null);
        self
    }

    /// The answer to a request for all the tokens, or for a delta from some earlier answer.
    pub fn tokens(&mut self, previous: Option<&Value>) -> Value {
        let method =
            format!("textDocument/semanticTokens/full{}", previous.map_or("", |_| "/delta"));
        self.ask(&method, json!({ "textDocument": { "uri": URI }, "previousResultId": previous }))
    }

    /// Each token of a text, as its type and its text. The columns must be in UTF-16.
    pub fn colours(&mut self, text: &str) -> String {
        let data: Vec<usize> = serde_json::from_value(self.tokens(None)["data"].take()).unwrap();
        let (mut line, mut column, mut tokens) = (0, 0, Vec::new());
        for &[lines, columns, len, kind, _] in data.as_chunks().0 {
            (line, column) = (line + lines, columns + if lines == 0 { column } else { 0 });
            let units: Vec<_> = text.lines().nth(line).unwrap().encode_utf16().collect();
            tokens.push(format!(
                "{} {}",
                self.legend[kind],
                String::from_utf16(&units[column..][..len]).unwrap()
            ));
        }
        tokens.join(", ")
    }

    /// Each diagnostic, as `line:column-line:column message`.
    pub fn diagnostics(&mut self) -> Vec<String> {
        self.ask("nothing", Value::Null);
        let describe = |it: &Value| {
            let [start, end] = ["start", "end"]
                .map(|end| &it["range"][end])
                .map(|at| format!("{}:{}", at["line"], at["character"]));
            format!("{start}-{end} {}", it["message"].as_str().unwrap())
        };
        self.diagnostics.iter().map(describe).collect()
    }
}

/// A change from one line and column to another.
pub fn edit(start: [usize; 2], end: [usize; 2], text: &str) -> Value {
    let [start, end] =
        [start, end].map(|[line, character]| json!({ "line": line, "character": character }));
    json!({ "range": { "start": start, "end": end }, "text": text })
}
