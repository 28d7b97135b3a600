//! Reading and writing messages of JSON-RPC.
//!
//! The usual libraries end their connection at a malformed message, or lose the message's `id` so that the client waits
//! for ever. This module passes such a message on, and reads the next.

use serde::Serialize;
use serde_json::Value;
use std::io::{self, BufRead, Read, Write};

/// The codes of errors.
#[derive(Clone, Copy)]
pub enum Code {
    ParseError = -32700,
    InvalidRequest = -32600,
    MethodNotFound = -32601,
    InvalidParams = -32602,
    ServerNotInitialized = -32002,
}

pub struct Refusal(pub Code, pub String);

pub enum Message {
    Request {
        id: Value,
        method: String,
        params: Value,
    },
    Notification {
        method: String,
        params: Value,
    },
    /// The server sends no requests, so it has no use for a response.
    Response,
    Malformed {
        id: Value,
        refusal: Refusal,
    },
}

/// One message from the client.
pub struct Frame {
    pub message: Message,
    /// The text that came with this message and could not be understood.
    pub garbage: String,
}

/// The next message, or `None` at the end of the input.
pub fn read(input: &mut dyn BufRead) -> io::Result<Option<Frame>> {
    let (mut len, mut garbage) = (None, String::new());
    loop {
        let mut line = Vec::new();
        if input.read_until(b'\n', &mut line)? == 0 {
            return Ok(None);
        }
        let line = String::from_utf8_lossy(&line);
        // After a frame with a wrong length, the rest of its body comes before the next header.
        match line.to_ascii_lowercase().rsplit_once("content-length:") {
            Some((before, number)) => {
                garbage += &line[..before.len()];
                len = number.trim().parse().ok();
            }
            None if line.trim().is_empty() => break,
            None => garbage += &line,
        }
    }
    let Some(len) = len else {
        let message =
            malformed(Value::Null, Code::ParseError, "the header has no valid Content-Length");
        return Ok(Some(Frame { message, garbage }));
    };
    let mut body = Vec::new();
    input.take(len).read_to_end(&mut body)?;
    let parsed =
        serde_json::from_slice(&body).or_else(|_| serde_json::from_slice(&mend_surrogates(&body)));
    let message = parsed.map_or_else(
        |error| malformed(Value::Null, Code::ParseError, &format!("invalid JSON: {error}")),
        classify,
    );
    if matches!(message, Message::Malformed { .. }) {
        garbage += &String::from_utf8_lossy(&body);
    }
    Ok(Some(Frame { message, garbage }))
}

fn malformed(id: Value, code: Code, message: &str) -> Message {
    Message::Malformed { id, refusal: Refusal(code, message.into()) }
}

fn classify(mut value: Value) -> Message {
    let mut take = |key: &str| value.as_object_mut()?.remove(key);
    let (id, method, params) = (take("id"), take("method"), take("params").unwrap_or_default());
    match (id, method) {
        (None | Some(Value::Null), Some(Value::String(method))) => {
            Message::Notification { method, params }
        }
        (Some(id), Some(Value::String(method))) if id.is_string() || id.is_i64() => {
            Message::Request { id, method, params }
        }
        (_, None) if take("result").or(take("error")).is_some() => Message::Response,
        (id, _) => {
            let message =
                "a request needs a string as its method, and a string or an integer as its id";
            malformed(id.unwrap_or_default(), Code::InvalidRequest, message)
        }
    }
}

/// The same JSON, with U+FFFD for each half of a surrogate pair that stands alone. An editor that is written in
/// JavaScript can hold such a half, and a Rust string cannot. Both are one column wide.
fn mend_surrogates(json: &[u8]) -> Vec<u8> {
    let unit = |at: usize| {
        let digits = json.get(at..at + 6)?.strip_prefix(b"\\u")?;
        u16::from_str_radix(str::from_utf8(digits).ok()?, 16).ok()
    };
    let (mut mended, mut at) = (json.to_vec(), 0);
    while at < json.len() {
        at += match unit(at) {
            Some(0xD800..0xDC00) if matches!(unit(at + 6), Some(0xDC00..0xE000)) => 12,
            Some(0xD800..0xE000) => {
                mended[at..at + 6].copy_from_slice(b"\\uFFFD");
                6
            }
            _ if json[at] == b'\\' => 2,
            _ => 1,
        };
    }
    mended
}

/// Where the server's messages go.
pub struct Client<'a>(pub &'a mut dyn Write);

impl Client<'_> {
    pub fn reply(&mut self, id: &Value, result: impl Serialize) -> io::Result<()> {
        self.send(("id", id), "result", result)
    }

    pub fn refuse(&mut self, id: &Value, Refusal(code, message): Refusal) -> io::Result<()> {
        self.send(
            ("id", id),
            "error",
            serde_json::json!({ "code": code as i32, "message": message }),
        )
    }

    pub fn notify(&mut self, method: &str, params: impl Serialize) -> io::Result<()> {
        self.send(("method", &method.into()), "params", params)
    }

    /// The content is written as it is, since a list of tokens is too long to go through a `Value`.
    fn send(
        &mut self,
        (key, value): (&str, &Value),
        name: &str,
        content: impl Serialize,
    ) -> io::Result<()> {
        let mut body = format!(r#"{{"jsonrpc":"2.0","{key}":{value},"{name}":"#).into_bytes();
        serde_json::to_writer(&mut body, &content)?;
        body.push(b'}');
        write!(self.0, "Content-Length: {}\r\n\r\n", body.len())?;
        self.0.write_all(&body)?;
        self.0.flush()
    }
}
