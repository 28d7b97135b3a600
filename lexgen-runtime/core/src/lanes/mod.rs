//! Scanning thousands of bytes ahead, with no branch that depends on a token.
//!
//! [`Lexer::fill`](crate::Lexer::fill) and documents use this module. Nothing here is generated, so a program
//! that only iterates has none of it to rebuild or to link.
//!
//! # A worked example
//!
//! The rules are `skip " "+; If = "if"; Name = re("[a-z]+"); Text = re("'[^']*'");`.
//!
//! 1. [`fuse`] makes an automaton that never stops. Where a match cannot go on, the transition leads
//!    into the next match, and it has a *mark* that gives the kind of the match that has just ended.
//! 2. [`trace`] runs that automaton over a window of input, and writes down one mark for each byte.
//!    Each step waits for the load of the step before. So the window is cut into eight *lanes*, which
//!    take their steps in turn. Each lane guesses that a match begins at its first byte. Here are two
//!    lanes. The mark `.` is no boundary, `_` ends a skip, and a letter ends a token.
//!
//!    ```text
//!    input     if ab 'c| d' if x
//!    guessed   ..I_.N_.|?_N.....     the second lane takes its quote for the start of a text
//!    mended    ..I_.N_.|...T_.I_
//!    ```
//!
//!    To mend a lane, the automaton runs on from the true end of the lane before. It stops at the
//!    first byte where both runs have a boundary, because the two runs are the same from there on.
//!    That usually takes a few bytes, and here it takes the whole lane.
//! 3. [`gather`] turns the marks into kinds and spans, and drops the skips: `If` at 0..2, `Name` at
//!    3..5, `Text` at 6..11 and `If` at 12..14. The last match has no mark, since it might go on.
//! 4. [`ahead`] hands those matches to the lexer, and [`pace`] decides whether the next window is
//!    likely to be worth its cost.
//!
//! # The result is only a cache
//!
//! Each gathered match is a fact about the input: in this mode, a match that starts here ends there
//! with this kind. The lexer uses a fact only if it is at that place and in that mode. So actions,
//! changes of mode and `seek` need not know of the lanes.
//!
//! The mark `?` says that the lanes have no answer. It stands for an error, a retreat to a shorter
//! match, a guard that needs more than one byte, a match that depends on the previous token, deep
//! nesting, a closer that is no literal, and a character outside ASCII where the rules tell such
//! characters apart. The usual scanners then take over until the lexer reaches the start of another fact.

mod ahead;
mod fingerprint;
mod fuse;
mod gather;
mod mark;
mod pace;
mod registry;
mod table;
mod trace;
pub mod tuning;
mod window;

pub(crate) use ahead::{Ahead, Question, Upcoming};
pub(crate) use gather::{GROUP, MOST_INPUT, widen};
