//! Brzozowski's derivatives: a way to match that shares nothing with an automaton's construction.
//! The derivative of a language by a symbol is what may still follow that symbol.

use crate::spec::{Pattern, UpTo};
use regex_syntax::hir::{Class, HirKind};
use std::collections::{BTreeSet, HashMap};

pub type Id = usize;

/// The end of input, as a symbol.
pub const EOF: u32 = u32::MAX;

pub const NOTHING: Id = 0;
const EMPTY: Id = 1;

#[derive(Clone, PartialEq, Eq, Hash)]
enum Term {
    Nothing,
    Empty,
    Set(std::rc::Rc<[(u32, u32)]>),
    Sequence(Id, Id),
    Choice(BTreeSet<Id>),
    Both(Id, Id),
    Minus(Id, Id),
    Star(Id),
    /// The matches that have no shorter match as a prefix.
    Shortest(Id),
    /// The matches of the first that do not begin with a match of the second.
    Unless(Id, Id),
    /// Any series of symbols at which the first does not begin, and of matches of the second.
    Text(Id, Id),
}

pub struct Terms {
    bytes: bool,
    /// Whether the pattern that is being added is under `nocase`.
    folds: bool,
    /// Each with whether it matches the empty text.
    terms: Vec<(Term, bool)>,
    ids: HashMap<Term, Id>,
    derivatives: HashMap<(Id, u32), Id>,
}

impl Terms {
    pub fn new(bytes: bool) -> Self {
        let terms = vec![(Term::Nothing, false), (Term::Empty, true)];
        Self { bytes, folds: false, terms, ids: HashMap::new(), derivatives: HashMap::new() }
    }

    pub fn matches_empty(&self, id: Id) -> bool {
        self.terms[id].1
    }

    /// Simplifies just enough for a term to have finitely many derivatives.
    fn add(&mut self, term: Term) -> Id {
        let empty = |id: &Id| self.matches_empty(*id);
        let matches_empty = match &term {
            Term::Sequence(NOTHING, _) | Term::Both(NOTHING, _) | Term::Both(_, NOTHING) => {
                return NOTHING;
            }
            Term::Minus(NOTHING, _) | Term::Shortest(NOTHING) => return NOTHING,
            Term::Unless(a, b) if *a == NOTHING || empty(b) => return NOTHING,
            Term::Sequence(EMPTY, id) | Term::Minus(id, NOTHING) | Term::Unless(id, NOTHING) => {
                return *id;
            }
            Term::Unless(a, _) => empty(a),
            Term::Shortest(id) if empty(id) => return EMPTY,
            Term::Choice(ids) if ids.len() < 2 => return ids.first().copied().unwrap_or(NOTHING),
            Term::Choice(ids) => ids.iter().any(empty),
            Term::Sequence(a, b) | Term::Both(a, b) => empty(a) && empty(b),
            Term::Minus(a, b) => empty(a) && !empty(b),
            other => matches!(other, Term::Star(_) | Term::Text(..)),
        };
        *self.ids.entry(term).or_insert_with_key(|term| {
            self.terms.push((term.clone(), matches_empty));
            self.terms.len() - 1
        })
    }

    fn choice(&mut self, options: impl IntoIterator<Item = Id>) -> Id {
        let flat = options.into_iter().flat_map(|id| match &self.terms[id].0 {
            Term::Choice(ids) => ids.clone(),
            Term::Nothing => BTreeSet::new(),
            _ => BTreeSet::from([id]),
        });
        self.add(Term::Choice(flat.collect()))
    }

    /// One symbol of some ranges.
    fn set(&mut self, ranges: impl Iterator<Item = (u32, u32)>) -> Id {
        let mut ranges: Vec<_> = ranges.collect();
        for letter in (b'a'..=b'z').filter(|_| self.folds) {
            let cases = [letter, letter.to_ascii_uppercase()].map(u32::from);
            if ranges
                .iter()
                .any(|&(first, last)| cases.iter().any(|it| (first..=last).contains(it)))
            {
                ranges.extend(cases.map(|it| (it, it)));
            }
        }
        self.add(Term::Set(ranges.into()))
    }

