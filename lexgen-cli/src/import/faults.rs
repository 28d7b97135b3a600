//! Rules that logos 0.12 to 0.15 may not scan as they are written.
//!
//! An imported lexer always means what its patterns say, as logos 0.16 does. Older versions of logos have
//! three faults, so a program may rely on other tokens. The import marks each lexer that could show one.
//!
//! | Fault | Rules | Text | Older logos gives |
//! |---|---|---|---|
//! | It does not go back to a shorter match. | `<`, `-`, `<-*>` | `<-` | an error |
//! | A repeat never leaves a character for what follows. | `a+ab` | `aab` | an error |
//! | A negated class takes one byte of a character. | `'[^']'` | `'é'` | an error |

use lexgen_compiler::internal::{Compiled, DEAD, quote_bytes};
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind};
use std::collections::HashSet;

/// Adds the characters that a match can begin with. Bytes count as the first 256 characters.
fn add_first(hir: &Hir, set: &mut ClassUnicode) {
    let mut add = |first: char, last: char| set.push(ClassUnicodeRange::new(first, last));
    match hir.kind() {
        HirKind::Literal(it) => {
            let first = it.0.utf8_chunks().next().and_then(|chunk| chunk.valid().chars().next());
            let first = first.unwrap_or(it.0[0].into());
            add(first, first);
        }
        HirKind::Class(Class::Bytes(it)) => {
            it.iter().for_each(|it| add(it.start().into(), it.end().into()))
        }
        HirKind::Class(Class::Unicode(it)) => set.union(it),
        HirKind::Concat(parts) => {
            let solid = parts.iter().position(|it| it.properties().minimum_len() != Some(0));
            parts
                .iter()
                .take(solid.map_or(usize::MAX, |at| at + 1))
                .for_each(|it| add_first(it, set));
        }
        other => other.subs().iter().for_each(|it| add_first(it, set)),
    }
}

fn first(hir: &Hir) -> ClassUnicode {
    let mut set = ClassUnicode::empty();
    add_first(hir, &mut set);
    set
}

/// Whether a set has every character outside ASCII, so that older logos tests it byte by byte.
fn is_wide(set: &ClassUnicode) -> bool {
    set.ranges().last().is_some_and(|it| it.start() <= '\u{80}' && it.end() == char::MAX)
}

/// What logos 0.`minor` may get wrong in a regex.
pub fn in_regex(hir: &Hir, minor: u32) -> Option<&'static str> {
    search(hir, &ClassUnicode::empty(), minor < 14)
}

/// `follow` has the characters that can come after `hir` in the same match. `is_bytewise` says whether a
/// wide class takes a single byte here.
fn search(hir: &Hir, follow: &ClassUnicode, is_bytewise: bool) -> Option<&'static str> {
    match hir.kind() {
        // A wide class that follows takes the character's other bytes.
        HirKind::Class(Class::Unicode(it)) if is_bytewise && is_wide(it) && !is_wide(follow) => {
            Some("takes only the first byte of a character outside ASCII")
        }
        HirKind::Repetition(it) => {
            let (mut shared, mut next) = (first(&it.sub), follow.clone());
            if it.max.is_none() {
                next.union(&shared);
            }
            shared.intersect(follow);
            let varies = it.max != Some(it.min);
            if varies && !shared.ranges().is_empty() {
                return Some("lets a repeat take a character that the rest of the pattern needs");
            }
            search(&it.sub, &next, is_bytewise || varies)
        }
        HirKind::Concat(parts) => {
            let mut next = follow.clone();
            parts.iter().rev().find_map(|part| {
                let fault = search(part, &next, is_bytewise);
                if part.properties().minimum_len() != Some(0) {
                    next = ClassUnicode::empty();
                }
                add_first(part, &mut next);
                fault
            })
        }
        other => other.subs().iter().find_map(|it| search(it, follow, is_bytewise)),
    }
}

/// A shortest text that matches no rule, begins with a match, and could go on to a longer match.
pub fn retreat(Compiled { automaton, grammar, .. }: &Compiled) -> Option<String> {
    let (dfa, alphabet) = (&automaton.dfa, &automaton.alphabet);
    let start = automaton.starts.first()?[0];
    let (mut queue, mut seen, mut at) =
        (vec![(start, Vec::new())], HashSet::from([DEAD, start]), 0);
    while let Some((state, text)) = queue.get(at).cloned() {
        for class in 0..alphabet.eof() {
            let (next, Some(symbol)) = (dfa.next(state, class), alphabet.sample(class)) else {
                continue;
            };
            let longer = || [&text[..], &[symbol]].concat();
            if dfa.label(state) != 0 && next != DEAD && dfa.label(next) == 0 {
                return Some(quote_bytes(&grammar.encode(longer())));
            }
            if seen.insert(next) {
                queue.push((next, longer()));
            }
        }
        at += 1;
    }
    None
}
