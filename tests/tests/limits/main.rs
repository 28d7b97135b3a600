//! Huge and hostile input, both to the macro and to a lexer.

mod huge_input;
mod linear_time;
mod specifications;
