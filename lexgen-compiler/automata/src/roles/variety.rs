//! Whether a pattern matches only a few fixed words.
//!
//! A pattern's *variety* is the number of texts that its most varied option matches. So a choice among 300 literals has
//! the variety 1, since each word is spelt out, and `re("r[0-7]")` has the variety 8. The case of a letter is no
//! variety.

use crate::grammar::{Grammar, Pattern};
use std::collections::{BTreeSet, HashMap};
use std::rc::Rc;

const FEW: u32 = 16;

pub(super) struct Variety<'a> {
    grammar: &'a Grammar,
    /// By address, since a named pattern is shared among its uses.
    known: HashMap<*const Pattern, u32>,
}

impl<'a> Variety<'a> {
    pub fn new(grammar: &'a Grammar) -> Self {
        Self { grammar, known: HashMap::new() }
    }

    pub fn is_few(&mut self, pattern: &Rc<Pattern>) -> bool {
        self.of(pattern) <= FEW
    }

    fn of(&mut self, pattern: &Rc<Pattern>) -> u32 {
        if let Some(&variety) = self.known.get(&Rc::as_ptr(pattern)) {
            return variety;
        }
        let variety = match &**pattern {
            Pattern::Symbol(set) => self.of_set(*set),
            Pattern::Eof => 1,
            Pattern::Sequence(parts) => {
                parts.iter().map(|it| self.of(it)).fold(1, u32::saturating_mul)
            }
            Pattern::Choice(options) => options.iter().map(|it| self.of(it)).max().unwrap_or(1),
            Pattern::Repeat { body, min, max: Some(max) } => {
                self.of(body).saturating_pow(*max).saturating_add(max - min)
            }
            Pattern::Combine(operands) => {
                let wanted = operands.iter().filter(|(is_wanted, _)| *is_wanted);
                wanted.map(|(_, it)| self.of(it)).min().unwrap_or(u32::MAX)
            }
            _ => u32::MAX,
        };
        self.known.insert(Rc::as_ptr(pattern), variety);
        variety
    }

    fn of_set(&self, set: usize) -> u32 {
        if self.grammar.set_len(set) > 4 * FEW {
            return u32::MAX;
        }
        let symbols = self.grammar.sets[set].iter().flat_map(|&(first, last)| first..=last);
        // By way of the capital, `ſ` becomes `s`.
        let capitals = symbols.filter_map(char::from_u32).filter_map(|it| it.to_uppercase().next());
        capitals.filter_map(|it| it.to_lowercase().next()).collect::<BTreeSet<_>>().len() as u32
    }
}
