//! How a lexer is used: iterating, peeking, filling arrays and streaming.

mod cursor;
mod fast_paths;
mod iterator;
mod peeking;
mod streaming;
mod text;
mod whole_inputs;