    pub fn sequence(&mut self, parts: &[Id]) -> Id {
        parts.iter().rfold(EMPTY, |rest, &first| self.add(Term::Sequence(first, rest)))
    }

    /// The symbols of some input.
    pub fn symbols(&self, input: &[u8]) -> Vec<u32> {
        if self.bytes {
            return input.iter().map(|&byte| byte.into()).collect();
        }
        str::from_utf8(input).expect("text input").chars().map(u32::from).collect()
    }

    fn literal(&mut self, bytes: &[u8]) -> Id {
        let parts: Vec<_> =
            self.symbols(bytes).into_iter().map(|it| self.set([(it, it)].into_iter())).collect();
        self.sequence(&parts)
    }

    fn class(&mut self, regex: &str) -> Id {
        match regex_syntax::ParserBuilder::new()
            .utf8(false)
            .build()
            .parse(regex)
            .unwrap()
            .into_kind()
        {
            HirKind::Literal(literal) => self.literal(&literal.0),
            HirKind::Class(Class::Bytes(set)) => {
                self.set(set.iter().map(|it| (it.start().into(), it.end().into())))
            }
            HirKind::Class(Class::Unicode(set)) if self.bytes => {
                let chars = set.iter().flat_map(|it| it.start()..=it.end());
                let options: Vec<_> =
                    chars.map(|c| self.literal(c.to_string().as_bytes())).collect();
                self.choice(options)
            }
            HirKind::Class(Class::Unicode(set)) => {
                self.set(set.iter().map(|it| (it.start().into(), it.end().into())))
            }
            other => panic!("{other:?} is not a class"),
        }
    }

    fn anything(&mut self, last: u32) -> Id {
        let symbol = self.add(Term::Set([(0, last)].into()));
        self.add(Term::Star(symbol))
    }

    /// The texts, with `EOF` after them, that begin with a match.
    pub fn prefix(&mut self, pattern: &Pattern) -> Id {
        let term = Term::Sequence(self.pattern(pattern), self.anything(EOF));
        self.add(term)
    }

    pub fn pattern(&mut self, pattern: &Pattern) -> Id {
        let term = match pattern {
            Pattern::Literal(bytes) => return self.literal(bytes),
            Pattern::Class(regex) => return self.class(regex),
            Pattern::NoCase(body) => {
                let outer = std::mem::replace(&mut self.folds, true);
                let id = self.pattern(body);
                self.folds = outer;
                return id;
            }
            Pattern::Choice(a, b) => {
                let options = [a, b].map(|it| self.pattern(it));
                return self.choice(options);
            }
            Pattern::Optional(body) => {
                let body = self.pattern(body);
                return self.choice([EMPTY, body]);
            }
            Pattern::Counted(body, min, max) => {
                let (once, optional) =
                    (self.pattern(body), self.pattern(&Pattern::Optional(body.clone())));
                let tail = if max.is_none() { self.add(Term::Star(once)) } else { EMPTY };
                let part = |count: u32| if count < *min { once } else { optional };
                return (0..max.unwrap_or(*min))
                    .rfold(tail, |rest, count| self.add(Term::Sequence(part(count), rest)));
            }
            Pattern::Captured(parts, optional) => {
                let [before, part, after] = parts.each_ref().map(|it| self.pattern(it));
                let part = if *optional { self.choice([EMPTY, part]) } else { part };
                Term::Sequence(before, self.add(Term::Sequence(part, after)))
            }
            Pattern::Any => Term::Set([(0, EOF - 1)].into()),
            Pattern::Eof => Term::Set([(EOF, EOF)].into()),
            Pattern::Sequence(a, b) => Term::Sequence(self.pattern(a), self.pattern(b)),
            Pattern::Both(a, b) => Term::Both(self.pattern(a), self.pattern(b)),
            Pattern::Minus(a, b) => Term::Minus(self.pattern(a), self.pattern(b)),
            Pattern::Star(body) => Term::Star(self.pattern(body)),
            Pattern::Plus(body) => {
                Term::Sequence(self.pattern(body), self.pattern(&Pattern::Star(body.clone())))
            }
            Pattern::Until(end) => {
                let term = Term::Sequence(self.anything(EOF - 1), self.pattern(end));
                Term::Shortest(self.add(term))
            }
        };
        self.add(term)
    }

