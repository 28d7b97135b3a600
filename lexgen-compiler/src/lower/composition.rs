//! Putting patterns together, with their captures.

use super::symbols::Symbols;
use crate::grammar::{Capture, Pattern, Surprises};
use std::rc::Rc;

/// A pattern, with what is needed to check its uses without walking it again.
#[derive(Clone)]
pub(super) struct Lowered {
    pub pattern: Rc<Pattern>,
    pub depth: usize,
    pub has_eof: bool,
    pub captures: Vec<Capture>,
    pub surprises: Surprises,
}

pub(super) enum Operator {
    Sequence,
    Choice,
    Repeat {
        min: u32,
        max: Option<u32>,
    },
    /// For each operand, whether it must match.
    Combine(Vec<bool>),
    Until,
}

/// What is wrong with a capture, and what to do.
pub(super) type Misuse = (String, &'static str);

impl Lowered {
    pub fn leaf(pattern: Rc<Pattern>) -> Self {
        let (has_eof, surprises) = (matches!(*pattern, Pattern::Eof), Surprises::default());
        Self { pattern, depth: 1, has_eof, captures: Vec::new(), surprises }
    }

    pub fn captured(mut self, name: &str) -> Result<Self, Misuse> {
        if syn::parse_str::<syn::Ident>(name).is_err() {
            return Err((
                format!("`{name}` cannot name a variable"),
                "choose another name for the capture",
            ));
        }
        if self.captures.iter().any(|capture| capture.name == name) {
            return Err(twice(name));
        }
        let mark = Rc::new(Pattern::Eof);
        let marked = Rc::new(Pattern::Sequence(vec![mark.clone(), self.pattern.clone(), mark]));
        self.captures.push(Capture { name: name.into(), marked, is_optional: false });
        self.depth += 1;
        Ok(self)
    }
}

/// Ends the lowering of a pattern once the work is spent. The pipeline reports the limit in its place.
pub(super) fn spent() -> Misuse {
    ("this pattern is too large".into(), "simplify it")
}

fn twice(name: &str) -> Misuse {
    (format!("`{name}` is captured twice in one match"), "give each capture a name of its own")
}

impl Operator {
    fn build(&self, mut parts: Vec<Rc<Pattern>>) -> Rc<Pattern> {
        Rc::new(match self {
            Self::Sequence => Pattern::Sequence(parts),
            Self::Choice => Pattern::Choice(parts),
            &Self::Repeat { min, max } => Pattern::Repeat { body: parts.remove(0), min, max },
            Self::Combine(signs) => Pattern::Combine(signs.iter().copied().zip(parts).collect()),
            Self::Until => Pattern::Until(parts.remove(0)),
        })
    }

    pub fn apply(&self, parts: &[Lowered], symbols: &mut Symbols) -> Result<Lowered, Misuse> {
        let pattern = self.build(parts.iter().map(|part| part.pattern.clone()).collect());
        // Each capture gets a copy of the parts, and is compared with each other capture.
        let count: usize = parts.iter().map(|part| part.captures.len()).sum();
        symbols.work.spend(count.saturating_mul(5 * parts.len() + count)).map_err(|_| spent())?;
        let mut captures: Vec<Capture> = Vec::new();
        for Capture { name, .. } in parts.iter().flat_map(|part| &part.captures) {
            if captures.iter().all(|known| known.name != *name) {
                captures.push(self.capture(name, parts, &pattern, symbols)?);
            }
        }
        Ok(Lowered {
            pattern,
            depth: 1 + parts.iter().map(|part| part.depth).max().unwrap_or(0),
            has_eof: parts.iter().any(|part| part.has_eof),
            captures,
            surprises: Surprises {
                folds_case: parts.iter().any(|part| part.surprises.folds_case),
                any_digit: parts.iter().any(|part| part.surprises.any_digit),
            },
        })
    }

    /// A capture of some part, as one of the `whole`.
    fn capture(
        &self,
        name: &str,
        parts: &[Lowered],
        whole: &Rc<Pattern>,
        symbols: &mut Symbols,
    ) -> Result<Capture, Misuse> {
        let own: Vec<_> =
            parts.iter().map(|part| part.captures.iter().find(|it| it.name == name)).collect();
        let count = own.iter().flatten().count();
        let mut is_optional = own.iter().flatten().any(|capture| capture.is_optional);
        match self {
            Self::Choice => is_optional |= count < parts.len(),
            Self::Repeat { min, max: Some(1) } => is_optional |= *min == 0,
            Self::Repeat { .. } => {
                let help =
                    "capture the whole repeat, as in `(part+ as name)`, and split it in the action";
                return Err((format!("the capture `{name}` is under a repeat"), help));
            }
            Self::Combine(signs)
                if own.iter().zip(signs).any(|(it, sign)| it.is_some() && !sign) =>
            {
                let message = format!("the capture `{name}` is in text that is subtracted");
                return Err((message, "remove the capture, which no match could have"));
            }
            _ if count > 1 => return Err(twice(name)),
            _ => {}
        }
        let unmarked = |pattern: &Rc<Pattern>| Rc::new(Pattern::Unmarked(pattern.clone()));
        let marked = parts.iter().zip(own).map(|(part, own)| match (own, self) {
            (Some(capture), _) => capture.marked.clone(),
            (None, Self::Combine(_)) => unmarked(&part.pattern),
            (None, _) => part.pattern.clone(),
        });
        let marked = match (self, marked.collect::<Vec<_>>()) {
            (Self::Until, mut end) => Self::Combine(vec![true; 2])
                .build(vec![symbols.ending_with(end.remove(0)), unmarked(whole)]),
            (_, marked) => self.build(marked),
        };
        Ok(Capture { name: name.into(), marked, is_optional })
    }
}
