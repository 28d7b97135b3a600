//! The errors and the warnings that a specification gets.

mod mistakes;
mod warnings;
