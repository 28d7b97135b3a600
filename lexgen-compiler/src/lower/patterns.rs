//! Resolving the names in patterns, and checking what may stand where.

use super::composition::{Lowered, Misuse, Operator};
use super::{interface::Interface, regex};
use crate::shared::symbols::{SET_COST, Symbols};
use crate::warnings::in_patterns::{Slips, unfolded_case};
use lexgen_automata::grammar::{Delimiter, Grammar, Guard, Lookbehind, Pattern};
use lexgen_syntax::diagnostic::{Diagnostic, Place};
use lexgen_syntax::{self as syntax, Delimited, NESTING_LIMIT, PatternKind, too_deep};
use proc_macro2::Ident;
use std::collections::BTreeMap;
use std::rc::Rc;

const BUILT_IN: [&str; 7] = ["any", "eof", "re", "nocase", "until", "between", "nested"];

/// The work of reading and lowering one node of a pattern.
const NODE_COST: usize = 100;

type Lets = [(Ident, Option<syntax::Pattern>)];

enum Lowering {
    Unvisited,
    Visiting,
    /// Holds `None` if the pattern has a mistake, which has been reported.
    Done(Option<Lowered>),
}

struct Definition<'a> {
    name: &'a Ident,
    pattern: Option<&'a syntax::Pattern>,
    lowering: Lowering,
    uses: Vec<Ident>,
    /// The indices of the slips in its pattern.
    slips: Vec<usize>,
}

pub(super) struct Patterns<'a> {
    definitions: BTreeMap<String, Definition<'a>>,
    symbols: Symbols,
    lookaheads: Vec<Rc<Pattern>>,
    lookbehinds: Vec<Rc<Pattern>>,
    delimiters: Vec<Delimiter>,
    pub slips: Slips,
    pub errors: &'a mut Vec<Diagnostic>,
    /// How many calls of `lower` are under way.
    nesting: usize,
    /// Whether the pattern being lowered is subtracted, so that the names in it lose their captures.
    is_subtracted: bool,
    /// The rule or the definition being lowered, as messages name it.
    owner: String,
}

impl<'a> Patterns<'a> {
    pub fn new(lets: &'a Lets, grammar: &Grammar, errors: &'a mut Vec<Diagnostic>) -> Self {
        let mut definitions = BTreeMap::<_, Definition<'_>>::new();
        for (name, pattern) in lets {
            let error = |what| Diagnostic::new(name.span(), format!("`{name}` is {what}"));
            if BUILT_IN.iter().any(|word| name == word) {
                errors.push(error("a built-in pattern").help("choose another name"));
            } else if let Some(first) = definitions.get(&name.to_string()) {
                let error = error("defined twice").help("rename or remove one");
                errors.push(error.also(first.name.span(), "it is first defined here"));
            } else {
                let (pattern, lowering) = (pattern.as_ref(), Lowering::Unvisited);
                definitions.insert(
                    name.to_string(),
                    Definition { name, pattern, lowering, uses: Vec::new(), slips: Vec::new() },
                );
            }
        }
        let (lookaheads, lookbehinds, delimiters, slips) = Default::default();
        let symbols = Symbols::new(grammar);
        Self {
            definitions,
            symbols,
            lookaheads,
            lookbehinds,
            delimiters,
            slips,
            errors,
            nesting: 0,
            is_subtracted: false,
            owner: String::new(),
        }
    }

    /// Checks the definitions, whether or not they are used. A delimited definition is checked where it is
    /// used. Fails with the name of the definition at which the work was spent.
    pub fn check_definitions(&mut self, lets: &'a Lets) -> Result<(), Ident> {
        for (name, pattern) in lets.iter().filter_map(|(name, it)| Some((name, it.as_ref()?))) {
            if self.delimited(pattern).is_none() && self.is_defined(name) {
                self.begin(name);
                self.named(name);
            }
            self.symbols.work.spend(NODE_COST).map_err(|_| name.clone())?;
        }
        Ok(())
    }

    /// Reports a mistake, and gives `None`.
    pub fn refuse<T>(&mut self, place: impl Into<Place>, message: &str, help: &str) -> Option<T> {
        self.errors.push(Diagnostic::new(place, message).help(help));
        None
    }

    /// Names the rule or the definition whose patterns come next.
    pub fn begin(&mut self, owner: &Ident) {
        self.owner = format!("`{owner}`");
        self.slips.met.clear();
    }

