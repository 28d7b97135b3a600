//! The closer of `between` or `nested`, as a head, a needle and a tail.
//!
//! The *needle* is the part that is searched for as a text. It has all the opener's captures that the closer repeats.
//! In `" "* tag ";" "\r"?` the needle is `tag ";"`, and the patterns on either side are the head and the tail.

use super::patterns::Patterns;
use lexgen_automata::grammar::{self, Capture, Part};
use lexgen_syntax::{Pattern, PatternKind};
use proc_macro2::Ident;
use std::rc::Rc;

pub(super) const DOUBLING_HELP: &str = "choose another escape; if the whole text written twice stands for itself, give that whole text as the escape";

/// A closer without its guards. `CloserPattern` describes the fields.
pub(super) struct Closer {
    pub head: Option<Rc<grammar::Pattern>>,
    pub needle: Vec<Part>,
    pub nocase: bool,
    pub tail: Option<Rc<grammar::Pattern>>,
    pub outline: Rc<grammar::Pattern>,
    pub or_eof: bool,
}

/// One element of a closer's sequence.
struct Piece {
    /// For a capture, this matches all the texts that the capture can have.
    pattern: Rc<grammar::Pattern>,
    /// The piece as a part of a needle, if it can be one.
    part: Option<Part>,
    /// Whether that part matches in any case. It is `None` if that makes no difference.
    nocase: Option<bool>,
    has_eof: bool,
}

impl Piece {
    fn new(pattern: Rc<grammar::Pattern>) -> Self {
        Self { pattern, part: None, nocase: None, has_eof: false }
    }

    fn is_capture(&self) -> bool {
        matches!(self.part, Some(Part::Capture(_)))
    }

    /// Whether the piece can join a needle, whose way with case it may settle.
    fn joins(&self, nocase: &mut Option<bool>) -> bool {
        self.part.is_some() && self.nocase.is_none_or(|own| *nocase.get_or_insert(own) == own)
    }
}

/// The first name of one of some captures in a pattern. A capture hides a `let` of the same name.
pub(super) fn mention<'p>(pattern: &'p Pattern, captures: &[Capture]) -> Option<&'p Ident> {
    match &pattern.kind {
        PatternKind::Name(name) => captures.iter().any(|it| name == &it.name).then_some(name),
        _ => pattern.operands().into_iter().find_map(|it| mention(it, captures)),
    }
}

fn sequence(pieces: &[Piece]) -> Rc<grammar::Pattern> {
    Rc::new(grammar::Pattern::Sequence(pieces.iter().map(|it| it.pattern.clone()).collect()))
}

/// The parts of some pieces, with neighbouring literals joined.
fn parts(pieces: &[Piece]) -> Vec<Part> {
    let mut parts = Vec::new();
    for part in pieces.iter().flat_map(|it| &it.part) {
        match (parts.last_mut(), part) {
            (Some(Part::Literal(last)), Part::Literal(text)) => last.extend(text),
            _ => parts.push(part.clone()),
        }
    }
    parts
}

impl<'a> Patterns<'a> {
    /// Lowers a closer, which may repeat the opener's `captures`.
    pub fn closer(&mut self, written: &'a Pattern, captures: &[Capture]) -> Option<Closer> {
        let (pieces, or_eof) = self.pieces(written, captures)?;
        if pieces.iter().rev().skip(1).any(|it| it.has_eof) {
            return self.refuse(
                written.place,
                "nothing can follow `eof`",
                "put `eof` last in the closer",
            );
        }
        let first_literal = || pieces.iter().position(|it| it.part.is_some());
        let mut start =
            pieces.iter().position(Piece::is_capture).or_else(first_literal).unwrap_or(0);
        let mut nocase = None;
        let end = start + pieces[start..].iter().take_while(|it| it.joins(&mut nocase)).count();
        start -= pieces[..start].iter().rev().take_while(|it| it.joins(&mut nocase)).count();
        if pieces[end..].iter().any(Piece::is_capture) {
            let message = "this closer cannot be searched for in linear time, because of what lies between its captures";
            let help = "put only literals between the captures, with `nocase` on all of those parts or on none; \
                        or match the text in a mode, and compare the captures in an action";
            return self.refuse(written.place, message, help);
        }
        Some(Closer {
            head: (start > 0).then(|| sequence(&pieces[..start])),
            needle: parts(&pieces[start..end]),
            nocase: nocase == Some(true),
            tail: (end < pieces.len() || start == end).then(|| sequence(&pieces[end..])),
            outline: sequence(&pieces),
            or_eof,
        })
    }

