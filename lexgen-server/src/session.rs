//! The requests and the notifications that the server understands.
//!
//! Only the fields that the server uses are read, so a value from a later version of the protocol is ignored.

use crate::colours::legend;
use crate::diagnostics::Published;
use crate::file::{Change, File};
use crate::language::Language;
use crate::transport::{self, Client, Code, Message, Refusal};
use lexgen_runtime::ColumnUnit;
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};
use std::collections::{BTreeMap, BTreeSet};
use std::io::{self, BufRead, Write};

const OPEN: &str = "textDocument/didOpen";
const CHANGE: &str = "textDocument/didChange";
const CLOSE: &str = "textDocument/didClose";

#[derive(Clone, Copy, PartialEq)]
enum Phase {
    Starting,
    /// With what the client counts columns in.
    Running(ColumnUnit),
    ShutDown,
}

struct Session<'a> {
    name: &'a str,
    languages: &'a [Language],
    client: Client<'a>,
    phase: Phase,
    /// By URI. A file in no language of ours is `None`.
    files: BTreeMap<String, Option<File<'a>>>,
    /// The files for which the client shows some diagnostic.
    marked: BTreeSet<String>,
    /// The panics that the user has been told of last. A panic tends to come again at each keystroke.
    panics: Vec<String>,
    /// How many lists of tokens have been sent. The count names each list.
    results: u64,
}

/// Answers a client until it leaves.
pub fn serve(
    name: &str,
    languages: &[Language],
    input: &mut dyn BufRead,
    output: &mut dyn Write,
) -> io::Result<()> {
    let (client, (files, marked, panics)) = (Client(output), Default::default());
    let mut session = Session {
        name,
        languages,
        client,
        phase: Phase::Starting,
        files,
        marked,
        panics,
        results: 0,
    };
    while let Some(frame) = transport::read(input)? {
        session.inspect(&frame.garbage)?;
        match frame.message {
            Message::Request { id, method, params } => {
                // A change that has an `id` is refused as an unknown request.
                if [OPEN, CHANGE].contains(&&*method) {
                    session.inspect(&json!([method, params]).to_string())?;
                }
                session.answer(&id, &method, params)?;
            }
            Message::Notification { method, .. } if method == "exit" => break,
            Message::Notification { method, params } => session.note(&method, params)?,
            Message::Malformed { id, refusal } => session.client.refuse(&id, refusal)?,
            Message::Response => {}
        }
    }
    match session.phase {
        Phase::ShutDown => Ok(()),
        _ => Err(io::Error::other("the client left without a `shutdown` request")),
    }
}

/// Takes a field out of a message's parameters, by its JSON pointer. A field that is missing counts as `null`.
fn take<T: DeserializeOwned>(params: &mut Value, pointer: &str) -> Result<T, String> {
    let value = params.pointer_mut(pointer).map(Value::take).unwrap_or_default();
    serde_json::from_value(value)
        .map_err(|error| format!("`{}`: {error}", pointer[1..].replace('/', ".")))
}

