//! Lowering patterns, and checking what may stand where.
//!
//! The neighbouring modules add the methods for names, guards, `up_to` and delimiters.

use super::composition::{Lowered, Misuse, Operator};
use super::definitions::{Definition, declare};
use super::regex;
use crate::shared::symbols::{SET_COST, Symbols};
use lexgen_automata::grammar::{Delimiter, Grammar, Lookbehind, Pattern};
use lexgen_syntax::diagnostic::{Diagnostic, Place};
use lexgen_syntax::{self as syntax, NESTING_LIMIT, PatternKind, too_deep};
use proc_macro2::Ident;
use std::collections::BTreeMap;
use std::rc::Rc;

/// The work of reading and lowering one node of a pattern.
const NODE_COST: usize = 100;

pub(super) struct Patterns<'a> {
    pub definitions: BTreeMap<String, Definition<'a>>,
    pub symbols: Symbols,
    pub lookaheads: Vec<Rc<Pattern>>,
    pub lookbehinds: Vec<Rc<Pattern>>,
    pub delimiters: Vec<Delimiter>,
    pub errors: &'a mut Vec<Diagnostic>,
    /// Whether the pattern being lowered is under `nocase`.
    pub folds: bool,
    /// How many calls of `lower` are under way.
    nesting: usize,
    /// Whether the pattern being lowered is subtracted, so that the names in it lose their captures.
    is_subtracted: bool,
    /// The rule or the definition being lowered, as messages name it.
    owner: String,
}

impl<'a> Patterns<'a> {
    pub fn new(
        lets: &'a [syntax::Let],
        grammar: &Grammar,
        errors: &'a mut Vec<Diagnostic>,
    ) -> Self {
        Self {
            definitions: declare(lets, errors),
            symbols: Symbols::new(grammar),
            lookaheads: Vec::new(),
            lookbehinds: Vec::new(),
            delimiters: Vec::new(),
            errors,
            folds: false,
            nesting: 0,
            is_subtracted: false,
            owner: String::new(),
        }
    }

    /// Reports a mistake, and gives `None`.
    pub fn refuse<T>(&mut self, place: impl Into<Place>, message: &str, help: &str) -> Option<T> {
        self.errors.push(Diagnostic::new(place, message).help(help));
        None
    }

    /// Names the rule or the definition whose patterns come next, and says whether they all match in any case.
    pub fn begin(&mut self, owner: &Ident, nocase: bool) {
        (self.owner, self.folds) = (format!("`{owner}`"), nocase);
    }

    /// Does some lowering, which is under `nocase` if that is set or already applies.
    pub fn folding<T>(&mut self, nocase: bool, lower: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.folds;
        self.folds |= nocase;
        let result = lower(self);
        self.folds = outer;
        result
    }

    pub fn finish(mut self, grammar: &mut Grammar) {
        for pattern in self.lookbehinds {
            let one = [self.symbols.any(), self.symbols.any_character()];
            let operands = [(true, pattern.clone())].into_iter().chain(one.map(|it| (false, it)));
            let (excess, ending) =
                (Rc::new(Pattern::Combine(operands.collect())), self.symbols.ending_with(pattern));
            grammar.lookbehinds.push(Lookbehind { ending, excess });
        }
        grammar.sets = self.symbols.sets;
        grammar.lookaheads = self.lookaheads;
        grammar.delimiters = self.delimiters;
    }

    /// Charges for one node of a pattern and some `more` work. Gives `None` if the work is spent.
    pub fn spend(&self, more: usize) -> Option<()> {
        self.symbols.work.spend(NODE_COST + more).ok()
    }

    /// Lowers the whole pattern of a rule that is not delimited.
    pub fn whole(&mut self, pattern: &'a syntax::Pattern) -> Option<Lowered> {
        let lowered = self.lower(pattern)?;
        if lowered.has_eof && !self.is_eof(pattern) {
            let message = "`eof` must be a whole pattern, or inside `followed_by`";
            let help = "write `pattern if followed_by(eof)`, or give `eof` a rule of its own";
            return self.refuse(pattern.place, message, help);
        }
        Some(lowered)
    }

