//! The words of the language inside `lexer!`, as Rust items for an editor to complete and to explain.
//!
//! When rust-analyzer expands the macro, each word of the specification becomes a path into this module. Each inner
//! module has the words that may stand at one sort of place. Nothing here is ever built into a program.

#![allow(non_upper_case_globals, reason = "each item is spelt as its word is")]
#![allow(unused_variables, reason = "the parameters are there to be shown")]

/// A pattern.
pub struct Pattern;

/// A condition on what is around a match.
pub struct Guard;

/// A change of mode.
pub struct Transition;

/// Any other word.
pub struct Word;

/// The name of a mode.
pub struct Mode;

/// One or more variants, joined by `|`.
pub struct Variants;

/// Stands for a value of whatever type is needed.
pub fn value<T>() -> T {
    unreachable!("only an editor sees a call of this function")
}

/// The first word of an item.
pub mod item {
    use super::Word;

    /// `skip pattern;` is a rule for text to drop.
    pub const skip: Word = Word;
    /// `error pattern => value;` is a rule for text to report as your error `value`.
    pub const error: Word = Word;
    /// `choose pattern => action;` is a rule whose action gives `Some` of any token, or `None` to skip the text.
    pub const choose: Word = Word;
    /// `mode Name { rules }` is a separate set of rules. `mode Name: Other { rules }` inherits those of `Other`.
    pub const mode: Word = Word;
    /// `include "src/common.rules";` stands for the items in a file. The path starts at the crate's folder.
    pub const include: Word = Word;
}

/// The name after `type`.
pub mod type_name {
    use super::Word;

    /// The type of `lex.state`, which actions share. The default is `()`.
    pub const State: Word = Word;
    /// The type of your errors. The default is `&'static str`.
    pub const Error: Word = Word;
    /// `type Input = [u8];` makes the lexer read bytes. The default is `str`.
    pub const Input: Word = Word;
}

/// The built-in patterns.
pub mod pattern {
    use super::Pattern;

    /// Matches one character. In byte input, matches one byte.
    pub const any: Pattern = Pattern;
    /// Matches the end of input.
    pub const eof: Pattern = Pattern;

    /// Matches a regex, with Unicode classes and flags, as in `re("[a-z]+")`.
    pub fn re(regex: &str) -> Pattern {
        Pattern
    }

    /// Matches `pattern` with its ASCII letters in either case.
    pub fn nocase(pattern: Pattern) -> Pattern {
        Pattern
    }

    /// Matches the shortest text that ends with a match of `end`.
    pub fn until(end: Pattern) -> Pattern {
        Pattern
    }

    /// Matches the text before the next match of `marker`, or else the rest of the input. It also takes `escape`.
    pub fn up_to(marker: Pattern) -> Pattern {
        Pattern
    }

    /// Matches from `open` to the next `close`. It also takes `escape`, `body` and `unterminated`.
    pub fn between(open: Pattern, close: Pattern) -> Pattern {
        Pattern
    }

    /// Matches from `open` to its own `close`, counting inner pairs. It also takes `escape`, `body` and `unterminated`.
    pub fn nested(open: Pattern, close: Pattern) -> Pattern {
        Pattern
    }
}

/// The named arguments of `between`, `nested` and `up_to`.
pub mod argument {
    use super::Word;

    /// `escape = "\\"` is a literal that hides the next character from the search for the end.
    pub const escape: Word = Word;
    /// `body = name` captures the text between the opener and the closer.
    pub const body: Word = Word;
    /// `unterminated = value` is your own error for a token that is never closed.
    pub const unterminated: Word = Word;
}

/// The guards after `if`.
pub mod guard {
    use super::{Guard, Pattern, Variants};

    /// Holds at the start of the input, and after LF, CRLF or CR.
    pub const line_start: Guard = Guard;
    /// Holds at the start of the input.
    pub const input_start: Guard = Guard;

    /// Holds if the text after the match begins with a match of `pattern`. A `!` before it reverses it.
    pub fn followed_by(pattern: Pattern) -> Guard {
        Guard
    }

    /// Holds if the one character before the match is a match of `pattern`. A `!` before it reverses it.
    pub fn preceded_by(pattern: Pattern) -> Guard {
        Guard
    }

    /// Holds if the last token was one of `variants`, as in `after(Name | Close)`. A `!` before it reverses it.
    pub fn after(variants: Variants) -> Guard {
        Guard
    }
}

/// The transitions after `->`.
pub mod transition {
    use super::{Mode, Transition};

    /// Returns to the mode that was saved last.
    pub const pop: Transition = Transition;

    /// Saves the current mode on a stack, and enters `mode`.
    pub fn push(mode: Mode) -> Transition {
        Transition
    }

    /// Replaces the current mode with `mode`, and saves nothing.
    pub fn goto(mode: Mode) -> Transition {
        Transition
    }
}

/// The attributes that lexgen reads.
pub mod attribute {
    use super::Word;

    /// Marks a mode that only a parser or a function enters.
    pub const external: Word = Word;