impl Session<'_> {
    fn answer(&mut self, id: &Value, method: &str, mut params: Value) -> io::Result<()> {
        let (code, why) = match (self.phase, method) {
            (Phase::Starting, "initialize") => return self.initialize(id, &params),
            (Phase::Starting, _) => {
                (Code::ServerNotInitialized, "`initialize` must come first".into())
            }
            (Phase::ShutDown, _) => (Code::InvalidRequest, "the server has been shut down".into()),
            (_, "initialize") => (Code::InvalidRequest, "it may come only once".into()),
            (_, "shutdown") => {
                self.phase = Phase::ShutDown;
                return self.client.reply(id, Value::Null);
            }
            (_, "textDocument/semanticTokens/full" | "textDocument/semanticTokens/full/delta") => {
                let uri = take::<String>(&mut params, "/textDocument/uri");
                let previous =
                    params["previousResultId"].as_str().filter(|_| method.ends_with("delta"));
                match uri
                    .and_then(|uri| self.files.get_mut(&uri).ok_or(format!("{uri} is not open")))
                {
                    Ok(file) => {
                        self.results += 1;
                        let tokens =
                            file.as_mut().map(|it| it.tokens(previous, self.results.to_string()));
                        return self.client.reply(id, tokens);
                    }
                    Err(why) => (Code::InvalidParams, why),
                }
            }
            _ => (Code::MethodNotFound, "the server has no such method".into()),
        };
        self.client.refuse(id, Refusal(code, format!("{method}: {why}")))
    }

    fn initialize(&mut self, id: &Value, params: &Value) -> io::Result<()> {
        const UNITS: [(&str, ColumnUnit); 3] = [
            ("utf-16", ColumnUnit::Utf16),
            ("utf-8", ColumnUnit::Bytes),
            ("utf-32", ColumnUnit::Chars),
        ];
        // The client lists its encodings with the one that it prefers first. Every client knows UTF-16.
        let mut offered =
            params["capabilities"]["general"]["positionEncodings"].as_array().into_iter().flatten();
        let known = offered.find_map(|name| UNITS.into_iter().find(|it| name == it.0));
        let (encoding, unit) = known.unwrap_or(UNITS[0]);
        self.phase = Phase::Running(unit);
        const INCREMENTAL: u8 = 2;
        let capabilities = json!({
            "positionEncoding": encoding,
            "textDocumentSync": { "openClose": true, "change": INCREMENTAL },
            "semanticTokensProvider": {
                "legend": { "tokenTypes": legend(), "tokenModifiers": [] },
                "full": { "delta": true },
            },
        });
        self.client
            .reply(id, json!({ "capabilities": capabilities, "serverInfo": { "name": self.name } }))
    }

    fn note(&mut self, method: &str, mut params: Value) -> io::Result<()> {
        let (Phase::Running(unit), OPEN | CHANGE | CLOSE) = (self.phase, method) else {
            return Ok(());
        };
        let uri = take::<String>(&mut params, "/textDocument/uri");
        let version = params["textDocument"]["version"].as_i64();
        let result = uri.clone().and_then(|uri| match method {
            OPEN => self.open(uri, params, unit),
            CHANGE => self.change(&uri, params),
            _ => {
                self.files.remove(&uri);
                Ok(())
            }
        });
        // A notification has no reply, so its failure is shown to the user.
        if let Err(why) = &result {
            self.show(&format!("{method}: {why}"))?;
        }
        match uri {
            Ok(uri) => self.publish(&uri, version, result.is_ok()),
            Err(_) if method == CHANGE => self.withdraw(self.files.keys().cloned().collect()),
            Err(_) => Ok(()),
        }
    }

    fn open(&mut self, uri: String, mut params: Value, unit: ColumnUnit) -> Result<(), String> {
        let id = params["textDocument"]["languageId"].as_str().unwrap_or_default();
        let language = Language::of_file(self.languages, id, &uri);
        let unknown = format!("no language has the id {id:?} or the extension of {uri}");
        let slot = self.files.entry(uri).or_default();
        *slot = language.map(|it| File::new(it, unit));
        let file = slot.as_mut().ok_or(unknown)?;
        file.change(&Change { range: None, text: take(&mut params, "/textDocument/text")? })
    }

    fn change(&mut self, uri: &str, mut params: Value) -> Result<(), String> {
        // The user has been told of a file that could not be opened, and need not be at each keystroke.
        let Some(Some(file)) = self.files.get_mut(uri) else { return Ok(()) };
        let changes: Vec<Change> =
            take(&mut params, "/contentChanges").inspect_err(|_| file.withdraw())?;
        // The changes after a refused one are still read, since one of them may have the whole text.
        changes.iter().map(|change| file.change(change)).fold(Ok(()), Result::and)
    }

    /// If a message that could not be followed seems to hold a new text, withdraws the files that the message names. If
    /// a change names no open file, any file may be stale.
    fn inspect(&mut self, garbage: &str) -> io::Result<()> {
        let is_change = garbage.contains("didChange\"") || garbage.contains("contentChanges");
        if !is_change && !garbage.contains("didOpen\"") {
            return Ok(());
        }
        let is_named = |uri: &String| garbage.contains(&format!("{uri}\""));
        let takes_all = is_change && !self.files.keys().any(is_named);
        self.withdraw(self.files.keys().filter(|it| takes_all || is_named(it)).cloned().collect())
    }

    fn withdraw(&mut self, uris: Vec<String>) -> io::Result<()> {
        for uri in uris {
            self.files.get_mut(&uri).into_iter().flatten().for_each(File::withdraw);
            self.publish(&uri, None, false)?;
        }
        Ok(())
    }

    /// Sends a file's diagnostics. Unless `always` is set, an empty list is sent only to replace a list that is not.
    fn publish(&mut self, uri: &str, version: Option<i64>, always: bool) -> io::Result<()> {
        #[derive(Serialize)]
        struct Params<'a> {
            uri: &'a str,
            #[serde(skip_serializing_if = "Option::is_none")]
            version: Option<i64>,
            diagnostics: Vec<Published<'a>>,
        }
        let (diagnostics, panics) = match self.files.get_mut(uri) {
            Some(Some(file)) => (file.diagnostics(self.name), file.take_panics()),
            _ => Default::default(),
        };
        let was_marked = self.marked.remove(uri);
        self.marked.extend((!diagnostics.is_empty()).then(|| uri.to_owned()));
        if always || was_marked || !diagnostics.is_empty() {
            self.client
                .notify("textDocument/publishDiagnostics", Params { uri, version, diagnostics })?;
        }
        if !panics.is_empty() && panics != self.panics {
            panics.iter().try_for_each(|panic| self.show(&format!("{uri}: {panic}")))?;
            self.panics = panics;
        }
        Ok(())
    }

    fn show(&mut self, message: &str) -> io::Result<()> {
        const ERROR: u8 = 1;
        self.client.notify("window/showMessage", json!({ "type": ERROR, "message": message }))
    }
}