    pub fn finish(mut self, grammar: &mut Grammar, interface: &mut Interface) {
        for pattern in self.lookbehinds {
            let one = [self.symbols.any(), self.symbols.any_character()];
            let operands = [(true, pattern.clone())].into_iter().chain(one.map(|it| (false, it)));
            let (excess, ending) =
                (Rc::new(Pattern::Combine(operands.collect())), self.symbols.ending_with(pattern));
            grammar.lookbehinds.push(Lookbehind { ending, excess });
        }
        interface.names =
            self.definitions.into_values().map(|it| (it.name.clone(), it.uses)).collect();
        interface.warnings = self.slips.into_warnings();
        grammar.sets = self.symbols.sets;
        grammar.lookaheads = self.lookaheads;
        grammar.delimiters = self.delimiters;
    }

    /// What a pattern stands for, if it is only a name.
    fn follow(&self, mut pattern: &'a syntax::Pattern) -> &'a syntax::Pattern {
        for _ in 0..NESTING_LIMIT {
            let PatternKind::Name(name) = &pattern.kind else { break };
            match self.definitions.get(&name.to_string()).and_then(|it| it.pattern) {
                Some(defined) => pattern = defined,
                None => break,
            }
        }
        pattern
    }

    /// The texts of a pattern that is a literal, or a choice of literals.
    pub fn literals(&self, pattern: &'a syntax::Pattern) -> Option<Vec<String>> {
        let text = |pattern| match &self.follow(pattern).kind {
            PatternKind::Literal { bytes, .. } => String::from_utf8(bytes.clone()).ok(),
            _ => None,
        };
        match &self.follow(pattern).kind {
            PatternKind::Choice(options) => options.iter().map(text).collect(),
            _ => Some(vec![text(pattern)?]),
        }
    }

    pub fn is_eof(&self, pattern: &'a syntax::Pattern) -> bool {
        matches!(self.follow(pattern).kind, PatternKind::Eof)
    }

    /// The arguments of a pattern that is `between` or `nested`.
    pub fn delimited(&self, pattern: &'a syntax::Pattern) -> Option<&'a Delimited> {
        match &self.follow(pattern).kind {
            PatternKind::Delimited(parts) => Some(parts),
            _ => None,
        }
    }

    pub fn is_defined(&self, name: &Ident) -> bool {
        self.definitions.contains_key(&name.to_string())
    }

    /// Charges for one node of a pattern and some `more` work. Gives `None` if the work is spent.
    pub fn spend(&self, more: usize) -> Option<()> {
        self.symbols.work.spend(NODE_COST + more).ok()
    }

    /// The text of a pattern that has been lowered, if it is a literal or a sequence of literals.
    pub fn exact_text(&self, pattern: &'a syntax::Pattern) -> Option<Vec<u8>> {
        let (mut text, mut pending) = (Vec::new(), vec![pattern]);
        while let Some(part) = pending.pop() {
            match &self.follow(part).kind {
                PatternKind::Literal { bytes, nocase: false } => {
                    self.spend(bytes.len())?;
                    text.extend_from_slice(bytes);
                }
                PatternKind::Sequence(parts) => pending.extend(parts.iter().rev()),
                _ => return None,
            }
        }
        Some(text)
    }

    /// The index of a delimiter. Rules with equal delimiters share one.
    pub fn add_delimiter(&mut self, delimiter: Delimiter) -> usize {
        self.symbols.work.add(self.delimiters.len() / 2);
        self.delimiters.iter().position(|other| *other == delimiter).unwrap_or_else(|| {
            self.delimiters.push(delimiter);
            self.delimiters.len() - 1
        })
    }

    pub fn delimiter(&self, index: usize) -> &Delimiter {
        &self.delimiters[index]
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

    /// Lowers a guard that looks `ahead`, or else behind.
    pub fn guard(
        &mut self,
        pattern: &syntax::Pattern,
        negated: bool,
        ahead: bool,
    ) -> Option<Guard> {
        let Lowered { pattern: lowered, captures, .. } = self.lower(pattern)?;
        if let Some(capture) = captures.first() {
            let message = format!("the capture `{}` is in a guard", capture.name);
            let help = "remove the capture: a guard's text is no part of the token";
            return self.refuse(pattern.place, &message, help);
        }
        let all = if ahead { &mut self.lookaheads } else { &mut self.lookbehinds };
        self.symbols.work.add(all.len() / 4);
        let known = all.iter().position(|other| Rc::ptr_eq(other, &lowered));
        all.extend(known.is_none().then_some(lowered));
        Some(Guard { pattern: known.unwrap_or(all.len() - 1), negated })
    }

    /// Records a use of a `let`, for an editor to follow.
    pub fn note_use(&mut self, name: &Ident) {
        if let Some(definition) = self.definitions.get_mut(&name.to_string()) {
            definition.uses.push(name.clone());
        }
    }

    fn named(&mut self, name: &Ident) -> Option<Lowered> {
        let key = name.to_string();
        let Some(definition) = self.definitions.get_mut(&key) else {
            if name == "as" {
                let message = "a capture needs parentheses of its own";
                return self.refuse(name.span(), message, "write `(pattern as name)`");
            }
            let help = format!(
                "define it with `let {name} = ...;` in this enum; patterns must be literals, since \
                 a macro cannot see a `const`"
            );
            return self.refuse(name.span(), &format!("there is no pattern named `{name}`"), &help);
        };
        match &definition.lowering {
            Lowering::Done(lowered) => {
                let captures = lowered.as_ref().map_or(0, |it| it.captures.len());
                self.symbols.work.add(definition.slips.len() + 3 * captures);
                self.slips.met.extend(&definition.slips);
                return lowered.clone();
            }
            Lowering::Unvisited => definition.lowering = Lowering::Visiting,
            Lowering::Visiting => {
                let message = format!("`{name}` is defined in terms of itself");
                let help = "use `*` or `+` to repeat, and `nested` or a mode to nest";
                return self.refuse(name.span(), &message, help);
            }
        }
        let (pattern, known) = (definition.pattern, self.slips.met.len());
        let lowered = pattern.and_then(|pattern| self.lower(pattern));
        let definition = self.definitions.get_mut(&key)?;
        (definition.lowering, definition.slips) =
            (Lowering::Done(lowered.clone()), self.slips.met[known..].to_vec());
        definition.slips.sort_unstable();
        definition.slips.dedup();
        lowered
    }

    pub fn lower(&mut self, pattern: &syntax::Pattern) -> Option<Lowered> {
        let len = match &pattern.kind {
            PatternKind::Literal { bytes, .. } => bytes.len(),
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
    fn lower_kind(&mut self, whole: &syntax::Pattern) -> Option<Lowered> {
        let operands: Vec<&syntax::Pattern> = match &whole.kind {
            PatternKind::Name(name) => {
                self.note_use(name);
                // A named opener can then be subtracted as it is, as in `comment - (opener any*)`.
                let is_subtracted = std::mem::take(&mut self.is_subtracted);
                let mut lowered = self.named(name);
                self.is_subtracted = is_subtracted;
                lowered.iter_mut().for_each(|it| it.captures.retain(|_| !is_subtracted));
                return lowered;
            }
            PatternKind::Sequence(parts) | PatternKind::Choice(parts) => parts.iter().collect(),
            PatternKind::Combine(operands) => operands.iter().map(|(_, it)| it).collect(),
            PatternKind::Until(body)
            | PatternKind::Repeat { body, .. }
            | PatternKind::Capture(body, _) => vec![body],
            _ => Vec::new(),
        };
        // All are lowered before any failure counts, so that each reports its mistakes.
        let mut parts = Vec::new();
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
                let (lowered, slip) =
                    regex::lower(text, whole.place, &self.owner, &mut self.symbols)?;
                self.slips.add(slip);
                return Ok(lowered);
            }
            PatternKind::Literal { bytes, nocase } => {
                self.slips.add(nocase.then(|| unfolded_case(bytes, whole.place)).flatten());
                let literal = self.symbols.literal(bytes, *nocase).map(Lowered::leaf);
                return literal.ok_or_else(|| error((regex::SPLITS.into(), regex::SPLITS_HELP)));
            }
            PatternKind::Delimited(_) => {
                let help = "inside a larger pattern, write `\"open\" until(\"close\")`";
                return Err(error((
                    "`between` and `nested` must be a rule's whole pattern".into(),
                    help,
                )));
            }
            PatternKind::Capture(_, name) => {
                return parts.remove(0).captured(&name.to_string(), false).map_err(error);
            }
            PatternKind::Name(_) | PatternKind::Sequence(_) => Operator::Sequence,
            PatternKind::Choice(_) => Operator::Choice,
            PatternKind::Until(_) => Operator::Until,
            &PatternKind::Repeat { min, max, .. } => Operator::Repeat { min, max },
            PatternKind::Combine(operands) => {
                Operator::Combine(operands.iter().map(|it| it.0).collect())
            }
        };
        operator.apply(&parts, &mut self.symbols).map_err(error)
    }
}