    /// The texts that an `up_to` could begin with. Where such a text ends is for the oracle to say.
    pub fn beginnings(&mut self, up_to: &UpTo) -> Id {
        let (escape, hidden) = match up_to.escape() {
            Some((text, hides)) => {
                (self.literal(&text), if hides { self.pattern(&Pattern::Any) } else { EMPTY })
            }
            None => (NOTHING, EMPTY),
        };
        let marker = self.pattern(&up_to.marker);
        let term = Term::Text(self.choice([marker, escape]), self.sequence(&[escape, hidden]));
        self.add(term)
    }

    /// Whether some symbols begin with a match.
    pub fn begins(&mut self, mut id: Id, symbols: &[u32]) -> bool {
        let mut rests = symbols.iter().map_while(|&symbol| {
            id = self.derive(id, symbol);
            (id != NOTHING).then(|| self.matches_empty(id))
        });
        rests.any(|matches| matches)
    }

    pub fn minus(&mut self, a: Id, b: Id) -> Id {
        self.add(Term::Minus(a, b))
    }

    pub fn derive(&mut self, id: Id, symbol: u32) -> Id {
        if id <= EMPTY {
            return NOTHING;
        }
        if let Some(&known) = self.derivatives.get(&(id, symbol)) {
            return known;
        }
        let derivative = self.derive_afresh(id, symbol);
        self.derivatives.insert((id, symbol), derivative);
        derivative
    }

    fn derive_afresh(&mut self, id: Id, symbol: u32) -> Id {
        let term = match self.terms[id].0.clone() {
            Term::Set(set) if set.iter().any(|&(first, last)| (first..=last).contains(&symbol)) => {
                return EMPTY;
            }
            Term::Nothing | Term::Empty | Term::Set(_) => return NOTHING,
            Term::Choice(ids) => {
                let options: Vec<_> = ids.into_iter().map(|it| self.derive(it, symbol)).collect();
                return self.choice(options);
            }
            Term::Sequence(a, b) => {
                let within = Term::Sequence(self.derive(a, symbol), b);
                let options = [
                    self.add(within),
                    if self.matches_empty(a) { self.derive(b, symbol) } else { NOTHING },
                ];
                return self.choice(options);
            }
            Term::Both(a, b) => Term::Both(self.derive(a, symbol), self.derive(b, symbol)),
            Term::Minus(a, b) => Term::Minus(self.derive(a, symbol), self.derive(b, symbol)),
            Term::Star(body) => Term::Sequence(self.derive(body, symbol), id),
            Term::Shortest(body) => Term::Shortest(self.derive(body, symbol)),
            Term::Unless(a, b) => Term::Unless(self.derive(a, symbol), self.derive(b, symbol)),
            Term::Text(stop, escape) => {
                let options = [
                    Term::Unless(id, self.derive(stop, symbol)),
                    Term::Sequence(self.derive(escape, symbol), id),
                ];
                let options = options.map(|it| self.add(it));
                return if symbol == EOF { NOTHING } else { self.choice(options) };
            }
        };
        self.add(term)
    }

    /// Whether a term matches exactly these symbols.
    pub fn matches(&mut self, id: Id, symbols: impl IntoIterator<Item = u32>) -> bool {
        let rest = symbols.into_iter().fold(id, |id, symbol| self.derive(id, symbol));
        self.matches_empty(rest)
    }

    /// What several terms together can become by the symbols of `universe`, each with a shortest
    /// text that leads there.
    pub fn explore(
        &mut self,
        ids: Vec<Id>,
        universe: &[u32],
    ) -> impl Iterator<Item = (Vec<Id>, Vec<u32>)> {
        let mut seen = BTreeSet::from([ids.clone()]);
        let mut queue = std::collections::VecDeque::from([(ids, Vec::new())]);
        std::iter::from_fn(move || {
            let (ids, text) = queue.pop_front()?;
            for &symbol in universe {
                let next: Vec<_> = ids.iter().map(|&id| self.derive(id, symbol)).collect();
                if seen.insert(next.clone()) {
                    queue.push_back((next, [&text[..], &[symbol]].concat()));
                }
            }
            Some((ids, text))
        })
    }
}
