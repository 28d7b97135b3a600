// One side of the comparison. `logos` is either crate here, and all else is the same for both.

use crate::random::{Step, Subject};
use logos::{Filter, FilterResult, Lexer, Logos, Skip, Source};
use std::fmt::Debug;

#[derive(Debug, Clone, Default, PartialEq)]
pub enum Fault {
    #[default]
    Default,
    Unmatched(logos::Span),
    Callback(u8),
}

impl From<u8> for Fault {
    fn from(code: u8) -> Self {
        Self::Callback(code)
    }
}

pub trait Counting<'s>: Logos<'s, Extras = usize, Error = Fault> {}

impl<'s, T: Logos<'s, Extras = usize, Error = Fault>> Counting<'s> for T {}

/// Leaves a trace of the call and its span in the extras, and gives a small number to decide by.
fn tick<'s>(lex: &mut Lexer<'s, impl Counting<'s>>) -> usize {
    lex.extras = (lex.extras * 31 + lex.span().start * 7 + lex.span().end) % 1_000_003;
    lex.extras % 12
}

fn unmatched<'s>(lex: &mut Lexer<'s, impl Counting<'s>>) -> Fault {
    tick(lex);
    Fault::Unmatched(lex.span())
}

fn skipping<'s>(lex: &mut Lexer<'s, impl Counting<'s>>) -> Skip {
    tick(lex);
    Skip
}

fn bumping<'s>(lex: &mut Lexer<'s, impl Counting<'s>>) {
    let count = tick(lex) % 3;
    if lex.source().is_boundary(lex.span().end + count) {
        lex.bump(count);
    }
}

fn fallible<'s, V>(lex: &mut Lexer<'s, impl Counting<'s>>, value: V) -> Result<V, u8> {
    if tick(lex) < 8 { Ok(value) } else { Err(1) }
}

fn checking<'s>(lex: &mut Lexer<'s, impl Counting<'s>>) -> Result<(), u8> {
    fallible(lex, ())
}

fn maybe_skipping<'s>(lex: &mut Lexer<'s, impl Counting<'s>>) -> Result<Skip, u8> {
    fallible(lex, Skip)
}

fn filter<'s, V>(lex: &mut Lexer<'s, impl Counting<'s>>, value: V) -> Filter<V> {
    fallible(lex, value).map_or(Filter::Skip, Filter::Emit)
}

fn filter_result<'s, V>(lex: &mut Lexer<'s, impl Counting<'s>>, value: V) -> FilterResult<V, u8> {
    match tick(lex) % 3 {
        0 => FilterResult::Emit(value),
        1 => FilterResult::Skip,
        _ => FilterResult::Error(2),
    }
}

#[derive(Logos, Debug)]
#[logos(crate = logos, extras = usize, error = Fault, skip " ")]
pub enum TextPart {
    #[regex("[a-z]+")]
    Word,
}

#[derive(Logos, Debug)]
#[logos(crate = logos, extras = usize, error = Fault, utf8 = false, skip " ")]
pub enum BytePart {
    #[regex("[a-z]+")]
    Word,
}

pub trait Input: Source + 'static {
    /// An enum to morph into.
    type Part: Counting<'static, Source = Self> + Debug;

    fn from_bytes(bytes: &'static [u8]) -> Option<&'static Self>;
}

impl Input for str {
    type Part = TextPart;

    fn from_bytes(bytes: &'static [u8]) -> Option<&'static Self> {
        str::from_utf8(bytes).ok()
    }
}

impl Input for [u8] {
    type Part = BytePart;

    fn from_bytes(bytes: &'static [u8]) -> Option<&'static Self> {
        Some(bytes)
    }
}

/// Takes the steps, and describes all that can be seen after each.
fn run<T, I>(input: &'static [u8], is_partial: bool, steps: &[Step]) -> Vec<String>
where
    T: Counting<'static, Source = I> + Debug + Clone,
    I: Input + ?Sized,
{
    let Some(input) = I::from_bytes(input) else { return Vec::new() };
    let mut lexer = if is_partial { Lexer::<T>::new_partial(input) } else { T::lexer(input) };
    let mut seen = Vec::new();
    for step in steps {
        let result = match step {
            Step::Next => format!("{:?}", lexer.next()),
            Step::Bump => format!("{:?}", bumping(&mut lexer)),
            Step::LookAhead => format!("{:?}", lexer.clone().spanned().take(2).collect::<Vec<_>>()),
            Step::Replace => {
                lexer = lexer.clone();
                String::new()
            }
            Step::Morph => {
                let mut other = lexer.morph::<I::Part>();
                let item = other.next();
                lexer = other.morph();
                format!("{item:?}")
            }
        };
        let (span, rest) = (lexer.span(), lexer.remainder());
        let is_rest = input.slice(span.end..input.len()) == Some(rest);
        seen.push(format!("{step:?}: {result} {span:?} {:?} {is_rest} {}", lexer.slice(), lexer.extras));
    }
    seen
}

include!(concat!(env!("OUT_DIR"), "/enums.rs"));
