//! Resolving the names in patterns, and checking what may stand where.

use super::{regex, symbols::Symbols};
use crate::diagnostic::Diagnostic;
use crate::grammar::{Delimiter, Grammar, Pattern};
use crate::syntax::{self, NESTING_LIMIT, PatternKind, too_deep};
use proc_macro2::Ident;
use std::collections::BTreeMap;
use std::rc::Rc;

const BUILT_IN: [&str; 7] = ["any", "eof", "re", "nocase", "until", "between", "nested"];

/// A pattern, with what is needed to check its uses without walking it again.
#[derive(Clone)]
struct Lowered {
    pattern: Rc<Pattern>,
    depth: usize,
    has_eof: bool,
}

enum Progress {
    Unvisited,
    Visiting,
    /// `None` if its mistake has been reported.
    Done(Option<Lowered>),
}

struct Definition<'a> {
    name: &'a Ident,
    pattern: Option<&'a syntax::Pattern>,
    progress: Progress,
}

pub(super) struct Patterns<'a> {
    definitions: BTreeMap<String, Definition<'a>>,
    symbols: Symbols,
    lookaheads: Vec<Rc<Pattern>>,
    delimiters: Vec<Delimiter>,
    /// How many calls of `lower` are under way.
    nesting: usize,
    /// The rule or the definition being lowered, as messages name it.
    owner: String,
}

impl<'a> Patterns<'a> {
    pub fn new(
        lets: &'a [(Ident, Option<syntax::Pattern>)],
        text: bool,
        errors: &mut Vec<Diagnostic>,
    ) -> Self {
        let mut definitions = BTreeMap::<_, Definition<'_>>::new();
        for (name, pattern) in lets {
            let error = |what| Diagnostic::new(name.span(), format!("`{name}` is {what}"));
            if BUILT_IN.iter().any(|word| name == word) {
                errors.push(error("a built-in pattern").help("choose another name"));
            } else if let Some(first) = definitions.get(&name.to_string()) {
                let error = error("defined twice").help("rename or remove one");
                errors.push(error.also(first.name.span(), "it is first defined here"));
            } else {
                let (pattern, progress) = (pattern.as_ref(), Progress::Unvisited);
                definitions.insert(name.to_string(), Definition { name, pattern, progress });
            }
        }
        let (lookaheads, delimiters) = Default::default();
        let symbols = Symbols::new(text);
        let mut this =
            Self { definitions, symbols, lookaheads, delimiters, nesting: 0, owner: String::new() };
        // Unused definitions are checked too. A delimited one is checked where it is used.
        for (name, pattern) in lets.iter().filter_map(|(name, it)| Some((name, it.as_ref()?))) {
            let is_delimited = matches!(this.follow(pattern).kind, PatternKind::Delimited { .. });
            if !is_delimited && this.definitions.contains_key(&name.to_string()) {
                this.begin(name);
                this.named(name, errors);
            }
        }
        this
    }

    /// Says whose patterns come next.
    pub fn begin(&mut self, owner: &Ident) {
        self.owner = format!("`{owner}`");
    }

    pub fn finish(self, grammar: &mut Grammar) {
        grammar.sets = self.symbols.sets;
        grammar.lookaheads = self.lookaheads;
        grammar.delimiters = self.delimiters;
    }

