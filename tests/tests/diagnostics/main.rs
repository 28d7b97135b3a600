//! The errors and the warnings that a specification gets.

mod advice;
mod cures;
mod following;
mod meant;
mod vocabulary;
mod warnings;
