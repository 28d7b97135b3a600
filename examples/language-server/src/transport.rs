//! Reading messages, and answering those that cannot be understood.
//!
//! The connection of `lsp-server` ends at a malformed message, and its `Message::read` does not give the
//! message's `id`. A client would wait for that request for ever, so this module reads the frames itself.

use lsp_server::{ErrorCode, Message};
use serde_json::{Value, json};
use std::io::{self, BufRead, Read, Write};

pub enum Incoming {
    Message(Message),
    /// This is the error reply to send.
    Malformed(Value),
    End,
}

fn malformed(id: &Value, code: ErrorCode, message: &str) -> Incoming {
    let error = json!({ "code": code as i32, "message": message });
    Incoming::Malformed(json!({ "jsonrpc": "2.0", "id": id, "error": error }))
}

pub fn read(input: &mut impl BufRead) -> io::Result<Incoming> {
    let mut len = None;
    loop {
        let mut line = Vec::new();
        if input.read_until(b'\n', &mut line)? == 0 {
            return Ok(Incoming::End);
        }
        let line = String::from_utf8_lossy(&line).to_ascii_lowercase();
        // After a frame with a wrong length, the rest of its body comes before the next header.
        match line.rsplit_once("content-length:") {
            Some((_, number)) => len = number.trim().parse().ok(),
            None if line.trim().is_empty() => break,
            None => {}
        }
    }
    let Some(len) = len else {
        return Ok(malformed(
            &Value::Null,
            ErrorCode::ParseError,
            "the header has no valid Content-Length",
        ));
    };
    let mut body = Vec::new();
    input.take(len).read_to_end(&mut body)?;
    Ok(parse(&body))
}

fn parse(body: &[u8]) -> Incoming {
    let value: Value = match serde_json::from_slice(body) {
        Ok(value) => value,
        Err(error) => {
            return malformed(
                &Value::Null,
                ErrorCode::ParseError,
                &format!("invalid JSON: {error}"),
            );
        }
    };
    let id = value["id"].clone();
    match serde_json::from_value(value) {
        // A request whose `id` has the wrong type would pass for a notification.
        Ok(message) if id.is_null() || !matches!(message, Message::Notification(_)) => {
            Incoming::Message(message)
        }
        _ => {
            let message =
                "a request needs a string as its method, and a string or an integer as its id";
            malformed(&id, ErrorCode::InvalidRequest, message)
        }
    }
}

pub fn write(output: &mut impl Write, message: &Value) -> io::Result<()> {
    let body = message.to_string();
    write!(output, "Content-Length: {}\r\n\r\n{body}", body.len())?;
    output.flush()
}
