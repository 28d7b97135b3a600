//! Putting patterns together, with their captures.

use crate::shared::symbols::Symbols;
use lexgen_automata::grammar::{Capture, Marked, Pattern, Surprises, UpTo};
use std::rc::Rc;

/// A pattern, with what is needed to check its uses without walking it again.
#[derive(Clone)]
pub(super) struct Lowered {
    pub pattern: Rc<Pattern>,
    pub depth: usize,
    pub has_eof: bool,
    /// The pattern without the option `eof`. It is `None` if an `eof` is no option of the whole pattern.
    pub without_eof: Option<Rc<Pattern>>,
    /// The `up_to` that the pattern ends with.
    pub up_to: Option<Rc<UpTo>>,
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
        let without_eof =
            Some(if has_eof { Operator::Choice.build(Vec::new()) } else { pattern.clone() });
        Self {
            pattern,
            depth: 1,
            has_eof,
            without_eof,
            up_to: None,
            captures: Vec::new(),
            surprises,
        }
    }

    /// Captures keep the order in which their names are written. The name `leads` if it stands before the
    /// pattern, as it does in a regex.
    pub fn captured(mut self, name: &str, leads: bool) -> Result<Self, Misuse> {
        check_name(name)?;
        if self.captures.iter().any(|capture| capture.name == name) {
            return Err(twice(name));
        }
        let mark = Rc::new(Pattern::Eof);
        let marked = Rc::new(Pattern::Sequence(vec![mark.clone(), self.pattern.clone(), mark]));
        let capture = Capture {
            name: name.into(),
            texts: self.pattern.clone(),
            greedy: marked.clone(),
            marked,
            is_optional: false,
        };
        self.captures.insert(if leads { 0 } else { self.captures.len() }, capture);
        self.depth += 1;
        Ok(self)
    }
}

/// Ends the lowering of a pattern once the work is spent. The pipeline reports the limit in its place.
pub(super) fn spent() -> Misuse {
    ("this pattern is too large".into(), "simplify it")
}

pub(super) fn check_name(name: &str) -> Result<(), Misuse> {
    let misuse =
        |_| (format!("`{name}` cannot name a variable"), "choose another name for the capture");
    syn::parse_str::<syn::Ident>(name).map(drop).map_err(misuse)
}

pub(super) fn twice(name: &str) -> Misuse {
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
        let inner = parts.len().saturating_sub(matches!(self, Self::Sequence).into());
        if parts[..inner].iter().any(|part| part.up_to.is_some()) {
            let help = "give each option a rule of its own; for the text through a marker, write `until(marker)`";
            return Err(("`up_to` must be a whole pattern, or the last part of one".into(), help));
        }
        let pattern = self.build(parts.iter().map(|part| part.pattern.clone()).collect());
        // Each capture gets a copy of the parts, and is compared with each other capture.
        let count: usize = parts.iter().map(|part| part.captures.len()).sum();
        symbols.work.spend(count.saturating_mul(8 * parts.len() + count)).map_err(|_| spent())?;
        let mut captures: Vec<Capture> = Vec::new();
        for Capture { name, .. } in parts.iter().flat_map(|part| &part.captures) {
            if captures.iter().all(|known| known.name != *name) {
                captures.push(self.capture(name, parts, &pattern, symbols)?);
            }
        }
        let has_eof = parts.iter().any(|part| part.has_eof);
        let without_eof = match self {
            _ if !has_eof => Some(pattern.clone()),
            Self::Choice => parts
                .iter()
                .map(|it| it.without_eof.clone())
                .collect::<Option<_>>()
                .map(|it| self.build(it)),
            _ => None,
        };
        Ok(Lowered {
            pattern,
            depth: 1 + parts.iter().map(|part| part.depth).max().unwrap_or(0),
            has_eof,
            without_eof,
            up_to: parts.last().and_then(|part| part.up_to.clone()),
            captures,
            surprises: Surprises {
                folds_case: parts.iter().any(|part| part.surprises.folds_case),
                any_digit: parts.iter().any(|part| part.surprises.any_digit),
            },
        })
    }

    /// Turns the capture `name` of some of the `parts` into a capture of the `whole`.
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
        let operands = |marks: fn(&Capture) -> &Rc<Pattern>| {
            let operand = |(part, own): (&Lowered, &Option<&Capture>)| Marked {
                plain: part.pattern.clone(),
                marked: own.map(marks).cloned(),
            };
            parts.iter().zip(&own).map(operand).collect()
        };
        let marked = self.with_marks(operands(|it| &it.marked), whole, false, symbols);
        let greedy = self.with_marks(operands(|it| &it.greedy), whole, true, symbols);
        let mut texts: Vec<_> = own.iter().flatten().map(|it| it.texts.clone()).collect();
        texts.extend(is_optional.then(|| Self::Sequence.build(Vec::new())));
        let texts = if texts.len() == 1 { texts.remove(0) } else { Self::Choice.build(texts) };
        Ok(Capture { name: name.into(), texts, marked, greedy, is_optional })
    }

    /// The `whole` with the marks of its operands: in every place that is possible, or in one if `is_greedy`.
    fn with_marks(
        &self,
        mut operands: Vec<Marked>,
        whole: &Rc<Pattern>,
        is_greedy: bool,
        symbols: &mut Symbols,
    ) -> Rc<Pattern> {
        let unmarked = |pattern: &Rc<Pattern>| Rc::new(Pattern::Unmarked(pattern.clone()));
        let plain = |plain: Rc<Pattern>| Marked { plain, marked: None };
        match self {
            Self::Sequence if is_greedy && operands.len() > 1 => Rc::new(Pattern::Greedy(operands)),
            Self::Choice if is_greedy => Rc::new(Pattern::First(operands)),
            Self::Repeat { min: 0, .. } if is_greedy => {
                operands.push(plain(Self::Sequence.build(Vec::new())));
                Rc::new(Pattern::First(operands))
            }
            Self::Until => {
                operands.insert(0, plain(symbols.anything()));
                let ending = Self::Sequence.with_marks(operands, whole, is_greedy, symbols);
                Self::Combine(vec![true; 2]).build(vec![ending, unmarked(whole)])
            }
            Self::Combine(_) => {
                let operand = |it: Marked| it.marked.unwrap_or_else(|| unmarked(&it.plain));
                self.build(operands.into_iter().map(operand).collect())
            }
            _ => self.build(operands.iter().map(|it| it.pattern().clone()).collect()),
        }
    }
}
