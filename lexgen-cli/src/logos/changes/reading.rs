//! Reading the code that logos 0.13 to 0.15 generate.
//!
//! The body of `lex` holds a function `gotoN…` for each state, and ends with the call of the first. A state
//! reads some bytes, and then has a `match` whose arms are jumps. A large set of bytes is a function
//! `patternN`, which may use a static table. Each function here gives `None` for code of any other form.

use super::Outcome;
use super::generator::LEAF;
use super::old::{Jump, Scanner, State, Target};
use lexgen_compiler::internal::automata::byte_set::ByteSet;
use lexgen_compiler::internal::flatten;
use proc_macro2::{TokenStream, TokenTree};
use quote::ToTokens;
use std::collections::HashMap;
use syn::visit::{self, Visit};
use syn::{Expr, ExprMatch, ImplItem, Item, ItemFn, ItemImpl, Lit, Pat, Stmt};

/// `outcomes` says what a match of each leaf is.
pub fn read(code: TokenStream, outcomes: &[Outcome], is_text: bool) -> Option<Scanner> {
    let implementation: ItemImpl = syn::parse2(code).ok()?;
    let lex = implementation.items.iter().find_map(|item| match item {
        ImplItem::Fn(function) if function.sig.ident == "lex" => Some(&function.block.stmts),
        _ => None,
    })?;
    let mut reader = Reader { outcomes, states: HashMap::new(), sets: HashMap::new() };
    let (mut tables, mut functions) = (HashMap::new(), Vec::new());
    for statement in lex {
        match statement {
            Stmt::Item(Item::Static(table)) => {
                tables.insert(table.ident.to_string(), numbers(&table.expr));
            }
            Stmt::Item(Item::Fn(function)) => {
                let name = function.sig.ident.to_string();
                if name.starts_with("pattern") {
                    reader.sets.insert(name, tested_set(function, &tables)?);
                } else if name.starts_with("goto") {
                    reader.states.insert(name, functions.len());
                    functions.push(function);
                }
            }
            _ => {}
        }
    }
    let states = functions.iter().enumerate().map(|(index, it)| reader.state(index, it));
    Some(Scanner {
        states: states.collect::<Option<_>>()?,
        start: reader.jump(lex.last()?)?,
        is_text,
    })
}

/// The names in some code, in order.
fn words(code: &impl ToTokens) -> Vec<String> {
    let tokens = flatten(code.to_token_stream()).map(|(token, _)| token);
    tokens.filter(|it| matches!(it, TokenTree::Ident(_))).map(|it| it.to_string()).collect()
}

/// The integers and bytes in some code, in order.
fn numbers(code: &impl ToTokens) -> Vec<u64> {
    let values = flatten(code.to_token_stream()).flat_map(|(token, _)| match token {
        TokenTree::Literal(literal) => match Lit::new(literal) {
            Lit::Int(number) => number.base10_parse().into_iter().collect(),
            Lit::Byte(byte) => vec![byte.value().into()],
            Lit::ByteStr(bytes) => bytes.value().into_iter().map(u64::from).collect(),
            _ => Vec::new(),
        },
        _ => Vec::new(),
    });
    values.collect()
}

fn range(first: u64, last: u64) -> ByteSet {
    ByteSet::from_fn(|byte| (first..=last).contains(&byte.into()))
}

/// The bytes that a pattern such as `b'a'..=b'z' | b'_'` matches.
fn matched_set(pattern: &Pat) -> Option<ByteSet> {
    if let Pat::Or(options) = pattern {
        return options
            .cases
            .iter()
            .try_fold(ByteSet::EMPTY, |all, it| Some(all | matched_set(it)?));
    }
    let bounds = numbers(pattern);
    Some(range(*bounds.first()?, *bounds.last()?))
}

fn last_match(function: &ItemFn) -> Option<&ExprMatch> {
    match function.block.stmts.last()? {
        Stmt::Expr(Expr::Match(expression), None) => Some(expression),
        _ => None,
    }
}

/// The bytes for which a function `patternN` is true.
fn tested_set(function: &ItemFn, tables: &HashMap<String, Vec<u64>>) -> Option<ByteSet> {
    let (words, numbers) = (words(&function.block), numbers(&function.block));
    match words.first()?.as_str() {
        "match" => matched_set(&last_match(function)?.arms.first()?.pat),
        // `const LUT: u64 = BITS; match 1u64.checked_shl(byte.wrapping_sub(LOW) as u32) { … }`
        "const" => {
            let low =
                if words.iter().any(|it| it == "wrapping_sub") { *numbers.get(2)? } else { 0 };
            let (bits, shift) = (numbers.first()?, |byte: u8| byte.wrapping_sub(low as u8).into());
            Some(ByteSet::from_fn(|byte| {
                bits.checked_shr(shift(byte)).is_some_and(|it| it & 1 != 0)
            }))
        }
        // `TABLE[byte as usize] & MASK > 0`
        name => {
            let (table, mask) = (tables.get(name).filter(|it| it.len() == 256)?, numbers.first()?);
            Some(ByteSet::from_fn(|byte| table[usize::from(byte)] & mask != 0))
        }
    }
}