    /// What a pattern stands for, if it is only a name.
    fn follow<'p>(&self, mut pattern: &'p syntax::Pattern) -> &'p syntax::Pattern
    where
        'a: 'p,
    {
        for _ in 0..NESTING_LIMIT {
            let PatternKind::Name(name) = &pattern.kind else { break };
            match self.definitions.get(&name.to_string()).and_then(|it| it.pattern) {
                Some(defined) => pattern = defined,
                None => break,
            }
        }
        pattern
    }

    pub fn is_eof(&self, pattern: &syntax::Pattern) -> bool {
        matches!(self.follow(pattern).kind, PatternKind::Eof)
    }

    /// A rule's pattern, and the index of its delimiters.
    pub fn whole(
        &mut self,
        pattern: &syntax::Pattern,
        errors: &mut Vec<Diagnostic>,
    ) -> Option<(Rc<Pattern>, Option<usize>)> {
        if let PatternKind::Delimited { open, close, nests } = &self.follow(pattern).kind {
            let (open, close) = (self.delimiter(open, errors), self.delimiter(close, errors));
            let ((opener, open), (_, close)) = (open?, close?);
            if *nests && open == close {
                let message = "`nested` cannot tell an opener from an identical closer";
                errors.push(Diagnostic::new(pattern.place, message).help("use `between`"));
                return None;
            }
            let delimiter = Delimiter { open, close, nests: *nests };
            let known = self.delimiters.iter().position(|other| *other == delimiter);
            let index = known.unwrap_or(self.delimiters.len());
            self.delimiters.extend(known.is_none().then_some(delimiter));
            return Some((opener, Some(index)));
        }
        let lowered = self.lower(pattern, errors)?;
        if lowered.has_eof && !self.is_eof(pattern) {
            let message = "`eof` must be a whole pattern, or inside `followed_by`";
            let help = "write `pattern if followed_by(eof)`, or give `eof` a rule of its own";
            errors.push(Diagnostic::new(pattern.place, message).help(help));
            return None;
        }
        Some((lowered.pattern, None))
    }

    fn delimiter(
        &mut self,
        pattern: &syntax::Pattern,
        errors: &mut Vec<Diagnostic>,
    ) -> Option<(Rc<Pattern>, Vec<u8>)> {
        let lowered = self.lower(pattern, errors)?;
        match &self.follow(pattern).kind {
            PatternKind::Literal { bytes, nocase: false } if !bytes.is_empty() => {
                Some((lowered.pattern, bytes.clone()))
            }
            _ => {
                let error =
                    Diagnostic::new(pattern.place, "a delimiter must be a non-empty literal");
                errors.push(error.help("for other patterns, write `open until(close)`"));
                None
            }
        }
    }

    /// The index of a guard's pattern.
    pub fn lookahead(
        &mut self,
        pattern: &syntax::Pattern,
        errors: &mut Vec<Diagnostic>,
    ) -> Option<usize> {
        let pattern = self.lower(pattern, errors)?.pattern;
        let known = self.lookaheads.iter().position(|other| Rc::ptr_eq(other, &pattern));
        self.lookaheads.extend(known.is_none().then_some(pattern));
        Some(known.unwrap_or(self.lookaheads.len() - 1))
    }

    fn named(&mut self, name: &Ident, errors: &mut Vec<Diagnostic>) -> Option<Lowered> {
        let key = name.to_string();
        let Some(definition) = self.definitions.get_mut(&key) else {
            let error = Diagnostic::new(name.span(), format!("there is no pattern named `{name}`"));
            errors.push(error.help(format!(
                "define it with `let {name} = ...;` in this enum; patterns must be literals, since \
                 a macro cannot see a `const`"
            )));
            return None;
        };
        match &definition.progress {
            Progress::Done(lowered) => return lowered.clone(),
            Progress::Unvisited => definition.progress = Progress::Visiting,
            Progress::Visiting => {
                let error =
                    Diagnostic::new(name.span(), format!("`{name}` is defined in terms of itself"));
                errors.push(error.help("use `*` or `+` to repeat, and `nested` or a mode to nest"));
                return None;
            }
        }
        let lowered = definition.pattern.and_then(|pattern| self.lower(pattern, errors));
        self.definitions.get_mut(&key)?.progress = Progress::Done(lowered.clone());
        lowered
    }

    fn lower(
        &mut self,
        pattern: &syntax::Pattern,
        errors: &mut Vec<Diagnostic>,
    ) -> Option<Lowered> {
        self.nesting += 1;
        let lowered = (self.nesting <= NESTING_LIMIT).then(|| self.lower_kind(pattern, errors));
        self.nesting -= 1;
        match lowered {
            Some(None) => None,
            Some(Some(lowered)) if lowered.depth <= NESTING_LIMIT => Some(lowered),
            _ => {
                errors.push(too_deep(pattern.place, &self.owner));
                None
            }
        }
    }

    fn lower_kind(
        &mut self,
        whole: &syntax::Pattern,
        errors: &mut Vec<Diagnostic>,
    ) -> Option<Lowered> {
        let error = |message| Diagnostic::new(whole.place, message);
        let leaf = match &whole.kind {
            PatternKind::Any => Ok(self.symbols.any()),
            PatternKind::Eof => Ok(Rc::new(Pattern::Eof)),
            PatternKind::Regex(text) => {
                regex::lower(text, whole.place, &self.owner, &mut self.symbols)
            }
            PatternKind::Literal { bytes, nocase } => (self.symbols.literal(bytes, *nocase))
                .ok_or_else(|| error(regex::SPLITS).help(regex::SPLITS_HELP)),
            PatternKind::Delimited { .. } => {
                Err(error("`between` and `nested` must be a rule's whole pattern")
                    .help("inside a larger pattern, write `\"open\" until(\"close\")`"))
            }
            PatternKind::Name(name) => return self.named(name, errors),
            PatternKind::Sequence(parts) => return self.compose(parts, errors, Pattern::Sequence),
            PatternKind::Choice(parts) => return self.compose(parts, errors, Pattern::Choice),
            PatternKind::Until(body) => {
                return self.compose([&**body], errors, |mut it| Pattern::Until(it.remove(0)));
            }
            &PatternKind::Repeat { ref body, min, max } => {
                let repeat = |mut it: Vec<_>| Pattern::Repeat { body: it.remove(0), min, max };
                return self.compose([&**body], errors, repeat);
            }
            PatternKind::Combine(operands) => {
                let signs = operands.iter().map(|(sign, _)| *sign);
                let combine = |it| Pattern::Combine(signs.zip(it).collect());
                return self.compose(operands.iter().map(|(_, it)| it), errors, combine);
            }
        };
        let pattern = leaf.map_err(|error| errors.push(error)).ok()?;
        Some(Lowered { depth: 1, has_eof: matches!(*pattern, Pattern::Eof), pattern })
    }

    fn compose<'p>(
        &mut self,
        parts: impl IntoIterator<Item = &'p syntax::Pattern>,
        errors: &mut Vec<Diagnostic>,
        build: impl FnOnce(Vec<Rc<Pattern>>) -> Pattern,
    ) -> Option<Lowered> {
        // All parts are lowered before any failure counts, so that each reports its mistakes.
        let parts: Vec<_> = parts.into_iter().map(|part| self.lower(part, errors)).collect();
        let parts: Vec<_> = parts.into_iter().collect::<Option<_>>()?;
        Some(Lowered {
            depth: 1 + parts.iter().map(|part| part.depth).max().unwrap_or(0),
            has_eof: parts.iter().any(|part| part.has_eof),
            pattern: Rc::new(build(parts.into_iter().map(|part| part.pattern).collect())),
        })
    }
}