    /// The elements of a closer, and whether it has the option `eof`.
    fn pieces(&mut self, written: &'a Pattern, captures: &[Capture]) -> Option<(Vec<Piece>, bool)> {
        let mut pieces = Vec::new();
        self.spend(captures.len())?;
        let is_name =
            |it: &Pattern| matches!(&it.kind, PatternKind::Name(name) if !self.is_defined(name));
        if mention(written, captures).is_some()
            || is_name(written)
            || written.operands().into_iter().any(is_name)
        {
            let or_eof = self.add_options(written, captures, &mut pieces)?;
            return Some((pieces, or_eof));
        }
        let whole = self.aside(written, "a closer")?;
        let or_eof = whole.has_eof && whole.without_eof.is_some();
        let options: Vec<_> = self.options(written).iter().filter(|it| !self.is_eof(it)).collect();
        match options[..] {
            [only] if self.options(only).len() == 1 => {
                self.folding(self.follow(written).1, |this| {
                    this.add_pieces(only, &[], &mut pieces)
                })?;
            }
            [] => pieces.push(Piece::new(whole.pattern)),
            _ => pieces.push(Piece::new(whole.without_eof.unwrap_or(whole.pattern))),
        }
        Some((pieces, or_eof))
    }

    /// Adds the elements of a closer that names captures, and gives whether it has the option `eof`.
    fn add_options(
        &mut self,
        written: &'a Pattern,
        captures: &[Capture],
        pieces: &mut Vec<Piece>,
    ) -> Option<bool> {
        match &written.kind {
            PatternKind::NoCase(inner) => {
                self.folding(true, |this| this.add_options(inner, captures, pieces))
            }
            PatternKind::Choice(options) => {
                let is_eof = |it: &&'a Pattern| mention(it, captures).is_none() && self.is_eof(it);
                let others: Vec<_> = options.iter().filter(|it| !is_eof(it)).collect();
                let main = if let [only] = others[..] { only } else { written };
                self.add_pieces(main, captures, pieces).map(|()| others.len() == 1)
            }
            _ => self.add_pieces(written, captures, pieces).map(|()| false),
        }
    }

    fn add_pieces(
        &mut self,
        pattern: &'a Pattern,
        captures: &[Capture],
        pieces: &mut Vec<Piece>,
    ) -> Option<()> {
        self.spend(captures.len())?;
        match (&pattern.kind, mention(pattern, captures)) {
            (PatternKind::Sequence(parts), _) => {
                parts.iter().try_for_each(|it| self.add_pieces(it, captures, pieces))?
            }
            (PatternKind::NoCase(inner), _) => {
                self.folding(true, |this| this.add_pieces(inner, captures, pieces))?
            }
            (PatternKind::Name(_), Some(name)) => {
                let index = captures.iter().position(|it| name == &it.name)?;
                let (pattern, part) = (captures[index].texts.clone(), Some(Part::Capture(index)));
                pieces.push(Piece { part, nocase: Some(self.folds), ..Piece::new(pattern) });
            }
            (PatternKind::Name(name), None) if !self.is_defined(name) => {
                let message =
                    format!("`{name}` is neither a capture of the opener nor a named pattern");
                return self.refuse(
                    name.span(),
                    &message,
                    &format!("write `(pattern as {name})` in the opener"),
                );
            }
            (_, Some(name)) => {
                let message = format!(
                    "the capture `{name}` is under an operator, so this closer cannot be searched for in linear time"
                );
                let help = format!(
                    "keep the operators before and after the capture, as in `(\"a\" | \"b\") {name} \"c\"?`"
                );
                return self.refuse(name.span(), &message, &help);
            }
            (_, None) => {
                let lowered = self.aside(pattern, "a closer")?;
                let piece = Piece { has_eof: lowered.has_eof, ..Piece::new(lowered.pattern) };
                match self.text(pattern) {
                    Some(text) if text.bytes.is_empty() => {}
                    Some(text) => pieces.push(Piece {
                        part: Some(Part::Literal(text.bytes)),
                        nocase: text.nocase,
                        ..piece
                    }),
                    None => pieces.push(piece),
                }
            }
        }
        Some(())
    }
}