/// The parts of a state that come before the arms of its `match`.
#[derive(Default)]
struct Preamble<'a> {
    /// A call such as `lex.read_at::<&[u8; NEEDS]>(OFFSET)`.
    read: Option<&'a syn::ExprMethodCall>,
    /// The `return` for input that is too short.
    short: Option<&'a syn::ExprReturn>,
    /// If the `match` is on a table, the name that the table has for each byte.
    table: Vec<String>,
}

impl<'a> Visit<'a> for Preamble<'a> {
    fn visit_expr(&mut self, expression: &'a Expr) {
        match expression {
            Expr::MethodCall(call) if call.method.to_string().starts_with("read") => {
                self.read = Some(call)
            }
            Expr::Return(exit) => self.short = Some(exit),
            Expr::Array(table) => self.table = words(table),
            _ => visit::visit_expr(self, expression),
        }
    }
}

struct Reader<'a> {
    outcomes: &'a [Outcome],
    /// The index of each function `gotoN…`.
    states: HashMap<String, usize>,
    /// The bytes of each function `patternN`.
    sets: HashMap<String, ByteSet>,
}

impl Reader<'_> {
    /// Code such as `{ lex.bump_unchecked(2usize); goto7(lex) }`.
    fn jump(&self, code: &impl ToTokens) -> Option<Jump> {
        let bump = numbers(code).first().map_or(0, |&it| it as usize);
        let done = |bump, outcome| Some(Jump { bump, target: Target::Done(outcome) });
        words(code).iter().find_map(|word| match word.as_str() {
            "_end" => done(bump, Outcome::End),
            "_error" => done(bump + 1, Outcome::Error),
            "error" => done(bump, Outcome::Error),
            _ => match word.strip_prefix(LEAF) {
                Some(index) => done(bump, *self.outcomes.get(index.parse::<usize>().ok()?)?),
                None => Some(Jump { bump, target: Target::State(*self.states.get(word)?) }),
            },
        })
    }

    fn named_set(&self, code: &impl ToTokens) -> Option<ByteSet> {
        words(code).iter().find_map(|word| self.sets.get(word)).copied()
    }

    fn state(&self, index: usize, function: &ItemFn) -> Option<State> {
        let Some(choice) = last_match(function) else {
            // The state ends a token, or else it is `_fast_loop!(lex, patternN, MISS)`.
            let (miss, again) =
                (self.jump(&function.block)?, Jump { bump: 1, target: Target::State(index) });
            let arms: Vec<_> =
                self.named_set(&function.block).map(|set| (vec![set], again)).into_iter().collect();
            return Some(State { offset: 0, needs: arms.len(), arms, miss, short: miss });
        };
        let mut preamble = Preamble::default();
        preamble.visit_block(&function.block);
        let (mut arms, mut miss) = (Vec::new(), None);
        for arm in &choice.arms {
            let jump = self.jump(&arm.body)?;
            match self.sets_of(&arm.pat, &preamble.table)? {
                sets if sets.is_empty() => miss = Some(jump),
                sets => arms.push((sets, jump)),
            }
        }
        let read = preamble.read?;
        let offset = numbers(&read.args).first().map_or(0, |&it| it as usize);
        let needs = numbers(&read.turbofish).first().map_or(1, |&it| it as usize);
        let short = preamble.short.and_then(|exit| self.jump(exit));
        // A state that takes every byte, and has been promised one, needs neither jump.
        let unused = Jump { bump: 0, target: Target::Done(Outcome::End) };
        let miss = miss.or(short).unwrap_or(unused);
        Some(State { offset, needs, arms, miss, short: short.unwrap_or(miss) })
    }

    /// A set for each byte that an arm looks at. The arm for a miss has none.
    fn sets_of(&self, pattern: &Pat, table: &[String]) -> Option<Vec<ByteSet>> {
        Some(match pattern {
            Pat::Wild(_) => Vec::new(),
            Pat::Guard(guarded) => vec![self.named_set(&guarded.guard)?],
            Pat::Path(path) => match words(path).pop()? {
                name if name == "__" => Vec::new(),
                name => vec![ByteSet::from_fn(|byte| table.get(usize::from(byte)) == Some(&name))],
            },
            // `Some([b'a'..=b'z', b'0'])`, `Some(b"text")` or `Some(&[195u8, 169u8])`
            Pat::TupleStruct(some) => match some.elems.first()? {
                Pat::Slice(slice) => slice.elems.iter().map(matched_set).collect::<Option<_>>()?,
                bytes => numbers(bytes).into_iter().map(|byte| range(byte, byte)).collect(),
            },
            _ => vec![matched_set(pattern)?],
        })
    }
}