    /// Sets options of the enum or of a rule.
    pub fn lexgen(options: Word) -> Word {
        Word
    }

    /// Settles a tie between rules that match the same text. The highest priority wins, and the default is 0.
    pub fn priority(number: i64) -> Word {
        Word
    }
}

/// The options in `#[lexgen(...)]` on the enum.
pub mod enum_option {
    use super::Word;

    /// `kind = Kind` adds a second enum, which has the same variants and no values.
    pub const kind: Word = Word;
    /// `mode_depth = 32` says how many modes the stack can hold, up to 65,535.
    pub const mode_depth: Word = Word;
    /// `max_states = 50_000` limits the size of the automaton, and the work of making it.
    pub const max_states: Word = Word;
    /// Makes every rule match its ASCII letters in either case.
    pub const nocase: Word = Word;

    /// Puts attributes on the enum of kinds, as in `kind_attr(derive(Default))`.
    pub fn kind_attr(attributes: Word) -> Word {
        Word
    }

    /// Puts attributes on the enum of modes, as in `mode_attr(derive(PartialOrd))`.
    pub fn mode_attr(attributes: Word) -> Word {
        Word
    }

    /// Silences warnings for every rule.
    pub fn allow(warnings: Word) -> Word {
        Word
    }
}

/// The options in `#[lexgen(...)]` on a rule.
pub mod rule_option {
    use super::Word;

    /// Promises that the action looks at nothing after its token, so that a stream need not wait.
    pub const local: Word = Word;
    /// Settles ambiguous captures: each part of the pattern, from the left, takes as much as it can.
    pub const greedy: Word = Word;
    /// Makes this rule lose to every other rule that matches the same text.
    pub const fallback: Word = Word;
    /// Makes this rule match its ASCII letters in either case.
    pub const nocase: Word = Word;
    /// `radix = 16` reads the token's integer in that base, from 2 to 36.
    pub const radix: Word = Word;
    /// `ignore = "_"` passes over those characters in the token's number.
    pub const ignore: Word = Word;
    /// `describe = "a name"` is how this variant's kind displays, unless the token is one literal.
    pub const describe: Word = Word;
    /// `display = "a line break"` is how this variant's kind displays, even if the token is one literal.
    pub const display: Word = Word;
    /// `highlight = function` says how an editor shows this rule's text, or the tokens of this declared variant.
    pub const highlight: Word = Word;

    /// Silences warnings for this rule.
    pub fn allow(warnings: Word) -> Word {
        Word
    }
}

/// The roles after `highlight =`. The role `type` and the role `macro` are keywords of Rust, so they are not offered.
pub mod role {
    use super::Word;

    /// A word of the language. A rule that matches only a few fixed words has this role by itself.
    pub const keyword: Word = Word;
    /// A rule that matches only punctuation has this role by itself.
    pub const operator: Word = Word;
    /// A rule whose texts begin with a digit has this role by itself.
    pub const number: Word = Word;
    /// A rule whose texts begin with a quote has this role by itself.
    pub const string: Word = Word;
    /// A skip that is not blank has this role by itself.
    pub const comment: Word = Word;
    /// A name. Any other rule that matches words has this role by itself.
    pub const variable: Word = Word;
    /// The name of a function.
    pub const function: Word = Word;
    /// No colour.
    pub const none: Word = Word;
}

/// The names in `allow(...)`.
pub mod warning {
    use super::Word;

    /// A dot matches any character where a full stop seems to be meant.
    pub const bare_dot: Word = Word;
    /// A match runs on past its first closer.
    pub const greedy_closer: Word = Word;
    /// A pushed mode inherits a rule for `eof`, and so never reports that it was left open.
    pub const inherited_eof: Word = Word;
    /// A class holds other characters than it seems to, as `[A-z]` does.
    pub const odd_class: Word = Word;
    /// Another rule matches more text than an opener, and so hides the opener.
    pub const outrun_opener: Word = Word;
    /// The escape character can also be plain text, so a token can end at the wrong quote.
    pub const plain_escape: Word = Word;
    /// A mode's catch-all rule beats the rules that the mode inherits.
    pub const shadowed_parent: Word = Word;
    /// `\u` takes only four digits, and more follow.
    pub const short_escape: Word = Word;
    /// A run of text takes the first part of a delimiter.
    pub const split_delimiter: Word = Word;
    /// A token that ends in a letter takes the start of a longer name.
    pub const split_word: Word = Word;
    /// A longer opener takes the start of another rule's closer, as `/**` does in `/**/`.
    pub const stolen_closer: Word = Word;
    /// A run of characters takes the opener of a comment or a string.
    pub const swallowed_opener: Word = Word;
    /// A skip takes text that is a token by itself.
    pub const swallowed_token: Word = Word;
    /// In byte input, a class means characters in UTF-8 where bytes seem to be meant.
    pub const text_in_bytes: Word = Word;
    /// `nocase` leaves the letters outside ASCII in one case.
    pub const unfolded_case: Word = Word;
    /// A token's text converts to the wrong value, or cannot convert.
    pub const wrong_value: Word = Word;
}