    /// Lowers a pattern whose text is not the token's own. `what` names its place, such as "a guard".
    pub fn aside(&mut self, pattern: &'a syntax::Pattern, what: &str) -> Option<Lowered> {
        let lowered = self.lower(pattern)?;
        if let Some(capture) = lowered.captures.first() {
            let message = format!("the capture `{}` is in {what}", capture.name);
            let help = match what {
                "a closer" => {
                    "remove the capture: a closer can only repeat the captures of its opener".into()
                }
                _ => format!("remove the capture: {what}'s text is no part of the token"),
            };
            return self.refuse(pattern.place, &message, &help);
        }
        self.without_up_to(lowered, pattern.place, what)
    }

    pub fn lower(&mut self, pattern: &'a syntax::Pattern) -> Option<Lowered> {
        let len = match &pattern.kind {
            PatternKind::Literal(bytes) => bytes.len(),
            _ => 0,
        };
        // A long literal is refused before it is lowered. Its symbols are charged for as they are made.
        self.spend(len * SET_COST / 4)?;
        self.nesting += 1;
        let lowered = (self.nesting <= NESTING_LIMIT).then(|| self.lower_kind(pattern));
        self.nesting -= 1;
        match lowered {
            Some(None) => None,
            Some(Some(lowered)) if lowered.depth <= NESTING_LIMIT => Some(lowered),
            _ => {
                self.errors.push(too_deep(pattern.place, &self.owner));
                None
            }
        }
    }

    /// Kept apart from `finish_node`, so that the frames of the recursion are small.
    fn lower_kind(&mut self, whole: &'a syntax::Pattern) -> Option<Lowered> {
        match &whole.kind {
            PatternKind::Name(name) => {
                // A named opener can then be subtracted as it is, as in `comment - (opener any*)`.
                let is_subtracted = std::mem::take(&mut self.is_subtracted);
                let mut lowered = self.named(name);
                self.is_subtracted = is_subtracted;
                lowered.iter_mut().for_each(|it| it.captures.retain(|_| !is_subtracted));
                return lowered;
            }
            PatternKind::NoCase(inner) => return self.folding(true, |this| this.lower(inner)),
            PatternKind::UpTo(parts) => return self.up_to(whole.place, parts),
            _ => {}
        }
        // All are lowered before any failure counts, so that each reports its mistakes.
        let (operands, mut parts) = (whole.operands(), Vec::new());
        let is_subtracted = self.is_subtracted;
        for (index, operand) in operands.iter().enumerate() {
            self.is_subtracted |= matches!(&whole.kind, PatternKind::Combine(all) if !all[index].0);
            parts.extend(self.lower(operand));
            self.is_subtracted = is_subtracted;
        }
        if parts.len() < operands.len() {
            return None;
        }
        self.finish_node(whole, parts).map_err(|error| self.errors.push(error)).ok()
    }

    fn finish_node(
        &mut self,
        whole: &syntax::Pattern,
        mut parts: Vec<Lowered>,
    ) -> Result<Lowered, Diagnostic> {
        let error = |(message, help): Misuse| Diagnostic::new(whole.place, message).help(help);
        let operator = match &whole.kind {
            PatternKind::Any => return Ok(Lowered::leaf(self.symbols.any())),
            PatternKind::Eof => return Ok(Lowered::leaf(Rc::new(Pattern::Eof))),
            PatternKind::Regex(text) => {
                return regex::lower(text, self.folds, whole.place, &self.owner, &mut self.symbols);
            }
            PatternKind::Literal(bytes) => {
                let literal = self.symbols.literal(bytes, self.folds).map(Lowered::leaf);
                return literal.ok_or_else(|| error((regex::SPLITS.into(), regex::SPLITS_HELP)));
            }
            PatternKind::Delimited(_) => {
                let help = "move a prefix into the opener, as in `between(\"b\"? \"'\", \"'\")`, and give each \
                            option a rule of its own; before a suffix, write `\"open\" until(\"close\")`";
                return Err(error((
                    "`between` and `nested` must be a rule's whole pattern".into(),
                    help,
                )));
            }
            PatternKind::Capture(_, name) => {
                return parts.remove(0).captured(&name.to_string(), false).map_err(error);
            }
            PatternKind::Choice(_) => Operator::Choice,
            PatternKind::Until(_) => Operator::Until,
            &PatternKind::Repeat { min, max, .. } => Operator::Repeat { min, max },
            PatternKind::Combine(operands) => {
                Operator::Combine(operands.iter().map(|it| it.0).collect())
            }
            // `lower_kind` has dealt with every other kind.
            _ => Operator::Sequence,
        };
        operator.apply(&parts, &mut self.symbols).map_err(error)
    }
}
