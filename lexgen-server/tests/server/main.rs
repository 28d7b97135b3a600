//! The server as a client sees it. `examples/language-server` has the tests of the program around it, and of Neovim.

mod client;
mod diagnostics;
mod edits;
mod protocol;
mod roles;
