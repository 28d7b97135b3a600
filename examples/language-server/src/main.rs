//! A language server that highlights tokens and reports lexical errors.
//!
//! To serve your own language, copy these files and replace the table in `languages.rs`.

#[macro_use]
mod file;
mod highlight;
mod languages;
mod server;
mod transport;

use server::Server;
use std::io;
use std::process::ExitCode;
use transport::Incoming;

fn main() -> io::Result<ExitCode> {
    let (mut input, mut output) = (io::stdin().lock(), io::stdout().lock());
    let mut server = Server::default();
    while !server.has_exited() {
        match transport::read(&mut input)? {
            Incoming::Message(message) => server.handle(message).map(|it| it.write(&mut output)),
            Incoming::Malformed(reply) => Some(transport::write(&mut output, &reply)),
            Incoming::End => break,
        }
        .transpose()?;
    }
    // The protocol asks for status 1 if the client did not announce the end.
    Ok(if server.was_shut_down() { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}
